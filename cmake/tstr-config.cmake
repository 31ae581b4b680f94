include(${CMAKE_CURRENT_LIST_DIR}/tstr-libraries.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/tstr-targets.cmake)
