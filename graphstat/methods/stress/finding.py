"""Planes found on the circle by their stress (Eddy III, Problems 3, 7 to 9, 11, 13, 14, 16 and 18)."""

import math

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Figure
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle, Line, foot, intersections
from graphstat.geometry.arrays import RIGHT, UP, Array, heading, norm, xy
from graphstat.methods.construction import GIVEN
from graphstat.methods.parts.circle import ROUNDING, StressCircle, angle_of, folded
from graphstat.methods.stress.circle import DrawnCircle, is_point
from graphstat.methods.stress.reading import read_plane
from graphstat.methods.stress.results import Found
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


def find_planes(figure: Figure, drawn: DrawnCircle, index: int, sought: Sought, size: float, r: str) -> Found:
    """Find a pair of planes, and draw their stresses with the names r and r′."""
    (name,), panel, circle = given(sought), drawn.panel, drawn.circle
    key, path = f"find.{index}.{name}", f"found.{index}"
    if is_point(circle, size):
        raise ProblemError(f"{key}: this is a fluid stress, the same on every plane; remove it")
    if sought.greatest == "shear" or sought.shear is not None:
        points = _by_shear(figure, drawn, key, sought.shear, size, r)
    elif sought.greatest == "obliquity" or sought.obliquity is not None:
        points = _by_obliquity(figure, drawn, key, sought.obliquity, size, r)
    elif sought.intensity is not None:
        points = _by_intensity(figure, drawn, key, abs(sought.intensity), size, r)
    else:
        points = _by_normal(figure, drawn, key, sought.normal or 0.0, size, r)
    planes = []
    for n, point in enumerate(points):
        spoke = point - (circle.centre, 0)
        at = folded((angle_of(circle.spoke) - angle_of(spoke)) / 2)
        panel.lines((0, 0), point, "force", arrows=True)
        panel.point(point, r + "'" * n, on=[drawn.curve], toward=spoke)
        planes.append(read_plane(panel, f"{path}.planes.{n}", at, point, size))
    if name in ("normal", "shear", "intensity"):
        figure.derive(f"{path}.planes.*.{name}", GIVEN)
    first, second = planes
    ratio = None
    if sought.obliquity is not None and abs(first.intensity) > ROUNDING * size:
        way = np.copysign(1, second.intensity) * points[1] if second.intensity else RIGHT
        ratio = panel.measure(
            f"{path}.ratio", (0, 0), points[1], along=way, factor=1 / first.intensity, shown=False
        )

    figure.step(
        f"Join $b'$ to ${r}$ and ${r}'$. Each chord makes with $b'a'$ the angle from its plane's normal to "
        "the first principal axis. Perpendiculars on the normal give the normal stresses and the shears."
    )
    panel.lines(circle.b, points, "guide")
    panel.lines(np.multiply(points, RIGHT), points, square_to=drawn.normal)
    return Found(planes=(first, second), ratio=ratio)


def _cuts(line: Line, circle: StressCircle, size: float, refusal: str) -> tuple[Array, Array]:
    """Where a line enters the circle and where it leaves; a tangent does both at once."""
    centre = xy(circle.centre, 0.0)
    gap = circle.radius - abs(line.offset(centre))
    if gap < -ROUNDING * size:
        raise ProblemError(refusal)
    cuts = (foot(centre, line),) if gap <= ROUNDING * size else intersections(line, circle.circle)
    return np.array(cuts[0]), np.array(cuts[-1])


def _by_shear(
    figure: Figure, drawn: DrawnCircle, key: str, shear: float | None, size: float, r: str
) -> tuple[Array, Array]:
    circle = drawn.circle
    refusal = f"{key}: no plane has so much; give at most {shown(circle.radius)} in size"
    near, far = _cuts(Line((0, circle.radius if shear is None else shear), RIGHT), circle, size, refusal)
    figure.step(
        f"Draw the two tangents parallel to the normal. They touch at ${r}$ and ${r}'$, where the shear is "
        "greatest. It is half the difference of the principal stresses, and its planes lie at 45° to them."
        if shear is None
        else f"Draw a parallel to the normal at the given shear of {figures(shear)}, to cut the circle at "
        f"${r}$. The opposite point ${r}'$ belongs to the plane at right angles, which has the same shear "
        "reversed."
    )
    beyond, touched = xy(0.3 * circle.radius, 0.0), drawn.curve if shear is None else None
    for side in (1, -1) if shear is None else (1,):
        ends = np.array([near - beyond, far + beyond]) * (1, side)
        drawn.panel.lines(*ends, parallel_to=drawn.normal, tangent_to=touched)
    drawn.panel.lines(far, near * _MIRROR, through=(circle.centre, 0))
    return far, near * _MIRROR


