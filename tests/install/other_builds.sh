# For the tests that build the library in another way, and hold it to the one that make has built.
# The compiler is a list of words.
# shellcheck shell=sh disable=SC2086
: "${srcdir:?run this through make check}"
sources=$(cd "$srcdir" && pwd) built=$PWD
if [ "${enable_shared:?}" = no ]; then
    echo "skipped: the tests of other builds, which are compared with a shared build"
    exit 77
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
unset MAKEFLAGS

# needs PROGRAM: skips the test without it.
needs() {
    command -v "$1" && return
    echo "skipped: ${0##*/}, which needs $1"
    exit 77
}

# link_results OUTPUT ARGS...
link_results() {
    $CC "$sources/tests/install/results.c" "$sources/tests/support/specs.c" -o "$@"
}

link_results reference $CFLAGS -I"$sources/include" -L"$built/.libs" -lstringdist
LD_LIBRARY_PATH=$built/.libs ./reference >reference.txt

# same_results PROGRAM: on each instruction set.
same_results() {
    for isa in baseline avx2 avx512; do
        SD_ISA=$isa "$1" >results.txt
        diff reference.txt results.txt
    done
}

# same_or_refused COMMAND...: for a build without utf8proc. It must refuse the calls that need Unicode's
# tables, and only those. Judging a value needs them only under some of these specs.
same_or_refused() {
    needing='^unicode (double_metaphone|cologne|nysiis|[^ ]*(ignore|grapheme)|number|date|phone|- link)'
    "$@" >results.txt
    paste reference.txt results.txt | awk -F '\t' -v needing="$needing" '
        { may = $1 ~ needing && $2 !~ /^error/; must = may && $1 !~ / judge$/ }
        $1 != $3 || ($4 ~ /with utf8proc/ ? !may : must || $2 != $4) { print; wrong = 1 }
        END { exit wrong }'
}

# exports_the_api LIBRARY
exports_the_api() {
    $NM -D --defined-only "$1" | awk '$3 ~ /^sd_/ { sub(/@.*/, "", $3); print $3 }' | sort >exported
    awk '!/^#/ { print $1 }' "$sources/tests/abi/symbols.txt" | sort | diff - exported
}

# works PROGRAM: tests/install/program.c, as it was built.
works() {
    "$1" | grep -x '[0-9.]* leela 2 0.167'
}
