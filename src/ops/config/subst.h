// Fills in the placeholders of a template. Values are only copied, never run or expanded again.
#pragma once

#include <optional>
#include <string>

#include "ops/operation.h"
#include "util/input_warning.h"
#include "util/string_map.h"

namespace tstr::ops {

struct TemplateValue {
  std::string text;
  bool is_unexpanded = false;  ///< True if it seems to refer to another value.
};

using TemplateValues = StringMap<TemplateValue>;

struct TemplateOptions {
  enum class Marks : uint8_t { kBraces, kBracesOrDollar, kAtSigns };

  std::shared_ptr<const TemplateValues> values;
  Marks marks = Marks::kBraces;
  bool keeps = false;  ///< True if a placeholder that cannot be filled in is left as it is.
  std::optional<Edit> escape;
  /// If this is set, it gets a warning when an unexpanded value is used.
  std::vector<InputWarning>* warnings = nullptr;
};

/// Copies of the result share their list of missing names, so each thread needs its own call.
Edit subst(const TemplateOptions& options);

}  // namespace tstr::ops
