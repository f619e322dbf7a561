"""The steps for a stiffened cable or arch, in order."""

from dataclasses import replace

from graphstat.methods.beam.board import Board, board_of
from graphstat.methods.beam.by_polygon import by_polygon
from graphstat.methods.beam.completing import complete
from graphstat.methods.beam.moving import envelope_of
from graphstat.methods.beam.results import BeamResults, note_signs
from graphstat.methods.construction import Construction, begin, force_scale
from graphstat.methods.stiffened.anchorage import draw_anchorage
from graphstat.methods.stiffened.bridge import draw_side_spans, draw_stays
from graphstat.methods.stiffened.elevation import draw_structure
from graphstat.methods.stiffened.pencil import draw_pencil, find_pole
from graphstat.methods.stiffened.results import QUANTITIES, StiffenedResults, tabulate
from graphstat.methods.stiffened.thrust import Suspension
from graphstat.problems.stiffened import Stiffened, beam_of


def construct(problem: Stiffened) -> Construction:
    title = "A stiffened cable" if problem.sag else "A flexible arch with a stiffening girder"
    figure = begin(problem, title, QUANTITIES)
    board = replace(board_of(beam_of(problem), figure), suspended=True)
    suspension = Suspension(problem, board.girder)
    elevation = draw_structure(board, suspension)
    forces = figure.panel(force_scale(problem), "Force polygon", beside=elevation.panel)
    pole = find_pole(board, suspension, elevation, forces)
    thrust, axial, head = draw_pencil(board, suspension, elevation, forces, pole)
    girder = _solve_girder(board, suspension, thrust if problem.rise else -thrust)

    stays, floor_thrust, tower_load, footing = None, None, None, None
    if side := problem.side_span:
        tower_load, pull, tangents = draw_side_spans(figure, elevation.panel, problem, side, pole, head)
        if problem.anchorage:
            footing = draw_anchorage(figure, problem, problem.anchorage, -side.span, pull, tangents)
    if problem.stays and elevation.stays:
        stays, floor_thrust = draw_stays(figure, problem, problem.stays, elevation.stays)
    results = StiffenedResults(
        thrust=thrust,
        axial=axial,
        reactions=girder.reactions,
        stations=girder.stations,
        stays=stays,
        floor_thrust=floor_thrust,
        tower_load=tower_load,
        anchorage=footing,
    )
    figure.note(
        "Tension is positive" + ", and a cable's thrust negative" * bool(problem.sag) + ".", convention=True
    )
    note_signs(board)
    tabulate(board, problem, results, girder)
    return Construction(figure, results)


def _solve_girder(board: Board, suspension: Suspension, pull: float) -> BeamResults:
    """Treat the girder as any beam, under its loads and the pull of the hangers."""
    board.loading = suspension.left_to_girder(board.loading, pull)
    polygon, readings = by_polygon(board)
    envelope = None
    if board.beam.live:
        envelope = envelope_of(
            board, lambda girder, *at: replace(suspension, girder=girder).influence_lines(*at)
        )
    results = complete(board, polygon, readings, envelope)
    if envelope:
        board.figure.note(
            "Only the envelopes include the live load. Their influence lines are a beam's, less the relief "
            "from the thrust that a unit load causes."
        )
    return results
