"""Drawing the trial wedges behind a wall and in front of it, and reading the thrust from their curve."""

import math

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, heading, norm, square_to, unit, xy
from graphstat.methods.construction import Results
from graphstat.methods.parts.wording import numbered
from graphstat.methods.wall.board import Board
from graphstat.methods.wall.wedges import Trials, Wedges
from graphstat.problems.wall_profile import Bank

_BEYOND = 1.08
"""The ground is drawn this much farther than the last trial."""
_DWARFED = 5
"""The wedges get a scale of their own if the wall weighs this many times as much as the critical one."""
_ORIGIN = (0.0, 0.0)


class Backing(Results, frozen=True, kw_only=True):
    """The force on a vertical plane, and the angle with the level of the plane that cuts off its wedge."""

    right: float
    down: float
    wedge_angle: float


class _Sheaf:
    """The planes from one foot of the wall. The bank in front is drawn as a mirror shows it, with primes."""

    def __init__(self, board: Board, trials: Trials, wedge: Wedges, panel: Panel, count: int) -> None:
        self.board, self.trials, self.wedge, self.panel = board, trials, wedge, panel
        self.foot = board.profile.toe if trials.passive else _ORIGIN
        self.way, self.mark = (-1, "'") if trials.passive else (1, "")
        x, y = wedge.outcrops[0]
        self.run, self.angle = -float(x), math.degrees(math.atan2(y, -x))
        self.runs = self._passive_runs(count) if trials.passive else self._active_runs(count)
        bank = trials.bank
        self.is_level = bank.slopes[0] < bank.least_lean or bank.least_lean in bank.leans[1:]
        self.reach = _BEYOND * float(self.runs[-1])

    def _active_runs(self, count: int) -> Array:
        """Equal distances along the ground, on both sides of the critical wedge where that can be shown."""
        height = self.trials.height
        if not self.trials.bank.friction_angle:
            return np.array([height])
        return np.linspace(0, min(max(1.7 * self.run, 0.6 * height), 1.7 * height), count + 1)[1:]

    def _passive_runs(self, count: int) -> Array:
        """As for the active, but short of the steep wedges, whose resistance runs off to infinity."""
        farthest = min(1.6 * self.run, 4 * self.trials.height)
        runs = np.linspace(0.1, 1, 40) * max(farthest, min(1.2 * self.run, 12 * self.trials.height))
        wedges = self.trials.at(runs)
        pushes = np.where(wedges.slips, -wedges.pushes[:, 0], np.inf)
        return np.linspace(runs[(pushes <= 1.4 * pushes.min()).argmax()], runs[-1], count)

    def _mirrored(self, points: ArrayLike) -> Array:
        return np.asarray(np.multiply(points, (self.way, 1)))

    def _placed(self, points: ArrayLike) -> Array:
        return self.board.placed(self._mirrored(points) + self.foot)

    def _names(self, letter: str) -> list[str]:
        return [numbered(letter, number + 1, len(self.mark)) for number in range(len(self.runs))]

    def cut_wedges(self) -> None:
        space, panel, wedges = self.board.space, self.panel, self.trials.at(self.runs)
        outcrops, feet = self._placed(wedges.outcrops), xy(0.0, -wedges.weights)
        space.lines(self._placed(_ORIGIN), outcrops, "ray" if len(feet) > 1 else "trial")
        space.dots(outcrops)
        space.letters(outcrops, self._names("a"), toward=UP)
        panel.lines(_ORIGIN, feet[-1], "force")
        panel.dots(np.vstack([_ORIGIN, feet]))
        panel.letter(_ORIGIN, f"b{self.mark}", toward=(self.way, 1))
        panel.letters(feet, self._names("b"), toward=(self.way, 0))

    def close_triangles(self, ground: Lines) -> None:
        bank, panel, wedges = self.trials.bank, self.panel, self.trials.at(self.runs)
        kept, corners = np.flatnonzero(wedges.slips), self._mirrored(wedges.corners)
        partner, partners = ground if bank.wall_friction is None and not self.is_level else None, 0 * kept
        if partner and len(ground.starts) > 1:
            top = self._placed(bank.points[0])
            partner, partners = self.board.space.lines(top, self._placed(wedges.outcrops), "guide"), kept
        panel.lines(
            xy(0.0, -wedges.weights[kept]), corners[kept], "thin", parallel_to=partner, partners=partners
        )
        panel.lines(_ORIGIN, corners[kept], "ray")
        panel.dots(corners[kept])
        names = self._names("t")
        panel.letters(corners[kept], [names[index] for index in kept], toward=(-self.way, 0))

    def try_wedges(self, ground: Lines) -> None:
        """The three steps that lead to the critical wedge of earth."""
        bank, step, m = self.trials.bank, self.board.figure.step, self.mark
        step(
            f"Cut trial wedges by planes from $b{m}$ to $a_1{m}$, $a_2{m}$ and so on. Lay off their weights "
            f"from $b{m}$ to $b_1{m}$, $b_2{m}${', each with the surcharge on it' * bool(bank.surcharge)}."
        )
        self.cut_wedges()
        lean = "parallel to $a_0a_1$" if len(ground.starts) > 1 else "parallel to the ground"
        if self.is_level:
            lean += ", or level where that line falls"
        if bank.wall_friction is not None:
            lean = f"at {figures(bank.wall_friction)}° to the level, for the wall's friction"
        step(
            f"Close each wedge's triangle of forces: the push $b_1{m}t_1{m}$ {lean}, and the reaction "
            f"$t_1{m}b{m}$ leaning {figures(bank.friction_angle)}° from the normal to its plane, so as to "
            f"hinder the wedge from sliding {'up' if m else 'down'}."
        )
        self.close_triangles(ground)
        plane = f"Its plane is $b{m}f{m}$."
        if self.run > 1e6 * self.trials.height:
            plane = "The ground lies at its repose, so the tangent is an asymptote, and the wedge has no end."
        elif self.run > self.reach:
            plane = f"Its plane lies at {figures(self.angle, 3)}°, and reaches the surface far off."
        found = "the least push that will raise a wedge" if m else "the greatest thrust of any wedge"
        step(
            f"Fair a curve through $t_1{m}$, $t_2{m}$ and the rest. Its vertical tangent cuts off "
            f"$t{m}b{m}$, {found}. {plane}"
        )
        self._draw_tangent()

    def _draw_tangent(self) -> None:
        trials, space, panel = self.trials, self.board.space, self.panel
        fair, breaks = np.linspace(self.runs[0] * trials.passive, self.runs[-1], 121), -trials.points[:, 0]
        curve = trials.at(np.union1d(fair, breaks[(breaks > fair[0]) & (breaks < fair[-1])]))
        corners, push = self._mirrored(curve.corners[curve.slips]), self._mirrored(self.wedge.pushes[0])
        panel.curve(corners, "polygon")
        panel.lines(push, (push[0], corners[:, 1].min(initial=-curve.weights[-1])), "closing")
        outcrop = self.wedge.outcrops[0] / max(self.run / self.reach, 1.0)
        space.lines(self._placed(_ORIGIN), self._placed(outcrop), "polygon")
        if self.run <= self.reach:
            space.dots(self._placed(outcrop))
            space.letter(self._placed(outcrop), f"f{self.mark}", toward=UP)
            panel.dots(self._mirrored(self.wedge.corners))
        if not trials.passive and norm(outcrop) > 0.5 * self.board.size:
            at, friction = self._placed(outcrop / 2), trials.bank.friction_angle
            space.lines(at, at + 0.13 * self.board.size * square_to(unit(outcrop)), "guide")
            space.arrow(at, heading(90 - self.angle + friction), f"{figures(friction)}°")

    def read(self, path: str) -> Backing:
        """The force on the vertical, which is the critical wedge's push reversed."""
        panel, start = self.panel, self._mirrored(self.wedge.pushes[0])
        level, leans = (0.0, start[1]), abs(start[1]) > 1e-3 * abs(start[0])
        if leans:
            panel.lines(start, _ORIGIN, "force", arrows=True)
        panel.dots(start)
        panel.letter(start, f"t{self.mark}", toward=(-self.way, 1))
        return Backing(
            right=panel.measure(f"{path}.right", start, level, along=RIGHT),
            down=panel.measure(f"{path}.down", level, _ORIGIN, along=DOWN, shown=leans),
            wedge_angle=self.angle,
        )


