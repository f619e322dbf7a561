"""The straight beam."""

from graphstat.problems.base import (
    SAME_PLACE,
    Divisions,
    Method,
    Problem,
    require_method,
)
from graphstat.problems.errors import ProblemError
from graphstat.problems.loads import Loads, Support, rightward, sound_supports
from graphstat.problems.quantities import Place, Pole, Rigidity, Size
from graphstat.problems.span import Places, Stations, abscissa, require_on_span, stations_of, validate_span


class Beam(Problem, frozen=True, kw_only=True, tag="beam"):
    """A level beam of one span, from x = 0 to `length`, which may overhang its supports."""

    length: Size
    supports: tuple[Support, ...]
    loads: Loads = ()
    EI: Rigidity | None = None
    stations: Stations | None = None
    divisions: Divisions = 12
    method: Method = "polygon"
    pole: Pole | None = None
    vertex: Place | None = None
    second_pole: bool = False
    second_vertex: bool = False

    def _validate(self) -> None:
        validate_span(self.length, self.loads, self.stations)
        for index, load in enumerate(self.loads):
            if load.per == "height":
                raise ProblemError(f'loads.{index}.per: a level beam has no height; use "span"')
        for key, support in sound_supports(self.supports):
            require_on_span(f"{key}.at", support.at, self.length)
            if support.angle is not None and support.angle % 180 != 90:
                raise ProblemError(
                    f'{key}.angle: a beam\'s rollers bear vertically; remove it, or use kind = "forces"'
                )
        require_method(self.method, "polygon", pole=self.pole, second_pole=self.second_pole)
        require_method(self.method, "pencil", vertex=self.vertex, second_vertex=self.second_vertex)
        self._require_one_span()
        self._require_held_lengthwise()

    def _require_one_span(self) -> None:
        if len(self.supports) > 2:
            raise ProblemError(f"supports: a beam of one span has one or two, not {len(self.supports)}")
        places = places_of_beam(self)
        distinct = {places.snap(support.at) for support in self.supports}
        if len(distinct) < 2 and all(support.type != "fixed" for support in self.supports):
            raise ProblemError(
                "supports: the beam is a mechanism, free to turn; give two supports apart, or a fixed one"
            )
        if len(distinct) < len(self.supports):
            raise ProblemError("supports: both stand at one place; move one, or remove it")

    def _require_held_lengthwise(self) -> None:
        if any(support.type != "roller" for support in self.supports):
            return
        pushes = [
            sum(rightward(load)) / 2 * (load.over[1] - load.over[0] if load.over else 1)
            for load in self.loads
        ]
        if abs(sum(pushes)) > SAME_PLACE * sum(map(abs, pushes)):
            raise ProblemError(
                'supports: on rollers alone the beam is a mechanism under loads along it; make one a "pin"'
            )


def places_of_beam(beam: Beam) -> Places:
    """The beam's ends, supports, loads and stations."""
    supports = [abscissa(support.at) for support in beam.supports]
    return Places(beam.length, beam.loads, [*supports, *stations_of(beam.length, beam.stations)])
