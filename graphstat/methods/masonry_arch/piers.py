"""Carrying the line of least thrust down the piers of a masonry arch."""

import numpy as np
from msgspec.structs import replace

from graphstat.geometry.arrays import Array, cross, square_to, xy
from graphstat.methods.masonry_arch.board import Board
from graphstat.methods.masonry_arch.lines import Line
from graphstat.methods.masonry_arch.results import MasonryArchResults
from graphstat.methods.parts.pier import Pier, raise_piers
from graphstat.problems.piers import Piers


def carry_to_ground(
    board: Board, piers: Piers, least: Line | None, results: MasonryArchResults
) -> MasonryArchResults:
    """Add to the results the least pier, and the resultants on the bases of the piers that are drawn."""
    pair = [_pier(board, piers, least or board.chief, end) for end in (0, -1)]
    found = raise_piers(
        board.figure,
        board.elevation,
        pair,
        piers,
        board.size,
        loaded=least is not None,
        friction=board.arch.friction_angle,
    )
    return replace(results, **found._asdict())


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
