"""Places on a rib, which may spring from any x and stand on upright legs.

The x of a leg names its head, the *knee*. A stretch that reaches that x takes in the leg, and one that begins
and ends there is the leg alone.
"""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Pair
from graphstat.problems.loads import At, Load, downward, rightward, sound_loads
from graphstat.problems.span import Places
from graphstat.shapes.rib import Profile

_ON_RIB, _NARROW = 1e-3, 1e-5
"""As parts of the span: how far a given point may be from the axis, and the width of a mere point load."""


class RibPlaces(Places):
    """The places of the span, and the heights of those on each of the `legs`, from its foot to its knee."""

    def __init__(self, profile: Profile, loads: Sequence[Load], others: Iterable[float]) -> None:
        super().__init__(profile.span, [load for load in loads if not isinstance(load.at, tuple)], others)
        points = [load.at for load in loads if isinstance(load.at, tuple)]
        self.legs = [
            sorted({0.0, knee, *(height for x, height in points if x == end)}, key=abs)
            for end, knee in zip((0.0, profile.span), profile.legs, strict=True)
        ]
        self._numbers = {(0.0, height): n for n, height in enumerate(self.legs[0][:-1])}
        self._numbers |= {(profile.span, height): -1 - n for n, height in enumerate(self.legs[1][:-1])}

    def on_leg(self, at: At) -> int | None:
        """The number of a point below a knee: from 0 at the left foot, or back from −1 at the right."""
        return self._numbers.get(at) if isinstance(at, tuple) else None

    def snap(self, at: At) -> float:
        return super().snap(at[0] if isinstance(at, tuple) else at)


def leg_at(profile: Profile, *places: float) -> int | None:
    """The side, 0 or 1, of an upright leg that stands at all of these x."""
    for side, leg in enumerate(profile.legs):
        if leg and all(abs(x / profile.span - side) <= SAME_PLACE for x in places):
            return side
    return None


def placed(profile: Profile, key: str, at: At) -> float:
    """An x of the file as a distance from the left springing; or a refusal."""
    start, span = profile.origin[0], profile.span
    if not isinstance(at, float):
        raise ProblemError(f"{key}: give one number, the x of the place")
    if not -SAME_PLACE * span <= at - start <= (1 + SAME_PLACE) * span:
        raise ProblemError(
            f"{key}: {shown(at)} is off the span; give a place from {shown(start)} to {shown(start + span)}"
        )
    return at - start


def placed_stretch(profile: Profile, key: str, over: Pair) -> Pair:
    """A stretch of the span, or a leg, from the left springing; or a refusal."""
    start, end = (placed(profile, key, x) for x in over)
    if (side := leg_at(profile, start, end)) is not None:
        return side * profile.span, side * profile.span
    if end - start <= 3 * SAME_PLACE * profile.span:
        raise ProblemError(f"{key}: must run from left to right; put the smaller x first")
    return start, end


def placed_loads(profile: Profile, loads: Iterable[Load]) -> tuple[Load, ...]:
    """The loads, placed from the left springing. Only those below a knee keep a point for their place."""
    found, senses = [], set[tuple[int, bool]]()
    for key, load in sound_loads(loads):
        if load.over is None:
            found.append(replace(load, at=_point(profile, f"{key}.at", load.at)))
            continue
        start, end = placed_stretch(profile, f"{key}.over", load.over)
        if start == end and load.per == "span":
            raise ProblemError(f'{key}.per: an upright leg has no span; give per = "height"')
        if 0 < end - start < _NARROW * profile.span:
            # What is left when such loads cancel is no greater than the rounding of their places.
            pairs = enumerate((downward(load), rightward(load)))
            senses |= {(way, size > 0) for way, pair in pairs for size in pair if size}
            if len(senses) > len(dict(senses)):
                raise ProblemError(
                    f"{key}.over: opposite loads on less than {_NARROW:g} of the span are too narrow to be "
                    "spread; give forces or a `moment` with `at`"
                )
        found.append(replace(load, over=(start, end)))
    return tuple(found)


def _point(profile: Profile, key: str, at: At) -> float | Pair:
    if not isinstance(at, tuple):
        return placed(profile, key, at)
    x = min(max(placed(profile, key, at[0]), 0.0), profile.span)
    height = at[1] - profile.origin[1] - profile.slope * x
    side = leg_at(profile, x)
    if side is not None and -SAME_PLACE <= (part := height / profile.legs[side]) < 1 - SAME_PLACE:
        return side * profile.span, height if part > SAME_PLACE else 0.0
    if abs(height - profile.offset(x)) > _ON_RIB * profile.span:
        raise ProblemError(
            f"{key}: is not on the rib, which has y = {shown(at[1] - height + profile.offset(x))} there; "
            "give a point of the rib, or only its x"
        )
    return x
