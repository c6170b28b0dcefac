"""Lookups in a table that is used once."""

from functools import partial
from typing import Literal, Unpack, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._advice import check_bounds
from ._index import Index
from ._pairs import MATCH, Distances, Indices, Keep, Pairs, gather, read_keep
from ._settings import LookupOptions, Settings, read
from ._values import Column, column, is_partly_masked


def _operands(
    x: Column, table: Column, settings: Settings
) -> tuple[_core.Strings, _core.Strings]:
    check_bounds(settings)
    return column(x, settings.unit, "x"), column(table, settings.unit, "table")


@overload
def amatch(
    x: Column,
    table: Column,
    method: str = ...,
    *,
    return_distance: Literal[False] = ...,
    **options: Unpack[LookupOptions],
) -> Indices: ...
@overload
def amatch(
    x: Column,
    table: Column,
    method: str = ...,
    *,
    return_distance: Literal[True],
    **options: Unpack[LookupOptions],
) -> tuple[Indices, Distances]: ...
def amatch(
    x: Column,
    table: Column,
    method: str = "osa",
    *,
    return_distance: bool = False,
    **options: Unpack[LookupOptions],
) -> Indices | tuple[Indices, Distances]:
    """For each query, the position of the closest entry within the bound, or -1.

    The first entry wins a tie. Without `max_dist` or `min_similarity` the bound is 0;
    `max_dist=math.inf` lifts it. `return_distance` gives (positions, distances), with
    infinity where nothing matched.

    >>> amatch(["leia", "han"], ["uhura", "leela"], max_dist=2).tolist()
    [1, -1]
    """
    settings = read(method, options, LookupOptions)
    queries, entries = _operands(x, table, settings)
    matches = np.empty(len(queries), MATCH)
    _core.amatch(settings, queries, entries, matches)
    indices = matches["index"].copy()
    return (indices, matches["distance"].copy()) if return_distance else indices


def ain(
    x: Column, table: Column, method: str = "osa", **options: Unpack[LookupOptions]
) -> NDArray[np.bool_]:
    """For each query, whether `amatch` would find an entry.

    >>> ain(["leia", "han"], ["uhura", "leela"], max_dist=2).tolist()
    [True, False]
    """
    settings = read(method, options, LookupOptions)
    queries, entries = _operands(x, table, settings)
    found = np.empty(len(queries), np.bool_)
    _core.ain(settings, queries, entries, found)
    return found


def join(
    x: Column,
    table: Column,
    method: str = "osa",
    *,
    keep: Keep = "all",
    **options: Unpack[LookupOptions],
) -> Pairs:
    """`Index.join`, for a table that is used once. `progress` hears of the join alone.

    >>> join(["cat", "dog"], ["cot", "cat", "bird"], max_dist=1).right.tolist()
    [1, 0]
    """
    progress = options.pop("progress", None)
    index = Index(table, method, **options)
    return index.join(x, keep=keep, progress=progress)


def rerank(
    shortlist: Pairs,
    x: Column,
    table: Column,
    method: str = "osa",
    *,
    keep: Keep = "all",
    **options: Unpack[LookupOptions],
) -> Pairs:
    """Measures the pairs of a join of `x` and `table` again, under another method.

    >>> sites = ["msn.com", "gmail.com"]
    >>> shortlist = join("gml.com", sites, "sift4", keep=2)
    >>> rerank(shortlist, "gml.com", sites, "lv", keep="best").right.tolist()
    [1]
    """
    settings = read(method, options, LookupOptions)
    queries, entries = _operands(x, table, settings)
    if any(map(is_partly_masked, (shortlist.left, shortlist.right))):
        raise ValueError("the shortlist has masked positions: leave those pairs out")
    left, right = np.asarray(shortlist.left), np.asarray(shortlist.right)
    if left.ndim != 1 or left.shape != right.shape:
        raise ValueError("the shortlist's left and right must have the same length")
    for side, strings, name in ((left, queries, "x"), (right, entries, "table")):
        if side.size and side.dtype.kind not in "iu":
            raise TypeError(f"the shortlist's positions are {side.dtype}, not integers")
        if side.size and not 0 <= side.min() <= side.max() < len(strings):
            raise ValueError(
                f"the shortlist has a position outside {name}: "
                "pass the strings that were joined"
            )
    order = np.argsort(left, kind="stable")
    starts = np.searchsorted(left[order], np.arange(len(queries) + 1))
    matches = np.zeros(len(order), MATCH)
    matches["index"] = right[order]
    arguments = (settings, read_keep(keep), starts, matches, queries, entries)
    return gather(partial(_core.rerank, *arguments))
