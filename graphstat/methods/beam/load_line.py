"""The steps that are the same whichever instrument is used: laying off the loads, and reading reactions."""

from typing import NamedTuple

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import FEW
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import UP, Array, Indices, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.instruments import Instrument


class Readings(NamedTuple):
    """Each support's force and moment, the moment at each station, and the greatest and the least moment."""

    ups: list[float]
    turns: list[float]
    moments: list[float]
    extremes: list[float]


def corners_of(board: Board) -> Indices:
    """The verticals on which a polygon turns, steps or ends."""
    girder, loading = board.girder, board.loading
    loaded = np.flatnonzero((loading.weights != 0) | (loading.couples != 0))
    return np.union1d(loaded, [0, *girder.piers, len(girder.x) - 1])


def lay_off_loads(board: Board, panel: Panel, points: Array, toward: tuple[float, float]) -> None:
    weights, w = board.loading.weights, "v" if board.suspended else "w"
    caption = "Lay off the loads in order from the left, end to end, on the load line of the points $w$."
    if board.loading.spread.terms.any():
        caption += (
            " Cut a spread load into strips, and share each between its two verticals by the lever rule."
        )
    if board.suspended:
        caption = (
            "On each vertical the girder bears its load, less the part of $uu'$ that the curve takes there. "
            "Lay off these differences in order from $v$ to $v'$, to a scale of their own."
        )
    if not weights.any():
        caption = f"No weight is left on the beam's verticals, so the load line is the single point ${w}$."
    board.figure.step(caption)
    panel.lines(points[points[:, 1].argmax()], points[points[:, 1].argmin()], "force")
    panel.dots(points[np.append(0, np.flatnonzero(weights) + 1)])
    loaded = np.flatnonzero(weights)
    for vertical in loaded if len(loaded) <= FEW else ():
        if abs(weights[vertical]) > 0.04 * np.ptp(points[:, 1]):
            middle = (points[vertical] + points[vertical + 1]) / 2
            panel.words(middle, figures(abs(weights[vertical]), 3), toward=toward, optional=True)
    if not len(loaded):
        panel.letter(points[0], w, toward=toward)
    elif np.isin(loaded[-1], board.keys) and not board.suspended:
        named = np.intersect1d(loaded, board.keys)
        before = int(np.searchsorted(board.keys, loaded[0]))
        names = [f"{w}_{{{before}}}", *(board.name(w, vertical) for vertical in named)]
        panel.letters(points[np.append(0, named + 1)], names, toward=toward)
    else:
        panel.letters(points[[0, -1]], [w, w + "'"], toward=toward)


def read_reactions(board: Board, panel: Panel, instrument: Instrument, side: float) -> list[float]:
    """Measure from each point q to the next, on lines that stand `side` apart from the load line."""
    cuts, piers = instrument.cuts, board.girder.piers
    # A reaction that runs back along its neighbour needs a line of its own.
    ways = np.sign(np.diff(cuts))
    offsets = side * (1 + 0.4 * (np.cumsum(np.abs(np.diff(ways, prepend=ways[0])) == 2) % 3))
    feet, heads = xy(offsets, cuts[1:]), xy(offsets, cuts[:-1])
    few = len(piers) <= FEW
    panel.lines(np.vstack([feet, heads]) * (0, 1), np.vstack([feet, heads]), "thin")
    if few:
        for vertical, foot, head in zip(piers, feet, heads, strict=True):
            if abs(head[1] - foot[1]) > 1e-3 * abs(side):
                panel.letter((foot + head) / 2, board.name("R", vertical), toward=(side, 0))
    return [
        panel.measure(f"reactions.{index}.up", feet[pier], heads[pier], along=UP, arrow=True, shown=few)
        for index, pier in enumerate(board.supports)
    ]


def cut_names(spans: int, letter: str) -> list[str]:
    """One name for each span, numbered unless there is only one."""
    return [letter] if spans == 1 else [f"{letter}_{{{span + 1}}}" for span in range(spans)]
