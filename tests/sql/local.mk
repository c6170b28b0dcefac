sqlite_tests = tests/sql/test_sqlite.py tests/sql/test_sqlite_changes.py
postgresql_tests = tests/sql/test_postgresql.py tests/sql/test_postgresql_plans.py \
	tests/sql/test_postgresql_sounds.py
EXTRA_DIST += \
	$(sqlite_tests) \
	$(postgresql_tests) \
	tests/sql/both.py \
	tests/sql/shells.py \
	tests/sql/with_postgresql.sh

# They borrow from the tool's tests, and take it as the judge of methods without expected values.
sql_tests =
if TEST_TOOL
if BUILD_MODULES
if HAVE_SQLITE
sql_tests += $(sqlite_tests)
endif
if HAVE_POSTGRESQL
sql_tests += $(postgresql_tests)
endif
endif
endif
TESTS += $(sql_tests)
AM_TESTS_ENVIRONMENT += \
	export PYTHONPATH='$(abs_srcdir)/tests/cli' \
		enable_sqlite='$(enable_sqlite)' enable_postgresql='$(enable_postgresql)';

EXTRA_PROGRAMS += tests/sql/print_codes
CLEANFILES += tests/sql/print_codes$(EXEEXT)
tests_sql_print_codes_LDADD = libstringdist.la
tests/sql/test_postgresql_sounds.log: tests/sql/print_codes$(EXEEXT)

host_sources = tests/sql/host.c tests/sql/host.h

# A host with the extension compiled in, so that it runs under the sanitizers too. It counts the
# specs that are parsed.
if HAVE_SQLITE
suites += tests/sql/sqlite_host_test
threaded_suites += tests/sql/sqlite_host_test
tests_sql_sqlite_host_test_SOURCES = tests/sql/sqlite_host_test.c $(host_sources) $(sqlite_sources)
tests_sql_sqlite_host_test_CPPFLAGS = $(AM_CPPFLAGS) $(SQLITE_CFLAGS) \
	-Dsd_options_init_sized=count_and_parse_spec
tests_sql_sqlite_host_test_LDADD = $(LDADD) $(SQLITE_LIBS)

if BUILD_MODULES
suites += tests/sql/sqlite_loading_test
tests_sql_sqlite_loading_test_SOURCES = tests/sql/sqlite_loading_test.c $(host_sources)
tests_sql_sqlite_loading_test_CPPFLAGS = $(AM_CPPFLAGS) $(SQLITE_CFLAGS)
tests_sql_sqlite_loading_test_LDADD = $(LDADD) $(SQLITE_LIBS)
endif
endif
