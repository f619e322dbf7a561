"""What is read off the plate of a stiffened cable or arch, and which of it the table shows."""

import numpy as np

from graphstat.figure import Quantity
from graphstat.figure.choosing import first_greatest
from graphstat.figure.numbers import figures
from graphstat.methods.beam import results as beam
from graphstat.methods.beam.board import Board
from graphstat.methods.construction import GIVEN, Reaction, Results
from graphstat.problems.stiffened import Stiffened


class Stay(Results, frozen=True, kw_only=True):
    """The tension of the stay that meets the girder `at` a distance from its tower."""

    at: float
    force: float


class Footing(Results, frozen=True, kw_only=True):
    """The resultant on the base of the left anchorage, which it cuts `at` an x unless that is lifted."""

    at: float | None
    right: float
    down: float
    stands: bool


class StiffenedResults(Results, frozen=True, kw_only=True):
    """`axial` is the curve's greatest force, at its ends. Reactions and stations are the girder's."""

    thrust: float
    axial: float
    reactions: tuple[Reaction, ...]
    stations: tuple[beam.BeamStation, ...]
    stays: tuple[Stay, ...] | None = None
    floor_thrust: float | None = None
    tower_load: float | None = None
    anchorage: Footing | None = None


QUANTITIES = {
    **beam.QUANTITIES,
    "thrust": Quantity("Thrust", force=1),
    "axial": Quantity("Greatest force in the curve", force=1),
    "stays.*.at": Quantity("Place of a stay", length=1, derived=GIVEN),
    "stays.*.force": Quantity("Longest stay", force=1),
    "floor_thrust": Quantity("Thrust in the floor", force=1),
    "tower_load": Quantity("Load on a tower", force=1),
    "anchorage.at": Quantity(
        "Resultant on the anchorage", length=1, derived="the $x$ of the point where $sr$ cuts the base"
    ),
    "anchorage.right": Quantity("Anchorage, horizontal", force=1),
    "anchorage.down": Quantity("Anchorage, vertical", force=1),
    "anchorage.stands": Quantity("Anchorage stands"),
}


def tabulate(board: Board, problem: Stiffened, results: StiffenedResults, girder: beam.BeamResults) -> None:
    """The forces in the curve and the rest of the bridge; then the girder's reactions and moments."""
    figure = board.figure
    beam.derive_the_rest(board)
    figure.tabulate("thrust")
    figure.tabulate(
        "axial", label="Cable at the tower" if problem.sag else "Rib at the springing", reading="$ou$"
    )
    for index, vertical in enumerate(board.girder.piers):
        path, where = f"reactions.{index}", f"at ${board.name('h', vertical)}$"
        figure.tabulate(
            f"{path}.up", where, label="Girder's reaction", reading=f"${board.name('R', vertical)}$"
        )
        if board.girder.fixed[index]:
            figure.tabulate(f"{path}.moment", where)
    for path, where in _worst_moments(board, girder) + beam.telling_stations(board, girder):
        figure.tabulate(path, where)
    if problem.side_span:
        figure.tabulate("tower_load", reading="$T$")
    if problem.stays:
        figure.tabulate(f"stays.{int(np.argmax(problem.stays.at))}.force")
        figure.tabulate("floor_thrust")
    if problem.anchorage:
        for part, reading in (("right", "$r'r$"), ("down", "$sr'$"), ("stands", "")):
            figure.tabulate(f"anchorage.{part}", reading=reading)


def _worst_moments(board: Board, girder: beam.BeamResults) -> list[tuple[str, str]]:
    """If no station was asked for, and no envelope takes their place: those that sag and hog the most."""
    if board.beam.stations or board.beam.live or not girder.stations:
        return []
    moments = np.array([station.moment for station in girder.stations])
    least = 1e-6 * max(girder.greatest_moment, -girder.least_moment) or np.inf
    chosen = {first_greatest(sign * moments) for sign in (1, -1) if (sign * moments).max() > least}
    return [(f"stations.{n}.moment", f"at $x$ = {figures(board.places[n])}") for n in sorted(chosen)]
