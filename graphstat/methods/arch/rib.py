"""The rib as an elastic girder, and the law by which any curve on its verticals is closed.

The ordinates of a curve stand for hogging moments. Times ds/EI they are its *elastic weights*, the small
angles by which those moments bend the rib. A turned support is one more weight. Whatever makes one part of
the rib rise against another, be it warming, shortening or settlement, is a couple of weights.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphstat.figure.numbers import round_near
from graphstat.geometry import Point
from graphstat.geometry.arrays import RIGHT, Array, meet, xy
from graphstat.methods.arch.actions import Misfit
from graphstat.methods.arch.strips import Strips
from graphstat.methods.parts.closing import (
    SecondPolygon,
    Thirds,
    closing_line,
    second_polygon,
    third_verticals,
)
from graphstat.problems.arch import Arch, hinges_of, spread_is_held, steps_of

_SECOND_DEPTH, _OVERRUN = 0.11, 0.05
"""As parts of the span: the depth of a second polygon, and how far a closing line may pass its curve."""


class Curve(NamedTuple):
    """`ordinates` at the nodes, and the force `right` and `up` that has them for its moment.

    The force is per unit of pole distance, and matters only when it shortens the rib. Any `misfit` is
    given in the measure of the weights.
    """

    ordinates: Array
    right: Array | float
    up: Array | float
    misfit: Misfit | None = None


@dataclass(frozen=True, eq=False)
class Closing:
    """A closing line, by its points on the end verticals, with the second polygon if one was needed.

    `fixed` is the line that fixed ends would give, and `curve` the ordinates that stand above the line.
    """

    ends: Array
    second: SecondPolygon | None
    fixed: Array | None
    curve: Curve

    @property
    def slope(self) -> float:
        return float((self.ends[1, 1] - self.ends[0, 1]) / self.ends[1, 0])

    def shown(self, heights: Array) -> Array:
        """The ends of the line. One through two hinges is cut short near a curve of these heights."""
        room = _OVERRUN * self.ends[1, 0]
        levels = np.clip(self.ends[:, 1], heights.min() - room, heights.max() + room)
        if self.second or (levels == self.ends[:, 1]).all():
            return self.ends
        return meet(self.ends[0], (1.0, self.slope), xy(0.0, levels), RIGHT)

    def at(self, x: Array) -> Array:
        return np.asarray(self.ends[0, 1] + self.slope * x)


class Rib:
    """A rib on its supports. Weights are reckoned against its least `rigidity`.

    `give` is ds/EI at the nodes, `shortening` is 1/EA, and `tie_give` is how far a thrust of 1 lets the
    roller slide, each times that rigidity. `hinges` are numbers of verticals, with ends that are not fixed.
    """

    def __init__(self, arch: Arch, strips: Strips) -> None:
        self.strips, nodes, steps = strips, strips.nodes, steps_of(arch, strips.span)
        self.rigidity = min(size for _, size in steps)
        self.give = nodes.dx if arch.taper == "secant" else nodes.ds
        self.stepped = any(size != self.rigidity for _, size in steps)
        if len(steps) > 1:
            sizes = np.empty(strips.last)
            for (start, end), size in steps:
                sizes[slice(*strips.between((start, end if start == end else strips.span)))] = size
            self.give = self.give * (self.rigidity / sizes)[nodes.strip]
        self.shortening = self.rigidity / arch.EA if arch.EA else 0.0
        self.secant = math.hypot(1, strips.profile.slope)
        stretching = self.rigidity / arch.tie.EA if arch.tie and arch.tie.EA else 0.0
        self.tie_give = stretching * strips.span * self.secant**3
        self.hinges = [strips.vertical(at) for at in hinges_of(arch, strips.profile)]
        self.thrusts, self.tied = spread_is_held(arch), arch.tie is not None
        self.triangles = self._triangles() if len(self.hinges) < 2 else None
        self.thirds = (
            third_verticals(strips.x, *self.triangles / self.divisor) if self.triangles is not None else None
        )

    def _triangles(self) -> Array:
        """The weights on the verticals of a triangle of height 1 on each end."""
        part, slope = self.strips.nodes.x / self.strips.span, 1 / self.strips.span
        triangles = Curve(1 - part, 0.0, -slope), Curve(part, 0.0, slope)
        return np.array([self._closing_weights(triangle) for triangle in triangles])

    @property
    def divisor(self) -> float:
        """The whole weight of the left triangle. Over it, an elastic weight is a height."""
        return 1.0 if self.triangles is None else float(self.triangles[0].sum())

    def weights(self, curve: Curve) -> Array:
        """The elastic weights of bending and of turns, on the verticals."""
        weights = self.strips.on_verticals(curve.ordinates * self.give)
        return weights + curve.misfit.turns if curve.misfit else weights

    def strain(self, curve: Curve) -> Array | float:
        """The strain along the rib at each node."""
        nodes, strain = self.strips.nodes, curve.misfit.strain if curve.misfit else 0.0
        if not self.shortening:
            return strain
        pressed = (curve.right * nodes.dx + curve.up * nodes.dy) / np.maximum(nodes.ds, 1e-300)
        return np.asarray(strain - self.shortening * pressed)

    def drift(self, curve: Curve) -> Point:
        """How far strain and slips alone would carry the right end, if the left were held."""
        if not (self.shortening or curve.misfit):
            return Point(0.0, 0.0)
        nodes, strain = self.strips.nodes, self.strain(curve)
        right, up = curve.misfit.slips.sum(axis=1) if curve.misfit else (0.0, 0.0)
        return Point(float((strain * nodes.dx).sum() + right), float((strain * nodes.dy).sum() + up))

    def _closing_weights(self, curve: Curve) -> Array:
        weights, couple = self.weights(curve), self.drift(curve).y / self.strips.span
        weights[0] += couple
        weights[-1] -= couple
        return weights

    def close(self, curve: Curve, chord: Array, heights: Array) -> Closing:
        """Close a curve that has these `heights` on the verticals, and stands on a `chord` of two heights."""
        x, span = self.strips.x, self.strips.span
        if self.thirds is None:
            second, fixed, (first, last) = None, None, (self.hinges[0], self.hinges[-1])
            slope = (heights[last] - heights[first]) / (x[last] - x[first])
            ends = xy((0.0, span), heights[first] + slope * (x[[0, -1]] - x[first]))
        else:
            weights = self._closing_weights(curve) / self.divisor
            second = second_polygon(self.thirds, weights, pole=_second_pole(self.thirds, weights))
            hinges = [(x[k], heights[k] - np.interp(x[k], (0.0, span), chord)) for k in self.hinges]
            fixed = closing_line(second) + xy(0.0, chord)
            ends = closing_line(second, hinges) + xy(0.0, chord) if hinges else fixed
        left, right = ends[:, 1] - chord
        slope = (right - left) / span
        above = curve.ordinates - (left + slope * self.strips.nodes.x)
        return Closing(ends, second, fixed, curve._replace(ordinates=above, up=curve.up - slope))


def _second_pole(thirds: Thirds, weights: Array) -> Point:
    """A pole whose polygon hangs, and whose outer sides do not run far before they reach the thirds."""
    span = float(thirds.x[-1])
    distance, level = level_pole(thirds.x, weights, _SECOND_DEPTH * span)
    reached = (0.0, level * thirds.at[0], (level + weights.sum()) * (thirds.at[1] - span))
    distance = max(distance, float(max(reached) - min(reached)) / (1.3 * _SECOND_DEPTH * span))
    return Point(round_near(distance) * (1 if reached[1] + reached[2] <= 0 else -1), level)


def level_pole(x: Array, weights: Array, depth: float, couples: Array | None = None) -> Point:
    """A pole on the right whose polygon will end level and be about `depth` deep."""
    passed = np.cumsum(weights)
    moments = np.concatenate([[0.0], np.cumsum(passed[:-1] * np.diff(x))])
    if couples is not None:
        moments += np.cumsum(couples)
    level = -float(moments[-1] / x[-1])
    spread = max(float(passed.max()), 0.0) - min(float(passed.min()), 0.0)
    moments += level * x
    return Point(max(float(moments.max() - moments.min()) / depth, 0.2 * spread) or 1.0, level)
