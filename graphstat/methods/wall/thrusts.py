"""Drawing the trial wedges behind a wall and in front of it, and reading the thrust from their curve."""

import math

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, heading, norm, square_to, unit, xy
from graphstat.methods.parts.wording import numbered
from graphstat.methods.wall.bearing import Bearing
from graphstat.methods.wall.elevation import Elevation
from graphstat.methods.wall.results import Backing
from graphstat.methods.wall.wedges import Trials, Wedges
from graphstat.shapes.wall_profile import Bank

_BEYOND = 1.08
"""The ground is drawn this much farther than the last trial."""
_DWARFED = 5
"""The wedges get a scale of their own if the wall weighs this many times as much as the critical one."""
_ORIGIN = (0.0, 0.0)


class _Sheaf:
    """The planes from one foot of the wall. The bank in front is drawn as a mirror shows it, with primes."""

    def __init__(self, wall: Elevation, trials: Trials, wedge: Wedges, panel: Panel, count: int) -> None:
        self.wall, self.trials, self.wedge = wall, trials, wedge
        self.space = wall.front if trials.passive else wall.space
        self.forces = panel.view(stretch=(-1, 1), primes=1) if trials.passive else panel
        self.mark = "'" * trials.passive
        x, y = wedge.outcrops[0]
        self.run, self.angle = -float(x), math.degrees(math.atan2(y, -x))
        self.runs = self._passive_runs(count) if trials.passive else self._active_runs(count)
        self.reach = _BEYOND * float(self.runs[-1])
        bank = trials.bank
        self.is_level = bank.slopes[0] < bank.least_lean or bank.least_lean in bank.leans[1:]

    def _active_runs(self, count: int) -> Array:
        """Equal distances along the ground, on both sides of the critical wedge where that can be shown."""
        height = self.trials.height
        if not self.trials.bank.friction_angle:
            return np.array([height])
        return np.linspace(0, min(max(1.45 * self.run, 0.6 * height), 1.5 * height), count + 1)[1:]

    def _passive_runs(self, count: int) -> Array:
        """As for the active, but short of the steep wedges, whose resistance runs off to infinity."""
        farthest = min(1.4 * self.run, 4 * self.trials.height)
        runs = np.linspace(0.1, 1, 40) * max(farthest, min(1.2 * self.run, 12 * self.trials.height))
        wedges = self.trials.at(runs)
        pushes = np.where(wedges.slips, -wedges.pushes[:, 0], np.inf)
        return np.linspace(runs[(pushes <= 1.4 * pushes.min()).argmax()], runs[-1], count)

    def cut_wedges(self, ground: Lines) -> None:
        wedges = self.trials.at(self.runs)
        feet = xy(0.0, -wedges.weights)
        self.space.lines(_ORIGIN, wedges.outcrops, "ray" if len(feet) > 1 else "trial")
        self.space.row(wedges.outcrops, "a", on=[ground], toward=UP)
        self.forces.lines(_ORIGIN, feet[-1], "force")
        self.forces.point(_ORIGIN, "b", toward=(1, 1))
        self.forces.row(feet, "b", toward=RIGHT)
        for foot, weight in zip(feet[:FEW], np.diff(wedges.weights, prepend=0.0), strict=False):
            self.forces.words(foot + xy(0.0, weight / 2), figures(weight, 3), toward=RIGHT, optional=True)

    def close_triangles(self, ground: Lines) -> Array:
        """Returns the corners t."""
        bank, wedges = self.trials.bank, self.trials.at(self.runs)
        kept = np.flatnonzero(wedges.slips)
        corners = wedges.corners[kept]
        partner = ground if bank.wall_friction is None and not self.is_level else None
        if partner and len(set(bank.slopes)) > 1:
            partner = self.space.lines(bank.points[0], wedges.outcrops[kept], "guide")
        elif partner and len(ground.starts) > 1:
            partner = self.space.lines(bank.points[0], wedges.outcrops[0], "guide")
        pushes = self.forces.lines(xy(0.0, -wedges.weights[kept]), corners, "thin", parallel_to=partner)
        reactions = self.forces.lines(_ORIGIN, corners, "ray")
        self.forces.row(corners, "t", (kept + 1).tolist(), on=[pushes, reactions], toward=(-1, 0))
        return corners

    def try_wedges(self, ground: Lines) -> None:
        """The three steps that lead to the critical wedge of earth."""
        bank, step, m = self.trials.bank, self.wall.figure.step, self.mark
        step(
            f"The earth will slip on some plane from $b{m}$. Try planes to $a_1{m}$, $a_2{m}$ and so on. "
            "Each wedge weighs its area times the unit "
            f"weight{', with the surcharge on it' * bool(bank.surcharge)}: lay these off from $b{m}$ to "
            f"$b_1{m}$, $b_2{m}$ and so on."
        )
        self.cut_wedges(ground)
        n = int(self.trials.at(self.runs).slips.argmax()) + 1
        a, b, t = (numbered(letter, n, len(m)) for letter in "abt")
        lean = f"parallel to $a_0{m}{a}$" + ", or level where that line falls" * self.is_level
        if bank.wall_friction is not None:
            lean = f"at {figures(bank.wall_friction)}° to the level, for the wall's friction"
        step(
            f"Close each wedge's triangle of forces. Draw the wall's push ${b}{t}$ {lean}. Draw the "
            f"reaction of the plane, $b{m}{t}$, at {figures(bank.friction_angle)}° from the normal to "
            f"$b{m}{a}$, on the side that hinders the wedge from sliding {'up' if m else 'down'}."
        )
        corners = self.close_triangles(ground)
        plane = f"The wedge that gives it is cut off by $b{m}f{m}$."
        if self.run > 1e6 * self.trials.height:
            plane = "The ground lies at its repose, so the tangent is an asymptote, and the wedge has no end."
        elif self.run > self.reach:
            plane = f"Its plane lies at {figures(self.angle, 3)}°, and reaches the surface far off."
        found = "the least push that will raise a wedge" if m else "the greatest thrust of any wedge"
        step(
            f"Draw a curve through the points $t{m}$, and its vertical tangent. A line from $b{m}$, "
            f"parallel to the push at the point of contact, meets the tangent at $t{m}$: $t{m}b{m}$ is "
            f"{found}. {plane}{f' Its level part is $t{m}h{m}$.' * _leans(self.wedge.pushes[0])}"
        )
        self._draw_tangent(ground, corners)

    def _draw_tangent(self, ground: Lines, corners: Array) -> None:
        trials, space, forces = self.trials, self.space, self.forces
        fair = np.linspace(self.runs[0] * trials.passive, self.runs[-1], 121)
        exact = np.concatenate([-trials.points[:, 0], self.runs, [self.run]])
        wedges = trials.at(np.union1d(fair, exact[(exact >= fair[0]) & (exact <= fair[-1])]))
        curve = forces.curve(wedges.corners[wedges.slips], "polygon", through=corners)
        push, lowest = self.wedge.pushes[0], wedges.corners[wedges.slips, 1].min(initial=-wedges.weights[-1])
        touches = fair[1] < self.run < fair[-2]
        forces.lines(push, (push[0], lowest), "closing", tangent_to=curve if touches else None)
        self.wall.figure.key("closing", "Tangent")
        outcrop = self.wedge.outcrops[0] / max(self.run / self.reach, 1.0)
        plane = space.lines(_ORIGIN, outcrop, "polygon")
        if self.run <= self.reach:
            space.point(outcrop, "f", on=[plane, ground], toward=UP)
            forces.dots(self.wedge.corners)
        if not trials.passive and norm(outcrop) > 0.5 * self.wall.size:
            at, friction = outcrop / 2, trials.bank.friction_angle
            space.lines(at, at + 0.13 * self.wall.size * square_to(unit(outcrop)), "guide", square_to=plane)
            space.arrow(at, heading(90 - self.angle + friction), f"{figures(friction)}°")

    def read(self, path: str) -> Backing:
        """The force on the vertical, which is the critical wedge's push reversed."""
        forces, sign = self.forces, -1.0 if self.trials.passive else 1.0
        t = forces.point(self.wedge.pushes[0], "t", toward=(-1, 1))
        h = (0.0, t.y)
        forces.lines(t, _ORIGIN, "force", arrows=True)
        if _leans(np.array(t)):
            forces.point(h, "h", toward=(1, 1))
        return Backing(
            right=forces.measure(f"{path}.right", t, h, along=RIGHT, factor=sign),
            down=forces.measure(f"{path}.down", h, _ORIGIN, along=DOWN, shown=False),
            wedge_angle=self.angle,
        )


