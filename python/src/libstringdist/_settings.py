"""Turns keywords into a spec. The library reads that, and judges every value."""

import math
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Real
from typing import Any, Literal, NamedTuple, TypedDict

import numpy as np

from . import _core
from ._shape import PART_NAMES, CorpusHandle, Costs, Parts
from ._tokens import NO_TOKENS, Vocabulary
from ._typed import DATES, DIGITS, NUMBERS, Writer

Progress = Callable[[int, int], object]
_Mark = Literal["point", "comma", ".", ","]
_Order = Literal["dmy", "mdy"]


class RunOptions(TypedDict, total=False):
    threads: int | None
    progress: Progress | None


class JobOptions(RunOptions, total=False):
    max: float | None
    max_dist: float | None


class Options(JobOptions, total=False):
    """The keywords that every call takes. None leaves one at its default.

    w, weights: of a deletion, an insertion, a substitution and a transposition.
    q: the length of a q-gram.
    short: "inf" or "count", for what a string shorter than q gives.
    p, bt: Winkler's prefix factor, and the Jaro distance above which it applies.
    offset: how far the Sift methods look ahead.
    decimal: "point" or "comma", for a number such as "2.500".
    order: "dmy" or "mdy", for a date such as "3/4/1970". In `merge`, either key
        takes a pair too, for the left frame and the right one.
    max_dist, max: the bound; a distance above it is infinity.
    unit: what counts as one symbol.
    ignore: any of "form", "compat", "case", "accents", "marks", "punctuation", "space"
        and "order"; "style" is short for compat, case, marks and punctuation.
    normalized: if true, the distance is 1 less the similarity, and lookups rank by it.
    corpus: a `Corpus`, for tfidf.
    costs: "qwerty", "ocr", a `Costs`, or the mapping that it takes.
    tokens, matcher, match_value, run_value, crossing_cost, combine: the parts of
        sift4_general, each the name of a built-in one or a function. The functions are
        tokens(text), matcher(x, y), match_value(x, y), run_value(run),
        crossing_cost(i, j) and combine(total, crossings). A call with a function runs on
        one thread.
    threads: 0, the default, takes the usable CPUs when the job is worth it.
    progress: called with (done, total) about every 50 ms. Only their ratio has a meaning.
        An exception stops the job, and reaches the caller.
    """

    w: Sequence[float] | str | None
    weights: Sequence[float] | str | None
    q: int | None
    short: Literal["inf", "count"] | None
    p: float | None
    bt: float | None
    offset: int | None
    decimal: _Mark | tuple[_Mark, _Mark] | None
    order: _Order | tuple[_Order, _Order] | None
    unit: Literal["codepoint", "byte", "grapheme", "word", "int32"] | None
    ignore: str | Iterable[str] | None
    normalized: bool | Literal["yes", "no"] | None
    corpus: CorpusHandle | None
    costs: str | Costs | Mapping[tuple[Any, Any], float] | None
    tokens: str | Callable[[Any], Iterable[str | bytes]] | None
    matcher: str | Callable[[Any, Any], object] | None
    match_value: str | Callable[[Any, Any], float] | None
    run_value: str | Callable[[float], float] | None
    crossing_cost: str | Callable[[int, int], float] | None
    combine: Callable[[float, float], float] | None


class BoundOptions(JobOptions, total=False):
    min_similarity: float | None


class QueryOptions(BoundOptions, total=False):
    """The keywords of an index's queries. A bound replaces both of the index's own.

    min_similarity: a bound from 0 to 1.
    match_missing: whether a missing query matches a missing entry. It does unless this
        or the index says otherwise, and a join then warns of the pairs that it makes.
    exclude_self: for a table that is looked up in itself: x[i] does not get table[i].

    The others are as in `Options`.
    """

    match_missing: bool | None
    exclude_self: bool | None


class SearchOptions(Options, BoundOptions, total=False):
    """For searches and data frames: the keywords of `Options`, and `min_similarity`."""


class LookupOptions(SearchOptions, QueryOptions, total=False):
    """The keywords of lookups: those of `Options` and of `QueryOptions`."""


