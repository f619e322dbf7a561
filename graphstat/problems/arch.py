"""The elastic arch."""

from typing import Literal

from graphstat.problems.base import SAME_PLACE, Divisions, Problem
from graphstat.problems.errors import ProblemError, shown
from graphstat.problems.loads import Loads, SupportType, rightward
from graphstat.problems.quantities import Pole, Rigidity, Size
from graphstat.problems.span import Places, Stations, stations_of, validate_span

_FLATTEST, _TALLEST = 1e-6, 10


class Arch(Problem, frozen=True, kw_only=True, tag="arch"):
    """An elastic rib from (0, 0) to (`span`, 0), fixed at both ends."""

    shape: Literal["circular", "parabolic"]
    span: Size
    rise: Size
    ends: tuple[SupportType, SupportType] = ("fixed", "fixed")
    loads: Loads = ()
    EI: Rigidity | None = None
    taper: Literal["none", "secant"] = "none"
    stations: Stations | None = None
    divisions: Divisions = 16
    pole: Pole | None = None

    def _validate(self) -> None:
        if self.shape == "circular" and self.rise > self.span * (0.5 + SAME_PLACE):
            raise ProblemError(
                f"rise: {shown(self.rise)} is more than a semicircle; give at most {shown(self.span / 2)}, "
                'or set shape = "parabolic"'
            )
        if not _FLATTEST <= self.rise / self.span <= _TALLEST:
            raise ProblemError(
                f"rise: give from {_FLATTEST:g} to {_TALLEST} times the span, not {shown(self.rise)}; "
                'for a straight member use kind = "beam"'
            )
        if self.ends != ("fixed", "fixed"):
            raise ProblemError('ends: only the arch with fixed ends is drawn; give ["fixed", "fixed"]')
        validate_span(self.span, self.loads, self.stations)
        for index, load in enumerate(self.loads):
            if any(rightward(load)):
                key = "right" if load.right else "left"
                raise ProblemError(f"loads.{index}.{key}: an arch takes vertical loads; give `down` or `up`")


def places_of_arch(arch: Arch) -> Places:
    """The arch's springings, crown, loads and stations."""
    return Places(arch.span, arch.loads, [arch.span / 2, *stations_of(arch.span, arch.stations)])
