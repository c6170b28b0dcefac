#!/bin/sh
# Compiles and runs the C examples of the manual, in the source directory.
# A ```c block with main( in it is a program; if the next block is ```text, that is its output.
# So is each doc/examples/NAME.c, whose output is in NAME.out if that exists.
# The compiler and its flags are lists of words.
# shellcheck disable=SC2086
set -eu
: "${srcdir:?run this through make check}"

work=$PWD/tests/docs/examples
rm -rf "$work" && mkdir -p "$work"
trap 'rm -rf "$work"' EXIT

find "$srcdir/README.md" "$srcdir/doc" -name '*.md' -exec awk -v work="$work" '
FNR == 1 { inside = 0; program = "" }
!inside && /^ *```/ {
    inside = 1; indent = index($0, "`") - 1; language = substr($1, 4); start = FNR; text = ""
    next
}
inside && /^ *``` *$/ {
    inside = 0
    if (language == "text" && program)
        printf "%s", text >(program ".out")
    program = ""
    if (language == "c" && index(text, "main(")) {
        page = FILENAME
        sub(/.*\//, "", page)
        program = work "/" page "-" start
        printf "#line %d \"%s\"\n%s", start + 1, FILENAME, text >(program ".c")
    }
}
inside { text = text substr($0, indent + 1) "\n" }' {} +
find "$srcdir/doc" -path '*/examples/*' \( -name '*.c' -o -name '*.out' \) -exec cp {} "$work" \;

try() {
    ./libtool --quiet --tag=CC --mode=link $CC -std=c11 -Wall -Wextra -pedantic -Werror $CFLAGS \
        $LDFLAGS -I"$srcdir/include" -no-install -o "$1" "$1.c" libstringdist.la -pthread -lm &&
        (cd "$srcdir" && "$1" </dev/null >"$1.actual") &&
        { [ ! -f "$1.out" ] || diff -u "$1.out" "$1.actual"; }
}

status=0
for source in "$work"/*.c; do
    if try "${source%.c}"; then result=passed; else result=failed status=1; fi
    echo "case $result: ${source##*/}"
done
exit $status
