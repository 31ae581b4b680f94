find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(tstr_tests ${test_sources} fuzz/targets.cpp)
target_include_directories(tstr_tests PRIVATE .)
target_link_libraries(tstr_tests PRIVATE tstr_program GTest::gtest_main)
target_compile_definitions(tstr_tests PRIVATE
  TSTR_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TSTR_BINARY_DIR="${PROJECT_BINARY_DIR}")
# The tests spend their time in the library, and compile several times faster like this.
target_compile_options(tstr_tests PRIVATE -O0)
# The plain build shows that each file has its includes, and the sanitizers' can then save the time.
if(TSTR_SANITIZE)
  foreach(target tstr_core tstr_library tstr_sed tstr_program tstr_tests)
    target_precompile_headers(${target} PRIVATE <algorithm> <functional> <map> <memory> <optional>
                              <span> <string> <unordered_map> <variant> <vector>)
  endforeach()
  target_precompile_headers(tstr_tests PRIVATE <gtest/gtest.h> <filesystem> <random>)
endif()
add_dependencies(tstr_tests tstr tstr-manuals)
gtest_discover_tests(tstr_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)

find_package(benchmark QUIET)
if(benchmark_FOUND)
  add_executable(tstr_micro_bench EXCLUDE_FROM_ALL bench/micro_bench.cpp)
  target_link_libraries(tstr_micro_bench PRIVATE tstr_program benchmark::benchmark_main)
endif()
