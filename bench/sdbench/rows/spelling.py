"""How many real typos get their correction, by the order of the dictionary."""

import gzip
from functools import partial

import msgpack  # type: ignore[import-untyped]
import numpy as np

from .. import data
from ..model import Result, Row, Section, Settings
from ..native import Strings
from ..pypi import open_wheel

SPEC = "osa:max=2"
WORDFREQ_SHA256 = "4b1c6ecffc6198be3396d5cf871c4423ca71c907c231348d352dd54d62b97473"


def _frequency_ranks() -> dict[str, int]:
    """wordfreq has a header, and then lists of words from common to rare."""
    with open_wheel("wordfreq", "3.1.1", WORDFREQ_SHA256) as wheel:
        packed = gzip.decompress(wheel.read("wordfreq/data/large_en.msgpack.gz"))
    lists = msgpack.unpackb(packed)[1:]
    return {word: rank for rank, words in enumerate(lists) for word in words}


def _measure(by_frequency: bool, name: str, settings: Settings) -> list[Result]:
    library = settings.libraries[0]  # matches do not depend on the instruction set
    words = sorted(data.pool("words"))
    if by_frequency:
        ranks = _frequency_ranks()
        words.sort(key=lambda word: ranks.get(word.lower(), len(ranks)))
    position = {word: at for at, word in enumerate(words)}
    cases = [
        (typo, position[meant])
        for typo, meant in data.misspellings()
        if meant in position and typo not in position
    ]
    typos = Strings([typo for typo, _ in cases])
    found = library.amatch(SPEC, typos, Strings(words), threads=0)["index"]
    share = np.mean(found == np.array([meant for _, meant in cases]))
    return [Result(name, library.isa, f"{share:.1%} of {len(cases):,}")]


SECTIONS = [
    Section(
        f"Real typos that {SPEC} corrects",
        [
            Row("spelling/alphabetical", partial(_measure, False)),
            Row("spelling/by-frequency", partial(_measure, True)),
        ],
    )
]
