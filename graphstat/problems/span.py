"""Places along a span, for the kinds whose loads and stations are given by their x."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import Annotated

from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.loads import At, Load, sound_loads
from graphstat.problems.model import Model
from graphstat.problems.quantities import Intensity, Length, Place, Rigidity

Stations = Annotated[tuple[Length, ...], Meta(max_length=10_000)]


class Live(Model, frozen=True, kw_only=True):
    """A load per unit of span that may cover any parts of it."""

    down: Intensity


class Stiffness(Model, frozen=True, kw_only=True):
    """The EI of one stretch of a member."""

    over: Place
    EI: Rigidity


Stiffnesses = Rigidity | Annotated[tuple[Stiffness, ...], Meta(min_length=1, max_length=10_000)]


def abscissa(at: At) -> float:
    """A place that has been found to be one x."""
    assert isinstance(at, float)
    return at


def require_on_span(key: str, at: At, span: float) -> None:
    """Refuse a place that is not one x between 0 and the span."""
    if not isinstance(at, float):
        raise ProblemError(f"{key}: give one number, the distance from the left end")
    if not -SAME_PLACE * span <= at <= (1 + SAME_PLACE) * span:
        raise ProblemError(f"{key}: {shown(at)} is off the span; give a place from 0 to {shown(span)}")


def validate_span(span: float, loads: Iterable[Load], stations: Iterable[float] | None) -> None:
    """Refuse loads and stations that are not on the span."""
    for key, load in sound_loads(loads):
        if load.over is None:
            require_on_span(f"{key}.at", load.at, span)
            continue
        for end in load.over:
            require_on_span(f"{key}.over", end, span)
        if load.over[1] - load.over[0] <= 3 * SAME_PLACE * span:
            raise ProblemError(
                f"{key}.over: must run from left to right; put the smaller x first, or use `at`"
            )
    for index, station in enumerate(stations or ()):
        require_on_span(f"stations.{index}", station, span)


def stations_of(span: float, stations: Sequence[float] | None) -> tuple[float, ...]:
    """The places to report on: those asked for, or the ends and quarter points."""
    return tuple(span * quarter / 4 for quarter in range(5)) if stations is None else tuple(stations)


class Places:
    """The distinct places that a problem names, in order from one end of the span to the other."""

    def __init__(self, span: float, loads: Iterable[Load], others: Iterable[float]) -> None:
        named = [*others]
        for load in loads:
            named += load.over or [abscissa(load.at)]
        self.x = [0.0]
        for place in sorted(named):
            if min(place - self.x[-1], span - place) > SAME_PLACE * span:
                self.x.append(place)
        self.x.append(span)

    def snap(self, at: At) -> float:
        """The distinct place that stands for a named one."""
        x = abscissa(at)
        after = min(max(bisect_left(self.x, x), 1), len(self.x) - 1)
        return min(self.x[after - 1 : after + 1], key=lambda place: abs(place - x))


def validate_stiffness(span: float, stiffness: float | Sequence[Stiffness] | None) -> None:
    """Refuse stretches of EI, given in any order, that do not cover the span exactly once."""
    if stiffness is None or isinstance(stiffness, float | int):
        return
    reached = 0.0
    for index, step in sorted(enumerate(stiffness), key=lambda entry: entry[1].over):
        for end in step.over:
            require_on_span(f"EI.{index}.over", end, span)
        if step.over[1] - step.over[0] <= 3 * SAME_PLACE * span:
            raise ProblemError(f"EI.{index}.over: must run from left to right; put the smaller x first")
        if abs(step.over[0] - reached) > SAME_PLACE * span:
            fault = "leaves a gap after" if step.over[0] > reached else "overlaps"
            raise ProblemError(f"EI.{index}.over: {fault} the stretch before it; start at {shown(reached)}")
        reached = step.over[1]
    if reached < (1 - SAME_PLACE) * span:
        raise ProblemError(f"EI: stops at {shown(reached)}; give stretches up to {shown(span)}")
