"""Matrices, lookups, joins and linking across a Dask cluster, with one machine's results.

Strings may be anything that `libstringdist` takes, which is cut into `chunks` strings
a task; or a Dask series, bag or one-dimensional array, which keeps its partitions.
A table is sent to each worker and indexed there once, so it must fit in a worker.

Positions count from 0 through the whole input, so an input that comes from a shuffle
must be persisted first. `threads` defaults to 1, since Dask runs a task on each core.

Partitions change no result. Under tfidf the corpus is the whole table. Each number or
date is read by itself, so an ambiguous one needs `decimal` or `order`.

Lists of tokens need unit="word", and may hold only str and integers. Dask turns a series
of lists or of Decimal objects into text, unless its setting dataframe.convert-string is
off. A bag keeps them as they are.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, Literal, Unpack, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

try:
    import dask.array as da
    import dask.dataframe as dd
    import pandas as pd  # type: ignore[import-untyped]
except ImportError as error:
    raise ImportError(
        "libstringdist.dask needs Dask: install libstringdist with its extra, [dask]"
    ) from error

from ._advice import check_bounds, check_keep
from ._bulk import fill_matrix, warn_of_method_as_b
from ._labels import NamedColumns
from ._link_call import Kept, Question, read_job, read_kept
from ._linker import Linker
from ._linker_partitions import Parcel, PartitionLinking, sample_of
from ._pairs import MATCH, Keep, Pairs, pairs_of, read_keep
from ._partitions import Graph, Pieces, Table, check_decimal, read_strings
from ._problems import warn
from ._record_columns import On
from ._settings import LookupOptions, Options, RunOptions, Settings, read
from ._side_by_side import SUFFIXES, check_layout
from ._tables import Names
from ._values import Column, Packed

__all__ = ["ain", "amatch", "join", "link", "matrix", "self_join"]

_MATRIX_CHUNKS = 4096
_QUERY_CHUNKS = 50_000
_Fill = Callable[[Settings, Any, Any], NDArray[Any]]


def _graph(method: str, options: Mapping[str, object], kind: Any, chunks: int) -> Graph:
    if options.get("progress") is not None:
        raise TypeError("a Dask job takes no progress: use Dask's own progress bar")
    if options.get("threads") is None:
        options = {**options, "threads": 1}
    return Graph(read(method, options, kind), chunks, kind is LookupOptions)


def _lookup_graph(method: str, options: Mapping[str, object], chunks: int) -> Graph:
    graph = _graph(method, options, LookupOptions, chunks)
    check_bounds(graph.settings)
    return graph


def _fill(settings: Settings, a: Any, b: Any, **cells: Any) -> NDArray[Any]:
    """The strings have been read, so any tokens in them are spelled."""
    return fill_matrix(settings._replace(only_tokens=False), a, b, **cells)


def _tile(fill: _Fill, corpus: Table, a: Packed, b: Packed) -> NDArray[Any]:
    return fill(corpus.as_corpus(), a.view(), b.view())


def _strip(fill: _Fill, whole: Table, start: int, stop: int) -> NDArray[Any]:
    """The rows from `start` up to `stop` of a condensed matrix."""
    strings = whole.packed.view()
    later = strings.slice(start + 1, len(strings))
    block = fill(whole.as_corpus(), strings.slice(start, stop), later)
    rows, columns = block.shape
    return block[np.arange(columns) >= np.arange(rows)[:, None]]


def _strips(count: int, cells: int) -> Iterator[tuple[int, int, int]]:
    """(start, stop, pairs) for one or more runs of rows, of up to about `cells` pairs."""
    start = 0
    while True:
        left = count - start
        rows = min(max(cells // max(left, 1), 1), left)
        yield start, start + rows, rows * left - rows * (rows + 1) // 2
        start += rows
        if start >= count - 1:
            return


def matrix(
    a: Column,
    b: Column = None,
    method: str = "osa",
    *,
    dtype: DTypeLike | None = None,
    similarity: bool = False,
    chunks: int = _MATRIX_CHUNKS,
    **options: Unpack[Options],
) -> da.Array:
    """`libstringdist.matrix` as a lazy array, in blocks of `chunks` by `chunks`.

    Without `b` it is condensed, in blocks of about as many cells. A series or a bag is
    read once at the call, since the array's shape needs its length.
    """
    warn_of_method_as_b(b, method)
    graph = _graph(method, options, Options, chunks)
    fill = partial(_fill, dtype=dtype, similarity=similarity)
    cell = fill(graph.settings, [], []).dtype
    rows = graph.counted(graph.split_in_order(a, "a"))
    tasks: dict[Any, Any]
    if b is None:
        whole = graph.table(rows)
        strips = list(_strips(int(sum(rows.counts)), chunks * chunks))
        tasks = {
            (i,): (partial(_strip, fill), whole, start, stop)
            for i, (start, stop, _) in enumerate(strips)
        }
        name, _ = graph.layer("condensed", tasks, whole, chunks, cell, similarity)
        return graph.array(name, (tuple(pairs for _, _, pairs in strips),), cell)
    columns = rows if b is a else graph.counted(graph.split_in_order(b, "b"))
    # Each tile is weighed by all of b. A corpus travels once to a worker, as a table does.
    corpus = graph.table(columns if graph.settings.lacks_corpus else Pieces([], ()))
    tile = partial(_tile, fill)
    tasks = {
        (i, j): (tile, corpus, row_key, column_key)
        for i, row_key in enumerate(rows.keys)
        for j, column_key in enumerate(columns.keys)
    }
    name, _ = graph.layer("matrix", tasks, rows.keys, columns.keys, cell, similarity)
    return graph.array(name, (rows.counts, columns.counts), cell)


def _best_matches(table: Table, x: Packed, offset: int) -> NDArray[Any]:
    matches = np.empty(len(x), MATCH)
    found = table.index()._best(x.view(), table.settings, offset)
    matches["index"], matches["distance"] = found
    return matches


def _field(matches: NDArray[Any], name: str) -> NDArray[Any]:
    return np.ascontiguousarray(matches[name])


def _best_as_arrays(graph: Graph, x: Column, table: Pieces) -> tuple[Any, ...]:
    # Under exclude_self, a query's position matters whatever the result holds.
    excludes = graph.settings.exclude_self
    queries = (graph.split_in_order if excludes else graph.split)(x, "x")
    shared = graph.table(table, queries)
    if queries.is_shuffled:
        warn(
            "x comes from a shuffle, so an array need not line up with its rows in "
            "another compute: pass as_series=True, or persist() its frame first"
        )
    # Offsets make each task wait for those before it.
    offsets = graph.offsets(queries) if excludes else [0] * len(queries.keys)
    tasks: dict[Any, Any] = {
        (i,): (_best_matches, shared, key, offsets[i])
        for i, key in enumerate(queries.keys)
    }
    name, _ = graph.layer("amatch", tasks, shared, queries.keys)
    matches: Any = graph.array(name, (queries.counts,), MATCH)
    return tuple(
        matches.map_blocks(_field, field, meta=np.empty(0, MATCH[field]))
        for field in ("index", "distance")
    )


def _best_in_partition(x: Any, table: Table) -> Any:
    queries = read_strings(table.settings, x, "x", is_lookup=True)
    indices, distances = table.index()._best(queries, table.settings)
    # Dask moves a filter in front of reset_index, where the column is still the index.
    labels = x if isinstance(x, pd.Index) else x.index
    return pd.DataFrame({"match": indices, "distance": distances}, index=labels)


def _best_as_series(graph: Graph, x: Any, table: Pieces) -> tuple[Any, ...]:
    """A step in the series' own expression, so that it follows whatever Dask's
    optimizer does to the partitions of its frame."""
    if not isinstance(x, dd.Series) or isinstance(x, dd.Index):
        raise TypeError(
            f"as_series needs a Dask series for x, not {type(x).__name__}: "
            "pass a column of a Dask frame, or leave as_series out"
        )
    if graph.settings.exclude_self:
        raise ValueError(
            "with as_series a query has no position, which exclude_self needs: leave "
            "as_series out"
        )
    check_decimal(graph.settings, x, "x")
    shared = graph.for_every_partition(graph.table(table))
    series: Any = x
    found = series.map_partitions(
        _best_in_partition, shared, meta={"match": np.intp, "distance": np.float64}
    )
    return found["match"], found["distance"]


@overload
def amatch(
    x: Column,
    table: Column,
    method: str = ...,
    *,
    return_distance: Literal[False] = ...,
    as_series: Literal[False] = ...,
    chunks: int = ...,
    **options: Unpack[LookupOptions],
) -> da.Array: ...
@overload
def amatch(
    x: Column,
    table: Column,
    method: str = ...,
    *,
    return_distance: Literal[True],
    as_series: Literal[False] = ...,
    chunks: int = ...,
    **options: Unpack[LookupOptions],
) -> tuple[da.Array, da.Array]: ...
@overload
def amatch(
    x: dd.Series,
    table: Column,
    method: str = ...,
    *,
    return_distance: Literal[False] = ...,
    as_series: Literal[True],
    chunks: int = ...,
    **options: Unpack[LookupOptions],
) -> dd.Series: ...
@overload
def amatch(
    x: dd.Series,
    table: Column,
    method: str = ...,
    *,
    return_distance: Literal[True],
    as_series: Literal[True],
    chunks: int = ...,
    **options: Unpack[LookupOptions],
) -> tuple[dd.Series, dd.Series]: ...
def amatch(
    x: Column,
    table: Column,
    method: str = "osa",
    *,
    return_distance: bool = False,
    as_series: bool = False,
    chunks: int = _QUERY_CHUNKS,
    **options: Unpack[LookupOptions],
) -> Any:
    """`libstringdist.amatch` as a lazy array, with a block for each partition of `x`.

    as_series: for a Dask series `x`, gives a series with its index and partitions. Only
        that can be assigned to any frame that `x` is a column of. It does not go with
        `exclude_self`, which needs positions.

    With `return_distance`, pass both results to one `dask.compute`, so that they share
    the work.
    """
    graph = _lookup_graph(method, options, chunks)
    best = _best_as_series if as_series else _best_as_arrays
    found = best(graph, x, graph.split_in_order(table, "table"))
    return found if return_distance else found[0]


@overload
def ain(
    x: Column,
    table: Column,
    method: str = ...,
    *,
    as_series: Literal[False] = ...,
    chunks: int = ...,
    **options: Unpack[LookupOptions],
) -> da.Array: ...
@overload
def ain(
    x: dd.Series,
    table: Column,
    method: str = ...,
    *,
    as_series: Literal[True],
    chunks: int = ...,
    **options: Unpack[LookupOptions],
) -> dd.Series: ...
def ain(
    x: Column,
    table: Column,
    method: str = "osa",
    *,
    as_series: bool = False,
    chunks: int = _QUERY_CHUNKS,
    **options: Unpack[LookupOptions],
) -> Any:
    """`libstringdist.ain` as a lazy array, or with `as_series` as for `amatch`."""
    graph = _lookup_graph(method, options, chunks)
    best = _best_as_series if as_series else _best_as_arrays
    split = graph.split_in_order if graph.settings.exclude_self else graph.split
    return best(graph, x, split(table, "table"))[0] >= 0


def _frame(pairs: Pairs) -> Any:
    return pd.DataFrame(pairs._asdict())


def _joined(keep: Keep, later_only: bool, table: Table, x: Packed, offset: int) -> Any:
    index, queries = table.index(), x.view()
    index._check_blanks(queries, table.settings)
    left, right, distance = index._pairs(queries, keep, table.settings, offset)
    left += offset
    kept = right > left if later_only else slice(None)
    return _frame(Pairs(left[kept], right[kept], distance[kept]))


def _join(
    graph: Graph, x: Pieces, table: Pieces, keep: Keep, later_only: bool
) -> dd.DataFrame:
    check_keep(keep, graph.settings)
    shared, work = graph.table(table, x), partial(_joined, keep, later_only)
    tasks: dict[Any, Any] = {
        (i,): (work, shared, key, offset)
        for i, (key, offset) in enumerate(zip(x.keys, graph.offsets(x), strict=True))
    }
    _, keys = graph.layer("join", tasks, shared, x.keys, read_keep(keep), later_only)
    make: Callable[..., dd.DataFrame] = dd.from_delayed
    return make(graph.delayed(keys), meta=_frame(pairs_of(b"")), verify_meta=False)


def join(
    x: Column,
    table: Column,
    method: str = "osa",
    *,
    keep: Keep = "all",
    chunks: int = _QUERY_CHUNKS,
    **options: Unpack[LookupOptions],
) -> dd.DataFrame:
    """`libstringdist.join` as a lazy frame with the columns left, right and distance."""
    graph = _lookup_graph(method, options, chunks)
    entries = graph.split_in_order(table, "table")
    return _join(graph, graph.split_in_order(x, "x"), entries, keep, False)


def self_join(
    table: Column,
    method: str = "osa",
    *,
    chunks: int = _QUERY_CHUNKS,
    **options: Unpack[LookupOptions],
) -> dd.DataFrame:
    """`Index.self_join` as a lazy frame: each pair within the bounds, once."""
    graph = _lookup_graph(method, options, chunks)
    entries = graph.split_in_order(table, "table")
    return _join(graph, entries, entries, "all", True)


def link(
    rows: dd.DataFrame,
    linker: Linker | NamedColumns,
    how: Literal["inner", "left"] = "inner",
    *,
    min_score: float | None = None,
    keep: Kept = "best",
    left_on: On = None,
    left_block: Names = None,
    suffixes: tuple[str, str] = SUFFIXES,
    threads: int | None = None,
    **making: Any,
) -> dd.DataFrame:
    """`linker.link(rows).to_frame(how)` as a lazy frame, with the partitions of `rows`.

    linker: a `Linker`; or a right table, of which one is made at the call. That one takes
        the other keywords of `Linker`, and learns from the first rows of `rows`. If
        `rows` come from a shuffle, it learns from none.
    how: "inner" or "left". With "left", the right table's integers and booleans are
        always nullable.

    Each worker fetches the linker and opens it once for a `compute`. The graph holds a
    copy of the linker, so Dask may warn of its size. Each partition of the result numbers
    its rows from 0.
    """
    if not isinstance(rows, dd.DataFrame):
        raise TypeError(
            f"rows must be a Dask frame, not {type(rows).__name__}: make one with "
            "from_pandas(), or of a Dask series with to_frame()"
        )
    check_layout(how, suffixes)
    if how not in ("inner", "left"):
        raise ValueError(
            f"no partition knows which right rows are unmatched, so how cannot be {how!r}"
        )
    options = {"threads": threads, "progress": making.pop("progress", None)}
    graph = _graph("osa", options, RunOptions, 1)
    job = read_job(min_score, {"threads": graph.settings.threads})
    question = Question(job, read_kept(keep), review=0)
    if not isinstance(linker, Linker):
        right: Any = linker
        right = right.compute() if hasattr(right, "__dask_graph__") else right
        making |= {"left_on": left_on, "left_block": left_block, "threads": threads}
        linker, left_on, left_block = (
            Linker(right, sample_of(rows), **making),
            None,
            None,
        )
    elif making:
        raise TypeError(
            f"{next(iter(making))} is no keyword for a linker that is already made"
        )
    work = PartitionLinking(question, left_on, left_block, how, suffixes)
    frame: Any = rows
    meta, parcel = work.linked(frame._meta, linker), Parcel.of(linker)
    _, (key,) = graph.layer("linker", {(0,): parcel}, parcel.state, parcel.right)
    linked: dd.DataFrame = frame.map_partitions(
        work, graph.for_every_partition(key), meta=meta, clear_divisions=True
    )
    return linked
