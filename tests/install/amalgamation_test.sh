#!/bin/sh
# Builds a user's programs from the two files of the amalgamation.
# The compiler and its flags are lists of words.
# shellcheck disable=SC2046,SC2086
set -eu
# shellcheck source=tests/install/other_builds.sh
. "${srcdir:?}/tests/install/other_builds.sh"
needs python3

$MAKE -C "$built" amalgamation
cp "$built"/amalgamation/stringdist.[ch] .
sed 's/<stringdist.h>/"stringdist.h"/' "$sources/tests/install/program.c" >main.c

# These flags change no code: they only fail on a warning, and keep the object for a second program.
$CC -Wall -Wextra -Werror -c stringdist.c
$CC main.c stringdist.o -lm -pthread -o main
works ./main
link_results results -I. stringdist.o -lm -pthread
for isa in baseline avx2 avx512; do same_or_refused env SD_ISA=$isa ./results; done
echo "case passed: with no flags it gives the same results, or refuses for want of utf8proc"

printf '#include <stdio.h>\n#include "stringdist.h"\nint main(void) { puts(sd_isa()); }\n' >isa.c
$CC isa.c stringdist.o -lm -pthread -o isa
$CC $CFLAGS isa.c -L"$built/.libs" -lstringdist -o reference_isa
[ "$(./isa)" = "$(LD_LIBRARY_PATH=$built/.libs ./reference_isa)" ]
echo "case passed: it chooses the widest instruction set"

if $NM -g --defined-only stringdist.o | grep -v ' _\{0,1\}sd_'; then exit 1; fi
echo "case passed: its names keep out of the program's way"

utf8proc="-DSD_WITH_UTF8PROC $($PKG_CONFIG --cflags libutf8proc)"
compiler=$(command -v clang || echo "$CC")
$compiler -std=c11 -Wall -Wextra -Werror -DSD_NO_THREADS $utf8proc -fsyntax-only stringdist.c
if $compiler -ffast-math -fsyntax-only stringdist.c 2>log; then exit 1; fi
grep 'needs NaN and infinity' log
echo "case passed: it compiles with its options, and refuses -ffast-math"

[ "${SD_TEST_ONE_IN:-1}" = 1 ] || exit 0
$compiler -O2 -fPIC -shared $utf8proc stringdist.c $($PKG_CONFIG --libs libutf8proc) -lm -pthread \
    -o libwhole.so
link_results results -I. "$PWD/libwhole.so"
same_results ./results
exports_the_api libwhole.so
echo "case passed: with utf8proc, and from Clang where that is installed, all results are the same"
