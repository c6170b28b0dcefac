#!/bin/sh
# Usage: summary.sh BUILD_DIRECTORY
# Counts the test cases that `make check` ran there. Fails if one failed, or if none ran.
set -eu

find "$1" -name '*.trs' | sort | awk -v build="$1" '
{
    log_file = $0
    sub(/trs$/, "log", log_file)
    # A Check suite or a script is one result to Automake, and its log has the number of its cases.
    cases = bad = 0
    while ((getline line < log_file) > 0) {
        if (line ~ /^[0-9]+%: Checks: /) {
            split(line, number, /[^0-9]+/)
            cases += number[2]
            bad += number[3] + number[4]
        } else if (line ~ /^case (passed|failed): /) {
            cases++
            bad += line ~ /^case failed/
        } else if (line ~ /^skipped: / && !seen[line]++) {
            print build ": " line
        }
    }
    close(log_file)
    passed += cases - bad
    failed += bad
    while ((getline line < $0) > 0) {
        if (line ~ /^:test-result: PASS/ && !cases) passed++
        if (line ~ /^:test-result: (FAIL|XPASS|ERROR)/ && !bad) failed++
    }
    close($0)
}
END {
    printf "%s: %d passed, %d failed\n", build, passed, failed
    exit failed || !passed
}'
