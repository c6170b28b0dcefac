"""Tables of things, in which each row knows which thing it shows."""

import functools
import itertools
from typing import NamedTuple


class Row(NamedTuple):
    truth: object  # equal for the rows of one thing
    cells: tuple


class Table(NamedTuple):
    headings: list
    rows: list


def headings_and_fields(columns):
    """Reads "name,city=town": two columns, of which the second shows the field town."""
    parts = [column.split("=") for column in columns.split(",")]
    return [part[0] for part in parts], [part[-1] for part in parts]


def show(things, columns):
    """The table of (truth, thing) pairs."""
    headings, fields = headings_and_fields(columns)
    rows = [Row(truth, tuple(thing[f] for f in fields)) for truth, thing in things]
    return Table(headings, rows)


def originals(source, count):
    return list(enumerate(itertools.islice(source.originals(), count)))


@functools.cache
def one_list(kind, size, duplicates, largest=4):
    """SIZE things, of which the share DUPLICATES repeat others, in groups up to LARGEST."""
    source = kind(f"{kind.__name__} {size} {duplicates}")
    things = originals(source, round(size * (1 - duplicates)))
    for rank, (truth, thing) in enumerate(source.sample(things, len(things)), 1):
        copies = min(
            max((largest - 1) // rank, source.choice((1, 1, 2))), size - len(things)
        )
        things += [(truth, source.copy(thing)) for _ in range(copies)]
    source.shuffle(things)
    return things


@functools.cache
def two_lists(kind, left_size, right_size, matches):
    """The share MATCHES of the shorter list is also in the other, and no thing is twice in one."""
    source = kind(f"{kind.__name__} {left_size} {right_size} {matches}")
    shared = round(min(left_size, right_size) * matches)
    things = originals(source, left_size + right_size - shared)
    source.shuffle(things)
    left = [(truth, source.copy(thing)) for truth, thing in things[:left_size]]
    source.shuffle(left)
    return left, source.sample(things[-right_size:], right_size)
