"""The summation polygon (Eddy II, Fig. 10), which adds up products of widths and ordinates."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Role, View
from graphstat.figure.marks import Lines
from graphstat.geometry import Pencil, trace
from graphstat.geometry.arrays import UP, Array, xy


@dataclass(frozen=True, eq=False)
class SummationPolygon:
    """Side k crosses strip k parallel to ray k. A corner's height times `base` is the sum so far."""

    pencil: Pencil
    corners: Array
    base: float

    def draw_rays(self, view: View) -> Lines:
        view.dots(self.pencil.pole)
        return view.lines(self.pencil.pole, self.pencil.points, "ray")

    def draw_sides(self, view: View, rays: Lines | None, role: Role = "polygon") -> None:
        view.lines(self.corners[:-1], self.corners[1:], role, parallel_to=rays)


def summate(edges: ArrayLike, ordinates: ArrayLike, base: float) -> SummationPolygon:
    """Sum strips that lie between `edges` and have these mean ordinates.

    The ordinates are set up on the first edge, and the pole lies `base` to the left of its foot.

    >>> summate([0, 1, 3], [4, 1], base=2).corners.tolist()
    [[0.0, 0.0], [1.0, 2.0], [3.0, 3.0]]
    """
    feet = xy(edges, 0.0)
    pencil = Pencil((feet[0, 0] - base, 0.0), xy(feet[0, 0], ordinates))
    corners = trace(feet[0], pencil.rays, feet[1:], UP).arrives
    return SummationPolygon(pencil, np.vstack([feet[:1], corners]), base)
