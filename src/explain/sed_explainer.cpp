#include "explain/sed_explainer.h"

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "explain/chain_builder.h"
#include "regex/engines/group_order.h"
#include "sed/parser.h"
#include "value/list.h"

namespace tstr::sed {
namespace {

using Kind = Address::Kind;
using regex::Node;
using translate::Words;

bool is_numbered(const Address& address) {
  return address.kind != Kind::kNone && address.kind != Kind::kPattern &&
         address.kind != Kind::kFurther;
}
bool is_everywhere(const Command& command) {
  return command.first.kind == Kind::kNone && !command.negated;
}
bool has_only_numbers(const Command& command) {
  return is_numbered(command.first) && command.last.kind != Kind::kPattern;
}

/// Tcl allows an empty match right after another match, but sed does not.
bool can_match_right_after_match(const Node& root) {
  return root.min_length == 0 && root.max_length > 0;
}

class Explainer : translate::ChainBuilder {
 public:
  Explainer(const Script& script, const Options& options) : script_(script), options_(options) {}

  Words explain() && {
    const size_t end = script_.commands.size();
    while (next_ < end) add_next(end);
    if (script_.quiet && !has_printed_)
      throw ScriptError("with -n, the script prints nothing", SIZE_MAX);
    end_steps(script_.dialect.terminator == '\n' ? Words{} : Words{"-z"});
    if (options_.diff) words_.emplace_back("-diff");
    if (options_.diff || !options_.in_place) return std::move(words_);
    if (options_.backup.find_first_of("*/") != std::string::npos)
      throw ScriptError("tstr's -backup accepts only a suffix, not a name that contains * or /",
                        SIZE_MAX);
    words_.emplace_back(has_dropped_ ? "-inplace" : "-i");
    if (!options_.backup.empty()) words_.insert(words_.end(), {"-backup", options_.backup});
    return std::move(words_);
  }

 private:
  [[noreturn]] static void refuse(const Command& command, std::string_view why) {
    throw ScriptError(std::string(why), command.offset);
  }

  const Command* peek(size_t end, size_t ahead = 0) const {
    return next_ + ahead < end ? &script_.commands[next_ + ahead] : nullptr;
  }
  bool sees_bare(char name, size_t end, size_t ahead = 0) const {
    const Command* const command = peek(end, ahead);
    return command != nullptr && command->name == name && is_everywhere(*command) &&
           command->number.value_or(0) == 0 &&
           (!command->is_one_of("btT") || command->target == script_.commands.size());
  }

  /// An empty pattern can be resolved only if the previous pattern is sure to be the last one used.
  const Pattern& pattern(const Command& command, size_t number) {
    if (number == kLastPattern && last_pattern_ == kLastPattern)
      refuse(command, "the pattern that the empty pattern reuses depends on the input");
    if (number != kLastPattern) last_pattern_ = number;
    const Pattern& one = script_.patterns[last_pattern_];
    if (one.multiline && script_.dialect.terminator != '\n')
      refuse(command, "tstr has no equivalent of the M flag with -z");
    return one;
  }

  std::string exp(const Command& command, const Address& address) {
    const Pattern& one = pattern(command, address.number);
    return cat(one.nocase || one.multiline
                   ? cat("(?", one.nocase ? "i" : "", one.multiline ? "n" : "", ')')
                   : "",
               one.readable);
  }

  std::string bound(const Command& command, const Address& address) {
    if (is_numbered(address) && has_dropped_)
      refuse(command,
             "this address counts input lines, but tstr would count only the lines that earlier "
             "commands kept");
    if (address.kind == Kind::kLine || address.kind == Kind::kFurther)
      return cat(address.kind == Kind::kLine ? "" : "+", address.number);
    if (address.kind == Kind::kLast) return "end";
    if (address.kind != Kind::kPattern)
      refuse(command, "tstr has no equivalent of addresses that use ~");
    return translate::between_slashes(exp(command, address));
  }

  std::string list(const Command& command) {
    if (options_.files.size() > 1 && !options_.separate && !options_.in_place)
      refuse(command,
             "in sed, line numbers, $ and ranges continue from one file to the next, but in tstr "
             "they apply to each file separately");
    const auto& [first, last] = std::tie(command.first, command.last);
    if (last.kind == Kind::kPattern && last.number == kLastPattern && script_.patterns.size() > 1)
      refuse(command, "the pattern that the empty pattern reuses depends on the input");
    std::string text = bound(command, first);
    const bool is_single =
        last.kind == Kind::kNone || first.kind == Kind::kLast ||
        (first.kind == Kind::kLine && last.kind == Kind::kLine && last.number <= first.number);
    if (!is_single) text += ".." + bound(command, last);
    last_pattern_ = kLastPattern;
    return text;
  }

