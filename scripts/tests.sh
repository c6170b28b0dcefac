# For ./dev: the runs of the tests. The variables in single quotes are make's.
# shellcheck shell=sh disable=SC2016,SC2154

# check NAME MAKE_ARGS...: runs the tests in build/NAME and counts their cases.
check() {
    name=$1 result=0
    shift
    [ ! -d "build/$name" ] || find "build/$name" -name '*.trs' -exec rm {} +
    build "$name" check VERBOSE=1 "$@" || result=1
    tests/summary.sh "build/$name" || result=1
    return $result
}

# check_sanitized NAME MAKE_ARGS...
check_sanitized() {
    build "$1" fuzzers || return
    tests/fuzz/run.sh "build/$1" quick &
    fuzzing=$! checked=0
    check "$@" ASAN_OPTIONS=quarantine_size_mb=8:handle_sigill=1 || checked=1
    wait "$fuzzing" && return $checked
}

# r_tests ONE_IN
r_tests() {
    SD_TEST_ONE_IN=$1 r/check.sh test && r/check.sh guide
}

# It compiles the library once more, so a plain ./dev test leaves it to ./dev lint.
r_check_as_cran() {
    rm -f build/strict/libstringdist_*.tar.gz
    build strict r-package && r/check.sh cran build/strict/libstringdist_*.tar.gz
}

released_tests() {
    status=0
    build strict all || return
    python/check.sh test &
    check strict SD_TEST_ONE_IN=16 || status=1
    wait $! && return $status
}

# All side by side, since each has stretches on one processor.
quick_tests() {
    status=0
    prepare strict
    released_tests &
    released=$!
    r_tests 40 &
    in_r=$!
    check_sanitized sanitize SD_TEST_ONE_IN=40 || status=1
    wait "$in_r" || status=1
    wait "$released" && return $status
}

full_tests() {
    status=0
    check strict || status=1
    python/check.sh test || status=1
    python/check.sh oldest || status=1
    r_tests 1 || status=1
    r_check_as_cran || status=1
    check_sanitized sanitize-all SD_TEST_ONE_IN=3 || status=1
    check portable SD_TEST_ISA=avx512 SD_TEST_ONE_IN=5 TESTS='$(suites) $(scripts)' || status=1
    check threads check_PROGRAMS='$(threaded_suites)' TESTS='$(threaded_suites)' || status=1
    return $status
}

# check_choice WORD KIND CHOICES: ends the script if the word is none of them.
check_choice() {
    case " $3 " in
    *" $1 "*) ;;
    *) echo "dev: '$1' is no $2; the $2s are: $3" >&2 && exit 2 ;;
    esac
}

# check_areas AREA...: ends the script if one has no tests.
check_areas() {
    areas=$(find tests -name '*_test.*' -o -name 'test_*.py' | cut -d / -f 2 | sort -u | xargs)
    areas="$areas fuzz python dask r"
    for area; do check_choice "$area" area "$areas"; done
}

# area_packages AREA...: what their tests need beyond the build.
area_packages() {
    for area; do
        case $area in
        python) echo "$python_packages $word_packages" ;;
        dask) echo "$python_packages" ;;
        r) echo "$r_test_packages" ;;
        cli) echo "check $cli_packages" ;;
        embedding) echo check locales ;;
        fuzz) echo "check $fuzz_packages" ;;
        install) echo check cmake g++ python3 ;;
        sql) echo "check python3 $sqlite_packages $postgresql_packages $word_packages" ;;
        *) echo check ;;
        esac
    done
}

# area_tests AREA...: builds only what they need, and takes a thin sample unless $full.
area_tests() {
    status=0 one_in=25
    ! $full || one_in=1
    for area; do
        case $area in
        python | dask) build strict stringdist && python/check.sh "$area" ;;
        r) r_tests "$one_in" && r_check_as_cran ;;
        fuzz) build sanitize fuzzers && tests/fuzz/run.sh build/sanitize quick ;;
        *)
            check strict SD_TEST_ONE_IN=$one_in \
                check_PROGRAMS="\$(filter tests/$area/%,\$(suites))" \
                TESTS="\$(filter tests/$area/%,\$(suites) \$(scripts) \$(tool_tests) \$(sql_tests))"
            ;;
        esac || status=1
    done
    return $status
}

coverage() {
    profiles=$root/build/coverage/profiles
    rm -rf "$profiles"
    check coverage TESTS='$(suites)' LLVM_PROFILE_FILE="$profiles/%4m.raw"
    llvm-profdata merge -o "$profiles/all" "$profiles"/*.raw
    set -- build/coverage/.libs/libstringdist.so -instr-profile="$profiles/all"
    llvm-cov show --show-branches=count --show-instantiations=false "$@" >build/coverage/lines.txt
    llvm-cov report --show-region-summary=false "$@"
    echo "Each line's count is in build/coverage/lines.txt."
}
