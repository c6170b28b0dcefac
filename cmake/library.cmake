# The target stringdist::stringdist.
include(CheckCSourceCompiles)
include(CMakePushCheckState)

# Makes each assignment in a makefile a list.
function(stringdist_read_lists path)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  file(READ "${path}" text)
  string(REGEX REPLACE "\\\\\r?\n" "" text "${text}")
  string(REGEX MATCHALL "\n[a-z0-9_]+ =[^\r\n]*" assignments "${text}")
  foreach(assignment IN LISTS assignments)
    string(REGEX MATCHALL "[^ \t\n]+" words "${assignment}")
    list(POP_FRONT words name equals)
    set(${name} "${words}" PARENT_SCOPE)
  endforeach()
endfunction()
stringdist_read_lists("${PROJECT_SOURCE_DIR}/lib/sources.mk")

set(definitions SD_BUILDING_LIBRARY _FILE_OFFSET_BITS=64)
set(include_folders "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/lib")
set(dependencies "")
set(SD_SYSTEM_LIBS "")
set(SD_REQUIRES "")

if(STRINGDIST_PRIVATE)
  set(BUILD_SHARED_LIBS OFF)
  list(APPEND definitions SD_API=)
elseif(BUILD_SHARED_LIBS)
  list(APPEND definitions DLL_EXPORT)
endif()

if(NOT WIN32)
  list(APPEND SD_SYSTEM_LIBS -lm)
endif()
if(NOT STRINGDIST_THREADS)
  list(APPEND definitions SD_NO_THREADS)
elseif(NOT WIN32 AND NOT CMAKE_SYSTEM_NAME MATCHES "WASI|Emscripten")
  list(APPEND SD_SYSTEM_LIBS -pthread)
endif()

if(STRINGDIST_UTF8PROC)
  list(APPEND definitions SD_WITH_UTF8PROC)
  set(SD_REQUIRES libutf8proc)
  if(TARGET utf8proc) # the project builds its own
    list(APPEND dependencies $<BUILD_INTERFACE:utf8proc>)
    list(APPEND include_folders $<TARGET_PROPERTY:utf8proc,INTERFACE_INCLUDE_DIRECTORIES>)
  else()
    find_path(UTF8PROC_INCLUDE_DIR utf8proc.h)
    find_library(UTF8PROC_LIBRARY NAMES utf8proc utf8proc_static)
    if(NOT UTF8PROC_INCLUDE_DIR OR NOT UTF8PROC_LIBRARY)
      message(FATAL_ERROR "libstringdist did not find utf8proc. Install it (Debian: libutf8proc-dev), "
        "or add its prefix to CMAKE_PREFIX_PATH. The C library also builds without it, "
        "with -DSTRINGDIST_UTF8PROC=OFF.")
    endif()
    list(APPEND dependencies "${UTF8PROC_LIBRARY}")
    list(APPEND include_folders "${UTF8PROC_INCLUDE_DIR}")
  endif()
endif()

# Sets STRINGDIST_HAVE_AVX2 or STRINGDIST_HAVE_AVX512, unless the user has.
foreach(tier AVX2 AVX512)
  string(TOLOWER ${tier}_flags flags)
  cmake_push_check_state(RESET)
  list(JOIN ${flags} " " CMAKE_REQUIRED_FLAGS)
  set(CMAKE_REQUIRED_DEFINITIONS -DSD_TIER_${tier})
  set(CMAKE_REQUIRED_INCLUDES "${PROJECT_SOURCE_DIR}")
  check_c_source_compiles("#include \"lib/kernels/probe.c\"" STRINGDIST_HAVE_${tier})
  cmake_pop_check_state()
  if(STRINGDIST_HAVE_${tier})
    list(APPEND definitions SD_HAVE_${tier})
  endif()
endforeach()

function(stringdist_set_flags target)
  target_compile_definitions(${target} PRIVATE ${definitions})
  target_include_directories(${target} BEFORE PRIVATE ${include_folders})
  # Without a build type, CMake would not optimise at all.
  if(NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
    target_compile_options(${target} BEFORE PRIVATE $<$<STREQUAL:$<CONFIG>,>:-O2>)
  endif()
  target_compile_options(${target} PRIVATE -fno-fast-math ${library_flags}) # a project may set it for all
  if(WIN32) # lib/core/compiler.h says why
    target_compile_options(${target} PRIVATE -fno-lto)
  endif()
  set_target_properties(${target} PROPERTIES
    C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF C_VISIBILITY_PRESET hidden
    POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
endfunction()

# The objects, which the library and the extension for SQLite both link.
add_library(stringdist_core OBJECT ${library_sources} ${kernel_sources})
stringdist_set_flags(stringdist_core)
set(objects $<TARGET_OBJECTS:stringdist_core>)
foreach(tier AVX2 AVX512)
  if(STRINGDIST_HAVE_${tier})
    string(TOLOWER ${tier} name)
    add_library(stringdist_${name} OBJECT ${kernel_sources})
    stringdist_set_flags(stringdist_${name})
    target_compile_definitions(stringdist_${name} PRIVATE SD_TIER_${tier})
    target_compile_options(stringdist_${name} PRIVATE ${${name}_flags})
    list(APPEND objects $<TARGET_OBJECTS:stringdist_${name}>)
  endif()
endforeach()

add_library(stringdist ${objects})
add_library(stringdist::stringdist ALIAS stringdist)
target_include_directories(stringdist INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(stringdist PRIVATE ${dependencies} PUBLIC ${SD_SYSTEM_LIBS})

# The shared library gets the names that libtool gives it, so that either can replace the other.
string(REPLACE ":" ";" library_version "${library_version}")
list(POP_FRONT library_version current revision age)
math(EXPR SD_SOVERSION "${current} - ${age}")
math(EXPR macos_version "${current} + 1")
set_target_properties(stringdist PROPERTIES
  DEBUG_POSTFIX "" LINKER_LANGUAGE C SOVERSION ${SD_SOVERSION} VERSION ${SD_SOVERSION}.${age}.${revision}
  MACHO_COMPATIBILITY_VERSION ${macos_version} MACHO_CURRENT_VERSION ${macos_version}.${revision})
if(BUILD_SHARED_LIBS AND WIN32)
  set_target_properties(stringdist PROPERTIES
    RUNTIME_OUTPUT_NAME stringdist-${SD_SOVERSION} DLL_NAME_WITH_SOVERSION OFF)
  target_link_options(stringdist PRIVATE -static-libgcc)
elseif(BUILD_SHARED_LIBS AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_link_options(stringdist PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/lib/stringdist.map")
  set_target_properties(stringdist PROPERTIES LINK_DEPENDS "${PROJECT_SOURCE_DIR}/lib/stringdist.map")
endif()
