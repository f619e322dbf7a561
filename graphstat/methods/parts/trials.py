"""Where the books proceed by trial: closing in on a crossing, a summit or a limit."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array

_TRIALS = np.linspace(0, 1, 25)
_LOST = 1e-13
_CLOSE = 1e-5
"""A parabola through three trials this far apart finds a summit more closely than nearer trials could."""


def false_position(error: Callable[[float], float], low: float, high: float) -> float:
    """Where a curve of errors crosses zero, between two trials of opposite sign (the Illinois method).

    Each new trial is made where the chord of the last two that straddle the place crosses.

    >>> round(false_position(lambda x: x * x - 2, 0, 2), 12)
    1.414213562373
    """
    at_low, at_high = error(low), error(high)
    close = 1e-15 * max(abs(low), abs(high))
    for _ in range(200):
        if not at_high or at_high == at_low or abs(high - low) <= close:
            break
        trial = high - at_high * (high - low) / (at_high - at_low)
        found = error(trial)
        if (found > 0) != (at_high > 0):
            low, at_low = high, at_high
        else:
            # Halving the error at the end that stays put keeps the trials from creeping up on one side.
            at_low /= 2
        high, at_high = trial, found
    return high


def maximise(height: Callable[[Array], Array], low: ArrayLike, high: ArrayLike) -> Array:
    """Where each of several curves with one summit is highest, between its `low` and its `high`.

    `height` is given a row of trials for each curve, and is smooth to a little beyond both ends.

    >>> maximise(lambda x: np.sin(x), [0, 0], [3, 1]).round(9).tolist()
    [1.570796327, 1.0]
    """
    first, last = np.broadcast_arrays(np.array(low, float, ndmin=1), np.array(high, float, ndmin=1))
    start, end, rows = first, last, np.arange(len(first))
    while (end - start).max() > _CLOSE:
        trials = start[:, None] + (end - start)[:, None] * _TRIALS
        best = height(trials).argmax(axis=1)
        start, end = (trials[rows, np.clip(best + way, 0, len(_TRIALS) - 1)] for way in (-1, 1))
    middle = (start + end) / 2
    before, at, after = height(middle[:, None] + _CLOSE * np.array([-1, 0, 1])).T
    bend = 2 * at - before - after
    shift = np.divide(after - before, 2 * bend, out=np.sign(after - before), where=bend > 0)
    return np.asarray(np.clip(middle + _CLOSE * np.clip(shift, -1, 1), first, last))


def bisect(holds: Callable[[float], bool], good: float, bad: float, *, size: float = 0.0) -> float:
    """Halve the gap between a trial that holds and one that does not, and give the last that holds.

    It ends when the gap is lost in the rounding of the trials, or of `size`.

    >>> round(bisect(lambda x: x * x <= 2, 0, 2), 9)
    1.414213562
    """
    while abs(bad - good) > _LOST * max(abs(good), abs(bad), size):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
