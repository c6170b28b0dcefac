"""The library's table of coefficients: its features, their signs, and its source file."""

import re
from functools import cache

import numpy as np

from .. import ROOT, BenchError
from ..native import Array

HEADER = ROOT / "lib/link/model/features.h"
SOURCE = ROOT / "lib/link/model/coefficients.c"

RAISES, LOWERS, EITHER, UNUSED = 1.0, -1.0, 0.0, np.nan
# What a feature may do to the score, in two tables and in one. Few sets teach the fit,
# so it is not free to learn that a closer pair is less likely.
SIGNS = {
    "CONSTANT": (EITHER, EITHER),
    "LOG_ODDS": (RAISES, RAISES),
    "LOG_ODDS_FAR_OUT": (RAISES, RAISES),
    "LOG_ODDS_MARGIN": (EITHER, EITHER),
    "LOG_ODDS_BEHIND": (RAISES, UNUSED),
    "SIMILARITY": (RAISES, RAISES),
    "WORST_WORD": (RAISES, RAISES),
    "CONTAINED": (RAISES, RAISES),
    "WHOLLY_CONTAINED": (RAISES, RAISES),
    "COVERED": (RAISES, RAISES),
    "RARITY": (RAISES, UNUSED),
    "MARK": (LOWERS, LOWERS),
    "CONFLICT": (UNUSED, LOWERS),
    "REPLACED": (UNUSED, LOWERS),
    "RESEMBLANCE_MARGIN": (RAISES, UNUSED),
    "COVERED_MARGIN": (RAISES, UNUSED),
    "CROWDING": (LOWERS, LOWERS),
    "MATCH_RATE": (RAISES, RAISES),
    "MATCH_RATE_BY_RESEMBLANCE": (EITHER, EITHER),
    "EXACT_RATE": (UNUSED, EITHER),
    "SMALLNESS": (EITHER, EITHER),
    "PEOPLE": (EITHER, EITHER),
}


@cache
def names() -> list[str]:
    """In the library's order."""
    found = re.findall(r"^    SD_FEATURE_(\w+),", HEADER.read_text(), re.MULTILINE)
    if unpaired := set(found) ^ set(SIGNS):
        raise BenchError(f"{HEADER} and SIGNS differ in {', '.join(sorted(unpaired))}")
    return found


def signs(is_one_table: bool) -> Array:
    """Each twice, as the features of `Examples` are."""
    return np.repeat([SIGNS[name][is_one_table] for name in names()], 2)


def as_source(table: Array) -> str:
    def braced(ends: Array) -> str:
        return "{" + ", ".join(f"{round(end, 2) + 0:.2f}F" for end in ends) + "}"

    lines = (
        f"    [SD_FEATURE_{name}] = {{{braced(two)}, {braced(one)}}},\n"
        for name, (two, one) in zip(names(), table, strict=True)
    )
    return (
        "/* Written by `./dev bench --fit`. doc/link.md names the labelled sets. */\n"
        '#include "link/model/combiner.h"\n\n'
        "const sd_coefficients sd_fitted_coefficients = {{\n" + "".join(lines) + "}};\n"
    )
