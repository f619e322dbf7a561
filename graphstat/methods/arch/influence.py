"""Influence lines, and the loading fields that they mark out (Howe, Chs. II and VI).

Cut the rib and force it to misfit by a unit in the way that a thrust, a moment or a shear works. By the
reciprocal law, the curve into which it deflects is the influence line of that thrust, moment or shear.
"""

import numpy as np

from graphstat.figure import Figure, Panel, Role
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import UP, Array, square_to, unit, xy
from graphstat.methods.arch.actions import Misfit, break_at
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.deflection import Deflection, deflect
from graphstat.methods.arch.elevation import (
    dimension_rib,
    draw_actions,
    draw_rib,
    letter_rib,
    x_as_given,
)
from graphstat.methods.arch.envelope import draw_envelope, forced
from graphstat.methods.arch.given import given_in_words
from graphstat.methods.arch.reading import extremes, greatest, write_peaks
from graphstat.methods.arch.results import Influence
from graphstat.methods.arch.rib import Rib
from graphstat.methods.construction import length_scale
from graphstat.problems.arch import Arch, influence_stations, load_places
from graphstat.problems.span import stations_of

_DEPTH = 0.13
"""The depth of an influence line, as a part of the span."""
_PENS: tuple[Role, ...] = ("trial", "idle")


def spread_by_one(rib: Rib) -> Misfit:
    """The misfit whose deflection is the influence line of the thrust."""
    return break_at(rib.strips, 0, slip=(-rib.secant if rib.tied else -1.0, 0.0))


