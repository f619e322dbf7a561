"""Where the closing lines cut the verticals of the piers.

Every height is a moment, measured from the chord that would close the span if it simply rested on its piers.
Statics gives some: beside an overhang, and through hinges. The rest are for the girder's elasticity to fix.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import groupby
from typing import TypeVar

import numpy as np

from graphstat.geometry.arrays import Array
from graphstat.methods.beam.fixed_points import End, Mark, Span, fixed_points, joined, prolonged
from graphstat.methods.beam.girder import Girder, Sinking
from graphstat.methods.beam.instruments import Instrument
from graphstat.methods.beam.profile import Profile, paired
from graphstat.methods.parts.closing import Thirds, second_polygon, third_verticals
from graphstat.methods.parts.quadrature import gathered

Kind = TypeVar("Kind", bound=Instrument)
Resolver = Callable[[Thirds, Array], Array]
"""An instrument that resolves elastic weights on the third verticals, and gives the triangles' heights."""


@dataclass(frozen=True, eq=False)
class Area:
    """A span's moment area as elastic weights. These are `size` times too small, and EI is `standard`."""

    thirds: Thirds
    weights: Array
    size: float
    standard: float


@dataclass(frozen=True, eq=False)
class Fixing:
    """A span that needed its elasticity: its number and moment area, and the fixed points by its two ends."""

    number: int
    area: Area
    span: Span
    points: tuple[Mark, Mark]


@dataclass(frozen=True, eq=False)
class Piers:
    """The `heights` of each span's closing line on its two piers."""

    heights: Array
    fixings: list[Fixing]


def by_second_polygon(thirds: Thirds, weights: Array) -> Array:
    return second_polygon(thirds, weights).heights if weights.any() else np.zeros(2)


def _hinges(girder: Girder, free: Array) -> list[list[Mark]]:
    """In each span, the points of the polygon that stand on the verticals of hinges."""
    found: list[list[Mark]] = [[] for _ in range(girder.spans)]
    for hinge in np.setdiff1d(girder.hinges, girder.piers):
        span = girder.fields[hinge] - 1
        found[span].append(
            Mark(float(girder.x[hinge] - girder.x[girder.piers[span]]), -float(free[hinge, 0]))
        )
    return found


def _by_statics(girder: Girder, hinges: list[list[Mark]], outer: tuple[float, float]) -> Array:
    """Draw each closing line that has two points, and so give its neighbours one. NaN is not yet known."""
    heights = np.full((girder.spans + 2, 2), np.nan)
    heights[0, 1], heights[-1, 0] = outer
    hinged = np.flatnonzero(np.isin(girder.piers, girder.hinges))
    heights[hinged, 1] = heights[hinged + 1, 0] = 0.0
    lengths = np.diff(girder.x[girder.piers])
    for span in [*range(girder.spans), *reversed(range(girder.spans))]:
        own, ends = heights[span + 1], (0.0, float(lengths[span]))
        for end, neighbour in enumerate((heights[span, 1], heights[span + 2, 0])):
            if np.isnan(own[end]) and not girder.fixed[span + end]:
                own[end] = neighbour
        points = [Mark(*point) for point in zip(ends, own, strict=True) if not np.isnan(point[1])]
        if len(points := points + hinges[span]) > 1:
            own[:] = np.where(np.isnan(own), [prolonged(points[0], points[1], end) for end in ends], own)
    return heights[1:-1]


def _area(girder: Girder, span: int, shares: Array) -> Area:
    first, last = girder.piers[span : span + 2]
    x, stiffness = girder.x[first : last + 1], girder.stiffness[first:last]
    standard, rising = float(stiffness.min()), (x - x[0]) / (x[-1] - x[0])
    triangles = [Profile.straight(x, paired(y)).scaled(standard / stiffness) for y in (1 - rising, rising)]
    weights = gathered(shares[first:last]) * standard
    size = float(np.abs(weights).sum() / (x[-1] - x[0])) or 1.0
    thirds = third_verticals(x, *(gathered(triangle.shares) for triangle in triangles))
    return Area(thirds, weights / size, size, standard)


def _span(
    girder: Girder, number: int, area: Area, fixing: Array, sinking: Sinking, hinges: list[Mark]
) -> Span:
    ends = []
    for end, inward in enumerate((1, -1)):
        pier = number + end
        x = float(girder.x[girder.piers[pier]])
        third = inward * (float(area.thirds.at[end]) - x)
        lever = float(area.thirds.weights[end]) / area.standard * third
        tangent = -inward * float(sinking.slope[pier]) if girder.fixed[pier] else None
        ends.append(End(x, -float(sinking.down[pier]), third, float(fixing[end]), lever, tangent))
    return Span(ends[0], ends[1], hinges[0] if hinges else None)


def _step(spans: list[Span], known: Array) -> float:
    """A moment that parts two trials widely, beside any height of the figure."""
    ends = [end for span in spans for end in (span.near, span.far)]
    moments = [*(end.fixing for end in ends), *np.nan_to_num(known), *(s.hinge.y for s in spans if s.hinge)]
    rises = [abs(end.level) + abs((end.tangent or 0) * end.third) for end in ends]
    greatest = max(map(abs, moments)) * max(end.lever for end in ends) + max(rises)
    return float(greatest / min(end.lever for end in ends)) or 1.0


def over_piers(
    girder: Girder,
    free: Array,
    shares: Array,
    sinking: Sinking,
    *,
    outer: tuple[float, float] = (0.0, 0.0),
    resolve: Resolver = by_second_polygon,
) -> Piers:
    """Close every span.

    `free` are the moments at the ends of each strip when every span simply rests on its piers, and `shares`
    their elastic weights. `outer` are the moments that the overhangs put on the first pier and the last.
    """
    hinges = _hinges(girder, free)
    heights = _by_statics(girder, hinges, outer)
    fixings = []
    unknown = np.isnan(heights)
    # A run of spans ends where a moment is known, for nothing is carried past that.
    runs = np.cumsum(~unknown[:, 0] | girder.fixed[:-1])
    for _, group in groupby(np.flatnonzero(unknown.any(axis=1)).tolist(), key=lambda span: runs[span]):
        numbers = list(group)
        areas = [_area(girder, number, shares) for number in numbers]
        spans = [
            _span(girder, n, area, -area.size * resolve(area.thirds, area.weights), sinking, hinges[n])
            for n, area in zip(numbers, areas, strict=True)
        ]
        first, last = float(heights[numbers[0], 0]), float(heights[numbers[-1], 1])
        step = _step(spans, np.array([first, last]))
        left = fixed_points(spans, first, step)
        right = fixed_points([span.reversed() for span in reversed(spans)], last, step)[::-1]
        for number, area, span, *points in zip(numbers, areas, spans, left, right, strict=True):
            found = joined(span, points[0], points[1], step)
            heights[number] = np.where(unknown[number], found, heights[number])
            fixings.append(Fixing(number, area, span, (points[0], points[1])))
    return Piers(heights, fixings)


def close(resting: Kind, sinking: Sinking, resolve: Resolver = by_second_polygon) -> tuple[Kind, Piers]:
    """Give its true closings to an instrument whose spans simply rest on their piers."""
    girder = resting.girder
    shares = resting.moments.scaled(1 / girder.stiffness).shares
    piers = over_piers(girder, resting.ordinates, shares, sinking, outer=resting.outer, resolve=resolve)
    return replace(resting, heights=piers.heights), piers
