#include "ops/count/lengths.h"

#include "unicode/columns.h"

namespace tstr::ops {

Edit length(Unit unit) {
  return integer_value([indexer = CharacterIndexer(unit)](std::string_view input) mutable {
    indexer.reset(input);
    return indexer.length();
  });
}

Edit bytelength() {
  return integer_value([](std::string_view input) { return input.size(); });
}

Edit width() { return integer_value(columns); }

Edit wordstart(Index index, CharClass word_class) {
  return integer_value([index, word_class](std::string_view input) -> size_t {
    if (input.empty()) return 0;
    size_t at = utf8::character_start(input, std::min(index.offset_in(input), input.size() - 1));
    if (is_word(utf8::decode(input, at).code, word_class)) {
      while (at > 0 && is_word(utf8::decode_before(input, at).code, word_class))
        at -= utf8::decode_before(input, at).size;
    }
    return utf8::length(input.substr(0, at));
  });
}

Edit wordend(Index index, CharClass word_class) {
  return integer_value([index, word_class](std::string_view input) {
    const size_t start = index.offset_in(input);
    size_t at = start;
    while (at < input.size() && is_word(utf8::decode(input, at).code, word_class))
      at += utf8::decode(input, at).size;
    return utf8::length(input.substr(0, at == start ? utf8::advance(input, at, 1) : at));
  });
}

}  // namespace tstr::ops
