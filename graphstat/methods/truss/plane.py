"""Points and forces as x + iy, so that one line of a construction serves one loading or a row of them."""

from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array
from graphstat.problems.truss_frame import Vectors

Z = TypeVar("Z", complex, Vectors)


def pair(point: complex) -> tuple[float, float]:
    """One point as the figure takes it."""
    return point.real, point.imag


def pairs(points: ArrayLike) -> Array:
    """Points as the figure takes them."""
    return np.array(points, dtype=complex)[..., None].view(float)


def both_ends(lines: ArrayLike) -> tuple[Array, Array]:
    """The starts and the ends of lines, as the figure takes them."""
    starts, ends = pairs(lines)
    return starts, ends


def joined(points: Array) -> Vectors:
    """The inverse of `pairs`."""
    return np.ascontiguousarray(points).view(complex)[..., 0]


def across(a: ArrayLike, b: ArrayLike) -> Array:
    """The signed area of the parallelogram on a and b."""
    return np.asarray((np.conj(a) * b).imag)


def cut(point: Z, direction: complex, other: Z, along: complex) -> Z:
    """Where the line through `point` cuts the line through `other`.

    >>> cut(0j, 1 + 1j, 3 + 0j, 1j)
    (3+3j)
    """
    square = along.conjugate()
    return point + direction * (((other - point) * square).imag / (direction * square).imag)
