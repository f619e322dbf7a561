"""The propositions that Eddy proves by a diagram."""

import math
from typing import Any, Literal, NamedTuple

from graphstat.errors import ProblemError
from graphstat.problems.base import Pair, Problem
from graphstat.problems.model import Model
from graphstat.problems.quantities import Angle, Length, Place, Pressure, Size

Proposition = Literal[
    "inclined-girder",
    "third-closing-line",
    "homologous-triangles",
    "moved-joint",
    "conjugate-stresses",
    "tangential-stresses",
    "tangential-components",
    "state-of-stress",
    "fluid-stress",
    "right-shearing-stress",
]

_LEAST = 0.02
"""A length below this part of its figure, or an angle with a smaller sine, would not show in a diagram."""


class Components(Model, frozen=True, kw_only=True):
    """The components of a state of plane stress. Tension is positive."""

    xx: Pressure = 0.0
    yy: Pressure = 0.0
    xy: Pressure = 0.0


class Given(NamedTuple):
    """The data of a diagram, with defaults filled in. What its proposition does not use is zero."""

    span: float = 0.0
    rise: float = 0.0
    angle: float = 0.0
    at: float = 0.0
    turns: Pair = (0.0, 0.0)
    point: Pair = (0.0, 0.0)
    verticals: tuple[float, float, float] = (0.0, 0.0, 0.0)
    offset: float = 0.0
    stress: Components = Components()
    plane: float = 0.0


class Proof(Problem, frozen=True, kw_only=True, tag="proof"):
    """A proof diagram. Each proposition takes a few of the other keys, and has a default for each."""

    proposition: Proposition
    span: Size | None = None
    rise: Length | None = None
    angle: Angle | None = None
    at: Length | None = None
    turns: tuple[Angle, Angle] | None = None
    point: Place | None = None
    verticals: tuple[Size, Size, Size] | None = None
    offset: Length | None = None
    stress: Components | None = None
    plane: Angle | None = None

    def _defaults(self) -> dict[str, Any]:
        span = self.span or 12.0
        x, _, y = verticals = self.verticals or (4.0, 7.0, 12.0)
        oblique = Components(xx=9.0, yy=3.0, xy=1.0)
        defaults: dict[Proposition, dict[str, Any]] = {
            "inclined-girder": {"span": span, "rise": span / 2, "angle": 12.0},
            "third-closing-line": {"span": span, "at": 0.4 * span, "turns": (-34.0, 30.0)},
            "homologous-triangles": {
                "verticals": verticals,
                "point": (0.75 * x + 0.25 * y, 0.025 * y),
                "offset": 0.05 * y,
            },
            "moved-joint": {
                "span": span,
                "rise": -span / 6,
                "point": (0.625 * span, 0.5 * span + max(self.rise or 0.0, 0.0)),
                "offset": -span / 3,
            },
            "conjugate-stresses": {"stress": oblique, "plane": -50.0},
            "tangential-stresses": {"stress": Components(xx=4.0, xy=4.0)},
            "tangential-components": {"stress": oblique, "plane": -30.0},
            "state-of-stress": {"stress": oblique, "plane": 45.0, "angle": 75.0},
            "fluid-stress": {"stress": Components(xx=-5.0, yy=-5.0), "plane": 55.0},
            "right-shearing-stress": {"stress": Components(xx=5.0, yy=-5.0), "plane": 55.0},
        }
        return defaults[self.proposition]

    def _given(self) -> Given:
        own = {key: value for key in Given._fields if (value := getattr(self, key)) is not None}
        return Given(**self._defaults() | own)

    def _validate(self) -> None:
        used = self._defaults()
        for key in Given._fields:
            if getattr(self, key) is not None and key not in used:
                raise ProblemError(
                    f"{key}: is not used by {self.proposition}; remove it, and give any of {', '.join(used)}"
                )
        for name in ("force", "length") if "stress" in used else ("force",):
            if getattr(self.scales, name) is not None:
                raise ProblemError(f"scales.{name}: this diagram has no scale of {name}s; remove it")
        _REQUIREMENTS[self.proposition](self._given())


