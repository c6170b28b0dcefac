# A user's project. It builds the library from the folder SOURCES, or else finds an installed one.
cmake_minimum_required(VERSION 3.16)
project(user C)

if(SOURCES)
  include(FetchContent)
  FetchContent_Declare(stringdist SOURCE_DIR "${SOURCES}")
  FetchContent_MakeAvailable(stringdist)
  # A library of its own, which others can find in turn.
  add_library(specs STATIC ../../support/specs.c)
  target_link_libraries(specs PRIVATE stringdist::stringdist)
  install(TARGETS specs EXPORT user)
  install(EXPORT user DESTINATION lib/cmake/user)
else()
  find_package(stringdist ${WANTED} REQUIRED)
endif()

add_executable(program ../program.c)
add_executable(results ../results.c ../../support/specs.c)
target_link_libraries(program PRIVATE stringdist::stringdist)
target_link_libraries(results PRIVATE stringdist::stringdist)
