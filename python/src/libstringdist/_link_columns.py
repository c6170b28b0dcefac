"""Chooses the columns that `link` hands to the library."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from . import _core
from ._frames import frame_of
from ._headings import parts_of
from ._link_pairs import Parts, paired_columns
from ._problems import warn
from ._record_columns import On, Pick, picks_of, stated_settings
from ._settings import Settings
from ._tables import (
    DictTable,
    OneColumn,
    Sides,
    Table,
    block_strings,
    check_pairing,
    flattened,
    strings_of,
)
from ._values import check_height


class LinkColumn(NamedTuple):
    names: tuple[Hashable, ...]  # in each table
    role: int
    sides: Sides
    heading: bytes | None = None
    settings: Settings | None = None  # None: the library works the column out


def has_names(data: object) -> bool:
    """Whether it is a table of named columns, and not one column."""
    # Asking a lazy frame itself for its columns would start work.
    return isinstance(data, Mapping) or hasattr(type(data), "columns")


def table_of(data: Any, role: str) -> Table:
    if not has_names(data):
        return OneColumn(data, role)
    return DictTable(data, role) if isinstance(data, Mapping) else frame_of(data, role)


def _heading(names: Iterable[Hashable]) -> bytes | None:
    """Of all the columns in a pair, parted by spaces."""
    words: dict[str, str] = {}
    for name in names:
        if isinstance(name, str) and name.strip():
            words.setdefault(name.strip().casefold(), name.strip())
    return " ".join(words.values()).encode(errors="replace") or None


def _offered_parts(
    tables: Sequence[Table], blocks: Sequence[list[Any]]
) -> list[list[Parts]]:
    if len(tables) > 1:
        return paired_columns(tables, blocks)
    free = [name for name in tables[0].names if name not in blocks[0]]
    return [[Parts(tables[0], [name], [None])] for name in free]


def _offered(tables: Sequence[Table], blocks: Sequence[list[Any]]) -> list[LinkColumn]:
    columns, refusals = [], []
    for pair in _offered_parts(tables, blocks):
        try:
            sides = [parts.strings() for parts in pair]
        except TypeError as refusal:
            refusals.append(refusal)
        else:
            names = tuple(parts.name for parts in pair)
            heading = _heading(name for parts in pair for name in parts.names)
            columns.append(
                LinkColumn(names, _core.ROLE_OFFERED, (sides[0], sides[-1]), heading)
            )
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
        "common, by name or by what they hold: pair them with left_on and right_on"
    )


def _named_pair(tables: Sequence[Table], pair: Sequence[Pick]) -> LinkColumn:
    names, settings = tuple(pick.name for pick in pair), stated_settings(pair)
    writer = settings.writer if settings else None
    if settings and settings.unit == _core.UNIT_INT32:
        raise ValueError(f"link compares text, so {names[0]!r} cannot have unit=int32")
    heading = _heading(
        part
        for table, name in zip(tables, names, strict=True)
        for part in parts_of(name, table.names)
    )
    sides = strings_of(tables, names, _core.UNIT_CODEPOINT, writer)
    return LinkColumn(names, _core.ROLE_COMPARED, sides, heading, settings)


def _named(tables: Sequence[Table], on: Sequence[list[On]]) -> list[LinkColumn]:
    picks = flattened(
        [
            [picks_of(names, table) for names in given]
            for table, given in zip(tables, on, strict=True)
        ]
    )
    check_pairing(picks)
    columns = [_named_pair(tables, pair) for pair in zip(*picks, strict=True)]
    names = [pick.name for pick in picks[0]]
    for name in names:
        if names.count(name) > 1:  # the results go by these names
            raise ValueError(f"{tables[0].label(name)} is named twice")
    return columns


def link_columns(
    tables: Sequence[Table], on: Sequence[list[On]], blocks: Sequence[list[Any]]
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