def _leans(push: Array) -> bool:
    return bool(abs(push[1]) > 1e-3 * abs(push[0]))


def find_thrust(wall: Elevation, base: Bearing, forces: Panel) -> Backing:
    """Set out the wall, and find the thrust behind it. That of water is found in the `forces` diagram."""
    assert base.wedge
    is_dwarfed = base.weight > _DWARFED * base.wedge.weights[0]
    scale = Scale("wedges", wall.scale.unit, "note") if is_dwarfed else wall.scale
    panel = wall.figure.panel(scale, "Trial wedges", beside=wall.panel) if wall.problem.earth else forces
    sheaf = _Sheaf(wall, Trials(wall.bank.beyond(_ORIGIN)), base.wedge, panel, wall.problem.divisions)
    ground = wall.set_out(sheaf.reach)
    if wall.problem.earth:
        sheaf.try_wedges(ground)
    else:
        wall.figure.step(
            "Water presses in proportion to its depth, so the triangle $a_0ba_1$ at 45° has the area of its "
            "pressure on $ba_0$. Lay off the weight $bb_1$ of that wedge. With no friction the plane "
            "pushes square to itself, along $t_1b$, and the level side $b_1t_1$ closes the triangle: that "
            "is the thrust $tb$."
        )
        sheaf.cut_wedges(ground)
        sheaf.close_triangles(ground)
        panel.lines(base.wedge.corners, base.wedge.pushes, "guide")
    return sheaf.read("backing")


def find_resistance(wall: Elevation, front: Bank) -> Backing:
    """Find the least push that would raise a wedge of the earth in front."""
    panel = wall.figure.panel(
        Scale("forces in front", wall.scale.unit, "note"), "Wedges in front", rank="aside"
    )
    trials = Trials(front, passive=True)
    sheaf = _Sheaf(wall, trials, trials.critical(), panel, min(wall.problem.divisions, 4))
    sheaf.try_wedges(wall.set_out_front(front, sheaf.reach))
    return sheaf.read("front")
