#!/bin/sh
# Usage: run.sh BUILD_DIRECTORY SECONDS|quick [TARGET...]
# Runs each fuzz target for some seconds, and keeps what it learns in BUILD_DIRECTORY/corpus. A quick
# run starts afresh from a fixed seed. Each line of seeds/TARGET.txt is an input, as printf %b has it.
set -eu
seeds=$(cd "$(dirname "$0")/seeds" && pwd)
cd "$1"
seconds=$2 passed=0 failed=0
shift 2
case $seconds in
quick) ;;
'' | 0* | *[!0-9]*) echo "fuzz: the time must be a number of seconds, not '$seconds'" >&2 && exit 2 ;;
esac
[ $# -gt 0 ] || set -- spec reader workbook text kernels script index columns records link labels \
    linker corpus values sqlite

for target; do
    # An instruction set is chosen once a process; a cap of avx512 means the best there is.
    case $target in
    kernels | index) isas="baseline avx512" share=2 runs=200 ;;
    values) isas=avx512 share=1 runs=5000 ;;
    workbook | sqlite | linker) isas=avx512 share=1 runs=1500 ;;
    script | columns | records | link | labels | corpus) isas=avx512 share=1 runs=300 ;;
    *) isas=avx512 share=1 runs=20000 ;;
    esac
    corpus=corpus/$target
    if [ "$seconds" = quick ]; then
        corpus=$corpus-quick limit="-runs=$runs -seed=1"
        rm -rf "$corpus"
    else
        limit=-max_total_time=$(((seconds + share - 1) / share))
    fi
    mkdir -p "$corpus"
    number=0
    while IFS= read -r line; do
        number=$((number + 1))
        printf %b "$line" >"$corpus/seed-$number"
    done <"$seeds/$target.txt"

    for isa in $isas; do
        log=tests/fuzz/$target-$isa.log
        # shellcheck disable=SC2086
        if SD_ISA=$isa "tests/fuzz/$target" $limit -max_len=1200 -timeout=120 -print_funcs=0 \
            -artifact_prefix="$PWD/$target-$isa-" "$corpus" >"$log" 2>&1; then
            passed=$((passed + 1))
            [ "$seconds" = quick ] || echo "$target, SD_ISA=$isa: $(tail -n 1 "$log")"
        else
            failed=$((failed + 1))
            grep -av -e '^#[0-9]' -e '^INFO' "$log" >&2
        fi
    done
done
echo "fuzz: $passed passed, $failed failed"
[ $failed = 0 ]
