"""The stress on any plane, by the ellipse of stress (Eddy III, Figs. 7 and 8, Problems 1 and 2)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Curve, Lines
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle
from graphstat.geometry.arrays import RIGHT, Array, heading, meet, square_to
from graphstat.methods.parts.circle import ROUNDING, StressCircle
from graphstat.methods.stress.reading import read_plane
from graphstat.methods.stress.results import Plane

_LETTERED = 4
"""So many planes have a step and letters of their own. The rest are drawn together."""


class _Ellipse(NamedTuple):
    """The principal stresses and their axes; and as drawn, those axes, the two circles and the ellipse."""

    a: float
    b: float
    ways: Array
    reach: float
    axes: tuple[Lines, Lines]
    curves: tuple[Curve, ...]


def draw_ellipse(
    figure: Figure,
    panel: Panel,
    circle: StressCircle,
    angles: Sequence[float],
    size: float,
    chord: Lines | None,
) -> tuple[tuple[Plane, ...], Lines, list[Lines]]:
    """Draw the ellipse, with its first axis parallel to any `chord`, and find each plane's stress.

    Gives the stresses, the line of the first axis, and the normals of the planes that are lettered.
    """
    ellipse = _draw_locus(figure, panel, circle, size, chord)
    normals = heading(angles).reshape(-1, 2)
    a, b = ellipse.a * normals, ellipse.b * normals
    r = meet(a, ellipse.ways[1], b, ellipse.ways[0])
    planes, drawn = [], []
    for index, angle in enumerate(angles):
        if index < _LETTERED:
            mark = f"_{index + 1}" * (len(angles) > 1)
            drawn.append(_draw_plane(figure, panel, ellipse, angle, (a[index], b[index], r[index]), mark))
        elif index == _LETTERED:
            _draw_others(figure, panel, ellipse, normals[index:], r[index:])
        planes.append(read_plane(panel, f"planes.{index}", angle, r[index], size, normal=normals[index]))
    if len(angles) == 1:
        _draw_parallelogram(figure, panel, drawn[0], circle.centre * normals[0], r[0])
    return tuple(planes), ellipse.axes[0], drawn


def _draw_locus(
    figure: Figure, panel: Panel, circle: StressCircle, size: float, chord: Lines | None
) -> _Ellipse:
    a, b, ways = float(circle.a[0]), float(circle.b[0]), np.stack([circle.axis, square_to(circle.axis)])
    reach = max(abs(a), abs(b)) if max(abs(a), abs(b)) > ROUNDING * size else 0.3 * size
    angle = circle.angle(size)
    x, y = ("x'", "y'") if angle else ("x", "y")
    figure.step(
        f"Through $o$ draw the principal axes ${x}$ and ${y}$"
        + (f", the first at {figures(angle)}° to $x$" if angle else "")
        + ". Lay off the principal stresses along them, to $a$ and $b$."
    )
    if angle:
        panel.lines((0, 0), (1.2 * reach, 0), "guide")
        panel.letter((1.2 * reach, 0), "x", toward=RIGHT)
    ends = 1.1 * reach * ways
    first = panel.lines(-ends[0], ends[0], "closing", parallel_to=chord)
    axes = first, panel.lines(-ends[1], ends[1], "closing", square_to=first)
    panel.point((0, 0), "o", toward=-ways.sum(axis=0))
    for n, (stress, name, axis) in enumerate(zip((a, b), "ab", (x, y), strict=True)):
        panel.point(stress * ways[n], name, on=[axes[n]], toward=np.sign(stress) * ways[n] + ways[1 - n])
        panel.letter(ends[n], axis, toward=ends[n])
        panel.measure(f"principal.{n}", (0, 0), stress * ways[n], along=ways[n], shown=False)

    figure.step(
        "Strike circles about $o$ through $a$ and $b$, and draw the ellipse that has $oa$ and $ob$ for its "
        "semi-axes. The stress on every plane ends on it."
    )
    circles = [
        panel.circle(Circle((0, 0), abs(stress)), through=stress * way)
        for stress, way in zip((a, b), ways, strict=True)
    ]
    curve = panel.curve((heading(np.linspace(0, 360, 241)) * (a, b)) @ ways, through=ways * [[a], [b]])
    return _Ellipse(a, b, ways, reach, axes, (*circles, curve))


def _draw_plane(
    figure: Figure,
    panel: Panel,
    ellipse: _Ellipse,
    angle: float,
    points: tuple[Array, Array, Array],
    mark: str,
) -> Lines:
    """Gives the plane's normal."""
    (a, b, r), way, first = points, heading(angle), mark in ("", "_1")
    t, end = (r @ way) * way, 1.1 * ellipse.reach * way
    backward = ", going backward for a compression" * (min(ellipse.a, ellipse.b) < 0)
    figure.step(
        f"Draw the plane $uv$, and its normal $oN{mark}$ at {figures(angle)}°. The circles mark the "
        f"principal stresses on that line, at $a{mark}'$ and $b{mark}'${backward}. From $a{mark}'$ draw a "
        f"parallel to $ob$, and from $b{mark}'$ a parallel to $oa$: they meet at the end $r{mark}$ of the "
        "plane's stress."
        if first
        else f"Draw the normal $oN{mark}$ at {figures(angle)}°, and find its stress $r{mark}$ in the same "
        f"way. Drop the perpendicular $r{mark}t{mark}$ to resolve it."
    )
    normal = panel.lines(min(ellipse.b, 0) * way, end, arrows=True)
    panel.letter(end, f"N{mark}", toward=way)
    if first:
        trace = 0.55 * ellipse.reach * square_to(way)
        panel.lines(trace, -trace, "structure", square_to=normal)
        panel.letter(trace, "u", toward=trace)
        panel.letter(-trace, "v", toward=-trace)
    for point, name, circle, axis in zip((a, b), "ab", ellipse.curves, ellipse.axes[::-1], strict=False):
        panel.lines(point, r, "trial" if first else "guide", parallel_to=axis)
        panel.on(point, circle, normal)
        if first:
            panel.point(point, f"{name}{mark}'", toward=t - r)
    panel.point(r, f"r{mark}", on=ellipse.curves[2:], toward=2 * r - t)
    panel.lines((0, 0), r, "force", arrows=True)
    if first:
        figure.step(
            f"Drop the perpendicular $r{mark}t{mark}$ on the normal. Then $ot{mark}$ is the normal stress on "
            f"the plane, and $t{mark}r{mark}$ is the shear."
        )
    panel.point(t, f"t{mark}", on=[normal], toward=t - r)
    panel.lines(t, r, square_to=normal)
    return normal


