// The entry point to the regex layer: a parsed pattern and its searchers, which are created on
// first use. A copy has its own searchers, so it can be used by another thread.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "regex/line_searcher.h"
#include "regex/syntax/parser.h"

namespace tstr::regex {

class Regex {
 public:
  Regex(std::string_view text, const Syntax& syntax)
      : text_(text), parsed_(std::make_shared<const Parsed>(parse(text, syntax))) {}
  Regex(const Regex& other) : text_(other.text_), parsed_(other.parsed_) {}
  Regex(Regex&&) = default;
  Regex& operator=(const Regex&) = delete;
  Regex& operator=(Regex&&) = default;
  ~Regex() = default;

  const std::string& text() const { return text_; }
  const Parsed& parsed() const { return *parsed_; }
  const Pattern& pattern() const { return parsed_->pattern; }

  /// For one record.
  Searcher& searcher() {
    if (!searcher_) searcher_ = std::make_unique<Searcher>(pattern());
    return *searcher_;
  }

  /// For many lines at once, each ended by LF.
  LineSearcher& line_searcher() {
    if (!line_searcher_) line_searcher_ = std::make_unique<LineSearcher>(pattern());
    return *line_searcher_;
  }

  bool matches(std::string_view subject, size_t origin = 0) {
    if (!tester_) tester_ = std::make_unique<Searcher>(pattern().for_existence());
    return tester_->has_match({subject, origin});
  }

 private:
  std::string text_;
  std::shared_ptr<const Parsed> parsed_;
  std::unique_ptr<Searcher> searcher_;
  std::unique_ptr<Searcher> tester_;
  std::unique_ptr<LineSearcher> line_searcher_;
};

}  // namespace tstr::regex
