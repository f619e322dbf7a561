"""The weight that each voussoir bears, and the moments of those weights, read off a trial polygon."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from graphstat.figure.polygon import hang, load_line
from graphstat.geometry.arrays import Array, xy
from graphstat.methods.parts.areas import triangles
from graphstat.problems.loads import downward
from graphstat.problems.masonry_arch import MasonryArch
from graphstat.problems.span import abscissa
from graphstat.shapes.ring import Ring

_SLICES = 2048


class Weights(NamedTuple):
    """For each voussoir: its own centre, its mass of ring and fill, and all that it bears with the loads."""

    centres: Array
    masses: Array
    mass_levels: Array
    sizes: Array
    verticals: Array


def weigh(arch: MasonryArch, ring: Ring) -> Weights:
    """Weigh each voussoir and its fill, and join the loads to them by the lever rule."""
    within = np.clip(np.append(np.linspace(0, 2, _SLICES + 1), ring.form.breaks), *ring.cuts[[0, -1]])
    bounds = np.union1d(within, ring.cuts)
    firsts = np.searchsorted(bounds, ring.cuts[:-1])
    inner, outer = ring.form.edges(
        np.insert(bounds, np.arange(1, len(bounds)), (bounds[:-1] + bounds[1:]) / 2)
    )
    stones = arch.unit_weight * arch.width * np.add.reduceat(_between_curves(inner, outer), firsts)
    masses = stones
    if arch.fill:
        road = xy(outer[:, 0], ring.summit + arch.fill.depth)
        masses = stones + arch.fill.unit_weight * arch.width * np.add.reduceat(
            _between_curves(outer, road), firsts
        )
    whole = masses[:, :2] + _loads(arch, ring)
    return Weights(
        centres=stones[:, 1:] / stones[:, :1],
        masses=masses[:, 0],
        mass_levels=masses[:, 2] / masses[:, 0],
        sizes=whole[:, 0],
        verticals=whole[:, 1] / whole[:, 0],
    )


def with_piers(arch: MasonryArch, whole: Ring, weights: Weights) -> Weights:
    """The weights of the ring between those of its piers, for the `whole` that they make."""
    heels, toes, springings = whole.inner[[0, -1]], whole.outer[[0, -1]], whole.inner[[1, -2]]
    centres = (toes + springings) / 2
    sizes = arch.unit_weight * arch.width * np.abs((toes - heels)[:, 0] * (springings - heels)[:, 1])
    piers = Weights(centres, sizes, centres[:, 1], sizes, centres[:, 0])
    return Weights(
        *(np.concatenate([pier[:1], ring, pier[1:]]) for pier, ring in zip(piers, weights, strict=True))
    )


def _between_curves(lower: Array, upper: Array) -> Array:
    """The area and its two moments, for each slice of which the curves give both ends and the middle.

    An arc holds a third more than the triangle on its chord, as Archimedes showed of the parabola.
    """
    halves, chords = _quadrilaterals(lower, upper), _quadrilaterals(lower[::2], upper[::2])
    return np.asarray(chords + (halves[::2] + halves[1::2] - chords) * 4 / 3)


def _quadrilaterals(lower: Array, upper: Array) -> Array:
    def weighed(a: Array, b: Array, c: Array) -> Array:
        centres, areas = triangles(a, b, c)
        return np.column_stack([areas, areas[:, None] * centres])

    return weighed(lower[:-1], lower[1:], upper[1:]) + weighed(lower[:-1], upper[1:], upper[:-1])


def _loads(arch: MasonryArch, ring: Ring) -> Array:
    """The load on each voussoir, and its moment about x = 0."""
    borne = np.zeros((arch.voussoirs, 2))
    for load in arch.loads:
        sizes = downward(load)
        if load.over is None:
            bearers = ring.bearers(x := abscissa(load.at))
            borne[bearers] += xy(sizes[0], sizes[0] * x) / len(bearers)
            continue
        edges = np.clip(ring.reaches, *load.over)
        heights, widths = np.interp(edges, load.over, sizes), np.diff(edges)
        # A trapezoid of load is two triangles, each with its centre a third of the way from its tall side.
        for height, centre in (
            (heights[:-1], edges[:-1] + widths / 3),
            (heights[1:], edges[1:] - widths / 3),
        ):
            borne += xy(1.0, centre) * (height * widths / 2)[:, None]
    return borne


@dataclass(frozen=True, eq=False)
class Loading:
    """A load line, and the moment of all that lies left of each joint about its inner and its outer edge."""

    points: Array
    moments: Array

    def plus(self, times: float, other: Self) -> "Loading":
        """Polygons of one pole distance are combined by adding their ordinates."""
        return Loading(self.points + times * other.points, self.moments + times * other.moments)


def _intercepts(verticals: Array, sizes: Array, edges: Array) -> Array:
    """The moment about a point is the pole distance times the intercept between two sides on its vertical."""
    total = float(sizes.sum())
    polygon = hang(verticals, sizes, (total, -total / 2))
    between = polygon.on_side(np.arange(len(sizes) + 1), edges) - polygon.on_side(0, edges)
    return np.asarray(polygon.pole_distance * between[..., 1])


def gravity(ring: Ring, weights: Weights) -> Loading:
    """The weights as they stand."""
    edges = np.stack([ring.inner[:, 0], ring.outer[:, 0]])
    return Loading(load_line(weights.sizes), _intercepts(weights.verticals, weights.sizes, edges))


def sway(ring: Ring, weights: Weights) -> Loading:
    """The ring and its fill pulled to the right by their own weight: the same polygon, turned on its side."""
    edges = np.stack([ring.inner[:, 1], ring.outer[:, 1]])
    return Loading(
        -load_line(weights.masses)[:, ::-1], _intercepts(weights.mass_levels, weights.masses, edges)
    )


def point_load(ring: Ring, size: float, x: float, bearers: list[int]) -> Loading:
    """One load, shared by the voussoirs that bear it."""
    borne = size * (np.arange(len(ring.inner))[:, None] > np.array(bearers)).mean(axis=1)
    return Loading(xy(0.0, -borne), borne * (np.stack([ring.inner[:, 0], ring.outer[:, 0]]) - x))
