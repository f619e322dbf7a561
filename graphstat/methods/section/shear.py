"""The distribution of shearing stress over the depth (Eddy II, Fig. 15)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, xy
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.wording import amount, unit_of
from graphstat.methods.section.board import Moments, draw_section, is_askew
from graphstat.methods.section.results import Level
from graphstat.problems.section import NO_WIDTH, Section, levels_of

Solids = Callable[[Array, Array], Array]

_STRIPS, _ROUNDS, _MOST_TRIED, _MOST_SHOWN = 128, 5, 64, 9


@dataclass(frozen=True, eq=False)
class _Layers:
    """Level strips under a unit shear. The arrays have a row for their feet and one for their tops.

    `heights` are the stress solids below each level, so reduced that height : width = stress : `distance`.
    """

    levels: Array
    widths: Array
    heights: Array
    distance: float
    stresses: Array


def find_shear(
    figure: Figure, problem: Section, region: Region, moments: Moments, solids: Solids
) -> tuple[float, tuple[Level, ...]]:
    """The greatest shearing stress, and that at each station."""
    shear, stations = problem.shear or 0.0, levels_of(problem)
    asked = np.array([level for _, level in stations]) - region.origin[1]
    layers = _closed_in(region.turned(), moments, solids, asked)
    side, strip = np.unravel_index(np.abs(layers.stresses).argmax(), layers.stresses.shape)
    peak = xy(shear * layers.stresses[side, strip], layers.levels[strip + side])
    numbers = np.searchsorted(layers.levels, asked)
    tips = xy(shear * np.append(layers.stresses[0], 0.0)[numbers], asked)

    # The section is drawn to such a size that its stresses stand well beside it, from x = 0.
    times = (abs(float(peak[0])) or 1.0) / (0.6 * region.size)
    stretch = np.array([1.0, times])
    scale = Scale("shearing stress", unit_of(problem.units, force=1, length=-2))
    panel = figure.panel(scale, "Distribution of the shear", size=1.7)
    figure.step(
        "For the shear, draw the section beside a base line. On $z_0z$ lay off its width $x$ at each level, "
        "and the stress solid $z$ that lies below that level, from the first polygon of the level strips."
    )
    _draw_beside(panel, region, times, min(float(peak[0]), 0.0))
    picked = [(0, n) for n in numbers[:_MOST_SHOWN] if 0 < n < len(layers.levels) - 1]
    _draw_ratios(figure, panel, layers, [(int(side), int(strip)), *picked], shear, times, region)
    figure.step(
        "Set off each intensity at its own level. The curve $yy$ through their ends shows how the shear is "
        "distributed, and leaps wherever the width does; the broken line is the mean."
    )
    _draw_curve(panel, layers, shear, times, shear / moments.area)
    if is_askew(moments.xy, moments.xx, moments.yy):
        figure.note("Under the shear, the beam is taken to be held from bending sideways.")
    figure.note(f"The shear is {amount(shear, problem.units, force=1)}.")
    panel.words(peak * stretch, figures(float(peak[0])), toward=(peak[0], 0))
    levels = []
    for n, ((at, _), tip) in enumerate(zip(stations, tips * stretch, strict=True)):
        stress = panel.measure(
            f"stations.{n}.shear_stress", (0, tip[1]), tip, along=RIGHT, shown=n < _MOST_SHOWN
        )
        if n < _MOST_SHOWN and 1e-6 < abs(stress / (peak[0] or 1)) < 0.999:
            panel.words(tip, figures(stress), toward=(stress, 0), optional=True)
        levels.append(Level(at=at, shear_stress=stress))
    greatest = panel.measure(
        "shear_stress_max", (0, peak[1] * times), peak * stretch, along=(peak[0] or 1, 0)
    )
    return greatest, tuple(levels)


def _closed_in(region: Region, moments: Moments, solids: Solids, asked: Array) -> _Layers:
    """Cut the turned region at every corner and station, then finer where the stress is greatest."""
    even = np.linspace(region.low[0], region.high[0], _STRIPS + 1)
    # However close two corners are, the stress may have a peak between them.
    breaks = region.breaks()
    between = np.linspace(breaks[:-1], breaks[1:], min(16, 1 + 4000 // len(breaks)), endpoint=False)
    layers = _layers(region, moments, solids, np.unique(np.concatenate([even, between.ravel(), asked])))
    for trial in range(_ROUNDS):
        sizes = np.abs(layers.stresses).max(axis=0)
        best = np.argsort(-sizes, kind="stable")[:_MOST_TRIED]
        best = best[sizes[best] >= sizes.max() * (1 - 0.05 / 30**trial)]
        finer = np.linspace(layers.levels[best], layers.levels[best + 1], 8, endpoint=False)
        layers = _layers(region, moments, solids, np.union1d(layers.levels, finer))
    return layers


def _layers(region: Region, moments: Moments, solids: Solids, levels: Array) -> _Layers:
    """By similar triangles the intensity is to a constant as the stress solid is to the width."""
    strips, widths = region.cut(levels), region.widths(levels)
    arms = strips.centres[:, 0] - moments.centroid[1]
    # The solids on the two sides of a level are equal. The nearer leaves no rounding to tell at a sharp tip.
    below, above = solids(arms, strips.areas), solids(-arms[::-1], strips.areas[::-1])[::-1]
    flows = np.where(levels <= moments.centroid[1], below, above) / moments.xx
    flows = np.stack([flows[:-1], flows[1:]])
    bears = widths > NO_WIDTH * region.size
    if (pinched := ~bears & (np.abs(flows) > 1e-4 * np.abs(flows).max())).any():
        level = levels[np.argwhere(pinched)[0].sum()] + region.origin[1]
        raise ProblemError(
            f"shear: the section has next to no width at y = {shown(float(level))}; widen it there"
        )
    distance = float(np.abs(flows).max() / widths.max())
    upright = distance / region.size
    rays = xy(distance, upright * np.where(bears, widths, region.size))
    stresses = -meet(xy(0.0, upright * flows / distance), rays, (0.0, 0.0), RIGHT)[..., 0] * bears
    return _Layers(levels, widths, flows / distance, distance, stresses)


def _draw_beside(panel: Panel, region: Region, times: float, left: float) -> None:
    shift = xy(left / times - 0.15 * region.size - region.high[0], 0.0)
    draw_section(
        panel, Region(tuple(ring + shift for ring in region.rings), region.origin), times=times, hatched=True
    )
    ends = times * xy(0.0, [region.low[1], region.high[1]])
    panel.lines(ends + xy(times * (region.middle[0] + shift[0]), 0.0), ends, "guide")
    panel.lines(ends[0], ends[1], "trial")


def _draw_ratios(
    figure: Figure,
    panel: Panel,
    layers: _Layers,
    picked: list[tuple[int, int]],
    shear: float,
    times: float,
    region: Region,
) -> None:
    """The similar triangles for the greatest stress and the stations, beneath the base line."""
    side, strip = np.transpose(picked)
    stresses, widths = layers.stresses[side, strip], layers.widths[side, strip]
    # Any pole distance will do, if the stress solids are reduced to suit; this one keeps the figure compact.
    distance = 0.55 * stresses[0]
    heights = layers.heights[side, strip] * layers.distance / distance
    clear = (np.abs(stresses / stresses[0] - 1) > 0.1) & (np.maximum(widths, heights) < 1.001 * heights[0])
    kept = np.concatenate([[0], np.flatnonzero(clear & (heights > 0))[:2]])
    side, strip, stresses, widths, heights = (
        a[kept] for a in (side, strip, shear * stresses, widths, heights)
    )
    tall = 0.4 * times * region.size / heights[0]
    origin = xy(0.0, times * (region.low[1] - 0.55 * region.size))
    pole, across, solids = (
        origin + xy(shear * distance, 0.0),
        origin + xy(0.0, tall * widths),
        origin + xy(0.0, tall * heights),
    )
    panel.lines(origin, origin + xy(0.0, 0.4 * times * region.size), "force")
    panel.dots([origin, across[0], solids[0]])
    panel.letter(origin, "z_0", toward=(-1, -1))
    panel.letter(across[0], "x", toward=(-1, 0))
    panel.letter(solids[0], "z", toward=(-1, 0))
    figure.step(
        "Take a pole $p$ to suit the shear and the second moment. Draw $zr$ parallel to $xp$: then $z_0r$, "
        "which grows with the stress solid and shrinks with the width, is the intensity at that level."
    )
    feet = origin + xy(stresses, 0.0)
    panel.lines(origin, feet[0], "thin")
    panel.lines(solids, feet, "trial", parallel_to=panel.lines(across, pole, "ray"))
    panel.lines(feet, xy(stresses, times * layers.levels[strip + side]), "guide")
    panel.dots([pole, *feet])
    panel.letter(pole, "p", toward=DOWN)
    panel.letter(feet[0], "r", toward=DOWN)


def _draw_curve(panel: Panel, layers: _Layers, shear: float, times: float, mean: float) -> None:
    curve = xy(shear * layers.stresses.T.ravel(), times * np.repeat(layers.levels, 2)[1:-1])
    panel.curve(curve, "polygon")
    panel.hatch(curve, angle=0)
    panel.lines((mean, curve[0, 1]), (mean, curve[-1, 1]), "closing")
    panel.letter(curve[0], "y", toward=(-1, -1))
    panel.letter(curve[-1], "y", toward=UP)
