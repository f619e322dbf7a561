"""What is read off a dome, and which of it the plate's table shows."""

from collections.abc import Sequence

from graphstat.figure import Figure, Quantity
from graphstat.figure.choosing import first_greatest
from graphstat.figure.numbers import figures
from graphstat.methods.construction import GIVEN, Results
from graphstat.methods.parts.wording import row
from graphstat.problems.dome import Dome

_MOST_ROWS, _MOST_ZONES = 3, 64


class Course(Results, frozen=True, kw_only=True):
    """A level circle of the dome: its radius, and the angle of its joint from the vertical."""

    at: float
    angle: float


class DomeStation(Results, frozen=True, kw_only=True):
    """The forces per unit length of an uncracked shell. Under a lantern on the axis they are unbounded."""

    at: float
    meridian: float | None
    hoop: float | None


class DomeResults(Results, frozen=True, kw_only=True):
    """`tie` is the tension of a ring that takes the `thrust` per unit length of the springing.

    `hoop_tension` is the sum of all the tension in the hoops of an uncracked shell. Metal takes that
    tension, and so always `stands`.
    """

    stands: bool
    weight: float
    thrust: float | None
    tie: float | None
    hoop_tension: float | None
    hoop_reversals: tuple[Course, ...]
    stations: tuple[DomeStation, ...]
    eye_ring: float | None = None


class MasonryDomeResults(DomeResults, frozen=True, kw_only=True):
    """`thrust` and `tie` are the least with which the cracked dome stands, and None if it does not."""

    cracks_from: Course | None
    rupture: Course | None


_ANGLE = Quantity("Angle from the crown", unit="°", derived="the slope of the meridian there")

QUANTITIES = {
    "stands": Quantity("Stands"),
    "weight": Quantity("Whole weight", force=1),
    "tie": Quantity("Tension of the tie", force=1),
    "thrust": Quantity("Outward thrust", force=1, length=-1),
    "hoop_tension": Quantity("All hoop tension", force=1),
    "eye_ring": Quantity("Ring round the eye", force=1),
    "hoop_reversals.*.at": Quantity("No hoop force: radius", length=1),
    "hoop_reversals.*.angle": _ANGLE,
    "cracks_from": Quantity("Top of the cracks"),
    "cracks_from.at": Quantity("Top of the cracks: radius", length=1),
    "rupture": Quantity("Joint of rupture"),
    "rupture.at": Quantity("Rupture: radius", length=1),
    "*.angle": _ANGLE,
    "stations.*.at": Quantity("Radius of a station", length=1, derived=GIVEN),
    "stations.*.meridian": Quantity("Meridian force", force=1, length=-1),
    "stations.*.hoop": Quantity("Hoop force", force=1, length=-1),
}


def zones_of(dome: Dome) -> int:
    """How many zones are drawn, which is the number of the last point of each row."""
    return min(max(dome.divisions, 2), _MOST_ZONES)


def primes(index: int, count: int) -> str:
    """What marks one of the circles without hoop force. The lowest has no prime."""
    return "'" * (count - 1 - index)


def in_table(radii: Sequence[float]) -> list[int]:
    """The stations that have rows: all of a few, or else the outermost."""
    return list(range(len(radii))) if len(radii) <= _MOST_ROWS else [first_greatest(radii)]


def tabulate(figure: Figure, dome: Dome, results: DomeResults) -> None:
    """The weight, the tie and the hoops; then the joints of masonry, or the stations of metal."""
    cracked = isinstance(results, MasonryDomeResults)
    figure.tabulate("weight", reading="6.283 × $ou$" if cracked else f"6.283 × $ou_{{{zones_of(dome)}}}$")
    if results.tie is not None:
        figure.tabulate("tie", label="Least tension of the tie" if cracked else "")
        figure.tabulate("thrust", reading="tie/radius")
    if isinstance(results, MasonryDomeResults):
        for path, name, course in (
            ("cracks_from", "m", results.cracks_from),
            ("rupture", "r", results.rupture),
        ):
            if course:
                figure.tabulate(f"{path}.at", _where(dome, name, course))
    if results.hoop_tension:
        figure.tabulate("hoop_tension", "if uncracked" if cracked else "")
    if results.eye_ring and not cracked:
        figure.tabulate("eye_ring")
    for index, course in enumerate(results.hoop_reversals):
        path, name = f"hoop_reversals.{index}", f"n{primes(index, len(results.hoop_reversals))}"
        figure.tabulate(f"{path}.at", _where(dome, name, course) if cracked else f"at ${name}$")
        if not cracked:
            figure.tabulate(f"{path}.angle", f"at ${name}$")
    if cracked:
        figure.tabulate("stands")
    else:
        _tabulate_stations(figure, dome, results.stations)


def _where(dome: Dome, name: str, course: Course) -> str:
    return f"at ${name}$" + (f" ({figures(course.angle, 3)}°)" if dome.shape == "circular" else "")


def _tabulate_stations(figure: Figure, dome: Dome, stations: Sequence[DomeStation]) -> None:
    """Many stations have a table of their own besides."""
    for index in in_table([station.at for station in stations]):
        where, number = f"at radius {figures(stations[index].at)}", f"_{{{index + 1}}}"
        hoop = f"$l{number}{'z' if dome.shape == 'circular' else 'k'}{number}$"
        for name, line in (("meridian", f"$od{number}$"), ("hoop", hoop)):
            path = f"stations.{index}.{name}"
            is_read = figure.ledger.show(path) is not None
            figure.tabulate(path, where, reading=f"{line}/radius" if is_read else "")
    if len(stations) > _MOST_ROWS:
        greatest = max(abs(station.meridian or 0.0) for station in stations)

        def printed(value: float | None) -> str:
            return "none" if value is None else figures(value * (abs(value) > 1e-9 * greatest), zeros=True)

        forces = (row(name, dome.units, force=1, length=-1) for name in ("Meridian", "Hoop"))
        listed = [(figures(it.at), printed(it.meridian), printed(it.hoop)) for it in stations]
        figure.table((row("Radius", dome.units, length=1), *forces), listed)
