"""Tasks made of Auto-FuzzyJoin's sets, each of which is given by its position."""

import random

from ..labelled import autofj
from .tasks import OneTable, Table, TwoTables


def fitted_sets() -> range:
    return range(0, len(autofj()), 2)


def unseen_sets() -> range:
    """Nothing in `link` is fitted to these, or chosen by them."""
    return range(1, len(autofj()), 2)


def _without(position: int, removed: set[int]) -> TwoTables:
    labelled = autofj()[position]
    kept = [entry for entry in range(len(labelled.table)) if entry not in removed]
    rows = {entry: row for row, entry in enumerate(kept)}
    true_entries = enumerate(labelled.truth.tolist())
    return TwoTables(
        Table.of_names(labelled.queries.texts),
        Table.of_names(labelled.table.texts[entry] for entry in kept),
        frozenset((i, rows[entry]) for i, entry in true_entries if entry in rows),
    )


def whole(position: int) -> TwoTables:
    return _without(position, set())


def half_matched(position: int) -> TwoTables:
    """The table lacks half of the entries that are some query's right one."""
    true_entries = sorted(set(autofj()[position].truth.tolist()))
    removed = random.Random(position).sample(true_entries, len(true_entries) // 2)
    return _without(position, set(removed))


def unrelated(position: int) -> TwoTables:
    """The other set is far off in the alphabet, since neighbours can be of one kind."""
    other = (position + len(autofj()) // 2) % len(autofj())
    return TwoTables(whole(position).left, whole(other).right)


def reference_table(position: int) -> OneTable:
    return OneTable.without_duplicates(whole(position).right)
