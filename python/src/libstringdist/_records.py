"""Joins and de-duplicates data frames, on one column or several."""

from typing import TypeVar, Unpack

import numpy as np

from . import _core
from ._frames import check_one_library, frame_of, read_streams, spell_flags_alike
from ._grouped import Finish, grouped_frame
from ._pairs import Keep, own_positions, read_keep
from ._problems import listener, naming_columns
from ._record_columns import On, picks_of, read_call, record_columns
from ._settings import SearchOptions, Settings
from ._side_by_side import SUFFIXES, How, check_layout, side_by_side
from ._tables import Names, block_names, compared_names, flattened

DataFrame = TypeVar("DataFrame")

# The binding's record of a joined pair.
_JOINED = np.dtype(
    [("left", np.intp), ("right", np.intp), ("distance", "f8"), ("similarity", "f8")],
    align=True,
)


def _job(shared: Settings) -> Settings:
    """Without bounds, which the columns have already."""
    return Settings("osa", shared.threads, shared.progress)


def merge(
    left: DataFrame,
    right: DataFrame,
    on: On = None,
    how: How = "inner",
    *,
    left_on: On = None,
    right_on: On = None,
    method: str = "osa",
    block: Names = None,
    left_block: Names = None,
    right_block: Names = None,
    optional: Names = None,
    keep: Keep = "best",
    one_to_one: bool = False,
    similarity: bool = False,
    exclude_self: bool = False,
    suffixes: tuple[str, str] = SUFFIXES,
    **options: Unpack[SearchOptions],
) -> DataFrame:
    """Each left row beside its closest right row, and then their distance.

    on: a column, a list of them, or a dict that gives each its own spec or keywords.
        Rows match if every column is within its bound, and their distance is the sum.
        A missing or blank value matches nothing. `left_on` and `right_on` pair up in
        order, and add to `on`; one of them alone replaces `on` for its frame.
        "given+family" stands for those columns, joined by a space.
    how: which unmatched rows stay: none, or those of "left", "right" or both ("outer").
    block: columns in which rows must be equal; `left_block` and `right_block` add pairs.
    optional: compared columns in which a blank stops no match, and adds no distance.
    keep: the "best" match, the "ties" for it, a number of nearest ones, or "all".
    one_to_one: uses each row of either frame at most once: as many pairs as the bounds
        allow, and among those the least total distance.
    similarity: adds the mean similarity of the columns, and ranks by it.
    exclude_self: for a frame that is given twice: no row matches itself.
    suffixes: for the names that both frames have.

    Names of columns must be exact. A column with its own spec takes `ignore`, `unit`,
    `decimal`, `order` and the bounds from the call, where the spec has none.

    Methods for text see other types as text: 12, 1999-12-31 or 1999-12-31T14:30:00.
    Midnight is the date alone, and a time with a zone is in UTC. A boolean is spelled as
    the frame's library writes it.

    The result's rows are numbered anew. Where rows are unmatched, pandas' integers and
    booleans become nullable, so that no digit is lost. A table that has only an Arrow
    stream gives a table of pyarrow, or else of Polars. Beside a frame of pandas or
    Polars, it gives such a frame.

    >>> import pandas as pd
    >>> typed = pd.DataFrame({"name": ["Jon Reed", "Joan Reed"]})
    >>> known = pd.DataFrame({"name": ["Jon Reed", "Joanna Reed"]})
    >>> merge(typed, known, on="name", max_dist=2, one_to_one=True)
       name_left   name_right  distance
    0   Jon Reed     Jon Reed       0.0
    1  Joan Reed  Joanna Reed       2.0
    """
    frames = [*map(frame_of, read_streams([left, right]), ("left", "right"))]
    spell_flags_alike(frames)
    check_one_library(frames)
    check_layout(how, suffixes)
    shared = read_call(method, options)
    named = zip(frames, compared_names(on, (left_on, right_on)), strict=True)
    picks = flattened([[picks_of(each, frame) for each in its] for frame, its in named])
    blocks = block_names(frames, block, (left_block, right_block))
    columns, captions = record_columns(frames, picks, blocks, optional, shared, options)
    kept = read_keep(keep, one_to_one)
    _, x, table = columns[0]
    excluded = own_positions(x, len(table)) if exclude_self else None
    hear = listener(
        captions, refused={_core.SLIP_ALL_PAIRS: "keep='all' needs a bound"}
    )
    with naming_columns(captions):
        found = _core.records_join(
            _job(shared), columns, kept, similarity, excluded, hear
        )
    joined = np.frombuffer(found, _JOINED)
    scores = ["distance", "similarity"] if similarity else ["distance"]
    pairs = {name: joined[name] for name in ("left", "right", *scores)}
    merged: DataFrame = side_by_side(frames, pairs, how, suffixes)
    return merged


def dedupe(
    frame: DataFrame,
    on: On,
    *,
    method: str = "osa",
    block: Names = None,
    optional: Names = None,
    unique: bool = False,
    merge: bool = False,
    canonical: bool = False,
    **options: Unpack[SearchOptions],
) -> DataFrame:
    """The frame with the column "group", which counts from 1. Pandas' labels are kept.

    Rows share a group if a chain of matching rows links them. `on`, `block` and
    `optional` are as for `merge`, but a column without a bound must be at distance 0.

    unique: keeps only the first row of each group.
    merge, canonical: as for `Groups.to_frame`.

    >>> import pandas as pd
    >>> firms = pd.DataFrame({"name": ["Corvo", "Acme", "CORVO."]})
    >>> dedupe(firms, on="name", ignore="style")["group"].tolist()
    [1, 2, 1]
    """
    table = frame_of(frame, "frame")
    finish = Finish(merge, canonical, unique)
    picks = picks_of(on, table)
    shared = read_call(method, options)
    columns, captions = record_columns(
        [table], [picks], [table.listed(block)], optional, shared, options
    )
    groups = np.empty(len(table), np.intp)
    with naming_columns(captions):
        _core.records_groups(_job(shared), columns, groups, listener(captions))
    compared = [table.positions(pick.name) for pick in picks]
    grouped: DataFrame = grouped_frame(table, groups, compared, finish)
    return grouped