  static bool is_one_pattern(const Command& command) {
    return command.first.kind == Kind::kPattern && command.last.kind == Kind::kNone;
  }

  /// Adds a step that keeps the lines that the command selects, or those that it does not.
  void add_filter(const Command& command, bool selected, const std::string& more = "") {
    const bool inverts = selected == command.negated;
    if (command.first.kind == Kind::kNone && !inverts) return;
    Words step{is_one_pattern(command) ? "regexp" : "lines"};
    if (inverts) step.emplace_back("-v");
    add_operands(step, {command.first.kind == Kind::kNone ? "1..end"
                        : is_one_pattern(command)         ? exp(command, command.first)
                                                          : list(command) + more});
    add_step(step);
    can_fail_ |= is_one_pattern(command);
    has_dropped_ = true;
  }

  Words scope(const Command& command) {
    if (is_everywhere(command)) return {};
    if (is_one_pattern(command))
      return {command.negated ? "-unless" : "-where", exp(command, command.first)};
    if (!command.negated) return {"-lines", list(command)};
    const std::string lines = command.first.kind == Kind::kNone ? "" : list(command);
    if (lines != "1" && lines != "end") refuse(command, "tstr's -lines cannot be negated with !");
    return {"-lines", lines == "1" ? "2..end" : "1..end-1"};
  }

  /// Converts the replacement from Perl's syntax to Tcl's, or to a command if it only changes case.
  static Words subspec(const Command& command) {
    const std::string& perl = command.substitution.replacement;
    if (perl == "\\U${0}" || perl == "\\L${0}")
      return {"-command", perl[1] == 'U' ? "tstr toupper" : "tstr tolower"};
    std::string text;
    for (size_t at = 0; at < perl.size(); ++at) {
      if (perl[at] == '$') {
        text += perl[at + 2] == '0' ? "&" : cat('\\', perl[at + 2]);
        at += 3;
        continue;
      }
      if (perl[at] == '\\' && ascii::is_alpha(perl[++at]))
        refuse(command,
               "this case conversion requires -perl, which can change what the pattern matches");
      const char c = perl[at];
      if (c == '\0' || c == '\r')
        refuse(command, "the replacement contains a NUL or a carriage return");
      text += c == '\\' || c == '&'    ? std::string{'\\', c}
              : c == '\n' || c == '\t' ? printable({&c, 1})
                                       : std::string{c};
    }
    return {text};
  }

  /// Whether -all or -nth is needed.
  static bool counts_matches(const Command& command, const Pattern& one) {
    const Substitution& s = command.substitution;
    const Node& root = one.regex.pattern().root;
    if ((!s.all && s.nth == 1) || !can_match_right_after_match(root)) return s.all || s.nth > 1;
    if (s.nth == 1 && translate::is_anchored(root)) return false;
    if (s.nth > 1 || !s.replacement.empty())
      refuse(command,
             "this pattern can match the empty string right after another match; sed skips such a "
             "match, but tstr would replace it");
    return true;
  }

  void add_substitution(const Command& command, const Words& where, bool only) {
    const Substitution& s = command.substitution;
    if (command.writes_file())
      refuse(command, "tstr has no equivalent of writing to a file with w");
    const Pattern& one = pattern(command, s.pattern);
    const regex::Pattern& tree = one.regex.pattern();
    const bool has_open_rounds = any_node(tree.root, [](const Node& node) {
      return node.kind == Node::Kind::kRepeat && node.contents.group && node.min > 0 &&
             node.max > 1;
    });
    const Words replacement = subspec(command);
    const bool uses_groups =
        tree.root.contents.backref || replacement.back().find('\\') != std::string::npos;
    if (has_open_rounds && uses_groups &&
        (!regex::Program::can_run(tree.root) ||
         !groups_follow_backtracking(tree, regex::Alphabet(tree))))
      refuse(command,
             "a repeated group in this pattern could capture different text in tstr than in sed");
    Words step{"regsub"};
    if (counts_matches(command, one)) {
      if (s.all) step.emplace_back("-all");
      if (s.nth > 1) step.insert(step.end(), {"-nth", cat(s.nth)});
    }
    if (one.nocase) step.emplace_back("-nocase");
    if (one.multiline) step.emplace_back("-line");
    if (only) step.emplace_back("-only");
    step.insert(step.end(), replacement.begin(), replacement.end() - 1);
    add_operands(step, {one.readable, replacement.back()});
    step.insert(step.end(), where.begin(), where.end());
    add_step(step);
    can_fail_ |= only;
    has_dropped_ |= only;
  }

