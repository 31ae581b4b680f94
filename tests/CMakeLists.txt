find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
# As a target of their own, these can be compiled while the program is still being built.
add_library(tstr_test_objects OBJECT ${test_sources} fuzz/targets.cpp)
set_target_properties(tstr_test_objects PROPERTIES OPTIMIZE_DEPENDENCIES ON)
target_include_directories(tstr_test_objects PRIVATE .)
target_link_libraries(tstr_test_objects PUBLIC tstr_program GTest::gtest_main)
target_compile_definitions(tstr_test_objects PRIVATE
  TSTR_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TSTR_BINARY_DIR="${PROJECT_BINARY_DIR}")
# The tests spend their time in the library, and compile several times faster like this.
target_compile_options(tstr_test_objects PRIVATE -O0)

add_executable(tstr_tests)
target_link_libraries(tstr_tests PRIVATE tstr_test_objects)
add_dependencies(tstr_tests tstr tstr-manuals)
gtest_discover_tests(tstr_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)

find_package(benchmark QUIET)
if(benchmark_FOUND)
  add_executable(tstr_micro_bench EXCLUDE_FROM_ALL bench/micro_bench.cpp)
  target_link_libraries(tstr_micro_bench PRIVATE tstr_program benchmark::benchmark_main)
endif()

add_executable(filtered-re2-peer EXCLUDE_FROM_ALL bench/filtered_re2_peer.cpp)
target_link_libraries(filtered-re2-peer PRIVATE tstr_program tstr::libraries)
set_target_properties(filtered-re2-peer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/peers)
