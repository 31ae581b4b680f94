#include "ops/replace/map.h"

#include <algorithm>
#include <memory>

#include "ops/case/styles.h"
#include "text/line_ends.h"
#include "util/string_map.h"

namespace tstr::ops {
namespace {

/// All the values in one padded string, so that short copies have a fixed size.
struct Values {
  std::string bytes;
  std::vector<size_t> starts{0};
};

class Mapper {
 public:
  Mapper(Keywords keywords, Values values, bool keeps_case)
      : keywords_(std::move(keywords)),
        values_(std::make_shared<const Values>(std::move(values))),
        keeps_case_(keeps_case) {}

  Edited operator()(std::string_view input, Buffer& out) {
    const size_t done = substitute(input, 0, input.size(), out);
    if (done == 0) return {input};
    out.append(input.substr(done));
    return {out.view(), count_};
  }

  Edited across_line_ends(std::string_view input, Buffer& out) {
    if (!packed_.assign(input)) return (*this)(input, out);
    size_t count = 0;
    size_t done = 0;
    keywords_.for_each(packed_.text(), 0, [&](const Keywords::Hit& hit) {
      out.append_slice(input, done, packed_.original_offset(hit.begin));
      out.append_slice(values_->bytes, values_->starts[hit.key], values_->starts[hit.key + 1]);
      if (keeps_case_) recase_value(packed_.text(), hit, out);
      done = packed_.original_offset(hit.end);
      ++count;
      return true;
    });
    out.append(input.substr(done));
    return {out.view(), count};
  }

  size_t operator()(Piece& piece, Buffer& out) {
    const size_t done = substitute(piece.text, piece.begin, piece.end, out);
    piece.end = std::max(piece.end, done);
    out.append_slice(piece.text, done, piece.end);
    return count_;
  }

 private:
  /// Appends the result up to the end of the last key that starts before `limit`, and returns that.
  size_t substitute(std::string_view text, size_t done, size_t limit, Buffer& out) {
    const std::string_view values = values_->bytes;
    const size_t* const starts = values_->starts.data();
    size_t count = 0;
    keywords_.for_each(text, done, [&](const Keywords::Hit& hit) {
      if (hit.begin >= limit) return false;
      out.append_slice(text, done, hit.begin);
      out.append_slice(values, starts[hit.key], starts[hit.key + 1]);
      if (keeps_case_) [[unlikely]] {
        recase_value(text, hit, out);
      }
      done = hit.end;
      ++count;
      return true;
    });
    count_ = count;
    return done;
  }

  void recase_value(std::string_view text, const Keywords::Hit& hit, Buffer& out) const {
    const size_t size = values_->starts[hit.key + 1] - values_->starts[hit.key];
    take_case_of(text.substr(hit.begin, hit.end - hit.begin), out.size() - size, out);
  }

  Keywords keywords_;
  std::shared_ptr<const Values> values_;
  bool keeps_case_;
  PackedLines packed_;
  size_t count_ = 0;  // The number of substitutions in the last call of substitute().
};

}  // namespace

Edit map(Mapping&& mapping, const MapOptions& options) {
  std::vector<std::string> keys;
  Values values;
  bool has_newline = false;
  for (auto& [key, value] : mapping) {
    if (key.empty()) continue;
    has_newline |= key.find('\n') != std::string::npos || value.find('\n') != std::string::npos;
    keys.push_back(std::move(key));
    values.bytes += value;
    values.starts.push_back(values.bytes.size());
  }
  values.bytes.append(Buffer::kSlack, '\0');
  Keywords keywords(std::move(keys), options.keys);
  const size_t reach = keywords.reach();
  Mapper mapper(std::move(keywords), std::move(values), options.keeps_case);
  if (options.any_line_end && has_newline) {
    return {[mapper](std::string_view input, Buffer& out) mutable {
      return mapper.across_line_ends(input, out);
    }};
  }
  return {.apply = mapper,
          .apply_to_lines = has_newline ? Edit::Apply() : mapper,
          .apply_to_piece = mapper,
          .reach = reach};
}

Mapping in_all_styles(const Mapping& mapping) {
  Mapping styled;
  for (const auto& [key, value] : mapping) {
    styled.emplace_back(key, value);
    for (const std::string_view naming : naming_names())
      styled.emplace_back(restyled(key, naming), restyled(value, naming));
  }
  return styled;
}

Edit lookup(Mapping&& mapping, Folding folding, std::optional<std::string> fallback) {
  auto table = std::make_shared<StringMap<std::string>>(mapping.size());
  for (auto& [key, value] : mapping) table->try_emplace(fold(key, folding), std::move(value));
  return {[table, fallback = std::move(fallback), folded = FoldedText(folding)](
              std::string_view input, Buffer& /*scratch*/) mutable {
    const auto found = table->find(folded.assign(input));
    if (found != table->end()) return Edited{found->second, 1};
    return Edited{fallback ? std::string_view(*fallback) : input};
  }};
}

}  // namespace tstr::ops
