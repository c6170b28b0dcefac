#!/bin/sh
# The C examples of release 1.0.0, compiled with its header, print with this library what they
# printed with that one. The header is named .txt so that no formatter touches it.
set -eu
: "${srcdir:?run this through make check}"
# shellcheck source=tests/docs/examples.sh
. "$srcdir/tests/docs/examples.sh"

start_examples tests/abi/old_examples
take_examples "$srcdir/tests/abi/1.0.0"
cp "$srcdir/tests/abi/1.0.0/stringdist.h.txt" "$work/stringdist.h"
run_examples "$work"
