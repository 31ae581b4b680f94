#include "ops/cut/slice.h"

#include <algorithm>

#include "base/utf8.h"
#include "bytes/vector_scan.h"
#include "unicode/graphemes.h"
#include "unicode/unicode.h"

namespace tstr::ops {
namespace {

/// Measures a subject in either unit.
class Ruler {
 public:
  explicit Ruler(Unit unit) : unit_(unit) {}

  void lay_on(std::string_view subject) {
    subject_ = subject;
    if (unit_ == Unit::kGrapheme) find_graphemes(subject, starts_);
  }

  size_t length() const {
    return unit_ == Unit::kGrapheme ? starts_.size() - 1 : utf8::length(subject_);
  }
  int64_t position(Index index) const { return index.resolve(index.from_end ? length() : 0); }

  /// Held to the bounds of the subject.
  size_t offset(int64_t position) const {
    const auto count = static_cast<size_t>(std::max<int64_t>(position, 0));
    return unit_ == Unit::kGrapheme ? starts_[std::min(count, length())]
                                    : utf8::advance(subject_, 0, count);
  }

 private:
  Unit unit_;
  std::string_view subject_;
  std::vector<size_t> starts_;
};

}  // namespace

Edit length(Unit unit) {
  return integer_value([ruler = Ruler(unit)](std::string_view subject) mutable {
    ruler.lay_on(subject);
    return ruler.length();
  });
}

Edit bytelength() {
  return integer_value([](std::string_view subject) { return subject.size(); });
}

Edit range(Index first, Index last, Unit unit) {
  return slice_edit([first, last, ruler = Ruler(unit)](std::string_view subject) mutable {
    ruler.lay_on(subject);
    const size_t end = ruler.offset(ruler.position(last) + 1);
    return subject.substr(0, end).substr(std::min(ruler.offset(ruler.position(first)), end));
  });
}

Edit replace(Index first, Index last, std::string text, Unit unit) {
  return {[first, last, text = std::move(text), ruler = Ruler(unit)](std::string_view subject,
                                                                     Buffer& out) mutable {
    ruler.lay_on(subject);
    const int64_t from = ruler.position(first);
    const int64_t to = ruler.position(last);
    if (to < from || to < 0 || from >= static_cast<int64_t>(ruler.length())) return Edited{subject};
    out.append(subject.substr(0, ruler.offset(from)));
    out.append(text);
    out.append(subject.substr(ruler.offset(to + 1)));
    return Edited{out.view(), true};
  }};
}

Edit reverse(Unit unit) {
  if (unit == Unit::kGrapheme) {
    return writing_edit(
        [starts = std::vector<size_t>()](std::string_view subject, Buffer& out) mutable {
          find_graphemes(subject, starts);
          for (size_t i = starts.size() - 1; i > 0; --i)
            out.append_slice(subject, starts[i - 1], starts[i]);
        });
  }
  return writing_edit([](std::string_view subject, Buffer& out) {
    char* const start = out.extend(subject.size());
    std::reverse_copy(subject.begin(), subject.end(), start);
    for (size_t at = ascii_prefix(subject); at < subject.size();) {
      const size_t size = utf8::decode(subject, at).size;
      std::copy_n(subject.data() + at, size, start + (subject.size() - at - size));
      at += size;
    }
  });
}

Edit repeat(size_t count) {
  return writing_edit(
      [count](std::string_view subject, Buffer& out) { out.append_repeated(subject, count); });
}

Edit surround(const std::string& before, const std::string& after) {
  return line_writing_edit(before + after, [before, after](std::string_view subject, Buffer& out) {
    out.append(before);
    out.append(subject);
    out.append(after);
  });
}

Edit wordstart(Index index) {
  return integer_value([index](std::string_view subject) -> size_t {
    if (subject.empty()) return 0;
    size_t at =
        utf8::character_start(subject, std::min(index.offset_in(subject), subject.size() - 1));
    if (is_word(utf8::decode(subject, at).code)) {
      while (at > 0 && is_word(utf8::decode_before(subject, at).code))
        at -= utf8::decode_before(subject, at).size;
    }
    return utf8::length(subject.substr(0, at));
  });
}

Edit wordend(Index index) {
  return integer_value([index](std::string_view subject) {
    const size_t start = index.offset_in(subject);
    size_t at = start;
    while (at < subject.size() && is_word(utf8::decode(subject, at).code))
      at += utf8::decode(subject, at).size;
    return utf8::length(subject.substr(0, at == start ? utf8::advance(subject, at, 1) : at));
  });
}

Edit drop(size_t count, bool fixed) {
  return writing_edit([count, fixed](std::string_view subject, Buffer& out) {
    const size_t kept = utf8::advance(subject, 0, count);
    out.append(subject.substr(kept));
    if (fixed) out.append(utf8::length(subject.substr(0, kept)), ' ');
  });
}

Edit insert(Index index, std::string text, bool fixed) {
  // An index from the end names the last character of the result's insertion, so `end` appends.
  if (index.from_end) ++index.offset;
  return writing_edit(
      [index, fixed, text = std::move(text)](std::string_view subject, Buffer& out) {
        const size_t at = index.offset_in(subject);
        out.append(subject.substr(0, at));
        out.append(text);
        out.append(subject.substr(at));
        if (fixed) out.truncate(utf8::advance(out.view(), 0, utf8::length(subject)));
      });
}

}  // namespace tstr::ops
