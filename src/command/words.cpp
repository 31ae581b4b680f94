#include "command/words.h"

#include <algorithm>

#include "command/foreign_words.h"

namespace tstr {
namespace {

[[noreturn]] void refuse(std::string_view word, std::string_view name, std::vector<Switch> known,
                         std::span<const std::string_view> refused) {
  std::erase_if(known,
                [&](const Switch& one) { return std::ranges::count(refused, one.name) > 0; });
  if (const std::string_view fix = advice::suggestion_for_switch(name, known); !fix.empty())
    fail("unknown switch ", printable(word), "; ", fix);
  // Switches of one letter have nothing in common, even if only their case differs.
  const std::string_view guess = name.size() == 1 ? "" : nearest(name, names_of(known));
  fail("unknown switch ", printable(word),
       guess.empty() ? "." : cat("; did you mean -", guess, '?'),
       " Use -help to list the switches, or put -- before an operand or file name that starts with "
       "a dash");
}

/// As in grep, a number can be attached to a one-letter switch. This returns the 3 of -A3.
std::string_view attached_number(std::string_view word, const Switch& known) {
  word.remove_prefix(word.find_first_not_of('-'));
  const bool has_one = known.values == "N" && word.substr(0, 1) == known.name && word.size() > 1 &&
                       ascii::is_digit(word[1]);
  return has_one ? word.substr(1) : "";
}

}  // namespace

bool is_switch(std::string_view word) {
  const size_t dashes = word.find_first_not_of('-');
  return (dashes == 1 || dashes == 2) && ascii::is_alpha(word[dashes]);
}

const Switch& find_switch(std::string_view word, std::span<const Switch> known,
                          std::span<const std::string_view> refused) {
  const std::string_view name = word.substr(0, word.find('=')).substr(word.find_first_not_of('-'));
  const auto found = std::find_if(known.begin(), known.end(), [&](const Switch& one) {
    return one.name == name || !attached_number(word, one).empty();
  });
  if (found == known.end()) refuse(word, name, {known.begin(), known.end()}, refused);
  return *found;
}

void GivenSwitches::read(Words& words, const Switch& declared) {
  const std::string_view word = take(words);
  const std::string_view name = declared.name;
  if (!has(name)) {
    declared_.push_back(declared);
  } else if (declared.repeats == Repeats::kRefused) {
    fail('-', name, " can be used only once; combine the values into one list, as in -", name,
         " 1,3");
  }
  GivenSwitch given{name, {}};
  const size_t wanted = words_of(declared.values).size();
  const size_t equals = word.find('=');
  if (const std::string_view number = attached_number(word, declared); !number.empty()) {
    given.values.emplace_back(number);
  } else if (equals != std::string_view::npos) {
    given.values.emplace_back(word.substr(equals + 1));
  }
  if (given.values.size() > wanted) fail('-', name, " does not take a value");
  if (given.values.size() + words.size() < wanted)
    fail("missing value for -", name, "; expected -", name, ' ', declared.values);
  while (given.values.size() < wanted) given.values.push_back(take(words));
  add(std::move(given));
}

bool GivenSwitches::has(std::string_view name) const {
  return std::any_of(all_.begin(), all_.end(),
                     [name](const GivenSwitch& given) { return given.name == name; });
}

std::optional<std::string> GivenSwitches::value(std::string_view name) const {
  const auto found = std::find_if(all_.rbegin(), all_.rend(),
                                  [name](const GivenSwitch& given) { return given.name == name; });
  if (found == all_.rend()) return std::nullopt;
  return found->values.front();
}

void GivenSwitches::check() const {
  for (const Switch& one : declared_) {
    for (const std::string_view other : words_of(one.excludes)) {
      if (has(other))
        fail('-', one.name, " and -", other, " cannot be used together; remove one of them");
    }
    const std::vector<std::string_view> needs = words_of(one.needs);
    if (!needs.empty() &&
        std::none_of(needs.begin(), needs.end(), [&](auto other) { return has(other); }))
      fail('-', one.name, " requires -", needs.front());
  }
}

}  // namespace tstr
