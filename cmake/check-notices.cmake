# CPack reads this before it makes a package.
if(CPACK_TSTR_MISSING_NOTICES)
  message(FATAL_ERROR "A package must carry the licenses of ${CPACK_TSTR_MISSING_NOTICES}, and "
                      "/usr/share/doc lacks them. Build it on Debian or Ubuntu.")
endif()
