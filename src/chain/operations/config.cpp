// Templates and configuration files: the declarations of `subst`, `put` and `ensure`.
#include <unistd.h>

#include "base/message.h"
#include "chain/arguments.h"
#include "chain/operations/tasks.h"
#include "ops/config/subst.h"
#include "ops/format/escape.h"

namespace tstr {
namespace {

StringMap<std::string> template_values(const Arguments& a) {
  for (const auto& [name, words] : a.switches().all()) {
    if (name == "pair" && !ops::is_variable_name(words[0]))
      fail("-pair takes a bare NAME of letters, digits and _, as in -pair PORT 80, not ",
           quote(words[0]), "; map replaces any text");
  }
  StringMap<std::string> values;
  for (auto& [name, value] : a.mapping()) values[name] = std::move(value);
  for (char* const* entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    if (const size_t sign = text.find('='); sign != std::string_view::npos)
      values.try_emplace(std::string(text.substr(0, sign)), text.substr(sign + 1));
  }
  return values;
}

Action make_subst(Arguments& a) {
  using Marks = ops::TemplateOptions::Marks;
  ops::TemplateOptions options{
      .values = std::make_shared<const StringMap<std::string>>(template_values(a)),
      .marks = a.has("at")       ? Marks::kAtSigns
               : a.has("dollar") ? Marks::kBracesOrDollar
                                 : Marks::kBraces,
      .keeps = a.has("keep")};
  if (const std::optional<std::string> style = a.value("escape"))
    options.escape = ops::escape(*style);
  return [options](Layout& layout) { return ops::subst(options, layout); };
}

}  // namespace

// clang-format off
Task config_task() {
  return {"Templates and configuration files", {
    {.usage = {.name = "subst",
               .summary = "Fill in ${NAME} and ${NAME:-default}, from the switches or else the environment.",
               .switches = {{.name = "pair", .values = "NAME VALUE", .help = "a value; of these four switches, the later wins", .repeats = Repeats::kEachCounts},
                            {.name = "env-file", .values = "FILE", .help = "values as NAME=VALUE lines", .repeats = Repeats::kEachCounts},
                            {.name = "table", .values = "FILE", .help = "values as NAME, tab, VALUE on each line, or a .csv file", .repeats = Repeats::kEachCounts},
                            {.name = "array", .values = "ARRAY", .help = "values from a tarray file", .repeats = Repeats::kEachCounts},
                            {"keep", "", "leave names without a value, and other forms, as they stand"},
                            {"dollar", "", "also fill in $NAME"},
                            {.name = "at", .help = "fill in @NAME@ instead", .excludes = "dollar"},
                            {"escape", "STYLE", "escape each value: json, shell, html, url and the rest"}},
               .examples = {{"tstr subst -pair DIR '/r&d' -s 'root ${DIR}; listen ${NO_PORT:-80}; $host'", "root /r&d; listen 80; $host\n"},
                            {R"(tstr subst -at -escape json -pair A 'say "hi"' -s '{"a": "@A@"}')", "{\"a\": \"say \\\"hi\\\"\"}\n"}}},
     .kind = Kind::kEdit,
     .make = make_subst,
     .allows_dash_i = true},
  }};
}
// clang-format on

}  // namespace tstr
