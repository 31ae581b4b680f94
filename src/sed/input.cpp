#include "sed/input.h"

#include "text/byte_locale.h"

namespace tstr::sed {
namespace {

class ByteByByte final : public Source {
 public:
  explicit ByteByByte(Source& source) : source_(source) {}
  size_t read(std::span<char> into) override { return source_.read(into.first(1)); }

 private:
  Source& source_;
};

}  // namespace

Input::Input(std::span<const std::string> paths, const Dialect& dialect, bool is_unbuffered,
             Hooks hooks)
    : paths_(paths),
      dialect_(dialect),
      is_unbuffered_(is_unbuffered),
      hooks_(std::move(hooks)),
      options_{.records = dialect.terminator == '\n' ? Records::kLines : Records::kNulTerminated,
               .raw = true,
               .max_record = Buffer::kUnlimited} {}

bool Input::fill() {
  while (reader_ || !paths_.empty()) {
    if (hooks_.before_waiting) hooks_.before_waiting();
    try {
      if (!reader_) {
        name_ = paths_.front();
        paths_ = paths_.subspan(1);
        bytes_read_ = 0;
        Source* source = &file_.emplace(name_, silent_);
        if (hooks_.outputs != nullptr) file_->end_before_own_output(*hooks_.outputs);
        if (is_unbuffered_ && !S_ISREG(file_->status().st_mode))
          source = (byte_by_byte_ = std::make_unique<ByteByByte>(*file_)).get();
        reader_.emplace(*source, options_, false);
      }
      if (reader_->next(chunk_)) {
        rest_ = chunk_.bytes.view();
        if (std::exchange(bytes_read_, bytes_read_ + rest_.size()) == 0 && hooks_.on_file_start)
          hooks_.on_file_start(rest_);
        if (!dialect_.is_utf8) rest_ = widened(rest_, wide_);
        ++generation_;
        return true;
      }
    } catch (const InputError& error) {
      if (hooks_.on_error) hooks_.on_error(name_, error);
    }
    reader_.reset();
  }
  return false;
}

void Input::hand_over(Buffer& lines) {
  lines.swap(rest_.data() == wide_.view().data() ? wide_ : chunk_.bytes);
  rest_ = {};
}

void Input::give_back() {
  Buffer scratch;
  if (file_ && name_ == "-")
    file_->seek(bytes_read_ - (dialect_.is_utf8 ? rest_ : narrowed(rest_, scratch)).size());
}

}  // namespace tstr::sed
