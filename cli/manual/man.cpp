#include <algorithm>
#include <utility>

#include "array_calls.h"
#include "awk_options.h"
#include "command/operation_list.h"
#include "command/run_options.h"
#include "help.h"
#include "manual/manual.h"
#include "sed_options.h"
#include "util/message.h"
#include "util/utf8.h"

namespace tstr::cli {
namespace {

/// Escapes text for roff, so that it is displayed unchanged and can be pasted into a shell.
std::string roff(std::string_view text) {
  std::string out;
  for (const char32_t code : utf8::decode_all(text)) {
    if (code == '.' && (out.empty() || out.back() == '\n')) out += "\\&";
    switch (code) {
      case '\\': out += "\\e"; break;
      case '-': out += "\\-"; break;
      case '\'': out += "\\(aq"; break;
      case '^': out += "\\(ha"; break;
      case '~': out += "\\(ti"; break;
      case '"': out += "\\(dq"; break;
      default: out += code < 0x80 ? utf8::encode(code) : cat("\\[u", utf8::hex_of(code), ']');
    }
  }
  return out;
}

/// Escapes a paragraph, and wraps it into source lines that are short enough for mandoc's lint.
std::string paragraph(std::string_view text) {
  constexpr size_t kWidth = 78;
  std::string out;
  std::string line;
  for (const std::string_view word : words_of(text)) {
    if (!line.empty() && roff(cat(line, ' ', word)).size() > kWidth)
      out += roff(std::exchange(line, {})) + '\n';
    line += cat(line.empty() ? "" : " ", word);
  }
  return out + roff(line) + '\n';
}

/// `switches` holds Switch or Option.
std::string list_of(const auto& switches) {
  std::string out;
  for (const auto& one : switches)
    out += cat(".TP\n.B ", roff(synopsis_of(one)), '\n', paragraph(one.help));
  return out;
}

std::string examples_of(const Usage& usage) {
  std::string out = ".EX\n";
  for (const Example& example : usage.examples)
    out += roff(cat("$ ", example.command, '\n', example.output));
  return out + ".EE\n";
}

/// A table row for each operation that has an equivalent in Tcl or Gforth.
std::string origins() {
  std::string out;
  for (const Task& task : tasks()) {
    for (const Declaration& one : task.operations) {
      if (!one.in_tcl.empty() || !one.in_gforth.empty())
        out += cat(roff(one.usage.name), '\t', roff(one.in_tcl), '\t', roff(one.in_gforth), '\n');
    }
  }
  return out;
}

/// Lists the operations for which `is_wanted` is true.
std::string operations_where(auto is_wanted) {
  std::vector<std::string_view> names;
  for (const Task& task : tasks()) {
    for (const Declaration& one : task.operations) {
      if (is_wanted(one)) names.push_back(one.usage.name);
    }
  }
  return paragraph(alternatives(names) + '.');
}

std::string entry(const Usage& usage) {
  std::string out = cat(".TP\n.B ", roff(synopsis_of(usage)), '\n', paragraph(usage.summary));
  for (const std::string& text : paragraphs_about(usage)) out += paragraph(text);
  if (!usage.switches.empty()) out += cat(".RS\n", list_of(usage.switches), ".RE\n");
  return cat(out, ".IP\n", examples_of(usage));
}

}  // namespace

std::string with_escaped_examples(std::string_view page) {
  std::string out;
  for (size_t start = 0; (start = page.find("\n.EX\n")) != std::string_view::npos;) {
    start += 5;
    const size_t end = page.find("\n.EE\n", start);
    if (end == std::string_view::npos) fail("a manual page has .EX without .EE");
    out += cat(page.substr(0, start), roff(page.substr(start, end - start)));
    page.remove_prefix(end);
  }
  return cat(out, page);
}

void add_man_parts(Parts& parts) {
  for (const Task& task : tasks()) {
    std::string names;
    parts["OPERATIONS"] += cat(".SS ", roff(task.title), '\n');
    for (const Declaration& operation : task.operations) {
      names += cat(names.empty() ? "" : ", ", operation.usage.name);
      parts["OPERATIONS"] += entry(operation.usage);
    }
    parts["TASKS"] += cat(".TP\n.B ", roff(task.title), '\n', paragraph(names));
  }
  for (const auto& [name, kind] : {std::pair("VALUES", Kind::kValue),
                                   {"TESTS", Kind::kTest},
                                   {"AGGREGATES", Kind::kAggregate}})
    parts[name] =
        operations_where([kind = kind](const Declaration& one) { return one.kind == kind; });
  parts["DASH I"] = operations_where([](const Declaration& one) { return one.allows_dash_i; });
  parts["ORIGINS"] = origins();
  for (const auto& [names, meaning] : placeholders())
    parts[cat("ABOUT ", names)] = paragraph(meaning);
  parts["sed OPTIONS"] = list_of(sed_options());
  parts["awk OPTIONS"] = list_of(awk_options());
  for (const std::string name : {"regsub", "regexp"}) {
    parts[name + " SWITCHES"] = list_of(find_operation(name).usage.switches);
    parts[name + " EXAMPLES"] = examples_of(find_operation(name).usage);
  }
  const auto add_group = [&](const SwitchGroup& group) {
    parts[std::string(group.title)] = list_of(group.switches);
  };
  std::ranges::for_each(run_switches(), add_group);
  add_group(test_switches());
  add_group(scope_switches());
  for (const ArrayCall& call : array_calls()) parts["CALLS"] += entry(call.usage);
}

}  // namespace tstr::cli
