#!/bin/sh
# Compiles and runs the C examples of the manual: those in its pages, and each doc/examples/NAME.c,
# whose output is in NAME.out if that exists.
set -eu
: "${srcdir:?run this through make check}"
# shellcheck source=tests/docs/examples.sh
. "$srcdir/tests/docs/examples.sh"

start_examples tests/docs/examples
take_examples "$srcdir/README.md" "$srcdir/doc"
find "$srcdir/doc" -path '*/examples/*' \( -name '*.c' -o -name '*.out' \) -exec cp {} "$work" \;
run_examples "$srcdir/include"
