// Faults of the system, made with strace, mounts in a namespace of their own, and limits.
#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/shell.h"
#include "system/limits.h"

namespace tstr::testing {
namespace {

class Faults : public ::testing::Test {
 protected:
  /// The script's output and messages.
  std::string said_by(const std::string& script) { return scratch_.sh("exec 2>&1\n" + script).out; }

  Scratch scratch_;
};

class FailingCalls : public Faults {
 protected:
  void SetUp() override {
    if (!said_by("strace -o /dev/null true").empty())
      GTEST_SKIP() << "this system allows no strace";
    setenv("ASAN_OPTIONS", "detect_leaks=0", 1);  // The leak check cannot run under a tracer.
  }

  /// Runs `command` on the file f, failing the first `call` that follows the first match of `after`
  /// in its trace. Gives its messages, its status, and the files afterwards.
  std::string failing(const std::string& call, const std::string& error, const std::string& after,
                      const std::string& command) {
    // The calls that UBSan makes itself depend on addresses, which must be the same in both runs.
    const std::string strace = said_by("setarch -R true").empty() ? "setarch -R strace" : "strace";
    return said_by(cat("echo a > f; ", strace, " -o ../trace ", command, " > ../ignored\n",
                       "n=$(awk '/^", call, "\\(/ {n++; if (seen) {print n; exit}} /", after,
                       "/ {seen = 1}' ../trace)\n", "rm ./*; echo a > f; ", strace,
                       " -o /dev/null -e inject=", call, ":error=", error, ":when=$n ", command,
                       " > ../ignored; echo $?; ls -A; cat f"));
  }

