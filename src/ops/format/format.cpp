#include "ops/format/format.h"

#include <utility>

#include "base/message.h"
#include "value/format.h"

namespace tstr::ops {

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

}  // namespace tstr::ops
