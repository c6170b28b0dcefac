"""Tables of named columns, and the columns that a call names."""

import datetime
import numbers
import uuid
from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from functools import partial, reduce
from typing import Any

import numpy as np

from . import _core
from ._headings import parts_of, suggestion
from ._typed import Writer, iso_text, with_digits, written, written_column
from ._values import check_shape, column, is_missing

Names = Hashable | Sequence[Hashable]
Sides = tuple[_core.Strings, _core.Strings]  # of one table, the same twice

_ANY_DAY = datetime.date(2000, 1, 2)


def _in_utc(moment: datetime.datetime | datetime.time) -> Any:
    """So that equal instants are equal text."""
    if moment.utcoffset() is None:
        return moment
    if isinstance(moment, datetime.time):
        return _in_utc(datetime.datetime.combine(_ANY_DAY, moment)).timetz()
    try:
        return moment.astimezone(datetime.UTC)
    except OverflowError:  # in the first or last hours of the calendar
        return moment


def _as_text(value: Any) -> Any:
    """A number or a moment as a sheet gives it. Anything else stays as it is."""
    if isinstance(value, str | bytes) or is_missing(value):
        return value
    if isinstance(value, float | np.floating) and value.is_integer():
        return str(int(value))  # as in a column of whole numbers that has gaps
    if isinstance(value, datetime.datetime | datetime.time):
        value = _in_utc(value)
    if isinstance(value, datetime.date | datetime.time):
        return iso_text(value)
    known = (numbers.Number, np.bool_, uuid.UUID)
    return str(value) if isinstance(value, known) else value


def _values(series: Any, label: str) -> list[Any]:
    is_arrow = hasattr(series, "to_pylist")
    to_list = getattr(series, "to_pylist" if is_arrow else "to_list", None)
    try:
        values: list[Any] = to_list() if to_list else list(series)
    except (OverflowError, ValueError) as error:  # such as the date "infinity"
        raise TypeError(
            f"{label} has a value that Python cannot hold ({error}): turn the column "
            "into text first"
        ) from None
    # As a double, a narrow 0.1 would get digits that nobody wrote.
    kind = str(getattr(series, "dtype", getattr(series, "type", ""))).lower()
    if kind in ("float32", "float[pyarrow]") or (kind == "float" and is_arrow):
        return [None if is_missing(v) else np.float32(v) for v in values]
    return values


def joined(parts: Iterable[_core.Strings], unit: int) -> _core.Strings:
    """Row by row, with a space between the values."""
    return reduce(partial(_core.join_columns, unit), parts)


class Table:
    """`role` names it in messages."""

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

    def label(self, name: Hashable) -> str:
        return f"{self.role}[{name!r}]"

    def _position(self, name: Hashable) -> int:
        count = self.names.count(name)
        if count > 1:
            raise ValueError(f"{self.role} has {count} columns named {name!r}")
        if count == 0:
            hint = suggestion(name, self.names, f"it has {self.names}")
            raise KeyError(f"{self.role} has no column {name!r}; {hint}")
        return self.names.index(name)

    def has(self, name: Hashable) -> bool:
        return all(part in self.names for part in parts_of(name, self.names))

    def strings(
        self, name: Hashable, unit: int, writer: Writer | None = None
    ) -> _core.Strings:
        """Of one column, or of several that are joined by a space."""
        positions = [self._position(part) for part in parts_of(name, self.names)]
        if len(positions) > 1 and unit == _core.UNIT_INT32:
            raise ValueError(f"{self.label(name)} joins text, which unit=int32 is not")
        return joined((self._strings_at(at, unit, writer) for at in positions), unit)

    def _strings_at(
        self, position: int, unit: int, writer: Writer | None
    ) -> _core.Strings:
        series, label = self._series(position), self.label(self.names[position])
        try:
            if writer:
                return column(written_column(series, writer, label), unit, label)
            return column(with_digits(series), unit, label)
        except (TypeError, OverflowError):
            values = _values(series, label)
        values = [_as_text(written(v, writer) if writer else v) for v in values]
        for row, value in enumerate(values):
            if not (isinstance(value, str | bytes) or is_missing(value)):
                raise TypeError(
                    f"{label} has a {type(value).__name__} in row {row}: turn "
                    "the column into text first"
                )
        return column(values, unit, label)

    def __len__(self) -> int:
        raise NotImplementedError

    def _series(self, position: int) -> Any:
        raise NotImplementedError


class DictTable(Table):
    def __init__(self, columns: Mapping[Any, Any], role: str) -> None:
        super().__init__(columns, role)
        self._columns = [self._held(name, values) for name, values in columns.items()]
        lengths = [len(values) for values in self._columns]
        for name, length in zip(self.names, lengths, strict=True):
            if length != lengths[0]:
                raise ValueError(
                    f"{self.label(name)} has {length:,} rows, but "
                    f"{self.label(self.names[0])} has {lengths[0]:,}"
                )

    def _held(self, name: Hashable, values: Any) -> Any:
        """In a form that can be read twice."""
        if isinstance(values, str | bytes) or not isinstance(values, Iterable):
            raise TypeError(
                f"{self.label(name)} must be a column, such as a list, not "
                f"{type(values).__name__}"
            )
        check_shape(values, _core.UNIT_CODEPOINT, self.label(name))
        return values if isinstance(values, Sized) else list(values)

    def __len__(self) -> int:
        return len(self._columns[0]) if self._columns else 0

    def _series(self, position: int) -> Any:
        return self._columns[position]


class OneColumn(DictTable):
    """A list, a series or an array, as a table whose column has the name 0."""

    def __init__(self, values: Any, role: str) -> None:
        super().__init__({0: values}, role)

    def label(self, name: Hashable) -> str:
        return self.role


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


def labels_of(tables: Sequence[Table], names: Sequence[list[Any]]) -> list[list[str]]:
    return [
        [table.label(name) for name in its]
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
