"""Reads single strings and columns of them."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from . import _core


class ArrowArray(Protocol):
    def __arrow_c_array__(self) -> tuple[object, object]: ...


class ArrowStream(Protocol):
    def __arrow_c_stream__(self) -> object: ...


# None and NaN are missing. Integers are for unit="int32".
Text = str | bytes | bytearray | float | Sequence[SupportsIndex] | NDArray[Any] | None
Column = Iterable[Any] | ArrowArray | ArrowStream | _core.Strings | None


def is_partly_masked(value: object) -> bool:
    masks = sys.modules.get("numpy.ma")
    return bool(masks and isinstance(value, masks.MaskedArray) and value.mask.any())


def _plain(value: Any) -> Any:
    """What a scalar of NumPy or Arrow holds. An array that is all masked is missing."""
    if is_partly_masked(value) and value.mask.all():
        return None
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return _plain(value.item())
    return value.as_py() if hasattr(type(value), "as_py") else value


def is_missing(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    if pandas and (value is pandas.NA or value is pandas.NaT):
        return True
    return value is None or (
        isinstance(value, float | np.floating) and bool(np.isnan(value))
    )


def _int32_symbols(value: Any, label: str) -> bytes:
    if is_partly_masked(value):
        raise ValueError(
            f"{label} has masked symbols: drop them with compressed(), or mask them "
            "all for a missing string"
        )
    symbols = np.asarray(value)
    if symbols.ndim != 1 or (symbols.size and symbols.dtype.kind not in "iu"):
        raise TypeError(f"with unit=int32, {label} must be a sequence of integers")
    if (
        symbols.size
        and not -(2**31) <= int(symbols.min()) <= int(symbols.max()) < 2**32
    ):
        raise ValueError(f"{label} holds an integer that does not fit in 32 bits")
    return symbols.astype(np.uint32).tobytes()


def text(value: Any, unit: int, name: str, position: int = -1) -> str | bytes | None:
    """What the binding cannot read by itself, as something that it can."""
    label = f"string {name}" if position < 0 else f"string {name}[{position}]"
    value = _plain(value)
    if is_missing(value):
        return None
    if isinstance(value, bytes | bytearray):
        return bytes(value)
    if unit == _core.UNIT_INT32:
        return _int32_symbols(value, label)
    if not isinstance(value, str):
        raise TypeError(
            f"{label} must be str, bytes or missing, not {type(value).__name__}"
        )
    try:
        value.encode()
    except UnicodeEncodeError as error:
        raise ValueError(
            f"{label} has a lone surrogate at position {error.start}: "
            "pass its bytes, with unit=byte"
        ) from None
    return value


def _view_arrow(values: Any) -> _core.Strings | None:
    """None for what is not Arrow text."""
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(values, pandas.Series | pandas.Index):
        values = values.array  # whose export would convert any other type
    if getattr(getattr(values, "dtype", None), "storage", None) == "pyarrow":
        values = values.__arrow_array__()
    if hasattr(values, "__arrow_c_array__"):
        return _core.from_arrow_array(*values.__arrow_c_array__())
    if hasattr(values, "__arrow_c_stream__"):
        return _core.from_arrow_stream(values.__arrow_c_stream__())
    return None


def _check_shape(values: Any, unit: int, name: str) -> None:
    kind = type(values).__name__
    if hasattr(values, "__dask_graph__"):
        raise TypeError(f"{name} is a Dask collection: use libstringdist.dask")
    if isinstance(values, Mapping | set | frozenset):
        raise TypeError(f"{name} is a {kind}, which has no positions: pass a list")
    rows_are_strings = unit == _core.UNIT_INT32 and isinstance(values, np.ndarray)
    if hasattr(type(values), "columns") or (
        getattr(values, "ndim", 1) > (2 if rows_are_strings else 1)
    ):
        raise TypeError(f"{name} must be one column of strings, not a whole {kind}")


def column(values: Any, unit: int, name: str) -> _core.Strings:
    """A single string, or a missing one, counts as a column of one."""
    if type(values) is list:
        return _core.from_list(values, unit, name)
    if isinstance(values, _core.Strings):
        return values
    if isinstance(values, np.ndarray) and values.ndim == 0:
        values = _plain(values)
    if (
        isinstance(values, str | bytes | bytearray)
        or hasattr(type(values), "as_py")
        or is_missing(values)
    ):
        return _core.from_list([values], unit, name)
    _check_shape(values, unit, name)
    viewed = None if unit == _core.UNIT_INT32 else _view_arrow(values)
    if viewed is not None:
        return viewed
    if not isinstance(values, Iterable):
        raise TypeError(f"{name} must hold strings, but is {type(values).__name__}")
    has_masked_rows = is_partly_masked(values) and getattr(values, "ndim", 1) > 1
    listed = (
        values.tolist()
        if hasattr(values, "tolist") and not has_masked_rows
        else list(values)
    )
    return _core.from_list(listed, unit, name)


@dataclass(frozen=True, repr=False)
class Packed:
    """A column's own copy: the bytes end to end, and an int64 size or -1 for each."""

    data: bytes
    sizes: bytes

    @classmethod
    def of(cls, strings: _core.Strings) -> "Packed":
        return cls(*strings.pack())

    def __len__(self) -> int:
        return len(self.sizes) // 8

    @property
    def nbytes(self) -> int:
        return len(self.data) + len(self.sizes)

    @property
    def largest_size(self) -> int:
        return int(np.frombuffer(self.sizes, np.int64).max(initial=0))

    def __sizeof__(self) -> int:
        return self.nbytes

    def view(self) -> _core.Strings:
        return _core.from_packed(self.data, self.sizes)


def decode(data: bytes, unit: int) -> Any:
    """Text from the library, in the type that suits the unit."""
    if unit == _core.UNIT_INT32:
        return tuple(np.frombuffer(data, np.int32).tolist())
    return data if unit == _core.UNIT_BYTE else data.decode()
