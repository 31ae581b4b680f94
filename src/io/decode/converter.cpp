#include "io/decode/converter.h"

#include <unicode/ucnv.h>
#include <unicode/ucnv_cb.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "unicode/icu.h"
#include "unicode/letter_case.h"

namespace tstr {
namespace {

struct Correction {
  std::string_view page;
  char16_t ibm;
  char16_t windows;
};

constexpr std::array<Correction, 14> kCorrections{{
    {"437", 0x03BC, 0x00B5},
    {"860", 0x03BC, 0x00B5},
    {"861", 0x03BC, 0x00B5},
    {"862", 0x03BC, 0x00B5},
    {"863", 0x03BC, 0x00B5},
    {"865", 0x03BC, 0x00B5},
    {"864", 0x0025, 0x066A},
    {"864", 0xFEC3, 0xFEC1},
    {"864", 0xFEC7, 0xFEC5},
    {"864", 0xFE7C, 0x0651},
    {"869", 0x0387, 0x00B7},
    {"869", 0x00B4, 0x0384},
    {"1125", 0x00F7, 0x00B7},
    {"1125", 0x00B1, 0x221A},
}};

// IBM's page 852 lacks this one.
constexpr char kNotSignByte = '\xAA';
constexpr char16_t kNotSign = 0xAC;

void decode_not_sign(const void* /*context*/, UConverterToUnicodeArgs* arguments, const char* bytes,
                     int32_t /*size*/, UConverterCallbackReason reason, UErrorCode* status) {
  if (reason != UCNV_UNASSIGNED || *bytes != kNotSignByte) return;
  *status = U_ZERO_ERROR;
  ucnv_cbToUWriteUChars(arguments, &kNotSign, 1, 0, status);
}

void encode_not_sign(const void* /*context*/, UConverterFromUnicodeArgs* arguments,
                     const UChar* /*units*/, int32_t /*size*/, UChar32 code,
                     UConverterCallbackReason reason, UErrorCode* status) {
  if (reason != UCNV_UNASSIGNED || code != kNotSign) return;
  *status = U_ZERO_ERROR;
  ucnv_cbFromUWriteBytes(arguments, &kNotSignByte, 1, 0, status);
}

/// ICU follows Windows for these six characters of JIS X 0208, and iconv follows the standard.
constexpr std::array<std::pair<char16_t, char16_t>, 6> kWindowsAndJis{{
    {0xFF5E, 0x301C},
    {0x2225, 0x2016},
    {0xFF0D, 0x2212},
    {0xFFE0, 0x00A2},
    {0xFFE1, 0x00A3},
    {0xFFE2, 0x00AC},
}};

/// ICU lacks ISO 8859-16. It is Latin-1 with these characters for the bytes from 0xA0 on.
constexpr std::u16string_view kLatin10UpperHalf =
    u"\u00A0ĄąŁ€„Š§š©Ș«Ź\u00ADźŻ°±ČłŽ”¶·žčș»ŒœŸż"
    u"ÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚß"
    u"àáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";

std::string without_punctuation(std::string_view name) {
  std::string plain = fold(name, Folding::kUnicode);
  std::erase_if(plain, [](char c) { return !ascii::is_alnum(c); });
  return plain;
}

/// The N of cpN or windows-N; otherwise empty.
std::string windows_page(const std::string& plain) {
  const size_t digits = plain.find_last_not_of("0123456789") + 1;
  const std::string_view family = std::string_view(plain).substr(0, digits);
  return family == "cp" || family == "windows" ? plain.substr(digits) : "";
}

void replace_units(std::u16string_view replacements, std::span<char16_t> units) {
  if (replacements.empty()) return;
  for (char16_t& unit : units) {
    if (unit < replacements.size()) unit = replacements[unit];
  }
}

void set_replacement(std::u16string& replacements, char16_t from, char16_t to) {
  const size_t known = replacements.size();
  replacements.resize(std::max<size_t>(known, from + size_t{1}));
  std::iota(replacements.data() + known, replacements.data() + replacements.size(),
            static_cast<char16_t>(known));
  replacements[from] = to;
}

UConverter* open_if_known(const std::string& name) {
  UErrorCode status = U_ZERO_ERROR;
  return name.empty() ? nullptr : ucnv_open(name.c_str(), &status);
}

/// Whether this is one of IBM's PC code pages, which rotate three control characters.
bool rotates_controls(UConverter* converter) {
  std::u16string units(4, u'\0');
  UErrorCode status = U_ZERO_ERROR;
  ucnv_toUChars(converter, units.data(), 4, "\x1A\x1C\x7F", 3, &status);
  ucnv_reset(converter);
  return units.starts_with(u"\x1C\x7F\x1A");
}

}  // namespace

void Converter::Close::operator()(UConverter* converter) const { ucnv_close(converter); }

Converter::Converter(const std::string& name) {
  const std::string plain = without_punctuation(name);
  const std::string page = windows_page(plain);
  const bool is_latin10 = plain == "iso885916" || plain == "latin10" || plain == "l10";
  if (is_latin10) converter_.reset(open_if_known("latin1"));
  if (!page.empty()) converter_.reset(open_if_known("windows-" + page));
  if (!converter_) converter_.reset(open_if_known(name));
  if (!converter_) {
    fail("unknown encoding ", quote(name),
         "; use a name such as utf-8, utf-16le, latin1, cp1252 or shift_jis");
  }
  if (rotates_controls(get())) {
    correct(0x1C, 0x1A);
    correct(0x7F, 0x1C);
    correct(0x1A, 0x7F);
  }
  for (const auto& [corrected, ibm, windows] : kCorrections) {
    if (corrected == page) swap_characters(ibm, windows);
  }
  for (size_t i = 0; is_latin10 && i < kLatin10UpperHalf.size(); ++i)
    swap_characters(static_cast<char16_t>(0xA0 + i), kLatin10UpperHalf[i]);
  follow_jis(plain);

  // This leaves the error set. ICU's own STOP callback silently drops invisible characters.
  const UConverterFromUCallback stop = [](auto... /*unused*/) {};
  UErrorCode status = U_ZERO_ERROR;
  ucnv_setFromUCallBack(get(), page == "852" ? encode_not_sign : stop, nullptr, nullptr, nullptr,
                        &status);
  ucnv_setToUCallBack(get(), page == "852" ? decode_not_sign : UCNV_TO_U_CALLBACK_STOP, nullptr,
                      nullptr, nullptr, &status);
  icu_support::check(status);
}

std::string_view Converter::name() const {
  UErrorCode status = U_ZERO_ERROR;
  return ucnv_getName(get(), &status);
}

void Converter::correct(char16_t in_icu, char16_t right) {
  set_replacement(after_decoding_, in_icu, right);
  set_replacement(before_encoding_, right, in_icu);
}

/// The character that ICU has in place of the right one can then no longer be encoded.
void Converter::swap_characters(char16_t in_icu, char16_t right) {
  correct(in_icu, right);
  correct(right, in_icu);
}

/// Windows's characters can still be encoded, so text from either kind of table is accepted.
void Converter::follow_jis(std::string_view plain_name) {
  // ICU has one table for these names and for Windows's, such as cp932.
  const bool is_shift_jis =
      plain_name.ends_with("shiftjis") || plain_name.ends_with("sjis") || plain_name == "mskanji";
  if (!is_shift_jis && !name().starts_with("euc-jp") && name() != "ISO_2022,locale=ja,version=0")
    return;
  for (const auto& [windows, jis] : kWindowsAndJis) correct(windows, jis);
  if (!is_shift_jis) return;
  // These share their bytes with two ASCII characters, which is what those bytes are read as.
  set_replacement(before_encoding_, u'¥', u'\\');
  set_replacement(before_encoding_, u'‾', u'~');
}

void Converter::after_decoding(std::span<char16_t> units) const {
  replace_units(after_decoding_, units);
}

void Converter::before_encoding(std::span<char16_t> units) const {
  replace_units(before_encoding_, units);
}

}  // namespace tstr
