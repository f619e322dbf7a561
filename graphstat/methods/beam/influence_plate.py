"""The plate of a girder's influence lines."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import UP, Indices, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.diagrams import cleaned, plot, ratios, strip, write_moments
from graphstat.methods.beam.elevation import draw_girder
from graphstat.methods.beam.influence import influence_lines
from graphstat.methods.beam.moving import Envelope, note_moving_loads, read_envelope
from graphstat.methods.beam.placing import draw_kinked, place_moving_loads
from graphstat.methods.beam.profile import Profile
from graphstat.methods.beam.results import BeamInfluence
from graphstat.problems.beam import unit_places

_MOST_LINES = 3


def draw_influence_lines(
    board: Board, moments: Profile, envelope: Envelope | None
) -> tuple[BeamInfluence, ...]:
    """The lines of the first few stations, that of the first hatched, over the diagram of `moments`."""
    girder = board.girder
    draw_girder(board)
    sections = np.array(list(dict.fromkeys(board.stations[:_MOST_LINES].tolist())))
    lines = influence_lines(girder, *girder.beside(sections))
    of_moment, of_shear = ([Profile(girder.x, terms) for terms in part] for part in lines.terms)
    of_moment = [cleaned(line, 1e3 * girder.length) for line in of_moment]
    _draw_reactions(board)
    board.figure.step(
        "Slide the beam apart at a section by a unit, without a kink. Its shape is the influence line of "
        "the shear."
    )
    shear_panel = ratios(board, "Influence on shear")
    _draw_lines(board, shear_panel, of_shear, "S", sections)
    section, name = int(sections[0]), f"${board.name('h', sections[0])}$"
    panel, magnified = draw_kinked(board, of_moment, section, name)
    _draw_lines(board, panel, of_moment, "M", sections, -magnified)
    places = unit_places(board.beam)
    for path in (
        "reactions.*.*",
        *(f"stations.*.{quantity}" for quantity in ("moment", "shear", "axial", "deflection")),
        "greatest_moment",
        "least_moment",
        "greatest_shear",
        "least_shear",
    ):
        board.figure.derive(path, "found by the equilibrium polygon, which this plate does not show")
    x = girder.x[board.verticals.of(places)]
    moment, shear = (
        on.measure_all(
            [f"influence.{n}.{quantity}" for n in range(len(x))],
            xy(x, 0.0),
            xy(x, factor * line.at(x)),
            along=UP,
            factor=1 / factor,
        ).tolist()
        for on, quantity, line, factor in (
            (panel, "moment", of_moment[0], -magnified),
            (shear_panel, "shear", of_shear[0], 1.0),
        )
    )
    place_moving_loads(board, panel, of_moment[0], section, name, magnified)
    _draw_sums(board, cleaned(moments, board.loading.size * girder.bay), envelope)
    board.figure.note(
        "An influence line shows, under a unit load, what that load causes at the lettered section."
    )
    return tuple(
        BeamInfluence(at=at, moment=m, shear=s) for at, m, s in zip(places, moment, shear, strict=True)
    )


def _draw_lines(
    board: Board, panel: Panel, lines: list[Profile], letter: str, verticals: Indices, factor: float = 1.0
) -> None:
    """Hatch the first line and rule the rest. Each is named, with its value, where it is farthest out."""
    for number, (line, vertical) in enumerate(zip(lines, verticals, strict=True)):
        if number:
            panel.curve(line.scaled(factor).outline(), "trial")
        else:
            plot(panel, line.scaled(factor))
        peaks = line.extremes()
        peaks = peaks[np.argsort(-np.round(np.abs(peaks[:, 1]), 9), kind="stable")]
        for rank, (x, value) in enumerate(peaks[: 1 if number else 2]):
            if not rank or abs(value) > 0.01 * abs(peaks[0, 1]):
                name = f"${board.name(letter, vertical)}$: " * (not rank)
                panel.words((x, factor * value), name + figures(value, 3), toward=(0, factor * value or 1.0))


def _draw_reactions(board: Board) -> None:
    girder, last = board.girder, len(board.girder.x) - 1
    board.figure.step("Lift one support by a unit. The beam's shape is the influence line of that reaction.")
    piers, lines = girder.piers[: _MOST_LINES + 1], []
    for pier in piers.tolist():
        # A reaction is the jump in the shear from one side of its support to the other.
        strips, ends = np.array([min(pier, last - 1), max(pier - 1, 0)]), np.array([0, 1])
        right, left = influence_lines(girder, strips, ends).terms[1]
        lines.append(Profile(girder.x, right * (pier < last) - left * (pier > 0)))
    _draw_lines(board, ratios(board, "Influence on reactions"), lines, "R", piers)


def _draw_sums(board: Board, moments: Profile, envelope: Envelope | None) -> None:
    board.figure.step(
        "A load times the ordinate beneath it is its effect, and the effects add. So, for every section, "
        "the lines give " + ("the moment diagram and its envelope." if envelope else "the moment diagram.")
    )
    moving = envelope is not None and bool(envelope.curves.terms.any())
    if not (moving or moments.terms.any()):
        # With no load every sum is nothing, and needs no diagram of its own.
        panel = board.stack[-1]
    else:
        panel = strip(board, "Moment", "moments", 1, empty=False)
        plot(panel, moments.scaled(-1))
    if envelope and moving:
        note_moving_loads(board)
        read_envelope(board, panel, "moment", moments, envelope)
    elif moments.terms.any():
        write_moments(board, panel, moments)
