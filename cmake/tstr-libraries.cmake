# Defines tstr::libraries, the libraries that tstr links. The installed package uses this file too.
if(TARGET tstr::libraries)
  return()
endif()

find_package(Threads REQUIRED)
add_library(tstr::libraries INTERFACE IMPORTED GLOBAL)

set_target_properties(tstr::libraries PROPERTIES TSTR_ALL_ARCHIVES TRUE)

# Adds libNAME: under TSTR_STATIC its archive, if there is one.
function(tstr_use_library name header)
  set(names ${name})
  set(variable TSTR_LIBRARY_${name})
  if(TSTR_STATIC)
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
  if(NOT ${variable} MATCHES "\\.a$")
    set_target_properties(tstr::libraries PROPERTIES TSTR_ALL_ARCHIVES FALSE)
  endif()
endfunction()

tstr_use_library(pcre2-8 pcre2.h)
tstr_use_library(absl_raw_hash_set absl/container/flat_hash_set.h)
tstr_use_library(absl_raw_logging_internal absl/base/internal/raw_logging.h)
tstr_use_library(icui18n unicode/ucol.h)
tstr_use_library(icuuc unicode/uchar.h)
tstr_use_library(icudata unicode/udata.h)
tstr_use_library(sqlite3 sqlite3.h)
tstr_use_library(gmp gmpxx.h)
tstr_use_library(z zlib.h)
tstr_use_library(zstd zstd.h)
tstr_use_library(lzma lzma.h)

target_link_libraries(tstr::libraries INTERFACE Threads::Threads ${CMAKE_DL_LIBS})
