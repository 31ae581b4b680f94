// The options that say how the inputs of a run are decoded and split into records.
#pragma once

#include <optional>
#include <string>

#include "table/table_format.h"
#include "text/record.h"

namespace tstr {

enum class Records : uint8_t { kLines, kNulTerminated, kWhole, kParagraphs };

struct InputOptions {
  Records records = Records::kLines;
  bool raw = false;
  bool decompress = false;
  bool cr_is_text = false;
  std::optional<std::string> encoding;
  size_t max_record = size_t{1} << 30;

  TableOptions table;

  bool is_table() const {
    return table.syntax != TableSyntax::kPlain || table.has_header || table.skip;
  }

  /// The terminator to add to a record that has none.
  Ending terminator() const {
    return records == Records::kNulTerminated ? Ending::kNul : Ending::kLf;
  }
};

}  // namespace tstr
