// Holds the sources to what docs/architecture.md says of their layout.
#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "support/shell.h"

namespace tstr::testing {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> lines_of(const fs::path& path) {
  std::vector<std::string> lines;
  std::istringstream text(read_file(kSourceDir / path));
  for (std::string line; std::getline(text, line);) lines.push_back(line);
  return lines;
}

std::vector<fs::path> sources() {
  std::vector<fs::path> paths;
  for (const char* const top : {"cli", "src"}) {
    for (const auto& entry : fs::recursive_directory_iterator(kSourceDir / top)) {
      if (entry.path().extension() == ".h" || entry.path().extension() == ".cpp")
        paths.push_back(entry.path().lexically_relative(kSourceDir));
    }
  }
  return paths;
}

/// The row of the table that names the directory of `path`, counted from the top; -1 if none does.
ptrdiff_t row_of(const fs::path& path) {
  static const std::vector<std::string> doc = lines_of("docs/architecture.md");
  const std::string directory =
      *path.begin() == "cli" ? "cli" : "src/" + (++path.begin())->string();
  const auto row = std::find_if(doc.begin(), doc.end(), [&](const std::string& line) {
    return line.starts_with("| `" + directory + "` |");
  });
  return row == doc.end() ? -1 : row - doc.begin();
}

TEST(Layout, NoIncludePointsUpTheTable) {
  const std::string directive = "#include \"";
  size_t includes = 0;
  for (const fs::path& path : sources()) {
    EXPECT_GE(row_of(path), 0) << path;
    for (const std::string& line : lines_of(path)) {
      if (!line.starts_with(directive) || line.starts_with(directive + "tstr/")) continue;
      const std::string name = line.substr(directive.size(), line.rfind('"') - directive.size());
      const fs::path top = fs::exists(kSourceDir / "src" / name) ? "src" : "cli";
      EXPECT_GE(row_of(top / name), row_of(path)) << path << ": " << line;
      ++includes;
    }
  }
  EXPECT_GT(includes, 300U);
}

TEST(Layout, EveryHeaderOpensWithWhatItIsFor) {
  for (const fs::path& path : sources())
    EXPECT_TRUE(path.extension() != ".h" || lines_of(path).front().starts_with("// ")) << path;
}

}  // namespace
}  // namespace tstr::testing
