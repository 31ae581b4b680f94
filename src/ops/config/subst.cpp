#include "ops/config/subst.h"

#include <utility>

#include "util/key_table.h"
#include "util/text_parser.h"

namespace tstr::ops {
namespace {

struct MissingNames : DeferredError {
  MissingNames() {
    describe = [this] {
      std::string list;
      for (size_t i = 0; i < names.size(); ++i)
        list += cat(i == 0 ? "" : ", ", printable(names[i]));
      return Message("no value for ", list, Problem::kNoValueForPlaceholder);
    };
  }

  KeyTable names;
};

class TemplateFiller : TextParser {
 public:
  TemplateFiller(TemplateOptions options, std::shared_ptr<MissingNames> missing)
      : options_(std::move(options)), missing_(std::move(missing)) {}

  /// With `many_lines`, this fails on anything that would need a line number or would add a line.
  Edited fill(std::string_view text, bool many_lines, Buffer& out) {
    const char mark = options_.marks == TemplateOptions::Marks::kAtSigns ? '@' : '$';
    size_t at = text.find(mark);
    if (at == std::string_view::npos) return {text};
    rest_ = text;
    many_lines_ = many_lines;
    substitutions_ = 0;
    for (; at != std::string_view::npos; at = rest_.find(mark)) {
      copy(at, &out);
      mark == '@' ? at_sign(out) : outer_dollar(out);
    }
    copy(rest_.size(), &out);
    return {out.view(), substitutions_};
  }

 private:
  static constexpr size_t kDeepest = 100;

  // If `out` is null, the text is skipped, as for a default value that is not needed.
  void copy(size_t count, Buffer* out) {
    if (out != nullptr) out->append_slice(rest_, 0, count);
    rest_.remove_prefix(count);
  }

  const TemplateValue* value_of(std::string_view name) const {
    const auto found = options_.values->find(name);
    return found == options_.values->end() ? nullptr : &found->second;
  }

  void write(std::string_view name, const TemplateValue& named, Buffer* out) {
    if (out == nullptr) return;
    std::string_view value = named.text;
    if (named.is_unexpanded && options_.warnings != nullptr)
      std::exchange(options_.warnings, nullptr)
          ->push_back({{"the value of ", name, " refers to another name, which is not filled in",
                        Problem::kValueNotExpanded}});
    if (options_.escape) {
      escaped_.clear();
      value = options_.escape->apply(value, escaped_).text;
    }
    if (many_lines_ && value.find('\n') != std::string_view::npos) fail("a value adds a line");
    out->append(value);
    ++substitutions_;
  }

  void note_missing(std::string_view what) {
    if (many_lines_) fail("a name has no value");
    missing_->names.add(what);
    missing_->is_raised = true;
  }

  void write_named(std::string_view name, std::string_view as_written, Buffer* out) {
    if (out == nullptr) return;
    if (const TemplateValue* const value = value_of(name)) return write(name, *value, out);
    options_.keeps ? out->append(as_written) : note_missing(name);
  }

  void at_sign(Buffer& out) {
    const std::string_view name = ascii::leading_name(rest_.substr(1));
    // If a placeholder is left as it is, its closing @ may open the next one.
    if (name.empty() || !rest_.substr(name.size() + 1).starts_with('@') ||
        (options_.keeps && value_of(name) == nullptr))
      return copy(1, &out);
    write_named(name, {}, &out);
    rest_.remove_prefix(name.size() + 2);
  }

  void outer_dollar(Buffer& out) {
    const std::string_view start = rest_;
    const size_t size = out.size();
    size_t braces = 0;
    if (dollar(&out, 0, braces)) return;
    if (!options_.keeps)
      fail("missing closing } in ", quote(start), "; write $${ for a literal ${",
           Problem::kUnclosedPlaceholder);
    out.truncate(size);
    rest_ = start;
    copy(2, &out);
  }

