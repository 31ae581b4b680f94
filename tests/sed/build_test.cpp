// tsed and tawk as the only sed and awk of a build.
#include <gtest/gtest.h>

#include "support/shell.h"

namespace tstr::testing {
namespace {

TEST(SedAndAwk, ConfigureBuildAndInstallAnAutotoolsProject) {
  const Scratch scratch;
  scratch.write("configure.ac", R"(AC_INIT([greet], [1.2])
AM_INIT_AUTOMAKE([foreign])
AC_CONFIG_HEADERS([config.h])
AC_PROG_CC
LT_INIT([disable-static])
AC_CHECK_HEADERS([sys/types.h])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
)");
  scratch.write("Makefile.am", R"(lib_LTLIBRARIES = libgreet.la
libgreet_la_SOURCES = greet.c
bin_PROGRAMS = hello
hello_SOURCES = hello.c
hello_LDADD = libgreet.la
)");
  scratch.write("greet.c", "int greet(void) { return 7; }\n");
  scratch.write("hello.c", "int greet(void);\nint main(void) { return greet(); }\n");
  // Both builds see their sed and awk at the same paths, which the generated files hold.
  const Ran ran = scratch.sh(R"sh(set -e
    unset MAKEFLAGS MAKELEVEL CFLAGS CXXFLAGS
    top=$PWD; autoreconf -i > autoreconf.log 2>&1; mkdir bin
    for programs in 'sed gawk' 'tsed tawk'; do
      set -- $programs; program=$1
      ln -sf "$(command -v "$1")" bin/sed; ln -sf "$(command -v "$2")" bin/awk; mkdir build
      (cd build; export PATH=$top/bin:$PATH AWK=$top/bin/awk; ../configure --prefix="$PWD/root"; make install) > $program.log 2>&1
      build/root/bin/hello || echo $?
      mv build $program
    done
    grep -c -e "^SED = $top/bin/sed" -e "^AWK = $top/bin/awk" tsed/Makefile
    diff sed.log tsed.log
    diff -r -x config.log sed tsed)sh");
  EXPECT_EQ(ran.out + ran.err, "7\n7\n2\n");
  EXPECT_EQ(ran.status, 0);
}

}  // namespace
}  // namespace tstr::testing
