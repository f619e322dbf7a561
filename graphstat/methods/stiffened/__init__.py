"""The suspension bridge and the flexible arch, with a stiffening girder (Eddy I, Fig. 10 and Chap. XII)."""

from dataclasses import replace

import numpy as np

from graphstat.methods.beam.board import Board, board_of
from graphstat.methods.beam.by_polygon import by_polygon
from graphstat.methods.beam.completing import complete
from graphstat.methods.beam.moving import envelope_of
from graphstat.methods.beam.results import BeamResults, BeamStation, note_signs, station_rows
from graphstat.methods.construction import Construction, Reaction, Results, begin, force_scale
from graphstat.methods.parts.wording import row
from graphstat.methods.stiffened.bridge import Footing, Stay, draw_anchorage, draw_side_spans, draw_stays
from graphstat.methods.stiffened.drawing import draw_pencil, draw_structure, find_pole
from graphstat.methods.stiffened.thrust import Suspension
from graphstat.problems.stiffened import Stiffened, beam_of


class StiffenedResults(Results, frozen=True, kw_only=True):
    """`axial` is the curve's greatest force, at its ends. Reactions and stations are the girder's."""

    thrust: float
    axial: float
    reactions: tuple[Reaction, ...]
    stations: tuple[BeamStation, ...]
    stays: tuple[Stay, ...] | None = None
    floor_thrust: float | None = None
    tower_load: float | None = None
    anchorage: Footing | None = None


def construct(problem: Stiffened) -> Construction:
    figure = begin(
        problem, "A stiffened cable" if problem.sag else "A flexible arch with a stiffening girder"
    )
    board = replace(board_of(beam_of(problem), figure), suspended=True)
    suspension = Suspension(problem, board.girder)
    sides = draw_structure(board, suspension)
    elevation, forces = board.stack[0], figure.panel(force_scale(problem), "Force polygon", size=0.62)
    pole = find_pole(board, suspension, forces)
    thrust, axial, head = draw_pencil(board, suspension, forces, sides, pole)
    girder = _solve_girder(board, suspension, thrust if problem.rise else -thrust)

    stays, floor_thrust, tower_load, footing = None, None, None, None
    if problem.stays:
        stays, floor_thrust = draw_stays(figure, elevation, problem, problem.stays)
    if side := problem.side_span:
        tower_load, pull = draw_side_spans(figure, elevation, forces, problem, side, pole, head)
        if problem.anchorage:
            footing = draw_anchorage(figure, elevation, problem, problem.anchorage, -side.span, pull)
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
        "Tension is positive, and a cable's thrust negative." if problem.sag else "Tension is positive."
    )
    note_signs(board)
    return Construction(figure, results, _rows(board, problem, results, girder))


def _solve_girder(board: Board, suspension: Suspension, pull: float) -> BeamResults:
    """Treat the girder as any beam, under its loads and the pull of the hangers."""
    board.loading = suspension.left_to_girder(board.loading, pull)
    polygon, readings = by_polygon(board)
    envelope = None
    if board.beam.live:
        envelope = envelope_of(
            board, lambda girder, *at: replace(suspension, girder=girder).influence_lines(*at)
        )
    return complete(board, polygon, readings, envelope)


def _rows(
    board: Board, problem: Stiffened, results: StiffenedResults, girder: BeamResults
) -> list[tuple[str, str]]:
    forces = [
        ("Thrust", "thrust"),
        ("Cable at the tower" if problem.sag else "Rib at the springing", "axial"),
    ]
    if problem.side_span:
        forces.append(("Load on a tower", "tower_load"))
    if problem.stays:
        forces.append(("Longest stay", f"stays.{int(np.argmax(problem.stays.at))}.force"))
        forces.append(("Thrust in the floor", "floor_thrust"))
    if len(forces) < 4:
        forces += [
            (f"Girder's {end} reaction", f"reactions.{n}.up") for n, end in enumerate(("left", "right"))
        ]
    rows = [(row(words, problem.units, force=1), path) for words, path in forces]
    last = [("Anchorage stands", "anchorage.stands")] * bool(results.anchorage)
    return [*rows, *station_rows(board, girder, 11 - len(rows + last)), *last]
