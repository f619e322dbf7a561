"""Drawing the cracked lune of a masonry dome, and finding its least thrust (Eddy I, chapter XVI).

The work is shown for a few joints. The courses between two of them are taken as one weight, on the vertical
of their centre of gravity, which leaves the sides of those joints where they were.
"""

import numpy as np

from graphstat.figure import Figure, Panel, View
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry import Circle
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, Indices, meet, xy
from graphstat.methods.dome.lune import Lune
from graphstat.methods.dome.shell import Shell
from graphstat.methods.parts.wording import amount

_ORIGIN = (0.0, 0.0)
_CLEAR = 0.08
"""The gap between the springing and the trial polygon, as a part of the dome's size."""


def draw_section(section: View, shell: Shell, lune: Lune) -> None:
    """The two faces, and the middle third if that is the limit."""
    thickness = 2 * shell.middle
    inside, outside = shell.meridian(), shell.meridian(thickness)
    outline = np.vstack([inside, outside[::-1], inside[:1]])
    section.fill(outline, "masonry")
    section.curve(outline, "trial")
    section.lines(_ORIGIN, inside[-1], "thin")
    section.ground([inside[-1], outside[-1]], toward=shell.tangent(1.0))
    section.dimension([_ORIGIN, *inside[[0, -1] if shell.top else [-1]]], UP, clear_of=outside)
    section.dimension([inside[-1], (0.0, shell.rise)], RIGHT, clear_of=outside)
    if shell.dome.limit == "middle-third":
        for limit in (lune.inner, lune.outer):
            section.curve(limit, "guide")


def find_least_thrust(figure: Figure, section: Panel, forces: View, shell: Shell, lune: Lune) -> Array:
    """Draw from the trial polygon to the line of resistance. Returns v, the head of the true weight line."""
    last = len(lune.places) - 1
    even = np.linspace(0, last, min(shell.dome.divisions, last) + 1).round()
    needed = np.array([0, lune.first_cracked, *(lune.touches or ()), last])
    apart = np.abs(even[:, None] - needed).min(axis=1) > even[1] / 2
    joints = np.union1d(even[apart], needed).astype(np.intp)
    trial = _hang_trial(figure, section, forces, shell, lune, joints)
    tangent = _draw_curves(figure, section, shell, lune, joints, trial)
    v = _alter_pole_distance(figure, forces, lune, tangent)
    _draw_resistance(figure, section, forces, shell, lune, joints)
    return v


def _beneath(section: View, shell: Shell) -> View:
    return section.view((0.0, -_CLEAR * max(shell.half, shell.rise)))


def _hang_trial(
    figure: Figure, section: View, forces: View, shell: Shell, lune: Lune, joints: Indices
) -> EquilibriumPolygon:
    """Side k + 1 of the polygon belongs to the kth of the joints."""
    counts = ", ".join(map(str, np.diff(joints).tolist()))
    groups = f"in groups of {counts} from the top" if len(joints) <= FEW else f"in {len(joints) - 1} groups"
    figure.step(
        f"Take a lune, or slice, one radian wide in plan, and draw joints to part its {joints[-1]} equal "
        f"courses {groups}. The volume of a group is its area in the section times the distance of that "
        "area’s centre from the axis. Lay off the weights from $o$ to $u$"
        f"{', with the lune’s share of the lantern first' if shell.lantern else ''}. Draw their rays from "
        "any pole $p$ level with $o$, since the thrust at the top is horizontal."
    )
    inside, outside = (shell.face(lune.places, out)[joints] for out in (0.0, 2 * shell.middle))
    section.lines(inside, outside, "trial")
    trial = hang(*lune.grouped(joints), lune.trial.pencil.pole)
    trial.draw_load_line(forces, values=True)
    rays = trial.draw_rays(forces, "p")
    forces.point(_ORIGIN, "o", toward=UP)
    forces.point(trial.pencil.points[-1], "u", toward=DOWN)

    figure.step(
        "From $c$ on the axis, draw a side parallel to each ray, turning on the verticals through the "
        "centres of gravity of the groups. As a group is a wedge, its vertical is as far from the axis as "
        "the second moment of its area about the axis, divided by the first. The side of this trial polygon "
        "$cc'$ between the verticals of two groups belongs to the joint between them."
    )
    below = _beneath(section, shell)
    end = trial.on_side(-1, lune.outer[-1, 0])
    tops = xy(trial.arrives[:, 0], np.interp(trial.arrives[:, 0], *shell.meridian().T))
    section.lines(tops[1:], below.placed(trial.arrives[1:]), "guide")
    trial.draw_sides(below, rays, "trial")
    outer = trial.draw_outer_sides(below, rays, np.vstack([_ORIGIN, end]), "trial")
    below.point(_ORIGIN, "c", toward=(-1, -1))
    below.point(end, "c'", on=[outer], toward=RIGHT)
    return trial


