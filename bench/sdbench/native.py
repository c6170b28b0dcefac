"""Calls into C: shared objects, arrays of strings, and output buffers."""

import ctypes
import math
from collections.abc import Iterable
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import ROOT

Array = NDArray[Any]


def views(start: int, sizes: Iterable[int], unit: int) -> Array:
    """(address, size) of strings that lie end to end, each followed by one unit."""
    lengths = np.fromiter(sizes, np.uintp)
    steps = (lengths + 1) * unit
    return np.column_stack((start + np.cumsum(steps) - steps, lengths))


class Strings:
    """The same strings as Python objects for the peers, and as an array of sd_str.

    Both are fresh copies, in order, so that neither side has the better locality.
    """

    def __init__(self, texts: Iterable[str]) -> None:
        self.texts = "\0".join(texts).split("\0")
        self._utf8 = np.frombuffer("\0".join([*self.texts, ""]).encode(), np.uint8)
        sizes = (len(text.encode()) for text in self.texts)
        self.views = views(self._utf8.ctypes.data, sizes, 1)
        self.size = len(self._utf8) - len(self.texts)

    def __len__(self) -> int:
        return len(self.texts)

    @cached_property
    def lengths(self) -> Array:
        return np.array([len(text) for text in self.texts])

    def pick(self, positions: Array | None) -> "Strings":
        if positions is None:
            return self
        return Strings(self.texts[i] for i in positions)

    def sample(self, count: int | None) -> Array | None:
        """Positions whose lengths are spread like those of the whole; None for all."""
        if count is None or count >= len(self):
            return None
        ranks = ((np.arange(count) + 0.5) * len(self) / count).astype(int)
        return np.sort(np.argsort(self.lengths, kind="stable")[ranks])


def call(function: Any, *arguments: Any, returns: Any = ctypes.c_int) -> Any:
    """Passes arrays by address, and integers in the width of a pointer."""

    def convert(argument: Any) -> Any:
        if isinstance(argument, Strings):
            argument = argument.views
        if isinstance(argument, np.ndarray):
            argument = argument.ctypes.data
        return ctypes.c_size_t(argument) if isinstance(argument, int) else argument

    function.restype = returns
    return function(*map(convert, arguments))


def size_from(function: Any, *arguments: Any) -> int:
    return int(call(function, *arguments, returns=ctypes.c_size_t))


@cache
def loops() -> ctypes.CDLL:
    """bench/loops.c, as bench/run compiled it."""
    return ctypes.CDLL(str(ROOT / "build/bench/loops.so"))


class _Block:
    libc = ctypes.CDLL(None)

    def __init__(self, size: int) -> None:
        self.address = size_from(self.libc.malloc, size)
        if not self.address:
            raise MemoryError
        self.__array_interface__ = {
            "shape": (size,),
            "typestr": "|u1",
            "data": (self.address, False),
        }

    def __del__(self) -> None:
        call(self.libc.free, self.address, returns=None)


def output(*shape: int, dtype: DTypeLike = np.float64) -> Array:
    """An array from malloc, like the peers'. NumPy's own would get huge pages."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    return np.asarray(_Block(size)).view(dtype).reshape(shape)
