#include "stream/ensure_check.h"

#include "base/message.h"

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
        cat("-matching matches this line ", place_of(sections_.section()), " and line ",
            first_line_, ' ', place_of(*first_section_),
            R"(, so one section would lose its setting; choose a section with -lines '/^\[NAME]/../^\[/')"),
        line.line, "ensure");
  }
  if (is_comment_line(line.text)) return;
  ++settings_matched_;
  if (is_changed && ++settings_changed_ <= kMostListed)
    listed_ += cat(listed_.empty() ? "" : ", ", quote(line.text), " (line ", line.line, ')');
}

std::optional<InputWarning> EnsureCheck::warning() const {
  if (settings_matched_ < 2) return std::nullopt;
  return InputWarning{
      InputWarning::Kind::kLinesRemoved,
      cat("-matching matches ", settings_matched_, " lines that are not comments, so this removes ",
          listed_,
          settings_changed_ > kMostListed ? cat(" and ", settings_changed_ - kMostListed, " more")
                                          : "",
          "; make the pattern more specific, or add -no-warn if they are duplicates")};
}

}  // namespace tstr
