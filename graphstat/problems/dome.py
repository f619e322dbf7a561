"""The dome of metal or of masonry."""

import math
from typing import Annotated, Literal

from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Problem
from graphstat.problems.quantities import NOT_NEGATIVE, POSITIVE, Force, Length, Pressure, Size, UnitWeight
from graphstat.problems.span import Stations

COURSES = 45
"""The courses of a masonry dome that does not give its own."""

_FLATTEST, _TALLEST = 0.005, 10
_SMALLEST = 1e-4
_NEEDED = {"metal": ("weight",), "masonry": ("thickness", "unit_weight")}
_UNUSED = {"metal": ("thickness", "unit_weight", "limit", "courses"), "masonry": ("weight",)}


class Dome(Problem, frozen=True, kw_only=True, tag="dome"):
    """A dome under its own weight and a `lantern`. `rise` is to the apex, as if there were no `eye`.

    For masonry, `span`, `rise`, `eye` and `stations` are measured on the inner face.
    """

    material: Literal["metal", "masonry"]
    shape: Literal["circular", "conical"] = "circular"
    span: Size
    rise: Size
    weight: Annotated[Pressure, POSITIVE] | None = None
    thickness: Size | None = None
    unit_weight: UnitWeight | None = None
    limit: Literal["ring", "middle-third"] | None = None
    courses: Annotated[int, Meta(ge=4, le=500)] | None = None
    eye: Annotated[Length, NOT_NEGATIVE] = 0.0
    lantern: Annotated[Force, NOT_NEGATIVE] = 0.0
    stations: Stations | None = None
    divisions: Annotated[int, Meta(ge=1, le=1_000)] = 8

    def _validate(self) -> None:
        for key in _UNUSED[self.material]:
            if getattr(self, key) is not None:
                raise ProblemError(
                    f"{key}: is not used by a {self.material} dome, which takes "
                    f"{' and '.join(_NEEDED[self.material])}; remove it, or change `material`"
                )
        for key in _NEEDED[self.material]:
            if getattr(self, key) is None:
                raise ProblemError(f"{key}: is missing; a {self.material} dome needs it")
        _validate_shape(self)
        own = weight_per_area(self) * self.span * math.hypot(self.span, self.rise)
        if self.lantern and not 1e-6 <= self.lantern / own <= 1e4:
            raise ProblemError(
                f"lantern: {shown(self.lantern)} is out of all proportion to the dome's own weight; "
                "give its whole weight, in the same units"
            )
        near = SAME_PLACE * self.span
        for index, station in enumerate(self.stations or ()):
            if not self.eye / 2 - near <= station <= self.span / 2 + near:
                raise ProblemError(
                    f"stations.{index}: {shown(station)} is off the dome; give a distance from the axis, "
                    f"from {shown(self.eye / 2)} to {shown(self.span / 2)}"
                )


def _validate_shape(dome: Dome) -> None:
    if dome.shape == "circular" and dome.rise > dome.span * (0.5 + SAME_PLACE):
        raise ProblemError(
            f"rise: {shown(dome.rise)} is more than a hemisphere; give at most {shown(dome.span / 2)}, "
            'or set shape = "conical"'
        )
    if not _FLATTEST <= dome.rise / dome.span <= _TALLEST:
        raise ProblemError(
            f"rise: give from {_FLATTEST} to {_TALLEST} times the span, not {shown(dome.rise)}"
        )
    if dome.eye and not _SMALLEST <= dome.eye / dome.span <= 0.99:
        raise ProblemError(
            f"eye: give a diameter from {_SMALLEST} to 0.99 of the span, not {shown(dome.eye)}"
        )
    if dome.thickness and not _SMALLEST <= dome.thickness / dome.span <= 0.5:
        raise ProblemError(
            f"thickness: give from {_SMALLEST} to 0.5 of the span, not {shown(dome.thickness)}"
        )


def weight_per_area(dome: Dome) -> float:
    """The weight of a unit of the shell's middle surface."""
    return dome.weight or (dome.thickness or 0.0) * (dome.unit_weight or 0.0)


def limits_of(dome: Dome) -> tuple[float, float]:
    """How far from the inner face lie the two limits of the line of resistance."""
    thickness = dome.thickness or 0.0
    return (thickness / 3, 2 * thickness / 3) if dome.limit == "middle-third" else (0.0, thickness)


def stations_on(dome: Dome) -> list[tuple[float, float]]:
    """Each station as it is named and as it is placed: by default the ends and quarter points."""
    edge, foot, near = dome.eye / 2, dome.span / 2, SAME_PLACE * dome.span
    quarters = (*(edge + (foot - edge) * quarter / 4 for quarter in range(4)), foot)
    named = quarters if dome.stations is None else dome.stations
    return [(x, edge if x <= edge + near else foot if x >= foot - near else x) for x in named]
