#include "ops/case/case.h"

#include <unicode/casemap.h>
#include <unicode/edits.h>
#include <unicode/stringoptions.h>
#include <unicode/uchar.h>

#include <algorithm>

#include "unicode/icu.h"
#include "unicode/language.h"
#include "unicode/letter_case.h"
#include "unicode/normalize.h"

namespace tstr::ops {
namespace {

/// Appends `part` of `valid` in the case `to`. The rest is context, as needed for a final sigma.
void append_in_context(std::string_view valid, std::string_view part, Case to,
                       const std::string& language, Buffer& out) {
  if (to == Case::kTitle) valid = {part.begin(), valid.end()};
  icu::Edits edits;
  icu::Edits* const wanted = part.size() < valid.size() ? &edits : nullptr;
  const std::string_view all = icu_support::transformed(
      valid, [&](icu::StringPiece text, icu::ByteSink& sink, UErrorCode& status) {
        if (to == Case::kUpper)
          return icu::CaseMap::utf8ToUpper(language.c_str(), 0, text, sink, wanted, status);
        if (to == Case::kLower)
          return icu::CaseMap::utf8ToLower(language.c_str(), 0, text, sink, wanted, status);
        icu::CaseMap::utf8ToTitle(language.c_str(),
                                  U_TITLECASE_WHOLE_STRING | U_TITLECASE_NO_BREAK_ADJUSTMENT,
                                  nullptr, text, sink, wanted, status);
      });
  if (wanted == nullptr) return out.append(all);
  const auto result_of = [&](const char* place) {
    UErrorCode status = U_ZERO_ERROR;
    const auto offset = static_cast<int32_t>(place - valid.data());
    return all.data() + edits.getFineIterator().destinationIndexFromSourceIndex(offset, status);
  };
  out.append({result_of(part.begin()), result_of(part.end())});
}

void append_full(std::string_view input, std::string_view part, Case to,
                 const std::string& language, Buffer& out) {
  const auto append_valid = [&](std::string_view valid) {
    const char* const begin = std::max(valid.begin(), part.begin());
    const char* const end = std::min(valid.end(), part.end());
    if (begin >= end) return;
    const auto first = static_cast<UChar32>(utf8::decode({begin, end}, 0).code);
    const bool has_capital = begin == part.begin() && u_hasBinaryProperty(first, UCHAR_CASED) != 0;
    append_in_context(valid, {begin, end}, to == Case::kTitle && !has_capital ? Case::kLower : to,
                      language, out);
  };
  icu_support::for_each_stretch(input, append_valid, [&](const char& invalid_byte) {
    if (&invalid_byte >= part.begin() && &invalid_byte < part.end()) out.append(invalid_byte);
  });
}

void append_title(std::string_view text, Buffer& out) {
  for (size_t at = 0; at < text.size();) {
    const auto [code, size] = utf8::decode(text, at);
    // Georgian has no title case, so Tcl leaves its capitals alone.
    const bool is_georgian_capital = code >= 0x1C90 && code <= 0x1CBF;
    utf8::append(out, at == 0               ? to_title(code)
                      : is_georgian_capital ? code
                                            : fold(code, Folding::kUnicode));
    at += size;
  }
}

}  // namespace

Edit change_case(const CaseChange& change) {
  const std::string language = change.locale ? language_of(*change.locale) : "";
  const auto append = [to = change.to, language](std::string_view input, std::string_view text,
                                                 Buffer& out) {
    if (!language.empty()) return append_full(input, text, to, language, out);
    if (to == Case::kTitle) return append_title(text, out);
    append_in_case(text, to == Case::kUpper ? LetterCase::kUpper : LetterCase::kLower, out);
  };
  if (!change.first && !change.last) {
    Edit edit =
        writing_edit([append](std::string_view input, Buffer& out) { append(input, input, out); });
    if (change.to != Case::kTitle && language.empty()) edit.apply_to_lines = edit.apply;
    return edit;
  }
  return writing_edit([append, first = change.first.value_or(Index{}), last = change.last](
                          std::string_view input, Buffer& out) {
    const size_t begin = first.offset_in(input);
    const size_t end =
        last ? std::max(begin, Index{last->from_end, last->offset + 1}.offset_in(input))
             : utf8::advance(input, begin, 1);
    out.append(input.substr(0, begin));
    append(input, input.substr(begin, end - begin), out);
    out.append(input.substr(end));
  });
}

Edit normalize(std::string_view form) {
  Edit edit = writing_edit(make_normalizer(form));
  edit.apply_to_lines = edit.apply;
  return edit;
}

}  // namespace tstr::ops
