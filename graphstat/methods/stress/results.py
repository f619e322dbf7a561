"""What is read off a plate of stress. Tension is positive."""

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Panel
from graphstat.geometry.arrays import RIGHT, Array, norm, square_to
from graphstat.methods.construction import Results
from graphstat.methods.parts.circle import ROUNDING, angle_of
from graphstat.problems.stress import Vector


class Components(Results, frozen=True, kw_only=True):
    """The stresses on the planes that face the axes."""

    xx: float
    yy: float
    zz: float | None = None
    xy: float
    yz: float | None = None
    zx: float | None = None


class Plane(Results, frozen=True, kw_only=True):
    """The stress on the plane whose normal is `at` an angle or along a vector.

    `intensity` has the sign of `normal`. In solid stress `shear` is a size, and `resultant` is the stress as
    a vector.
    """

    at: float | Vector
    normal: float
    shear: float
    intensity: float
    obliquity: float
    resultant: Vector | None = None


class Found(Results, frozen=True, kw_only=True):
    """Two planes that were sought; for conjugate stresses, the `ratio` of the second to the first."""

    planes: tuple[Plane, Plane]
    ratio: float | None = None


class StressResults(Results, frozen=True, kw_only=True):
    """The resultant state. A plane one has an `angle`, and a solid one `directions`.

    A direction is None where its principal stress equals another.
    """

    principal: tuple[float, ...]
    angle: float | None = None
    directions: tuple[Vector | None, ...] | None = None
    components: Components
    greatest_shear: float
    greatest_obliquity: float | None = None
    planes: tuple[Plane, ...]
    given: tuple[Plane, ...] = ()
    found: tuple[Found, ...] = ()


def read_plane(
    panel: Panel,
    path: str,
    at: float | Vector,
    r: Array,
    size: float,
    *,
    normal: ArrayLike = RIGHT,
    shown: str = "",
) -> Plane:
    """Resolve the stress from o to r along a plane's normal and across it. `shown` names what to ink."""
    along = np.asarray(normal, dtype=float)
    t = (r @ along) * along
    direct = panel.measure(f"{path}.normal", (0, 0), t, along=along, shown="normal" in shown)
    shear = panel.measure(f"{path}.shear", t, r, along=square_to(along), shown="shear" in shown)
    upright = abs(direct) <= ROUNDING * size
    sense = 1 if upright or direct > 0 else -1
    way = sense * r if norm(r) else along
    intensity = panel.measure(
        f"{path}.intensity", (0, 0), r, along=way, arrow=True, shown="intensity" in shown
    )
    if upright:
        obliquity = float(np.copysign(90, shear)) if abs(shear) > ROUNDING * size else 0.0
    else:
        obliquity = angle_of((sense * direct, sense * shear))
    return Plane(at=at, normal=direct, shear=shear, intensity=intensity, obliquity=obliquity)
