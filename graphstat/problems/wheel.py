"""The wheel with tension spokes."""

from typing import Annotated

from msgspec import Meta

from graphstat.errors import ProblemError
from graphstat.problems.base import Problem
from graphstat.problems.quantities import NOT_NEGATIVE, Force, Size

_Weight = Annotated[Force, NOT_NEGATIVE]


class Wheel(Problem, frozen=True, kw_only=True, tag="wheel"):
    """A jointed rim on evenly spaced rods, one of them upright, keyed so that none falls slack.

    The `hub_load` is borne by the ground under the rim. The `rim_load` is shared among the rim's joints and
    borne by the axle. `least_tension` is what the keying leaves in the slackest spoke.
    """

    spokes: Annotated[int, Meta(ge=4, le=200)]
    diameter: Size
    hub_load: _Weight = 0.0
    rim_load: _Weight = 0.0
    least_tension: _Weight = 0.0

    def _validate(self) -> None:
        if self.spokes % 2:
            raise ProblemError("spokes: give an even number, so that one points straight up and one down")
        if not (self.hub_load or self.rim_load or self.least_tension):
            raise ProblemError(
                "hub_load: nothing strains the wheel; give hub_load, rim_load or least_tension"
            )
