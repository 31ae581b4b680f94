#include "array_text.h"

#include "io/pairs_file.h"
#include "io/reader.h"
#include "io/records.h"
#include "value/list.h"

namespace tstr::cli {
namespace {

bool has_byte(std::string_view text, char byte) {
  return text.find(byte) != std::string_view::npos;
}

bool fits_a_line(std::string_view name, std::optional<std::string_view> value) {
  if (!value) return !has_byte(name, '\n');
  return !has_byte(name, '\n') && !has_byte(name, '\t') && !has_byte(*value, '\n') &&
         !value->ends_with('\r');
}

/// Whether this element would make a reader detect the wrong encoding or line ends, which it does
/// from the start of its input. `before` is the output so far.
bool misleads_reader(std::string_view before, std::string_view name, std::string_view value) {
  if (before.empty() && starts_with_bom(name)) return true;
  if (!has_byte(name, '\r') && !has_byte(value, '\r')) return false;
  return (before.empty() ? name.size() + 1 + value.size() : before.find('\n')) >= kLineEndsSeenIn;
}

}  // namespace

void ElementPrinter::print(std::string_view name, std::optional<std::string_view> value) {
  if (layout_ == Layout::kList) {
    append_list_element(out_, name);
    if (value) append_list_element(out_, *value);
    return;
  }
  const bool is_line = layout_ == Layout::kLines;
  if (is_line ? !fits_a_line(name, value) || (value && misleads_reader(out_.view(), name, *value))
              : has_byte(name, '\0') || has_byte(value.value_or(""), '\0')) {
    fail("element ", quote(name),
         is_line ? " contains a character, such as a newline, that cannot be read back from "
                   "line-based output; use -list or -z"
                 : " contains a NUL, so it cannot be printed with -z; use -list instead");
  }
  out_.append(name);
  if (value) {
    out_.append(is_line ? '\t' : '\0');
    out_.append(*value);
  }
  out_.append(is_line ? '\n' : '\0');
}

void ElementPrinter::finish() {
  if (layout_ == Layout::kList) out_.append('\n');
}

Array::Elements paired(std::vector<std::string> words) {
  if (words.size() % 2 != 0)
    fail("missing value for the key ", quote(words.back()), "; the array was not changed");
  Array::Elements elements;
  elements.reserve(words.size() / 2);
  for (size_t i = 0; i < words.size(); i += 2)
    elements.emplace_back(std::move(words[i]), std::move(words[i + 1]));
  return elements;
}

Array::Elements read_elements(bool nul_terminated) {
  Listener silent;
  FileSource input("-", silent);
  Buffer bytes;
  constexpr size_t kReadSize = size_t{1} << 16;
  for (size_t count = 1; count > 0; bytes.truncate(bytes.size() - kReadSize + count)) {
    count = input.read({bytes.extend(kReadSize), kReadSize});
  }
  std::string_view rest = bytes.view();
  // Lines of little-endian UTF-16 end in a NUL too.
  if (!nul_terminated && (!rest.ends_with('\0') || rest.starts_with("\xFF\xFE"))) {
    TextSource lines(rest);
    Array::Elements elements;
    in_input(display_name("-"),
             [&] { read_table(lines, display_name("-"), {}, silent, elements); });
    return elements;
  }
  std::vector<std::string> words;
  for (; !rest.empty(); rest.remove_prefix(std::min(words.back().size() + 1, rest.size()))) {
    words.emplace_back(rest.substr(0, rest.find('\0')));
  }
  return paired(std::move(words));
}

}  // namespace tstr::cli
