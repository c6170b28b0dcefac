"""Tables of named columns, and the columns that a call names."""

import datetime
import numbers
import uuid
from collections.abc import Hashable, Iterable, Sequence, Sized
from functools import partial, reduce
from typing import Any

import numpy as np

from . import _core
from ._headings import parts_of, suggestion
from ._problems import Caption, Captions
from ._typed import Writer, in_utc, iso_text, with_digits, written, written_column
from ._values import column, is_missing

Names = Hashable | Sequence[Hashable]
Sides = tuple[_core.Strings, _core.Strings]  # of one table, the same twice
WholeTable = tuple[_core.Strings, tuple[_core.Strings | None, ...]]  # an sd_table

TEXT = _core.UNIT_CODEPOINT
NO_STRINGS = column([], TEXT, "")


def _as_text(value: Any) -> Any:
    """A number or a moment as a sheet gives it. Anything else stays as it is."""
    if isinstance(value, str | bytes) or is_missing(value):
        return value
    if isinstance(value, float | np.floating) and value.is_integer():
        return str(int(value))  # as in a column of whole numbers that has gaps
    if isinstance(value, datetime.datetime | datetime.time):
        value = in_utc(value)
    if isinstance(value, datetime.date | datetime.time):
        return iso_text(value)
    known = (numbers.Number, np.bool_, uuid.UUID)
    return str(value) if isinstance(value, known) else value


def values_of(series: Any, caption: str) -> list[Any]:
    is_arrow = hasattr(series, "to_pylist")
    to_list = getattr(series, "to_pylist" if is_arrow else "to_list", None)
    try:
        values: list[Any] = to_list() if to_list else list(series)
    except (OverflowError, ValueError) as error:  # such as the date "infinity"
        raise TypeError(
            f"{caption} has a value that Python cannot hold ({error}): turn the column "
            "into text first"
        ) from None
    # As a double, a narrow 0.1 would get digits that nobody wrote.
    kind = str(getattr(series, "dtype", getattr(series, "type", ""))).lower()
    if kind in ("float32", "float[pyarrow]") or (kind == "float" and is_arrow):
        return [None if is_missing(v) else np.float32(v) for v in values]
    return values


def name_bytes(name: Hashable) -> bytes:
    return str(name).encode(errors="replace")


def name_strings(names: Iterable[Hashable]) -> _core.Strings:
    """As a file has them."""
    return column([*map(name_bytes, names)], TEXT, "names")


def joined(parts: Iterable[_core.Strings], unit: int) -> _core.Strings:
    """Row by row, with a space between the values."""
    return reduce(partial(_core.join_columns, unit), parts)


