"""The circle that gives principal stresses, and principal moments of inertia alike (Eddy III, Fig. 9).

Each plane is turned until its normal lies along the x axis, so that its stress is the point (normal, shear).
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure.marks import Curve
from graphstat.figure.view import View
from graphstat.geometry import Circle
from graphstat.geometry.arrays import RIGHT, Array, heading, norm, square_to, unit, xy

ROUNDING = 3.7e-10
"""A part of the data's size that is taken for rounding. No round number, so that none given lies on it."""


@dataclass(frozen=True, eq=False)
class StressCircle:
    """The circle through `point`, the stress on the plane that faces x. It cuts the normal at a and b."""

    centre: float
    point: Array

    @property
    def radius(self) -> float:
        return float(norm(self.spoke))

    @property
    def spoke(self) -> Array:
        return self.point - (self.centre, 0.0)

    @property
    def circle(self) -> Circle:
        return Circle((self.centre, 0.0), self.radius)

    @property
    def a(self) -> Array:
        return xy(self.centre + self.radius, 0.0)

    @property
    def b(self) -> Array:
        return xy(self.centre - self.radius, 0.0)

    @property
    def axis(self) -> Array:
        """The direction of the first principal axis: along the chord from b, or square to that from a."""
        run, rise = self.spoke
        if not self.radius:
            return np.array(RIGHT)
        if run >= 0:
            return unit((run + self.radius, rise))
        return unit(square_to((run - self.radius, rise))) * (-1 if rise >= 0 else 1)

    def angle(self, size: float) -> float:
        """The angle of `axis`, in (−90, 90]. Rounding in data of this `size` cannot turn it over."""
        run, rise = self.spoke
        if abs(rise) <= ROUNDING * size:
            return 0.0 if run >= -ROUNDING * size else 90.0
        return angle_of(self.axis)

    def on(self, normals: ArrayLike) -> Array:
        """The stresses on planes whose normals have these angles: the spoke turns back by twice as much."""
        turn = heading(-2 * (np.asarray(normals, dtype=float) % 180))
        return np.asarray(
            (self.centre, 0.0) + turn[..., :1] * self.spoke + turn[..., 1:] * square_to(self.spoke)
        )


def circle_on(xx: float, yy: float, shear: float) -> StressCircle:
    """The circle whose diameter joins the stresses on the planes that face x and y.

    >>> circle = circle_on(5, -1, 4)
    >>> float(circle.a[0]), float(circle.b[0]), round(circle.angle(5), 3)
    (7.0, -3.0, 26.565)
    """
    return StressCircle((xx + yy) / 2, xy(xx, shear))


def folded(angle: float) -> float:
    """The angle of a line, in (−90, 90]. One that is upright but for rounding is 90."""
    angle = (angle + 90) % 180 - 90
    return 90.0 if angle < -90 + 1.3e-5 else angle + 0.0


def angle_of(direction: ArrayLike) -> float:
    """The angle of a direction in degrees, as a protractor reads it."""
    run, rise = np.asarray(direction, dtype=float)
    return math.degrees(math.atan2(rise, run)) + 0.0


def draw_angle(view: View, at: ArrayLike, start: ArrayLike, end: ArrayLike, radius: float) -> Curve:
    """Strike the shorter arc about a point, from one direction to another."""
    first = angle_of(start)
    sweep = (angle_of(end) - first + 180) % 360 - 180
    return view.circle(Circle(at, radius), start=first, end=first + sweep)
