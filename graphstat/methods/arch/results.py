"""What is read off the plates of an arch, and which of it their tables show."""

import numpy as np

from graphstat.figure import Figure, Quantity
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.elevation import SIDES
from graphstat.methods.arch.reading import extremes, greatest
from graphstat.methods.construction import GIVEN, REACTIONS, STATIONS, Reaction, Results, Station
from graphstat.problems.arch import Arch


class RibStation(Station, frozen=True, kw_only=True):
    """A station of a rib. With a section, it has the stress at each face; tension is positive."""

    stress_top: float | None = None
    stress_bottom: float | None = None


class Carried(Results, frozen=True, kw_only=True):
    """How an arch carries what acts on it."""

    thrust: float
    reactions: tuple[Reaction, ...]
    stations: tuple[RibStation, ...]


class Influence(Results, frozen=True, kw_only=True):
    """The thrust, and the moment and shear at one station, under a unit weight `at` a place."""

    at: float
    thrust: float
    moment: float
    shear: float


class Meeting(Results, frozen=True, kw_only=True):
    """Where the two reaction lines meet on the line of the load."""

    x: float
    y: float


class ArchResults(Carried, frozen=True, kw_only=True):
    """The arch as it was given, and what its plate adds. A `comparison` runs from no hinge to three."""

    influence: tuple[Influence, ...] | None = None
    locus: Meeting | None = None
    comparison: tuple[Carried, ...] | None = None


_UNSHOWN = "found by the construction of the line of thrust, which this plate does not show"
_BY_AREAS = (
    "the dead load's moment, plus the live load times the area of the influence line where it has one sign"
)

_CARRIED = {
    "thrust": Quantity("Horizontal thrust", force=1),
    **REACTIONS,
    **STATIONS,
    "stations.*.moment_max": Quantity("Greatest moment", force=1, length=1, derived=_BY_AREAS),
    "stations.*.moment_min": Quantity("Least moment", force=1, length=1, derived=_BY_AREAS),
    "stations.*.stress_top": Quantity("Top stress", force=1, length=-2),
    "stations.*.stress_bottom": Quantity("Bottom stress", force=1, length=-2),
}

QUANTITIES = {
    **_CARRIED,
    **{
        f"comparison.*.{path}": Quantity(it.label, it.force, it.length, derived=it.derived or _UNSHOWN)
        for path, it in _CARRIED.items()
    },
    "influence.*.at": Quantity("Place of the unit weight", length=1, derived=GIVEN),
    "influence.*.thrust": Quantity("Thrust"),
    "influence.*.moment": Quantity("Moment", length=1),
    "influence.*.shear": Quantity("Shear"),
    "locus.x": Quantity("Abscissa of $m$", length=1),
    "locus.y": Quantity("Height of $m$", length=1),
}


def derive_unshown(figure: Figure) -> None:
    """Enter as derived how the arch carries its own loads, on a plate that is about something else."""
    for path, quantity in _CARRIED.items():
        figure.derive(path, quantity.derived or _UNSHOWN)


def tabulate_reactions(
    figure: Figure, arch: Arch, *, thrusts: bool, level: bool, weights: bool, gap: str = ""
) -> None:
    """Under `level` loads the two ends thrust unequally, so each has its row."""
    if arch.tie:
        figure.tabulate("thrust", label="Tension of the tie")
    elif thrusts and not level:
        figure.tabulate("thrust")
    for part, wanted in (
        ("right", [level and end != "roller" for end in arch.ends]),
        ("up", [weights] * 2),
        ("moment", [end == "fixed" for end in arch.ends]),
    ):
        for side in np.flatnonzero(wanted):
            figure.tabulate(f"reactions.{side}.{part}", f"at {SIDES[side]}", reading=gap * (part == "moment"))
    if "fixed" in arch.ends:
        figure.note("A fixing moment is positive if it acts counter-clockwise on the rib.", convention=True)


def tabulate(board: Board, carried: Carried) -> None:
    """The reactions, and the extremes among the stations."""
    figure, verticals, drawn = board.figure, board.letters.stations, board.drawn
    level, weights = drawn.loading.right.acts, board.has_c or not board.rib.thrusts
    tabulate_reactions(
        figure, board.arch, thrusts=board.rib.thrusts, level=level, weights=weights, gap=board.gap
    )
    if not verticals:
        return

    def column(name: str) -> np.typing.NDArray[np.float64]:
        return np.array([getattr(station, name) for station in carried.stations])

    def add(name: str, *numbers: int) -> None:
        for n in numbers:
            reading = board.gap * (name == "moment")
            figure.tabulate(
                f"stations.{n}.{name}", f"at {board.letters.place(verticals[n])}", reading=reading
            )

    # The moment at a springing is nothing, or has its row as a fixing moment.
    inner = np.flatnonzero(~np.isin(verticals, [0, board.strips.last, *board.rib.hinges]))
    few = len(inner) <= 5 and not (board.arch.live or board.arch.section)
    add("moment", *(inner if few else inner[extremes(column("moment")[inner])]))
    if board.arch.live:
        add("moment_max", greatest(column("moment_max").clip(min=0)))
        add("moment_min", greatest(column("moment_min").clip(max=0)))
    if not board.idle:
        add("axial", greatest(column("axial")))
        add("shear", greatest(column("shear")))
    if board.arch.EI:
        add("deflection", greatest(column("deflection")))
    if board.arch.section:
        worst = greatest(np.maximum(np.abs(column("stress_top")), np.abs(column("stress_bottom"))))
        add("stress_top", worst)
        add("stress_bottom", worst)
