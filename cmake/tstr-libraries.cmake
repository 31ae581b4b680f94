# Defines tstr::libraries, the libraries that tstr links. The installed package uses this file too.
if(TARGET tstr::libraries)
  return()
endif()

find_package(Threads REQUIRED)
add_library(tstr::libraries INTERFACE IMPORTED GLOBAL)

# tstr_use_library(NAME HEADER STATIC) adds libNAME: its archive, if STATIC and there is one.
function(tstr_use_library name header static)
  set(names ${name})
  set(variable TSTR_LIBRARY_${name})
  if(static)
    list(PREPEND names lib${name}.a)
    set(variable TSTR_ARCHIVE_${name})
  endif()
  find_library(${variable} NAMES ${names})
  find_path(TSTR_INCLUDE_${name} ${header})
  if(NOT ${variable} OR NOT TSTR_INCLUDE_${name})
    message(FATAL_ERROR "tstr needs lib${name} and its header ${header}. "
                        "On Debian and Ubuntu, ./dev build installs what is missing.")
  endif()
  target_include_directories(tstr::libraries INTERFACE ${TSTR_INCLUDE_${name}})
  target_link_libraries(tstr::libraries INTERFACE ${${variable}})
endfunction()

tstr_use_library(re2 re2/re2.h ${TSTR_STATIC})
tstr_use_library(icuuc unicode/uchar.h ${TSTR_STATIC})
tstr_use_library(icudata unicode/udata.h ${TSTR_STATIC})
tstr_use_library(sqlite3 sqlite3.h ${TSTR_STATIC})
# GMP is under the LGPL, so it stays a library that the user can replace.
tstr_use_library(gmp gmpxx.h OFF)

# From 2023 on, RE2 stands on Abseil.
file(STRINGS ${TSTR_INCLUDE_re2}/re2/re2.h re2_uses_abseil REGEX "include \"absl/")
if(re2_uses_abseil)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(TSTR_RE2 REQUIRED QUIET re2)
  target_link_options(tstr::libraries INTERFACE LINKER:--as-needed)
  target_link_libraries(tstr::libraries INTERFACE ${TSTR_RE2_LINK_LIBRARIES})
endif()
target_link_libraries(tstr::libraries INTERFACE Threads::Threads ${CMAKE_DL_LIBS})
