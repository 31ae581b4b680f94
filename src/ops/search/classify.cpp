#include "ops/search/search.h"

#include <array>
#include <optional>

#include "util/message.h"
#include "util/utf8.h"
#include "value/list.h"
#include "value/number.h"

namespace tstr::ops {
namespace {

/// The index of the first bad character, or -1 if no single one is to blame, or nullopt if valid.
using Fault = std::optional<int64_t>;

Fault fault_at(std::string_view text, size_t offset) {
  return utf8::length(text.substr(0, offset));
}

template <CharClass kClass>
Fault check_characters(std::string_view text) {
  static const CharTable table(members_of(kClass));
  for (size_t at = 0; at < text.size();) {
    const auto [code, size] = utf8::decode(text, at);
    if (!table.contains(code)) return fault_at(text, at);
    at += size;
  }
  return text.empty() ? Fault(0) : std::nullopt;
}

Fault check_entier(std::string_view text) {
  return parse_integer(text) ? std::nullopt : fault_at(text, integer_prefix(text));
}

template <uint64_t kLargest>
Fault check_integer(std::string_view text) {
  const std::optional<IntegerText> integer = parse_integer(text);
  if (!integer) return check_entier(text);
  const std::optional<uint64_t> magnitude = integer->magnitude();
  return magnitude && *magnitude <= kLargest ? std::nullopt : Fault(-1);
}

Fault check_double(std::string_view text) {
  return parse_double(text) ? std::nullopt : fault_at(text, double_prefix(text));
}

Fault check_boolean(std::string_view text) { return parse_boolean(text) ? std::nullopt : Fault(0); }

template <bool kValue>
Fault check_truth(std::string_view text) {
  return parse_boolean(text) == kValue ? std::nullopt : Fault(0);
}

template <size_t kMultiple>
Fault check_list(std::string_view text) {
  const ParsedList list = try_parse_list(text);
  if (!list.error.empty()) return fault_at(text, list.error_offset);
  return list.elements.size() % kMultiple == 0 ? std::nullopt : Fault(-1);
}

using Check = Fault (*)(std::string_view text);

constexpr std::array<std::pair<std::string_view, Check>, 22> kClasses{{
    {"alnum", check_characters<CharClass::kAlnum>},
    {"alpha", check_characters<CharClass::kAlpha>},
    {"ascii", check_characters<CharClass::kAscii>},
    {"boolean", check_boolean},
    {"control", check_characters<CharClass::kControl>},
    {"dict", check_list<2>},
    {"digit", check_characters<CharClass::kDigit>},
    {"double", check_double},
    {"entier", check_entier},
    {"false", check_truth<false>},
    {"graph", check_characters<CharClass::kGraph>},
    {"integer", check_integer<UINT32_MAX>},
    {"list", check_list<1>},
    {"lower", check_characters<CharClass::kLower>},
    {"print", check_characters<CharClass::kPrint>},
    {"punct", check_characters<CharClass::kPunct>},
    {"space", check_characters<CharClass::kSpace>},
    {"true", check_truth<true>},
    {"upper", check_characters<CharClass::kUpper>},
    {"wideinteger", check_integer<UINT64_MAX>},
    {"wordchar", check_characters<CharClass::kWord>},
    {"xdigit", check_characters<CharClass::kXdigit>},
}};

auto checker(std::string_view class_name, bool strict, CharClass word_class) {
  // Tcl 8.6 has no dict, and its abbreviations must keep their meaning.
  if (class_name == "di") class_name = "digit";
  const auto& [name, declared] =
      kClasses[choose("class", class_name, class_names(), Abbreviation::kAllowed)];
  const Check check = name == "wordchar" && word_class == CharClass::kWordOrMark
                          ? check_characters<CharClass::kWordOrMark>
                          : declared;
  return [check, strict](std::string_view text) {
    return text.empty() && !strict ? std::nullopt : check(text);
  };
}

}  // namespace

std::vector<std::string_view> class_names() { return names_of(kClasses); }

Test is(std::string_view class_name, bool strict, CharClass word_class) {
  return {[check = checker(class_name, strict, word_class)](std::string_view input) {
    return !check(input);
  }};
}

Edit fail_index(std::string_view class_name, bool strict, CharClass word_class) {
  Edit value = writing_edit(
      [check = checker(class_name, strict, word_class)](std::string_view input, Buffer& out) {
        if (const Fault error = check(input)) out.append_integer(*error);
      });
  value.is_value = true;
  return value;
}

}  // namespace tstr::ops
