"""Has the library pair the columns of two tables, where the caller named none."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._problems import naming_columns
from ._tables import Table, joined, labels_of
from ._values import column

_TEXT = _core.UNIT_CODEPOINT


class Parts(NamedTuple):
    """The columns of one table in a pair."""

    table: Table
    names: list[Hashable]
    values: list[_core.Strings | None]  # None where they have not been read

    @property
    def name(self) -> Hashable:
        return self.names[0] if len(self.names) == 1 else "+".join(map(str, self.names))

    def strings(self) -> _core.Strings:
        """It fails for a column that has no text form."""
        parts = zip(self.names, self.values, strict=True)
        return joined(
            (self.table.strings(n, _TEXT) if v is None else v for n, v in parts), _TEXT
        )


def _spelled(name: Hashable, others: dict[Hashable, int]) -> bytes:
    """A name that is no text becomes bytes that are none, and pairs only if equal."""
    if isinstance(name, str):
        return name.encode(errors="surrogatepass")
    return b"\xff%d" % others.setdefault(name, len(others))


def _values_if_any(table: Table, name: Hashable) -> _core.Strings | None:
    """A column that cannot be read matters only if its heading pairs it."""
    with suppress(TypeError, ValueError):
        return table.strings(name, _TEXT)
    return None


def paired_columns(
    tables: Sequence[Table], blocks: Sequence[list[Any]]
) -> list[list[Parts]]:
    """Each pair has its parts in the left table and in the right one."""
    others: dict[Hashable, int] = {}
    headings = [
        column(
            [None if name in taken else _spelled(name, others) for name in table.names],
            _core.UNIT_BYTE,
            table.role,
        )
        for table, taken in zip(tables, blocks, strict=True)
    ]
    values = [
        tuple(None if n in taken else _values_if_any(table, n) for n in table.names)
        for table, taken in zip(tables, blocks, strict=True)
    ]
    numbers = [np.empty(len(table.names), np.intp) for table in tables]
    with naming_columns(labels_of(tables, [table.names for table in tables])):
        count = _core.pair_columns(
            headings[0], values[0], numbers[0], headings[1], values[1], numbers[1]
        )
    pairs = [[Parts(table, [], []) for table in tables] for _ in range(count)]
    for side, table in enumerate(tables):
        for at in np.flatnonzero(numbers[side] >= 0):
            parts = pairs[numbers[side][at]][side]
            parts.names.append(table.names[at])
            parts.values.append(values[side][at])
    return pairs
