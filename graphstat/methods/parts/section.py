"""A cross-section weighed as a beam loaded by its own strips (Eddy II, Fig. 13)."""

from dataclasses import dataclass

import numpy as np

from graphstat.figure.numbers import round_near
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry import Point, fourth_proportional
from graphstat.geometry.arrays import Array
from graphstat.methods.parts.region import Region, Strips, region_of
from graphstat.methods.parts.summation import SummationPolygon, summate
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.shape import Shape


@dataclass(frozen=True, eq=False)
class Weighing:
    """The two polygons of a region's upright strips.

    The sides of the `first` cut the vertical through the `centre` of gravity in the points `cuts`, whose
    intervals are the strips' first moments (Eddy's stress solids) over the pole distance.
    These are the weights of the `second`.
    """

    strips: Strips
    first: EquilibriumPolygon
    centre: float
    cuts: Array
    second: EquilibriumPolygon

    @property
    def area(self) -> float:
        return -float(self.first.pencil.points[-1, 1])

    @property
    def factor(self) -> float:
        """Times the fall from the first side of the second polygon to its last, this is the second moment."""
        return self.first.pole_distance * self.second.pole_distance

    @property
    def inertia(self) -> float:
        first, last = self.second.on_side([0, -1], self.centre)[:, 1]
        return self.factor * float(first - last)


@dataclass(frozen=True)
class Properties:
    """A section that bends about its level axis, about which `inertia` is its second moment.

    The other lengths are positive, and are taken from the centroid: up to the `top` fibre and the upper
    kern point, down to the `bottom` fibre and the lower kern point.
    """

    area: float
    centroid: Point
    inertia: float
    top: float
    bottom: float
    kern_top: float
    kern_bottom: float


def sum_strips(strips: Strips, base: float) -> SummationPolygon:
    """The summation polygon of the strips' mean ordinates."""
    return summate(strips.edges, strips.areas / np.diff(strips.edges), base)


def weights_of(strips: Strips) -> Array:
    """Each strip's area: the rise of the summation polygon across it, times the base."""
    base = float(strips.edges[-1] - strips.edges[0])
    return base * np.diff(sum_strips(strips, base).corners[:, 1])


def divided_at(edges: Array, centre: float) -> Array:
    """The edges, with one through the centre of gravity, so that no stress solid has two signs."""
    inner = edges[1:-1][np.abs(edges[1:-1] - centre) > 10 * SAME_PLACE * (edges[-1] - edges[0])]
    return np.unique(np.concatenate([edges[[0, -1]], inner, [centre]]))


def weigh(region: Region, edges: Array, depth: float, side: int = 1) -> Weighing:
    """Draw both polygons, the first about `depth` deep.

    The second pole goes where there is more room, or else on the right or (−1) the left `side`.
    """
    strips = region.cut(edges)
    weights = weights_of(strips)
    total, span = float(weights.sum()), float(edges[-1] - edges[0])
    centre = float(hang(strips.centres[:, 0], weights, (total / 2, -total / 2)).centre()[0])

    strips = region.cut(divided_at(edges, centre))
    before, after = centre - float(edges[0]), float(edges[-1]) - centre
    pole = round_near(total * before * after / (span * depth)), -total * after / span
    first = hang(strips.centres[:, 0], weights_of(strips), pole)
    cuts = first.on_side(np.arange(len(strips.edges)), centre)
    places, solids = strips.solid_centres(centre)[:, 0], -np.diff(cuts[:, 1])
    drawn = float(np.ptp(hang(places, solids, (span, 0.0)).arrives[:, 1]))
    if abs(after - before) > 0.1 * span:
        side = 1 if after > before else -1
    distance = round_near(min(max(span * drawn / (0.7 * depth), 0.3 * span), max(before, after)))
    second = hang(places, solids, (side * distance, 0.0))
    return Weighing(strips, first, centre, cuts, second)


def properties_of(shape: Shape) -> Properties:
    """Weigh a sound shape both ways. Each kern point is a fourth proportional, as A·y : I = 1 : r.

    >>> found = properties_of(Shape(shape="rectangle", width=2, depth=6))
    >>> round(found.inertia, 9), round(found.kern_top, 9)
    (36.0, 1.0)
    """
    region = region_of(shape)
    upright, level = (
        weigh(way, way.edges(2), float(way.high[0] - way.low[0])) for way in (region, region.turned())
    )
    top, bottom = float(region.high[1]) - level.centre, level.centre - float(region.low[1])
    return Properties(
        area=level.area,
        centroid=Point(float(region.origin[0]) + upright.centre, float(region.origin[1]) + level.centre),
        inertia=level.inertia,
        top=top,
        bottom=bottom,
        kern_top=fourth_proportional(level.area * bottom, level.inertia, 1),
        kern_bottom=fourth_proportional(level.area * top, level.inertia, 1),
    )
