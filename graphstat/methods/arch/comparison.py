"""One rib under one load, with no hinge, one, two and three (Howe, Ch. VI)."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure, Panel, Role, Scale, View
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import RIGHT, Array, norm, unit, xy
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.deflection import deflect
from graphstat.methods.arch.diagram import set_off_on_rib
from graphstat.methods.arch.elevation import (
    dimension_rib,
    draw_actions,
    draw_rib,
    misfit_in_words,
    x_as_given,
)
from graphstat.methods.arch.envelope import envelope_of, forced
from graphstat.methods.arch.influence import spread_by_one
from graphstat.methods.arch.rays import HEAD, TrueRays, true_rays
from graphstat.methods.arch.reading import extremes, greatest, sagging_down
from graphstat.methods.arch.results import Carried
from graphstat.methods.arch.thrust_line import thrust_line, traced_thrust
from graphstat.methods.construction import force_scale, length_scale
from graphstat.methods.parts.wording import amount, unit_of
from graphstat.problems.arch import Arch

_NAMES = ("No hinge", "One hinge", "Two hinges", "Three hinges")
_PENS: tuple[Role, ...] = ("force", "idle", "trial", "closing")
HEIGHT = 0.16
"""A rib much flatter than this part of its span has its ordinates stretched."""


def draw_comparison(
    figure: Figure, types: Sequence[Arch], drawn: Sequence[Balance], carried: Sequence[Carried]
) -> None:
    """Set the four types side by side, with what the construction found for each."""
    arch, strips, rays = types[0], drawn[0].shaped.rib.strips, [true_rays(one) for one in drawn]
    for sentence in misfit_in_words(arch, strips.span):
        figure.note(sentence)
    for role in _PENS:
        figure.key(role, "")

    chief = figure.panel(length_scale(arch), _NAMES[0])
    # Flat ribs stand in one column, and high ones in two.
    panels, column = [chief], 4 if np.ptp(strips.y) < 0.25 * strips.span else 2
    for count, name in enumerate(_NAMES[1:], start=1):
        panels.append(
            figure.panel(chief.x_scale, name, under=panels[-1] if count % column else None, rank="subject")
        )
    forces = figure.panel(force_scale(arch), "Force polygon", beside=chief)
    size = max(float(norm(one.pole)) for one in rays)
    most = max(float(np.abs(one.moments).max()) for one in drawn)
    for count, (panel, one) in enumerate(zip(panels, types, strict=True)):
        figure.step(
            f"{_NAMES[count]}: find the pole $o_{count}$ and the line of thrust on a sheet of their own, as "
            "for any one arch, and copy them here. Draw the reactions parallel to the outer rays."
        )
        top = _draw_type(panel, one, drawn[count], rays[count], most)
        if not count:
            draw_actions(panel, one, strips, top)
            dimension_rib(panel, one, strips)
            forces.curve(rays[0].load_line, "force")
            forces.dots(rays[0].foot)
            forces.point(HEAD, "w", toward=RIGHT)
            if weight := float(norm(rays[0].foot)):
                forces.words(0.8 * rays[0].foot, amount(weight, arch.units, force=1), toward=RIGHT)
        _draw_pole(forces, panel, drawn[count], rays[count], count, size)

    _draw_curves(figure, types, drawn)
    for count, name in enumerate(_NAMES):
        figure.tabulate(f"comparison.{count}.thrust", label=f"Thrust, {name.lower()}")
    for count, (name, found) in enumerate(zip(_NAMES, carried, strict=True)):
        if found.stations:
            n = greatest(np.array([station.moment for station in found.stations]))
            where = f"at {x_as_given(strips, found.stations[n].at)}, {name.lower()}"
            figure.tabulate(f"comparison.{count}.stations.{n}.moment", where)


def _draw_curves(figure: Figure, types: Sequence[Arch], drawn: Sequence[Balance]) -> None:
    arch, x, stack = types[0], drawn[0].shaped.rib.strips.x, list[Panel]()
    moment = unit_of(arch.units, force=1, length=1)

    def diagram(title: str, unit: str) -> View:
        head, scale = stack[0] if stack else None, Scale(title, unit, "note")
        stack.append(figure.panel(length_scale(arch), title, y_scale=scale, under=head, beside=head))
        return sagging_down(figure, stack[-1], x[-1])

    figure.note("Each curve is marked with its number of hinges. Sagging is positive.", convention=True)
    if drawn[0].loading.acts or drawn[0].misfit.acts:
        figure.step("Plot the four diagrams of bending moment on one base, to show what each hinge changes.")
        noise = 1e-9 * max(abs(one.pole_distance) for one in drawn) * x[-1]
        moments = [xy(x, one.moments * (np.abs(one.moments) > noise)) for one in drawn]
        _overlay(diagram("Moments", moment), moments)
    if arch.live:
        live = amount(arch.live.down, arch.units, force=1, length=-1)
        figure.step(f"Plot the greatest moments, of either sign, under a live load of {live} as well.")
        envelopes = [envelope_of(*pair) for pair in zip(types, drawn, strict=True)]
        worst = [xy(x[at], np.maximum(most, -least)) for at, most, least in envelopes]
        _overlay(diagram(f"Size of the greatest moments, with {live} live", moment), worst)
    figure.step(
        "Spread each arch by a unit, and plot its deflection. That is the influence line of its thrust."
    )
    spread = [forced(one.shaped, spread_by_one(one.shaped.rib)) for one in drawn]
    _overlay(diagram("Thrust of a unit weight", ""), [xy(x, deflect(one, x[-1]).sinking) for one in spread])


def _draw_type(panel: Panel, arch: Arch, drawn: Balance, rays: TrueRays, most: float) -> float:
    """The rib with its line of thrust, if that stays near. Returns the greatest height drawn."""
    shaped, strips, e = drawn.shaped, drawn.shaped.rib.strips, thrust_line(drawn)
    draw_rib(panel, arch, strips)
    if e is None:
        if (line := traced_thrust(drawn, rays)) is not None:
            panel.curve(line, "thrust")
            return max(float(line[:, 1].max()), float(strips.y.max()))
        if not drawn.unbent:
            set_off_on_rib(panel, drawn, 0.08 * strips.span, most)
            panel.words((strips.span / 2, strips.y[-1] / 2), "moments", toward=(0, 1), optional=True)
        return float(strips.y.max()) + 0.08 * strips.span
    if shaped.stretch > 1:
        panel.curve(shaped.outline, "polygon")
        panel.words((strips.span / 2, 0.0), f"ordinates × {figures(shaped.stretch)}", toward=(0, -1))
    e.draw(panel, None)
    e.hatch(panel)
    return max(float(e.heights.max()), float(shaped.d.max()))


def _draw_pole(forces: Panel, panel: Panel, drawn: Balance, rays: TrueRays, count: int, size: float) -> None:
    strips = drawn.shaped.rib.strips
    outer = forces.lines(rays.pole, [HEAD, rays.foot], "thin")
    forces.measure(f"comparison.{count}.thrust", rays.pole, (0.0, rays.pole[1]), along=RIGHT)
    forces.lines((0.0, 0.0), (0.0, rays.pole[1]), "guide")
    forces.point(rays.pole, f"o_{count}", toward=(-0.3, 1 if count % 2 else -1))
    for side, (reaction, springing) in enumerate(zip(rays.reactions, strips.points[[0, -1]], strict=True)):
        if norm(reaction) > 1e-7 * size:
            along = unit(reaction) * strips.span
            reaches = (0.04, 0.11) if along[1] < 0 else (-0.11, -0.04)
            tail, tip = (springing + reach * along for reach in reaches)
            panel.lines(tail, tip, "reaction", parallel_to=outer, partners=[side], arrows=True)


def _overlay(view: View, curves: Sequence[Array]) -> None:
    """Draw four curves on one base, and number each where it stands farthest from the rest."""
    x, every = curves[0][:, 0], np.vstack(curves)[:, 1]
    heights = np.array([np.interp(x, *curve.T) for curve in curves])
    for extreme in every[extremes(every)].tolist():
        view.lines((0.0, 0.0), (0.0, extreme), "thin")
        view.words((0.0, extreme), figures(extreme, 3), toward=(-1, 0))
    for count, (curve, pen) in enumerate(zip(curves, _PENS, strict=True)):
        view.curve(curve, pen)
        gaps = heights[count] - np.delete(heights, count, axis=0)
        place = greatest(np.abs(gaps).min(axis=0))
        away = np.sign(gaps[np.abs(gaps[:, place]).argmin(), place]) or 1.0
        view.words((x[place], heights[count, place]), str(count), toward=(0, away))
