#include "pipeline/display.h"

namespace tstr {

std::string shown_name(std::string_view name, const Display& display) {
  return colored(display.color, "35", display.is_terminal ? printable(name) : name);
}

std::string listed_name(std::string_view name, const Display& display) {
  return shown_name(name, display) + (display.null_after_names ? '\0' : '\n');
}

void RecordDecorator::start_with_labels(const Record& record, std::string_view file, char mark) {
  text_.clear();
  // The result of an aggregate has no file or line.
  if (record.line == 0) return;
  if (display_.names && !file.empty()) {
    if (file != file_) shown_file_ = shown_name(file_ = file, display_);
    text_.append(shown_file_);
    text_.append(mark);
  }
  if (display_.numbers) {
    text_.append(colored(display_.color, "32", cat(record.line)));
    text_.append(mark);
  }
}

Record RecordDecorator::decorate_context(const Record& record, std::string_view file) {
  start_with_labels(record, file, '-');
  text_.append(record.text);
  return {text_.view(), record.ending, record.line, record.spacing};
}

Record RecordDecorator::decorate(const Record& record, std::string_view file) {
  start_with_labels(record, file, ':');
  size_t done = 0;
  if (display_.color && display_.highlighted) {
    display_.highlighted(record.text, [&](regex::Span match) {
      if (match.size() == 0) return;
      text_.append_slice(record.text, done, match.begin);
      text_.append(colored(true, "1;31", match.in(record.text)));
      done = match.end;
    });
  }
  text_.append(record.text.substr(done));
  return {text_.view(), record.ending, record.line, record.spacing};
}

}  // namespace tstr
