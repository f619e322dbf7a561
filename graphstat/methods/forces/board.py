"""The two diagrams of a method, and the first steps of both: the forces, and their polygon."""

import numpy as np
import shapely

from graphstat.figure import Figure
from graphstat.figure.choosing import FEW
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import UP, Array, cross, norm, square_to
from graphstat.methods.construction import force_scale, length_scale
from graphstat.methods.forces.system import System
from graphstat.methods.parts.wording import amount
from graphstat.problems.forces import bearing, place
from graphstat.problems.loads import downward, rightward

_MOST_ARROWS = 200
_NEAR, _REACH = 1.4, 1.6
"""How far from the body's middle a point is worth showing, and a line is shown; in sizes of the body."""

ORIGIN = np.zeros(2)


class Board:
    """The `space` in which the forces act, and beside it their `force` polygon."""

    def __init__(self, figure: Figure, system: System) -> None:
        self.figure, self.system, self.units = figure, system, system.problem.units
        self.first, self.last = system.name(0), system.name(-1)
        self.readings: dict[str, str] = {}
        """By the path of a result, the words for the line on which it is read."""

    def begin(self, titles: tuple[str, str], spread: Array, reached: Array) -> None:
        """Add the panels, state the forces and lay them off.

        The working lies about `spread` in the force diagram, and has `reached` points on the forces' lines.
        """
        system, figure = self.system, self.figure
        self.space = figure.panel(length_scale(system.problem), titles[0])
        self.force = figure.panel(force_scale(system.problem), titles[1], beside=self.space)
        self.space.crop(system.centre - _REACH * system.size, system.centre + _REACH * system.size)
        self.busy = spread.mean(axis=0)
        """The middle of the working in the force diagram. Numbers and components keep away from it."""
        self._state_forces(reached.reshape(-1, 2))
        self._lay_off_forces(reached)

    def show(self, point: Array) -> None:
        """Widen the space diagram to hold a point that a step names."""
        assert self.space.window is not None
        shown = np.vstack([self.space.window, point])
        self.space.crop(shown.min(axis=0), shown.max(axis=0))

    def near(self, points: Array) -> bool:
        """Whether points of the space diagram are all close enough to the body to be worth showing."""
        return bool((np.abs(points - self.system.centre) < _NEAR * self.system.size).all())

    def _state_forces(self, reached: Array) -> None:
        system, space, problem = self.system, self.space, self.system.problem
        body = "the body on its supports, and " * bool(problem.supports)
        origin = " Mark the origin $o$, about which moments are taken." * self.near(ORIGIN)
        self.figure.step(
            f"To the scale of lengths, draw {body}each force as an arrow at its point of application.{origin}"
        )
        if problem.supports:
            self._draw_body()
        for index, load in enumerate(problem.loads[:_MOST_ARROWS]):
            at, force = place(load.at), (rightward(load)[0], -downward(load)[0])
            if any(force):
                space.arrow(at, force, self._size_and_slope(force))
            if load.moment:
                space.turn(at, load.moment, amount(abs(load.moment), self.units, force=1, length=1))
            space.handle(f"loads.{index}.at", at)
        space.dots(system.body)
        if origin:
            space.point(ORIGIN, "o", toward=(-1, 1))
        self._dimension(np.vstack([system.body, ORIGIN]) if origin else system.body, reached)

    def _size_and_slope(self, force: tuple[float, float]) -> str:
        size = amount(float(norm(force)), self.units, force=1)
        if not all(force) or len(self.system.problem.loads) > FEW:
            return size
        self.figure.note("A force's angle is taken from the horizontal.", convention=True)
        return f"{size}, {figures(np.degrees(np.arctan(abs(force[1] / force[0]))), 3)}°"

    def _dimension(self, points: Array, reached: Array) -> None:
        """Give the places of a few points, across and up, clear of those that the working has `reached`."""
        for axis, side in enumerate((UP, (-1.0, 0.0)) if len(points) <= FEW else ()):
            outermost = points[np.argsort(-points @ side, kind="stable")]
            row = outermost[np.unique(outermost[:, axis], return_index=True)[1]]
            if np.ptp(row[:, axis]) > 1e-3 * self.system.size:
                self.space.dimension(row, side, clear_of=np.vstack([points, *filter(self.near, reached)]))

    def _draw_body(self) -> None:
        hull = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(self.system.body)))
        self.space.curve(hull, "structure")
        for index, support in enumerate(self.system.problem.supports):
            at = place(support.at)
            inward = self.system.centre - at
            facing = bearing(support) if support.type != "fixed" or not inward.any() else inward
            self.space.support(at, support.type, facing=facing)
            self.space.handle(f"supports.{index}.at", at)
            if support.type == "roller" and all(bearing(support)):
                self.figure.note(
                    f"The roller bears at {figures(support.angle or 0.0)}°, counter-clockwise from the "
                    "right.",
                    convention=True,
                )

    def _lay_off_forces(self, reached: Array) -> None:
        """Draw the force polygon, and each line of action as far as the points that it has `reached`."""
        system, space, corners = self.system, self.space, self.system.corners
        named = len(system.lettered) == len(corners)
        self.figure.step(
            "Prolong each arrow into its line of action"
            + ", and replace each couple by two equal and opposite forces" * bool(system.paired.any())
            + f". From any point ${self.first}$, lay off the forces end to end to the scale of forces, each "
            f"parallel to its line. This is the force polygon, which ends at ${self.last}$"
            + "; each line of action takes the two letters of its side." * named
            + "." * (not named)
        )
        runs = ((reached - system.at) * system.directions).sum(axis=-1).reshape(-1, len(system.at))
        margin = 0.1 * system.size
        starts = system.at + np.minimum(runs.min(axis=0) - margin, 0)[:, None] * system.directions
        ends = system.at + (np.maximum(runs.max(axis=0), 0) + margin)[:, None] * system.directions
        self.lines_of_action = space.lines(starts, ends, "guide", through=system.at[:FEW])
        for at, force in zip(system.at[system.paired][:40], system.forces[system.paired], strict=False):
            space.arrow(at, force, role="thin", pulls=True)
        self.force.lines(corners[:-1], corners[1:], "force", parallel_to=self.lines_of_action, arrows=True)
        self.force.dots(corners)
        for k in system.lettered:
            away, inner = corners[k] - corners.mean(axis=0), 0 < k < len(system.at)
            self.force.letter(corners[k], system.name(k), toward=away, optional=inner and not named)
        for k, force in enumerate(system.forces if named else ()):
            name = system.name(k) + system.name(k + 1)
            space.letter(ends[k], name, toward=force, optional=True)
            away = square_to(force) * (-1.0 if cross(force, self.busy - corners[k]) > 0 else 1.0)
            self.force.words(corners[k] + force / 2, figures(float(norm(force))), toward=away, optional=True)
