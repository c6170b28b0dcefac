"""The peers' best entries for each query, the first among ties."""

import os
from typing import Any

import numpy as np
from rapidfuzz import process, utils

from ..linking.bounds import Scored
from ..linking.tasks import Task, TwoTables
from ..native import Array, Strings
from .similar import top_products

CANDIDATES = 20  # for each row
DIGITS = 12  # rounding errors would otherwise decide among equal entries


def by_rapidfuzz(scorer: Any, tidies: bool, queries: Strings, table: Strings) -> Array:
    processor = utils.default_process if tidies else None
    matcher = process.Matcher(table.texts, scorer=scorer, processor=processor)
    return np.asarray(matcher.topk(queries.texts, 1, workers=-1).indices[:, 0])


def _tfidf(**tidying: Any) -> Any:
    from sklearn.feature_extraction import text  # type: ignore[import-untyped]

    return text.TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 3), **tidying)


def by_scikit_learn(tidies: bool, queries: Strings, table: Strings) -> Array:
    preprocessor = utils.default_process if tidies else None
    vectorizer = _tfidf(lowercase=False, preprocessor=preprocessor)
    entries = vectorizer.fit_transform(table.texts)
    cosines = (vectorizer.transform(queries.texts) @ entries.T).toarray()
    return np.asarray(cosines.round(DIGITS).argmax(axis=1))


def pasted_cosines(task: Task) -> list[Scored]:
    """Each row's closest ones, with all of a row's columns as one text."""
    tables = [task.left, task.right] if isinstance(task, TwoTables) else [task.table]
    texts = [[" ".join(row) for row in table.rows] for table in tables]
    if not all(any(map(utils.default_process, side)) for side in texts):
        return []
    vectorizer = _tfidf(sublinear_tf=True, preprocessor=utils.default_process)
    vectorizer.fit(text for side in texts for text in side)
    vectors = [vectorizer.transform(side) for side in texts]
    entries, cores = vectors[-1].T.tocsr(), len(os.sched_getaffinity(0))
    found = top_products(vectors[0], entries, CANDIDATES, 0, threads=cores).tocoo()
    pairs = zip(found.row.tolist(), found.col.tolist(), strict=True)
    return list(zip(found.data.round(DIGITS).tolist(), pairs, strict=True))
