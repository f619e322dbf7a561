"""The frame pencil and equilibrating polygon of parallel forces (Eddy II, Fig. 9).

The frame line is y = 0, and the weights act downward on it. Rays join a vertex off that line to their feet.
In the force diagram a level force line runs from each point of the load line, and the equilibrating
polygon crosses from one to the next parallel to the rays.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Panel, Role
from graphstat.figure.marks import Lines
from graphstat.figure.polygon import load_line
from graphstat.geometry import Pencil, trace
from graphstat.geometry.arrays import RIGHT, Array, meet, xy


@dataclass(frozen=True, eq=False)
class EquilibratingPolygon:
    """Side k is parallel to ray k. It `leaves` force line k and `arrives` on force line k + 1.

    Both arrays have a point for every force line, and differ only where a couple acts.
    """

    pencil: Pencil
    arrives: Array
    leaves: Array

    @property
    def height(self) -> float:
        """Times an intercept on a force line, this is a moment."""
        return self.pencil.pole.y

    def toward(self, x: ArrayLike, start: ArrayLike, level: ArrayLike) -> Array:
        """Where lines from `start`, parallel to the rays to the feet at x, cut the force lines at `level`."""
        return meet(start, xy(x, 0.0) - self.pencil.pole, xy(0.0, level), RIGHT)

    def centre(self) -> Array:
        """The foot of the resultant, whose ray is parallel to the polygon's closing side."""
        return meet(self.pencil.pole, self.leaves[-1] - self.arrives[0], (0.0, 0.0), RIGHT)

    def draw_rays(self, panel: Panel) -> Lines:
        panel.dots(self.pencil.pole)
        return panel.lines(self.pencil.pole, self.pencil.points, "ray")

    def draw_sides(self, panel: Panel, rays: Lines | None, role: Role = "polygon") -> None:
        """Draw the force lines and the polygon."""
        panel.lines(xy(0.0, self.leaves[:, 1]), self.leaves, "guide")
        panel.lines(self.leaves[:-1], self.arrives[1:], role, parallel_to=rays)
        if (stepped := self.arrives[:, 0] != self.leaves[:, 0]).any():
            panel.lines(self.arrives[stepped], self.leaves[stepped], role)


def equilibrate(
    x: ArrayLike, weights: ArrayLike, vertex: ArrayLike, *, couples: ArrayLike = 0.0
) -> EquilibratingPolygon:
    """Draw the polygon of weights at x from the head of the load line.

    A counter-clockwise couple steps it back along a force line by its moment over the vertex's height.

    >>> equilibrate([2, 6], [1, 3], vertex=(0, 2)).centre().tolist()
    [5.0, 0.0]
    """
    pencil, levels = Pencil(vertex, xy(x, 0.0)), load_line(weights)
    steps = -np.asarray(couples, dtype=float) / (pencil.pole.y or 1.0)
    arrives, leaves = trace(levels[0], pencil.rays, levels[1:], RIGHT, steps=steps)
    return EquilibratingPolygon(pencil, np.vstack([levels[:1], arrives]), np.vstack([levels[:1], leaves]))
