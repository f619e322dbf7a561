"""The last steps of Prop. IV: the true polygon e, and the bending moments that are read from it."""

from typing import NamedTuple

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.deflection import corners_of
from graphstat.methods.arch.reading import read
from graphstat.methods.arch.thrust_line import ThrustLine


class _Gap(NamedTuple):
    """Two curves on a panel, whose gap times `factor` is the moment. `ends` are outside any end couples."""

    panel: Panel
    lower: Array
    upper: Array
    ends: Array
    factor: float


def draw_true_polygon(board: Board, e: ThrustLine, k: Lines | None) -> None:
    forces, strips, pole = board.forces, board.strips, e.polygon.pencil.pole
    board.figure.step("From $v$ draw a parallel to $kk'$, and on it take the pole $o$ at the distance $zl$.")
    rays = e.polygon.draw_rays(forces)
    forces.lines(pole, board.drawn.v, "closing", parallel_to=k)
    forces.letter(pole, "o", toward=(np.sign(pole.x), 0.6 * (board.shaped.stretch > 1)))
    if not board.has_c:
        forces.dots(board.drawn.v)
        forces.letter(board.drawn.v, "v", toward=(-pole.x, 0))
    board.figure.step(
        "Lay off the end ordinate $hc$ from $k$, changed in the same ratio, and from there draw the true "
        "polygon $e$ with the rays of $o$. It is the line of thrust."
        if board.has_c
        else "With no loads the true polygon $e$ is straight, and lies along $kk'$. It is the line of thrust."
    )
    e.draw(board.elevation, rays)
    away = np.where(e.heights - board.shaped.d > 1e-9 * strips.span, 1.0, -1.0)
    sides = xy(away * (strips.x / strips.span - 0.5), 0.4 * away)
    sides[[0, -1], 0] = -0.3, 0.3
    apart = np.abs(e.heights - board.shaped.d) > 0.012 * strips.span
    ends = [vertical for vertical in (0, strips.last) if apart[vertical] and board.has_c]
    board.letters.row(board.elevation, "e", e.heights, sides, every=False, ends=ends)


def read_moments(board: Board) -> tuple[Array, Array]:
    """The moment at each station, and the couple that each support exerts."""
    gap = _on_rib(board, board.e) if board.e else _none(board) if board.idle else _on_trial(board)
    board.figure.note("Sagging moments and tension are positive.")
    x, stations = board.strips.x, board.letters.stations
    paths = [f"stations.{n}.moment" for n in range(len(stations))]
    starts, ends = (xy(x[stations], row[stations]) for row in (gap.lower, gap.upper))
    couples = gap.panel.measure_all(
        ["reactions.0.moment", "reactions.1.moment"],
        *(xy(x[[0, -1]], row) for row in gap.ends),
        along=[DOWN, UP],
        factor=gap.factor,
    )
    return read(gap.panel, paths, starts, ends, gap.factor), couples


def _on_rib(board: Board, e: ThrustLine) -> _Gap:
    board.figure.step("The gap $de$, times the pole distance of $o$, is the bending moment in the rib.")
    e.hatch(board.elevation)
    if board.drawn.unbent:
        board.figure.note("The rib follows its load exactly: $e$ lies on $d$, and nothing bends it.")
    d = board.shaped.d
    return _Gap(board.elevation, d, e.heights, np.array([d[[0, -1]], e.ends]), -e.polygon.pole_distance)


def _none(board: Board) -> _Gap:
    why = (
        "The rib is free to follow"
        if board.drawn.misfit.acts
        else f"No {'dead ' * bool(board.arch.live)}load acts on the rib"
    )
    board.figure.step(f"{why}, so it has no thrust and no moment.")
    if not board.arch.live:
        board.figure.note(f"{why}, so it is not stressed.")
    d = board.shaped.d
    return _Gap(board.elevation, d, d, np.array([d[[0, -1]]] * 2), 1.0)


def _on_trial(board: Board) -> _Gap:
    drawn, strips, panel, reduced = board.drawn, board.strips, board.hanging, board.drawn.reduced
    curve, name = xy(strips.x, reduced), "ce" if board.rib.thrusts else "ch"
    reading = f"The gap ${name}$, times the pole distance of $p$, is the bending moment."
    if board.rib.thrusts:
        why = (
            "Level loads change the thrust along the rib"
            if drawn.level
            else "The line of thrust strays too far"
        )
        board.figure.step(
            f"{why}, so bring $d$ to $c$ instead: change the ordinates $kd$ as $zl$ is to $zu$, and hang "
            f"them from $h$ as the curve $e$. {reading}"
        )
        panel.curve(curve, "result")
        away = np.where(reduced - drawn.c < -1e-9 * strips.span, -1.0, 1.0)
        board.letters.row(panel, "e", reduced, xy(0.3, away), every=False, ends=())
    else:
        board.figure.step(f"There is no thrust to lessen the moments of the straight girder. {reading}")
    board.figure.note("Nothing bends the rib." if drawn.unbent else reading)
    panel.hatch(np.vstack([corners_of(strips.x, drawn.arrives, drawn.leaves), curve[::-1]]), angle=90)
    ends = np.array([(drawn.arrives[0], drawn.leaves[-1]), reduced[[0, -1]]])
    return _Gap(panel, drawn.c, reduced, ends, drawn.pole_distance)
