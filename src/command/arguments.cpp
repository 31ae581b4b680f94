#include "command/arguments.h"

#include <algorithm>

#include "command/foreign_words.h"
#include "io/pairs_file.h"
#include "io/records.h"
#include "pipeline/insert/sections.h"
#include "tstr/array.h"
#include "value/list.h"

namespace tstr {
namespace {

ops::Mapping pairs_of_list(std::string_view text) {
  constexpr std::string_view kSuggestion =
      "; put all the keys and values in one quoted argument, as in 'a b c d', or use -pair KEY "
      "VALUE for literal text";
  ParsedList list = try_parse_list(text);
  if (!list.error.empty())
    fail("the mapping ", quote(text), " is not a valid Tcl list: ", list.error, kSuggestion);
  if (list.elements.size() % 2 != 0)
    fail("the mapping ", quote(text), " has a key with no value", kSuggestion);
  ops::Mapping mapping;
  for (size_t i = 0; i < list.elements.size(); i += 2)
    mapping.emplace_back(std::move(list.elements[i]), std::move(list.elements[i + 1]));
  return mapping;
}

bool is_quoted(std::string_view cell) {
  return cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"');
}

bool is_letter(char c) { return ascii::is_alnum(c) || byte_of(c) >= 0x80; }

/// Whether the key has a blank at one end that looks accidental, as when the value has none there.
bool has_stray_blank(std::string_view key, std::string_view value, bool takes_words) {
  if (key.size() < 2 || value.empty()) return false;
  return (key.front() == ' ' && is_letter(key[1]) && (takes_words || is_letter(value.front()))) ||
         (key.back() == ' ' && is_letter(key[key.size() - 2]) &&
          (takes_words || is_letter(value.back())));
}

/// `takes_words` is true if the step matches only whole words, so a key needs no blank at its edge.
std::optional<TableQuirks> find_quirks(const std::string& path,
                                       std::span<const Pairs::value_type> pairs, bool takes_words) {
  std::optional<TableQuirks> quirks;
  for (const auto& [key, rest] : pairs) {
    const std::string_view value = std::string_view(rest).substr(0, rest.find('\t'));
    // The value of a placeholder such as @NAME@ may well be a string in quotes.
    const bool has_quotes = is_quoted(key) || (is_quoted(value) && key.find_first_of("@${%") != 0);
    const bool has_blanks = has_stray_blank(key, value, takes_words);
    const bool has_more = !key.empty() && rest.size() > 1 && value.size() < rest.size();
    if (!has_quotes && !has_blanks && !has_more) continue;
    if (!quirks) quirks = {path, key};
    quirks->has_quotes |= has_quotes;
    quirks->has_blanks |= has_blanks;
  }
  return quirks;
}

void add_table(const std::string& path, bool takes_words, BuildContext& context,
               ops::Mapping& mapping) {
  in_input(display_name(path), [&] {
    FileSource source(path, context.listener);
    context.sources.add(source.status());
    const size_t before = mapping.size();
    read_table(source, display_name(path), context.input, context.listener, mapping);
    if (auto quirks = find_quirks(path, std::span(mapping).subspan(before), takes_words))
      context.facts.table_quirks.push_back(std::move(*quirks));
  });
}

void add_array(const std::string& path, BuildContext& context, ops::Mapping& mapping) {
  context.sources.add(path);
  const Array array(path);
  const auto before = std::ssize(mapping);
  array.for_each("*", [&](std::string_view name, std::string_view value) {
    mapping.emplace_back(name, value);
  });
  if (std::ssize(mapping) == before && !array.exists()) {
    fail(prefix_for(Place{{}, path}),
         "no such array; use tarray set to create one, or use -table to read a text file");
  }
  std::stable_sort(mapping.begin() + before, mapping.end(),
                   [](const auto& a, const auto& b) { return a.first.size() > b.first.size(); });
}

}  // namespace

LayoutOptions layout_options(const Separator& separator, const TableOptions& table,
                             bool allows_formulas) {
  return {separator, initial_format(table), table.has_header || table.syntax == TableSyntax::kJson,
          allows_formulas};
}

std::string Arguments::escaped(std::string_view word) const {
  return context_.reads_escapes ? expand_simple_escapes(word) : std::string(word);
}

std::string Arguments::character(std::string_view word) const {
  std::string result = text(word);
  if (utf8::length(result) != 1) {
    fail("expected a single character, but got ", quote(word),
         word.starts_with('\\') ? "; add -e to use escapes such as \\t" : "");
  }
  return result;
}

std::string Arguments::separator(std::string_view word) const {
  if (word.empty()) fail("the separator is empty; it must be at least one character long");
  return escaped(word);
}

std::optional<Index> Arguments::index(std::string_view name) const {
  const std::optional<std::string> word = value(name);
  return word ? std::optional(Index::parse(*word)) : std::nullopt;
}

size_t Arguments::number(std::string_view word, size_t least) {
  const int64_t number = expect_integer(word).clamped();
  if (number < static_cast<int64_t>(least))
    fail("expected a number that is ", least, " or greater, but got ", quote(word));
  return static_cast<size_t>(number);
}

size_t Arguments::count(size_t operand_index) const {
  return static_cast<size_t>(
      std::max<int64_t>(expect_integer(operand(operand_index)).clamped(), 0));
}

Folding Arguments::folding() const {
  return has("ascii")                        ? Folding::kAscii
         : has("nocase") || has("keep-case") ? Folding::kUnicode
                                             : Folding::kNone;
}

std::vector<std::string> Arguments::records_of_file(const std::string& path,
                                                    Records records) const {
  std::vector<std::string> texts;
  read_file(path, records, [&](const Record& record) { texts.emplace_back(record.text); });
  return texts;
}

void Arguments::read_file(const std::string& path, Records records,
                          const std::function<void(const Record&)>& visit) const {
  InputOptions options{
      .records = records, .raw = context_.input.raw, .encoding = context_.input.encoding};
  options.decompress = context_.input.decompress;
  CallbackSink sink(
      [&](const Record& record) { at_line({}, record.line, [&] { visit(record); }); });
  in_input(display_name(path), [&] {
    FileSource source(path, context_.listener);
    context_.sources.add(source.status());
    Reader reader(source, options, false);
    feed_all(reader, options, sink, display_name(path), context_.listener);
  });
}

void Arguments::add_pairs(const GivenSwitch& given, ops::Mapping& mapping) const {
  const auto& [name, values] = given;
  if (name == "pair") mapping.emplace_back(text(values[0]), text(values[1]));
  if (name == "table")
    add_table(values[0], has("words") || call_.operation->usage.name == "lookup", context_,
              mapping);
  if (name == "array") add_array(values[0], context_, mapping);
}

ops::Mapping Arguments::mapping() const {
  ops::Mapping mapping = call_.operands.empty() ? ops::Mapping() : pairs_of_list(operand(0));
  for (const GivenSwitch& given : switches().all()) add_pairs(given, mapping);
  for (const auto& [key, value] : mapping) {
    note_characters(key);
    context_.facts.has_key_with_newline |= key.find('\n') != std::string::npos;
  }
  return mapping;
}

regex::Syntax Arguments::completed(regex::Syntax syntax) const {
  if (has("perl") || has("P")) syntax.dialect = regex::Dialect::kPerl;
  if (has("re2")) syntax.dialect = regex::Dialect::kRe2;
  syntax.multiline = context_.matching.multiline;
  syntax.any_line_end = takes_any_line_end();
  syntax.word_class = word_class();
  return syntax;
}

regex::Regex Arguments::regex(std::string_view text, const regex::Syntax& syntax) const {
  return note_pattern({text, completed(syntax)}).regex;
}

StepFacts::Exp& Arguments::note_pattern(const regex::Regex& regex) const {
  context_.input.cr_is_text |= regex.pattern().mentions_cr;
  return context_.facts.patterns.emplace_back(StepFacts::Exp{regex, context_.inputs_are_lines});
}

LineSelection Arguments::line_selection(std::string_view list) const {
  return {list, has("inside"), [this](std::string_view text) { return regex(text); }};
}

std::optional<std::string> Arguments::section() const {
  std::optional<std::string> name = value("section");
  if (!name) return name;
  if (context_.input.records != Records::kLines || context_.input.is_table())
    fail(
        "-section looks for headings in plain lines, so it cannot be used with -z, -whole, "
        "-multiline, -paragraphs or a table");
  SectionTracker tracker;
  tracker.take_line(cat('[', *name, ']'));
  if (!name->empty() &&
      (!tracker.section().is_named(*name) || name->find_first_of("\r\n") != std::string::npos))
    fail(quote(*name),
         " cannot be the name of a section; give -section only the text between the brackets of "
         "the heading");
  return name;
}

ops::Expression Arguments::expression(std::string_view source) {
  for (const auto& [name, values] : switches().all()) {
    if (name == "var") context_.variables[values[0]] = text(values[1]);
  }
  auto tree = std::make_shared<const expr::Tree>(expr::parse(
      source, {context_.variables, [this](std::string_view text) { return regex(text); },
               advice::suggestion_for_awk_statement, advice::suggestion_for_awk_name,
               context_.input.table.syntax == TableSyntax::kJson}));
  counts_records_ |= tree->uses_position;
  context_.facts.computes_with_later_field |= std::any_of(
      tree->nodes.begin(), tree->nodes.end(),
      [](const expr::Node& node) { return node.op == expr::Op::kField && node.index > 0; });
  return tree;
}

void Arguments::note_characters(std::string_view text) const {
  context_.input.cr_is_text |= text.find('\r') != std::string_view::npos;
}

}  // namespace tstr
