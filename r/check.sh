#!/bin/sh
# Builds and checks the R package, under build/r.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
work=$root/build/r
export R_LIBS="$work/library" LC_ALL=C.UTF-8
# shellcheck source=scripts/setup.sh
. "$root/scripts/setup.sh"

usage() {
    cat <<END
Usage: r/check.sh VERB
  install         install the package in build/r/library
  test [NAME...]  run its tests, or only those of r/tests/cases/test-NAME.R
  guide           run the examples of doc/r.md, after install
  cran FILE       run R CMD check --as-cran on an archive from make r-package
  lint            check all R code, and the warnings and static analysis of the binding
END
}

install_package() {
    mkdir -p "$R_LIBS"
    "$root/r/gather.sh" "$work/libstringdist"
    [ -f "$work/libstringdist/src/stringdist.o" ] || echo "dev: building in build/r" >&2
    # Without -g it compiles sooner.
    quietly env MAKEFLAGS=CFLAGS=-O2 R CMD INSTALL --library="$R_LIBS" "$work/libstringdist"
}

# Leaves out the checks that need a network or LaTeX, and takes a thin sample of the tests.
check_as_cran() {
    archive=$(realpath "$1")
    rm -rf "$work/cran" && mkdir -p "$work/cran" && cd "$work/cran"
    if env -u R_LIBS _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false \
        SD_TEST_ONE_IN=100 R CMD check --as-cran --no-manual "$archive" >log 2>&1 &&
        ! grep -q '^Status:.*WARNING' log; then
        echo "R CMD check: 1 passed, 0 failed"
    else
        cat log
        echo "R CMD check: 0 passed, 1 failed"
        return 1
    fi
}

lint() {
    status=0
    # lintr looks up the package's own functions in its installed copy, and those of tests in R.
    install_package
    cd "$root"
    Rscript -e 'source("r/tests/cases/helpers.R")' \
        -e 'files <- list.files(c("r", "bench"), "[.]R$", recursive = TRUE, full.names = TRUE)' \
        -e 'lints <- Filter(length, lapply(files, lintr::lint))' \
        -e 'for (found in lints) print(found)' -e 'quit(status = length(lints) > 0)' || status=1
    set -- -std=c11 -O2 -Iinclude -isystem "$(Rscript -e 'cat(R.home("include"))')" -Werror -Wall \
        -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat=2
    for file in r/src/*.c; do
        "${CC:-cc}" "$@" -c "$file" -o /dev/null || status=1
        # shellcheck disable=SC2086
        quietly clang-tidy --quiet --header-filter=r/src/ "$file" -- "$@" ${TIDY_FLAGS-} || status=1
    done
    return $status
}

verb=${1-}
[ $# = 0 ] || shift
case $verb in
install) install_package ;;
test) install_package && cd "$work/libstringdist/tests" && Rscript run.R "$@" ;;
guide) Rscript "$root/r/guide.R" "$root/doc/r.md" ;;
cran) check_as_cran "$1" ;;
lint) lint ;;
*) usage >&2 && exit 2 ;;
esac
