"""A curved member cut into pieces for Gauss's rule, and the loads on it summed from its left end.

The pieces depend on the curve and the places that the problem names, never on the divisions of the drawing.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from graphstat.checks.actions import downward, rightward
from graphstat.problems.base import Pair
from graphstat.problems.loads import At, Load
from graphstat.problems.rib_places import RibPlaces
from graphstat.problems.span import Places
from graphstat.shapes.rib import Profile

Array = NDArray[np.float64]

_ROOTS, _WEIGHTS = legendre.leggauss(10)
TO_SERIES = np.linalg.inv(legendre.legvander(_ROOTS, len(_ROOTS) - 1))
"""Turns the values at a piece's nodes into the coefficients of a Legendre series."""
_PARTIAL = legendre.legval(_ROOTS, legendre.legint(TO_SERIES, lbnd=-1)) / _WEIGHTS[:, None]


class Points(NamedTuple):
    """Points of the axis by their x and their height z above the chord, with the rates of growth of both."""

    x: Array
    z: Array
    dx: Array
    dz: Array


class _Curve(NamedTuple):
    """An axis as a function of a parameter, the parameter at given x, and values at which to cut it."""

    points: Callable[[Array], Points]
    parameter: Callable[[Array], Array]
    cuts: Array


def _parabola(profile: Profile, places: Places) -> _Curve:
    span, k = profile.span, 4 * profile.rise / profile.span**2
    return _Curve(
        lambda x: Points(x, k * x * (span - x), np.ones_like(x), k * (span - 2 * x)),
        lambda x: x,
        np.array([(span + profile.slope / k) / 2]),
    )


def _ellipse(profile: Profile, places: Places) -> _Curve:
    """The rational form. A flat ellipse turns sharply at its ends, so the cuts crowd there."""
    half, rise = profile.span / 2, profile.rise

    def points(t: Array) -> Points:
        q = 1 + t**2
        across = (1 - t) * (1 + t)
        return Points(
            half * (1 + t) ** 2 / q, rise * across / q, 2 * half * across / q**2, -4 * rise * t / q**2
        )

    near = 0.25 * 0.7 ** np.arange(max(math.log(rise / half / 5, 0.7), 0))
    summit = math.tan(math.atan2(profile.right_height / 2, rise) / 2)
    return _Curve(
        points,
        lambda x: (x - half) / (half + np.sqrt(x * (2 * half - x))),
        np.concatenate([near - 1, 1 - near, [summit]]),
    )


def _circle(profile: Profile, places: Places) -> _Curve:
    """The rational form, in the tangent of half the angle from the middle of the arc."""
    span, slope, secant = profile.span, profile.slope, math.hypot(1, profile.slope)
    rise = profile.rise / span
    # The centre lies this part of the chord's length behind it.
    behind = (secant**2 / 4 - rise**2) / (2 * rise)
    reach = min(0.5 / (behind + math.hypot(behind, 0.5)), 1.0)
    radius = span * (1 + reach**2) / (4 * reach)

    def points(t: Array) -> Points:
        q = 1 + t**2
        along, out = 2 * radius * t / q, 2 * radius * (reach - t) * (reach + t) / (q * (1 + reach**2))
        d_along, d_out = 2 * radius * (1 - t**2) / q**2, -4 * radius * t / q**2
        return Points(
            span / 2 + along - slope * out, out * secant**2, d_along - slope * d_out, d_out * secant**2
        )

    def parameter(x: Array) -> Array:
        out = np.array([profile.offset(place) for place in x.tolist()]) / secant**2
        return np.asarray((x - span / 2 + slope * out) / (radius + span * behind + out))

    return _Curve(points, parameter, np.array([slope / (1 + secant)]))


def _polygon(profile: Profile, places: Places) -> _Curve:
    xs, zs = np.array([(places.snap(x), z) for x, z in profile.corners]).T
    slopes = np.diff(zs) / np.diff(xs)

    def points(x: Array) -> Points:
        side = np.clip(np.searchsorted(xs, x, "right") - 1, 0, len(slopes) - 1)
        return Points(x, np.interp(x, xs, zs), np.ones_like(x), slopes[side])

    return _Curve(points, lambda x: x, np.array([]))


_CURVES = {"parabolic": _parabola, "elliptic": _ellipse, "circular": _circle, "polygon": _polygon}


def _plumb(x: float, z: Array) -> Points:
    """Points of an upright leg, whose parameter is the height."""
    return Points(np.full_like(z, x), z, np.zeros_like(z), np.ones_like(z))


def _up_leg(x: float, cuts: Array) -> Points:
    return _plumb(x, cuts[:-1, None] + np.diff(cuts)[:, None] * (1 + _ROOTS) / 2)


def _joined(*parts: Points) -> Points:
    return Points(*map(np.concatenate, zip(*parts, strict=True)))


