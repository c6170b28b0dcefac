"""Pairs: many short ones in one call, one call for each, and single long ones."""

from functools import partial

from .. import data
from ..contest import Contest, contest_row
from ..model import Section, Settings, Target, own_way
from ..native import Strings
from ..peers import others, rapid
from ..peers.rapid import Metric

LONG, HUGE = 100_000, 10_000_000
EDIT_RATES = {"1%": 0.01, "10%": 0.1, "unrelated": None}


def short_pairs(
    settings: Settings, pool: str, count: int = 100_000
) -> tuple[Strings, Strings]:
    count = settings.size(count)
    return data.draw(pool, count), data.draw(pool, count, "b")


def _pairwise(method: str, pool: str, settings: Settings) -> Contest:
    a, b = short_pairs(settings, pool)
    return Contest(
        lambda library: library.pairwise(method, a, b),
        [rapid.cpdist(Metric(method), a, b)],
        len(a),
        "pair",
    )


def _distance_calls(method: str, pool: str, settings: Settings) -> Contest:
    a, b = short_pairs(settings, pool)
    return Contest(
        lambda library: library.distance_each(method, a, b),
        [own_way("sd_compare", lambda library: library.compare_each(method, a, b))],
        len(a),
        "call",
    )


def _bounded_calls(bound: int, pool: str, settings: Settings) -> Contest:
    a, b = short_pairs(settings, pool)
    metric = Metric("lv", bound=bound)
    jw = own_way(
        "sd_compare, jw", lambda library: library.compare_each("jw", a, b), checks=False
    )
    return Contest(
        lambda library: library.compare_each(metric.spec, a, b),
        [jw, rapid.cpdist(metric, a, b, timed=False)],
        len(a),
        "call",
    )


def _long_pair(
    method: str, rate: float | None, alphabet: str, settings: Settings
) -> Contest:
    length = settings.size(LONG)
    edits = None if rate is None else round(length * rate)
    a, b = data.long_pair(length, edits, alphabet)
    ways = [rapid.one_pair(method, a, b, None)]
    if method == "lv":  # the only method of RapidFuzz that reads the hint
        ways += [rapid.one_pair(method, a, b, hint) for hint in (1, edits or length)]
        ways.append(others.edlib(a, b))
        if rate is None:  # StringZilla takes the same time for every pair
            ways += others.stringzilla(a, b)[-1:]
    return Contest(lambda library: library.pairwise(method, a, b), ways)


def _huge_pair(settings: Settings) -> Contest:
    length = settings.size(HUGE)
    a, b = data.long_pair(length, length // 1000)
    return Contest(
        lambda library: library.pairwise("lv", a, b),
        [
            others.edlib(a, b, rounds=1),
            rapid.one_pair("lv", a, b, length // 1000, rounds=1),
        ],
    )


SECTIONS = [
    Section(
        "Short pairs",
        [
            contest_row(f"pairwise/{m}/{pool}", partial(_pairwise, m, pool))
            for m in ("lv", "osa", "jaro_winkler")
            for pool in data.REAL
        ]
        + [
            contest_row(f"sd_distance/{m}/{pool}", partial(_distance_calls, m, pool))
            for m in ("lv", "jw:p=0.1")
            for pool in ("words", "names")
        ]
        + [
            contest_row(f"sd_compare/lv:max={k}/{p}", partial(_bounded_calls, k, p))
            for p in ("words", "names")
            for k in (1, 2, 3)
        ],
    ),
    Section(
        "Long pairs",
        [
            contest_row(
                f"pair-100k/{method}/{name}",
                partial(_long_pair, method, rate, data.LETTERS),
                Target(4) if (method, name) == ("lv", "10%") else None,
            )
            for method in ("lv", "osa", "lcs")
            for name, rate in EDIT_RATES.items()
        ]
        + [
            contest_row("pair-100k/lv/dna-10%", partial(_long_pair, "lv", 0.1, "ACGT")),
            contest_row("pair-10m/lv/0.1%", _huge_pair),
        ],
    ),
]
