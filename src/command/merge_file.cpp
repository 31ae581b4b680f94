#include "command/merge_file.h"

#include "io/records.h"

namespace tstr {
namespace {

constexpr std::string_view kUseKeySwitch = ". Use -key to name the key columns of this file";

/// A -sep that was given for the input applies to this file only if it splits the first row.
bool fits_separator(const InputSample& sample, const InputOptions& options) {
  try {
    return !find_table_start(sample.text, true, options.table, options.terminator(),
                             CrRole::kPartOfCrLf)
                ->has_one_column;
  } catch (const RecordError&) {
    return false;
  }
}

void read_rows(const std::string& path, InputOptions options, BuildContext& context,
               ops::JoinTable& table) {
  const std::string_view name = display_name(path);
  FileSource source(path, context.listener);
  context.sources.add(source.status());
  Reader reader(source, options, false);
  if (options.table.syntax == TableSyntax::kCsv && options.table.separator &&
      !fits_separator(reader.sample(), options))
    options.table.separator.reset();
  if (const TableStart* const start = reader.start_table(); start != nullptr && !start->is_empty) {
    warn_of_titles(*start, name, context.listener);
    try {
      table.take_format(start->format);
    } catch (const Error& error) {
      fail(error, kUseKeySwitch);
    }
  }
  CallbackSink sink(
      [&](const Record& record) { at_line({}, record.line, [&] { table.add(record.text); }); });
  feed_all(reader, options, sink, name, context.listener);
  table.finish();
  if (const std::optional<InputWarning> warning = table.layout().key_watch.warning())
    context.listener.warning({"merge", name}, {warning->message, kUseKeySwitch});
}

}  // namespace

std::shared_ptr<const ops::JoinTable> read_merge_file(const Arguments& arguments) {
  BuildContext& context = arguments.context();
  const std::string& path = arguments.operand(0);
  if (path == "-" && context.reads_standard_input)
    fail("FILE and the input cannot both be standard input; name the input files after FILE");
  InputOptions options = context.input;
  options.table.skip.reset();
  options.table.keeps_invalid = false;
  options.table.json_spacing = JsonSpacing::kDropped;
  const auto table = std::make_shared<ops::JoinTable>(
      layout_options(context.given_separator, options.table, false),
      arguments.value(arguments.has("key") ? "key" : "on").value_or(""),
      context.separator.joiner());
  in_input(display_name(path), [&] { read_rows(path, options, context, *table); });
  return table;
}

}  // namespace tstr
