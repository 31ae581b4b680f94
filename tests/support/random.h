// Seeded choices for the generated tests.
#pragma once

#include <cstdlib>
#include <initializer_list>
#include <random>
#include <string>
#include <vector>

namespace tstr::testing {

inline size_t setting(const char* name, size_t otherwise) {
  const char* const value = std::getenv(name);
  return value == nullptr ? otherwise : std::stoul(value);
}

/// How many generated cases to try: a quick share, unless TSTR_CASES asks for another number. A
/// slow build takes one in TSTR_THINNING of those.
inline size_t cases(size_t quick) {
  return setting("TSTR_CASES", quick) / setting("TSTR_THINNING", 1);
}

/// Joins `parts`, which are evaluated from left to right because they are in a braced list.
inline std::string in_order(std::initializer_list<std::string> parts) {
  std::string joined;
  for (const std::string& part : parts) joined += part;
  return joined;
}

/// The same choices on every run and machine, unless TSTR_SEED is set.
///
/// Compilers evaluate the operands of `+` and the arguments of a call in different orders. To draw
/// more than once in an expression, use in_order() or another braced list.
class Random {
 public:
  Random() : Random(setting("TSTR_SEED", 1)) {}
  explicit Random(size_t seed) : engine_(seed) {}

  size_t below(size_t limit) { return engine_() % limit; }
  bool one_in(size_t chances) { return below(chances) == 0; }
  std::string pick(const std::vector<std::string>& choices) {
    return choices[below(choices.size())];
  }

  /// Up to `most` of `pieces`, joined.
  std::string text(const std::vector<std::string>& pieces, size_t most) {
    std::string joined;
    for (size_t count = below(most + 1); count > 0; --count) joined += pieces[below(pieces.size())];
    return joined;
  }

  std::string bytes(size_t most) {
    std::string made(below(most + 1), '\0');
    for (char& c : made) c = static_cast<char>(below(256));
    return made;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace tstr::testing
