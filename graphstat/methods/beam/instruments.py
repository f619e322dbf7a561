"""The two instruments that turn a girder's loads into moments, each with a closing for every field."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure.numbers import round_near
from graphstat.figure.polygon import load_line
from graphstat.geometry import trace
from graphstat.geometry.arrays import UP, Array, Indices, meet, xy
from graphstat.methods.beam.girder import Girder, Loading
from graphstat.methods.beam.profile import Profile, paired
from graphstat.methods.parts.closing import Thirds
from graphstat.methods.parts.frame_pencil import EquilibratingPolygon, equilibrate


@dataclass(frozen=True, eq=False)
class Instrument:
    """`heights` are the moments laid off over the two piers of each span; at first they are zero."""

    girder: Girder
    loading: Loading
    heights: Array

    @cached_property
    def load_line(self) -> Array:
        return load_line(self.loading.weights)

    @property
    def cuts(self) -> Array:
        """The points q of the load line, one for each field. Each reaction lies between two of them."""
        raise NotImplementedError

    @property
    def ordinates(self) -> Array:
        """The moment at the two ends of each strip."""
        raise NotImplementedError

    @cached_property
    def moments(self) -> Profile:
        return self.loading.spread.hung(self.ordinates)

    @cached_property
    def shears(self) -> Profile:
        """Each runs from q to the point of the load line that parts the loads on the section's two sides."""
        spread = self.loading.spread
        starts = self.load_line[1:-1, 1] + spread.shares[:, 0] - self.cuts[self.girder.fields]
        shed = spread.terms * np.diff(spread.x)[:, None] / np.arange(1, spread.terms.shape[1] + 1)
        return Profile(spread.x, np.column_stack([starts, -shed]))

    @property
    def outer(self) -> tuple[float, float]:
        """The moments that the overhangs put on the first pier and the last."""
        first, last = self.girder.piers[[0, -1]]
        left = self.ordinates[first - 1, 1] if first else 0.0
        right = self.ordinates[last, 0] if last < len(self.ordinates) else 0.0
        return float(left), float(right + self.loading.couples[last])


@dataclass(frozen=True, eq=False)
class Polygon(Instrument):
    """The equilibrium polygon (Eddy II, Fig. 8). Each field may have its own pole, at one `distance`."""

    distance: float
    levels: Array

    @cached_property
    def poles(self) -> Array:
        """The pole of each side. Side k runs up to vertical k."""
        fields = np.searchsorted(self.girder.piers, np.arange(len(self.load_line)))
        return xy(self.distance, self.levels[fields])

    @cached_property
    def corners(self) -> tuple[Array, Array]:
        """Where the polygon arrives on each vertical and where it leaves, which differ at a couple."""
        steps = self.loading.couples / self.distance
        return trace((0, 0), self.load_line - self.poles, xy(self.girder.x, 0.0), UP, steps=steps)

    @cached_property
    def closings(self) -> tuple[Array, Array]:
        """A point and the direction of each closing line. An overhang closes on the outer side."""
        (arrives, leaves), piers = self.corners, self.girder.piers
        ends = arrives[paired(piers)] + xy(0.0, self.heights / self.distance)
        outer = (self.poles - self.load_line)[[0, -1]]
        through = np.vstack([arrives[0], ends[:, 0], leaves[-1]])
        return through, np.vstack([outer[0], ends[:, 1] - ends[:, 0], outer[1]])

    def on_closing(self, fields: ArrayLike, x: ArrayLike) -> Array:
        through, directions = (part[np.asarray(fields, dtype=np.intp)] for part in self.closings)
        return meet(through, directions, xy(x, 0.0), UP)

    @cached_property
    def cuts(self) -> Array:
        return meet(xy(self.distance, self.levels), self.closings[1], (0.0, 0.0), UP)[:, 1]

    @cached_property
    def gaps(self) -> tuple[Array, Array]:
        """The points e of the polygon and k of the closing line, at the two ends of each strip."""
        arrives, leaves = self.corners
        on_line = self.on_closing(self.girder.fields[:, None], paired(self.girder.x))
        return np.stack([leaves[:-1], arrives[1:]], axis=1), on_line

    @cached_property
    def ordinates(self) -> Array:
        return self.distance * (self.gaps[1] - self.gaps[0])[..., 1]

    def over_piers(self) -> tuple[Array, Array]:
        """Where the closing lines on the left and on the right of each pier cut its vertical."""
        x, fields = self.girder.x[self.girder.piers], np.arange(len(self.girder.piers))
        return self.on_closing(fields, x), self.on_closing(fields + 1, x)


