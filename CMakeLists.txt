cmake_minimum_required(VERSION 3.22)
project(tstr VERSION 1.1.0 DESCRIPTION "Tcl's string commands for shell pipelines" LANGUAGES CXX)

option(TSTR_STATIC "Link statically, which halves the start-up time" ${PROJECT_IS_TOP_LEVEL})
option(TSTR_PLAIN_POSIX "Use no call that only Linux has, as on any other system" OFF)
option(TSTR_TESTS "Build the tests and micro-benchmarks" OFF)
option(TSTR_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)
option(TSTR_WERROR "Treat warnings as errors" OFF)
option(TSTR_INSTALL "Make install and package rules" ${PROJECT_IS_TOP_LEVEL})
set(TSTR_SANITIZE "" CACHE STRING "What to pass to -fsanitize=, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers
                    -ffunction-sections -fdata-sections $<$<BOOL:${TSTR_WERROR}>:-Werror>)
if(TSTR_SANITIZE)
  add_compile_options(-fsanitize=${TSTR_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${TSTR_SANITIZE})
endif()
if(TSTR_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
include(cmake/tstr-libraries.cmake)
find_package(CLI11 REQUIRED)
find_path(TSTR_HIGHWAY_INCLUDE hwy/highway.h REQUIRED)

# The library, up to the running of a job.
add_executable(tstr-category-runs src/unicode/generate/category_runs.cpp)
target_link_libraries(tstr-category-runs PRIVATE tstr::libraries)
add_custom_command(OUTPUT category_runs.cpp
  COMMAND tstr-category-runs category_runs.cpp DEPENDS tstr-category-runs)
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/src/(advice|command|command/[a-z]+|explain|library|sed|unicode/generate)/[^/]*$")
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT TSTR_PLAIN_POSIX)
  list(FILTER core_sources EXCLUDE REGEX "/platform/posix.cpp$")
else()
  list(FILTER core_sources EXCLUDE REGEX "/platform/linux.cpp$")
endif()
add_library(tstr_core STATIC ${core_sources} ${PROJECT_BINARY_DIR}/category_runs.cpp)
target_compile_features(tstr_core PUBLIC cxx_std_20)
target_include_directories(tstr_core
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_include_directories(tstr_core SYSTEM PRIVATE ${TSTR_HIGHWAY_INCLUDE})
target_link_libraries(tstr_core PRIVATE tstr::libraries)

# The language of chains on top of it. This is what other programs link.
file(GLOB_RECURSE language_sources CONFIGURE_DEPENDS src/advice/*.cpp src/command/*.cpp src/library/*.cpp)
add_library(tstr_library STATIC ${language_sources})
add_library(tstr::tstr ALIAS tstr_library)
target_include_directories(tstr_library PRIVATE src)
target_link_libraries(tstr_library PUBLIC tstr_core PRIVATE $<BUILD_INTERFACE:CLI11::CLI11>)
set_target_properties(tstr_library PROPERTIES OUTPUT_NAME tstr EXPORT_NAME tstr)
set_target_properties(tstr_core PROPERTIES EXPORT_NAME core)

# So that they can go into a shared object, while their own calls are still inlined.
set_target_properties(tstr_core tstr_library PROPERTIES POSITION_INDEPENDENT_CODE ON)
foreach(target tstr_core tstr_library)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endforeach()

# tsed, which is no part of the installed library.
file(GLOB sed_sources CONFIGURE_DEPENDS src/explain/*.cpp src/sed/*.cpp)
add_library(tstr_sed STATIC ${sed_sources})
target_include_directories(tstr_sed PRIVATE src)
target_link_libraries(tstr_sed PUBLIC tstr_core)

# All of the program but main(), for the tests and the writer of the manuals to link too.
file(GLOB program_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER program_sources EXCLUDE REGEX "/main.cpp$")
add_library(tstr_program STATIC ${program_sources})
target_include_directories(tstr_program PUBLIC src cli)
target_compile_definitions(tstr_program PUBLIC TSTR_VERSION="${PROJECT_VERSION}")
target_link_libraries(tstr_program PUBLIC tstr_library tstr_sed)

# These two run once, so their time goes in paging them in.
foreach(target tstr_library tstr_program)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Os>)
endforeach()

add_executable(tstr cli/main.cpp)
target_link_libraries(tstr PRIVATE tstr_program)
target_link_options(tstr PRIVATE LINKER:--gc-sections $<$<CONFIG:Release>:-s>)
get_target_property(tstr_all_archives tstr::libraries TSTR_ALL_ARCHIVES)
if(tstr_all_archives AND NOT TSTR_SANITIZE)
  # SQLite refers to dlopen() for its extensions, which tstr never loads.
  target_link_options(tstr PRIVATE -static LINKER:--wrap=dlopen,--defsym=__wrap_dlopen=0)
  include(cmake/icu-data.cmake)
endif()
set_target_properties(tstr PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(tstr_links tregsub tregexp tarray tsed)
foreach(link IN LISTS tstr_links)
  add_custom_command(TARGET tstr POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E create_symlink tstr $<TARGET_FILE_DIR:tstr>/${link})
endforeach()

# Writes man/ and completions/ from the declarations: cmake --build build --target manuals
file(GLOB manual_sources CONFIGURE_DEPENDS cli/manual/*.cpp)
add_executable(tstr-manuals EXCLUDE_FROM_ALL ${manual_sources})
target_link_libraries(tstr-manuals PRIVATE tstr_program)
add_custom_target(manuals COMMAND tstr-manuals ${PROJECT_SOURCE_DIR})

if(TSTR_INSTALL)
  include(cmake/install.cmake)
endif()
if(TSTR_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(TSTR_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(CMAKE_UNITY_BUILD)
  include(cmake/unity-build.cmake)
endif()
