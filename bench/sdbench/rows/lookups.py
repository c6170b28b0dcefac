"""Lookups, joins and the index."""

from functools import partial

from .. import data
from ..contest import (
    Contest,
    check_agreement,
    contest_row,
    duration,
    figure_row,
    growth_results,
    number,
)
from ..library import Library, best_of_rows
from ..model import Result, Row, Section, Settings, Target, own_way, timed
from ..native import Array, Strings, size_from
from ..peers import rapid, rlang
from ..peers.rapid import Metric
from .matrices import TWO_THREADS

TYPOS = 10_000
OSA_2 = Metric("osa", bound=2)
MOST_GROWTH = 25
MOST_BYTES_AN_ENTRY, MOST_BYTES_A_SYMBOL = 100, 8
SYMSPELL_SECONDS = 33e-6  # a query at bound 2, as its author published it


def _table(settings: Settings, pool: str) -> Strings:
    return data.table(pool, settings.size(len(data.pool(pool))))


def _typos(settings: Settings, pool: str, count: int) -> tuple[Strings, Strings]:
    return data.draw("typos", settings.size(count)), _table(settings, pool)


def _names(settings: Settings, count: int = 2000) -> tuple[Strings, Strings]:
    return data.linkage("names", *map(settings.size, (count, len(data.pool("names")))))


def _spelling(pool: str, settings: Settings) -> Contest:
    x, table = _typos(settings, pool, TYPOS)
    ways = rapid.lookup(OSA_2, x, table, 1024 if pool == "words" else 512)
    return Contest(
        lambda library: library.amatch(OSA_2.spec, x, table), ways, len(x), "query"
    )


def _jw_names(settings: Settings) -> Contest:
    """RapidFuzz rounds half transpositions down, so its answers are those of our
    jaro_winkler. R checks the answers of jw."""
    x, table = _names(settings)
    rounded = Metric("jaro_winkler", bound=0.15)

    def expected(library: Library) -> Array:
        return library.amatch(rounded.spec, x, table)

    ways = rapid.lookup(rounded, x, table, 1024, expected=expected)
    ways.append(rlang.amatch_check('method = "jw", p = 0.1', 0.15, x, table, 40))
    return Contest(
        lambda library: library.amatch("jw:p=0.1,max=0.15", x, table),
        ways,
        len(x),
        "query",
    )


def _cosine_names(settings: Settings) -> Contest:
    x, table = _names(settings)
    return Contest(
        lambda library: library.amatch("cosine:q=3,max=0.4", x, table),
        [rlang.qgram_lookup('method = "cosine", q = 3', 0.4, x, table, 12)],
        len(x),
        "query",
    )


def _sift4(settings: Settings) -> Contest:
    x, table = _typos(settings, "words", 1000)
    rows = x.sample(50)
    some = x.pick(rows)
    scan = own_way(
        "sd_compare on every entry",
        lambda library: library.compare_with_all("sift4", some, table),
        sample=rows,
    )
    return Contest(
        lambda library: library.amatch("sift4:max=inf", x, table),
        [scan],
        len(x),
        "query",
    )


def _loose_bound(metric: Metric, queries: str, settings: Settings) -> Contest:
    """Names among words have no close match, which leaves a filter the least to do."""
    if metric.method == "jaro_winkler":
        cell, (x, table) = "float64", _names(settings, 200)
    else:
        x, table = data.draw(queries, settings.size(300)), _table(settings, "words")
        cell = "uint8"
    assert metric.bound is not None
    bound = metric.bound

    def scan(library: Library) -> Array:
        return best_of_rows(library.matrix(metric.method, x, table, cell), bound)

    return Contest(
        lambda library: library.amatch(metric.spec, x, table),
        [own_way(f"sd_matrix_as, {cell}", scan)],
        len(x),
        "query",
    )


def _two_threads(settings: Settings) -> Contest:
    x, table = _typos(settings, "words", TYPOS)
    return Contest(
        lambda library: library.amatch(OSA_2.spec, x, table, threads=2),
        [own_way("one thread", lambda library: library.amatch(OSA_2.spec, x, table))],
        len(x),
        "query",
    )


