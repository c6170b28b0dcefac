#!/bin/sh
# Holds what the library exports to symbols.txt, and what it imports to what a host can bear.
# The tools are lists of words.
# shellcheck disable=SC2086
set -eu
: "${srcdir:?run this through make check}" "${enable_shared:?}" "${enable_static:?}"
export LC_ALL=C

list=$srcdir/tests/abi/symbols.txt
status=0

# expect_none WHAT: fails the test if there is any input.
expect_none() {
    found=$(cat)
    [ -z "$found" ] || ! printf '%s:\n%s\n' "$1" "$found"
}

listed() {
    awk '!/^#/ { print $1 }' "$list" | sort
}

# Each name stands in both, or it is shown.
differing_from_list() {
    { sort -u && listed; } | sort | uniq -u
}

$CC -E -P "$srcdir/include/stringdist.h" | tr '\n' ' ' | sed 's/typedef [^;{]*;//g' |
    grep -oE '\bsd_[a-z0-9_]+\([^*]' | cut -d '(' -f 1 | differing_from_list |
    expect_none "in only one of the header and the list" || status=1

# Without its strings, where a name is only the title of a call.
tour=$(sed 's/"[^"]*"//g' "$srcdir"/tests/embedding/*calls.c "$srcdir/tests/embedding/digest.h")
awk '!/^#/ && $3 != "plain" { print $1 }' "$list" | while read -r name; do
    case $tour in *"$name("* | *"$name,"*) ;; *) echo "$name" ;; esac
done | expect_none "neither on the tour in tests/embedding nor marked as plain" || status=1

if [ "$enable_shared" = yes ]; then
    { $NM -D --defined-only .libs/libstringdist.so | awk '$2 != "A" { print $3 }' &&
        awk '!/^#/ { print $1 "@@" $2 }' "$list"; } | sort | uniq -u |
        expect_none "in only one of the shared library and the list" || status=1
fi
if [ "$enable_static" = yes ]; then
    $NM -g --defined-only .libs/libstringdist.a | awk 'NF == 3 && $3 !~ /^(sd_|_|\.)/' |
        expect_none "global names without sd_" || status=1
fi

imports=$(find lib -name '*.o' -exec $NM -A -u {} + | awk '{ print $1, $NF }')
echo "$imports" | grep -q 'memory\.o: malloc$'
echo "$imports" | grep -v 'memory\.o: ' |
    grep -E ' ((m|c|re|aligned_)alloc|posix_memalign|free|strn?dup|v?asprintf|qsort(_r)?|utf8proc_(map.*|NF.*))$' |
    expect_none "allocations that would go past the program's allocator" || status=1
echo "$imports" |
    grep -E ' (abort|_?exit|__assert_fail|_*v?f?printf(_chk)?|f?puts|perror|std(out|err)|setlocale|s?rand|strtok)$' |
    expect_none "calls that print, end the process or change its state" || status=1
exit $status
