"""Carrying the line of least thrust down the piers of a masonry arch."""

import numpy as np
from msgspec.structs import replace

from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import Array, cross, square_to, xy
from graphstat.methods.masonry_arch.board import Board
from graphstat.methods.masonry_arch.lines import Line
from graphstat.methods.masonry_arch.results import MasonryArchResults
from graphstat.methods.parts.pier import Pier, draw_ground
from graphstat.problems.piers import Piers


def carry_to_ground(
    board: Board, piers: Piers, least: Line | None, results: MasonryArchResults
) -> MasonryArchResults:
    """Add to the results the least pier, and the resultants on the bases of the piers that are drawn."""
    height, given = piers.height or 0.0, piers.thickness
    pair = [_pier(board, piers, least or board.chief, end) for end in (0, -1)]
    if least is None:
        board.figure.step("The piers can be drawn, but there is no line to carry down them.")
        _draw_piers(board, pair, given or board.arch.thickness)
        return replace(results, pier_thickness=None)

    tried = [pier.trials(0.15 * board.size) for pier in pair]
    worse = int(tried[1][-1] > tried[0][-1] * (1 + 1e-9))
    pier, thinnest = pair[worse], tried[worse][-1]
    board.figure.step(
        ("Enlarge the least thrust by its margin. " if piers.margin > 1 else "")
        + "Compound the push of the arch with the weight of a trial pier, and take the place where the resultant "
        "cuts the base for the toe of the next trial. The trials close on the least thickness $bt$."
    )
    panel, toe = board.elevation, pier.toe(thinnest)
    trials = np.array([pier.toe(trial) for trial in tried[worse][:3] if 1.03 * thinnest < trial]).reshape(
        -1, 2
    )
    trials = trials[np.abs(trials[:, 0] - toe[0]) < 0.15 * board.size]
    panel.lines(trials, trials + xy(0.0, height), "guide")
    _draw_piers(board, pair, given or thinnest)
    panel.letter(pier.heel, "b", toward=(-pier.outward, 1))
    panel.letter(toe, "t", toward=(pier.outward, 1))
    panel.dots([pier.heel, toe])
    measured = panel.measure("pier_thickness", pier.heel, toe, along=(pier.outward, 0))
    if piers.margin > 1:
        board.figure.note(f"The piers are drawn for {figures(piers.margin)} times the least thrust.")

    thickness = given or thinnest
    if thickness:
        board.figure.step(
            "Add the weight of the pier course by course, and so carry the line of resistance to the ground."
        )
        for each in pair:
            each.draw_line(panel, thickness, 0.0, 0.3 * board.size)
    if given is None:
        return replace(results, pier_thickness=measured)
    bases, stand = tuple(each.base(given) for each in pair), all(each.stands(given) for each in pair)
    return replace(results, pier_thickness=measured, piers_stand=stand, bases=bases)


def _pier(board: Board, piers: Piers, line: Line, end: int) -> Pier:
    arch, height, outward = board.arch, piers.height or 0.0, 1.0 if end else -1.0
    heel = board.ring.inner[end] - xy(0.0, height)
    push = outward * line.forces[end]
    pier = Pier(heel, outward, height, arch.unit_weight * arch.width, push, _on_side(line, end))
    if np.isnan(line.shares).all():
        return pier
    return pier.with_margin(piers.margin, float(np.nanmax(line.centres[:, 1])))


def _on_side(line: Line, end: int) -> Array:
    """A point of the polygon's first side or its last: the foot of the perpendicular from the springing."""
    force, springing = line.forces[end], line.ring.inner[end]
    moment = cross(springing, line.pole) + line.loading.moments[0, end] - line.lift
    return np.asarray(springing - square_to(force) * moment / (float(force @ force) or 1.0))


def _draw_piers(board: Board, pair: list[Pier], thickness: float) -> None:
    for pier in pair:
        pier.draw(board.elevation, thickness)
        ends = sorted([pier.heel[0], pier.toe(thickness)[0]])
        draw_ground(board.elevation, ends[0], ends[1], pier.heel[1], 0.025 * board.size)