class Table:
    """`role` names it in messages."""

    is_plain = False  # whether it was given as one column, without a name
    lowers_flags = False  # whether it spells a boolean "true", and not "True"

    def __init__(self, names: Iterable[Hashable], role: str) -> None:
        self.names, self.role = list(names), role

    def listed(self, names: Any) -> list[Any]:
        """From None, one name or several."""
        if names is None:
            return []
        if isinstance(names, set | frozenset):
            raise TypeError("a set of columns has no order: pass a list")
        is_one = isinstance(names, Hashable) and names in self.names
        if is_one or isinstance(names, str | bytes) or not hasattr(names, "__iter__"):
            return [names]
        return list(names)

    def caption(self, name: Hashable) -> str:
        return f"{self.role}[{name!r}]"

    def rows_caption(self, name: Hashable) -> Caption:
        """For a message of the library, which may name a row."""
        return self.caption(name)

    def heading(self, name: Hashable) -> Hashable:
        """What a result or a file calls the column."""
        return name

    @property
    def headings(self) -> list[Hashable]:
        return [self.heading(name) for name in self.names]

    def _position(self, name: Hashable) -> int:
        count = self.names.count(name)
        if count > 1:
            raise ValueError(f"{self.role} has {count} columns named {name!r}")
        if count == 0:
            hint = suggestion(name, self.names, f"it has {self.names}")
            raise KeyError(f"{self.role} has no column {name!r}; {hint}")
        return self.names.index(name)

    def positions(self, name: Hashable) -> list[int]:
        """Of one column, or of several that are joined."""
        return [self._position(part) for part in parts_of(name, self.names)]

    def has(self, name: Hashable) -> bool:
        return all(part in self.names for part in parts_of(name, self.names))

    def strings(
        self, name: Hashable, unit: int, writer: Writer | None = None
    ) -> _core.Strings:
        """Of one column, or of several that are joined by a space."""
        positions = self.positions(name)
        if len(positions) > 1 and unit == _core.UNIT_INT32:
            raise ValueError(
                f"{self.caption(name)} joins text, which unit=int32 is not"
            )
        return joined((self.strings_at(at, unit, writer) for at in positions), unit)

    def strings_at(
        self, position: int, unit: int, writer: Writer | None
    ) -> _core.Strings:
        series, caption = self._series(position), self.caption(self.names[position])
        try:
            if writer:
                return column(written_column(series, writer, caption), unit, caption)
            return column(with_digits(series), unit, caption)
        except (TypeError, OverflowError):
            values = values_of(series, caption)
        values = [_as_text(written(v, writer) if writer else v) for v in values]
        for row, value in enumerate(values):
            if not (isinstance(value, str | bytes) or is_missing(value)):
                raise TypeError(
                    f"{caption} has a {type(value).__name__} in row {row}: turn "
                    "the column into text first"
                )
        return column(values, unit, caption)

    def any_strings_at(self, position: int) -> _core.Strings:
        """Of a column that is not compared, where any value may stand as it prints."""
        try:
            return self.strings_at(position, TEXT, None)
        except TypeError:
            caption = self.caption(self.names[position])
            values = map(_as_text, values_of(self._series(position), caption))
        return column(
            [None if is_missing(v) else str(v) for v in values], TEXT, caption
        )

    def whole(self) -> WholeTable:
        headings = name_strings(self.headings)
        return headings, tuple(map(self.any_strings_at, range(len(self.names))))

    def __len__(self) -> int:
        raise NotImplementedError

    def _series(self, position: int) -> Any:
        raise NotImplementedError


def check_pairing(names: Sequence[Sized]) -> None:
    """Of the columns to compare, in each table."""
    if not all(names):
        raise TypeError("name the columns to compare, as in on='name'")
    if len(names[0]) != len(names[-1]):
        raise ValueError(
            f"there are {len(names[0])} columns on the left and {len(names[-1])} on "
            "the right: left_on and right_on pair up in order"
        )


def compared_names(shared: Any, own: Sequence[Any]) -> list[list[Any]]:
    """For each table, the values of `on` and of its own keyword that apply to it.

    Where both tables have their own, `on` adds to those. Else it serves the other table.
    """
    if all(its is not None for its in own):
        return [[its, shared] for its in own]
    return [[shared if its is None else its] for its in own]


def flattened(given: Sequence[Sequence[list[Any]]]) -> list[list[Any]]:
    """Joins each table's lists, as from `compared_names`. `on` repeats no pair."""
    pairs = list(zip(*(its[0] for its in given), strict=False))
    return [
        own + [name for names in shared for name in names if (name, name) not in pairs]
        for own, *shared in given
    ]


def captions_of(tables: Sequence[Table], names: Sequence[Sequence[Any]]) -> Captions:
    return [
        [table.rows_caption(name) for name in its]
        for table, its in zip(tables, names, strict=True)
    ]


def block_names(
    tables: Sequence[Table], shared: Names, own: Sequence[Names]
) -> list[list[Any]]:
    return [
        table.listed(shared) + table.listed(its)
        for table, its in zip(tables, own, strict=True)
    ]


def strings_of(
    tables: Sequence[Table],
    names: Sequence[Hashable],
    unit: int,
    writer: Writer | None = None,
) -> Sides:
    """One column of each table."""
    sides = [
        table.strings(name, unit, writer)
        for table, name in zip(tables, names, strict=True)
    ]
    return sides[0], sides[-1]


def block_strings(tables: Sequence[Table], names: Sequence[list[Any]]) -> list[Sides]:
    if len(names[0]) != len(names[-1]):
        raise ValueError("left_block and right_block go in pairs")
    return [
        strings_of(tables, pair, _core.UNIT_BYTE) for pair in zip(*names, strict=True)
    ]
