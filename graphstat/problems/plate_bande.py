"""The plate-bande, or flat arch."""

from typing import Annotated

from msgspec import Meta

from graphstat.errors import ProblemError
from graphstat.problems.base import Problem
from graphstat.problems.piers import Piers, require_in_proportion, validate_piers
from graphstat.problems.quantities import Angle, Size, UnitWeight


class PlateBande(Problem, frozen=True, kw_only=True, tag="plate-bande"):
    """A flat arch whose joints radiate from one point. The end joints lean `skewback` from the vertical."""

    span: Size
    thickness: Size
    skewback: Annotated[Angle, Meta(ge=1, le=45)] = 30.0
    voussoirs: Annotated[int, Meta(ge=3, le=200)] = 9
    unit_weight: UnitWeight
    width: Size = 1.0
    friction_angle: Annotated[Angle, Meta(ge=0, le=89)] | None = None
    piers: Piers | None = None

    def _validate(self) -> None:
        require_in_proportion("thickness", self.thickness, self.span, 0.005, 0.6)
        if self.piers is None:
            return
        validate_piers(self.piers, self.span)
        if self.piers.height is None and self.piers.thickness is None:
            raise ProblemError("piers: give their height, their thickness, or both")
        if self.piers.height is None and self.piers.margin != 1:
            raise ProblemError("piers.margin: serves to find a thickness; give piers.height, or remove it")
