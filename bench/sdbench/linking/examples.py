"""The labelled pairs that a task gives to the fit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..native import Array
from . import coefficients, probe
from .tasks import OneTable, Task

MATCHES, OTHERS = 1500, 4500  # pairs that are drawn from a task that counts in full


@dataclass(frozen=True)
class Examples:
    # Each twice: for where no text matters, and for where only one does.
    features: Array
    labels: Array
    weights: Array

    @classmethod
    def joined(cls, parts: Sequence["Examples"]) -> "Examples":
        columns = zip(*((p.features, p.labels, p.weights) for p in parts), strict=True)
        return cls(*map(np.concatenate, columns))

    def loss(self, at: Array) -> float:
        sums = self.features @ at
        return float(self.weights @ (np.logaddexp(0, sums) - self.labels * sums))


def are_matches(task: Task, lefts: Array, rights: Array) -> Array:
    if isinstance(task, OneTable):
        entities = np.unique([str(e) for e in task.entities], return_inverse=True)[1]
        return np.asarray(entities[lefts] == entities[rights])
    width = len(task.right.rows)
    true = [left * width + right for left, right in task.truth]
    return np.isin(lefts.astype(np.int64) * width + rights, true)


def _chances(sizes: Array, wanted: float) -> Array:
    """Of being drawn, in proportion to the sizes as far as 1 allows."""
    scale = wanted / max(sizes.sum(), 1e-9)
    for _ in range(5):
        scale *= wanted / max(np.minimum(1, scale * sizes).sum(), 1e-9)
    return np.asarray(np.minimum(1, scale * sizes))


def examples_of(task: Task, share: float) -> Examples:
    """All tasks with one share weigh about the same, however large they are."""
    seen = probe.observe(task)
    lefts = seen["left"]
    is_match = are_matches(task, lefts, seen["right"])
    # Else the rows of large groups, with their many matches, would drown all others.
    weights = 1 / np.sqrt(np.maximum(1, np.bincount(lefts, is_match)))[lefts]
    weights *= share / (weights @ is_match + len(np.unique(lefts)) / 50 + 2)
    # Most pairs plainly do not match, so a few stand for those.
    closeness = probe.feature(seen, "LOG_ODDS") + probe.feature(seen, "SIMILARITY")
    doubt = np.where(is_match, 1, 0.01 + np.exp(np.minimum(0, 2 * closeness)))
    chances = np.zeros(len(seen))
    for kind, wanted in ((is_match, MATCHES), (~is_match, OTHERS)):
        scored = kind & (seen["is_exact"] == 0)
        chances[scored] = _chances(doubt[scored], wanted * share + 20)
    drawn = np.random.default_rng(0).random(len(seen)) < chances
    text = seen["text_share"][drawn, None, None]
    features = seen["features"][drawn, :, None] * np.concatenate((1 - text, text), 2)
    return Examples(
        features.reshape(-1, 2 * len(coefficients.names())).astype(float),
        is_match[drawn].astype(float),
        weights[drawn] / chances[drawn],
    )
