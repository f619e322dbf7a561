"""The sideways pull that brings collapse, constructed from the four hinges of its mechanism.

A polygon can pass through four points only if the closing lines beneath their two diagonals cross on the
vertical where the diagonals do. The weights leave a gap between the closing lines there, and so does a
sideways pull. At collapse the two gaps cancel.
"""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphstat.figure import View
from graphstat.figure.choosing import first_greatest
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry.arrays import DOWN, UP, Array, cross, meet, norm, unit, xy
from graphstat.methods.masonry_arch.board import MOST_HINGES, Board, draw_polygon
from graphstat.methods.masonry_arch.drawing import Drawing
from graphstat.methods.masonry_arch.lines import Failure, Hinge, Line, LoadedRing
from graphstat.methods.masonry_arch.poles import TIE
from graphstat.methods.masonry_arch.proving import (
    BY_TRIAL,
    listed,
    mark_hinges,
    prove,
    show_sliding,
    touching,
)

_CLEAR = 0.12


class Diagonals(NamedTuple):
    """Two pairs of hinges, and the point where the lines that join them cross, at these `parts` of each."""

    pairs: tuple[tuple[Hinge, Hinge], ...]
    crossing: Array
    parts: Array


def find_tilt(drawing: Drawing, whole: LoadedRing, failure: Failure) -> float:
    """The tilt factor, and the line that proves it."""
    figure, line, tilt, beside = drawing.figure, failure.line, failure.times, None
    way, friction = "right" if tilt >= 0 else "left", whole.arch.friction_angle
    sought = (
        f"Pull the masonry{' and fill' * bool(whole.arch.fill)} to the {way} with a growing part of "
        f"{'their' if whole.arch.fill else 'its'} weight, by trial, until the limits hold just one line."
    )
    if diagonals := _diagonals(whole, line):
        board = drawing.open("Tilt factor", line, loaded=whole)
        figure.step(f"{sought} That line {touching(board, line, 'h')}.")
        tilt, beside = math.copysign(_compare_gaps(drawing, board, line, diagonals), tilt), board.panel
    else:
        figure.derive("tilt_factor", BY_TRIAL)
    board = drawing.open(
        "Collapse under tilt" if whole.arch.limit == "ring" else "The limit under tilt",
        line,
        loaded=whole,
        beside=beside,
        tilt=tilt,
        caption=("To prove it, draw the ring and its hinges again. " if diagonals else f"{sought} ")
        + f"Lay off each weight with its pull to the {way}, {figures(abs(tilt))} of that weight, so that the "
        "load line leans. Draw a trial polygon from any pole across the leaning lines of action.",
    )
    hinges, names = mark_hinges(board, line, "h")
    conclusion = "It keeps the limits, and is the only line that does: under any greater pull there is none."
    if (proof := prove(figure, board, line, names, conclusion, hinges=hinges, friction=friction)).used:
        show_sliding(figure, board, line, proof.line.pole)
    return abs(tilt)


def _diagonals(whole: LoadedRing, line: Line) -> Diagonals | None:
    """Of a few hinges, the four whose diagonals cross most squarely; None if sliding leaves no such four."""
    size = float(np.ptp(whole.ring.outer, axis=0).max())
    found, sines = [], []
    for a, b, c, d in combinations(line.hinges if len(line.hinges) < MOST_HINGES else (), 4):
        for pairs in (((a, c), (b, d)), ((a, d), (b, c)), ((a, b), (c, d))):
            starts, runs = np.array([(first.at, last.at - first.at) for first, last in pairs]).swapaxes(0, 1)
            if norm(runs).min() < 1e-3 * size or (sine := abs(float(cross(*unit(runs))))) < 1e-3:
                continue
            crossing = meet(starts[0], runs[0], starts[1], runs[1])
            parts = ((crossing - starts) * runs).sum(axis=1) / norm(runs) ** 2
            if (np.abs(parts - 0.5) < 1).all():
                found.append(Diagonals(pairs, crossing, parts))
                sines.append(sine)
    return found[first_greatest(sines, TIE)] if found else None


