"""Closed outlines, given by their corners."""

import re
from collections.abc import Sequence
from typing import Annotated

import numpy as np
from msgspec import Meta

from graphstat.problems.base import SAME_PLACE, Pair
from graphstat.problems.errors import ProblemError, shown
from graphstat.problems.quantities import Place

MOST_CORNERS = 100_000
THINNEST = 1e-6
"""The least area, as a part of the square on the outline's greater dimension."""

Outline = Annotated[tuple[Place, ...], Meta(max_length=MOST_CORNERS)]
"""Corners in order, either way round. The first may be repeated at the end."""


def validate_outline(key: str, points: Sequence[Pair]) -> None:
    """Refuse an outline that crosses or touches itself, or has no area.

    >>> validate_outline("outline", [(0, 0), (2, 2), (2, 0), (0, 2)])
    Traceback (most recent call last):
    graphstat.problems.errors.ProblemError: outline: crosses or touches itself at (1, 1); list the corners in order round the edge
    """  # noqa: E501
    import shapely

    if len(set(map(tuple, points))) < 3:
        raise ProblemError(f"{key}: has no area; give at least three different corners, each as [x, y]")
    corners = np.array(points, dtype=float)
    size = float(np.ptp(corners, axis=0).max())
    if size < SAME_PLACE * np.abs(corners).max():
        raise ProblemError(f"{key}: is too small for its distance from the origin; move the origin nearer")
    polygon = shapely.Polygon(corners)
    if polygon.convex_hull.area >= THINNEST * size**2 and not polygon.is_valid:
        raise ProblemError(
            f"{key}: crosses or touches itself{place_of_fault(shapely.is_valid_reason(polygon))}; "
            "list the corners in order round the edge"
        )
    if shapely.Polygon(corners - corners[0]).area < THINNEST * size**2:
        raise ProblemError(f"{key}: has no area, or next to none; give corners that do not lie in one line")


def place_of_fault(reason: str) -> str:
    """The words " at (x, y)" for the place that shapely names in its reason, if it names one."""
    found = re.search(r"\[(\S+) (\S+)\]", reason)
    return f" at ({shown(float(found[1]))}, {shown(float(found[2]))})" if found else ""
