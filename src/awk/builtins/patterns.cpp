// The built-in functions that take a regular expression.
#include <algorithm>

#include "awk/builtins/builtins.h"

namespace tstr::awk {
namespace {

/// Appends the replacement of sub and gsub. By gawk's rules, a backslash is special
/// only in \&, \\&, \\\& and \\\\.
void append_replacement(std::string_view replacement, std::string_view match, Buffer& out) {
  for (size_t at = 0; at < replacement.size(); ++at) {
    const std::string_view rest = replacement.substr(at);
    if (rest[0] == '&') {
      out.append(match);
    } else if (rest[0] != '\\') {
      out.append(rest[0]);
    } else if (rest.starts_with(R"(\\\&)") || rest.starts_with(R"(\\\\)")) {
      out.append(rest.substr(2, 2));
      at += 3;
    } else {
      if (rest.starts_with(R"(\\&)") || rest.starts_with(R"(\&)")) ++at;
      out.append(replacement[at]);
    }
  }
}

/// Appends the replacement of gensub, in which \1 is a group and a backslash escapes anything else.
void append_with_groups(std::string_view replacement, Matcher& matcher, std::string_view subject,
                        Buffer& out) {
  for (size_t at = 0; at < replacement.size(); ++at) {
    const bool is_escaped = replacement[at] == '\\' && at + 1 < replacement.size();
    const char c = replacement[is_escaped ? ++at : at];
    if (is_escaped ? ascii::is_digit(c) : c == '&') {
      out.append(matcher.group(is_escaped ? ascii::digit_value(c) : 0).in(subject));
    } else {
      out.append(c);
    }
  }
}

/// Writes the subject with the matches from number `first` to number `last` replaced, and returns
/// how many those were. If there were none, it writes nothing.
size_t replace_matches(Matcher& matcher, std::string_view subject, size_t first, size_t last,
                       Buffer& out, auto append_replacement_for) {
  out.clear();
  size_t seen = 0;
  size_t done = 0;
  matcher.for_each({subject}, [&](regex::Span match) {
    if (++seen < first) return true;
    out.append_slice(subject, done, match.begin);
    append_replacement_for(match);
    done = match.end;
    if (out.size() > kLongestText) fail_text_too_long();
    return seen < last;
  });
  if (seen < first) return 0;
  out.append(subject.substr(done));
  return seen - first + 1;
}

/// Does the work of gsub for one class and a literal replacement, without looking at each match.
/// `gaps` is scratch space.
size_t replace_members(const ByteClass& pattern, std::string_view replacement,
                       std::string_view subject, FieldSpans& gaps, Buffer& out) {
  gaps.split_at_runs(pattern.members, subject, SIZE_MAX);
  out.clear();
  size_t count = 0;
  size_t done = 0;
  const auto replace_up_to = [&](size_t end) {
    const size_t matches = pattern.is_repeated ? std::min<size_t>(end - done, 1) : end - done;
    count += matches;
    if (count * replacement.size() > kLongestText) fail_text_too_long();
    for (size_t i = 0; !replacement.empty() && i < matches; ++i) append_short(replacement, out);
  };
  for (size_t i = 0; i < gaps.size(); ++i) {
    const auto begin = static_cast<size_t>(gaps[i].data() - subject.data());
    replace_up_to(begin);
    done = begin + gaps[i].size();
    out.append_slice(subject, begin, done);
  }
  replace_up_to(subject.size());
  return count;
}

/// Stores the text around and between the pieces, with the text before the first one at index 0.
void store_separators(std::string_view whole, const FieldSpans& pieces, bool keeps_empty_ends,
                      Array& separators) {
  const char* begin = whole.data();
  for (size_t i = 0; i <= pieces.size() && !whole.empty(); ++i) {
    const char* const end = i < pieces.size() ? pieces[i].data() : whole.data() + whole.size();
    if (keeps_empty_ends || begin != end || (i > 0 && i < pieces.size()))
      separators[Key(static_cast<int64_t>(i))].set_text({begin, end}, Value::Kind::kInput);
    if (i < pieces.size()) begin = end + pieces[i].size();
  }
}

}  // namespace

size_t Builtins::match(Arguments arguments) {
  Matcher& matcher = *context_.matcher_for(arguments[1]);
  std::string_view subject = text(arguments, 0);
  Value copy;
  Array* groups = nullptr;
  if (arguments.size() > 2) {
    // The subject may be an element of the array that is about to be cleared.
    copy.share(arguments[0]);
    if (copy.holds_text()) subject = copy.text();
    groups = &cleared(arguments[2]);
  }
  size_t start = 0;
  double length = -1;
  matcher.for_each({subject}, [&](regex::Span match) {
    start = context_.characters.length(subject.substr(0, match.begin)) + 1;
    length = static_cast<double>(context_.characters.length(match.in(subject)));
    if (groups != nullptr) store_groups(matcher, subject, *groups);
    return false;
  });
  context_.registers[kRstart].set_number(static_cast<double>(start));
  context_.registers[kRlength].set_number(length);
  return start;
}

void Builtins::store_groups(Matcher& matcher, std::string_view subject, Array& groups) {
  const std::string separator = context_.text_of(context_.registers[kSubsep]);
  for (size_t number = 0; number <= matcher.pattern().groups; ++number) {
    const regex::Span group = matcher.group(number);
    if (!group.found()) continue;
    const auto store_count = [&](std::string_view name, size_t count) {
      groups[Key(cat(number, separator, name))].set_number(static_cast<double>(count));
    };
    groups[Key(static_cast<int64_t>(number))].set_text(group.in(subject), Value::Kind::kInput);
    store_count("start", context_.characters.length(subject.substr(0, group.begin)) + 1);
    store_count("length", context_.characters.length(group.in(subject)));
  }
}

size_t Builtins::substitute(Arguments arguments, bool replaces_all) {
  const std::string_view replacement = text(arguments, 1);
  const std::string_view subject = text(arguments, 2);
  Matcher& matcher = *context_.matcher_for(arguments[0]);
  const bool is_literal = std::none_of(replacement.begin(), replacement.end(),
                                       [](char c) { return c == '&' || c == '\\'; });
  const std::optional<ByteClass>& bytes = matcher.as_class();
  const size_t count =
      replaces_all && is_literal && bytes && (bytes->is_ascii || utf8::is_ascii(subject))
          ? replace_members(*bytes, replacement, subject, pieces_, out_)
          : replace_matches(matcher, subject, 1, replaces_all ? SIZE_MAX : 1, out_,
                            [&](regex::Span match) {
                              is_literal ? append_short(replacement, out_)
                                         : append_replacement(replacement, match.in(subject), out_);
                            });
  // The next instruction stores this, before anything else can change the buffer.
  if (count > 0) arguments[3].set_view(out_.view(), Value::Kind::kString);
  return count;
}

void Builtins::gensub(Arguments arguments, Value& result) {
  const std::string_view replacement = text(arguments, 1);
  const std::string_view which = text(arguments, 2);
  const std::string_view subject = text(arguments, 3);
  const bool replaces_all = which.starts_with('g') || which.starts_with('G');
  const auto first = static_cast<size_t>(
      replaces_all ? 1 : std::max<int64_t>(clamped_integer(arguments[2].to_number()), 1));
  Matcher& matcher = *context_.matcher_for(arguments[0]);
  const size_t count = replace_matches(
      matcher, subject, first, replaces_all ? SIZE_MAX : first, out_,
      [&](regex::Span /*match*/) { append_with_groups(replacement, matcher, subject, out_); });
  result.set_text(count > 0 ? out_.view() : subject);
}

FieldRule Builtins::split_rule(Arguments arguments, bool finds_fields) {
  const bool is_given = arguments.size() > 2;
  if (finds_fields)
    return FieldRule::of_matches(
        context_.matcher_for(is_given ? arguments[2] : context_.registers[kFpat]));
  if (!is_given) return context_.default_split_rule();
  if (arguments[2].kind() != Value::Kind::kPattern)
    return FieldRule::for_separator(text(arguments, 2), context_.matchers, context_.characters);
  return context_.program.tree.patterns[arguments[2].pattern_index()].text.empty()
             ? FieldRule::at_characters(context_.characters)
             : FieldRule::at_matches(context_.matcher_for(arguments[2]));
}

size_t Builtins::split(Arguments arguments, bool finds_fields) {
  FieldRule rule = split_rule(arguments, finds_fields);
  const std::string_view given = text(arguments, 0);
  Array& array = arguments[1].to_array();
  const std::string_view whole = array.keep_text(given);
  rule.split(whole, SIZE_MAX, pieces_);
  array.assign_pieces(pieces_);
  if (arguments.size() > 3) {
    if (&arguments[3].to_array() == &array)
      fail("the fields and the separators cannot go in the same array");
    store_separators(whole, pieces_, finds_fields, cleared(arguments[3]));
  }
  return pieces_.size();
}

}  // namespace tstr::awk
