#include "ops/count/lengths.h"

#include "unicode/columns.h"
#include "unicode/unicode.h"

namespace tstr::ops {

Edit length(Unit unit) {
  return integer_value([indexer = CharacterIndexer(unit)](std::string_view subject) mutable {
    indexer.reset(subject);
    return indexer.length();
  });
}

Edit bytelength() {
  return integer_value([](std::string_view subject) { return subject.size(); });
}

Edit width() { return integer_value(columns); }

Edit wordstart(Index index, CharClass word_class) {
  return integer_value([index, word_class](std::string_view subject) -> size_t {
    if (subject.empty()) return 0;
    size_t at =
        utf8::character_start(subject, std::min(index.offset_in(subject), subject.size() - 1));
    if (is_word(utf8::decode(subject, at).code, word_class)) {
      while (at > 0 && is_word(utf8::decode_before(subject, at).code, word_class))
        at -= utf8::decode_before(subject, at).size;
    }
    return utf8::length(subject.substr(0, at));
  });
}

Edit wordend(Index index, CharClass word_class) {
  return integer_value([index, word_class](std::string_view subject) {
    const size_t start = index.offset_in(subject);
    size_t at = start;
    while (at < subject.size() && is_word(utf8::decode(subject, at).code, word_class))
      at += utf8::decode(subject, at).size;
    return utf8::length(subject.substr(0, at == start ? utf8::advance(subject, at, 1) : at));
  });
}

}  // namespace tstr::ops
