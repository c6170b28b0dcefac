"""Fits the coefficients that turn the evidence for a pair into its score."""

import random
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from ..native import Array
from . import coefficients, copies, names, regression
from .examples import Examples, examples_of
from .tasks import OneTable, Task, TwoTables

RIDGE = 0.015
# A copy with this loss for each match counts half. Else the few sets with noisy labels
# would decide the fit, and make it unsure of all others.
NOISY_LOSS = 0.3
AUTOFJ = "Auto-FuzzyJoin"  # its sets are one source, and each counts little
MOST_AUTOFJ_ROWS = 9000

Lesson = tuple[str, bool, Examples]  # the source, and whether it is one table


def _copies_of_autofj() -> Iterator[copies.Copy]:
    for position in names.fitted_sets():
        whole = names.whole(position)
        if copies.rows_in(whole) < MOST_AUTOFJ_ROWS:
            yield copies.Copy(0.1, [whole])
            yield copies.Copy(0.06, [names.half_matched(position)])
            yield copies.Copy(0.06, [copies.as_one_table(whole)])
            rng = random.Random(position)
            thinned = copies.thinned(whole, rng)
            yield copies.Copy(0.04, [thinned])
            assert isinstance(thinned, TwoTables)
            for task in thinned, copies.as_one_table(thinned):
                yield copies.Copy(0.03, [copies.mistyped(task, rng)])


def _lessons(source: str, its_copies: Iterable[copies.Copy]) -> list[Lesson]:
    lessons = []
    for share, tasks in its_copies:
        examples = [examples_of(task, share / len(tasks)) for task in tasks]
        lessons.append(
            (source, isinstance(tasks[0], OneTable), Examples.joined(examples))
        )
    return lessons


class _Shape:
    """The fit for two tables, or for one."""

    def __init__(self, is_one_table: bool, lessons: Iterable[Lesson]) -> None:
        signs = coefficients.signs(is_one_table)
        self._used = ~np.isnan(signs)
        self._signs = signs[self._used]
        self._start = np.zeros(len(self._signs))  # which only saves steps
        self._lessons = [
            (source, replace(examples, features=examples.features[:, self._used]))
            for source, shape, examples in lessons
            if shape == is_one_table
        ]

    def _solve(self, lessons: Iterable[Examples], start: Array) -> Array:
        return regression.fit(Examples.joined(list(lessons)), self._signs, RIDGE, start)

    def fit(self, left_out: str | None) -> Array:
        kept = [examples for source, examples in self._lessons if source != left_out]
        first = self._start = self._solve(kept, self._start)
        table = np.zeros(len(self._used))
        table[self._used] = self._solve((_tempered(e, first) for e in kept), first)
        return table.reshape(-1, 2)


def _tempered(examples: Examples, at: Array) -> Examples:
    loss = examples.loss(at) / (examples.weights @ examples.labels + 0.02)
    factor = 2 * NOISY_LOSS / (NOISY_LOSS + loss)
    return replace(examples, weights=examples.weights * factor)


class Fitter:
    """Learns from the given sets, and from half of Auto-FuzzyJoin's."""

    def __init__(self, sets: Mapping[str, Task]) -> None:
        sources = {
            name: copies.copies_of(task, random.Random(name))
            for name, task in sets.items()
        } | {AUTOFJ: _copies_of_autofj()}
        with ThreadPoolExecutor() as pool:
            found = pool.map(_lessons, sources, sources.values())
            lessons = [lesson for its in found for lesson in its]
        self._shapes = [_Shape(is_one_table, lessons) for is_one_table in (False, True)]

    def fit(self, left_out: str | None = None) -> Array:
        """An sd_coefficients, from all sets but that one and its copies."""
        return np.stack([shape.fit(left_out) for shape in self._shapes], 1)
