"""Points and directions in bulk, as arrays whose last axis is (x, y)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Places = ArrayLike | Sequence[ArrayLike]
"""One point or many. A list may mix `Point`s, pairs and arrays."""
Indices = NDArray[np.intp]

FINE = 1e-12
"""Directions whose angle has a smaller sine than this are parallel."""

RIGHT = (1.0, 0.0)
UP = (0.0, 1.0)
DOWN = (0.0, -1.0)


class GeometryError(ValueError):
    """A construction that has no single, finite answer."""


def as_points(points: Places) -> Array:
    """Copy one point or many into a read-only array of shape (n, 2)."""
    array = np.array(points, dtype=float, ndmin=2)
    if array.size == 0:
        array = array.reshape(0, 2)
    if array.ndim != 2 or array.shape[1] != 2 or not np.isfinite(array).all():
        raise GeometryError("a point or a direction must be a pair of finite numbers")
    array.flags.writeable = False
    return array


def xy(x: ArrayLike, y: ArrayLike) -> Array:
    """Pair abscissas with ordinates; either may be one number for all."""
    points = np.empty((*np.broadcast(x, y).shape, 2))
    points[..., 0], points[..., 1] = x, y
    return points


def cross(a: ArrayLike, b: ArrayLike) -> Array:
    """The signed area of the parallelogram on a and b."""
    u, v = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    return np.asarray(u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0])


def norm(vectors: ArrayLike) -> Array:
    """The length of each vector."""
    array = np.asarray(vectors, dtype=float)
    return np.asarray(np.hypot(array[..., 0], array[..., 1]))


def unit(vectors: ArrayLike) -> Array:
    """Each vector reduced to length 1."""
    lengths = norm(vectors)
    if not (lengths > 0).all():
        raise GeometryError("a vector of no length has no direction")
    return np.asarray(np.divide(vectors, lengths[..., None]))


def square_to(vectors: ArrayLike) -> Array:
    """Each vector turned a quarter turn counter-clockwise."""
    array = np.asarray(vectors, dtype=float)
    return xy(-array[..., 1], array[..., 0])


def heading(degrees: ArrayLike) -> Array:
    """The direction at an angle from x; exact on the four axes."""
    angle = np.radians(np.asarray(degrees, dtype=float) % 360)
    directions = xy(np.cos(angle), np.sin(angle))
    return np.where(np.abs(directions) < 1e-15, 0.0, directions)


def extent(points: ArrayLike) -> float:
    """The longer side of the upright box that holds the points."""
    return float(np.ptp(np.reshape(points, (-1, 2)), axis=0).max())


def meet(points: ArrayLike, directions: ArrayLike, others: ArrayLike, along: ArrayLike) -> Array:
    """Where the lines through `points` cut the lines through `others`, pair by pair."""
    start, run = np.asarray(points, dtype=float), np.asarray(directions, dtype=float)
    opening = cross(run, along)
    if (np.abs(opening) <= FINE * norm(run) * norm(along)).any():
        raise GeometryError("parallel lines do not meet in one point")
    reach = cross(np.asarray(others, dtype=float) - start, along) / opening
    return np.asarray(start + reach[..., None] * run)
