"""Times the library and its peers in turns, and checks that their answers agree."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from . import BenchError
from .library import Library
from .model import Result, Row, Settings, Target, Way, own_way
from .native import Array

TOLERANCES = {"float32": 1e-6, "float64": 1e-9}
# After each round, a way of calling a peer drops out if it is this far behind the best.
DROP_FACTORS = (2.0, 1.1)


@dataclass(frozen=True)
class Contest:
    ours: Callable[[Library], Array] | Way  # a Way takes its own time
    ways: Sequence[Way]
    count: int = 1  # times are given for one of this many
    unit: str = ""


@dataclass
class Runner:
    way: Way
    library: Library
    seconds: float = math.inf  # the best, scaled from its sample to the whole job
    rounds: int = 0
    share: float = 1

    def take_turn(self) -> Callable[[], Array]:
        timing = self.way.run(self.library)
        self.seconds = min(self.seconds, timing.seconds / self.share)
        self.rounds += 1
        return timing.answer

    def rivals(self, library: Library) -> bool:
        return not self.way.own or self.library is library


def check_agreement(name: str, ours: Array, theirs: Array) -> None:
    if ours.shape != theirs.shape:
        raise BenchError(
            f"our answer has the shape {ours.shape}, {name} {theirs.shape}"
        )
    if ours.dtype.names:
        for field in ours.dtype.names:
            check_agreement(f"{name} ({field})", ours[field], theirs[field])
        return
    if ours.dtype == np.uint8:  # past 255 ours stays there, and RapidFuzz's wraps round
        theirs = np.where(ours == 255, ours, theirs)
    if np.array_equal(ours, theirs):
        return
    tolerance = TOLERANCES.get(ours.dtype.name, 0)
    wrong = np.argwhere(~np.isclose(ours, theirs, rtol=tolerance, atol=tolerance))
    if len(wrong):
        first = tuple(wrong[0].tolist())
        raise BenchError(
            f"{len(wrong)} of {ours.size} answers differ from {name}; "
            f"at {first} ours is {ours[first]} and theirs {theirs[first]}"
        )


def _first_round(ours: list[Runner], peers: list[Runner]) -> None:
    answers = {runner.library: runner.take_turn()() for runner in ours}
    for peer in peers:
        way = peer.way
        if way.sample is not None:
            peer.share = len(way.sample) / len(answers[peer.library])
        answer = peer.take_turn()
        if not way.checks:
            continue
        for library in filter(peer.rivals, answers):
            mine = way.expected(library) if way.expected else answers[library]
            if way.sample is not None:
                mine = mine[way.sample]
            check_agreement(way.name, mine, answer())


def race(
    contest: Contest, settings: Settings, slow: float = math.inf
) -> list[tuple[Runner, Runner | None]]:
    """For each instruction set, our best time and that of the fastest peer. What takes
    more than `slow` seconds is timed twice, and what takes ten times that, once."""
    libraries = settings.libraries
    mine = contest.ours
    our_way = mine if isinstance(mine, Way) else own_way("ours", mine)
    ours = [Runner(our_way, library) for library in libraries]
    peers = [
        Runner(way, library)
        for way in contest.ways
        if way.own or not settings.ours_only
        for library in (libraries if way.own else libraries[:1])
    ]
    _first_round(ours, peers)
    peers = [peer for peer in peers if peer.way.timed]

    for done in range(1, settings.rounds):
        best = min((peer.seconds for peer in peers), default=0)
        limit = best * DROP_FACTORS[min(done, len(DROP_FACTORS)) - 1]
        peers = [peer for peer in peers if peer.way.own or peer.seconds <= limit]
        for runner in ours + peers:
            rounds = runner.way.rounds or settings.rounds
            if done < rounds and runner.seconds < slow * (10 if done == 1 else 1):
                runner.take_turn()

    def fastest(library: Library) -> Runner | None:
        rivals = (peer for peer in peers if peer.rivals(library))
        return min(rivals, key=lambda peer: peer.seconds, default=None)

    return [(runner, fastest(runner.library)) for runner in ours]


def number(value: float) -> str:
    """Three significant digits, without an exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def duration(seconds: float, unit: str = "") -> str:
    scales = (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9))
    name, scale = next((each for each in scales if seconds >= each[1]), scales[-1])
    return f"{number(seconds / scale)} {name}" + (f"/{unit}" if unit else "")


def _label(peer: Runner, settings: Settings) -> str:
    notes = []
    if peer.way.sample is not None:
        notes.append(f"sample of {len(peer.way.sample)}")
    if peer.rounds < settings.rounds:
        notes.append(f"best of {peer.rounds}" if peer.rounds > 1 else "timed once")
    return peer.way.name + (f" ({', '.join(notes)})" if notes else "")


def contest_row(
    name: str, prepare: Callable[[Settings], Contest], target: Target | None = None
) -> Row:
    """A row whose ratio is the fastest peer's time over ours."""

    def measure(name: str, settings: Settings) -> list[Result]:
        contest = prepare(settings)

        def each(runner: Runner) -> str:
            return duration(runner.seconds / contest.count, contest.unit)

        def result(ours: Runner, peer: Runner | None) -> Result:
            isa = ours.library.isa
            if peer is None:
                return Result(name, isa, each(ours))
            ratio = peer.seconds / ours.seconds
            measured = (
                name,
                isa,
                each(ours),
                each(peer),
                _label(peer, settings),
                ratio,
            )
            if target is None:
                return Result(*measured)
            least = target.at(isa)
            return Result(*measured, f"{number(least)}x", ratio >= least)

        return [result(*pair) for pair in race(contest, settings)]

    return Row(name, measure)


def growth_results(
    name: str, contest: Contest, most: float, settings: Settings
) -> list[Result]:
    """The ratio is our time over that of our other way, such as a tenth of the table."""
    results = []
    for ours, tenth in race(contest, settings):
        assert tenth
        growth = ours.seconds / tenth.seconds
        times = duration(ours.seconds), duration(tenth.seconds)
        verdict = f"≤ {most}x", growth <= most
        results.append(
            Result(name, ours.library.isa, *times, tenth.way.name, growth, *verdict)
        )
    return results


def figure_row(name: str, figure: Callable[[str, Settings, Library], Result]) -> Row:
    """A row without a peer."""
    return Row(name, lambda _, s: [figure(name, s, library) for library in s.libraries])
