if BUILD_TOOL

tool_cppflags = $(AM_CPPFLAGS) -I$(srcdir)/cli $(TOOL_CFLAGS)

# The reader stands alone, so that other programs, such as a fuzzer, can call table_parse.
noinst_LTLIBRARIES += cli/libreader.la
cli_libreader_la_CPPFLAGS = $(tool_cppflags)
cli_libreader_la_LIBADD = $(TOOL_LIBS)
cli_libreader_la_SOURCES = \
	cli/base/buffer.c \
	cli/base/buffer.h \
	cli/base/formula.c \
	cli/base/formula.h \
	cli/base/joined_name.c \
	cli/base/joined_name.h \
	cli/base/message.c \
	cli/base/message.h \
	cli/base/name_list.c \
	cli/base/name_list.h \
	cli/base/names.c \
	cli/base/names.h \
	cli/base/string_set.c \
	cli/base/string_set.h \
	cli/base/suggest.c \
	cli/base/suggest.h \
	cli/base/symbols.c \
	cli/base/symbols.h \
	cli/base/text.c \
	cli/base/text.h \
	cli/input/common_columns.c \
	cli/input/common_columns.h \
	cli/input/decode.c \
	cli/input/decode.h \
	cli/input/delimited.c \
	cli/input/encoding.c \
	cli/input/encoding.h \
	cli/input/flaws.c \
	cli/input/flaws.h \
	cli/input/foreign.c \
	cli/input/foreign.h \
	cli/input/grid.c \
	cli/input/grid.h \
	cli/input/header.c \
	cli/input/header.h \
	cli/input/input.c \
	cli/input/input.h \
	cli/input/layout.c \
	cli/input/layout.h \
	cli/input/linker_table.c \
	cli/input/linker_table.h \
	cli/input/midnights.c \
	cli/input/midnights.h \
	cli/input/number_cells.c \
	cli/input/number_cells.h \
	cli/input/offer.c \
	cli/input/offer.h \
	cli/input/picks.c \
	cli/input/picks.h \
	cli/input/pitfalls.c \
	cli/input/pitfalls.h \
	cli/input/source.h \
	cli/input/stack.c \
	cli/input/stack.h \
	cli/input/table.c \
	cli/input/table.h \
	cli/input/values.c \
	cli/input/values.h \
	cli/workbook/address.c \
	cli/workbook/address.h \
	cli/workbook/dates.c \
	cli/workbook/dates.h \
	cli/workbook/escapes.c \
	cli/workbook/escapes.h \
	cli/workbook/workbook.h

if READ_XLSX
cli_libreader_la_CPPFLAGS += $(XLSX_READER_CFLAGS)
cli_libreader_la_LIBADD += $(XLSX_READER_LIBS)
cli_libreader_la_SOURCES += \
	cli/workbook/book.c \
	cli/workbook/book.h \
	cli/workbook/format_code.c \
	cli/workbook/format_code.h \
	cli/workbook/links.c \
	cli/workbook/links.h \
	cli/workbook/numbers.c \
	cli/workbook/numbers.h \
	cli/workbook/package.c \
	cli/workbook/package.h \
	cli/workbook/part_names.c \
	cli/workbook/part_names.h \
	cli/workbook/placing.c \
	cli/workbook/placing.h \
	cli/workbook/shared_strings.c \
	cli/workbook/shared_strings.h \
	cli/workbook/sheet.c \
	cli/workbook/sheet.h \
	cli/workbook/styles.c \
	cli/workbook/styles.h \
	cli/workbook/workbook.c \
	cli/workbook/xml.c \
	cli/workbook/xml.h
else
cli_libreader_la_SOURCES += cli/workbook/absent.c
endif

noinst_LTLIBRARIES += cli/libxlsx.la
cli_libxlsx_la_CPPFLAGS = $(tool_cppflags) $(XLSX_WRITER_CFLAGS)
cli_libxlsx_la_SOURCES = cli/output/xlsx.h
if WRITE_XLSX
cli_libxlsx_la_LIBADD = $(XLSX_WRITER_LIBS)
cli_libxlsx_la_SOURCES += cli/output/xlsx.c
else
cli_libxlsx_la_SOURCES += cli/output/xlsx_absent.c
endif

