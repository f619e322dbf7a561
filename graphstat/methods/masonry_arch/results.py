"""What is read off a masonry arch."""

from typing import Literal

from msgspec import UNSET, UnsetType

from graphstat.methods.construction import Results
from graphstat.methods.parts.joints import Bed, Joint

LineName = Literal["through", "least", "central"]


class RingJoint(Joint, frozen=True, kw_only=True):
    """A joint with its centre of pressure, and the force along it."""

    at: tuple[float, float] | None
    shear: float


class WorkingLine(Results, frozen=True, kw_only=True):
    """The line whose joints are reported. It `holds` if it keeps the limit and slides nowhere."""

    name: LineName
    thrust: float
    holds: bool
    peak_stress: float | None


class CollapseLoad(Results, frozen=True, kw_only=True):
    """The point load that brings collapse, its place, and the joints that then give way."""

    load: float | None
    at: float | None
    rupture: tuple[int, ...]


class MasonryArchResults(Results, frozen=True, kw_only=True):
    """Joints are numbered from 0 at the left. What the problem does not ask for is left out."""

    stands: bool
    weight: float
    least_thrust: float | None
    greatest_thrust: float | None
    rupture: tuple[int, ...]
    geometric_factor: float | None
    tilt_factor: float | None
    line: WorkingLine
    joints: tuple[RingJoint, ...]
    slides: bool | None = None
    collapse: CollapseLoad | None = None
    pier_thickness: float | UnsetType | None = UNSET
    piers_stand: bool | None = None
    bases: tuple[Bed, ...] = ()
