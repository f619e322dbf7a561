"""Drawing the search for the true pole: a trial polygon, and the condition that fixes the distance."""

import math

import numpy as np

from graphstat.errors import ProblemError
from graphstat.figure import EquilibriumPolygon, Scale, View, hang
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import choose_pole
from graphstat.geometry import Point
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.funicular.board import Board
from graphstat.methods.funicular.hanging import pole_at, slack_of, three_points
from graphstat.methods.parts.wording import amount, numbered

TRIAL_POLES = (0.75, 1.5)
"""The distances of the two poles that are tried for a length, as parts of the true one."""


def find_pole(board: Board, chord_line: Lines) -> None:
    trial = hang(board.x, board.weights, _trial_pole(board))
    beneath = _hang_trial(board, trial)
    if board.chord.through:
        guides = _close_in_two_parts(board, beneath, trial)
    else:
        cut, guides = _close(board, beneath, trial, chord_line)
        if board.problem.length:
            _try_lengths(board, cut, guides)
        else:
            given = amount(abs(board.pole.x), board.problem.units, force=1)
            board.figure.step(
                "A pole's distance from the load line is the horizontal force of its polygon. So take the "
                f"true pole $o$ on that parallel, at the distance of the given "
                f"{'pull' if board.problem.pull else 'thrust'}, {given}."
            )
    board.forces.point(board.pole, "o", on=[guides], toward=UP if board.problem.length else (board.side, 0))


def _trial_pole(board: Board) -> Point:
    """By choice it is across the load line from the true one, so that the two pencils do not overlap."""
    size = float(np.abs(board.weights).sum())
    if (pole := board.problem.pole) is None:
        depth = max(0.24 * board.chord.span, 0.3 * float(np.ptp(board.polygon.arrives[:, 1])))
        true = abs(board.pole.x) / board.stretch
        chosen = choose_pole(board.x, board.weights, depth) if size else Point(true / 2, 0.0)
        return Point(-board.side * chosen.x, chosen.y)
    if not 1e-3 * math.hypot(size, pole[1]) < abs(pole[0]) <= 1e3 * (size or abs(board.pole.x)):
        raise ProblemError(
            "pole: lies on the load line, or very far from it; give an x about as great as the whole load"
        )
    return Point(*pole)


def _hang_trial(board: Board, trial: EquilibriumPolygon) -> View:
    """Draw the trial polygon, which is not stretched. Returns its view."""
    board.figure.step(
        "Take any pole $p$, and draw its rays. Rule a vertical through each end and each load. From any "
        "point $a'$ under $a$ draw a side parallel to each ray in turn, from one vertical to the next, and "
        "end at $b'$ under $b$. This trial polygon will lead to the true pole."
    )
    space, forces = board.space.panel, board.forces.panel
    beneath = board.figure.panel(space.x_scale, under=space).view((board.chord.origin[0], 0))
    trial.draw_sides(beneath, trial.draw_rays(forces, "p"), "trial")
    forces.handle("pole", trial.pencil.pole)
    beneath.dots(trial.arrives)
    beneath.letter(trial.arrives[0], "a'", toward=(-1, 0))
    beneath.letter(trial.arrives[-1], "b'", toward=(1, 0))
    middle = (trial.arrives[0] + trial.arrives[-1]) / 2
    beneath.words(middle, "trial polygon", toward=(0, -trial.pole_distance), optional=True)
    feet = trial.arrives[sample(len(trial.arrives), 5 * FEW)]
    space.project(xy(beneath.placed(feet)[:, 0], board.top), beneath, feet)
    return beneath


def _close(board: Board, beneath: View, trial: EquilibriumPolygon, chord_line: Lines) -> tuple[Array, Lines]:
    """Returns the point v, and the line through it on which the true pole lies."""
    board.figure.step(
        "Join $a'b'$, the closing line, and draw the ray $pv$ parallel to it. The point $v$ parts the loads "
        "between the two ends, and is the same for every pole. So draw through $v$ a parallel to the chord: "
        "any pole on it gives a polygon that joins $a$ to $b$."
    )
    closing = beneath.lines(trial.arrives[0], trial.arrives[-1], "closing")
    cut = trial.cut(trial.arrives[-1] - trial.arrives[0])
    ray = board.forces.panel.lines(trial.pencil.pole, cut, "closing", parallel_to=closing)
    board.forces.point(cut, "v", on=[ray], toward=(-board.side, 1))
    far = pole_at(board.chord, cut, board.pole.x * (TRIAL_POLES[1] if board.problem.length else 1))
    return cut, board.forces.lines(cut, far, "closing", parallel_to=chord_line)


