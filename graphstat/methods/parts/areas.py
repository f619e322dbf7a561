"""Weighing a figure by triangles or trapezoids. An area whose corners run counter-clockwise is positive."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array, as_points, cross, extent


def triangles(a: Array, b: Array, c: Array) -> tuple[Array, Array]:
    """The centres of gravity and the areas of triangles with these corners."""
    return np.asarray((a + b + c) / 3), cross(b - a, c - a) / 2


def fan(corners: ArrayLike) -> tuple[Array, Array]:
    """The centres and areas of the triangles into which lines from its first corner cut an outline.

    >>> [part.tolist() for part in fan([(0, 0), (3, 0), (3, 6), (0, 6)])]
    [[[2.0, 2.0], [1.0, 4.0]], [9.0, 9.0]]
    """
    points = as_points(corners)
    return triangles(points[0], points[1:-1], points[2:])


class Trapezoids(NamedTuple):
    """Pieces between level lines. Each has the left and the right end of its `lower` side and its `upper`."""

    lower: Array
    upper: Array
    areas: Array
    centres: Array


def trapezoids(corners: ArrayLike) -> Trapezoids:
    """Cut an outline by a level line through each corner. Slivers are left out.

    >>> pieces = trapezoids([(0, 0), (6, 0), (0, 3)])
    >>> pieces.areas.tolist(), pieces.centres.tolist()
    ([9.0], [[2.0, 1.0]])
    """
    starts = as_points(corners)
    ends, levels = np.roll(starts, -1, axis=0), np.unique(starts[:, 1])
    low, high = np.minimum(starts[:, 1], ends[:, 1]), np.maximum(starts[:, 1], ends[:, 1])
    band, side = np.nonzero((low <= levels[:-1, None]) & (high >= levels[1:, None]))
    run = (ends - starts)[side]
    lower, upper = (
        starts[side] + run * ((y - starts[side, 1]) / run[:, 1])[:, None]
        for y in (levels[band], levels[band + 1])
    )
    # Each band is crossed an even number of times, and neighbouring sides bound a piece.
    order = np.lexsort(((lower + upper)[:, 0], band)).reshape(-1, 2)
    lower, upper, signs = lower[order], upper[order], np.sign(run[order[:, 1], 1])
    first, first_areas = triangles(lower[:, 0], lower[:, 1], upper[:, 1])
    second, second_areas = triangles(lower[:, 0], upper[:, 1], upper[:, 0])
    areas = first_areas + second_areas
    kept = np.abs(areas) > 1e-12 * extent(starts) ** 2
    moments = first * first_areas[:, None] + second * second_areas[:, None]
    return Trapezoids(lower[kept], upper[kept], (signs * areas)[kept], moments[kept] / areas[kept, None])
