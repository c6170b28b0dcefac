"""What a caller adds to a method: costs, a corpus, or functions as Sift4's parts."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from . import _core
from ._tokens import Vocabulary
from ._values import column, decode, is_missing

_COST = np.dtype([("from", np.uint32), ("to", np.uint32), ("cost", float)], align=True)
PART_NAMES = (
    "tokens",
    "matcher",
    "match_value",
    "run_value",
    "crossing_cost",
    "combine",
)


def _symbol(symbol: Any) -> int:
    if isinstance(symbol, str | bytes):
        if len(symbol) != 1:
            raise ValueError(f"costs are for single symbols, not {symbol!r}")
        return ord(symbol)
    if not -(2**31) <= operator.index(symbol) < 2**32:
        raise ValueError(f"the symbol {symbol} does not fit in 32 bits")
    return operator.index(symbol) % 2**32


def _entry(pair: object, cost: object) -> tuple[int, int, float]:
    if not (isinstance(pair, tuple) and len(pair) == 2 and isinstance(cost, Real)):
        raise TypeError(
            f"costs map a pair of symbols to a number, not {pair!r} to {cost!r}"
        )
    return _symbol(pair[0]), _symbol(pair[1]), float(cost)


class Costs:
    """Substitution costs for lv and osa, prepared once for any number of calls.

    A key (x, y) is for replacing x in `b` by y from `a`, and for that direction alone.
    Symbols are characters, single bytes or integers, as they are after `ignore`. A cost
    multiplies the substitution weight, and other pairs cost 1.

    >>> from libstringdist import distance
    >>> distance("lot", "l0t", costs=Costs({("0", "o"): 0.25}))
    0.25
    """

    def __init__(self, costs: Mapping[tuple[Any, Any], float]) -> None:
        if not isinstance(costs, Mapping):
            raise TypeError(
                f"costs takes a name or a mapping, not {type(costs).__name__}"
            )
        self._entries = [_entry(pair, cost) for pair, cost in costs.items()]
        self._handle = _core.costs_new(np.array(self._entries, _COST))

    def __reduce__(self) -> tuple[Any, ...]:
        return Costs, ({(old, new): cost for old, new, cost in self._entries},)

    def __repr__(self) -> str:
        return f"<Costs of {len(self._entries)} pairs>"


class CorpusHandle:
    """What a call reads of a `Corpus`."""

    spec: str
    vocabulary: Vocabulary
    only_tokens: bool
    _handle: object


@dataclass(frozen=True)
class Parts:
    """The caller's functions, behind the two methods that the binding calls."""

    functions: Mapping[str, Callable[..., Any]]
    unit: int

    def cut(self, text: bytes) -> _core.Strings:
        made = self.functions["tokens"](decode(text, self.unit))
        if isinstance(made, str | bytes) or is_missing(made):
            raise TypeError(f"tokens must give a list of strings, not {made!r}")
        tokens = list(made)
        if any(map(is_missing, tokens)):
            raise TypeError("tokens gave a missing token")
        return column(tokens, self.unit, "tokens()")

    def ask(self, name: str, arguments: tuple[Any, ...]) -> object:
        if isinstance(arguments[0], bytes):
            arguments = tuple(decode(token, self.unit) for token in arguments)
        answer = self.functions[name](*arguments)
        if name == "matcher":
            return bool(answer)
        if not hasattr(answer, "__float__"):
            raise TypeError(f"{name} must give a number, not {type(answer).__name__}")
        return answer
