// Rules for the files of -patterns and -rules.
#include <fcntl.h>

#include <array>

#include "advice/exp_text.h"
#include "advice/rule.h"
#include "io/decode/encoding.h"
#include "system/file.h"

namespace tstr::advice {
namespace {

std::vector<std::string> pattern_files(const AdviceContext& context) {
  std::vector<std::string> paths;
  for (const auto& [name, values] : context.call().switches.all()) {
    if (name == "patterns" || name == "f" || name == "rules") paths.push_back(values[0]);
  }
  return paths;
}

/// `cat rules | tregsub -rules -` leaves no input to work on.
MaybeFinding input_already_read(const AdviceContext& context) {
  const std::vector<std::string>& inputs = context.line().files;
  const bool reads_standard_input =
      inputs.empty() ? !context.has("s") : std::ranges::count(inputs, "-") > 0;
  if (!reads_standard_input || std::ranges::count(pattern_files(context), "-") == 0)
    return std::nullopt;
  return Finding(
      "the patterns are read from standard input, so no text is left there to work on; name an "
      "input file");
}

/// Returns nothing for a pipe, which cannot be read again.
std::string start_of_file(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  std::string start(size_t{1} << 20, '\0');
  start.resize(File::open(path, O_RDONLY).read_at(0, start));
  start.resize(utf8::complete_prefix(start));
  return start;
}

/// `-encoding latin1` is meant for the input, but it also applies to rules that are in UTF-8.
MaybeFinding utf8_in_other_encoding(const AdviceContext& context) {
  const std::optional<std::string>& name = context.options().encoding;
  if (!name || pattern_files(context).empty() || Encoding::named(*name).is_utf8())
    return std::nullopt;
  const bool is_wide = contains(*name, "-16") || contains(*name, "-32");
  for (const std::string& path : pattern_files(context)) {
    const std::string start = start_of_file(path);
    if (start.empty() || start.starts_with(utf8::kByteOrderMark) || !utf8::is_valid(start) ||
        (is_wide ? start.find('\0') != std::string::npos : utf8::is_ascii(start)))
      continue;
    return Finding(cat(printable(path),
                       " looks like UTF-8, but -encoding applies to it too, so it is "
                       "read as ",
                       printable(*name),
                       "; convert it to that encoding, or start it with a "
                       "byte-order mark"));
  }
  return std::nullopt;
}

/// One pattern with \r keeps the $ of all the others from matching before a CRLF.
MaybeFinding cr_blocks_other_patterns(const AdviceContext& context) {
  const std::vector<Exp>& patterns = context.facts().patterns;
  const auto with_cr = std::ranges::find_if(patterns, [](const Exp& exp) {
    return !exp.place.empty() && exp.regex.pattern().mentions_cr;
  });
  const auto needs_line_end = [](const Exp& exp) {
    return !exp.regex.pattern().mentions_cr && has_token(exp.regex.text(), "$");
  };
  if (with_cr == patterns.end() || context.has("csv") ||
      !(context.has("entire") || context.has("x") || std::ranges::any_of(patterns, needs_line_end)))
    return std::nullopt;
  if (!contains(context.sample().value_or(""), "\r\n")) return std::nullopt;
  return Finding(
      with_cr->place +
      "this pattern mentions a carriage return, so the CR of each CRLF is ordinary text, "
      "and the other patterns do not match at the end of a line; remove it, or write \\r?$ "
      "in the others");
}

}  // namespace

std::span<const Rule> pattern_file_rules() {
  static constexpr std::array kRules{
      Rule{Level::kSerious, utf8_in_other_encoding},
      Rule{Level::kWarning, input_already_read},
      Rule{Level::kWarning, cr_blocks_other_patterns},
  };
  return kRules;
}

}  // namespace tstr::advice
