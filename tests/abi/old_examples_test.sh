#!/bin/sh
# The C examples of each earlier release, compiled with its header, print with this library what they
# printed with that one. The header is named .txt so that no formatter touches it.
set -eu
: "${srcdir:?run this through make check}"
# shellcheck source=tests/docs/examples.sh
. "$srcdir/tests/docs/examples.sh"

run_release() (
    start_examples "tests/abi/examples-${1##*/}"
    take_examples "$1"
    cp "$1/stringdist.h.txt" "$work/stringdist.h"
    echo "Release ${1##*/}"
    run_examples "$work"
)

failed=0
for release in "$srcdir"/tests/abi/*.*.*/; do
    run_release "${release%/}" || failed=1
done
exit $failed