def polygon_from(girder: Girder, loading: Loading, pole: tuple[float, float]) -> Polygon:
    return Polygon(girder, loading, np.zeros((girder.spans, 2)), pole[0], np.full(girder.spans + 2, pole[1]))


def polygon_of_depth(
    girder: Girder, loading: Loading, depth: float, *, slope: float = 0.0, heights: Array | None = None
) -> Polygon:
    """Choose poles at a round distance, so that each span's chord has this slope and all is so deep."""
    size = loading.size + (0.0 if heights is None else float(np.abs(heights).sum()) / girder.length) or 1.0
    trial = polygon_from(girder, loading, (size, 0.0))
    if girder.spans:
        levels = np.pad(trial.cuts[1:-1], 1, mode="edge")
    else:
        arrives, leaves = trial.corners
        levels = np.full(2, meet((size, 0.0), leaves[-1] - arrives[0], (0.0, 0.0), UP)[1])
    trial = replace(trial, levels=levels, heights=trial.heights if heights is None else heights)
    drawn = float(np.ptp(np.concatenate([part[..., 1] for part in (*trial.gaps, *trial.over_piers())], None)))
    least = 0.2 * float(np.ptp(trial.load_line[:, 1])) / max(girder.spans, 1)
    distance = round_near(max(size * drawn / depth, least, 1e-3 * size) if drawn or least else size)
    return Polygon(
        girder, loading, np.zeros((girder.spans, 2)), distance, levels + slope * distance * bool(loading.size)
    )


@dataclass(frozen=True, eq=False)
class FramePencil(Instrument):
    """The frame pencil (Eddy II, Fig. 9). What is a closing line to the polygon is here a point r."""

    vertex: tuple[float, float]

    @cached_property
    def polygon(self) -> EquilibratingPolygon:
        return equilibrate(self.girder.x, self.loading.weights, self.vertex, couples=self.loading.couples)

    @cached_property
    def starts(self) -> Array:
        """For each span, the polygon's points at its two piers, stepped by the moments there."""
        return self.polygon.leaves[paired(self.girder.piers)] - xy(self.heights / self.vertex[1], 0.0)

    @cached_property
    def closings(self) -> Array:
        """The point r of each field, where lines parallel to the abutment rays meet on the resolving line."""
        leaves, rays = self.polygon.leaves, self.polygon.pencil.rays[paired(self.girder.piers)]
        spans = meet(self.starts[:, 0], rays[:, 0], self.starts[:, 1], rays[:, 1])
        return np.vstack([leaves[0], spans, leaves[-1]])

    @property
    def cuts(self) -> Array:
        return self.closings[:, 1]

    @cached_property
    def intercepts(self) -> Array:
        """Where the tangent at each end of each strip cuts the resolving line of its field."""
        level = self.cuts[self.girder.fields, None]
        return self.polygon.toward(paired(self.girder.x), self.polygon.leaves[1:-1, None], level)

    @cached_property
    def ordinates(self) -> Array:
        return self.vertex[1] * (self.intercepts[..., 0] - self.closings[self.girder.fields, :1])

    def across(self, piers: Indices) -> Array:
        """The point r on the left of each pier, carried parallel to its ray onto the next resolving line."""
        return self.polygon.toward(
            self.girder.x[self.girder.piers[piers]], self.closings[piers], self.cuts[piers + 1]
        )


def second_pencil(thirds: Thirds, weights: Array, vertex: ArrayLike) -> tuple[EquilibratingPolygon, Array]:
    """The second equilibrating polygon, and where lines from its ends, parallel to the rays vt, meet."""
    polygon = equilibrate(thirds.x, weights, vertex)
    rays = xy(thirds.at, 0.0) - polygon.pencil.pole
    return polygon, meet(polygon.leaves[0], rays[0], polygon.leaves[-1], rays[1])


def by_second_pencil(thirds: Thirds, weights: Array) -> Array:
    """The heights of the triangles for fixed ends (Eddy II, Fig. 12), from a vertex over the span."""
    polygon, meeting = second_pencil(thirds, weights, (thirds.at.mean(), np.ptp(thirds.x) / 4))
    return np.asarray([-meeting[1], meeting[1] - polygon.leaves[-1, 1]] / thirds.weights)
