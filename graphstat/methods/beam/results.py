"""What is read off a beam's plate, and which of it the plate's table shows."""

import numpy as np

from graphstat.figure import Quantity
from graphstat.figure.choosing import FEW, first_greatest
from graphstat.figure.numbers import figures
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.instruments import Instrument
from graphstat.methods.construction import GIVEN, REACTIONS, STATIONS, Reaction, Results, Station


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
    """The greatest and least moments and shears are those anywhere, under the loads that stand still."""

    reactions: tuple[Reaction, ...]
    greatest_moment: float
    least_moment: float
    greatest_shear: float
    least_shear: float
    stations: tuple[BeamStation, ...]
    influence: tuple[BeamInfluence, ...] | None = None


_MOVING = "the greatest sum of load times influence, added to the effect of the loads that stand still"

QUANTITIES = {
    **REACTIONS,
    **STATIONS,
    "reactions.*.up": Quantity("Reaction", force=1),
    "greatest_moment": Quantity("Greatest moment", force=1, length=1),
    "least_moment": Quantity("Least moment", force=1, length=1),
    "greatest_shear": Quantity("Greatest shear", force=1),
    "least_shear": Quantity("Least shear", force=1),
    "stations.*.moment_max": Quantity("Greatest moment", force=1, length=1, derived=_MOVING),
    "stations.*.moment_min": Quantity("Least moment", force=1, length=1, derived=_MOVING),
    "stations.*.shear_max": Quantity("Greatest shear", force=1, derived=_MOVING),
    "stations.*.shear_min": Quantity("Least shear", force=1, derived=_MOVING),
    "influence.*.at": Quantity("Place of the unit load", length=1, derived=GIVEN),
    "influence.*.moment": Quantity("Influence on moment", length=1),
    "influence.*.shear": Quantity(
        "Influence on shear", derived="the difference of two lines of moment, over the span"
    ),
}


def tabulate(board: Board, instrument: Instrument, results: BeamResults) -> None:
    """The reactions, the extremes with their places, and the stations that tell most."""
    figure, beam = board.figure, board.beam
    derive_the_rest(board)
    if results.influence:
        _tabulate_influence(board, results.influence)
    if not board.is_idle and (beam.loads or not results.influence):
        _tabulate_reactions(board, results)
    told = set()
    if not (beam.live or beam.train):
        for name, curve in (("moment", instrument.moments), ("shear", instrument.shears)):
            values = [getattr(results, f"{word}_{name}") for word in ("greatest", "least")]
            for word, sign, value, (x, _) in zip(
                ("greatest", "least"), (1, -1), values, curve.extremes(), strict=True
            ):
                if sign * value > 1e-6 * max(map(abs, values)):
                    figure.tabulate(f"{word}_{name}", where := f"at $x$ = {figures(x)}")
                    told.add((name, where))
    for path, where in telling_stations(board, results):
        if (path.rpartition(".")[2], where) not in told:
            figure.tabulate(path, where)
    if not figure.ledger.rows:
        _tabulate_reactions(board, results)
    if not figure.ledger.shown:
        figure.ledger.show("greatest_shear")


def derive_the_rest(board: Board) -> None:
    """Enter what the supports cannot give, or what no load causes, and so has no line."""
    figure, measured = board.figure, board.figure.ledger.measured()
    for index in range(len(board.beam.supports)):
        for path in (f"reactions.{index}.{part}" for part in ("right", "up", "moment")):
            if path not in measured and not figure.ledger.derivation(path):
                figure.derive(path, "nothing, since the support or the loads give none")
    for path in (
        "stations.0.axial",
        "stations.0.moment",
        "stations.0.deflection",
        "greatest_moment",
        "least_moment",
    ):
        if path not in measured and not figure.ledger.derivation(path):
            figure.derive(path.replace(".0.", ".*."), "nothing, since no load that stands still causes any")


def telling_stations(board: Board, results: BeamResults) -> list[tuple[str, str]]:
    """The path and the place of each result at a station that is worth a row."""
    if board.beam.live or board.beam.train:
        counts = {"moment_max": 1 + board.is_idle, "moment_min": 1, "shear_max": 1, "shear_min": 1}
    else:
        counts = {"moment": 3 if board.beam.stations else 0}
    counts |= {"axial": 1, "deflection": 1}
    return [row for quantity, count in counts.items() for row in _telling(board, results, quantity, count)]


def _tabulate_influence(board: Board, influence: tuple[BeamInfluence, ...]) -> None:
    """The highest and the lowest of the reported ordinates of each line."""
    for quantity, letter, length in (("moment", "M", 1), ("shear", "S", 0)):
        ordinates = np.round([getattr(unit, quantity) / board.girder.length**length for unit in influence], 9)
        for n in sorted({int(ordinates.argmax()), int(ordinates.argmin())}):
            if ordinates[n] or not ordinates.any():
                label = (
                    f"${board.name(letter, board.stations[0])}$ for a unit load at $x$ = "
                    f"{figures(influence[n].at)}"
                )
                board.figure.tabulate(f"influence.{n}.{quantity}", label=label)


def _tabulate_reactions(board: Board, results: BeamResults) -> None:
    """Those of every support; or, of many, of the one that bears most and of the two ends."""
    order, ups = board.supports.argsort().tolist(), [abs(reaction.up) for reaction in results.reactions]
    for pier, index in enumerate(order):
        if len(order) > FEW // 2 and index not in (order[0], order[-1], first_greatest(ups)):
            continue
        vertical, path = board.girder.piers[pier], f"reactions.{index}"
        where = f"at ${board.name('h', vertical)}$"
        board.figure.tabulate(f"{path}.up", where, reading=f"${board.name('R', vertical)}$")
        if board.girder.fixed[pier]:
            board.figure.tabulate(f"{path}.moment", where)
        if results.reactions[index].right:
            board.figure.tabulate(f"{path}.right", where)


def _telling(board: Board, results: BeamResults, quantity: str, count: int) -> list[tuple[str, str]]:
    """The stations at which a quantity is farthest out, in their order."""
    values = np.array([getattr(station, quantity) or 0.0 for station in results.stations])
    if not values.any():
        return []
    values = np.round(values / np.abs(values).max(), 6)
    worth = {"max": values, "min": -values}.get(quantity[-3:], np.abs(values))
    chosen = np.sort(np.argsort(-worth, kind="stable")[:count]).tolist()
    return [(f"stations.{n}.{quantity}", f"at $x$ = {figures(board.places[n])}") for n in chosen if values[n]]


def note_signs(board: Board) -> None:
    board.figure.note(
        "Sagging moments are positive, and are drawn downward."
        + " A support's moment is positive counter-clockwise." * bool(board.girder.fixed.any()),
        convention=True,
    )
