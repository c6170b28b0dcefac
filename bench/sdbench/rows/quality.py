"""How often the best match is the right one."""

from collections.abc import Callable
from functools import partial

import numpy as np
from rapidfuzz import distance, fuzz

from ..labelled import autofj
from ..model import Result, Row, Section, Settings
from ..native import Array, Strings
from ..peers.matchers import by_rapidfuzz, by_scikit_learn

Matcher = Callable[[Strings, Strings], Array]
TARGETS = {"tfidf:ignore=style": 71}
# Each takes RapidFuzz a minute. On text as written it has our answers, which the rows
# named scorers check.
SLOW = {
    "token_set_ratio": ("token_set_ratio", fuzz.token_set_ratio),
    "wratio": ("WRatio", fuzz.WRatio),
    "partial_ratio": ("partial_ratio", fuzz.partial_ratio),
    "smith_waterman": ("SmithWaterman", distance.SmithWaterman.normalized_similarity),
}
RAPIDFUZZ = SLOW | {
    "lcs:normalized=yes": ("ratio", fuzz.ratio),
    "lv:normalized=yes": ("Levenshtein", distance.Levenshtein.normalized_similarity),
    "osa": ("OSA.distance", distance.OSA.distance),
    "jaro_winkler": ("JaroWinkler", distance.JaroWinkler.similarity),
}
SPECS = (
    "tfidf",
    "tfidf:q=1,unit=word",
    *(
        f"{name}:q=3,short=count"
        for name in ("cosine", "dice", "jaccard", "overlap", "qgram")
    ),
    *RAPIDFUZZ,
    *("osa:normalized=yes", "lcs", "lv", "dl", "jw", "hamming", "soundex"),
    *("sift3", "sift4_simple", "sift4", "sift4_general:tokens=words"),
)


def _share(match: Matcher, settings: Settings) -> float:
    """In percent, and the mean of the sets, so that a large one counts no more."""
    sets = autofj()[: settings.size(len(autofj()))]
    shares = [np.mean(match(each.queries, each.table) == each.truth) for each in sets]
    return 100 * float(np.mean(shares))


def _peer(spec: str, tidies: bool) -> tuple[str, Matcher] | None:
    tidied = ", default_process" * tidies
    if spec == "tfidf":
        return f"scikit-learn TF-IDF{tidied}", partial(by_scikit_learn, tidies)
    if spec not in RAPIDFUZZ or (spec in SLOW and not tidies):
        return None
    name, scorer = RAPIDFUZZ[spec]
    return f"RapidFuzz {name}{tidied}", partial(by_rapidfuzz, scorer, tidies)


def _with_key(spec: str, item: str) -> str:
    return f"{spec}{',' if ':' in spec else ':'}{item}"


def _measure(spec: str, tidies: bool, name: str, settings: Settings) -> list[Result]:
    library = settings.libraries[0]  # matches do not depend on the instruction set
    ours = name.partition("/")[2]
    unbounded = _with_key(ours, "max=inf")
    share = _share(
        lambda x, table: library.amatch(unbounded, x, table, threads=0)["index"],
        settings,
    )
    peer = None if settings.ours_only else _peer(spec, tidies)
    target = None if settings.quick else TARGETS.get(ours)
    return [
        Result(
            name,
            library.isa,
            f"{share:.1f}%",
            f"{_share(peer[1], settings):.1f}%" if peer else "",
            peer[0] if peer else "",
        ).at_least(share, target, "%")
    ]


SECTIONS = [
    Section(
        title,
        [
            Row(
                f"quality/{_with_key(spec, 'ignore=style') if tidies else spec}",
                partial(_measure, spec, tidies),
            )
            for spec in SPECS
        ],
    )
    for tidies, title in (
        (True, "Right matches on Auto-FuzzyJoin, with style ignored"),
        (False, "Right matches on Auto-FuzzyJoin, as written"),
    )
]
