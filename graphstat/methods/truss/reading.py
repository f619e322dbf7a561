"""Reading the reactions and the bars' forces off a figure."""

import numpy as np

from graphstat.figure import Panel
from graphstat.geometry.arrays import RIGHT, UP, Array
from graphstat.methods.construction import Reaction
from graphstat.methods.truss.board import Drawn
from graphstat.methods.truss.plane import pairs
from graphstat.methods.truss.results import Reading
from graphstat.methods.truss.sheet import Sheet
from graphstat.problems.truss_frame import Vectors


def prefix_of(drawn: Drawn) -> str:
    """How the paths of a case's results begin."""
    return f"cases.{drawn.loading.name}." if drawn.loading.name else ""


def _reactions(sheet: Sheet, rights: Array, ups: Array) -> tuple[Reaction, ...]:
    frame = sheet.board.frame
    return tuple(
        Reaction(at=frame.joints.names[foot], right=right + 0.0, up=up + 0.0, moment=0.0)
        for foot, right, up in zip(frame.feet, rights.tolist(), ups.tolist(), strict=True)
    )


def read_reactions(sheet: Sheet, panel: Panel, points: Vectors, prefix: str) -> tuple[Reaction, ...]:
    """The horizontal and the vertical part of each."""
    found = []
    for key, part, along in zip(("right", "up"), sheet.reaction_parts(points), (RIGHT, UP), strict=True):
        paths = [f"{prefix}reactions.{number}.{key}" for number in range(len(part[0]))]
        found.append(panel.measure_all(paths, *pairs(part), along=along))
    return _reactions(sheet, *found)


def read_bars(sheet: Sheet, panel: Panel, points: Vectors, prefix: str) -> Array:
    """The force in each bar, from the length of its line."""
    board = sheet.board
    return panel.measure_all(
        [f"{prefix}bars.{bar}.force" for bar in board.frame.bars],
        *sheet.ends(points, board.figure.line_of[: board.bars]),
        along=pairs(board.directions[: board.bars]),
    )


def unmarked(sheet: Sheet, points: Vectors) -> Reading:
    """Read a figure that is not on the plate. Nothing enters the ledger."""
    starts, ends = sheet.reaction_ends(points)
    forces = sheet.board.figure.forces(points[:, None])[: sheet.board.bars, 0]
    return Reading(_reactions(sheet, (ends - starts).real, (ends - starts).imag), np.asarray(forces + 0.0))
