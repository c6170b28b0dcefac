"""Tables with their right answers."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

Pair = tuple[int, int]


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    @classmethod
    def of_names(cls, names: Iterable[str]) -> "Table":
        return cls(["name"], [[name] for name in names])

    def as_columns(self, rows: Iterable[int] | None = None) -> dict[str, list[str]]:
        """Of those rows, or of all."""
        kept = self.rows if rows is None else [self.rows[row] for row in rows]
        return {name: [row[at] for row in kept] for at, name in enumerate(self.header)}


@dataclass(frozen=True)
class Accuracy:
    """In percent. To find nothing is to make no mistake."""

    precision: float
    recall: float
    f1: float

    @classmethod
    def of(cls, correct: int, found: int, true: int) -> "Accuracy":
        def percent(part: int, whole: int) -> float:
            return 100 * part / whole if whole else 100

        f1 = percent(2 * correct, found + true)
        return cls(percent(correct, found), percent(correct, true), f1)

    @classmethod
    def mean(cls, each: Sequence["Accuracy"]) -> "Accuracy":
        """A large set counts no more than a small one."""
        figures = zip(*((a.precision, a.recall, a.f1) for a in each), strict=True)
        return cls(*(sum(values) / len(each) for values in figures))


def pairs_within(labels: Iterable[Hashable]) -> int:
    """How many pairs of rows have the same label."""
    return sum(size * (size - 1) // 2 for size in Counter(labels).values())


@dataclass(frozen=True)
class TwoTables:
    left: Table
    right: Table
    truth: frozenset[Pair] = frozenset()
    one_to_one: bool = False

    def judge(self, pairs: Sequence[Pair]) -> Accuracy:
        correct = len(self.truth.intersection(pairs))
        return Accuracy.of(correct, len(pairs), len(self.truth))


@dataclass(frozen=True)
class OneTable:
    table: Table
    entities: Sequence[Hashable]  # for each row

    @classmethod
    def without_duplicates(cls, table: Table) -> "OneTable":
        return cls(table, range(len(table.rows)))

    def judge(self, groups: Sequence[Hashable]) -> Accuracy:
        """Over the pairs that share a group."""
        correct = pairs_within(zip(groups, self.entities, strict=True))
        return Accuracy.of(correct, pairs_within(groups), pairs_within(self.entities))


Task = TwoTables | OneTable
