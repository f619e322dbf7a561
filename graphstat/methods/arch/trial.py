"""The first steps of Prop. IV: the rib and its loads, the trial polygon c, and the rib as the polygon d."""

import numpy as np

from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import EquilibriumPolygon
from graphstat.geometry.arrays import DOWN, xy
from graphstat.methods.arch import elevation
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.deflection import corners_of
from graphstat.methods.arch.fans import draw_fan

_TIMES = {2.0: "doubled", 3.0: "trebled"}


def set_out(board: Board) -> None:
    strips, panel = board.strips, board.elevation
    board.figure.step(
        "Set out the axis $a$ of the rib. Divide the span by the verticals $b$, with one through every "
        "point load, hinge and station."
    )
    elevation.draw_rib(panel, board.arch, strips)
    elevation.letter_rib(panel, strips, above=board.shaped.stretch > 1)
    heights = [board.shaped.d, board.e.heights if board.e else strips.y]
    if board.rib.thrusts:
        heights.append(board.shaped.k.shown(board.shaped.d)[:, 1])
    perch = np.maximum.reduce([*heights[:2], strips.y]) if board.e else None
    top = elevation.draw_actions(panel, board.arch, strips, max(float(row.max()) for row in heights), perch)
    elevation.draw_verticals(panel, strips, board.letters, top)
    for sentence in elevation.misfit_in_words(board.arch, strips.span):
        board.figure.note(sentence)
    if any(strips.profile.legs):
        board.figure.note("A station on the vertical of a leg is at its knee, on the side of the roof.")


def lay_off_loads(board: Board) -> Lines:
    trial, forces, weighted = board.drawn.trial, board.forces, board.drawn.loading.down.acts
    board.figure.step(
        "Share each strip's weight between its two verticals, and lay off the weights on the load line "
        "$w$. Take any pole $p$, and draw its rays."
        if weighted
        else "There are no weights, so the load line is one point $w$. Take any pole $p$, and draw its ray."
    )
    trial.draw_load_line(forces)
    forces.letter(trial.pencil.pole, "p", toward=(trial.pole_distance, 0))
    forces.handle("pole", trial.pencil.pole)
    forces.letter((0.0, 0.0), board.letters.name("w", 0) if weighted else "w", toward=(0.5, 1))
    if weighted:
        forces.letter(trial.pencil.points[-1], board.letters.name("w", board.strips.last), toward=(0.5, -1))
    return trial.draw_rays(forces)


def draw_trial_polygon(board: Board, rays: Lines) -> None:
    drawn, strips, panel = board.drawn, board.strips, board.hanging
    name = (
        "in dashes the equilibrium polygon of the weights" if drawn.level else "the equilibrium polygon $c$"
    )
    stepped = " A couple steps it along its vertical." * bool(drawn.loading.couples.any())
    board.figure.step(f"Draw {name}, with each side parallel to a ray.{stepped}")
    corners = xy(strips.x, drawn.c)
    board.elevation.project(xy(strips.x, strips.profile.slope * strips.x), panel, corners)
    drawn.trial.draw_sides(panel, rays, "idle" if drawn.level else "polygon")
    if drawn.level:
        _add_level_loads(board, drawn.level)
    panel.dots(corners)
    above = np.zeros_like(drawn.c) if board.e else drawn.reduced - drawn.c
    away = np.where(above < -1e-9 * strips.span, 1.0, -1.0)
    sides = xy(away * (0.5 - strips.x / strips.span), away / 2)
    board.letters.row(panel, "c", drawn.c, sides, every=board.e is not None)


def _add_level_loads(board: Board, polygon: EquilibriumPolygon) -> None:
    strips, panel, y = board.strips, board.level_loads, board.strips.y
    board.figure.step(
        "Hang the level loads on the horizontals through the rib, up one side and down the other, from a "
        "pole $p'$ at the same distance. Add each intercept to the dashed polygon: this makes $c$, whose "
        "ordinates are the moments of all the loads."
    )
    leaves, arrives = polygon.leaves[:, ::-1], polygon.arrives[:, ::-1]
    slopes, height = -polygon.pencil.points[:, 1] / polygon.pole_distance, float(np.ptp(y))
    size = max(height, float(np.ptp(np.append(leaves[:, 0], 0.0))))
    depth = size / max(float(np.ptp(slopes)) / 0.7, 1.0)
    pole = xy(max(leaves[:, 0].max(), 0.0) + 0.25 * size - slopes.min() * depth, y.min())
    rays = draw_fan(panel, pole, pole + xy(slopes, 1.0) * depth)
    panel.letter(pole, "p'", toward=DOWN)
    panel.lines((0.0, y.min()), (0.0, y.max()), "thin")
    panel.lines(xy(0.0, y), leaves, "guide")
    panel.lines(leaves[:-1], arrives[1:], "polygon", parallel_to=rays, partners=np.arange(1, len(y)))
    for vertical in (0, strips.last):
        panel.letter(leaves[vertical], board.letters.name("a", vertical), toward=DOWN)
    board.hanging.curve(corners_of(strips.x, board.drawn.arrives, board.drawn.leaves), "polygon")


def close_trial_polygon(board: Board) -> None:
    drawn, forces = board.drawn, board.forces
    h = board.closing.draw("c", drawn.h, board.hanging, drawn.c, misfit=drawn.misfit.acts)
    board.figure.step(
        "Draw $pv$ parallel to $hh'$. A straight girder with the ends and hinges of the arch would have the "
        "ordinates $hc$ for its moments, and $v$ would part its reactions."
    )
    forces.lines(drawn.trial.pencil.pole, drawn.v, "closing", parallel_to=h)
    forces.dots(drawn.v)
    forces.letter(drawn.v, "v", toward=(-1, 1))


def draw_rib_as_polygon(board: Board) -> Lines:
    """Draw d, and return its closing line."""
    strips, panel, stretch, d = board.strips, board.elevation, board.shaped.stretch, board.shaped.d
    itself = "The rib is itself the equilibrium polygon of some load."
    if stretch > 1:
        times = _TIMES.get(stretch, f"multiplied by {figures(stretch)}")
        board.figure.step(
            f"{itself} It is too flat to measure well, so draw it as $d$, with ordinates {times}."
        )
        board.figure.note(f"Ordinates of $d${' and $e$' * bool(board.e)} are {times}.")
        panel.curve(board.shaped.outline, "polygon")
        for vertical in set(board.rib.hinges) - {0, strips.last}:
            elevation.draw_hinge(panel, xy(strips.x[vertical], d[vertical]), strips)
    else:
        board.figure.step(f"{itself} As such, call it $d$.")
    away = np.where(board.e.heights - d > 1e-9 * strips.span, -1.0, 1.0) if board.e else np.ones_like(d)
    sides = xy(away * (strips.x / strips.span - 0.5), 0.4 * away)
    board.letters.row(panel, "d", d, sides, every=stretch > 1 and board.e is not None, ends=())
    return board.closing.draw("d", board.shaped.k, panel, d)
