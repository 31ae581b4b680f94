// Fills in the placeholders of a template. Values are only copied, never run or expanded again.
#pragma once

#include <optional>
#include <string>

#include "ops/operation.h"
#include "util/string_map.h"

namespace tstr::ops {

struct TemplateOptions {
  enum class Marks : uint8_t { kBraces, kBracesOrDollar, kAtSigns };

  std::shared_ptr<const StringMap<std::string>> values;
  Marks marks = Marks::kBraces;
  bool keeps = false;  ///< Whether what cannot be filled in stays as it stands.
  std::optional<Edit> escape;
};

/// Copies of the result share their list of missing names, so each thread needs its own call.
Edit subst(const TemplateOptions& options);

}  // namespace tstr::ops
