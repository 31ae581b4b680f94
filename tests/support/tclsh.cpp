#include "support/tclsh.h"

#include <sstream>
#include <stdexcept>

#include "support/shell.h"
#include "text/ascii.h"

namespace tstr::testing {

std::string to_hex(std::string_view bytes) {
  std::string hex;
  for (const char c : bytes)
    hex += {ascii::hex_digit(byte_of(c) >> 4U), ascii::hex_digit(byte_of(c))};
  return hex;
}

std::vector<std::string> from_hex_lines(const std::string& lines) {
  std::vector<std::string> texts;
  std::istringstream stream(lines);
  for (std::string line; std::getline(stream, line);) {
    std::string& bytes = texts.emplace_back();
    for (size_t at = 0; at + 1 < line.size(); at += 2) {
      bytes +=
          static_cast<char>(ascii::digit_value(line[at]) * 16 + ascii::digit_value(line[at + 1]));
    }
  }
  return texts;
}

std::vector<std::string> ask_tclsh(const std::vector<std::vector<std::string>>& commands,
                                   const std::string& procedures) {
  std::string questions;
  for (const std::vector<std::string>& words : commands) {
    for (const std::string& word : words) questions += "{" + to_hex(word) + "} ";
    questions += '\n';
  }
  const Scratch scratch;
  scratch.write("ask.tcl", procedures + R"(
    while {[gets stdin line] >= 0} {
      set words [lmap hex $line {encoding convertfrom utf-8 [binary decode hex $hex]}]
      if {[catch {{*}$words} answer]} {set answer ERROR}
      puts [binary encode hex [encoding convertto utf-8 $answer]]
    })");
  const Ran ran = scratch.run({"tclsh8.6", "ask.tcl"}, questions);
  std::vector<std::string> answers = from_hex_lines(ran.out);
  if (answers.size() != commands.size())
    throw std::runtime_error("tclsh stopped early: " + ran.err);
  return answers;
}

}  // namespace tstr::testing
