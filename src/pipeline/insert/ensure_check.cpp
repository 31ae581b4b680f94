#include "pipeline/insert/ensure_check.h"

#include <utility>

namespace tstr {
namespace {

constexpr size_t kMostListed = 10;

std::string place_of(const SectionTracker::Section& section) {
  return section.heading.empty() ? "before the first heading"
                                 : "under " + printable(section.heading);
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
        {"the pattern matches both this line (", place_of(sections_.section()), ") and line ",
         first_line_, " (", place_of(*first_section_), "), so one section would lose its setting",
         with_facts(Problem::kMatchesInTwoSections, sections_.section().name())},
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
  const std::string unlisted = done.settings_changed_ > kMostListed
                                   ? cat(" and ", done.settings_changed_ - kMostListed, " more")
                                   : "";
  return InputWarning{{"the pattern matches ", done.settings_matched_,
                       " lines, so the edit replaces or removes ", done.listed_, unlisted,
                       Problem::kSeveralMatches}};
}

}  // namespace tstr
