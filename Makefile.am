ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/include
AM_CFLAGS = $(SD_CFLAGS)

include_HEADERS = include/stringdist.h
pkgconfig_DATA = stringdist.pc
EXTRA_DIST = LICENSE dev scripts
CLEANFILES =
TESTS =
check_PROGRAMS =
TEST_EXTENSIONS = .sh
AM_TESTS_ENVIRONMENT =

include lib/local.mk
include cmake/local.mk
include cli/local.mk
include sql/local.mk
include doc/local.mk
include tests/local.mk
include tests/cli/local.mk
include tests/sql/local.mk
include bench/local.mk
include python/local.mk
include r/local.mk
