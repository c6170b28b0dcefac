include lib/sources.mk

lib_LTLIBRARIES = libstringdist.la

library_cppflags = $(AM_CPPFLAGS) -I$(srcdir)/lib -include config.h -DSD_BUILDING_LIBRARY \
	$(UTF8PROC_CFLAGS)
library_cflags = $(AM_CFLAGS) -fvisibility=hidden $(library_flags)

libstringdist_la_SOURCES = $(library_sources)
libstringdist_la_CPPFLAGS = $(library_cppflags)
libstringdist_la_CFLAGS = $(library_cflags)
libstringdist_la_LIBADD = $(kernel_libraries) $(UTF8PROC_LIBS) $(SD_SYSTEM_LIBS)
libstringdist_la_LDFLAGS = -version-info $(library_version) -no-undefined
EXTRA_libstringdist_la_DEPENDENCIES = lib/stringdist.map
EXTRA_DIST += lib/kernels/probe.c lib/stringdist.map
if FOR_WINDOWS
# core/compiler.h says why.
library_cflags += -fno-lto
# A list names the exports, since SQLite's extension holds the same objects and would export them too.
libstringdist_la_CPPFLAGS += -DSD_API=
libstringdist_la_LDFLAGS += -export-symbols lib/exports.txt $(without_libgcc_dll)
EXTRA_libstringdist_la_DEPENDENCIES += lib/exports.txt
CLEANFILES += lib/exports.txt
without_libgcc_dll = -Wc,-static-libgcc
lib/exports.txt: lib/stringdist.map
	$(AM_V_GEN)$(MKDIR_P) lib && sed -n 's/^ *\(sd_.*\);$$/\1/p' $(srcdir)/lib/stringdist.map >$@
endif
if HAVE_VERSION_SCRIPT
libstringdist_la_LDFLAGS += -Wl,--version-script=$(srcdir)/lib/stringdist.map
endif

# Both kinds of library take the kernels' position-independent objects, so no others are made.
compile_once = --tag=disable-static

kernel_libraries = lib/libbaseline.la
noinst_LTLIBRARIES = $(kernel_libraries)
lib_libbaseline_la_SOURCES = $(kernel_sources)
lib_libbaseline_la_LIBTOOLFLAGS = $(compile_once)
lib_libbaseline_la_CPPFLAGS = $(library_cppflags)
lib_libbaseline_la_CFLAGS = $(library_cflags) $(KERNEL_CFLAGS)

if HAVE_AVX2
kernel_libraries += lib/libavx2.la
lib_libavx2_la_SOURCES = $(kernel_sources)
lib_libavx2_la_LIBTOOLFLAGS = $(compile_once)
lib_libavx2_la_CPPFLAGS = $(library_cppflags) -DSD_TIER_AVX2
lib_libavx2_la_CFLAGS = $(library_cflags) $(KERNEL_CFLAGS) $(AVX2_CFLAGS)
endif

if HAVE_AVX512
kernel_libraries += lib/libavx512.la
lib_libavx512_la_SOURCES = $(kernel_sources)
lib_libavx512_la_LIBTOOLFLAGS = $(compile_once)
lib_libavx512_la_CPPFLAGS = $(library_cppflags) -DSD_TIER_AVX512
lib_libavx512_la_CFLAGS = $(library_cflags) $(KERNEL_CFLAGS) $(AVX512_CFLAGS)
endif

# The library's own objects as one position-independent archive, which the Python package and the SQL
# extensions link in.
EXTRA_LTLIBRARIES = lib/libembedded.la
lib_libembedded_la_SOURCES =
lib_libembedded_la_LIBADD = $(libstringdist_la_OBJECTS) $(libstringdist_la_LIBADD)
lib_libembedded_la_DEPENDENCIES = $(libstringdist_la_OBJECTS) $(kernel_libraries)
CLEANFILES += lib/libembedded.la

amalgamation:
	$(AM_V_GEN)python3 -B $(srcdir)/scripts/amalgamate.py amalgamation
.PHONY: amalgamation
CLEANFILES += amalgamation/stringdist.c amalgamation/stringdist.h
