"""The peers' best entry for each query, the first among ties."""

from typing import Any

import numpy as np
from rapidfuzz import process, utils

from ..native import Array, Strings


def by_rapidfuzz(scorer: Any, tidies: bool, queries: Strings, table: Strings) -> Array:
    processor = utils.default_process if tidies else None
    matcher = process.Matcher(table.texts, scorer=scorer, processor=processor)
    return np.asarray(matcher.topk(queries.texts, 1, workers=-1).indices[:, 0])


def by_scikit_learn(tidies: bool, queries: Strings, table: Strings) -> Array:
    from sklearn.feature_extraction import text  # type: ignore[import-untyped]

    vectorizer = text.TfidfVectorizer(
        analyzer="char_wb",
        ngram_range=(3, 3),
        lowercase=False,
        preprocessor=utils.default_process if tidies else None,
    )
    entries = vectorizer.fit_transform(table.texts)
    cosines = (vectorizer.transform(queries.texts) @ entries.T).toarray()
    # Rounding would otherwise decide among equal entries.
    return np.asarray(cosines.round(12).argmax(axis=1))
