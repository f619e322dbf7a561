"""The axis of the rib, as a curve that can be followed from one springing to the other."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphstat.geometry.arrays import Array
from graphstat.problems.span import Places
from graphstat.shapes.rib import Profile


class Axis(NamedTuple):
    """`along` gives x, the offset above the chord, and their rates of growth, for values of a parameter.

    `parameter` is its value at given x. The `summit` is the x of a smooth rib's level tangent.
    """

    along: Callable[[Array], tuple[Array, Array, Array, Array]]
    parameter: Callable[[Array], Array]
    summit: float | None


def axis_of(profile: Profile, places: Places) -> Axis:
    """The axis of a rib whose corners, if it has any, are among the places."""
    if profile.shape == "polygon":
        return _polygon(*np.array([(places.snap(x), offset) for x, offset in profile.corners]).T)
    return {"circular": _circle, "parabolic": _parabola, "elliptic": _ellipse}[profile.shape](profile)


def _polygon(corners: Array, offsets: Array) -> Axis:
    slopes = np.diff(offsets) / np.diff(corners)

    def along(x: Array) -> tuple[Array, Array, Array, Array]:
        side = np.searchsorted(corners[1:-1], x, "right")
        return x, offsets[side] + slopes[side] * (x - corners[side]), np.ones_like(x), slopes[side]

    return Axis(along, lambda x: x, None)


def _parabola(profile: Profile) -> Axis:
    span, bend = profile.span, 4 * profile.rise / profile.span**2
    return Axis(
        lambda x: (x, bend * x * (span - x), np.ones_like(x), bend * (span - 2 * x)),
        lambda x: x,
        span / 2 + profile.slope / (2 * bend),
    )


def _ellipse(profile: Profile) -> Axis:
    """The parameter is the eccentric angle from the left springing. The chord is a diameter."""
    span, rise = profile.span, profile.rise

    def along(angle: Array) -> tuple[Array, Array, Array, Array]:
        sine, cosine = np.sin(angle / 2), np.cos(angle / 2)
        return span * sine**2, 2 * rise * sine * cosine, span * sine * cosine, rise * (1 - 2 * sine**2)

    lean = profile.right_height / math.hypot(profile.right_height, 2 * rise)
    return Axis(along, lambda x: 2 * np.arctan2(np.sqrt(x), np.sqrt(span - x)), span * (1 + lean) / 2)


def _circle(profile: Profile) -> Axis:
    """The parameter is the angle turned from the left springing. These forms stay exact for a flat arc."""
    span, tilt = profile.span, math.atan(profile.slope)
    half = min(profile.half_angle, math.pi / 2 - abs(tilt))
    secant, first = 1 / math.cos(tilt), tilt + half
    radius = span * secant / (2 * math.sin(half))

    def along(angle: Array) -> tuple[Array, Array, Array, Array]:
        chord = 2 * radius * np.sin(angle / 2)
        return (
            chord * np.cos(first - angle / 2),
            chord * np.sin(half - angle / 2) * secant,
            radius * np.cos(first - angle),
            radius * np.sin(half - angle) * secant,
        )

    def turned(run: Array, start: float) -> Array:
        cosine = np.sqrt(np.maximum(math.cos(start) ** 2 + run * (2 * math.sin(start) - run), 0.0))
        return np.asarray(2 * np.arctan2(run, math.cos(start) + cosine))

    def parameter(x: Array) -> Array:
        from_right = 2 * half - turned((span - x) / radius, half - tilt)
        return np.where(x <= span / 2, turned(x / radius, first), from_right)

    return Axis(along, parameter, radius * math.sin(first))