def find_thrust(board: Board, wedge: Wedges, weight: float) -> tuple[Backing, Panel]:
    """Set out the wall and find the thrust behind it. Returns that, and the panel in which it is read."""
    dwarfed = board.wall.earth and weight > _DWARFED * wedge.weights[0]
    scale = Scale("trial wedges", board.scale.unit, "note") if dwarfed else board.scale
    panel = board.figure.panel(scale, "Curve of trial wedges" if board.wall.earth else "Force polygon")
    sheaf = _Sheaf(board, Trials(board.bank.beyond(_ORIGIN)), wedge, panel, board.wall.divisions)
    ground = board.set_out(sheaf.reach)
    if board.wall.earth:
        sheaf.try_wedges(ground)
    else:
        board.figure.step(
            "Water has no friction. Cut off the wedge $a_0ba_1$ at 45°, and lay off its weight $bb_1$. The "
            "plane presses square to itself, along $t_1b$, so the level thrust $tb$ equals that weight."
        )
        sheaf.cut_wedges()
        sheaf.close_triangles(ground)
        panel.lines(wedge.corners, wedge.pushes, "guide")
    return sheaf.read("backing"), panel


def find_resistance(board: Board, front: Bank) -> Backing:
    """Find the least push that would raise a wedge of the earth in front."""
    panel = board.figure.panel(
        Scale("forces in front", board.scale.unit, "note"), "Wedges in front", size=0.6
    )
    trials = Trials(front, passive=True)
    sheaf = _Sheaf(board, trials, trials.critical(), panel, min(board.wall.divisions, 4))
    sheaf.try_wedges(board.set_out_front(front, sheaf.reach))
    return sheaf.read("front")
