"""What is read off the plate of a funicular, and which of it the table shows."""

from graphstat.figure import Quantity
from graphstat.figure.choosing import FEW, first_greatest
from graphstat.figure.numbers import figures
from graphstat.methods.construction import GIVEN, REACTIONS, STATIONS, Reaction, Results
from graphstat.methods.funicular.board import Board

MOST_SIDES = 7
"""So many sides have a row each in the table of results."""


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


QUANTITIES = {
    **REACTIONS,
    **STATIONS,
    "reactions.*.moment": Quantity("Fixing moment", force=1, length=1, derived="nothing, at a pinned end"),
    "thrust": Quantity("Thrust", force=1),
    "length": Quantity("Length", length=1, derived="summed piece by piece"),
    "sag": Quantity("Sag", length=1),
    "sides.*.over.*": Quantity("End of a side", length=1, derived=GIVEN),
    "sides.*.force": Quantity("Force", force=1),
    "stations.*.y": Quantity("Height", length=1),
}


def tabulate(board: Board, results: FunicularResults) -> None:
    """The thrust, the reactions, the forces in a few sides or the greatest, the sag and the length."""
    figure, sides = board.figure, results.sides
    figure.tabulate("thrust", reading=f"{figures(board.stretch)} $oq$" * (board.stretch != 1))
    left = board.problem.between.index(board.chord.origin)
    figure.tabulate(f"reactions.{left}.up", "at $a$")
    figure.tabulate(f"reactions.{1 - left}.up", "at $b$")
    if 1 < len(sides) <= MOST_SIDES:
        for index in range(len(sides)):
            label = "Greatest force" * board.curved
            figure.tabulate(f"sides.{index}.force", f"in ({index + 1})", label=label)
    else:
        greatest = first_greatest([abs(side.force) for side in sides])
        figure.tabulate(f"sides.{greatest}.force", label="Greatest force")
        if 1 < len(sides) <= 2 * FEW:
            forces = [(f"({n})", figures(side.force, zeros=True)) for n, side in enumerate(sides, start=1)]
            figure.table(("Side", "Force"), forces)
    where = f"at $x$ = {figures(board.sag_at + board.chord.origin[0])}"
    reading = f"$s's$ / {figures(board.stretch)}" * (board.stretch != 1)
    figure.tabulate("sag", where, label="Rise" * (board.rise > 0), reading=reading)
    figure.tabulate("length")