def _close_in_two_parts(board: Board, beneath: View, trial: EquilibriumPolygon) -> Lines:
    """Returns the two lines that meet at the true pole."""
    board.figure.step(
        "Carry $c$ straight down to $c'$ on the trial polygon, and join the closing lines $a'c'$ and $c'b'$. "
        "Draw the ray $pu$ parallel to $a'c'$, and $pv$ parallel to $c'b'$. The points $u$ and $v$ of the "
        "load line are the same for every pole."
    )
    points = three_points(board.chord)
    under = trial.at(points[:, 0])
    closings = beneath.lines(under[:-1], under[1:], "closing")
    beneath.point(under[1], "c'", toward=(0.7, board.side))
    cuts = trial.cut(np.diff(under, axis=0))
    rays = board.forces.panel.lines(trial.pencil.pole, cuts, "closing", parallel_to=closings)
    for cut, name, way in zip(cuts, "uv", (1, -1), strict=True):
        board.forces.point(cut, name, on=[rays], toward=(-board.side, way))
    board.figure.step(
        "The closing lines of the true polygon must be $ac$ and $cb$, so join those points. Through $u$ draw "
        "a parallel to $ac$, and through $v$ a parallel to $cb$. They meet at the true pole $o$."
    )
    chords = board.space.lines(points[:-1], points[1:], "closing")
    return board.forces.lines(cuts, board.pole, "closing", parallel_to=chords)


def _try_lengths(board: Board, cut: Array, guide: Lines) -> None:
    figure, chord, hanging, forces = board.figure, board.chord, board.hanging, board.forces
    figure.step(
        "On that parallel try the poles $o_1$, $o_2$ and others. Draw the curve that each gives from $a$ to "
        "$b$, and step off its length with dividers. Beneath each pole set up the excess of that length over "
        "the chord, and draw a curve through these points."
    )
    straight, shears = math.hypot(chord.span, chord.height), cut[1] - hanging.weighing.within
    distances = board.pole.x * np.union1d(np.linspace(*TRIAL_POLES, 49), 1.0)
    points = xy(distances, [slack_of(chord, hanging.strips, shears / distance) for distance in distances])
    scale = Scale("excess of length", board.problem.units.length, "note")
    panel = figure.panel(
        forces.panel.x_scale, "Excess", y_scale=scale, under=forces.panel, beside=forces.panel
    )
    graph = panel.view(stretch=(1 / board.stretch, 1))
    graph.lines((0, 0), [(distances[-1], 0), (0, points[:, 1].max())], "thin")
    curve = graph.curve(points, "trial")
    for number, point in enumerate(points[[0, -1]], start=1):
        name, pole = numbered("o", number), pole_at(chord, cut, point[0])
        corners = hang(board.x, board.weights, pole).arrives
        board.space.curve(corners, "trial", through=(chord.span, chord.height))
        board.space.words(corners[len(corners) // 2], f"from ${name}$", optional=True)
        forces.point(pole, name, on=[guide], toward=UP)
        forces.project(pole, graph, point)
        graph.dots(point)
        graph.words(point, figures(point[1]), toward=(board.side, 1))

    assert chord.slack
    excess = amount(chord.slack, board.problem.units, length=1)
    figure.step(
        f"The given length of {figures(straight + chord.slack)} exceeds the chord by {excess}. Rule a level "
        "line at that height, to cut the curve at $l$. The true pole $o$ lies straight above $l$."
    )
    found = (board.pole.x, chord.slack)
    graph.point(found, "l", on=[graph.lines((0, chord.slack), found, "thin"), curve], toward=DOWN)
    graph.words((0, chord.slack), figures(chord.slack), toward=(-board.side, 0))
    forces.project(board.pole, graph, found)
