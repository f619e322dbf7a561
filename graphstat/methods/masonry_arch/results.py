"""What is read off a masonry arch, and which of it the plate's table shows."""

from typing import Literal

from msgspec import UNSET, UnsetType

from graphstat.figure import Figure, Quantity
from graphstat.methods.construction import Results
from graphstat.methods.parts.joints import Bed, Joint
from graphstat.methods.parts.pier import PIERS
from graphstat.problems.masonry_arch import MasonryArch

LineName = Literal["through", "least", "central"]

LIMITS = {"ring": "the ring", "middle-third": "the middle third"}
LINES = {"through": "chosen line", "least": "line of least thrust", "central": "central line"}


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


QUANTITIES = PIERS | {
    "stands": Quantity("Stands"),
    "slides": Quantity("Slides"),
    "weight": Quantity("Whole weight", force=1),
    "least_thrust": Quantity("Least thrust", force=1),
    "greatest_thrust": Quantity("Greatest thrust", force=1),
    "rupture.*": Quantity("Joint of rupture"),
    "geometric_factor": Quantity("Geometric factor"),
    "tilt_factor": Quantity("Tilt factor"),
    "line.name": Quantity("Line of the joints"),
    "line.thrust": Quantity("Thrust", force=1),
    "line.holds": Quantity("That line keeps the limits"),
    "line.peak_stress": Quantity("Peak stress", force=1, length=-2),
    "joints.*.axial": Quantity("Axial force", force=1),
    "joints.*.shear": Quantity("Shear", force=1),
    "joints.*.eccentricity": Quantity("Eccentricity", length=1),
    "joints.*.at.*": Quantity("Centre of pressure", length=1, derived="a coordinate of that point"),
    "joints.*.peak_stress": Quantity(
        "Peak stress", force=1, length=-2, derived="worked out from the axial force and its eccentricity"
    ),
    "collapse.load": Quantity("Collapse load", force=1),
    "collapse.at": Quantity("Worst place", length=1, derived="by trial at each edge of each voussoir"),
    "collapse.rupture.*": Quantity("Joint that gives way"),
}


def tabulate(figure: Figure, arch: MasonryArch, results: MasonryArchResults, worst: int | None) -> None:
    """The verdict, the thrusts and the margins of safety; and the forces on the `worst` joint."""
    line, collapse = results.line, results.collapse
    falls = collapse is not None and collapse.load is not None
    figure.tabulate("stands", f"within {LIMITS[arch.limit]}")
    rows = [
        ("slides", "", results.slides is not None),
        ("weight", "", True),
        ("collapse.load", "", falls),
        ("collapse.at", "$x$", falls and arch.collapse is True),
        ("least_thrust", "", results.least_thrust is not None),
        ("greatest_thrust", "", results.greatest_thrust is not None),
        ("line.thrust", f"of the {LINES[line.name]}", line.name != "least"),
        ("line.holds", "", line.name == "through"),
        (f"joints.{worst}.axial", f"at joint {worst}", worst is not None),
        ("line.peak_stress", f"at joint {worst}", worst is not None),
        ("geometric_factor", "", results.geometric_factor is not None),
        ("tilt_factor", "", results.tilt_factor is not None),
        ("pier_thickness", "", results.pier_thickness not in (UNSET, None)),
        ("piers_stand", "", results.piers_stand is not None),
    ]
    readings = {"geometric_factor": "$md$/$mh$", "tilt_factor": "$mn$/$m'n'$"}
    for path, where, is_wanted in rows:
        if is_wanted:
            figure.tabulate(path, where, reading=readings.get(path, ""))
