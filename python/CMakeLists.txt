# The compiled half of the Python package. pip runs this through pyproject.toml.
cmake_minimum_required(VERSION 3.19)
project(libstringdist_python C)

# As under autotools, where the library is tuned and measured. CMake would take -O3.
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")

find_package(Python REQUIRED COMPONENTS Development.Module)
set(Python_SOABI "${SKBUILD_SOABI}") # which is right in a cross build too
file(GLOB binding CONFIGURE_DEPENDS binding/*.c)
Python_add_library(_core MODULE WITH_SOABI ${binding})
set_target_properties(_core PROPERTIES C_STANDARD 11 C_EXTENSIONS OFF C_VISIBILITY_PRESET hidden)
install(TARGETS _core DESTINATION libstringdist)

# STRINGDIST_BUILD_DIR may name a folder that autotools has configured, whose objects are reused.
set(configured "$ENV{STRINGDIST_BUILD_DIR}")
if(configured)
  get_filename_component(configured "${configured}" ABSOLUTE BASE_DIR "${PROJECT_SOURCE_DIR}/..")
  cmake_host_system_information(RESULT jobs QUERY NUMBER_OF_LOGICAL_CORES)
  execute_process(COMMAND make -C "${configured}" -j${jobs} lib/libembedded.la
    COMMAND_ERROR_IS_FATAL ANY)
  file(STRINGS "${configured}/lib/libembedded.la" line REGEX "^dependency_libs=")
  string(REGEX REPLACE "^[^']*'(.*)'$" "\\1" line "${line}")
  separate_arguments(libraries UNIX_COMMAND "${line}")
  target_include_directories(_core PRIVATE ../include)
  target_link_libraries(_core PRIVATE "${configured}/lib/.libs/libembedded.a" ${libraries} -pthread)
else()
  set(STRINGDIST_INSTALL OFF)
  set(STRINGDIST_PRIVATE ON)
  set(STRINGDIST_UTF8PROC ON)
  add_subdirectory(.. library)
  target_link_libraries(_core PRIVATE stringdist::stringdist)
endif()

if(WIN32)
  # Or the module would need the compiler's own DLLs.
  target_link_options(_core PRIVATE -static)
elseif(NOT APPLE)
  # The names of static libraries stay inside, so that another copy in the process is no rival.
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()

set(UTF8PROC_LICENSE "" CACHE FILEPATH "The notice to include, if utf8proc is linked statically")
if(UTF8PROC_LICENSE)
  install(FILES "${UTF8PROC_LICENSE}" DESTINATION "${SKBUILD_METADATA_DIR}/licenses/utf8proc")
endif()
