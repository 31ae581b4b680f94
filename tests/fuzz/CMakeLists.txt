add_library(tstr_fuzz_targets STATIC targets.cpp)
target_include_directories(tstr_fuzz_targets PUBLIC ..)
target_link_libraries(tstr_fuzz_targets PUBLIC tstr_program)

# Each folder of inputs names a target.
file(GLOB names RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/inputs CONFIGURE_DEPENDS inputs/*)
add_custom_target(fuzzers)
foreach(name IN LISTS names)
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL fuzzer.cpp)
  target_compile_definitions(fuzz_${name} PRIVATE TSTR_FUZZ_TARGET="${name}")
  target_link_libraries(fuzz_${name} PRIVATE tstr_fuzz_targets)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endforeach()
