"""The arch whose curve and load balance each other."""

from typing import Literal

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Divisions, Problem
from graphstat.problems.piers import require_in_proportion
from graphstat.problems.quantities import Size, UnitWeight
from graphstat.problems.span import Live, Stations, validate_span

DESIGNS = (0.036, 0.15)
"""The range of Alexander and Thomson's s. Below it the key breaks through the road; above, it is a shell."""

UPRIGHT = 1e-6
"""Within this part of the span of an upright springing, the depth of the wall is unbounded."""


class EquilibratedArch(Problem, frozen=True, kw_only=True, tag="equilibrated-arch"):
    """An intrados from (0, 0) to (`span`, 0), under a wall that is `crown_depth` deep at the crown.

    Under a "catenary" the wall is level. A "two-nosed" ring is designed by Alexander and Thomson's method.
    """

    shape: Literal["circular", "elliptic", "parabolic", "catenary", "two-nosed"]
    span: Size | None = None
    rise: Size | None = None
    radius: Size | None = None
    crown_depth: Size | None = None
    fill_depth: Size | None = None
    unit_weight: UnitWeight
    width: Size = 1.0
    live: Live | None = None
    stations: Stations | None = None
    divisions: Divisions = 16

    def _validate(self) -> None:
        if self.shape == "two-nosed":
            _validate_design(self)
            return
        for key in ("radius", "fill_depth", "live"):
            if getattr(self, key) is not None:
                raise ProblemError(f'{key}: belongs to shape = "two-nosed"; remove it, or change the shape')
        for key in ("span", "rise", "crown_depth"):
            if getattr(self, key) is None:
                raise ProblemError(f"{key}: is missing; give a number greater than 0")
        span, rise, _ = sizes_of(self)
        require_in_proportion("rise", rise, span, 0.005, 5)
        require_in_proportion("crown_depth", self.crown_depth, span, 1e-3, 5)
        if self.shape == "circular" and rise > span * (0.5 + SAME_PLACE):
            raise ProblemError(
                f"rise: {shown(rise)} is more than a semicircle; give at most {shown(span / 2)}, "
                'or set shape = "elliptic"'
            )
        validate_span(span, (), self.stations)


def sizes_of(arch: EquilibratedArch) -> tuple[float, float, float]:
    """The span, rise and crown depth of an arch that is not to be designed."""
    return arch.span or 0.0, arch.rise or 0.0, arch.crown_depth or 0.0


def _validate_design(arch: EquilibratedArch) -> None:
    if arch.rise is not None:
        raise ProblemError("rise: is found by the design of a two-nosed ring; remove it")
    for one, other in (("span", "radius"), ("crown_depth", "fill_depth")):
        if (getattr(arch, one) is None) == (getattr(arch, other) is None):
            raise ProblemError(f"{one}: give either this or {other}, to fix the design")
    if arch.live and arch.live.down <= 0:
        raise ProblemError("live.down: give a weight, greater than 0")
