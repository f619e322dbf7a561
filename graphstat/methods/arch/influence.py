"""Influence lines, and the loading fields that they mark out (Howe, Chs. II and VI).

Cut the rib and force it to misfit by a unit in the way that a thrust, a moment or a shear works. By the
reciprocal law, the curve into which it deflects is the influence line of that thrust, moment or shear.
"""

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, UP, Array, square_to, unit, xy
from graphstat.methods.arch.actions import Misfit, break_at
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.construction import Rows
from graphstat.methods.arch.deflection import Deflection, corners_of, deflect
from graphstat.methods.arch.elevation import draw_actions, draw_rib, letter_rib, misfit_in_words
from graphstat.methods.arch.envelope import draw_envelope, forced
from graphstat.methods.arch.fans import Fans
from graphstat.methods.arch.reading import greatest, read
from graphstat.methods.arch.results import Influence
from graphstat.methods.arch.rib import Rib
from graphstat.methods.construction import length_scale
from graphstat.methods.parts.wording import amount, row
from graphstat.problems.arch import Arch, influence_station, load_places
from graphstat.problems.span import stations_of

_DEPTH = 0.115
"""The depth of an influence line, as a part of the span."""


def spread_by_one(rib: Rib) -> Misfit:
    """The misfit whose deflection is the influence line of the thrust."""
    return break_at(rib.strips, 0, slip=(-rib.secant if rib.tied else -1.0, 0.0))


def draw_influence(figure: Figure, arch: Arch, drawn: Balance) -> tuple[tuple[Influence, ...], Rows]:
    """Draw the lines of the thrust, and of one station's moment and shear, and read them at the tenths."""
    rib, strips = drawn.shaped.rib, drawn.shaped.rib.strips
    station = strips.vertical(influence_station(arch, strips.span))
    elevation = _set_out(figure, arch, drawn, station)
    held = "Cut the tie and lengthen it" if rib.tied else "Move the abutments apart"
    lines = {
        "thrust": (spread_by_one(rib), f"{held} by a unit"),
        "moment": (
            break_at(strips, station, 1.0),
            "Cut the rib at $s$ and join it with a kink of unit angle",
        ),
        "shear": (
            break_at(strips, station, slip=-square_to(unit(strips.tangents[station]))),
            "Cut the rib at $s$ and slip it across by a unit",
        ),
    }
    places, fans, found, rows = load_places(strips.span), Fans(figure), {}, []
    tenths = [strips.vertical(x) for x in places]
    for primes, (name, (misfit, how)) in enumerate(lines.items()):
        pole, title = "q" + "'" * primes, name.title() + " at $s$" * (name != "thrust")
        figure.step(
            f"{how}, and hang the elastic weights of what follows from the pole ${pole}$. The rib's "
            f"deflection is the influence line of the {name}."
        )
        panel = figure.panel(elevation.x_scale, title, under=elevation)
        line = deflect(forced(drawn.shaped, misfit), -_DEPTH * strips.span)
        line.draw(panel, fans.add(line.polygon, pole)[0])
        elevation.project(strips.points[station], panel, (strips.x[station], 0.0))
        # A weight on the station has passed it, unless the station is the right end.
        heights = strips.beside(line.polygon.leaves[:, 1], line.polygon.arrives[:, 1])
        paths = [f"influence.{n}.{name}" for n in range(len(places))]
        found[name] = read(
            panel, paths, xy(strips.x[tenths], 0.0), xy(strips.x[tenths], heights[tenths]), -line.factor
        )
        _figure_peaks(panel, line)
        if name != "thrust":
            _draw_fields(figure, panel, line, name)
        for n in sorted({*greatest(np.maximum(found[name], 0)), *greatest(np.minimum(found[name], 0))} - {0}):
            label = f"{title}, unit weight at {figures(places[n])}"
            rows.append((label, paths[n]))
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


def _set_out(figure: Figure, arch: Arch, drawn: Balance, station: int) -> Panel:
    strips, panel = drawn.shaped.rib.strips, figure.panel(length_scale(arch))
    at = amount(float(strips.x[station]), arch.units, length=1)
    figure.step(f"Set out the rib $a$, and mark the station $s$ at $x$ = {at}.")
    figure.note(f"The station $s$ is at $x$ = {at}.")
    for sentence in misfit_in_words(arch, strips.span):
        figure.note(sentence)
    draw_rib(panel, arch, strips)
    draw_actions(panel, arch, strips, float(strips.y.max()))
    across = 0.02 * strips.span * square_to(unit(strips.tangents[station]))
    panel.lines(strips.points[station] - across, strips.points[station] + across, "polygon")
    panel.letter(strips.points[station] + across, "s", toward=across)
    letter_rib(panel, strips)
    return panel


def _figure_peaks(panel: Panel, line: Deflection) -> None:
    corners = corners_of(line.polygon.arrives[:, 0], line.polygon.arrives[:, 1], line.polygon.leaves[:, 1])
    for side in (UP, DOWN):
        x, height = corners[greatest(np.maximum(side[1] * corners[:, 1], 0.0))[0]]
        if side[1] * height > 1e-6 * corners[-1, 0]:
            panel.words((x, height), figures(-line.factor * height, 3), toward=side)


def _draw_fields(figure: Figure, panel: Panel, line: Deflection, name: str) -> None:
    """Hatch the fields of each sign, and mark the divides between them."""
    x, heights = corners_of(
        line.polygon.arrives[:, 0], line.polygon.arrives[:, 1], line.polygon.leaves[:, 1]
    ).T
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
    for divide in divides.tolist():
        panel.words((divide, 0.0), f"$x$ = {figures(divide, 3)}", toward=(1, 0.01), optional=True)


def _rows_of_loads(arch: Arch, drawn: Balance) -> Rows:
    """The results of the problem's own loads, which are the sums of loads times ordinates."""
    span = drawn.shaped.rib.strips.span
    at = f"stations.{stations_of(span, arch.stations).index(influence_station(arch, span))}"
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
