#include <gtest/gtest.h>

#include "support/random.h"
#include "support/shell.h"
#include "util/message.h"

namespace tstr::testing {
namespace {

void run_comparison(const std::string& script, size_t count) {
  const Ran ran = Scratch().run({"python3", kSourceDir / "tests/differential" / script,
                                 cat(setting("TSTR_SEED", 1)), cat(count)});
  EXPECT_EQ(ran.status, 0) << ran.err;
}

TEST(Threads, TablesAgreeWithPython) { run_comparison("tables.py", cases(90)); }

TEST(Tables, AreReadBackTheSameAndStayValid) { run_comparison("table_properties.py", cases(300)); }

TEST(Json, EditsKeepEveryOtherByteAndAgreeWithPython) {
  run_comparison("json_properties.py", cases(300));
}

TEST(Expressions, AgreeWithPythonAndGawk) { run_comparison("expressions.py", cases(100)); }

}  // namespace
}  // namespace tstr::testing
