"""Many pairs in one call."""

from typing import Any, Unpack

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._operands import columns
from ._problems import warn
from ._settings import Options, Settings, methods, read
from ._values import Column

_DISTANCE_CELLS: dict[np.dtype[Any], int] = {
    np.dtype(np.float64): _core.DISTANCE_DOUBLE,
    np.dtype(np.float32): _core.DISTANCE_FLOAT,
    np.dtype(np.int32): _core.DISTANCE_INT32,
    np.dtype(np.uint16): _core.DISTANCE_UINT16,
    np.dtype(np.uint8): _core.DISTANCE_UINT8,
}
_SIMILARITY_CELLS: dict[np.dtype[Any], int] = {
    np.dtype(np.float64): _core.SIMILARITY_DOUBLE,
    np.dtype(np.float32): _core.SIMILARITY_FLOAT,
}


def _output(
    shape: tuple[int, ...],
    dtype: DTypeLike | None,
    similarity: bool,
    out: NDArray[Any] | None,
) -> tuple[NDArray[Any], int]:
    """The array to fill, and its sd_cell."""
    if out is not None and not isinstance(out, np.ndarray):
        raise TypeError(f"out takes a NumPy array, not {type(out).__name__}")
    wanted = np.dtype(out.dtype if dtype is None and out is not None else dtype)
    cells = _SIMILARITY_CELLS if similarity else _DISTANCE_CELLS
    if wanted not in cells:
        held = "similarities" if similarity else "distances"
        valid = ", ".join(map(str, cells))
        raise ValueError(f"{held} do not come as {wanted}; valid dtypes: {valid}")
    if out is None:
        out = np.empty(shape, wanted)
    elif out.shape != shape or out.dtype != wanted or not out.flags.carray:
        raise ValueError(
            f"out must be a writable, C-contiguous {wanted} array of shape {shape}"
        )
    return out, cells[wanted]


def pairwise(
    a: Column,
    b: Column,
    method: str = "osa",
    *,
    dtype: DTypeLike | None = None,
    similarity: bool = False,
    out: NDArray[Any] | None = None,
    **options: Unpack[Options],
) -> NDArray[Any]:
    """The distances of a[i] and b[i]. The other arguments are those of `matrix`.

    The shorter side is recycled, with a warning if it does not divide the longer.

    >>> pairwise(["foo", "bar", None], "boo").tolist()
    [1.0, 2.0, nan]
    """
    if dtype is None and out is None:
        direct = _core.pairwise_lists(a, b, method, options, similarity)
        if direct is not None:
            return direct
    settings, (left, right) = columns(read(method, options), a=a, b=b)
    shorter, longer = sorted((len(left), len(right)))
    if shorter and longer % shorter:
        warn(
            f"a has {len(left)} strings and b has {len(right)}: "
            "the shorter is recycled in part"
        )
    out, cell = _output((longer if shorter else 0,), dtype, similarity, out)
    _core.pairwise(settings, left, right, out, cell)
    return out


def matrix(
    a: Column,
    b: Column = None,
    method: str = "osa",
    *,
    dtype: DTypeLike | None = None,
    similarity: bool = False,
    out: NDArray[Any] | None = None,
    **options: Unpack[Options],
) -> NDArray[Any]:
    """The distance of a[i] and b[j] in row i and column j.

    Without `b`, the condensed matrix of `a`: its pairs i < j in the order of SciPy's
    `pdist`, ready for `linkage` and `squareform`.

    dtype: float64 (the default), float32, int32, uint16 or uint8. An integer's largest
        value stands for every larger distance, infinity and a missing string.
    similarity: gives similarities instead, as floats.
    out: an array to fill and return, such as a `numpy.memmap`.

    >>> matrix(["foo", "bar"], ["boo", "baz", "foo"], dtype="uint8").tolist()
    [[1, 3, 0], [2, 1, 3]]
    >>> matrix(["foo", "bar", "boo"]).tolist()
    [3.0, 1.0, 2.0]
    """
    if dtype is None and out is None:
        direct = _core.matrix_lists(a, b, method, options, similarity)
        if direct is not None:
            return direct
    warn_of_method_as_b(b, method)
    return fill_matrix(read(method, options), a, b, dtype, similarity, out)


def warn_of_method_as_b(b: object, method: str) -> None:
    if isinstance(b, str) and method == "osa" and b.partition(":")[0] in methods():
        warn(
            f"b is the string {b!r}: write method={b!r}, or [{b!r}] to compare with it"
        )


def fill_matrix(
    settings: Settings,
    a: Any,
    b: Any,
    dtype: DTypeLike | None,
    similarity: bool,
    out: NDArray[Any] | None = None,
) -> NDArray[Any]:
    named = {"a": a} if b is None or b is a else {"a": a, "b": b}
    settings, sides = columns(settings, **named)
    rows = sides[0]
    if b is None:
        pairs = len(rows) * (len(rows) - 1) // 2
        out, cell = _output((pairs,), dtype, similarity, out)
        _core.condensed(settings, rows, rows, out, cell)
    else:
        out, cell = _output((len(rows), len(sides[-1])), dtype, similarity, out)
        _core.matrix(settings, rows, sides[-1], out, cell)
    return out
