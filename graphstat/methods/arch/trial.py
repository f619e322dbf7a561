"""The first steps of Prop. IV: the rib and its loads, the trial polygon c, and the rib as the polygon d."""

from itertools import pairwise

import numpy as np

from graphstat.figure import Scale
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import EquilibriumPolygon
from graphstat.geometry.arrays import Array, xy
from graphstat.methods.arch import elevation
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.closing_lines import ClosingLines
from graphstat.methods.arch.deflection import corners_of
from graphstat.methods.arch.given import given_in_words
from graphstat.methods.arch.reactions import crop_if_far
from graphstat.methods.parts.wording import amount

_TIMES = {2.0: "doubled", 3.0: "trebled"}


def set_out(board: Board) -> None:
    strips, panel = board.strips, board.elevation
    board.figure.step(
        "Set out the axis $a$ of the rib. Divide the span by the verticals $b$, with one through every "
        "point load, hinge and station. Whatever a strip between two verticals weighs is shared between "
        "them by the lever rule."
    )
    board.chord = elevation.draw_rib(panel, board.arch, strips)
    elevation.dimension_rib(panel, board.arch, strips)
    elevation.letter_rib(panel, strips, above=board.shaped.stretch > 1)
    heights = [board.shaped.d, board.e.heights if board.e else strips.y]
    if board.rib.thrusts:
        heights.append(board.shaped.k.shown(board.shaped.d)[:, 1])
    perch = np.maximum.reduce([*heights[:2], strips.y]) if board.e else None
    top = elevation.draw_actions(panel, board.arch, strips, max(float(row.max()) for row in heights), perch)
    elevation.draw_verticals(panel, strips, board.letters, top)
    for sentence in given_in_words(board.arch, strips, elastic=board.shaped.f is not None):
        board.figure.note(sentence)
    if any(strips.profile.legs):
        board.figure.note(
            "A station on the vertical of a leg is at its knee, on the side of the roof.", convention=True
        )


def lay_off_loads(board: Board) -> Lines:
    trial, forces, weighted = board.drawn.trial, board.forces, board.drawn.loading.down.acts
    pole, points = trial.pencil.pole, trial.pencil.points
    board.figure.step(
        "Lay off the weight that each vertical carries, in order from the left, on the load line "
        "$ww'$. Take any pole $p$, at a distance $H$, and draw its rays."
        if weighted
        else "There are no weights, so the load line is one point $w$. Take any pole $p$, at a distance $H$, "
        "and draw its ray."
    )
    trial.draw_load_line(forces)
    _write_weights(board, points[:, 1])
    forces.handle("pole", pole)
    forces.letter(points[0], "w", toward=(0.5, 1))
    if weighted:
        forces.letter(points[-1], "w'", toward=(0.5, -1))
    board.trial_distance = forces.lines(pole, (0.0, pole.y), "ray")
    size, top = amount(abs(pole.x), board.arch.units, force=1), points[points[:, 1].argmax()]
    forces.dimension([top, pole], (0, 1), texts=[f"$H$ = {size}"])
    return trial.draw_rays(forces, "p")


