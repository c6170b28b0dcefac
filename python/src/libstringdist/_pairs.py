"""What lookups and joins give."""

import operator
import sys
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core

Indices = NDArray[np.intp]
Distances = NDArray[np.float64]
Keep = Literal["all", "best", "ties"] | int
Receiver = Callable[[bytes], object]

# sd_match, whose SD_NO_MATCH reads as -1; and the binding's record of a joined pair.
MATCH = np.dtype([("index", np.intp), ("distance", np.float64)], align=True)
_JOINED = np.dtype([("left", np.intp), ("right", MATCH)], align=True)
_KEEPS = {"all": _core.KEEP_ALL, "best": _core.KEEP_BEST, "ties": _core.KEEP_TIES}


class Pairs(NamedTuple):
    """Three arrays: x[left[i]] matches table[right[i]] at distance[i].

    They are ordered by `left`, then by distance, then by `right`.
    `pandas.DataFrame(pairs._asdict())` makes a table of them.
    """

    left: Indices
    right: Indices
    distance: Distances


def pairs_of(records: bytes | bytearray) -> Pairs:
    joined = np.frombuffer(records, _JOINED)
    right = joined["right"]
    return Pairs(joined["left"].copy(), right["index"].copy(), right["distance"].copy())


def gather(deliver: Callable[[Receiver], None]) -> Pairs:
    records = bytearray()
    deliver(records.extend)
    return pairs_of(records)


def read_keep(keep: Keep, one_to_one: bool = False) -> tuple[int, int]:
    """The sd_keep, and k."""
    if one_to_one:
        if keep != "best":
            raise ValueError("one_to_one chooses the pairs itself: leave keep out")
        return _core.KEEP_ONE_TO_ONE, 1
    advice = "keep takes 'all', 'best', 'ties' or a count of 0 or more, not {!r}"
    if isinstance(keep, str):
        if keep not in _KEEPS:
            raise ValueError(advice.format(keep))
        return _KEEPS[keep], 1
    if isinstance(keep, bool) or not hasattr(keep, "__index__"):
        raise TypeError(advice.format(keep))
    if keep < 0:
        raise ValueError(advice.format(keep))
    return _core.KEEP_NEAREST, min(operator.index(keep), sys.maxsize)


def own_positions(
    x: _core.Strings | None, entries: int, first_row: int | None = None
) -> Indices:
    """For exclude_self. `first_row` is given where `x` is only a part of the table."""
    if x is None:
        raise ValueError(
            "a self-join looks only at later entries: to leave out just the entry "
            "itself, call join(table, exclude_self=True)"
        )
    if first_row is None:
        check_same_table(len(x), entries)
    return np.arange(len(x), dtype=np.intp) + (first_row or 0)


def check_same_table(queries: float, entries: float) -> None:
    if queries != entries:
        raise ValueError(
            "exclude_self is for a table that is looked up in itself, but x has "
            f"{queries:,} strings and the table has {entries:,}"
        )
