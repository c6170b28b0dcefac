"""Reads single strings and columns of them."""

import datetime
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from . import _core


class ArrowArray(Protocol):
    def __arrow_c_array__(self) -> tuple[object, object]: ...


class ArrowStream(Protocol):
    def __arrow_c_stream__(self) -> object: ...


# None and NaN are missing. A sequence holds tokens, or with unit="int32", integers.
Text = str | bytes | bytearray | float | Sequence[Hashable] | NDArray[Any] | None
# Only for the methods that compare numbers, dates or phone numbers.
Scalar = float | Decimal | np.number[Any] | datetime.date | np.datetime64
Value = Text | Scalar
Column = Iterable[Any] | ArrowArray | ArrowStream | _core.Strings | Scalar | None


_STORED_SIZE = np.dtype("<i4")


class TokensError(TypeError):
    """A string is a list of tokens, which must be spelled first."""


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
    if isinstance(value, np.datetime64 | np.timedelta64):
        return bool(np.isnat(value))
    if isinstance(value, Decimal):
        return value.is_nan()
    return value is None or (
        isinstance(value, float | complex | np.inexact) and bool(np.isnan(value))
    )


def label_of(name: str, position: int = -1) -> str:
    return f"string {name}" if position < 0 else f"string {name}[{position}]"


def _check_unmasked(value: object, label: str) -> None:
    if is_partly_masked(value):
        raise ValueError(
            f"{label} has masked symbols: drop them with compressed(), or mask them "
            "all for a missing string"
        )


def tokens_in(value: Any, label: str) -> list[Any] | None:
    """None for what is not a list of tokens."""
    if type(value) is list:
        return value
    value = _plain(value)
    if isinstance(value, np.ndarray) and value.ndim == 1:
        _check_unmasked(value, label)
        return list(value.tolist())
    is_text = isinstance(value, str | bytes | bytearray | memoryview)
    return list(value) if isinstance(value, Sequence) and not is_text else None


def _int32_symbols(value: Any, label: str) -> bytes:
    _check_unmasked(value, label)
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
    label = label_of(name, position)
    value = _plain(value)
    if is_missing(value):
        return None
    if isinstance(value, bytes | bytearray):
        return bytes(value)
    if unit == _core.UNIT_INT32:
        return _int32_symbols(value, label)
    if not isinstance(value, str):
        wrong = f"{label} must be str, bytes or missing, not {type(value).__name__}"
        if tokens_in(value, label) is not None:
            raise TokensError(f'{wrong}: here a list of tokens needs unit="word"')
        raise TypeError(wrong)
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
    polars = sys.modules.get("polars")
    if polars and isinstance(values, polars.Series):
        # In some releases, exporting other types raises, or aborts the process.
        if values.dtype in (polars.Categorical, polars.Enum):
            values = values.alias("").cast(polars.String)
        if values.dtype not in (polars.String, polars.Binary):
            return None
    if getattr(getattr(values, "dtype", None), "storage", None) == "pyarrow":
        values = values.__arrow_array__()
    if hasattr(values, "__arrow_c_array__"):
        return _core.from_arrow_array(*values.__arrow_c_array__())
    if hasattr(values, "__arrow_c_stream__"):
        return _core.from_arrow_stream(values.__arrow_c_stream__())
    return None


def check_shape(values: Any, unit: int, name: str) -> None:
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


def check_height(values: Sized, most: int, name: str) -> None:
    """Before the rows are read, which may take minutes and all the memory."""
    if len(values) > most:
        raise ValueError(
            f"{name} has {len(values):,} rows, but the limit is {most:,}: split it"
        )


def listed(values: Any, unit: int, name: str) -> _core.Strings | list[Any]:
    """A single string, or a missing one, counts as a column of one."""
    if type(values) is list or isinstance(values, _core.Strings):
        return values
    if isinstance(values, np.ndarray) and values.ndim == 0:
        values = _plain(values)
    if (
        isinstance(values, str | bytes | bytearray)
        or hasattr(type(values), "as_py")
        or is_missing(values)
    ):
        return [values]
    check_shape(values, unit, name)
    if isinstance(values, Sized):
        check_height(values, _core.MAX_STRINGS, name)
    viewed = None if unit == _core.UNIT_INT32 else _view_arrow(values)
    if viewed is not None:
        return viewed
    if not isinstance(values, Iterable):
        raise TypeError(f"{name} must hold strings, but is {type(values).__name__}")
    has_masked_rows = is_partly_masked(values) and getattr(values, "ndim", 1) > 1
    to_list = getattr(values, "tolist", None) or getattr(values, "to_list", None)
    return to_list() if to_list and not has_masked_rows else list(values)


def column(values: Any, unit: int, name: str) -> _core.Strings:
    items = listed(values, unit, name)
    if isinstance(items, _core.Strings):
        return items
    return _core.from_list(items, unit, name)


@dataclass(frozen=True, repr=False)
class Packed:
    """A column's own copy: the bytes end to end, and an int64 size or -1 for each."""

    data: bytes
    sizes: bytes

    @classmethod
    def of(cls, strings: _core.Strings) -> "Packed":
        return cls(*strings.pack())

    @classmethod
    def of_blanks(cls, count: int) -> "Packed":
        return cls(b"", np.full(count, -1, np.int64).tobytes())

    @classmethod
    def end_to_end(cls, pieces: Sequence["Packed"]) -> "Packed":
        data = b"".join(piece.data for piece in pieces)
        return cls(data, b"".join(piece.sizes for piece in pieces))

    @classmethod
    def restored(cls, state: Mapping[str, Any]) -> "Packed":
        sizes = np.frombuffer(state["sizes"], _STORED_SIZE)
        return cls(state["data"], sizes.astype(np.int64).tobytes())

    def stored(self) -> dict[str, bytes]:
        """Its part of a pickle, which is the same on every machine."""
        sizes = np.frombuffer(self.sizes, np.int64)
        return {"data": self.data, "sizes": sizes.astype(_STORED_SIZE).tobytes()}

    def __len__(self) -> int:
        return len(self.sizes) // 8

    @property
    def nbytes(self) -> int:
        return len(self.data) + len(self.sizes)

    def __sizeof__(self) -> int:
        return self.nbytes

    def view(self) -> _core.Strings:
        return _core.from_packed(self.data, self.sizes)


def check_format(kind: str, state: Mapping[str, Any], readable: int) -> None:
    if state["version"] != readable:
        raise ValueError(
            f"this {kind} was pickled in format {state['version']}, but this release "
            f"reads only format {readable}: use a newer libstringdist"
        )


def decode(data: bytes, unit: int) -> Any:
    """Text from the library, in the type that suits the unit."""
    if unit == _core.UNIT_INT32:
        return tuple(np.frombuffer(data, np.int32).tolist())
    return data if unit == _core.UNIT_BYTE else data.decode()
