"""States of stress at a point, in the plane or in the solid."""

import math
from typing import Annotated, Literal

from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import Problem
from graphstat.problems.model import Model
from graphstat.problems.quantities import Angle, Pressure

Vector = tuple[float, float, float]

COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "zx")
LEAST_SINE = 1e-4
"""Lines at an angle with a smaller sine than this are too nearly parallel to fix a state."""

_FORMS = {
    "principal": ("angle",),
    "simple": ("angle", "along"),
    "on": (),
    "greatest_obliquity": ("intensity", "angle"),
}
"""The key that names each form of a state, and the other keys that it takes."""
_PAIRS = [{"intensity", "obliquity"}, {"normal", "shear"}, {"normal", "obliquity"}, {"shear", "obliquity"}]


class PlaneStress(Model, frozen=True, kw_only=True):
    """What is known of the stress on one plane, whose normal is at the angle `at`.

    `normal` is `intensity` times the cosine of `obliquity`, and `shear` is that times its sine.
    """

    at: Angle | None = None
    intensity: Pressure | None = None
    obliquity: Angle | None = None
    normal: Pressure | None = None
    shear: Pressure | None = None


class State(Model, frozen=True, kw_only=True):
    """A state of stress, tension positive, in one of five forms.

    It is given by its components; by its `principal` stresses, the first at `angle`; as a `simple` stress at
    an `angle` or `along` a vector; by the stresses `on` two planes; or by its `greatest_obliquity` and the
    `intensity` there.
    """

    xx: Pressure | None = None
    yy: Pressure | None = None
    zz: Pressure | None = None
    xy: Pressure | None = None
    yz: Pressure | None = None
    zx: Pressure | None = None
    principal: Annotated[tuple[Pressure, ...], Meta(max_length=3)] | None = None
    simple: Pressure | None = None
    on: tuple[PlaneStress, PlaneStress] | None = None
    greatest_obliquity: Angle | None = None
    intensity: Pressure | None = None
    angle: Angle | None = None
    along: Vector | None = None


class Sought(Model, frozen=True, kw_only=True):
    """A pair of planes to be found, by one thing that is known of the stress upon them."""

    intensity: Pressure | None = None
    obliquity: Angle | None = None
    normal: Pressure | None = None
    shear: Pressure | None = None
    greatest: Literal["shear", "obliquity"] | None = None


class Stress(Problem, frozen=True, kw_only=True, tag="stress"):
    """`states` that add, the `planes` whose stress is wanted, and planes to `find` by their stress."""

    states: Annotated[tuple[State, ...], Meta(max_length=1000)]
    planes: Annotated[tuple[Angle | Vector, ...], Meta(max_length=1000)] = ()
    find: Annotated[tuple[Sought, ...], Meta(max_length=100)] = ()
    mohr: bool = True

    def _validate(self) -> None:
        if not self.states:
            raise ProblemError("states: is empty; give a state such as { xx = 40, yy = -10, xy = 25 }")
        for key in given(self.scales):
            raise ProblemError(f"scales.{key}: only stresses are drawn here; remove it")
        for index, state in enumerate(self.states):
            _require_one_form(f"states.{index}", state)
        for index, sought in enumerate(self.find):
            if len(given(sought)) != 1:
                raise ProblemError(f"find.{index}: give just one of {', '.join(Sought.__struct_fields__)}")
            _require_obliquity(f"find.{index}", sought.obliquity)
        if is_solid(self):
            self._require_solid()

    def _require_solid(self) -> None:
        for index, plane in enumerate(self.planes):
            if not isinstance(plane, tuple) or not any(plane):
                raise ProblemError(
                    f"planes.{index}: in solid stress give the normal as a vector [x, y, z] that is not zero"
                )
        if self.find:
            raise ProblemError("find: is for plane stress; remove it, or give the `planes` that you want")
        for index, state in enumerate(self.states):
            for key in given(state).keys() & {"on", "greatest_obliquity"}:
                raise ProblemError(
                    f"states.{index}.{key}: is for plane stress; give components or `principal` stresses"
                )


