"""Has the library pair the columns of tables, where the caller named none."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._headings import joined_name
from ._problems import naming_columns
from ._tables import TEXT, Table, WholeTable, captions_of, joined
from ._values import column


class Parts(NamedTuple):
    """The columns of one table in a pair."""

    table: Table
    names: list[Hashable]
    values: list[_core.Strings | None]  # None where they have not been read

    @property
    def name(self) -> Hashable:
        return joined_name(self.names)

    def strings(self) -> _core.Strings:
        """It fails for a column that has no text form."""
        parts = zip(self.names, self.values, strict=True)
        return joined(
            (self.table.strings(n, TEXT) if v is None else v for n, v in parts), TEXT
        )


def _spelled(name: Hashable, others: dict[Hashable, int]) -> bytes:
    """A name that is no text becomes bytes that are none, and pairs only if equal."""
    if isinstance(name, str):
        return name.encode(errors="surrogatepass")
    return b"\xff%d" % others.setdefault(name, len(others))


def _values_if_any(table: Table, name: Hashable) -> _core.Strings | None:
    """A column that cannot be read matters only if its heading pairs it."""
    with suppress(TypeError, ValueError):
        return table.strings(name, TEXT)
    return None


def tables_to_pair(
    tables: Sequence[Table], blocks: Sequence[list[Any]]
) -> tuple[WholeTable, ...]:
    """The blocks have no heading and no values, so that they pair with nothing."""
    others: dict[Hashable, int] = {}
    return tuple(
        (
            column(
                [None if n in taken else _spelled(n, others) for n in table.names],
                _core.UNIT_BYTE,
                table.role,
            ),
            tuple(
                None if n in taken else _values_if_any(table, n) for n in table.names
            ),
        )
        for table, taken in zip(tables, blocks, strict=True)
    )


def paired_columns(
    tables: Sequence[Table], blocks: Sequence[list[Any]]
) -> list[list[Parts]]:
    """Each pair has its parts in the left table and in the right one."""
    given = tables_to_pair(tables, blocks)
    numbers = np.full((2, sum(len(table.names) for table in tables)), -1, np.intp)
    with naming_columns(captions_of(tables, [table.names for table in tables])):
        count = _core.pair_columns(given, numbers[0], numbers[1])
    pairs = [[Parts(table, [], []) for table in tables] for _ in range(count)]
    for side, (table, (_, values)) in enumerate(zip(tables, given, strict=True)):
        for at in np.flatnonzero(numbers[side] >= 0):
            parts = pairs[numbers[side][at]][side]
            parts.names.append(table.names[at])
            parts.values.append(values[at])
    return pairs
