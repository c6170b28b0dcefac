# What differs between systems. EMULATOR starts a program that was built for another one.
LOG_COMPILER = $(EMULATOR)
thread_start_sources = tests/embedding/thread_start_test.c tests/embedding/thread_watch.h
windows_scripts = tests/abi/windows_test.sh tests/kernels/aligned_moves_test.sh
EXTRA_DIST += $(windows_scripts) tests/install/cross_test.sh tests/wasi.mjs

if STARTS_THREADS
suites += tests/embedding/thread_start_test
endif

if FOR_POSIX
suites += tests/core/cpus_test tests/embedding/fork_test tests/link/posix_file_test
TESTS += $(scripts)
tests_libsupport_la_SOURCES += tests/support/cases_forked.c tests/support/system_posix.c
tests_libsupport_la_LIBADD += -lpthread
tests_embedding_thread_start_test_SOURCES = \
	$(thread_start_sources) tests/embedding/thread_watch_posix.c
tests_embedding_thread_start_test_LDADD = $(LDADD) -ldl
# Without it, the tests that need it fail and say why.
check_DATA = tests/locales/tr_TR/LC_NUMERIC
else
tests_libsupport_la_SOURCES += tests/support/cases_restarted.c
TESTS += tests/install/cross_test.sh
AM_TESTS_ENVIRONMENT += export EMULATOR='$(EMULATOR)' CPPFLAGS='$(CPPFLAGS)';
endif

if FOR_WINDOWS
suites += tests/link/windows_file_test
TESTS += $(windows_scripts)
AM_TESTS_ENVIRONMENT += export OBJDUMP='$(OBJDUMP)' UTF8PROC_LIBS='$(UTF8PROC_LIBS)';
tests_libsupport_la_SOURCES += tests/support/system_windows.c
tests_embedding_thread_start_test_SOURCES = \
	$(thread_start_sources) tests/embedding/thread_watch_windows.c
tests_embedding_thread_start_test_LDADD = $(LDADD)
tests_embedding_thread_start_test_LDFLAGS = -static
endif

if FOR_WASI
tests_libsupport_la_SOURCES += tests/support/system_wasi.c
# system_wasi.c says why.
AM_LDFLAGS = -Wl,--stack-first,-z,stack-size=131072
endif
