"""The verticals that cut the span into strips, and the true curve of the rib within each strip.

Whatever is spread along the rib is summed on that true curve by Gauss's rule, and shared between the two
ends of its strip by the lever rule. That is why the number of divisions never changes a result.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from graphstat.geometry.arrays import Array, Indices, xy
from graphstat.methods.arch.axis import Axis, axis_of
from graphstat.methods.parts.quadrature import gathered, gauss
from graphstat.problems.base import Pair
from graphstat.problems.loads import At
from graphstat.problems.rib_places import RibPlaces
from graphstat.shapes.rib import Profile

_MANY = 200
_SLIVER = 0.15
"""A division is left out if it lies within this part of a division of a named place."""


class _Rule(NamedTuple):
    """A Gauss rule on (0, 1), and the longest and the most bent piece of rib on which it is exact enough.

    Between two named places it needs so many pieces at the `fewest`.
    """

    nodes: Array
    weights: Array
    running: Array
    longest: float
    most_bent: float
    fewest: int


@cache
def _rule(*, many: bool) -> _Rule:
    places, weights = gauss(3 if many else 8)
    roots = 2 * places - 1
    through = np.linalg.inv(polynomial.polyvander(roots, len(roots) - 1))
    running = polynomial.polyval(roots, polynomial.polyint(through, lbnd=-1)).T / (2 * weights)
    limits = (1 / 180, 0.02, 12) if many else (1 / 7, 0.4, 1)
    return _Rule(places[:, None], weights[:, None], running, *limits)


class Nodes(NamedTuple):
    """Points of the rib within the strips, a column to each piece, with the small lengths they stand for.

    `strip` is the number of each piece's strip, and `part` how far across it each node lies.
    """

    x: Array
    y: Array
    offset: Array
    dx: Array
    dy: Array
    ds: Array
    strip: Indices
    part: Array


@dataclass(frozen=True, eq=False)
class Strips:
    """The rib on each vertical: its `x`, `y`, `offset` above the chord, and direction just to the right.

    An upright leg is made of strips that have no width, so that several verticals fall on one another.
    """

    profile: Profile
    places: RibPlaces
    x: Array
    y: Array
    offset: Array
    tangents: Array
    nodes: Nodes
    _firsts: Indices
    _running: Array

    @property
    def span(self) -> float:
        return self.profile.span

    @property
    def last(self) -> int:
        """The number of the vertical through the right springing."""
        return len(self.x) - 1

    @property
    def points(self) -> Array:
        return xy(self.x, self.y)

    @property
    def knees(self) -> tuple[int, int]:
        """The numbers of the verticals at the heads of the legs; where there is none, at the springing."""
        return len(self.places.legs[0]) - 1, len(self.x) - len(self.places.legs[1])

    def vertical(self, at: At) -> int:
        """The number of the vertical through a named place."""
        if (number := self.places.on_leg(at)) is not None:
            return number % len(self.x)
        return max(int(self.x.searchsorted(self.places.snap(at))), self.knees[0])

    def between(self, over: Pair) -> tuple[int, int]:
        """The first and the last vertical of a stretch, with any leg that it reaches."""
        (start, end), (left, right) = map(self.vertical, over), self.knees
        return 0 if start == left else start, self.last if end == right else end

    def beside(self, arrives: Array, leaves: Array) -> Array:
        """What stations report: the value just right of each vertical, but just left at the span's end."""
        return np.concatenate([leaves[: self.knees[1]], arrives[self.knees[1] :]])

    def total(self, parts: Array) -> Array:
        """The sum, for each strip, of small parts at its nodes."""
        pieces = parts.sum(axis=0)
        return np.asarray(pieces if len(pieces) == self.last else np.add.reduceat(pieces, self._firsts))

    def running(self, parts: Array) -> tuple[Array, Array]:
        """The sum of small parts from the left springing up to each vertical, and up to each node."""
        reached = np.concatenate([[0.0], np.cumsum(parts.sum(axis=0))])
        return np.append(reached[self._firsts], reached[-1]), reached[:-1] + self._running @ parts

    def across(self, leaves: Array, arrives: Array) -> Array:
        """The ordinates at the nodes of straight lines that leave each vertical and arrive on the next."""
        near = leaves[self.nodes.strip]
        return np.asarray(near + (arrives[self.nodes.strip + 1] - near) * self.nodes.part)

    def on_verticals(self, weights: Array) -> Array:
        """Share small weights between the verticals of their strips by the lever rule."""
        far = self.total(weights * self.nodes.part)
        return gathered(xy(self.total(weights) - far, far))

    def on_levels(self, weights: Array, heights: Array, levels: Array) -> tuple[Array, Array, Array]:
        """Share small weights at `heights` between the `levels` of their strip's near and far ends.

        A level strip gives half to each. The third array is the moment that is then left over, which is
        nothing unless the strip rises and falls again.
        """
        moment = self.total(weights * (heights - levels[self.nodes.strip]))
        whole, most, rise = self.total(weights), self.total(np.abs(weights)), np.diff(levels)
        far = np.divide(moment, rise, out=whole / 2, where=np.abs(moment) < 2 * most * np.abs(rise))
        return whole - far, far, moment - far * rise

    def outline(self, on_verticals: Array, at_nodes: Array) -> Array:
        """The true curve that has these ordinates, for drawing. With many strips its corners suffice."""
        if self.last > _MANY:
            return xy(self.x, on_verticals)
        places = self._firsts * len(at_nodes)
        x, y = (
            np.append(np.insert(inner.T.ravel(), places, edges[:-1]), edges[-1])
            for edges, inner in ((self.x, self.nodes.x), (on_verticals, at_nodes))
        )
        return xy(x, y)


