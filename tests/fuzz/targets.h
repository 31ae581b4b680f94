// A function for each parser that takes any bytes. Error is the parser's right; anything else that
// is thrown, and any crash, is a finding.
#pragma once

#include <span>
#include <string_view>

namespace tstr::fuzz {

struct Target {
  std::string_view name;
  void (*parse)(std::string_view input);

  void run(std::string_view input) const;
};

std::span<const Target> targets();

}  // namespace tstr::fuzz
