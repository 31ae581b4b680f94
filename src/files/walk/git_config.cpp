#include "files/walk/git_files.h"

#include "simd/ascii.h"
#include "unicode/letter_case.h"
#include "util/message.h"
#include "util/text_parser.h"

namespace tstr {
namespace {

class GitConfigParser : TextParser {
 public:
  explicit GitConfigParser(std::string_view text) : TextParser(text) {}

  std::vector<GitSetting> parse() {
    std::vector<GitSetting> settings;
    std::string section;
    while (skip(" \t\r\n"), !rest_.empty()) {
      if (eat("[")) {
        section = take_section();
        continue;
      }
      const std::string name = take_name();
      skip(" \t");
      if (!name.empty())
        settings.push_back(
            {cat(section, '.', name), eat("=") ? std::optional(take_value()) : std::nullopt});
      take(rest_.find('\n'));
    }
    return settings;
  }

 private:
  bool is_at_line_end() const { return rest_.empty() || rest_[0] == '\n'; }

  std::string take_name() {
    std::string name;
    while (!rest_.empty() && (ascii::is_alnum(rest_[0]) || rest_[0] == '-' || rest_[0] == '.'))
      name += ascii::to_lower(take(1)[0]);
    return name;
  }

  std::string take_section() {
    std::string section = take_name();
    skip(" \t");
    if (eat("\"")) {
      section += '.';
      while (!is_at_line_end() && !eat("\"")) {
        eat("\\");
        section += take(1);
      }
    }
    eat("]");
    return section;
  }

  /// Returns the value without its quotes, its comment and the blanks around it.
  std::string take_value() {
    std::string value;
    size_t size_without_blanks = 0;
    bool is_quoted = false;
    while (!is_at_line_end() && (is_quoted || (rest_[0] != '#' && rest_[0] != ';'))) {
      if (eat("\\\n") || eat("\\\r\n")) continue;
      if (eat("\"")) {
        is_quoted = !is_quoted;
      } else if (is_quoted || !ascii::is_space(rest_[0])) {
        value += eat("\\t") ? "\t" : eat("\\n") ? "\n" : (eat("\\"), take(1));
        size_without_blanks = value.size();
      } else if (const std::string_view blank = take(1); !value.empty()) {
        value += blank;
      }
    }
    return value.substr(0, size_without_blanks);
  }
};

}  // namespace

bool GitSetting::is_true() const {
  const std::string word = fold(value.value_or("true"), Folding::kUnicode);
  return word != "false" && word != "no" && word != "off" &&
         word.find_first_not_of('0') != std::string::npos;
}

std::vector<GitSetting> parse_git_config(std::string_view text) {
  return GitConfigParser(text).parse();
}

}  // namespace tstr
