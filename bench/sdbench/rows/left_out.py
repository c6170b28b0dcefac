"""How well `link` does on each set of --data, under coefficients fitted without it."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
from pathlib import Path

import numpy as np

from ..linking import copies, folders, probe
from ..linking.examples import are_matches
from ..linking.fitting import Fitter
from ..linking.tasks import Accuracy, OneTable, Task
from ..model import Result, Row, Section, Settings
from ..native import Array
from . import links

PREFIX = f"{links.PREFIX}/left-out"
LEAST_MEAN_F1 = 90
BANDS = (0, 0.1, 0.3, 0.5, 0.7, 0.9, 1)
MOST_ERROR = 10  # points, between a band's mean score and its share of right pairs
MOST_WEIGHT = 1000  # a set with more rows counts as if it had so many


@dataclass(frozen=True)
class _Outcome:
    accuracy: Accuracy
    scores: Array  # of each row's best pair
    are_right: Array


def _run(task: Task, coefficients: Array) -> _Outcome:
    found = probe.link(task, coefficients)
    rows = np.flatnonzero(found.links["index"] >= 0)
    best = found.links[rows]
    if isinstance(task, OneTable):
        accuracy = task.judge(found.groups.tolist())
    else:
        pairs = zip(rows.tolist(), best["index"].tolist(), best["linked"], strict=True)
        accuracy = task.judge([(i, j) for i, j, is_linked in pairs if is_linked])
    return _Outcome(accuracy, best["score"], are_matches(task, rows, best["index"]))


def _bands(
    name: str, isa: str, outcomes: Sequence[_Outcome], most: float | None = None
) -> list[Result]:
    scores = np.concatenate([outcome.scores for outcome in outcomes])
    are_right = np.concatenate([outcome.are_right for outcome in outcomes])
    counts = np.array([len(outcome.scores) for outcome in outcomes])
    weights = np.repeat(MOST_WEIGHT / np.maximum(counts, MOST_WEIGHT), counts)
    results = []
    for band, (low, high) in enumerate(pairwise(BANDS)):
        if (inside := np.digitize(scores, BANDS[1:-1]) == band).any():
            score, right = (
                100 * float(np.average(each[inside], weights=weights[inside]))
                for each in (scores, are_right)
            )
            text = f"says {score:.0f}%, right {right:.0f}%"
            result = Result(f"{name}/{low}-{high}", isa, text, f"{inside.sum()} pairs")
            results.append(result.at_most(abs(score - right), most, " points"))
    return results


class Trial:
    def __init__(self, sets: Sequence[Path]) -> None:
        self._folders = {folder.resolve().name: folder for folder in sets}
        self._known: dict[str, tuple[_Outcome, _Outcome]] = {}

    @cached_property
    def _tasks(self) -> dict[str, Task]:
        return {
            name: probe.with_paired_columns(folders.read_set(folder))
            for name, folder in self._folders.items()
        }

    @cached_property
    def fitter(self) -> Fitter:
        return Fitter(self._tasks)

    def _outcomes(self, name: str) -> tuple[_Outcome, _Outcome]:
        """Of the set as it is, and with a tenth of its matches."""
        if name not in self._known:
            task, coefficients = self._tasks[name], self.fitter.fit(left_out=name)
            thinned = copies.thinned(task, random.Random(0))
            self._known[name] = _run(task, coefficients), _run(thinned, coefficients)
        return self._known[name]

    def _f1(self, sets: Sequence[str], row: str, settings: Settings) -> list[Result]:
        whole, thinned = (
            Accuracy.mean([outcome.accuracy for outcome in outcomes])
            for outcomes in zip(*map(self._outcomes, sets), strict=True)
        )
        isa = links.isa_of(settings)
        least = LEAST_MEAN_F1 if len(sets) > 1 else None
        return [
            Result(row, isa, f"F1 {whole.f1:.1f}").at_least(whole.f1, least),
            Result(f"{row}/precision,recall", isa, links.precision_and_recall(whole)),
            Result(f"{row}/thinned", isa, f"F1 {thinned.f1:.1f}"),
        ]

    def _calibration(self, row: str, settings: Settings) -> list[Result]:
        whole, thinned = zip(*map(self._outcomes, self._folders), strict=True)
        isa = links.isa_of(settings)
        return _bands(row, isa, whole, MOST_ERROR) + _bands(
            f"{row}/thinned", isa, thinned
        )

    def section(self) -> Section:
        """It needs other sets to learn from, so one alone gives no rows."""
        sets = list(self._folders)
        rows = [Row(f"{PREFIX}/{name}", partial(self._f1, [name])) for name in sets]
        rows.append(Row(f"{PREFIX}/mean", partial(self._f1, sets)))
        rows.append(Row(f"{PREFIX}/calibration", self._calibration))
        title = "Linking the sets of --data, each under a fit that left it out"
        return Section(title, rows if len(sets) > 1 else [])
