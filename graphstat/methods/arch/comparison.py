"""One rib under one load, with no hinge, one, two and three (Howe, Ch. VI)."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure, Panel, Role, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import RIGHT, Array, norm, square_to, unit, xy
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.construction import Rows, carry, lay_out
from graphstat.methods.arch.deflection import deflect
from graphstat.methods.arch.elevation import draw_actions, draw_rib, misfit_in_words, x_as_given
from graphstat.methods.arch.envelope import envelope_of, forced
from graphstat.methods.arch.influence import spread_by_one
from graphstat.methods.arch.rays import HEAD, TrueRays, true_rays
from graphstat.methods.arch.reading import greatest
from graphstat.methods.arch.results import Carried
from graphstat.methods.arch.strips import Strips
from graphstat.methods.arch.thrust_line import thrust_line, traced_thrust
from graphstat.methods.construction import force_scale, length_scale
from graphstat.methods.parts.wording import amount, row
from graphstat.problems.arch import Arch, four_types, rib_of

_NAMES = ("No hinge", "One hinge", "Two hinges", "Three hinges")
_PENS: tuple[Role, ...] = ("force", "idle", "trial", "closing")
_HEIGHT = 0.16
"""A rib much flatter than this part of its span has its ordinates stretched."""


def draw_comparison(figure: Figure, arch: Arch) -> tuple[tuple[Carried, ...], Rows]:
    """Make the construction for each type, and set the four side by side."""
    types = four_types(arch, rib_of(arch).span)
    drawn = [lay_out(one, height=_HEIGHT) for one in types]
    carried = tuple(carry(Figure(""), *pair)[0] for pair in zip(types, drawn, strict=True))
    strips, rays = drawn[0].shaped.rib.strips, [true_rays(one) for one in drawn]
    for sentence in misfit_in_words(arch, strips.span):
        figure.note(sentence)

    chief = figure.panel(length_scale(arch), _NAMES[0])
    panels = [chief, *(figure.panel(chief.x_scale, name, under=chief) for name in _NAMES[1:])]
    forces = figure.panel(force_scale(arch), "Force polygon", size=0.9)
    size = max(float(norm(one.pole)) for one in rays)
    most = max(float(np.abs(one.moments).max()) for one in drawn)
    for count, (panel, one) in enumerate(zip(panels, types, strict=True)):
        figure.step(
            f"{_NAMES[count]}: find the pole $o_{count}$ and the line of thrust by Prop. IV. The reactions "
            "are parallel to its outer rays."
        )
        top = _draw_type(panel, one, drawn[count], rays[count], most)
        if not count:
            draw_actions(panel, one, strips, top)
            forces.curve(rays[0].load_line, "force")
            forces.dots([HEAD, rays[0].foot])
            forces.letter((0.0, 0.0), "w", toward=RIGHT)
        _draw_pole(forces, panel, drawn[count], rays[count], count, size)

    _draw_curves(figure, types, drawn)
    return carried, _rows(arch, strips, carried)


def _draw_curves(figure: Figure, types: Sequence[Arch], drawn: Sequence[Balance]) -> None:
    arch, x = types[0], drawn[0].shaped.rib.strips.x
    figure.note("Each curve is marked with its number of hinges. Sagging is positive, and is drawn upward.")
    if drawn[0].loading.acts or drawn[0].misfit.acts:
        figure.step("Lay the four diagrams of bending moment one upon another.")
        noise = 1e-9 * max(abs(one.pole_distance) for one in drawn) * x[-1]
        moments = [xy(x, one.moments * (np.abs(one.moments) > noise)) for one in drawn]
        _overlay(figure, row("Moments", arch.units, force=1, length=1), moments)
    if arch.live:
        live = amount(arch.live.down, arch.units, force=1, length=-1)
        figure.step(f"Compare the greatest moments, of either sign, under a live load of {live} as well.")
        envelopes = [envelope_of(*pair) for pair in zip(types, drawn, strict=True)]
        worst = [xy(x[at], np.maximum(most, -least)) for at, most, least in envelopes]
        _overlay(figure, f"Greatest moments, with {live} live", worst)
    figure.step("Spread each arch by a unit. Its deflection is the influence line of its thrust.")
    spread = [forced(one.shaped, spread_by_one(one.shaped.rib)) for one in drawn]
    _overlay(figure, "Thrust of a unit weight", [xy(x, deflect(one, x[-1]).sinking) for one in spread])


def _draw_type(panel: Panel, arch: Arch, drawn: Balance, rays: TrueRays, most: float) -> float:
    """The rib with its line of thrust, if that stays near. Returns the greatest height drawn."""
    shaped, strips, e = drawn.shaped, drawn.shaped.rib.strips, thrust_line(drawn)
    draw_rib(panel, arch, strips)
    if e is None:
        if (line := traced_thrust(drawn, rays)) is not None:
            panel.curve(line, "result")
            return max(float(line[:, 1].max()), float(strips.y.max()))
        return _draw_moments_on_rib(panel, drawn, most)
    if shaped.stretch > 1:
        panel.curve(shaped.outline, "polygon")
        panel.words((strips.span / 2, 0.0), f"ordinates × {figures(shaped.stretch)}", toward=(0, -1))
    e.draw(panel, None)
    e.hatch(panel)
    return max(float(e.heights.max()), float(shaped.d.max()))


def _draw_moments_on_rib(panel: Panel, drawn: Balance, most: float) -> float:
    """Where there is no line of thrust to show, set off the moments square to the rib, sagging outward."""
    strips = drawn.shaped.rib.strips
    if drawn.unbent:
        return float(strips.y.max())
    line = (
        strips.points
        + square_to(unit(strips.tangents)) * (0.08 * strips.span * drawn.moments / most)[:, None]
    )
    panel.lines(strips.points, line, "thin")
    panel.curve(line, "trial")
    panel.words((strips.span / 2, strips.y[-1] / 2), "moments, sagging outward", toward=(0, 1), optional=True)
    return max(float(line[:, 1].max()), float(strips.y.max()))


def _draw_pole(forces: Panel, panel: Panel, drawn: Balance, rays: TrueRays, count: int, size: float) -> None:
    strips = drawn.shaped.rib.strips
    outer = forces.lines(rays.pole, [HEAD, rays.foot], "thin")
    forces.measure(f"comparison.{count}.thrust", rays.pole, (0.0, rays.pole[1]), along=RIGHT)
    forces.lines((0.0, 0.0), (0.0, rays.pole[1]), "guide")
    forces.dots(rays.pole)
    forces.letter(rays.pole, f"o_{count}", toward=(-0.3, 1 if count % 2 else -1))
    for side, (reaction, springing) in enumerate(zip(rays.reactions, strips.points[[0, -1]], strict=True)):
        if norm(reaction) > 1e-7 * size:
            along = unit(reaction) * strips.span
            reaches = (0.06, 0.14) if along[1] < 0 else (-0.14, -0.06)
            tail, tip = (springing + reach * along for reach in reaches)
            panel.lines(tail, tip, "polygon", parallel_to=outer, partners=[side], arrows=True)


def _overlay(figure: Figure, title: str, curves: Sequence[Array]) -> None:
    """Draw four curves on one base, and number each where it stands farthest from the rest."""
    panel, x = figure.panel(Scale("curves", shown="hidden"), title, size=1.2), curves[0][:, 0]
    extremes = [float(pick([0.0, *(pick(curve[:, 1]) for curve in curves)])) for pick in (np.min, np.max)]
    extremes = [extreme * (abs(extreme) > 1e-3 * (extremes[1] - extremes[0])) + 0.0 for extreme in extremes]
    stretch = 0.55 * x[-1] / (extremes[1] - extremes[0] or 1.0)
    curves = [curve * (1.0, stretch) for curve in curves]
    heights = np.array([np.interp(x, *curve.T) for curve in curves])
    panel.lines((0.0, 0.0), [(x[-1], 0.0), *xy(0.0, np.multiply(extremes, stretch))], "thin")
    for extreme in sorted({0.0, *extremes}):
        panel.words((0.0, extreme * stretch), figures(extreme, 3), toward=(-1, 0), optional=not extreme)
    for count, (curve, pen) in enumerate(zip(curves, _PENS, strict=True)):
        panel.curve(curve, pen)
        gaps = heights[count] - np.delete(heights, count, axis=0)
        place = greatest(np.abs(gaps).min(axis=0))[0]
        away = np.sign(gaps[np.abs(gaps[:, place]).argmin(), place]) or 1.0
        panel.words((x[place], heights[count, place]), str(count), toward=(0, away))


def _rows(arch: Arch, strips: Strips, carried: Sequence[Carried]) -> Rows:
    rows = [
        (row(f"Thrust, {name.lower()}", arch.units, force=1), f"comparison.{count}.thrust")
        for count, name in enumerate(_NAMES)
    ]
    for count, (name, one) in enumerate(zip(_NAMES, carried, strict=True)):
        for n in greatest(np.array([station.moment for station in one.stations])):
            label = f"Moment at {x_as_given(strips, one.stations[n].at)}, {name.lower()}"
            rows.append((label, f"comparison.{count}.stations.{n}.moment"))
    return rows
