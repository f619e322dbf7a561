"""What the wall and the level road share: the force polygon, and the reading of stations."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, unit, xy
from graphstat.methods.construction import force_scale
from graphstat.methods.equilibrated_arch.results import WallStation
from graphstat.methods.parts.wording import amount, row
from graphstat.problems.equilibrated_arch import EquilibratedArch

_STEEPEST, _MOST_DIVISIONS, _MOST_SHOWN = 3.0, 64, 7


def division_marks(arch: EquilibratedArch, span: float) -> Array:
    """The verticals at which tangents are drawn."""
    return np.linspace(0, span, min(max(arch.divisions, 4), _MOST_DIVISIONS) + 1)


def draw_pencil(
    figure: Figure,
    elevation: Panel,
    arch: EquilibratedArch,
    points: Array,
    tangents: Array,
    thrust: float,
    rule: str,
) -> float:
    """Rays parallel to the tangents at points of the curve. The pole distance is the thrust."""
    figure.step(
        f"Lay off the thrust $ov$, {rule}. Rays from $o$ parallel to the tangents cut from the load line the "
        "weights of the wall between their points: so the curve is its own line of thrust."
    )
    figure.note(f"The wall weighs {amount(arch.unit_weight, arch.units, force=1, length=-3)}.")
    for index, station in enumerate(arch.stations or ()):
        elevation.handle(f"stations.{index}", (station, 0.0), level=True)
    forces, pole = figure.panel(force_scale(arch), "Force polygon"), (-thrust, 0.0)
    slopes = np.abs(tangents[:, 1]) / np.maximum(tangents[:, 0], 1e-9)
    kept = slopes <= max(_STEEPEST, float(np.sort(slopes)[len(slopes) // 2])) * (1 + 1e-9)
    if not kept.all():
        figure.note("The steepest rays are left out of the force polygon.")
    runs = unit(tangents[kept]) * 0.4 * (points[1, 0] - points[0, 0])
    touching = elevation.lines(points[kept] - runs, points[kept] + runs, "thin")
    elevation.dots(points[kept])
    cuts = meet(pole, runs, (0, 0), UP)
    forces.lines(pole, cuts, "ray", parallel_to=touching)
    forces.lines(cuts[0], cuts[-1], "force")
    forces.dots(cuts)
    forces.dots(pole)
    for at, name, toward in (
        (pole, "o", (-1, 0)),
        ((0, 0), "v", RIGHT),
        (cuts[0], "w", UP),
        (cuts[-1], "w'", DOWN),
    ):
        forces.letter(at, name, toward=toward)
    return forces.measure("thrust", pole, (0, 0), along=RIGHT)


def read_stations(
    panel: Panel, points: Array, tops: Array, ceiling: float, *, shown: bool = True
) -> tuple[WallStation, ...]:
    """Measure from points of the intrados up to the top of the wall, which is NaN where it has none."""
    stations = []
    for index, ((x, y), top) in enumerate(zip(points.tolist(), tops.tolist(), strict=True)):
        height, depth = panel.measure(f"stations.{index}.y", (x, 0), (x, y), along=UP, shown=False), None
        if not np.isnan(top):
            drawn = shown and top <= ceiling and len(points) <= 25
            depth = panel.measure(f"stations.{index}.depth", (x, y), (x, top), along=UP, shown=drawn)
        stations.append(WallStation(at=x, y=height, depth=depth))
    return tuple(stations)


def station_rows(arch: EquilibratedArch, stations: Sequence[WallStation]) -> list[tuple[str, str]]:
    """The thrust, and the first few depths."""
    depths = [
        (row(f"Depth at $x$ = {figures(station.at)}", arch.units, length=1), f"stations.{index}.depth")
        for index, station in enumerate(stations)
        if station.depth is not None
    ]
    return [(row("Thrust $ov$", arch.units, force=1), "thrust"), *depths[:_MOST_SHOWN]]


def draw_intrados(panel: Panel, curve: Array) -> None:
    """The curve AVB on its span."""
    panel.curve(curve, "structure")
    panel.lines(curve[0], curve[-1], "thin")
    panel.handle("span", curve[-1], level=True)
    crown = xy(curve[-1, 0] / 2, curve[:, 1].max())
    for at, name, toward in ((curve[0], "A", (-1, -1)), (curve[-1], "B", (1, -1)), (crown, "V", (0.6, -1))):
        panel.letter(at, name, toward=toward)
