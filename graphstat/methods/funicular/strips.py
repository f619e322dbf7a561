"""The loads of a funicular, weighed strip by strip along the true curve."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from graphstat.figure.polygon import load_line
from graphstat.geometry.arrays import Array
from graphstat.methods.parts.quadrature import gathered, gauss
from graphstat.problems.funicular import Chord
from graphstat.problems.loads import downward

NODES, SHARES = gauss(6)
"""Where each strip is sampled, as parts of its width, and the part of it that each sample stands for."""

_ROOTS = 2 * NODES - 1
_UP_TO = legendre.legval(_ROOTS, legendre.legint(np.linalg.inv(legendre.legvander(_ROOTS, 5)), lbnd=-1)) / 2
"""Turns the samples of a strip of unit width into the areas from its start up to each."""


@dataclass(frozen=True, eq=False)
class Weighing:
    """The `weights` on the verticals, and the points of the load line whose rays are tangent to the curve.

    Each strip has one such level at its start, one at its end, and a row of them `within`.
    """

    weights: Array
    starts: Array
    within: Array
    ends: Array


@dataclass(frozen=True, eq=False)
class Strips:
    """The verticals `x`, the point loads on them, and the spread loads at the samples between."""

    x: Array
    point_loads: Array
    per_span: Array
    per_length: Array

    @property
    def widths(self) -> Array:
        return np.diff(self.x)

    def weigh(self, secants: Array) -> Weighing:
        """Share each strip's load between its verticals by the lever rule, where the curve is so steep."""
        loads = (self.per_span + self.per_length * secants) * self.widths[:, None]
        left, right = loads @ (SHARES * (1 - NODES)), loads @ (SHARES * NODES)
        weights = self.point_loads + gathered(np.column_stack([left, right]))
        chords = load_line(weights)[1:-1, 1]
        return Weighing(weights, chords + left, (chords + left)[:, None] - loads @ _UP_TO, chords - right)

    def total(self, samples: Array) -> float:
        """The area under a curve that is known at the samples."""
        return float(self.widths @ samples @ SHARES)


def strips_of(chord: Chord, x: Array) -> Strips:
    """Load the verticals at x, among which are all the problem's places."""
    places = chord.places
    corners = np.array(places.x)
    point_loads = np.zeros(len(x))
    sizes = {"span": np.zeros((2, len(corners) - 1)), "length": np.zeros((2, len(corners) - 1))}
    for load in chord.loads:
        if load.over is None:
            point_loads[np.searchsorted(x, places.snap(load.at))] += downward(load)[0]
            continue
        over = [places.snap(end) for end in load.over]
        first, last = np.searchsorted(corners, over)
        along = np.interp(corners[first : last + 1], over, downward(load))
        sizes[load.per][:, first:last] += along[:-1], along[1:]
    stretch = np.searchsorted(corners, x[:-1], "right") - 1
    reach = (x[:-1] - corners[stretch])[:, None] + np.diff(x)[:, None] * NODES
    part = reach / np.diff(corners)[stretch, None]
    per_span, per_length = (
        start[stretch, None] * (1 - part) + end[stretch, None] * part for start, end in sizes.values()
    )
    return Strips(x, point_loads, per_span, per_length)


def breaks_of(chord: Chord) -> Array:
    """The ends of the sides: the places where a load acts, begins or ends."""
    places = chord.places
    named = [places.snap(at) for load in chord.loads for at in load.over or [load.at]]
    return np.unique([0.0, chord.span, *named])


def verticals_of(chord: Chord, divisions: int) -> Array:
    """The verticals to be drawn: at the loads and the given point, and dividing what is spread."""
    given = [chord.places.snap(chord.through[0])] if chord.through else []
    places = np.union1d(breaks_of(chord), given)
    even = np.linspace(0, chord.span, divisions + 1)[1:-1]
    after = np.searchsorted(places, even)
    clear = np.minimum(places[after] - even, even - places[after - 1]) > 0.3 * chord.span / divisions
    starts, ends = np.sort(np.reshape([load.over for load in chord.loads if load.over], (-1, 2)), axis=0).T
    spread = np.searchsorted(starts, even) > np.searchsorted(ends, even)
    return np.union1d(places, even[clear & spread])


def subdivide(x: Array, counts: Array) -> Array:
    """Cut each strip into its count of equal ones."""
    reached = np.append(0, np.cumsum(np.maximum(np.ceil(counts), 1)))
    return np.unique(np.interp(np.arange(reached[-1] + 1), reached, x))


def gather(x: Array, weights: Array, onto: Array) -> Array:
    """Share weights at x among fewer verticals, by the lever rule, which leaves the polygon's corners be."""
    strip = np.clip(np.searchsorted(onto, x, "right") - 1, 0, len(onto) - 2)
    part = (x - onto[strip]) / np.diff(onto)[strip]
    shares = [np.bincount(strip, weights * share, len(onto) - 1) for share in (1 - part, part)]
    return gathered(np.column_stack(shares))
