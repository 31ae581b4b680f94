// Reading the examples out of the docs and the transcripts.
#pragma once

#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "support/shell.h"

namespace tstr::testing {

struct FencedBlock {
  std::string language;
  std::string place;  ///< FILE:LINE.
  std::vector<std::string> lines;

  std::string text() const {
    std::string joined;
    for (const std::string& line : lines) joined += line + '\n';
    return joined;
  }
};

/// The fenced blocks of a file in the project. The default fences are Markdown's.
inline std::vector<FencedBlock> fenced_blocks(const std::string& path,
                                              std::string_view open = "```",
                                              std::string_view close = "```") {
  std::vector<FencedBlock> blocks;
  std::istringstream text(read_file(kSourceDir / path));
  bool is_inside = false;
  size_t number = 0;
  for (std::string line; std::getline(text, line);) {
    ++number;
    if (line.starts_with(is_inside ? close : open)) {
      is_inside = !is_inside;
      if (is_inside)
        blocks.push_back({line.substr(open.size()), path + ":" + std::to_string(number), {}});
    } else if (is_inside) {
      blocks.back().lines.push_back(line);
    }
  }
  return blocks;
}

}  // namespace tstr::testing
