"""The principal axes, the ellipse of inertia and the kern (Eddy II, Fig. 13)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.geometry import Circle, Line, fourth_proportional, intersections
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, heading, norm, square_to, unit, xy
from graphstat.methods.parts.circle import StressCircle, angle_of, circle_on
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.summation import summate
from graphstat.methods.parts.wording import unit_of
from graphstat.methods.section.board import Moments, draw_section, is_askew
from graphstat.methods.section.results import Gyration, Inertia, Kern, Position
from graphstat.problems.base import Units

_TURN = heading(np.linspace(0, 360, 181))
_MOST_NUMBERED = 8


@dataclass(frozen=True, eq=False)
class Ellipse:
    """The ellipse of inertia. The rows of `axes` are directions, and `radii` its semi-axes along them.

    Shrink it along each axis to a circle of radius 1, and a point and its antipolar lie square to each
    other on opposite sides of the centre, at distances to which the radius is a mean proportional.
    """

    centre: Array
    axes: Array
    radii: Array

    def points(self, directions: ArrayLike = _TURN) -> Array:
        """Its points that answer to directions in that circle."""
        return np.asarray(self.centre + (np.asarray(directions) * self.radii) @ self.axes)

    def shrunk(self, points: Array) -> Array:
        return np.asarray((points - self.centre) @ self.axes.T / self.radii)

    def antipoles(self, through: Array, directions: Array) -> Array:
        """The antipole of each line."""
        normals = unit(square_to(directions @ self.axes.T / self.radii))
        distances = np.sum(normals * self.shrunk(through), axis=-1, keepdims=True)
        return self.points(-normals / distances)

    def antipolar(self, point: Array) -> Line:
        """The line whose antipole is a point other than the centre."""
        arm = self.shrunk(point)
        return Line(self.points(-unit(arm) / norm(arm)), (square_to(arm) * self.radii) @ self.axes)


def find_axes(figure: Figure, moments: Moments, units: Units) -> tuple[Inertia, Array, Lines | None]:
    """The principal moments, the major's axis, and the chord that gave it if one is drawn."""
    circle, chord = circle_on(moments.xx, moments.yy, -moments.xy), None
    askew = is_askew(moments.xy, moments.xx, moments.yy)
    scale = Scale("circle of inertia", unit_of(units, length=4), "note")
    panel = figure.panel(scale, "Circle of inertia", size=0.8)
    if askew:
        chord = _draw_circle(figure, panel, circle, moments)
    major = panel.measure("inertia.major", (0, 0), circle.a, along=RIGHT, shown=askew)
    # All secants from i have one product, so the lesser is also a fourth proportional. Found so, it keeps
    # the figures that a thin section would lose between two nearly equal lengths.
    lesser = fourth_proportional(major, moments.xx, moments.yy) - fourth_proportional(
        major, moments.xy, moments.xy
    )
    minor = panel.measure("inertia.minor", (0, 0), (min(lesser, major), 0), along=RIGHT, shown=askew)
    angle = circle.angle(major)
    inertia = Inertia(xx=moments.xx, yy=moments.yy, xy=moments.xy, major=major, minor=minor, angle=angle)
    return inertia, circle.axis if circle.radius > 1e-12 * major else np.array(RIGHT), chord


def _draw_circle(figure: Figure, panel: Panel, circle: StressCircle, moments: Moments) -> Lines:
    figure.step(
        "From $i$ lay off the two second moments, and square to them the product, to $r$ and $r'$. The "
        "circle on $rr'$ cuts off the principal moments $ij_1$ and $ij_2$, and $j_2r$ is parallel to the "
        "axis of the major."
    )
    ends = np.array([circle.point, (moments.yy, moments.xy)])
    panel.lines([*xy(ends[:, 0], 0.0), ends[0]], [*ends, ends[1]], "thin")
    panel.circle(circle.circle, "polygon")
    panel.dots(np.vstack([(0, 0), circle.b, ends, circle.a]))
    panel.letters(ends, ["r", "r'"], toward=None)
    for at, name, toward in (((0, 0), "i", (-1, 0)), (circle.a, "j_1", RIGHT), (circle.b, "j_2", (-1, -2))):
        panel.letter(at, name, toward=toward)
    return panel.lines(circle.b, circle.b + norm(circle.point - circle.b) * circle.axis, "closing")


