"""The cable or linear arch, which is the equilibrium polygon of its own loads (Eddy I, chapter I).

A trial polygon from any pole finds the line on which the true pole must lie. The given point, thrust, pull
or length fixes its place on that line, and every force is then a ray.
"""

import math

import numpy as np

from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import RIGHT, UP
from graphstat.methods.construction import Construction, Reaction, Results
from graphstat.methods.funicular.board import Board
from graphstat.methods.funicular.hanging import farthest, hang_truly
from graphstat.methods.funicular.strips import breaks_of
from graphstat.methods.parts.wording import numbered, row
from graphstat.problems.funicular import Funicular, chord_of

_MOST_ROWS, _MOST_NUMBERED = 7, 30


class Side(Results, frozen=True, kw_only=True):
    """A stretch between loads. Where it is curved, `force` is that at the end where it is greater."""

    over: tuple[float, float]
    force: float


class FunicularStation(Results, frozen=True, kw_only=True):
    """The height of the curve at one x, and the force along it."""

    at: float
    y: float
    axial: float


class FunicularResults(Results, frozen=True, kw_only=True):
    """`sag` is the greatest distance from the chord, taken vertically, whether below it or above."""

    thrust: float
    length: float
    sag: float
    reactions: tuple[Reaction, ...]
    sides: tuple[Side, ...]
    stations: tuple[FunicularStation, ...]


def construct(problem: Funicular) -> Construction:
    """Find the pole, draw the curve, and read off its forces."""
    chord = chord_of(problem)
    hanging = hang_truly(problem, chord)
    board = Board(problem, chord, hanging)
    board.draw()

    board.figure.step(
        "The pole distance $oh$ is the horizontal force throughout. Each ray is the force in the side "
        "parallel to it, and the first and last are the reactions."
    )
    board.figure.note("Tension is positive. The thrust of a cable, which pulls on its supports, is negative.")
    level = (0.0, board.pole.y)
    levels = np.cumsum(np.append(0.0, -board.weights))
    board.forces.lines(level, (0.0, np.clip(board.pole.y, levels.min(), levels.max())), "guide")
    board.forces.dots(level)
    board.forces.letter(level, "h", toward=(board.side, -1))
    x, gap = farthest(chord, hanging)
    results = FunicularResults(
        thrust=board.forces.measure("thrust", board.pole, level, along=RIGHT, factor=board.stretch),
        length=hanging.strips.total(np.hypot(1, hanging.slopes(hanging.weighing.within))),
        sag=_read_sag(board, x, gap),
        reactions=_read_reactions(board, float(levels[-1])),
        sides=_read_sides(board),
        stations=_read_stations(board),
    )
    return Construction(board.figure, results, _rows(board, results, above=gap > 0))


def _read_sag(board: Board, x: float, gap: float) -> float:
    on_chord = board.chord.height * x / board.chord.span
    start, end = board.placed([(x, on_chord), (x, on_chord + gap)])
    board.space.words((start + end) / 2, "rise" if gap > 0 else "sag", toward=RIGHT, optional=True)
    return board.space.measure("sag", start, end, along=(0, math.copysign(1, gap)), factor=1 / board.stretch)


def _read_reactions(board: Board, foot: float) -> tuple[Reaction, ...]:
    """The left reaction closes the force polygon from the pole to its head; the right, from its foot."""
    pole, found = board.pole, []
    for index, end in enumerate(board.problem.between):
        start, stop = (pole, (0.0, 0.0)) if end == board.chord.origin else ((0.0, foot), pole)
        corner, path = (0.0, pole.y), f"reactions.{index}"
        across, upright = ((start, corner), (corner, stop))[:: 1 if end == board.chord.origin else -1]
        right = board.forces.measure(f"{path}.right", *across, along=RIGHT, factor=board.stretch, shown=False)
        up = board.forces.measure(f"{path}.up", *upright, along=UP, shown=False)
        found.append(Reaction(at=end, right=right, up=up, moment=0.0))
    return tuple(found)


