"""Reads the strings of one call together, since lists of tokens decide its unit."""

from collections.abc import Callable, Mapping
from typing import Any

from . import _core
from ._settings import Settings
from ._shape import CorpusHandle
from ._tokens import Offsets, Vocabulary
from ._values import TokensError, column, label_of, listed, text, tokens_in

ToPositions = Callable[[int, int], tuple[int, int]]


def _fail_mixed(label: str) -> TypeError:
    return TypeError(
        f"{label} is text, but others are lists of tokens: make it a list, or pass "
        'unit="word" to split it into words'
    )


def _spell_column(
    items: _core.Strings | list[Any], settings: Settings, name: str
) -> _core.Strings:
    if isinstance(items, _core.Strings):
        if settings.only_tokens and items.count_blanks(settings)[0] < len(items):
            raise _fail_mixed(name)
        return items
    spelled = []
    for position, item in enumerate(items):
        label = label_of(name, position)
        tokens = tokens_in(item, label)
        if tokens is not None:
            item = settings.vocabulary.spell(tokens, label)
        elif (
            settings.only_tokens
            and text(item, _core.UNIT_WORD, name, position) is not None
        ):
            raise _fail_mixed(label)
        spelled.append(item)
    return column(spelled, _core.UNIT_WORD, name)


def _with_own_vocabulary(settings: Settings, is_closed: bool = False) -> Settings:
    return settings._replace(vocabulary=settings.vocabulary.extended(is_closed))


def _read(
    settings: Settings,
    named: Mapping[str, Any],
    may_infer: bool,
    is_closed: bool = False,
) -> tuple[Settings, list[_core.Strings]]:
    unit = settings.unit
    items = {name: listed(values, unit, name) for name, values in named.items()}
    try:
        if not settings.only_tokens:
            return settings, [column(each, unit, name) for name, each in items.items()]
    except TokensError:
        if unit != _core.UNIT_WORD:
            if not may_infer or "unit" in settings.keys:
                raise
            settings = settings.with_key("unit=word")._replace(only_tokens=True)
    settings = _with_own_vocabulary(settings, is_closed)
    return settings, [
        _spell_column(each, settings, name) for name, each in items.items()
    ]


def columns(
    settings: Settings, /, **named: Any
) -> tuple[Settings, list[_core.Strings]]:
    """The columns, and the settings under which they are to be compared."""
    return _read(settings, named, may_infer=True)


def later_column(
    settings: Settings, values: Any, name: str, is_closed: bool = False
) -> _core.Strings:
    """A column for settings that can no longer change.

    is_closed: other processes read columns too, so no token may get a new number.
    """
    return _read(settings, {name: values}, False, is_closed)[1][0]


def spell_each(
    unit: int, vocabulary: Vocabulary, named: Mapping[str, Any]
) -> list[Any] | None:
    """None unless one of the single strings is a list of tokens. Without a unit, a str
    beside that is a list of characters."""
    if unit not in (_core.UNIT_CODEPOINT, _core.UNIT_WORD):
        return None
    lists = {name: tokens_in(value, label_of(name)) for name, value in named.items()}
    if all(tokens is None for tokens in lists.values()):
        return None
    spelled = []
    for name, tokens in lists.items():
        if tokens is None and unit != _core.UNIT_WORD:
            plain = text(named[name], unit, name)
            tokens = None if plain is None else list(plain)
        spelled.append(
            named[name] if tokens is None else vocabulary.spell(tokens, label_of(name))
        )
    return spelled


def spell_pair(
    a: Any, b: Any, unit: int, corpus: CorpusHandle | None
) -> list[Any] | None:
    """For `distance` and `similarity`."""
    vocabulary = corpus.vocabulary.extended() if corpus else Vocabulary()
    return spell_each(unit, vocabulary, {"a": a, "b": b})


def singles(
    settings: Settings, **named: Any
) -> tuple[Settings, list[Any], list[ToPositions]]:
    """As `columns`, and for each string, what leads back to positions in it."""
    own = _with_own_vocabulary(settings)
    spelled = spell_each(settings.unit, own.vocabulary, named)
    given = list(named.values())
    if spelled is not None:
        settings = own if own.unit == _core.UNIT_WORD else own.with_key("unit=word")
    values = given if spelled is None else spelled
    return (
        settings,
        values,
        [
            (lambda start, end: (start, end)) if value is original else Offsets(value)
            for value, original in zip(values, given, strict=True)
        ],
    )
