"""Logistic regression in which each coefficient may be held to one sign."""

import numpy as np

from ..native import Array
from .examples import Examples

MOST_STEPS = 50


def _newton_step(examples: Examples, at: Array, signs: Array, ridge: float) -> Array:
    """Leaves at 0 the coefficients that would take the wrong sign."""
    x, weights = examples.features, examples.weights
    chances = np.exp(-np.logaddexp(0, -(x @ at)))
    gradient = (weights * (chances - examples.labels)) @ x + ridge * at
    hessian = (x.T * (weights * chances * (1 - chances))) @ x + ridge * np.eye(len(at))
    free = (at != 0) | (signs * gradient <= 0)
    while True:
        step = np.zeros_like(at)
        step[free] = -np.linalg.solve(hessian[np.ix_(free, free)], gradient[free])
        stuck = free & (at == 0) & (signs * step < 0)
        if not stuck.any():
            return step
        free &= ~stuck


def fit(examples: Examples, signs: Array, ridge: float, start: Array) -> Array:
    """`signs` has 1, -1, or 0 for either. `ridge` draws all coefficients towards 0."""

    def loss_at(at: Array) -> float:
        return examples.loss(at) + ridge / 2 * float(at @ at)

    at, loss = start, loss_at(start)
    for _ in range(MOST_STEPS):
        step = _newton_step(examples, at, signs, ridge)
        for length in 0.5 ** np.arange(12):
            tried = at + length * step
            tried[signs * tried < 0] = 0
            if (lower := loss_at(tried)) < loss:
                break
        if lower > loss * (1 - 1e-6):
            break
        at, loss = tried, lower
    return at
