#!/bin/sh
# Builds a wheel for Windows with MinGW-w64, leaves it in build/python-windows/dist, and tests it
# under Wine. WINDOWS_PYTHON may name another release of Python than 3.11.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
release=${WINDOWS_PYTHON:-3.11}
digits=$(echo "$release" | tr -d .)
work=$root/build/python-windows
dist=$work/dist tools=$work/tools
python=$work/$release/python venv=$work/$release/venv objects=$work/$release/objects
requirements=python/requirements.txt
export PIP_DISABLE_PIP_VERSION_CHECK=1
unset PYTHONDONTWRITEBYTECODE # or each Dask worker compiles pandas again
cd "$root"

# shellcheck source=scripts/setup.sh
. scripts/setup.sh
# shellcheck source=scripts/cross.sh
. scripts/cross.sh

fail() {
    echo "python-windows: $*" >&2
    exit 1
}

# in_wine PROGRAM ARGS...: NumPy needs functions that Wine's C runtime lacks, so take Python's own.
# That one does not start if its output is a file, hence the pipe.
in_wine() {
    rm -f "$work/succeeded"
    { WINEDLLOVERRIDES=ucrtbase=n,b wine "$@" </dev/null 2>&1 && touch "$work/succeeded"; } | cat
    [ -f "$work/succeeded" ]
}

set_up() {
    cmp -s $requirements "$venv/requirements.txt" &&
        cmp -s python/tests/wine.py "$python/Lib/sitecustomize.py" && return
    command -v micromamba >/dev/null ||
        fail "this needs micromamba, to get Python for Windows from conda-forge"
    echo "python-windows: installing Python $release and the requirements" >&2
    rm -rf "$python" "$venv"
    quietly python3 -m venv "$tools"
    quietly "$tools/bin/pip" install -c $requirements build scikit-build-core
    quietly micromamba create --yes --root-prefix "$work/conda" --prefix "$python" \
        --platform win-64 --override-channels --channel conda-forge "python=$release"
    cp python/tests/wine.py "$python/Lib/sitecustomize.py"
    # Polars and jellyfish take random numbers from a DLL that Wine 8 lacks.
    printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$python/random.def"
    $mingw-gcc -shared -o "$python/bcryptprimitives.dll" "$python/random.def"
    quietly in_wine "$python/python.exe" -m venv "Z:$venv"
    quietly in_wine "$venv/Scripts/python.exe" -m pip install --no-compile -r $requirements
    cp $requirements "$venv/requirements.txt"
}

build_wheel() {
    echo "python-windows: building the wheel" >&2
    rm -f "$dist"/*-cp"$digits"-*.whl
    quietly env SETUPTOOLS_EXT_SUFFIX=".cp$digits-win_amd64.pyd" \
        "$tools/bin/pyproject-build" --wheel --no-isolation --outdir "$dist" \
        -Cbuild-dir="$objects" -Cwheel.tags="cp$digits-cp$digits-win_amd64" \
        -Ccmake.python-hints=false \
        -Ccmake.define.CMAKE_SYSTEM_NAME=Windows \
        -Ccmake.define.CMAKE_C_COMPILER=$mingw-gcc \
        -Ccmake.define.CMAKE_PREFIX_PATH="$root/build/windows-libraries" \
        -Ccmake.define.Python_INCLUDE_DIR="$python/include" \
        -Ccmake.define.Python_LIBRARY="$python/libs/python$digits.lib" \
        -Ccmake.define.UTF8PROC_LICENSE="$root/build/sources/utf8proc/LICENSE.md"
}

check_installation() {
    others=$($mingw-objdump -p "$venv"/Lib/site-packages/libstringdist/*.pyd |
        sed -n 's/.*DLL Name: //p' | grep -vixE '(advapi32|kernel32|msvcrt)\.dll' | xargs)
    [ "$others" = "python$digits.dll" ] || fail "beside Windows' own DLLs, the module needs: $others"
    in_wine "$venv/Scripts/python.exe" python/tests/installed.py "Windows wheel"
}

prepare_windows
set_up
build_wheel
quietly in_wine "$venv/Scripts/python.exe" -m pip install --no-deps --force-reinstall \
    "Z:$(echo "$dist"/*-cp"$digits"-*.whl)"
check_installation

status=0
rm -f "$work/results.xml"
in_wine "$venv/Scripts/python.exe" -m pytest -qq -p no:cacheprovider \
    -o faulthandler_timeout=300 -o faulthandler_exit_on_timeout=true \
    --junitxml="Z:$work/results.xml" || status=$?
python3 python/tests/summary.py python-windows "$work/results.xml"
exit $status
