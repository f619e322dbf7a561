"""Weighing a figure by its triangles. An area whose corners run counter-clockwise is positive."""

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array, as_points, cross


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
