"""The curve of trial wedges (Eddy I, Figs. 15 to 17).

A plane from the foot of a vertical cuts a wedge from the bank on its left. Three forces hold the wedge as it
is about to slip: its weight, the push of the vertical, and the reaction of the plane, which leans from the
normal by the angle of friction. The active thrust is the greatest of any wedge that slips down; the passive
resistance is the least of any that is pushed up.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array, Indices, cross, heading, meet, norm, square_to, xy
from graphstat.methods.parts.trials import maximise
from graphstat.shapes.wall_profile import Bank

_FARTHEST = 28.0
"""Outcrops are tried as far as the sinh of this times the height, for ground that lies at its repose."""


@dataclass(frozen=True, eq=False)
class Wedges:
    """Wedges whose planes reach the surface at `outcrops`, and the `pushes` of the vertical that hold them.

    `weights` include the `surcharges`. A wedge that `slips` has a triangle of forces; the rest have no push.
    """

    outcrops: Array
    weights: Array
    surcharges: Array
    pushes: Array
    slips: np.typing.NDArray[np.bool_]

    @property
    def corners(self) -> Array:
        """The third corner of each triangle of forces, whose weight is laid down from the origin."""
        return xy(0.0, -self.weights) + self.pushes


class Trials:
    """The wedges of a bank whose first point stands over the origin."""

    def __init__(self, bank: Bank, *, passive: bool = False) -> None:
        self.bank, self.passive = bank, passive
        self.points, slopes = np.array(bank.points), np.array(bank.slopes)
        self.height = float(self.points[0, 1])
        self.along = heading(180 - slopes)
        self.leans = heading(180 - np.array(bank.leans, dtype=float))
        self.lengths = np.append(norm(np.diff(self.points, axis=0)), np.inf)
        self.areas = np.append(0.0, np.cumsum(cross(self.points[:-1], self.points[1:]) / 2))
        # A plane's reaction is the plane turned back by a right angle, less the friction. The corner and the
        # stretch of ground are turned apart, so that a far outcrop loses no figures.
        friction = -bank.friction_angle if passive else bank.friction_angle
        cosine, sine = heading(friction - 90)
        self.turned_points = cosine * self.points + sine * square_to(self.points)
        self.turned_along = heading(90 + (friction - slopes))

    def cut(self, stretch: Indices, reach: Array) -> Wedges:
        """Cut wedges whose outcrops lie so far along these stretches of the ground."""
        bank, run = self.bank, reach[..., None] * self.along[stretch]
        outcrops = self.points[stretch] + run
        surcharges = -bank.surcharge * outcrops[..., 0]
        weights = bank.unit_weight * (self.areas[stretch] + cross(self.points[stretch], run) / 2) + surcharges
        fixed = self.leans[stretch]
        leans = np.where(np.isnan(fixed), self.points[stretch] - self.points[0] + run, fixed)
        reactions = self.turned_points[stretch] + reach[..., None] * self.turned_along[stretch]
        slips = (cross(reactions, leans) > 1e-11 * norm(reactions) * norm(leans)) & (reactions[..., 0] > 0)
        pushes = np.zeros_like(run)
        pushes[slips] = meet((0.0, 0.0), leans[slips], xy(0.0, weights[slips]), reactions[slips])
        return Wedges(outcrops, weights, surcharges, pushes, slips)

    def at(self, runs: ArrayLike) -> Wedges:
        """Cut wedges whose outcrops lie at these level distances from the vertical."""
        x = -np.asarray(runs, dtype=float)
        stretch = np.searchsorted(-self.points[1:, 0], -x)
        return self.cut(stretch, (x - self.points[stretch, 0]) / self.along[stretch, 0])

    def critical(self) -> Wedges:
        """The one wedge at which the curve has its vertical tangent. In water that is the wedge at 45°."""
        if not self.bank.friction_angle:
            return self.at([self.height])
        stretches, sizes = np.arange(len(self.points))[:, None], norm(self.points)[:, None]

        def worth(trials: Array) -> Array:
            wedges = self.cut(stretches, sizes * np.sinh(trials))
            thrusts = -wedges.pushes[..., 0]
            return (
                np.divide(1, thrusts, out=np.zeros_like(thrusts), where=thrusts > 0)
                if self.passive
                else thrusts
            )

        found = maximise(worth, 0.0, np.minimum(np.arcsinh(self.lengths / sizes[:, 0]), _FARTHEST))[:, None]
        best = [int(worth(found).argmax())]
        return self.cut(stretches[best, 0], (sizes * np.sinh(found))[best, 0])
