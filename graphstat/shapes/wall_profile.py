"""Naming the parts of a wall's outline, and of the bank that it holds: heel, back, top, toe and joints."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from graphstat.errors import ProblemError
from graphstat.shapes.places import SAME_PLACE, Pair

_STEEPEST_BASE = 30
_NARROWEST = 1e-4
_DEEPEST_KEY, _WIDEST_KEY = 0.45, 0.6
"""A shear key is no deeper than this part of the wall's height, and no wider than this part of its base."""


@dataclass(frozen=True)
class Profile:
    """A wall, or the part of one above a joint. Its `corners` run from the heel up the back to the toe.

    They are measured from the wall's own heel, which the problem puts at `origin`.
    """

    origin: Pair
    corners: tuple[Pair, ...]
    keyed: bool = False
    """Whether the outline has a shear key under the base, which is no part of the profile."""

    @property
    def heel(self) -> Pair:
        return self.corners[0]

    @property
    def toe(self) -> Pair:
        return self.corners[-1]

    @cached_property
    def top(self) -> float:
        return max(y for _, y in self.corners)

    def back_up_to(self, level: float) -> tuple[Pair, ...]:
        """The back from the heel to where it first reaches a level, which is not above the top."""
        near = SAME_PLACE * self.top
        index = next(k for k, (_, y) in enumerate(self.corners) if k and y >= level - near)
        return (*self.corners[:index], _cut(self.corners[index - 1], self.corners[index], level))

    def mirrored(self, about: Pair) -> "Profile":
        """As a mirror would show it, measured from a point: its face becomes its back."""
        return Profile(self.origin, tuple((about[0] - x, y - about[1]) for x, y in reversed(self.corners)))

    def above_joints(self, courses: int) -> list["Profile"]:
        """The parts above the joints between equal courses, from the highest down.

        A joint at a step lies just above it. One that would cut the wall in two places is left out.
        """
        foot, near, parts = max(self.heel[1], self.toe[1]), SAME_PLACE * self.top, []
        for course in range(courses - 1, 0, -1):
            level = foot + (self.top - foot) * course / courses
            above = [y > level + near for _, y in self.corners]
            sides = [k for k, (start, end) in enumerate(pairwise(above)) if start != end]
            if len(sides) == 2:
                back, face = (_cut(self.corners[k], self.corners[k + 1], level) for k in sides)
                parts.append(Profile(self.origin, (back, *self.corners[sides[0] + 1 : sides[1] + 1], face)))
        return parts


def _cut(start: Pair, end: Pair, level: float) -> Pair:
    part = min(max((level - start[1]) / (end[1] - start[1]), 0.0), 1.0)
    return start[0] + part * (end[0] - start[0]), level


def profile_of(outline: Sequence[Pair]) -> Profile:
    """Find the base of a sound outline: the flatter of the two sides at its lowest corner, a key aside."""
    size = max(max(axis) - min(axis) for axis in zip(*outline, strict=True))
    if size < 1e-7 * max(abs(number) for corner in outline for number in corner):
        raise ProblemError("outline: is too small for its distance from the origin; move the origin nearer")
    whole = _true_corners(outline, SAME_PLACE * size)
    ring = _without_key(whole, size) or whole
    keyed = ring is not whole
    lowest = min(range(len(ring)), key=lambda k: ring[k][1])
    before, foot, after = ring[lowest - 1], ring[lowest], ring[(lowest + 1) % len(ring)]
    if (foot[0] - before[0]) * (after[1] - foot[1]) > (foot[1] - before[1]) * (after[0] - foot[0]):
        ring, lowest = ring[::-1], len(ring) - 1 - lowest
        before, after = after, before
    toward_toe = math.atan2(before[1] - foot[1], before[0] - foot[0])
    toward_heel = math.atan2(after[1] - foot[1], foot[0] - after[0])
    heel = (lowest + (toward_heel < toward_toe)) % len(ring)
    x, y = ring[heel]
    corners = tuple((corner[0] - x, corner[1] - y) for corner in ring[heel:] + ring[:heel])
    profile = Profile((x, y), corners, keyed)
    if min(toward_heel, toward_toe) > math.radians(_STEEPEST_BASE) or profile.toe[0] < _NARROWEST * size:
        raise ProblemError(
            f"outline: has no base to stand on; give a lowest side within {_STEEPEST_BASE}° of level"
        )
    if any(height <= foot[1] - y + SAME_PLACE * size for _, height in corners[1:-1]):
        raise ProblemError("outline: stands on more than one foot; give it one straight base")
    if profile.top - max(profile.toe[1], 0.0) < _NARROWEST * size:
        raise ProblemError("outline: has no height above its base; give the wall's section, with y upward")
    return profile


