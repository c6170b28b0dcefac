"""Tables of people whose matches are known, and one form for frames of every kind."""

import random

import pandas as pd
import polars as pl
import pyarrow as pa

TABLES = [dict, pd.DataFrame, pl.DataFrame, pa.table]
FRAMES = TABLES[1:]
COMPARED = ["name", "town", "zip"]


def _word(rng):
    syllables = (rng.choice("bdfklmnprstv") + rng.choice("aeiou") for _ in range(3))
    return "".join(syllables).title()


def people(count, seed=0):
    """The known people and the typed ones. Typed row i is known row i, with a slip or
    none, unless i is a multiple of 4: then it is a stranger."""
    rng = random.Random(seed)
    towns = [_word(rng) for _ in range(12)]

    def person():
        return f"{_word(rng)} {_word(rng)}", rng.choice(towns), rng.randint(1000, 9999)

    def mistyped(name, town, code):
        cut = rng.randrange(2 * len(name))
        return name[:cut] + name[cut + 1 :], town, code if rng.random() < 0.8 else None

    known = [person() for _ in range(count)]
    typed = [mistyped(*row) if at % 4 else person() for at, row in enumerate(known)]
    known, typed = (
        dict(zip(COMPARED, map(list, zip(*rows, strict=True)), strict=True))
        for rows in (known, typed)
    )
    return known | {"member": [2**60 + 7 * at for at in range(count)]}, typed


def columns_of(frame):
    """As a dict of lists, with None for what is missing."""
    if isinstance(frame, pd.DataFrame):
        return frame.astype(object).where(frame.notna(), None).to_dict("list")
    if isinstance(frame, pl.DataFrame):
        return frame.to_dict(as_series=False)
    return frame if isinstance(frame, dict) else frame.to_pydict()


def pairs(links):
    return list(zip(links.left.tolist(), links.right.tolist(), strict=True))


def label(answer, left, left_row, right, right_row):
    """A table with one label."""
    table = {"match": [answer]}
    for side, rows, row in (("left", left, left_row), ("right", right, right_row)):
        table |= {f"{name}_{side}": [values[row]] for name, values in rows.items()}
    return table
