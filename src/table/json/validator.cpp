#include "table/json/validator.h"

#include <boost/json/basic_parser_impl.hpp>

#include "table/json/values.h"
#include "util/utf8.h"

namespace tstr::json {

/// Accepts whatever the parser finds, and keeps only the places of the keys.
struct KeyHandler {
  // NOLINTBEGIN(readability-identifier-naming): these are Boost's names.
  static constexpr size_t max_object_size = SIZE_MAX;
  static constexpr size_t max_array_size = SIZE_MAX;
  static constexpr size_t max_key_size = SIZE_MAX;
  static constexpr size_t max_string_size = SIZE_MAX;
  // NOLINTEND(readability-identifier-naming)

  using Text = boost::json::string_view;
  using Code = boost::system::error_code;

  static bool on_document_begin(Code& /*code*/) { return true; }
  static bool on_document_end(Code& /*code*/) { return true; }
  bool on_object_begin(Code& /*code*/) { return enter(); }
  bool on_object_end(size_t /*size*/, Code& /*code*/) { return leave(); }
  bool on_array_begin(Code& /*code*/) { return enter(); }
  bool on_array_end(size_t /*size*/, Code& /*code*/) { return leave(); }
  static bool on_key_part(Text /*text*/, size_t /*size*/, Code& /*code*/) { return true; }
  bool on_key(Text name, size_t whole_size, Code& /*code*/) const {
    // The parser decodes a key that has escapes into a buffer of its own.
    const std::less<> before;
    const bool is_in_source = name.size() == whole_size && !before(name.data(), source.data()) &&
                              before(name.data(), source.data() + source.size());
    is_in_source ? keys->add({name.data(), name.size()}, depth) : keys->give_up();
    return true;
  }
  static bool on_string_part(Text /*text*/, size_t /*size*/, Code& /*code*/) { return true; }
  static bool on_string(Text /*text*/, size_t /*size*/, Code& /*code*/) { return true; }
  static bool on_number_part(Text /*text*/, Code& /*code*/) { return true; }
  static bool on_int64(int64_t /*value*/, Text /*text*/, Code& /*code*/) { return true; }
  static bool on_uint64(uint64_t /*value*/, Text /*text*/, Code& /*code*/) { return true; }
  static bool on_double(double /*value*/, Text /*text*/, Code& /*code*/) { return true; }
  static bool on_bool(bool /*value*/, Code& /*code*/) { return true; }
  static bool on_null(Code& /*code*/) { return true; }
  static bool on_comment_part(Text /*text*/, Code& /*code*/) { return true; }
  static bool on_comment(Text /*text*/, Code& /*code*/) { return true; }

  bool enter() {
    ++depth;
    return true;
  }
  bool leave() {
    --depth;
    return true;
  }

  KeyIndex* keys = nullptr;
  std::string_view source;
  size_t depth = 0;
};

namespace {

boost::json::parse_options parser_options() {
  boost::json::parse_options options;
  options.max_depth = kDeepest;
  // Our vector code checks this faster.
  options.allow_invalid_utf8 = true;
  return options;
}

/// Boost rejects unpaired surrogates and huge exponents, which RFC 8259 allows. This replaces them
/// with zeros, which changes no offset, and makes no invalid text valid.
std::string without_surrogates_and_exponents(std::string_view text) {
  std::string relaxed(text);
  bool is_exponent = false;
  for (size_t at = 1; at < text.size(); ++at) {
    const char before = ascii::to_lower(text[at - 1]);
    is_exponent = before == 'e' ||
                  (is_exponent && (ascii::is_digit(before) || before == '+' || before == '-'));
    const bool is_surrogate =
        ascii::to_lower(text[at]) == 'd' && text.substr(0, at).ends_with("\\u");
    if (is_surrogate || (is_exponent && ascii::is_digit(text[at]))) relaxed[at] = '0';
  }
  return relaxed;
}

}  // namespace

struct Validator::Parser : boost::json::basic_parser<KeyHandler> {
  Parser() : basic_parser(parser_options()) {}
};

Validator::Validator() : parser_(std::make_unique<Parser>()) {}
Validator::~Validator() = default;

void Validator::reset(std::string_view text) {
  text_ = text;
  invalid_byte_ = utf8::valid_prefix(text);
  relaxed_.clear();
}

Checked Validator::check_object(size_t begin, size_t limit) {
  Checked checked = parse(begin, limit);
  if (checked.verdict == Verdict::kUnexpected && relaxed_.empty()) {
    relaxed_ = without_surrogates_and_exponents(text_);
    checked = parse(begin, limit);
  }
  if (invalid_byte_ < begin) invalid_byte_ = begin + utf8::valid_prefix(text_.substr(begin));
  return invalid_byte_ < checked.offset ? Checked{Verdict::kNotUtf8, invalid_byte_} : checked;
}

Checked Validator::parse(size_t begin, size_t limit) {
  const char* const text = relaxed_.empty() ? text_.data() : relaxed_.data();
  boost::system::error_code error;
  parser_->reset();
  parser_->handler() = {&keys_, text_};
  keys_.start();
  size_t end = begin + parser_->write_some(false, text + begin, limit - begin, error);
  if (!error) {
    while (is_space(text[end - 1])) --end;
    return {Verdict::kValid, end};
  }
  if (error == boost::json::error::incomplete) return {Verdict::kIncomplete, limit};
  return {error == boost::json::error::too_deep ? Verdict::kTooDeep : Verdict::kUnexpected, end};
}

bool is_object(std::string_view text) {
  const size_t begin = skip_spaces(text, 0);
  if (!text.substr(begin).starts_with('{')) return false;
  Validator validator;
  validator.reset(text);
  const Checked checked = validator.check_object(begin, text.size());
  return checked.verdict == Verdict::kValid && skip_spaces(text, checked.offset) == text.size();
}

}  // namespace tstr::json
