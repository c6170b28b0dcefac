# The extension for SQLite, which holds its own copy of the library and needs only SQLite's headers.
find_path(SQLite3_INCLUDE_DIR sqlite3ext.h)
if(NOT SQLite3_INCLUDE_DIR)
  message(FATAL_ERROR "STRINGDIST_SQLITE needs sqlite3ext.h (Debian: libsqlite3-dev). "
    "Name its folder with -DSQLite3_INCLUDE_DIR.")
endif()
stringdist_read_lists("${PROJECT_SOURCE_DIR}/sql/sqlite/sources.mk")

add_library(stringdist_sqlite MODULE ${sqlite_sources} ${objects})
stringdist_set_flags(stringdist_sqlite)
target_include_directories(stringdist_sqlite PRIVATE "${SQLite3_INCLUDE_DIR}")
target_link_libraries(stringdist_sqlite PRIVATE ${dependencies} ${SD_SYSTEM_LIBS})
set_target_properties(stringdist_sqlite PROPERTIES
  PREFIX "" DEBUG_POSTFIX "" OUTPUT_NAME stringdist SUFFIX ${CMAKE_SHARED_LIBRARY_SUFFIX}
  LIBRARY_OUTPUT_DIRECTORY sqlite3 C_VISIBILITY_PRESET default)
if(WIN32)
  target_link_options(stringdist_sqlite PRIVATE -static-libgcc)
elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  file(WRITE "${PROJECT_BINARY_DIR}/sqlite.map" "{ global: sqlite3_stringdist_*; local: *; };")
  target_link_options(stringdist_sqlite PRIVATE
    "LINKER:--version-script=${PROJECT_BINARY_DIR}/sqlite.map" LINKER:-z,nodelete)
endif()