bin_PROGRAMS = stringdist
stringdist_CPPFLAGS = $(tool_cppflags)
stringdist_LDADD = cli/libxlsx.la cli/libreader.la libstringdist.la -lm
stringdist_SOURCES = \
	cli/arguments.c \
	cli/arguments.h \
	cli/commands/advice.c \
	cli/commands/advice.h \
	cli/commands/align.c \
	cli/commands/columns.c \
	cli/commands/columns.h \
	cli/commands/command.c \
	cli/commands/command.h \
	cli/commands/commonest.c \
	cli/commands/commonest.h \
	cli/commands/corpus.c \
	cli/commands/corpus.h \
	cli/commands/dedupe.c \
	cli/commands/distance.c \
	cli/commands/find.c \
	cli/commands/groups.c \
	cli/commands/groups.h \
	cli/commands/job.c \
	cli/commands/job.h \
	cli/commands/join.c \
	cli/commands/link.c \
	cli/commands/link_borderline.c \
	cli/commands/link_borderline.h \
	cli/commands/link_columns.c \
	cli/commands/link_columns.h \
	cli/commands/link_histogram.c \
	cli/commands/link_histogram.h \
	cli/commands/link_labels.c \
	cli/commands/link_labels.h \
	cli/commands/link_largest.c \
	cli/commands/link_largest.h \
	cli/commands/link_report.c \
	cli/commands/link_report.h \
	cli/commands/link_result.c \
	cli/commands/link_result.h \
	cli/commands/link_review.c \
	cli/commands/link_review.h \
	cli/commands/link_rows.c \
	cli/commands/link_rows.h \
	cli/commands/link_usage.c \
	cli/commands/link_usage.h \
	cli/commands/linker_columns.c \
	cli/commands/linker_columns.h \
	cli/commands/linker_file.c \
	cli/commands/linker_file.h \
	cli/commands/lookup.c \
	cli/commands/matching.c \
	cli/commands/matching.h \
	cli/commands/matrix.c \
	cli/commands/merged.c \
	cli/commands/merged.h \
	cli/commands/methods.c \
	cli/commands/optional.c \
	cli/commands/optional.h \
	cli/commands/pairs.c \
	cli/commands/pairs.h \
	cli/commands/problems.c \
	cli/commands/problems.h \
	cli/commands/qgrams.c \
	cli/flags.c \
	cli/flags.h \
	cli/help.c \
	cli/help.h \
	cli/main.c \
	cli/output/diagram.c \
	cli/output/diagram.h \
	cli/output/escape.c \
	cli/output/escape.h \
	cli/output/npy.c \
	cli/output/npy.h \
	cli/output/page.c \
	cli/output/page.h \
	cli/output/path.c \
	cli/output/path.h \
	cli/output/permissions.c \
	cli/output/permissions.h \
	cli/output/progress.c \
	cli/output/progress.h \
	cli/output/replacement.c \
	cli/output/replacement.h \
	cli/output/screen_text.c \
	cli/output/screen_text.h \
	cli/output/sink.c \
	cli/output/sink.h \
	cli/output/temporary.c \
	cli/output/temporary.h \
	cli/output/terminal.h \
	cli/output/writer.c \
	cli/output/writer.h \
	cli/settings.c \
	cli/settings.h \
	cli/spec.c

dist_man1_MANS = doc/stringdist.1
tooldocdir = $(docdir)
dist_tooldoc_DATA = doc/tool.md
tooldatadir = $(docdir)/data
dist_tooldata_DATA = \
	doc/data/README.md \
	doc/data/accounts.xlsx \
	doc/data/countries.csv \
	doc/data/customers-answers.csv \
	doc/data/customers-new.csv \
	doc/data/customers.csv \
	doc/data/invoices.csv \
	doc/data/letter.txt \
	doc/data/members.csv \
	doc/data/orders-answers.csv \
	doc/data/orders.csv \
	doc/data/payments.xlsx \
	doc/data/signups.csv \
	doc/data/suppliers.csv \
	doc/data/typos.txt \
	doc/data/words.txt \
	doc/data/zahlungen.csv
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = cli/completion/stringdist

endif
