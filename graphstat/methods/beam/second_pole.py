"""The resultant of a beam's loads, and the test of its polygon by a second pole (Eddy II, Fig. 8)."""

from dataclasses import replace

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import DOWN, UP, Array, meet, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.instruments import Polygon
from graphstat.methods.beam.load_line import corners_of

_AXIS = -0.2
"""Where the two closing lines are made to meet, as a part of the length."""


def draw_second_pole(board: Board, panel: Panel, forces: Panel, polygon: Polygon) -> None:
    girder, corners = board.girder, corners_of(board)
    board.figure.step(
        "As a test, take a second pole $p'$ level with $q$. Its polygon, through the points $c$, has a "
        "level closing line and the same ordinates. Like sides of the two polygons meet on one line $yy'$, "
        "parallel to $pp'$."
    )
    level = replace(polygon, levels=np.full(3, polygon.cuts[1]))
    pole = (polygon.distance, polygon.cuts[1])
    forces.point(pole, "p'", toward=(polygon.distance, 0))
    between = forces.lines(polygon.poles[0], pole, "guide")
    rays = forces.lines(pole, np.vstack([polygon.load_line[[0, *corners + 1]], (0, pole[1])]), "ray")

    axis = _AXIS * girder.length
    meeting = polygon.on_closing(1, axis)
    arrives, leaves = (points + meeting - level.on_closing(1, axis) for points in level.corners)
    partners = np.arange(1, len(corners))
    panel.lines(leaves[corners[:-1]], arrives[corners[1:]], "trial", parallel_to=rays, partners=partners)
    panel.lines(arrives[corners], leaves[corners], "trial")
    panel.dots(arrives[corners])
    board.letter(panel, "c", board.keys, arrives[board.keys], UP)
    panel.lines(meeting, (girder.length, meeting[1]), "closing", parallel_to=rays, partners=len(corners) + 1)
    panel.lines(meeting, polygon.on_closing(1, girder.x[girder.piers[0]]), "guide")
    _draw_axis(board, panel, polygon, leaves, between)


def _draw_axis(board: Board, panel: Panel, polygon: Polygon, second: Array, between: Lines) -> None:
    """Prolong like sides until they meet, except those that would meet far from the figure."""
    starts, first, length = corners_of(board)[:-1], polygon.corners[1], board.girder.length
    axis, heights = _AXIS * length, np.append(first[:, 1], second[:, 1])
    meetings = meet(first[starts], (polygon.load_line - polygon.poles)[starts + 1], (axis, 0), UP)
    reach = np.ptp(heights) / 2 + 0.15 * length
    near = np.flatnonzero(np.abs(meetings[:, 1] - heights.mean()) < reach)[:FEW]
    for corners in (first, second):
        panel.lines(corners[starts[near]], meetings[near], "ray")
    points = np.vstack([meetings[near], polygon.on_closing(1, axis)])
    top, foot = xy(axis, [points[:, 1].max() + 0.02 * length, points[:, 1].min() - 0.02 * length])
    panel.lines(top, foot, "trial", parallel_to=between, through=points)
    panel.dots(points)
    panel.letter(top, "y", toward=UP)
    panel.letter(foot, "y'", toward=DOWN)


def draw_resultant(board: Board, panel: Panel, polygon: Polygon) -> None:
    """The meeting of the outer sides, unless it is far off, as it is when the loads nearly make a couple."""
    (through, directions), length = polygon.closings, board.girder.length
    if abs(polygon.load_line[-1, 1]) < 1e-3 * board.loading.size or not board.loading.size:
        return
    centre = meet(through[0], directions[0], through[-1], directions[-1])
    if 0 <= centre[0] <= length:
        board.figure.step(
            "Prolong the first and last sides. They meet at $m$, on the resultant of the loads."
        )
        outer = panel.lines(through[[0, -1]], centre, "ray")
        board.stack[0].project((centre[0], 0), panel, centre)
        panel.point(centre, "m", on=[outer], toward=DOWN)
