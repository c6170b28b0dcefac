#!/bin/sh
# Runs configure beside stand-ins for the libraries of other systems.
# The compiler is a list of words.
# shellcheck disable=SC2086
set -eu
: "${srcdir:?run this through make check}"
configure=$(cd "$srcdir" && pwd)/configure
if [ -f "$srcdir/config.status" ] || [ "${enable_tool:?}" = no ] || [ "${enable_shared:?}" = no ]; then
    echo "skipped: the test of configure, which a shared build of the tool outside the sources runs"
    exit 77
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir old gnu
unset enable_sqlite enable_postgresql # which configure would take for its options
set -- CC="$CC" CFLAGS=-O0 sd_cv_AVX2=no sd_cv_AVX512=no

printf '#define UTF8PROC_VERSION_MAJOR 2\n#define UTF8PROC_VERSION_MINOR 5\n' >old/utf8proc.h
if "$configure" "$@" UTF8PROC_CFLAGS="-I$work/old" >log 2>&1; then exit 1; fi
grep 'utf8proc 2.6 or later is needed' log
echo "case passed: utf8proc 2.5 is refused"

cat >gnu/iconv.h <<END
#define iconv_open libiconv_open
void *iconv_open(const char *to, const char *from);
END
echo 'void *libiconv_open(const char *to, const char *from) { return 0; }' >gnu/iconv.c
$CC -c gnu/iconv.c -o gnu/iconv.o
ar rc gnu/libiconv.a gnu/iconv.o
# To save a run, this one also lacks libzip and both databases, and is told to write no workbooks.
printf '#!/bin/sh\ncase "$*" in *libzip* | *sqlite*) exit 1 ;; esac\nexec %s "$@"\n' \
    "$PKG_CONFIG" >lacking
chmod +x lacking
set -- "$@" PKG_CONFIG="$work/lacking" PG_CONFIG="$work/no-pg_config"
"$configure" "$@" CPPFLAGS="-I$work/gnu" LDFLAGS="-L$work/gnu" --disable-xlsx-output >log 2>&1
grep '^TOOL_LIBS = .*-liconv' Makefile
echo "case passed: GNU libiconv is linked"
grep 'without libzip and expat' log
if grep '^XLSX_.*_LIBS = .*-l' Makefile; then exit 1; fi
grep '^am__append_[0-9]* = cli/workbook/absent.c' Makefile
grep '^am__append_[0-9]* = cli/output/xlsx_absent.c' Makefile
echo "case passed: the libraries for workbooks are optional"
grep 'leaving out the extension that needs SQLite' log
grep 'leaving out the extension that needs .*PostgreSQL' log
if grep -E '^(sqlite_LTLIBRARIES|install-postgresql:)' Makefile; then exit 1; fi
echo "case passed: the databases are optional"

if "$configure" "$@" --enable-postgresql >log 2>&1; then exit 1; fi
grep 'enable-postgresql needs' log
echo "case passed: an extension that is asked for is not left out"
