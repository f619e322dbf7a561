"""The distribution of shearing stress over the depth (Eddy II, Fig. 15)."""

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures, round_near, rung, rung_below
from graphstat.geometry.arrays import DOWN, RIGHT, Array, meet, xy
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.wording import amount
from graphstat.methods.section.levels import MOST_DRAWN, Levels
from graphstat.methods.section.outline import per_length, stress_per_length
from graphstat.methods.section.results import Level
from graphstat.methods.section.strips import Moments, is_askew
from graphstat.problems.section import Section, levels_of


def find_shear(
    figure: Figure, problem: Section, panel: Panel, region: Region, moments: Moments, levels: Levels
) -> tuple[float, tuple[Level, ...]]:
    """The greatest shearing stress, and that at each station."""
    shear, drawn = problem.shear or 0.0, levels.drawn
    stresses = shear * levels.ratios / moments.xx
    peak = float(stresses[levels.peak])
    figure.note(f"The shear $V$ is {amount(shear, problem.units, force=1)}.", convention=True)
    per = stress_per_length(figure, problem, "Shearing stresses", peak, 0.6 * region.size)
    figure.note("A shearing stress is the mean across the width; flow along thin flanges is left out.")
    if is_askew(moments.xy, moments.xx, moments.yy):
        figure.note("Under the shear, the beam is taken to be held from bending sideways.")

    figure.step(
        "The shearing stress at any level is $VS$/$IB$, where $B$ is the width there, $S$ the first moment "
        "of the area below, and $I$ is $I_{xx}$. Draw a base beside the section, and mark on it the "
        "levels $j$ at which the stress is wanted. That of the greatest stress is found by trying many."
    )
    offset = float(region.high[0]) + 0.12 * region.size - min(peak / per, 0.0)
    view, feet, tips = panel.view((offset, 0)), xy(0.0, levels.y), xy(stresses / per, levels.y)
    base = view.lines(feet[0], feet[-1], "trial")
    ruled = [0, *drawn, -1]
    view.lines(xy(region.middle[0] - offset, levels.y[ruled]), feet[ruled], "guide", square_to=base)
    view.row(feet[drawn], "j", toward=(-np.sign(peak), 0.5))

    pencil = figure.panel(panel.x_scale, "First moment over width", beside=panel)
    lengths = _draw_ratios(figure, problem, pencil, region.size, moments, levels, per)
    leaps = bool((np.abs(np.diff(levels.widths)[1::2]) > 1e-6 * region.size).any())
    figure.step(
        "Set off each length $z_0r$ from the base at its own level, as $jq$. Other levels, taken in the same "
        "way, give the curve through the points $q$. "
        + "It leaps wherever the width does. " * leaps
        + "The broken line shows the mean stress, $V$ over the area."
    )
    tips[drawn, 0] = lengths.ends[:, 0]
    view.lines(feet[drawn], tips[drawn], "thin", equal_to=lengths)
    curve = np.vstack([feet[:1], tips, feet[-1:]])
    view.row(tips[drawn], "q", on=[view.curve(curve, "polygon")], toward=(peak, 0.6 * peak * np.sign(peak)))
    view.hatch(curve, angle=0)
    mean = xy(shear / moments.area / per, levels.y[[0, -1]])
    view.lines(mean[0], mean[1], "guide", parallel_to=base)
    view.words(mean[1], f"mean, {figures(shear / moments.area)}", toward=(np.sign(peak), 1))
    view.words(tips[levels.peak], figures(peak), toward=(peak, -0.3 * abs(peak)))

    asked, paths = levels.stations, [f"stations.{n}.shear_stress" for n in range(len(levels.stations))]
    found = (
        view.measure_all(paths, feet[asked], tips[asked], along=RIGHT, factor=per) if paths else np.empty(0)
    )
    for path in paths[MOST_DRAWN:]:
        figure.derive(path, "found in the same way, but not drawn")
    greatest = view.measure(
        "shear_stress_max", feet[levels.peak], tips[levels.peak], along=(np.sign(peak) or 1, 0), factor=per
    )
    stations = zip(levels_of(problem), found.tolist(), strict=True)
    return greatest, tuple(Level(at=at, shear_stress=stress) for (at, _), stress in stations)


def _draw_ratios(
    figure: Figure, problem: Section, panel: Panel, size: float, moments: Moments, levels: Levels, per: float
) -> Lines:
    """The similar triangles that divide each first moment by its width. Gives the lengths they cut off."""
    drawn, first, units = levels.drawn, moments.first, problem.units
    reduction = round_near(float(levels.moments[drawn].max()) / (0.7 * size))
    room = min(0.25 * size / levels.widths[levels.peak], 0.9 * size / levels.widths[drawn].max())
    times = rung(rung_below(max(room, 1.0)))
    heights, widths = xy(0.0, levels.moments[drawn] / reduction), xy(0.0, times * levels.widths[drawn])
    enlarged = f", enlarged {figures(times)} times," * (times > 1)
    figure.step(
        f"At each level, $S$ is {first.words}. From $z_0$ lay off these moments upward to the points $z$, at "
        f"{per_length(reduction, problem, length=3)}. On the same line lay off the "
        f"widths{enlarged} to the points $b$."
    )
    edges = np.abs(levels.y[drawn, None] - first.edges).argmin(axis=1)
    line = panel.lines(
        (0, 0), heights, "force", equal_to=first.lines, partners=edges, times=first.factor / reduction
    )
    panel.lines((0, 0), widths[widths[:, 1].argmax()], "force")
    side = -1.0 if (problem.shear or 0.0) < 0 else 1.0
    panel.point((0, 0), "z_0", toward=(-side, -1))
    panel.row(heights, "z", toward=(-side, 0))
    panel.row(widths, "b", toward=(-side, 0))

    distance = (problem.shear or 0.0) * reduction * times / moments.xx
    factor = "the scale of the moments" + " times the enlargement of the widths" * (times > 1)
    figure.step(
        f"Square to that line lay off the pole distance $z_0p$ = $V$ × {figures(reduction * times)} / $I$ = "
        f"{amount(distance, units, force=1, length=-2)}, to the scale of stress; the multiplier of $V$ is "
        f"{factor}. Join each $b$ to $p$, and draw a parallel from its $z$ to $r$ on the line $z_0p$. By "
        "similar triangles $z_0r$ is the stress at that level."
    )
    pole = xy(distance / per, 0.0)
    feet: Array = meet(heights, pole - widths, (0, 0), RIGHT)
    foot = panel.lines((0, 0), pole, "thin", square_to=line, partners=0)
    panel.point(pole, "p", toward=DOWN)
    panel.lines(heights, feet, "trial", parallel_to=panel.lines(widths, pole, "ray"))
    panel.row(feet, "r", on=[foot], toward=DOWN)
    return panel.lines((0, 0), feet, "thin")
