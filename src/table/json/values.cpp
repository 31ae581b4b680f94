#include "table/json/values.h"

#include "text/json_string.h"
#include "util/text_parser.h"

namespace tstr::json {
namespace {

class NumberChecker : TextParser {
 public:
  explicit NumberChecker(std::string_view text) : TextParser(text) {}

  bool is_valid() {
    eat('-');
    if (!eat('0') && !skip(kDigits)) return false;
    if (eat('.') && !skip(kDigits)) return false;
    if (!eat('e') && !eat('E')) return rest_.empty();
    if (!eat('-')) eat('+');
    return skip(kDigits) && rest_.empty();
  }

 private:
  static constexpr std::string_view kDigits = "0123456789";
};

bool is_boolean(std::string_view text) { return text == "true" || text == "false"; }

}  // namespace

bool is_number(std::string_view text) { return NumberChecker(text).is_valid(); }

std::string_view decoded(std::string_view inside, Buffer& scratch) {
  size_t backslash = inside.find('\\');
  if (backslash == std::string_view::npos) return inside;
  const size_t start = scratch.size();
  for (; backslash != std::string_view::npos; backslash = inside.find('\\')) {
    scratch.append(inside.substr(0, backslash));
    const auto [code, size] =
        read_json_escape(inside.substr(backslash)).value_or(utf8::Character{'\\', 1});
    utf8::append(scratch, utf8::is_surrogate(code) ? utf8::kReplacement : code);
    inside.remove_prefix(backslash + size);
  }
  scratch.append(inside);
  return scratch.view().substr(start);
}

std::string_view on_one_line(std::string_view text, Buffer& scratch) {
  if (text.find('\n') == std::string_view::npos && text.find('\r') == std::string_view::npos)
    return text;
  const size_t start = scratch.size();
  bool is_in_string = false;
  bool is_escaped = false;
  for (const char c : text) {
    if (is_in_string || !is_space(c)) scratch.append(c);
    is_in_string ^= c == '"' && !is_escaped;
    is_escaped = c == '\\' && !is_escaped;
  }
  return scratch.view().substr(start);
}

Cell cell_of(std::string_view written, Buffer& scratch) {
  if (written.empty()) return {{}, CellType::kMissing};
  if (written[0] == '"')
    return {decoded(written.substr(1, written.size() - 2), scratch), CellType::kText, written};
  if (written[0] == 'n') return {{}, CellType::kNull, written};
  return {is_container(written) ? on_one_line(written, scratch) : written, CellType::kJson,
          written};
}

void append_string(std::string_view text, Buffer& out) {
  if (!utf8::is_valid(text))
    fail("cannot write ", quote(text), " as JSON, because it is not valid UTF-8",
         Problem::kInvalidUtf8);
  out.append('"');
  append_json_escaped(text, out);
  out.append('"');
}

void append_value(const Cell& cell, Buffer& out) {
  if (cell.type == CellType::kNull || cell.type == CellType::kMissing) return out.append("null");
  const bool is_json = cell.type == CellType::kJson ||
                       (cell.type == CellType::kNumberOrText && is_number(cell.text));
  is_json ? out.append(cell.text) : append_string(cell.text, out);
}

void append_edited(std::string_view text, std::string_view old_value, Buffer& out) {
  const bool keeps_type =
      is_boolean(old_value) ? is_boolean(text) : is_number(old_value) && is_number(text);
  keeps_type ? out.append(text) : append_string(text, out);
}

}  // namespace tstr::json
