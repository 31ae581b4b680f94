#include "ops/format/format.h"

#include <algorithm>
#include <utility>

#include "base/message.h"
#include "value/format.h"

namespace tstr::ops {

namespace {

class Formatter {
 public:
  Formatter(std::string_view format, Fallback fallback)
      : format_(format), fallback_(std::move(fallback)) {}

  size_t arity() const { return format_.arity(); }
  bool takes(size_t arguments) const { return arguments >= arity() || fallback_; }

  void append(std::span<const std::string_view> arguments, Buffer& out) {
    if (!fallback_) return format_.append(arguments, out);
    filled_.assign(arguments.begin(), arguments.end());
    filled_.resize(std::max(filled_.size(), arity()));
    std::replace(filled_.begin(), filled_.end(), std::string_view(), std::string_view(*fallback_));
    format_.append(filled_, out);
  }

 private:
  Format format_;
  Fallback fallback_;
  std::vector<std::string_view> filled_;
};

}  // namespace

Edit format(std::string_view format, const Separator& separator, const Fallback& fallback) {
  return refusing_edit(
      [formatter = Formatter(format, fallback), splitter = FieldSplitter(separator)](
          std::string_view subject, Buffer& out) mutable {
        if (formatter.arity() <= 1) return formatter.append({&subject, 1}, out);
        const std::span<const std::string_view> fields = splitter.split(subject, formatter.arity());
        if (!formatter.takes(fields.size())) {
          fail("FORMAT takes ", formatter.arity(), " fields, but ", quote(subject), " has ",
               fields.size(),
               "; -sep says what divides them, and -default TEXT stands for a missing one");
        }
        formatter.append(fields, out);
      });
}

Edit format_arguments(std::string_view format, std::vector<std::string> arguments,
                      const Fallback& fallback) {
  return writing_edit([formatter = Formatter(format, fallback), arguments = std::move(arguments)](
                          std::string_view /*subject*/, Buffer& out) mutable {
    formatter.append(std::vector<std::string_view>(arguments.begin(), arguments.end()), out);
  });
}

}  // namespace tstr::ops