def _all_pairs(name: str, settings: Settings) -> list[Result]:
    metric, whole = Metric("lv", bound=1), _table(settings, "big")
    tenth = data.table("big", len(whole) // 10)
    small = own_way(
        "a random tenth",
        lambda library: library.self_join(metric.spec, tenth),
        checks=False,
    )
    contest = Contest(
        lambda library: library.self_join(metric.spec, whole),
        [small, rapid.later_neighbours(metric, whole, 64)],
    )
    return growth_results(name, contest, MOST_GROWTH, settings)


def _index_build(
    spec: str, pool: str, name: str, settings: Settings, library: Library
) -> Result:
    table = _table(settings, pool)

    def build() -> int:
        with library.index(spec, table) as index:
            return size_from(library.c.sd_index_memory, index)

    timings = [timed(build) for _ in range(settings.rounds)]
    seconds = min(timing.seconds for timing in timings)
    each = (int(timings[0].answer()) - table.size) / len(table)
    most = MOST_BYTES_AN_ENTRY + MOST_BYTES_A_SYMBOL * float(table.lengths.mean())
    return Result(
        name,
        library.isa,
        f"{duration(seconds)}, {number(each)} B/entry",
        target=f"≤ {number(most)} B",
        met=each <= most,
    )


def _index_query(pool: str, name: str, settings: Settings, library: Library) -> Result:
    x, table = _typos(settings, pool, TYPOS)
    with library.index(OSA_2.spec, table) as index:
        work = partial(library.best_each, index, x)
        timings = [timed(work) for _ in range(settings.rounds)]
    rows = x.sample(32)
    scan = best_of_rows(library.matrix("osa", x.pick(rows), table, "uint8"), 2)
    check_agreement("the matrix", timings[0].answer()[rows], scan)
    seconds = min(timing.seconds for timing in timings) / len(x)
    return Result(
        name,
        library.isa,
        duration(seconds, "query"),
        target=f"< {duration(SYMSPELL_SECONDS)}",
        met=seconds < SYMSPELL_SECONDS,
    )


INF = float("inf")
LOOSE_BOUNDS = [
    (Metric("osa", bound=6), "typos"),
    (Metric("osa", bound=INF), "typos"),
    (Metric("osa", bound=INF), "names"),
    (Metric("jaro_winkler", bound=INF), "names"),
]
INDEXES = [
    *((OSA_2.spec, pool) for pool in ("words", "big", "names", "addresses")),
    ("lv:max=1", "big"),
    ("jw:p=0.1,max=0.15", "names"),
    *(("cosine:q=3,max=0.4", pool) for pool in ("names", "addresses")),
]

SECTIONS = [
    Section(
        "Lookups and joins",
        [
            contest_row(f"amatch/{OSA_2.spec}/{pool}", partial(_spelling, pool))
            for pool in ("words", "big")
        ]
        + [
            contest_row("amatch/jw:p=0.1,max=0.15/names", _jw_names),
            contest_row("amatch/cosine:q=3,max=0.4/names", _cosine_names, Target(500)),
            contest_row("amatch/sift4/words", _sift4, Target(5)),
        ]
        + [
            contest_row(
                f"scan/{m.spec}/{queries}", partial(_loose_bound, m, queries), Target(1)
            )
            for m, queries in LOOSE_BOUNDS
        ]
        + [
            contest_row(
                f"threads/amatch/{OSA_2.spec}/words", _two_threads, TWO_THREADS
            ),
            Row("all-pairs/lv:max=1/big", _all_pairs),
        ],
    ),
    Section(
        "The index",
        [
            figure_row(f"index-build/{spec}/{pool}", partial(_index_build, spec, pool))
            for spec, pool in INDEXES
        ]
        + [
            figure_row(f"index-query/{OSA_2.spec}/{pool}", partial(_index_query, pool))
            for pool in ("words", "big")
        ],
    ),
]
