"""Reading the reactions and the bars' forces off a figure."""

import numpy as np

from graphstat.figure import Panel
from graphstat.geometry.arrays import RIGHT, UP, Array
from graphstat.methods.construction import Reaction
from graphstat.methods.truss.diagrams import Diagrams
from graphstat.methods.truss.framework import Drawn
from graphstat.methods.truss.plane import both_ends, pairs
from graphstat.methods.truss.results import Reading
from graphstat.problems.truss_frame import Vectors


def prefix_of(drawn: Drawn) -> str:
    """How the paths of a case's results begin."""
    return f"cases.{drawn.loading.name}." if drawn.loading.name else ""


def _reactions(diagrams: Diagrams, rights: Array, ups: Array) -> tuple[Reaction, ...]:
    frame = diagrams.truss.frame
    return tuple(
        Reaction(at=frame.joints.names[foot], right=right + 0.0, up=up + 0.0, moment=0.0)
        for foot, right, up in zip(frame.feet, rights.tolist(), ups.tolist(), strict=True)
    )


def read_reactions(diagrams: Diagrams, panel: Panel, points: Vectors, prefix: str) -> tuple[Reaction, ...]:
    """The horizontal and the vertical part of each."""
    found = []
    for key, part, along in zip(("right", "up"), diagrams.reaction_parts(points), (RIGHT, UP), strict=True):
        paths = [f"{prefix}reactions.{number}.{key}" for number in range(len(part[0]))]
        found.append(panel.measure_all(paths, *both_ends(part), along=along))
    return _reactions(diagrams, *found)


def read_bars(diagrams: Diagrams, panel: Panel, points: Vectors, prefix: str) -> Array:
    """The force in each bar, from the length of its line."""
    truss = diagrams.truss
    return panel.measure_all(
        [f"{prefix}bars.{bar}.force" for bar in truss.frame.bars],
        *diagrams.ends(points, truss.figure.line_of[: truss.bars]),
        along=pairs(truss.directions[: truss.bars]),
    )


def unmarked(diagrams: Diagrams, points: Vectors) -> Reading:
    """Read a figure that is not on the plate. Nothing enters the ledger."""
    starts, ends = diagrams.reaction_ends(points)
    forces = diagrams.truss.figure.forces(points[:, None])[: diagrams.truss.bars, 0]
    return Reading(_reactions(diagrams, (ends - starts).real, (ends - starts).imag), np.asarray(forces + 0.0))
