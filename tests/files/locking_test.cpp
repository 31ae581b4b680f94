// Runs that edit the same files at once.
#include <gtest/gtest.h>

#include "support/shell.h"

namespace tstr::testing {
namespace {

std::string said_by(const std::string& script) { return Scratch().sh("exec 2>&1\n" + script).out; }

TEST(Locking, EveryEditOfOneFileIsMade) {
  for (const std::string how :
       {"-i f", "f -output f", "-i link", "-i -backup .bak f; rm -f f.bak"}) {
    EXPECT_EQ(said_by(R"(seq 40 | sed 's/.*/k&=old/' > f; ln -s f link
        seq 40 | xargs -P8 -I% sh -c 'tregsub ^k%=old k%=new )" +
                      how + R"('
        grep -c new f; ls -A)"),
              "40\nf\nlink\n")
        << how;
  }
}

TEST(Locking, FilesMayBeNamedInAnyOrder) {
  EXPECT_EQ(said_by(R"(for f in $(seq 12); do echo > $f; done
      for round in $(seq 8); do
        tregsub '$' x -i $(seq 12) & tregsub '$' x -i $(seq 12 -1 1) &
      done
      wait; cat * | uniq -c | tr -d ' ')"),
            "12xxxxxxxxxxxxxxxx\n");
}

TEST(Locking, AKilledRunIsNotWaitedFor) {
  // Its program lives on, until the end of the test.
  EXPECT_EQ(said_by(R"(echo a > f; mkfifo ../started ../ended
      tregsub -i -command a 'sh -c {echo > ../started; read x < ../ended}' f & read x < ../started
      tregsub -i a b f & kill -KILL $(cut -d ' ' -f 1 /proc/$$/task/$$/children); wait $! 2> /dev/null
      cat f; echo > ../ended)"),
            "b\n");
}

TEST(Locking, ARunDoesNotWaitForWhatWaitsForIt) {
  EXPECT_EQ(said_by("echo a > f; flock f tregsub -i a b f; cat f"), "b\n");
  EXPECT_EQ(
      said_by("echo a > f; tregsub -i -command a 'sh -c {tregsub -i a b f; echo c}' f; cat f"),
      "tstr regsub: f: the file changed while it was being edited, so the edit was not saved; run "
      "the command "
      "again\nb\n");
}

}  // namespace
}  // namespace tstr::testing
