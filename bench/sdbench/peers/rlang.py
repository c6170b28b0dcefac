"""R's stringdist as the peer of the C library."""

from collections.abc import Callable

import numpy as np

from ..library import MATCH, NO_MATCH, Library
from ..model import Timing, Way
from ..native import Array, Strings
from ..rworker import stringdist_worker


def version() -> str:
    work = 'packageVersion("stringdist")'
    _, parts = stringdist_worker().evaluate(work, "unlist(value)")
    return ".".join(str(int(part)) for part in parts)


def _runner(
    a: Strings, b: Strings, work: str, numbers: str, tidy: Callable[[Array], Array]
) -> Callable[[Library], Timing]:
    return lambda _: stringdist_worker().timed(a, b, work, numbers, tidy)


def matrix(
    arguments: str, a: Strings, b: Strings, sample: int, q: int = 0
) -> list[Way]:
    """For symmetric methods. R fills by column, so a sample goes second."""
    rows = a.sample(sample)
    a = a.pick(rows)

    def tidy(numbers: Array) -> Array:
        # R has other values than infinity for a string shorter than q.
        short = (a.lengths[:, None] < q) | (b.lengths < q)
        return np.where(short, np.inf, numbers.reshape(len(a), len(b)))

    calls = {"R stringdistmatrix": f"stringdistmatrix(b, a, {arguments})"}
    if q:
        block = f"function(piece) stringdistmatrix(piece, a, {arguments})"
        work = f"do.call(rbind, lapply(pieces(b), {block}))"
        calls["R stringdistmatrix, in pieces"] = work
    else:
        calls["R stringdist"] = f"stringdist(b, rep(a, each = length(b)), {arguments})"
    return [
        Way(name, _runner(a, b, work, "value", tidy), rows)
        for name, work in calls.items()
    ]


def _lookup(
    work: str, arguments: str, x: Strings, table: Strings
) -> Callable[[Library], Timing]:
    """`work` gives positions in the table, from 1."""

    def tidy(numbers: Array) -> Array:
        pairs = numbers.reshape(2, -1).T
        return np.array(
            [(NO_MATCH, np.inf) if np.isnan(i) else (i, d) for i, d in pairs], MATCH
        )

    numbers = f"c(value - 1, stringdist(a, b[value], {arguments}))"
    return _runner(x, table, work, numbers, tidy)


def amatch_check(
    arguments: str, bound: float, x: Strings, table: Strings, sample: int
) -> Way:
    rows, work = x.sample(sample), f"amatch(a, b, maxDist = {bound}, {arguments})"
    run = _lookup(work, arguments, x.pick(rows), table)
    return Way("R amatch", run, rows, timed=False)


def qgram_lookup(
    arguments: str, bound: float, x: Strings, table: Strings, sample: int
) -> Way:
    """R's amatch takes the table whole, which is far slower for q-grams."""
    rows, work = x.sample(sample), f"lookup_in_pieces(a, b, {bound}, {arguments})"
    return Way(
        "R stringdist, in pieces", _lookup(work, arguments, x.pick(rows), table), rows
    )
