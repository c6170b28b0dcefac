# ./dev builds these with Clang and libFuzzer, and run.sh runs them.
fuzzers = tests/fuzz/spec tests/fuzz/text tests/fuzz/kernels tests/fuzz/index \
	tests/fuzz/records tests/fuzz/link tests/fuzz/linker tests/fuzz/corpus tests/fuzz/values \
	tests/fuzz/script tests/fuzz/columns tests/fuzz/labels tests/fuzz/reader
if READ_XLSX
fuzzers += tests/fuzz/workbook
endif
if HAVE_SQLITE
fuzzers += tests/fuzz/sqlite
endif
EXTRA_PROGRAMS = $(fuzzers)
CLEANFILES += $(fuzzers)
.PHONY: fuzzers
fuzzers: $(fuzzers)

fuzz_sources = tests/fuzz/fuzz.h tests/fuzz/runner.c
pool_sources = tests/fuzz/pool.c tests/fuzz/pool.h
table_sources = tests/fuzz/tables.c tests/fuzz/tables.h
fuzz_ldflags = -fsanitize=fuzzer

tests_fuzz_spec_SOURCES = tests/fuzz/spec.c $(fuzz_sources)
tests_fuzz_spec_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_text_SOURCES = tests/fuzz/text.c $(fuzz_sources)
tests_fuzz_text_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_kernels_SOURCES = tests/fuzz/kernels.c $(pool_sources) $(fuzz_sources)
tests_fuzz_kernels_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_index_SOURCES = tests/fuzz/index.c $(pool_sources) $(fuzz_sources)
tests_fuzz_index_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_records_SOURCES = tests/fuzz/records.c $(pool_sources) $(fuzz_sources)
tests_fuzz_records_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_link_SOURCES = tests/fuzz/link.c $(fuzz_sources)
tests_fuzz_link_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_linker_SOURCES = tests/fuzz/linker.c $(fuzz_sources)
tests_fuzz_linker_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_corpus_SOURCES = tests/fuzz/corpus.c $(fuzz_sources)
tests_fuzz_corpus_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_values_SOURCES = tests/fuzz/values.c $(fuzz_sources)
tests_fuzz_values_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_script_SOURCES = tests/fuzz/script.c $(pool_sources) $(fuzz_sources)
tests_fuzz_script_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_columns_SOURCES = tests/fuzz/columns.c $(fuzz_sources)
tests_fuzz_columns_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_labels_SOURCES = tests/fuzz/labels.c $(fuzz_sources)
tests_fuzz_labels_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_reader_SOURCES = tests/fuzz/reader.c $(table_sources) $(fuzz_sources)
tests_fuzz_reader_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_reader_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/cli
tests_fuzz_reader_LDADD = cli/libreader.la $(LDADD)
tests_fuzz_workbook_SOURCES = tests/fuzz/workbook.c $(table_sources) $(fuzz_sources)
tests_fuzz_workbook_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_workbook_CPPFLAGS = $(tests_fuzz_reader_CPPFLAGS) $(XLSX_READER_CFLAGS)
tests_fuzz_workbook_LDADD = $(tests_fuzz_reader_LDADD)
tests_fuzz_sqlite_SOURCES = tests/fuzz/sqlite.c $(sqlite_sources) $(fuzz_sources)
tests_fuzz_sqlite_LDFLAGS = $(fuzz_ldflags)
tests_fuzz_sqlite_CPPFLAGS = $(AM_CPPFLAGS) $(SQLITE_CFLAGS)
tests_fuzz_sqlite_LDADD = $(LDADD) $(SQLITE_LIBS)

EXTRA_DIST += tests/fuzz/run.sh tests/fuzz/seeds
