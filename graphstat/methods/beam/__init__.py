"""The straight beam, by the equilibrium polygon and the frame pencil (Eddy II, Figs. 8 to 12; I, Fig. 13)."""

import numpy as np
from msgspec.structs import replace

from graphstat.figure import Figure
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.by_pencil import by_pencil
from graphstat.methods.beam.by_polygon import by_polygon
from graphstat.methods.beam.diagrams import (
    cleaned,
    draw_deflection,
    draw_moments,
    draw_shear,
    mark_inflexions,
    read_ordinates,
    write_moments,
    write_values,
)
from graphstat.methods.beam.elevation import draw_girder, draw_reactions, draw_thrusts
from graphstat.methods.beam.girder import Verticals, girder_of, sinking_of
from graphstat.methods.beam.influence_plate import draw_influence_lines
from graphstat.methods.beam.instruments import Instrument
from graphstat.methods.beam.lengthwise import along_the_girder
from graphstat.methods.beam.moving import Envelope, envelope_of, note_moving_loads, read_envelope
from graphstat.methods.beam.reading import Readings
from graphstat.methods.beam.results import BeamResults, BeamStation, rows_of
from graphstat.methods.construction import Construction, Reaction, begin
from graphstat.problems.beam import Beam, places_of_beam
from graphstat.problems.loads import downward

Columns = dict[str, list[float]]
"""The values of some quantities, each at every station."""


def construct(beam: Beam) -> Construction:
    board = _board(beam, begin(beam, _title(beam)))
    draw_girder(board)
    methods = {"polygon": [by_polygon], "pencil": [by_pencil], "both": [by_polygon, by_pencil]}
    (instrument, readings), *again = (method(board) for method in methods[beam.method])  # type: ignore[operator]
    envelope = envelope_of(board) if beam.live or beam.train else None
    results = _results(board, instrument, readings, envelope)
    rows = rows_of(board, results)
    # The frame pencil's diagrams would be the same again, so they are drawn on a sheet that is not kept.
    by_both = [_results(_spare(beam), *found, envelope) for found in again]
    if beam.plate == "influence":
        moments = cleaned(instrument.moments, board.loading.size * board.girder.bay)
        board = _board(beam, begin(beam, "Influence lines of " + _title(beam).lower()))
        draw_influence_lines(board, moments, envelope)
    board.figure.note(
        "Sagging moments are positive, and are drawn downward."
        + " A support's moment is positive counter-clockwise." * bool(board.girder.fixed.any())
    )
    return Construction(board.figure, results, rows, *by_both)


def _title(beam: Beam) -> str:
    fixed = sum(support.type == "fixed" for support in beam.supports)
    if len(beam.supports) != 2:
        return (
            "A cantilever"
            if len(beam.supports) == 1
            else "A hinged girder"
            if beam.hinges
            else "A continuous girder"
        )
    return ["A beam on two supports", "A beam fixed at one end", "A beam with fixed ends"][fixed]


def _board(beam: Beam, figure: Figure) -> Board:
    verticals = Verticals(places_of_beam(beam), beam.divisions or max(12, 6 * (len(beam.supports) - 1)))
    girder = girder_of(beam, verticals)
    loading = verticals.loading(beam.loads, downward, couples=True)
    return Board(beam, figure, verticals, girder, loading, sinking_of(beam, verticals, girder))


def _spare(beam: Beam) -> Board:
    board = _board(beam, Figure(""))
    draw_girder(board, loaded=False)
    return board


def _diagrams(board: Board, instrument: Instrument, envelope: Envelope | None) -> tuple[Columns, list[float]]:
    """Draw the shear and the moment, and read the shears, the envelopes and the extreme moments."""
    shears = cleaned(instrument.shears, board.loading.size)
    moments = cleaned(instrument.moments, board.loading.size * board.girder.bay)
    moving = envelope is not None and bool(envelope.curves.terms.any())
    shear_panel = draw_shear(board, shears, empty=not (moving or shears.terms.any()))
    columns = {"shear": read_ordinates(board, shear_panel, "shear", shears)}
    if not moving:
        write_values(shear_panel, shears, board.keys, float(np.abs(shears.ends).max()))
    moment_panel, extremes = draw_moments(board, moments, empty=not (moving or moments.terms.any()))
    if not moving:
        write_moments(board, moment_panel, moments)
        mark_inflexions(board, moment_panel, moments)
    if envelope:
        board.figure.step(
            "Place the moving load where the influence line of each section tells most, one way and then the "
            "other. Added to the diagrams, its effects give their envelopes."
        )
        note_moving_loads(board)
        for quantity, panel, curve in (("shear", shear_panel, shears), ("moment", moment_panel, moments)):
            columns[f"{quantity}_max"], columns[f"{quantity}_min"] = read_envelope(
                board, panel, quantity, curve, envelope
            )
    return columns, extremes


def _results(
    board: Board, instrument: Instrument, readings: Readings, envelope: Envelope | None
) -> BeamResults:
    reactions = [
        Reaction(at=support.at, right=0.0, up=up, moment=turn)
        for support, up, turn in zip(board.beam.supports, readings.ups, readings.turns, strict=True)
    ]
    draw_reactions(board, reactions, 1e-9 * max(board.loading.size, *map(abs, readings.ups)))
    columns, (greatest, least) = _diagrams(board, instrument, envelope)
    rights, columns["axial"] = along_the_girder(board)
    reactions = [replace(reaction, right=right) for reaction, right in zip(reactions, rights, strict=True)]
    draw_thrusts(board, reactions, 1e-9 * max(map(abs, rights)))
    if board.beam.EI is not None:
        columns["deflection"] = draw_deflection(board, instrument)
    columns |= {"at": list(board.places), "moment": readings.moments}
    stations = (
        BeamStation(**dict(zip(columns, values, strict=True)))
        for values in zip(*columns.values(), strict=True)
    )
    return BeamResults(
        reactions=tuple(reactions), greatest_moment=greatest, least_moment=least, stations=tuple(stations)
    )
