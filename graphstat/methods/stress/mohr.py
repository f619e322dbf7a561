"""Mohr's circle, which students know, with its pole."""

from collections.abc import Sequence

from graphstat.figure import Figure, Scale
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import RIGHT, UP, xy
from graphstat.methods.parts.circle import StressCircle
from graphstat.methods.stress.circle import is_point

_SIGMA = "\N{GREEK SMALL LETTER SIGMA}"


def draw_mohr(
    figure: Figure,
    unit: str,
    circle: StressCircle,
    size: float,
    axis: Lines | None,
    planes: Sequence[tuple[float, Lines]],
) -> None:
    """Draw the circle with shear downward, so that a plane and its point turn the same way.

    `axis` is a line that shows the first principal axis, and `planes` has the angle and the normal of each.
    """
    panel = figure.panel(Scale("Mohr's circle", unit, "note"), "Mohr's circle", rank="aside")
    view, point = panel.view(stretch=(1, -1)), is_point(circle, size)
    figure.step(
        f"Mohr draws the circle of stress with the shear downward. Lay off the principal stresses "
        f"${_SIGMA}_1$ and ${_SIGMA}_2$, and strike it through them. From ${_SIGMA}_1$ draw a parallel to "
        "the first principal axis, to cut it at the pole $P$."
    )
    reach, centre = 0.2 * size if point else circle.radius, xy(circle.centre, 0.0)
    left, right = circle.centre - 1.2 * reach, circle.centre + 1.35 * reach
    if abs(circle.centre) < 2.5 * reach or point:
        left, right = min(left, 0), max(right, 0.25 * reach)
        view.lines((0, -reach), (0, 1.15 * reach), arrows=True)
        view.letter((0, 1.15 * reach), "τ", toward=UP)
    level = view.lines((left, 0), (right, 0), arrows=True)
    view.letter((right, 0), _SIGMA, toward=RIGHT)
    curve = view.circle(circle.circle, "polygon")
    on, (x, y) = [] if point else [curve], circle.on([0, 90])
    view.point(circle.a, f"{_SIGMA}_1", on=on, toward=(1, -1))
    view.point(circle.b, f"{_SIGMA}_2", on=on, toward=(-1, -1))
    pole = view.point((y[0], x[1]), "P", on=on, toward=(y[0] - circle.centre, x[1]))
    view.lines(pole, circle.a, "closing", parallel_to=None if point else axis)

    names = [f"R_{n + 1}" if len(planes) > 1 else "R" for n in range(len(planes))]
    figure.step(
        "A line from $P$ parallel to any plane's normal cuts the circle at that plane's normal stress and "
        "shear. So a level line gives $X$ and an upright one $Y$"
        + "".join(f", and a parallel to $oN{name[1:]}$ gives ${name}$" for name in names[:1])
        + ("; and so on." if len(names) > 1 else ".")
    )
    view.lines(pole, x, "guide", parallel_to=level)
    view.lines(pole, y, "guide", square_to=level)
    view.lines(x, y, through=centre)
    named = {"X": x, "Y": y}
    for name, (angle, normal) in zip(names, planes, strict=True):
        named[name] = circle.on(angle)
        view.lines(pole, named[name], parallel_to=normal)
    for name, at in named.items():
        view.point(at, name, on=on, toward=at - centre)
