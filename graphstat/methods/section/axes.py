"""The principal axes and the radii of gyration, which together fix the ellipse of inertia."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale, View
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import round_near
from graphstat.geometry import Circle, fourth_proportional
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, norm, square_to, xy
from graphstat.methods.parts.circle import StressCircle, angle_of, circle_on
from graphstat.methods.parts.wording import amount, unit_of
from graphstat.methods.section.outline import per_length
from graphstat.methods.section.results import Gyration, Inertia
from graphstat.methods.section.strips import Moments, is_askew
from graphstat.problems.section import Section

_SCALES = (1.0, 2.0, 5.0)


@dataclass(frozen=True, eq=False)
class Ellipse:
    """The ellipse of inertia. The rows of `axes` are directions, and `radii` its semi-axes along them."""

    centre: Array
    axes: Array
    radii: Array

    def view(self, panel: View) -> View:
        """A view of the section in which the ellipse's axes are x and y."""
        return panel.view(self.centre, turn=angle_of(self.axes[0]))

    def local(self, points: ArrayLike) -> Array:
        """Points of the section in that view's coordinates."""
        return np.asarray(np.subtract(points, self.centre) @ self.axes.T)


def find_axes(
    figure: Figure, problem: Section, moments: Moments, kern: Panel
) -> tuple[Inertia, Array, Lines | None]:
    """The principal moments, the major's axis, and the chord that gave it if one is drawn beside `kern`."""
    circle, chord = circle_on(moments.xx, moments.yy, -moments.xy), None
    major = float(circle.a[0])
    # All secants from i have one product, so the lesser is also a fourth proportional. Found so, it keeps
    # the figures that a thin section would lose between two nearly equal lengths.
    lesser = fourth_proportional(major, moments.xx, moments.yy)
    minor = min(lesser - fourth_proportional(major, moments.xy, moments.xy), major)
    if is_askew(moments.xy, moments.xx, moments.yy):
        scale = Scale("second moments", unit_of(problem.units, length=4), "note")
        panel = figure.panel(scale, "Circle of inertia", beside=kern)
        chord = _draw_circle(figure, panel, circle, moments)
        major = panel.measure("inertia.major", (0, 0), circle.a, along=RIGHT)
        if minor > 1e-3 * major:
            minor = min(panel.measure("inertia.minor", (0, 0), circle.b, along=RIGHT), major)
        else:
            figure.derive("inertia.minor", "worked out, for $ij_2$ is too short to measure")
    else:
        figure.derive("inertia.major", "the greater of $I_{xx}$ and $I_{yy}$")
        figure.derive("inertia.minor", "the less of $I_{xx}$ and $I_{yy}$")
    angle = circle.angle(major)
    product = moments.xy if abs(moments.xy) > 1e-15 * major else 0.0
    inertia = Inertia(xx=moments.xx, yy=moments.yy, xy=product, major=major, minor=minor, angle=angle)
    return inertia, circle.axis if circle.radius > 1e-12 * major else np.array(RIGHT), chord


def _draw_circle(figure: Figure, panel: Panel, circle: StressCircle, moments: Moments) -> Lines:
    figure.step(
        "From $i$ lay off $I_{xx}$ and $I_{yy}$ along a level line. Set off the product square to it, from "
        "the end of $I_{xx}$ to $r$ (downward if it is positive), and from the end of $I_{yy}$ the other way "
        "to $r'$. The circle on $rr'$ cuts off the principal moments $ij_1$ and $ij_2$, and $j_2r$ is "
        "parallel to the axis of the major."
    )
    ends = np.array([circle.point, (moments.yy, moments.xy)])
    base = panel.lines((0, 0), circle.a, "thin")
    panel.lines(xy(ends[:, 0], 0.0), ends, "thin", square_to=base)
    panel.lines(ends[0], ends[1], "thin", through=(circle.centre, 0))
    rim = panel.circle(circle.circle, "polygon")
    on = [rim] * (circle.radius > 1e-6 * circle.centre)
    panel.point((0, 0), "i", toward=(-1, 0))
    for at, name in ((ends[0], "r"), (ends[1], "r'"), (circle.a, "j_1"), (circle.b, "j_2")):
        panel.point(at, name, on=on, toward=at - (circle.centre, 0.3 * circle.radius))
    return panel.lines(circle.b, circle.b + norm(circle.point - circle.b) * circle.axis, "closing")


def find_radii(
    figure: Figure, problem: Section, moments: Moments, inertia: Inertia, axis: Array, kern: Panel
) -> tuple[Ellipse, Gyration]:
    """A semicircle takes the root of I over A, as the slope of a chord."""
    reach = round_near(1.4 * float(np.sqrt(inertia.major / moments.area)), _SCALES)
    base = round_near(moments.area / (0.75 * reach), _SCALES)
    panel = figure.panel(Scale("radii", problem.units.length, "note"), "Radii of gyration", beside=kern)
    askew = is_askew(moments.xy, moments.xx, moments.yy)
    figure.step(
        "The product of inertia is nil, as it is for any section with a level or an upright axis of "
        "symmetry, so $I_{xx}$ and $I_{yy}$ are the principal moments. "
        * (not askew)
        + "A radius of gyration is the root of $I$ over the area. From $a$ lay off the area to $b$, at "
        f"{per_length(base, problem, length=2)}, and from $b$ the principal moments to $c_1$ and $c_2$, at "
        f"{per_length(base * reach**2, problem, length=4)}. Semicircles on $ac_1$ and $ac_2$ cut the "
        "vertical through $b$ at $g_1$ and $g_2$."
    )
    area, lengths = moments.area / base, np.array([inertia.major, inertia.minor]) / (base * reach**2)
    ends, tops, foot = xy(area + lengths, 0.0), xy(area, np.sqrt(area * lengths)), xy(reach, 0.0)
    line = panel.lines((0, 0), (max(ends[0, 0], reach), 0), "trial")
    panel.point((0, 0), "a", toward=(-1, 0))
    panel.point((area, 0), "b", toward=(-1, -1))
    panel.row(ends, "c", toward=DOWN)
    for end, top in zip(ends, tops, strict=True):
        panel.circle(Circle(end / 2, end[0] / 2), "thin", end=180, through=top)
    panel.row(tops, "g", on=[panel.lines((area, 0), tops[0], "thin", square_to=line)], toward=(-1, 1))

    figure.step(
        f"Lay off $ae$ = {amount(reach, problem.units, length=1)}, the root of the ratio of those two "
        "scales. The chords $ag_1$ and $ag_2$ cut the vertical through $e$ at $r_1$ and $r_2$. By similar "
        "triangles $er_1$ and $er_2$ are the major and the minor radius of gyration."
    )
    tips = meet((0, 0), tops, foot, UP)
    chords = panel.lines((0, 0), tips if reach > area else tops, "polygon", through=tops)
    panel.point(foot, "e", toward=(1, -1))
    panel.row(tips, "r", on=[chords, panel.lines(foot, tips[0], "thin", square_to=line)], toward=RIGHT)
    panel.dimension([xy(0.0, 0.0), foot], DOWN)
    major, minor = (
        panel.measure(f"gyration.{name}", foot, tip, along=UP)
        for name, tip in zip(("major", "minor"), tips, strict=True)
    )
    ellipse = Ellipse(moments.centroid, np.stack([-square_to(axis), axis]), np.array([major, minor]))
    return ellipse, Gyration(major=major, minor=minor)