def _draw_curves(
    figure: Figure, section: View, shell: Shell, lune: Lune, joints: Indices, trial: EquilibriumPolygon
) -> Lines:
    """The curves q and q′, on the other side of the axis. Returns the line that gives the thrust."""
    limit = "limit of the middle third" if shell.dome.limit == "middle-third" else "end"
    figure.step(
        f"Under the outer {limit} of each joint, take the depth below $c$ of its side, produced if need be. "
        "Lay that off to the left of the axis, level with the same point of the joint, and draw a curve "
        "through the ends, down to $q$. The inner points give the curve down to $q'$ in the same way."
    )
    below, left = _beneath(section, shell), section.view(stretch=(-1, 1))
    sides, curves = np.arange(2, len(joints) + 1), []
    below.lines(_ORIGIN, (lune.outer[-1, 0], 0.0), "thin")
    for name, limits, q in (("q", lune.outer, lune.q), ("q'", lune.inner, lune.q_inner)):
        points = limits[joints[1:]]
        cuts = trial.on_side(sides, points[:, 0])
        ends = xy(-cuts[:, 1], points[:, 1])
        if name == "q":
            below.lines(trial.leaves[1:], cuts, "guide")
            depths = below.lines(xy(points[:, 0], 0.0), cuts, "thin")
            below.dots(cuts)
            section.lines(points, xy(0.0, points[:, 1]), "guide")
            left.lines(xy(0.0, points[:, 1]), ends, "thin", equal_to=depths)
        curves.append(left.curve(q, "trial", through=ends))
        left.dots(ends)
        left.point(ends[-1], name, toward=(1, 1) if name == "q" else (-1, -1))

    opening = (
        "Every polygon of one thrust is a straight line in this figure, the flatter as the thrust is "
        "greater, and it must lie between $q$ and $q'$. "
    )
    string = xy(lune.string, lune.q[:, 1])
    if not lune.touches:
        figure.step(
            opening
            + (
                "The axis itself does, so the lune can stand without thrust."
                if lune.stands
                else "Draw a string taut along $q$: it cuts $q'$, so the dome does not stand without hoops."
            )
        )
        left.curve(string, "thin")
        return left.lines(string[lune.first_cracked], string[-1], "thin")
    figure.step(opening + "Draw the steepest such line, which touches $q$ at $i$ and $q'$ at $j$.")
    upper, lower = lune.touches
    j = lune.q_inner[lower]
    tangent = left.lines(lune.q[upper], min(string[-1], j, key=lambda point: point[1]), "thin")
    left.point(lune.q[upper], "i", on=[tangent, curves[0]], toward=(1, 1))
    left.point(j, "j", on=[tangent, curves[1]], toward=(-1, 0.3))
    return tangent


def _alter_pole_distance(figure: Figure, forces: View, lune: Lune, tangent: Lines) -> Array:
    """The true pole distance is to the trial one as the run of the tangent is to its fall."""
    line = "$ij$" if lune.touches else "the lowest stretch of that line"
    meaning = "the least thrust, and the tension of a tie that takes it" if lune.stands else "its thrust"
    figure.step(
        f"Turn the pole distance $op$ down to $h$, and from $h$ draw a parallel to {line}, to meet the "
        f"horizontal through $o$ at $v$. This alters the pole distance as the ordinates must be altered, so "
        f"$ov$ is {meaning}."
    )
    pole = lune.trial.pencil.pole
    arc = forces.circle(Circle(_ORIGIN, -pole.x), "guide", start=180, end=270, through=pole)
    h = forces.point((0.0, pole.x), "h", on=[arc], toward=(1, -1))
    v = meet(h, (lune.slopes[-1], 1.0), _ORIGIN, RIGHT)
    forces.lines(_ORIGIN, np.vstack([h, v]), "thin")
    forces.point(v, "v", on=[forces.lines(h, v, "thin", parallel_to=tangent)], toward=(1, 1))
    return v


