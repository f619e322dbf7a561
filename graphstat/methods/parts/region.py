"""A cross-section on the drawing board, and the strips into which verticals cut it.

Each strip's area and centre are taken from the true boundary by quadrature, so few strips do as well as
many. For level strips, turn the region.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry import Polygon
from graphstat.geometry.arrays import Array, Indices, extent, heading, square_to, unit, xy
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.shape import Radii, Shape, radii_of, rings_of

_FAR = 100
"""A section farther from the origin than so many times its size is drawn from a corner of its own."""
_ROUND = heading(np.arange(360))


@dataclass(frozen=True, eq=False)
class Strips:
    """Upright strips between `edges`.

    The rows of `moments` are the integrals of 1, t, t², y and t·y over each, with t from its left edge.
    """

    edges: Array
    moments: Array

    @property
    def areas(self) -> Array:
        return np.asarray(self.moments[0])

    @property
    def centres(self) -> Array:
        """Each strip's centre of gravity."""
        return self._placed(self.moments[1], self.moments[3], self.areas)

    def solid_centres(self, axis: float) -> Array:
        """The centre of each strip's stress solid, whose height is the distance from an edge at `axis`."""
        area, first, second, height, product = self.moments
        arm = self.edges[:-1] - axis
        return self._placed(arm * first + second, arm * height + product, arm * area + first)

    def _placed(self, along: Array, across: Array, weights: Array) -> Array:
        known = np.where(weights == 0, np.inf, weights)
        return xy(self.edges[:-1] + np.clip(along / known, 0, np.diff(self.edges)), across / known)


