// Evaluates a parsed expression for one record after another. Each node reuses a slot for its
// value, so nothing is allocated for word-sized numbers or for text no longer than the last.
#pragma once

#include <memory>
#include <span>

#include "expr/tree.h"
#include "value/format.h"

namespace tstr::expr {

/// The values that an expression can refer to.
struct Row {
  std::string_view input;
  std::string_view record;
  std::span<const std::string_view> fields;
  std::span<const size_t> columns;  ///< The index of the field for each of the tree's names.
  size_t number = 0;
  size_t number_in_file = 0;
  std::string_view file;
  const NumberStyle* numbers = nullptr;
  bool has_booleans = false;  ///< True if a field whose text is "false" is false.
  size_t max_text = Buffer::kUnlimited;
};

class Evaluator {
 public:
  explicit Evaluator(std::shared_ptr<const Tree> tree);

  const Tree& tree() const { return *tree_; }
  /// The caller fills this in before evaluating.
  Row& row() { return row_; }

  /// The result stays valid until the node is evaluated again.
  std::string_view text(size_t node) { return text_of(compute(node)); }
  bool truth(size_t node);

  struct Value {
    std::string_view text;
    bool is_number;  ///< Whether it was computed as a number, and not just read as text.
  };
  /// The text stays valid as that of text() does.
  Value value(size_t node) {
    Slot& slot = compute(node);
    return {text_of(slot), slot.type == Type::kNumber};
  }

 private:
  enum class Type : uint8_t {
    kNumber,
    kInput,  ///< Text from the input, which is a number if it looks like one.
    kMade,   ///< Computed text, which is a number only if it is compared with one.
    kLiteral,
  };

  struct Slot {
    Type type = Type::kInput;
    Decimal number;
    std::string_view text;
    Buffer scratch;
    std::optional<Format> format;  // For sprintf: the parsed form of `format_text`.
    std::string format_text;
    std::vector<std::string_view> arguments;

    Slot& set(Type new_type, std::string_view new_text) {
      type = new_type;
      text = new_text;
      return *this;
    }
    Slot& set(Decimal value) {
      number = std::move(value);
      return set(Type::kNumber, {});
    }
    Slot& set_count(size_t count) { return set(Decimal(static_cast<int64_t>(count))); }
  };

  Slot& compute(size_t index);
  // These two are kept out of compute(), which every node goes through.
  bool any_has_truth(bool wanted, std::span<const size_t> operands);
  size_t chosen_branch(std::span<const size_t> operands);
  Slot& compute_arithmetic(const Node& node, Slot& slot);
  Slot& compute_text(const Node& node, Slot& slot);
  Slot& field_at(const Node& node, Slot& slot);
  Slot& substring(const Node& node, Slot& slot);
  Slot& formatted(const Node& node, Slot& slot);
  std::partial_ordering compare(const Node& node);
  std::string_view text_of(Slot& slot) const;
  bool is_number(Slot& slot) const {
    return slot.type == Type::kNumber || row_.numbers->read(slot.text, slot.number);
  }
  /// Returns null for an empty value.
  const Decimal* number(size_t node);
  std::string_view field(size_t index) const {
    return index < row_.fields.size() ? row_.fields[index] : "";
  }

  std::shared_ptr<const Tree> tree_;
  std::vector<regex::Regex> patterns_;
  std::vector<Slot> slots_;
  Row row_;
};

}  // namespace tstr::expr
