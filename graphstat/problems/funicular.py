"""The cable, and the linear arch that is its mirror."""

import math
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Divisions, Pair, Problem
from graphstat.problems.loads import Load, Loads, downward, rightward, sound_loads
from graphstat.problems.quantities import Place, Pole, PositiveForce, Size
from graphstat.problems.span import Places, Stations, abscissa

DEEPEST = 50
"""The greatest sag, and the greatest difference in level of the ends, in spans."""

_LEAST = 1e-6
_LEAST_SLACK = 1e-10
_MOST_PLACES = 3000
_CONDITIONS = ("through", "thrust", "pull", "length")


class Funicular(Problem, frozen=True, kw_only=True, tag="funicular"):
    """A cable or linear arch `between` two points, fixed by one of `through`, `thrust`, `pull`, `length`."""

    between: tuple[Place, Place]
    through: Place | None = None
    thrust: PositiveForce | None = None
    pull: PositiveForce | None = None
    length: Size | None = None
    loads: Loads = ()
    stations: Stations | None = None
    divisions: Divisions = 12
    pole: Pole | None = None

    def _validate(self) -> None:
        given = [key for key in _CONDITIONS if getattr(self, key) is not None]
        if not given:
            raise ProblemError("through: is missing; give one of through, thrust, pull or length")
        if len(given) > 1:
            raise ProblemError(f"{given[1]}: the curve is already fixed by `{given[0]}`; give only one")
        _validate_ends(self)
        _validate_loads(self)
        for index, station in enumerate(self.stations or ()):
            _require_between(self, f"stations.{index}", station)
        _validate_slack(self)
        _limit_sides(self)


def condition_of(problem: Funicular) -> str:
    """The key that fixes the curve."""
    return next(key for key in _CONDITIONS if getattr(problem, key) is not None)


@dataclass(frozen=True)
class Chord:
    """A problem measured from its left end, which lies at `origin`. The other end is (`span`, `height`).

    `slack` is the length given, less the chord's. `stations` are as the problem names them.
    """

    origin: Pair
    span: float
    height: float
    through: Pair | None
    slack: float | None
    loads: tuple[Load, ...]
    stations: tuple[float, ...]

    @cached_property
    def places(self) -> Places:
        """The ends, the loads, the stations and the given point."""
        named = [station - self.origin[0] for station in self.stations]
        return Places(self.span, self.loads, named + ([self.through[0]] if self.through else []))


def chord_of(problem: Funicular) -> Chord:
    """Move the origin to the left end."""
    (x, y), (far_x, far_y) = sorted(problem.between)
    span, height = far_x - x, far_y - y
    loads = tuple(
        replace(load, over=(load.over[0] - x, load.over[1] - x))
        if load.over
        else replace(load, at=abscissa(load.at) - x)
        for load in problem.loads
    )
    quarters = (x, x + span / 4, x + span / 2, far_x - span / 4, far_x)
    return Chord(
        origin=(x, y),
        span=span,
        height=height,
        through=problem.through and (problem.through[0] - x, problem.through[1] - y),
        slack=problem.length and problem.length - math.hypot(span, height),
        loads=loads,
        stations=quarters if problem.stations is None else problem.stations,
    )


def _validate_ends(problem: Funicular) -> None:
    (x, y), (far_x, far_y) = sorted(problem.between)
    if far_x - x <= abs(far_y - y) / DEEPEST:
        raise ProblemError(
            "between: the ends lie on one vertical, or nearly; "
            f"give a span of more than 1/{DEEPEST} of their difference in level"
        )
    if far_x - x < _LEAST * max(abs(x), abs(y)):
        raise ProblemError("between: the span is too small for its distance from the origin; move the origin")


def _require_between(problem: Funicular, key: str, at: object) -> None:
    (left, _), (right, _) = sorted(problem.between)
    if not isinstance(at, float):
        raise ProblemError(f"{key}: give one number, the x of its vertical")
    if not -SAME_PLACE <= (at - left) / (right - left) <= 1 + SAME_PLACE:
        raise ProblemError(
            f"{key}: {shown(at)} is off the span; give an x from {shown(left)} to {shown(right)}"
        )


def _validate_loads(problem: Funicular) -> None:
    span = abs(problem.between[1][0] - problem.between[0][0])
    for key, load in sound_loads(problem.loads):
        if load.moment:
            raise ProblemError(f"{key}.moment: a funicular cannot carry a couple; remove it")
        if any(rightward(load)):
            raise ProblemError(
                f"{key}.{'right' if load.right else 'left'}: a funicular takes vertical loads; "
                'give `down` or `up`, or use kind = "forces"'
            )
        if load.per == "height":
            raise ProblemError(f'{key}.per: a funicular is loaded per "span" or per "length"; give one')
        if load.over is None:
            _require_between(problem, f"{key}.at", load.at)
            continue
        for end in load.over:
            _require_between(problem, f"{key}.over", end)
        if load.over[1] - load.over[0] <= 3 * SAME_PLACE * span:
            raise ProblemError(f"{key}.over: must run from left to right; put the smaller x first")
    sizes = [size for load in problem.loads for size in downward(load)]
    own_weight = any(load.per == "length" and any(downward(load)) for load in problem.loads)
    if own_weight and min(sizes) < 0 < max(sizes) and not (problem.pull or problem.thrust):
        raise ProblemError(
            f"{condition_of(problem)}: under a load per length, with loads both up and down, "
            "more than one curve may fit; give `pull` or `thrust` instead"
        )


def _validate_slack(problem: Funicular) -> None:
    chord = chord_of(problem)
    straight = math.hypot(chord.span, chord.height)
    if chord.slack is not None and chord.slack <= _LEAST_SLACK * straight:
        raise ProblemError(
            f"length: a cable of {shown(problem.length)} is "
            f"{'shorter' if chord.slack < 0 else 'no longer'} than its chord; "
            f"give more than {shown(straight)}"
        )
    if chord.slack is not None and chord.slack > 4 * DEEPEST * chord.span:
        raise too_deep(problem)
    if chord.through is None:
        return
    x, y = chord.through
    if not _LEAST <= x / chord.span <= 1 - _LEAST:
        raise ProblemError("through: must lie between the verticals of the two ends; give an x between them")
    gap = abs(y - chord.height * x / chord.span)
    if gap < _LEAST * straight:
        raise ProblemError(
            "through: lies on the chord, which no finite thrust can follow; "
            "give a point below it for a cable, or above it for an arch"
        )
    if gap > DEEPEST * chord.span:
        raise too_deep(problem)


def _limit_sides(problem: Funicular) -> None:
    """Where a load per length has no closed form, every trial of the pull is integrated side by side."""
    spread = [load for load in problem.loads if load.over]
    uneven = any(load.per == "span" or len(set(downward(load))) > 1 for load in spread)
    if problem.pull or problem.thrust or not (uneven and any(load.per == "length" for load in spread)):
        return
    if len(chord_of(problem).places.x) > _MOST_PLACES:
        raise ProblemError(
            f"loads: with such loads per length, loads and stations may stand on {_MOST_PLACES:,} verticals; "
            "give fewer, or give `pull` or `thrust`"
        )


def too_deep(problem: Funicular) -> ProblemError:
    """The refusal of a curve that strays too far from its chord to be drawn."""
    key = condition_of(problem)
    mend = {"through": "a point nearer the chord or the loads", "length": "less"}.get(key, "more")
    return ProblemError(f"{key}: the curve would stray over {DEEPEST} spans from its chord; give {mend}")
