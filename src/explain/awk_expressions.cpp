#include "explain/awk_expressions.h"

#include "awk/values/numbers.h"
#include "text/script_text.h"

namespace tstr::translate {
namespace {

using awk::Builtin;
using awk::Node;
using Kind = Node::Kind;

std::string_view symbol_for(uint8_t outcomes) {
  switch (outcomes) {
    case awk::kLess: return "<";
    case awk::kLess | awk::kEqual: return "<=";
    case awk::kEqual: return "==";
    case awk::kGreater | awk::kEqual: return ">=";
    case awk::kGreater: return ">";
    default: return "!=";
  }
}

/// Whether the text after a % is one of the forms that mean the same in awk and in tstr.
bool is_simple_conversion(std::string_view conversion) {
  return regex::Regex(R"(^(-?([1-9]\d{0,3})?(d|(\.\d{1,4})?s)|0[1-9]\d?d)$)", {})
      .matches(conversion);
}

std::string joined(std::span<const Node> nodes, std::string_view separator, auto translate) {
  std::string all;
  for (const Node& node : nodes)
    all += cat(&node == nodes.data() ? "" : separator, translate(node));
  return all;
}

std::string enclosed_if(bool is_needed, const std::string& text) {
  return is_needed ? cat('(', text, ')') : text;
}

}  // namespace

void refuse(const Node& node, std::string_view why) {
  throw ScriptError(std::string(why), node.offset);
}

const Node& AwkExpressions::resolved(const Node& node) const {
  const auto found = node.is(Kind::kVariable) ? constants.find(node.index) : constants.end();
  return found == constants.end() ? node : found->second;
}

std::optional<int64_t> AwkExpressions::integer_constant(const Node& node) const {
  constexpr double kLargest = 1e9;
  const Node& value = resolved(node);
  return value.is(Kind::kNumber) && value.number <= kLargest ? awk::exact_integer(value.number)
                                                             : std::nullopt;
}

bool AwkExpressions::is_literal(const Node& node) const {
  return resolved(node).is(Kind::kString) || integer_constant(node);
}

std::string AwkExpressions::literal(const Node& node) const {
  if (const std::optional<int64_t> number = integer_constant(node)) return cat(*number);
  if (!is_literal(node)) refuse(node, "tstr needs a constant string here");
  const std::string& text = resolved(node).text;
  if (text.find_first_of("\r\0", 0, 2) != std::string::npos || !utf8::is_valid(text))
    refuse(node, "this string contains a NUL, a carriage return or invalid UTF-8");
  return text;
}

TranslatedPattern AwkExpressions::pattern(const Node& node) const {
  return translate_awk_pattern(
      node.is(Kind::kPattern) ? tree_.patterns[node.index].text : literal(node), node.offset);
}

bool AwkExpressions::is_line(const Node& node) const {
  if (line.place == nullptr) return node.is(Kind::kField) && integer_constant(node[0]) == 0;
  if (line.place->is(Kind::kField))
    return node.is(Kind::kField) && integer_constant(node[0]) == integer_constant((*line.place)[0]);
  return !line.is_split && node.is_variable(line.place->index);
}

std::optional<int64_t> AwkExpressions::field_number(const Node& node) const {
  const bool is_piece =
      line.is_split && node.is(Kind::kElement) && node[0].is_variable(line.place->index);
  if (!is_piece && (line.place != nullptr || !node.is(Kind::kField))) return std::nullopt;
  const Node& index = node.children.back();
  if (integer_constant(index) > 0) return integer_constant(index);
  // On a line of blanks, $NF is the whole line.
  const bool is_last = is_piece ? line.count_variable && index.is_variable(*line.count_variable)
                                : index.is_variable(awk::kNf) && !line.separator.empty();
  return is_last ? std::optional(kLastField) : std::nullopt;
}

std::string AwkExpressions::quoted(std::string_view text) {
  std::string result = "\"";
  for (const char c : text)
    result += c == '"' || c == '\\' ? cat('\\', c) : c == '\n' ? "\\n" : c == '\t' ? "\\t" : cat(c);
  return result + '"';
}

std::string AwkExpressions::text(const Node& node) const {
  if (is_literal(node)) return quoted(literal(node));
  if (is_line(node)) return "$0";
  if (const std::optional<int64_t> number = field_number(node); number > 0)
    return cat('$', *number);
  if (is_integer(node)) return enclosed_if(node.is(Kind::kArithmetic), integer(node));
  switch (node.kind) {
    case Kind::kField:
      if (line.place != nullptr) break;
      if (node[0].is_variable(awk::kNf)) return "$NF";
      refuse(node,
             "if a line has too few fields, awk and tstr treat this field number differently");
    case Kind::kConcatenate:
      return joined(node.children, " ", [&](const Node& part) { return text(part); });
    case Kind::kConditional:
      return cat('(', condition(node[0]), " ? ", text(node[1]), " : ", text(node[2]), ')');
    case Kind::kBuiltin: return call(node);
    case Kind::kNumber:
    case Kind::kNegate:
    case Kind::kUnaryPlus:
    case Kind::kArithmetic:
      refuse(
          node,
          "tstr calc is similar, but it uses exact decimals, and does not treat other text as 0");
    default: break;
  }
  refuse(node, "tstr has no equivalent of this expression as it is used here");
}

std::string AwkExpressions::call(const Node& node) const {
  const std::string_view name = info_of(node.builtin).name;
  const std::span<const Node> arguments = node.children;
  switch (node.builtin) {
    case Builtin::kIndex:
    case Builtin::kLength:
    case Builtin::kTolower:
    case Builtin::kToupper:
      return cat(name, '(', joined(arguments, ", ", [&](const Node& one) { return text(one); }),
                 ')');
    case Builtin::kSubstr:
      return cat("substr(", text(node[0]), ", ",
                 joined(arguments.subspan(1), ", ", [&](const Node& one) { return integer(one); }),
                 ')');
    case Builtin::kSprintf:
      if (!arguments.empty()) return formatted(literal(node[0]), arguments);
      [[fallthrough]];
    default: refuse(node, cat("tstr has no equivalent of ", name, " as it is used here"));
  }
}

std::string AwkExpressions::formatted(std::string_view format,
                                      std::span<const Node> arguments) const {
  std::string result = cat("sprintf(", quoted(format));
  size_t next = 1;
  for (size_t at = 0; (at = format.find('%', at)) != std::string_view::npos; ++at) {
    const size_t start = at + 1;
    at = format.find_first_not_of("-.0123456789", start);
    if (at == start && format[at] == '%') continue;
    if (at == std::string_view::npos || next == arguments.size() ||
        !is_simple_conversion(format.substr(start, at + 1 - start)))
      refuse(arguments[0], "tstr would not apply this format in quite the same way");
    const Node& argument = arguments[next++];
    result += cat(", ", format[at] == 's' ? text(argument) : integer(argument));
  }
  if (next < arguments.size()) refuse(arguments[next], "the format does not use this argument");
  return result + ')';
}

bool AwkExpressions::is_integer(const Node& node) const {
  switch (resolved(node).kind) {
    case Kind::kNumber: return integer_constant(node).has_value();
    case Kind::kVariable: return node.index <= awk::kNf;
    case Kind::kBuiltin: return node.builtin == Builtin::kLength || node.builtin == Builtin::kIndex;
    case Kind::kArithmetic:
      // Neither operand of % may be negative, or the result could be -0.
      if (node.arithmetic == awk::Arithmetic::kModulo)
        return is_integer(node[0]) && !node[0].is(Kind::kArithmetic) &&
               integer_constant(node[1]) > 0;
      return node.arithmetic <= awk::Arithmetic::kSubtract && is_integer(node[0]) &&
             is_integer(node[1]);
    default: return false;
  }
}

std::string AwkExpressions::integer(const Node& node) const {
  if (!is_integer(node))
    refuse(node,
           "this is used as a number, but tstr rounds differently, and does not treat other text "
           "as 0");
  if (const std::optional<int64_t> number = integer_constant(node)) return cat(*number);
  if (node.is(Kind::kBuiltin)) return call(node);
  if (node.is(Kind::kArithmetic))
    return cat(integer(node[0]), ' ', "+-*/%"[static_cast<size_t>(node.arithmetic)], ' ',
               enclosed_if(node[1].is(Kind::kArithmetic), integer(node[1])));
  if (node.index != awk::kNf) {
    if (!line.has_all_lines)
      refuse(node, "this counts input lines, but tstr would count only those that were kept");
    return node.text;
  }
  if (line.place != nullptr)
    refuse(node, "the other fields are no longer there at this point of a tstr command");
  // With a separator, tstr sees one field in an empty line.
  return line.separator.empty() ? "NF" : R"(($0 == "" ? 0 : NF))";
}

std::string AwkExpressions::condition(const Node& node) const {
  const auto part = [&](const Node& one) { return enclosed_if(one.is(Kind::kOr), condition(one)); };
  const auto slashed = [&](const Node& one) { return between_slashes(pattern(one).text); };
  switch (node.kind) {
    case Kind::kAnd: return joined(node.children, " && ", part);
    case Kind::kOr: return joined(node.children, " || ", part);
    case Kind::kNot: return cat("!(", condition(node[0]), ')');
    case Kind::kCompare: return comparison(node);
    case Kind::kMatch: return cat(text(node[0]), " ~ ", slashed(node[1]));
    case Kind::kPattern:
      if (line.place == nullptr) return slashed(node);
      [[fallthrough]];
    default:
      if (is_integer(node)) return integer(node);
      refuse(node, node.is(Kind::kRange)
                       ? "tstr lines /A/../B/ is similar, but cannot end a range on its first line"
                       : "tstr has no equivalent of this condition");
  }
}

std::string AwkExpressions::comparison(const Node& node) const {
  const std::string_view symbol = symbol_for(node.outcomes);
  // Such a comparison cannot tell whether an empty line has no fields or one.
  if (node[0].is_variable(awk::kNf) && line.place == nullptr &&
      integer_constant(node[1]) >= (symbol == ">" ? 1 : 2))
    return cat("NF ", symbol, ' ', integer(node[1]));
  if (is_integer(node[0]) && is_integer(node[1]))
    return cat(integer(node[0]), ' ', symbol, ' ', integer(node[1]));
  if (!resolved(node[0]).is(Kind::kString) && !resolved(node[1]).is(Kind::kString))
    refuse(node,
           "tstr if is similar, but compares differently if a field is not a number, or has many "
           "digits");
  return cat(text(node[0]), ' ', symbol, ' ', text(node[1]));
}

}  // namespace tstr::translate
