"""The description of a cross-section: an outline with holes, or a named shape with its sizes."""

from typing import Annotated, Literal, NamedTuple

import numpy as np
from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import Pair
from graphstat.problems.model import Model
from graphstat.problems.outline import MOST_CORNERS, THINNEST, Outline, place_of_fault, validate_outline
from graphstat.problems.quantities import Size

ShapeName = Literal["rectangle", "circle", "tube", "I", "T", "angle", "channel"]
Holes = Annotated[tuple[Outline, ...], Meta(max_length=1000)]

_SIZES = ("width", "depth", "diameter", "thickness", "flange_thickness", "web_thickness")
_WALLS = {"tube": (2, 2), "I": (1, 2), "T": (1, 1), "angle": (1, 1), "channel": (1, 2)}
"""How many webs stand within the width, and how many flanges lie within the depth."""
_MOST_RATIO, _THINNEST_ASLANT = 1e5, 1e-3


class Shape(Model, frozen=True, kw_only=True):
    """A cross-section: an `outline` with any `holes`, or a named `shape` with its sizes.

    A named shape stands on the x axis and touches the y axis from the right. Webs are upright and flanges
    level; `thickness` serves for whichever of them has no thickness of its own.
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


class Radii(NamedTuple):
    """A circle or a round tube. Its centre is at (`outer`, `outer`)."""

    outer: float
    inner: float


def radii_of(shape: Shape) -> Radii | None:
    """The radii of a sound shape, if it is round."""
    if shape.diameter is None:
        return None
    outer = shape.diameter / 2
    return Radii(outer, outer - (shape.thickness or outer))


def rings_of(shape: Shape) -> list[tuple[Pair, ...]]:
    """The corners of a sound shape that is not round: its outline, then each hole, either way round.

    >>> rings_of(Shape(shape="angle", width=3, depth=4, thickness=1))
    [((0, 0), (3, 0), (3, 1), (1, 1), (1, 4), (0, 4))]
    """
    if shape.outline is not None:
        return [shape.outline, *shape.holes]
    b, d = shape.width or 0, shape.depth or 0
    web, flange = shape.web_thickness or shape.thickness or 0, shape.flange_thickness or shape.thickness or 0
    left, right, under = (b - web) / 2, (b + web) / 2, d - flange
    box = ((0, 0), (b, 0), (b, d), (0, d))
    head = ((right, under), (b, under), (b, d), (0, d), (0, under), (left, under))
    foot = ((0, 0), (b, 0), (b, flange))
    rings: dict[str | None, list[tuple[Pair, ...]]] = {
        "rectangle": [box],
        "tube": [box, ((web, flange), (b - web, flange), (b - web, under), (web, under))],
        "I": [(*foot, (right, flange), *head, (left, flange), (0, flange))],
        "T": [((left, 0), (right, 0), *head)],
        "angle": [(*foot, (web, flange), (web, d), (0, d))],
        "channel": [(*foot, (web, flange), (web, under), (b, under), (b, d), (0, d))],
    }
    return [*rings[shape.shape], *shape.holes]


def hull_of(shape: Shape) -> list[Pair]:
    """The corners that a string round a polygonal shape touches, counter-clockwise from the lowest."""
    import shapely

    ring = shapely.LinearRing(shapely.get_coordinates(shapely.LineString(rings_of(shape)[0]).convex_hull))
    corners = [(x, y) for x, y in shapely.get_coordinates(ring)[:: 1 if ring.is_ccw else -1][1:].tolist()]
    first = corners.index(min(corners, key=lambda corner: corner[::-1]))
    return corners[first:] + corners[:first]


def validate_shape(prefix: str, shape: Shape) -> None:
    """Refuse a shape that is no section. Its keys are named under `prefix`, such as "section", if any."""
    within = f"{prefix.rstrip('.')}." if prefix else ""
    given = {key: size for key in _SIZES if (size := getattr(shape, key)) is not None}
    if shape.shape is not None:
        if shape.outline is not None:
            raise ProblemError(f"{within}outline: is not used with a named `shape`; give one or the other")
        _require_sizes(within, shape.shape, given)
        _require_room(within, shape.shape, given)
    elif shape.outline is None:
        raise ProblemError(
            f"{within}outline: is missing; give the corners of the section, or a `shape` such as "
            '"rectangle" with its sizes'
        )
    elif given:
        raise ProblemError(f"{within}{next(iter(given))}: is a size of a named `shape`; remove it")
    else:
        validate_outline(f"{within}outline", shape.outline)
        _require_breadth(f"{within}outline", shape.outline)
    if shape.holes:
        _require_holes_within(f"{within}holes", shape)


def _require_breadth(key: str, outline: tuple[Pair, ...]) -> None:
    """The least second moment of a sliver that lies aslant is lost in the rounding of the others."""
    import shapely

    corners = shapely.LineString(outline)
    if corners.convex_hull.area < _THINNEST_ASLANT * corners.envelope.area:
        raise ProblemError(f"{key}: is too thin to be weighed aslant; turn it to lie along x or y")


def _require_sizes(within: str, name: str, given: dict[str, float]) -> None:
    if name == "circle":
        needed = ["diameter"]
    elif name == "tube" and ("diameter" in given or not {"width", "depth"} & given.keys()):
        needed = ["diameter", "thickness"]
    elif name == "rectangle":
        needed = ["width", "depth"]
    else:
        own = [key for key in ("flange_thickness", "web_thickness") if key in given]
        needed = ["width", "depth", *own, *["thickness"] * (len(own) < 2)]
    sizes = ", ".join(f"`{key}`" for key in needed)
    for key in given:
        if key not in needed:
            raise ProblemError(f"{within}{key}: is not used by this {name}, which takes {sizes}; remove it")
    for key in needed:
        if key not in given:
            raise ProblemError(f"{within}{key}: is missing; this {name} takes {sizes}")


def _require_room(within: str, name: str, given: dict[str, float]) -> None:
    for key, size in given.items():
        if size * _MOST_RATIO < max(given.values()):
            raise ProblemError(
                f"{within}{key}: {shown(size)} is less than {1 / _MOST_RATIO:g} of the greatest size; "
                "give all sizes in one unit"
            )
    for count, side, wall in zip(_WALLS.get(name, ()), ("width", "depth"), ("web", "flange"), strict=False):
        key = f"{wall}_thickness" if f"{wall}_thickness" in given else "thickness"
        side = side if side in given else "diameter"
        if count * given[key] >= given[side] * (1 - 1 / _MOST_RATIO):
            raise ProblemError(
                f"{within}{key}: {shown(given[key])} fills the whole {side} of this {name}; "
                f"give less than {shown(given[side] / count)}"
            )


def _require_holes_within(key: str, shape: Shape) -> None:
    import shapely

    if radii_of(shape):
        raise ProblemError(f'{key}: a round shape takes none; use shape = "tube", or give an `outline`')
    if sum(map(len, shape.holes)) > MOST_CORNERS:
        raise ProblemError(f"{key}: have more than {MOST_CORNERS} corners in all; give fewer")
    outline, *holes = rings_of(shape)
    solid = shapely.Polygon(outline, holes[: -len(shape.holes)])
    shapely.prepare(solid)
    for index, hole in enumerate(shape.holes):
        validate_outline(f"{key}.{index}", hole)
        if not solid.contains(shapely.Polygon(hole)):
            raise ProblemError(f"{key}.{index}: lies outside the outline, or partly so; move it inside")
    pierced = shapely.Polygon(outline, holes)
    if not pierced.is_valid:
        raise ProblemError(
            f"{key}: overlap, run along the outline or cut the section in two"
            f"{place_of_fault(shapely.is_valid_reason(pierced))}; keep them apart, and draw a notch as "
            "part of the outline"
        )
    if pierced.area < THINNEST * np.ptp(outline, axis=0).max() ** 2:
        raise ProblemError(f"{key}: leave no area, or next to none; make them smaller")
