"""The meridian of a dome, and the triangle of forces that holds a lune above any joint (Eddy I, Fig. 18).

The lune is one radian wide, so that the level force on it is also the tension of the hoop that would hold it.
A joint is named by its `place`, which runs evenly from 0 at the axis to 1 at the springing.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import RIGHT, Array, heading, meet, norm, square_to, xy
from graphstat.methods.parts.trials import false_position, maximise
from graphstat.problems.dome import Dome, weight_per_area

_NEAREST = 0.12
_LEAST_CAP = 1e-9
"""At the crown of a sphere the tangent is level, so the triangle is drawn for a cap this small."""


class Triangles(NamedTuple):
    """The corners `t` of the triangles of forces, and the forces per unit length of a whole shell.

    The ray of `t` reaches `k` at the level of the weight of a square on the radius. The distance of `k` from
    the load line, less the share of a curved meridian, is that of `z`: the hoop's compression on that length.
    """

    t: Array
    k: Array
    z: Array
    meridian: Array
    hoop: Array


class Shell:
    """The inner face of a dome, with its springing level at y = 0 and its axis at x = 0."""

    def __init__(self, dome: Dome) -> None:
        self.dome, self.spherical = dome, dome.shape == "circular"
        self.half, self.middle = dome.span / 2, (dome.thickness or 0.0) / 2
        self.rise = min(dome.rise, self.half) if self.spherical else dome.rise
        self.pitch = math.atan2(self.rise, self.half)
        self.radius = (self.half**2 + self.rise**2) / (2 * self.rise)
        self.length = 2 * self.pitch * self.radius if self.spherical else math.hypot(self.half, self.rise)
        self.top = float(self.place_of(dome.eye / 2))
        self.lantern = dome.lantern / (2 * math.pi)

    def place_of(self, x: ArrayLike) -> Array:
        """The places at distances from the axis."""
        out = np.asarray(x, dtype=float)
        if not self.spherical:
            return np.asarray(out / self.half)
        short = (self.half - self.rise) ** 2 / (2 * self.rise) + (self.half - out)
        return np.asarray(np.arctan2(out, np.sqrt(short * (self.radius + out))) / (2 * self.pitch))

    def angle(self, place: ArrayLike) -> Array:
        """The radians between a joint and the vertical."""
        return self.pitch * (
            2 * np.asarray(place, dtype=float) if self.spherical else np.ones(np.shape(place))
        )

    def normal(self, place: ArrayLike) -> Array:
        return heading(np.degrees(self.angle(place)))[..., ::-1]

    def tangent(self, place: ArrayLike) -> Array:
        return -square_to(self.normal(place))

    def point(self, place: ArrayLike, out: ArrayLike = 0.0) -> Array:
        """Points of joints, so far out from the inner face."""
        part, angle = np.asarray(place, dtype=float), self.angle(place)
        if self.spherical:
            inner = xy(self.radius * np.sin(angle), self.rise - 2 * self.radius * np.sin(angle / 2) ** 2)
        else:
            inner = xy(self.half * part, self.rise * (1 - part))
        return np.asarray(inner + np.asarray(out)[..., None] * self.normal(place))

    def face(self, places: Array, out: float) -> Array:
        """As `point`, for places that begin at the top. The first joint of a closed cone is its axis."""
        points = self.point(places, out)
        if not (self.spherical or self.top):
            points[0] = 0.0, self.rise + out / math.cos(self.pitch)
        return points

    def meridian(self, out: float = 0.0) -> Array:
        """Enough points to draw a face, from the top to the springing."""
        return self.face(np.linspace(self.top, 1, 121), out)

    def weight_above(self, place: Array) -> Array:
        """The weight of the lune down to a joint, with its share of the lantern."""
        if self.spherical:
            # Zones of a sphere have areas in proportion to their heights.
            start, end, radius = self.angle(self.top), self.angle(place), self.radius + self.middle
            area = radius * 2 * radius * np.sin((end + start) / 2) * np.sin((end - start) / 2)
        else:
            first, last = self.face(np.array([self.top]), self.middle)[0], self.point(place, self.middle)
            area = (first[0] + last[..., 0]) / 2 * norm(last - first)
        return np.asarray(self.lantern + weight_per_area(self.dome) * area)

    def membrane(self, places: ArrayLike) -> Triangles:
        """Close each triangle of forces, and from it find the forces on a length equal to the radius."""
        place = np.maximum(np.asarray(places, dtype=float), max(self.top, _LEAST_CAP * self.spherical))
        x, tangent = self.point(place, self.middle)[..., 0], self.tangent(place)
        t, k = (
            meet((0.0, 0.0), tangent, xy(0.0, -weight), RIGHT)
            for weight in (self.weight_above(place), weight_per_area(self.dome) * x**2)
        )
        z = k - xy(norm(t) * self.spherical, 0.0)
        meridian, hoop = (-np.divide(it, x, out=np.zeros_like(x), where=x > 0) for it in (norm(t), z[..., 0]))
        return Triangles(t, k, z, meridian, hoop)

    @cached_property
    def drawn_from(self) -> float:
        """Under a lantern the forces grow without limit toward the axis, and are drawn from this place."""
        nearest = min([_NEAREST, *(0.7 * place for place in self.reversals)])
        return max(self.top, nearest if self.lantern else 0.0)

    @cached_property
    def reversals(self) -> list[float]:
        """Where the curve of the corners has a vertical tangent, and the hoop force changes sign."""
        if not self.spherical:
            return []
        size = weight_per_area(self.dome) * self.radius

        def tension(place: ArrayLike) -> Array:
            return np.asarray(np.arcsinh(self.membrane(place).hoop / size))

        tightest = float(maximise(lambda places: -tension(places), self.top, 1.0)[0])
        if tension(tightest) >= 0:
            return []
        ends = [end for end in (self.top, 1.0) if tension(end) > 1e-9]
        return [false_position(lambda place: float(tension(place)), tightest, end) for end in ends]
