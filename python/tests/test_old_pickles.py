"""An Index that release 1.0.0 pickled opens, and answers as it did there."""

import base64
import json
import pickle

import pytest
from old_indexes import CASES, answers
from support import ROOT

RECORDED = json.loads((ROOT / "tests/abi/1.0.0/indexes.json").read_bytes())


@pytest.mark.parametrize("name", CASES)
def test_an_index_of_format_1(name):
    table, expected = CASES[name][0], RECORDED[name]["answers"]
    index = pickle.loads(base64.b64decode(RECORDED[name]["pickle"]))
    assert answers(index, table) == expected
    assert answers(pickle.loads(pickle.dumps(index)), table) == expected
