"""Finds a linker's columns in the rows that it is to link."""

from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from . import _core
from ._headings import joined_name, parts_of, suggestion
from ._link_columns import LinkColumn
from ._problems import naming_columns
from ._tables import NO_STRINGS, TEXT, Names, Table, joined, name_bytes, name_strings
from ._typed import Writer

Positions = tuple[int, ...]  # of one column, or of several that are joined


class KeptColumn(NamedTuple):
    """One of a linker's columns."""

    file_names: tuple[str, str]
    role: int
    writer: Writer | None
    right: _core.Strings | None  # None if it is unused
    right_name: Hashable

    def beside(self, rows: Table, parts: Positions) -> LinkColumn:
        """With those columns of the rows on its left."""
        if self.right is None or self.role == _core.ROLE_UNUSED:
            return LinkColumn(
                self.file_names, self.file_names, self.role, (NO_STRINGS, NO_STRINGS)
            )
        unit = _core.UNIT_BYTE if self.role == _core.ROLE_BLOCK else TEXT
        left = joined([rows.strings_at(at, unit, self.writer) for at in parts], unit)
        names = joined_name([rows.names[at] for at in parts]), self.right_name
        return LinkColumn(names, self.file_names, self.role, (left, self.right))


@lru_cache(maxsize=1024)  # for a service, which links one row after another
def _find(name: str, headings: tuple[str, ...]) -> Positions:
    """Empty if the name, or one of its parts, is missing."""
    strings = name_strings(headings)
    for parts in ([name], parts_of(name, headings)):
        found = tuple(_core.find_heading(name_bytes(it), strings) for it in parts)
        if min(found) >= 0:
            return found
    return ()


def _by_names(columns: Sequence[KeptColumn], rows: Table) -> list[Positions]:
    """The left names go first, unless the rows are laid out more like the right table."""
    headings = tuple(map(str, rows.headings))
    try:
        sides = [
            [_find(it.file_names[side], headings) for it in columns] for side in (0, 1)
        ]
    except ValueError:
        with naming_columns([[], [rows.caption(name) for name in rows.names]]):
            raise
    first, second = sorted(sides, key=lambda found: found.count(()))
    return [one or other for one, other in zip(first, second, strict=True)]


def _missing(
    column: KeptColumn, rows: Table, keyword: str, wanted: list[str]
) -> Exception:
    if rows.is_plain:
        return TypeError(
            f"{rows.role} is one column, but the linker needs {wanted}: pass a table, "
            "or a dict for one row"
        )
    names = " or ".join(map(repr, dict.fromkeys(column.file_names)))
    hint = suggestion(column.file_names[0], rows.names, f"it has {rows.names}.")
    return KeyError(
        f"{rows.role} has no column {names}, which the linker needs; {hint} If the "
        f"headings have changed, give {keyword} a name for each of {wanted}. "
        "To compare fewer columns, make a linker with on="
    )


def _given(
    names: Names, rows: Table, keyword: str, wanted: list[str]
) -> list[Positions]:
    if isinstance(names, Mapping):
        raise TypeError(
            f"a linker compares as it was made to, so {keyword} takes only names"
        )
    listed = rows.listed(names)
    if len(listed) != len(wanted):
        raise ValueError(
            f"{keyword} must name {len(wanted)} columns, for {wanted}, not {len(listed)}"
        )
    return [tuple(rows.positions(name)) for name in listed]


def find_columns(
    columns: Sequence[KeptColumn], rows: Table, left_on: Names, left_block: Names
) -> list[LinkColumn]:
    used = [at for at, it in enumerate(columns) if it.role != _core.ROLE_UNUSED]
    if len(used) == len(rows.names) == 1:  # as for sd_pair_columns
        found: dict[int, Positions] = {used[0]: (0,)}
    else:
        found = dict(
            zip(used, _by_names([columns[at] for at in used], rows), strict=True)
        )
    for role, keyword, names in (
        (_core.ROLE_COMPARED, "left_on", left_on),
        (_core.ROLE_BLOCK, "left_block", left_block),
    ):
        own = [at for at in used if columns[at].role == role]
        wanted = [columns[at].file_names[0] for at in own]
        if names is not None:
            found.update(zip(own, _given(names, rows, keyword, wanted), strict=True))
        for at in own:
            if not found[at]:
                raise _missing(columns[at], rows, keyword, wanted)
    return [it.beside(rows, found.get(at, ())) for at, it in enumerate(columns)]