@dataclass(frozen=True, eq=False)
class Region:
    """The outline, counter-clockwise, then the holes, clockwise; all measured from `origin`.

    A round region has `radii`, and its rings serve only to draw it.
    """

    rings: tuple[Array, ...]
    origin: Array
    radii: Radii | None = None

    @cached_property
    def low(self) -> Array:
        return np.asarray(self.rings[0].min(axis=0))

    @cached_property
    def high(self) -> Array:
        return np.asarray(self.rings[0].max(axis=0))

    @property
    def middle(self) -> Array:
        return (self.low + self.high) / 2

    @property
    def size(self) -> float:
        return float((self.high - self.low).max())

    @cached_property
    def _sides(self) -> tuple[Array, Array]:
        return np.vstack(self.rings), np.vstack([np.roll(ring, -1, axis=0) for ring in self.rings])

    def turned(self) -> "Region":
        """The region after a quarter turn clockwise, which makes its level strips upright."""
        return replace(self, rings=tuple(-square_to(ring) for ring in self.rings))

    def breaks(self) -> Array:
        """The abscissas of the corners, in order."""
        return np.unique([self.low[0], self.high[0]] if self.radii else self._sides[0][:, 0])

    def farthest(self, direction: ArrayLike) -> Array:
        """An extreme fibre: a point of the region that lies farthest in a direction."""
        if self.radii:
            return self.middle + self.radii.outer * unit(direction)
        return np.asarray(self.rings[0][np.argmax((self.rings[0] - self.middle) @ unit(direction))])

    def edges(self, divisions: int) -> Array:
        """Verticals for about so many strips; through every corner, if the corners are few."""
        low, high, breaks = self.low[0], self.high[0], self.breaks()
        breaks = breaks[np.diff(breaks, append=np.inf) > SAME_PLACE * (high - low)]
        if len(breaks) > divisions + 1:
            return np.linspace(low, high, divisions + 1)
        breaks[0] = low
        counts = np.maximum(np.round(np.diff(breaks) / (high - low) * divisions + 1e-6), 1)
        reached = np.concatenate([[0], np.cumsum(counts)])
        return np.asarray(np.interp(np.arange(reached[-1] + 1), reached, breaks))

    def cut(self, edges: Array) -> Strips:
        """The strips between verticals that run from one extreme fibre to the other."""
        if self.radii:
            moments = self._disc(edges, self.radii.outer) - self._disc(edges, self.radii.inner)
        else:
            moments = self._under_sides(edges)
        moments[3:] += self.middle[1] * moments[:2]
        return Strips(edges, moments)

    def widths(self, edges: Array) -> Array:
        """How much material each strip has along its left edge, and along its right."""
        if self.radii:
            chords = self._chords(edges, self.radii.outer) - self._chords(edges, self.radii.inner)
            return np.stack([chords[:-1], chords[1:]])
        strip, sign, x, y = self._pieces(edges)
        ends = (edges[strip], edges[strip + 1])
        return np.stack([np.bincount(strip, sign * y[k] * (x[k] == ends[k]), len(edges) - 1) for k in (0, 1)])

    def _pieces(self, edges: Array) -> tuple[Indices, Array, Array, Array]:
        """The sides cut at the edges: each piece's strip, 1 if it roofs material or else −1, and its ends."""
        starts, ends = self._sides
        roofs = ends[:, :1] < starts[:, :1]
        left, right = np.where(roofs, ends, starts), np.where(roofs, starts, ends)
        first = np.searchsorted(edges, left[:, 0], "right") - 1
        counts = np.where(left[:, 0] < right[:, 0], np.searchsorted(edges, right[:, 0]) - first, 0)
        side = np.repeat(np.arange(len(counts)), counts)
        strip = np.arange(len(side)) + (first + counts - np.cumsum(counts))[side]
        (x0, y0), (x1, y1) = left[side].T, right[side].T
        x = np.stack([np.maximum(x0, edges[strip]), np.minimum(x1, edges[strip + 1])])
        y = y0 - self.middle[1] + (x - x0) / (x1 - x0) * (y1 - y0)
        return strip, np.where(roofs[side, 0], 1.0, -1.0), x, y

    def _under_sides(self, edges: Array) -> Array:
        strip, sign, x, y = self._pieces(edges)
        # Two Gauss points are exact here, for no integrand is more than cubic.
        nodes = 0.5 + np.array([[-0.5], [0.5]]) / np.sqrt(3)
        t, height = x[0] - edges[strip] + nodes * (x[1] - x[0]), y[0] + nodes * (y[1] - y[0])
        area = sign * height * (x[1] - x[0]) / 2
        terms = (area, area * t, area * t * t, area * height / 2, area * t * height / 2)
        return np.stack([np.bincount(strip, term.sum(axis=0), len(edges) - 1) for term in terms])

    def _chords(self, x: Array, radius: float) -> Array:
        inset = (self.high[0] - self.low[0]) / 2 - radius
        before, after = x - self.low[0] - inset, self.high[0] - x - inset
        return np.asarray(2 * np.sqrt(np.maximum(before, 0) * np.maximum(after, 0)))

    def _disc(self, edges: Array, radius: float) -> Array:
        """The moments of the strips of a disc, by quadrature along its rim."""
        nodes, weights = np.polynomial.legendre.leggauss(16)
        angles = np.arctan2(edges - self.middle[0], self._chords(edges, radius) / 2)
        half = np.diff(angles) / 2
        angle = angles[:-1] + half * (1 + nodes[:, None])
        area = 2 * (radius * np.cos(angle)) ** 2 * half * weights[:, None]
        t = self.middle[0] + radius * np.sin(angle) - edges[:-1]
        return np.asarray(np.sum([area, area * t, area * t * t, 0 * area, 0 * area], axis=1))


def region_of(shape: Shape) -> Region:
    """Lay a sound shape on the board."""
    if radii := radii_of(shape):
        rims = [radii.outer * _ROUND, *[radii.inner * _ROUND[::-1]] * bool(radii.inner)]
        return Region(tuple(radii.outer + rim for rim in rims), np.zeros(2), radii)
    rings = [np.array(ring, dtype=float) for ring in rings_of(shape)]
    origin = rings[0].min(axis=0) if np.abs(rings[0]).max() > _FAR * extent(rings[0]) else np.zeros(2)
    ways = [1 if (Polygon(ring).area > 0) == (index == 0) else -1 for index, ring in enumerate(rings)]
    return Region(tuple(ring[::way] - origin for ring, way in zip(rings, ways, strict=True)), origin)
