#include "sed/side_files.h"

#include <fcntl.h>
#include <unistd.h>

namespace tstr::sed {
namespace {

/// Input takes - for standard input, but to the r command it is a file name.
std::string as_input(const std::string& path) {
  return path == "/dev/stdin" ? "-" : path == "-" ? "./-" : path;
}

auto with_path_in_errors(const std::string& path, auto action) {
  try {
    return action();
  } catch (const SystemError& error) {
    throw SystemError(cat("cannot write to ", printable(path)), error.number());
  }
}

}  // namespace

SideFiles::SideFiles(const Script& script, Output& standard_output, const FileSet& printed_to,
                     bool is_dry)
    : dialect_(script.dialect), printed_to_(printed_to), written_(printed_to) {
  for (const Command& command : script.commands) {
    const std::string& path = command.text;
    if (!command.writes_file() || outputs_.contains(path)) continue;
    Output::Write write = [](std::string_view /*bytes*/) {};
    if (path == "/dev/stdout" && !is_dry) {
      write = [&standard_output](std::string_view bytes) { standard_output.bytes(bytes); };
    } else if (!is_dry) {
      const File& file = files_[path] = with_path_in_errors(path, [&] {
        return path == "/dev/stderr" ? File::duplicate(STDERR_FILENO)
                                     : File::open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
      });
      written_.add_descriptor(file.descriptor());
      write = [&file, &path](std::string_view bytes) {
        with_path_in_errors(path, [&] { file.write(bytes); });
      };
    }
    outputs_.try_emplace(path, dialect_, path.starts_with("/dev/"), std::move(write));
  }
}

void SideFiles::copy(const std::string& path, Output& to) {
  flush();
  const std::string source = as_input(path);
  to.end_line();
  for (Input input({&source, 1}, dialect_, false, {.outputs = &printed_to_}); input.has_more();
       input.skip(input.buffered().size()))
    to.text(input.buffered());
}

std::optional<std::string> SideFiles::next_line(const std::string& path) {
  flush();
  auto& [source, input] = inputs_[path];
  if (!input)
    input.emplace(std::span(&(source = as_input(path)), 1), dialect_, false, Input::Hooks());
  if (!input->has_more()) return std::nullopt;
  Buffer line;
  if (input->append_line(line)) line.append(dialect_.terminator);
  return line.str();
}

void SideFiles::flush() {
  for (auto& [path, output] : outputs_) output.flush();
}

void SideFiles::close() {
  flush();
  for (auto& entry : files_) with_path_in_errors(entry.first, [&] { entry.second.close(); });
}

}  // namespace tstr::sed
