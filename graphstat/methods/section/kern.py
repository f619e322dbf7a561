"""The ellipse of inertia and the kern (Eddy II, Fig. 13).

A thrust at the distance e along a principal axis has its neutral axis at the distance r²/e on the other side
of the centroid, where r is the ellipse's semi-axis there. A right angle at the end of r, set up square to
that axis, turns either distance into the other. The books call the point the antipole of the line.
"""

import math

import numpy as np

from graphstat.figure import Figure, Panel, View
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.marks import Lines
from graphstat.figure.text import numbered
from graphstat.geometry import Circle
from graphstat.geometry.arrays import RIGHT, Array, heading, meet, norm, square_to, unit
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.summation import summate
from graphstat.methods.section.axes import Ellipse
from graphstat.methods.section.outline import draw_section
from graphstat.methods.section.results import Kern, Position
from graphstat.problems.section import Section, shape_of
from graphstat.problems.shape import hull_of

IN_SIGHT, IN_REACH = 1.3, 0.9
"""In sizes of the section, from the centroid: what is on the plate, and how far an axis is prolonged."""
APEXES = ("$h$", "$h'$")
AXES = np.eye(2)
_TURN = heading(np.linspace(0, 360, 181))


def apexes(ellipse: Ellipse) -> Array:
    """The points h and h′ at which the right angles stand, each square to the axis that it serves."""
    return np.asarray(AXES[::-1] * ellipse.radii[:, None])


def draw_axes(view: View, region: Region, ellipse: Ellipse, chord: Lines | None = None) -> list[Lines]:
    """Draw the principal axes in the ellipse's own view, with o, h and h′."""
    reach = float(ellipse.radii.max()) + 0.1 * region.size
    second = view.lines((0, -reach), (0, reach), "closing", parallel_to=chord)
    first = view.lines((-reach, 0), (reach, 0), "closing", square_to=second)
    view.point((0, 0), "o", toward=(-1, -1))
    view.point(apexes(ellipse)[0], "h", on=[second], toward=(1, 1))
    view.point(apexes(ellipse)[1], "h'", on=[first], toward=(1, 1))
    return [first, second]


def draw_right_angle(view: View, apex: Array, start: Array, end: Array, sight: float) -> None:
    """Join two points of an axis to the apex, and prolong the axis to them; all so far as is in `sight`."""
    runs = np.array([start, end]) - apex
    tips = apex + runs * np.minimum(1, 1.2 * sight / norm(runs))[:, None]
    view.lines(apex, tips[1], "ray", square_to=view.lines(tips[0], apex, "ray"))
    near, far = (at * min(1.0, sight / (float(norm(at)) or sight)) for at in (start, end))
    view.lines(near, far, "guide")


def out_of_reach(cuts: dict[int, Array], size: float) -> int | None:
    """The axis on which a line's cut is too far off to be used, if its cut on the other will serve."""
    near, far = (
        min(cuts, key=lambda axis: float(norm(cuts[axis]))),
        max(cuts, key=lambda axis: float(norm(cuts[axis]))),
    )
    return (
        far
        if far != near and norm(cuts[far]) > IN_REACH * size and norm(cuts[near]) <= IN_SIGHT * size
        else None
    )


def ends_of(axis: int) -> tuple[str, str]:
    """The names of the ellipse's two ends on an axis."""
    return "u_1" + "'" * axis, "u_2" + "'" * axis


def draw_parallels(
    view: View, ellipse: Ellipse, axis: int, cuts: dict[int, Array], line: Lines, name: str
) -> None:
    """Do with parallels what the right angle would, for a `line` whose cut on `axis` is far off."""
    radius, near, far = ellipse.radii[axis], cuts[1 - axis], cuts[axis]
    end, between = radius * AXES[axis], near * radius / far[axis]
    view.point(end, ends_of(axis)[0], toward=end)
    view.point(-end, ends_of(axis)[1], toward=-end)
    view.point(between, name, on=[view.lines(end, between, "ray", parallel_to=line)])
    view.lines(between, -end * radius / far[axis], "ray", parallel_to=view.lines(near, -end, "ray"))


