"""One call: from C beside RapidFuzz's C++ library, and from Python beside its module."""

import random
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import Indel, Levenshtein

from .. import data
from ..contest import Contest, contest_row
from ..library import Library
from ..model import Section, Settings, Target, Way, timed
from ..native import Strings
from ..package import package
from ..peers import rapid, rapid_cpp
from ..peers.rapid import Metric
from ..peers.rapid_cpp import Decoded
from .pairs import short_pairs

LV = Metric("lv")
TARGETS = {"lv": 2, "osa": 2, "lcs": 2, "jaro_winkler": 2, "dl": 4}
CALLS = 20_000
Sides = tuple[Sequence[Any], Sequence[Any]]


def _from_c(metric: Metric, pool: str, settings: Settings) -> Contest:
    a, b = short_pairs(settings, pool)
    return Contest(
        lambda library: library.distance_each(metric.spec, a, b),
        [rapid_cpp.each_pair(metric, Decoded(a, b))],
        len(a),
        "call",
    )


def _ignoring_case(pool: str, settings: Settings) -> Contest:
    """The peer gets its text in lower case."""
    pairs = zip(*(side.texts for side in short_pairs(settings, pool)), strict=True)
    sides = list(zip(*(pair for pair in pairs if "".join(pair).isascii()), strict=True))
    a, b = map(Strings, sides)
    lower = (Strings(map(str.lower, side)) for side in sides)
    return Contest(
        lambda library: library.distance_each("lv:ignore=case", a, b),
        [rapid_cpp.each_pair(LV, Decoded(*lower))],
        len(a),
        "call",
    )


def _peer(name: str, work: Callable[[], Any]) -> Way:
    return Way(f"RapidFuzz {name}", lambda _: timed(work))


def _unrelated_names(count: int) -> Sides:
    return data.draw("names", count).texts, data.draw("names", count, "b").texts


def _mistyped_names(count: int) -> Sides:
    names, rng = data.draw("names", count).texts, random.Random("mistyped")
    return names, [data.edited(name, rng.randint(1, 3), rng) for name in names]


def _scripts(make: Callable[[int], Sides], settings: Settings) -> Contest:
    """Equally cheap scripts may differ, so the answer is their number of edits."""
    pairs = list(zip(*make(settings.size(CALLS)), strict=True))

    def ours(library: Library) -> Any:
        edit_script = package(library).edit_script
        return [len(edit_script(a, b, "lv").edits) for a, b in pairs]

    def theirs() -> list[int]:
        editops = Levenshtein.editops
        return [len(editops(b, a).as_list()) for a, b in pairs]

    return Contest(ours, [_peer("editops, as_list", theirs)], len(pairs), "call")


def _opcodes(settings: Settings) -> Contest:
    """The answer is where the last one ends."""
    pairs = list(zip(*_mistyped_names(settings.size(CALLS)), strict=True))

    def ours(library: Library) -> Any:
        opcodes = package(library).opcodes
        return [opcodes(a, b, "lv")[-1][2] for a, b in pairs]

    def theirs() -> list[int]:
        opcodes = Levenshtein.opcodes
        return [opcodes(a, b).as_list()[-1][2] for a, b in pairs]

    return Contest(ours, [_peer("opcodes, as_list", theirs)], len(pairs), "call")


def _token_pairs(settings: Settings) -> Contest:
    a, b = data.transcripts(settings.size(CALLS))
    scorer = Levenshtein.distance
    ways = [
        _peer("cpdist", lambda: process.cpdist(a, b, scorer=scorer, dtype=np.float64)),
        _peer("one call a pair", lambda: list(map(scorer, a, b))),
    ]
    return Contest(
        lambda library: package(library).pairwise(a, b, "lv", threads=1),
        ways,
        len(a),
        "pair",
    )


