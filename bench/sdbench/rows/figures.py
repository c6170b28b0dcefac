"""Figures that are not times: peak memory, and how far Sift is from Levenshtein."""

import random
from collections.abc import Callable
from functools import partial

import numpy as np

from .. import data
from ..contest import figure_row, number
from ..library import Library
from ..model import Result, Row, Section, Settings
from ..native import Strings

# Four times the input takes 4 times the memory if that is linear, and 16 if quadratic.
# A buffer that grows by doubling can reach 8.
MOST_GROWTH = 8


def _memory(
    name: str,
    library: Library,
    work: Callable[[Strings, Strings], object],
    inputs: list[tuple[Strings, Strings]],
) -> Result:
    small, large = (library.peak_memory(partial(work, a, b)) for a, b in inputs)
    symbols = sum(int(strings.lengths.sum()) for strings in inputs[1])
    return Result(
        name,
        library.isa,
        f"{number(large / 1000)} kB, {number(large / symbols)} B/symbol",
        f"{number(small / 1000)} kB",
        "a quarter of the input",
        large / small if small else None,
        f"≤ {MOST_GROWTH}x",
        large <= MOST_GROWTH * small,
    )


def _pair_memory(
    spec: str, length: int, name: str, settings: Settings, library: Library
) -> Result:
    pairs = [data.long_pair(settings.size(n), None) for n in (length // 4, length)]
    return _memory(name, library, partial(library.pairwise, spec), pairs)


def _matrix_memory(
    spec: str, name: str, settings: Settings, library: Library
) -> Result:
    sizes = [settings.size(n) for n in (500, 2000)]
    sides = [(data.draw("names", n), data.draw("names", n, "b")) for n in sizes]
    return _memory(name, library, partial(library.matrix, spec), sides)


def _sift_pairs(kind: str, count: int) -> tuple[Strings, Strings]:
    rng = random.Random(kind)
    if kind == "typos":
        typos, corrections = zip(*rng.sample(data.misspellings(), count), strict=True)
        return Strings(typos), Strings(corrections)
    a = data.draw("addresses", count)
    if kind == "unrelated":
        return a, data.draw("addresses", count, "b")
    return a, Strings(data.edited(text, len(text) // 10, rng) for text in a.texts)


def _sift_error(kind: str, offset: int, name: str, settings: Settings) -> list[Result]:
    library = settings.libraries[0]  # distances do not depend on the instruction set
    a, b = _sift_pairs(kind, settings.size(10_000))
    exact = library.pairwise("lv", a, b)

    def error(method: str) -> str:
        found = library.pairwise(f"{method}:offset={offset}", a, b)
        return f"{method} {np.abs(found - exact).mean():.2f}"

    errors = ", ".join(map(error, ("sift3", "sift4_simple", "sift4")))
    return [Result(name, library.isa, f"{errors}; mean lv {exact.mean():.2f}")]


PAIRS = {
    "lv": 100_000,
    "osa": 100_000,
    "lcs": 100_000,
    "jw": 100_000,
    "cosine:q=3": 100_000,
    "lv:w=1/2/2": 10_000,
    "dl": 10_000,
}

SECTIONS = [
    Section(
        "Peak memory",
        [
            figure_row(
                f"memory/pair-{length // 1000}k/{spec}",
                partial(_pair_memory, spec, length),
            )
            for spec, length in PAIRS.items()
        ]
        + [
            figure_row(f"memory/matrix/{spec}", partial(_matrix_memory, spec))
            for spec in ("lv", "dl", "jaro_winkler", "cosine:q=2")
        ],
    ),
    Section(
        "Mean error of Sift against lv",
        [
            Row(
                f"sift-error/{kind}/offset={offset}", partial(_sift_error, kind, offset)
            )
            for kind in ("typos", "10%", "unrelated")
            for offset in (5, 20)
        ],
    ),
]
