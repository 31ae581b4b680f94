// Writes man/ and completions/ from cli/manual/templates, replacing each @NAME@ with generated
// text. The arguments are the source directory and, if the output goes elsewhere, the output
// directory.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "help.h"
#include "manual/manual.h"
#include "ops/replace/map.h"

namespace fs = std::filesystem;

namespace {

std::string read_file(const fs::path& path) {
  std::ifstream file(path);
  file.exceptions(std::ios::failbit);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 2) throw std::invalid_argument("usage: tstr-manuals SOURCE_FOLDER [OUTPUT_FOLDER]");
  tstr::cli::Parts parts{{"VERSION", std::string(tstr::cli::kVersion)},
                         {"NOTE", "Made from cli/manual by ./dev manuals; make changes there."}};
  const fs::path templates = fs::path(argv[1]) / "cli/manual/templates";
  parts["SH WALK"] = read_file(templates / "walk.sh");
  tstr::cli::add_man_parts(parts);
  tstr::cli::add_completion_parts(parts);
  tstr::ops::Mapping mapping;
  for (auto& [name, text] : parts) {
    if (text.ends_with('\n')) text.pop_back();
    mapping.emplace_back('@' + name + '@', text);
  }
  const tstr::Edit fill = tstr::ops::map(std::move(mapping), {});

  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(templates)) {
    if (entry.path().extension() != ".in") continue;
    const fs::path target =
        argv[argc - 1] / entry.path().lexically_relative(templates).replace_extension();
    fs::create_directories(target.parent_path());
    tstr::Buffer scratch;
    std::ofstream file(target);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file << fill.apply(read_file(entry.path()), scratch).text << std::flush;
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
