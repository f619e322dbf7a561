"""What is read off a beam's plate, and which of it the plate's table shows."""

import numpy as np

from graphstat.figure.numbers import figures
from graphstat.methods.beam.board import Board
from graphstat.methods.construction import Reaction, Results, Station
from graphstat.methods.parts.wording import row

_MOST_ROWS = 12
_DIMENSIONS = {"shear": (1, 0), "moment": (1, 1), "deflection": (0, 1)}


class BeamStation(Station, frozen=True, kw_only=True):
    """A station of a beam. Moving loads give it extremes of shear, as well as of moment."""

    shear_max: float | None = None
    shear_min: float | None = None


class BeamInfluence(Results, frozen=True, kw_only=True):
    """The moment and the shear at the first station, under a unit weight `at` a place."""

    at: float
    moment: float
    shear: float


class BeamResults(Results, frozen=True, kw_only=True):
    """The greatest and least moments are those anywhere along the beam, under the loads that stand still."""

    reactions: tuple[Reaction, ...]
    greatest_moment: float
    least_moment: float
    stations: tuple[BeamStation, ...]
    influence: tuple[BeamInfluence, ...] | None = None


def rows_of(board: Board, results: BeamResults) -> list[tuple[str, str]]:
    """The reactions, the extreme moments, and the stations that tell most."""
    rows = _reaction_rows(board, results)[: 0 if board.is_idle else _MOST_ROWS - 5]
    if results.influence:
        rows = _influence_rows(board, results.influence) + rows[:4] * bool(board.beam.loads)
    size = max(abs(results.greatest_moment), abs(results.least_moment))
    for word, moment in (("greatest", results.greatest_moment), ("least", -results.least_moment)):
        if moment > 1e-6 * size and not (board.beam.live or board.beam.train):
            rows.append(
                (row(f"{word.title()} moment", board.beam.units, force=1, length=1), f"{word}_moment")
            )
    return rows + station_rows(board, results, _MOST_ROWS - len(rows)) or _reaction_rows(board, results)[:2]


def station_rows(board: Board, results: BeamResults, room: int) -> list[tuple[str, str]]:
    """Up to `room` rows, for the stations that tell most."""
    last = _telling(board, results, "deflection", "Deflection", 1)
    if not (board.beam.live or board.beam.train):
        last = [*_telling(board, results, "shear", "Shear", 1), *last]
        return [*_telling(board, results, "moment", "Moment", min(room - len(last), 3)), *last]
    rows = []
    for quantity, count in (("moment_max", 2), ("moment_min", 1), ("shear_max", 1), ("shear_min", 1)):
        name, way = quantity.split("_")
        rows += _telling(board, results, quantity, f"{way.title()}. {name}", count + board.is_idle)
    return (rows + last)[:room]


def _influence_rows(board: Board, influence: tuple[BeamInfluence, ...]) -> list[tuple[str, str]]:
    """The highest and the lowest of the reported ordinates of each line."""
    rows = []
    for quantity, letter, length in (("moment", "M", 1), ("shear", "S", 0)):
        ordinates = np.round([getattr(unit, quantity) / board.girder.length**length for unit in influence], 9)
        for n in sorted({int(ordinates.argmax()), int(ordinates.argmin())}):
            if ordinates[n] or not ordinates.any():
                name = board.name(letter, board.stations[0])
                label = f"${name}$, unit load at $x$ = {figures(influence[n].at)}"
                rows.append((row(label, board.beam.units, length=length), f"influence.{n}.{quantity}"))
    return rows


def _reaction_rows(board: Board, results: BeamResults) -> list[tuple[str, str]]:
    units, rows = board.beam.units, []
    for pier, index in enumerate(board.supports.argsort().tolist()):
        name, path = board.name("h", board.girder.piers[pier]), f"reactions.{index}"
        rows.append((row(f"Reaction at ${name}$", units, force=1), f"{path}.up"))
        if board.girder.fixed[pier]:
            rows.append((row("Its moment", units, force=1, length=1), f"{path}.moment"))
        if results.reactions[index].right:
            rows.append((row("Its part to the right", units, force=1), f"{path}.right"))
    return rows


def _telling(
    board: Board, results: BeamResults, quantity: str, words: str, count: int
) -> list[tuple[str, str]]:
    """Rows for the stations at which a quantity is farthest out, in the order of the stations."""
    values = np.array([getattr(station, quantity) or 0.0 for station in results.stations])
    if not values.any():
        return []
    values = np.round(values / np.abs(values).max(), 6)
    worth = {"max": values, "min": -values}.get(quantity[-3:], np.abs(values))
    force, length = _DIMENSIONS[quantity.partition("_")[0]]
    return [
        (
            row(f"{words} at $x$ = {figures(board.places[n])}", board.beam.units, force=force, length=length),
            f"stations.{n}.{quantity}",
        )
        for n in np.sort(np.argsort(-worth, kind="stable")[:count]).tolist()
        if values[n]
    ]


def note_signs(board: Board) -> None:
    board.figure.note(
        "Sagging moments are positive, and are drawn downward."
        + " A support's moment is positive counter-clockwise." * bool(board.girder.fixed.any())
    )
