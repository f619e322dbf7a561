"""The upright girders, whose bending shows how far the ends of the rib would spread (Eddy I, Prop. V).

Each elastic weight acts level, at the height of its point of the rib above the closing line k. Hinges lie
on that line, so their turning adds nothing. The rising part of the rib makes one girder, and the falling
part another.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphstat.figure.numbers import round_near
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry.arrays import Array, xy
from graphstat.methods.arch.rib import Closing, Curve, Rib
from graphstat.methods.parts.quadrature import gathered

_STEEPEST = 0.75


class _Weights(NamedTuple):
    levels: Array
    weights: Array
    couples: Array


@dataclass(frozen=True, eq=False)
class Bend:
    """The deflection polygons of the two girders, in turned coordinates: x is the height above k.

    Their last sides cut the level at which deflections are read at `reached`. Whatever lengthens the rib
    or the span is a further length, `added`.
    """

    halves: tuple[EquilibriumPolygon, EquilibriumPolygon]
    reached: Array
    added: float

    @property
    def has_weights(self) -> bool:
        return any(np.abs(half.pencil.points).max() > 1e-9 * half.pole_distance for half in self.halves)

    @property
    def spread(self) -> float:
        """Times the pole distance, this is the sum of the weights times their heights, and the rest."""
        return self.added - float(self.reached.sum())


class Upright:
    """The girders of a rib whose ordinates are stretched `stretch` times, and closed by `k`."""

    def __init__(self, rib: Rib, k: Closing, heights: Array, stretch: float) -> None:
        self._rib, self._k, self._stretch = rib, k, stretch
        self.levels = heights - k.at(rib.strips.x)
        # A rib that hangs below its chord is turned over, weights and all.
        self._sense = 1.0 if rib.strips.offset.max() >= -rib.strips.offset.min() else -1.0
        self._heights = self._sense * self.levels
        self._top = int(self._heights.argmax())
        self.head, self.foot = float(self._heights[self._top]), float(self._heights.min())
        # Between hinged springings the girders are held at the head, and read on k, as in Fig. 6.
        self.fixed_at_head = bool(rib.hinges) and -self.foot < 0.1 * self.head
        self.read_at = 0.0 if self.fixed_at_head else self.head
        self.balanced_by_hinge = (
            bool(rib.hinges) and not self.fixed_at_head and self.head > -1e-12 * self.foot
        )

    def _weights(self, curve: Curve) -> list[_Weights]:
        rib, top = self._rib, self._top
        near, far, over = rib.strips.on_levels(
            curve.ordinates * rib.give, self._k.curve.ordinates, self.levels
        )
        left, right = gathered(xy(near, far)[:top]), gathered(xy(near, far)[top:])
        if curve.misfit:
            left += curve.misfit.turns[: top + 1]
            right[1:] += curve.misfit.turns[top + 1 :]
        if self.balanced_by_hinge:
            # With weights that sum to nothing, the spread is the same on every level.
            hinge, whole = rib.hinges[0], left.sum() + right.sum()
            (left if hinge <= top else right)[hinge if hinge <= top else hinge - top] -= whole
        halves = (
            (self._heights[: top + 1], self._sense * left, np.append(0.0, -over[:top])),
            (self._heights[top:], self._sense * right, np.append(0.0, -over[top:])),
        )
        orders = (-1, 1) if self.fixed_at_head else (1, -1)
        return [_Weights(*(row[::order] for row in half)) for half, order in zip(halves, orders, strict=True)]

    def _drift(self, curve: Curve) -> float:
        """The drift of the right end along the true closing line, stretched like the heights."""
        right, up = self._rib.drift(curve)
        chord = self._rib.strips.profile.slope
        return self._stretch * (right + chord * up) + (self._k.slope - chord) * up

    def bend(self, curve: Curve, *, tie: float = 0.0, pole_distance: float | None = None) -> Bend:
        """Bend the girders by a curve's weights, while any tie has `tie` times the pull that goes with d."""
        halves = self._weights(curve)
        added = tie * self._rib.tie_give * self._stretch**2 + self._drift(curve)
        if pole_distance is None:
            steepest = max(float(np.abs(np.cumsum(half.weights)).max()) for half in halves)
            pole_distance = round_near(max(steepest / _STEEPEST, abs(added) / (self.head - self.foot)) or 1.0)
        left, right = (
            hang(levels, weights, (pole_distance, 0.0), couples=couples)
            for levels, weights, couples in halves
        )
        reached = np.array([half.on_side(-1, self.read_at)[1] for half in (left, right)])
        return Bend((left, right), reached, added / pole_distance)
