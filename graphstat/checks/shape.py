"""The properties of a cross-section, by Green's theorem round its edge or by the formulas of the circle."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from graphstat.problems.shape import Shape, radii_of, rings_of

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Properties:
    """A section that bends about its level axis, about which `inertia` is its second moment.

    The other lengths are positive, and are taken from the centroid: up to the `top` fibre and the upper
    kern point, down to the `bottom` fibre and the lower kern point. `tensor` holds ∫x², ∫xy and ∫y² about
    the centroid as a symmetric matrix.
    """

    area: float
    centroid: tuple[float, float]
    tensor: Array
    top: float
    bottom: float

    @property
    def inertia(self) -> float:
        return float(self.tensor[1, 1])

    @property
    def kern_top(self) -> float:
        return self.inertia / (self.area * self.bottom)

    @property
    def kern_bottom(self) -> float:
        return self.inertia / (self.area * self.top)


def sides_of(shape: Shape) -> tuple[Array, Array, Array]:
    """The first corner; and, measured from it, the start and end of each side with material on its left."""
    rings = [np.array(ring, dtype=float) for ring in rings_of(shape)]
    starts, ends = [], []
    for index, ring in enumerate(rings):
        following = np.roll(ring, -1, axis=0)
        if (_doubled(ring - ring[0], following - ring[0]).sum() > 0) != (index == 0):
            ring, following = following, ring
        starts.append(ring)
        ends.append(following)
    corner = rings[0][0]
    return corner, np.vstack(starts) - corner, np.vstack(ends) - corner


def _doubled(starts: Array, ends: Array) -> Array:
    """Twice the area of the triangle between the origin and each side."""
    return np.asarray(starts[:, 0] * ends[:, 1] - starts[:, 1] * ends[:, 0])


def centroid_of(starts: Array, ends: Array) -> Array:
    """The centroid of what the sides enclose."""
    doubled = _doubled(starts, ends)
    return np.asarray(doubled @ (starts + ends) / (3 * doubled.sum()))


def properties_of(shape: Shape) -> Properties:
    """The properties of a sound shape.

    >>> found = properties_of(Shape(shape="rectangle", width=2, depth=6))
    >>> found.inertia, found.kern_top
    (36.0, 1.0)
    """
    if radii := radii_of(shape):
        outer, inner = radii
        area = math.pi * (outer - inner) * (outer + inner)
        return Properties(area, (outer, outer), np.eye(2) * area * (outer**2 + inner**2) / 4, outer, outer)
    corner, starts, ends = sides_of(shape)
    centre = centroid_of(starts, ends)
    starts, ends = starts - centre, ends - centre
    doubled = _doubled(starts, ends)
    tensor = np.sum([(points.T * doubled) @ points for points in (starts, ends, starts + ends)], axis=0) / 24
    x, y = (corner + centre).tolist()
    top, bottom = float(starts[:, 1].max()), -float(starts[:, 1].min())
    return Properties(float(doubled.sum() / 2), (x, y), tensor, top, bottom)