def _compare_gaps(drawing: Drawing, board: Board, line: Line, diagonals: Diagonals) -> float:
    assert board.trial
    figure, panel, weights = drawing.figure, board.panel, board.loaded.weights
    _, names = mark_hinges(board, line, "h")
    named = listed([names[first.joint] + names[last.joint] for first, last in diagonals.pairs])
    figure.step(
        f"Draw the diagonals {named}, which cross at $j$, and close the trial polygon beneath each. If the "
        "weights alone could make a line pass through all four hinges, the closing lines would cross on the "
        "vertical of $j$. They leave a gap $mn$ there, which the pull must close."
    )
    joints = [[hinge.joint for hinge in pair] for pair in diagonals.pairs]
    hinges = np.array([[hinge.at for hinge in pair] for pair in diagonals.pairs])
    panel.point(
        diagonals.crossing, "j", on=[panel.lines(hinges[:, 0], hinges[:, 1], "closing")], toward=(1, -1)
    )
    is_level = bool(np.abs(np.diff(hinges[..., 1])).min() < 1e-3 * board.size)
    m, n = _gap(panel, board.trial, joints, hinges, diagonals.crossing, diagonals.parts)

    figure.step(
        f"Lay off the weights of the masonry{' and fill' * bool(board.arch.fill)} again, horizontally, with "
        "a pole $p'$ at the same distance as $p$. Draw their polygon between the levels of their centres "
        "of gravity, and close it on the levels of the hinges. The gap $m'n'$ on the level of $j$ is that "
        "of a pull equal to the weight, so $mn$ over $m'n'$ is the tilt factor."
        + " A level diagonal has a level closing line: divide that as $j$ divides the diagonal."
        * is_level
    )
    # In a view that is turned a quarter, levels are verticals and a pull to the right is a weight.
    levels, pole = weights.mass_levels, xy(board.trial.pole_distance, -weights.masses.sum() / 2)
    first, turned = hang(levels, weights.masses, pole), hinges[..., ::-1] * (1, -1)
    top = max(first.arrives[:, 1].max(), first.on_side(joints, turned[..., 0])[..., 1].max())
    pulled = hang(levels, weights.masses, pole, start=-board.corners[:, 0].max() - _CLEAR * board.size - top)
    space = panel.view(turn=90, primes=1)
    forces = board.forces.view((1.25 * pole[0], board.points[-1, 1] / 2 - pole[0] / 2), turn=90, primes=1)
    forces.lines(pulled.pencil.points[0], pulled.pencil.points[-1], "force")
    forces.dots(pulled.pencil.points[board.shown])
    forces.point(pole, "p", toward=(1, 0))
    some = board.shown[:-1]
    space.lines(xy(levels, -weights.centres[:, 0])[some], pulled.arrives[some], "guide")
    draw_polygon(space, forces, pulled, board.shown)
    ends = _gap(space, pulled, joints, turned, diagonals.crossing[::-1] * (1, -1), diagonals.parts)
    along = UP if n[1] >= m[1] else DOWN
    return panel.measure("tilt_factor", m, n, along=along, factor=1 / abs(float(ends[1, 1] - ends[0, 1])))


def _gap(
    view: View,
    polygon: EquilibriumPolygon,
    joints: Sequence[Sequence[int]],
    hinges: Array,
    j: Array,
    parts: Array,
) -> Array:
    """Close a polygon beneath two pairs of hinges. Returns where the closing lines cut the vertical of j."""
    ends = polygon.on_side(joints, hinges[..., 0])
    corners = polygon.arrives[np.maximum(np.ravel(joints) - 1, 0)]
    view.lines(np.vstack([hinges.reshape(4, 2), corners]), np.tile(ends.reshape(4, 2), (2, 1)), "thin")
    view.dots(ends.reshape(4, 2))
    cuts = ends[:, 0] + parts[:, None] * (ends[:, 1] - ends[:, 0])
    closing = view.lines(ends[:, 0], ends[:, 1], "closing")
    vertical = view.lines(j, cuts[cuts[:, 1].argmin()], "thin")
    for cut, other, name in zip(cuts, cuts[::-1], "mn", strict=True):
        view.point(cut, name, on=[closing, vertical], toward=(0.6, 1 if cut[1] >= other[1] else -1))
    return cuts
