"""How the benchmark reads labelled sets, and judges answers to them."""

import random
from itertools import combinations

import pytest
from sdbench import BenchError
from sdbench.linking.bounds import at_best_bound
from sdbench.linking.folders import read_set, sets_in
from sdbench.linking.reviews import (
    answered,
    judge_other_pairs,
    judge_other_rows,
    pairs_in,
)
from sdbench.linking.tasks import Accuracy, OneTable, Table, TwoTables

TWO = {"left": "a,b\nx,y\nz,\n\n", "right": "a\nz\n", "truth": "left,right\n1,0\n"}
ONE = {"table": "\ufeffa\nx\n\nx\n", "truth": "entity\n7\n8\n7\n"}
ANY = Table.of_names([])


def write_set(folder, files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / f"{name}.csv").write_bytes(text.encode(errors="surrogateescape"))
    return folder


def test_a_folder_of_sets(tmp_path):
    one, two = write_set(tmp_path / "one", ONE), write_set(tmp_path / "two", TWO)
    write_set(tmp_path / "notes", {"other": ""})
    assert (sets_in(tmp_path), sets_in(two)) == ([one, two], [two])
    assert read_set(one) == OneTable(Table(["a"], [["x"], [""], ["x"]]), list("787"))
    left = Table(["a", "b"], [["x", "y"], ["z", ""]])
    assert read_set(two) == TwoTables(left, Table(["a"], [["z"]]), {(1, 0)}, True)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({}, "is no set and holds none"),
        ({"table": "a\n"}, "has table.csv, but a set has"),
        (ONE | TWO, "but a set has"),
        (ONE | {"table": ""}, "has no header"),
        (ONE | {"table": "a\n\udcff\n"}, "not CSV in UTF-8"),
        (ONE | {"table": "a\nx,y\n"}, "row 0 has 2 fields"),
        (ONE | {"truth": "entity\n1\n"}, "has 1 rows, and table.csv 3"),
        (ONE | {"truth": "entity\n1\n\n2\n"}, "row 1 has no entity"),
        (TWO | {"truth": "1,0\n"}, "must have the header left,right"),
        (TWO | {"truth": "left,right\n1,1\n"}, "names the right row '1'"),
        (TWO | {"truth": "left,right\n-1,0\n"}, "names the left row '-1'"),
    ],
)
def test_a_wrong_layout(tmp_path, files, message):
    with pytest.raises(BenchError, match=message):
        read_set(*sets_in(write_set(tmp_path, files)))


def test_judging():
    two = TwoTables(ANY, ANY, frozenset({(0, 0), (1, 1), (2, 2)}))
    assert two.judge([(0, 0), (1, 2)]) == Accuracy(50, 100 / 3, 40)
    assert two.judge([]) == Accuracy(100, 0, 0)
    assert OneTable(ANY, "aaab").judge([0, 0, 1, 1]) == Accuracy(50, 100 / 3, 40)


def test_a_review_is_answered_from_the_truth():
    header = ["score", "match", "left_row", "right_row"]
    review = Table(header, [["0.5", "", "1", "2"], ["0.4", "", "2", "3"]])
    two = TwoTables(ANY, Table.of_names("abc"), frozenset({(0, 1), (2, 1)}))
    assert pairs_in(review) == [(0, 1), (1, 2)]
    assert answered(review, two).rows == [
        ["0.5", "yes", "1", "2"],
        ["0.4", "no", "2", "3"],
    ]
    assert [row[1] for row in answered(review, OneTable(ANY, "abb")).rows] == [
        "no",
        "yes",
    ]
    assert answered(Table(header, []), two).rows == []


def test_judging_without_the_labelled_rows():
    two = TwoTables(ANY, ANY, frozenset({(0, 0), (1, 1), (2, 2), (3, 3)}))
    found = [(0, 0), (1, 1), (2, 2), (4, 4)]
    assert judge_other_pairs(two, found, []) == two.judge(found)
    assert judge_other_pairs(two, found, [(0, 1)]) == Accuracy(50, 50, 50)
    one, groups = OneTable(ANY, "aaabb"), [0, 0, 1, 1, 2]
    assert judge_other_rows(one, groups, []) == one.judge(groups)
    assert judge_other_rows(one, groups, [(2, 4)]).f1 == 100


def test_the_best_bound_for_two_tables():
    truth = frozenset({(0, 0), (1, 1)})
    scored = [(0.9, (0, 0)), (0.8, (1, 0)), (0.7, (1, 1)), (0.6, (2, 2))]
    assert at_best_bound(TwoTables(ANY, ANY, truth, True), scored).f1 == 100
    assert at_best_bound(TwoTables(ANY, ANY, truth), scored).recall == 50
    tied = [*scored, (0.7, (3, 3))]
    assert at_best_bound(TwoTables(ANY, ANY, truth, True), tied).f1 == 80


@pytest.mark.parametrize("seed", range(5))
def test_the_best_bound_for_one_table(seed):
    rng, rows = random.Random(seed), range(12)
    task = OneTable(ANY, [rng.randrange(5) for _ in rows])
    scored = [
        (rng.randrange(9) + 4 * (task.entities[i] == task.entities[j]), (i, j))
        for i, j in rng.sample(list(combinations(rows, 2)), 30)
    ]

    def f1_from(bound):
        groups = list(rows)
        for i, j in (pair for score, pair in scored if score >= bound):
            groups = [groups[i] if group == groups[j] else group for group in groups]
        return task.judge(groups).f1

    assert at_best_bound(task, scored).f1 == max(map(f1_from, range(14)))
