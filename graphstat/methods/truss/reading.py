"""Reading the results off a figure, and setting them out in tables."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.numbers import figures
from graphstat.figure.text import literal
from graphstat.geometry.arrays import RIGHT, UP, Array
from graphstat.methods.construction import Reaction
from graphstat.methods.truss.extremes import Extremes
from graphstat.methods.truss.plane import pairs
from graphstat.methods.truss.sheet import Sheet
from graphstat.problems.truss_frame import Vectors

_MOST_TABLED, _SAMPLED = 48, 20


class Reading(NamedTuple):
    """The reactions and the bars' forces of one figure."""

    reactions: tuple[Reaction, ...]
    forces: Array


def read_reactions(
    sheet: Sheet, panel: Panel, points: Vectors, prefix: str, *, shown: bool
) -> tuple[Reaction, ...]:
    """A level or upright reaction is shown as its own measure, and a sloping one as a plain line."""
    frame, spaces, found = sheet.board.frame, sheet.spaces, []
    for number, (start, end) in enumerate(zip(*map(pairs, sheet.reaction_ends(points)), strict=True)):
        corner, links = np.array([end[0], start[1]]), np.flatnonzero(frame.links.support == number)
        parts, (level, upright) = [(start, corner), (corner, end)], np.abs(end - start) > 100 * sheet.noise
        if spaces.node[links[0]] != spaces.node[links[-1]]:
            # The two parts of an inner pin's reaction reach the outside separately.
            parts = list(zip(*sheet.ends(points, spaces.pieces + links), strict=True))
        elif shown and level and upright:
            panel.lines(start, end, "result", arrows=True)
            level = upright = False
        right, up = (
            panel.measure(
                f"{prefix}reactions.{number}.{key}", *part, along=along, arrow=True, shown=shown and acts
            )
            for key, part, along, acts in zip(
                ("right", "up"), parts, (RIGHT, UP), (level, upright), strict=True
            )
        )
        found.append(Reaction(at=frame.joints.names[frame.feet[number]], right=right, up=up, moment=0.0))
    return tuple(found)


def chief_bars(forces: Array) -> list[int]:
    """The bars of greatest tension and of greatest compression. Of equals, the first."""
    rounded = np.round(forces / (np.abs(forces).max() or 1.0), 9)
    chief = [
        int(bar) for bar, sign in ((rounded.argmax(), 1), (rounded.argmin(), -1)) if sign * rounded[bar] > 0
    ]
    return chief or [0]


def read_bars(sheet: Sheet, panel: Panel, points: Vectors, prefix: str, *, shown: bool) -> Array:
    """The force in each bar, from the length of its line. The two greatest are shown."""
    board = sheet.board
    starts, ends = sheet.ends(points, board.figure.line_of[: board.bars])
    paths, along = (
        [f"{prefix}bars.{bar}.force" for bar in board.frame.bars],
        pairs(board.directions[: board.bars]),
    )
    forces = panel.measure_all(paths, starts, ends, along=along)
    for bar in chief_bars(forces) if shown else ():
        panel.measure(paths[bar], starts[bar], ends[bar], along=along[bar])
    return forces


def read_figure(sheet: Sheet, panel: Panel, points: Vectors, prefix: str) -> Reading:
    """Read a lesser figure, without marking it."""
    reactions = read_reactions(sheet, panel, points, prefix, shown=False)
    return Reading(reactions, read_bars(sheet, panel, points, prefix, shown=False))


def table_of_forces(sheet: Sheet, readings: Sequence[Reading], extremes: Extremes | None) -> None:
    board, names = sheet.board, sheet.names
    columns = {"Force": readings[0].forces}
    if extremes:
        columns |= {"Most": extremes.greatest, "Least": extremes.least}
        if not readings[0].forces.any():
            del columns["Force"]
    bars = np.arange(board.bars)
    if board.bars > _MOST_TABLED * sheet.room:
        bars = np.union1d(
            np.linspace(0, board.bars - 1, _SAMPLED * sheet.room // (2 if extremes else 1)).astype(int),
            chief_bars(next(iter(columns.values()))),
        )
        sheet.figure.note(f"The table gives {len(bars)} of the {board.bars} bars; the report has them all.")
    slight = max(sheet.noise, 1e-9 * max(np.abs(forces).max() for forces in columns.values()))
    cells = [
        [figures(force if abs(force) > slight else 0.0, zeros=True) for force in forces[bars].tolist()]
        for forces in columns.values()
    ]
    titles = [(names.member(bar), names.line(board.figure.line_of[bar])) for bar in bars.tolist()]
    sheet.figure.table(
        ["Bar", "", *columns], [(*title, *rest) for title, *rest in zip(titles, *cells, strict=True)]
    )
    unit = sheet.problem.units.force
    sheet.figure.note(f"Unit of force: {literal(unit)}. " * bool(unit) + "Tension is positive.")


def checked_rows(sheet: Sheet, reading: Reading, extremes: Extremes | None) -> list[tuple[str, str]]:
    """The results that the plate holds against the computed ones."""
    frame, names = sheet.board.frame, sheet.names
    rows = [
        (f"Reaction at {names.joint(frame.feet[number])}, {part}", f"reactions.{number}.{part}")
        for number, reaction in enumerate(reading.reactions)
        for part in ("right", "up")
        if abs(getattr(reaction, part)) > 100 * sheet.noise
    ][:6]
    chief = [(bar, "Force", "force") for bar in chief_bars(reading.forces)]
    if extremes:
        chief = [
            (int(extremes.greatest.argmax()), "Most", "force_max"),
            (int(extremes.least.argmin()), "Least", "force_min"),
        ]
    elif sheet.problem.method != "polygon":
        chief = [(bar, "Force", "force") for bar in list(sheet.problem._chord.opposite)[:8]]
    return rows + [
        (f"{word} in {names.member(bar)}", f"bars.{frame.bars[bar]}.{key}") for bar, word, key in chief
    ]