def _best_of(entries: int, indexed: bool, settings: Settings) -> Contest:
    x = data.draw("names", settings.size(CALLS)).texts
    table = data.draw("names", entries, "b").texts
    spec, scorer = "lcs:normalized=yes,max=inf", Indel.normalized_distance

    def ours(library: Library) -> Any:
        sd = package(library)
        if indexed:
            best = sd.Index(table, spec).best
            return [best(query)[0] for query in x]
        amatch = sd.amatch
        return [amatch(query, table, spec)[0] for query in x]

    def theirs() -> list[int]:
        extract_one: Any = process.extractOne
        return [extract_one(query, table, scorer=scorer)[2] for query in x]

    return Contest(ours, [_peer("extractOne", theirs)], len(x), "call")


def _long_matrix(settings: Settings) -> Contest:
    a, b = (Strings(data.passages(1100, settings.size(128), seed)) for seed in "ab")
    return Contest(
        lambda library: library.matrix("lv", a, b),
        rapid.matrix(LV, a, b),
        len(a) * len(b),
        "pair",
    )


def _similar_pairs(settings: Settings) -> Contest:
    texts = data.passages(100, settings.size(CALLS))
    a, b = Strings(texts), Strings(data.edited_copies(texts, 5))
    return Contest(
        lambda library: library.pairwise("lv", a, b),
        [rapid.cpdist(LV, a, b, hint) for hint in (None, 1, 5)],
        len(a),
        "pair",
    )


def _windows(needle: int, text: int, planted: bool, settings: Settings) -> Contest:
    """A planted needle is a piece of its text, with one edit in ten characters."""
    count, rng = settings.size(50_000 // needle), random.Random(needle)
    texts, needles = data.passages(text, count), data.passages(needle, count, "b")
    if planted:
        pieces = (each[rng.randrange(text - needle) :][:needle] for each in texts)
        needles = data.edited_copies(pieces, needle // 10)
    a, b, metric = Strings(needles), Strings(texts), Metric("partial_ratio")
    return Contest(
        lambda library: library.distance_each(metric.spec, a, b),
        [rapid_cpp.each_pair(metric, Decoded(a, b)), rapid.cpdist(metric, a, b)],
        count,
        "call",
    )


FROM_C = [
    *(
        contest_row(
            f"call/{method}/{pool}",
            partial(_from_c, Metric(method), pool),
            Target(1 if pool == "cyrillic" else target),
        )
        for pool in ("words", "names", "cyrillic")
        for method, target in TARGETS.items()
    ),
    *(
        contest_row(f"call/{spec}/{pool}", partial(prepare, pool))
        for spec, prepare in (
            ("lv:max=2", partial(_from_c, Metric("lv", bound=2))),
            ("lv:ignore=case", _ignoring_case),
        )
        for pool in ("words", "names")
    ),
    contest_row("call/lv/cjk", partial(_from_c, LV, "cjk")),
    contest_row("call/matrix/lv/1100", _long_matrix, Target(3)),
    contest_row("call/pairwise/lv/100-with-5-edits", _similar_pairs, Target(2)),
    *(
        contest_row(
            f"call/partial_ratio/{needle}-in-{text}/{kind}",
            partial(_windows, needle, text, kind == "planted"),
            Target(1.5),
        )
        for needle, text in ((100, 1000), (300, 5000))
        for kind in ("unrelated", "planted")
    ),
]
FROM_PYTHON = [
    *(
        contest_row(
            f"call/python/edit_script/{name}", partial(_scripts, make), Target(1)
        )
        for name, make in (
            ("names", _unrelated_names),
            ("mistyped-names", _mistyped_names),
            ("word-lists", data.transcripts),
        )
    ),
    contest_row("call/python/opcodes/mistyped-names", _opcodes),
    contest_row("call/python/pairwise/word-lists", _token_pairs, Target(1.5)),
    contest_row("call/python/amatch/10", partial(_best_of, 10, False), Target(1)),
    contest_row("call/python/amatch/100", partial(_best_of, 100, False), Target(1.5)),
    *(
        contest_row(f"call/python/Index.best/{count}", partial(_best_of, count, True))
        for count in (10, 100)
    ),
]
SECTIONS = [Section("One call", FROM_C + FROM_PYTHON)]