def find_ellipse(
    figure: Figure,
    panel: Panel,
    region: Region,
    moments: Moments,
    inertia: Inertia,
    axis: Array,
    chord: Lines | None,
) -> tuple[Ellipse, Gyration]:
    """Find a radius of resistance on each principal axis, and from it the radius of gyration."""
    centre, axes = moments.centroid, np.stack([square_to(axis), axis])
    figure.step(
        "Draw the section again with its principal axes, and find the extreme fibres $b$ and $b'$. Opposite "
        "each lay off the radius of resistance $ok$: the second moment, over the area times $ob$."
    )
    draw_section(panel, region)
    panel.dots(centre)
    panel.letter(centre, "o", toward=-axes.sum(axis=0))
    diameters = []
    for primes, (along, moment) in enumerate(zip(axes, (inertia.major, inertia.minor), strict=True)):
        fibres = np.array([region.farthest(along), region.farthest(-along)])
        reaches = (fibres - centre) @ along
        ends = centre + (reaches + np.array([0.05, -0.05]) * region.size)[:, None] * along
        panel.lines(ends[0], ends[1], "closing", parallel_to=chord if primes else None)
        far = int(-reaches[1] > reaches[0] * (1 + 1e-6))
        b = centre + reaches[far] * along
        k = centre - fourth_proportional(moments.area * reaches[far], moment, 1) * along
        panel.lines(fibres[far], b, "guide")
        panel.dots([b, k])
        panel.letter(b, "b" + "'" * primes, toward=b - centre)
        panel.letter(k, "k" + "'" * primes, toward=k - centre)
        diameters.append((b, k))

    figure.step(
        "A semicircle on $bk$ cuts off the mean proportional $oh$, which is the radius of gyration. Swing it "
        "onto the axis; with $oh'$ it gives the ellipse of inertia."
    )
    major, minor = (_mean_proportional(panel, centre, *diameters[n], n) for n in (0, 1))
    ellipse = Ellipse(centre, axes, np.array([major, minor]))
    panel.curve(ellipse.points(), "polygon")
    return ellipse, Gyration(major=major, minor=minor)


def _mean_proportional(panel: Panel, centre: Array, b: Array, k: Array, primes: int) -> float:
    along, (far, near) = unit(b - centre), norm([b - centre, k - centre]).tolist()
    # Drawn about o, so that a thin section loses no figures to its distance from the origin.
    rise = intersections(Line((0, 0), UP), Circle(((far - near) / 2, 0), (far + near) / 2))[-1].y
    side = -square_to(along) if primes == 0 else square_to(along)
    start = angle_of(along) - 180 * (primes == 0)
    panel.circle(Circle((b + k) / 2, (far + near) / 2), "thin", start=start, end=start + 180)
    panel.circle(
        Circle(centre, rise), "guide", start=angle_of(along), end=angle_of(along) + (90 if primes else -90)
    )
    h = centre + rise * side
    panel.dots(h)
    panel.letter(h, "h" + "'" * primes, toward=side)
    return panel.measure(f"gyration.{'minor' if primes else 'major'}", centre, h, along=side)


def find_kern(
    figure: Figure, panel: Panel, region: Region, ellipse: Ellipse, hull: Array
) -> tuple[Kern, Array]:
    """The kern and its edge. `hull` holds the corners that tangents touch; a round section has none."""
    centre = ellipse.centre
    if region.radii:
        figure.step("Every tangent is as far from $o$ as every other, so the kern is the circle through $k$.")
        k = ellipse.antipoles(region.farthest(UP), np.array(RIGHT))
        radius = panel.measure("kern.radius", centre, k, along=DOWN, shown=False)
        edge, kern = centre + radius * _TURN[1:], Kern(area=math.pi * radius**2, radius=radius)
    else:
        figure.step(
            "Draw the tangents that enclose the section. The antipole of each in the ellipse is a corner of "
            "the kern, within which a thrust stresses the whole section one way."
        )
        following = np.roll(hull, -1, axis=0)
        edge = ellipse.antipoles(hull - region.origin, following - hull)
        if len(hull) <= _MOST_NUMBERED:
            figure.note("Each corner of the kern has the number of its tangent.")
        _draw_tangents(panel, hull - region.origin, following - region.origin, edge, centre)
        corners = tuple(Position(x=x, y=y) for x, y in (edge + region.origin).tolist())
        kern = Kern(area=_summed(edge - centre, region.size), corners=corners)
    panel.curve(np.vstack([edge, edge[:1]]), "result")
    panel.hatch(edge)
    return kern, edge


def _draw_tangents(panel: Panel, starts: Array, ends: Array, corners: Array, centre: Array) -> None:
    panel.lines(starts, ends, "thin")
    if len(corners) <= _MOST_NUMBERED:
        for number, (start, end, corner) in enumerate(zip(starts, ends, corners, strict=True), start=1):
            panel.words(0.58 * start + 0.42 * end, str(number), toward=square_to(start - end), optional=True)
            panel.words(corner, str(number), toward=corner - centre, optional=True)


def _summed(ring: Array, base: float) -> float:
    """The area within a counter-clockwise ring, by a summation polygon carried round it."""
    x, y = np.vstack([ring, ring[:1]]).T
    return -base * float(summate(x, (y[:-1] + y[1:]) / 2, base).corners[-1, 1])
