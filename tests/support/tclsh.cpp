#include "support/tclsh.h"

#include <sstream>
#include <stdexcept>

#include "simd/ascii.h"
#include "support/shell.h"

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
  scratch.write("answer.tcl", procedures + R"(
    fconfigure stdout -buffering line
    while {[gets stdin line] >= 0} {
      set words [lmap hex $line {encoding convertfrom utf-8 [binary decode hex $hex]}]
      if {[catch {{*}$words} answer]} {
        if {[lindex $errorCode 1] in {REG_ETOOBIG REG_ESPACE}} exit
        set answer ERROR
      }
      puts [binary encode hex [encoding convertto utf-8 $answer]]
    })");
  // tclsh's matcher loops for ever on a few patterns, so another tclsh watches it.
  scratch.write("ask.tcl", R"(
    proc start {} {
      set ::oracle [open "|tclsh8.6 answer.tcl" r+]
      fconfigure $::oracle -buffering line
      fileevent $::oracle readable {set ::has_answer 1}
    }
    start
    while {[gets stdin line] >= 0} {
      puts $oracle $line
      set timer [after 2000 {set ::has_answer 0}]
      vwait ::has_answer
      after cancel $timer
      if {$has_answer && [gets $oracle answer] >= 0} {puts $answer; continue}
      puts [lindex $argv 0]
      catch {exec sh -c {kill -9 $0} [pid $oracle]}
      catch {close $oracle}
      start
    })");
  const Ran ran = scratch.run({"tclsh8.6", "ask.tcl", to_hex(kNoAnswer)}, questions);
  std::vector<std::string> answers = from_hex_lines(ran.out);
  if (answers.size() != commands.size())
    throw std::runtime_error("tclsh stopped early: " + ran.err);
  return answers;
}

}  // namespace tstr::testing
