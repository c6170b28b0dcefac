#!/bin/sh
# GCC for Windows spills wide vectors to a stack that it has not aligned for them, so no kernel may
# hold a move that faults there. Debian's GCC avoids most by a patch, which would hide a broken
# guard in compiler.h; so the guard is also given moves that are written out.
# The tools are lists of words.
# shellcheck disable=SC2086
set -eu
: "${srcdir:?run this through make check}"

if $CC -dM -E - </dev/null | grep -q __clang__; then
    echo "skipped: the guard against aligned moves, which Clang does not need" && exit 77
fi
work=$(mktemp -d moves-XXXXXX)
trap 'rm -rf "$work"' EXIT

# count_moves a|u OBJECT...: the aligned or the unaligned moves of wide vectors in memory.
count_moves() {
    kind=$1
    shift
    $OBJDUMP -d --no-show-raw-insn "$@" | grep -E "vmov(dq$kind|${kind}p[sd]).*%[yz]mm" |
        grep -c '(' || true
}

cat >"$work/moves.c" <<'END'
void move(void *to)
{
    __asm__ volatile("vmovdqa %%ymm0, (%0)\n vmovaps (%0), %%ymm1\n vmovapd %%ymm2, 32(%0)\n"
                     "vmovdqa32 %%zmm3, (%0)%{%%k1%}\n vmovdqa64 (%0), %%zmm4" : : "r"(to));
}
END
$CC -c "$work/moves.c" -o "$work/plain.o"
[ "$(count_moves a "$work/plain.o")" = 5 ]

for tier in avx2 avx512; do
    objects=$(find lib/kernels -name "*lib$tier*.o")
    [ -n "$objects" ] || { echo "skipped: $tier, which this build lacks" && continue; }
    $CC -c -DSD_TIER_"$(echo $tier | tr '[:lower:]' '[:upper:]')" -I"$srcdir/include" -I"$srcdir/lib" \
        -include kernels/tier.h "$work/moves.c" -o "$work/guarded.o"
    [ "$(count_moves u "$work/guarded.o")" = 5 ]
    [ "$(count_moves u $objects)" -gt 0 ]
    [ "$(count_moves a $objects)" = 0 ]
    echo "case passed: no aligned move in $tier"
done
