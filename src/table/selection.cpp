#include "table/selection.h"

#include "util/message.h"
#include "util/text_parser.h"
#include "value/number.h"

namespace tstr {
namespace {

class SelectionParser : TextParser {
 public:
  SelectionParser(std::string_view list, SelectionKind what)
      : TextParser(list), list_(list), what_(what) {}

  Selection parse() {
    Selection selection;
    do {
      selection.push_back(read_range());
    } while (eat(","));
    if (rest_.starts_with('-') || rest_.starts_with(':'))
      refuse("use two dots for a range, as in 2..5 or 2..end");
    if (!rest_.empty()) refuse(forms());
    return selection;
  }

 private:
  [[noreturn]] void refuse(const Message& fix) const {
    fail("invalid list ", quote(list_), ": ", fix);
  }

  Message forms() const {
    return {"expected a position (2, end, end-1), a range (2..5, 3..end) or a list of them (1,3)",
            what_ == SelectionKind::kLines
                ? Message("; you can also use patterns, as in /A/ or /A/../B/")
            : what_ == SelectionKind::kFields ? Problem::kNameInListWithoutHeader
                                              : Message("; you can also use column names")};
  }

  SelectedRange read_range() {
    if (what_ == SelectionKind::kLines && eat("0../")) {
      return {.first = {Bound::Kind::kNumber, 1, {}},
              .last = {Bound::Kind::kPattern, 0, read_pattern()},
              .closes_on_first = true};
    }
    SelectedRange range{read_bound(), {}, !eat("..")};
    if (range.is_single) {
      range.last = range.first;
    } else if (what_ == SelectionKind::kLines && eat("+")) {
      range.last = {Bound::Kind::kFurther, read_number(), {}};
    } else {
      range.last = read_bound();
    }
    const Bound& first = range.first;
    const Bound& last = range.last;
    if (first.kind == last.kind &&
        (first.kind == Bound::Kind::kFromEnd ? first.number < last.number
                                             : first.number > last.number)) {
      refuse("the range runs backward; put the earlier position first");
    }
    return range;
  }

  /// Returns nullopt if the next item is a position rather than a name.
  std::optional<Bound> read_name() {
    std::string name;
    size_t at = rest_.starts_with('=') ? 1 : 0;
    for (; at < rest_.size() && rest_[at] != ',' && !rest_.substr(at).starts_with(".."); ++at) {
      if (rest_.substr(at).starts_with("\\,") || rest_.substr(at).starts_with("\\.")) ++at;
      name += rest_[at];
    }
    const std::string_view word = rest_.substr(0, at);
    const std::string_view digits = word.substr(word.starts_with("end-") ? 4 : 0);
    if (word == "end" || digits.find_first_not_of("0123456789") == std::string_view::npos)
      return std::nullopt;
    eat(word);
    return Bound{Bound::Kind::kName, 0, name};
  }

  Bound read_bound() {
    const std::string_view start = rest_;
    Bound bound = read_bound_itself();
    if (bound.kind == Bound::Kind::kNumber || bound.kind == Bound::Kind::kFromEnd)
      bound.text = start.substr(0, start.size() - rest_.size());
    return bound;
  }

  Bound read_bound_itself() {
    if (std::optional<Bound> name = what_ == SelectionKind::kColumns ? read_name() : std::nullopt)
      return std::move(*name);
    if (eat("end")) return {Bound::Kind::kFromEnd, eat("-") ? read_number() : 0, {}};
    if (what_ == SelectionKind::kLines && eat("/"))
      return {Bound::Kind::kPattern, 0, read_pattern()};
    if (rest_.starts_with('$'))
      refuse("use end instead of $, and two dots for a range, as in 2..end");
    if (what_ == SelectionKind::kLines && rest_.starts_with('+'))
      refuse("use two dots for a range, as in /A/..+2");
    if (rest_.starts_with('-'))
      refuse(
          "a position cannot start with a minus sign; use 1..3 for the first three, or end for the "
          "last");
    const size_t number = read_number();
    if (number == 0)
      refuse(rest_.starts_with(",/")
                 ? "use 0../EXP/ to select the lines up to and including the first match"
                 : "fields and lines are numbered from 1");
    return {Bound::Kind::kNumber, number, {}};
  }

  size_t read_number() {
    const std::string_view digits = take(rest_.find_first_not_of("0123456789"));
    if (digits.empty()) refuse(forms());
    return static_cast<size_t>(expect_integer(digits).clamped());
  }

  std::string read_pattern() {
    std::string pattern;
    while (!eat("/")) {
      if (rest_.empty())
        refuse("missing / at the end of the pattern; write \\/ for a slash inside a pattern");
      const std::string_view next = take(rest_[0] == '\\' ? 2 : 1);
      pattern += next == "\\/" ? "/" : next;
    }
    return pattern;
  }

  std::string_view list_;
  SelectionKind what_;
};

}  // namespace

Selection parse_selection(std::string_view list, SelectionKind what) {
  return SelectionParser(list, what).parse();
}

}  // namespace tstr
