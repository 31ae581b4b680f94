#include "unicode/language.h"

#include <unicode/uloc.h>

#include "unicode/letter_case.h"
#include "util/message.h"

namespace tstr {

std::string language_of(std::string_view tag) {
  std::string language = fold(tag.substr(0, tag.find_first_of("-_.@")), Folding::kUnicode);
  if (tag.empty() || language == "root" || language == "und" || language == "c" ||
      language == "posix")
    return "root";
  for (const char* const* known = uloc_getISOLanguages(); *known != nullptr; ++known) {
    if (language == *known) return language;
  }
  fail("unknown language ", quote(tag), Problem::kUnknownLanguage,
       "; use a language tag such as de, el, sv or tr");
}

bool is_c_locale(std::string_view tag) {
  const std::string name = fold(tag.substr(0, tag.find('.')), Folding::kUnicode);
  return name == "c" || name == "posix";
}

}  // namespace tstr