def draw_kern(view: View, edge: Array, corners: Array | None = None) -> None:
    """Draw the kern's edge, which passes through any constructed `corners`."""
    view.curve(np.vstack([edge, edge[:1]]), "thrust", through=corners)


def find_kern(
    figure: Figure, problem: Section, panel: Panel, region: Region, ellipse: Ellipse, chord: Lines | None
) -> tuple[Kern, Array]:
    """The kern, and its edge in the section's coordinates."""
    view = ellipse.view(panel)
    axes = _draw_ellipse(figure, panel, region, ellipse, chord)
    if region.radii:
        return _find_circle(figure, view, region, ellipse, region.radii.outer)

    hull = np.array(hull_of(shape_of(problem)))
    starts, runs = ellipse.local(hull - region.origin), (np.roll(hull, -1, axis=0) - hull) @ ellipse.axes.T
    normals = -unit(square_to(runs))
    distances = np.sum(normals * starts, axis=1)
    # Aimed at its cut, a line from an apex keeps its direction even where the tangent never meets the axis.
    aims = distances[:, None, None] * AXES - normals[..., None] * apexes(ellipse)
    corners = meet(apexes(ellipse), square_to(aims), (0, 0), AXES).sum(axis=1)
    drawn = sample(len(hull), FEW if len(hull) <= FEW else 4)

    figure.step(
        "The kern is the region within which a thrust compresses the whole section. Draw and number the "
        "tangents that enclose the section: the thrust that has one of them for its neutral axis acts at a "
        "corner of the kern. Along each axis, the ellipse's semi-axis is a mean proportional between the "
        "distances of a thrust and of its neutral axis from $o$, so a right angle at $h$ or $h'$ finds one "
        "from the other."
    )
    view.lines(starts, starts + runs, "trial")
    for n in drawn.tolist():
        view.words(starts[n] + 0.35 * runs[n], f"({n + 1})", toward=normals[n])
    for n in drawn.tolist():
        tangent = starts[n], runs[n], normals[n] / distances[n]
        _draw_corner(figure, view, region, ellipse, axes, n + 1, tangent, corners[n])

    figure.step(
        "Find the other corners in the same way. "
        * (len(drawn) < len(hull))
        + "Join the corners in order. While the neutral axis turns about a corner of the section, the thrust "
        "moves along a straight line, so the kern's sides are straight."
    )
    edge = ellipse.centre + corners @ ellipse.axes
    draw_kern(view, corners, corners[drawn])
    if len(drawn) < len(hull):
        figure.derive("kern.corners.*.*", "found by right angles, of which only a few are drawn")
    else:
        for axis, name in enumerate("xy"):
            paths = [f"kern.corners.{n}.{name}" for n in range(len(edge))]
            feet = np.where(AXES[axis], -region.origin, edge)
            panel.measure_all(paths, feet, edge, along=AXES[axis])
    places = tuple(Position(x=x, y=y) for x, y in (edge + region.origin).tolist())
    return Kern(area=_area_within(corners, region.size), corners=places), edge


def _draw_ellipse(
    figure: Figure, panel: Panel, region: Region, ellipse: Ellipse, chord: Lines | None
) -> list[Lines]:
    figure.step(
        "Draw the section again with its principal axes through $o$, which are "
        + (
            "parallel and square to $j_2r$. "
            if chord
            else "level and upright, for the product of inertia is nil. "
        )
        + "Lay off each radius of gyration along the axis about which it is taken: the major to $h$, and the "
        "minor to $h'$. Swung through a right angle, they are the semi-axes of the ellipse of inertia."
    )
    draw_section(panel, region)
    view = ellipse.view(panel)
    axes = draw_axes(view, region, ellipse, chord)
    for radius, apex in zip(ellipse.radii.tolist(), apexes(ellipse), strict=True):
        view.circle(Circle((0, 0), radius), "guide", end=90, through=apex)
    view.curve(ellipse.radii * _TURN, "polygon", through=np.diag(ellipse.radii))
    return axes


