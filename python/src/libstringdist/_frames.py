"""Data frames of pandas and of Polars. Neither library is imported here."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._pairs import Indices
from ._tables import Table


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


class Frame(Table):
    """A row of -1 is one of missing values."""

    def __init__(self, data: Any, library: Any, role: str) -> None:
        super().__init__(data.columns, role)
        self.data, self.library = data, library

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
