"""The force pencil and its equilibrium polygon (Eddy II, Figs. 7 and 8), which draw themselves.

`string` takes forces in any directions. `hang` takes weights on verticals: its load line runs down from the
origin of the force diagram, so a pole on its right gives a polygon that hangs, and one on its left a polygon
that stands. For parallel forces that are not vertical, hang them in a view that is turned.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines, Role
from graphstat.figure.numbers import figures, round_near
from graphstat.figure.view import View
from graphstat.geometry import Pencil, Point, chain, trace
from graphstat.geometry.arrays import UP, Array, as_points, cross, meet, norm, square_to, xy


@dataclass(frozen=True, eq=False)
class EquilibriumPolygon:
    """Side k is parallel to ray k, and runs up to line of action k; the last side leaves the last line.

    The polygon `arrives` on each line and `leaves` it at the same point, unless a couple acts there.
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

    def draw_load_line(self, view: View, *, values: bool = False) -> None:
        """Lay off the forces end to end; with their `values`, if they are few."""
        draw_load_line(view, self.pencil.points, self.pencil.pole if values else None)

    def draw_rays(self, view: View, pole: str = "", *, numbered: bool = False) -> Lines:
        """Draw the rays, and name the `pole`. If they are few they may be `numbered`, as their sides are."""
        pencil = self.pencil
        if pole:
            view.point(pencil.pole, pole, toward=pencil.pole - pencil.points.mean(axis=0))
        else:
            view.dots(pencil.pole)
        if numbered:
            number_lines(view, pencil.points, np.array(pencil.pole))
        return view.lines(pencil.pole, pencil.points, "ray")

    def draw_sides(
        self, view: View, rays: Lines | None, role: Role = "polygon", *, numbered: bool = False
    ) -> Lines:
        """Draw the sides that lie between the first line of action and the last, each after its ray."""
        numbers = np.arange(1, len(self.arrives))
        sides = view.lines(self.leaves[:-1], self.arrives[1:], role, parallel_to=rays, partners=numbers)
        if (stepped := (self.arrives != self.leaves).any(axis=1)).any():
            view.lines(self.arrives[stepped], self.leaves[stepped], role)
        if numbered and len(self.pencil.points) <= FEW:
            number_lines(view, self.leaves[:-1], self.arrives[1:], numbers.tolist())
        return sides

    def draw_outer_sides(self, view: View, rays: Lines | None, ends: ArrayLike, role: Role = "thin") -> Lines:
        """Prolong the first side and the last to two points, or both to one such as the `centre`."""
        starts, last = [self.arrives[0], self.leaves[-1]], len(self.arrives)
        return view.lines(starts, ends, role, parallel_to=rays, partners=[0, last])


def draw_load_line(view: View, points: Array, pole: ArrayLike | None = None) -> None:
    """Draw a force polygon. Given a `pole`, write the sizes of a few forces on the side away from it."""
    forces, reach = np.diff(points, axis=0), points - points[0]
    longest = reach[norm(reach).argmax()]
    if np.abs(cross(reach, longest)).max() <= 1e-9 * float(longest @ longest):
        along = reach @ longest
        view.lines(points[along.argmin()], points[along.argmax()], "force")
    else:
        view.lines(points[:-1], points[1:], "force", arrows=True)
    view.dots(points)
    sizes = norm(forces)
    if pole is not None and np.count_nonzero(sizes) <= 2 * FEW:
        for start, force, size in zip(points, forces, sizes.tolist(), strict=False):
            if size > 0.02 * sizes.max():
                away = square_to(force) * (-1.0 if cross(force, pole - start) > 0 else 1.0)
                view.words(start + force / 2, figures(size, 3), toward=away, optional=True)


def number_lines(view: View, starts: Array, ends: Array, numbers: Sequence[int] | None = None) -> None:
    """Number a few rays or sides, from 0, so that a reader sees which side follows which ray."""
    starts, ends = np.broadcast_arrays(starts, ends)
    along = (
        0.3 if len(np.unique(ends, axis=0)) < len(ends) else 0.5
    )  # Rays have most room far from their pole.
    for number, start, end in zip(numbers or range(len(starts)), starts, ends, strict=True):
        if len(starts) <= FEW and (start != end).any():
            view.words(start + along * (end - start), f"({number})", centred=True, optional=True)


def string(through: ArrayLike, forces: ArrayLike, pole: ArrayLike, start: ArrayLike) -> EquilibriumPolygon:
    """Draw the polygon of forces in any directions, each `through` a point, with its first side from `start`.

    The forces are laid off from the origin of the force diagram.

    >>> string([(0, 0), (4, 0)], [(0, -2), (0, -2)], pole=(2, -2), start=(0, 0)).centre().tolist()
    [2.0, -2.0]
    """
    pencil = Pencil(pole, chain((0, 0), forces).corners)
    return EquilibriumPolygon(pencil, *trace(start, pencil.rays, through, as_points(forces)))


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
