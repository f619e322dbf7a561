"""The search for the level at which the shearing stress is greatest, by cutting ever finer strips."""

from dataclasses import dataclass

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import hang
from graphstat.figure.choosing import first_greatest
from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.parts.region import Region
from graphstat.problems.section import NO_WIDTH, Section, levels_of

_STRIPS, _ROUNDS, _MOST_TRIED, MOST_DRAWN = 128, 5, 64, 8


@dataclass(frozen=True, eq=False)
class Levels:
    """The foot and then the top of each level strip in turn, at the heights `y`.

    Each has its width, the first moment of the area below it, and their ratio. `stations` and `peak` are
    places in these arrays; `drawn` are those for which the plate shows the construction, from below upward.
    """

    y: Array
    widths: Array
    moments: Array
    ratios: Array
    stations: Indices
    peak: int
    peak_at: float
    centre: float

    @property
    def drawn(self) -> Indices:
        asked = self.stations[:MOST_DRAWN]
        asked = asked[(self.ratios[asked] > 0) & (asked > 0) & (asked < len(self.y) - 1)]
        is_peak = np.abs(self.y[asked] - self.y[self.peak]) < 1e-4 * np.ptp(self.y)
        is_peak &= self.ratios[asked] > (1 - 1e-7) * self.ratios[self.peak]
        return np.union1d(asked[~is_peak], [self.peak])

    def among(self, edges: Array) -> Array:
        """The edges of the level strips, with one at each level that is drawn. The centroid gets its own."""
        more, depth = self.y[self.drawn], float(np.ptp(edges))
        is_new = np.abs(more[:, None] - edges).min(axis=1) > 1e-8 * depth
        return np.union1d(edges, more[is_new & (np.abs(more - self.centre) > 1e-5 * depth)])


def search_levels(problem: Section, upright: Region) -> Levels:
    """Cut the section at every corner and station, and then finer where the stress is greatest."""
    region, origin = upright.turned(), float(upright.origin[1])
    asked = np.array([level for _, level in levels_of(problem)]) - origin
    even, breaks = np.linspace(region.low[0], region.high[0], _STRIPS + 1), region.breaks()
    # However close two corners are, the stress may have a peak between them.
    between = np.linspace(breaks[:-1], breaks[1:], min(16, 1 + 4000 // len(breaks)), endpoint=False)
    edges = np.unique(np.concatenate([even, between.ravel(), asked]))
    strips = region.cut(edges)
    centre = float(np.average(strips.centres[:, 0], weights=strips.areas))
    widths, moments, ratios = _cut(region, centre, edges)
    for trial in range(_ROUNDS):
        sizes = ratios.max(axis=0)
        best = np.argsort(-sizes, kind="stable")[:_MOST_TRIED]
        best = best[sizes[best] >= sizes.max() * (1 - 0.05 / 30**trial)]
        edges = np.union1d(edges, np.linspace(edges[best], edges[best + 1], 8, endpoint=False))
        widths, moments, ratios = _cut(region, centre, edges)
    y = np.repeat(edges, 2)[1:-1]
    widths, moments, ratios = (rows.T.ravel() for rows in (widths, moments, ratios))
    stations = np.minimum(2 * np.searchsorted(edges, asked), len(y) - 1)
    peak = first_greatest(ratios, 1e-13 * float(ratios.max()))
    at = origin + (centre if abs(y[peak] - centre) < 1e-5 * np.ptp(y) else float(y[peak]))
    return Levels(y, widths, moments, ratios, stations, peak, at * (abs(at) > 1e-5 * np.ptp(y)), centre)


def _cut(region: Region, centre: float, edges: Array) -> tuple[Array, Array, Array]:
    """Widths, first moments and their ratios, with a row for the strips' feet and one for their tops."""
    strips, widths = region.cut(edges), region.widths(edges)
    arms = strips.centres[:, 0] - centre
    # The moments on the two sides of a level are equal. The nearer leaves no rounding to tell at a sharp tip.
    below, above = _moments(arms, strips.areas), _moments(-arms[::-1], strips.areas[::-1])[::-1]
    moments = np.where(edges <= centre, below, above)
    moments = np.stack([moments[:-1], moments[1:]])
    bears = widths > NO_WIDTH * region.size
    if (pinched := ~bears & (np.abs(moments) > 1e-4 * np.abs(moments).max())).any():
        level = edges[np.argwhere(pinched)[0].sum()] + region.origin[1]
        raise ProblemError(
            f"shear: the section has next to no width at y = {shown(float(level))}; widen it there"
        )
    return widths, moments, moments / np.where(bears, widths, np.inf)


def _moments(arms: Array, areas: Array) -> Array:
    """The first moment of the strips before each edge, from the intercepts of their equilibrium polygon."""
    polygon = hang(arms, areas, (areas.sum(), 0.0))
    cuts = polygon.on_side(np.arange(len(arms) + 1), 0.0)[:, 1]
    return np.asarray((cuts - cuts[0]) * polygon.pole_distance)
