"""The steps for a beam, in order."""

from msgspec.structs import replace

from graphstat.methods.beam.board import board_of
from graphstat.methods.beam.by_pencil import by_pencil
from graphstat.methods.beam.by_polygon import by_polygon
from graphstat.methods.beam.completing import complete
from graphstat.methods.beam.elevation import draw_girder, spare_board
from graphstat.methods.beam.influence_plate import draw_influence_lines
from graphstat.methods.beam.moving import envelope_of
from graphstat.methods.beam.results import QUANTITIES, note_signs, tabulate
from graphstat.methods.construction import Construction, begin
from graphstat.problems.beam import Beam


def construct(beam: Beam) -> Construction:
    board = board_of(beam, begin(beam, _title(beam), QUANTITIES))
    draw_girder(board)
    standing = spare_board(beam) if board.is_idle else board
    instrument, readings = by_pencil(board) if beam.method == "pencil" else by_polygon(standing)
    second = by_pencil(board) if beam.method == "both" else None
    envelope = envelope_of(board) if beam.live or beam.train else None
    results, again = complete(board, instrument, readings, envelope), None
    if second:
        again = complete(spare_board(beam), *second, envelope)
    if beam.plate == "influence":
        board = board_of(beam, begin(beam, "Influence lines of " + _title(beam).lower(), QUANTITIES))
        influence = draw_influence_lines(board, instrument.moments, envelope)
        results, again = replace(results, influence=influence), again and replace(again, influence=influence)
    note_signs(board)
    tabulate(board, instrument, results)
    return Construction(board.figure, results, by_pencil=again)


def _title(beam: Beam) -> str:
    if beam.hinges:
        return "A hinged girder"
    if len(beam.supports) != 2:
        return "A cantilever" if len(beam.supports) == 1 else "A continuous girder"
    fixed = sum(support.type == "fixed" for support in beam.supports)
    return ["A beam on two supports", "A beam fixed at one end", "A beam with fixed ends"][fixed]
