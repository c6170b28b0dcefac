"""Links the rows of two tables, or groups those of one or many, without settings."""

from collections.abc import Mapping, Sequence
from typing import Any, Unpack, overload

import numpy as np

from . import _core
from ._frames import has_names, is_table, read_streams, spell_flags_alike, table_of
from ._grouped import Finish
from ._labels import Labels, NamedColumns, read_labels
from ._link_call import (
    Found,
    Kept,
    Layout,
    Question,
    column_captions,
    read_job,
    read_kept,
)
from ._link_columns import columns_of_one, columns_of_two
from ._link_results import Groups, Links
from ._record_columns import On
from ._settings import RunOptions
from ._stack import Stack, lists_tables
from ._tables import Names
from ._values import Column

_FOR_TWO = ("keep", "left_on", "right_on", "left_block", "right_block")


class LinkOptions(RunOptions, total=False):
    block: Names
    labels: Labels


class PairOptions(LinkOptions, total=False):
    keep: Kept
    left_on: On
    right_on: On
    left_block: Names
    right_block: Names


def _link_two(
    left: Any,
    right: Any,
    on: On = None,
    one_to_one: bool = False,
    min_score: float | None = None,
    *,
    merge: bool = False,
    canonical: bool = False,
    **options: Any,
) -> Any:
    finish = Finish(merge, canonical)
    if finish.merge or finish.canonical:
        stack = Stack([left, right], ["left", "right"])
        return _link_one(
            stack,
            on,
            min_score,
            one_to_one=one_to_one,
            merge=merge,
            canonical=canonical,
            **options,
        )
    keep = read_kept(options.pop("keep", "best"), one_to_one)
    names = [on, options.pop("left_on", None), options.pop("right_on", None)]
    blocks = [options.pop(it, None) for it in ("block", "left_block", "right_block")]
    labels = read_labels(options.pop("labels", None))
    question = Question(read_job(min_score, options), keep, labels)
    tables = [table_of(left, "left"), table_of(right, "right")]
    spell_flags_alike(tables)
    columns = columns_of_two(tables, names, blocks)
    captions = column_captions(tables, columns)
    found = Found(*question.ask(captions, _core.link_tables, Layout.of(columns)))
    return found.links(tables, columns)


def _link_one(
    table: Any,
    on: On = None,
    min_score: float | None = None,
    *,
    one_to_one: bool = False,
    block: Names = None,
    labels: Labels = None,
    merge: bool = False,
    canonical: bool = False,
    **options: Any,
) -> Any:
    for keyword in _FOR_TWO:
        if keyword in options:
            raise TypeError(
                f"{keyword} is for two tables that are linked, not for groups"
            )
    finish, keep = Finish(merge, canonical), read_kept("best", one_to_one)
    question = Question(read_job(min_score, options), keep, read_labels(labels))
    if lists_tables(table):
        table = Stack(table)
    if isinstance(table, Stack):
        heights = table.heights
    elif one_to_one:
        raise TypeError("one_to_one is for two tables, or a list of them")
    else:
        table, heights = table_of(table, "table"), np.empty(0, np.intp)
    columns = columns_of_one(table, on, block)
    if (finish.merge or finish.canonical) and len(columns) == 1:  # to its spellings
        expected = _core.SLIP_INDISTINCT_ROWS | _core.SLIP_HUGE_GROUP
        question = question._replace(expected_slips=expected)
    found = question.ask(
        column_captions([table], columns),
        _core.link_groups,
        Layout.of(columns),
        heights,
    )
    groups = Found(*found).groups(table, columns)
    if finish.merge or finish.canonical:
        return groups.to_frame(merge=merge, canonical=canonical)
    return groups


# For Python's own messages about arguments.
_link_two.__qualname__ = _link_one.__qualname__ = "link"


def _gives_methods(given: object) -> bool:
    """Whether it is a dict of specs, keywords or None, and so holds no columns."""
    return (
        isinstance(given, Mapping)
        and len(given) > 0
        and all(
            isinstance(each, str | None)
            or (isinstance(each, Mapping) and all(isinstance(k, str) for k in each))
            for each in given.values()
        )
    )