def _without_key(ring: list[Pair], size: float) -> list[Pair] | None:
    """The outline above the line of its base, if a narrow key projects below that line."""
    corners, near = np.array(ring) - ring[0], 1e-7 * size
    runs = np.roll(corners, -1, axis=0) - corners
    runs *= np.sign((corners[:, 0] * runs[:, 1] - corners[:, 1] * runs[:, 0]).sum())
    undersides = np.flatnonzero(np.abs(runs[:, 1]) <= runs[:, 0] * math.tan(math.radians(_STEEPEST_BASE)))
    for side in undersides[np.argsort(-runs[undersides, 0], kind="stable")][:8]:
        along = runs[side] / np.hypot(*runs[side])
        heights = (corners - corners[side]) @ (-along[1], along[0])
        heights[np.abs(heights) <= near] = 0.0
        if not 0 < -heights.min() <= _DEEPEST_KEY * heights.max():
            continue
        following = np.roll(heights, -1)
        flat = (heights == 0) & (following == 0)
        above, on_line = [], []
        for k, (here, there) in enumerate(zip(heights.tolist(), following.tolist(), strict=True)):
            if here >= 0:
                above.append(corners[k])
                on_line.append(here == 0)
            if here * there < 0:
                above.append(corners[k] + (corners[(k + 1) % len(ring)] - corners[k]) * here / (here - there))
                on_line.append(True)
        width, below = np.ptp(np.array(above)[on_line, 0]), corners[heights < 0, 0]
        is_one_base = np.count_nonzero(np.diff([*on_line, on_line[0]])) == 2
        is_narrow = max(width - runs[flat, 0].sum(), -heights.min()) <= _WIDEST_KEY * width
        if is_one_base and is_narrow and np.ptp(below) <= width + near:
            return _true_corners([(x, y) for x, y in (np.array(above) + ring[0]).tolist()], near)
    return None


def _true_corners(outline: Sequence[Pair], near: float) -> list[Pair]:
    """The outline without points that repeat, or that lie on a straight side."""
    ring = list(outline)
    for index in range(len(ring) - 1, -1, -1):
        (x, y), (bx, by), (ax, ay) = ring[index], ring[index - 1], ring[(index + 1) % len(ring)]
        if len(ring) > 3 and abs((x - bx) * (ay - by) - (y - by) * (ax - bx)) <= near * math.hypot(
            ax - bx, ay - by
        ):
            del ring[index]
    return ring


@dataclass(frozen=True)
class Bank:
    """Earth or water whose surface runs leftward through `points`, and beyond them rises at `slope`."""

    unit_weight: float
    friction_angle: float
    points: tuple[Pair, ...]
    slope: float = 0.0
    surcharge: float = 0.0
    wall_friction: float | None = None

    @cached_property
    def slopes(self) -> tuple[float, ...]:
        """The degrees at which the surface rises from each point."""
        between = (math.atan2(far[1] - near[1], near[0] - far[0]) for near, far in pairwise(self.points))
        return (*map(math.degrees, between), self.slope)

    def height_at(self, x: float) -> float:
        """The height of the surface. To the right of its first point, the first stretch is prolonged."""
        index = sum(corner[0] > x for corner in self.points[1:])
        start, height = self.points[index]
        return height + (start - x) * math.tan(math.radians(self.slopes[index]))

    def beyond(self, foot: Pair) -> "Bank":
        """The part to the left of the vertical through a point, measured from that point."""
        x, y = foot
        height = self.height_at(x) - y
        further = ((px - x, py - y) for px, py in self.points[1:] if px < x - 1e-7 * abs(height))
        return replace(self, points=((0.0, height), *further))._parted()

    @cached_property
    def least_lean(self) -> float:
        """The least angle below the level at which the bank may push on the vertical under its first point.

        Rankine's thrust leans upward under ground that falls. That is true of a long, plane slope
        alone, and not of a ditch.
        """
        is_plane = all(
            abs(slope - self.slopes[0]) < 1e-6 or -x >= 2 * self.points[0][1]
            for (x, _), slope in zip(self.points, self.slopes, strict=True)
        )
        return min(self.slopes[0], 0.0) if is_plane and max(self.slopes) <= 1e-6 else 0.0

    def _above_least_lean(self, point: Pair) -> float:
        return point[1] - self.points[0][1] + point[0] * math.tan(math.radians(self.least_lean))

    def _parted(self) -> "Bank":
        """With a point wherever the ground crosses the line of least lean, where `leans` changes its rule."""
        if self.wall_friction is not None:
            return self
        points, near = [], 1e-7 * self.points[0][1]
        ends = [*(x for x, _ in self.points[1:]), -1e6 * self.points[0][1]]
        for point, slope, end in zip(self.points, self.slopes, ends, strict=True):
            points.append(point)
            gain = math.tan(math.radians(slope)) - math.tan(math.radians(self.least_lean))
            if (
                abs(gain) > 1e-9
                and end + near < (x := point[0] + self._above_least_lean(point) / gain) < point[0] - near
            ):
                points.append((x, self.height_at(x)))
        return replace(self, points=tuple(points))

    @cached_property
    def leans(self) -> tuple[float | None, ...]:
        """For each stretch of ground, the degrees below the level at which a wedge that ends there pushes.

        None stands for Eddy's rule: parallel to the line from the top of the vertical to the outcrop.
        """
        if self.wall_friction is not None:
            return (self.wall_friction,) * len(self.points)
        ends = [*(x for x, _ in self.points[1:]), self.points[-1][0] - self.points[0][1]]
        middles = [(x + end) / 2 for (x, _), end in zip(self.points[1:], ends[1:], strict=True)]
        later = (
            None if self._above_least_lean((x, self.height_at(x))) > 0 else self.least_lean for x in middles
        )
        return max(self.slopes[0], self.least_lean), *later

    def bears_on(self, part: Profile) -> bool:
        """Whether the surface lies above the heel of a part of the wall."""
        return min(self.points[0][1], self.height_at(part.heel[0])) > part.heel[1] + 1e-7 * part.top

    def resting_on(self, part: Profile) -> tuple[Pair, ...]:
        """The prism between the back and the vertical through the heel; clockwise if the back overhangs."""
        x = part.heel[0]
        between = (corner for corner in self.points[1:] if corner[0] > x)
        return (*part.back_up_to(self.points[0][1]), *between, (x, self.height_at(x)))
