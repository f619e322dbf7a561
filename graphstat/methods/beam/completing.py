"""From a closed polygon or pencil to the results: the diagrams, and what is read off them."""

from msgspec.structs import replace

from graphstat.methods.beam.board import Board
from graphstat.methods.beam.diagrams import (
    cleaned,
    draw_deflection,
    draw_moments,
    draw_shear,
    mark_inflexions,
    read_extreme_shears,
    read_ordinates,
    write_moments,
    write_shears,
)
from graphstat.methods.beam.elevation import draw_reactions, draw_thrusts, spare_board
from graphstat.methods.beam.instruments import Instrument
from graphstat.methods.beam.lengthwise import along_the_girder
from graphstat.methods.beam.load_line import Readings
from graphstat.methods.beam.moving import Envelope, note_moving_loads, read_envelope
from graphstat.methods.beam.placing import draw_worst_place
from graphstat.methods.beam.results import BeamResults, BeamStation
from graphstat.methods.construction import Reaction

Columns = dict[str, list[float]]
"""The values of some quantities, each at every station."""


def _diagrams(board: Board, instrument: Instrument, envelope: Envelope | None) -> tuple[Columns, list[float]]:
    """Draw the shear and the moment, and read the shears, the envelopes and the extreme shears."""
    shears = cleaned(instrument.shears, board.loading.size)
    moments = cleaned(instrument.moments, board.loading.size * board.girder.bay)
    moving = envelope is not None and bool(envelope.curves.terms.any())
    shear_panel = draw_shear(board, shears, empty=not (moving or shears.terms.any()))
    columns = {"shear": read_ordinates(board, shear_panel, "shear", shears)}
    if not moving:
        write_shears(board, shear_panel, shears)
    moment_panel = draw_moments(board, moments, empty=not (moving or moments.terms.any()))
    if not moving:
        write_moments(board, moment_panel, moments)
        mark_inflexions(board, moment_panel, moments)
    if envelope:
        board.figure.step(
            "For each section, place the moving load where its influence line gives most, and then least. "
            "Added to the diagrams, these effects give their envelopes. "
            + (
                "The lines of the other sections are not drawn."
                if board.shows_placing
                else "Those lines are not drawn."
            )
        )
        note_moving_loads(board)
        for quantity, panel, curve in (("shear", shear_panel, shears), ("moment", moment_panel, moments)):
            columns[f"{quantity}_max"], columns[f"{quantity}_min"] = read_envelope(
                board, panel, quantity, curve, envelope
            )
    return columns, read_extreme_shears(shear_panel, shears)


def _why_unbent(board: Board) -> str:
    if board.loading.size:
        return "The loads go straight into the supports"
    if board.suspended and board.beam.loads:
        return "The curve bears the loads as they are"
    return "No load acts across the span"


def complete(
    board: Board, instrument: Instrument, readings: Readings, envelope: Envelope | None
) -> BeamResults:
    """Draw the reactions and the diagrams, and gather what has been read."""
    reactions = [
        Reaction(at=support.at, right=0.0, up=up, moment=turn)
        for support, up, turn in zip(board.beam.supports, readings.ups, readings.turns, strict=True)
    ]
    if not board.suspended:
        draw_reactions(board, reactions, 1e-9 * max(board.loading.size, *map(abs, readings.ups)))
    if envelope and board.shows_placing:
        draw_worst_place(board, envelope)
    columns, (greatest_shear, least_shear) = _diagrams(board, instrument, envelope)
    moments = cleaned(instrument.moments, board.loading.size * board.girder.bay)
    greatest, least = readings.extremes if moments.terms.any() else (0.0, 0.0)
    if not (greatest or least or envelope):
        board.figure.note(
            f"{_why_unbent(board)}, so nothing bends the {'girder' if board.suspended else 'beam'}."
        )
    rights, columns["axial"] = along_the_girder(board)
    reactions = [replace(reaction, right=right) for reaction, right in zip(reactions, rights, strict=True)]
    draw_thrusts(board, reactions, 1e-9 * max(map(abs, rights)))
    if board.beam.EI is not None:
        columns["deflection"] = draw_deflection(
            spare_board(board.beam) if board.is_idle else board, instrument
        )
    columns |= {"at": list(board.places), "moment": readings.moments}
    stations = (
        BeamStation(**dict(zip(columns, values, strict=True)))
        for values in zip(*columns.values(), strict=True)
    )
    return BeamResults(
        reactions=tuple(reactions),
        greatest_moment=greatest,
        least_moment=least,
        greatest_shear=greatest_shear,
        least_shear=least_shear,
        stations=tuple(stations),
    )
