#include "fuzz/targets.h"

#include <array>
#include <stdexcept>

#include "awk/machine/field_rule.h"
#include "awk/run.h"
#include "awk/threads/plan.h"
#include "awk/values/formatter.h"
#include "command/pattern_files.h"
#include "explain/awk_explainer.h"
#include "explain/sed_explainer.h"
#include "files/walk/git_files.h"
#include "io/pairs_file.h"
#include "ops/format/escape.h"
#include "pipeline/insert/sections.h"
#include "sed/parser.h"
#include "support/chains.h"
#include "support/matches.h"
#include "support/pattern_sets.h"
#include "table/json/validator.h"
#include "value/decimal.h"
#include "value/format.h"
#include "value/index.h"
#include "value/list.h"

namespace tstr::fuzz {
namespace {

using testing::Words;

void require(bool property, const char* name) {
  if (!property) throw std::logic_error(name);
}

/// At least `least` words, with newlines between.
Words words_in(std::string_view input, size_t least) {
  Words words(1);
  for (const char c : input) {
    if (c == '\n') {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  words.resize(std::max(words.size(), least));
  return words;
}

void pattern(std::string_view input) {
  const Words words = words_in(input, 3);
  regex::Regex regex(words[0], {});
  testing::warnings_for({"regsub", "-all", "--", words[0], words[2]});
  // Large patterns and back references are within their limits long after a fuzzer's patience ends.
  if (regex.pattern().root.size > 5000) return;
  const std::string subject = words[1].substr(0, regex.pattern().root.contents.backref ? 8 : 100);
  regex::Searcher exact(regex.pattern(), {false, false, false, false});
  regex::Searcher planned(regex.pattern());
  exact.bind({subject});
  planned.bind({subject});
  const regex::Span match = exact.find(0);
  require(planned.find(0) == match, "the engines find the same match");
  for (size_t group = 1; match.found() && group <= regex.pattern().groups; ++group) {
    require(planned.group(group) == exact.group(group), "the engines find the same groups");
  }
}

void re2_pattern(std::string_view input) {
  const Words words = words_in(input, 2);
  regex::Regex regex(words[0], {.dialect = regex::Dialect::kRe2});
  if (regex.pattern().root.size > 5000) return;
  regex::Searcher simulator(regex.pattern(), {false, false, false, false, false});
  require(regex.matches(words[1]) == simulator.has_match({words[1]}), "RE2 agrees with the tree");
  require(regex::has_empty_rounds(regex.pattern().root) ||
              testing::all_matches(regex.searcher(), {words[1]}) ==
                  testing::all_matches(simulator, {words[1]}),
          "RE2 finds the matches that the tree does");
}

/// The first line chooses the syntax, the second is the subject, and the others are the patterns.
void pattern_set(std::string_view input) {
  const Words words = words_in(input, 3);
  const unsigned choice = byte_of(words[0][0]);
  regex::PatternList list({.literal = choice % 5 == 0,
                           .nocase = choice % 2 == 0,
                           .dialect = static_cast<regex::Dialect>(choice % 3),
                           .extent = static_cast<regex::Extent>(choice / 30 % 3)});
  for (const std::string& text : std::span(words).subspan(2)) {
    const regex::Regex* const added = list.add(text);
    if (added != nullptr &&
        (added->pattern().root.size > 5000 || added->pattern().root.contents.backref))
      return;
  }
  regex::PatternSet set(std::move(list));
  require(set.first_match({words[1]}) == testing::EveryPattern(set.list()).first_match({words[1]}),
          "the filter loses no pattern");
}

void rule(std::string_view input) {
  const auto [pattern, replacement] = split_rule(input);
  require(!pattern.empty() && cat(pattern, '\t', replacement) == input, "a rule loses no text");
}

void list(std::string_view input) {
  try_parse_list(input);
  const Words elements = words_in(input, 0);
  Buffer written;
  for (const std::string& element : elements) append_list_element(written, element);
  append_list_element(written, input);
  ParsedList read = try_parse_list(written.view());
  require(read.error.empty() && read.elements.back() == input, "a list that was written is one");
  read.elements.pop_back();
  require(read.elements == elements, "a list is read back as it was written");
}

void index(std::string_view input) {
  require(Index::parse(input).offset_in("aéb") <= 4, "an offset is within its text");
}

void number(std::string_view input) {
  parse_boolean(input);
  require(integer_prefix(input) <= input.size() && double_prefix(input) <= input.size(),
          "a prefix is one");
  require(!parse_integer(input) || parse_double(input), "an integer is a double");
  if (const std::optional<Decimal> exact = Decimal::parse(input)) {
    const std::optional<Decimal> again = Decimal::parse(exact->str());
    require(again && std::is_eq(*again <=> *exact), "a decimal is read back as it was written");
  }
}

void format(std::string_view input) {
  const Words words = words_in(input, 1);
  Buffer out(1 << 16);
  Format(words[0]).append(std::vector<std::string_view>(words.begin() + 1, words.end()), out);
}

void selection(std::string_view input) {
  const std::string text(input);
  if (input.find_first_of("{\\") != std::string_view::npos)
    parse_selection(input, SelectionKind::kLines);
  if (input.find('{') != std::string_view::npos) return;
  testing::observe(testing::job_of({"lines", "--", text}), "a\nb\nc\nd\n");
  testing::observe(testing::job_of({"field", "--", text, "then", "unique", "-field", text}),
                   "a b c\n\n");
}

void unescape(std::string_view input) {
  const std::string text(input);
  for (const std::string_view view : ops::style_names()) {
    const std::string style(view);
    testing::result_for({"unescape", style}, text);
    const std::string back =
        testing::result_for({"escape", style, "then", "unescape", style}, text);
    require(back == text || (style == "shell" && text.find('\0') != std::string::npos),
            "unescape undoes escape");
  }
}

void command_line(std::string_view input) {
  Words words = words_in(input, 1);
  const std::string text = words.back();
  words.pop_back();
  words.insert(words.end(), {"-max-record", "4096", "-jobs", "1"});
  const CommandLine line = parse_command_line(words);
  if (line.wants_help() || line.wants_version() || line.run_switches.value("max-record") != "4096")
    return;
  // These would run programs and open files.
  for (const Call& call : line.calls) {
    const bool is_in_process =
        call.operands.size() == 2 &&
        (call.operands[1].starts_with("string ") || call.operands[1].starts_with("format "));
    const auto has = [&](std::string_view name) { return call.switches.has(name); };
    if ((has("command") && !is_in_process) ||
        std::ranges::any_of(words_of("table array patterns f rules"), has))
      return;
  }
  Listener silent;
  testing::observe(advised_job(line, silent), text + "\n12 3.5 é\r\n\xFF");
}

/// A script is not run, as it may write files or never end.
void sed_script(std::string_view input) {
  const Words words = words_in(input, 1);
  const sed::Dialect dialect{.posix = words[0].find('p') == std::string::npos
                                          ? sed::Dialect::Posix::kNo
                                          : sed::Dialect::Posix::kStrict,
                             .extended = words[0].starts_with('E'),
                             .is_utf8 = words[0].ends_with('u')};
  const std::string_view text = input.substr(std::min(words[0].size() + 1, input.size()));
  try {
    const sed::Script script = sed::parse_script(text, dialect);
    for (const sed::Command& command : script.commands)
      require(command.target <= script.commands.size(), "a jump stays in the script");
    require(!sed::explain(script, {}).empty(), "an explanation has a step");
  } catch (const ScriptError& error) {
    require(error.offset() == SIZE_MAX || show_place(text, error.offset()).ends_with('^'),
            "a fault has a place");
  }
}

/// A program is not run, as it may write files or never end.
void awk_program(std::string_view input) {
  // An included file could be a pipe or a device, and reading that may never end.
  if (input.find("include") != std::string_view::npos) return;
  const awk::Options options{.parts = {{awk::ProgramPart::Kind::kText, std::string(input)}},
                             .is_utf8 = input.size() % 2 == 0};
  ScriptText script;
  Listener silent;
  try {
    const awk::Program program = awk::compile(options, script, silent);
    const auto is_register = [&](awk::Register index) {
      return index >= -std::ssize(program.constants) && std::cmp_less(index, program.registers);
    };
    for (const awk::Instruction& instruction : program.code) {
      require(is_register(instruction.a), "an instruction names a register");
      if (instruction.op >= awk::Op::kJumpIfTrue && instruction.op <= awk::Op::kJump)
        require(std::cmp_less(instruction.c, program.code.size()), "a jump stays in the program");
    }
    require(program.code.back().op == awk::Op::kStop, "the code does not run off its end");
    awk::plan_threads(program);
    try {
      require(!awk::explain(program, options).empty(), "a translation has a step");
    } catch (const ScriptError&) {
      // Most programs cannot be translated.
    }
  } catch (const ScriptError& error) {
    require(script.with_place(error, error.offset()).text().ends_with('^'), "a fault has a place");
  }
}

/// The texts that awk parses while it runs: a format, numbers, FIELDWIDTHS and CSV.
void awk_data(std::string_view input) {
  const Words words = words_in(input, 3);
  require(awk::leading_constant(words[1]).size <= words[1].size(), "a number is a prefix");
  const awk::Characters characters(input.size() % 2 == 0);
  awk::FieldSpans fields;
  awk::FieldRule csv = awk::FieldRule::csv();
  csv.split(words[1], SIZE_MAX, fields);
  require(fields.size() <= count_byte(words[1], ',') + 1, "only a comma ends a field");

  const awk::FormatString format(words[0]);
  const auto is_small = [](const awk::FormatString::Piece& piece) {
    return piece.conversion.width < 9999 && piece.conversion.precision < 9999U &&
           !piece.width_argument && !piece.precision_argument;
  };
  if (std::all_of(format.pieces.begin(), format.pieces.end(), is_small)) {
    std::array<awk::Value, 2> values{awk::Value::constant(words[0]),
                                     awk::Value::constant(words[1], awk::Value::Kind::kInput)};
    const std::array<awk::Register, 6> arguments{5, 0, 1, 1, 1, 1};
    Buffer out;
    awk::Formatter(characters).format({values.data(), arguments.data()}, out);
    require(out.view().ends_with(format.tail), "the text after the last conversion is kept");
  }
  awk::FieldRule::of_widths(words[2], characters).split(words[1], SIZE_MAX, fields);
}

void decoder(std::string_view input) {
  static const Words encodings{"utf-8",     "utf-16",      "utf-32be", "latin1",
                               "shift_jis", "iso-2022-jp", "gb18030",  "utf-7"};
  if (input.empty()) return;
  const std::string& encoding = encodings[byte_of(input[0]) % encodings.size()];
  input.remove_prefix(1);
  const Job job = testing::job_of({"range", "0", "end", "-encoding", encoding});
  TextSource source(input);
  Reader reader(source, job.input, false, true);
  std::string written;
  Listener silent;
  ChainRunner runner(
      job, reader.encoding(), 1, [&](std::string_view bytes) { written += bytes; }, silent);
  runner.take(reader, "");
  runner.finish();
  require(written == input, "what is not refused is written back the same");
}

void table(std::string_view input) {
  static const Job same = testing::job_of({"map", "x x", "-csv", "-raw", "-no-warn"});
  static const Job cut = testing::job_of(
      {"field", "end,1", "then", "stats", "distinct", "-by", "1", "then", "align", "-csv"});
  const std::string seen = testing::observe(same, input);
  require(seen.find("[2] ") != std::string::npos || seen.starts_with(cat(input, "[0]")),
          "an edit that changes nothing keeps every byte");
  testing::observe(cut, input);
}

void json_records(std::string_view input) {
  static const Job same =
      testing::job_of({"map", "x x", "-field", "a,b.0.c", "-json", "-raw", "-no-warn"});
  static const Job picked =
      testing::job_of({"calc", "$a", "-as", "new", "then", "field", "a,b.0,new", "-json"});
  const std::string seen = testing::observe(same, input);
  require(seen.find("[2] ") != std::string::npos || seen.starts_with(cat(input, "[0]")),
          "an edit that changes nothing keeps every byte");
  const std::string rows = testing::observe(picked, input);
  for (size_t at = 0; rows[at] == '{'; at = rows.find('\n', at) + 1)
    require(json::is_object(rows.substr(at, rows.find('\n', at) - at)), "the output is JSON Lines");
  // This has to stay within text that was never validated.
  json::PathFinder finder;
  finder.take(input);
  Buffer scratch;
  json::cell_of(finder.find("b.0.c"), scratch);
}

void expression(std::string_view input) {
  const size_t end = std::min(input.find('\n'), input.size());
  testing::observe(
      testing::job_of({"calc", "-max-record", "1M", "--", std::string(input.substr(0, end))}),
      input.substr(end));
}

void filled_template(std::string_view input) {
  for (const std::string marks : {"-dollar", "-at", "-keep"}) {
    const Words words{"subst", marks, "-pair", "A", "${B}", "-pair", "E", "", "-no-warn"};
    Job job = testing::job_of(words);
    const std::string in_blocks = testing::observe(job, input);
    job.steps[0].bind = [bind = job.steps[0].bind](Layout& layout) {
      StepSpec step = bind(layout);
      std::get<Edit>(std::get<Operation>(step.action)).apply_to_lines = nullptr;
      return step;
    };
    require(testing::observe(job, input) == in_blocks, "a block is filled in as its lines are");
  }
}

void env_file(std::string_view input) {
  const auto pairs_in = [](std::string_view text) {
    Pairs pairs;
    for (const EnvSetting& setting : parse_env_file(text))
      pairs.emplace_back(setting.name, setting.value());
    return pairs;
  };
  const Pairs pairs = pairs_in(cat(input, '\n'));
  std::string quoted;
  for (const auto& [name, value] : pairs) {
    quoted += cat("export ", name, "=''");
    for (const char c : value) quoted += c == '\'' ? "\\'" : cat('\'', c, '\'');
    quoted += '\n';
  }
  require(pairs_in(quoted) == pairs, "what was read can be quoted and read again");
}

void git_config(std::string_view input) {
  for (const GitSetting& setting : parse_git_config(input)) {
    require(setting.key.find('.') != std::string::npos, "a key has a section");
    require(setting.value || setting.is_true(), "a key on its own is true");
  }
}

void sections(std::string_view input) {
  SectionTracker tracker;
  for (const std::string& line : words_in(input, 0)) {
    const SectionTracker::Section before = tracker.section();
    tracker.take_line(line);
    require(
        tracker.section() == before ||
            (!is_comment_line(line) && line.find(tracker.section().heading) != std::string::npos),
        "only a heading starts a section");
  }
}

void quantity(std::string_view input) {
  Decimal number;
  const bool is_plain = NumberStyle().read(input, number);
  const std::optional<Quantity> split = split_unit(input);
  require(!split || input.find(split->symbol) != std::string_view::npos,
          "a unit is part of the text");
  require(NumberStyle{.reads_units = true}.read(input, number) ==
              (is_plain || (split && Decimal::parse(split->number))),
          "a number with a unit is read if the number alone is");
}

constexpr std::array<Target, 23> kTargets{{{"quantity", quantity},
                                           {"table", table},
                                           {"json", json_records},
                                           {"sections", sections},
                                           {"git_config", git_config},
                                           {"template", filled_template},
                                           {"env_file", env_file},
                                           {"expression", expression},
                                           {"pattern", pattern},
                                           {"re2_pattern", re2_pattern},
                                           {"pattern_set", pattern_set},
                                           {"rule", rule},
                                           {"list", list},
                                           {"index", index},
                                           {"number", number},
                                           {"format", format},
                                           {"selection", selection},
                                           {"unescape", unescape},
                                           {"command_line", command_line},
                                           {"sed_script", sed_script},
                                           {"awk_program", awk_program},
                                           {"awk_data", awk_data},
                                           {"decoder", decoder}}};

}  // namespace

void Target::run(std::string_view input) const {
  try {
    parse(input);
  } catch (const Error& error) {
    require(!testing::text_of(error).empty(), "an error has a message");
  }
}

std::span<const Target> targets() { return kTargets; }

}  // namespace tstr::fuzz
