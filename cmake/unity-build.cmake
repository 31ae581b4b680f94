# Compiles each layer as one unit, and the tests as another. Otherwise the compiler and clang-tidy
# spend most of their time reading the same standard headers again.
get_property(layers DIRECTORY PROPERTY TSTR_LAYERS)
foreach(target ${layers} tstr_program tstr-manuals tstr_test_objects)
  if(NOT TARGET ${target})
    continue()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  # Highway includes this one again for each vector width.
  list(FILTER sources EXCLUDE REGEX "/vector_scan.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    if(source MATCHES "^(cli|src/[a-z]+|tests)/")
      string(REPLACE / _ directory ${CMAKE_MATCH_1})
      # Clang's analyzer looks into included sources only from a file with this in its name.
      set_source_files_properties(${PROJECT_SOURCE_DIR}/${source} TARGET_DIRECTORY ${target}
                                  PROPERTIES UNITY_GROUP UnifiedSource_${directory})
    endif()
  endforeach()
endforeach()
