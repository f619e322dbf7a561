"""The curve of an arch's axis, as a problem gives it."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from graphstat.errors import ProblemError, shown
from graphstat.shapes.places import SAME_PLACE, Pair

RibShape = Literal["circular", "parabolic", "elliptic", "polygon"]

_FLATTEST, _TALLEST, _STEEPEST_CHORD = 1e-5, 10, 2
_NARROWEST_SIDE, _FARTHEST_ORIGIN = 1e-6, 1e6


class Profile(NamedTuple):
    """A rib from (0, 0) to (`span`, `right_height`).

    The `rise` is above the chord at midspan; a polygon's is its greatest distance from the chord. Only a
    polygon has `corners`, each an x and a height above the chord; the first and the last are the heads of any
    upright legs. In the coordinates of the file, the left springing is at the `origin`.
    """

    shape: RibShape
    span: float
    rise: float
    right_height: float
    corners: tuple[Pair, ...] = ()
    origin: Pair = (0.0, 0.0)

    @property
    def legs(self) -> Pair:
        """The height of the upright leg at each end, or 0."""
        return (self.corners[0][1], self.corners[-1][1]) if self.corners else (0.0, 0.0)

    @property
    def slope(self) -> float:
        """The slope of the chord."""
        return self.right_height / self.span

    @property
    def half_angle(self) -> float:
        """The angle between the chord and a circular rib at either springing."""
        rise, slope = 2 * self.rise / self.span, self.slope
        return sum(math.atan2(rise, 1 + slope * (slope + side * rise)) for side in (1, -1))

    def offset(self, x: float) -> float:
        """The height of the rib above its chord."""
        if self.shape == "polygon":
            after = min(max(bisect_right(self.corners, (x, 0.0)), 1), len(self.corners) - 1)
            (x0, z0), (x1, z1) = self.corners[after - 1 : after + 1]
            return z0 + (z1 - z0) * (x - x0) / (x1 - x0)
        part = x / self.span
        product = max(4 * part * (1 - part), 0.0)
        if self.shape != "circular":
            return self.rise * (product if self.shape == "parabolic" else math.sqrt(product))
        # The vertical and the chord are two chords of the circle, so the products of their parts are equal.
        power = product * (1 + self.slope**2) / 4
        depth = 0.5 / math.tan(self.half_angle) + self.slope * (part - 0.5)
        return self.span * power / (depth + math.sqrt(depth**2 + power)) if power else 0.0


def profile_of(
    shape: RibShape,
    span: float | None,
    rise: float | None,
    right_height: float | None,
    points: Sequence[Pair] | None,
) -> Profile:
    """The profile that the keys of a problem describe; or a refusal."""
    if shape == "polygon":
        for key, size in (("span", span), ("rise", rise), ("right_height", right_height)):
            if size is not None:
                raise ProblemError(f"{key}: a polygon takes this from its `points`; remove it")
        if points is None:
            raise ProblemError("points: is missing; give the corners of the rib from left to right")
        return _polygon(points)
    if points is not None:
        raise ProblemError(f'points: a {shape} rib has none; remove them, or set shape = "polygon"')
    if span is None or rise is None:
        raise ProblemError(f"{'rise' if span else 'span'}: is missing; a {shape} rib takes `span` and `rise`")
    profile = Profile(shape, span, rise, right_height or 0.0)
    _require_proportion(profile, "rise", "right_height")
    if shape == "circular":
        _require_no_overhang(profile)
    return profile


def _polygon(points: Sequence[Pair]) -> Profile:
    (start, level), (finish, end) = points[0], points[-1]
    span, near = finish - start, _NARROWEST_SIDE * abs(finish - start)
    if span <= 0:
        raise ProblemError(
            "points: the last must lie to the right of the first; list them from left to right"
        )
    if abs(start) > _FARTHEST_ORIGIN * span:
        raise ProblemError(f"points: lie too far from x = 0 for their span; take {shown(start)} from every x")
    first = _leg(points, range(len(points)), span)
    last = _leg(points, range(len(points) - 1, -1, -1), span)
    for index in range(first + 1, last + 1):
        if points[index][0] - points[index - 1][0] <= near:
            raise ProblemError(
                f"points.{index}: must lie to the right of the point before it; list the corners from left "
                "to right, with upright legs only at the two ends"
            )
    inner = [(x - start, y - level - (end - level) * (x - start) / span) for x, y in points[first + 1 : last]]
    corners = ((0.0, points[first][1] - level), *inner, (span, points[last][1] - end))
    rise = max(abs(offset) for _, offset in corners)
    profile = Profile("polygon", span, rise, end - level, corners, (start, level))
    _require_proportion(profile, "points", "points")
    return profile


def _leg(points: Sequence[Pair], order: range, span: float) -> int:
    """The number of the last point that stands plumb with the first, when they are taken in this order."""
    foot = points[order[0]]
    for before, index in pairwise(order):
        if abs(points[index][0] - foot[0]) > SAME_PLACE * span:
            break
        step = points[index][1] - points[before][1]
        if abs(step) <= _NARROWEST_SIDE * span or step * (points[before][1] - foot[1]) < 0:
            raise ProblemError(
                f"points.{index}: repeats a point of its upright leg, or turns back; remove it"
            )
    return before


def _require_proportion(profile: Profile, rise_key: str, height_key: str) -> None:
    if abs(profile.slope) > _STEEPEST_CHORD:
        raise ProblemError(
            f"{height_key}: the springings differ in level by more than {_STEEPEST_CHORD} times the span; "
            "bring them nearer"
        )
    if not _FLATTEST <= profile.rise / profile.span <= _TALLEST:
        raise ProblemError(
            f"{rise_key}: give a rise of {_FLATTEST:g} to {_TALLEST} times the span, not "
            f'{shown(profile.rise)}; for a straight member use kind = "beam"'
        )


def _require_no_overhang(profile: Profile) -> None:
    # At this rise the tangent at the lower springing is upright, and the radius is level.
    span, drop = profile.span, abs(profile.right_height)
    most = (math.sqrt(span**2 + 2 * drop**2) - drop) / 2
    if profile.rise > most * (1 + 2 * SAME_PLACE):
        fault = "makes the circle overhang its lower springing" if drop else "is more than a semicircle"
        raise ProblemError(
            f'rise: {shown(profile.rise)} {fault}; give at most {shown(most)}, or set shape = "elliptic"'
        )
