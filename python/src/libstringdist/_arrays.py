"""Columns of numbers or dates, from any library, as arrays of NumPy."""

import sys
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Typed(NamedTuple):
    """`values` are integers, floats or datetime64; or as objects, the digits of decimals."""

    values: NDArray[Any]  # only of the rows that are `present`
    present: NDArray[np.bool_]
    is_utc: bool = False


def _of_numpy(array: NDArray[Any], is_utc: bool = False) -> Typed | None:
    if array.ndim != 1 or array.dtype.kind not in "iufM":
        return None
    return Typed(np.ma.compressed(array), ~np.ma.getmaskarray(array), is_utc)


def _of_arrow(column: Any) -> Typed | None:
    arrow = sys.modules["pyarrow"]
    types, kind = arrow.types, column.type
    if types.is_dictionary(kind):
        kind = kind.value_type
    is_decimal, is_moment = types.is_decimal(kind), types.is_timestamp(kind)
    is_number = types.is_integer(kind) or types.is_floating(kind)
    if not (is_decimal or is_number or is_moment or types.is_date(kind)):
        return None
    column = column.cast(kind)
    values = column.drop_null().cast(arrow.large_string() if is_decimal else kind)
    present = np.asarray(column.is_valid(), np.bool_)
    return Typed(np.asarray(values), present, is_moment and kind.tz is not None)


def _of_polars(series: Any) -> Typed | None:
    polars, kind = sys.modules["polars"], series.dtype
    if not (kind.is_numeric() or kind in (polars.Date, polars.Datetime)):
        return None
    if str(kind).endswith("Int128"):  # which NumPy does not have
        return None
    series = series.alias("")
    values = series.drop_nulls()
    if kind.is_decimal():
        values = values.cast(polars.String)
    is_utc = getattr(kind, "time_zone", None) is not None
    return Typed(values.to_numpy(), series.is_not_null().to_numpy(), is_utc)


def _of_pandas(array: Any) -> Typed | None:
    pandas, kind = sys.modules["pandas"], array.dtype
    if isinstance(kind, pandas.ArrowDtype):
        return _of_arrow(array.__arrow_array__())
    if isinstance(kind, pandas.DatetimeTZDtype):
        return _of_numpy(np.asarray(array.tz_convert(None)), is_utc=True)
    is_coded = isinstance(kind, pandas.CategoricalDtype)
    if (kind.categories.dtype if is_coded else kind).kind not in "iufM":
        return None
    present = ~np.asarray(array.isna())
    if is_coded:
        typed = _of_pandas(kind.categories.array.take(array.codes[present]))
    else:
        narrow = getattr(kind, "numpy_dtype", getattr(kind, "subtype", None))
        typed = _of_numpy(np.asarray(array[present], narrow))
    return typed and typed._replace(present=present)


def typed_array(values: Any) -> Typed | None:
    """None for anything but a column whose type is one of numbers or of dates."""
    pandas, polars, arrow = map(sys.modules.get, ("pandas", "polars", "pyarrow"))
    if isinstance(values, np.ndarray):
        return _of_numpy(values)
    if arrow and isinstance(values, arrow.Array | arrow.ChunkedArray):
        return _of_arrow(values)
    if polars and isinstance(values, polars.Series):
        return _of_polars(values)
    if pandas and isinstance(values, pandas.Series | pandas.Index):
        return None if values.dtype == object else _of_pandas(values.array)
    if pandas and isinstance(values, pandas.api.extensions.ExtensionArray):
        return _of_pandas(values)
    return None
