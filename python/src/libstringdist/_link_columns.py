"""Chooses the columns that `link` hands to the library."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from . import _core
from ._dicts import NoRows
from ._frames import check_alike
from ._headings import parts_of
from ._link_pairs import Parts, paired_columns
from ._problems import warn
from ._record_columns import On, Pick, picks_of, stated_settings
from ._settings import Settings
from ._stack import Stack
from ._tables import (
    Names,
    Sides,
    Table,
    block_names,
    block_strings,
    check_pairing,
    compared_names,
    flattened,
    strings_of,
)
from ._values import check_height


class LinkColumn(NamedTuple):
    names: tuple[Hashable, ...]  # in each table
    file_names: tuple[str, str]  # left and right, as reviews and linkers have them
    role: int
    sides: Sides
    heading: bytes | None = None
    settings: Settings | None = None  # None: the library works the column out


def _file_names(tables: Sequence[Table], names: Sequence[Hashable]) -> tuple[str, str]:
    return str(tables[0].heading(names[0])), str(tables[-1].heading(names[-1]))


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
    (table,) = tables
    shared = (
        table.shared_columns()
        if isinstance(table, Stack)
        else [[name] for name in table.names]
    )
    free = [[name for name in names if name not in blocks[0]] for names in shared]
    return [[Parts(table, names, [None] * len(names))] for names in free if names]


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
                LinkColumn(
                    names,
                    _file_names(tables, names),
                    _core.ROLE_OFFERED,
                    (sides[0], sides[-1]),
                    heading,
                )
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
        if not names and not isinstance(table, NoRows):
            return ValueError(f"{table.role} has no column to compare")
    if len(tables) == 1:
        return ValueError(
            f"the tables have the columns {free[0]}, with none in common, by name or by "
            "what they hold: give the same name to those that belong together"
        )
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
    return LinkColumn(
        names, _file_names(tables, names), _core.ROLE_COMPARED, sides, heading, settings
    )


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
            raise ValueError(f"{tables[0].caption(name)} is named twice")
    return columns


def _columns(
    tables: Sequence[Table], on: Sequence[list[On]], blocks: Sequence[list[Any]]
) -> list[LinkColumn]:
    """`on` is as from `compared_names`, and `blocks` has the names for each table."""
    for table in tables:
        check_height(table, _core.MAX_LINKED_ROWS, table.role)
    is_named = any(names is not None for given in on for names in given)
    check_alike(tables)
    if tables[0].is_plain:
        if is_named or any(blocks):
            role = tables[-1 if isinstance(tables[0], NoRows) else 0].role
            raise TypeError(f"{role} is one column, so on and block do not apply")
        return _named(tables, [[table.names[0]] for table in tables])
    fixed = [
        LinkColumn(tuple(names), _file_names(tables, names), _core.ROLE_BLOCK, sides)
        for sides, *names in zip(block_strings(tables, blocks), *blocks, strict=True)
    ]
    return (_named(tables, on) if is_named else _offered(tables, blocks)) + fixed


def columns_of_one(table: Table, on: On, block: Names) -> list[LinkColumn]:
    blocks = table.listed(block)
    columns = _columns([table], [[on]], [blocks])
    if isinstance(table, Stack):
        compared = [it.names[0] for it in columns if it.role != _core.ROLE_BLOCK]
        table.check_coverage(compared, blocks, warns=on is not None)
    return columns


def columns_of_two(
    tables: Sequence[Table], on: Sequence[On], block: Sequence[Names]
) -> list[LinkColumn]:
    """`on` and `block` have the shared keyword, and then the left and the right one."""
    blocks = block_names(tables, block[0], block[1:])
    return _columns(tables, compared_names(on[0], on[1:]), blocks)
