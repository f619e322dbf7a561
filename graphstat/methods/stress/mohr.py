"""Mohr's circle, which students know, and the element that shows a state as arrows."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, heading, square_to, xy
from graphstat.methods.parts.circle import ROUNDING, StressCircle
from graphstat.methods.stress.ellipse import MOST_PLANES

_SIGMA = "\N{GREEK SMALL LETTER SIGMA}"
_MIRROR = np.array([1.0, -1.0])


def draw_mohr(figure: Figure, unit: str, circle: StressCircle, angles: Sequence[float], size: float) -> None:
    """Draw the circle with shear downward, so that a plane and its point turn the same way."""
    panel = figure.panel(Scale("Mohr's circle", unit, "note"), "Mohr's circle", size=0.95)
    figure.step(
        "Mohr draws the same circle on $XY$, the stresses on the planes that face $x$ and $y$, with the "
        "shear downward. A line from the pole $P$ along any plane's normal cuts it at that plane's stress."
    )
    radius = circle.radius if circle.radius > 1e3 * ROUNDING * size else 0.0
    reach, centre = radius or 0.2 * size, xy(circle.centre, 0.0)
    left, right = circle.centre - 1.2 * reach, circle.centre + 1.25 * reach
    if abs(circle.centre) < 2.5 * reach or not radius:
        left, right = min(left, 0), max(right, 0.25 * reach)
        panel.lines((0, reach), (0, -1.15 * reach), "thin", arrows=True)
        panel.letter((0, -1.15 * reach), "τ", toward=DOWN)
    panel.lines((left, 0), (right, 0), "thin", arrows=True)
    panel.letter((right, 0), _SIGMA, toward=RIGHT)
    x, y = circle.on([0, 90]) * _MIRROR
    pole = xy(y[0], x[1])
    panel.circle(circle.circle, "polygon")
    panel.lines(x, y, "thin")
    panel.lines(pole, [x, y], "guide")
    panel.lines(pole, [circle.a, circle.b], "closing")
    named = {"X": x, "Y": y, "P": pole, f"{_SIGMA}_1": circle.a, f"{_SIGMA}_2": circle.b}
    for number, angle in enumerate(angles[:MOST_PLANES], 1):
        point = named["R" + f"_{number}" * (len(angles) > 1)] = circle.on(angle) * _MIRROR
        panel.lines(pole, point, "ray")
    for name, point in named.items():
        panel.dots(point)
        panel.letter(point, name, toward=point - centre + (0, 0.5 * reach * name.startswith(_SIGMA)))


def draw_element(panel: Panel, angle: float, normals: Sequence[float], shear: float, size: float) -> None:
    """A small square whose first face is at an angle, with the stresses on its faces as arrows."""
    along = heading(angle)
    corners = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)]) @ np.stack([along, square_to(along)])
    panel.curve(corners, "force")
    panel.hatch(corners)
    for quarter in range(4):
        out = heading(angle + 90 * quarter)
        _draw_face(panel, out, normals[quarter % 2], shear * (-1) ** quarter, size, quarter)


def _draw_face(panel: Panel, out: Array, normal: float, shear: float, size: float, quarter: int) -> None:
    sheared, across = abs(shear) > ROUNDING * size, square_to(out)
    if abs(normal) > ROUNDING * size:
        near, far = (1.5 if sheared else 1.05) * out, 2.6 * out
        panel.lines(*((near, far) if normal > 0 else (far, near)), "polygon", arrows=True)
        if quarter < 2:
            panel.words(far, figures(normal), toward=out)
    if sheared:
        run = 0.85 * np.sign(shear) * across
        panel.lines(1.28 * out - run, 1.28 * out + run, "polygon", arrows=True)
        if quarter == 0:
            panel.words(1.28 * out + run, figures(shear), toward=out + run + 0.1 * np.array(UP))
