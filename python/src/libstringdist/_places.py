"""Edit scripts, and search in a text.

A start or an end is a position in the object that was passed, whatever is ignored: it
counts characters in a str, tokens in a list, and bytes in bytes or with unit="byte".
"""

import operator
import sys
from collections.abc import Callable
from typing import Any, Literal, NamedTuple, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._advice import check_bounds
from ._operands import columns, singles, speller
from ._pairs import Distances, Indices
from ._settings import Options, SearchOptions, Settings, read
from ._tokens import Offsets, token_of
from ._values import Column, Text, decode, listed, tokens_in

_PLACE = np.dtype(
    [("start", np.intp), ("end", np.intp), ("distance", float)], align=True
)


Opcode = tuple[Literal["equal", "replace", "delete", "insert"], int, int, int, int]


class Edit(NamedTuple):
    """One step from `b` to `a`: b[b_start:b_end] becomes a[a_start:a_end].

    A transposition swaps the first and the last symbol, and replaces any between them.
    `a_position` and `b_position` count the symbols before it, as `split` gives them.
    """

    kind: Literal["delete", "insert", "substitute", "transpose"]
    a_position: int
    b_position: int
    a_start: int
    a_end: int
    b_start: int
    b_end: int
    cost: float


class Script(NamedTuple):
    """Edits from left to right, whose costs add up to the distance if that is finite."""

    distance: float
    edits: list[Edit]


class Place(NamedTuple):
    """text[start:end], and its distance from the pattern."""

    start: int
    end: int
    distance: float


class Places(NamedTuple):
    """The fields of `Place` as arrays, with a row for each pattern.

    Without a place, start and end are -1, and the distance is infinity; or NaN for a
    missing string.
    """

    start: Indices
    end: Indices
    distance: Distances


def script_of_any(settings: Settings, a: Text, b: Text) -> Script:
    """For `edit_script`, where the binding cannot read the strings by itself."""
    settings, strings, (in_a, in_b) = singles(settings, a=a, b=b)
    distance, found = _core.script_of_texts(settings, *strings)
    edits = [
        Edit._make((*edit[:3], *in_a(*edit[3:5]), *in_b(*edit[5:7]), edit[7]))
        for edit in found
    ]
    return Script(distance, edits)


def opcodes_of_any(settings: Settings, source: Text, target: Text) -> list[Opcode]:
    """The same for `opcodes`."""
    settings, strings, (old, new) = singles(settings, source=source, target=target)
    found = _core.opcodes_of_texts(settings, *strings)
    return [(code[0], *old(*code[1:3]), *new(*code[3:])) for code in found]


def split(text: Text, **options: Unpack[Options]) -> list[Any]:
    """The symbols that `unit` and `ignore` make of a string. A missing one has none.

    >>> split("Smith, JOHN", unit="word", ignore="case+punctuation+order")
    ['john', 'smith']
    """
    settings, (spelled,), _ = singles(read("osa", options), text=text)
    unit = settings.unit
    symbols = [decode(symbol, unit) for symbol in _core.split(settings, spelled)]
    if spelled is not text:
        others = settings.vocabulary.tokens()
        return [token_of(word, others) for word in symbols]
    return [symbol[0] for symbol in symbols] if unit == _core.UNIT_INT32 else symbols


def _read_search(method: str, options: SearchOptions) -> Settings:
    settings = read(method, options, SearchOptions)
    check_bounds(settings)
    return settings


def _window(window: int | None) -> int:
    if window is None:
        return 0
    if operator.index(window) < 1:
        raise ValueError(f"window must be 1 or more, or None, not {window}")
    return min(window, sys.maxsize)


def _search(
    call: Callable[[Settings, Text, Text, int], list[tuple[int, int, float]]],
    settings: Settings,
    pattern: Text,
    text: Text,
    window: int | None,
) -> list[Place]:
    settings, (pattern, text), (_, in_text) = singles(
        settings, pattern=pattern, text=text
    )
    found = call(settings, pattern, text, _window(window))
    return [Place(*in_text(start, end), distance) for start, end, distance in found]


def find(
    pattern: Text,
    text: Text,
    method: str = "osa",
    *,
    window: int | None = None,
    **options: Unpack[SearchOptions],
) -> Place | None:
    """The piece of `text` closest to `pattern`; None if there is none within the bounds.

    Among ties it is the first, and then the longest. Pieces have `window` symbols. By
    default lcs, lv and osa try every length, and other methods the pattern's.

    >>> find("colour", "the color red")
    Place(start=4, end=9, distance=1.0)
    """
    found = _search(_core.find, _read_search(method, options), pattern, text, window)
    return found[0] if found else None


def find_all(
    pattern: Text,
    text: Text,
    method: str = "osa",
    *,
    window: int | None = None,
    **options: Unpack[SearchOptions],
) -> list[Place]:
    """All the places within the bounds, from left to right and without overlaps.

    Without `max_dist` or `min_similarity` the bound is 0.

    >>> [place.start for place in find_all("color", "color, colour", max_dist=1)]
    [0, 7]
    """
    return _search(_core.find_all, _read_search(method, options), pattern, text, window)


def _count_in_tokens(
    places: NDArray[Any], texts: list[Any], settings: Settings
) -> None:
    """Turns the places in each text that is a list into positions in that list."""
    spell = speller(settings)
    for text, found in zip(texts, places.T, strict=True):
        if (tokens := tokens_in(text, "texts")) is None:
            continue
        in_text = Offsets(spell(tokens, "texts"))
        for place in found:
            if place["start"] >= 0:
                place["start"], place["end"] = in_text(place["start"], place["end"])


def find_matrix(
    patterns: Column,
    texts: Column,
    method: str = "osa",
    *,
    window: int | None = None,
    **options: Unpack[SearchOptions],
) -> Places:
    """What `find` gives for patterns[i] in texts[j], in row i and column j.

    >>> find_matrix("cat", ["a cot", "dog"], max_dist=1).start.tolist()
    [[2, -1]]
    """
    settings = _read_search(method, options)
    given = listed(texts, settings.unit, "texts")
    settled, (rows, entries) = columns(settings, patterns=patterns, texts=given)
    places = np.empty((len(rows), len(entries)), _PLACE)
    _core.find_matrix(settled, rows, entries, _window(window), places)
    if settled.vocabulary is not settings.vocabulary and isinstance(given, list):
        _count_in_tokens(places, given, settled)
    return Places(
        places["start"].copy(), places["end"].copy(), places["distance"].copy()
    )
