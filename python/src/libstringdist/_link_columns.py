"""Chooses the columns that `link` hands to the library."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._frames import frame_of
from ._problems import naming_columns, warn
from ._tables import (
    DictTable,
    Names,
    OneColumn,
    Sides,
    Table,
    block_strings,
    check_pairing,
    flattened,
    labels_of,
    strings_of,
)
from ._values import check_height, column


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


def _spelled(name: Hashable, others: dict[Hashable, int]) -> bytes:
    """A name that is no text becomes bytes that are none, and pairs only if equal."""
    if isinstance(name, str):
        return name.encode(errors="surrogatepass")
    return b"\xff%d" % others.setdefault(name, len(others))


def _shared_names(
    tables: Sequence[Table], blocks: Sequence[list[Any]]
) -> list[tuple[Hashable, ...]]:
    if len(tables) == 1:
        return [(name,) for name in tables[0].names if name not in blocks[0]]
    others: dict[Hashable, int] = {}
    left, right = (
        column(
            [None if name in taken else _spelled(name, others) for name in table.names],
            _core.UNIT_BYTE,
            table.role,
        )
        for table, taken in zip(tables, blocks, strict=True)
    )
    partners = np.empty(len(left), np.intp)
    with naming_columns(labels_of(tables, [table.names for table in tables])):
        _core.pair_columns(left, right, partners)
    return [
        (name, tables[1].names[partner])
        for name, partner in zip(tables[0].names, partners, strict=True)
        if partner >= 0
    ]


def _offered(tables: Sequence[Table], blocks: Sequence[list[Any]]) -> list[LinkColumn]:
    columns, refusals = [], []
    for pair in _shared_names(tables, blocks):
        try:
            sides = strings_of(tables, pair, _core.UNIT_CODEPOINT)
        except TypeError as refusal:
            refusals.append(refusal)
        else:
            columns.append(LinkColumn(pair, _core.ROLE_OFFERED, sides))
    if not columns:
        raise refusals[0] if refusals else _nothing_to_compare(tables, blocks)
    for reason in refusals:
        warn(f"{reason}, or name the others with on=; it is left out")
    return columns


def _nothing_to_compare(
    tables: Sequence[Table], blocks: Sequence[list[Any]]
) -> ValueError:
    free = [
        [name for name in table.names if name not in taken]
        for table, taken in zip(tables, blocks, strict=True)
    ]
    for table, names in zip(tables, free, strict=True):
        if not names:
            return ValueError(f"{table.role} has no column to compare")
    return ValueError(
        f"left has the columns {free[0]} and right has {free[-1]}, with none in "
        "common: pair them with left_on and right_on"
    )


def _named(tables: Sequence[Table], on: Sequence[list[Names]]) -> list[LinkColumn]:
    if any(isinstance(names, Mapping) for given in on for names in given):
        raise TypeError("link chooses the methods itself: pass a list of columns")
    names = flattened(
        [[*map(table.listed, given)] for table, given in zip(tables, on, strict=True)]
    )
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
    tables: Sequence[Table], on: Sequence[list[Names]], blocks: Sequence[list[Any]]
) -> list[LinkColumn]:
    """`on` is as from `compared_names`, and `blocks` has the names for each table."""
    for table in tables:
        check_height(table, _core.MAX_LINKED_ROWS, table.role)
    is_named = any(names is not None for given in on for names in given)
    if plain := [table.role for table in tables if isinstance(table, OneColumn)]:
        if len(plain) < len(tables):
            raise TypeError(
                f"{plain[0]} is one column, and the other a table: pass two tables, "
                "or two columns"
            )
        if is_named or any(blocks):
            raise TypeError(f"{plain[0]} is one column, so on and block do not apply")
        return _named(tables, [[table.names[0]] for table in tables])
    fixed = [
        LinkColumn(tuple(names), _core.ROLE_BLOCK, sides)
        for sides, *names in zip(block_strings(tables, blocks), *blocks, strict=True)
    ]
    return (_named(tables, on) if is_named else _offered(tables, blocks)) + fixed
