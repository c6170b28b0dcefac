"""What a row is made of, and what it gives."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .library import Library
from .native import Array


@dataclass(frozen=True)
class Timing:
    seconds: float
    answer: Callable[[], Array]  # in our form; the conversion is outside the time


def timed(work: Callable[[], Any], tidy: Callable[[Any], Array] = np.asarray) -> Timing:
    start = time.perf_counter()
    answer = work()
    return Timing(time.perf_counter() - start, lambda: tidy(answer))


@dataclass(frozen=True)
class Way:
    """One way to call a peer."""

    name: str
    run: Callable[[Library], Timing]
    sample: Array | None = None  # the rows of our answer that it computes; None: all
    rounds: int | None = None  # for a peer too slow for the usual number
    own: bool = False  # it calls the library, so it runs for each instruction set
    timed: bool = True  # False: it only checks our answer
    checks: bool = True  # False: it does another job, and only its time counts
    # Our answer to the peer's job, where that differs slightly from the row's.
    expected: Callable[[Library], Array] | None = None


def own_way(name: str, work: Callable[[Library], Array], **details: Any) -> Way:
    return Way(name, lambda library: timed(lambda: work(library)), own=True, **details)


@dataclass(frozen=True)
class Target:
    """The least ratio with AVX-512. Without it: half, and never below 1."""

    ratio: float
    scales: bool = True

    def at(self, isa: str) -> float:
        if isa == "avx512" or not self.scales:
            return self.ratio
        return max(self.ratio / 2, 1)


@dataclass(frozen=True)
class Result:
    """One line of the report."""

    row: str
    isa: str
    ours: str
    peer: str = ""
    peer_name: str = ""
    ratio: float | None = None
    target: str = ""
    met: bool | None = None

    def at_least(self, figure: float, least: float | None, unit: str = "") -> "Result":
        if least is None:
            return self
        return replace(self, target=f"{least}{unit}", met=figure >= least)

    def at_most(self, figure: float, most: float | None, unit: str = "") -> "Result":
        if most is None:
            return self
        return replace(self, target=f"≤ {most}{unit}", met=figure <= most)


@dataclass(frozen=True)
class Settings:
    libraries: Sequence[Library]
    quick: bool = False
    ours_only: bool = False

    @property
    def rounds(self) -> int:
        return 1 if self.quick else 5

    def size(self, count: int) -> int:
        return max(count // 10, 1) if self.quick else count


@dataclass(frozen=True)
class Row:
    name: str
    measure: Callable[[str, Settings], list[Result]]  # gets the name


@dataclass(frozen=True)
class Section:
    title: str
    rows: Sequence[Row]
