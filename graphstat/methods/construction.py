"""What every method begins with, and what it hands back."""

from collections.abc import Mapping
from dataclasses import dataclass

from msgspec import Struct

from graphstat.figure import Figure, Quantity, Scale
from graphstat.problems.base import Problem


class Results(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """A record of results, in plain Python numbers.

    A field that has a default is left out of the report while it keeps it: that is for what was not asked
    for. What is unbounded or undefined is None in a field that has no default.
    """


class Reaction(Results, frozen=True, kw_only=True):
    """What a support exerts on the structure. `moment` is counter-clockwise."""

    at: float | tuple[float, float] | str
    right: float
    up: float
    moment: float


class Station(Results, frozen=True, kw_only=True):
    """The forces in a beam or a rib at one place. Tension, sagging and sinking are positive."""

    at: float
    shear: float
    axial: float
    moment: float
    deflection: float | None = None
    moment_max: float | None = None
    moment_min: float | None = None


@dataclass(frozen=True)
class Construction:
    """A figure and what was read off it.

    `by_pencil` holds the same results found again by the frame pencil, when both methods are drawn.
    """

    figure: Figure
    results: Results
    by_pencil: Results | None = None


GIVEN = "given in the problem"

REACTIONS = {
    "reactions.*.at": Quantity("Place of a support", length=1, derived=GIVEN),
    "reactions.*.at.*": Quantity("Place of a support", length=1, derived=GIVEN),
    "reactions.*.right": Quantity("Horizontal reaction", force=1),
    "reactions.*.up": Quantity("Vertical reaction", force=1),
    "reactions.*.moment": Quantity("Fixing moment", force=1, length=1),
}

STATIONS = {
    "stations.*.at": Quantity("Place of a station", length=1, derived=GIVEN),
    "stations.*.shear": Quantity("Shear", force=1),
    "stations.*.axial": Quantity("Axial force", force=1),
    "stations.*.moment": Quantity("Moment", force=1, length=1),
    "stations.*.deflection": Quantity("Deflection", length=1),
    "stations.*.moment_max": Quantity("Greatest moment", force=1, length=1),
    "stations.*.moment_min": Quantity("Least moment", force=1, length=1),
}


def begin(problem: Problem, title: str, quantities: Mapping[str, Quantity]) -> Figure:
    """An empty figure with its results declared, under the problem's title or else under `title`."""
    figure = Figure(problem.title.strip() or title, subtitle=problem.subtitle, number=problem.figure)
    figure.declare(quantities, length=problem.units.length, force=problem.units.force)
    return figure


def length_scale(problem: Problem) -> Scale:
    """The scale of the structure."""
    return Scale("lengths", problem.units.length, per_mm=problem.scales.length)


def force_scale(problem: Problem) -> Scale:
    """The scale of the force polygon."""
    return Scale("forces", problem.units.force, per_mm=problem.scales.force)