def _has_right(arguments: Sequence[Any]) -> bool:
    """Whether the second argument is a table, and not the names of columns."""
    if len(arguments) < 2 or arguments[1] is None:
        return False
    first, second = arguments[:2]
    is_on = isinstance(second, str | int | list | tuple) or _gives_methods(second)
    has_columns = has_names(first) or (lists_tables(first) and is_table(first[0]))
    return not (has_columns and is_on)


@overload
def link(
    left: NamedColumns,
    right: NamedColumns,
    on: On = None,
    one_to_one: bool = False,
    min_score: float | None = None,
    **options: Unpack[PairOptions],
) -> Links: ...
@overload
def link(
    table: NamedColumns,
    on: On = None,
    min_score: float | None = None,
    **options: Unpack[LinkOptions],
) -> Groups: ...
@overload
def link(
    table: Column,
    on: None = None,
    min_score: float | None = None,
    *,
    one_to_one: bool = False,
    **options: Unpack[LinkOptions],
) -> Groups: ...
@overload
def link(
    table: Sequence[NamedColumns],
    on: On = None,
    min_score: float | None = None,
    *,
    one_to_one: bool = False,
    **options: Unpack[LinkOptions],
) -> Groups: ...
@overload
def link(
    left: Column,
    right: Column,
    on: None = None,
    one_to_one: bool = False,
    min_score: float | None = None,
    **options: Unpack[PairOptions],
) -> Links: ...
@overload
def link(
    *arguments: Any, merge: bool, canonical: bool = False, **keywords: Any
) -> Any: ...
@overload
def link(*arguments: Any, canonical: bool, **keywords: Any) -> Any: ...
def link(*arguments: Any, **keywords: Any) -> Any:
    """Finds the rows that mean the same, with no method, weight or threshold from you.

    link(left, right, on=None, one_to_one=False, min_score=None) gives `Links`, in which
    each left row has at most one right row.
    link(table, on=None, min_score=None) gives `Groups`. So does a list of tables, whose
    rows are then grouped together.

    A table is a frame of pandas or Polars, anything with an Arrow stream, a dict of
    columns, or just one column, whose name is then 0. Values are read as in `merge`.
    After a frame or a dict, a list is taken as `on`, and not as a second table.

    on: a column, a list of them, or a dict that gives each a spec or keywords, as for
        `merge`. The spec says how to compare the column, and no pair outside its bound is
        linked. None leaves a column to `link`. Without `on`, the columns of two tables
        pair by name or by what they hold, and row numbers are left out. So is a column
        that has no text form, such as a column of lists.
    one_to_one: uses each right row at most once; the surest pairs come first. For a list
        of tables, a group has at most one row of each.
    min_score: from 0 to 1, in place of the threshold that it would choose.
    keep: a count gives that many candidates of each left row, up to 24, the best first.
        They need to reach the threshold only if `min_score` is given.
    labels: a table from `review` with answers in "match", the path of such a CSV file or
        workbook, or a list of those. The answers are obeyed, and correct the other scores.
        An answer may also be True, False, 1 or 0. A workbook needs openpyxl.
    merge, canonical: give the frame that `Groups.to_frame` gives with them. Two tables
        are then grouped as a list of two is.
    left_on, right_on, block, left_block, right_block: as for `merge`.
    threads, progress: as in `Options`.

    >>> links = link(["Corvo Inc.", "Quayle", "ACME PAPER"], ["Acme Paper", "Corvo Inc"])
    >>> links.left, links.right
    (array([0, 2]), array([1, 0]))
    >>> link(["Corvo Inc.", "Acme Paper", "CORVO INC"]).group
    array([0, 1, 0])
    """
    given, count = read_streams([*arguments, *keywords.values()]), len(arguments)
    arguments = tuple(given[:count])
    keywords = dict(zip(keywords, given[count:], strict=True))
    if "left" in keywords or "right" in keywords or _has_right(arguments):
        return _link_two(*arguments, **keywords)
    return _link_one(*arguments, **keywords)
