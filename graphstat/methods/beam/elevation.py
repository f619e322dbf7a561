"""The girder itself, with its supports, its loads and the reactions."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.choosing import FEW
from graphstat.figure.numbers import figures
from graphstat.figure.text import literal
from graphstat.geometry.arrays import DOWN, UP, xy
from graphstat.methods.beam.board import Board, board_of
from graphstat.methods.construction import Reaction
from graphstat.methods.parts.loading import draw_point_loads, draw_spread_loads
from graphstat.methods.parts.wording import amount, unit_of
from graphstat.problems.beam import Beam, steps_of
from graphstat.problems.loads import downward, rightward
from graphstat.problems.span import abscissa

_CLEAR, _ABOVE_LETTERS, _ABOVE_ARROWS, _DEEPEST = 0.012, 0.045, 0.08, 0.016
"""Parts of the length: the foot of a band of load, alone or over other marks; and the beam's depth."""


def draw_girder(board: Board) -> None:
    """The first step: the beam, its supports and its loads."""
    beam, girder = board.beam, board.girder
    board.figure.step(
        f"Draw the beam with its supports{' and loads' * bool(beam.loads)}. Rule a vertical through each of "
        "the points $h$."
    )
    panel = draw_beam(board)
    for index, pier in enumerate(board.supports):
        panel.handle(f"supports.{index}.at", (girder.x[girder.piers[pier]], 0.0), level=True)
    # A load along the beam is shown just above it, where the beam does not hide its arrow.
    level = {
        abscissa(load.at)
        for load in beam.loads
        if load.over is None and not any(downward(load)) and any(rightward(load))
    }
    draw_point_loads(panel, beam.loads, beam.units, lambda x: _DEEPEST * girder.length * (x in level))
    inner = len(girder.hinges) or (girder.piers % (len(girder.x) - 1)).any()
    clear = _ABOVE_LETTERS if inner else _CLEAR
    clear = _ABOVE_ARROWS if any(load.over is None for load in beam.loads) else clear
    draw_spread_loads(panel, beam.loads, beam.units, girder.length, clear * girder.length)


def spare_board(beam: Beam) -> Board:
    """The girder on a sheet that is not kept, for steps that would show nothing new."""
    board = board_of(beam, Figure(""))
    draw_girder(board)
    return board


def draw_beam(board: Board) -> Panel:
    """Begin the stack with the beam on its supports."""
    beam, girder = board.beam, board.girder
    panel = board.panel("")
    panel.lines((0, 0), (girder.length, 0), "structure")
    _draw_stiffness(board, panel)
    for index, support in enumerate(beam.supports):
        vertical = girder.piers[board.supports[index]]
        at = (girder.x[vertical], 0.0)
        walls = {0: [(1.0, 0.0)], len(girder.x) - 1: [(-1.0, 0.0)]}.get(int(vertical), [UP, DOWN])
        for facing in walls if support.type == "fixed" else [UP]:
            panel.support(at, support.type, facing=facing)
    for index, hinge in enumerate(beam.hinges):
        panel.dots((hinge, 0.0))
        panel.handle(f"hinges.{index}", (hinge, 0.0), level=True)
        if len(beam.hinges) <= FEW:
            panel.words((hinge, 0.0), "hinge", toward=UP, optional=True)
    board.letter(panel, "h", board.keys, xy(girder.x[board.keys], 0.0), (1, -1))
    panel.dimension(xy(girder.x[board.keys], 0.0))
    _note_movements(board)
    return panel


def _draw_stiffness(board: Board, panel: Panel) -> None:
    steps = steps_of(board.beam.length, board.beam.EI)
    stiffness, x = board.girder.stiffness, board.girder.x
    if stiffness.min() == stiffness.max():
        if board.beam.EI is not None:
            board.figure.note(f"$EI$ = {amount(steps[0].EI, board.beam.units, force=1, length=2)}.")
        return
    depths = _DEEPEST * x[-1] * stiffness / stiffness.max()
    soffit = np.vstack([(0, 0), xy(np.repeat(x, 2)[1:-1], -np.repeat(depths, 2)), (x[-1], 0)])
    panel.curve(soffit, "trial")
    panel.hatch(soffit, angle=135)
    if len(steps) <= FEW:
        unit = unit_of(board.beam.units, force=1, length=2)
        stretches = (
            f"{figures(step.EI)} to $x$ = {figures(step.over[1])}"
            for step in sorted(steps, key=lambda it: it.over)
        )
        board.figure.note(
            f"The beam's drawn depth is as its $EI${f', in {literal(unit)}' * bool(unit)}: "
            f"{'; '.join(stretches)}."
        )
        return
    greatest = amount(float(stiffness.max()), board.beam.units, force=1, length=2)
    board.figure.note(
        f"The beam's drawn depth is as its $EI$, from {figures(stiffness.min())} to {greatest}."
    )


def _note_movements(board: Board) -> None:
    movements, units = board.beam.movements, board.beam.units
    if len(movements) > 4:
        board.figure.note(f"{len(movements)} of the supports have moved.")
        return
    for movement in movements:
        parts = [
            f"{words[size < 0]} {amount(abs(size), units, length=1)}"
            for size, words in ((movement.down, ("sunk", "risen")), (movement.right, ("slid", "slid back")))
            if size
        ]
        if movement.turn:
            parts.append(f"turned {figures(abs(movement.turn))}° {'counter-' * (movement.turn > 0)}clockwise")
        if parts:
            name = board.name("h", board.verticals.of([movement.at])[0])
            board.figure.note(f"The support at ${name}$ has {' and '.join(parts)}.")


def draw_reactions(board: Board, reactions: Sequence[Reaction], noise: float) -> None:
    """An arrow at each support for each part of its reaction that is more than the `noise` of rounding."""
    panel, units, length = board.stack[0], board.beam.units, board.girder.length
    for reaction in reactions if len(reactions) <= 2 * FEW else ():
        at = (abscissa(reaction.at), 0.0)
        if abs(reaction.up) > noise:
            text = amount(abs(reaction.up), units, force=1) * (len(reactions) <= FEW)
            panel.arrow(
                at, (0, reaction.up), text, role="reaction", pulls=reaction.up < 0, clear_of_support=True
            )
        if abs(reaction.moment) > noise * length:
            side = {0.0: (-1, 0), length: (1, 0)}.get(at[0], (0, 1))
            text = amount(abs(reaction.moment), units, force=1, length=1)
            panel.turn(at, reaction.moment, text, side=side, role="reaction")


def draw_thrusts(board: Board, reactions: Sequence[Reaction], noise: float) -> None:
    """The reactions along the beam, as arrows beside the feet of the supports."""
    for reaction in reactions if len(reactions) <= FEW else ():
        if abs(reaction.right) > noise:
            x, length = abscissa(reaction.at), board.girder.length
            board.stack[0].arrow(
                (x, -0.04 * length),
                (reaction.right, 0),
                amount(abs(reaction.right), board.beam.units, force=1),
                role="reaction",
                pulls=(reaction.right > 0) == (x < length / 2),
            )
