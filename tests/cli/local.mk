tool_tests = \
	tests/cli/test_align.py \
	tests/cli/test_commands.py \
	tests/cli/test_docs.py \
	tests/cli/test_find.py \
	tests/cli/test_input.py \
	tests/cli/test_matching.py \
	tests/cli/test_misreads.py \
	tests/cli/test_output.py \
	tests/cli/test_scores.py \
	tests/cli/test_targets.py \
	tests/cli/test_terminal.py \
	tests/cli/test_usage.py \
	tests/cli/test_values.py
EXTRA_DIST += $(tool_tests) tests/cli/tool.py

TEST_EXTENSIONS += .py
PY_LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
PY_LOG_COMPILER = $(TOOL_TEST_PYTHON) -B

if TEST_TOOL
TESTS += $(tool_tests)
AM_TESTS_ENVIRONMENT += export STRINGDIST='$(abs_builddir)/stringdist$(EXEEXT)';
endif
