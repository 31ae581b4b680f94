# Builds the part of ICU's data that tstr reads into the static program, in place of all 31 MB.
# Only sort -locale reads the collations, so those are compressed.

find_program(TSTR_ICUPKG icupkg PATHS /usr/sbin)
if(NOT TSTR_ICUPKG OR NOT CMAKE_OBJCOPY OR NOT CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  message(STATUS "Without icupkg, objcopy and ELF, tstr holds all of ICU's data")
  return()
endif()

file(STRINGS ${TSTR_INCLUDE_icuuc}/unicode/uvernum.h icu_version REGEX "^#define U_ICU_VERSION_MAJOR_NUM")
string(REGEX MATCH "[0-9]+" icu_version "${icu_version}")
string(TOLOWER ${CMAKE_CXX_BYTE_ORDER} byte_order)
string(SUBSTRING ${byte_order} 0 1 byte_order)
# A package is named after its file.
set(package icudt${icu_version}${byte_order}.dat)
set(directory ${PROJECT_BINARY_DIR}/icu-data)

set(common_items .*[.]cnv cnvalias.icu uemoji.icu ulayout.icu nfkc.nrm nfkc_cf.nrm
    brkitr/char.brk brkitr/root.res brkitr/res_index.res)
# The last four are for reading tags such as de-u-co-phonebk.
set(collation_items coll/.* keyTypeData.res timezoneTypes.res likelySubtags.res metadata.res)
set(in_directory WORKING_DIRECTORY ${directory} COMMAND_ERROR_IS_FATAL ANY)

# Makes a package of the items that match the patterns after `name`, in a directory of that name.
function(tstr_package_icu_items name)
  list(JOIN ARGN "|" wanted)
  file(STRINGS ${directory}/all.txt others)
  list(FILTER others EXCLUDE REGEX "^(${wanted})$")
  list(JOIN others "\n" others)
  file(WRITE ${directory}/${name}/others.txt "${others}\n")
  execute_process(COMMAND ${TSTR_ICUPKG} --ignore-deps -r ${name}/others.txt ${package} ${name}/${package}
                  ${in_directory})
endfunction()

set(source ${directory}/icu_data.cpp)
if(${TSTR_ARCHIVE_icudata} IS_NEWER_THAN ${source} OR ${CMAKE_CURRENT_LIST_FILE} IS_NEWER_THAN ${source})
  file(REMOVE_RECURSE ${directory})
  file(MAKE_DIRECTORY ${directory})
  execute_process(COMMAND ${CMAKE_AR} p ${TSTR_ARCHIVE_icudata} OUTPUT_FILE ${directory}/all.o ${in_directory})
  execute_process(COMMAND ${CMAKE_OBJCOPY} -O binary -j .rodata all.o ${package} ${in_directory})
  execute_process(COMMAND ${TSTR_ICUPKG} -l ${package} OUTPUT_FILE ${directory}/all.txt ${in_directory})
  tstr_package_icu_items(common ${common_items})
  tstr_package_icu_items(collations ${collation_items})
  file(ARCHIVE_CREATE OUTPUT ${directory}/collations.zst PATHS ${directory}/collations/${package}
       FORMAT raw COMPRESSION Zstd COMPRESSION_LEVEL 9)
  file(SIZE ${directory}/collations.zst packed_size)
  file(SIZE ${directory}/collations/${package} size)
  file(REMOVE ${directory}/all.o ${directory}/${package})
  configure_file(${CMAKE_CURRENT_LIST_DIR}/icu_data.cpp.in ${source})
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${TSTR_ARCHIVE_icudata})
target_sources(tstr PRIVATE ${source})
