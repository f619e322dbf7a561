"""The transformed catenary, by mean proportionals.

Its depth below the directrix is the mean of the ordinates of two logarithmic curves, one growing and one
dwindling, which cross at the crown. Midway between two ordinates of either stands their mean proportional.
"""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array

_HALVINGS = 52


def leg(depth: float, crown: float) -> float:
    """The third side of a right-angled triangle on the crown's depth and another: half the curves' gap."""
    return math.sqrt(max((depth - crown) * (depth + crown), 0.0))


def mean_depth(depth: float, crown: float) -> float:
    """The mean depth of the curve from the crown to where it has a given depth.

    Strips of half the width turn the mean of the two ends, and the middle ordinate, into closer bounds.
    """
    above, below = depth, crown
    for _ in range(_HALVINGS // 2):
        above = (above + below) / 2
        below = math.sqrt(above * below)
    return (above + 2 * below) / 3


@dataclass(frozen=True)
class Catenary:
    """The curve that is `crown` deep at its middle. The thrust is the weight of a square on `parameter`."""

    crown: float
    parameter: float

    @classmethod
    def through(cls, crown: float, x: float, depth: float) -> Self:
        """The curve that has a depth at x. The area as far as that is the parameter times the leg."""
        return cls(crown, x * mean_depth(depth, crown) / leg(depth, crown))

    def reach(self, depth: float) -> float:
        """How far from the crown the curve has a depth."""
        return self.parameter * leg(depth, self.crown) / mean_depth(depth, self.crown)

    def tangent(self, depth: float) -> tuple[float, float]:
        """The run and the fall of the tangent: the thrust and the weight from the crown, to one scale."""
        return self.parameter, leg(depth, self.crown)

    def radius(self, depth: float) -> float:
        """The radius of curvature, which thrice projected is to the parameter as that is to the depth."""
        return math.hypot(*self.tangent(depth)) ** 3 / (self.parameter * depth)

    def ordinates(self, x: ArrayLike, deepest: float) -> tuple[Array, Array]:
        """The two logarithmic curves at distances from the crown, as far out as a depth, by halving."""
        shares = np.clip(np.abs(np.asarray(x, dtype=float)) / self.reach(deepest), 0, 1)
        near, far = np.full_like(shares, self.crown), np.full_like(shares, deepest + leg(deepest, self.crown))
        for _ in range(_HALVINGS):
            middle, beyond = np.sqrt(near * far), shares >= 0.5
            near, far, shares = (
                np.where(beyond, middle, near),
                np.where(beyond, far, middle),
                2 * shares - beyond,
            )
        return near, self.crown**2 / near

    def depths(self, x: ArrayLike, deepest: float) -> Array:
        growing, dwindling = self.ordinates(x, deepest)
        return (growing + dwindling) / 2
