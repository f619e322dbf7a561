"""Reading a funicular's forces off its rays, and its heights off its curve."""

import numpy as np

from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Curve, Lines
from graphstat.figure.polygon import number_lines
from graphstat.geometry.arrays import RIGHT, UP, Array, xy
from graphstat.methods.construction import Reaction
from graphstat.methods.funicular.board import Board
from graphstat.methods.funicular.results import MOST_SIDES, FunicularResults, FunicularStation, Side
from graphstat.methods.parts.wording import amount


def read(board: Board, chord_line: Lines, curve: Curve) -> FunicularResults:
    hanging = board.hanging
    thrust, reactions = _read_reactions(board)
    return FunicularResults(
        thrust=thrust,
        length=hanging.strips.total(np.hypot(1, hanging.slopes(hanging.weighing.within))),
        reactions=reactions,
        sides=_read_sides(board),
        sag=_read_sag(board, chord_line, curve),
        stations=_read_stations(board),
    )


def _read_reactions(board: Board) -> tuple[float, tuple[Reaction, ...]]:
    """The left reaction closes the force polygon from the pole to its head; the right, from its foot."""
    forces, pole, points = board.forces, np.array(board.pole), board.polygon.pencil.points
    board.figure.step(
        "From $o$ drop the perpendicular $oq$ on the load line. It is the horizontal force $H$, the same in "
        f"every part of the {board.noun}. The first and last rays are the reactions, so $q$ parts the load "
        "line into their vertical components."
    )
    q = pole * (0, 1)
    line = forces.lines(*_reaching(points[:, 1], q[1]))
    forces.lines(pole, q, "thin", square_to=line)
    forces.point(q, "q", toward=(board.side, -1))
    thrust = forces.measure("thrust", pole, q, along=RIGHT)
    text = f"$H$ = {amount(abs(thrust), board.problem.units, force=1)}"
    forces.dimension([line.starts[0], pole], texts=[text])
    found = []
    for index, end in enumerate(board.problem.between):
        is_left, path = end == board.chord.origin, f"reactions.{index}"
        across, upright = ((pole, q), (q, points[0])) if is_left else ((q, pole), (points[-1], q))
        right = forces.measure(f"{path}.right", *across, along=RIGHT, shown=False)
        up = forces.measure(f"{path}.up", *upright, along=UP, shown=False)
        found.append(Reaction(at=end, right=right, up=up, moment=0.0))
    return thrust, tuple(found)


def _reaching(levels: Array, more: Array) -> tuple[Array, Array]:
    """The foot and the head of the load line, prolonged to reach some more levels."""
    every = np.append(levels, more)
    return xy(0.0, every.min()), xy(0.0, every.max())


def _read_rays(board: Board, paths: list[str], levels: Array) -> list[float]:
    tips = xy(0.0, levels)
    forces = board.forces.measure_all(paths, board.pole, tips, along=tips - board.pole, factor=board.side)
    return list(forces.tolist())


def _read_sides(board: Board) -> tuple[Side, ...]:
    hanging, breaks, figure = board.hanging, board.breaks, board.figure
    figure.step(
        "The force at any point is the ray parallel to the tangent there, which ends where the load line has "
        "taken in all the load on the left of that point. Between one change of load and the next it "
        "is greatest at the steeper end: measure that ray."
        if board.curved
        else "Each ray from $o$ is the force in the side that is parallel to it. Measure the rays: the "
        "steepest side bears the most."
    )
    verticals = np.searchsorted(hanging.strips.x, breaks)
    starts, ends = hanging.weighing.starts[verticals[:-1]], hanging.weighing.ends[verticals[1:] - 1]
    levels = np.where(np.abs(starts - board.pole.y) >= np.abs(ends - board.pole.y), starts, ends)
    board.forces.lines(*_reaching(board.polygon.pencil.points[:, 1], levels))
    if board.stretch != 1:
        for path in ("sides.*.force", "stations.*.axial"):
            figure.derive(path, "the ray as it would be if the pole distance were not shortened")
    if 1 < len(levels) <= 2 * FEW:
        for number, middle in enumerate(hanging.polygon.at((breaks[:-1] + breaks[1:]) / 2), start=1):
            board.space.words(
                middle, f"({number})", toward=(0, -board.side), optional=len(levels) > MOST_SIDES
            )
    if board.curved and 1 < len(levels) <= MOST_SIDES:
        number_lines(board.forces, xy(0.0, levels), np.array(board.pole), range(1, len(levels) + 1))
    forces = _read_rays(board, [f"sides.{index}.force" for index in range(len(levels))], levels)
    places = (breaks + board.chord.origin[0]).tolist()
    return tuple(Side(over=(places[n], places[n + 1]), force=force) for n, force in enumerate(forces))


def _read_sag(board: Board, chord_line: Lines, curve: Curve) -> float:
    chord, word = board.chord, "rise" if board.rise > 0 else "sag"
    board.figure.step(
        f"Slide a set square parallel to the chord until it just touches the {board.noun}, at $s$. The "
        f"vertical from there to the chord, at $s'$, is the {word}."
    )
    along = np.array([chord.span, chord.height])
    on_chord = along * board.sag_at / chord.span
    on_curve, run = on_chord + xy(0.0, board.rise), 0.1 * along
    board.space.lines(on_curve - run, on_curve + run, "thin", parallel_to=chord_line)
    board.space.point(on_curve, "s", on=[curve], toward=(-0.5, board.rise / abs(board.rise or 1.0)))
    board.space.point(on_chord, "s'", on=[chord_line])
    return board.space.measure("sag", on_chord, on_curve, along=(0, np.copysign(1, board.rise)))


def _read_stations(board: Board) -> tuple[FunicularStation, ...]:
    chord, hanging = board.chord, board.hanging
    places = [chord.places.snap(at - chord.origin[0]) for at in chord.stations]
    verticals = np.searchsorted(hanging.strips.x, places).astype(int)
    corners, paths = hanging.polygon.arrives[verticals], [f"stations.{n}" for n in range(len(places))]
    datum = xy(corners[:, 0], -chord.origin[1])
    heights = board.space.measure_all([f"{path}.y" for path in paths], datum, corners, along=UP).tolist()
    levels = np.append(hanging.weighing.starts, hanging.weighing.ends[-1])[verticals]
    forces = _read_rays(board, [f"{path}.axial" for path in paths], levels)
    return tuple(
        FunicularStation(at=at, y=y, axial=axial)
        for at, y, axial in zip(chord.stations, heights, forces, strict=True)
    )
