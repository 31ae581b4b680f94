# tstr_add_layer(NAME [USES LAYER...]) compiles src/NAME as the target tstr_NAME.
#
# src itself is never on a layer's include path. Each layer is given a directory in the build tree
# that holds only a link to its sources, and it passes that on to the layers that use it. So an
# #include of any other layer does not compile.
function(tstr_add_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" USES)
  list(TRANSFORM layer_USES PREPEND tstr_)
  set(directory ${PROJECT_SOURCE_DIR}/src/${name})
  set(include_root ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${include_root})
  file(CREATE_LINK ${directory} ${include_root}/${name} SYMBOLIC)

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${directory}/*.cpp)
  # CMakeLists.txt adds what is needed from these two directories.
  list(FILTER sources EXCLUDE REGEX "^src/(system/platform|unicode/generate)/")
  add_library(tstr_${name} OBJECT ${sources})
  target_include_directories(tstr_${name} PUBLIC ${include_root} PRIVATE include)
  target_link_libraries(tstr_${name} PUBLIC ${layer_USES} PRIVATE tstr::libraries)
  # Debuggers and coverage reports should name the real files.
  target_compile_options(tstr_${name} PUBLIC -ffile-prefix-map=${include_root}/${name}=${directory})
  # The objects can go into a shared library, and calls between them are still inlined.
  target_compile_options(tstr_${name} PRIVATE -fno-semantic-interposition)
  set_target_properties(tstr_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON OPTIMIZE_DEPENDENCIES ON)
  set_property(DIRECTORY APPEND PROPERTY TSTR_LAYERS tstr_${name})
endfunction()

# tstr_add_archive(TARGET LAYER...) makes a static library of these layers.
function(tstr_add_archive target)
  list(TRANSFORM ARGN REPLACE .+ $<TARGET_OBJECTS:tstr_\\0> OUTPUT_VARIABLE objects)
  add_library(${target} STATIC ${objects})
endfunction()
