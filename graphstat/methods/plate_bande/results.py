"""What is read off a plate-bande."""

from msgspec import UNSET, UnsetType

from graphstat.methods.construction import Results
from graphstat.methods.parts.joints import Bed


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
