"""Finding by trial a pole whose polygon keeps within the ring.

The polygons that pass through two given points have their poles on one straight line, parallel to the
chord between the points. So a polygon that must clear one point from above and another from below has its
pole on one side of a line, which is here called a fence; and so has a ray that must not slide on a joint.
A trial pole gives a polygon; the two points that it misses worst give a new fence; the pole moves to that
fence and along it, as far toward its aim as the earlier fences allow. When the fences leave no room, no
line of resistance exists.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphstat.geometry.arrays import Array, meet, norm, square_to, unit
from graphstat.methods.masonry_arch.weights import Loading
from graphstat.problems.base import Pair
from graphstat.problems.masonry_arch import UNBOUNDED
from graphstat.shapes.ring import Ring

_ROUNDING = 1e-14
_SLIDING = -1

Cause = tuple[int, int]
"""The joints of an inner point and an outer one; or a limit of friction, by its number, and −1."""


class Fence(NamedTuple):
    """The pole may go no further than `distance` in the direction (x, y). Rounding is magnified by `blur`."""

    x: float
    y: float
    distance: float
    cause: Cause | None = None
    blur: float = 1.0


class Fit(NamedTuple):
    """A pole that serves, the `trials` that led to it, and the pairs of points that hold it there."""

    pole: Array
    trials: list[Pair]
    pairs: list[Cause]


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

    def fence(self, cause: Cause) -> Fence:
        first, second = cause
        if second == _SLIDING:
            side, joint = divmod(first, len(self.load_line))
            wedge = self.wedges[side, joint]
            distance = -float(wedge @ self.load_line[joint]) - self.margin
            return Fence(-float(wedge[0]), -float(wedge[1]), distance, cause)
        run, rise = (self.points[0, first] - self.points[1, second]).tolist()
        length = math.hypot(run, rise) or 1.0
        moment = float(self.moments[1, second] - self.moments[0, first])
        return Fence(-rise / length, run / length, moment / length, cause, self.size / length)

    def faults(self, pole: Pair, slack: float) -> list[Cause]:
        """The worst of what is wrong with the polygon from a pole, in its place and in its lean."""
        inner, outer = self.clearances(pole)
        found = []
        if (missed := inner.max() - outer.min()) > slack * self.size:
            found.append((first_greatest(inner, missed), first_greatest(-outer, missed)))
        if self.wedges.size and (missed := (leanings := self.leanings(pole)).max()) > slack:
            found.append((first_greatest(leanings, missed), _SLIDING))
        return found


def first_greatest(values: Array, size: float) -> int:
    """Of values that differ by next to nothing beside `size`, as a symmetrical arch's do, the first wins."""
    return int((values >= values.max() - 1e-7 * size).argmax())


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
) -> tuple[Fit | None, list[Cause]]:
    """The pole of least thrust, or of greatest if `aim` is −1; and the fences that were last in question.

    Of poles as good it is the highest, or the lowest if `tie` is −1. Its thrust is not below `floor`. The
    fences of the causes in `first` are set up before any polygon is tried.
    """
    load = float(norm(limits.load_line[-1]))
    far = UNBOUNDED * load
    right = far if floor is None else -floor
    fences = [Fence(1, 0, right), Fence(-1, 0, far), Fence(0, 1, far), Fence(0, -1, far)]
    pole, holding = (right if aim > 0 else -far, tie * far), fences[:2]
    trials: list[Pair] = []
    causes, known = list(first), set[Cause]()

    def slack(pole: Pair) -> float:
        return _ROUNDING * (load + math.hypot(*pole))

    while True:
        for cause in causes:
            known.add(cause)
            fence = limits.fence(cause)
            # Many fences pass through the pole of a symmetrical arch, and must not shift it by rounding.
            if fence.x * pole[0] + fence.y * pole[1] - fence.distance > slack(pole) * fence.blur:
                moved, holding = _move_along(fence, fences, aim, tie)
                if moved is None:
                    return None, [fence.cause for fence in holding if fence.cause]
                pole = moved
            fences.append(fence)
        causes = [cause for cause in limits.faults(pole, slack(pole)) if cause not in known]
        if not causes:
            last = [fence.cause for fence in holding if fence.cause]
            return Fit(np.array(pole), trials, [cause for cause in last if cause[1] != _SLIDING]), last
        trials.append(pole)


def _move_along(new: Fence, fences: list[Fence], aim: int, tie: int) -> tuple[Pair | None, list[Fence]]:
    """The best pole on a new fence, and the fences that meet there; or None, and those that shut it out."""
    x, y = new.x * new.distance, new.y * new.distance
    run, rise = -new.y, new.x
    if (aim * run if abs(run) > 1e-12 else tie * rise) < 0:
        run, rise = -run, -rise
    low, high, behind, ahead = -math.inf, math.inf, new, new
    for fence in fences:
        rate, room = fence.x * run + fence.y * rise, fence.distance - fence.x * x - fence.y * y
        if abs(rate) <= _ROUNDING:
            if room < 0 and fence.x * new.x + fence.y * new.y < 0:
                return None, [new, fence]
        elif rate > 0 and room / rate < high:
            high, ahead = room / rate, fence
        elif rate < 0 and room / rate > low:
            low, behind = room / rate, fence
    if not -math.inf < low <= high < math.inf:
        return None, [new, behind, ahead]
    return (x + high * run, y + high * rise), [new, ahead]


def settle(limits: Limits, floor: float | None = 0.0, first: Iterable[Cause] = ()) -> Fit | None:
    """The pole of least thrust; where many are as good, the one midway between them."""
    causes = list(first)
    highest, lowest = (fit(limits, tie=tie, floor=floor, first=causes)[0] for tie in (1, -1))
    if highest is None or lowest is None:
        return highest or lowest
    return highest._replace(pole=(highest.pole + lowest.pole) / 2)


def pole_through(points: Array, moments: Array) -> Array:
    """Where the lines of poles for the first two of three points, and for the last two, meet."""
    chords = np.diff(points, axis=0)
    through = -square_to(chords) * (np.diff(moments) / (chords**2).sum(axis=1))[:, None]
    return meet(through[0], chords[0], through[1], chords[1])
