"""Searching for a pole whose polygon keeps within the ring: incremental linear programming in a plane.

The polygons that pass through two given points have their poles on one straight line, parallel to the
chord between the points. So a polygon that must clear one point from above and another from below has its
pole in a half-plane; and so has a ray that must not slide on a joint. A trial pole gives a polygon; the two
points that it misses worst give a new half-plane; the pole moves to the edge of that and along it, as far
toward its aim as the earlier ones allow. When they have no point in common, no line of resistance exists.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphstat.figure.choosing import first_greatest
from graphstat.geometry.arrays import Array, meet, norm, square_to, unit
from graphstat.methods.masonry_arch.weights import Loading
from graphstat.problems.base import Pair
from graphstat.problems.masonry_arch import UNBOUNDED
from graphstat.shapes.ring import Ring

_ROUNDING = 1e-14
_SLIDING = -1

TIE = 1e-7
"""Of values that differ by this part of their size, as a symmetrical arch's do, the first is taken."""

Cause = tuple[int, int]
"""The joints of an inner point and an outer one; or a limit of friction, by its number, and −1."""


class HalfPlane(NamedTuple):
    """The pole may go no further than `distance` in the direction (x, y). Rounding is magnified by `blur`."""

    x: float
    y: float
    distance: float
    cause: Cause | None = None
    blur: float = 1.0


@dataclass(frozen=True, eq=False)
class Limits:
    """The two points of each joint between which the line must pass, and the moments of the loads there.

    `wedges` are square to the limits of friction: first for sliding outward, then for sliding inward.
    Every ray must keep `margin` within them.
    """

    points: Array
    moments: Array
    load_line: Array
    wedges: Array
    size: float
    margin: float = 0.0

    def clearances(self, pole: Array | Pair) -> Array:
        """How far each point stands above the polygon that starts from the origin, times the thrust."""
        return np.asarray(self.points[..., 0] * pole[1] - self.points[..., 1] * pole[0] + self.moments)

    def lift(self, pole: Array) -> float:
        """How far, in the same measure, to raise the polygon so that it clears both limits alike."""
        inner, outer = self.clearances(pole)
        return float(inner.max() + outer.min()) / 2

    def leanings(self, pole: Array | Pair) -> Array:
        """How far the ray of each joint reaches beyond each limit of friction."""
        rays = self.load_line - pole
        return np.asarray((self.wedges * rays).sum(axis=-1) + self.margin)

    def half_plane(self, cause: Cause) -> HalfPlane:
        first, second = cause
        if second == _SLIDING:
            side, joint = divmod(first, len(self.load_line))
            wedge = self.wedges[side, joint]
            distance = -float(wedge @ self.load_line[joint]) - self.margin
            return HalfPlane(-float(wedge[0]), -float(wedge[1]), distance, cause)
        run, rise = (self.points[0, first] - self.points[1, second]).tolist()
        length = math.hypot(run, rise) or 1.0
        moment = float(self.moments[1, second] - self.moments[0, first])
        return HalfPlane(-rise / length, run / length, moment / length, cause, self.size / length)

    def faults(self, pole: Pair, slack: float) -> list[Cause]:
        """The worst of what is wrong with the polygon from a pole, in its place and in its lean."""
        inner, outer = self.clearances(pole)
        found = []
        if (missed := inner.max() - outer.min()) > slack * self.size:
            found.append((first_greatest(inner, TIE * missed), first_greatest(-outer, TIE * missed)))
        if self.wedges.size and (missed := (leanings := self.leanings(pole)).max()) > slack:
            found.append((first_greatest(leanings, TIE * missed), _SLIDING))
        return found


