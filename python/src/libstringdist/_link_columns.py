"""Chooses the columns that `link` hands to the library."""

import re
import unicodedata
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from . import _core
from ._advice import warn
from ._frames import frame_of
from ._tables import (
    DictTable,
    Names,
    OneColumn,
    Sides,
    Table,
    block_strings,
    check_pairing,
    strings_of,
)

_BAD_STRING = re.compile(r"string columns\[(\d+)\]\.(left|right)\[(\d+)\] ([^:]*)")


class LinkColumn(NamedTuple):
    names: tuple[Hashable, ...]  # in each table
    role: int
    sides: Sides


def has_names(data: object) -> bool:
    """Whether it is a table of named columns, and not one column."""
    # Asking a lazy frame itself for its columns would start work.
    return isinstance(data, Mapping) or hasattr(type(data), "columns")


def table_of(data: Any, role: str) -> Table:
    if not has_names(data):
        return OneColumn(data, role)
    return DictTable(data, role) if isinstance(data, Mapping) else frame_of(data, role)


def _folded(name: Hashable) -> Hashable:
    if not isinstance(name, str):
        return name
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _shared_names(left: list[Any], right: list[Any]) -> Iterator[tuple[Any, Any]]:
    """An exact name goes before one in another letter case or spacing."""

    def alike(name: Hashable, names: list[Any], others: list[Any]) -> list[Any]:
        return [n for n in names if _folded(n) == _folded(name) and n not in others]

    for name in left:
        if name in right:
            yield name, name
        elif partners := alike(name, right, left):
            rivals = alike(name, left, right)
            if len(rivals) > 1 or len(partners) > 1:
                raise ValueError(
                    f"it is unclear which of left's {rivals} goes with which of "
                    f"right's {partners}: pair them with left_on and right_on"
                )
            yield name, partners[0]


def _offered(tables: Sequence[Table], blocks: Sequence[list[Any]]) -> list[LinkColumn]:
    free = [
        [name for name in table.names if name not in taken]
        for table, taken in zip(tables, blocks, strict=True)
    ]
    columns, refusals = [], []
    for pair in _shared_names(free[0], free[-1]):
        try:
            sides = strings_of(tables, pair[: len(tables)], _core.UNIT_CODEPOINT)
        except TypeError as refusal:
            refusals.append(refusal)
        else:
            columns.append(LinkColumn(pair, _core.ROLE_OFFERED, sides))
    if not columns:
        raise refusals[0] if refusals else _nothing_to_compare(tables, free)
    for reason in refusals:
        warn(f"{reason}, or name the others with on=; it is left out")
    return columns


def _nothing_to_compare(tables: Sequence[Table], free: list[list[Any]]) -> ValueError:
    for table, names in zip(tables, free, strict=True):
        if not names:
            return ValueError(f"{table.role} has no column to compare")
    return ValueError(
        f"left has the columns {free[0]} and right has {free[-1]}, with none in "
        "common: pair them with left_on and right_on"
    )


def _named(tables: Sequence[Table], on: Sequence[Names]) -> list[LinkColumn]:
    if any(isinstance(names, Mapping) for names in on):
        raise TypeError("link chooses the methods itself: pass a list of columns")
    names = [table.listed(own) for table, own in zip(tables, on, strict=True)]
    check_pairing(names)
    columns = [
        LinkColumn(
            pair, _core.ROLE_COMPARED, strings_of(tables, pair, _core.UNIT_CODEPOINT)
        )
        for pair in zip(*names, strict=True)
    ]
    for name in names[0]:
        if names[0].count(name) > 1:  # the results go by these names
            raise ValueError(f"{tables[0].label(name)} is named twice")
    return columns


def link_columns(
    tables: Sequence[Table], on: Sequence[Names], blocks: Sequence[list[Any]]
) -> list[LinkColumn]:
    """`on` and `blocks` have the names for each table."""
    is_named = any(names is not None for names in on)
    if plain := [table.role for table in tables if isinstance(table, OneColumn)]:
        if len(plain) < len(tables):
            raise TypeError(
                f"{plain[0]} is one column, and the other a table: pass two tables, "
                "or two columns"
            )
        if is_named or any(blocks):
            raise TypeError(f"{plain[0]} is one column, so on and block do not apply")
        return _named(tables, [table.names[0] for table in tables])
    fixed = [
        LinkColumn(tuple(names), _core.ROLE_BLOCK, sides)
        for sides, *names in zip(block_strings(tables, blocks), *blocks, strict=True)
    ]
    return (_named(tables, on) if is_named else _offered(tables, blocks)) + fixed


@contextmanager
def naming_columns(
    tables: Sequence[Table], columns: Sequence[LinkColumn]
) -> Iterator[None]:
    """The library's message has a column's position, which the caller never saw."""
    try:
        yield
    except ValueError as error:
        if not (bad := _BAD_STRING.match(str(error))):
            raise
        position, side, row, fault = bad.groups()
        at = 0 if side == "left" else -1
        label = tables[at].label(columns[int(position)].names[at])
        raise ValueError(f"row {row} of {label} {fault}") from None
