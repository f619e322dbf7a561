"""Carrying the line of least thrust down the piers of a masonry arch."""

import numpy as np

from graphstat.figure.choosing import first_greatest
from graphstat.geometry.arrays import xy
from graphstat.methods.masonry_arch.board import Board
from graphstat.methods.masonry_arch.drawing import Drawing
from graphstat.methods.masonry_arch.lines import Line
from graphstat.methods.parts.pier import Footing, Pier, raise_piers
from graphstat.problems.piers import Piers


def carry_to_ground(drawing: Drawing, board: Board, piers: Piers, least: Line) -> Footing:
    """The least pier, and the resultants on the bases of piers that are given."""
    pair = [_pier(board, piers.height or 0.0, least, end) for end in (0, -1)]
    weight = max(-float(pier.resultant(piers.thickness or 0.2 * board.size, pier.height)[1]) for pier in pair)
    return raise_piers(
        drawing.figure,
        board.panel,
        pair,
        piers,
        size=board.size,
        scale=drawing.scale_for(max(weight, piers.margin * least.thrust), "forces on a pier"),
        friction=board.arch.friction_angle,
        push="The weight is read on the load line, from $v$ to the end for that pier. " * (board.pole == "o")
        + "The push acts at $k$, where the end side of the polygon meets "
        + ("the level of the highest point of the line." if piers.margin > 1 else "the end joint."),
    )


def _pier(board: Board, height: float, line: Line, end: int) -> Pier:
    outward, levels = 1.0 if end else -1.0, np.nan_to_num(line.centres[:, 1], nan=-board.size * 1e6)
    return Pier(
        heel=board.ring.inner[end] - xy(0.0, height),
        outward=outward,
        height=height,
        weight=board.arch.unit_weight * board.arch.width,
        push=outward * line.forces[end],
        through=line.centres[end] if abs(line.shares[end] - 0.5) < 1 else line.on_side(end),
        crown=None
        if np.isnan(line.shares).all()
        else line.centres[first_greatest(levels, 1e-11 * board.size)],
    )
