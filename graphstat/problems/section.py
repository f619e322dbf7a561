"""A cross-section, with any thrust or shear upon it."""

import math
from typing import Annotated

import numpy as np
from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Divisions, Method, Pair, Problem
from graphstat.problems.outline import Outline, require_few_crossings
from graphstat.problems.quantities import Force, Length, Place, Size
from graphstat.problems.shape import Holes, Shape, ShapeName, radii_of, rings_of, validate_shape

NO_WIDTH = 1e-8
"""Where a section is narrower than this part of its size, it bears no shear."""
_FARTHEST = 1e6


class Section(Problem, frozen=True, kw_only=True, tag="section"):
    """A cross-section: an `outline` with any `holes`, or a named `shape` with its sizes.

    A `thrust` presses on it `through` a point, by default the centroid. A vertical `shear` is reported on
    at the `stations`, which are values of y.
    """

    outline: Outline | None = None
    holes: Holes = ()
    shape: ShapeName | None = None
    width: Size | None = None
    depth: Size | None = None
    diameter: Size | None = None
    thickness: Size | None = None
    flange_thickness: Size | None = None
    web_thickness: Size | None = None
    thrust: Force | None = None
    through: Place | None = None
    shear: Force | None = None
    stations: Annotated[tuple[Length, ...], Meta(max_length=10_000)] | None = None
    method: Method = "polygon"
    divisions: Divisions = 6

    def _validate(self) -> None:
        shape = shape_of(self)
        validate_shape("", shape)
        low, high = bounds_of(shape)
        if self.scales.force is not None:
            raise ProblemError("scales.force: no force is drawn to scale on a section; remove it")
        if self.through is not None and self.thrust is None:
            raise ProblemError("thrust: is missing; give the force that acts `through` that point")
        if self.through is not None and math.dist(self.through, low) > _FARTHEST * math.dist(low, high):
            raise ProblemError(
                f"through: is more than {_FARTHEST:g} times the section's size away; give a nearer point"
            )
        if self.stations and self.shear is None:
            raise ProblemError(
                "stations: are levels at which a `shear` is reported; give one, or remove them"
            )
        slack = SAME_PLACE * (high[1] - low[1])
        for index, at in enumerate(self.stations or ()):
            if not low[1] - slack <= at <= high[1] + slack:
                raise ProblemError(
                    f"stations.{index}: {shown(at)} is off the section; "
                    f"give a y from {shown(low[1])} to {shown(high[1])}"
                )
        if not radii_of(shape):
            self._require_few_crossings(rings_of(shape), low, high)

    def _require_few_crossings(self, rings: list[tuple[Pair, ...]], low: Pair, high: Pair) -> None:
        for axis in (0, 1):
            breaks = np.unique(np.vstack(rings)[:, axis])
            even = np.linspace(low[axis], high[axis], self.divisions + 1)
            require_few_crossings("divisions", rings, axis, [*even, *breaks[: len(even)]])
            if axis and self.shear is not None:
                require_few_crossings("shear", rings, axis, [*breaks, *(self.stations or ())])


def shape_of(section: Section) -> Shape:
    """The keys that describe the section itself."""
    return Shape(**{key: getattr(section, key) for key in Shape.__struct_fields__})


def bounds_of(shape: Shape) -> tuple[Pair, Pair]:
    """The lower left and upper right corners of the box round a sound shape."""
    if shape.outline is None:
        return (0.0, 0.0), (shape.diameter or shape.width or 0.0, shape.diameter or shape.depth or 0.0)
    x, y = zip(*shape.outline, strict=True)
    return (min(x), min(y)), (max(x), max(y))


def levels_of(section: Section) -> list[Pair]:
    """Each station as it was given, and its level: that of the highest corner which is at the same place."""
    shape = shape_of(section)
    (_, bottom), (_, top) = bounds_of(shape)
    given = np.linspace(bottom, top, 5) if section.stations is None else np.array(section.stations)
    breaks = np.unique([bottom, top] if radii_of(shape) else np.vstack(rings_of(shape))[:, 1])
    slack = SAME_PLACE * (top - bottom)
    below = breaks[np.maximum(np.searchsorted(breaks, given + slack, "right") - 1, 0)]
    levels = np.clip(np.where(given - below <= slack, below, given), bottom, top)
    return list(zip(given.tolist(), levels.tolist(), strict=True))