def _by_obliquity(
    figure: Figure, drawn: DrawnCircle, key: str, obliquity: float | None, size: float, r: str
) -> tuple[Array, Array]:
    panel, circle = drawn.panel, drawn.circle
    greatest, n = greatest_obliquity(circle, size), xy(circle.centre, 0.0)
    way = heading(greatest if obliquity is None else obliquity)
    refusal = f"{key}: no plane has so much; give at most {shown(greatest)} degrees"
    second, first = _cuts(Line((0, 0), way), circle, size, refusal)
    if circle.centre * way[0] < -ROUNDING * size:
        first, second = second, first
    if obliquity is not None:
        figure.step(
            f"Draw a line through $o$ at the given obliquity of {figures(obliquity)}°. It cuts the circle at "
            f"the ends of two conjugate stresses. The farther from $o$ is ${r}$; mirror the other in the "
            f"normal, to ${r}'$, since their obliquities have opposite signs."
        )
        panel.lines((0, 0), [first, second])
        panel.lines(second, second * _MIRROR, square_to=drawn.normal)
        panel.dots(second)
    elif greatest < 90:
        figure.step(
            "No stress can be more oblique than the tangents from $o$. To find them, strike a circle on the "
            f"diameter from $o$ to $n$. It cuts the circle of stress at ${r}$ and ${r}'$."
        )
        points = [first, second * _MIRROR]
        panel.circle(Circle(n / 2, abs(circle.centre) / 2), "guide", through=points)
        panel.lines(n, points)
        panel.lines((0, 0), points, tangent_to=drawn.curve)
    else:
        figure.step(
            "The principal stresses are not of one sign, so the obliquity reaches a right angle. Erect a "
            f"perpendicular at $o$, to cut the circle at ${r}$ and ${r}'$."
        )
        panel.lines(first, second, square_to=drawn.normal)
        return first, second
    return first, second * _MIRROR


def _by_normal(
    figure: Figure, drawn: DrawnCircle, key: str, normal: float, size: float, r: str
) -> tuple[Array, Array]:
    circle = drawn.circle
    refusal = f"{key}: no plane has it; give from {shown(float(circle.b[0]))} to {shown(float(circle.a[0]))}"
    below, above = _cuts(Line((normal, 0), UP), circle, size, refusal)
    figure.step(
        f"Erect a perpendicular at the given normal stress of {figures(normal)} from $o$. It cuts the circle "
        f"at ${r}$ and ${r}'$."
        if normal
        else f"Erect a perpendicular at $o$. It cuts the circle at ${r}$ and ${r}'$, which have no normal "
        "part, and so are shear alone."
    )
    drawn.panel.lines(below, above, square_to=drawn.normal)
    return above, below


def _by_intensity(
    figure: Figure, drawn: DrawnCircle, key: str, intensity: float, size: float, r: str
) -> tuple[Array, Array]:
    circle = drawn.circle
    if abs(circle.centre) <= 1e-4 * size:
        raise ProblemError(f"{key}: this is a right shearing stress, as intense on every plane; remove it")
    least, most = sorted(norm([circle.a, circle.b]).tolist())
    refusal = f"{key}: no plane has it; give from {shown(least)} to {shown(most)} in size"
    # Two circles cut on their common chord, which is square to the line of centres.
    chord = (circle.centre + (intensity - circle.radius) * (intensity + circle.radius) / circle.centre) / 2
    below, above = _cuts(Line((chord, 0), UP), circle, size, refusal)
    figure.step(
        f"About $o$ strike an arc with the given intensity of {figures(intensity)}. It cuts the circle at "
        f"${r}$ and ${r}'$."
    )
    middle = 0 if circle.centre > 0 else 180
    half = abs(angle_of(np.abs(above) * (np.sign(above[0]), 1)) - middle) + 5
    met = [above, below] if intensity > 1e3 * ROUNDING * size else None
    drawn.panel.circle(Circle((0, 0), intensity), start=middle - half, end=middle + half, through=met)
    return above, below
