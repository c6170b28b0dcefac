"""How well `link` does without settings, and how it grows."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import mean

from .. import tool
from ..contest import duration, number
from ..labelled import autofj
from ..linking import febrl, folders, names
from ..linking.bounds import at_best_bound
from ..linking.people import people
from ..linking.tasks import Accuracy, OneTable, Task, TwoTables
from ..model import Result, Row, Section, Settings
from ..peers.matchers import pasted_cosines

PREFIX = "quality/link"
PEER = "scikit-learn TF-IDF, at the labels' best bound"
# By the name of a set, be it fetched or in a folder.
LEAST_F1 = {
    "abt-buy": 93,
    "airports": 98,
    "amazon-google": 63.7,
    "birds": 97.9,
    "cddb": 80,
    "census": 92.6,
    "chicago": 92.3,
    "companies": 83.5,
    "congress": 98,
    "dblp-acm": 98,
    "dutch-towns": 80,
    "febrl3": 99.5,
    "fodors-zagats": 96.7,
    "games": 91.8,
    "households": 80,
    "parks": 96.3,
    "patents": 84.2,
    "people-1k": 95.5,
    "people-50k": 91.9,
    "pseudopeople": 97.7,
    "transactions": 88,
    "walmart-amazon": 65.9,
}
MOST_SECONDS = {"people-50k": 7}
LEAST_RIGHT_BEST = 74
SIZES = {"50k": 50_000, "500k": 500_000, "1m": 1_000_000}
MOST_GIGABYTES = {"1m": 4}
MOST_GROWTH = 15  # of the time, for ten times the rows

Tasks = Callable[[Settings], Sequence[Task]]


def _only(make: Callable[[], Task]) -> Tasks:
    return lambda _: [make()]


def each_set(make: Callable[[int], Task]) -> Tasks:
    def tasks(settings: Settings) -> list[Task]:
        unseen = names.unseen_sets()
        return [make(at) for at in unseen[: settings.size(len(unseen))]]

    return tasks


@dataclass(frozen=True)
class _Outcome:
    accuracy: Accuracy
    linked: float  # the percentage of rows that got a link, or share a group
    run: tool.Run


def isa_of(settings: Settings) -> str:
    return settings.libraries[0].isa  # links do not depend on the instruction set


def _link(task: Task, settings: Settings, *options: str) -> _Outcome:
    if isinstance(task, TwoTables):
        pairs, run = tool.link_tables(isa_of(settings), task, *options)
        accuracy, linked, rows = task.judge(pairs), len(pairs), len(task.left.rows)
    else:
        groups, run = tool.link_groups(isa_of(settings), task.table, *options)
        accuracy, rows = task.judge(groups), len(groups)
        linked = sum(size for size in Counter(groups).values() if size > 1)
    return _Outcome(accuracy, 100 * linked / max(rows, 1), run)


def _target(
    targets: Mapping[str, float], name: str, settings: Settings
) -> float | None:
    return None if settings.quick else targets.get(name.rpartition("/")[2])


def precision_and_recall(accuracy: Accuracy) -> str:
    return f"P {accuracy.precision:.1f}, R {accuracy.recall:.1f}"


def _f1(tasks: Tasks, name: str, settings: Settings) -> list[Result]:
    """Of several tasks, the mean figures and the total time."""
    given, isa = tasks(settings), isa_of(settings)
    outcomes = [_link(task, settings) for task in given]
    ours = Accuracy.mean([outcome.accuracy for outcome in outcomes])
    seconds = sum(outcome.run.seconds for outcome in outcomes)
    peer = None
    if not settings.ours_only:
        peer = Accuracy.mean([at_best_bound(t, pasted_cosines(t)) for t in given])
    least = _target(LEAST_F1, name, settings)
    results = [
        Result(
            name,
            isa,
            f"F1 {ours.f1:.1f}, {duration(seconds)}",
            f"F1 {peer.f1:.1f}" if peer else "",
            PEER if peer else "",
        ).at_least(ours.f1, least),
        Result(
            f"{name}/precision,recall",
            isa,
            precision_and_recall(ours),
            precision_and_recall(peer) if peer else "",
        ),
    ]
    if most := _target(MOST_SECONDS, name, settings):
        time = Result(f"{name}/time", isa, duration(seconds))
        results.append(time.at_most(seconds, most, " s"))
    return results


def _right_best(name: str, settings: Settings) -> list[Result]:
    """Each query has one right entry, so without a bound this share is the recall."""
    tasks = [names.whole(at) for at in range(settings.size(len(autofj())))]
    outcomes = [_link(task, settings, "--min-score", "0") for task in tasks]
    share = mean(outcome.accuracy.recall for outcome in outcomes)
    least = None if settings.quick else LEAST_RIGHT_BEST
    return [Result(name, isa_of(settings), f"{share:.1f}%").at_least(share, least, "%")]


def _wrongly_linked(tasks: Tasks, name: str, settings: Settings) -> list[Result]:
    shares = [_link(task, settings).linked for task in tasks(settings)]
    worst = f", worst {max(shares):.1f}%" if len(shares) > 1 else ""
    return [Result(name, isa_of(settings), f"{mean(shares):.2f}%{worst}")]


def _scale(rows: int, name: str, settings: Settings) -> list[Result]:
    outcome = _link(people(settings.size(rows)), settings)
    accuracy, run, isa = outcome.accuracy, outcome.run, isa_of(settings)
    most = _target(MOST_GIGABYTES, name, settings)
    return [
        Result(name, isa, f"F1 {accuracy.f1:.1f}, {duration(run.seconds)}"),
        Result(f"{name}/precision,recall", isa, precision_and_recall(accuracy)),
        Result(f"{name}/memory", isa, f"{number(run.peak_bytes / 1e6)} MB").at_most(
            run.peak_bytes / 1e9, most, " GB"
        ),
    ]


def _growth(name: str, settings: Settings) -> list[Result]:
    tenth, whole = (
        _link(people(settings.size(SIZES[size])), settings).run.seconds
        for size in ("50k", "500k")
    )
    result = Result(name, isa_of(settings), f"{whole / tenth:.1f}x")
    return [result.at_most(whole / tenth, None if settings.quick else MOST_GROWTH, "x")]


def own_sets(sets: Sequence[Path]) -> Section:
    return Section(
        "Linking without settings, on the sets of --data",
        [
            Row(
                f"{PREFIX}/data/{folder.resolve().name}",
                partial(_f1, _only(partial(folders.read_set, folder))),
            )
            for folder in sets
        ],
    )


LABELLED = {
    **{f"febrl{name}": _only(partial(febrl.dataset, name)) for name in "123"},
    "febrl4": _only(febrl.originals_and_copies),
    "autofj/whole": each_set(names.whole),
    "autofj/half": each_set(names.half_matched),
}
WITHOUT_MATCHES = {
    "unrelated/autofj": each_set(names.unrelated),
    "unrelated/febrl4": _only(febrl.unrelated_halves),
    "distinct/autofj": each_set(names.reference_table),
    "distinct/febrl4": _only(lambda: OneTable.without_duplicates(febrl.originals())),
}
SECTIONS = [
    Section(
        "Linking without settings",
        [Row(f"{PREFIX}/{name}", partial(_f1, t)) for name, t in LABELLED.items()]
        + [Row(f"{PREFIX}/autofj/best", _right_best)],
    ),
    Section(
        "Rows that are linked where none should be",
        [
            Row(f"{PREFIX}/{name}", partial(_wrongly_linked, tasks))
            for name, tasks in WITHOUT_MATCHES.items()
        ],
    ),
    Section(
        "Linking synthetic people",
        [Row(f"scale/link/{name}", partial(_scale, n)) for name, n in SIZES.items()]
        + [Row("scale/link/growth", _growth)],
    ),
]