  void add_edit(const Command& command, const Words& where) {
    if (command.name == 's' && !command.substitution.prints)
      return add_substitution(command, where, false);
    if (command.name != 'y')
      refuse(command, cat("tstr has no equivalent of the ",
                          command.name == 's' ? "p flag" : cat(command.name, " command"),
                          " as it is used here"));
    Buffer mapping;
    for (const auto& [from, to] : command.translation) {
      if (from[0] == '\0' || to[0] == '\0' || to[0] == '\r')
        refuse(command, "the y command contains a NUL or a carriage return");
      append_list_element(mapping, from);
      append_list_element(mapping, to);
    }
    Words step{"map"};
    add_operands(step, {mapping.str()});
    step.insert(step.end(), where.begin(), where.end());
    add_step(step);
  }

  void add_quit(const Command& command) {
    if (options_.files.size() > 1)
      refuse(command,
             "q stops reading all the files, but tstr would apply the address to each file "
             "separately");
    if (command.negated || command.number.value_or(0) != 0)
      refuse(command, "tstr has no equivalent of q with ! or an exit status");
    if (command.first.kind == Kind::kLast) return;
    const std::string end = command.first.kind == Kind::kNone ? "1" : bound(command, command.first);
    add_step({"lines",
              end == "1" ? end : cat(command.first.kind == Kind::kPattern ? "0.." : "1..", end)});
    has_dropped_ = true;
  }

  /// Returns the list of lines at which `put` should act for this command's address.
  std::string place(const Command& command) {
    if (command.negated) refuse(command, "tstr put cannot negate an address with !");
    if (command.first.kind == Kind::kNone) return "/^/";
    if (is_one_pattern(command)) return bound(command, command.first);
    const bool replaces_rest = command.name == 'c' && command.first.kind == Kind::kLine &&
                               command.last.kind == Kind::kLast;
    if (command.last.kind != Kind::kNone && !replaces_rest)
      refuse(command, command.name == 'c' ? "tstr put -instead /A/../B/ is similar, but behaves "
                                            "differently if the end of the range is never found"
                                          : "this command adds text at every line of the range, "
                                            "but tstr put would add it only once");
    return list(command);
  }

  bool is_put_as_read(const std::string& path) const {
    std::error_code unknown;
    const auto is_edited = [&](const std::string& file) {
      return options_.in_place && std::filesystem::equivalent(file, path, unknown);
    };
    if (path == "-" || path.starts_with("/dev/") ||
        !std::filesystem::is_regular_file(path, unknown) ||
        std::any_of(options_.files.begin(), options_.files.end(), is_edited))
      return false;
    return std::filesystem::is_empty(path, unknown) ||
           std::ifstream(path).seekg(-1, std::ios::end).get() == '\n';
  }

  /// For a, i, c and r. Nothing may follow, as a later step would edit the added lines too.
  void add_put(const Command& command, const Command& address, std::string_view side) {
    if (next_ < script_.commands.size())
      refuse(script_.commands[next_],
             "a, i, c and r can be translated only as the last command of the script");
    if (script_.quiet || script_.dialect.terminator != '\n')
      refuse(command, "a, i, c and r cannot be translated with -n or -z");
    std::string text = command.text;
    Words step{"put"};
    if (command.name == 'r') {
      if (!is_put_as_read(text))
        refuse(command,
               "tstr put -file is equivalent to r only if the file exists, ends in a newline, and "
               "is not being edited");
      step.insert(step.end(), {"-file", text});
    } else {
      if (!text.ends_with('\n') || text.find_first_of("\r\0", 0, 2) != std::string::npos)
        refuse(command, "the text to add is empty, or contains a NUL or a carriage return");
      if (!text.ends_with("\n\n")) text.pop_back();
      add_operands(step, {text});
    }
    step.insert(step.end(), {std::string(side), place(address)});
    add_step(step);
  }

