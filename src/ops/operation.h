// The four kinds of operation: Edit, Test, OneToMany and Aggregate. An operation's input is a
// record, or one field of it, and it throws Error for an input that it cannot handle. Each copy of
// an operation has its own state, so each thread runs a copy.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "text/lines.h"
#include "util/buffer.h"
#include "util/message.h"

namespace tstr {

struct TableFormat;

/// What an operation needs of the order in which it sees subjects.
enum class Order : uint8_t {
  kAny,
  kInput,  ///< It remembers earlier subjects.
  kRun,    ///< It acts on the world, so even files must take turns.
};

/// Finds the lines of a block that pass a test, without looking at each. `lines` all end in LF;
/// the views that it appends leave that out.
using FindLines = std::function<void(std::string_view lines, std::vector<std::string_view>& found)>;

struct Edited {
  std::string_view text;  ///< In the subject, the scratch buffer or the operation.
  size_t substitutions = 0;
};

/// The share of a record too long to hold that an edit is to work on.
struct Piece {
  std::string_view text;  ///< With enough context on both sides of the share.
  size_t begin;
  size_t end;  ///< No match may start here or later. The edit moves it past its last match.
  bool is_first;
};

/// Lets an edit report all the mistakes in an input as one error. Once it is raised, the step still
/// applies the edit to each record, but drops the results, and fails at the end of the input.
struct DeferredError {
  bool is_raised = false;
  std::function<Message()> describe;
};

/// One text for each subject. A value is an edit whose result is always terminated.
struct Edit {
  /// `scratch` is empty on entry.
  using Apply = std::function<Edited(std::string_view input, Buffer& scratch)>;

  Apply apply;
  /// If set, the same for many lines at once. It keeps their LFs and adds none.
  Apply apply_to_lines;
  /// If set, the same for part of a record: it appends that, and counts the substitutions. A match
  /// depends on `reach` bytes.
  std::function<size_t(Piece& piece, Buffer& out)> apply_to_piece;
  size_t reach = 0;
  bool only = false;     ///< Whether to drop the subjects in which nothing was substituted.
  FindLines find_lines;  ///< If set, nothing is substituted in any other line.
  /// If set, it takes a row as a whole, not cell by cell, and this is what it makes of a table.
  std::function<void(TableFormat& format)> update_format;
  bool makes_new_rows = false;  ///< Whether it keeps nothing of the look of a table.

  bool is_value = false;
  bool may_refuse = false;  ///< Whether a subject can be an error, other than by passing a limit.
  Order order = Order::kAny;
  std::optional<size_t> most_substitutions;  ///< In one input. For the next, it is started anew.
  std::shared_ptr<const DeferredError> deferred_error;
};

struct Test {
  std::function<bool(std::string_view input)> passes;
  FindLines find_lines;
  bool inverted = false;
  /// A test that remembers subjects takes several fields as one key, and sets no exit status.
  Order order = Order::kAny;
};

using Emit = std::function<void(std::string_view record)>;

struct OneToMany {
  std::function<void(std::string_view input, Buffer& scratch, const Emit& emit)> apply;
  FindLines find_lines;  ///< If set, no other line yields anything.
  bool sets_status = false;
};

/// Takes in all subjects and then gives its records.
class Aggregator {
 public:
  virtual ~Aggregator() = default;
  /// `input` is `record`, or one of its fields.
  virtual void add(std::string_view input, std::string_view record) = 0;
  /// If its Aggregate `merges`: takes in one of its own kind, which has the subjects that come
  /// next.
  virtual void merge(Aggregator& /*later*/) {}
  /// If it makes rows of fields, what they are like. Otherwise each of its records is one value.
  virtual bool update_format(TableFormat& /*format*/) { return false; }
  virtual void finish(const Emit& emit) = 0;
};

struct Aggregate {
  std::function<std::unique_ptr<Aggregator>(size_t max_record)> start;
  bool takes_keys = false;  ///< Whether a missing field is an empty subject to it.
  bool merges = false;
  bool holds_rows = false;  ///< Whether it gives the records that it took.
  bool adds_up = false;     ///< Whether a row of totals in its input would spoil the result.
};

using Operation = std::variant<Edit, Test, OneToMany, Aggregate>;

/// An edit whose result is part of its subject. In a block, it copies from one cut to the next.
Edit slice_edit(auto slice) {
  const auto apply_to_lines = [slice](std::string_view lines, Buffer& out) mutable {
    size_t done = 0;
    const auto cut = [&](size_t begin, size_t end) {
      if (begin == end) return;
      out.append_slice(lines, done, begin);
      done = end;
    };
    for_each_line(lines, [&](size_t begin, size_t end) {
      const std::string_view kept = slice({lines.data() + begin, end - begin});
      const auto start = static_cast<size_t>(kept.data() - lines.data());
      cut(begin, start);
      cut(start + kept.size(), end);
    });
    if (done == 0) return Edited{lines};
    out.append(lines.substr(done));
    return Edited{out.view()};
  };
  return {
      [slice](std::string_view input, Buffer& /*scratch*/) mutable { return Edited{slice(input)}; },
      apply_to_lines};
}

/// An edit that appends its result to a buffer.
Edit writing_edit(auto write) {
  return {[write](std::string_view input, Buffer& scratch) mutable {
    write(input, scratch);
    return Edited{scratch.view()};
  }};
}

/// A writing_edit() to which some subjects are errors.
Edit refusing_edit(auto write) {
  Edit edit = writing_edit(write);
  edit.may_refuse = true;
  return edit;
}

/// A writing_edit() that keeps no count of its subjects, and writes no LF but those in `own_text`.
Edit line_writing_edit(std::string_view own_text, auto write) {
  Edit edit = writing_edit(write);
  if (own_text.find('\n') != std::string_view::npos) return edit;
  edit.apply_to_lines = [write](std::string_view lines, Buffer& out) mutable {
    for_each_line(lines, [&](size_t begin, size_t end) {
      write({lines.data() + begin, end - begin}, out);
      out.append('\n');
    });
    return Edited{out.view()};
  };
  return edit;
}

Edit integer_value(auto compute) {
  Edit value = writing_edit([compute](std::string_view input, Buffer& out) mutable {
    out.append_integer(static_cast<int64_t>(compute(input)));
  });
  value.is_value = true;
  return value;
}

}  // namespace tstr
