#include "unicode/normalize.h"

#include <unicode/normalizer2.h>

#include <algorithm>

#include "unicode/icu.h"
#include "unicode/letter_case.h"

namespace tstr {
namespace {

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

/// ICU sorts combining marks by insertion, which is quadratic, so long runs of them are sorted
/// first. The text is only sampled. Returns either `valid` itself or a view of `sorted`.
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

}  // namespace

std::vector<std::string_view> normal_form_names() { return {"nfc", "nfd", "nfkc", "nfkd"}; }

Normalize make_normalizer(std::string_view form) {
  const std::string name = fold(form, Folding::kUnicode);
  choose("normal form", name, normal_form_names());
  const bool is_compatible = name.starts_with("nfk");
  const UNormalization2Mode mode = name.ends_with('c') ? UNORM2_COMPOSE : UNORM2_DECOMPOSE;
  return [normalizer = &normalizer_for(is_compatible, mode),
          decomposer = &normalizer_for(is_compatible, UNORM2_DECOMPOSE),
          sorted = std::string()](std::string_view input, Buffer& out) mutable {
    const auto append_valid = [&](std::string_view valid) {
      valid = with_marks_in_order(valid, *decomposer, sorted);
      out.append(icu_support::transformed(
          valid, [&](icu::StringPiece text, icu::ByteSink& sink, UErrorCode& status) {
            normalizer->normalizeUTF8(0, text, sink, nullptr, status);
          }));
    };
    icu_support::for_each_stretch(input, append_valid,
                                  [&](char invalid_byte) { out.append(invalid_byte); });
  };
}

}  // namespace tstr
