"""Reads options for the calls that go straight to the binding. That remembers what
these functions say, so each runs once for options that cannot change."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from . import _core
from ._advice import has_odd_bounds
from ._settings import LookupOptions, Options, Settings, read
from ._shape import CorpusHandle, Costs

# These ask of two symbols only whether they are equal, so any numbers will do for tokens.
_BY_EQUALITY = {
    *("hamming", "lcs", "lv", "osa", "dl", "jw", "jaro_winkler"),
    *("qgram", "jaccard", "cosine", "dice", "overlap"),
    *("sift3", "sift4", "sift4_simple", "partial_ratio", "smith_waterman"),
}
_UNREAD = Settings("osa")


class Prepared(NamedTuple):
    settings: Settings
    lasts: bool  # the options cannot change
    needs_python: bool  # even for lists of text
    numbers_tokens: bool


def _is_immutable(value: object) -> bool:
    items = value if type(value) is tuple else (value,)
    return isinstance(value, CorpusHandle) or all(
        type(item) in (str, int, float, bool, type(None), Costs) for item in items
    )


def _lasts(method: str, options: Mapping[str, object]) -> bool:
    return all(map(_is_immutable, (method, *options.values())))


def takes_plain_text(settings: Settings) -> bool:
    """Whether a str goes to the library as it is, and no Python is called back."""
    is_special = settings.writer or settings.only_tokens or settings.parts
    return not is_special and settings.unit != _core.UNIT_INT32


def _prepared(settings: Settings, lasts: bool) -> Prepared:
    numbers_tokens = (
        lasts
        and settings.method_name in _BY_EQUALITY
        and settings.key("unit") in ("", "word")
        and not settings.key("ignore")
        and not (settings.costs or (settings.takes("costs") and settings.key("costs")))
    )
    return Prepared(settings, lasts, False, numbers_tokens)


def _pair_reader(name: str) -> Callable[..., tuple[object, object, Prepared]]:
    def reader(
        a: object, b: object, method: str = "osa", **options: object
    ) -> tuple[object, object, Prepared]:
        return a, b, _prepared(read(method, options), _lasts(method, options))

    reader.__qualname__ = name  # for Python's own messages
    return reader


read_pair = _pair_reader("distance() or similarity")
read_script = _pair_reader("edit_script")


def read_opcodes(
    source: object, target: object, method: str = "osa", **options: object
) -> tuple[object, object, Prepared]:
    return source, target, _prepared(read(method, options), _lasts(method, options))


read_opcodes.__qualname__ = "opcodes"


def _read_for_lists(
    method: str, options: Mapping[str, object], kind: object
) -> Prepared:
    if not _lasts(method, options):  # reading may use up an iterator
        return Prepared(_UNREAD, False, True, False)
    settings = read(method, options, kind)
    is_plain = takes_plain_text(settings) and not settings.exclude_self
    return _prepared(settings, True)._replace(needs_python=not is_plain)


def read_bulk(method: str, options: Mapping[str, object]) -> Prepared:
    return _read_for_lists(method, options, Options)


def read_lookup(method: str, options: Mapping[str, object]) -> Prepared:
    found = _read_for_lists(method, options, LookupOptions)
    return found._replace(
        needs_python=found.needs_python or has_odd_bounds(found.settings)
    )