def given(table: Model) -> dict[str, object]:
    """The keys of a table that have a value."""
    return {key: value for key in table.__struct_fields__ if (value := getattr(table, key)) is not None}


def is_solid(problem: Stress) -> bool:
    """Whether anything in the problem has a third dimension."""
    return any(isinstance(plane, tuple) for plane in problem.planes) or any(
        given(state).keys() & {"zz", "yz", "zx", "along"} or len(state.principal or ()) == 3
        for state in problem.states
    )


def size_of(*states: State) -> float:
    """The greatest stress that is given; 1 if all are zero."""
    sizes = [0.0]
    for state in states:
        sizes += [getattr(state, key) or 0.0 for key in (*COMPONENTS, "simple", "intensity")]
        sizes += state.principal or ()
        sizes += [size or 0.0 for on in state.on or () for size in (on.intensity, on.normal, on.shear)]
    return max(map(abs, sizes)) or 1.0


def known_of(plane: PlaneStress) -> set[str]:
    """The keys that tell of a plane's stress."""
    return given(plane).keys() - {"at"}


def _require_one_form(key: str, state: State) -> None:
    keys = given(state)
    if not keys:
        raise ProblemError(f"{key}: is empty; give components such as `xx`, or `principal` and `angle`")
    form = next((name for name in _FORMS if name in keys), None)
    for name in keys:
        if form is None and name not in COMPONENTS:
            owners = " or ".join(f"`{owner}`" for owner, others in _FORMS.items() if name in others)
            raise ProblemError(f"{key}.{name}: goes with {owners}; give that, or remove this")
        if form is not None and name not in (form, *_FORMS[form]):
            raise ProblemError(
                f"{key}.{name}: is not used with `{form}`; remove it, or make it a state of its own"
            )
    if state.principal is not None and len(state.principal) < 2:
        raise ProblemError(f"{key}.principal: give two stresses, or three for solid stress")
    if state.along is not None and (state.angle is not None or not any(state.along)):
        raise ProblemError(f"{key}.along: give a vector that is not zero, and no `angle` with it")
    if state.greatest_obliquity is not None:
        if not 0 <= state.greatest_obliquity <= 89.99:
            raise ProblemError(
                f"{key}.greatest_obliquity: give from 0 to 89.99 degrees, not "
                f"{shown(state.greatest_obliquity)}"
            )
        if state.intensity is None:
            raise ProblemError(
                f"{key}.intensity: is missing; give the stress at that obliquity, or 1 for ratios"
            )
    if state.on is not None:
        _require_two_planes(f"{key}.on", *state.on)


def _require_obliquity(key: str, obliquity: float | None) -> None:
    if abs(obliquity or 0) > 90:
        raise ProblemError(
            f"{key}.obliquity: give from −90 to 90 degrees, not {shown(obliquity)}; "
            "a compression has a negative intensity"
        )


def _require_two_planes(key: str, first: PlaneStress, second: PlaneStress) -> None:
    for index, plane in enumerate((first, second)):
        known = known_of(plane)
        _require_obliquity(f"{key}.{index}", plane.obliquity)
        if known not in _PAIRS and not (index and plane.at is not None and len(known) == 1):
            raise ProblemError(
                f"{key}.{index}: give `normal` and `shear`, or `obliquity` with one of them or with "
                "`intensity`" + "; or give the plane's angle `at`, and any one of the four" * index
            )
        slope = math.radians(plane.obliquity or 0)
        for name, part in (("normal", math.cos(slope)), ("shear", math.sin(slope))):
            if known == {name, "obliquity"} and abs(part) < LEAST_SINE:
                raise ProblemError(
                    f"{key}.{index}.obliquity: at {shown(plane.obliquity)} degrees the `{name}` does not fix "
                    "the stress; give its `intensity`"
                )
    if second.at is not None and abs(math.sin(math.radians(apart(first, second)))) < LEAST_SINE:
        raise ProblemError(f"{key}.1.at: is the same plane as the first; give two that differ")


def apart(first: PlaneStress, second: PlaneStress) -> float:
    """The angle from the first plane, which faces x unless it says otherwise, to the second."""
    return ((second.at or 0.0) % 180 - (first.at or 0.0) % 180) % 180