def _draw_others(figure: Figure, panel: Panel, ellipse: _Ellipse, normals: Array, r: Array) -> None:
    figure.step("Find and resolve the stresses on the other planes in the same way.")
    drawn = panel.lines(min(ellipse.b, 0) * normals, max(ellipse.a, 0) * normals, "guide")
    for stress, axis in zip((ellipse.a, ellipse.b), ellipse.axes[::-1], strict=True):
        panel.lines(stress * normals, r, "guide", parallel_to=axis)
    panel.lines((r * normals).sum(axis=1, keepdims=True) * normals, r, "guide", square_to=drawn)
    panel.dots(r)
    panel.on(r, ellipse.curves[2])


def _draw_parallelogram(figure: Figure, panel: Panel, normal: Lines, n: Array, r: Array) -> None:
    figure.step(
        "Bisect $a'b'$ at $n$, and complete the parallelogram $nrmo$. Its side along the normal is the fluid "
        "part of the stress. Its side $om$ is the right shearing part, which equals the greatest shear."
    )
    m = r - n
    panel.point(n, "n", on=[normal], toward=-m)
    panel.point(m, "m", toward=m - n)
    panel.lines(m, r, parallel_to=normal)
    panel.lines((0, 0), m, parallel_to=panel.lines(n, r))
    panel.measure("greatest_shear", (0, 0), m, along=m if m.any() else RIGHT, shown=False)
