"""The cable or flexible arch, with a girder to stiffen it."""

from typing import Annotated, Literal

from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import Divisions, Problem
from graphstat.problems.beam import Beam, steps_of
from graphstat.problems.loads import Loads, Support, SupportType, rightward
from graphstat.problems.model import Model
from graphstat.problems.quantities import NOT_NEGATIVE, Intensity, PositiveForce, Size
from graphstat.problems.span import Live, Stations, Stiffnesses

_FLATTEST, _DEEPEST, _DEEPEST_CIRCLE = 0.005, 2, 0.4


class SideSpan(Model, frozen=True, kw_only=True):
    """The cable from each tower to an anchorage level with the girder, and its load per unit of span."""

    span: Size
    down: Annotated[Intensity, NOT_NEGATIVE] = 0.0


class Stays(Model, frozen=True, kw_only=True):
    """Stays from the top of each tower to the girder `at` these distances from it. Each may bear `down`."""

    at: Annotated[tuple[Size, ...], Meta(min_length=1, max_length=200)]
    down: PositiveForce


class Anchorage(Model, frozen=True, kw_only=True):
    """An even block, whose top is level with the girder. The cable enters at the top of its face."""

    weight: PositiveForce
    width: Size
    height: Size


class Stiffened(Problem, frozen=True, kw_only=True, tag="stiffened"):
    """A level girder from x = 0 to `span`, borne by a cable of some `sag` or an arch of some `rise`."""

    span: Size
    shape: Literal["parabolic", "circular"] = "parabolic"
    sag: Size | None = None
    rise: Size | None = None
    ends: tuple[SupportType, SupportType] = ("pin", "pin")
    theory: Literal["rankine", "elastic"] = "rankine"
    loads: Loads = ()
    live: Live | None = None
    EI: Stiffnesses | None = None
    EA: PositiveForce | None = None
    stations: Stations | None = None
    divisions: Divisions = 12
    tower_height: Size | None = None
    side_span: SideSpan | None = None
    stays: Stays | None = None
    anchorage: Anchorage | None = None

    def _validate(self) -> None:
        if (self.sag is None) == (self.rise is None):
            raise ProblemError("sag: give either `sag`, for a cable, or `rise`, for a flexible arch")
        deepest = _DEEPEST_CIRCLE if self.shape == "circular" else _DEEPEST
        if not _FLATTEST <= depth_of(self) / self.span <= deepest * (1 + 1e-9):
            raise ProblemError(
                f"{'sag' if self.sag else 'rise'}: give from {_FLATTEST} to {deepest} times the span "
                f"for a {self.shape} curve, not {shown(depth_of(self))}"
            )
        if self.ends == ("roller", "roller") and any(any(rightward(load)) for load in self.loads):
            raise ProblemError(
                'ends: on rollers alone the girder is a mechanism under loads along it; make one a "pin"'
            )
        beam_of(self)._validate()
        if self.EA and self.theory != "elastic":
            raise ProblemError(
                'EA: Rankine\'s theory takes no account of it; remove it, or set theory = "elastic"'
            )
        if self.EA and self.EI is None:
            raise ProblemError(
                "EI: is needed with EA, to weigh the girder's bending against the stretch; give it"
            )
        stiffest = max(step.EI for step in steps_of(self.span, self.EI))
        if self.EA and self.EA * depth_of(self) ** 2 < 1e-6 * stiffest:
            raise ProblemError("EA: is so small beside EI that the curve would bear nothing; check its units")
        self._require_sound_bridge()

    def _require_sound_bridge(self) -> None:
        for key in ("tower_height", "side_span", "stays", "anchorage"):
            if self.rise and getattr(self, key):
                raise ProblemError(f"{key}: belongs to a cable, not to an arch; remove it, or give `sag`")
        if not depth_of(self) <= towers_of(self) <= depth_of(self) + self.span:
            raise ProblemError(
                f"tower_height: give from the sag, {shown(self.sag)}, to a span more than that"
            )
        if self.side_span and not 0.02 <= self.side_span.span / self.span <= 2:
            raise ProblemError("side_span.span: give from 0.02 to 2 times the main span")
        for index, at in enumerate(self.stays.at if self.stays else ()):
            if not 1e-6 * self.span <= at <= self.span / 2:
                raise ProblemError(
                    f"stays.at.{index}: give a distance from the tower, up to {shown(self.span / 2)}"
                )
        if self.anchorage and not self.side_span:
            raise ProblemError("side_span: is missing; an anchorage needs it, to give the slope of the cable")
        for key in ("width", "height") if self.anchorage else ():
            if not 1e-3 <= getattr(self.anchorage, key) / self.span <= 1:
                raise ProblemError(f"anchorage.{key}: give from 0.001 to 1 times the span")


def depth_of(problem: Stiffened) -> float:
    """The sag of the cable, or the rise of the arch."""
    return problem.sag or problem.rise or 0.0


def towers_of(problem: Stiffened) -> float:
    """The height of the saddles above the girder. By default the cable clears it by 2% of the span."""
    return problem.tower_height or depth_of(problem) + 0.02 * problem.span


def beam_of(problem: Stiffened) -> Beam:
    """The girder and its loads, without the cable or the arch."""
    return Beam(
        length=problem.span,
        supports=tuple(
            Support(at=at, type=end) for at, end in zip((0.0, problem.span), problem.ends, strict=True)
        ),
        loads=problem.loads,
        live=problem.live,
        EI=problem.EI,
        stations=problem.stations,
        divisions=problem.divisions,
        units=problem.units,
        scales=problem.scales,
    )
