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


class BeamResults(Results, frozen=True, kw_only=True):
    """The greatest and least moments are those anywhere along the beam, under the loads that stand still."""

    reactions: tuple[Reaction, ...]
    greatest_moment: float
    least_moment: float
    stations: tuple[BeamStation, ...]


def rows_of(board: Board, results: BeamResults) -> list[tuple[str, str]]:
    """The reactions, the extreme moments, and the stations that tell most."""
    units, size = board.beam.units, max(abs(results.greatest_moment), abs(results.least_moment))
    rows = _reaction_rows(board, results)[: _MOST_ROWS - 5]
    deflections = _telling(board, results, "deflection", "Deflection", 1)
    if board.beam.live or board.beam.train:
        for quantity, count in (("moment_max", 2), ("moment_min", 1), ("shear_max", 1), ("shear_min", 1)):
            name, way = quantity.split("_")
            rows += _telling(board, results, quantity, f"{way.title()}. {name}", count)
        return (rows + deflections)[:_MOST_ROWS]
    for word, moment in (("greatest", results.greatest_moment), ("least", -results.least_moment)):
        if moment > 1e-6 * size:
            rows.append((row(f"{word.title()} moment", units, force=1, length=1), f"{word}_moment"))
    last = [*_telling(board, results, "shear", "Shear", 1), *deflections]
    return [
        *rows,
        *_telling(board, results, "moment", "Moment", min(_MOST_ROWS - len(rows + last), 3)),
        *last,
    ]


def _reaction_rows(board: Board, results: BeamResults) -> list[tuple[str, str]]:
    units, rows = board.beam.units, []
    for pier, index in enumerate(board.supports.argsort().tolist()):
        name, path = board.name("h", board.girder.piers[pier]), f"reactions.{index}"
        rows.append((row(f"Reaction at ${name}$", units, force=1), f"{path}.up"))
        if board.girder.fixed[pier]:
            rows.append((row(f"Its moment", units, force=1, length=1), f"{path}.moment"))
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
