"""What is read off a wall, and which of it the plate's table shows."""

from graphstat.figure import Figure, Quantity
from graphstat.methods.construction import GIVEN, Results
from graphstat.methods.parts.joints import Bed


class Thrust(Results, frozen=True, kw_only=True):
    """The force on a vertical plane."""

    right: float
    down: float


class Backing(Thrust, frozen=True, kw_only=True):
    """With the angle between the level and the plane that cuts off its wedge."""

    wedge_angle: float


class WallJoint(Bed, frozen=True, kw_only=True):
    """The bed at the height `y`. The resultant cuts it `eccentricity` from its middle, toward the face."""

    at: float
    y: float
    eccentricity: float
    peak_stress: float | None


class WallBase(Bed, frozen=True, kw_only=True):
    """The lowest bed, with the pressures under its ends; they are None if the wall overturns."""

    at: float
    eccentricity: float
    heel_pressure: float | None
    toe_pressure: float | None


class WallResults(Results, frozen=True, kw_only=True):
    """Forces are per unit length of wall. `joints` run from the top down."""

    stands: bool
    backing: Backing
    base: WallBase
    overturning_factor: float | None
    sliding_factor: float | None
    foundation_depth: float | None
    joints: tuple[WallJoint, ...]
    front: Backing | None = None
    counter_thrust: Thrust | None = None
    uplift: float | None = None


def _force(label: str, derived: str = "") -> Quantity:
    return Quantity(label, force=1, length=-1, derived=derived)


_BY_ITS_OWN_WEDGES = "found from the wedges of the part above the joint, which are not drawn"

QUANTITIES = {
    "stands": Quantity("Stands"),
    "backing.right": _force("Horizontal thrust"),
    "backing.down": _force("Vertical thrust"),
    "front.right": _force("Passive resistance"),
    "front.down": _force("Vertical passive resistance"),
    "*.wedge_angle": Quantity("Slope of the plane of slip", unit="°", derived="the slope of that plane"),
    "counter_thrust.right": _force("Thrust on the face", "found as the thrust behind is"),
    "counter_thrust.down": _force("Vertical thrust on the face", "found as the thrust behind is"),
    "uplift": _force("Uplift", "the area of the water's pressure under the base"),
    "base.right": _force("Horizontal load on the base"),
    "base.down": _force("Vertical load on the base"),
    "base.at": Quantity("Resultant at $x$", length=1),
    "base.eccentricity": Quantity("Eccentricity", length=1),
    "base.toe_pressure": Quantity("Pressure at the toe", force=1, length=-2),
    "base.heel_pressure": Quantity("Pressure at the heel", force=1, length=-2),
    "overturning_factor": Quantity("Factor against overturning"),
    "sliding_factor": Quantity("Factor against sliding"),
    "foundation_depth": Quantity(
        "Depth of foundation",
        length=1,
        derived="the height of earth that weighs the greater pressure, times the square of (1 − sin φ)/(1 "
        "+ sin φ), for the angle of friction φ",
    ),
    "joints.*.y": Quantity("Height of a joint", length=1, derived=GIVEN),
    "joints.*.at": Quantity("Resultant at $x$", length=1, derived=_BY_ITS_OWN_WEDGES),
    "joints.*.eccentricity": Quantity("Eccentricity", length=1, derived=_BY_ITS_OWN_WEDGES),
    "joints.*.right": _force("Horizontal load on a joint", _BY_ITS_OWN_WEDGES),
    "joints.*.down": _force("Vertical load on a joint", _BY_ITS_OWN_WEDGES),
    "joints.*.peak_stress": Quantity(
        "Greatest pressure", force=1, length=-2, derived="worked out from the load and its eccentricity"
    ),
}


def tabulate(figure: Figure, results: WallResults) -> None:
    """The thrusts, what bears on the base, and the verdict."""
    backing, base = results.backing, results.base
    wanted = {
        "backing.right": True,
        "backing.down": abs(backing.down) > 1e-3 * backing.right,
        "counter_thrust.right": results.counter_thrust is not None,
        "front.right": results.front is not None,
        "uplift": results.uplift is not None,
        "base.down": True,
        "base.eccentricity": True,
        "base.toe_pressure": base.toe_pressure is not None,
        "base.heel_pressure": base.heel_pressure is not None,
        "overturning_factor": results.overturning_factor is not None,
        "sliding_factor": results.sliding_factor is not None,
        "foundation_depth": results.foundation_depth is not None,
        "stands": True,
    }
    readings = {"overturning_factor": "$cu$/$ct$", "sliding_factor": "$ns$/$nt$"}
    for path in (path for path, is_wanted in wanted.items() if is_wanted):
        figure.tabulate(path, reading=readings.get(path, ""))
