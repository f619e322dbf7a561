"""The straight beam."""

from bisect import bisect_left, bisect_right
from itertools import pairwise
from typing import Annotated, Literal

from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Divisions, Method, Problem, require_method
from graphstat.problems.loads import (
    Loads,
    Movement,
    Support,
    Train,
    rightward,
    sound_supports,
    validate_train,
)
from graphstat.problems.quantities import Length, Place, Pole, Size
from graphstat.problems.span import (
    Live,
    Places,
    Stations,
    Stiffness,
    Stiffnesses,
    abscissa,
    require_on_span,
    stations_of,
    validate_span,
    validate_stiffness,
)

_NEAREST = 1e-4
"""Supports and hinges that are not at one place must be this part of the length apart."""
_MOST_LEVERAGE, _MOST_CONTRAST = 1e4, 1e6
_MOST_TRAVELLED, _MOST_BREAKS, _MOST_STOPS = 200, 80, 4000
"""Every station has influence lines of its own, and each breaks at every support, hinge and step of EI."""


class Beam(Problem, frozen=True, kw_only=True, tag="beam"):
    """A level beam from x = 0 to `length`, on any number of supports, which it may overhang."""

    length: Size
    supports: Annotated[tuple[Support, ...], Meta(max_length=200)]
    hinges: Annotated[tuple[Length, ...], Meta(max_length=200)] = ()
    loads: Loads = ()
    EI: Stiffnesses | None = None
    movements: Annotated[tuple[Movement, ...], Meta(max_length=200)] = ()
    live: Live | None = None
    train: Train | None = None
    stations: Stations | None = None
    divisions: Divisions | None = None
    plate: Literal["construction", "influence"] = "construction"
    method: Method = "polygon"
    pole: Pole | None = None
    vertex: Place | None = None
    second_pole: bool = False

    def _validate(self) -> None:
        validate_span(self.length, self.loads, self.stations)
        validate_stiffness(self.length, self.EI)
        require_even_enough(steps_of(self.length, self.EI))
        validate_train(self.train)
        for index, load in enumerate(self.loads):
            if load.per == "height":
                raise ProblemError(f'loads.{index}.per: a level beam has no height; use "span"')
        for key, support in sound_supports(self.supports):
            require_on_span(f"{key}.at", support.at, self.length)
            if support.angle is not None and support.angle % 180 != 90:
                raise ProblemError(
                    f'{key}.angle: a beam\'s rollers bear vertically; remove it, or use kind = "forces"'
                )
        for index, hinge in enumerate(self.hinges):
            require_on_span(f"hinges.{index}", hinge, self.length)
        places = places_of_beam(self)
        held: dict[float, str] = {places.snap(support.at): support.type for support in self.supports}
        hinges = [places.snap(hinge) for hinge in self.hinges]
        self._require_apart(places, held, hinges)
        self._require_plain_hinges(places, held, hinges)
        _require_stable(self.length, held, sorted(hinges))
        self._require_held_lengthwise()
        self._require_sound_movements(places, held)
        self._require_sound_drawing()

    def _require_apart(self, places: Places, held: dict[float, str], hinges: list[float]) -> None:
        if len(held) == 1 < len(self.supports) and all(s.type != "fixed" for s in self.supports):
            raise ProblemError("supports: all stand at one place, so the beam is a mechanism; move one")
        for key, named in (("supports", [places.snap(s.at) for s in self.supports]), ("hinges", hinges)):
            if twice := [a for a, b in pairwise(sorted(named)) if a == b]:
                raise ProblemError(f"{key}: two stand at {shown(twice[0])}; move one, or remove it")
        for a, b in pairwise(sorted({*held, *hinges})):
            if b - a < _NEAREST * self.length:
                key = "supports" if a in held and b in held else "hinges"
                raise ProblemError(
                    f"{key}: {shown(a)} and {shown(b)} are too close to draw apart; "
                    f"leave at least {shown(_NEAREST * self.length)} between supports and hinges"
                )

    def _require_plain_hinges(self, places: Places, held: dict[float, str], hinges: list[float]) -> None:
        for index, hinge in enumerate(hinges):
            if hinge in (0, self.length):
                raise ProblemError(f'hinges.{index}: is at an end; remove it, and use a "pin" support there')
            if held.get(hinge) == "fixed":
                raise ProblemError(f'hinges.{index}: is on a fixed support; remove it, or use a "pin"')
        for index, load in enumerate(self.loads):
            if load.moment and places.snap(load.at) in hinges:
                raise ProblemError(
                    f"loads.{index}.moment: a hinge cannot bear a couple; move it to the side that does"
                )

    def _require_held_lengthwise(self) -> None:
        if any(support.type != "roller" for support in self.supports):
            return
        pushes = [
            sum(rightward(load)) / 2 * (load.over[1] - load.over[0] if load.over else 1)
            for load in self.loads
        ]
        if abs(sum(pushes)) > 1e-12 * sum(map(abs, pushes)):
            raise ProblemError(
                'supports: on rollers alone the beam is a mechanism under loads along it; make one a "pin"'
            )

    def _require_sound_movements(self, places: Places, held: dict[float, str]) -> None:
        slides = {at: 0.0 for at, type in held.items() if type != "roller"}
        moved = set()
        for index, movement in enumerate(self.movements):
            key = f"movements.{index}"
            require_on_span(f"{key}.at", movement.at, self.length)
            at = places.snap(movement.at)
            if at not in held or abs(at - abscissa(movement.at)) > 2 * SAME_PLACE * self.length:
                nearest = min(held, key=lambda place: abs(place - abscissa(movement.at)))
                raise ProblemError(f"{key}.at: no support stands there; the nearest is at {shown(nearest)}")
            if at in moved:
                raise ProblemError(f"{key}.at: that support has moved already; give one movement for each")
            if movement.turn and held[at] != "fixed":
                raise ProblemError(f"{key}.turn: only a fixed support can turn the beam; remove it")
            if self.EI is None and redundants_of(self) and (movement.down or movement.turn):
                raise ProblemError("EI: is needed for the movements of a redundant beam; give it")
            moved.add(at)
            if at in slides:
                slides[at] = movement.right
        if len(set(slides.values())) > 1:
            raise ProblemError(
                'movements: `right` would stretch the beam between two supports; make one a "roller"'
            )

    def _require_sound_drawing(self) -> None:
        require_method(self.method, "polygon", pole=self.pole, second_pole=self.second_pole)
        require_method(self.method, "pencil", vertex=self.vertex)
        if self.second_pole and (len(self.supports) != 2 or self.hinges):
            raise ProblemError("second_pole: is drawn for a beam on two supports with no hinge; remove it")
        if self.vertex:
            along, height = (abs(part) / self.length for part in self.vertex)
            if not 1e-2 <= height <= 1e2 or along > 1e2:
                raise ProblemError(
                    f"vertex: is too near the beam or too far; put it from {shown(self.length / 100)} "
                    f"to {shown(self.length * 100)} above or below, and no farther along"
                )
        stations = stations_of_beam(self)
        if self.plate == "influence":
            for key in ("pole", "vertex", "second_pole"):
                if getattr(self, key):
                    raise ProblemError(f'{key}: is not drawn when plate = "influence"; remove one of them')
            if not stations:
                raise ProblemError("stations: an influence line belongs to a station; give one")
        if self.live or self.train or self.plate == "influence":
            self._require_few_enough(len(stations))

    def _require_few_enough(self, stations: int) -> None:
        breaks = len(self.supports) + len(self.hinges) + len(steps_of(self.length, self.EI))
        if stations > _MOST_TRAVELLED:
            raise ProblemError(f"stations: give at most {_MOST_TRAVELLED} with moving loads")
        if breaks > _MOST_BREAKS:
            raise ProblemError(
                f"supports: with moving loads, give at most {_MOST_BREAKS} supports, hinges and stretches "
                "of EI in all"
            )
        if self.train and len(self.train.axles) * (breaks + stations) > _MOST_STOPS:
            most = _MOST_STOPS // (breaks + stations)
            raise ProblemError(f"train.axles: give at most {most} for this beam, or give fewer stations")
        for index, gap in enumerate(self.train.gaps if self.train else ()):
            if not 1e-6 <= gap / self.length <= 1e3:
                raise ProblemError(f"train.gaps.{index}: give from 1e-6 to 1000 times the beam's length")


