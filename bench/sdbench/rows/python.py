"""The Python package: single calls beside RapidFuzz's, and bulk calls beside C."""

import math
import random
from functools import partial
from typing import Any

import numpy as np

from .. import data
from ..contest import Contest, check_agreement, contest_row, duration, number
from ..library import MATCH, Library
from ..model import Result, Row, Section, Settings, Target, Way, own_way, timed
from ..native import Array, output
from ..package import package
from ..peers.rapid import SCORERS
from .matrices import FULL
from .pairs import short_pairs

NO_SLOWER = Target(1, scales=False)
WITHIN_A_FIFTH = Target(1 / 1.2, scales=False)
TYPOS = 10_000
ENTRIES, QUERIES = 10_000_000, 2000
LOOKUP = "osa:max=2"


def _calls(method: str, bound: int | None, pool: str, settings: Settings) -> Contest:
    left, right = short_pairs(settings, pool)
    scorer = SCORERS[method]

    def ours(library: Library) -> Any:
        distance = package(library).distance
        pairs = zip(left.texts, right.texts, strict=True)
        if bound is None:
            return [distance(a, b, method) for a, b in pairs]
        return [distance(a, b, method, max_dist=bound) for a, b in pairs]

    def theirs() -> list[float]:
        pairs = zip(left.texts, right.texts, strict=True)
        if bound is None:
            return [scorer(a, b) for a, b in pairs]
        return [scorer(a, b, score_cutoff=bound) for a, b in pairs]

    def tidy(found: list[float]) -> Array:
        cells = np.array(found, float)
        return np.where(
            cells <= (math.inf if bound is None else bound), cells, math.inf
        )

    peer = Way("RapidFuzz, one call a pair", lambda _: timed(theirs, tidy))
    return Contest(ours, [peer], len(left), "call")


def _pairwise(pool: str, settings: Settings) -> Contest:
    a, b = short_pairs(settings, pool)
    return Contest(
        lambda library: package(library).pairwise(
            a.texts, b.texts, "lv", threads=1, out=output(len(a))
        ),
        [own_way("sd_pairwise", lambda library: library.pairwise("lv", a, b))],
        len(a),
        "pair",
    )


def _matrix(pool: str, settings: Settings) -> Contest:
    rows, columns = map(settings.size, FULL)
    a, b = data.draw(pool, rows), data.draw(pool, columns, "b")
    return Contest(
        lambda library: package(library).matrix(
            a.texts, b.texts, "lv", threads=1, out=output(rows, columns)
        ),
        [own_way("sd_matrix", lambda library: library.matrix("lv", a, b))],
        rows * columns,
        "pair",
    )


def _as_matches(found: tuple[Array, Array]) -> Array:
    return np.rec.fromarrays(found, dtype=MATCH)


def _amatch(settings: Settings) -> Contest:
    x = data.draw("typos", settings.size(TYPOS))
    table = data.table("words", settings.size(len(data.pool("words"))))
    arguments = x.texts, table.texts, LOOKUP
    return Contest(
        lambda library: _as_matches(
            package(library).amatch(*arguments, threads=1, return_distance=True)
        ),
        [own_way("sd_amatch", lambda library: library.amatch(LOOKUP, x, table))],
        len(x),
        "query",
    )


def _large_table(name: str, settings: Settings) -> list[Result]:
    """The rates behind the guide's estimate for a cluster."""
    isa = settings.libraries[0].isa
    sd = package(settings.libraries[0])
    rng, words = random.Random(name), data.pool("words")

    def names(count: int) -> list[str]:
        halves = (rng.choices(words, k=count) for _ in range(2))
        return list(map(" ".join, zip(*halves, strict=True)))

    table, count = names(settings.size(ENTRIES)), settings.size(QUERIES)
    near = rng.sample(table, count // 2)
    x = [data.edited(text, rng.randint(1, 2), rng) for text in near] + names(count // 2)
    built: list[Any] = []
    build = timed(lambda: built.append(sd.Index(table, LOOKUP, threads=1)))
    lookup = min(
        (timed(partial(built[0].amatch, x)) for _ in range(settings.rounds)),
        key=lambda timing: timing.seconds,
    )
    checked = [0, -1]
    cells = sd.matrix([x[i] for i in checked], table, LOOKUP, dtype=np.uint8)
    scan = np.where(cells.min(axis=1) <= 2, cells.argmin(axis=1), -1)
    check_agreement("a scan", lookup.answer()[checked], scan)
    return [
        Result(
            f"{name}/build",
            isa,
            f"{duration(build.seconds)}, {number(built[0].nbytes / 1e6)} MB",
        ),
        Result(f"{name}/query", isa, duration(lookup.seconds / len(x), "query")),
    ]


SECTIONS = [
    Section(
        "Python",
        [
            contest_row(
                f"python/distance/{m}/{pool}", partial(_calls, m, None, pool), NO_SLOWER
            )
            for m in ("lv", "osa", "jaro_winkler")
            for pool in data.REAL
        ]
        + [
            contest_row(
                f"python/distance/lv:max=2/{pool}",
                partial(_calls, "lv", 2, pool),
                NO_SLOWER,
            )
            for pool in ("words", "names")
        ]
        + [
            contest_row(
                f"python/{call}/lv/{pool}", partial(prepare, pool), WITHIN_A_FIFTH
            )
            for call, prepare in (("pairwise", _pairwise), ("matrix", _matrix))
            for pool in data.REAL
        ]
        + [
            contest_row(f"python/amatch/{LOOKUP}/words", _amatch, WITHIN_A_FIFTH),
            Row("python/index-10m", _large_table),
        ],
    )
]
