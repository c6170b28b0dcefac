"""The library in one source file, compiled with no flag that optimises, beside the main build."""

import os
import shlex
import subprocess
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

from .. import ROOT, BenchError, data
from ..contest import Contest, growth_results
from ..library import Library
from ..model import Result, Row, Section, Settings, own_way
from ..native import Array
from .pairs import LONG, short_pairs

MOST_SLOWDOWN = 1.1
Job = Callable[[Library], Array]


@cache
def _compiled() -> Path:
    folder = ROOT / "build/bench/amalgamation"
    built = folder / "amalgamation.so"
    compiler = shlex.split(os.environ.get("AMALGAMATION_CC", "cc"))
    shared = ["-fPIC", "-shared", "-lm", "-pthread", "-o", str(built)]
    for command in (
        [sys.executable, "-B", str(ROOT / "scripts/amalgamate.py"), str(folder)],
        [*compiler, str(folder / "stringdist.c"), *shared],
    ):
        if subprocess.run(command, check=False).returncode:
            raise BenchError(f"{shlex.join(command)} failed")
    return built


@cache
def _amalgamation(isa: str) -> Library:
    return Library(isa, _compiled())


def _calls(spec: str, settings: Settings) -> Job:
    a, b = short_pairs(settings, "names")
    return lambda library: library.distance_each(spec, a, b)


def _pairwise(spec: str, settings: Settings) -> Job:
    a, b = short_pairs(settings, "names")
    return lambda library: library.pairwise(spec, a, b)


def _matrix(spec: str, settings: Settings) -> Job:
    a, b = (data.draw("names", settings.size(1000), seed) for seed in "ab")
    return lambda library: library.matrix(spec, a, b)


def _long_pair(spec: str, settings: Settings) -> Job:
    a, b = data.long_pair(settings.size(LONG), settings.size(LONG) // 10)
    return lambda library: library.pairwise(spec, a, b)


def _amatch(spec: str, settings: Settings) -> Job:
    x, table = data.linkage("names", settings.size(2000), settings.size(15000))
    return lambda library: library.amatch(spec, x, table)


def _measure(
    job: Callable[[Settings], Job], name: str, settings: Settings
) -> list[Result]:
    run = job(settings)
    twins = {library: _amalgamation(library.isa) for library in settings.libraries}
    contest = Contest(
        lambda library: run(twins[library]), [own_way("the main build", run)]
    )
    return growth_results(name, contest, MOST_SLOWDOWN, settings)


JOBS = {
    "call": (_calls, ["lv", "dl", "jaro_winkler", "cosine:q=2", "sift4"]),
    "pairwise": (_pairwise, ["osa", "jaro_winkler", "soundex"]),
    "matrix": (
        _matrix,
        ["lv", "dl", "lv:w=1/2/2", "jaro_winkler", "cosine:q=2", "wratio"],
    ),
    "long-pair": (_long_pair, ["lv"]),
    "amatch": (
        _amatch,
        ["osa:max=2", "jw:p=0.1,max=0.15", "cosine:q=3,max=0.4", "tfidf:max=0.3"],
    ),
}
SECTIONS = [
    Section(
        "The amalgamation",
        [
            Row(f"amalgamation/{kind}/{spec}", partial(_measure, partial(job, spec)))
            for kind, (job, specs) in JOBS.items()
            for spec in specs
        ],
    )
]
