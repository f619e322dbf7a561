"""The neutral axis and the uniformly varying stress under a thrust (Eddy II, after Fig. 14)."""

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import RIGHT, UP, Array, meet, norm, square_to, unit, xy
from graphstat.methods.parts.circle import angle_of, folded
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.wording import amount
from graphstat.methods.section.axes import Ellipse
from graphstat.methods.section.kern import (
    APEXES,
    AXES,
    IN_SIGHT,
    apexes,
    draw_axes,
    draw_kern,
    draw_parallels,
    draw_right_angle,
    ends_of,
    out_of_reach,
)
from graphstat.methods.section.outline import coordinates, stress_per_length
from graphstat.methods.section.results import NeutralAxis, NormalStress
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.section import Section, shape_of
from graphstat.problems.shape import rings_of

_EVEN = (
    "Draw a base clear of the section, and carry $o$ and the extreme fibres to it. The stress is the "
    "thrust over the area at every fibre: set it off as $fm$, and draw a parallel to the base."
)
_VARYING = (
    "Draw a base square to the neutral axis, and carry $o$ and the extreme fibres to it. At the foot "
    "$f$ of $o$ set off the mean stress $fm$, the thrust over the area. The line from $m$ to the foot of "
    "the neutral axis cuts off the stress at every fibre."
)


def find_stress(
    figure: Figure, problem: Section, panel: Panel, region: Region, ellipse: Ellipse, kern: Array, area: float
) -> NormalStress:
    """Find the neutral axis by the kern's construction in reverse, and the stresses by a straight line."""
    centre, mean = ellipse.centre, -(problem.thrust or 0.0) / area
    point = centre if problem.through is None else np.array(problem.through) - region.origin
    central = norm(point - centre) <= SAME_PLACE * norm(region.high - region.low)
    # `across` runs from the neutral axis toward the thrust, and the axis is `distance` behind the centroid.
    across, distance, axis = np.array(RIGHT), np.inf, None
    if not central:
        reciprocals = ellipse.local(point) / ellipse.radii**2
        across, distance = unit(reciprocals) @ ellipse.axes, 1 / float(norm(reciprocals))
        x, y = (centre - distance * across + region.origin).tolist()
        axis = NeutralAxis(x=x, y=y, angle=folded(angle_of(square_to(across))))
    axes = _place_thrust(figure, problem, panel, region, ellipse, kern, None if central else point)
    line = None if central else _draw_axis(figure, panel, region, ellipse, axes, point, across, distance)

    fibres = np.array([centre, region.farthest(-across), region.farthest(across)])
    arms = (fibres - centre) @ across
    per = stress_per_length(
        figure, problem, "Normal stresses", mean * float(1 + arms[2] / distance), 0.4 * region.size
    )
    if not region.radii:
        arms = np.append(arms, (np.array(rings_of(shape_of(problem))[0]) - region.origin - centre) @ across)
    tips = meet((0.0, mean / per), (1.0, mean / per / distance), xy(arms, 0.0), UP)
    feet = xy(arms, 0.0)

    figure.step(_EVEN if central else _VARYING)
    up = square_to(across)
    side = -1 if up @ (-0.3, 1.0) > 0 else 1
    clear = 0.2 * region.size + max(float((-side * tips[:, 1]).max()), 0.0)
    height = float((region.farthest(side * up) - centre) @ up) + side * clear
    view = panel.view(centre + height * up, turn=angle_of(across))
    guides = panel.lines(fibres, view.placed(feet[:3]), "guide", parallel_to=line)
    left = tips[1] if line is None or distance < -arms[1] else xy(-distance, 0.0)
    base = view.lines((left[0], 0), feet[2], "trial", square_to=guides, partners=0)
    slope = view.lines(left, tips[2], "polygon", parallel_to=base if central else None)
    if line is not None:
        panel.lines(centre - distance * across, view.placed((-distance, 0)), "guide", parallel_to=line)
        view.on((-distance, 0), slope)
    view.hatch([feet[1], tips[1], tips[2], feet[2]], angle=angle_of(up))
    view.lines(feet[:3], tips[:3], "trial", square_to=base)
    view.point(feet[0], "f", toward=(0, 1 if mean < 0 else -1))
    view.point(tips[0], "m", on=[slope], toward=(0, -1 if mean < 0 else 1))
    view.words(tips[0], figures(mean), toward=(-0.7, np.sign(mean)), optional=True)
    for tip, way in ((tips[1], -1), (tips[2], 1)):
        stress = per * tip[1] if abs(tip[1]) > SAME_PLACE * abs(tips[2, 1]) else 0.0
        view.words((tip[0], tip[1] / 2), figures(stress), toward=(way, 0))

    if line is None or norm(point - centre) > IN_SIGHT * region.size:
        how = "the thrust over the area" if central else "found from a point that is beyond the plate"
        for path in ("stress.max", "stress.min", "stress.corners.*"):
            figure.derive(path, how)
    least, most = (1, 2) if mean >= 0 else (2, 1)
    paths = [f"stress.corners.{n}" for n in range(len(tips) - 3)]
    corners = view.measure_all(paths, feet[3:], tips[3:], along=UP, factor=per).tolist() if paths else []
    return NormalStress(
        mean=mean + 0.0,
        max=view.measure("stress.max", feet[most], tips[most], along=UP, factor=per),
        min=view.measure("stress.min", feet[least], tips[least], along=UP, factor=per),
        within_kern=bool(-arms[1] / distance <= 1 + SAME_PLACE),
        neutral_axis=axis,
        corners=tuple(corners),
    )