def _draw_resistance(
    figure: Figure, section: Panel, forces: View, shell: Shell, lune: Lune, joints: Indices
) -> None:
    points, thrust = lune.resistance(), float(lune.thrusts[-1])
    if lune.touches:
        upper, lower = lune.touches
        figure.step(
            "Carry the weights across to the vertical $vv'$, and draw their rays from $o$. From $r$, on the "
            "inner limit level with $j$, draw their polygon on the same verticals as before, up to the level "
            "of $i$ at $m$, and down to $e$. It crosses the joints on the line of resistance, which just "
            "touches both limits."
            + (" Above $m$ the hoops press, and keep the line from passing the outer limit." if upper else "")
        )
        section.point(lune.outer[upper], "m", toward=shell.normal(lune.places[upper]))
        section.point(lune.inner[lower], "r", toward=-shell.normal(lune.places[lower]))
        _hang_true(section, forces, lune, joints, thrust)
    else:
        figure.step(
            "At each joint take the gap between that line and $q$, times $op$ over the weight above. The "
            "resultant passes so far within the outer limit, and crosses the joint on the line of "
            "resistance, which ends at $e$."
        )
    line = section.curve(points if shell.top else np.vstack([lune.outer[0], points]), "thrust")
    section.point(points[-1], "e", on=[line], toward=(1, -1))
    if lune.touches:
        section.on(lune.inner[lune.touches[1]], line)
    figure.key("thrust", "Line of resistance")
    _give_verdict(figure, section, shell, lune, points)


def _hang_true(section: Panel, forces: View, lune: Lune, joints: Indices, thrust: float) -> None:
    """The polygon of the least thrust, through the joint of rupture."""
    upper, lower = lune.touches or (0, 0)
    first, through = np.searchsorted(joints, [upper, lower]).tolist()
    x, weights = lune.grouped(joints)
    r = lune.inner[lower]
    start = float(r[1] - hang(x, weights, (-thrust, 0.0)).on_side(through + 1, r[0])[1])
    polygon = hang(x, weights, (-thrust, 0.0), start=start)
    carried = xy(thrust, polygon.pencil.points[first + 1 :, 1])
    forces.lines((thrust, 0.0), carried[-1], "force")
    forces.lines(xy(0.0, carried[:, 1]), carried, "guide")
    forces.dots(carried)
    forces.point(carried[-1], "v'", toward=(1, -1))
    crossings = lune.resistance()[joints[max(first, 1) :] - 1]
    corners = np.vstack(
        [crossings[0] if upper else polygon.leaves[0], polygon.arrives[first + 1 :], crossings[-1]]
    )
    low, high = section.bounds()
    margin = 0.1 * (high - low)
    if (corners < low - margin).any() or (corners > high + margin).any():
        section.crop(low - margin, high + margin)
    rays = forces.lines(_ORIGIN, carried, "ray")
    section.lines(corners[:-1], corners[1:], "thin", parallel_to=rays, through=crossings)


def _give_verdict(figure: Figure, section: View, shell: Shell, lune: Lune, points: Array) -> None:
    limit = "middle third" if shell.dome.limit == "middle-third" else "masonry"
    thickness = amount(2 * shell.middle, shell.dome.units, length=1)
    figure.note(f"The dome is {thickness} thick, in {len(points)} courses.")
    if lune.touches:
        parted = "Above $m$ the hoops are compressed; below it" if lune.touches[0] else "From the top, $m$,"
        figure.note(f"The line of resistance keeps within the {limit}. {parted} the lunes stand apart.")
    elif lune.stands:
        figure.note(f"Each lune can stand alone within the {limit}, without thrust.")
    else:
        normals = shell.normal(lune.places[1:])
        worst = int(((lune.inner[1:] - points) * normals).sum(axis=1).argmax())
        section.point(points[worst], "r", toward=-normals[worst])
        figure.note(f"The dome does not stand without hoops: the best line leaves the {limit} about $r$.")
    if lune.touches or shell.reversals:
        figure.note("Radii in the table are those of the inner face, at the joint through the point named.")
    figure.note("The verdict leaves out sliding, crushing, wind and spreading of the drum.")
