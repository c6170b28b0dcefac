"""The R package beside stringdist: the same line of R, after another library() call."""

from collections.abc import Callable
from functools import partial

import numpy as np

from .. import data
from ..contest import Contest, contest_row
from ..model import Section, Settings, Target, Timing, Way
from ..native import Array, Strings
from ..rworker import Worker, end_workers, own_worker, stringdist_worker
from .lookups import TYPOS
from .matrices import CONDENSED, FULL
from .pairs import short_pairs
from .python import NO_SLOWER

# A turn repeats its call for this long. The best of five single calls would be one
# that leaves its garbage for a later call to collect.
TURN_SECONDS = 0.5
LOOPED_PAIRS = 10_000
SAMPLED_QUERIES = 100
ARGUMENTS = {
    "osa": "",
    "lv": ', method = "lv"',
    "jw": ', method = "jw"',
    "hamming": ', method = "hamming"',
    "cosine": ', method = "cosine"',
    "cosine:q=2": ', method = "cosine", q = 2',
}


def _comparable(numbers: Array) -> Array:
    """NA and NaN become -1, since they do not equal themselves."""
    return np.where(np.isnan(numbers), -1, numbers)


def _contest(
    work: str, a: Strings, b: Strings, count: int, unit: str, sample: int | None = None
) -> Contest:
    # The cost of a garbage collection depends on what the process has held before.
    end_workers()
    rows = a.sample(sample)
    some = a.pick(rows)

    def turn(worker: Worker, first: Strings) -> Timing:
        return worker.timed(first, b, work, "value", _comparable, TURN_SECONDS)

    ours = Way("ours", lambda library: turn(own_worker(library), a), own=True)
    peer = Way("stringdist", lambda _: turn(stringdist_worker(), some), rows)
    return Contest(ours, [peer], count, unit)


def _vectors(arguments: str, pool: str, settings: Settings) -> Contest:
    a, b = short_pairs(settings, pool)
    return _contest(f"stringdist(a, b{arguments})", a, b, len(a), "pair")


def _loop(arguments: str, pool: str, settings: Settings) -> Contest:
    a, b = short_pairs(settings, pool, LOOPED_PAIRS)
    work = f"vapply(seq_along(a), function(i) stringdist(a[i], b[i]{arguments}), 0)"
    return _contest(work, a, b, len(a), "call")


def _matrix(arguments: str, pool: str, settings: Settings) -> Contest:
    rows, columns = map(settings.size, FULL)
    a, b = data.draw(pool, rows), data.draw(pool, columns, "b")
    return _contest(f"stringdistmatrix(a, b{arguments})", a, b, rows * columns, "pair")


def _dist(arguments: str, pool: str, settings: Settings) -> Contest:
    a = data.draw(pool, settings.size(CONDENSED))
    pairs = len(a) * (len(a) - 1) // 2
    return _contest(f"stringdistmatrix(a{arguments})", a, a, pairs, "pair")


def _amatch(arguments: str, pool: str, settings: Settings) -> Contest:
    x = data.draw("typos", settings.size(TYPOS))
    table = data.table(pool, settings.size(len(data.pool(pool))))
    work = f"amatch(a, b, maxDist = 2{arguments})"
    return _contest(work, x, table, len(x), "query", SAMPLED_QUERIES)


WORDS, NAMES = ("osa", "words"), ("jw", "names")
VECTORS = [
    WORDS,
    ("osa", "cyrillic"),
    ("lv", "names"),
    NAMES,
    ("cosine:q=2", "names"),
    ("cosine", "words"),
    ("hamming", "words"),
]
Prepare = Callable[[str, str, Settings], Contest]
CALLS: dict[str, tuple[Prepare, Target, list[tuple[str, str]]]] = {
    "stringdist": (_vectors, Target(5), VECTORS),
    "stringdist/one-pair": (_loop, NO_SLOWER, [WORDS]),
    "stringdistmatrix": (_matrix, Target(30), [WORDS, NAMES]),
    "stringdistmatrix/dist": (_dist, Target(30), [WORDS, NAMES]),
    "amatch": (_amatch, Target(1000), [WORDS]),
}

SECTIONS = [
    Section(
        "R",
        [
            contest_row(
                f"r/{call}/{spec}/{pool}",
                partial(prepare, ARGUMENTS[spec], pool),
                target,
            )
            for call, (prepare, target, cases) in CALLS.items()
            for spec, pool in cases
        ],
    )
]
