"""The whole construction for one arch: Prop. IV, then whatever else its keys ask for."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry import Point
from graphstat.geometry.arrays import Array, xy
from graphstat.methods.arch import trial
from graphstat.methods.arch.actions import loading_of, misfit_of
from graphstat.methods.arch.balance import Balance, Shaped, balance
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.deflection import deflect
from graphstat.methods.arch.envelope import draw_envelope
from graphstat.methods.arch.moments import draw_true_polygon, read_moments
from graphstat.methods.arch.ratio import find_ratio
from graphstat.methods.arch.reactions import find_reactions, resolve_rays
from graphstat.methods.arch.reading import greatest, read, write_beside
from graphstat.methods.arch.results import Carried, RibStation
from graphstat.methods.arch.rib import Rib
from graphstat.methods.arch.stress import draw_stresses
from graphstat.methods.arch.strips import divide_span
from graphstat.methods.arch.thrust_line import stays_near
from graphstat.methods.parts.wording import row
from graphstat.problems.arch import Arch, places_of_arch, rib_of
from graphstat.problems.span import stations_of

Rows = list[tuple[str, str]]

_STRETCHES = (1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0)
_D_HEIGHT, _LOW_HEIGHT, _C_DEPTH, _READ_DEPTH, _DEFLECTION_DEPTH = 0.3, 0.14, 0.2, 0.26, 0.07
"""As parts of the span."""
_LEAST_DIVISIONS = {"influence": 40, "reaction-locus": 40, "comparison": 24}
"""These plates show curves, each point of which needs a vertical."""


def lay_out(arch: Arch, *, height: float | None = None) -> Balance:
    """Make the construction, ready to be drawn, with d about `height` of the span high."""
    profile, count = rib_of(arch), max(arch.divisions, _LEAST_DIVISIONS.get(arch.plate, 1))
    strips = divide_span(profile, places_of_arch(arch, profile), np.linspace(0.0, profile.span, count + 1))
    rib, loading = Rib(arch, strips), loading_of(strips, arch.loads, anchored=arch.ends[1] == "roller")
    misfit, pole = misfit_of(strips, arch), Point(*arch.pole) if arch.pole else None
    room = 0.8 if loading.acts and (arch.EI or arch.live) else 1.0
    size = max(profile.span, 0.8 * float(np.ptp(strips.y)))

    def stretch_for(part: float) -> float:
        return round_near(max(part * profile.span / float(np.ptp(strips.offset)), 1.0), _STRETCHES)

    # Where the moments must be read on c, d need not be high, and c is the better for being deep.
    low = stretch_for(height or _LOW_HEIGHT) if rib.thrusts else 1.0
    if rib.thrusts and not loading.right.acts and (loading.acts or len(rib.hinges) < 3):
        for stretch in dict.fromkeys([stretch_for(height or _D_HEIGHT * room), low]):
            drawn = balance(Shaped(rib, stretch), loading, misfit, _C_DEPTH * room * size, pole)
            if stays_near(drawn):
                return drawn
    return balance(Shaped(rib, low), loading, misfit, _READ_DEPTH * room * size, pole)


def carry(figure: Figure, arch: Arch, drawn: Balance) -> tuple[Carried, Rows]:
    """Draw the construction on a figure, and read off its results."""
    board = Board(figure, arch, drawn)
    trial.set_out(board)
    if board.has_c:
        trial.draw_trial_polygon(board, trial.lay_off_loads(board))
        trial.close_trial_polygon(board)
    if board.rib.thrusts:
        k = trial.draw_rib_as_polygon(board)
        find_ratio(board, k)
        if board.e:
            draw_true_polygon(board, board.e, k)
    else:
        _let_spread(board)
    moments, couples = read_moments(board)
    thrust, reactions = find_reactions(board, couples)
    shear, axial, resolved = resolve_rays(board)

    columns = {"shear": shear, "axial": axial, "moment": moments}
    if arch.EI:
        columns["deflection"] = _deflections(board)
    if arch.live:
        columns["moment_max"], columns["moment_min"] = draw_envelope(figure, board.elevation, arch, drawn)
    if arch.section:
        columns["stress_top"], columns["stress_bottom"] = draw_stresses(board, arch.section, axial, moments)
    places = stations_of(board.strips.span, arch.stations)
    stations = tuple(
        RibStation(at=x, **dict(zip(columns, values, strict=True)))
        for x, *values in zip(places, *(column.tolist() for column in columns.values()), strict=True)
    )
    return Carried(thrust=thrust, reactions=reactions, stations=stations), _rows(board, columns, resolved)


def _let_spread(board: Board) -> None:
    board.figure.note("The roller lets the span spread, so there is no thrust: the rib is a curved beam.")
    if board.idle:
        board.figure.step("A thrust would push the roller along its bed, and there is no tie to hold it.")
        end = board.strips.points[-1 if board.arch.ends[1] == "roller" else 0]
        reach, below = xy(0.06 * board.strips.span, 0.0), xy(0.0, 0.05 * board.strips.span)
        level = board.elevation.lines(end - reach, end + reach, "thin")
        board.elevation.lines(
            end - below, end - below + [reach, -reach], parallel_to=level, partners=0, arrows=True
        )


def _deflections(board: Board) -> Array:
    figure, strips, stations = board.figure, board.strips, board.letters.stations
    deflection = deflect(board.drawn, _DEFLECTION_DEPTH * strips.span)
    if deflection.bend and not board.drawn.unbent:
        figure.step(
            "The moments and strains in the rib would change its span by the spread $gg'$ of two upright "
            "girders. The middle hinge turns to prevent it: by that spread over its height $kd$."
        )
        board.girders.draw(deflection.bend, "g")
    hinges = " Let each hinge add the weight that closes the polygon." * bool(board.rib.hinges)
    figure.step(
        f"Hang from the pole $q''$ the elastic weights of the rib's true moments and strains.{hinges} "
        "The depth of the polygon below its closing line is the deflection."
    )
    panel, heights = figure.panel(board.elevation.x_scale, under=board.elevation), deflection.heights
    times = figures(1 / deflection.factor)
    deflection.draw(panel, board.fans.add(deflection.polygon, "q''")[0] if heights.any() else None)
    words = "Deflections, true to scale" if times == "1" else f"Deflections × {times}"
    write_beside(panel, strips.x, heights, words if heights.any() else "No deflection")
    paths, x = [f"stations.{n}.deflection" for n in range(len(stations))], strips.x[stations]
    return read(panel, paths, xy(x, heights[stations]), xy(x, 0.0), deflection.factor)


def _rows(board: Board, columns: dict[str, Array], resolved: list[int]) -> Rows:
    units, stretch, stations = board.arch.units, board.shaped.stretch, board.letters.stations
    thrust = "Tension of the tie" if board.rib.tied else "Thrust"
    if board.e and not board.rib.tied and abs(board.shaped.k.slope) < 1e-9:
        thrust += f", {figures(stretch)} $ov$" if stretch > 1 else ", $ov$"
    rows = [(row(thrust, units, force=1), "thrust")]
    # A flat rib with no hinge fills the sheet, and only a short table will go beneath it.
    short = bool(board.e) and board.reactions is not board.forces and not board.rib.hinges
    if board.has_c:
        rows += [("Upward part of $R$", "reactions.0.up"), ("Upward part of $R'$", "reactions.1.up")][
            : 2 - short
        ]

    def add(column: str, numbers: Sequence[int], label: str, force: int = 0, length: int = 0) -> None:
        for n in numbers:
            words = f"{label} at {board.letters.place(stations[n])}"
            named = row(words, units, force=force, length=length) if n == numbers[0] else words
            rows.append((named, f"stations.{n}.{column}"))

    if not short:
        sheared = [resolved[n] for n in greatest(columns["shear"][resolved])]
        add("axial", sheared, "Axial force")
        add("shear", sheared, "Shear")
    free = np.isin(stations, board.rib.hinges)
    sizes = np.where(free, 0.0, 1.0 if board.drawn.unbent else columns["moment"])
    bent = greatest(sizes, 1 if board.drawn.unbent else 3 if len(columns) <= 4 else 2)
    add("moment", [n for n in bent if not free[n]], "Moment", 1, 1)
    if "moment_max" in columns:
        add("moment_max", greatest(columns["moment_max"].clip(min=0)), "Greatest moment")
        add("moment_min", greatest(columns["moment_min"].clip(max=0)), "Least moment")
    if "deflection" in columns:
        add("deflection", greatest(columns["deflection"]), "Deflection", 0, 1)
    if "stress_top" in columns:
        worst = greatest(np.maximum(np.abs(columns["stress_top"]), np.abs(columns["stress_bottom"])))
        add("stress_top", worst, "Stress on top", 1, -2)
        add("stress_bottom", worst, "Stress beneath")
    return rows