def _read_ray(board: Board, path: str, level: float, *, shown: bool) -> float:
    """The force that a ray stands for. With stretched ordinates, its level part counts that much more."""
    ray = (-board.pole.x, level - board.pole.y)
    factor = board.side * math.hypot(ray[0] * board.stretch, ray[1]) / math.hypot(*ray)
    return board.forces.measure(path, board.pole, (0.0, level), along=ray, factor=factor, shown=shown)


def _named(side: int) -> str:
    return f"${numbered('s', side + 1)}$"


def _read_sides(board: Board) -> tuple[Side, ...]:
    hanging, breaks = board.hanging, breaks_of(board.chord)
    verticals = np.searchsorted(hanging.strips.x, breaks)
    starts, ends = hanging.weighing.starts[verticals[:-1]], hanging.weighing.ends[verticals[1:] - 1]
    levels = np.where(np.abs(starts - board.pole.y) >= np.abs(ends - board.pole.y), starts, ends)
    middles = board.placed(hanging.polygon.at((breaks[:-1] + breaks[1:]) / 2))
    places, sides = (breaks + board.chord.origin[0]).tolist(), []
    for index, level in enumerate(levels.tolist()):
        shown = board.stretch == 1 and len(levels) <= _MOST_ROWS
        force = _read_ray(board, f"sides.{index}.force", level, shown=shown)
        sides.append(Side(over=(places[index], places[index + 1]), force=force))
        if 1 < len(levels) <= _MOST_NUMBERED:
            number, crowded = _named(index), len(levels) > _MOST_ROWS
            board.space.words(middles[index], number, toward=(0, -board.side), optional=crowded)
            if crowded:
                continue
            ray = np.subtract((0.0, level), board.pole)
            board.forces.words(board.pole + 0.7 * ray, number, toward=UP, optional=True)
    if board.curved:
        board.figure.note("The force given for a curved side is that at its steeper end.")
    return tuple(sides)


def _read_stations(board: Board) -> tuple[FunicularStation, ...]:
    chord, hanging, found = board.chord, board.hanging, []
    levels = np.append(hanging.weighing.starts, hanging.weighing.ends[-1])
    # Heights are read from the problem's own datum, wherever the stretch of ordinates has put it.
    datum = chord.origin[1] * (1 - board.stretch)
    for index, at in enumerate(chord.stations):
        vertical = np.searchsorted(hanging.strips.x, chord.places.snap(at - chord.origin[0]))
        corner, path = board.placed(hanging.polygon.arrives[vertical]), f"stations.{index}"
        y = board.space.measure(
            f"{path}.y", (corner[0], datum), corner, along=UP, factor=1 / board.stretch, shown=False
        )
        axial = _read_ray(board, f"{path}.axial", float(levels[vertical]), shown=False)
        found.append(FunicularStation(at=at, y=y, axial=axial))
    return tuple(found)


def _rows(board: Board, results: FunicularResults, *, above: bool) -> list[tuple[str, str]]:
    units, sides = board.problem.units, results.sides
    times = "" if board.stretch == 1 else f"{figures(board.stretch)} "
    left = board.problem.between.index(board.chord.origin)
    rows = [
        (f"Thrust, {times}$oh$", "thrust"),
        ("Upward reaction at $a$", f"reactions.{left}.up"),
        ("Upward reaction at $b$", f"reactions.{1 - left}.up"),
    ]
    if len(sides) == 1:
        rows.append(("Greatest force", "sides.0.force"))
    elif len(sides) <= _MOST_ROWS:
        rows += [(f"Force in side {_named(index)}", f"sides.{index}.force") for index in range(len(sides))]
    else:
        greatest = max(range(len(sides)), key=lambda index: abs(sides[index].force))
        rows.append(("Greatest force", f"sides.{greatest}.force"))
        if len(sides) <= _MOST_NUMBERED:
            forces = [(_named(index), figures(side.force, zeros=True)) for index, side in enumerate(sides)]
            board.figure.table(("Side", "Force"), forces)
    depth = "Rise above" if above else "Sag below"
    lengths = [(f"{depth} the chord", "sag"), ("Length", "length")]
    return [(row(label, units, force=1), path) for label, path in rows] + [
        (row(label, units, length=1), path) for label, path in lengths
    ]
