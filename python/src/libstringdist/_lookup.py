"""Lookups in a table that is used once."""

from functools import partial
from typing import Literal, Unpack, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._advice import check_bounds, check_keep, check_values
from ._index import Index
from ._operands import columns
from ._pairs import (
    MATCH,
    Distances,
    Indices,
    Keep,
    Pairs,
    gather,
    own_positions,
    read_keep,
)
from ._settings import LookupOptions, Settings, read
from ._values import Column, Packed, is_partly_masked


def _operands(
    x: Column, table: Column, method: str, options: LookupOptions
) -> tuple[Settings, _core.Strings, _core.Strings]:
    settings = read(method, options, LookupOptions)
    check_bounds(settings)
    if x is table:  # perhaps an iterator
        settings, (entries,) = columns(settings, table=table)
        queries = entries
    else:
        settings, (queries, entries) = columns(settings, x=x, table=table)
        check_values(settings, queries, "x")
    check_values(settings, entries, "table")
    return settings, queries, entries


def _index_of(entries: _core.Strings, settings: Settings) -> Index:
    """`progress` is left to the queries."""
    return Index._of_packed(Packed.of(entries), settings._replace(progress=None))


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
    direct = _core.amatch_lists(x, table, method, options, return_distance)
    if direct is not None:
        return direct
    settings, queries, entries = _operands(x, table, method, options)
    if settings.exclude_self:
        found = _index_of(entries, settings)._best(queries, settings)
        return found if return_distance else found[0]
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
    if (direct := _core.ain_lists(x, table, method, options, False)) is not None:
        return direct
    settings, queries, entries = _operands(x, table, method, options)
    if settings.exclude_self:
        return _index_of(entries, settings)._best(queries, settings)[0] >= 0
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
    settings, queries, entries = _operands(x, table, method, options)
    check_keep(keep, settings)
    index = _index_of(entries, settings)
    index._check_blanks(queries, settings)
    return index._pairs(queries, keep, settings)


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
    settings, queries, entries = _operands(x, table, method, options)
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
    excluded = own_positions(queries, len(entries)) if settings.exclude_self else None
    arguments = (settings, read_keep(keep), excluded, starts, matches, queries, entries)
    return gather(partial(_core.rerank, *arguments))
