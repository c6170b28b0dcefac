"""edlib, StringZilla and the textbook Sift of the tests."""

import importlib
import importlib.util
from typing import Any

import numpy as np

from ..model import Way, timed
from ..native import Array, Strings, call, loops, output, views


def edlib(a: Strings, b: Strings, rounds: int | None = None) -> Way:
    align = importlib.import_module("edlib").align
    pair = a.texts[0].encode(), b.texts[0].encode()
    return Way(
        "edlib", lambda _: timed(lambda: [align(*pair)["editDistance"]]), rounds=rounds
    )


def stringzilla(
    a: Strings,
    b: Strings,
    shape: tuple[int, ...] = (-1,),
    gap: int = 1,
    substitution: int = 1,
    sample: int | None = None,
) -> list[Way]:
    """A Levenshtein matrix in 8-byte cells, if StringZilla is installed.

    It has one weight for both deletion and insertion.
    """
    if not importlib.util.find_spec("stringzillas"):
        return []
    engines = importlib.import_module("stringzillas")
    tape = importlib.import_module("stringzilla").Strs
    rows = a.sample(sample)
    a = a.pick(rows)
    device = engines.DeviceScope(cpu_cores=1)
    operands = tape(a.texts), tape(b.texts)

    def way(name: str, make: Any) -> Way:
        engine = make(mismatch=substitution, open=gap, extend=gap, capabilities=device)

        def work() -> Any:
            return engine(*operands, device=device).reshape(shape)

        return Way(name, lambda _: timed(work), rows)

    ways = [way("StringZilla UTF-8", engines.LevenshteinDistancesUTF8)]
    if all(text.isascii() for text in a.texts + b.texts):
        ways.append(way("StringZilla", engines.LevenshteinDistances))
    return ways


def _decoded(strings: Strings) -> tuple[Array, Array]:
    """An array of ref_text, and the code points that it refers to."""
    symbols = np.frombuffer("\0".join(strings.texts).encode("utf-32-le"), np.uint32)
    return views(symbols.ctypes.data, map(len, strings.texts), 4), symbols


def textbook_sift(method: str, a: Strings, b: Strings, sample: int | None) -> Way:
    rows = a.sample(sample)
    a = a.pick(rows)

    def work() -> Array:
        left, right, out = _decoded(a), _decoded(b), output(len(a), len(b))
        call(loops()[f"{method}_matrix"], left[0], len(a), right[0], len(b), out)
        return out

    return Way("textbook C at -O2", lambda _: timed(work), rows)
