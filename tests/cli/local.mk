tool_tests = \
	tests/cli/test_align.py \
	tests/cli/test_columns.py \
	tests/cli/test_commands.py \
	tests/cli/test_docs.py \
	tests/cli/test_find.py \
	tests/cli/test_input.py \
	tests/cli/test_joined.py \
	tests/cli/test_link.py \
	tests/cli/test_link_advice.py \
	tests/cli/test_link_groups.py \
	tests/cli/test_link_labels.py \
	tests/cli/test_link_linker.py \
	tests/cli/test_matching.py \
	tests/cli/test_misreads.py \
	tests/cli/test_optional.py \
	tests/cli/test_output.py \
	tests/cli/test_quantities.py \
	tests/cli/test_scores.py \
	tests/cli/test_spellings.py \
	tests/cli/test_targets.py \
	tests/cli/test_terminal.py \
	tests/cli/test_usage.py \
	tests/cli/test_values.py \
	tests/cli/test_workbook_cells.py \
	tests/cli/test_workbook_columns.py \
	tests/cli/test_workbook_damage.py \
	tests/cli/test_workbook_output.py \
	tests/cli/test_workbook_sheets.py \
	tests/link/test_obvious.py \
	tests/link/test_quality.py
EXTRA_DIST += $(tool_tests) tests/cli/tool.py tests/cli/workbook.py tests/cli/workbooks \
	tests/cli/linking.py \
	tests/link/draw.py \
	tests/link/linker.py \
	tests/link/obvious_cases.py \
	tests/link/tables.py \
	tests/link/things.py \
	tests/link/vocabulary.py

TEST_EXTENSIONS += .py
PY_LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
PY_LOG_COMPILER = $(TOOL_TEST_PYTHON) -B

if TEST_TOOL
TESTS += $(tool_tests)
AM_TESTS_ENVIRONMENT += export STRINGDIST='$(abs_builddir)/stringdist$(EXEEXT)';
AM_TESTS_ENVIRONMENT += \
	export TOOL_READS_XLSX='$(enable_xlsx_input)' TOOL_WRITES_XLSX='$(enable_xlsx_output)';

# The tool as it is without the libraries for workbooks, at the cost of one link: the two files that
# configure would choose come first, so the linker takes no reader or writer from an archive.
EXTRA_PROGRAMS += tests/cli/without_xlsx
CLEANFILES += tests/cli/without_xlsx$(EXEEXT)
tests_cli_without_xlsx_SOURCES = cli/output/xlsx_absent.c cli/workbook/absent.c
tests_cli_without_xlsx_CPPFLAGS = $(tool_cppflags)
tests_cli_without_xlsx_LDADD = $(stringdist_OBJECTS) cli/libreader.la libstringdist.la -lm
tests/cli/test_workbook_output.log: tests/cli/without_xlsx$(EXEEXT)
endif
