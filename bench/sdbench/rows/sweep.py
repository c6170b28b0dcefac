"""Looks for cliffs: each method over lengths and over the sizes of a batch. A row gives
its worst ratio and its largest jump, and leaves every point in build/bench/sweep."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import numpy as np
from rapidfuzz import process

from .. import ROOT, data
from ..contest import Contest, duration, number, race
from ..library import ISA_NAMES, Library
from ..model import Result, Row, Section, Settings, Way, timed
from ..native import Array, Strings
from ..package import package
from ..peers import rapid_cpp
from ..peers.rapid import Metric
from ..peers.rapid_cpp import Decoded

POINTS = ROOT / "build/bench/sweep"
LONGEST, FINELY, LARGEST_JUMP = 100_000, 4096, 2
TURN = 0.002  # seconds, for as many calls as fit
SLOW = 0.05  # seconds, past which a job has fewer turns and a peer drops out
RACED = [
    *map(Metric, ("hamming", "lcs", "lv", "osa", "dl", "jaro_winkler")),
    Metric("lv", (1, 2, 2)),
    *map(Metric, ("partial_ratio", "token_set_ratio", "wratio", "smith_waterman")),
]
# RapidFuzz lacks these. Of methods that share their code, one stands for all.
ALONE = ["jaccard:q=3", "tfidf", "sift3", "sift4", "sift4_general", "double_metaphone"]
METHODS: list[Metric | str] = [*RACED, *ALONE]


def _steps(most: int) -> list[int]:
    """Each power of two; while they are small, also the number after it, and one halfway
    to the next."""
    powers = [2**n for n in range(most.bit_length())]
    between = (n for p in powers if p <= FINELY for n in (p + 1, p * 3 // 2))
    return sorted({step for step in (*powers, *between) if step < most} | {most})


@dataclass(frozen=True)
class Point:
    series: str
    size: int
    work: float  # what the time may grow with
    ours: float
    peer: float | None

    def __str__(self) -> str:
        return f"{self.series}, at {self.size:,}"


@dataclass(frozen=True)
class Series:
    name: str
    sizes: list[int]
    contest: Callable[[int, int], Contest]  # from the size and a number of calls
    work: Callable[[int], float]
    first_guess: float = 1e-7  # of a call's seconds


def _walk(series: Series, settings: Settings) -> Iterator[tuple[str, Point]]:
    racing, seconds = True, series.first_guess
    for size in series.sizes:
        contest = series.contest(size, max(round(TURN / seconds), 1))
        ways = contest.ways if racing else ()
        for ours, peer in race(Contest(contest.ours, ways), settings, SLOW):
            mine = ours.seconds / contest.count
            theirs = peer.seconds / contest.count if peer else None
            point = Point(series.name, size, series.work(size), mine, theirs)
            seconds = max(mine, (theirs or 0) / 4)
            racing &= not (peer and peer.seconds > max(SLOW, 4 * ours.seconds))
            yield ours.library.isa, point


def _worst_ratio(name: str, isa: str, points: list[Point]) -> Iterator[Result]:
    raced = [(point.peer / point.ours, point) for point in points if point.peer]
    if raced:
        ratio, at = min(raced, key=lambda each: each[0])
        times = duration(at.ours), duration(at.ours * ratio)
        behind = sum(each < 1 for each, _ in raced)
        label = f"RapidFuzz; {at}; behind at {behind} of {len(raced)} points"
        yield Result(f"{name}/worst", isa, *times, label, ratio, "1x", ratio >= 1)


def _largest_jump(name: str, isa: str, points: list[Point]) -> Iterator[Result]:
    """From one point to the next, beyond the growth of the work."""
    jump, before, after = max(
        (
            (after.ours / before.ours * before.work / after.work, before, after)
            for before, after in itertools.pairwise(points)
            if before.series == after.series
        ),
        key=lambda each: each[0],
    )
    times = duration(after.ours), duration(before.ours)
    label = f"our own at {before.size:,}; {after}"
    verdict = f"≤ {LARGEST_JUMP}x", jump <= LARGEST_JUMP
    yield Result(f"{name}/jump", isa, *times, label, jump, *verdict)


def _sweep(
    make: Callable[[Settings], list[Series]], name: str, settings: Settings
) -> list[Result]:
    found = [each for series in make(settings) for each in _walk(series, settings)]
    POINTS.mkdir(exist_ok=True)
    lines = (
        f"{isa}\t{point.series}\t{point.size}\t{point.ours:.3g}\t{point.peer or ''}\n"
        for isa, point in found
    )
    path = POINTS / f"{name.partition('/')[2].replace('/', '-')}.tsv"
    path.write_text("kernels\tseries\tsize\tours\tpeer\n" + "".join(lines))
    return [
        result
        for judge in (_worst_ratio, _largest_jump)
        for library in settings.libraries
        for result in judge(
            name, library.isa, [point for isa, point in found if isa == library.isa]
        )
    ]


def _edits(length: int) -> int:
    return max(length // 20, 1)


@lru_cache(maxsize=1024)
def _pairs(
    kind: str, length: int, count: int, equal: bool
) -> tuple[Strings, Strings, Decoded]:
    """`equal` keeps the lengths so."""
    a, b = (data.passages(length, count, seed) for seed in "ab")
    if kind == "similar":
        b = data.edited_copies(a, _edits(length))
    if kind == "a word and a text":
        a = data.passages(min(length, 10), count)
    if equal:
        b = [text[:length].ljust(length, "x") for text in b]
    sides = Strings(a), Strings(b)
    return *sides, Decoded(*sides)


def _one_pair(method: Metric | str, kind: str, length: int, calls: int) -> Contest:
    spec = method if isinstance(method, str) else method.spec
    count = min(2 ** calls.bit_length(), 16_384, max(1_000_000 // length, 16))
    a, b, decoded = _pairs(kind, length, count, spec == "hamming")
    hints = (None, _edits(length)) if (spec, kind) == ("lv", "similar") else (None,)
    ways = [
        rapid_cpp.each_pair(method, decoded, hint)
        for hint in hints
        if isinstance(method, Metric)
    ]
    return Contest(lambda library: library.compare_each(spec, a, b), ways, len(a))


def _lengths(method: Metric | str, settings: Settings) -> list[Series]:
    powers = {"unrelated": 2, "similar": 2, "a word and a text": 1}
    if method == Metric("hamming"):
        powers = {"unrelated": 1}
    sizes = _steps(settings.size(settings.size(LONGEST)))
    return [
        Series(kind, sizes, partial(_one_pair, method, kind), partial(pow, exp=power))
        for kind, power in powers.items()
    ]


def _repeat(times: int, work: Callable[[], Any]) -> Any:
    for _ in range(times - 1):
        work()
    return work()


def _batch(metric: Metric, shape: str, length: int, size: int, times: int) -> Contest:
    """From Python on both sides."""
    a = data.passages(length, 1 if shape in ("1 x n", "amatch") else size)
    b = data.passages(length, size, "b")
    arguments = metric.arguments()

    def ours(library: Library) -> Any:
        sd, spec = package(library), metric.spec
        if shape == "amatch":
            find = partial(sd.amatch, return_distance=True, max_dist=np.inf, threads=1)
            return _repeat(times, partial(find, a[0], b, spec))[1]
        fill = sd.pairwise if shape == "pairwise" else sd.matrix
        return _repeat(times, partial(fill, a, b, spec, threads=1))

    def theirs() -> Array:
        if shape == "amatch":
            best = _repeat(times, partial(process.extractOne, a[0], b, **arguments))
            return np.array([best[1]], float)
        fill: Any = process.cpdist if shape == "pairwise" else process.cdist
        return np.asarray(
            _repeat(times, partial(fill, a, b, dtype=np.float64, **arguments))
        )

    peer = Way("RapidFuzz", lambda _: timed(theirs, metric.as_distances))
    return Contest(ours, [peer], times)


def _batches(metric: Metric, settings: Settings) -> list[Series]:
    def series(shape: str, length: int) -> Series:
        power = 2 if shape == "n x n" else 1
        pairs = settings.size(
            min(400_000_000 // length**2, 16_384 if power == 1 else 65_536)
        )
        return Series(
            f"{shape} of {length:,} characters",
            _steps(round(pairs ** (1 / power))),
            partial(_batch, metric, shape, length),
            partial(pow, exp=power),
            1e-6 + length**2 * 1e-9,
        )

    for library in settings.libraries:
        package(library)  # so that no time includes loading it
    shapes = ("pairwise", "1 x n", "n x n", "amatch")
    return list(itertools.starmap(series, itertools.product(shapes, (10, 100, 1100))))


def worst_of_all(results: Sequence[Result]) -> list[str]:
    """A line for each instruction set, if any sweep has run."""
    worst: dict[str, Result] = {}
    for result in sorted(results, key=lambda each: each.ratio or 0):
        if result.row.startswith("sweep/") and result.row.endswith("/worst"):
            worst.setdefault(result.isa, result)
    return [
        f"The worst ratio of the sweeps with {ISA_NAMES[isa]} is "
        f"{number(result.ratio or 0)}x, in {result.row}."
        for isa, result in worst.items()
    ]


SECTIONS = [
    Section(
        "Sweeps",
        [
            Row(
                f"sweep/lengths/{each if isinstance(each, str) else each.spec}",
                partial(_sweep, partial(_lengths, each)),
            )
            for each in METHODS
        ]
        + [
            Row(f"sweep/batches/{each.spec}", partial(_sweep, partial(_batches, each)))
            for each in RACED
        ],
    )
]