class Method(NamedTuple):
    """An entry of the library's registry, with the keys that its specs may have."""

    name: str
    description: str
    keys: tuple[str, ...]


def methods() -> dict[str, Method]:
    """Every method, by name.

    >>> "p" in methods()["jw"].keys
    True
    """
    return {
        name: Method(name, text, tuple(keys)) for name, text, keys in _core.methods()
    }


def _with_key(spec: str, item: str) -> str:
    """Appended, since `Index.spec` shows the keywords as they were given."""
    return f"{spec}{',' if ':' in spec else ':'}{item}"


class Settings(NamedTuple):
    """Checked options. The binding reads the tuple in this order."""

    spec: str
    threads: int = 0
    progress: Progress | None = None
    min_similarity: float = math.nan
    match_missing: bool | None = None  # None: true, but nobody chose so
    costs: Costs | None = None
    parts: Parts | None = None
    corpus: CorpusHandle | None = None
    exclude_self: bool = False
    vocabulary: Vocabulary = NO_TOKENS
    only_tokens: bool = False  # lists of tokens chose the unit, so text would be a slip
    optional: bool = False  # in a column of records, a blank stops no match

    def key(self, name: str) -> str:
        """Its value, or "" if it is not set."""
        return _core.get_key(self.spec, name)

    def with_key(self, item: str) -> "Settings":
        return self._replace(spec=_with_key(self.spec, item))

    def with_keyword(self, keyword: str, value: object) -> "Settings":
        return self._replace(spec=_with_keyword(self.spec, keyword, value))

    def takes(self, key: str) -> bool:
        return key in methods()[self.method_name].keys

    def for_tables(self, shared: "Settings") -> "Settings":
        """With the library's defaults for a column, and what it takes from `shared`."""
        spec, min_similarity = _core.for_tables(self, shared)
        return self._replace(spec=spec, min_similarity=min_similarity).with_parts(
            self.parts.functions if self.parts else {}
        )

    def with_parts(self, functions: Mapping[str, Callable[..., Any]]) -> "Settings":
        return self._replace(parts=Parts(functions, self.unit)) if functions else self

    @property
    def method_name(self) -> str:
        return _core.describe(self)[3]

    @property
    def lacks_corpus(self) -> bool:
        reads = _core.describe(self)[2]
        return bool(reads & _core.READS_CORPUS) and self.corpus is None

    @property
    def writer(self) -> Writer | None:
        """None if the method compares its strings as text."""
        reads = _core.describe(self)[2]
        if reads & _core.READS_DECIMAL:
            return NUMBERS
        if reads & _core.READS_ORDER:
            return DATES
        return DIGITS if reads & _core.READS_VALUES else None

    @property
    def unit(self) -> int:
        return _core.describe(self)[0]

    @property
    def max_dist(self) -> float:
        return _core.describe(self)[1]

    @property
    def is_bounded(self) -> bool:
        return not (math.isnan(self.max_dist) and math.isnan(self.min_similarity))


_KEYS = {"max_dist": "max", "weights": "w"}
SIDED_KEYS = ("decimal", "order")  # which may have a value for each side
_NAMED = {"short", "unit", "ignore", *SIDED_KEYS, *PART_NAMES}
_SEPARATORS = {"w": "/", "ignore": "+"} | dict.fromkeys(SIDED_KEYS, "/")
_MARKS = {".": "point", ",": "comma"}  # as pandas spells them


