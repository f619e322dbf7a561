"""What is read off a summation polygon, and which of it the plate's table shows."""

from dataclasses import replace

from graphstat.figure import Figure, Quantity
from graphstat.figure.numbers import figures
from graphstat.methods.construction import GIVEN, Results
from graphstat.problems.summation import Summation


class SummationStation(Results, frozen=True, kw_only=True):
    """The area that lies to the left of a place."""

    at: float
    area: float


class SummationResults(Results, frozen=True, kw_only=True):
    """The area, and the height of the equal rectangle on the figure's whole length."""

    area: float
    mean_ordinate: float
    stations: tuple[SummationStation, ...]


QUANTITIES = {
    "mean_ordinate": Quantity("Mean ordinate", length=1),
    "area": Quantity("Area", length=2),
    "stations.*.area": Quantity("Area", length=2),
    "stations.*.at": Quantity("Place of a station", length=1, derived=GIVEN),
}


def quantities_of(problem: Summation) -> dict[str, Quantity]:
    """The quantities, in the ordinates' own unit if they have one."""
    if not (ordinate := problem.ordinate_unit):
        return QUANTITIES
    area = f"{problem.units.length}·{ordinate}" if problem.units.length else ""
    units = {"mean_ordinate": ordinate, "area": area, "stations.*.area": area}
    return {path: replace(it, unit=units.get(path, "")) for path, it in QUANTITIES.items()}


def tabulate(figure: Figure, problem: Summation, results: SummationResults, last: str) -> None:
    """The mean ordinate, which is the line named `last`, the area, and the stations that were asked for."""
    figure.tabulate("mean_ordinate", reading=last)
    figure.tabulate("area", reading=f"{last} × $L$")
    for n, station in enumerate(results.stations[:10] if problem.stations else ()):
        figure.tabulate(f"stations.{n}.area", f"up to $x$ = {figures(station.at, 7)}", reading="rise × $L$")