def _place_thrust(
    figure: Figure,
    problem: Section,
    panel: Panel,
    region: Region,
    ellipse: Ellipse,
    kern: Array,
    point: Array | None,
) -> list[Lines]:
    """Carry the axes and the kern to the subject, and mark the thrust; with no `point` it is central."""
    thrust = amount(problem.thrust or 0.0, problem.units, force=1)
    at = "the centroid" if problem.through is None else coordinates(np.array(problem.through))
    figure.note(f"The thrust is {thrust}, at {at}. Tension is positive.", convention=True)
    figure.note("The material is taken to be elastic, and to bear tension.")
    seen = point is not None and norm(point - ellipse.centre) <= IN_SIGHT * region.size
    if point is None:
        where = "The thrust acts at $o$, so there is no neutral axis."
    elif seen:
        where = (
            "Mark the point $T$ at which the thrust acts. If it is within the kern, all the stress has one "
            "sign."
        )
    else:
        where = "The thrust acts beyond the plate, and lines to it are only begun."
    figure.step(
        f"Trace the principal axes, with $o$, $h$, $h'$ and the kern, onto the first drawing. {where}"
    )
    axes = draw_axes(ellipse.view(panel), region, ellipse)
    draw_kern(panel, kern)
    if point is not None and seen:
        panel.point(point, "T", toward=point - ellipse.centre)
    return axes


def _draw_axis(
    figure: Figure,
    panel: Panel,
    region: Region,
    ellipse: Ellipse,
    axes: list[Lines],
    point: Array,
    across: Array,
    distance: float,
) -> Lines | None:
    """The right angles, and the neutral axis if it is in sight."""
    view, arm, sight = ellipse.view(panel), ellipse.local(point), IN_SIGHT * region.size
    off = np.flatnonzero(np.abs(arm) / ellipse.radii > 1e-7 * np.abs(arm / ellipse.radii).max()).tolist()
    cuts = {axis: -AXES[axis] * ellipse.radii[axis] ** 2 / arm[axis] for axis in off}
    far = out_of_reach(cuts, region.size)
    names = {axis: "t" + "'" * axis for axis in off if axis != far and norm(cuts[axis]) <= sight}
    figure.step(_caption(off, names, far))
    for axis, cut in cuts.items():
        if len(off) == 2 and norm(arm) <= sight:
            view.lines(arm, arm * AXES[axis], "thin", parallel_to=axes[1 - axis])
        if axis != far:
            draw_right_angle(view, apexes(ellipse)[axis], arm * AXES[axis], cut, sight)
    if distance > sight:
        figure.note("The neutral axis lies beyond the plate.")
        return None
    along, nearest = square_to(across), ellipse.centre - distance * across
    seen = [region.farthest(along), region.farthest(-along), *(view.placed(cuts[axis]) for axis in names)]
    reach = (np.array(seen) - nearest) @ along
    start, end = nearest + np.outer([reach.min() - 0.1 * region.size, reach.max() + 0.1 * region.size], along)
    line = panel.lines(start, end, "closing", parallel_to=axes[1 - off[0]] if len(off) == 1 else None)
    leftmost = min(start, end, key=lambda at: at @ (1, -0.1))
    panel.words(leftmost, "neutral axis", toward=leftmost - (start + end) / 2)
    for axis, name in names.items():
        view.point(cuts[axis], name, on=[line, axes[axis]], toward=cuts[axis])
    if far is not None:
        draw_parallels(view, ellipse, far, cuts, line, "l")
    return line


def _caption(off: list[int], names: dict[int, str], far: int | None) -> str:
    """How the neutral axis is found, when the thrust is `off` the centroid along these axes."""
    said = {axis: f"${names[axis]}$" if axis in names else "a point beyond the plate" for axis in off}
    if len(off) == 1:
        return (
            f"The thrust is on a principal axis. Join it to {APEXES[off[0]]} and turn a right angle there, "
            f"as for the kern, to meet that axis at {said[off[0]]}. The neutral axis passes through this "
            "point, parallel to the other principal axis."
        )
    dropped = (
        "Drop a perpendicular from the thrust to each principal axis, and work back as from a corner of "
        "the kern."
    )
    if far is None:
        return (
            f"{dropped} Join the foot on the axis through $h'$ to $h$, and the other foot to $h'$, and turn "
            f"a right angle at each. These lines meet the axes at {said[0]} and {said[1]}, through which "
            "the neutral axis passes."
        )
    near, (one, other) = 1 - far, ends_of(far)
    return (
        f"{dropped} Join the foot on the axis through {APEXES[far]} to {APEXES[near]}, and turn a right "
        f"angle there, to {said[near]}. Mark the ellipse's ends ${one}$ and ${other}$, and from the other "
        f"foot draw a parallel to ${names[near]}{other}$, to $l$ on the first axis. The neutral axis "
        f"passes through {said[near]}, parallel to $l{one}$."
    )
