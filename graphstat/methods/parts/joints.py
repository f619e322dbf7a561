"""The force on a joint of masonry, and the stress that it causes. Arches, piers and walls share these."""

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array
from graphstat.methods.construction import Results


class Joint(Results, frozen=True, kw_only=True):
    """The force on a joint of a ring, which crosses it `eccentricity` outward of its middle."""

    axial: float
    eccentricity: float | None
    peak_stress: float | None


class Bed(Results, frozen=True, kw_only=True):
    """The resultant on a bed of a pier or a wall, which it cuts `at` an x; None if it lifts what is above."""

    at: float | None
    right: float
    down: float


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