def divide_span(profile: Profile, places: RibPlaces, divisions: Array) -> Strips:
    """Put a vertical through each named place, the highest point of the rib, and each division."""
    axis, x = axis_of(profile, places), np.array(places.x)
    if axis.summit is not None:
        x = _with(x, np.array([axis.summit]), 1e-7 * profile.span)
    x = _with(x, divisions[1:-1], _SLIVER * np.diff(divisions)[1:])
    edges = np.maximum.accumulate(axis.parameter(x))
    _, offset, run, lift = axis.along(edges)
    offset[[0, -1]] = 0.0
    tangents, rule = xy(run, lift + profile.slope * run), _rule(many=len(x) > _MANY)
    cuts, strip = edges, np.arange(len(x) - 1)
    if axis.summit is not None:
        named = x.searchsorted(places.x)
        stretches = np.repeat(np.diff(edges[named]), np.diff(named))
        longest = np.minimum(rule.longest * (edges[-1] - edges[0]), stretches * 1.001 / rule.fewest)
        cuts, strip = _pieces(axis, profile.slope, edges, longest, rule.most_bent)

    widths = np.diff(cuts)
    node_x, node_offset, dx, lift = axis.along(cuts[:-1] + widths * rule.nodes)
    lengths = widths * rule.weights
    dx, dy = dx * lengths, (lift + profile.slope * dx) * lengths
    part = (node_x - x[strip]) / np.diff(x)[strip]
    ds = np.sqrt(dx * dx + dy * dy)
    nodes = Nodes(node_x, node_offset + profile.slope * node_x, node_offset, dx, dy, ds, strip, part)
    if any(profile.legs):
        left, right = np.array(places.legs[0]), np.array(places.legs[1][::-1])
        x = np.concatenate([0 * left[1:], x, 0 * right[1:] + profile.span])
        offset = np.concatenate([left, offset[1:-1], right])
        tangents = np.vstack([xy(0.0, np.diff(left)), tangents, xy(0.0, np.diff(right))])
        parts = _leg(0.0, 0.0, left, rule), nodes, _leg(profile.span, profile.right_height, right, rule)
        nodes = Nodes._make(map(np.hstack, zip(*parts, strict=True)))._replace(strip=np.arange(len(x) - 1))
    firsts = nodes.strip.searchsorted(np.arange(len(x) - 1))
    return Strips(
        profile, places, x, offset + profile.slope * x, offset, tangents, nodes, firsts, rule.running
    )


def _leg(x: float, foot: float, heights: Array, rule: _Rule) -> Nodes:
    """The nodes of an upright leg that is cut at these heights above its foot."""
    offset, dy = heights[:-1] + np.diff(heights) * rule.nodes, np.diff(heights) * rule.weights
    none = np.zeros_like(dy)
    return Nodes(none + x, foot + offset, offset, none, dy, np.abs(dy), np.arange(0), none + rule.nodes)


def _with(x: Array, others: Array, clearance: Array | float) -> Array:
    """Add those of the other places that lie between the first and the last, and clear of them all."""
    after = np.clip(x.searchsorted(others), 1, len(x) - 1)
    clear = np.minimum(others - x[after - 1], x[after] - others) > clearance
    return np.sort(np.concatenate([x, others[clear]]), kind="stable")


def _pieces(axis: Axis, slope: float, cuts: Array, longest: Array, most_bent: float) -> tuple[Array, Indices]:
    """Halve strips until each piece is short and nearly straight. Returns the cuts, and whose they are."""

    def rates_at(parameter: Array) -> np.typing.NDArray[np.complex128]:
        *_, run, lift = axis.along(parameter)
        return np.asarray(run + 1j * (lift + slope * run))

    strip, rates, shortest = np.arange(len(longest)), rates_at(cuts), 1e-7 * (cuts[-1] - cuts[0])
    while True:
        widths, speeds = np.diff(cuts), np.abs(rates)
        bent = np.abs(np.diff(rates)) > most_bent * np.minimum(speeds[:-1], speeds[1:])
        coarse = np.flatnonzero((bent | (widths > longest[strip])) & (widths > shortest))
        if not len(coarse):
            return cuts, strip
        middles = (cuts[coarse] + cuts[coarse + 1]) / 2
        cuts, strip = np.insert(cuts, coarse + 1, middles), np.insert(strip, coarse, strip[coarse])
        rates = np.insert(rates, coarse + 1, rates_at(middles))
