# The package files come from the same templates as under autotools, and take configure's variables.
include(GNUInstallDirs)

set(prefix "${CMAKE_INSTALL_PREFIX}")
set(exec_prefix "\${prefix}")
foreach(folder bindir libdir includedir)
  string(TOUPPER CMAKE_INSTALL_${folder} name)
  set(${folder} "${${name}}")
  if(NOT IS_ABSOLUTE "${${folder}}")
    set(${folder} "\${prefix}/${${folder}}")
  endif()
endforeach()
set(PACKAGE_VERSION ${PROJECT_VERSION})
set(SD_POINTER_SIZE ${CMAKE_SIZEOF_VOID_P})
list(JOIN SD_SYSTEM_LIBS " " SD_SYSTEM_LIBS)
configure_file(cmake/stringdist-config.cmake.in package/stringdist-config.cmake @ONLY)
configure_file(cmake/stringdist-config-version.cmake.in package/stringdist-config-version.cmake @ONLY)

# `cmake --install --prefix` may name another prefix, so pkg-config's file gets it only then.
set(prefix "@stringdist_prefix@")
configure_file(stringdist.pc.in stringdist.pc.in @ONLY)
install(CODE "
  get_filename_component(stringdist_prefix \"\${CMAKE_INSTALL_PREFIX}/\" ABSOLUTE)
  string(REPLACE [[ ]] [[\\ ]] stringdist_prefix \"\${stringdist_prefix}\")
  configure_file([[${PROJECT_BINARY_DIR}/stringdist.pc.in]] [[${PROJECT_BINARY_DIR}/stringdist.pc]] @ONLY)")

install(TARGETS stringdist EXPORT stringdist)
if(NOT is_top_level) # CMake wants this before a project can export a target that links ours
  install(EXPORT stringdist NAMESPACE stringdist:: DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/stringdist")
endif()
install(FILES include/stringdist.h TYPE INCLUDE)
install(FILES "${PROJECT_BINARY_DIR}/stringdist.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(DIRECTORY "${PROJECT_BINARY_DIR}/package/" DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/stringdist")
if(STRINGDIST_SQLITE)
  install(TARGETS stringdist_sqlite DESTINATION "${CMAKE_INSTALL_LIBDIR}/sqlite3")
endif()
