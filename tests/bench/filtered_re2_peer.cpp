// The benchmark's peer for sets of patterns: a plain program that uses FilteredRE2 as its manual
// describes, on one thread. It prints the lines of standard input that match any pattern in a file.
// FilteredRE2 leaves the search for atoms to its caller, so this borrows tstr's keyword scanner.
#include <re2/filtered_re2.h>

#include <fstream>
#include <iostream>

#include "text/keywords.h"

int main(int argc, char** argv) {
  const std::span arguments(argv, static_cast<size_t>(argc));
  std::ifstream patterns(arguments.back());
  re2::FilteredRE2 filter(3);
  for (std::string pattern; std::getline(patterns, pattern);) {
    int id = 0;
    if (filter.Add(pattern, RE2::DefaultOptions, &id) != RE2::NoError) return 2;
  }
  std::vector<std::string> atoms;
  filter.Compile(&atoms);
  tstr::Keywords keywords(atoms, {.folding = tstr::Folding::kSimple, .longest = true});

  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);
  std::vector<int> found;
  for (std::string line; std::getline(std::cin, line); found.clear()) {
    keywords.for_each_overlapping(line, [&](size_t /*begin*/, uint32_t atom) {
      found.push_back(static_cast<int>(atom));
      return tstr::Keywords::Next::kAnyKey;
    });
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    if (filter.FirstMatch(line, found) >= 0) std::cout << line << '\n';
  }
}
