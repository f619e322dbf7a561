"""Drawing the circle of stress, on which every plane is turned to one normal (Eddy III, Figs. 9 to 11)."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Curve, Lines, Role
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, norm, xy
from graphstat.methods.parts.circle import ROUNDING, StressCircle, draw_angle
from graphstat.methods.stress.results import Components


@dataclass(frozen=True, eq=False)
class DrawnCircle:
    """A circle of stress, with its panel and its ink."""

    circle: StressCircle
    panel: Panel
    normal: Lines
    curve: Curve


def is_point(circle: StressCircle, size: float) -> bool:
    """Whether the circle is too small to be told from a point, so that the stress is fluid."""
    return circle.radius <= 1e3 * ROUNDING * size


def bearing(angle: float) -> str:
    """The direction of a line, in words."""
    return f"at {figures(angle)}° to $x$" if angle else "along $x$"


def draw_normal(panel: Panel, circle: StressCircle, size: float) -> Lines:
    """The common normal through o, long enough for the circle."""
    reach = abs(circle.centre) + circle.radius
    beyond = 0.08 * (reach if reach > ROUNDING * size else 4 * size)
    panel.point((0, 0), "o", toward=(-circle.centre, -reach))
    return panel.lines((min(circle.b[0], 0) - beyond, 0), (max(circle.a[0], 0) + beyond, 0))


def draw_stress(panel: Panel, normal: Lines, r: Array, number: str, centre: float) -> None:
    """Draw and letter a stress, with its normal and tangential parts."""
    t = panel.point((r[0], 0), f"t_{{{number}}}", toward=(centre - r[0], -4 * r[1]))
    panel.point(r, f"r_{{{number}}}", toward=r - (centre, 0))
    panel.lines((0, 0), r, "force", arrows=True)
    panel.lines(t, r, square_to=normal)


def mark_centre(panel: Panel, circle: StressCircle, *on: Lines) -> None:
    panel.point((circle.centre, 0), "n", on=on, toward=DOWN)


def mark_principal(panel: Panel, circle: StressCircle) -> None:
    panel.point(circle.a, "a'", toward=(1, -1))
    panel.point(circle.b, "b'", toward=(-1, -1))


def strike(
    figure: Figure,
    panel: Panel,
    circle: StressCircle,
    normal: Lines,
    points: Mapping[str, Array],
    size: float,
) -> DrawnCircle:
    """Strike the circle through the points that fix it, or if there are none through a′ and b′."""
    figure.step(
        f"About $n$ strike the circle of stress through ${next(iter(points))}$. It cuts the normal at $a'$ "
        "and $b'$, where there is no shear, so $oa'$ and $ob'$ are the principal stresses."
        if points
        else (
            "About $n$ strike the circle of stress through $a'$ and $b'$. The stress on every plane ends "
            "on it."
        )
    )
    through = None if is_point(circle, size) else [*points.values(), circle.a, circle.b]
    if points:
        mark_principal(panel, circle)
    return DrawnCircle(circle, panel, normal, panel.circle(circle.circle, "polygon", through=through))


def draw_axis(
    figure: Figure, drawn: DrawnCircle, points: Mapping[str, Array], at: float, size: float
) -> Lines | None:
    """Join b′ to the stresses on known planes, the first of which is `at` an angle.

    Gives the chord to the stress that faces x, which is the first axis.
    """
    panel, circle, name = drawn.panel, drawn.circle, "r_x" if "r_x" in points else "r_1"
    if is_point(circle, size) or name not in points:
        return None
    r = points[name]
    # Only for a plane that faces x does the chord run the way of the axis itself.
    role: Role = "thin" if at % 180 else "closing"
    if norm(r - circle.b) <= 1e-3 * circle.radius:
        figure.step(
            f"The stress ${name}$ falls at $b'$. So draw the tangent there, which shows that the first "
            f"principal axis is square to this plane's normal. That normal lies {bearing(at)}."
        )
        end = circle.b + circle.radius * StressCircle(circle.centre, r).axis
        chord = panel.lines(circle.b, end, role)
    elif name == "r_x":
        figure.step("Join $b'r_x$ and $a'r_x$. They are parallel to the first and the second principal axis.")
        chord = panel.lines(circle.b, r, "closing")
        panel.lines(circle.a, r, square_to=chord)
    else:
        figure.step(
            "Join $b'$ to $r_1$ and $r_2$. Each chord makes with $b'a'$ the angle from its plane's normal to "
            f"the first principal axis. The normal for $r_1$ lies {bearing(at)}, so "
            + (
                "add the angle $a'b'r_1$ to that for the axis."
                if at % 180
                else "$b'r_1$ is parallel to the axis."
            )
        )
        chord = panel.lines(circle.b, r, role)
        panel.lines(circle.b, points["r_2"], "guide")
    draw_angle(panel, circle.b, RIGHT, chord.ends[0] - circle.b, 0.3 * circle.radius)
    return chord if name == "r_x" else None


def read_greatest_shear(figure: Figure, drawn: DrawnCircle, size: float) -> float:
    panel, circle = drawn.panel, drawn.circle
    figure.step(
        "Erect the radius $ng$. No point of the circle is farther from the normal, so this is the greatest "
        "shear."
    )
    n = xy(circle.centre, 0.0)
    g = panel.point(
        n + xy(0.0, circle.radius), "g", on=[] if is_point(circle, size) else [drawn.curve], toward=UP
    )
    panel.lines(n, g, square_to=drawn.normal)
    return panel.measure("greatest_shear", n, g, along=UP, shown=False)


def read_components(figure: Figure, drawn: DrawnCircle, *, several: bool) -> Components:
    panel, (x, y) = drawn.panel, drawn.circle.on([0, 90])
    feet = x * RIGHT, y * RIGHT
    if several:
        figure.step(
            "Draw the diameter $r_xr_y$, and drop the perpendiculars $r_xt_x$ and $r_yt_y$. Then $ot_x$ "
            "and $ot_y$ are the normal components of the combined state, and $t_xr_x$ is its shear."
        )
        n = xy(drawn.circle.centre, 0.0)
        panel.lines(x, y, through=n)
        panel.point(y, "r_y", toward=y - n)
        panel.lines(feet, [x, y], square_to=drawn.normal)
        for foot, end, name in zip(feet, (x, y), ("t_x", "t_y"), strict=True):
            panel.point(foot, name, toward=foot - end)
    return Components(
        xx=panel.measure("components.xx", (0, 0), feet[0], along=RIGHT, shown=False),
        yy=panel.measure("components.yy", (0, 0), feet[1], along=RIGHT, shown=False),
        xy=panel.measure("components.xy", feet[0], x, along=UP, shown=False),
    )
