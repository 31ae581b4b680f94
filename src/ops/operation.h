// The four kinds of operation: Edit, Test, OneToMany and Aggregate. An operation's input is a
// record, or one field of it, and it throws Error for an input that it cannot handle. Each copy of
// an operation has its own state, so each thread runs a copy.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "text/lines.h"
#include "util/buffer.h"
#include "util/message.h"

namespace tstr {

struct TableFormat;

/// Whether an operation needs to see its inputs in order.
enum class Order : uint8_t {
  kAny,
  kInput,  ///< It remembers earlier records, so each file is processed in order.
  kRun,    ///< It has side effects, so the files must also be processed one at a time.
};

/// Finds the lines of a block that pass a test, without testing each separately. The `lines` all
/// end in LF, but the views appended to `found` exclude it.
using FindLines = std::function<void(std::string_view lines, std::vector<std::string_view>& found)>;

struct Edited {
  std::string_view text;  ///< Points into the input, the scratch buffer or the operation.
  size_t substitutions = 0;
};

/// The part that an edit should process of a record that is too long to hold in memory.
struct Piece {
  std::string_view text;  ///< The range from `begin` to `end`, with enough context on both sides.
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

/// An operation that turns each input into one output.
struct Edit {
  /// `scratch` is empty on entry.
  using Apply = std::function<Edited(std::string_view input, Buffer& scratch)>;

  Apply apply;
  /// If set, edits a block of lines at once. It keeps their LFs and adds none.
  Apply apply_to_lines;
  /// If set, edits part of a record, appends the result, and returns the number of substitutions. A
  /// match depends on at most `reach` bytes.
  std::function<size_t(Piece& piece, Buffer& out)> apply_to_piece;
  size_t reach = 0;
  bool only = false;     ///< True to drop the inputs in which nothing was substituted.
  FindLines find_lines;  ///< If set, nothing is substituted in any other line.
  /// If set, the edit takes whole rows instead of cells, and this describes the table it outputs.
  std::function<void(TableFormat& format)> update_format;
  bool makes_new_rows = false;  ///< True if it builds new rows instead of modifying the input's.

  bool is_value = false;    ///< True for a computed value, which is always given a terminator.
  bool ends_lines = false;  ///< True if its results always get a terminator too.
  bool may_refuse = false;  ///< True if an input can cause an error, other than exceeding a limit.
  Order order = Order::kAny;
  std::optional<size_t> most_substitutions;  ///< A limit that starts again for each input file.
  std::shared_ptr<const DeferredError> deferred_error;
};

struct Test {
  std::function<bool(std::string_view input)> passes;
  FindLines find_lines;
  bool inverted = false;
  /// A test that remembers its inputs takes several fields as one key, and sets no exit status.
  Order order = Order::kAny;
};

using Emit = std::function<void(std::string_view record)>;

struct OneToMany {
  std::function<void(std::string_view input, Buffer& scratch, const Emit& emit)> apply;
  FindLines find_lines;  ///< If set, no other line yields anything.
  /// If set, it may be shown the inputs of the next few calls of `apply`, so that it can prepare
  /// for them. It is called again, perhaps with no inputs, if one of those calls fails.
  std::function<void(std::span<const std::string_view> inputs)> look_ahead;
  bool sets_status = false;
  /// If set, the operation outputs rows, and this describes their table. Otherwise it outputs text.
  std::function<void(TableFormat& format)> update_format;
};

/// Consumes all the inputs, and then outputs its records.
class Aggregator {
 public:
  virtual ~Aggregator() = default;
  /// Called for each input that is a table, after the layout has been given its format.
  virtual void take_format() {}
  /// `input` is `record`, or one of its fields.
  virtual void add(std::string_view input, std::string_view record) = 0;
  /// Absorbs an aggregator of the same type that saw the next inputs. Needs Aggregate::merges.
  virtual void merge(Aggregator& /*later*/) {}
  /// Updates `format` and returns true if the output is rows of fields, rather than single values.
  virtual bool update_format(TableFormat& /*format*/) { return false; }
  virtual void finish(const Emit& emit) = 0;
};

struct Aggregate {
  std::function<std::unique_ptr<Aggregator>(size_t max_record)> start;
  bool merges = false;
  bool holds_rows = false;  ///< True if it outputs the records that it was given.
  bool is_filter = false;   ///< True if it may output none of them.
  bool adds_up = false;     ///< Whether a row of totals in its input would spoil the result.
};

using Operation = std::variant<Edit, Test, OneToMany, Aggregate>;

/// Makes an edit whose result is a substring of its input. In a block of lines, the text between
/// two removed parts is copied in one piece.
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

/// A writing_edit() that can fail on some inputs.
Edit refusing_edit(auto write) {
  Edit edit = writing_edit(write);
  edit.may_refuse = true;
  return edit;
}

/// A writing_edit() that also takes blocks. `write` must keep no count, and may write no LF other
/// than those in `own_text`.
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
