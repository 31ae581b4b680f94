#include "sed/interpreter.h"

#include "ops/replace/regsub.h"
#include "sed/parser.h"

namespace tstr::sed {

Interpreter::Interpreter(const Script& script, SideFiles& files, size_t line_width)
    : script_(script),
      files_(files),
      line_width_(line_width),
      addresses_(script),
      skipper_(script, addresses_),
      edits_blocks_(only_edits(script)),
      may_need_filter_(script.patterns.size() >= CommandFilter::kFewestPatterns),
      edits_(script.commands.size()) {}

void Interpreter::start_afresh() {
  line_ = 0;
  hold_.text.clear();
  addresses_.reset();
  files_.rewind();
}

std::optional<int> Interpreter::run(Input& input, Output& output) {
  input_ = &input;
  output_ = &output;
  addresses_.in_block().forget();
  while (input.has_more()) {
    if (may_need_filter_) choose_filter();
    if (edits_blocks_ && edit_buffered_lines()) continue;
    line_ += skipper_.skip(line_ + 1, input, output);
    pattern_.text.clear();
    read_line();
    if (const std::optional<int> status = cycle()) return status;
    write_additions();
  }
  return std::nullopt;
}

/// Building a filter takes as long as running the script on a few hundred lines, so it waits until
/// there is that much input.
void Interpreter::choose_filter() {
  constexpr size_t kFewestLines = 200;
  constexpr size_t kFewestBytes = size_t{16} << 10;
  if (line_ < kFewestLines && input_->buffered().size() < kFewestBytes) return;
  may_need_filter_ = false;
  filter_ = CommandFilter::choose(script_);
  if (!filter_) return;
  edits_blocks_ = false;
  skipper_.watch_at_most(CommandFilter::kFewestPatterns);
}

/// Applies each command in turn to all the buffered lines at once. Returns false if it cannot.
bool Interpreter::edit_buffered_lines() {
  std::string_view lines = input_->buffered();
  constexpr size_t kWorthIt = size_t{4} << 10;
  if (lines.size() < kWorthIt || !lines.ends_with('\n')) return false;
  for (size_t index = 0; index < edits_.size(); ++index) {
    const Edit& edit = edit_for(index);
    if (!edit.apply_to_lines) return edits_blocks_ = false;
    scratch_.clear();
    const Edited edited = edit.apply_to_lines(lines, scratch_);
    lines = edited.text;
    if (edited.substitutions > 0) scratch_.swap(pattern_.text);
  }
  output_->text(lines);
  input_->skip(input_->buffered().size());
  return true;
}

void Interpreter::read_line() {
  write_additions();
  addresses_.set_source(pattern_.text.empty() ? input_->buffered().data() : nullptr,
                        input_->generation());
  pattern_.is_ended = input_->append_line(pattern_.text);
  has_replaced_ = false;
  ++line_;
}

void Interpreter::write_additions() {
  for (const auto& [text, is_path] : additions_)
    is_path ? files_.copy(text, *output_) : output_->text(text);
  additions_.clear();
}

std::optional<int> Interpreter::cycle() {
  const char terminator = script_.dialect.terminator;
  for (size_t next = 0; next < script_.commands.size();) {
    if (filter_) [[unlikely]] {
      next = filter_->skip(next, pattern_.text.view(), addresses_);
      if (next == script_.commands.size()) break;
    }
    const size_t index = next++;
    const Command& command = script_.commands[index];
    const bool is_everywhere = command.first.kind == Address::Kind::kNone;
    if (is_everywhere ? command.negated
                      : !addresses_.selects(index, line_, pattern_.text.view(), *input_)) {
      if (command.name == '{') next = command.target;
      continue;
    }
    switch (command.name) {
      case 'b': next = command.target; break;
      case 't':
      case 'T':
        if (std::exchange(has_replaced_, false) == (command.name == 't')) next = command.target;
        break;
      case 'c':
        if (!addresses_.is_in_range(index)) print_text(command);
        return std::nullopt;
      case 'd': return std::nullopt;
      case 'D': {
        const size_t end = pattern_.text.view().find(terminator);
        if (end == std::string_view::npos) return std::nullopt;
        pattern_.text.remove_prefix(end + 1);
        addresses_.set_source(nullptr);
        next = 0;
        break;
      }
      case 'n':
        if (!script_.quiet) print(*output_);
        if (!input_->has_more()) return std::nullopt;
        pattern_.text.clear();
        read_line();
        break;
      case 'N':
        if (!input_->has_more()) {
          if (!script_.quiet && script_.dialect.posix == Dialect::Posix::kNo) print(*output_);
          return std::nullopt;
        }
        pattern_.text.append(terminator);
        read_line();
        break;
      case 'q':
        if (!script_.quiet) print(*output_);
        output_->end_line();
        write_additions();
        [[fallthrough]];
      case 'Q': return static_cast<int>(command.number.value_or(0) % 256);
      default: run_simple(index);
    }
  }
  if (!script_.quiet) print(*output_);
  return std::nullopt;
}

/// Runs a command that does not affect the flow of control.
void Interpreter::run_simple(size_t index) {
  const Command& command = script_.commands[index];
  const auto append = [&](Space& to, const Space& from) {
    to.text.append(script_.dialect.terminator);
    to.text.append(from.text.view());
    to.is_ended = from.is_ended;
  };
  const auto copy = [](Space& to, const Space& from) {
    to.text.clear();
    to.text.append(from.text.view());
    to.is_ended = from.is_ended;
  };
  if (command.name == 'g' || command.name == 'G' || command.name == 'x' || command.name == 'z')
    addresses_.set_source(nullptr);
  switch (command.name) {
    case 's': return substitute(index);
    case 'y': scratch_.clear(); return keep(edit_for(index).apply(pattern_.text.view(), scratch_));
    case 'p': return print(*output_);
    case 'P': return print_first_line(*output_);
    case 'w': return print(files_.output(command.text));
    case 'W': return print_first_line(files_.output(command.text));
    case 'g': return copy(pattern_, hold_);
    case 'h': return copy(hold_, pattern_);
    case 'G': return append(pattern_, hold_);
    case 'H': return append(hold_, pattern_);
    case 'x': pattern_.text.swap(hold_.text); return std::swap(pattern_.is_ended, hold_.is_ended);
    case 'z': return pattern_.text.clear();
    case 'i': return print_text(command);
    case 'a': return additions_.push_back({command.text, false});
    case 'r':
      if (command.first.kind == Address::Kind::kLine && command.first.number == 0 &&
          command.last.kind == Address::Kind::kNone)
        return files_.copy(command.text, *output_);
      return additions_.push_back({command.text, true});
    case 'R':
      if (std::optional<std::string> line = files_.next_line(command.text))
        additions_.push_back({std::move(*line), false});
      return;
    case '=': return output_->line(cat(line_));
    case 'F':
      return output_->line(script_.dialect.is_utf8 ? input_->name()
                                                   : widened(input_->name(), scratch_));
    case 'l': return list(command.number.value_or(line_width_));
    default: return;
  }
}

Edit& Interpreter::edit_for(size_t index) {
  const Command& command = script_.commands[index];
  const Substitution& s = command.substitution;
  const size_t pattern = command.name == 's' ? addresses_.use(s.pattern) : 0;
  Edit& edit = edits_[index][pattern];
  if (edit.apply) return edit;
  if (command.name == 'y') return edit = ops::map(ops::Mapping(command.translation), {});
  return edit = make_substitution(command, pattern, s.nth, s.all);
}

Edit Interpreter::make_substitution(const Command& command, size_t pattern, size_t nth, bool all) {
  const regex::Regex& regex = addresses_.regex(pattern);
  try {
    return ops::regsub(
        regex, {.nth = nth, .all = all, .empty_after_match = false},
        regex::Replacement::parse_perl(command.substitution.replacement, regex.parsed()));
  } catch (const Error&) {
    throw ScriptError(
        "the replacement refers to a group that is not in the previous pattern, which the empty "
        "pattern reuses",
        command.offset);
  }
}

/// The number in an s command counts matches through all the lines.
Edited Interpreter::substitute_in_each_line(size_t index, size_t pattern) {
  const Command& command = script_.commands[index];
  Buffer scratch;
  const auto apply = [&](std::string_view line, size_t nth, bool all) {
    Edit& edit = edits_of_lines_[{index, pattern, nth, all}];
    if (!edit.apply) edit = make_substitution(command, pattern, nth, all);
    scratch.clear();
    return edit.apply(line, scratch);
  };
  const bool all = command.substitution.all;
  size_t nth = command.substitution.nth;
  size_t substitutions = 0;
  for_each_nul_separated(pattern_.text.view(), [&](std::string_view line) {
    const size_t matches = nth > 1 ? apply(line, 1, true).substitutions : 1;
    const bool is_due = matches >= nth && (all || substitutions == 0);
    const Edited edited = is_due ? apply(line, nth, all) : Edited{line};
    scratch_.append(edited.text);
    scratch_.append('\0');
    substitutions += edited.substitutions;
    nth -= std::min(nth - 1, matches);
  });
  scratch_.truncate(scratch_.size() - 1);
  return {scratch_.view(), substitutions};
}

void Interpreter::keep(const Edited& edited) {
  if (edited.substitutions == 0) return;
  pattern_.text.swap(scratch_);
  addresses_.set_source(nullptr);
}

void Interpreter::substitute(size_t index) {
  const Command& command = script_.commands[index];
  scratch_.clear();
  const size_t pattern = addresses_.use(command.substitution.pattern);
  const Edited edited = script_.splits_at_nul(pattern)
                            ? substitute_in_each_line(index, pattern)
                            : edit_for(index).apply(pattern_.text.view(), scratch_);
  if (edited.substitutions == 0) return;
  keep(edited);
  has_replaced_ = true;
  if (command.substitution.prints) print(*output_);
  if (!command.text.empty()) print(files_.output(command.text));
}

void Interpreter::print_first_line(Output& output) const {
  const std::string_view text = pattern_.text.view();
  const size_t end = text.find(script_.dialect.terminator);
  output.line(text.substr(0, end), end != std::string_view::npos || pattern_.is_ended);
}

void Interpreter::print_text(const Command& command) {
  if (!command.text.empty())
    output_->line(std::string_view(command.text).substr(0, command.text.size() - 1));
}

void Interpreter::list(size_t width) {
  std::string shown;
  size_t column = 0;
  for (const char c :
       script_.dialect.is_utf8 ? pattern_.text.view() : narrowed(pattern_.text.view(), scratch_)) {
    const size_t named = std::string_view("\\\a\b\f\n\r\t\v").find(c);
    const unsigned byte = byte_of(c);
    const std::string spelling = named != std::string_view::npos
                                     ? std::string{'\\', "\\abfnrtv"[named]}
                                 : byte >= ' ' && byte < 0x7F ? std::string{c}
                                                              : octal_escape(c);
    if (width > 0 && column + spelling.size() >= width) {
      shown += {'\\', script_.dialect.terminator};
      column = 0;
    }
    shown += spelling;
    column += spelling.size();
  }
  output_->line(shown + '$');
}

}  // namespace tstr::sed