def _write_weights(board: Board, levels: Array) -> None:
    """Figure each run of equal weights once. If the runs are many, give only the whole."""
    weights = -np.diff(levels)
    rounded = (weights / (np.abs(weights).max() or 1.0)).round(6)
    edges = np.concatenate([[0], np.flatnonzero(np.diff(rounded)) + 1, [len(weights)]]).tolist()
    runs = [
        (start, end, f"{end - start} × " * (end - start > 1) + figures(abs(weights[start]), 3))
        for start, end in pairwise(edges[: 2 * FEW])
        if abs(rounded[start]) > 0.02
    ]
    if len(runs) > FEW / 2 or len(edges) > 2 * FEW:
        runs = [(0, len(weights) // 2, f"{figures(weights.sum())} in all")]
    for start, end, words in runs:
        at = 0.0, (levels[start] + levels[end]) / 2
        board.forces.words(at, words, toward=(-board.drawn.pole_distance, 0), optional=True)


def draw_trial_polygon(board: Board, rays: Lines) -> None:
    drawn, strips, panel = board.drawn, board.strips, board.hanging
    name = "the equilibrium polygon of the weights" if drawn.level else "the equilibrium polygon $c$"
    stepped = " A couple steps it along its vertical." * bool(drawn.loading.couples.any())
    board.figure.step(f"Draw {name} across the verticals, with each side parallel to its ray.{stepped}")
    corners = xy(strips.x, drawn.c)
    board.elevation.project(xy(strips.x, strips.profile.slope * strips.x), panel, corners)
    drawn.trial.draw_sides(panel, rays, "thin" if drawn.level else "polygon")
    if drawn.level:
        _add_level_loads(board, drawn.level)
    panel.dots(corners)
    above = np.zeros_like(drawn.c) if board.e else drawn.reduced - drawn.c
    away = np.where(above < -1e-9 * strips.span, 1.0, -1.0)
    sides = xy(away * (0.5 - strips.x / strips.span), away / 2)
    board.letters.row(panel, "c", drawn.c, sides, every=board.e is not None)


def _add_level_loads(board: Board, polygon: EquilibriumPolygon) -> None:
    figure, strips, units, y = board.figure, board.strips, board.arch.units, board.strips.y
    figure.step(
        "Lay off the level loads on a level line, with the pole $p'$ at the same distance $H$. Hang them "
        "on the horizontals through the rib, up one side from $a_1$ and down the other to $a_2$. Add each "
        "intercept to the polygon of the weights: this makes $c$, whose ordinates are the moments of all "
        "the loads."
    )
    panel = figure.panel(
        Scale("their polygon", units.length, "note"), "Polygon of the level loads", beside=board.home
    )
    pencil = figure.panel(Scale("level loads", units.force, "note"), "Level loads", beside=panel)
    view, fan = (it.view(turn=90, stretch=(1, -1)) for it in (panel, pencil))
    polygon.draw_load_line(fan, values=True)
    polygon.draw_sides(view, polygon.draw_rays(fan, "p'"))
    view.lines((y.min(), 0.0), (y.max(), 0.0), "thin")
    intercepts = view.lines(xy(y, 0.0), polygon.leaves, "ray")
    view.row(polygon.leaves[[0, -1]], "a", toward=(-1, 0))
    drawn = board.drawn
    board.hanging.lines(drawn.trial.leaves, xy(strips.x, drawn.leaves), "ray", equal_to=intercepts)
    board.hanging.curve(
        corners_of(strips.x, drawn.arrives, drawn.leaves), "polygon", through=xy(strips.x, drawn.c)
    )


def close_trial_polygon(board: Board, closing: ClosingLines) -> None:
    drawn, forces = board.drawn, board.forces
    heights, near = (
        np.append(drawn.arrives[:-1], drawn.leaves[-1]),
        drawn.c if board.rib.thrusts else drawn.h.ends[:, 1],
    )
    h = closing.draw("c", drawn.h, board.hanging, heights, near)
    board.figure.step(
        "Draw $pv$ parallel to $hh'$. A straight girder with the ends and hinges of the arch would have the "
        "ordinates $hc$ for its moments, and $v$ would part its reactions."
    )
    forces.lines(drawn.trial.pencil.pole, drawn.v, "closing", parallel_to=h)
    forces.point(drawn.v, "v", toward=(-1, 1))
    pencil = drawn.trial.pencil
    poles = [pencil.pole, *([board.e.polygon.pencil.pole] if board.e else [])]
    crop_if_far(
        board, forces, np.vstack([pencil.points, *poles, *[board.rays.pole] * (board.reactions is forces)])
    )


def draw_rib_as_polygon(board: Board, closing: ClosingLines) -> None:
    """Draw d, and close it."""
    strips, panel, stretch, d = board.strips, board.elevation, board.shaped.stretch, board.shaped.d
    itself = "The rib is itself the equilibrium polygon of some load."
    if stretch > 1:
        times = _TIMES.get(stretch, f"multiplied by {figures(stretch)}")
        board.figure.step(
            f"{itself} It is too flat to measure well, so draw it as $d$, with its ordinates from the chord "
            f"{times}."
        )
        board.figure.note(f"Ordinates of $d${' and $e$' * bool(board.e)} are {times}.", convention=True)
        panel.curve(board.shaped.outline, "polygon", through=xy(strips.x, d))
        for vertical in set(board.rib.hinges) - {0, strips.last}:
            elevation.draw_hinge(panel, xy(strips.x[vertical], d[vertical]), strips)
    else:
        board.figure.step(f"{itself} As such, call it $d$.")
    away = np.where(board.e.heights - d > 1e-9 * strips.span, -1.0, 1.0) if board.e else np.ones_like(d)
    sides = xy(away * (strips.x / strips.span - 0.5), 0.4 * away)
    board.letters.row(panel, "d", d, sides, every=stretch > 1 and board.e is not None, ends=())
    board.k = closing.draw("d", board.shaped.k, panel, d, d)
