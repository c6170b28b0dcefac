cmakedir = $(libdir)/cmake/stringdist
nodist_cmake_DATA = cmake/stringdist-config.cmake cmake/stringdist-config-version.cmake
EXTRA_DIST += CMakeLists.txt cmake/install.cmake cmake/library.cmake cmake/sqlite.cmake