def _require_stable(length: float, held: dict[float, str], hinges: list[float]) -> None:
    """Each piece between hinges needs a fixed support, or two points held by supports or steady pieces."""
    loose, supports = list(pairwise([0.0, *hinges, length])), sorted(held)
    leverage = dict.fromkeys(held, 1.0)
    while loose:
        left = []
        for start, end in loose:
            within = supports[bisect_left(supports, start) : bisect_right(supports, end)]
            points = sorted({*within, *(at for at in (start, end) if at in leverage)})
            if any(held[at] == "fixed" for at in within):
                leverage |= {start: 1.0, end: 1.0}
            elif len(points) > 1:
                first, last = points[0], points[-1]
                for at in {start, end} - set(leverage):
                    reach = leverage[first] * abs(last - at) + leverage[last] * abs(at - first)
                    leverage[at] = reach / (last - first)
            else:
                left.append((start, end))
        if len(left) == len(loose):
            if not hinges:
                raise ProblemError(
                    "supports: the beam is a mechanism, free to turn; give two supports apart, or a fixed one"
                )
            raise ProblemError(
                f"hinges: the beam is a mechanism, free to move from {shown(left[0][0])} to "
                f"{shown(left[0][1])}; remove a hinge, or add a support"
            )
        loose = left[::-1]
    if levered := [at for at in hinges if leverage[at] > _MOST_LEVERAGE]:
        raise ProblemError(
            f"hinges: the beam is all but a mechanism at {shown(levered[0])}, where a load would be levered "
            f"over {_MOST_LEVERAGE:g} times; move the hinges or supports farther apart"
        )


