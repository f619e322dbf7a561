"""The stress on any plane, by the ellipse of stress (Eddy III, Figs. 7 and 8, Problems 1 and 2)."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.geometry import Circle
from graphstat.geometry.arrays import Array, heading, meet, square_to
from graphstat.methods.parts.circle import ROUNDING, StressCircle
from graphstat.methods.stress.results import Plane, read_plane

MOST_PLANES = 4
"""The stresses on more planes than these are read, but not inked."""


def draw_ellipse(
    figure: Figure,
    panel: Panel,
    circle: StressCircle,
    angles: Sequence[float],
    size: float,
    chord: Lines | None,
) -> tuple[Plane, ...]:
    """Draw the ellipse, with its first axis parallel to any `chord`, and find each plane's stress."""
    a, b, axes = float(circle.a[0]), float(circle.b[0]), np.stack([circle.axis, square_to(circle.axis)])
    reach = max(abs(a), abs(b)) if max(abs(a), abs(b)) > ROUNDING * size else 0.3 * size
    prime = "'" * bool(circle.angle(size))
    x, y = f"x{prime}", f"y{prime}"
    figure.step(
        f"Through $o$ draw the principal axes ${x}$ and ${y}$, and lay off the principal stresses $oa$ and "
        "$ob$."
    )
    if prime:
        panel.lines((0, 0), (1.2 * reach, 0), "guide")
        panel.letter((1.2 * reach, 0), "x", toward=(1, 0))
    ends = 1.12 * reach * axes
    lines = [
        panel.lines(-end, end, "closing", parallel_to=to) for end, to in zip(ends, (chord, None), strict=True)
    ]
    panel.dots((0, 0))
    panel.letter((0, 0), "o", toward=-axes.sum(axis=0))
    for n, (stress, name, axis) in enumerate(zip((a, b), "ab", (x, y), strict=True)):
        panel.measure(f"principal.{n}", (0, 0), stress * axes[n], along=axes[n], shown=not angles)
        panel.dots(stress * axes[n])
        panel.letter(stress * axes[n], name, toward=np.sign(stress) * axes[n] + axes[1 - n])
        panel.letter(ends[n], axis, toward=ends[n])
    figure.step(
        "Strike circles about $o$ through $a$ and $b$. Between them lies the ellipse, on which every stress "
        "ends."
    )
    for stress in (a, b):
        panel.circle(Circle((0, 0), abs(stress)), "thin")
    panel.curve((heading(np.linspace(0, 360, 241)) * (a, b)) @ axes, "polygon")

    planes = []
    for index, angle in enumerate(angles):
        normal, inked = heading(angle), index < MOST_PLANES
        r = meet(a * normal, axes[1], b * normal, axes[0])
        if inked:
            mark = f"_{index + 1}" * (len(angles) > 1)
            _draw_plane(
                figure, panel, normal, (a * normal, b * normal, r), lines, reach, mark, first=not index
            )
        if len(angles) == 1:
            _draw_parallelogram(figure, panel, circle.centre * normal, r)
        shown = "normal shear intensity" if len(angles) == 1 else "shear intensity"
        planes.append(
            read_plane(panel, f"planes.{index}", angle, r, size, normal=normal, shown=shown * inked)
        )
    return tuple(planes)


def _draw_plane(
    figure: Figure,
    panel: Panel,
    normal: Array,
    points: tuple[Array, Array, Array],
    axes: Sequence[Lines],
    reach: float,
    mark: str,
    *,
    first: bool,
) -> None:
    a, b, r = points
    figure.step(
        f"Along the normal to the plane $u{mark}v{mark}$ make $oa{mark}'$ and $ob{mark}'$ equal to the "
        f"principal stresses. Parallels to the axes from these meet at $r{mark}$, and $or{mark}$ is the "
        f"stress on the plane: $ot{mark}$ normal and $t{mark}r{mark}$ shear."
        if first
        else f"In the same way find the stress $or{mark}$ on the plane whose normal is $oN{mark}$."
    )
    t = (r @ normal) * normal
    if first:
        trace = 0.55 * reach * square_to(normal)
        panel.lines(trace, -trace, "structure")
        panel.letter(trace, f"u{mark}", toward=trace)
        panel.letter(-trace, f"v{mark}", toward=-trace)
    panel.lines(min(float(b @ normal), 0) * normal, 1.1 * reach * normal, "thin", arrows=True)
    panel.letter(1.1 * reach * normal, f"N{mark}", toward=normal)
    panel.lines(a, r, "trial" if first else "guide", parallel_to=axes[1])
    panel.lines(b, r, "trial" if first else "guide", parallel_to=axes[0])
    panel.dots([a, b, t, r])
    panel.letter(r, f"r{mark}", toward=r + (r - t))
    for point, name in ((t, f"t{mark}"), (a, f"a{mark}'"), (b, f"b{mark}'")):
        panel.letter(point, name, toward=t - r, optional=not first)


def _draw_parallelogram(figure: Figure, panel: Panel, n: Array, r: Array) -> None:
    figure.step(
        "Or bisect $a'b'$ at $n$: then $on$ is the fluid part of the stress, $om$ the right shearing part, "
        "and $or$ the diagonal of their parallelogram."
    )
    m = r - n
    panel.lines([n, m, 0 * m], [r, r, m], "thin")
    panel.dots([n, m])
    panel.letter(n, "n", toward=-m)
    panel.letter(m, "m", toward=m - n)
