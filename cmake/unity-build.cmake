# Under CMAKE_UNITY_BUILD, compiles each folder as one unit. Most of the time of the sanitizers'
# builds and of clang-tidy otherwise goes in reading the same standard headers again. The plain
# build still shows that each file has its includes.
foreach(target tstr_core tstr_library tstr_sed tstr_program tstr-manuals tstr_tests)
  if(NOT TARGET ${target})
    continue()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  # Highway includes this one again for each vector width.
  list(FILTER sources EXCLUDE REGEX "/vector_scan.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    if(source MATCHES "^(cli|src/[a-z]+|tests/[a-z]+)/")
      string(REPLACE / _ folder ${CMAKE_MATCH_1})
      # Clang's analyser looks into included sources only from a file with this in its name.
      set_source_files_properties(${PROJECT_SOURCE_DIR}/${source} TARGET_DIRECTORY ${target}
                                  PROPERTIES UNITY_GROUP UnifiedSource_${folder})
    endif()
  endforeach()
endforeach()
