#include "command/template_values.h"

#include <unistd.h>

#include "io/pairs_file.h"
#include "io/records.h"

namespace tstr {
namespace {

class ValueReader {
 public:
  explicit ValueReader(const Arguments& arguments) : arguments_(arguments) {}

  std::shared_ptr<const ops::TemplateValues> read() {
    add_environment();
    // A file can refer to the name of a -pair that comes after it.
    for (const auto& [name, words] : arguments_.switches().all()) {
      if (name != "pair") continue;
      if (!ascii::is_variable_name(words[0]))
        fail(quote(words[0]),
             " is not a valid name for -pair; use only letters, digits and _, as in "
             "-pair PORT 80. To replace arbitrary text, use map");
      (*values_)[words[0]] = {arguments_.text(words[1])};
    }
    for (const GivenSwitch& given : arguments_.switches().all()) {
      if (given.name == "env-file") add_env_file(given.values[0]);
      ops::Mapping pairs;
      arguments_.add_pairs(given, pairs);
      for (auto& [name, text] : pairs) (*values_)[name] = {std::move(text)};
    }
    return values_;
  }

 private:
  /// A few lines that each use the previous one twice could otherwise fill all the memory.
  static constexpr size_t kMostExpanded = size_t{64} << 20;

  void add_environment() {
    for (char* const* entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
      const std::string_view text = *entry;
      if (const size_t sign = text.find('='); sign != std::string_view::npos)
        values_->try_emplace(std::string(text.substr(0, sign)),
                             ops::TemplateValue{std::string(text.substr(sign + 1))});
    }
  }

  void add_env_file(const std::string& path) {
    std::string text;
    arguments_.read_file(path, Records::kLines,
                         [&](const Record& line) { text += cat(line.text, '\n'); });
    in_input(display_name(path), [&] {
      for (const EnvSetting& setting : parse_env_file(text)) {
        ops::TemplateValue value =
            arguments_.has("expand")
                ? ops::TemplateValue{at_line({}, setting.line, [&] { return expanded(setting); })}
                : ops::TemplateValue{setting.value(), has_reference(setting)};
        (*values_)[setting.name] = std::move(value);
      }
    });
  }

  /// A $ in a password is common, so $NAME counts only if that name has a value.
  bool has_reference(const EnvSetting& setting) const {
    for (const auto& [text, is_literal] : setting.pieces) {
      for (size_t at = 0; !is_literal && (at = text.find('$', at) + 1) > 0;) {
        const std::string_view rest = std::string_view(text).substr(at);
        if (rest.starts_with('{') ? !ascii::leading_name(rest.substr(1)).empty()
                                  : values_->contains(ascii::leading_name(rest)))
          return true;
      }
    }
    return false;
  }

  std::string expanded(const EnvSetting& setting) {
    const Edit filler = ops::subst({.values = values_,
                                    .marks = ops::TemplateOptions::Marks::kBracesOrDollar,
                                    .keeps = arguments_.has("keep")});
    std::string value;
    try {
      for (const auto& [text, is_literal] : setting.pieces) {
        Buffer scratch(room_);
        value += is_literal ? std::string_view(text) : filler.apply(text, scratch).text;
        room_ -= scratch.size();
      }
    } catch (const TooLarge&) {
      fail(
          "the expanded values are larger than the limit of 64 MiB; check for values that repeat "
          "each other");
    }
    if (filler.deferred_error->is_raised) fail(filler.deferred_error->describe());
    return value;
  }

  const Arguments& arguments_;
  std::shared_ptr<ops::TemplateValues> values_ = std::make_shared<ops::TemplateValues>();
  size_t room_ = kMostExpanded;
};

}  // namespace

std::shared_ptr<const ops::TemplateValues> read_template_values(const Arguments& arguments) {
  return ValueReader(arguments).read();
}

}  // namespace tstr
