"""Adding up over strips: Gauss's rule, and the lever rule that hands each strip's weight to its verticals."""

from functools import cache

import numpy as np

from graphstat.geometry.arrays import Array


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """The places, as fractions of a strip, and the weights of Gauss's rule. The weights add up to 1.

    >>> places, weights = gauss(2)
    >>> round(float(weights @ places**3), 12)
    0.25
    """
    roots, weights = np.polynomial.legendre.leggauss(count)
    return (roots + 1) / 2, weights / 2


def gathered(shares: Array) -> Array:
    """The weight on each vertical, from the shares that every strip hands to its left and to its right.

    >>> gathered(np.array([[1.0, 2.0], [3.0, 4.0]])).tolist()
    [1.0, 5.0, 4.0]
    """
    return np.asarray(np.append(shares[:, 0], 0.0) + np.append(0.0, shares[:, 1]))
