"""What `link` gains from two rounds of review."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from statistics import mean

from .. import tool
from ..linking import folders, names, reviews
from ..linking.tasks import Pair, Table, Task, TwoTables
from ..model import Result, Row, Section, Settings
from . import links

PREFIX = f"{links.PREFIX}/taught"
ROUNDS = 2
LEAST_GAIN, LEAST_CHANGE = 2, -1  # points of F1: of the mean, and of any one set


@dataclass(frozen=True)
class _Lesson:
    before: float
    after: float
    gain_elsewhere: float  # among the rows that no label names

    @property
    def gain(self) -> float:
        return self.after - self.before


def _link(task: Task, isa: str, *options: str) -> Callable[[Collection[Pair]], float]:
    """The result's F1, as a function of the labelled pairs whose rows are left out."""
    if isinstance(task, TwoTables):
        pairs, _ = tool.link_tables(isa, task, *options)
        return lambda labelled: reviews.judge_other_pairs(task, pairs, labelled).f1
    groups, _ = tool.link_groups(isa, task.table, *options)
    return lambda labelled: reviews.judge_other_rows(task, groups, labelled).f1


def _teach(task: Task, isa: str) -> _Lesson:
    labels: list[str] = []
    labelled: list[Pair] = []
    runs = []
    with ExitStack() as files:
        beside = files.enter_context(tool.file_of(Table([], [])))
        for number in range(ROUNDS):
            path = beside.with_name(f"review-{number}.csv")
            runs.append(_link(task, isa, f"--review={path}", *labels))
            review = folders.read_table(path)
            labelled += reviews.pairs_in(review)
            answers = files.enter_context(tool.file_of(reviews.answered(review, task)))
            labels.append(f"--labels={answers}")
        before, after = runs[0], _link(task, isa, *labels)
    return _Lesson(before([]), after([]), after(labelled) - before(labelled))


@cache
def _teach_set(folder: Path, isa: str) -> _Lesson:
    return _teach(folders.read_set(folder), isa)


def _change(name: str, isa: str, lessons: Collection[_Lesson]) -> Result:
    before, after = mean(it.before for it in lessons), mean(it.after for it in lessons)
    elsewhere = mean(it.gain_elsewhere for it in lessons)
    note = f"before the labels; the other rows gain {elsewhere:+.1f}"
    return Result(name, isa, f"F1 {after:.1f}", f"F1 {before:.1f}", note)


def _summary(
    name: str, isa: str, lessons: Mapping[str, _Lesson], has_targets: bool
) -> list[Result]:
    gain = mean(lesson.gain for lesson in lessons.values())
    worst = min(lessons, key=lambda each: lessons[each].gain)
    change = lessons[worst].gain
    return [
        _change(name, isa, lessons.values()),
        Result(f"{name}/gain", isa, f"{gain:+.1f}").at_least(
            gain, LEAST_GAIN if has_targets else None
        ),
        Result(f"{name}/worst", isa, f"{change:+.1f}", "", worst).at_least(
            change, LEAST_CHANGE if has_targets else None
        ),
    ]


def _one_set(folder: Path, name: str, settings: Settings) -> list[Result]:
    isa = links.isa_of(settings)
    return [_change(name, isa, [_teach_set(folder, isa)])]


def _all_sets(sets: Mapping[str, Path], name: str, settings: Settings) -> list[Result]:
    isa = links.isa_of(settings)
    lessons = {each: _teach_set(folder, isa) for each, folder in sets.items()}
    return _summary(name, isa, lessons, not settings.quick)


def _autofj(make: Callable[[int], Task], name: str, settings: Settings) -> list[Result]:
    isa = links.isa_of(settings)
    tasks = zip(names.unseen_sets(), links.each_set(make)(settings), strict=False)
    lessons = {f"set-{at}": _teach(task, isa) for at, task in tasks}
    each = [_change(f"{name}/{at}", isa, [lesson]) for at, lesson in lessons.items()]
    return each + _summary(name, isa, lessons, has_targets=False)


def own_sets(sets: Sequence[Path]) -> Section:
    named = {folder.resolve().name: folder for folder in sets}
    rows = [
        Row(f"{PREFIX}/data/{name}", partial(_one_set, folder))
        for name, folder in named.items()
    ]
    if len(sets) > 1:
        rows.append(Row(f"{PREFIX}/data/mean", partial(_all_sets, named)))
    return Section("Two rounds of review, on the sets of --data", rows)


SECTIONS = [
    Section(
        "Two rounds of review",
        [
            Row(f"{PREFIX}/autofj/whole", partial(_autofj, names.whole)),
            Row(f"{PREFIX}/autofj/half", partial(_autofj, names.half_matched)),
        ],
    )
]
