"""An Index or a Corpus that an earlier release pickled opens, and answers as it did."""

import base64
import json
import pickle

import pytest
from old_indexes import CASES, answers
from support import ROOT


@pytest.mark.parametrize(
    ("release", "name"),
    [(release, name) for release, cases in CASES.items() for name in cases],
)
def test_a_pickle_of_an_earlier_release(release, name):
    recorded = json.loads((ROOT / f"tests/abi/{release}/indexes.json").read_bytes())
    case, expected = CASES[release][name], recorded[name]["answers"]
    opened = pickle.loads(base64.b64decode(recorded[name]["pickle"]))
    assert answers(opened, case) == expected
    assert answers(pickle.loads(pickle.dumps(opened)), case) == expected
