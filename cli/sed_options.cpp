#include "sed_options.h"

#include <getopt.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "util/shell_word.h"

namespace tstr::cli {
namespace {

/// GNU's options come first. The others cannot be abbreviated, so GNU's abbreviations stay unique.
constexpr size_t kGnuOptions = 19;
constexpr auto kOptions = std::to_array<Option>({
    {'n', "quiet", "", "do not print each line automatically"},
    {0, "silent", "", "same as -n"},
    {'e', "expression", "SCRIPT", "add SCRIPT to the commands to run"},
    {'f', "file", "FILE", "add the script in FILE to the commands to run"},
    {'E', "regexp-extended", "", "use extended regular expressions"},
    {'r', "", "", "same as -E"},
    {'i', "in-place", "[SUFFIX]",
     "edit each FILE in place, atomically; with SUFFIX, keep a backup with SUFFIX added to its "
     "name"},
    {'s', "separate", "", "treat each FILE separately for line numbers, $ and ranges"},
    {'z', "null-data", "", "read and write lines that end in NUL"},
    {0, "zero-terminated", "", "same as -z"},
    {'u', "unbuffered", "", "read and write one line at a time"},
    {'l', "line-length", "N",
     "wrap the output of the l command at N columns; the default is 70, and 0 turns wrapping off"},
    {0, "posix", "", "turn off the GNU extensions"},
    {0, "sandbox", "", "reject the r, R, w and W commands"},
    {0, "follow-symlinks", "",
     "symbolic links are always followed, so this option only makes tsed stop if a FILE is "
     "missing"},
    {'b', "binary", "", "accepted, but has no effect"},
    {0, "debug", "", "not supported; use --explain instead"},
    {0, "help", "", "print the help"},
    {0, "version", "", "print the version"},
    {0, "diff", "", "print the changes that -i would make as a unified diff, without making them"},
    {0, "explain", "", "print the equivalent tstr command, without reading any input"},
    {0, "jobs", "N", "use N threads; by default, tsed chooses the number"},
});

/// Uses getopt_long(), as GNU sed does, because no other parser has the same abbreviations,
/// attached optional values (-i.bak) and support for POSIXLY_CORRECT.
class OptionReader {
 public:
  explicit OptionReader(Words words) : words_(words.begin(), words.end()) {
    words_.insert(words_.begin(), "tsed");
    for (std::string& word : words_) arguments_.push_back(word.data());
    for (size_t i = 0; i < kGnuOptions; ++i) {
      const auto& [letter, name, value, help] = kOptions[i];
      const int takes = value.empty()            ? no_argument
                        : value.starts_with('[') ? optional_argument
                                                 : required_argument;
      if (letter != 0) letters_ += letter + std::string(static_cast<size_t>(takes), ':');
      if (!name.empty())
        names_.push_back({name.data(), takes, nullptr, kFirstNumber + static_cast<int>(i)});
    }
    names_.emplace_back();
  }

  SedCommandLine read() && {
    if (std::getenv("POSIXLY_CORRECT") != nullptr)
      line_.dialect.posix = sed::Dialect::Posix::kCorrect;
    optind = 0;
    const auto count = static_cast<int>(arguments_.size());
    for (int code = 0;
         line_.task < Task::kHelp && (code = getopt_long(count, arguments_.data(), letters_.c_str(),
                                                         names_.data(), nullptr)) != -1;) {
      const std::string_view word = arguments_[static_cast<size_t>(optind) - 1];
      if (code == ':') fail(printable(word), " needs a value");
      if (code == '?') {
        read_own(word);
        continue;
      }
      const Option& option =
          code >= kFirstNumber
              ? kOptions[static_cast<size_t>(code - kFirstNumber)]
              : *std::find_if(kOptions.begin(), kOptions.end(),
                              [&](const Option& one) { return one.letter == code; });
      apply(option, optarg == nullptr ? "" : optarg);
      if (code == 'i' && optarg == nullptr && optind < count)
        after_bare_i_ = arguments_[static_cast<size_t>(optind)];
    }
    if (line_.task < Task::kHelp) take_operands({arguments_.begin() + optind, arguments_.end()});
    return std::move(line_);
  }

