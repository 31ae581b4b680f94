#include "awk_options.h"

#include <unistd.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>
#include <optional>

#include "util/message.h"

namespace tstr::cli {
namespace {

constexpr auto kAwkOptions = std::to_array<Option>({
    {'F', "field-separator", "FS", "split fields at FS, a character or a regular expression"},
    {'v', "assign", "NAME=VALUE", "set a variable before the program starts"},
    {'f', "file", "FILE", "add the code in FILE to the program"},
    {'e', "source", "PROGRAM", "add PROGRAM to the program"},
    {'i', "include", "FILE",
     "add a library to the program, once; -i inplace edits each input file in place, atomically"},
    {'k', "csv", "", "read CSV, in which quoted fields can contain commas and newlines"},
    {'b', "characters-as-bytes", "", "treat each byte as a character, whatever the locale"},
    {'S', "sandbox", "", "refuse system(), pipes and redirections"},
    {'r', "re-interval", "", "accepted, but has no effect"},
    {'W', "", "NAME", "same as --NAME; -W interactive is accepted, but has no effect"},
    {'h', "help", "", "print the help"},
    {'V', "version", "", "print the version"},
    {0, "diff", "",
     "print the changes that -i inplace would make as a unified diff, without making them"},
    {0, "explain", "", "print the equivalent tstr command, without reading any input"},
    {0, "jobs", "N", "use up to N threads; by default, tawk chooses the number"},
    {0, "explain-jobs", "", "say whether the program can use several threads, and if not, why not"},
});

/// The help of each of these names the feature.
constexpr auto kUnsupportedOptions = std::to_array<Option>({
    {'c', "traditional", "", "turning off gawk's extensions"},
    {'C', "copyright", "", "gawk's copyright notice"},
    {'d', "dump-variables", "", "dumping the variables"},
    {'D', "debug", "", "the debugger"},
    {'E', "exec", "", "a script that takes no options"},
    {'g', "gen-pot", "", "gettext"},
    {'I', "trace", "", "tracing"},
    {'l', "load", "", "loading extensions"},
    {'L', "lint", "", "lint checking"},
    {'M', "bignum", "", "arbitrary precision"},
    {'n', "non-decimal-data", "", "reading octal and hexadecimal input"},
    {'N', "use-lc-numeric", "", "the locale's decimal separator"},
    {'o', "pretty-print", "", "pretty printing"},
    {'O', "optimize", "", "controlling the optimizer"},
    {'p', "profile", "", "the profiler"},
    {'P', "posix", "", "turning off gawk's extensions"},
    {'s', "no-optimize", "", "controlling the optimizer"},
    {'t', "lint-old", "", "lint checking"},
});

bool looks_like_option(std::string_view word) { return word.size() > 1 && word[0] == '-'; }

class AwkOptionReader {
 public:
  AwkCommandLine read(Words words) && {
    std::vector<std::string> operands = parse(words);
    if (!operands.empty() && operands[0] == "--") {
      operands.erase(operands.begin());
    } else if (!operands.empty() && looks_like_option(operands[0])) {
      refuse_if_unsupported(operands[0]);
      // As in gawk, a script that is run with -f gets the options that tawk does not know.
      const auto unknown = std::find(words.begin(), words.end(), operands[0]);
      if (!has_program_ || unknown == words.end())
        fail("unknown option ", printable(operands[0]), "; run tawk --help to list the options");
      operands.assign(unknown, words.end());
      line_ = {};
      parse({words.begin(), unknown});
    }
    if (line_.needs_program() && !has_program_) {
      if (operands.empty())
        fail("missing program; use tawk 'PROGRAM' [FILE...], or run tawk --help");
      add_part(awk::ProgramPart::Kind::kText, operands[0]);
      operands.erase(operands.begin());
    }
    line_.options.operands = std::move(operands);
    return std::move(line_);
  }

 private:
  /// Declaring every option would take much of a short run, so this skips those that no word has.
  void declare_options(Words words) {
    app_.emplace();
    // The options end at the first word that is not one.
    app_->prefix_command()->set_help_flag();
    for (const Option& option : kAwkOptions) {
      const auto may_name_it = [&](const std::string& word) {
        return looks_like_option(word) &&
               (word[1] == '-' || word.find(option.letter) != std::string::npos);
      };
      if (std::none_of(words.begin(), words.end(), may_name_it)) continue;
      const std::string names = option.letter == 0    ? cat("--", option.name)
                                : option.name.empty() ? cat('-', option.letter)
                                                      : cat('-', option.letter, ",--", option.name);
      if (option.value.empty()) {
        app_->add_flag_callback(names, [this, &option] { apply(option, ""); })->trigger_on_parse();
      } else {
        app_->add_option_function<std::string>(
                names, [this, &option](const std::string& value) { apply(option, value); })
            ->trigger_on_parse();
      }
    }
  }

