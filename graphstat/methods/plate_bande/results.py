"""What is read off a plate-bande, and which of it the plate's table shows."""

from msgspec import UNSET, UnsetType

from graphstat.figure import Figure, Quantity
from graphstat.methods.construction import Results
from graphstat.methods.parts.joints import Bed
from graphstat.methods.parts.pier import PIERS


class PlateBandeResults(Results, frozen=True, kw_only=True):
    """Angles are in degrees. The limiting skewback and the greatest span are those for smooth joints."""

    stands: bool
    weight: float
    least_thrust: float | None
    frictionless_thrust: float
    friction_needed: float
    limiting_skewback: float | None
    greatest_span: float
    pier_thickness: float | UnsetType | None = UNSET
    pier_height: float | UnsetType | None = UNSET
    piers_stand: bool | None = None
    bases: tuple[Bed, ...] = ()


QUANTITIES = {
    "stands": Quantity("Stands"),
    "pier_height": Quantity("Tallest pier", length=1),
    "weight": Quantity("Whole weight", force=1),
    "least_thrust": Quantity("Least thrust", force=1),
    "frictionless_thrust": Quantity("Thrust if smooth", force=1),
    "greatest_span": Quantity("Greatest span if smooth", length=1),
    "friction_needed": Quantity(
        "Friction needed", unit="°", derived="the angle by which $AB$ is flatter than $AJ$"
    ),
    "limiting_skewback": Quantity("Limiting joint", unit="°", derived="the lean of $AL$, found by trial"),
} | PIERS


def tabulate(figure: Figure, results: PlateBandeResults) -> None:
    """Every result that the problem has, but for those of each base."""
    readings = {"weight": "2 × $vw$", "greatest_span": "2 × $CR$"}
    for path in QUANTITIES:
        if getattr(results, path, None) not in (None, UNSET):
            figure.tabulate(path, reading=readings.get(path, ""))
