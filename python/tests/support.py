"""Random strings, and distances that owe nothing to the library."""

import csv
import random
from pathlib import Path

import libstringdist as sd
import numpy as np

ROOT = Path(__file__).resolve().parents[2]


def vectors(name):
    with (ROOT / "tests/vectors" / name).open(encoding="utf-8", newline="") as file:
        cases = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert len(cases) > 20
    return cases


def words(count, seed=0, alphabet="abcé語", lengths=(0, 7), missing=0.0):
    """A small alphabet, so that there are many ties and duplicates."""
    rng = random.Random(seed)
    return [
        None
        if rng.random() < missing
        else "".join(rng.choices(alphabet, k=rng.randint(*lengths)))
        for _ in range(count)
    ]


def levenshtein(a, b):
    if a is None or b is None:
        return np.nan
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        above, row = row, [i]
        for j, y in enumerate(b):
            row.append(min(above[j] + (x != y), above[j + 1] + 1, row[j] + 1))
    return float(row[-1])


def table_of(a, b):
    cells = [levenshtein(x, y) for x in a for y in b]
    return np.array(cells).reshape(len(a), len(b))


def ranked(query, table, bound):
    """(position, distance) of the entries within the bound, closest first."""
    distances = [
        0.0 if query is None and entry is None else levenshtein(query, entry)
        for entry in table
    ]
    found = [(i, d) for i, d in enumerate(distances) if d <= bound]
    return sorted(found, key=lambda match: match[::-1])


def kept(matches, keep):
    if keep == "ties":
        return [match for match in matches if match[1] == matches[0][1]]
    return matches[: {"all": None, "best": 1}.get(keep, keep)]


def rows(pairs):
    return list(zip(*(column.tolist() for column in pairs), strict=True))


def assert_same(found, expected):
    np.testing.assert_array_equal(found, expected, strict=True)


def _merged(frame, **options):
    keys = frame[["key"]].drop_duplicates().persist().repartition(npartitions=2)
    return frame.merge(keys, on="key", **options)


# What people do to a Dask frame with the columns id, word and key before they match it.
SHAPED_FRAMES = {
    "as read": lambda frame: frame,
    "filtered": lambda frame: frame[frame["key"] > 2],
    "emptied": lambda frame: frame[frame["key"] > 99],
    "repartitioned": lambda frame: frame.repartition(npartitions=2),
    "sorted": lambda frame: frame.sort_values("key"),
    "merged": lambda frame: _merged(frame, broadcast=False),
    "broadcast": lambda frame: _merged(frame, broadcast=True),
    "shuffled": lambda frame: frame.shuffle("key"),
    "in tasks": lambda frame: frame.shuffle("key", shuffle_method="tasks"),
    "indexed": lambda frame: frame.set_index("key", drop=False),
    "unique": lambda frame: frame.drop_duplicates("word"),
}


def assert_matches_line_up(frame, words, table):
    """An id is a position in `words`. What is asked for changes Dask's plan."""
    import libstringdist.dask as sdd

    frame, options = frame.copy(), {"max_dist": 1, "as_series": True}
    frame["match"], frame["distance"] = sdd.amatch(
        frame["word"], table, return_distance=True, **options
    )
    frame["found"] = sdd.ain(frame["word"], table, **options)
    narrow = frame[["id", "match", "distance", "found"]]
    for lazy in (frame, narrow, frame[frame["match"] >= 0], narrow[frame["key"] != 3]):
        found = lazy.compute()
        asked = [words[number] for number in found["id"]]
        match, distance = sd.amatch(asked, table, max_dist=1, return_distance=True)
        assert_same(found["match"].to_numpy(), match)
        assert_same(found["distance"].to_numpy(), distance)
        assert_same(found["found"].to_numpy(), match >= 0)
