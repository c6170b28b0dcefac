# Builds and installs the library. The tool, the extension for PostgreSQL and the tests need autotools.
cmake_minimum_required(VERSION 3.16...3.31)

file(STRINGS include/stringdist.h version REGEX "^#define SD_VERSION \"")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(stringdist VERSION ${version} LANGUAGES C)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(STRINGDIST_UTF8PROC "Use utf8proc, for Unicode's tables" ON)
option(STRINGDIST_THREADS "Let the library start threads" ON)
option(STRINGDIST_INSTALL "Install the library, its header and its package files" ${is_top_level})
option(STRINGDIST_PRIVATE "Build a static library that stays hidden in your own shared library" OFF)
option(STRINGDIST_SQLITE "Build the extension for SQLite" OFF)

if(MSVC OR NOT CMAKE_C_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM")
  message(FATAL_ERROR "libstringdist needs GCC or Clang, whose vector types its kernels use. "
    "On Windows, build it with MinGW-w64.")
endif()

include(cmake/library.cmake)
if(STRINGDIST_SQLITE)
  include(cmake/sqlite.cmake)
endif()
if(STRINGDIST_INSTALL)
  include(cmake/install.cmake)
endif()