def require_even_enough(steps: tuple[Stiffness, ...]) -> None:
    """Refuse a stretch so limp beside another that it is a hinge."""
    if max(step.EI for step in steps) > _MOST_CONTRAST * min(step.EI for step in steps):
        raise ProblemError(f"EI: the greatest is over {_MOST_CONTRAST:g} times the least; check its units")


def steps_of(length: float, stiffness: float | tuple[Stiffness, ...] | None) -> tuple[Stiffness, ...]:
    """The stretches of EI from left to right. If none is given the beam is even, and 1 stands for it."""
    if isinstance(stiffness, tuple):
        return tuple(sorted(stiffness, key=lambda step: step.over))
    return (Stiffness(over=(0.0, length), EI=stiffness or 1.0),)


def redundants_of(beam: Beam) -> int:
    """How many more restraints the beam has across its length than statics can find."""
    return sum(1 + (support.type == "fixed") for support in beam.supports) - 2 - len(beam.hinges)


def joints_of(beam: Beam) -> list[float]:
    """Where the beam itself changes: at its supports, its hinges and the steps of its EI."""
    steps = [step.over[0] for step in steps_of(beam.length, beam.EI)]
    return [*(abscissa(support.at) for support in beam.supports), *beam.hinges, *steps]


def stations_of_beam(beam: Beam) -> tuple[float, ...]:
    """The places to report on. Influence lines are by default for the middle of the longest span."""
    if beam.plate == "construction" or beam.stations is not None:
        return stations_of(beam.length, beam.stations)
    supports = sorted(abscissa(support.at) for support in beam.supports)
    if len(supports) < 2:
        return tuple(supports)
    return (sum(max(pairwise(supports), key=lambda span: span[1] - span[0])) / 2,)


def unit_places(beam: Beam) -> list[float]:
    """Where the ordinates of influence lines are reported: at the tenths of the length."""
    return [beam.length * part / 10 for part in range(11)] if beam.plate == "influence" else []


def places_of_beam(beam: Beam) -> Places:
    """The beam's ends, joints, loads and stations."""
    return Places(beam.length, beam.loads, [*joints_of(beam), *stations_of_beam(beam), *unit_places(beam)])
