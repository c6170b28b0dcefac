"""What travels through a Dask graph: pieces of a column, and a table."""

import importlib.metadata
import math
import operator
import re
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

import dask.array as da
from dask.base import tokenize
from dask.delayed import Delayed
from dask.highlevelgraph import HighLevelGraph

from . import _core
from ._advice import check_values
from ._corpus import Corpus
from ._index import Index
from ._operands import later_column
from ._pairs import check_same_table
from ._problems import warn
from ._settings import Settings
from ._values import Packed

Key = str | tuple[str | int, ...]

_DASK_VERSION = importlib.metadata.version("dask")

# Dask has no way to ask whether a collection keeps its order. These are the inner tasks
# of its shuffles: on disk, between workers, in tasks and by broadcast. They show in
# whatever is made of one, and are gone once it is persisted.
_SHUFFLING = re.compile(
    r"(z?partd|shuffle-barrier|split-\w*shuffle|shuffle-split|inter-broadcastjoin)-"
)


def comes_from_shuffle(tasks: Iterable[Key]) -> bool:
    names = {key[0] if isinstance(key, tuple) else key for key in tasks}
    return any(_SHUFFLING.match(str(name)) for name in names)


class Table:
    """Travels as text. The first task on a worker that needs the index, or the corpus,
    builds it, and it lives for as long as the worker holds the table."""

    def __init__(self, packed: Packed, settings: Settings) -> None:
        self.packed = packed
        self.settings = settings
        self._index: Index | None = None
        self._corpus: Corpus | None = None
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return Table, (self.packed, self.settings)

    def __sizeof__(self) -> int:
        return self.packed.nbytes

    def index(self) -> Index:
        with self._lock:
            if self._index is None:
                self._index = Index._of_packed(self.packed, self.settings)
            return self._index

    def as_corpus(self) -> Settings:
        """The settings, in which these strings are the corpus if one is lacking."""
        with self._lock:
            if self._corpus is None and self.settings.lacks_corpus:
                self._corpus = Corpus._of_packed(self.packed, self.settings)
        return self.settings._replace(corpus=self._corpus or self.settings.corpus)


def read_strings(
    settings: Settings, values: Any, name: str, is_lookup: bool
) -> _core.Strings:
    strings = later_column(settings, values, name, is_closed=True)
    if is_lookup:
        check_values(settings, strings, name)
    return strings


def _read_piece(settings: Settings, is_lookup: bool, name: str, values: Any) -> Packed:
    return Packed.of(read_strings(settings, values, name, is_lookup))


def check_decimal(settings: Settings, lazy: Any, name: str) -> None:
    """One machine warns if a column contradicts the default. No task sees all of it."""
    is_typed = getattr(getattr(lazy, "dtype", None), "kind", "O") in "iuf"
    if not is_typed and settings.takes("decimal") and not settings.key("decimal"):
        warn(
            f"{name} is read in partitions, so its other values cannot show whether "
            "'2.500' has a decimal point: set decimal=point or decimal=comma"
        )


def _assemble(settings: Settings, pieces: list[Packed], queries: list[int]) -> Table:
    if queries:
        check_same_table(sum(queries), sum(map(len, pieces)))
    return Table(Packed.end_to_end(pieces), settings)


@dataclass(frozen=True)
class Pieces:
    """A column in a graph. A count is NaN where Dask does not know it yet."""

    keys: list[Key]
    counts: tuple[float, ...]
    is_shuffled: bool = False

    @property
    def counts_are_known(self) -> bool:
        return not any(map(math.isnan, self.counts))


