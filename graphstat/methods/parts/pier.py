"""A rectangular pier under the push of an arch: its line of resistance, and its least thickness."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Panel
from graphstat.geometry.arrays import RIGHT, UP, Array, meet, xy
from graphstat.methods.construction import Results

_MOST_TRIALS = 200


class Base(Results, frozen=True, kw_only=True):
    """The resultant on the base of a pier, which it cuts `at` an x; None if it lifts the pier."""

    at: float | None
    right: float
    down: float


@dataclass(frozen=True, eq=False)
class Pier:
    """A pier whose inner face rises `height` from `heel`, and whose toe lies `outward` (±1) of that.

    The arch pushes it with the force `push`, on a line `through` a point. A unit of its area has `weight`.
    """

    heel: Array
    outward: float
    height: float
    weight: float
    push: Array
    through: Array

    def with_margin(self, margin: float, level: float) -> Self:
        """Audoy's precaution: enlarge the thrust where it acts, at the `level` of the crown."""
        if margin == 1 or not self.push[0]:
            return self
        if abs(self.push[1]) <= 1e-9 * abs(self.push[0]):
            raised = (self.through[1] + (margin - 1) * level) / margin
            return replace(self, push=self.push * (margin, 1), through=xy(self.through[0], raised))
        return replace(
            self, push=self.push * (margin, 1), through=meet(self.through, self.push, (0, level), RIGHT)
        )

    def resultant(self, thickness: float, depth: ArrayLike) -> Array:
        """The push, compounded with the weight of the pier down to a depth."""
        return np.asarray(self.push + xy(0.0, -self.weight * thickness * np.asarray(depth)))

    def crossing(self, thickness: float, depth: ArrayLike) -> Array:
        """Where that resultant cuts the course at that depth. It must bear downward."""
        level = self.heel[1] + self.height - np.asarray(depth, dtype=float)
        middle, forces = self.heel[0] + self.outward * thickness / 2, self.resultant(thickness, depth)
        if abs(self.push[0]) <= 1e-6 * abs(self.push[1]):
            # The push and the weight are all but parallel, and meet off the board: the lever rule serves.
            cut = meet(self.through, self.push, xy(0.0, level), RIGHT)[..., 0]
            return xy(middle + (cut - middle) * self.push[1] / forces[..., 1], level)
        return meet(meet(self.through, self.push, (middle, 0.0), UP), forces, xy(0.0, level), RIGHT)

    def bears(self, thickness: float, depth: ArrayLike) -> np.typing.NDArray[np.bool_]:
        """Whether the resultant presses on the course at a depth."""
        forces = self.resultant(thickness, depth)
        return np.asarray(-forces[..., 1] > 1e-9 * np.abs(forces[..., 0]))

    def toe(self, thickness: float) -> Array:
        return xy(self.heel[0] + self.outward * thickness, self.heel[1])

    def trials(self, first: float) -> list[float]:
        """Thicknesses that close on the least: where each resultant cuts the base is the toe of the next."""
        while not self.bears(first, self.height) or self._reach(first) > first:
            first *= 2
        tried = [first]
        while len(tried) < _MOST_TRIALS:
            reach = self._reach(tried[-1]) if self.bears(tried[-1], self.height) else 0.0
            if reach <= 1e-12 * first:
                return [*tried, 0.0]
            if reach >= tried[-1] * (1 - 1e-14):
                break
            tried.append(reach)
        return tried

    def _reach(self, thickness: float) -> float:
        return float(self.crossing(thickness, self.height)[0] - self.heel[0]) * self.outward

    def base(self, thickness: float) -> Base:
        right, up = self.resultant(thickness, self.height).tolist()
        at = float(self.crossing(thickness, self.height)[0]) if self.bears(thickness, self.height) else None
        return Base(at=at, right=right, down=-up)

    def stands(self, thickness: float) -> bool:
        """Whether the resultant falls within the base."""
        return bool(self.bears(thickness, self.height)) and 0 <= self._reach(thickness) <= thickness

    def draw(self, panel: Panel, thickness: float) -> None:
        """The pier in outline, on hatched ground."""
        (x, y), toe, top = self.heel, self.toe(thickness)[0], self.heel[1] + self.height
        panel.curve([(x, y), (x, top), (toe, top), (toe, y), (x, y)], "polygon")

    def draw_line(self, panel: Panel, thickness: float, start: float, room: float) -> None:
        """The line of resistance through the courses below the depth `start`, while it is within `room`."""
        depths = np.linspace(start, self.height, 41)
        points = self.crossing(thickness, depths[self.bears(thickness, depths)])
        panel.curve(points[np.abs(points[:, 0] - self.heel[0]) <= thickness + room], "result")


def draw_ground(panel: Panel, left: float, right: float, level: float, depth: float) -> None:
    """A stretch of hatched ground."""
    ends = [(left - depth, level), (right + depth, level)]
    panel.lines(*ends, "trial")
    panel.hatch([*ends, (right + depth, level - depth), (left - depth, level - depth)])
