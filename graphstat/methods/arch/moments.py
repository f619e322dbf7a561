"""The last steps of Prop. IV: the true polygon e, and the bending moments that are read from it."""

from typing import NamedTuple

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.deflection import corners_of
from graphstat.methods.arch.diagram import draw_diagram
from graphstat.methods.arch.reactions import place_pole
from graphstat.methods.arch.reading import greatest
from graphstat.methods.arch.thrust_line import ThrustLine
from graphstat.methods.parts.wording import amount


class _Gap(NamedTuple):
    """Two curves on a panel, whose gap times `factor` is the moment. `ends` are outside any end couples."""

    panel: Panel
    lower: Array
    upper: Array
    ends: Array
    factor: float


def draw_true_polygon(board: Board, e: ThrustLine) -> None:
    figure, forces, strips, drawn = board.figure, board.forces, board.strips, board.drawn
    begin = "Through $v$" if board.has_c else "With no loads, the load line is one point $v$. Through it"
    side = "left" if e.polygon.pole_distance < 0 else "right"
    figure.step(
        f"{begin} draw a parallel to $kk'$, and on it take the pole $o$, at the level distance $zl$ to the "
        f"{side}. A polygon from this pole has $kk'$ for its closing line."
    )
    if not board.has_c:
        forces.point(drawn.v, "v", toward=(-e.polygon.pole_distance, 0))
    place_pole(board, forces, drawn.v)
    rays = e.polygon.draw_rays(forces)
    if not board.has_c:
        figure.step("Draw the true polygon $e$ along $kk'$, for no load bends it. It is the line of thrust.")
    elif board.rib.hinges:
        figure.step(
            "Start from the point of $d$ at a hinge, and draw the true polygon $e$ with each side parallel "
            "to a ray of $o$. It is the line of thrust, and passes through every hinge."
        )
    else:
        figure.step(
            f"Multiply the left end's ordinate $hc$ by $zu$ over $zl$, which is {figures(1 / drawn.ratio)}, "
            "and lay it off from $k$ the opposite way. From there draw the true polygon $e$, with each "
            "side parallel to a ray of $o$. It is the line of thrust."
        )
        hc = board.hanging.lines(drawn.h.ends[0], (0.0, drawn.arrives[0]), "thin")
        start, times = e.polygon.arrives[0], 1 / abs(drawn.ratio)
        board.elevation.lines(board.shaped.k.ends[0], start, "thin", equal_to=hc, times=times)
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
    board.figure.note("Sagging moments and tension are positive.", convention=True)
    x, stations = board.strips.x, board.letters.stations
    paths = [f"stations.{n}.moment" for n in range(len(stations))]
    starts, ends = (xy(x[stations], heights[stations]) for heights in (gap.lower, gap.upper))
    couples = gap.panel.measure_all(
        ["reactions.0.moment", "reactions.1.moment"],
        *(xy(x[[0, -1]], heights) for heights in gap.ends),
        along=[DOWN, UP],
        factor=gap.factor,
    )
    moments = gap.panel.measure_all(paths, starts, ends, along=UP, factor=gap.factor)
    if not (board.idle or board.drawn.unbent):
        draw_diagram(board)
    return moments, couples


def _on_rib(board: Board, e: ThrustLine) -> _Gap:
    distance = amount(abs(e.polygon.pole_distance), board.arch.units, force=1)
    side = "above" if e.polygon.pole_distance < 0 else "below"
    board.figure.step(
        f"On any vertical, measure the gap $de$ and multiply it by $zl$, {distance}. This is the bending "
        f"moment, since it is the thrust times its height from the rib. It sags where $e$ is {side} $d$."
    )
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
    reading = f"The gap ${name}$, times the pole distance $H$, is the bending moment."
    if board.rib.thrusts:
        why = (
            "Level loads change the thrust along the rib"
            if drawn.level
            else "The line of thrust strays too far"
        )
        board.figure.step(
            f"{why}, so bring $d$ to $c$ instead. Multiply each ordinate $kd$ by $zl$ over $zu$, which is "
            f"{figures(drawn.ratio)}, and lay it off downward from $hh'$ to make the curve $e$. {reading}"
        )
        n = greatest(board.shaped.upright.levels * (np.abs(strips.x / strips.span - 0.5) < 0.5))
        x = strips.x[n]
        kd = board.elevation.lines((x, board.shaped.k.at(x)), (x, board.shaped.d[n]), "thin")
        panel.lines((x, drawn.h.at(x)), curve[n], "thin", equal_to=kd, times=abs(drawn.ratio))
        panel.curve(curve, "trial")
        away = np.where(reduced - drawn.c < -1e-9 * strips.span, -1.0, 1.0)
        board.letters.row(panel, "e", reduced, xy(0.3, away), every=False, ends=())
    else:
        board.figure.step(f"There is no thrust to lessen the moments of the straight girder. {reading}")
    board.figure.note("Nothing bends the rib." if drawn.unbent else reading)
    panel.hatch(np.vstack([corners_of(strips.x, drawn.arrives, drawn.leaves), curve[::-1]]), angle=90)
    ends = np.array([(drawn.arrives[0], drawn.leaves[-1]), reduced[[0, -1]]])
    panel.dots(xy(strips.x[[0, -1]], ends[0]))
    return _Gap(panel, drawn.c, reduced, ends, drawn.pole_distance)
