"""What is read off a section's plate."""

from graphstat.figure import Figure, Quantity
from graphstat.figure.numbers import figures
from graphstat.methods.construction import GIVEN, Results
from graphstat.methods.section.levels import Levels
from graphstat.methods.section.strips import is_askew
from graphstat.problems.section import Section


class Position(Results, frozen=True, kw_only=True):
    """A point, in the coordinates of the outline."""

    x: float
    y: float


class Inertia(Results, frozen=True, kw_only=True):
    """Second moments about the centroid: `xx` is ∫y² dA. The `major` is about the axis at `angle`."""

    xx: float
    yy: float
    xy: float
    major: float
    minor: float
    angle: float


class Gyration(Results, frozen=True, kw_only=True):
    """The principal radii of gyration, which are the semi-axes of the ellipse of inertia."""

    major: float
    minor: float


class Kern(Results, frozen=True, kw_only=True):
    """The kern has `corners`, one for each side of the section's hull, or if it is round a `radius`."""

    area: float
    corners: tuple[Position, ...] = ()
    radius: float | None = None


class NeutralAxis(Results, frozen=True, kw_only=True):
    """The line of no stress: its point nearest the centroid, and its angle in (−90, 90]."""

    x: float
    y: float
    angle: float


class NormalStress(Results, frozen=True, kw_only=True):
    """The stress under a thrust, tension positive. A thrust at the centroid has no neutral axis."""

    mean: float
    max: float
    min: float
    within_kern: bool
    neutral_axis: NeutralAxis | None
    corners: tuple[float, ...] = ()


class Level(Results, frozen=True, kw_only=True):
    """The mean shearing stress across the width at one level; at a step in the width, just above it."""

    at: float
    shear_stress: float


class SectionResults(Results, frozen=True, kw_only=True):
    """The properties of a section, and its stresses if it has a thrust or a shear."""

    area: float
    centroid: Position
    inertia: Inertia
    gyration: Gyration
    kern: Kern
    stress: NormalStress | None = None
    shear_stress_max: float | None = None
    stations: tuple[Level, ...] | None = None


def _stress(label: str, derived: str = "") -> Quantity:
    return Quantity(label, force=1, length=-2, derived=derived)


_FROM_THE_AXIS = "worked out from the points at which the neutral axis cuts the principal axes"

QUANTITIES = {
    "area": Quantity("Area", length=2),
    "centroid.x": Quantity("Centroid, $x$", length=1),
    "centroid.y": Quantity("Centroid, $y$", length=1),
    "inertia.xx": Quantity("$I_{xx}$", length=4),
    "inertia.yy": Quantity("$I_{yy}$", length=4),
    "inertia.xy": Quantity("$I_{xy}$", length=4),
    "inertia.major": Quantity("Major $I$", length=4),
    "inertia.minor": Quantity("Minor $I$", length=4),
    "inertia.angle": Quantity("Major axis", unit="°", derived="the slope of that axis"),
    "gyration.major": Quantity("Major radius of gyration", length=1),
    "gyration.minor": Quantity("Minor radius of gyration", length=1),
    "kern.area": Quantity("Area of kern", length=2, derived="worked out from its edge"),
    "kern.radius": Quantity("Radius of kern", length=1),
    "kern.corners.*.*": Quantity("Corner of the kern", length=1),
    "stress.mean": _stress("Mean stress", "the thrust over the area"),
    "stress.max": _stress("Greatest stress"),
    "stress.min": _stress("Least stress"),
    "stress.corners.*": _stress("Stress at a corner"),
    "stress.within_kern": Quantity("Thrust within kern"),
    "stress.neutral_axis": Quantity("Neutral axis"),
    "stress.neutral_axis.angle": Quantity("Slope of the neutral axis", unit="°", derived=_FROM_THE_AXIS),
    "stress.neutral_axis.*": Quantity("Point of the neutral axis", length=1, derived=_FROM_THE_AXIS),
    "shear_stress_max": _stress("Peak shear"),
    "stations.*.at": Quantity("Level of a station", length=1, derived=GIVEN),
    "stations.*.shear_stress": _stress("Shear"),
}


def tabulate(figure: Figure, problem: Section, results: SectionResults, levels: Levels | None) -> None:
    """The properties, and then the extreme stresses."""
    inertia = results.inertia
    figure.tabulate("area", reading="$su$ × $L$")
    figure.tabulate("centroid.x")
    figure.tabulate("centroid.y")
    readings = {"xx": "$n_1'n_2'$ × $H'K'$", "yy": "$n_1n_2$ × $HK$", "xy": "$n_1''n_2''$ × $HK$"}
    if problem.method == "pencil":
        readings = {"xx": "$z_0'f'$ × $D'D'$", "yy": "$z_0f$ × $DD$", "xy": "$z_0''f''$ × $DD''$"}
    askew = is_askew(inertia.xy, inertia.xx, inertia.yy)
    for name in ("xx", "yy", "xy", "major", "minor", "angle")[: 6 if askew else 2]:
        figure.tabulate(f"inertia.{name}", reading=readings.get(name, ""))
    if not askew and (results.stress is None or results.stations is None):
        figure.tabulate("gyration.major")
        figure.tabulate("gyration.minor")
    figure.tabulate("kern.area" if results.kern.radius is None else "kern.radius", reading="radius")
    if results.stress is not None:
        for name in ("max", "min", "within_kern"):
            figure.tabulate(f"stress.{name}", reading="ordinate")
    if levels and results.stations is not None:
        lines = {place: f"$j_{n}q_{n}$" for n, place in enumerate(levels.drawn.tolist(), start=1)}
        figure.tabulate("shear_stress_max", f"at $y$ = {figures(levels.peak_at)}", reading=lines[levels.peak])
        asked = results.stations[: max(14 - len(figure.ledger.rows), 2)] if problem.stations else ()
        for n, station in enumerate(asked):
            reading = lines.get(int(levels.stations[n]), "ordinate")
            figure.tabulate(
                f"stations.{n}.shear_stress", f"at $y$ = {figures(station.at, 7)}", reading=reading
            )
