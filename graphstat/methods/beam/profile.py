"""Curves over the strips of a girder, kept exactly, so that coarse strips give no coarse answer."""

from dataclasses import dataclass
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from graphstat.figure.choosing import first_greatest
from graphstat.geometry.arrays import Array, Indices, xy
from graphstat.methods.parts.quadrature import gauss

TIE = 1e-11
"""Values that are closer than this part of their size are taken as equal, in a choice between them."""
_SAMPLES = 240
_GAUSS = gauss(4)[0]
_FROM_GAUSS = np.linalg.inv(np.vander(_GAUSS, increasing=True)).T
_Number = TypeVar("_Number", bound=np.generic)


def _horner(terms: Array, t: Array) -> Array:
    value = terms[..., -1:] + 0 * t
    for power in range(terms.shape[-1] - 2, -1, -1):
        value = value * t + terms[..., power, None]
    return value


@dataclass(frozen=True, eq=False)
class Profile:
    """A polynomial on each strip between the verticals `x`, in the fraction t of the way across it.

    `terms` is an array of (strip, power). Further axes before these hold further curves.
    """

    x: Array
    terms: Array

    @classmethod
    def straight(cls, x: Array, ends: Array) -> "Profile":
        """The straight lines between the ordinates at the two ends of each strip."""
        return cls(x, np.stack([ends[..., 0], ends[..., 1] - ends[..., 0]], axis=-1))

    @property
    def ends(self) -> Array:
        return np.stack([self.terms[..., 0], self.terms.sum(axis=-1)], axis=-1)

    @property
    def shares(self) -> Array:
        """The area of each strip, shared between its two verticals by the lever rule."""
        power = np.arange(self.terms.shape[-1])
        levers = np.stack([1 / ((power + 1) * (power + 2)), 1 / (power + 2)], axis=-1)
        return np.asarray(self.terms @ levers * np.diff(self.x)[:, None])

    def scaled(self, factor: ArrayLike) -> "Profile":
        """The curve times one number, or one for each strip."""
        return Profile(self.x, self.terms * np.asarray(factor, dtype=float)[..., None])

    def hung(self, ends: Array) -> "Profile":
        """The equilibrium curve of this one as a load: chords between `ends`, and the bulge beyond each."""
        power = np.arange(self.terms.shape[-1])
        bulge = self.terms * np.diff(self.x)[:, None] ** 2 / ((power + 1) * (power + 2))
        slope = ends[..., 1] - ends[..., 0] + bulge.sum(axis=-1)
        return Profile(self.x, np.concatenate([ends[..., :1], slope[..., None], -bulge], axis=-1))

    def across(self, t: Array) -> Array:
        """The ordinates at the same fractions of every strip, or at fractions given for each."""
        return _horner(self.terms, t)

    def within(self, strips: Indices, x: Array) -> Array:
        """The ordinates at a row of places x in each of some strips."""
        return _horner(self.terms[..., strips, :], (x - self.x[strips, None]) / np.diff(self.x)[strips, None])

    def at(self, x: Array, side: Literal["left", "right"] = "right") -> Array:
        """The ordinates just to one side of the places x."""
        strips = np.clip(np.searchsorted(self.x, x, side) - 1, 0, len(self.x) - 2)
        return self.within(strips, x[:, None])[..., 0]

    def outline(self) -> Array:
        """Points enough to draw the curve, with its jumps."""
        parts = np.ceil(np.diff(self.x).max() / (self.x[-1] - self.x[0]) * _SAMPLES)
        t = np.linspace(0, 1, int(min(parts, 20 * _SAMPLES // len(self.x) + 1)) + 1)
        return xy(self.x[:-1, None] + np.diff(self.x)[:, None] * t, self.across(t)).reshape(-1, 2)

    def cubic(self) -> "Profile":
        """The cubics that meet the curve at the four Gauss points of each strip, and so keep its area."""
        return self if self.terms.shape[-1] == 4 else Profile(self.x, self.across(_GAUSS) @ _FROM_GAUSS)

    def turning(self) -> Array:
        """For a cubic, four fractions of each strip: its ends, and between them any crest or trough."""
        rates = self.cubic().terms[..., 1:] * [1, 2, 3]
        size = np.abs(rates).max(axis=-1, keepdims=True)
        start, mid, end = np.moveaxis(rates / np.where(size == 0, 1, size), -1, 0)
        root = np.sqrt(np.maximum(mid * mid - 4 * start * end, 0))
        larger = -(mid + np.where(mid < 0, -root, root)) / 2
        fractions = np.zeros((*larger.shape, 4))
        for column, (above, below) in enumerate(((larger, end), (start, larger)), start=1):
            np.divide(above, below, out=fractions[..., column], where=np.abs(above) < np.abs(below))
        fractions[..., 3] = 1
        return np.sort(np.maximum(fractions, 0), axis=-1)

    def crests(self) -> Array:
        """For a cubic, the points of each strip among which are its highest and its lowest."""
        t = self.turning()
        return xy(self.x[:-1, None] + np.diff(self.x)[:, None] * t, self.across(t))

    def extremes(self) -> Array:
        """The highest point of a cubic, and the lowest; of equals, the first."""
        points = self.crests().reshape(-1, 2)
        return points[[first_greatest(points[:, 1]), first_greatest(-points[:, 1])]]

    def parts(self) -> tuple[Array, Array]:
        """For a cubic, fractions that cut each strip into parts of one sign, and the area of each part."""
        turning = self.turning()
        low, high = turning[..., :-1].copy(), turning[..., 1:]
        crosses = np.nonzero(np.sign(self.across(low)) * np.sign(self.across(high)) < 0)
        terms, below, above = self.terms[crosses[:-1]], low[crosses][:, None], high[crosses][:, None]
        rising = _horner(terms, below) < 0
        for _ in range(30 * bool(len(terms))):
            middle = (below + above) / 2
            past = (_horner(terms, middle) > 0) == rising
            below, above = np.where(past, below, middle), np.where(past, middle, above)
        low[crosses] = below[:, 0]
        cuts = np.sort(np.concatenate([turning, low], axis=-1), axis=-1)
        sums = cuts * _horner(self.terms / np.arange(1, self.terms.shape[-1] + 1), cuts)
        return cuts, np.diff(sums) * np.diff(self.x)[:, None]

    def stretches(self, sign: float) -> Array:
        """The ends of the stretches over which one cubic has a given sign."""
        cuts, areas = self.parts()
        x = self.x[:-1, None] + np.diff(self.x)[:, None] * cuts
        parts = paired(x.T).transpose(1, 0, 2)[sign * areas > 1e-12 * np.abs(areas).sum()]
        apart = np.flatnonzero(parts[1:, 0] - parts[:-1, 1] > 1e-3 * self.x[-1])
        return xy(parts[[0, *apart + 1], 0], parts[[*apart, -1], 1]) if len(parts) else parts


def paired(ordinates: NDArray[_Number]) -> NDArray[_Number]:
    """The ordinates of a curve that has no jumps, at the two ends of each strip."""
    return np.stack([ordinates[:-1], ordinates[1:]], axis=-1)
