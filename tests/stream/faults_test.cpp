// Faults of the system, made with strace, mounts in a namespace of their own, and limits.
#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

class Faults : public ::testing::Test {
 protected:
  /// The script's output and messages.
  std::string said_by(const std::string& script) { return scratch_.sh("exec 2>&1\n" + script).out; }

  Scratch scratch_;
};

class Mounts : public Faults {
 protected:
  void SetUp() override {
    if (!said_by("mkdir m; unshare -Urm mount -t tmpfs none m; rmdir m").empty())
      GTEST_SKIP() << "this system allows no mount namespace";
  }
  std::string said_with_mounts(const std::string& script) {
    return scratch_.run({"unshare", "-Urm", "sh", "-c", "exec 2>&1\n" + script}).out;
  }
};

TEST_F(Mounts, OutputFollowsNoLinkThatTheKernelRefuses) {
  EXPECT_EQ(said_with_mounts(R"(echo old > f; mkdir m; mount -t tmpfs -o nosymfollow none m
      ln -s ../f m/f; ln -s ../new m/new; ln -s /dev/stdout m/out
      for link in f new out; do tstr toupper -s a -output m/$link; done; cat f; ls)"),
            "tstr toupper: m/f: too many levels of symbolic links\n"
            "tstr toupper: m/new: too many levels of symbolic links\n"
            "tstr toupper: m/out: too many levels of symbolic links\nold\nf\nm\n");
}

}  // namespace
}  // namespace tstr::testing