  /// Merges following commands of the same name into one list, if they address lines by number.
  std::string more_lines(const Command& command, size_t end) {
    std::string more;
    const auto joins = [&](const Command& one) {
      return one.name == command.name && !one.negated && has_only_numbers(one);
    };
    for (const Command* before = &command;
         joins(command) && peek(end) != nullptr && joins(*peek(end));
         before = &script_.commands[next_++]) {
      const Command& one = *peek(end);
      const size_t last =
          before->last.kind == Kind::kNone ? before->first.number : before->last.number;
      const bool is_after = before->first.kind == Kind::kLine && before->last.kind <= Kind::kLine &&
                            one.first.kind == Kind::kLine &&
                            one.first.number > std::max(last, before->first.number);
      // A line that is selected twice is printed twice, and one that is deleted opens no range.
      if (!is_after && (command.name == 'p' || one.last.kind != Kind::kNone)) break;
      more += ',' + list(one);
    }
    return more;
  }

  /// Translates the command that prints under -n. Only q may follow it.
  void add_print(const Command& command, size_t end) {
    add_filter(command, true, more_lines(command, end));
    if (command.name == 's') add_substitution(command, {}, true);
    has_printed_ = true;
    if (!sees_bare('q', end)) return;
    if (!is_everywhere(command) || command.name == 's')
      refuse(*peek(end), "tstr has no equivalent of the q command as it is used here");
    add_quit(script_.commands[next_++]);
  }

  void add_block(const Command& block, size_t end) {
    const size_t inner = block.target;
    if (next_ == inner) return;
    const Command& first = *peek(inner);
    if (script_.quiet && inner == end && end == script_.commands.size()) {
      add_filter(block, true);
      while (next_ < inner) add_next(inner);
      return;
    }
    if (inner - next_ == 2 && first.name == 'r' && is_everywhere(first) &&
        sees_bare('d', inner, 1)) {
      next_ = inner;
      return add_put(first, block, "-instead");
    }
    // Each step would test the address again, on lines that the previous step may have changed.
    if (inner - next_ > 1 && !has_only_numbers(block))
      refuse(block, "tstr has no equivalent of a block of several commands with this address");
    if (first.name == 'd' && is_everywhere(first) && inner - next_ == 1) {
      ++next_;
      return add_filter(block, false);
    }
    for (const Words where = scope(block); next_ < inner; ++next_) {
      if (!is_everywhere(*peek(inner)))
        refuse(*peek(inner), "tstr has no equivalent of an address inside a block");
      add_edit(*peek(inner), where);
    }
    last_pattern_ = kLastPattern;
  }

  void add_next(size_t end) {
    const bool ends_script = end == script_.commands.size() && next_ + 1 == end;
    if (ends_script && (sees_bare('t', end) || sees_bare('b', end)))
      return static_cast<void>(++next_);
    const Command& command = script_.commands[next_++];
    if (has_printed_)
      refuse(command, "tstr has no equivalent of a command that comes after the one that prints");
    has_substituted_ |= command.name == '{';
    if (command.name == '{') return add_block(command, end);
    if (command.name == 'd') return add_filter(command, false, more_lines(command, end));
    if (command.is_one_of("aicr"))
      return add_put(command, command,
                     command.name == 'i'   ? "-before"
                     : command.name == 'c' ? "-instead"
                                           : "-after");
    if (command.name == 'q' && ends_script && !script_.quiet) return add_quit(command);
    if (script_.quiet &&
        (command.name == 'p' || (command.name == 's' && command.substitution.prints)))
      return add_print(command, end);
    // s///;t;d keeps the lines that it changed.
    if (command.name == 's' && !command.substitution.prints && !has_substituted_ &&
        !script_.quiet && next_ + 2 == script_.commands.size() && sees_bare('t', end) &&
        sees_bare('d', end, 1)) {
      next_ += 2;
      add_filter(command, true);
      return add_substitution(command, {}, true);
    }
    has_substituted_ |= command.name == 's';
    add_edit(command, scope(command));
    if (!is_everywhere(command) && command.name == 's') last_pattern_ = kLastPattern;
  }

  const Script& script_;
  const Options& options_;
  size_t next_ = 0;
  size_t last_pattern_ = kLastPattern;
  bool has_printed_ = false;
  bool has_substituted_ = false;
  bool has_dropped_ = false;  // Whether a step can drop lines.
};

}  // namespace

std::vector<std::string> explain(const Script& script, const Options& options) {
  return Explainer(script, options).explain();
}

}  // namespace tstr::sed
