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
from graphstat.geometry import Circle
from graphstat.geometry.arrays import RIGHT, Array, heading, meet, norm, square_to, unit
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.summation import summate
from graphstat.methods.section.axes import Ellipse
from graphstat.methods.section.outline import draw_section
from graphstat.methods.section.results import Kern, Position
from graphstat.problems.section import Section, shape_of
from graphstat.problems.shape import hull_of

IN_SIGHT = 1.3
"""What lies farther from the centroid than so many times the section's size is off the plate."""
AXES = np.eye(2)
_TURN = heading(np.linspace(0, 360, 181))


def apexes(ellipse: Ellipse) -> Array:
    """The points h and h′ at which the right angles stand, each square to the axis that it serves."""
    return np.asarray(AXES[::-1] * ellipse.radii[:, None])


def draw_axes(view: View, region: Region, ellipse: Ellipse, chord: Lines | None = None) -> list[Lines]:
    """Draw the principal axes in the ellipse's own view, with o, h and h′."""
    corners = np.vstack([ellipse.local(region.rings[0]), apexes(ellipse)])
    low, high = corners.min(axis=0) - 0.06 * region.size, corners.max(axis=0) + 0.06 * region.size
    second = view.lines((0, low[1]), (0, high[1]), "closing", parallel_to=chord)
    first = view.lines((low[0], 0), (high[0], 0), "closing", square_to=second)
    view.point((0, 0), "o", toward=(-1, -1))
    view.point(apexes(ellipse)[0], "h", on=[second], toward=(1, 1))
    view.point(apexes(ellipse)[1], "h'", on=[first], toward=(1, 1))
    return [first, second]


def draw_right_angle(view: View, apex: Array, start: Array, end: Array, sight: float) -> None:
    """Join two points of an axis to the apex, and prolong the axis to them; all so far as is in `sight`."""
    runs = np.array([start, end]) - apex
    tips = apex + runs * np.minimum(1, 1.2 * sight / norm(runs))[:, None]
    view.lines(apex, tips[1], "ray", square_to=view.lines(tips[0], apex, "ray"))
    view.lines(*(at * min(1.0, sight / (float(norm(at)) or sight)) for at in (start, end)), role="guide")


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
        "tangents that enclose the section. The thrust that has one of them for its neutral axis acts at a "
        "corner of the kern."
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
    panel.hatch(edge)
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
    (start, run, reciprocals), sight = tangent, IN_SIGHT * region.size
    cut = np.flatnonzero(np.abs(reciprocals) * ellipse.radii > 1e-7).tolist()
    cuts = {axis: AXES[axis] / reciprocals[axis] for axis in cut}
    names = {axis: f"{'ab'[axis]}_{{{number}}}" for axis in cut if norm(cuts[axis]) <= sight}
    k, apex = f"k_{{{number}}}", ("$h$", "$h'$")
    said = [f"${names[axis]}$" if axis in names else "a point beyond the plate" for axis in cut]
    if len(cut) == 1:
        how = (
            f"Tangent {number} is parallel to one axis, and cuts the other at {said[0]}. Join that point to "
            f"{apex[cut[0]]} and turn a right angle there, to meet the same axis at the corner ${k}$."
        )
    else:
        how = (
            f"Tangent {number} cuts the axes at {said[0]} and {said[1]}. Join the first to $h$ and the "
            "second to $h'$, and turn a right angle at each, back to the axis from which the line came. "
            f"Parallels to the axes through the two points so found meet at the corner ${k}$."
        )
    why = (
        " The right angle makes the radius a mean proportional between the distances of the thrust and of "
        "its neutral axis from $o$."
    )
    figure.step(how + why * (number == 1))
    seen = [cuts[axis] for axis in names]
    along = (np.array([start, start + run, *seen]) - start) @ run / (run @ run)
    line = view.lines(start + along.min() * run, start + along.max() * run, "thin")
    for axis in cut:
        foot = corner * AXES[axis]
        if axis in names:
            view.point(cuts[axis], names[axis], on=[line, axes[axis]], toward=cuts[axis])
        draw_right_angle(view, apexes(ellipse)[axis], cuts[axis], foot, sight)
        if len(cut) == 2:
            view.lines(foot, corner, "thin", parallel_to=axes[1 - axis])
    view.point(corner, k, toward=corner / ellipse.radii)


def _find_circle(
    figure: Figure, view: View, region: Region, ellipse: Ellipse, outer: float
) -> tuple[Kern, Array]:
    figure.step(
        "The kern is the region within which a thrust compresses the whole section. Join the extreme fibre "
        "$a$ to $h$ and turn a right angle there, to $k$: a thrust at $k$ has the tangent at $a$ for its "
        "neutral axis. Every tangent is as far from $o$, so the kern is the circle through $k$."
    )
    apex = apexes(ellipse)[0]
    a = view.point((-outer, 0), "a", toward=(-1, -1))
    k = view.point(meet(apex, square_to(apex - a), (0, 0), RIGHT), "k", toward=(1, -1))
    draw_right_angle(view, apex, np.array(a), np.array(k), region.size)
    radius = view.measure("kern.radius", (0, 0), k, along=RIGHT)
    edge = radius * _TURN[1:]
    draw_kern(view, edge, np.array(k))
    view.hatch(edge)
    return Kern(area=math.pi * radius**2, radius=radius), ellipse.centre + edge


def _area_within(ring: Array, base: float) -> float:
    """The area within a counter-clockwise ring, by a summation polygon carried round it."""
    x, y = np.vstack([ring, ring[:1]]).T
    return -base * float(summate(x, (y[:-1] + y[1:]) / 2, base).corners[-1, 1])
