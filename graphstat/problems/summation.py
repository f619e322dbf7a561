"""The area under a curve, or within an outline."""

from typing import Annotated

import numpy as np
from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Divisions, Pair, Problem
from graphstat.problems.outline import Outline, require_few_crossings, validate_outline
from graphstat.problems.quantities import Length

_FARTHEST = 1e7


class Summation(Problem, frozen=True, kw_only=True, tag="summation"):
    """A curve through `points`, whose area is taken down to the x axis, or a closed `outline`.

    `ordinate_unit` names the unit of y when that is not a length, as on an indicator card.
    """

    points: Outline | None = None
    outline: Outline | None = None
    ordinate_unit: Annotated[str, Meta(max_length=20)] = ""
    stations: Annotated[tuple[Length, ...], Meta(max_length=10_000)] | None = None
    divisions: Divisions = 12

    def _validate(self) -> None:
        if self.points is not None and self.outline is not None:
            raise ProblemError("outline: is not used with `points`; give one or the other")
        key, corners = ("outline", self.outline) if self.points is None else ("points", self.points)
        if corners is None:
            raise ProblemError("points: is missing; give the points of a curve, or a closed `outline`")
        if self.scales.force is not None:
            raise ProblemError("scales.force: no force is drawn here; remove it")
        low, high = reach_of(self) if corners else (0.0, 0.0)
        if high - low <= max(abs(low), abs(high)) / _FARTHEST:
            raise ProblemError(f"{key}: has no length along x; give two or more points whose x differ")
        if self.points is None:
            validate_outline(key, corners, stretched=True)
        for index, at in enumerate(self.stations or ()):
            if not low - SAME_PLACE * (high - low) <= at <= high + SAME_PLACE * (high - low):
                raise ProblemError(
                    f"stations.{index}: {shown(at)} is off the figure; "
                    f"give an x from {shown(low)} to {shown(high)}"
                )
        cuts = [*np.linspace(low, high, self.divisions + 1), *(self.stations or ())]
        if len({x for x, _ in corners}) <= self.divisions + 1:
            cuts += [x for x, _ in corners]
        require_few_crossings("divisions", [corners], 0, cuts)


def reach_of(summation: Summation) -> Pair:
    """The least and the greatest x of the figure."""
    abscissas = [x for x, _ in summation.points or summation.outline or ()]
    return min(abscissas), max(abscissas)


def stations_of(summation: Summation) -> list[float]:
    """The places to report on: by default the ends and the quarter points."""
    if summation.stations is not None:
        return list(summation.stations)
    return [float(x) for x in np.linspace(*reach_of(summation), 5)]
