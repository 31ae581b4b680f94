add_executable(tstr_fuzzer fuzzer.cpp targets.cpp)
target_include_directories(tstr_fuzzer PRIVATE ..)
target_link_libraries(tstr_fuzzer PRIVATE tstr_program)
target_link_options(tstr_fuzzer PRIVATE -fsanitize=fuzzer)
