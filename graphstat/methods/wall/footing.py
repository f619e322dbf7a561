"""What follows from the resultant on the base: overturning, sliding, the pressure and the foundation."""

import math

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry import fourth_proportional
from graphstat.geometry.arrays import DOWN, RIGHT, UP, cross, heading, meet, norm, unit, xy
from graphstat.methods.parts.wording import unit_of
from graphstat.methods.wall.bearing import Bearing
from graphstat.methods.wall.board import Board
from graphstat.methods.wall.wedges import Trials
from graphstat.problems.wall_profile import Bank

_MOST_SHOWN = 3.5
"""A thrust that must grow more than this many times to overturn the wall is not drawn."""


def overturn(board: Board, forces: Panel, base: Bearing) -> float | None:
    """How many times the level part of the thrust must grow for the resultant to pass through the edge."""
    if (found := base.overturning()) is None:
        return None
    (factor, turning), (force, edge) = found, base.tipping
    if 0 < factor <= _MOST_SHOWN and not base.levels:
        t, q = -base.thrust, xy(0.0, -base.weight)
        u = xy(-factor * force.right, t[1])
        board.figure.step(
            "Join the toe to where the resultant crosses the level of $k$. The parallel $qu$ cuts off the "
            "level thrust that would overturn the wall."
        )
        line = board.space.lines(board.placed(turning), board.placed(edge), "closing")
        forces.lines(q, u, "closing", parallel_to=line)
        forces.lines(t, u, "guide")
        forces.dots(u)
        forces.letter(u, "u", toward=UP)
    return factor


def slide(board: Board, forces: Panel, base: Bearing, friction: float, passive: float) -> float | None:
    """What friction and the earth in front can resist along the base, over what they must."""
    if (factor := base.sliding(friction, passive)) is not None and friction <= 60:
        along, q = unit(base.part.toe), base.resultant - base.thrust
        normal = xy(-along[1], along[0])
        foot = meet(q, normal, -base.thrust, along)
        angle = math.degrees(math.atan2(normal[1], normal[0])) + math.copysign(
            friction, base.resultant @ along
        )
        limit = meet(q, heading(angle), foot, along)
        board.figure.step(
            f"Draw $qs$ at the angle of friction, {figures(friction)}°, from the normal to the base. "
            "Friction alone will hold the wall if the resultant leans less than that."
        )
        forces.lines(q, limit, "thin")
        forces.lines(limit, foot, "guide")
        forces.dots(limit)
        forces.letter(limit, "s", toward=UP)
    return factor


def press(board: Board, base: Bearing) -> tuple[float, float] | None:
    """The pressures under the heel and the toe, which vary evenly along a base that takes no tension."""
    if (peak := base.peak_stress) is None:
        return None
    width, at = base.part.toe[0], float(base.r[0])
    length = float(norm(base.part.toe))
    mean = float(cross(base.resultant, base.part.toe)) / length**2
    scale = Scale("pressures", unit_of(board.wall.units, force=1, length=-2), shown="note")
    panel = board.figure.panel(board.space.x_scale, y_scale=scale, under=board.space, size=0.3)
    shift = xy(board.profile.origin[0], 0.0)
    thirds, top = xy([2 * width / 3, width / 3], 0.0), xy(width / 2, -mean)
    if width / 3 <= at <= 2 * width / 3:
        board.figure.step(
            "Set down the mean pressure $m$ at the middle of the base. Lines through it from the ends of the "
            "middle third cut off, on the vertical of $r$, the pressures at the heel and the toe."
        )
        cuts = meet(thirds, top - thirds, (at, 0.0), UP)
        edges = xy([0.0, width], cuts[:, 1])
        panel.lines(thirds + shift, np.where(cuts[:, 1:] < top[1], cuts, top) + shift, "thin")
        panel.lines(cuts + shift, edges + shift, "guide")
        panel.dots(np.vstack([thirds, top, cuts]) + shift)
        panel.letter(top + shift, "m", toward=DOWN)
        outline = np.vstack([(0.0, 0.0), edges, (width, 0.0)])
    else:
        board.figure.step(
            "The resultant falls outside the middle third, so the base opens. It bears on three times the "
            "distance of $r$ from the nearer edge, and the pressure there is twice the mean on that part."
        )
        edge = width * (at > width / 2)
        edges = xy([0.0, width], [-peak * (edge == 0), -peak * (edge > 0)])
        outline = np.array([(edge + 3 * (at - edge), 0.0), (edge, -peak), (edge, 0.0)])
        panel.hatch(outline + shift, angle=90)
        panel.dots(thirds + shift)
    panel.curve(outline + shift, "trial")
    feet = xy([0.0, width], 0.0) + shift
    panel.lines(feet[0], feet[1], "polygon")
    panel.words(feet[0] + xy(0.0, outline[:, 1].min() / 2), "Pressure on the base ", toward=(-1, 0))
    under = (
        xy([0.0, at, width], [0.0, min(float(outline[:, 1].min()), 0.0) * (len(outline) == 4), 0.0]) + shift
    )
    board.space.project(board.placed(np.array([(0.0, 0.0), base.r, base.part.toe])), panel, under)
    heel, toe = (
        panel.measure(f"base.{name}_pressure", foot, edge + shift, along=DOWN)
        for name, foot, edge in zip(("heel", "toe"), feet, edges, strict=True)
    )
    return heel, toe


def sink(board: Board, soil: Bank, pressure: float) -> float:
    """The depth at which the earth beside the base can resist the thrust of the earth beneath it."""
    height = pressure / soil.unit_weight
    bank = Bank(soil.unit_weight, soil.friction_angle, ((0.0, height),))
    active, passive = (Trials(bank, passive=way).critical().pushes[0, 0] for way in (False, True))
    depth = fourth_proportional(passive, active, height)
    board.figure.step(
        "Replace the greatest pressure by a level bank of the same weight. Its height, reduced in the ratio "
        "of its active thrust to its passive resistance, is the least depth of foundation, $d$."
    )
    toe = board.placed(board.profile.toe)
    # It is set up beside the wall, or beyond the wedges that stand in front.
    foot = xy(board.rightmost + 0.08 * board.size, toe[1])
    top, shown = foot + xy(0.0, depth), depth <= board.size
    if not shown:
        board.figure.note("The depth of foundation $d$ is too great to be drawn.")
    else:
        board.space.lines(toe, foot, "guide")
        board.space.dots(top)
        board.space.letter(top, "d", toward=RIGHT)
    return board.space.measure("foundation_depth", foot, top, along=UP, shown=shown)
