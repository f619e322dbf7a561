"""Closed outlines, given by their corners."""

import re
from collections.abc import Sequence
from typing import Annotated

import numpy as np
from msgspec import Meta
from numpy.typing import ArrayLike

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Pair
from graphstat.problems.quantities import Place

MOST_CORNERS = 100_000
_MOST_CROSSINGS = 2_000_000
THINNEST = 1e-6
"""The least area, as a part of the square on the outline's greater dimension."""

Outline = Annotated[tuple[Place, ...], Meta(max_length=MOST_CORNERS)]
"""Corners in order, either way round. The first may be repeated at the end."""


def validate_outline(key: str, points: Sequence[Pair], *, stretched: bool = False) -> None:
    """Refuse an outline that crosses or touches itself, or has no area.

    One whose ordinates may be `stretched` to a scale of their own may be as slender as it likes.

    >>> validate_outline("outline", [(0, 0), (2, 2), (2, 0), (0, 2)])
    Traceback (most recent call last):
    graphstat.errors.ProblemError: outline: crosses or touches itself at (1, 1); list the corners in order round the edge
    """  # noqa: E501
    import shapely

    if len(set(map(tuple, points))) < 3:
        raise ProblemError(f"{key}: has no area; give at least three different corners, each as [x, y]")
    corners = np.array(points, dtype=float)
    sizes = np.ptp(corners, axis=0)
    sizes = sizes if stretched and sizes.all() else np.full(2, sizes.max())
    if (sizes < SAME_PLACE * np.abs(corners).max(axis=0)).any():
        raise ProblemError(f"{key}: is too small for its distance from the origin; move the origin nearer")
    polygon = shapely.Polygon(corners)
    if polygon.convex_hull.area >= THINNEST * sizes.prod() and not polygon.is_valid:
        raise ProblemError(
            f"{key}: crosses or touches itself{place_of_fault(shapely.is_valid_reason(polygon))}; "
            "list the corners in order round the edge"
        )
    if shapely.Polygon(corners - corners[0]).area < THINNEST * sizes.prod():
        raise ProblemError(f"{key}: has no area, or next to none; give corners that do not lie in one line")


def require_few_crossings(key: str, rings: Sequence[Sequence[Pair]], axis: int, cuts: ArrayLike) -> None:
    """Refuse to cut rings at so many places along an axis that the pieces would fill the memory."""
    places = np.unique(np.asarray(cuts, dtype=float))
    ranks = [np.searchsorted(places, np.array([*ring, ring[0]])[:, axis]) for ring in rings]
    if sum(np.abs(np.diff(rank)).sum() for rank in ranks) > _MOST_CROSSINGS:
        raise ProblemError(
            f"{key}: the strips would cross the edge more than {_MOST_CROSSINGS} times; "
            "give fewer corners or fewer divisions"
        )


def place_of_fault(reason: str) -> str:
    """The words " at (x, y)" for the place that shapely names in its reason, if it names one."""
    found = re.search(r"\[(\S+) (\S+)\]", reason)
    return f" at ({shown(float(found[1]))}, {shown(float(found[2]))})" if found else ""
