"""A table that is prepared for many lookups."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import Any, Literal, NamedTuple, Unpack, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._advice import (
    Blanks,
    check_blanks,
    check_bounds,
    check_groups,
    check_keep,
    check_values,
)
from ._direct import takes_plain_text
from ._operands import columns, later_column
from ._pairs import (
    Distances,
    Indices,
    Keep,
    Pairs,
    Receiver,
    gather,
    own_positions,
    pairs_of,
    read_keep,
)
from ._settings import LookupOptions, QueryOptions, Settings, read
from ._tokens import Vocabulary
from ._typed import typed_text
from ._values import Column, Packed, Value, check_format, column, text

PICKLE_VERSION = 1


class Match(NamedTuple):
    """An entry's position in the table, and its distance from the query."""

    index: int  # type: ignore[assignment]
    distance: float


class Index:
    """A table prepared for lookups, whose answers are those of comparing every entry.

    The bounds given here are the default for queries, and the ones that the index is
    tuned for. Without any, there is no bound. `threads` is the default for queries too;
    `progress` hears of the build alone.

    An index keeps its own copy of the table, never changes, and may be shared between
    threads. Its pickle holds the table and the options, and loading builds it again.

    >>> index = Index(["receive", "deceive", "recipe"], max_dist=2)
    >>> index.best("recieve")
    Match(index=0, distance=1.0)
    >>> [match.index for match in index.within("recieve")]
    [0, 1, 2]
    """

    def __init__(
        self, table: Column, method: str = "osa", **options: Unpack[LookupOptions]
    ) -> None:
        settings = read(method, options, LookupOptions)
        if settings.exclude_self:
            raise TypeError("exclude_self is for a query, such as join(table, ...)")
        check_bounds(settings)
        settings, (entries,) = columns(settings, table=table)
        check_values(settings, entries, "table")
        self._build(entries, Packed.of(entries), settings)

    @classmethod
    def _of_packed(cls, table: Packed, settings: Settings) -> "Index":
        index = cls.__new__(cls)
        index._build(table.view(), table, settings)
        return index

    def _build(self, entries: _core.Strings, table: Packed, settings: Settings) -> None:
        self._handle = _core.index_new(settings, entries)
        self._table = table
        self._settings = settings._replace(progress=None)
        self._unit, self._writer = settings.unit, settings.writer
        self._is_bounded = settings.is_bounded
        self._takes_str = takes_plain_text(settings)

    def __len__(self) -> int:
        return len(self._table)

    def __repr__(self) -> str:
        return f"<Index of {len(self)} strings, {self.spec!r}>"

    @property
    def spec(self) -> str:
        """The method, with the keywords that a spec can hold."""
        return self._settings.spec

    @property
    def nbytes(self) -> int:
        """The memory held, the copy of the table included."""
        return _core.index_memory(self._handle) + self._table.nbytes

    def __getstate__(self) -> dict[str, Any]:
        settings = self._settings
        return {
            "version": PICKLE_VERSION,
            "spec": settings.spec,
            "threads": settings.threads,
            "min_similarity": settings.min_similarity,
            "match_missing": settings.match_missing is not False,
            "match_missing_was_given": settings.match_missing is not None,
            **self._table.stored(),
            "costs": settings.costs,
            "parts": settings.parts.functions if settings.parts else None,
            "corpus": settings.corpus,
            "tokens": settings.vocabulary.tokens(),
            "only_tokens": settings.only_tokens,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_format("Index", state, PICKLE_VERSION)
        table = Packed.restored(state)
        was_given = state.get("match_missing_was_given", not state["match_missing"])
        settings = Settings(
            state["spec"],
            threads=state["threads"],
            min_similarity=state["min_similarity"],
            match_missing=state["match_missing"] if was_given else None,
            costs=state.get("costs"),
            corpus=state.get("corpus"),
            vocabulary=Vocabulary(state.get("tokens", ())),
            only_tokens=state.get("only_tokens", False),
        )
        self._build(table.view(), table, settings.with_parts(state.get("parts") or {}))

    def _query(self, options: Mapping[str, object]) -> Settings:
        """The library takes only what `QueryOptions` lists from these."""
        if not options:
            return self._settings
        asked = read("osa", options, QueryOptions)
        check_bounds(self._settings, asked)
        if asked.match_missing is None:
            asked = asked._replace(match_missing=self._settings.match_missing)
        if self._settings.parts:  # Python's functions run on the caller's thread
            return asked._replace(threads=1)
        inherits = options.get("threads") is None
        return asked._replace(threads=self._settings.threads) if inherits else asked

    @cached_property
    def _blanks(self) -> Blanks:
        return self._table.view().count_blanks(self._settings)

    def _check_keep(self, keep: Keep, query: Settings) -> None:
        if not self._is_bounded:
            check_keep(keep, query)

    def _check_blanks(self, x: _core.Strings | None, query: Settings) -> None:
        if query.match_missing:
            return
        queries = None if x is None else x.count_blanks(self._settings)
        if queries != (0, 0):
            check_blanks(query.match_missing, queries, self._blanks)

    def _join_query(
        self, x: _core.Strings | None, keep: Keep, options: QueryOptions
    ) -> Settings:
        query = self._query(options)
        self._check_keep(keep, query)
        self._check_blanks(x, query)
        return query

    def _join(
        self,
        x: _core.Strings | None,
        keep: Keep,
        query: Settings,
        receive: Receiver,
        first_row: int | None = None,
    ) -> None:
        excluded = (
            own_positions(x, len(self), first_row) if query.exclude_self else None
        )
        _core.index_join(query, self._handle, read_keep(keep), excluded, x, receive)

    def _pairs(
        self,
        x: _core.Strings | None,
        keep: Keep,
        query: Settings,
        first_row: int | None = None,
    ) -> Pairs:
        return gather(partial(self._join, x, keep, query, first_row=first_row))

    def _column(self, x: Column, name: str = "x") -> _core.Strings:
        queries = later_column(self._settings, x, name)
        check_values(self._settings, queries, name)
        return queries

    def _best(
        self, x: _core.Strings, query: Settings, first_row: int | None = None
    ) -> tuple[Indices, Distances]:
        if not (self._is_bounded or query.is_bounded):
            query = query.with_key("max=0")
        found = self._pairs(x, "best", query, first_row)
        indices, distances = np.full(len(x), -1, np.intp), np.full(len(x), math.inf)
        indices[found.left], distances[found.left] = found.right, found.distance
        return indices, distances

    def _matches(self, query: Value, keep: Keep, options: QueryOptions) -> list[Match]:
        if type(query) is str and self._takes_str and not options:
            if not self._is_bounded:
                check_keep(keep, self._settings)
            return _core.index_matches(None, self._handle, read_keep(keep), query)
        if self._writer:
            query = typed_text(query, self._writer, "query")
        if self._writer or self._unit == _core.UNIT_WORD:
            x = self._column([query], "query")
        else:
            x = column([text(query, self._unit, "query")], self._unit, "query")
        asked = self._query(options)
        self._check_keep(keep, asked)
        if asked.exclude_self:
            found = self._pairs(x, keep, asked)
            return list(map(Match, found.right.tolist(), found.distance.tolist()))
        return _core.index_matches(asked, self._handle, read_keep(keep), x)

    def best(self, query: Value, **options: Unpack[QueryOptions]) -> Match | None:
        """The closest entry within the bounds, and the first one among ties."""
        found = self._matches(query, "best", options)
        return found[0] if found else None

    def ties(self, query: Value, **options: Unpack[QueryOptions]) -> list[Match]:
        """All the entries that tie for the closest, by position."""
        return self._matches(query, "ties", options)

    def nearest(
        self, query: Value, k: int, **options: Unpack[QueryOptions]
    ) -> list[Match]:
        """The `k` closest entries within the bounds, by distance and then position."""
        return self._matches(query, k, options)

    def within(self, query: Value, **options: Unpack[QueryOptions]) -> list[Match]:
        """All the entries within the bounds, by distance and then position."""
        return self._matches(query, "all", options)

    @overload
    def amatch(
        self,
        x: Column,
        *,
        return_distance: Literal[False] = ...,
        **options: Unpack[QueryOptions],
    ) -> Indices: ...
    @overload
    def amatch(
        self,
        x: Column,
        *,
        return_distance: Literal[True],
        **options: Unpack[QueryOptions],
    ) -> tuple[Indices, Distances]: ...
    def amatch(
        self,
        x: Column,
        *,
        return_distance: bool = False,
        **options: Unpack[QueryOptions],
    ) -> Indices | tuple[Indices, Distances]:
        """What `libstringdist.amatch` gives, so with no bound at all the bound is 0."""
        query = self._query(options)
        found = self._best(self._column(x), query)
        return found if return_distance else found[0]

    def ain(self, x: Column, **options: Unpack[QueryOptions]) -> NDArray[np.bool_]:
        """For each query, whether `amatch` would find an entry."""
        return self.amatch(x, **options) >= 0

    def join(
        self, x: Column, *, keep: Keep = "all", **options: Unpack[QueryOptions]
    ) -> Pairs:
        """The pairs of a query and an entry within the bounds.

        `keep` says which a query gets: "all", the "best", the "ties" for the best, or
        a number of nearest ones.
        """
        queries = self._column(x)
        return self._pairs(queries, keep, self._join_query(queries, keep, options))

    def self_join(
        self, *, keep: Keep = "all", **options: Unpack[QueryOptions]
    ) -> Pairs:
        """Joins each entry with those after it, so that a pair comes once."""
        return self._pairs(None, keep, self._join_query(None, keep, options))

    def stream_join(
        self,
        receive: Callable[[Pairs], object],
        x: Column = None,
        *,
        keep: Keep = "all",
        **options: Unpack[QueryOptions],
    ) -> None:
        """Hands `receive` the pairs of `join`, or without `x` of `self_join`, in blocks.

        The result need not fit in memory. A query's pairs may lie in several blocks.
        """
        queries = None if x is None else self._column(x)
        query = self._join_query(queries, keep, options)
        self._join(queries, keep, query, lambda block: receive(pairs_of(block)))

    def groups(self, **options: Unpack[QueryOptions]) -> Indices:
        """A group number for each entry, from 0 in order of first appearance.

        Entries share a group if a chain of pairs within the bounds links them.

        >>> Index(["cat", "dog", "cot", "cod"], max_dist=1).groups().tolist()
        [0, 1, 0, 0]
        """
        query = self._query(options)
        bounds = query if query.is_bounded else self._settings
        check_groups(self._settings, bounds, self._table.view())
        self._check_blanks(None, query)
        groups = np.empty(len(self), np.intp)
        _core.index_groups(query, self._handle, groups)
        return groups
