// Adds the steps that do what one part of an awk program does: a test, a substitution or a print.
#pragma once

#include <set>

#include "explain/awk_expressions.h"

namespace tstr::translate {

class AwkSteps : protected ChainBuilder {
 protected:
  AwkSteps(const awk::Tree& tree, bool has_many_files)
      : expressions_(tree), has_many_files_(has_many_files) {}

  /// Keeps the lines for which the truth of the condition is the same as `keeps`.
  void add_filter(const awk::Node& condition, bool keeps);
  void add_line_range(const std::string& list, bool keeps);
  /// Replaces the line with the value of an expression.
  void add_value(const awk::Node& node);
  /// Replaces the line with the texts of the parts.
  void add_parts(std::vector<awk::Node> parts);
  /// For sub or gsub on the whole line. `condition` can be null.
  void add_substitution(const awk::Node& call, const awk::Node* condition);
  void add_fields(const std::string& list, const std::optional<std::string>& joiner);
  void add_calc(const std::string& expression);
  /// Makes later steps split their lines as this value of FS does.
  void set_separator(const awk::Node& value);
  /// Whether this is an ordinary variable that the command does not yet stand in for.
  bool is_unused(const awk::Node& variable) const;

  AwkExpressions expressions_;
  std::set<size_t> used_variables_;
  const bool has_many_files_;

 private:
  void add_splitting_step(Words step);
  void add_test(Words step, const std::string& operand, const awk::Node* subject, bool keeps);
  bool is_line_or_field(const awk::Node& node) const;
  bool add_if_line_numbers(const awk::Node& condition, bool keeps);
  bool add_if_unique(const awk::Node& condition, bool keeps);
  bool add_if_joined_fields(const std::vector<awk::Node>& parts);

  Words last_separator_;  // It applies to the later steps too.
};

}  // namespace tstr::translate