def _between(key: str, value: float, low: float, high: float, what: str = "a number") -> None:
    if not low <= value <= high:
        raise ProblemError(
            f"{key}: at {value:.6g} the diagram would not show its proof; "
            f"give {what} from {low:.6g} to {high:.6g}"
        )


def _sized(key: str, value: float, low: float, high: float) -> None:
    _between(key, abs(value), low, high, "a number, of either sign,")


def _inclined_girder(given: Given) -> None:
    _sized("rise", given.rise, given.span / 10, given.span * 10)
    _sized("angle", given.angle, 1, 45)


def _third_closing_line(given: Given) -> None:
    _between("at", given.at, _LEAST * given.span, (1 - _LEAST) * given.span)
    for index, turn in enumerate(given.turns):
        _between(f"turns.{index}", turn, -45, 45)


def _homologous_triangles(given: Given) -> None:
    x, z, y = given.verticals
    if min(x, z - x, y - z) < _LEAST * y:
        raise ProblemError(
            "verticals: give three distances from g that increase, each by at least a fiftieth of the last"
        )
    _between("point.0", given.point[0], x + _LEAST * y / 2, y - _LEAST * y / 2)
    _between("point.1", given.point[1], -y, y)
    _sized("offset", given.offset, _LEAST * y, y)


def _moved_joint(given: Given) -> None:
    span, rise, (x, y) = given.span, given.rise, given.point
    _between("rise", rise, -span, span)
    _between("point.0", x, -span, 2 * span)
    _sized("offset", given.offset, _LEAST * span, span)
    # Both places of the joint stand clear above the base, prolonged, and above its ends.
    highest = max(0.0, rise, rise * x / span, rise * (x + given.offset) / span)
    _between("point.1", y, highest + span / 10, highest + 3 * span)


def _stressed(given: Given) -> None:
    if given.stress == Components():
        raise ProblemError("stress: there is no stress to draw; give xx, yy or xy a value that is not zero")


def _conjugate_stresses(given: Given) -> None:
    _stressed(given)
    xx, yy, xy = given.stress.xx, given.stress.yy, given.stress.xy
    twice = math.radians(2 * (given.plane % 180))
    normal = (xx + yy) / 2 + (xx - yy) / 2 * math.cos(twice) + xy * math.sin(twice)
    if abs(normal) < 5 * _LEAST * max(abs(xx), abs(yy), abs(xy)):
        raise ProblemError(
            "plane: it bears shear alone or nearly so, and such a plane is its own conjugate; give another"
        )


def _tangential_stresses(given: Given) -> None:
    if given.stress.yy or not given.stress.xy:
        raise ProblemError("stress: the level plane must bear shear alone; give xy, and leave yy at 0")
    _between("stress.xx", given.stress.xx, -8 * abs(given.stress.xy), 8 * abs(given.stress.xy))


def _prism(given: Given, angle: float) -> None:
    for trace in (0.0, angle):
        if abs(math.cos(math.radians(given.plane % 180 - trace))) < 4 * _LEAST:
            raise ProblemError(
                "plane: it lies along a given plane, so cuts off no prism; turn it by 5 degrees or more"
            )


def _state_of_stress(given: Given) -> None:
    _stressed(given)
    _between("angle", given.angle, 20, 160)
    _prism(given, given.angle)


def _fluid_stress(given: Given) -> None:
    _stressed(given)
    if given.stress.xx != given.stress.yy or given.stress.xy:
        raise ProblemError("stress: is not a fluid stress; give xx and yy alike, and no xy")
    _prism(given, 90)


def _right_shearing_stress(given: Given) -> None:
    _stressed(given)
    if given.stress.xx != -given.stress.yy or given.stress.xy:
        raise ProblemError(
            "stress: is not a right shearing stress; give xx and yy equal and opposite, and no xy"
        )
    _prism(given, 90)


_REQUIREMENTS = {
    "inclined-girder": _inclined_girder,
    "third-closing-line": _third_closing_line,
    "homologous-triangles": _homologous_triangles,
    "moved-joint": _moved_joint,
    "conjugate-stresses": _conjugate_stresses,
    "tangential-stresses": _tangential_stresses,
    "tangential-components": _stressed,
    "state-of-stress": _state_of_stress,
    "fluid-stress": _fluid_stress,
    "right-shearing-stress": _right_shearing_stress,
}
