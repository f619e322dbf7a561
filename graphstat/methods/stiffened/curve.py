"""The curve of the cable or the arch, and the load for which it is the equilibrium polygon."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array
from graphstat.methods.beam.profile import Profile, paired
from graphstat.methods.parts.quadrature import gauss

_POWERS = np.arange(4)
_FROM_MOMENTS = np.linalg.inv(1 / (_POWERS[:, None] + _POWERS + 1.0))


class Nodes(NamedTuple):
    """Places in each strip, as fractions `t` across it and as `x`, and the widths that they stand for."""

    t: Array
    x: Array
    widths: Array


@dataclass(frozen=True)
class Curve:
    """A parabola, or else a circle, that lies `depth` from the middle of its chord."""

    span: float
    depth: float
    circular: bool

    @cached_property
    def _radius(self) -> float:
        return self.span**2 / (8 * self.depth) + self.depth / 2

    def _angle(self, x: ArrayLike) -> Array:
        return np.asarray(np.arcsin((np.asarray(x) - self.span / 2) / self._radius))

    def y(self, x: ArrayLike) -> Array:
        """The distance from the chord."""
        if not self.circular:
            return np.asarray(self.depth * (1 - (2 * np.asarray(x) / self.span - 1) ** 2))
        return np.asarray(self.depth - 2 * self._radius * np.sin(self._angle(x) / 2) ** 2)

    def slope(self, x: ArrayLike) -> Array:
        if self.circular:
            return np.asarray(-np.tan(self._angle(x)))
        return np.asarray(4 * self.depth / self.span * (1 - 2 * np.asarray(x) / self.span))

    def nodes(self, x: Array) -> Nodes:
        """Quadrature over the strips. On a circle it runs by the angle, and so stays exact where steep."""
        fractions, weights = gauss(32 if len(x) < 200 else 8)
        h = np.diff(x)[:, None]
        t, widths = np.broadcast_to(fractions, (len(h), len(fractions))), weights * h
        if self.circular:
            start, turn = self._angle(x[:-1, None]), np.diff(self._angle(x))[:, None]
            chords = np.cos(start + turn * t / 2) * np.sin(turn * t / 2)
            widths = weights * np.cos(start + turn * t)
            t, widths = (
                chords / (np.cos(start + turn / 2) * np.sin(turn / 2)),
                widths * h / widths.sum(1)[:, None],
            )
        return Nodes(t, x[:-1, None] + h * t, widths)

    def load(self, x: Array) -> Profile:
        """The load per span that gives the curve a thrust of 1.

        For a circle each strip has the cubic with the true first four moments, which are all that the
        girder's shear, moment and deflection on the verticals depend on.
        """
        if not self.circular:
            return Profile.straight(x, paired(np.full(len(x), 8 * self.depth / self.span**2)))
        t, at, widths = self.nodes(x)
        loads = (1 + self.slope(at) ** 2) ** 1.5 / self._radius * widths / np.diff(x)[:, None]
        return Profile(x, (loads[..., None] * t[..., None] ** _POWERS).sum(axis=1) @ _FROM_MOMENTS)
