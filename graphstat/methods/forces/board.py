"""What both methods draw alike: the forces, their polygon, the resultant and the reactions."""

from typing import Literal

import numpy as np
import shapely

from graphstat.figure import Figure
from graphstat.geometry.arrays import RIGHT, UP, Array, extent, norm, unit
from graphstat.methods.construction import Reaction, Results, force_scale, length_scale
from graphstat.methods.forces.system import CLOSED, System
from graphstat.methods.parts.wording import amount
from graphstat.problems.forces import bearing, place
from graphstat.problems.loads import downward, rightward

_MOST_ARROWS = 200
_REACH = 1.6
"""How far from its middle a diagram is shown, in sizes of the body or of the force polygon."""


class Resultant(Results, frozen=True, kw_only=True):
    """The sum of the loads, and their `moment` about the origin."""

    size: float
    right: float
    up: float
    moment: float


class ForcesResults(Results, frozen=True, kw_only=True):
    reduces_to: Literal["resultant", "couple", "equilibrium"]
    resultant: Resultant
    reactions: tuple[Reaction, ...]


class Board:
    """The two diagrams of one method: the `space` in which the forces act, and their `force` polygon."""

    def __init__(self, figure: Figure, system: System, titles: tuple[str, str], spread: Array) -> None:
        """`spread` holds points that the force diagram must show, such as its pole."""
        self.figure, self.system, self.units = figure, system, system.problem.units
        claim = 1.2 if system.problem.second_pole else 0.75
        self.space = figure.panel(length_scale(system.problem), titles[0], size=claim)
        self.force = figure.panel(force_scale(system.problem), titles[1])
        self.space.crop(system.centre - _REACH * system.size, system.centre + _REACH * system.size)
        shown = np.vstack([system.corners, spread])
        self.force.crop(shown.min(axis=0) - extent(shown), shown.max(axis=0) + extent(shown))
        self.closing_side = f"${system.name(0)}{system.name(-1)}$"

    def near(self, points: Array) -> np.typing.NDArray[np.bool_]:
        """Which points of the space diagram are close enough to the body to be worth showing."""
        return np.asarray((np.abs(points - self.system.centre) < 1.1 * self.system.size).all(axis=-1))

    def state_forces(self) -> None:
        system, space = self.system, self.space
        self.figure.step("Draw each force at its point of application, in its own direction.")
        if system.problem.supports:
            self._draw_body()
        for index, load in enumerate(system.problem.loads[:_MOST_ARROWS]):
            at, force = place(load.at), (rightward(load)[0], -downward(load)[0])
            if any(force):
                space.arrow(at, force, amount(float(norm(force)), self.units, force=1))
            if load.moment:
                space.turn(at, load.moment, amount(abs(load.moment), self.units, force=1, length=1))
            space.handle(f"loads.{index}.at", at)
        space.dots(system.body)

    def _draw_body(self) -> None:
        hull = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(self.system.body)))
        self.space.curve(hull, "structure")
        for index, support in enumerate(self.system.problem.supports):
            at = place(support.at)
            inward = self.system.centre - at
            facing = bearing(support) if support.type != "fixed" or not inward.any() else inward
            self.space.support(at, support.type, facing=facing)
            self.space.handle(f"supports.{index}.at", at)

    def lay_off_forces(self, reached: Array) -> None:
        """Draw the force polygon, and each line of action as far as the points that it has `reached`."""
        system = self.system
        couples = " A couple is two equal and opposite forces." if system.paired.any() else ""
        self.figure.step(
            "Lay off the forces end to end, each parallel to its line of action, to make the force polygon "
            f"from ${system.name(0)}$ to ${system.name(-1)}$.{couples}"
        )
        runs = ((reached - system.at) * system.directions).sum(axis=-1).reshape(-1, len(system.at))
        margin = 0.06 * system.size
        starts = system.at + np.minimum(runs.min(axis=0) - margin, 0)[:, None] * system.directions
        ends = system.at + (np.maximum(runs.max(axis=0), 0) + margin)[:, None] * system.directions
        lines = self.space.lines(starts, ends, "guide")
        for at, force in zip(system.at[system.paired][:40], system.forces[system.paired], strict=False):
            self.space.arrow(at, force, role="thin", pulls=True)
        self.force.lines(system.corners[:-1], system.corners[1:], "force", parallel_to=lines, arrows=True)
        self.force.dots(system.corners)
        middle = system.corners.mean(axis=0)
        for k in sorted({*system.lettered, len(system.at)}):
            corner, inner = system.corners[k], 0 < k < len(system.at)
            self.force.letter(corner, system.name(k), toward=corner - middle, optional=inner)
        if system.lettered.step == 1:
            for k, end in enumerate(ends):
                name = system.name(k) + system.name(k + 1)
                self.space.letter(end, name, toward=system.directions[k], optional=True)

    def read_sum(self) -> tuple[float, float, float]:
        """Measure the side that closes the force polygon, and its components."""
        first, last = self.system.corners[[0, -1]]
        right, up = self._components("resultant", first, last)
        along = last if last.any() else RIGHT
        return self.force.measure("resultant.size", first, last, along=along, arrow=True), right, up

    def _components(self, path: str, start: Array, end: Array) -> tuple[float, float]:
        elbow = (end[0], start[1])
        return (
            self.force.measure(f"{path}.right", start, elbow, along=RIGHT, shown=False),
            self.force.measure(f"{path}.up", elbow, end, along=UP, shown=False),
        )

    def draw_resultant(self, through: Array, past: Array) -> None:
        """Draw the resultant's line of action through a point of it, and on `past` some others."""
        system = self.system
        along = unit(system.corners[-1])
        nearest = through + ((system.centre - through) @ along) * along
        if not self.near(nearest):
            self.figure.note("The resultant acts too far from the forces to be shown.")
            return
        at = through if self.near(through) else nearest
        reach = (np.vstack([system.body, at, past[self.near(past)]]) - at) @ along
        start, end = at + reach.min() * along, at + (reach.max() + 0.08 * system.size) * along
        self.space.lines(start, end, "closing")
        size = amount(float(norm(system.corners[-1])), self.units, force=1)
        self.space.arrow(end, along, f"{self.closing_side} = {size}", role="result", pulls=True)

    def read_reactions(self, q: Array) -> tuple[Reaction, ...]:
        """The roller's reaction runs from the force polygon's end to q, and the pin's on to its start."""
        system = self.system
        assert system.bearings is not None
        sides = [(q, system.corners[0]), (system.corners[-1], q)]
        self.force.dots(q)
        self.force.letter(q, "q")
        found = []
        for index, (start, end) in enumerate(sides if system.bearings.rolls else sides[::-1]):
            self.force.lines(start, end, "result", arrows=True)
            found.append(self._reaction(index, start, end, 0.0))
        return tuple(found)

    def read_fixed_reaction(self, moment_of_loads: float) -> tuple[Reaction, ...]:
        self.figure.step("The fixed support balances both the resultant and its moment.")
        return (self._reaction(0, self.system.corners[-1], self.system.corners[0], 0.0 - moment_of_loads),)

    def _reaction(self, index: int, start: Array, end: Array, moment: float) -> Reaction:
        at = place(self.system.problem.supports[index].at)
        right, up = self._components(f"reactions.{index}", start, end)
        size = float(norm(end - start))
        if size > self._noise:
            text = amount(size, self.units, force=1)
            self.space.arrow(at, end - start, text, role="result", clear_of_support=True)
        if abs(moment) > self._noise * self.system.size:
            text = amount(abs(moment), self.units, force=1, length=1)
            self.space.turn(at, moment, text, role="result")
        return Reaction(at=at, right=right, up=up, moment=moment)

    @property
    def _noise(self) -> float:
        return CLOSED * float(norm(self.system.forces).sum())

    def is_balanced(self, moment: float) -> bool:
        """Whether a moment is only rounding."""
        return abs(moment) <= self._noise * max(self.system.size, float(np.abs(self.system.body).max()))

    def results(
        self, total: tuple[float, float, float], moment: float, reactions: tuple[Reaction, ...]
    ) -> ForcesResults:
        resultant = Resultant(size=total[0], right=total[1], up=total[2], moment=moment)
        if not self.system.closes:
            return ForcesResults(reduces_to="resultant", resultant=resultant, reactions=reactions)
        if self.is_balanced(moment):
            self.figure.note("Both polygons close: the forces are in equilibrium.")
            return ForcesResults(reduces_to="equilibrium", resultant=resultant, reactions=reactions)
        couple = amount(moment, self.units, force=1, length=1)
        self.figure.note(f"Only the force polygon closes: the forces reduce to a couple of {couple}.")
        return ForcesResults(reduces_to="couple", resultant=resultant, reactions=reactions)
