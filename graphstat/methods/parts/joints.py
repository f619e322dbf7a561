"""The stress on a joint of masonry."""

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array


def peak_stress(pressure: ArrayLike, depth: ArrayLike, eccentricity: ArrayLike, touch: float = 0.0) -> Array:
    """The tallest ordinate of the stress under a `pressure` per unit of width, where there is no tension.

    Within the middle third the figure of stress is a trapezoid over the whole joint. Beyond, it is a
    triangle three times as long as the distance to the edge. Within `touch` of the edge there is none: NaN.

    >>> peak_stress(12, 6, [0, 1, 2, 3]).tolist()
    [2.0, 4.0, 8.0, nan]
    """
    mean, offset = np.divide(pressure, depth), np.abs(np.divide(eccentricity, depth))
    bearing = np.where(0.5 - offset > touch, 3 * (0.5 - offset), np.nan)
    return np.asarray(mean * np.where(offset <= 1 / 6, 1 + 6 * offset, 2 / bearing))
