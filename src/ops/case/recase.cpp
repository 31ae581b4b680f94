#include "ops/case/recase.h"

#include <unicode/bytestream.h>
#include <unicode/casemap.h>
#include <unicode/normalizer2.h>
#include <unicode/stringoptions.h>
#include <unicode/uloc.h>

#include <unicode/edits.h>
#include <unicode/uchar.h>
#include <algorithm>
#include <vector>

#include "unicode/icu.h"
#include "unicode/letter_case.h"

namespace tstr::ops {
namespace {

/// The result of one of ICU's UTF-8 transforms, which lasts until the next call.
std::string_view transformed(std::string_view valid, auto transform) {
  thread_local std::string result;
  result.clear();
  icu::StringByteSink<std::string> sink(&result);
  UErrorCode status = U_ZERO_ERROR;
  transform(icu::StringPiece(valid.data(), icu_support::size_of(valid)), sink, status);
  icu_support::check(status);
  return result;
}

/// Appends `part` of `valid` in that case. All of `valid` is its context, as for a final sigma.
void append_in_context(std::string_view valid, std::string_view part, Case to,
                       const std::string& language, Buffer& out) {
  if (to == Case::kTitle) valid = {part.begin(), valid.end()};
  icu::Edits edits;
  icu::Edits* const wanted = part.size() < valid.size() ? &edits : nullptr;
  const std::string_view all =
      transformed(valid, [&](icu::StringPiece text, icu::ByteSink& sink, UErrorCode& status) {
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

void append_full(std::string_view subject, std::string_view part, Case to,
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
  icu_support::for_each_stretch(subject, append_valid, [&](const char& stray) {
    if (&stray >= part.begin() && &stray < part.end()) out.append(stray);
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

const icu::Normalizer2& normalizer_for(bool is_compatible, UNormalization2Mode mode) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* const normalizer =
      icu::Normalizer2::getInstance(nullptr, is_compatible ? "nfkc" : "nfc", mode, status);
  icu_support::check(status);
  return *normalizer;
}

/// Appends `marks` decomposed, and in canonical order.
void append_in_order(std::string_view marks, const icu::Normalizer2& decomposer, std::string& out) {
  std::vector<std::pair<uint8_t, UChar32>> classed;
  icu::UnicodeString parts;
  for (const char32_t code : utf8::decode_all(marks)) {
    const auto mark = static_cast<UChar32>(code);
    if (decomposer.getDecomposition(mark, parts) == 0) parts.setTo(mark);
    for (int32_t at = 0; at < parts.length(); at = parts.moveIndex32(at, 1))
      classed.emplace_back(decomposer.getCombiningClass(parts.char32At(at)), parts.char32At(at));
  }
  std::stable_sort(classed.begin(), classed.end(),
                   [](auto a, auto b) { return a.first < b.first; });
  for (const auto& [combining_class, mark] : classed)
    out += utf8::encode(static_cast<char32_t>(mark));
}

/// ICU sorts marks by insertion, which is quadratic, so long runs of them are sorted first. Only
/// a sample of the text is looked at. The result is `valid` itself, or in `sorted`.
std::string_view with_marks_in_order(std::string_view valid, const icu::Normalizer2& decomposer,
                                     std::string& sorted) {
  constexpr size_t kLongRun = 128;
  const auto is_mark = [&](utf8::Character c) {
    return decomposer.hasBoundaryBefore(static_cast<UChar32>(c.code)) == 0;
  };
  sorted.clear();
  size_t done = 0;
  for (size_t sample = kLongRun; sample < valid.size(); sample += kLongRun) {
    size_t begin = utf8::character_start(valid, sample);
    size_t end = begin;
    while (end < valid.size() && is_mark(utf8::decode(valid, end)))
      end += utf8::decode(valid, end).size;
    if (end - begin < kLongRun) continue;
    while (begin > done && is_mark(utf8::decode_before(valid, begin)))
      begin -= utf8::decode_before(valid, begin).size;
    sorted += valid.substr(done, begin - done);
    append_in_order(valid.substr(begin, end - begin), decomposer, sorted);
    sample = done = end;
  }
  return done == 0 ? valid : sorted += valid.substr(done);
}

std::string language_of(std::string_view tag) {
  std::string language = fold(tag.substr(0, tag.find_first_of("-_.@")), Folding::kUnicode);
  if (tag.empty() || language == "root" || language == "und" || language == "c" ||
      language == "posix")
    return "root";
  for (const char* const* known = uloc_getISOLanguages(); *known != nullptr; ++known) {
    if (language == *known) return language;
  }
  fail("unknown language in -locale ", quote(tag), "; write a tag such as tr, az, lt, nl or el");
}

}  // namespace

Edit change_case(const CaseChange& change) {
  const std::string language = change.locale ? language_of(*change.locale) : "";
  const auto append = [to = change.to, language](std::string_view subject, std::string_view text,
                                                 Buffer& out) {
    if (!language.empty()) return append_full(subject, text, to, language, out);
    if (to == Case::kTitle) return append_title(text, out);
    append_in_case(text, to == Case::kUpper ? LetterCase::kUpper : LetterCase::kLower, out);
  };
  if (!change.first && !change.last) {
    Edit edit = writing_edit(
        [append](std::string_view subject, Buffer& out) { append(subject, subject, out); });
    if (change.to != Case::kTitle && language.empty()) edit.apply_to_lines = edit.apply;
    return edit;
  }
  return writing_edit([append, first = change.first.value_or(Index{}), last = change.last](
                          std::string_view subject, Buffer& out) {
    const size_t begin = first.offset_in(subject);
    const size_t end =
        last ? std::max(begin, Index{last->from_end, last->offset + 1}.offset_in(subject))
             : utf8::advance(subject, begin, 1);
    out.append(subject.substr(0, begin));
    append(subject, subject.substr(begin, end - begin), out);
    out.append(subject.substr(end));
  });
}

std::vector<std::string_view> normal_form_names() { return {"nfc", "nfd", "nfkc", "nfkd"}; }

Edit normalize(std::string_view form) {
  const std::string name = fold(form, Folding::kUnicode);
  choose("normal form", name, normal_form_names());
  const bool is_compatible = name.starts_with("nfk");
  Edit edit = writing_edit([normalizer = &normalizer_for(is_compatible, name.ends_with('c')
                                                                            ? UNORM2_COMPOSE
                                                                            : UNORM2_DECOMPOSE),
                            decomposer = &normalizer_for(is_compatible, UNORM2_DECOMPOSE),
                            sorted = std::string()](std::string_view subject, Buffer& out) mutable {
    const auto append_valid = [&](std::string_view valid) {
      valid = with_marks_in_order(valid, *decomposer, sorted);
      out.append(
          transformed(valid, [&](icu::StringPiece text, icu::ByteSink& sink, UErrorCode& status) {
            normalizer->normalizeUTF8(0, text, sink, nullptr, status);
          }));
    };
    icu_support::for_each_stretch(subject, append_valid, [&](char stray) { out.append(stray); });
  });
  edit.apply_to_lines = edit.apply;
  return edit;
}

}  // namespace tstr::ops
