"""The best that any bound makes of scored pairs, as the labels show it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby

from .tasks import Accuracy, OneTable, Pair, Task, TwoTables, pairs_within

Scored = tuple[float, Pair]
# After each pair: its score, and how many of the pairs so far are correct, and found.
Tallies = Iterator[tuple[float, int, int]]


def _linking(task: TwoTables, ranked: Iterable[Scored]) -> Tallies:
    lefts: set[int] = set()
    rights: set[int] = set()
    correct = 0
    for score, (left, right) in ranked:
        if left not in lefts and not (task.one_to_one and right in rights):
            lefts.add(left)
            rights.add(right)
            correct += (left, right) in task.truth
            yield score, correct, len(lefts)


def _grouping(task: OneTable, ranked: Iterable[Scored]) -> Tallies:
    """A chain of pairs is one group."""
    groups = [[row] for row in range(len(task.entities))]  # shared by its rows
    entities = {row: Counter([entity]) for row, entity in enumerate(task.entities)}
    correct = found = 0
    for score, pair in ranked:
        small, large = sorted((groups[row] for row in pair), key=len)
        if small is not large:
            joining, present = entities.pop(small[0]), entities[large[0]]
            correct += sum(n * present[entity] for entity, n in joining.items())
            found += len(small) * len(large)
            present.update(joining)
            large.extend(small)
            for row in small:
                groups[row] = large
            yield score, correct, found


def at_best_bound(task: Task, scored: Iterable[Scored]) -> Accuracy:
    ranked = sorted(scored, key=lambda each: (-each[0], each[1]))
    if isinstance(task, TwoTables):
        tallies, true = _linking(task, ranked), len(task.truth)
    else:
        tallies, true = _grouping(task, ranked), pairs_within(task.entities)
    best = Accuracy.of(0, 0, true)
    for _, tied in groupby(tallies, key=lambda tally: tally[0]):
        *_, (_, correct, found) = tied  # no bound parts equal scores
        best = max(best, Accuracy.of(correct, found, true), key=lambda each: each.f1)
    return best