def draw_influence(figure: Figure, arch: Arch, drawn: Balance) -> tuple[Influence, ...]:
    """Draw the lines of the thrust and of a few stations, and read those of the first at the tenths."""
    rib, strips = drawn.shaped.rib, drawn.shaped.rib.strips
    stations = list(dict.fromkeys(map(strips.vertical, influence_stations(arch, strips.span))))
    elevation = _set_out(figure, arch, drawn, stations)
    held = "Cut the tie and lengthen it" if rib.tied else "Move the abutments apart"
    cuts = {
        "thrust": ([spread_by_one(rib)], f"{held} by a unit"),
        "moment": (
            [break_at(strips, station, 1.0) for station in stations],
            "Cut the rib at $s$ and join it with a kink of unit angle",
        ),
        "shear": (
            [break_at(strips, n, slip=-square_to(unit(strips.tangents[n]))) for n in stations],
            "Cut the rib at $s$ and slip it across by a unit",
        ),
    }
    places, found = load_places(strips.span), {}
    tenths = [strips.vertical(x) for x in places]
    for primes, (name, (misfits, how)) in enumerate(cuts.items()):
        pole, title = "q" + "'" * primes, name.title() + " at $s$" * (name != "thrust")
        line, *others = _to_one_scale([forced(drawn.shaped, misfit) for misfit in misfits])
        figure.step(
            f"{how}, and find the moments that this causes as for a change of temperature. Hang their "
            f"elastic weights and any kink from the pole ${pole}$, at the distance {figures(line.factor)}. "
            f"By the reciprocal law, this deflection is the influence line of the {name}."
        )
        heading = f"{name.title() if len(stations) > 1 else title}, {line.magnified}"
        panel = figure.panel(elevation.x_scale, heading, under=elevation)
        line.draw(figure, panel, pole, f"Weights for the {name}")
        elevation.project(strips.points[stations], panel, xy(strips.x[stations], 0.0))
        paths, tips = (
            [f"influence.{n}.{name}" for n in range(len(places))],
            xy(strips.x, line.heights)[tenths],
        )
        found[name] = panel.measure_all(paths, tips * (1, 0), tips, along=UP, factor=-line.factor)
        if line.corners[:, 1].any():
            write_peaks(panel, line.corners, -line.factor)
        if name != "thrust":
            _draw_fields(figure, panel, line, name)
            _draw_others(figure, panel, line, others, name)
        for n in extremes(found[name], 1e-9 * line.factor * strips.span) or [len(places) // 2]:
            figure.tabulate(paths[n], label=f"{title} (weight at {x_as_given(strips, places[n])})")
    figure.note(
        "An ordinate shows what a unit weight on its vertical causes. Positive values are drawn downward, so "
        "that a moment is on the stretched side.",
        convention=True,
    )
    if arch.live:
        draw_envelope(figure, elevation, arch, drawn)
    _tabulate_loads(figure, arch, drawn)
    ordinates = zip(places, *(column.tolist() for column in found.values()), strict=True)
    return tuple(Influence(at=x, thrust=h, moment=m, shear=s) for x, h, m, s in ordinates)


def _set_out(figure: Figure, arch: Arch, drawn: Balance, stations: list[int]) -> Panel:
    strips, panel = drawn.shaped.rib.strips, figure.panel(length_scale(arch))
    names = ["s" + "'" * number for number in range(len(stations))]
    at = ", ".join(
        f"${name}$ at $x$ = {x_as_given(strips, x)}"
        for name, x in zip(names, strips.x[stations].tolist(), strict=True)
    )
    figure.step(f"Set out the rib $a$, and mark {at}.")
    figure.note(f"Stations: {at}; the lines of $s$ are hatched." if len(stations) > 1 else f"Station {at}.")
    for sentence in given_in_words(arch, strips, elastic=drawn.shaped.f is not None):
        figure.note(sentence)
    draw_rib(panel, arch, strips)
    dimension_rib(panel, arch, strips)
    figure.key("idle", "")
    figure.key("force", "Load line")
    figure.key("polygon", "Influence line")
    draw_actions(panel, arch, strips, float(strips.y.max()))
    for name, station in zip(names, stations, strict=True):
        across = 0.02 * strips.span * square_to(unit(strips.tangents[station]))
        panel.lines(strips.points[station] - across, strips.points[station] + across, "polygon")
        panel.letter(strips.points[station] + across, name, toward=across)
    letter_rib(panel, strips)
    return panel


def _to_one_scale(broken: list[Balance]) -> list[Deflection]:
    """The deflections, of which the first is drawn to a scale that leaves room for the rest."""
    depth = _DEPTH * broken[0].shaped.rib.strips.span
    lines = [deflect(one, depth) for one in broken]
    if len(lines) > 1:
        sizes = [line.factor * line.corners[:, 1] for line in lines]
        if sizes[0].any():
            part = float(np.ptp(sizes[0]) / np.ptp(np.concatenate(sizes)))
            lines[0] = deflect(broken[0], 1.25 * part * depth)
    return lines


def _draw_others(
    figure: Figure, panel: Panel, first: Deflection, others: list[Deflection], name: str
) -> None:
    """Rule the lines of the other stations, and figure each where it is farthest out."""
    if not others:
        return
    figure.step(f"Find the line of the {name} at each other station in the same way, and to the same scale.")
    factor = first.factor if first.corners[:, 1].any() else min(line.factor for line in others)
    for number, (line, pen) in enumerate(zip(others, _PENS, strict=False), start=1):
        if line.corners[:, 1].any():
            corners, letter = line.corners * (1.0, line.factor / factor), "s" + "'" * number
            x, height = corners[greatest(corners[:, 1])]
            panel.curve(corners, pen)
            panel.words((x, height), f"${letter}$: {figures(-factor * height, 3)}", toward=(0, height))


def _draw_fields(figure: Figure, panel: Panel, line: Deflection, name: str) -> None:
    """Hatch the fields of each sign, and mark the divides between them."""
    x, heights = line.corners.T
    heights = np.where(np.abs(heights) > 1e-9 * x[-1], heights, 0.0)
    if not heights.any():
        panel.words((x[-1] / 2, 0.0), f"No weight causes any {name} here", toward=UP)
        return
    figure.step(
        f"The line crosses its base at the divides of the loading fields. Load the fields marked + for the "
        f"greatest {name} at $s$, and those marked − for the least."
    )
    figure.note("Loads on the fields marked + give the greatest value, and on those marked − the least.")
    panel.hatch(np.vstack([(0.0, 0.0), xy(x, heights), (x[-1], 0.0)]), angle=90)
    signed = np.flatnonzero(heights)
    turns = np.flatnonzero(np.diff(np.sign(heights[signed])))
    before = signed[turns]
    divides = x[before] + (x[before + 1] - x[before]) * heights[before] / (
        heights[before] - heights[before + 1]
    )
    panel.dots(xy(divides, 0.0))
    edges: Array = np.concatenate([[x[max(signed[0] - 1, 0)]], divides, [x[min(signed[-1] + 1, len(x) - 1)]]])
    for start, end, sign in zip(
        edges[:-1], edges[1:], np.sign(heights[signed[np.append(turns, -1)]]), strict=True
    ):
        panel.words(((start + end) / 2, 0.0), "+" if sign < 0 else "−", toward=(0, -sign), optional=True)
    for divide in divides[x[before + 1] > x[before]].tolist():
        panel.words(
            (divide, 0.0), f"$x$ = {x_as_given(line.strips, divide, 3)}", toward=(1, 0.01), optional=True
        )


def _tabulate_loads(figure: Figure, arch: Arch, drawn: Balance) -> None:
    """The results of the problem's own loads."""
    span = drawn.shaped.rib.strips.span
    at = f"stations.{stations_of(span, arch.stations).index(influence_stations(arch, span)[0])}"
    if drawn.loading.acts or drawn.misfit.acts:
        figure.tabulate("thrust", label="Thrust as loaded")
        figure.tabulate(f"{at}.moment", "at $s$ as loaded")
        figure.tabulate(f"{at}.shear", "at $s$ as loaded")
    if arch.live:
        figure.tabulate(f"{at}.moment_max", "at $s$")
        figure.tabulate(f"{at}.moment_min", "at $s$")
