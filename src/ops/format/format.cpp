#include "ops/format/format.h"

#include <utility>

#include "base/message.h"
#include "unicode/columns.h"
#include "value/format.h"
#include "value/limit.h"

namespace tstr::ops {

Edit field(const Fields& fields, const std::string& joiner) {
  return line_writing_edit(
      joiner, [fields = fields, joiner](std::string_view subject, Buffer& out) mutable {
        bool is_first = true;
        const auto add = [&](std::string_view text) {
          if (!std::exchange(is_first, false)) out.append(joiner);
          out.append(text);
        };
        // A missing field that is named alone keeps its column, as in awk.
        fields.for_each(subject, add, [&](bool is_single) {
          if (is_single) add("");
        });
      });
}

Edit enumerate() {
  Edit edit = writing_edit([number = int64_t{0}](std::string_view subject, Buffer& out) mutable {
    out.append_integer(++number);
    out.append('\t');
    out.append(subject);
  });
  edit.order = Order::kInput;
  return edit;
}

Edit format(std::string_view format, const Separator& separator) {
  return refusing_edit([parsed = Format(format), splitter = FieldSplitter(separator)](
                           std::string_view subject, Buffer& out) mutable {
    if (parsed.arity() <= 1) return parsed.append({&subject, 1}, out);
    const std::span<const std::string_view> fields = splitter.split(subject, parsed.arity());
    if (fields.size() < parsed.arity()) {
      fail("FORMAT takes ", parsed.arity(), " fields, but ", quote(subject), " has ", fields.size(),
           "; -sep says what divides them");
    }
    parsed.append(fields, out);
  });
}

Edit format_arguments(std::string_view format, std::vector<std::string> arguments) {
  return writing_edit([parsed = Format(format), arguments = std::move(arguments)](
                          std::string_view /*subject*/, Buffer& out) {
    parsed.append(std::vector<std::string_view>(arguments.begin(), arguments.end()), out);
  });
}

Edit limit(size_t bytes, std::string ellipsis) {
  return writing_edit(
      [bytes, ellipsis = std::move(ellipsis)](std::string_view subject, Buffer& out) {
        const Limited limited = tstr::limit(subject, bytes, ellipsis);
        out.append(limited.kept);
        out.append(limited.ellipsis);
      });
}

Edit width() { return integer_value(columns); }

Edit pad(size_t width, Padding padding, std::string fill) {
  const size_t fill_width = columns(fill);
  if (fill_width == 0) fail("cannot pad with ", quote(fill), ", which takes no column");
  return writing_edit(
      [width, padding, fill_width, fill = std::move(fill)](std::string_view subject, Buffer& out) {
        const auto append_fill = [&](size_t count) {
          out.append_repeated(fill, count / fill_width);
          out.append(count % fill_width, ' ');
        };
        const size_t missing = width - std::min(width, columns(subject));
        const size_t left = padding == Padding::kLeft   ? missing
                            : padding == Padding::kBoth ? missing / 2
                                                        : 0;
        append_fill(left);
        out.append(subject);
        append_fill(missing - left);
      });
}

}  // namespace tstr::ops
