"""The force pencil and equilibrium polygon of parallel forces (Eddy II, Fig. 8).

Weights act downward on verticals. The load line runs down from the origin of the force diagram, so a pole
on its right gives a polygon that hangs, and one on its left a polygon that stands. For forces that are
not vertical, work in turned coordinates.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Panel, Role
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import round_near
from graphstat.geometry import Pencil, Point, trace
from graphstat.geometry.arrays import UP, Array, meet, xy


@dataclass(frozen=True, eq=False)
class EquilibriumPolygon:
    """Side k is parallel to ray k, and runs up to vertical k; the last side leaves the last vertical.

    The polygon `arrives` on each vertical and `leaves` it at the same point, unless a couple acts there.
    """

    pencil: Pencil
    arrives: Array
    leaves: Array

    @property
    def pole_distance(self) -> float:
        """Times the height of a closing line above the polygon, this is the sagging moment."""
        return self.pencil.pole.x

    def on_side(self, side: ArrayLike, x: ArrayLike) -> Array:
        """Where sides, prolonged if need be, cut the verticals at x. Side −1 is the last."""
        number = np.asarray(side, dtype=np.intp)
        through = np.vstack([self.arrives[:1], self.leaves])[number]
        return meet(through, self.pencil.rays[number], xy(x, 0.0), UP)

    def at(self, x: ArrayLike) -> Array:
        """The polygon's points on the verticals at x; just to the right of a couple."""
        return self.on_side(np.searchsorted(self.arrives[:, 0], np.asarray(x, dtype=float), "right"), x)

    def cut(self, closing: ArrayLike) -> Array:
        """Where rays in the directions of closing lines cut the load line."""
        return meet(self.pencil.pole, closing, (0.0, 0.0), UP)

    def centre(self) -> Array:
        """Where the first and last sides meet, on the resultant. If there is none: `GeometryError`."""
        return meet(self.arrives[0], self.pencil.rays[0], self.leaves[-1], self.pencil.rays[-1])

    def draw_load_line(self, panel: Panel) -> None:
        points = self.pencil.points
        panel.lines(points[points[:, 1].argmax()], points[points[:, 1].argmin()], "force")
        panel.dots(points)

    def draw_rays(self, panel: Panel) -> Lines:
        panel.dots(self.pencil.pole)
        return panel.lines(self.pencil.pole, self.pencil.points, "ray")

    def draw_sides(self, panel: Panel, rays: Lines | None, role: Role = "polygon") -> None:
        """Draw the sides that lie between the first vertical and the last."""
        numbers = np.arange(1, len(self.arrives))
        panel.lines(self.leaves[:-1], self.arrives[1:], role, parallel_to=rays, partners=numbers)
        if (stepped := self.arrives[:, 1] != self.leaves[:, 1]).any():
            panel.lines(self.arrives[stepped], self.leaves[stepped], role)


def load_line(weights: ArrayLike) -> Array:
    """Lay off weights downward from the origin, end to end."""
    return xy(0.0, -np.concatenate([[0.0], np.cumsum(np.asarray(weights, dtype=float))]))


def hang(
    x: ArrayLike, weights: ArrayLike, pole: ArrayLike, *, couples: ArrayLike = 0.0, start: float = 0.0
) -> EquilibriumPolygon:
    """Draw the polygon of weights on the verticals at x, from the height `start` on the first.

    A counter-clockwise couple steps the polygon up its vertical by its moment over the pole distance.

    >>> hang([0, 2, 6], [0, 3, 0], pole=(2, -2)).arrives.tolist()
    [[0.0, 0.0], [2.0, -2.0], [6.0, 0.0]]
    """
    feet, pencil = xy(x, 0.0), Pencil(pole, load_line(weights))
    steps = np.asarray(couples, dtype=float) / (pencil.pole.x or 1.0)
    return EquilibriumPolygon(pencil, *trace((feet[0, 0], start), pencil.rays, feet, UP, steps=steps))


def choose_pole(x: ArrayLike, weights: ArrayLike, depth: float, *, couples: ArrayLike = 0.0) -> Point:
    """A pole on the right, at a round distance, whose polygon ends level and is about `depth` deep."""
    levels = load_line(weights)[:, 1]
    spread = float(np.ptp(levels))
    span = float(np.ptp(np.asarray(x, dtype=float)))
    distance = spread + float(np.abs(couples).sum()) / depth or 1.0
    if not span:
        return Point(round_near(distance / 2), float(levels.min()) + spread / 2)
    trial = hang(x, weights, (distance, 0.0), couples=couples)
    level = float(trial.cut(trial.leaves[-1] - trial.arrives[0])[1])
    trial = hang(x, weights, (distance, level), couples=couples)
    drawn = float(np.ptp(np.concatenate([trial.arrives[:, 1], trial.leaves[:, 1]])))
    return Point(round_near(max(distance * drawn / depth, 0.2 * spread) or distance), level)