def limits_of(ring: Ring, loading: Loading, fraction: float | Array, friction: float | None = None) -> Limits:
    """The limits of the central `fraction` of every joint, and of a friction angle in degrees."""
    shares = 0.5 + np.multiply.outer([-0.5, 0.5], np.broadcast_to(fraction, len(ring.inner)))
    points = ring.inner + shares[..., None] * (ring.outer - ring.inner)
    moments = loading.moments[0] + shares * (loading.moments[1] - loading.moments[0])
    wedges = np.empty((0, len(ring.inner), 2))
    if friction is not None:
        along, angle = unit(ring.outer - ring.inner), math.radians(friction)
        wedges = np.stack([along, -along]) * math.cos(angle) + square_to(along) * math.sin(angle)
    return Limits(points, moments, loading.points, wedges, float(np.abs(points).max()))


def fit(
    limits: Limits, *, aim: int = 1, tie: int = 1, floor: float | None = 0.0, first: Iterable[Cause] = ()
) -> tuple[Array | None, list[Cause]]:
    """The pole of least thrust, or of greatest if `aim` is −1; and the bounds last in question.

    Of poles as good it is the highest, or the lowest if `tie` is −1. Its thrust is not below `floor`. The
    half-planes of the causes in `first` are set up before any polygon is tried.
    """
    load = float(norm(limits.load_line[-1]))
    far = UNBOUNDED * load
    right = far if floor is None else -floor
    bounds = [HalfPlane(1, 0, right), HalfPlane(-1, 0, far), HalfPlane(0, 1, far), HalfPlane(0, -1, far)]
    pole, holding = (right if aim > 0 else -far, tie * far), bounds[:2]
    causes, known = list(first), set[Cause]()

    def slack(pole: Pair) -> float:
        return _ROUNDING * (load + math.hypot(*pole))

    while True:
        for cause in causes:
            known.add(cause)
            bound = limits.half_plane(cause)
            # Many edges pass through the pole of a symmetrical arch, and must not shift it by rounding.
            if bound.x * pole[0] + bound.y * pole[1] - bound.distance > slack(pole) * bound.blur:
                moved, holding = _move_along(bound, bounds, aim, tie)
                if moved is None:
                    return None, [bound.cause for bound in holding if bound.cause]
                pole = moved
            bounds.append(bound)
        causes = [cause for cause in limits.faults(pole, slack(pole)) if cause not in known]
        if not causes:
            return np.array(pole), [bound.cause for bound in holding if bound.cause]


def _move_along(
    new: HalfPlane, bounds: list[HalfPlane], aim: int, tie: int
) -> tuple[Pair | None, list[HalfPlane]]:
    """The best pole on a new edge, and the bounds that meet there; or None, and those that shut it out."""
    x, y = new.x * new.distance, new.y * new.distance
    run, rise = -new.y, new.x
    if (aim * run if abs(run) > 1e-12 else tie * rise) < 0:
        run, rise = -run, -rise
    low, high, behind, ahead = -math.inf, math.inf, new, new
    for bound in bounds:
        rate, room = bound.x * run + bound.y * rise, bound.distance - bound.x * x - bound.y * y
        if abs(rate) <= _ROUNDING:
            if room < 0 and bound.x * new.x + bound.y * new.y < 0:
                return None, [new, bound]
        elif rate > 0 and room / rate < high:
            high, ahead = room / rate, bound
        elif rate < 0 and room / rate > low:
            low, behind = room / rate, bound
    if not -math.inf < low <= high < math.inf:
        return None, [new, behind, ahead]
    return (x + high * run, y + high * rise), [new, ahead]


def settle(limits: Limits, floor: float | None = 0.0, first: Iterable[Cause] = ()) -> Array | None:
    """The pole of least thrust; where many are as good, the one midway between them."""
    causes = list(first)
    highest, lowest = (fit(limits, tie=tie, floor=floor, first=causes)[0] for tie in (1, -1))
    if highest is None or lowest is None:
        return lowest if highest is None else highest
    return (highest + lowest) / 2


def pole_through(points: Array, moments: Array) -> Array:
    """Where the lines of poles for the first two of three points, and for the last two, meet."""
    chords = np.diff(points, axis=0)
    through = -square_to(chords) * (np.diff(moments) / (chords**2).sum(axis=1))[:, None]
    return meet(through[0], chords[0], through[1], chords[1])
