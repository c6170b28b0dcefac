"""Data frames of pandas and of Polars. Neither library is imported here."""

import datetime
import difflib
import numbers
import sys
import uuid
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._pairs import Indices
from ._values import column, is_missing


def _as_text(value: Any) -> Any:
    """A number or a moment as a sheet gives it. Anything else stays as it is."""
    if isinstance(value, str | bytes) or is_missing(value):
        return value
    if isinstance(value, float | np.floating) and value.is_integer():
        return str(int(value))  # as in a column of whole numbers that has gaps
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat().removesuffix("T00:00:00")
    known = (numbers.Number, np.bool_, uuid.UUID)
    return str(value) if isinstance(value, known) else value


def with_suffix(name: Hashable, suffix: str) -> Hashable:
    """A label of several levels gets it on the first, as in pandas' own merge."""
    if isinstance(name, tuple) and name:
        return (with_suffix(name[0], suffix), *name[1:])
    return f"{name}{suffix}" if suffix else name


def distinct_names(names: Iterable[Hashable]) -> list[Hashable]:
    """A name that is taken gets _2, _3 and so on."""
    taken: dict[Hashable, None] = {}
    for name in names:
        free, number = name, 1
        while free in taken:
            number += 1
            free = with_suffix(name, f"_{number}")
        taken[free] = None
    return list(taken)


class Frame:
    """`role` names it in messages. A row of -1 is one of missing values."""

    def __init__(self, data: Any, library: Any, role: str) -> None:
        self.data, self.library, self.role = data, library, role
        self.names: list[Hashable] = list(data.columns)

    def _position(self, name: Hashable) -> int:
        count = self.names.count(name)
        if count > 1:
            raise ValueError(f"{self.role} has {count} columns named {name!r}")
        if count == 0:
            spelled = {str(each).lower(): each for each in self.names}
            close = difflib.get_close_matches(str(name).lower(), spelled, 1)
            hint = f"did you mean {spelled[close[0]]!r}?" if close else None
            raise KeyError(
                f"{self.role} has no column {name!r}; {hint or f'it has {self.names}'}"
            )
        return self.names.index(name)

    def strings(self, name: Hashable, unit: int) -> _core.Strings:
        series, label = self._series(self._position(name)), f"{self.role}[{name!r}]"
        try:
            return column(series, unit, label)
        except TypeError:
            values = [_as_text(value) for value in self._values(series)]
        for position, value in enumerate(values):
            if not (isinstance(value, str | bytes) or is_missing(value)):
                raise TypeError(
                    f"{label} has a {type(value).__name__} in row {position}: turn "
                    "the column into text first"
                )
        return column(values, unit, label)

    def _values(self, series: Any) -> list[Any]:
        values: list[Any] = series.to_list()
        # As a double, a narrow 0.1 would get digits that nobody wrote.
        if str(series.dtype).lower() in ("float32", "float[pyarrow]"):
            return [None if is_missing(v) else np.float32(v) for v in values]
        return values

    def _series(self, position: int) -> Any:
        raise NotImplementedError

    def rows(self, positions: Indices, names: list[Hashable]) -> Any:
        """Those rows under other names, and without their labels."""
        raise NotImplementedError

    def beside(self, parts: list[Any], added: Mapping[Hashable, NDArray[Any]]) -> Any:
        """The parts side by side, and then the arrays, in which NaN is missing."""
        raise NotImplementedError

    def with_column(self, name: Hashable, values: Indices, rows: Indices) -> Any:
        """Those rows as they are, with a column more."""
        raise NotImplementedError


class _Pandas(Frame):
    def _series(self, position: int) -> Any:
        return self.data.iloc[:, position]

    def rows(self, positions: Indices, names: list[Hashable]) -> Any:
        labels = self.library.Index(names, tupleize_cols=False)
        frame = self.data.set_axis(labels, axis=1).reset_index(drop=True)
        if (positions < 0).any():  # as floats, long numbers would lose digits
            frame = frame.astype(
                {
                    name: self.library.array(np.empty(0, dtype)).dtype
                    for name, dtype in frame.dtypes.items()
                    if isinstance(dtype, np.dtype) and dtype.kind in "iub"
                }
            )
        return frame.reindex(positions).reset_index(drop=True)

    def beside(self, parts: list[Any], added: Mapping[Hashable, NDArray[Any]]) -> Any:
        return self.library.concat([*parts, self.library.DataFrame(added)], axis=1)

    def with_column(self, name: Hashable, values: Indices, rows: Indices) -> Any:
        frame = self.data.iloc[rows].copy()
        frame[name] = values[rows]
        return frame


class _Polars(Frame):
    def _series(self, position: int) -> Any:
        series = self.data.to_series(position)
        is_flag = series.dtype == self.library.Boolean  # which its CSV spells "true"
        return series.cast(self.library.String) if is_flag else series

    def rows(self, positions: Indices, names: list[Hashable]) -> Any:
        polars = self.library
        wanted = polars.Series(positions, dtype=polars.Int64).replace(-1, None)
        return polars.DataFrame(
            [
                series.gather(wanted).alias(name)
                for series, name in zip(self.data.get_columns(), names, strict=True)
            ]
        )

    def beside(self, parts: list[Any], added: Mapping[Hashable, NDArray[Any]]) -> Any:
        columns = [series for part in parts for series in part.get_columns()]
        for name, values in added.items():
            columns.append(self.library.Series(name, values, nan_to_null=True))
        return self.library.DataFrame(columns)

    def with_column(self, name: Hashable, values: Indices, rows: Indices) -> Any:
        return self.beside([self.rows(rows, self.names)], {name: values[rows]})


def frame_of(data: Any, role: str) -> Frame:
    for name, kind in (("pandas", _Pandas), ("polars", _Polars)):
        library = sys.modules.get(name)
        if library and isinstance(data, library.DataFrame):
            return kind(data, library, role)
    lazy = next((v for v in ("collect", "compute") if hasattr(type(data), v)), None)
    raise TypeError(
        f"{role} must be a DataFrame of pandas or Polars, not {type(data).__name__}"
        + (f": call {lazy}() on it first" if lazy else "")
    )
