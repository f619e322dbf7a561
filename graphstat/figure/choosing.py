"""Choosing among many: an even sample, and the first of equals."""

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Indices

FEW = 12
"""Up to so many forces, points or spans are each worth a number, a letter or a line of their own."""


def sample(count: int, most: int) -> Indices:
    """About `most` evenly spaced numbers below `count`, with the first and the last.

    >>> sample(10, 4).tolist()
    [0, 3, 6, 9]
    """
    if count <= most:
        return np.arange(count)
    return np.unique(np.append(np.arange(0, count, -(-count // most)), count - 1))


def first_greatest(values: ArrayLike, tie: float | None = None) -> int:
    """The place of the greatest value. Of those within a `tie` of it, by default its rounding, the first."""
    array = np.asarray(values, dtype=float)
    return int((array >= array.max() - (1e-11 * np.abs(array).max() if tie is None else tie)).argmax())
