"""Matrices: every method, then other lengths, scripts, shapes, bounds and cells."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from .. import BenchError, data
from ..contest import Contest, contest_row
from ..library import Library
from ..model import Row, Section, Settings, Target, Way, own_way
from ..native import Array, Strings, call, loops, output
from ..peers import others, rapid, rlang
from ..peers.rapid import Metric

SQUARE, FULL = (4096, 4096), (1500, 2000)
SHAPES = {"long": (300, 400), "mixed": (600, 800)}
THIN, CONDENSED = 200_000, 2000
PLAIN_ROUNDS = 50_000_000
# A slow peer gets as many rows as hold about this many symbols.
SLOW_PEER_SYMBOLS = 800

LV, OSA, LCS, JARO_WINKLER = map(Metric, ("lv", "osa", "lcs", "jaro_winkler"))
# The methods that most people use, each with its narrowest cell and its target there.
COMPACT = {
    LV: ("uint8", 10),
    OSA: ("uint8", 10),
    LCS: ("uint8", 6),
    JARO_WINKLER: ("float32", 6),
}


@dataclass(frozen=True)
class Method:
    spec: str
    ways: Callable[[Strings, Strings], list[Way]]
    target: float | None = None


def _slow_sample(a: Strings, factor: int = 1) -> int:
    return max(round(factor * SLOW_PEER_SYMBOLS / float(a.lengths.mean())), 16)


def _rapid(metric: Metric) -> Method:
    def ways(a: Strings, b: Strings) -> list[Way]:
        slow = metric.method == "dl" or metric.weights
        found = rapid.matrix(metric, a, b, sample=_slow_sample(a) if slow else None)
        deletion, insertion, substitution = metric.weights or (1, 1, 1)
        if metric.method == "lv" and metric.bound is None and deletion == insertion:
            sample = _slow_sample(a, 4 if slow else 2)
            found += others.stringzilla(
                a, b, (-1, len(b)), deletion, substitution, sample
            )
        return found

    return Method(metric.spec, ways)


def _r(spec: str, arguments: str, target: float, q: int = 0) -> Method:
    def ways(a: Strings, b: Strings) -> list[Way]:
        return rlang.matrix(arguments, a, b, _slow_sample(a), q)

    return Method(spec, ways, target)


def _sift(name: str) -> Method:
    def ways(a: Strings, b: Strings) -> list[Way]:
        return [others.textbook_sift(name, a, b, _slow_sample(a, 8))]

    return Method(name, ways, 2)


METHODS = {
    method.spec: method
    for method in (
        *map(_rapid, (LV, OSA, LCS, JARO_WINKLER, Metric("hamming"), Metric("dl"))),
        _rapid(Metric("lv", (1, 2, 2))),
        _r("osa:w=1/1/1/0.5", 'method = "osa", weight = c(1, 1, 1, 0.5)', 20),
        *(
            _r(f"{name}:q=2", f'method = "{name}", q = 2', 200, q=2)
            for name in ("qgram", "jaccard", "cosine")
        ),
        _sift("sift3"),
        _sift("sift4"),
    )
}


def _side(pool: str, count: int, seed: str) -> Strings:
    if count > 1:
        return data.draw(pool, count, seed)
    many = data.draw(pool, 1001)  # a lone string has the median length
    return many.pick(many.sample(1))


def _operands(
    settings: Settings, pool: str, shape: tuple[int, int] | None = None
) -> tuple[Strings, Strings]:
    rows, columns = map(settings.size, shape or SHAPES.get(pool, FULL))
    return _side(pool, rows, "a"), _side(pool, columns, "b")


def _matrix(
    method: Method, pool: str, shape: tuple[int, int] | None, settings: Settings
) -> Contest:
    a, b = _operands(settings, pool, shape)
    return Contest(
        lambda library: library.matrix(method.spec, a, b),
        method.ways(a, b),
        len(a) * len(b),
        "pair",
    )


def _row(
    kind: str, method: Method, pool: str, shape: tuple[int, int] | None = None
) -> Row:
    target = Target(method.target) if method.target and kind != "strings" else None
    prepare = partial(_matrix, method, pool, shape)
    return contest_row(f"{kind}/{method.spec}/{pool}", prepare, target)


def _thin(metric: Metric) -> Method:
    return Method(metric.spec, partial(rapid.matrix, metric), 3)


def _condensed(metric: Metric, pool: str, settings: Settings) -> Contest:
    a = data.draw(pool, settings.size(CONDENSED))
    return Contest(
        lambda library: library.condensed(metric.spec, a),
        [
            rapid.square(metric, a),
            *(rapid.cdist_triangle(metric, a, n) for n in (128, 512)),
        ],
        len(a) * (len(a) - 1) // 2,
        "pair",
    )


def _in_cells(
    metric: Metric, cell: str, pool: str, shape: tuple[int, int], settings: Settings
) -> Contest:
    a, b = _operands(settings, pool, shape)
    return Contest(
        lambda library: library.matrix(metric.spec, a, b, cell),
        rapid.matrix(metric, a, b, cell),
        len(a) * len(b),
        "pair",
    )


def _scorer(name: str) -> Method:
    def ways(a: Strings, b: Strings) -> list[Way]:
        """One way covers every pair, so that all answers are checked."""
        whole, *_ = rapid.matrix(Metric(name), a, b)
        sampled = rapid.matrix(Metric(name), a, b, sample=_slow_sample(a, 4))
        return [replace(whole, timed=False), *sampled]

    return Method(name, ways, 10)


def _beside_a_fill(metric: Metric, pool: str, settings: Settings) -> Contest:
    """Doubles should cost no more than narrow cells and writing the larger output."""
    a, b = _operands(settings, pool, SQUARE)
    cell = COMPACT[metric][0]

    def narrow_and_fill(library: Library) -> Array:
        output(len(a), len(b)).fill(1)
        return library.matrix(metric.spec, a, b, cell)

    return Contest(
        lambda library: library.matrix(metric.spec, a, b),
        [
            own_way(
                f"{cell}, and a plain fill of doubles", narrow_and_fill, checks=False
            )
        ],
        len(a) * len(b),
        "pair",
    )


def _two_threads(pool: str, settings: Settings) -> Contest:
    a, b = _operands(settings, pool, SQUARE)

    def on(threads: int, library: Library) -> Array:
        return library.matrix("lv", a, b, COMPACT[LV][0], threads)

    return Contest(
        partial(on, 2), [own_way("one thread", partial(on, 1))], len(a) * len(b), "pair"
    )


def _plain_loop(settings: Settings) -> Contest:
    def on(threads: int, _: Library) -> Array:
        if call(loops().plain_loop, settings.size(PLAIN_ROUNDS), threads):
            raise BenchError("a second thread does not start")
        return output(0)

    return Contest(partial(on, 2), [own_way("one thread", partial(on, 1))])


TWO_THREADS = Target(1.8, scales=False)

SECTIONS = [
    Section(
        "Matrices in narrow cells",
        [
            contest_row(
                f"matrix/{metric.spec}/{pool}",
                partial(_in_cells, metric, cell, pool, SQUARE),
                None if pool == "cyrillic" else Target(target),
            )
            for metric, (cell, target) in COMPACT.items()
            for pool in data.REAL
        ]
        + [
            contest_row(f"cells/lv/{cell}", partial(_in_cells, LV, cell, "words", FULL))
            for cell in ("uint16", "int32")
        ],
    ),
    Section(
        "Matrices in doubles",
        [_row("doubles", m, pool) for m in METHODS.values() for pool in data.REAL]
        + [
            contest_row(
                f"fill/{m.spec}/{pool}", partial(_beside_a_fill, m, pool), Target(1)
            )
            for m in COMPACT
            for pool in data.REAL[:3]
        ],
    ),
    Section(
        "Matrices of RapidFuzz's scorers",
        [
            _row("scorers", _scorer(name), "names", (1000, 1000))
            for name in ("partial_ratio", "token_set_ratio", "wratio", "smith_waterman")
        ],
    ),
    Section(
        "Matrices of other strings",
        [
            _row("strings", METHODS[spec], pool)
            for spec in ("lv", "osa", "lcs", "jaro_winkler", "dl", "cosine:q=2")
            for pool in ("long", "mixed", "cjk")
        ]
        + [_row("strings", METHODS["hamming"], f"equal-{n}") for n in (8, 40)],
    ),
    Section(
        "Matrices with other shapes and options",
        [
            _row(kind, _thin(metric), pool, shape)
            for kind, shape in (("1xn", (1, THIN)), ("nx1", (THIN, 1)))
            for metric in (LV, JARO_WINKLER)
            for pool in ("words", "names")
        ]
        + [
            contest_row(f"condensed/{m.spec}/{pool}", partial(_condensed, m, pool))
            for m in (LV, JARO_WINKLER)
            for pool in ("words", "names")
        ]
        + [
            _row("bounded", _rapid(Metric("lv", bound=2)), pool)
            for pool in ("words", "names", "addresses", "long")
        ]
        + [_row("bounded", _rapid(Metric("dl", bound=2)), "names")]
        + [_row("weights", _rapid(Metric("lv", (2, 2, 3))), p) for p in data.REAL[:3]]
        + [contest_row("threads/plain-loop", _plain_loop)]
        + [
            contest_row(
                f"threads/matrix/lv/{pool}", partial(_two_threads, pool), TWO_THREADS
            )
            for pool in ("names", "addresses")
        ],
    ),
]
