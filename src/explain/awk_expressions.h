// Translates the expressions of an awk program for tstr's calc and if. Those have the same syntax,
// but compute with exact decimals, and treat text that is not a number differently. So only text
// and small integers are translated.
#pragma once

#include <map>
#include <optional>

#include "awk/syntax/tree.h"
#include "explain/awk_patterns.h"
#include "explain/chain_builder.h"

namespace tstr::translate {

[[noreturn]] void refuse(const awk::Node& node, std::string_view why);

/// What the line that reaches a step holds, in terms of the awk program.
struct LineMeaning {
  /// The field, variable or array that it stands for, if that is not $0.
  const awk::Node* place = nullptr;
  bool is_split = false;  ///< If true, the line's fields are the elements of that array.
  std::optional<size_t> count_variable;  ///< The variable that has the result of that split.
  Words separator;            ///< The switch for its fields, unless they are split at blanks.
  bool has_all_lines = true;  ///< Whether tstr's NR is still awk's.
};

class AwkExpressions {
 public:
  static constexpr int64_t kLastField = -1;

  explicit AwkExpressions(const awk::Tree& tree) : tree_(tree) {}

  /// Replaces a variable that has a known value with that value.
  const awk::Node& resolved(const awk::Node& node) const;
  std::optional<int64_t> integer_constant(const awk::Node& node) const;
  /// Refuses anything but a constant that can be written on a command line.
  std::string literal(const awk::Node& node) const;
  bool is_literal(const awk::Node& node) const;
  TranslatedPattern pattern(const awk::Node& node) const;

  bool is_line(const awk::Node& node) const;
  /// The number by which tstr's field lists select exactly this value, which can be kLastField.
  std::optional<int64_t> field_number(const awk::Node& node) const;

  /// These return an expression for tstr.
  std::string text(const awk::Node& node) const;
  std::string condition(const awk::Node& node) const;
  static std::string quoted(std::string_view text);
  /// The arguments start with a format, for which `format` stands in.
  std::string formatted(std::string_view format, std::span<const awk::Node> arguments) const;

  LineMeaning line;
  std::map<size_t, awk::Node> constants;  ///< By variable.

 private:
  bool is_integer(const awk::Node& node) const;
  std::string integer(const awk::Node& node) const;
  std::string call(const awk::Node& node) const;
  std::string comparison(const awk::Node& node) const;

  const awk::Tree& tree_;
};

}  // namespace tstr::translate
