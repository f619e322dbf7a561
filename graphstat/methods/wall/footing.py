"""What follows from the resultant on the base: overturning, sliding, the pressure and the foundation."""

import math

import numpy as np

from graphstat.figure import Scale, View
from graphstat.figure.numbers import figures
from graphstat.geometry import fourth_proportional
from graphstat.geometry.arrays import DOWN, UP, cross, heading, meet, norm, square_to, unit, xy
from graphstat.methods.parts.wording import unit_of
from graphstat.methods.wall.bearing import Bearing
from graphstat.methods.wall.elevation import Elevation
from graphstat.methods.wall.wedges import Trials
from graphstat.shapes.wall_profile import Bank

_LONGEST = 1.5
"""A force that would overturn or slide the wall is drawn if it is no more than this times the resultant."""


def overturn(wall: Elevation, forces: View, base: Bearing) -> float | None:
    """How many times the level part of the thrust must grow for the resultant to pass through the edge."""
    if (found := base.overturning()) is None:
        return None
    (factor, turning), (force, edge) = found, base.tipping
    if base.levels or not 0 < factor * force.right <= _LONGEST * norm(base.resultant):
        wall.figure.derive(
            "overturning_factor", "the moment of the other forces about the edge, over that of the thrust"
        )
        return factor
    wall.figure.step(
        "To find what thrust would overturn the wall, join the toe to $j$, where the resultant crosses the "
        "level of $k$. The parallel $qu$ cuts off that thrust, $cu$. Over $ct$ it is the factor of safety."
    )
    t, q = -base.thrust, xy(0.0, -base.weight)
    level = wall.space.lines(base.k, turning, "guide")
    if norm(turning - base.o) > 1e-9 * wall.size:
        wall.space.lines(base.o, turning, "guide")
    wall.space.point(turning, "j", on=[level], toward=(1, 1))
    line = wall.space.lines(turning, edge, "trial")
    u = meet(q, edge - turning, t, (1, 0))
    forces.point(
        u, "u", on=[forces.lines(q, u, "trial", parallel_to=line), forces.lines(t, u, "guide")], toward=UP
    )
    return forces.measure("overturning_factor", (0.0, t[1]), u, along=(-1, 0), factor=1 / force.right)


def slide(wall: Elevation, forces: View, base: Bearing, friction: float, passive: float) -> float | None:
    """What friction and the earth in front can resist along the base, over what they must."""
    if (factor := base.sliding(friction, passive)) is None:
        return None
    along, t, q = unit(base.bed), -base.thrust, base.resultant - base.thrust
    drag, normal = float(base.resultant @ along), square_to(along)
    if factor * abs(drag) > _LONGEST * norm(base.resultant):
        wall.figure.derive(
            "sliding_factor",
            f"what resists along the base, at {figures(friction)}° of friction, over what pushes",
        )
        return factor
    n = meet(q, normal, t, along)
    angle = math.degrees(math.atan2(normal[1], normal[0])) + math.copysign(friction, drag)
    gripped = meet(q, heading(angle), n, along)
    back = -math.copysign(1, drag) * along
    s = gripped + back * (factor * abs(drag) - norm(gripped - n))
    is_helped = norm(s - gripped) > 1e-9 * norm(base.resultant)
    wall.figure.step(
        "Resolve the resultant into $nq$, square to the base, and $tn$ along it. Draw "
        f"$q{'d' if is_helped else 's'}$ at the base's angle of friction, {figures(friction)}°, from $qn$. "
        + "Add $ds$, the level part of $t'b'$, which the earth in front resists. " * bool(is_helped)
        + "Then $ns$ is what the base can resist, and over $nt$ it is the factor against sliding."
    )
    square = forces.lines(q, n, "guide", square_to=wall.base)
    forces.point(n, "n", on=[square], toward=(1, 1))
    forces.lines(q, gripped, "trial")
    if is_helped:
        forces.point(gripped, "d", toward=UP)
    forces.point(s, "s", on=[forces.lines(n, s, "guide", parallel_to=wall.base, through=t)], toward=UP)
    return forces.measure("sliding_factor", n, s, along=back, factor=1 / abs(drag))


def press(wall: Elevation, base: Bearing) -> tuple[float, float] | None:
    """The pressures under the heel and the toe, which vary evenly along a base that takes no tension."""
    if (peak := base.peak_stress) is None:
        return None
    width, at = base.part.toe[0], float(base.r[0])
    mean = float(cross(base.resultant, base.bed) / norm(base.bed) ** 2)
    scale = Scale("pressures", unit_of(wall.problem.units, force=1, length=-2), shown="note")
    panel = wall.figure.panel(wall.panel.x_scale, "Pressure on the base", y_scale=scale, under=wall.panel)
    view, feet = panel.view((wall.profile.origin[0], 0.0)), xy([0.0, width], 0.0)
    thirds = xy([2 * width / 3, width / 3], 0.0)
    if width / 3 <= at <= 2 * width / 3:
        wall.figure.step(
            f"Under the middle of the base set down $v$ for the mean pressure, {figures(mean)}: the load "
            "over the width. Draw lines through $v$ from the ends of the middle third. On the vertical of "
            "$r$ they cut off the pressures at the heel and the toe; carry them level to those ends."
        )
        top = xy(width / 2, -mean)
        cuts = meet(thirds, top - thirds, (at, 0.0), UP)
        edges = xy([0.0, width], cuts[:, 1])
        crossed = view.lines(thirds, np.where(cuts[:, 1:] < top[1], cuts, top), "thin", through=cuts)
        view.lines(cuts, edges, "guide")
        view.dots(cuts)
        outline = np.vstack([feet[0], edges, feet[1]])
        view.point(top, "v", on=[crossed, view.curve(outline, "trial")], toward=DOWN)
    else:
        wall.figure.step(
            "The resultant falls outside the middle third, and the base takes no tension, so it opens. It "
            "bears on three times the distance of $r$ from the nearer edge, with twice the mean pressure "
            "at that edge."
        )
        edge = width * (at > width / 2)
        edges = xy([0.0, width], [-peak * (edge == 0), -peak * (edge > 0)])
        outline = np.array([(edge + 3 * (at - edge), 0.0), (edge, -peak), (edge, 0.0)])
        view.curve(outline, "trial")
        view.hatch(outline, angle=90)
        for end in ("heel", "toe"):
            wall.figure.derive(f"base.{end}_pressure", "twice the load, over the length of base that bears")
    view.lines(feet[0], feet[1], "polygon")
    view.dots(thirds)
    lowest = min(float(outline[:, 1].min()), 0.0) * (len(outline) == 4)
    wall.space.project(
        np.array([base.part.heel, base.r, base.part.toe]), view, [feet[0], (at, lowest), feet[1]]
    )
    heel, toe = (
        view.measure(f"base.{name}_pressure", foot, edge, along=DOWN)
        for name, foot, edge in zip(("heel", "toe"), feet, edges, strict=True)
    )
    return heel, toe


def depth_of_foundation(soil: Bank, pressure: float) -> float:
    """The depth at which the earth beside the base can resist the thrust of the earth beneath it."""
    height = pressure / soil.unit_weight
    bank = Bank(soil.unit_weight, soil.friction_angle, ((0.0, height),))
    active, passive = (float(Trials(bank, passive=way).critical().pushes[0, 0]) for way in (False, True))
    return fourth_proportional(passive, active, height)
