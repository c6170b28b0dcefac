#!/bin/sh
# Checks the Python package, in a virtual environment under build/python.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
work=$root/build/python
venv=$work/venv requirements=python/requirements.txt
dask_tests=python/tests/test_dask
export PIP_QUIET=1 PIP_DISABLE_PIP_VERSION_CHECK=1
unset PYTHONDONTWRITEBYTECODE # or each Dask worker compiles pandas again
cd "$root"

usage() {
    cat <<END
Usage: python/check.sh VERB
  test [ARGS]   build the package and run its tests; ARGS go to pytest
  python        all but those of libstringdist.dask
  dask          only those of libstringdist.dask
  oldest        those and the tests of Polars, on the oldest releases that it supports
  lint          check the types, and the warnings and static analysis of the binding
  package FILE  install it in every way that the guide offers, each in a new environment and
                without autotools; FILE is an archive from make dist
END
}

set_up() {
    cmp -s "$requirements" "$venv/requirements.txt" && return
    echo "python: installing the requirements in build/python" >&2
    python3 -m venv --clear "$venv"
    "$venv/bin/pip" install --no-compile -r "$requirements"
    cp "$requirements" "$venv/requirements.txt"
}

# Links the objects of ./dev's own build where there is one, to spare compiling them again.
install_package() {
    [ ! -f build/strict/Makefile ] || export STRINGDIST_BUILD_DIR="$root/build/strict"
    "$venv/bin/pip" install --no-build-isolation --no-deps --force-reinstall .
}

run_tests() {
    set_up
    install_package
    status=0
    rm -f "$work/results.xml"
    "$venv/bin/pytest" -qq -p no:cacheprovider --junitxml="$work/results.xml" \
        -o testpaths="python/tests bench/tests" -o pythonpath=bench "$@" || status=$?
    "$venv/bin/python" python/tests/summary.py python "$work/results.xml"
    return $status
}

lint() {
    set_up
    status=0
    "$venv/bin/mypy" --strict --cache-dir "$work/mypy" python/src/libstringdist \
        python/tests/typed_usage.py || status=1
    headers=$("$venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("include"))')
    set -- -std=c11 -O2 -Iinclude -isystem "$headers" -Werror -Wall -Wextra -Wshadow \
        -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat=2
    for file in python/binding/*.c; do
        "${CC:-cc}" "$@" -c "$file" -o /dev/null || status=1
        # shellcheck disable=SC2086
        findings=$(clang-tidy --quiet --header-filter=python/binding/ "$file" -- "$@" \
            ${TIDY_FLAGS-} 2>&1) || {
            echo "$findings" >&2
            status=1
        }
    done
    return $status
}

# try NAME REQUIREMENT: installs in a new environment, and checks the package there.
try() {
    echo "python: installing from the $1" >&2
    python3 -m venv --clear "$outside/venv"
    (cd "$outside" && venv/bin/pip install --no-cache-dir "$2" &&
        venv/bin/python "$root/python/tests/installed.py" "$1")
}

# Puts stand-ins first in PATH, which fail and leave a trace.
forbid_autotools() {
    mkdir "$outside/bin"
    for tool in aclocal autoconf autoheader automake autoreconf libtool libtoolize make; do
        printf '#!/bin/sh\necho %s >>"%s/forbidden"\nexit 1\n' $tool "$outside" >"$outside/bin/$tool"
        chmod +x "$outside/bin/$tool"
    done
    PATH=$outside/bin:$PATH
}

# unpack_configured ARCHIVE: what configure leaves among the sources must not be read.
unpack_configured() {
    mkdir "$outside/release"
    tar -xf "$1" -C "$outside/release" --strip-components=1
    (cd "$outside/release" && ./configure --quiet && echo '#error stale' >>config.h)
}

refuses_without_utf8proc() {
    hidden=$(pkg-config --variable=includedir libutf8proc)
    "$venv/bin/pyproject-build" --wheel --no-isolation --outdir "$outside" \
        -Ccmake.define.CMAKE_IGNORE_PATH="$hidden" 2>&1 | grep -q libutf8proc-dev && return
    echo "python: without utf8proc, the build does not say what to install" >&2
    return 1
}

package() {
    set_up
    "$venv/bin/pip" install auditwheel==6.8.2 patchelf==0.19.3.0
    outside=$(mktemp -d)
    trap 'rm -rf "$outside"' EXIT
    unpack_configured "$1"
    forbid_autotools
    refuses_without_utf8proc
    rm -rf "$work/dist" "$work/repaired"
    # This builds the wheel from the sdist.
    "$venv/bin/pyproject-build" --outdir "$work/dist" >"$work/build.log" 2>&1 || {
        cat "$work/build.log" >&2
        return 1
    }
    PATH=$venv/bin:$PATH auditwheel repair -w "$work/repaired" "$work"/dist/*.whl
    try wheel "$(echo "$work"/dist/*.whl)[dask]"
    try "repaired wheel" "$work"/repaired/*.whl
    try checkout "$root"
    try "git URL" "git+file://$root"
    try "configured release" "$outside/release"
    [ ! -f "$outside/forbidden" ] || {
        echo "python: the builds called $(sort -u "$outside/forbidden" | xargs)" >&2
        return 1
    }
}

verb=${1-}
[ $# = 0 ] || shift
case $verb in
test) run_tests "$@" ;;
python) run_tests --ignore-glob="$dask_tests*" ;;
dask) run_tests "$dask_tests"* ;;
oldest)
    venv=$work/oldest requirements=python/requirements-oldest.txt
    run_tests "$dask_tests"* python/tests/test_polars.py
    ;;
lint) lint ;;
package) package "${1:?name an archive from make dist}" ;;
help | -h | --help) usage ;;
*)
    usage >&2
    exit 2
    ;;
esac
