#include "command/merge_file.h"

#include "io/records.h"
#include "util/utf8.h"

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

/// Passes warnings on without suggesting a switch, because that would apply to the input too.
class FileListener final : public Listener {
 public:
  explicit FileListener(Listener& next) : next_(next) {}

  void warning(const Place& place, const Message& message) override {
    const bool is_invalid = message.is_about(Problem::kInvalidUtf8);
    next_.warning(place,
                  {message.text(), is_invalid ? Problem::kInvalidUtf8InMergeFile : Message()});
  }

 private:
  Listener& next_;
};

std::string read_bytes(Source& source, bool decompresses) {
  Input input(source, {.raw = true, .decompress = decompresses}, false);
  Buffer bytes;
  while (input.read(bytes)) {
  }
  return bytes.str();
}

/// Text in UTF-16 or ISO 2022 can be valid UTF-8 too, but then it has a NUL or an escape.
bool looks_like_utf8(std::string_view bytes) {
  return utf8::is_valid(bytes) && bytes.find('\0') == std::string_view::npos &&
         bytes.find('\x1B') == std::string_view::npos;
}

void read_rows(Source& source, std::string_view name, InputOptions options, Listener& listener,
               ops::JoinTable& table) {
  Reader reader(source, options, false);
  if (options.table.syntax == TableSyntax::kCsv && options.table.separator &&
      !fits_separator(reader.sample(), options))
    options.table.separator.reset();
  if (const TableStart* const start = reader.start_table(); start != nullptr && !start->is_empty) {
    warn_of_titles(*start, name, listener);
    try {
      table.take_format(start->format);
    } catch (const Error& error) {
      fail(error, kUseKeySwitch);
    }
  }
  CallbackSink sink(
      [&](const Record& record) { at_line({}, record.line, [&] { table.add(record.text); }); });
  feed_all(reader, options, sink, name, listener);
  table.finish();
  if (const std::optional<InputWarning> warning = table.layout().key_watch.warning())
    listener.warning({"merge", name}, {warning->message, kUseKeySwitch});
}

void read_file(const std::string& path, InputOptions options, BuildContext& context,
               ops::JoinTable& table) {
  FileSource source(path, context.listener);
  context.sources.add(source.status());
  FileListener listener(context.listener);
  if (!options.encoding) return read_rows(source, display_name(path), options, listener, table);
  // The -encoding of the input applies to this file only if the file is not UTF-8.
  const std::string bytes = read_bytes(source, std::exchange(options.decompress, false));
  if (looks_like_utf8(bytes)) options.encoding.reset();
  TextSource text(bytes);
  read_rows(text, display_name(path), options, listener, table);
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
  in_input(display_name(path), [&] { read_file(path, options, context, *table); });
  return table;
}

}  // namespace tstr
