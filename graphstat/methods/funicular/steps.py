"""The steps for a cable or a linear arch, in order.

A trial polygon from any pole finds the line on which the true pole must lie. The given point, thrust, pull
or length fixes its place on that line, and every force is then a ray.
"""

import numpy as np

from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Curve, Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import draw_load_line
from graphstat.geometry.arrays import DOWN, RIGHT, UP, xy
from graphstat.methods.construction import Construction, begin
from graphstat.methods.funicular.board import Board
from graphstat.methods.funicular.hanging import Hanging, hang_truly, three_points
from graphstat.methods.funicular.pole import TRIAL_POLES, find_pole
from graphstat.methods.funicular.reading import read
from graphstat.methods.funicular.results import QUANTITIES, tabulate
from graphstat.methods.funicular.strips import breaks_of
from graphstat.methods.parts.loading import draw_point_loads, draw_spread_loads
from graphstat.methods.parts.wording import numbered
from graphstat.problems.funicular import Chord, Funicular, chord_of
from graphstat.problems.loads import downward


def construct(problem: Funicular) -> Construction:
    chord = chord_of(problem)
    hanging = hang_truly(problem, chord)
    board = Board(begin(problem, _title(chord, hanging), QUANTITIES), problem, chord, hanging)
    chord_line = _set_out(board)
    _lay_off_loads(board)
    find_pole(board, chord_line)
    results = read(board, chord_line, _hang(board))
    board.figure.note(
        "Tension is positive."
        + " A cable pulls on its supports, so its thrust is negative." * (board.side > 0),
        convention=True,
    )
    board.figure.key("closing", "Chord, or closing line")
    board.figure.key("trial", "Trial")
    tabulate(board, results)
    return Construction(board.figure, results)


def _title(chord: Chord, hanging: Hanging) -> str:
    loads = [load for load in chord.loads if any(downward(load))]
    even = all(load.per == "length" and len(set(downward(load))) == 1 for load in loads)
    if loads and even and len(breaks_of(chord)) == 2:
        return "A catenary" if hanging.pole.x > 0 else "A catenary arch"
    return "A loaded cable" if hanging.pole.x > 0 else "A linear arch"


def _set_out(board: Board) -> Lines:
    """Draw what is given. Returns the chord."""
    problem, chord, space, panel = board.problem, board.chord, board.space, board.space.panel
    points = three_points(chord) if chord.through else np.array([(0, 0), (chord.span, chord.height)])
    given = f" Mark the point $c$ through which the {board.noun} must pass." if chord.through else ""
    board.figure.step(
        f"Set out the ends $a$ and $b$ of the {board.noun}, and join them by the chord.{given} Draw each "
        "load above its place."
    )
    for end, name, way in zip(points[[0, -1]], "ab", (-1, 1), strict=True):
        space.support(end, "pin", facing=UP if board.side < 0 else (-way, 0))
        space.letter(end, name, toward=(way * (board.side < 0), 1))
    if chord.through:
        space.point(points[1], "c", toward=(0.7, -board.side))
    level = draw_spread_loads(panel, problem.loads, problem.units, chord.span, board.top)
    draw_point_loads(panel, problem.loads, problem.units, lambda x: level)
    curve, places = board.hanging.polygon.arrives, np.union1d(board.breaks, points[:, 0])
    places = places if len(places) <= FEW else points[:, 0]
    if problem.length:
        # The dimensions stand below the slackest curve that will be tried.
        on_chord = curve[:, :1] * (1, chord.height / chord.span)
        curve = on_chord + (curve - on_chord) / TRIAL_POLES[0]
    space.dimension(xy(places, curve[:, 1].min()), DOWN)
    if np.ptp(points[:, 1]) > 1e-3 * chord.span:
        space.dimension(points[np.unique(points[:, 1], return_index=True)[1]], RIGHT)
    if board.stretch == 1:
        for index, end in enumerate(problem.between):
            panel.handle(f"between.{index}", end)
        if problem.through:
            panel.handle("through", problem.through)
    else:
        board.figure.note(
            f"Ordinates are stretched {figures(board.stretch)} times, and the true pole distance is "
            "shortened as much.",
            convention=True,
        )
    return space.lines(points[0], points[-1], "closing")


def _lay_off_loads(board: Board) -> None:
    points = board.polygon.pencil.points[np.append(0, np.flatnonzero(board.weights) + 1)]
    last = max(len(points) - 1, 1)
    caption = (
        f"Lay off the loads in order from the left, end to end, on the load line from $w_0$ to "
        f"${numbered('w', last)}$."
    )
    if board.curved:
        caption += (
            " Cut a spread load into strips, and share each between its two verticals by the lever rule."
        )
    if board.hanging.rounds > 1:
        caption += (
            " A strip's weight depends on its slope: weigh it first along the chord, and repeat these steps "
            "along each new curve until that comes to rest. The last round is drawn."
        )
    board.figure.step(caption)
    draw_load_line(board.forces, points if len(points) > 1 else points[[0, 0]], board.pole)
    numbers = range(last + 1) if last <= FEW // 2 and len(points) > 1 else [0, last]
    for number in numbers:
        toward = UP if number == 0 else DOWN if number == last else (-board.side, 0)
        board.forces.letter(points[min(number, len(points) - 1)], numbered("w", number), toward=toward)


def _hang(board: Board) -> Curve:
    hanging, polygon, space = board.hanging, board.polygon, board.space
    through = " through $c$" if board.chord.through else ""
    board.figure.step(
        "Draw the rays from $o$. Begin at $a$, and draw a side parallel to each ray from one vertical to the "
        f"next: this polygon runs{through} to $b$, which tests the drawing. "
        + (
            f"Draw the curve of the {board.noun} through its corners."
            if board.curved
            else f"It is the {board.noun}."
        )
    )
    polygon.draw_sides(space, polygon.draw_rays(board.forces), "thin")
    space.dots(polygon.arrives)
    moved = np.abs(hanging.first - hanging.polygon.arrives).max() * board.stretch
    if moved > 0.005 * board.chord.span and not board.problem.length:
        space.curve(hanging.first, "trial")
        board.figure.note("The thin curve is the first round, with the strips weighed along the chord.")
    given = three_points(board.chord) if board.chord.through else (board.chord.span, board.chord.height)
    corners = (hanging.polygon if board.curved else polygon).arrives
    return space.curve(corners, "structure", through=np.vstack([given, polygon.arrives]))
