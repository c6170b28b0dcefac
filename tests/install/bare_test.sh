#!/bin/sh
# Builds the library with configure, but without utf8proc, threads and even pkg-config.
set -eu
# shellcheck source=tests/install/other_builds.sh
. "${srcdir:?}/tests/install/other_builds.sh"
if [ -f "$sources/config.status" ]; then
    echo "skipped: the build without utf8proc, which a build outside the sources runs"
    exit 77
fi
unset enable_shared enable_static enable_tool enable_sqlite enable_postgresql

"$sources/configure" --without-utf8proc --disable-threads --disable-shared --enable-werror \
    PKG_CONFIG=false CC="$CC" CFLAGS=-O0 sd_cv_AVX2=no sd_cv_AVX512=no
$MAKE -j"$(getconf _NPROCESSORS_ONLN)"
if grep 'utf8proc\|pthread' stringdist.pc; then exit 1; fi
link_results results -I"$sources/include" .libs/libstringdist.a -lm
same_or_refused ./results
