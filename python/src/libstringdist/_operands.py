"""Reads the strings of one call together, since lists of tokens decide its unit."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from . import _core
from ._problems import warn
from ._settings import Settings
from ._tokens import Offsets, is_word
from ._typed import typed_column, typed_text
from ._values import TokensError, column, label_of, listed, text, tokens_in

ToPositions = Callable[[int, int], tuple[int, int]]


def _fail_mixed(label: str) -> TypeError:
    return TypeError(
        f"{label} is text, but others are lists of tokens: make it a list, or pass "
        'unit="word" to split it into words'
    )


def _after_ignore(settings: Settings, token: str) -> str:
    return b"".join(_core.split(settings, token)).decode()


def speller(settings: Settings) -> Callable[[list[Any], str], str]:
    """Spells a list of tokens, which has a label for errors."""
    ignored = settings.key("ignore")
    ignore = (
        partial(_after_ignore, Settings(f"osa:ignore={ignored}")) if ignored else None
    )
    phonetic = ("soundex", "double_metaphone", "cologne", "nysiis")
    reader = "costs" if settings.costs else settings.method_name
    if reader not in ("costs", "sift4_general", *phonetic):
        return partial(settings.vocabulary.spell, ignore=ignore)

    def spell_words(tokens: list[Any], label: str) -> str:
        for token in tokens:
            if not is_word(token):
                raise TypeError(
                    f"{label} has the token {token!r}, but under {reader} each must "
                    'be a str without white space; integers need unit="int32"'
                )
        return settings.vocabulary.spell(tokens, label, ignore)

    return spell_words


def _spell_column(
    items: _core.Strings | list[Any], settings: Settings, name: str
) -> _core.Strings:
    if isinstance(items, _core.Strings):
        if settings.only_tokens and items.count_blanks(settings)[0] < len(items):
            raise _fail_mixed(name)
        return items
    spelled, spell = [], speller(settings)
    for position, item in enumerate(items):
        label = label_of(name, position)
        tokens = tokens_in(item, label)
        if tokens is not None:
            item = spell(tokens, label)
        elif (
            settings.only_tokens
            and text(item, _core.UNIT_WORD, name, position) is not None
        ):
            raise _fail_mixed(label)
        spelled.append(item)
    return column(spelled, _core.UNIT_WORD, name)


def _for_tokens(settings: Settings, is_closed: bool = False) -> Settings:
    """With a vocabulary of their own, and by words unless they name a unit."""
    if not settings.key("unit"):
        settings = settings.with_key("unit=word")._replace(only_tokens=True)
    return settings._replace(vocabulary=settings.vocabulary.extended(is_closed))


def _may_be_words(settings: Settings) -> bool:
    return settings.key("unit") in ("", "word")


def _warn_of_rows(items: _core.Strings | list[Any], name: str) -> None:
    """Such as a database cursor gives."""
    if (
        isinstance(items, list)
        and len(items) > 1
        and all(isinstance(row, list | tuple) and len(row) == 1 for row in items)
        and any(isinstance(row[0], str) for row in items)
    ):
        warn(
            f"each string of {name} is a list of one token, which is equal to another "
            'or not: pass the strings themselves, or unit="word" if that is meant'
        )


def _read(
    settings: Settings,
    named: Iterable[tuple[str, Any]],
    may_infer: bool,
    is_closed: bool = False,
) -> tuple[Settings, list[_core.Strings]]:
    if writer := settings.writer:
        return settings, [typed_column(values, writer, name) for name, values in named]
    unit = settings.unit
    items = [(name, listed(values, unit, name)) for name, values in named]
    try:
        if not settings.only_tokens:
            return settings, [column(each, unit, name) for name, each in items]
    except TokensError:
        if not (_may_be_words(settings) if may_infer else unit == _core.UNIT_WORD):
            raise
    settings = _for_tokens(settings, is_closed)
    spelled = [_spell_column(each, settings, name) for name, each in items]
    if unit != _core.UNIT_WORD:
        for name, each in items:
            _warn_of_rows(each, name)
    return settings, spelled


def columns(
    settings: Settings, /, *labelled: tuple[str, Any], **named: Any
) -> tuple[Settings, list[_core.Strings]]:
    """The columns, and the settings under which they are to be compared."""
    return _read(settings, (*labelled, *named.items()), may_infer=True)


def later_column(
    settings: Settings, values: Any, name: str, is_closed: bool = False
) -> _core.Strings:
    """A column for settings that can no longer change.

    is_closed: other processes read columns too, so no token may get a new number.
    """
    return _read(settings, [(name, values)], False, is_closed)[1][0]


def _characters(value: Any, name: str) -> list[str] | None:
    plain = text(value, _core.UNIT_CODEPOINT, name)
    try:
        plain = plain.decode() if isinstance(plain, bytes) else plain
    except UnicodeDecodeError as error:
        raise ValueError(
            f"{label_of(name)} is not valid UTF-8 at byte {error.start}: pass a list "
            "of its bytes"
        ) from None
    return None if plain is None else list(plain)


def _spell_each(
    settings: Settings, named: dict[str, Any]
) -> tuple[Settings, list[Any]]:
    """Single strings. Without a unit, text beside a list is a list of characters."""
    lists = {name: tokens_in(value, label_of(name)) for name, value in named.items()}
    has_tokens = settings.only_tokens or any(v is not None for v in lists.values())
    if not (has_tokens and _may_be_words(settings)):
        return settings, list(named.values())
    by_words = _for_tokens(settings)
    spelled, spell = [], speller(by_words)
    for name, tokens in lists.items():
        if tokens is None and by_words.only_tokens:
            tokens = _characters(named[name], name)
            if tokens is not None and settings.only_tokens:
                raise _fail_mixed(label_of(name))
        spelled.append(named[name] if tokens is None else spell(tokens, label_of(name)))
    return by_words, spelled


def spell_pair(settings: Settings, a: Any, b: Any) -> tuple[Any, ...]:
    """For `distance` and `similarity`: the unit, and the two strings."""
    if writer := settings.writer:
        return settings.unit, typed_text(a, writer, "a"), typed_text(b, writer, "b")
    settled, spelled = _spell_each(settings, {"a": a, "b": b})
    return settings.unit if settled is settings else _core.UNIT_WORD, *spelled


def singles(
    settings: Settings, **named: Any
) -> tuple[Settings, list[Any], list[ToPositions]]:
    """As `columns`, and for each string, what leads back to positions in it."""
    settings, values = _spell_each(settings, named)
    return (
        settings,
        values,
        [
            (lambda start, end: (start, end)) if value is original else Offsets(value)
            for value, original in zip(values, named.values(), strict=True)
        ],
    )