  /// Returns false if a brace is never closed. Adds the literal opening braces to `braces`.
  bool dollar(Buffer* out, size_t depth, size_t& braces) {
    const bool takes_bare = options_.marks == TemplateOptions::Marks::kBracesOrDollar;
    if (rest_.starts_with("${{")) {
      braces += 2;
      copy(3, out);
    } else if (rest_.starts_with("${")) {
      return reference(out, depth + 1);
    } else if (rest_.starts_with("$${") || (takes_bare && rest_.starts_with("$$") &&
                                            ascii::is_variable_name(rest_.substr(2, 1)))) {
      braces += rest_[2] == '{' ? 1 : 0;
      rest_.remove_prefix(1);
      copy(2, out);
    } else if (const std::string_view name = takes_bare ? ascii::leading_name(rest_.substr(1)) : "";
               !name.empty()) {
      write_named(name, rest_.substr(0, name.size() + 1), out);
      rest_.remove_prefix(name.size() + 1);
    } else {
      copy(1, out);
    }
    return true;
  }

  bool reference(Buffer* out, size_t depth) {
    if (depth > kDeepest)
      fail("${ is nested more than ", kDeepest, " levels deep; check for a missing }");
    const char* const start = rest_.data();
    const auto as_written = [&] { return std::string_view(start, rest_.data()); };
    const std::string_view name = ascii::leading_name(rest_.substr(2));
    rest_.remove_prefix(2 + name.size());
    if (name.empty()) return other_form(start, out, depth);
    if (eat("}")) {
      write_named(name, as_written(), out);
      return true;
    }
    const TemplateValue* const value = value_of(name);
    const bool is_filled = value != nullptr && !value->text.empty();
    const bool is_required = eat(":?");
    const bool takes_empty = !is_required && eat("-");
    const bool is_other = !is_required && !takes_empty && eat(":+");
    if (!is_required && !takes_empty && !is_other && !eat(":-"))
      return other_form(start, out, depth);
    if (!is_other && (takes_empty ? value != nullptr : is_filled)) {
      write(name, *value, out);
      return word(nullptr, depth);
    }
    if (is_required && out != nullptr) return refuse(name, out->limit(), depth);
    substitutions_ += out != nullptr ? 1 : 0;
    return word(is_other && !is_filled ? nullptr : out, depth);
  }

  bool refuse(std::string_view name, size_t limit, size_t depth) {
    Buffer message(limit);
    if (!word(&message, depth)) return false;
    note_missing(message.empty() ? std::string(name) : cat(name, " (", message.view(), ')'));
    return true;
  }

  bool other_form(const char* start, Buffer* out, size_t depth) {
    if (!word(nullptr, depth)) return false;
    const std::string_view form(start, rest_.data());
    if (!options_.keeps)
      fail("unsupported placeholder ", quote(form),
           ": expected ${NAME}, ${NAME:-TEXT}, ${NAME-TEXT}, ${NAME:+TEXT} or ${NAME:?TEXT}",
           Problem::kUnknownPlaceholder);
    if (out != nullptr) out->append(form);
    return true;
  }

  /// Takes the text up to the closing brace, and returns whether there is one.
  bool word(Buffer* out, size_t depth) {
    for (size_t braces = 0; !rest_.empty() && !(many_lines_ && rest_[0] == '\n');) {
      if (rest_[0] == '$') {
        if (!dollar(out, depth, braces)) return false;
      } else if (braces == 0 && eat("}")) {
        return true;
      } else {
        if (rest_[0] == '}') --braces;
        if (rest_.starts_with("\\}")) rest_.remove_prefix(1);
        copy(1, out);
      }
    }
    return false;
  }

  TemplateOptions options_;
  std::shared_ptr<MissingNames> missing_;
  Buffer escaped_;
  bool many_lines_ = false;
  size_t substitutions_ = 0;
};

}  // namespace

Edit subst(const TemplateOptions& options) {
  const auto missing = std::make_shared<MissingNames>();
  const auto filling = [&](bool many_lines) -> Edit::Apply {
    return [filler = TemplateFiller(options, missing), many_lines](std::string_view text,
                                                                   Buffer& out) mutable {
      return filler.fill(text, many_lines, out);
    };
  };
  return {.apply = filling(false),
          .apply_to_lines = filling(true),
          .may_refuse = true,
          .order = Order::kInput,
          .deferred_error = missing};
}

}  // namespace tstr::ops
