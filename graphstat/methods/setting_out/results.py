"""What is read off a many-centred arch, and which of it the plate's table shows."""

from graphstat.figure import Figure, Quantity
from graphstat.figure.choosing import sample
from graphstat.figure.numbers import figures
from graphstat.methods.construction import GIVEN, Results


class Arc(Results, frozen=True, kw_only=True):
    """One arc of the left half. It turns through `angle` degrees, up to its `end` nearer the crown."""

    centre: tuple[float, float]
    radius: float
    angle: float
    end: tuple[float, float]


class Ordinate(Results, frozen=True, kw_only=True):
    """The height of the intrados above the span."""

    at: float
    y: float


class SettingOutResults(Results, frozen=True, kw_only=True):
    """The `arcs` from the left springing to the crown, and the `length` of the whole intrados."""

    arcs: tuple[Arc, ...]
    length: float
    stations: tuple[Ordinate, ...]


QUANTITIES = {
    "arcs.*.radius": Quantity("Radius", length=1),
    "arcs.*.centre.0": Quantity("Abscissa of the centre", length=1),
    "arcs.*.centre.1": Quantity("Level of the centre", length=1),
    "arcs.*.end.*": Quantity("End of an arc", length=1),
    "arcs.*.angle": Quantity("Angle of an arc", unit="°", derived="the angle between its end radii"),
    "length": Quantity("Length of the intrados", length=1, derived="the sum of the radii times their angles"),
    "stations.*.at": Quantity("Place of a station", length=1, derived=GIVEN),
    "stations.*.y": Quantity("Ordinate", length=1),
}


def centre_names(count: int) -> str:
    """The letters of so many centres, from F on the span to E beneath the crown."""
    return f"F{'GHIJKLMNO'[: count - 2]}E"


def tabulate(figure: Figure, results: SettingOutResults) -> None:
    """The radii, the deepest centre, a few ordinates of the left half, and the length."""
    arcs = results.arcs
    for index, name in enumerate(centre_names(len(arcs))):
        figure.tabulate(f"arcs.{index}.radius", f"from ${name}$")
    figure.tabulate(f"arcs.{len(arcs) - 1}.centre.1", "$E$")
    left = [
        (index, it.at) for index, it in enumerate(results.stations) if 0 < it.at < arcs[-1].end[0] * 0.999
    ]
    for index, at in (left[number] for number in sample(len(left), 3)):
        figure.tabulate(f"stations.{index}.y", f"at $x$ = {figures(at)}")
    figure.tabulate("length")