class Graph:
    """Collects tasks. A key follows from the work, so equal work is shared."""

    def __init__(self, settings: Settings, chunks: int, is_lookup: bool) -> None:
        if operator.index(chunks) < 1:
            raise ValueError(f"chunks must be 1 or more, not {chunks}")
        self.settings, self.chunks, self._is_lookup = settings, chunks, is_lookup
        self.tasks: dict[Any, Any] = {}

    def layer(
        self, label: str, tasks: dict[tuple[int, ...], Any], *identity: object
    ) -> tuple[str, list[Key]]:
        """Adds a task for each block number. `identity` determines all of them."""
        name = f"{label}-{tokenize(tuple(self.settings), *identity)}"
        named: dict[Key, Any] = {(name, *at): task for at, task in tasks.items()}
        self.tasks.update(named)
        return name, list(named)

    def split_in_order(self, values: Any, name: str) -> Pieces:
        """As `split`, for a column that the result has positions in."""
        pieces = self.split(values, name)
        if pieces.is_shuffled:
            raise ValueError(
                f"{name} comes from a shuffle, such as a merge or a sort, so Dask may "
                "order it differently in each compute, and positions in it mean "
                "nothing: persist() its frame first, and use the persisted one throughout"
            )
        return pieces

    def split(self, values: Any, name: str) -> Pieces:
        """A Dask collection keeps its partitions; anything else is cut into chunks."""
        if hasattr(values, "__dask_graph__"):
            return self._split_lazy(values, name)
        strings = read_strings(self.settings, values, name, self._is_lookup)
        starts = range(0, max(len(strings), 1), self.chunks)
        pieces = [Packed.of(strings.slice(at, at + self.chunks)) for at in starts]
        tasks: dict[Any, Any] = {(i,): piece for i, piece in enumerate(pieces)}
        _, keys = self.layer("strings", tasks, [(p.data, p.sizes) for p in pieces])
        return Pieces(keys, tuple(map(len, pieces)))

    def _split_lazy(self, values: Any, name: str) -> Pieces:
        if getattr(values, "ndim", 1) != 1 or not hasattr(values, "to_delayed"):
            raise TypeError(
                f"{name} must be a Dask series, bag or one-dimensional array"
            )
        if self._is_lookup:
            check_decimal(self.settings, values, name)
        parts = list(values.to_delayed())
        sources: dict[Any, Any] = {}
        for graph in {id(part.dask): part.dask for part in parts}.values():
            sources.update(graph)
        self.tasks.update(sources)
        read = partial(
            _read_piece, self.settings._replace(corpus=None), self._is_lookup
        )
        tasks: dict[Any, Any] = {
            (i,): (partial(read, f"{name}.partitions[{i}]"), part.key)
            for i, part in enumerate(parts)
        }
        _, keys = self.layer(
            "strings", tasks, name, self._is_lookup, [part.key for part in parts]
        )
        known = isinstance(values, da.Array)
        counts = values.chunks[0] if known else (math.nan,) * len(keys)
        return Pieces(keys, counts, comes_from_shuffle(sources))

    def counted(self, pieces: Pieces) -> Pieces:
        """Reads the input now, if that is the only way to learn its length."""
        if pieces.counts_are_known:
            return pieces
        tasks: dict[Any, Any] = {(0,): (tuple, [(len, key) for key in pieces.keys])}
        _, keys = self.layer("count", tasks, pieces.keys)
        return Pieces(pieces.keys, self.delayed(keys)[0].compute())

    def offsets(self, pieces: Pieces) -> list[Any]:
        """For each piece, the position of its first string, or the key of that."""
        offsets: list[Any] = [0]
        for key, count in zip(pieces.keys[:-1], pieces.counts, strict=False):
            if pieces.counts_are_known:
                offsets.append(offsets[-1] + count)
                continue
            following = f"offset-{tokenize(offsets[-1], key)}"
            self.tasks[following] = (operator.add, offsets[-1], (len, key))
            offsets.append(following)
        return offsets

    def table(self, pieces: Pieces, queries: Pieces | None = None) -> Key:
        """One key, which a worker fetches once, and which outlives any worker's loss.

        Under exclude_self, the `queries` must be as many, which may show only later.
        """
        counts = []
        if queries and self.settings.exclude_self:
            if queries.counts_are_known and pieces.counts_are_known:
                check_same_table(sum(queries.counts), sum(pieces.counts))
            else:
                counts = [(len, key) for key in queries.keys]
        task = (partial(_assemble, self.settings), pieces.keys, counts)
        return self.layer("table", {(0,): task}, pieces.keys, counts)[1][0]

    def _finished(self, name: str) -> Any:
        return HighLevelGraph.from_collections(name, self.tasks, dependencies=())

    def delayed(self, keys: list[Any]) -> list[Any]:
        make: Callable[..., Any] = Delayed
        name = keys[0][0]
        graph = self._finished(name)
        return [make(key, graph, layer=name) for key in keys]

    def for_every_partition(self, key: Key) -> Any:
        """An argument of `map_partitions` that stands for the key's value."""
        (delayed,) = self.delayed([key])
        if not _DASK_VERSION.startswith("2025."):
            return delayed
        # That year's first releases would pass a Delayed on without computing it.
        from dask.dataframe.dask_expr._expr import _DelayedExpr

        wrap: Callable[..., Any] = _DelayedExpr
        return wrap(delayed)

    def array(self, name: str, chunks: tuple[Any, ...], dtype: Any) -> da.Array:
        make: Callable[..., da.Array] = da.Array
        return make(self._finished(name), name, chunks, dtype)