  /// Runs `command` with every one of the comma-separated `calls` failing. Expects exit status 2
  /// and a message that contains `message`.
  void expect_failure(const std::string& calls, const std::string& command,
                      const std::string& message) {
    const Ran ran =
        scratch_.sh(cat("strace -o /dev/null -e inject=", calls, ":error=EIO ", command));
    EXPECT_EQ(ran.status, 2) << calls;
    EXPECT_NE(ran.err.find(message), std::string::npos) << calls << ": " << ran.err;
  }
};

TEST_F(FailingCalls, AFailedWriteSyncOrCloseLeavesTheOldContent) {
  for (const char* const command : {"tstr toupper -i f", "tstr toupper f -output f"}) {
    const std::string failed = "tstr toupper: f: cannot write: ";
    EXPECT_EQ(failing("write", "ENOSPC", "tstr-[0-9].*O_EXCL", command),
              failed + "no space left on device\n2\nf\na\n");
    EXPECT_EQ(failing("fsync", "EIO", "tstr-[0-9].*O_EXCL", command),
              failed + "input/output error\n2\nf\na\n");
    EXPECT_EQ(failing("close", "EDQUOT", "^fsync", command),
              failed + "disk quota exceeded\n2\nf\na\n");
  }
}

TEST_F(FailingCalls, TheDirectoryIsSyncedAfterTheRename) {
  for (const char* const command : {"tstr toupper -i f", "tstr toupper f -output f"}) {
    EXPECT_TRUE(
        failing("fsync", "EIO", "^rename", command)
            .ends_with("cannot sync the directory ./: input/output error; the change was made, "
                       "but a system crash could undo it\n2\nf\nA\n"))
        << command;
  }
}

TEST_F(FailingCalls, AFailedCloseOfTheOutputIsReported) {
  for (const char* const command :
       {"tstr toupper -s a", "tstr toupper -s a -output /dev/stdout", "tstr -version"}) {
    EXPECT_TRUE(failing("close", "EIO", "^write.*(A|tstr )", command)
                    .ends_with(": cannot write: input/output error\n2\nf\na\n"))
        << command;
  }
}

TEST_F(FailingCalls, AFileIsNotReplacedIfItsModeOrOwnerWouldBeLost) {
  said_by("echo a > f; chmod 644 f");
  expect_failure("fchmod", "tstr toupper -i f", "permissions");
  // Only root can give a file away.
  if (said_by("chown 12:34 f").empty())
    expect_failure("fchown", "tstr toupper -i f", "owner and group");
  EXPECT_EQ(said_by("ls -A; cat f"), "f\na\n");
}

TEST_F(FailingCalls, AFileIsNotReplacedIfItsAttributesWouldBeLostOnLinux) {
  said_by("echo a > f");
  expect_failure("flistxattr", "tstr toupper -i f", "extended attributes");
  // Not every file system has extended attributes.
  if (said_by("setfattr -n user.note -v kept f").empty())
    expect_failure("fsetxattr", "tstr toupper -i f", "user.note");
  EXPECT_EQ(said_by("ls -A; cat f"), "f\na\n");
}

TEST_F(FailingCalls, HardLinksStayUnchangedIfTheyCannotStayLinked) {
  said_by("echo a > f; ln f g");
  expect_failure("?link,linkat", "tstr toupper -i f g", "the hard link g");
  EXPECT_EQ(said_by("ls -A; cat f g; stat -c %h f"), "f\ng\na\na\n2\n");
}

TEST_F(FailingCalls, AFileIsNotEditedIfItsOlderBackupCannotBeMoved) {
  said_by("echo a > f; echo older > f.bak");
  expect_failure("?link,linkat,?rename,?renameat,renameat2", "tstr toupper -i -backup .bak f",
                 "cannot replace f.bak");
  EXPECT_EQ(said_by("ls -A; cat f f.bak"), "f\nf.bak\na\nolder\n");
}

TEST_F(FailingCalls, AFailedRewriteNamesAFileThatHasTheNewContent) {
  for (const char* const call : {"lseek", "ftruncate"}) {
    const std::string said =
        said_by(cat("echo a > f; strace -o /dev/null -P \"$PWD/f\" -e inject=", call,
                    ":error=EIO tstr toupper -i -rewrite f 2> ../error\n",
                    "echo $?; cat \"$(sed 's/.* //' ../error)\""));
    EXPECT_EQ(said, "2\nA\n") << call << ": " << scratch_.read("../error");
  }
}

TEST_F(FailingCalls, AFailedComparisonIsNotTakenForAnUnchangedFile) {
  said_by("echo a > f");
  expect_failure("pread64", "-P \"$PWD/f\" tstr toupper -check f", "input/output error");
}

TEST_F(FailingCalls, AnArrayIsNotChangedWithoutItsLockOnLinux) {
  said_by("tarray set a k old");
  expect_failure("fcntl", "-P \"$PWD/a\" tarray set a k new", "cannot lock");
  EXPECT_EQ(said_by("tarray get a"), "k\told\n");
}

TEST_F(FailingCalls, AFileIsNotEditedIfTheResultOfAProgramIsLost) {
  const std::string command = "tregsub -inplace -command a 'echo b' f";
  for (const char* const call : {"read", "wait4"}) {
    const std::string said = failing(call, "EIO", "^(clone|vfork)", command);
    EXPECT_TRUE(said.ends_with("input/output error\n2\nf\na\n")) << call << ": " << said;
  }
}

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

TEST_F(Mounts, AFileThatCannotBeReplacedKeepsItsOlderBackup) {
  EXPECT_EQ(said_with_mounts(R"(echo a > real; touch f g; echo older > f.bak
      mount --bind real f; mount --bind real g
      for name in f g; do tregsub -i -backup .bak a b $name 2> /dev/null; echo $?; done; cat f f.bak; ls -A)"),
            "2\n2\na\nolder\nf\nf.bak\ng\nreal\n");
}

TEST_F(Faults, FewDescriptorsAreEnough) {
  EXPECT_EQ(said_by(R"(for f in $(seq 200); do echo a > $f; done
      (ulimit -n 20; tregsub -i -jobs 64 a b *; tregsub -i -backup .bak b c *); cat * | sort | uniq -c | tr -d ' ')"),
            "200b\n200c\n");
}

TEST_F(Faults, TheQuotaIsTheLeastOfAGroupAndThoseAboveIt) {
  said_by(R"(mkdir -p a/b cpu,cpuacct; echo 'max 100000' > cpu.max
      echo '250000 100000' > a/cpu.max; echo '800000 100000' > a/b/cpu.max
      echo 50000 > cpu,cpuacct/cpu.cfs_quota_us; echo 100000 > cpu,cpuacct/cpu.cfs_period_us)");
  EXPECT_EQ(processor_quota("0::/\n", scratch_.path()), std::nullopt);
  EXPECT_EQ(processor_quota("0::/a/b\n", scratch_.path()), 3U);
  EXPECT_EQ(processor_quota("3:cpuset:/a\n2:cpu,cpuacct:/not/mounted\n", scratch_.path()), 1U);
}

TEST_F(Mounts, ThreadsKeepToTheQuota) {
  if (processors() == 1 || !said_by("strace -o /dev/null true").empty())
    GTEST_SKIP() << "no second thread could be seen";
  EXPECT_EQ(said_with_mounts(R"(export ASAN_OPTIONS=detect_leaks=0; seq 500000 > f
      count() { strace -o trace tstr toupper -c f > /dev/null; grep -c -m 1 ^clone trace; }
      mount -t tmpfs none /sys/fs/cgroup; count
      cd /sys/fs/cgroup; mkdir cpu cpu,cpuacct; echo '100000 100000' > cpu.max
      echo 100000 | tee cpu/cpu.cfs_quota_us cpu/cpu.cfs_period_us > /dev/null; cp cpu/* cpu,cpuacct
      cd - > /dev/null; count)"),
            "1\n0\n");
}

}  // namespace
}  // namespace tstr::testing
