"""A system of forces in one plane."""

import math

from graphstat.errors import ProblemError
from graphstat.problems.base import Method, Pair, Problem, require_method
from graphstat.problems.loads import At, Loads, Support, downward, rightward, sound_loads, sound_supports
from graphstat.problems.quantities import Place, Pole

CROWDED = 1e-7
"""Points that span less than this part of their distance from the origin are drawn as one."""

_STEADY = 1e-6
"""The least arm of the roller's reaction about the other support, as a part of the body's size."""


class Forces(Problem, frozen=True, kw_only=True, tag="forces"):
    """Forces and couples at points of one rigid body, which may rest on supports."""

    loads: Loads
    supports: tuple[Support, ...] = ()
    method: Method = "polygon"
    pole: Pole | None = None
    vertex: Place | None = None
    second_pole: bool | Pole = False
    second_vertex: bool | Place = False

    def _validate(self) -> None:
        for key, load in sound_loads(self.loads):
            if load.over is not None:
                raise ProblemError(f'{key}.over: give each force `at` a point, or use kind = "beam"')
            _require_point(key, load.at)
        if not any(downward(load)[0] or rightward(load)[0] or load.moment for load in self.loads):
            raise ProblemError(
                "loads: there is nothing to combine; give a force or a couple that is not zero"
            )
        for key, support in sound_supports(self.supports):
            _require_point(key, support.at)
        require_method(self.method, "polygon", pole=self.pole, second_pole=self.second_pole)
        require_method(self.method, "pencil", vertex=self.vertex, second_vertex=self.second_vertex)
        types = sorted(support.type for support in self.supports)
        if types in (["pin"], ["roller"]):
            raise ProblemError(
                f"supports: on one {types[0]} the body is a mechanism; give a pin and a roller, or fix it"
            )
        if types in (["pin", "roller"], ["roller", "roller"]):
            self._require_steady()
        elif types not in ([], ["fixed"]):
            raise ProblemError(
                f"supports: the reactions of {', '.join(types[:6])} are not found by one closing line; "
                "give a pin and a roller, two parallel rollers, or one fixed support"
            )

    def _require_steady(self) -> None:
        held, roller = sorted(self.supports, key=lambda support: support.type)
        run, rise = bearing(roller)
        (x0, y0), (x1, y1) = place(held.at), place(roller.at)
        size = max(math.dist((x0, y0), place(at)) for at in (roller.at, *(load.at for load in self.loads)))
        if abs((x1 - x0) * rise - (y1 - y0) * run) <= max(_STEADY * size, CROWDED * math.hypot(x0, y0)):
            raise ProblemError(
                "supports: the roller's reaction passes through the other support, so the body is a "
                "mechanism; move a support, or change the roller's angle"
            )
        if held.type == "roller":
            forces = [(rightward(load)[0], -downward(load)[0]) for load in self.loads]
            across = sum(right * rise - up * run for right, up in forces)
            askew = bearing(held)[0] * rise - bearing(held)[1] * run
            if abs(askew) > 1e-12 or abs(across) > 1e-12 * sum(math.hypot(*force) for force in forces):
                raise ProblemError(
                    "supports: on two rollers the body is a mechanism, unless both bear along the "
                    'resultant; make one a "pin"'
                )


def _require_point(key: str, at: At) -> None:
    if not isinstance(at, tuple):
        raise ProblemError(f"{key}.at: give a point, as [x, y]")


def place(at: At) -> Pair:
    """A place that has been found to be a point."""
    assert isinstance(at, tuple)
    return at


def bearing(support: Support) -> Pair:
    """The direction of a roller's reaction; exact on the four axes."""
    angle = math.radians(90 if support.angle is None else support.angle % 360)
    run, rise = math.cos(angle), math.sin(angle)
    return (0.0 if abs(run) < 1e-15 else run), (0.0 if abs(rise) < 1e-15 else rise)
