"""Reading the stress on a plane off a diagram."""

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale
from graphstat.geometry.arrays import RIGHT, Array, norm, square_to
from graphstat.methods.parts.circle import ROUNDING, angle_of
from graphstat.methods.stress.results import Plane
from graphstat.problems.stress import Vector

NOT_DRAWN = "found by the same rule, but not drawn"


def undrawn(figure: Figure, *planes: str) -> tuple[Figure, Panel]:
    """A sheet for one of a long run of like constructions. What is read there for `planes` is derived."""
    for path in planes:
        for key in ("normal", "shear", "intensity"):
            figure.derive(f"{path}.{key}", NOT_DRAWN)
    sheet = Figure("")
    return sheet, sheet.panel(Scale("stresses"))


def read_plane(
    panel: Panel,
    path: str,
    at: float | Vector,
    r: Array,
    size: float,
    *,
    normal: ArrayLike = RIGHT,
) -> Plane:
    """Resolve the stress from o to r along a plane's normal and across it."""
    along = np.asarray(normal, dtype=float)
    t = (r @ along) * along
    direct = panel.measure(f"{path}.normal", (0, 0), t, along=along, shown=False)
    shear = panel.measure(f"{path}.shear", t, r, along=square_to(along), shown=False)
    upright = abs(direct) <= ROUNDING * size
    sense = 1 if upright or direct > 0 else -1
    way = sense * r if norm(r) else along
    intensity = panel.measure(f"{path}.intensity", (0, 0), r, along=way, arrow=True, shown=False)
    if upright:
        obliquity = float(np.copysign(90, shear)) if abs(shear) > ROUNDING * size else 0.0
    else:
        obliquity = angle_of((sense * direct, sense * shear))
    return Plane(at=at, normal=direct, shear=shear, intensity=intensity, obliquity=obliquity)