def read_number(keyword: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{keyword} takes a number, not {type(value).__name__}")
    try:
        number = float(value)
    except OverflowError:
        raise ValueError(f"{keyword} is too large for a float") from None
    if math.isnan(number):
        raise ValueError(f"{keyword} is NaN: give a number, or None")
    return number


def read_flag(keyword: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{keyword} takes True or False, not {type(value).__name__}")
    return bool(value)


def _word(keyword: str, value: object) -> str:
    if not isinstance(value, str):
        if keyword == "normalized":
            return "yes" if read_flag(keyword, value) else "no"
        if keyword in _NAMED:
            raise TypeError(f"{keyword} takes a name, not {type(value).__name__}")
        return repr(read_number(keyword, value)).removesuffix(".0")
    if keyword == "decimal":
        value = _MARKS.get(value, value)
    if "," in value:
        hint = _SEPARATORS.get(_KEYS.get(keyword, keyword))
        advice = f": join the values with {hint!r}" if hint else ""
        raise ValueError(f"{keyword}={value!r} must not hold a comma{advice}")
    return value


def _with_keyword(spec: str, keyword: str, value: object) -> str:
    key = _KEYS.get(keyword, keyword)
    if key == "w" and isinstance(value, Mapping | set | frozenset | bytes):
        raise TypeError(f"{keyword} takes up to four numbers in order")
    if key in SIDED_KEYS and isinstance(value, set | frozenset):
        raise TypeError(f"{keyword} takes a name, or a pair of them: (left, right)")
    if (
        key in _SEPARATORS
        and isinstance(value, Iterable)
        and not isinstance(value, str | Mapping)
    ):
        text = _SEPARATORS[key].join(_word(keyword, each) for each in value)
        if not text:
            return spec
    else:
        text = _word(keyword, value)
    return _with_key(spec, f"{key}={text}")


def _threads(value: Any) -> int:
    threads = operator.index(value)
    if not 0 <= threads <= _core.MAX_THREADS:
        raise ValueError(
            f"threads must be from 0 (every usable CPU) to {_core.MAX_THREADS}, "
            f"not {threads}"
        )
    return threads


def _progress(value: Any) -> Any:
    if not callable(value):
        raise TypeError("progress takes a function of (done, total)")
    return value


def _corpus(value: Any) -> CorpusHandle:
    if not isinstance(value, CorpusHandle):
        raise TypeError(
            f"corpus takes a Corpus, not {type(value).__name__}: pass Corpus(strings)"
        )
    return value


def _under_corpus(settings: Settings, corpus: CorpusHandle) -> Settings:
    """Takes from the corpus the keys that make its terms, unless they are given."""
    only_tokens = corpus.only_tokens and not settings.key("unit")
    for key in ("q", "unit", "ignore"):
        if (its := _core.get_key(corpus.spec, key)) and not settings.key(key):
            settings = settings.with_key(f"{key}={its}")
    return settings._replace(vocabulary=corpus.vocabulary, only_tokens=only_tokens)


_FIELDS: dict[str, Callable[[Any], object]] = {
    "threads": _threads,
    "progress": _progress,
    "min_similarity": lambda value: read_number("min_similarity", value),
    "match_missing": bool,
    "exclude_self": bool,
    "corpus": _corpus,
}


def read(method: str, options: Mapping[str, Any], kind: Any = Options) -> Settings:
    """`kind` is the TypedDict that lists the keywords allowed."""
    if not isinstance(method, str):
        raise TypeError(
            f"method takes a spec such as 'osa', not {type(method).__name__}"
        )
    fields: dict[str, Any] = {}
    functions: dict[str, Callable[..., Any]] = {}
    for keyword, value in options.items():
        if keyword not in kind.__optional_keys__:
            valid = ", ".join(sorted(kind.__optional_keys__))
            raise TypeError(f"unexpected keyword {keyword!r}; valid options: {valid}")
        if value is None:
            continue
        if keyword in _FIELDS:
            fields[keyword] = _FIELDS[keyword](value)
        elif keyword == "costs" and not isinstance(value, str):
            fields[keyword] = value if isinstance(value, Costs) else Costs(value)
        elif keyword in PART_NAMES and callable(value):
            functions[keyword] = value
        elif keyword == "combine":
            raise TypeError("combine takes a function of (total, crossings)")
        else:
            method = _with_keyword(method, keyword, value)
    settings = Settings(method, **fields)
    if settings.corpus and Settings(method).lacks_corpus:
        settings = _under_corpus(settings, settings.corpus)
    settings = settings.with_parts(functions)
    _core.describe(settings)
    return settings