  /// Returns the words that are not options.
  std::vector<std::string> parse(Words words) {
    if (words.empty() || !looks_like_option(words[0])) return {words.begin(), words.end()};
    declare_options(words);
    std::vector<std::string> reversed;
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
      // CLI11 would take the next word as the value of this.
      if (*word == "--field-separator=") {
        reversed.insert(reversed.end(), {"", "-F"});
      } else {
        reversed.push_back(*word);
      }
    }
    try {
      app_->parse(std::move(reversed));
    } catch (const CLI::ParseError& error) {
      if (looks_like_option(words.back()))
        fail(printable(words.back()), " needs a value; run tawk --help to list the options");
      fail(error.what());
    }
    return app_->remaining();
  }

  static void refuse_if_unsupported(std::string_view word) {
    for (const Option& option : kUnsupportedOptions) {
      if (word[1] == option.letter || word.substr(0, word.find('=')) == cat("--", option.name))
        fail(printable(word), " (", option.help, ") is not supported; use gawk for this");
    }
  }

  void add_part(awk::ProgramPart::Kind kind, const std::string& text) {
    line_.options.parts.push_back({kind, text});
    has_program_ |= kind != awk::ProgramPart::Kind::kInclude;
  }

  void apply(const Option& option, const std::string& value) {
    using Kind = awk::ProgramPart::Kind;
    awk::Options& options = line_.options;
    switch (option.letter) {
      case 'F': return options.assignments.push_back({"FS", value});
      case 'v': return add_assignment(value);
      case 'f': return add_part(Kind::kFile, value);
      case 'e': return add_part(Kind::kText, value);
      case 'i': return add_library(value);
      case 'W': return apply_by_name(value);
      case 'k': options.reads_csv = true; return;
      case 'b': line_.uses_bytes = true; return;
      case 'S': options.is_sandboxed = true; return;
      case 'h': line_.task = AwkCommandLine::Task::kHelp; return;
      case 'V': line_.task = AwkCommandLine::Task::kVersion; return;
      default: break;
    }
    if (option.name == "diff") options.shows_diff = true;
    if (option.name == "jobs") options.threads = thread_count(cat("--jobs=", value));
    if (option.name == "explain") line_.task = AwkCommandLine::Task::kExplain;
    if (option.name == "explain-jobs") line_.task = AwkCommandLine::Task::kExplainJobs;
  }

  void add_library(const std::string& name) {
    // These look like sed's -i 'PROGRAM' and -i.bak.
    const bool is_like_sed = name.find_first_of("{$") != std::string::npos ||
                             (name.starts_with('.') && name.find('/') == std::string::npos);
    if (is_like_sed && access(name.c_str(), F_OK) != 0)
      fail(
          "-i takes the name of a library, but got ", quote(name),
          "; to edit files in place, use -i inplace, and add -v inplace::suffix=.bak for a backup");
    add_part(awk::ProgramPart::Kind::kInclude, name);
  }

  void add_assignment(const std::string& word) {
    const std::optional<awk::Assignment> assignment = awk::as_assignment(word);
    if (!assignment)
      fail("-v needs NAME=VALUE, where NAME is made of letters, digits and underscores, but got ",
           quote(word));
    line_.options.assignments.push_back(*assignment);
  }

  void apply_by_name(const std::string& word) {
    if (word == "interactive") return;
    const size_t equals = std::min(word.find('='), word.size());
    for (const Option& option : kAwkOptions) {
      if (equals > 0 && option.name == word.substr(0, equals) &&
          option.value.empty() == (equals == word.size()))
        return apply(option, word.substr(std::min(equals + 1, word.size())));
    }
    refuse_if_unsupported("--" + word);
    fail("unknown option -W ", printable(word), "; run tawk --help to list the options");
  }

  std::optional<CLI::App> app_;
  AwkCommandLine line_;
  bool has_program_ = false;
};

}  // namespace

std::span<const Option> awk_options() { return kAwkOptions; }

AwkCommandLine parse_awk_command_line(Words words) { return AwkOptionReader().read(words); }

}  // namespace tstr::cli
