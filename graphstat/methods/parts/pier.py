"""A rectangular pier under the push of an arch: its line of resistance, and its least thickness."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import RIGHT, UP, Array, meet, xy
from graphstat.methods.parts.joints import Bed
from graphstat.problems.piers import Piers

_MOST_TRIALS = 200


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

    def base(self, thickness: float) -> Bed:
        right, up = self.resultant(thickness, self.height).tolist()
        at = float(self.crossing(thickness, self.height)[0]) if self.bears(thickness, self.height) else None
        return Bed(at=at, right=right, down=-up)

    def slides(self, thickness: float, friction: float | None) -> bool:
        """Whether the resultant on the base leans beyond an angle of friction."""
        right, up = self.resultant(thickness, self.height).tolist()
        return friction is not None and math.degrees(math.atan2(abs(right), -up)) > friction

    def stands(self, thickness: float, friction: float | None) -> bool:
        """Whether the resultant falls within the base, and does not slide on it."""
        is_within = bool(self.bears(thickness, self.height)) and 0 <= self._reach(thickness) <= thickness
        return is_within and not self.slides(thickness, friction)


class Footing(NamedTuple):
    """What is read off a pair of piers. The last two are for piers whose thickness is given."""

    pier_thickness: float | None
    piers_stand: bool | None = None
    bases: tuple[Bed, ...] = ()


def raise_piers(
    figure: Figure,
    panel: Panel,
    pair: Sequence[Pier],
    piers: Piers,
    size: float,
    *,
    loaded: bool,
    friction: float | None,
    start: float = 0.0,
) -> Footing:
    """Find the least pier, and carry the line down both from the depth `start`. `size` is the arch's."""
    given = piers.thickness
    if not loaded:
        figure.step("The arch does not stand, so there is no line to carry down its piers.")
        _draw_pair(panel, pair, given or 0.12 * size, size, start)
        return Footing(None)
    tried = [pier.trials(0.2 * size) for pier in pair]
    worse = int(tried[1][-1] > tried[0][-1] * (1 + 1e-9))
    figure.step(
        "Enlarge the least thrust by its margin. "
        * (piers.margin > 1)
        + "Compound the push of the arch with the weight of a trial pier, and take the place where the "
        "resultant cuts the base for the toe of the next trial. The trials close on the least thickness $bt$."
    )
    if piers.margin > 1:
        figure.note(
            f"The piers bear {figures(piers.margin)} times the least thrust, which moves their line out."
        )
    thickness = given or tried[worse][-1]
    _draw_pair(panel, pair, thickness, size, start)
    if given:
        pier, rise = pair[worse], xy(0.0, pair[worse].height)
        panel.curve([pier.toe(tried[worse][-1]), pier.toe(tried[worse][-1]) + rise, pier.heel + rise], "idle")
        figure.note("The least pier is dashed, on $bt$; the line is that of the piers as given.")
    least = _draw_trials(figure, panel, pair[worse], tried[worse][-1:] if given else tried[worse], size)
    if thickness:
        figure.step("Add the weight of the pier course by course, and so carry the line to the ground.")
        for pier in pair:
            depths = np.linspace(start, pier.height, 61)
            points = pier.crossing(thickness, depths[pier.bears(thickness, depths)])
            panel.curve(
                points[np.abs(points[:, 0] - pier.heel[0]) <= max(thickness, least) + 0.1 * size], "result"
            )
    if any(pier.slides(thickness, friction) for pier in pair):
        which = "given" if given else "least"
        figure.warn(
            f"The {which} piers slide: the resultant on a base leans more than {figures(friction or 0)}°."
        )
    elif given and not all(pier.stands(given, None) for pier in pair):
        figure.warn("The given piers overturn: the resultant falls outside a base.")
    if given is None:
        return Footing(least)
    return Footing(
        least, all(pier.stands(given, friction) for pier in pair), tuple(pier.base(given) for pier in pair)
    )


def _draw_trials(figure: Figure, panel: Panel, pier: Pier, tried: list[float], size: float) -> float:
    least, toe, rise = tried[-1], pier.toe(tried[-1]), xy(0.0, pier.height)
    for trial in tried[:3]:
        if 0.01 * size < trial - least < 0.12 * size:
            panel.curve([pier.toe(trial), pier.toe(trial) + rise, toe + rise], "guide")
            figure.note("Trial piers are dotted in.")
    middle = (pier.heel + toe) / 2
    if least and abs(pier.push[0]) > 1e-6 * abs(pier.push[1]):
        turn = meet(pier.through, pier.push, middle, UP)
        if 0 < turn[1] - middle[1] < pier.height:
            panel.lines(middle, middle + rise, "guide")
            panel.lines(turn, [pier.through, toe], "thin")
            panel.dots(turn)
    panel.dots([pier.heel, toe])
    panel.letter(pier.heel, "b", toward=(-pier.outward, 1))
    panel.letter(toe, "t", toward=(pier.outward, 1))
    return panel.measure("pier_thickness", pier.heel, toe, along=(pier.outward, 0))


def _draw_pair(panel: Panel, pair: Sequence[Pier], thickness: float, size: float, start: float) -> None:
    """The outlines, but for so much of the inner face as is within the arch."""
    for pier in pair:
        (x, y), toe, top = pier.heel, pier.toe(thickness)[0], pier.heel[1] + pier.height
        panel.curve([(x, top - start), (x, y), (toe, y), (toe, top), (x, top)], "polygon")
        draw_ground(panel, min(x, toe), max(x, toe), y, 0.025 * max(size, pier.height))


def draw_ground(panel: Panel, left: float, right: float, level: float, depth: float) -> None:
    """A stretch of hatched ground."""
    ends = (left - depth, level), (right + depth, level)
    panel.lines(*ends, "trial")
    panel.hatch([*ends, (right + depth, level - depth), (left - depth, level - depth)])
