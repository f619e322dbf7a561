"""Single points, lines, segments and circles."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array, GeometryError, as_points, unit


class Point(NamedTuple):
    """A place in the plane, or a direction from the origin."""

    x: float
    y: float


def point(pair: ArrayLike) -> Point:
    """Take any pair of finite numbers as a point."""
    if type(pair) is Point and math.isfinite(pair.x + pair.y) and type(pair.x) is type(pair.y) is float:
        return pair
    given = pair.tolist() if isinstance(pair, np.ndarray) and pair.shape == (2,) else pair
    if isinstance(given, tuple | list) and len(given) == 2:
        x, y = given
        if (
            isinstance(x, float | int)
            and isinstance(y, float | int)
            and math.isfinite(x)
            and math.isfinite(y)
        ):
            return Point(float(x), float(y))
    pairs = as_points(pair).tolist()
    if len(pairs) != 1:
        raise GeometryError(f"one point is needed, not {len(pairs)}")
    return Point(*pairs[0])


@dataclass(frozen=True, init=False)
class Line:
    """The unbounded line through a point. Its `direction` is kept at length 1."""

    through: Point
    direction: Point

    def __init__(self, through: ArrayLike, direction: ArrayLike) -> None:
        x, y = point(direction)
        length = math.hypot(x, y)
        if length == 0:
            raise GeometryError("a line needs a direction, and (0, 0) has none")
        object.__setattr__(self, "through", point(through))
        object.__setattr__(self, "direction", Point(x / length, y / length))

    def offset(self, of: ArrayLike) -> float:
        """How far a point lies to the left of the line; negative on its right.

        >>> Line((0, 1), (1, 0)).offset((7, 4))
        3.0
        """
        x, y = point(of)
        return self.direction.x * (y - self.through.y) - self.direction.y * (x - self.through.x)


@dataclass(frozen=True, eq=False, init=False)
class Lines:
    """Many unbounded lines, as two (n, 2) arrays. One point or one direction may serve for all."""

    through: Array
    direction: Array

    def __init__(self, through: ArrayLike, direction: ArrayLike) -> None:
        points, directions = np.broadcast_arrays(as_points(through), unit(as_points(direction)))
        object.__setattr__(self, "through", as_points(points))
        object.__setattr__(self, "direction", as_points(directions))


@dataclass(frozen=True, init=False)
class Segment:
    """The straight stretch between two points, which may coincide."""

    start: Point
    end: Point

    def __init__(self, start: ArrayLike, end: ArrayLike) -> None:
        object.__setattr__(self, "start", point(start))
        object.__setattr__(self, "end", point(end))

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    def at(self, fraction: float) -> Point:
        """The point that lies this fraction of the way from start to end.

        >>> Segment((0, 0), (8, 4)).at(0.25)
        Point(x=2.0, y=1.0)
        """
        return point([a + fraction * (b - a) for a, b in zip(self.start, self.end, strict=True)])


@dataclass(frozen=True, init=False)
class Circle:
    """A circle. One of radius 0 is its centre."""

    centre: Point
    radius: float

    def __init__(self, centre: ArrayLike, radius: float) -> None:
        if not 0 <= radius < math.inf:
            raise GeometryError(f"a radius must be finite and not negative, not {radius}")
        object.__setattr__(self, "centre", point(centre))
        object.__setattr__(self, "radius", float(radius))