def _draw_corner(
    figure: Figure,
    view: View,
    region: Region,
    ellipse: Ellipse,
    axes: list[Lines],
    number: int,
    tangent: tuple[Array, Array, Array],
    corner: Array,
) -> None:
    """One corner, from its `tangent`: a start, a run, and the reciprocals of its cuts on the two axes."""
    start, run, reciprocals = tangent
    is_cut = np.abs(reciprocals) * ellipse.radii > 1e-7
    cuts = {axis: AXES[axis] / reciprocals[axis] for axis in np.flatnonzero(is_cut).tolist()}
    far = out_of_reach(cuts, region.size)
    names = {axis: numbered("t", number, axis) for axis in cuts if axis != far}
    first, k, between = min(names), numbered("k", number), numbered("l", number)
    joined = f"Join ${names[first]}$ to {APEXES[first]} and turn a right angle there"
    meeting = f"Parallels to the axes through the two points so found meet at the corner ${k}$."
    if len(cuts) == 1:
        how = (
            f"is parallel to one axis, and cuts the other at ${names[first]}$. {joined}, to meet that axis "
            f"at the corner ${k}$."
        )
    elif far is None:
        how = (
            f"cuts the axes at ${names[0]}$ and ${names[1]}$. {joined}, back to the same axis; do likewise "
            f"with ${names[1]}$ and $h'$. {meeting}"
        )
    else:
        one, other = ends_of(far)
        how = (
            f"cuts one axis at ${names[first]}$. {joined}, back to the same axis. Its other cut is out of "
            f"reach, so from the ellipse's end ${one}$ draw a parallel to the tangent, to ${between}$ on the "
            f"first axis, and from there a parallel to ${names[first]}{other}$, to the other axis. {meeting}"
        )
    figure.step(f"Tangent {number} {how}")
    along = (np.array([start, start + run, *(cuts[axis] for axis in names)]) - start) @ run / (run @ run)
    line = view.lines(start + along.min() * run, start + along.max() * run, "thin")
    for axis, cut in cuts.items():
        foot = corner * AXES[axis]
        if axis == far:
            draw_parallels(view, ellipse, axis, cuts, line, between)
        else:
            view.point(cut, names[axis], on=[line, axes[axis]], toward=cut)
            draw_right_angle(view, apexes(ellipse)[axis], cut, foot, 2 * region.size)
        if len(cuts) == 2:
            view.lines(foot, corner, "thin", parallel_to=axes[1 - axis])
    view.point(corner, k, toward=corner / ellipse.radii)


def _find_circle(
    figure: Figure, view: View, region: Region, ellipse: Ellipse, outer: float
) -> tuple[Kern, Array]:
    figure.step(
        "The kern is the region within which a thrust compresses the whole section. Join the extreme fibre "
        "$t$ to $h$ and turn a right angle there, to $k$: a thrust at $k$ has the tangent at $t$ for its "
        "neutral axis. Every tangent is as far from $o$, so the kern is the circle through $k$."
    )
    apex = apexes(ellipse)[0]
    t = view.point((-outer, 0), "t", toward=(-1, -1))
    k = view.point(meet(apex, square_to(apex - t), (0, 0), RIGHT), "k", toward=(1, -1))
    draw_right_angle(view, apex, np.array(t), np.array(k), region.size)
    radius = view.measure("kern.radius", (0, 0), k, along=RIGHT)
    edge = radius * _TURN[1:]
    draw_kern(view, edge, np.array(k))
    return Kern(area=math.pi * radius**2, radius=radius), ellipse.centre + edge


def _area_within(ring: Array, base: float) -> float:
    """The area within a counter-clockwise ring, by a summation polygon carried round it."""
    x, y = np.vstack([ring, ring[:1]]).T
    return -base * float(summate(x, (y[:-1] + y[1:]) / 2, base).corners[-1, 1])
