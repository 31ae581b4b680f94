// Templates and .env files, each put to sh and to subst.
#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/random.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

std::string generated_template(Random& random, size_t depth) {
  std::string text;
  for (size_t count = random.below(4); count > 0; --count) {
    const std::string name = random.pick({"A", "B_1", "EMPTY", "UNSET"});
    const std::string form = random.pick({":-", "-", ":+", name.size() < 4 ? ":?" : ":-"});
    if (depth < 3 && random.one_in(2)) {
      text += cat("${", name, form, generated_template(random, depth + 1), '}');
    } else if (name != "UNSET" && random.one_in(2)) {
      text += random.one_in(3) ? cat('$', name, '.') : cat("${", name, '}');
    } else {
      text += random.pick({"x", " ", "é", ":", "-", "/&", "{", depth == 0 ? "}" : "\\}"});
    }
  }
  return text;
}

TEST(Sh, TemplatesAgree) {
  Random random;
  std::string text;
  for (size_t n = cases(20'000); n > 0; --n) text += generated_template(random, 0) + '\n';
  // A value with a newline takes its lines out of their block.
  for (const std::string value : {"a&/\\1 ${B_1}", "two\nlines"}) {
    const Scratch scratch;
    scratch.write("template", text);
    scratch.write("script", cat("cat << END\n", text, "END\n"));
    const std::string setting = cat("export A='", value, "' B_1=b EMPTY=; ");
    const Ran theirs = scratch.sh(setting + "sh script");
    const Ran ours = scratch.sh(setting + "tstr subst -dollar template");
    EXPECT_EQ(theirs.err + ours.err, "");
    EXPECT_TRUE(ours.out == theirs.out);
  }
}

TEST(Sh, QuotedValuesAgree) {
  Random random;
  std::string file;
  std::string names;
  for (size_t n = cases(1000); n > 0; --n) {
    file += cat(random.pick({"", "export ", "  ", "# a note\n\n"}), 'V', n, '=');
    for (size_t parts = 1 + random.below(3); parts > 0; --parts) {
      file +=
          random.one_in(2)
              ? cat('\'', random.text({"a", " #", "\"", "\\", "$A", "\n", "="}, 4), '\'')
              : cat('"',
                    random.text({"a", " #", "'", "\\\\", "\\\"", "\\$", "\\n", "\n", "\\\n"}, 4),
                    '"');
      file += random.pick({"", "", "b", "\\'", "#"});
    }
    file += random.pick({"\n", " # a note\n", "\t\n"});
    names += cat("<${V", n, "}>\n");
  }
  const Scratch scratch;
  scratch.write("env", file);
  scratch.write("script", cat(". ./env; cat << END\n", names, "END\n"));
  const Ran ours = scratch.sh("tstr subst -env-file env", names);
  EXPECT_EQ(ours.status, 0) << ours.err;
  EXPECT_EQ(ours.out, scratch.sh("sh script").out);
}

}  // namespace
}  // namespace tstr::testing
