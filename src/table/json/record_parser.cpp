#include "table/json/record_parser.h"

#include "table/json/values.h"
#include "text/record.h"
#include "util/utf8.h"

namespace tstr::json {

using Kind = Part::Kind;

void RecordParser::start(std::string_view chunk, size_t first_line, bool is_array, bool is_last) {
  validator_.reset(chunk);
  text_ = chunk;
  is_array_ = is_array;
  is_last_ = is_last;
  at_ = next_line_ = 0;
  line_ = first_line;
}

std::optional<Part> RecordParser::next() {
  if (at_ == text_.size()) return std::nullopt;
  return is_array_ ? next_in_array() : next_in_lines();
}

Part RecordParser::next_in_lines() {
  const bool starts_line = at_ >= next_line_;
  if (starts_line) next_line_ = std::min(text_.find('\n', at_), text_.size() - 1) + 1;
  const std::string_view up_to_line_end = text_.substr(0, next_line_);
  const size_t begin = skip_spaces(up_to_line_end, at_);
  if (begin == next_line_ || (starts_line && options_.is_comment(text_.substr(at_))))
    return take_line(Kind::kOtherText);
  if (options_.skips_invalid) {
    if (text_[begin] != '{') return take_line(Kind::kInvalidLine);
    const auto [verdict, end] = validator_.check_object(begin, next_line_);
    const bool is_valid =
        verdict == Verdict::kValid && skip_spaces(up_to_line_end, end) == next_line_;
    return take_line(is_valid ? Kind::kLine : Kind::kInvalidLine);
  }
  const size_t end = past_object(begin);
  const bool has_one_line = end <= next_line_;
  if (!has_one_line) next_line_ = std::min(text_.find('\n', end), text_.size() - 1) + 1;
  const size_t gap_end = skip_spaces(text_.substr(0, next_line_), end);
  const bool ends_line = gap_end == next_line_ && (is_last_ || text_[gap_end - 1] == '\n');
  return has_one_line && ends_line ? take_line(Kind::kLine) : take(Kind::kRecord, end, gap_end);
}

Part RecordParser::next_in_array() {
  if (text_[at_] == ']') {
    expect_end_after_array(at_);
    const Part end = take(Kind::kOtherText, text_.size(), text_.size());
    return options_.json_spacing == JsonSpacing::kKept ? end
                                                       : Part{Kind::kOtherText, {}, {}, end.line};
  }
  const size_t end = past_object(at_);
  const size_t after = skip_spaces(text_, end);
  if (text_.substr(after).starts_with(']')) {
    expect_end_after_array(after);
    return take(Kind::kRecord, end, text_.size());
  }
  const bool has_comma = text_.substr(after).starts_with(',');
  const size_t next = has_comma ? skip_spaces(text_, after + 1) : after;
  if (next == text_.size() && is_last_)
    refuse(end, "the input ends before the ] that closes the array");
  if (!has_comma) refuse(after, "expected a comma or ] after a record in the array");
  if (text_.substr(next).starts_with(']')) refuse(after, "the array ends with a comma");
  return take(Kind::kRecord, end, next);
}

Part RecordParser::take(Kind kind, size_t end, size_t gap_end) {
  const Part part{kind, text_.substr(at_, end - at_), text_.substr(end, gap_end - end), line_};
  line_ = line_of(gap_end);
  at_ = gap_end;
  return part;
}

Part RecordParser::take_line(Kind kind) {
  const size_t begin = std::exchange(at_, next_line_);
  return {kind, text_.substr(begin, next_line_ - begin), {}, line_++};
}

size_t RecordParser::past_object(size_t begin) {
  if (text_[begin] != '{') refuse_non_object(begin);
  const auto [verdict, at] = validator_.check_object(begin, text_.size());
  switch (verdict) {
    case Verdict::kValid: return at;
    case Verdict::kIncomplete: refuse_incomplete(at);
    case Verdict::kTooDeep:
      refuse(at, {"arrays and objects are nested more than ", kDeepest, " levels deep"});
    case Verdict::kNotUtf8: refuse(at, {"the text is not valid UTF-8", Problem::kInvalidUtf8});
    case Verdict::kUnexpected: break;
  }
  // A line that was cut short is usually noticed only at its end, or where the next one starts.
  const std::string_view rest = text_.substr(at);
  if (rest.empty() || rest.starts_with('\n') || rest.starts_with('\r') ||
      (rest.starts_with('{') && text_[at - 1] == '\n'))
    refuse_incomplete(at);
  constexpr size_t kShown = 24;
  const size_t shown = utf8::character_start(text_, at - std::min(at - begin, kShown));
  refuse(at, {"unexpected ", quote(rest.substr(0, utf8::advance(rest, 0, 1))),
              " after: ", printable(text_.substr(shown, at - shown))});
}

void RecordParser::expect_end_after_array(size_t bracket) const {
  if (const size_t more = skip_spaces(text_, bracket + 1); more < text_.size())
    refuse(more, "an input that starts with [ must be one array, but more text follows it");
}

void RecordParser::refuse_non_object(size_t at) const {
  refuse(at, {"each record must be an object, but this one starts with ",
              quote(text_.substr(at, utf8::decode(text_, at).size)),
              is_array_ ? Message() : Problem::kLineIsNotJson});
}

void RecordParser::refuse_incomplete(size_t at) const {
  const size_t last = text_.substr(0, at).find_last_not_of(" \t\r\n");
  refuse(last,
         {line_of(last) == line_ ? "this record" : cat("the record that starts on line ", line_),
          " is incomplete; check whether it was cut short"});
}

void RecordParser::refuse(size_t at, const Message& cause) const {
  throw RecordError({"invalid JSON: ", cause}, line_of(at));
}

size_t RecordParser::line_of(size_t offset) const {
  return line_ + count_byte(text_.substr(at_, offset - at_), '\n');
}

}  // namespace tstr::json
