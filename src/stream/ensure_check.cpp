#include "stream/ensure_check.h"

#include <utility>

#include "base/message.h"
#include "base/shell_word.h"

namespace tstr {
namespace {

constexpr size_t kMostListed = 10;

std::string place_of(const SectionTracker::Section& section) {
  return section.heading.empty() ? "before the first heading"
                                 : "under " + printable(section.heading);
}

/// The LIST that selects the lines of a section.
std::string lines_under(const SectionTracker::Section& section) {
  std::string list = R"(/^\s*)";
  for (const char c : section.heading)
    list +=
        cat(std::string_view(R"(\^$.|?*+()[{}/)").find(c) == std::string_view::npos ? "" : "\\", c);
  return list + R"(/../^\s*\[/)";
}

}  // namespace

void EnsureCheck::take_line(const Record& line, bool is_match, bool is_changed) {
  sections_.take_line(line.text);
  if (!is_match) return;
  if (!first_section_) {
    first_section_ = sections_.section();
    first_line_ = line.line;
  }
  if (sections_.section() != *first_section_) {
    throw RecordError(
        cat("-matching matches this line ", place_of(sections_.section()), " and line ",
            first_line_, ' ', place_of(*first_section_),
            ", so one section would lose its setting; choose a section, as with -lines ",
            shell_word(lines_under(sections_.section()))),
        line.line, "ensure");
  }
  if (!counts_comments_ && is_comment_line(line.text)) return;
  ++settings_matched_;
  if (is_changed && ++settings_changed_ <= kMostListed)
    listed_ += cat(listed_.empty() ? "" : ", ", quote(line.text), " (line ", line.line, ')');
}

std::optional<InputWarning> EnsureCheck::end_input() {
  const EnsureCheck done = std::exchange(*this, EnsureCheck(counts_comments_));
  if (done.settings_matched_ < 2) return std::nullopt;
  return InputWarning{
      InputWarning::Kind::kLinesRemoved,
      cat("-matching matches ", done.settings_matched_, " lines, so this replaces or removes ",
          done.listed_,
          done.settings_changed_ > kMostListed
              ? cat(" and ", done.settings_changed_ - kMostListed, " more")
              : "",
          "; make the pattern more specific, or add -no-warn if they are duplicates")};
}

}  // namespace tstr
