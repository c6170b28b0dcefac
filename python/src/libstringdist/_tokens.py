"""Lists of tokens as strings. Each token becomes a word, for the library's unit=word."""

import re
from bisect import bisect_left, bisect_right
from collections import ChainMap
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from itertools import accumulate
from numbers import Number
from typing import Any

import numpy as np

# Words hold what they otherwise could not in a plane for private use, which `ignore`
# leaves alone. A pickle holds them, so their form never changes.
_PLANE = 0xF0000
_EMPTY, _INTEGER, _NEGATIVE, _OTHER = (chr(_PLANE + n) for n in range(4))
_SURROGATE, _SPACE = re.compile("[\ud800-\udfff]"), re.compile(r"\s")
_IN_PLANE = re.compile("[\U000f0000-\U000fffff]")


Ignore = Callable[[str], str]  # what `ignore` makes of a text


def _hide(character: re.Match[str]) -> str:
    return chr(_PLANE + ord(character[0]))


def _text_as_word(token: str, ignore: Ignore | None) -> str:
    """`ignore` comes first, since it makes white space, and would not see the hidden."""
    if not token:
        return _EMPTY
    token = _SURROGATE.sub(_hide, token)
    is_plain = token.isascii() and token.isalnum()
    return _SPACE.sub(_hide, ignore(token) if ignore and not is_plain else token)


def is_word(token: object) -> bool:
    """Whether the library sees the token as it is."""
    return (
        isinstance(token, str)
        and not _IN_PLANE.search(token)
        and _text_as_word(token, None) == token
    )


def _integer(token: Any) -> int | None:
    """1, 1.0 and True are one token, as they are one key of a dict."""
    if isinstance(token, Number | np.bool_):
        with suppress(ArithmeticError, ValueError):
            whole = int(token.real)  # type: ignore[union-attr]
            return whole if whole == token else None
    return None


class Vocabulary:
    """Numbers the tokens that are neither str nor integers."""

    def __init__(self, tokens: Iterable[Hashable] = ()) -> None:
        self._numbers = ChainMap({token: n for n, token in enumerate(tokens)})
        self._size = len(self._numbers.maps[0])
        self._is_closed = False

    def extended(self, is_closed: bool = False) -> "Vocabulary":
        """One that agrees with this, and leaves it as it is."""
        child = Vocabulary()
        child._numbers, child._size = self._numbers.new_child(), self._size
        child._is_closed = is_closed
        return child

    def __dask_tokenize__(self) -> object:
        return self.tokens()

    def tokens(self) -> list[Hashable]:
        return list(self._numbers)

    def _word(self, token: Any, label: str, ignore: Ignore | None) -> str:
        if isinstance(token, str) and not _IN_PLANE.search(token):
            return _text_as_word(token, ignore)
        if (whole := _integer(token)) is not None:
            return f"{_NEGATIVE if whole < 0 else _INTEGER}{abs(whole):x}"
        try:
            number = self._numbers.get(token)
        except TypeError:
            kind = type(token).__name__
            raise TypeError(
                f"{label} has a token that is not hashable: {kind}"
            ) from None
        if number is None:
            if self._is_closed:
                raise TypeError(
                    f"{label} has a token of type {type(token).__name__}, which Dask's "
                    "workers cannot number alike: use str or integers"
                )
            number = self._numbers[token] = self._size
            self._size += 1
        return f"{_OTHER}{number}"

    def spell(self, tokens: list[Any], label: str, ignore: Ignore | None) -> str:
        with suppress(TypeError):
            plain = " ".join(tokens)
            is_plain = plain.isascii() and plain.split() == tokens
            if is_plain and (not ignore or "".join(tokens).isalnum()):
                return plain
        return " ".join(self._word(token, label, ignore) for token in tokens)


NO_TOKENS = Vocabulary()  # only ever extended


def token_of(word: str, others: list[Hashable]) -> Hashable:
    """`others` are the vocabulary's tokens."""
    if word[0] == _OTHER:
        return others[int(word[1:])]
    if word[0] in (_INTEGER, _NEGATIVE):
        return int(word[1:], 16) * (1 if word[0] == _INTEGER else -1)
    return (
        "" if word == _EMPTY else _IN_PLANE.sub(lambda c: chr(ord(c[0]) - _PLANE), word)
    )


class Offsets:
    """From characters of a spelled list to positions in the list."""

    def __init__(self, spelled: str) -> None:
        sizes = [len(word) + 1 for word in spelled.split(" ")] if spelled else []
        self._starts = list(accumulate(sizes, initial=0))

    def __call__(self, start: int, end: int) -> tuple[int, int]:
        first = bisect_right(self._starts, start + 1) - 1  # at a word's end, the next
        return first, first if start == end else bisect_left(self._starts, end)
