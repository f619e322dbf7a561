"""The small diagrams: the central line, and collapse under tilt and under a point load."""

import math

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, xy
from graphstat.methods.masonry_arch.board import Board
from graphstat.methods.masonry_arch.elevation import draw_abutments, draw_limits, draw_stones, on_extrados
from graphstat.methods.masonry_arch.lines import Draft, Failure, Line, piers_in
from graphstat.methods.masonry_arch.results import CollapseLoad
from graphstat.methods.parts.wording import amount

_REDUCED = Scale("collapse", shown="hidden")
_MOST_JOINTS, _MOST_HINGES = 45, 8


def show_central(board: Board, line: Line, fraction: float) -> None:
    """The central line between the limits that just hold it."""
    panel = _draw_reduced(board, line, "The most central line", thirds=False)
    if fraction < 3:
        draw_limits(panel, board.ring, fraction)


def show_tilt(board: Board, failure: Failure | None) -> float | None:
    """The tilt factor: how far a plumb line of length 1 is drawn aside at collapse."""
    if failure is None:
        board.figure.note("No tilt can bring the ring down.")
        return None
    board.figure.step(
        "Pull ring and fill sideways with a growing part of their weight, which leans the load line, until "
        "one line alone keeps the limits. The joints $h$ at which it touches them give way, and that part is "
        "the tilt factor."
    )
    panel = _draw_mechanism(board, failure.line, "under tilt")
    ring, lean = board.ring, failure.times
    length = 0.2 * board.size / max(1.0, abs(lean))
    head = xy(ring.inner[[0, -1], 0].mean(), float(ring.inner[:, 1].max()) - 0.07 * board.size)
    foot = head - xy(0.0, length)
    tip = foot + xy(lean * length, 0.0)
    panel.lines(head, foot, "thin")
    panel.lines(head, tip, "trial", arrows=True)
    panel.lines(foot, tip, "thin")
    panel.words(tip, f"{figures(math.degrees(math.atan(abs(lean))), 3)}°", toward=(math.copysign(1, lean), 0))
    return panel.measure(
        "tilt_factor", foot, tip, along=(math.copysign(1, lean), 0), factor=1 / length, shown=False
    )


def show_collapse(board: Board, whole: Draft) -> CollapseLoad:
    """The collapse load, by which the load line has been lengthened."""
    arch = board.arch
    if (found := whole.collapse(board.ring)) is None:
        board.figure.note(f"No point load{' there' * (arch.collapse is not True)} can bring the ring down.")
        return CollapseLoad(load=None, at=None, rupture=())
    x, (_, line) = found
    board.figure.step(
        "Add a point load, and increase it until one line alone keeps the limits, giving way at $h$."
        + " Try it at both edges of every voussoir, and keep the place where it is least."
        * (arch.collapse is True)
    )
    panel = _draw_mechanism(board, line, "under a point load")
    ends = whole.loading.points[-1], line.loading.points[-1]
    load = board.forces.measure("collapse.load", *ends, along=DOWN, shown=False)
    panel.arrow((x, on_extrados(board.ring, x)), DOWN, amount(load, arch.units, force=1), role="result")
    return CollapseLoad(
        load=load, at=x, rupture=tuple(joint - piers_in(arch, line.ring) for joint in line.rupture(arch))
    )


def _draw_reduced(board: Board, line: Line, title: str, *, thirds: bool) -> Panel:
    panel = board.figure.panel(_REDUCED, title, size=0.85)
    draw_stones(panel, board.ring, _MOST_JOINTS, thirds=thirds)
    if piers_in(board.arch, whole := line.ring):
        for base, springing in ((0, 1), (-1, -2)):
            top, toe = whole.inner[springing], whole.outer[base]
            panel.curve([top, whole.inner[base], toe, (toe[0], top[1]), top], "polygon")
        panel.curve(line.centres[np.abs(line.shares - 0.5) < 1], "result")
        return panel
    draw_abutments(panel, board.ring)
    board.trace(panel, line, "result")
    return panel


def _draw_mechanism(board: Board, line: Line, cause: str) -> Panel:
    """The ring reduced, with the line at collapse, its hinges, and the joints that open or slide."""
    ring, thirds = line.ring, board.arch.limit == "middle-third"
    panel = _draw_reduced(board, line, f"{'The limit' if thirds else 'Collapse'} {cause}", thirds=thirds)
    joints = np.array(line.rupture(board.arch), dtype=np.intp)
    panel.lines(ring.inner[joints[:_MOST_HINGES]], ring.outer[joints[:_MOST_HINGES]], "structure")
    board.mark_joints(panel, line, joints, "h")
    return panel
