"""The fit of link's coefficients, and the copies of sets that it learns from."""

import random
import re

import numpy as np
import pytest
from sdbench.linking import coefficients, copies, regression
from sdbench.linking.examples import Examples
from sdbench.linking.tasks import OneTable, Table, TwoTables

TRUE = np.array([1.5, -2.0, 0.5])
THINGS = 300


def examples():
    rng = np.random.default_rng(0)
    features = rng.normal(size=(20_000, len(TRUE)))
    labels = rng.random(len(features)) < 1 / (1 + np.exp(-features @ TRUE))
    return Examples(features, labels.astype(float), np.ones(len(features)))


def test_the_regression_finds_the_true_coefficients():
    found = regression.fit(examples(), np.array([1, -1, 0]), 0.01, np.zeros(3))
    assert found == pytest.approx(TRUE, abs=0.08)


def test_a_coefficient_keeps_its_sign():
    found = regression.fit(examples(), np.array([1, 1, 0]), 0.01, np.zeros(3))
    assert found[0] > 0.5 and found[1] == 0


def test_the_library_has_a_table_as_the_fit_writes_it():
    source = coefficients.SOURCE.read_text()
    table = np.array(re.findall(r"(-?\d+\.\d+)F", source), float).reshape(-1, 2, 2)
    assert coefficients.as_source(table) == source
    for is_one_table in (False, True):
        own, signs = (
            table[:, int(is_one_table)].ravel(),
            coefficients.signs(is_one_table),
        )
        assert not (own * signs < 0).any() and not own[np.isnan(signs)].any()


def table_of(things):
    """A row's second cell tells its thing, and no typing error touches digits."""
    return Table(["name", "thing"], [["Quillmere", str(thing)] for thing in things])


TWO = TwoTables(
    table_of(range(THINGS)),
    table_of(reversed(range(THINGS))),
    frozenset((row, THINGS - 1 - row) for row in range(THINGS)),
)
ONE = OneTable(table_of(3 * [*range(THINGS)]), 3 * [*range(THINGS)])


def count_true_pairs(task):
    """It also checks the labels."""
    if isinstance(task, OneTable):
        things = [row[1] for row in task.table.rows]
        labelled = set(zip(things, task.entities, strict=True))
        assert len(labelled) == len(set(things)) == len(set(task.entities))
        return len(things) - len(labelled)
    rights = {row[1]: at for at, row in enumerate(task.right.rows)}
    lefts = enumerate(row[1] for row in task.left.rows)
    assert task.truth == {(at, rights[thing]) for at, thing in lefts if thing in rights}
    return len(task.truth)


@pytest.mark.parametrize("task", [ONE, TWO])
def test_copies_keep_true_labels(task):
    rng, whole = random.Random(0), count_true_pairs(task)
    assert 0.04 < count_true_pairs(copies.thinned(task, rng)) / whole < 0.2
    assert count_true_pairs(copies.cut(task, 30, rng)) == whole / 10
    assert count_true_pairs(copies.mistyped(task, rng)) > whole


def test_one_table_for_two_and_two_for_one():
    assert count_true_pairs(copies.as_one_table(TWO)) == THINGS
    assert count_true_pairs(copies.as_two_tables(ONE, random.Random(0))) > THINGS
