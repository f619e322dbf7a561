"""Planes found on the circle by their stress (Eddy III, Problems 3, 7 to 9, 11, 13, 14, 16 and 18)."""

import math

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Figure, Panel
from graphstat.geometry import Circle, Line, foot, intersections
from graphstat.geometry.arrays import RIGHT, UP, Array, heading, norm, xy
from graphstat.methods.parts.circle import ROUNDING, StressCircle, angle_of, folded
from graphstat.methods.stress.results import Found, read_plane
from graphstat.problems.stress import Sought, given

_MIRROR = np.array([1.0, -1.0])


def greatest_obliquity(circle: StressCircle, size: float) -> float:
    """The angle of the tangent from o; a right angle if o is not outside the circle."""
    if abs(circle.centre) + circle.radius <= ROUNDING * size:
        return 0.0
    if abs(circle.centre) - circle.radius <= ROUNDING * size:
        return 90.0
    # The tangent is the mean proportional between the principal stresses, and square to the radius.
    return angle_of((math.sqrt(circle.a[0] * circle.b[0]), circle.radius))


def find_planes(
    figure: Figure, panel: Panel, index: int, sought: Sought, circle: StressCircle, size: float, name: str
) -> Found:
    """Find a pair of planes, and draw their stresses as r and r′ with `name` for subscript."""
    key = f"find.{index}.{next(iter(given(sought)))}"
    if circle.radius <= 1e3 * ROUNDING * size:
        raise ProblemError(f"{key}: this is a fluid stress, the same on every plane; remove it")
    r = f"r_{{{name}}}"
    if sought.greatest == "shear" or sought.shear is not None:
        points = _by_shear(figure, panel, key, sought.shear, circle, size, r)
    elif sought.greatest == "obliquity" or sought.obliquity is not None:
        points = _by_obliquity(figure, panel, key, sought.obliquity, circle, size, r)
    elif sought.intensity is not None:
        points = _by_intensity(figure, panel, key, abs(sought.intensity), circle, size, r)
    else:
        points = _by_normal(figure, panel, key, sought.normal or 0.0, circle, size, r)
    planes, inked = [], "shear" if "shear" in (*given(sought), sought.greatest) else "intensity"
    for n, point in enumerate(points):
        spoke = point - (circle.centre, 0)
        at = folded((angle_of(circle.spoke) - angle_of(spoke)) / 2)
        planes.append(read_plane(panel, f"found.{index}.planes.{n}", at, point, size, shown=inked))
        panel.lines(circle.b, point, "guide")
        if inked == "shear":
            panel.lines((0, 0), point, "trial", arrows=True)
        panel.dots(point)
        panel.letter(point, r + "'" * n, toward=spoke)
    figure.note("The angle $a'b'r$ is that from a plane's normal to the axis of $a$.")
    first, second = planes
    conjugate = sought.obliquity is not None and abs(first.intensity) > ROUNDING * size
    return Found(planes=(first, second), ratio=second.intensity / first.intensity if conjugate else None)


def _cuts(line: Line, circle: StressCircle, size: float, refusal: str) -> tuple[Array, Array]:
    """Where a line enters the circle and where it leaves; a tangent does both at once."""
    centre = xy(circle.centre, 0.0)
    gap = circle.radius - abs(line.offset(centre))
    if gap < -ROUNDING * size:
        raise ProblemError(refusal)
    cuts = (foot(centre, line),) if gap <= ROUNDING * size else intersections(line, circle.circle)
    return np.array(cuts[0]), np.array(cuts[-1])


def _by_shear(
    figure: Figure, panel: Panel, key: str, shear: float | None, circle: StressCircle, size: float, r: str
) -> tuple[Array, Array]:
    refusal = f"{key}: no plane has so much; give at most {shown(circle.radius)} in size"
    far, near = _cuts(Line((0, circle.radius if shear is None else shear), RIGHT), circle, size, refusal)[
        ::-1
    ]
    figure.step(
        f"The shear is greatest at ${r}$ and ${r}'$, where tangents are parallel to the normal. It is half "
        "the difference of the principal stresses, and its planes lie at 45° to them."
        if shear is None
        else f"Draw a parallel to the normal at the given shear, cutting the circle at ${r}$. The opposite "
        f"point ${r}'$ belongs to the plane at right angles, which has the same shear reversed."
    )
    beyond = xy(0.3 * circle.radius, 0.0)
    panel.lines([near - beyond, far], [far + beyond, near * _MIRROR], "thin")
    return far, near * _MIRROR


def _by_obliquity(
    figure: Figure, panel: Panel, key: str, obliquity: float | None, circle: StressCircle, size: float, r: str
) -> tuple[Array, Array]:
    greatest = greatest_obliquity(circle, size)
    way = heading(greatest if obliquity is None else obliquity)
    refusal = f"{key}: no plane has so much; give at most {shown(greatest)} degrees"
    second, first = _cuts(Line((0, 0), way), circle, size, refusal)
    if circle.centre * way[0] < -ROUNDING * size:
        first, second = second, first
    if obliquity is not None:
        figure.step(
            f"A line from $o$ at the given obliquity cuts off two conjugate stresses: $o{r}$, and one that "
            f"is turned over to $o{r}'$, since their obliquities have opposite signs."
        )
        panel.lines([first, second], [second, second * _MIRROR], "thin")
        panel.dots(second)
    elif greatest < 90:
        figure.step(
            f"No stress can be more oblique than the tangents $o{r}$ and $o{r}'$ from $o$ to the circle."
        )
        panel.lines((circle.centre, 0), [first, second * _MIRROR], "thin")
    else:
        figure.step(
            f"The principal stresses are not alike, so the obliquity reaches a right angle, at ${r}$."
        )
        return first, second
    return first, second * _MIRROR


def _by_normal(
    figure: Figure, panel: Panel, key: str, normal: float, circle: StressCircle, size: float, r: str
) -> tuple[Array, Array]:
    refusal = f"{key}: no plane has it; give from {shown(float(circle.b[0]))} to {shown(float(circle.a[0]))}"
    below, above = _cuts(Line((normal, 0), UP), circle, size, refusal)
    figure.step(
        f"Erect a perpendicular at the given normal stress. It cuts the circle at ${r}$ and ${r}'$."
        if normal
        else f"Erect a perpendicular at $o$. It cuts off $o{r}$ and $o{r}'$, the stresses that are shear "
        "alone."
    )
    panel.lines(below, above, "thin")
    return above, below


def _by_intensity(
    figure: Figure, panel: Panel, key: str, intensity: float, circle: StressCircle, size: float, r: str
) -> tuple[Array, Array]:
    if abs(circle.centre) <= 1e-4 * size:
        raise ProblemError(f"{key}: this is a right shearing stress, as intense on every plane; remove it")
    least, most = sorted(norm([circle.a, circle.b]).tolist())
    refusal = f"{key}: no plane has it; give from {shown(least)} to {shown(most)} in size"
    # Two circles cut on their common chord, which is square to the line of centres.
    chord = (circle.centre + (intensity - circle.radius) * (intensity + circle.radius) / circle.centre) / 2
    below, above = _cuts(Line((chord, 0), UP), circle, size, refusal)
    figure.step(f"About $o$ strike an arc with the given intensity. It cuts the circle at ${r}$ and ${r}'$.")
    middle = 0 if circle.centre > 0 else 180
    half = abs(angle_of(above) - middle) + 5
    panel.circle(Circle((0, 0), intensity), "thin", start=middle - half, end=middle + half)
    return above, below
