"""The signs and sizes of what acts on a structure, worked out apart from the methods' reading of them."""

import cmath
import math

import numpy as np

from graphstat.problems.base import Pair
from graphstat.problems.loads import Load, Support, Temperature


def _ends(positive: float | Pair | None, negative: float | Pair | None) -> Pair:
    if isinstance(positive, tuple) or isinstance(negative, tuple):
        start, end = np.subtract(positive or 0.0, negative or 0.0).tolist()
        return start, end
    return ((positive or 0.0) - (negative or 0.0),) * 2


def downward(load: Load) -> Pair:
    """The load's downward size at its start and at its end."""
    return _ends(load.down, load.up)


def rightward(load: Load) -> Pair:
    return _ends(load.right, load.left)


def free_strain(temperature: Temperature | None) -> float:
    return 0.0 if temperature is None else temperature.expansion * temperature.change


def roller_direction(support: Support) -> complex:
    """The unit vector x + iy of a roller's reaction. Whole right angles are turned exactly."""
    quarters, rest = divmod(90.0 if support.angle is None else support.angle, 90.0)
    return (1, 1j, -1, -1j)[int(quarters) % 4] * cmath.rect(1.0, math.radians(rest))


def central_part(limit: str | None) -> float:
    """The part of a masonry joint within which a `limit` keeps the line of resistance."""
    return 1 / 3 if limit == "middle-third" else 1.0
