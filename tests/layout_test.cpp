// Checks the rules in docs/architecture.md that the build itself cannot enforce.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <regex>
#include <sstream>

#include "command/operation_list.h"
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

/// The first two groups of each line that matches.
std::map<std::string, std::string> pairs_in(const fs::path& path, const std::regex& pattern) {
  std::map<std::string, std::string> pairs;
  for (const std::string& line : lines_of(path)) {
    if (std::smatch match; std::regex_match(line, match, pattern)) pairs[match[1]] = match[2];
  }
  return pairs;
}

TEST(Layout, TheDocsListTheLayersOfTheBuild) {
  auto built = pairs_in("CMakeLists.txt", std::regex(R"(tstr_add_layer\((\w+)(?: USES )?(.*)\))"));
  for (auto& [layer, uses] : built)
    uses = uses.empty() ? "nothing" : std::regex_replace(uses, std::regex(" "), ", ");
  EXPECT_EQ(pairs_in("docs/architecture.md", std::regex(R"(\| `src/(\w+)` \| .* \| (.*) \|)")),
            built);
  for (const auto& entry : fs::directory_iterator(kSourceDir / "src"))
    EXPECT_TRUE(built.contains(entry.path().filename())) << entry.path();
}

TEST(Layout, NoDirectoryIsCrowded) {
  std::map<fs::path, size_t> headers;
  for (const fs::path& path : sources())
    headers[path.parent_path()] += path.extension() == ".h" ? 1U : 0U;
  for (const auto& [directory, count] : headers) EXPECT_LE(count, 15U) << directory;
}

TEST(Layout, OnlyTheCommandLayerNamesASwitch) {
  std::set<std::string, std::less<>> names;
  for (const Task& task : tasks()) {
    for (const Declaration& operation : task.operations) {
      // A single letter is too often an option of another program, or a negative number.
      for (const Switch& one : with_shared_switches(own_switches_of(operation)))
        if (one.name.size() > 1) names.emplace(one.name);
    }
  }
  ASSERT_TRUE(names.contains("inplace"));
  const std::regex command_layer("(cli|src/(command|advice|explain|library))/.*");
  const std::regex word(R"([ "`]-([a-z][a-z-]+))");
  for (const fs::path& path : sources()) {
    if (std::regex_match(path.string(), command_layer)) continue;
    for (const std::string& line : lines_of(path)) {
      const size_t text = std::min({line.find('"'), line.find("//"), line.size()});
      for (std::sregex_iterator
               match(line.begin() + static_cast<ptrdiff_t>(text), line.end(), word),
           end;
           match != end; ++match)
        EXPECT_FALSE(names.contains(match->str(1))) << path << ": " << line;
    }
  }
}

TEST(Layout, EveryHeaderOpensWithWhatItIsFor) {
  for (const fs::path& path : sources())
    EXPECT_TRUE(path.extension() != ".h" || lines_of(path).front().starts_with("// ")) << path;
}

}  // namespace
}  // namespace tstr::testing
