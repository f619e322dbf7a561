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
from graphstat.methods.arch.construction import Rows
from graphstat.methods.arch.deflection import Deflection, deflect
from graphstat.methods.arch.elevation import draw_actions, draw_rib, letter_rib, misfit_in_words, x_as_given
from graphstat.methods.arch.envelope import draw_envelope, forced
from graphstat.methods.arch.fans import Fans
from graphstat.methods.arch.reading import greatest, read, write_peaks
from graphstat.methods.arch.results import Influence
from graphstat.methods.arch.rib import Rib
from graphstat.methods.construction import length_scale
from graphstat.methods.parts.wording import amount, row
from graphstat.problems.arch import Arch, influence_stations, load_places
from graphstat.problems.span import stations_of

_DEPTH = 0.115
"""The depth of an influence line, as a part of the span."""
_PENS: tuple[Role, ...] = ("trial", "idle")


def spread_by_one(rib: Rib) -> Misfit:
    """The misfit whose deflection is the influence line of the thrust."""
    return break_at(rib.strips, 0, slip=(-rib.secant if rib.tied else -1.0, 0.0))


def draw_influence(figure: Figure, arch: Arch, drawn: Balance) -> tuple[tuple[Influence, ...], Rows]:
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
    places, fans, found, rows = load_places(strips.span), Fans(figure, 0.8), {}, []
    tenths = [strips.vertical(x) for x in places]
    for primes, (name, (misfits, how)) in enumerate(cuts.items()):
        pole, title = "q" + "'" * primes, name.title() + " at $s$" * (name != "thrust")
        figure.step(
            f"{how}, and hang the elastic weights of what follows from the pole ${pole}$. The rib's "
            f"deflection is the influence line of the {name}."
        )
        panel = figure.panel(elevation.x_scale, name.title() if len(stations) > 1 else title, under=elevation)
        line, *others = _to_one_scale([forced(drawn.shaped, misfit) for misfit in misfits])
        line.draw(panel, fans.add(line.polygon, pole)[0])
        elevation.project(strips.points[stations], panel, xy(strips.x[stations], 0.0))
        paths, x = [f"influence.{n}.{name}" for n in range(len(places))], strips.x[tenths]
        found[name] = read(panel, paths, xy(x, 0.0), xy(x, line.heights[tenths]), -line.factor)
        write_peaks(panel, line.corners, -line.factor)
        if name != "thrust":
            _draw_fields(figure, panel, line, name)
            _draw_others(figure, panel, line, others, name)
        for n in sorted({*greatest(np.maximum(found[name], 0)), *greatest(np.minimum(found[name], 0))}):
            if (
                abs(found[name][n])
                > 0.01 * np.abs(found[name]).max()
                > 1e-11 * abs(line.factor) * strips.span
            ):
                rows.append((f"{title}, unit weight at {x_as_given(strips, places[n])}", paths[n]))
    unit_length = amount(1, arch.units, length=1).removeprefix("1").strip()
    figure.note(
        "An ordinate shows what a unit weight on its vertical causes"
        + (f"; those of the moment are in {unit_length}." if unit_length else ".")
        + " Sagging is positive, and is drawn upward."
    )
    if arch.live:
        draw_envelope(figure, elevation, arch, drawn, "Envelope")
    ordinates = zip(places, *(column.tolist() for column in found.values()), strict=True)
    influence = tuple(Influence(at=x, thrust=h, moment=m, shear=s) for x, h, m, s in ordinates)
    return influence, rows + _rows_of_loads(arch, drawn)


def _set_out(figure: Figure, arch: Arch, drawn: Balance, stations: list[int]) -> Panel:
    strips, panel = drawn.shaped.rib.strips, figure.panel(length_scale(arch))
    names = ["s" + "'" * number for number in range(len(stations))]
    at = ", ".join(
        f"${name}$ at $x$ = {x_as_given(strips, x)}"
        for name, x in zip(names, strips.x[stations].tolist(), strict=True)
    )
    figure.step(f"Set out the rib $a$, and mark {at}.")
    figure.note(f"Stations: {at}; the lines of $s$ are hatched." if len(stations) > 1 else f"Station {at}.")
    for sentence in misfit_in_words(arch, strips.span):
        figure.note(sentence)
    draw_rib(panel, arch, strips)
    draw_actions(panel, arch, strips, float(strips.y.max()))
    for name, station in zip(names, stations, strict=True):
        across = 0.02 * strips.span * square_to(unit(strips.tangents[station]))
        panel.lines(strips.points[station] - across, strips.points[station] + across, "polygon")
        panel.letter(strips.points[station] + across, name, toward=across)
    letter_rib(panel, strips)
    return panel


def _to_one_scale(broken: list[Balance]) -> list[Deflection]:
    """The deflections, of which the first is drawn to a scale that leaves room for the rest."""
    depth = -_DEPTH * broken[0].shaped.rib.strips.span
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
            x, height = corners[greatest(corners[:, 1])[0]]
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
        panel.words(((start + end) / 2, 0.0), "+" if sign > 0 else "−", toward=(0, -sign), optional=True)
    for divide in divides[x[before + 1] > x[before]].tolist():
        panel.words(
            (divide, 0.0), f"$x$ = {x_as_given(line.strips, divide, 3)}", toward=(1, 0.01), optional=True
        )


def _rows_of_loads(arch: Arch, drawn: Balance) -> Rows:
    """The results of the problem's own loads, which are the sums of loads times ordinates."""
    span = drawn.shaped.rib.strips.span
    at = f"stations.{stations_of(span, arch.stations).index(influence_stations(arch, span)[0])}"
    rows = []
    if drawn.loading.acts or drawn.misfit.acts:
        rows += [
            (row("Thrust as loaded", arch.units, force=1), "thrust"),
            (row("Moment at $s$ as loaded", arch.units, force=1, length=1), f"{at}.moment"),
            (row("Shear at $s$ as loaded", arch.units, force=1), f"{at}.shear"),
        ]
    if arch.live:
        rows += [("Greatest moment at $s$", f"{at}.moment_max"), ("Least moment at $s$", f"{at}.moment_min")]
    return rows
