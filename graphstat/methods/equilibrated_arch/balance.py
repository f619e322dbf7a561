"""What the wall and the level road share: the intrados, the force polygon, and the reading of stations."""

from collections.abc import Callable

import numpy as np

from graphstat.figure import Figure, Panel, View
from graphstat.figure.marks import Curve
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import draw_load_line, load_line
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, unit, xy
from graphstat.methods.construction import force_scale
from graphstat.methods.equilibrated_arch.results import WallStation
from graphstat.methods.parts.quadrature import gauss
from graphstat.problems.equilibrated_arch import EquilibratedArch, sizes_of

_STEEPEST, _MOST_DIVISIONS = 3.0, 64
_PLACES, _SHARES = gauss(32)


def draw_data(panel: Panel, arch: EquilibratedArch) -> None:
    """The span AB, and the points V and W of the intrados and the top of the wall at the crown."""
    span, rise, depth = sizes_of(arch)
    a, b = panel.point((0, 0), "A", toward=(-1, -1)), panel.point((span, 0), "B", toward=(1, -1))
    v, w = (
        panel.point((span / 2, rise), "V", toward=(0.6, -1)),
        panel.point((span / 2, rise + depth), "W", toward=UP),
    )
    panel.lines([a, v], [b, w], "thin")
    panel.dimension([a, b])
    panel.dimension([(span / 2, 0), v, w], RIGHT if arch.shape == "catenary" else (-1, 0), clear_of=[a, b])
    panel.handle("span", b, level=True)
    for index, station in enumerate(arch.stations or ()):
        panel.handle(f"stations.{index}", (station, 0.0), level=True)


def division_marks(arch: EquilibratedArch) -> Array:
    """The verticals at which tangents are drawn."""
    return np.linspace(0, sizes_of(arch)[0], min(max(arch.divisions, 4), _MOST_DIVISIONS) + 1)


def find_thrust(
    figure: Figure,
    arch: EquilibratedArch,
    intrados: Curve,
    points: Array,
    tangents: Array,
    depths: Callable[[Array], Array],
) -> float:
    """Weigh the wall between points of the curve, and find the pole from the tangents there."""
    elevation = intrados.panel
    slopes = np.abs(tangents[:, 1]) / np.maximum(tangents[:, 0], 1e-9 * np.abs(tangents[:, 1]))
    kept = slopes <= max(_STEEPEST, float(np.sort(slopes)[len(slopes) // 2])) * (1 + 1e-9)
    if not kept.all():
        figure.note("The steepest strips are left out of the force polygon.")
    points, runs = points[kept], unit(tangents[kept]) * 0.8 * (points[1, 0] - points[0, 0])
    x, widths = points[:, 0], np.diff(points[:, 0])
    areas = (
        depths((x[:-1, None] + widths[:, None] * _PLACES).ravel()).reshape(len(widths), -1) @ _SHARES * widths
    )

    figure.step(
        f"Mark {len(widths)} strips of the wall, each {figures(widths[0])} wide. Find their weights from "
        "their areas, and lay them off from $w$ to $w'$, beginning on the left. At the two ends the thrust "
        "follows the curve, so draw parallels to its tangents there from $w$ and $w'$. They meet at the pole "
        "$o$, whose distance $ov$ from the load line is the horizontal thrust."
    )
    forces = figure.panel(force_scale(arch), "Force polygon", beside=elevation)
    cuts = load_line(arch.unit_weight * arch.width * areas)
    pole = meet(cuts[0], runs[0], cuts[-1], runs[-1])
    elevation.lines(points, points + xy(0.0, depths(x)).clip(max=elevation.bounds()[1] - points), "guide")
    elevation.dots(points)
    draw_load_line(forces, cuts, pole)
    forces.point(cuts[0], "w", toward=UP)
    forces.point(cuts[-1], "w'", toward=DOWN)

    def draw_rays(which: slice | list[int]) -> None:
        touching = elevation.lines(
            points[which] - runs[which], points[which] + runs[which], "thin", tangent_to=intrados
        )
        forces.lines(pole, cuts[which], "ray", parallel_to=touching)

    draw_rays([0, -1])
    forces.point(pole, "o", toward=(-1, 0))
    thrust = forces.measure("thrust", pole, forces.point((0, pole[1]), "v", toward=RIGHT), along=RIGHT)
    figure.step(
        "Draw the other rays from $o$. Each is parallel to the tangent at the edge of its strip, which shows "
        "that the curve is its own line of thrust."
    )
    draw_rays(slice(1, -1))
    return thrust


def read_stations(view: View, points: Array, tops: Array) -> tuple[WallStation, ...]:
    """Measure from points of the intrados up to the top of the wall, which is NaN where it has none."""
    x, depths, bounded = points[:, 0], np.full(len(points), np.nan), np.flatnonzero(~np.isnan(tops))
    heights = view.measure_all(
        [f"stations.{index}.y" for index in range(len(x))], xy(x, 0.0), points, along=UP
    )
    paths = [f"stations.{index}.depth" for index in bounded]
    depths[bounded] = view.measure_all(paths, points[bounded], xy(x, tops)[bounded], along=UP)
    return tuple(
        WallStation(at=at, y=y, depth=None if np.isnan(depth) else depth)
        for at, y, depth in zip(x.tolist(), heights.tolist(), depths.tolist(), strict=True)
    )