 private:
  using Task = SedCommandLine::Task;
  static constexpr int kFirstNumber = 256;

  void apply(const Option& option, const std::string& value) {
    sed::Options& options = line_.options;
    if (option.letter == 'e')
      line_.script.add(cat("expression ", line_.script.parts().size() + 1), value);
    if (option.letter == 'f') line_.script.add(printable(value), read_script_file(value));
    if (option.letter == 'l') options.line_width = std::strtoul(value.c_str(), nullptr, 10);
    if (option.letter == 'i') options.backup = value;
    if (option.letter == 'z' || option.name == "zero-terminated") line_.dialect.terminator = '\0';
    line_.quiet |= option.letter == 'n' || option.name == "silent";
    line_.dialect.extended |= option.letter == 'E' || option.letter == 'r';
    line_.dialect.sandbox |= option.name == "sandbox";
    options.in_place |= option.letter == 'i';
    options.separate |= option.letter == 's';
    options.stops_at_missing_file |= option.name == "follow-symlinks";
    options.unbuffered |= option.letter == 'u';
    if (option.name == "posix") line_.dialect.posix = sed::Dialect::Posix::kStrict;
    if (option.name == "help") line_.task = Task::kHelp;
    if (option.name == "version") line_.task = Task::kVersion;
    if (option.name == "debug")
      fail("--debug is not supported; use --explain to see what a script does");
  }

  void read_own(std::string_view word) {
    if (optopt == 'h') {
      line_.task = Task::kHelp;
    } else if (optopt != 0 && optopt < kFirstNumber) {
      fail("unknown option -", printable(std::string{static_cast<char>(optopt)}),
           "; run tsed --help to list the options");
    } else if (word == "--diff") {
      line_.options.diff = true;
    } else if (word == "--explain") {
      line_.task = Task::kExplain;
    } else if (word.starts_with("--jobs")) {
      line_.options.threads = thread_count(word);
    } else {
      fail("unknown or ambiguous option ", printable(word),
           "; run tsed --help to list the options");
    }
  }

  void take_operands(std::vector<const char*> operands) {
    // Accept BSD's -i ''. GNU sed would treat the '' as a missing file, or as an empty script.
    const auto empty = std::find(operands.begin(), operands.end(), after_bare_i_);
    if (empty != operands.end() && **empty == '\0') {
      const bool is_script = line_.script.parts().empty() && empty == operands.begin();
      if (!is_script || (operands.size() > 1 && access(operands[1], F_OK) != 0))
        operands.erase(empty);
    }
    if (std::ranges::find(operands, after_bare_i_) != operands.end())
      check_for_backup_suffix(operands.front());
    if (line_.script.parts().empty()) {
      if (operands.empty()) fail("missing script; use tsed SCRIPT [FILE...], or run tsed --help");
      line_.script.add("expression 1", operands.front());
      operands.erase(operands.begin());
    }
    line_.options.files.assign(operands.begin(), operands.end());
  }

  /// BSD's -i .bak gives an invalid script here, or else a missing file.
  void check_for_backup_suffix(const char* first_operand) {
    const std::string_view word = after_bare_i_;
    if (!word.starts_with('.') || word.find('/') != std::string_view::npos) return;
    const std::string message =
        cat("a backup suffix must be attached to -i, with no space; write -i", shell_word(word));
    if (line_.script.parts().empty() && after_bare_i_ == first_operand) fail(message);
    if (access(after_bare_i_, F_OK) != 0) line_.warning = message;
  }

  std::vector<std::string> words_;
  std::vector<char*> arguments_;
  std::string letters_ = ":";
  std::vector<option> names_;
  const char* after_bare_i_ = nullptr;
  SedCommandLine line_;
};

}  // namespace

std::span<const Option> sed_options() { return kOptions; }

SedCommandLine parse_sed_command_line(Words words) { return OptionReader(words).read(); }

}  // namespace tstr::cli
