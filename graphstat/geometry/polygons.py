"""Polygons and pencils, and the one construction that turns a pencil into a polygon."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import FINE, Array, GeometryError, as_points, cross, norm, unit, xy
from graphstat.geometry.shapes import Line, Point, point


@dataclass(frozen=True, eq=False, init=False)
class Polygon:
    """Corners joined in order, as an (n, 2) array. It is open unless the last corner repeats the first."""

    corners: Array

    def __init__(self, corners: ArrayLike) -> None:
        object.__setattr__(self, "corners", as_points(corners))
        if not len(self.corners):
            raise GeometryError("a polygon needs a corner")

    @property
    def sides(self) -> Array:
        """Each side as a vector."""
        return np.diff(self.corners, axis=0)

    @property
    def area(self) -> float:
        """The area within the polygon and its closing side, positive when it runs counter-clockwise.

        >>> Polygon([(0, 0), (4, 0), (4, 3)]).area
        6.0
        """
        spokes = self.corners - self.corners[0]
        return float(cross(spokes[:-1], spokes[1:]).sum() / 2)


def chain(start: ArrayLike, vectors: ArrayLike) -> Polygon:
    """Lay off vectors end to end, as the forces of a force polygon are.

    >>> chain((0, 0), [(1, 0), (0, -2)]).corners.tolist()
    [[0.0, 0.0], [1.0, 0.0], [1.0, -2.0]]
    """
    return Polygon(np.cumsum(np.vstack([point(start), as_points(vectors)]), axis=0))


@dataclass(frozen=True, eq=False, init=False)
class Pencil:
    """The rays that join a pole to a row of points."""

    pole: Point
    points: Array

    def __init__(self, pole: ArrayLike, points: ArrayLike) -> None:
        object.__setattr__(self, "pole", point(pole))
        object.__setattr__(self, "points", as_points(points))

    @cached_property
    def rays(self) -> Array:
        """Each ray as a vector from the pole."""
        return as_points(xy(self.points[:, 0] - self.pole.x, self.points[:, 1] - self.pole.y))

    def ray(self, index: int) -> Line:
        """One ray as a line. A ray of no length raises `GeometryError`."""
        return Line(self.pole, self.points[index] - self.pole)


class Trace(NamedTuple):
    """Where a polygon `arrives` on each of its guides, and where it `leaves` again."""

    arrives: Array
    leaves: Array


def trace(
    start: ArrayLike, directions: ArrayLike, through: ArrayLike, along: ArrayLike, *, steps: ArrayLike = 0.0
) -> Trace:
    """Draw from `start` in the first direction to the first guide, from there to the next, and so on.

    Guide k passes through `through[k]` in the direction `along[k]`; one direction may serve for all.
    Before it leaves a guide the polygon moves `steps[k]` along it. With the rays of a force pencil as
    directions and lines of action as guides this is the equilibrium polygon; with the rays of a frame
    pencil and force lines, the equilibrating polygon. Directions beyond the last guide are not used.

    A side that runs along a guide, as when the pole lies on the load line, raises `GeometryError`.

    >>> pencil = Pencil((-1, -1), chain((0, 0), [(0, -1), (0, -1)]).corners)
    >>> trace((0, 0), pencil.rays, through=[(1, 0), (3, 0)], along=(0, 1)).arrives.tolist()
    [[1.0, 1.0], [3.0, 1.0]]
    """
    origin, points, runs, guides = point(start), as_points(through), as_points(directions), as_points(along)
    count = len(points)
    if len(runs) < count or len(guides) not in (1, count):
        raise GeometryError(f"{count} guides need {count} sides, and one direction or one each")
    if not count:
        return Trace(points, points)
    if guides.tolist() == [[0.0, 1.0]]:
        return _across_verticals(origin, runs[:count], points[:, 0], steps)
    runs, guides = runs[:count], np.broadcast_to(unit(guides), points.shape)
    opening, opening_behind = cross(runs, guides), cross(runs[1:], guides[:-1])
    least = FINE * norm(runs)
    if (np.abs(opening) <= least).any() or (np.abs(opening_behind) <= least[1:]).any():
        raise GeometryError("a side runs along its guide, as when the pole lies on the load line")

    # A point's distance along guide k is `carry` times that along the guide before, plus `fresh`.
    # Running products and sums unroll this for all guides at once.
    moves = np.broadcast_to(np.asarray(steps, dtype=float), (count,))
    carry = np.cumprod(np.concatenate([[1.0], opening_behind / opening[1:]]))
    fresh = cross(runs, np.vstack([origin, points[:-1]]) - points) / opening
    leaves = points + (carry * np.cumsum((fresh + moves) / carry))[:, None] * guides
    return Trace(as_points(leaves - moves[:, None] * guides), as_points(leaves))


def _across_verticals(origin: Point, runs: Array, x: Array, steps: ArrayLike) -> Trace:
    """The commonest case, in which the heights are a plain running sum."""
    if (np.abs(runs[:, 0]) <= FINE * np.abs(runs[:, 1])).any():
        raise GeometryError("a side runs along its guide, as when the pole lies on the load line")
    moves, widths = np.asarray(steps, dtype=float), x - np.append(origin.x, x[:-1])
    heights = origin.y + np.cumsum(widths * (runs[:, 1] / runs[:, 0]) + moves)
    return Trace(as_points(xy(x, heights - moves)), as_points(xy(x, heights)))
