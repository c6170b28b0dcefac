# A suite is one program, built from the .c file of its name.
suites = \
	tests/kernels/lanes_test \
	tests/lookup/filters_test \
	tests/lookup/similarity_test \
	tests/batch/shapes_test \
	tests/kernels/long_pairs_test \
	tests/kernels/direct_test \
	tests/kernels/wave_test \
	tests/kernels/slabs_test \
	tests/batch/turned_test \
	tests/lookup/amatch_test \
	tests/embedding/allocation_test \
	tests/embedding/concurrency_test \
	tests/embedding/guard_page_test \
	tests/embedding/host_test \
	tests/embedding/limits_test \
	tests/abi/format_test \
	tests/abi/struct_test \
	tests/batch/blocks_test \
	tests/batch/cells_test \
	tests/batch/one_to_many_test \
	tests/batch/progress_test \
	tests/batch/small_bounds_test \
	tests/columns/column_index_test \
	tests/columns/commonest_test \
	tests/columns/content_pairing_test \
	tests/columns/names_test \
	tests/columns/problems_test \
	tests/columns/stacking_test \
	tests/core/bounds_test \
	tests/core/errors_test \
	tests/core/keys_test \
	tests/core/memory_test \
	tests/core/spec_test \
	tests/link/handful_test \
	tests/link/labels_test \
	tests/link/learning_test \
	tests/link/linker_contents_test \
	tests/link/linker_file_test \
	tests/link/linker_test \
	tests/link/obeying_test \
	tests/link/sources_test \
	tests/link/teaching_test \
	tests/link/top_test \
	tests/link/typos_test \
	tests/lookup/index_test \
	tests/metrics/phonetic_test \
	tests/metrics/registry_test \
	tests/metrics/rules_test \
	tests/metrics/sift_bounds_test \
	tests/metrics/vectors_test \
	tests/metrics/words_test \
	tests/qgram/corpus_test \
	tests/qgram/counter_test \
	tests/records/columns_test \
	tests/records/one_to_one_test \
	tests/records/optional_test \
	tests/text/utf8_test \
	tests/values/calls_test \
	tests/values/settling_test \
	tests/values/spellings_test

# Those that ./dev test also runs under ThreadSanitizer.
threaded_suites = tests/embedding/concurrency_test tests/batch/progress_test

# For each program that has no _LDADD of its own, which are the suites.
LDADD = tests/libsupport.la libstringdist.la $(CHECK_LIBS) -lm
tests_abi_format_test_CPPFLAGS = $(AM_CPPFLAGS) -DABI_DIRECTORY='"$(abs_srcdir)/tests/abi"'
tests_core_cpus_test_SOURCES = tests/core/cpus_test.c lib/core/cpus.c lib/core/system.c
tests_core_cpus_test_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/lib
tests_link_typos_test_SOURCES = tests/link/typos_test.c lib/link/compare/words.c
tests_link_typos_test_CPPFLAGS = $(tests_core_cpus_test_CPPFLAGS)

if HAVE_CHECK
AM_CPPFLAGS += $(CHECK_CFLAGS)
check_PROGRAMS += $(suites)
TESTS += $(suites)
check_LTLIBRARIES = tests/libsupport.la
else
check-local:
	@echo "The tests need utf8proc, and Check 0.13 or later (Debian: check). Install them and run configure again." >&2
	@exit 1
endif

tests_libsupport_la_CPPFLAGS = $(AM_CPPFLAGS) -DVECTORS_DIRECTORY='"$(abs_srcdir)/tests/vectors"'
tests_libsupport_la_SOURCES = \
	tests/columns/headed_tables.h \
	tests/embedding/calls.c \
	tests/embedding/digest.h \
	tests/embedding/link_calls.c \
	tests/embedding/option_calls.c \
	tests/embedding/people.h \
	tests/embedding/table_calls.c \
	tests/embedding/text_calls.c \
	tests/embedding/tour.c \
	tests/embedding/tour.h \
	tests/reference/edit.c \
	tests/reference/jaro.c \
	tests/link/files.h \
	tests/link/labels.h \
	tests/link/linkers.h \
	tests/link/linking.h \
	tests/link/people.h \
	tests/reference/memory.h \
	tests/reference/options.c \
	tests/reference/phonetic.c \
	tests/reference/qgram.c \
	tests/reference/reference.h \
	tests/reference/scorers.c \
	tests/reference/sift.c \
	tests/reference/soundex.c \
	tests/reference/tfidf.c \
	tests/reference/words.c \
	tests/support/allocations.c \
	tests/support/allocations.h \
	tests/support/answers.c \
	tests/support/answers.h \
	tests/support/cases.h \
	tests/support/check_batch.c \
	tests/support/check_lookup.c \
	tests/support/generate.c \
	tests/support/generate.h \
	tests/support/harness.c \
	tests/support/harness.h \
	tests/support/pages.c \
	tests/support/pages.h \
	tests/support/pairing.c \
	tests/support/pairing.h \
	tests/support/runner.c \
	tests/support/specs.c \
	tests/support/specs.h \
	tests/support/system.h \
	tests/support/tables.c \
	tests/support/tables.h \
	tests/support/threads.c \
	tests/support/threads.h \
	tests/support/values.c \
	tests/support/values.h \
	tests/support/vectors.c \
	tests/support/vectors.h

include tests/text.mk
include tests/shape.mk

include tests/fuzz/local.mk

scripts = \
	tests/abi/old_examples_test.sh \
	tests/abi/symbols_test.sh \
	tests/docs/examples_test.sh \
	tests/docs/links_test.sh \
	tests/install/amalgamation_test.sh \
	tests/install/bare_test.sh \
	tests/install/cmake_test.sh \
	tests/install/configure_test.sh \
	tests/install/install_test.sh
AM_TESTS_ENVIRONMENT += \
	export MAKE='$(MAKE)' CC='$(CC)' CXX='$(CXX)' CFLAGS='$(CFLAGS)' LDFLAGS='$(LDFLAGS)' \
		NM='$(NM)' PKG_CONFIG='$(PKG_CONFIG)' \
		enable_shared='$(enable_shared)' enable_static='$(enable_static)';
if BUILD_TOOL
AM_TESTS_ENVIRONMENT += export enable_tool=yes;
else
AM_TESTS_ENVIRONMENT += export enable_tool=no;
endif

include tests/systems.mk

tests/locales/tr_TR/LC_NUMERIC:
	-$(AM_V_GEN)$(MKDIR_P) $(@D) && localedef -i tr_TR -f ISO-8859-9 $(@D)
mostlyclean-local:
	rm -rf tests/locales

EXTRA_DIST += \
	$(scripts) \
	tests/README.md \
	tests/abi/1.0.0 \
	tests/abi/1.1.0 \
	tests/abi/linker-format-1.hex \
	tests/abi/symbols.txt \
	tests/docs/examples.sh \
	tests/install/other_builds.sh \
	tests/install/program.c \
	tests/install/project \
	tests/install/results.c \
	tests/summary.sh \
	tests/vectors