class Mesh:
    """The points at the `cuts` and, one row to a piece, at the `nodes`.

    At the nodes `dx`, `dz`, `dy` and `ds` are small lengths, so that a plain sum is an integral. The cuts
    numbered `knees` are the first and the last that are not on an upright leg.
    """

    def __init__(self, profile: Profile, places: RibPlaces, least_pieces: int = 12) -> None:
        curve = _CURVES[profile.shape](profile, places)
        self.span, self.slope, self._places = profile.span, profile.slope, places
        named = np.maximum.accumulate(curve.parameter(np.array(places.x)))
        pieces = least_pieces + math.ceil(20 * profile.rise / profile.span)
        others = np.concatenate([np.linspace(named[0], named[-1], pieces + 1), curve.cuts])
        after = np.clip(np.searchsorted(named, others), 1, len(named) - 1)
        apart = np.minimum(others - named[after - 1], named[after] - others) > 1e-8 * (named[-1] - named[0])
        cuts = np.sort(np.concatenate([named, others[apart]]))
        left, right = (np.array(heights) for heights in places.legs)
        self.knees = len(left) - 1, len(left) + len(cuts) - 2
        self._cut_of = dict(zip(places.x, (self.knees[0] + cuts.searchsorted(named)).tolist(), strict=True))
        halves = np.diff(cuts)[:, None] / 2
        self.cuts, self.nodes = curve.points(cuts), curve.points(cuts[:-1, None] + halves * (1 + _ROOTS))
        if any(profile.legs):
            self.cuts = _joined(_plumb(0.0, left[:-1]), self.cuts, _plumb(self.span, right[-2::-1]))
            rising, falling = _up_leg(0.0, left), _up_leg(self.span, right[::-1])
            self.nodes = _joined(rising, self.nodes, falling)
            halves = np.concatenate([np.diff(left) / 2, halves[:, 0], np.diff(right[::-1]) / 2])[:, None]
        self.dx, self.dz = self.nodes.dx * halves * _WEIGHTS, self.nodes.dz * halves * _WEIGHTS
        self.dy = self.dz + self.slope * self.dx
        self.ds = np.hypot(self.dx, self.dy)

    def cut(self, at: At) -> int:
        """The number of the cut at a named place."""
        number = self._places.on_leg(at)
        return int(self._cut_of[self._places.snap(at)]) if number is None else number % len(self.cuts.x)

    def pieces(self, over: Pair) -> slice:
        """The pieces of a stretch, with any leg that it reaches."""
        start, end = map(self.cut, over)
        return slice(0 if start == self.knees[0] else start, None if end == self.knees[1] else end)

    def integral(self, parts: Array) -> tuple[Array, Array]:
        """The sum of small parts from the left end up to each cut, and up to each node."""
        whole = np.cumsum(parts.sum(axis=-1), axis=-1)
        at_cuts = np.concatenate([np.zeros_like(whole[..., :1]), whole], axis=-1)
        return at_cuts, at_cuts[..., :-1, None] + parts @ _PARTIAL


def weighted(values: Array) -> Array:
    """Undo the Gauss weights of small parts, giving their density on a piece that runs from −1 to 1."""
    return np.asarray(values / _WEIGHTS)


class Sums(NamedTuple):
    """The force to the right, the force upward, and the sagging moment of all that acts on the left.

    They are given just `before` and `after` each cut, and `inside` each piece. `size` is the whole load, and
    `anchor` the level force that was added at the left end.
    """

    before: Array
    after: Array
    inside: Array
    size: float
    anchor: float


def sum_loads(mesh: Mesh, loads: Sequence[Load], *, held_at_left: bool) -> Sums:
    """Sum the loads. If they are `held_at_left`, a force at that end balances the level ones."""
    x, y = mesh.cuts.x, mesh.cuts.z + mesh.slope * mesh.cuts.x
    bases = {"span": mesh.dx, "length": mesh.ds, "height": np.abs(mesh.dy)}
    points, spread = np.zeros((3, len(x))), np.zeros((2, *mesh.dx.shape))
    for load in loads:
        sizes = np.array([rightward(load), downward(load)]) * [[1], [-1]]
        if load.over is None:
            points[:, mesh.cut(load.at)] += *sizes[:, 0], -(load.moment or 0.0)
            continue
        pieces, (start, end) = mesh.pieces(load.over), map(mesh.cut, load.over)
        if start == end:
            part = mesh.nodes.z[pieces] / mesh.cuts.z[start]
        else:
            part = (mesh.nodes.x[pieces] - x[start]) / (x[end] - x[start])
        near, far = sizes.T[..., None, None]
        spread[:, pieces] += (near + (far - near) * part) * bases[load.per][pieces]
    size = float(np.abs(points[:2]).sum() + np.abs(spread).sum() + np.abs(points[2]).sum() / mesh.span)
    anchor = -float(points[0].sum() + spread[0].sum()) if held_at_left else 0.0
    points[0, 0] += anchor

    # The third sum is the clockwise moment about the left end, until it is moved to the section.
    node_y = mesh.nodes.z + mesh.slope * mesh.nodes.x
    at_cuts, inside = mesh.integral(np.stack([*spread, spread[0] * node_y - spread[1] * mesh.nodes.x]))
    points[2] += points[0] * y - points[1] * x
    passed = np.cumsum(points, axis=1)
    before, after, inside = at_cuts + passed - points, at_cuts + passed, inside + passed[:, :-1, None]
    for sums, across, up in ((before, x, y), (after, x, y), (inside, mesh.nodes.x, node_y)):
        sums[2] += sums[1] * across - sums[0] * up
    return Sums(before, after, inside, size, anchor)
