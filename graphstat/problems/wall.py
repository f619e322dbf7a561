"""The retaining wall and the dam."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Annotated

from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Pair, Problem
from graphstat.problems.model import Model
from graphstat.problems.outline import validate_outline
from graphstat.problems.quantities import NOT_NEGATIVE, Angle, Place, Pressure, Size, UnitWeight
from graphstat.shapes.wall_profile import Bank, Profile, profile_of

Friction = Annotated[Angle, Meta(ge=1, le=60)]

_WIDEST = 1e4
"""The greatest ratio between two weights, or two lengths, of one wall."""
_SHORT_OF_REPOSE = 0.01


class Earth(Model, frozen=True, kw_only=True):
    """Dry earth on the left. Its surface leaves the back `depth` above the heel, or at the top.

    It runs through the points of `ground`, and beyond them rises at `slope`.
    """

    unit_weight: UnitWeight
    friction_angle: Friction
    slope: Angle = 0.0
    ground: Annotated[tuple[Place, ...], Meta(max_length=100)] = ()
    depth: Size | None = None
    wall_friction: Annotated[Angle, NOT_NEGATIVE] | None = None
    surcharge: Annotated[Pressure, NOT_NEGATIVE] = 0.0


class Water(Model, frozen=True, kw_only=True):
    """Still water on the left, `depth` above the heel or up to the top; and `tailwater` above the toe.

    `uplift` is the part of the difference in head that acts under the heel, and falls evenly to the toe.
    """

    unit_weight: UnitWeight
    depth: Size | None = None
    uplift: Annotated[float, Meta(ge=0, le=1)] | None = None
    tailwater: Size | None = None


class Front(Model, frozen=True, kw_only=True):
    """Earth on the right, `depth` above the toe and rising from it at `slope`; by default that behind."""

    depth: Size
    slope: Angle = 0.0
    unit_weight: UnitWeight | None = None
    friction_angle: Friction | None = None


class Wall(Problem, frozen=True, kw_only=True, tag="wall"):
    """A unit length of wall that holds back `earth` or `water`. `friction_angle` is that of its base."""

    outline: Annotated[tuple[Place, ...], Meta(max_length=2_000)]
    unit_weight: UnitWeight
    earth: Earth | None = None
    water: Water | None = None
    front: Front | None = None
    friction_angle: Annotated[Angle, Meta(ge=1, le=89)] | None = None
    courses: Annotated[int, Meta(ge=1, le=100)] = 8
    divisions: Annotated[int, Meta(ge=2, le=100)] = 6

    def _validate(self) -> None:
        if not (self.earth or self.water):
            raise ProblemError("earth: is missing; give `earth` or `water`, which lies on the wall's left")
        if self.earth and self.water:
            raise ProblemError("water: a wall holds back `earth` or `water`, not both; remove one")
        validate_outline("outline", self.outline)
        profile = profile_of(self.outline)
        for key in ("earth", "water", "front"):
            if soil := getattr(self, key):
                _validate_sizes(self, profile, key, soil)
        if self.earth:
            _validate_earth(self, self.earth, profile)
        if self.front:
            _validate_front(self, self.front)
        if self.water and self.water.tailwater:
            _validate_tailwater(self, self.water.tailwater, profile)

    def _doubts(self, numbered: Mapping[str, float]) -> Iterator[str]:
        profile = profile_of(self.outline)
        heel, low = profile.origin[0], [x for x, y in profile.corners if y < profile.top / 2]
        if not profile.keyed and profile.toe[0] < (max(low) - min(low)) / 2:
            yield (
                f"The wall is taken to stand on its lowest side alone, from x = {shown(heel)} to "
                f"{shown(heel + profile.toe[0])}. If that is a key or a cut-off, leave it out of the outline."
            )
        if profile.keyed:
            yield (
                f"The base is taken to run from x = {shown(heel)} to {shown(heel + profile.toe[0])}. What "
                "projects below it is taken for a shear key, whose weight and resistance are left out."
            )


def bank_behind(wall: Wall, profile: Profile) -> Bank:
    """The earth or water on the left, measured from the heel."""
    held = wall.earth or wall.water
    assert held
    top = profile.back_up_to(min(held.depth or profile.top, profile.top))[-1]
    if not isinstance(held, Earth):
        return Bank(held.unit_weight, 0.0, (top,))
    ground = [(x - profile.origin[0], y - profile.origin[1]) for x, y in held.ground]
    if ground and math.dist(ground[0], top) <= SAME_PLACE * profile.top:
        del ground[0]
    points = (top, *ground)
    return Bank(held.unit_weight, held.friction_angle, points, held.slope, held.surcharge, held.wall_friction)


def bank_in_front(wall: Wall) -> Bank | None:
    """The earth on the right, as a mirror would show it, measured from the toe."""
    if not (front := wall.front):
        return None
    weight = front.unit_weight or (wall.earth and wall.earth.unit_weight)
    friction = front.friction_angle or (wall.earth and wall.earth.friction_angle)
    if not weight or not friction:
        key = "friction_angle" if weight else "unit_weight"
        raise ProblemError(f"front.{key}: is missing, and there is no `earth` to take it from; give it")
    return Bank(weight, friction, ((0.0, front.depth),), front.slope)


def bank_on_face(wall: Wall, profile: Profile) -> Bank | None:
    """The tailwater or the earth on the right, from where it meets the face of the mirrored profile."""
    bank, face = bank_in_front(wall), profile.mirrored(profile.toe)
    if wall.water and wall.water.tailwater:
        bank = Bank(wall.water.unit_weight, 0.0, ((0.0, wall.water.tailwater),))
    if bank is None:
        return None
    # Ground that falls away from the face pushes level; Rankine's upward lean would overstate its thrust.
    bank = replace(bank, wall_friction=0.0) if bank.slope < 0 else bank
    for (x, y), (next_x, next_y) in pairwise(face.back_up_to(face.top)):
        under, over = bank.height_at(x) - y, next_y - bank.height_at(next_x)
        if under > 0 and over >= 0:
            part = under / (under + over)
            return replace(bank, points=((x + part * (next_x - x), y + part * (next_y - y)),))
    return replace(bank, points=(face.back_up_to(face.top)[-1],))


def soil_beneath(wall: Wall, profile: Profile) -> Bank | None:
    """The earth on which the wall is taken to stand: that in front, or else that behind."""
    return bank_in_front(wall) or (bank_behind(wall, profile) if wall.earth else None)


def base_friction(wall: Wall) -> float | None:
    """The angle of friction under the base: as given, or else that of the earth beneath."""
    soil = bank_in_front(wall) or wall.earth
    return wall.friction_angle or (soil.friction_angle if soil else None)


def _validate_sizes(wall: Wall, profile: Profile, key: str, soil: Earth | Water | Front) -> None:
    if soil.unit_weight and not 1 / _WIDEST <= soil.unit_weight / wall.unit_weight <= _WIDEST:
        raise ProblemError(
            f"{key}.unit_weight: is over {_WIDEST:g} times as great or as small as the wall's; "
            "give both in the same units"
        )
    height = profile.top - (profile.toe[1] if key == "front" else 0.0)
    if soil.depth and not height / _WIDEST <= soil.depth <= height * (1 + SAME_PLACE):
        fault = "is above the top of the wall" if soil.depth > height else "is next to nothing"
        raise ProblemError(
            f"{key}.depth: {shown(soil.depth)} {fault}; "
            f"give from {shown(height / _WIDEST)} to {shown(height)}"
        )


def _require_repose(key: str, slope: float, friction: float) -> None:
    if abs(slope) > friction:
        raise ProblemError(
            f"{key}: ground at a slope of {shown(slope)}° is steeper than its friction angle, and would "
            f"slide; give at most {shown(friction)}° either way"
        )


def _require_wedge(key: str, slope: float, friction: float) -> None:
    if slope > friction - _SHORT_OF_REPOSE:
        raise ProblemError(
            f"{key}: at its friction angle, this slope leaves no wedge against the wall; "
            f"give one at least {_SHORT_OF_REPOSE}° flatter"
        )


def _validate_tailwater(wall: Wall, depth: float, profile: Profile) -> None:
    if wall.front:
        raise ProblemError("water.tailwater: earth under water is not modelled; give `tailwater` or `front`")
    head = bank_behind(wall, profile).points[0][1] - profile.toe[1]
    if not profile.top / _WIDEST <= depth < head * (1 - 1 / _WIDEST):
        raise ProblemError(
            f"water.tailwater: must stand lower than the water on the left; give from "
            f"{shown(profile.top / _WIDEST)} to less than {shown(head)}, or mirror the dam"
        )


def _validate_front(wall: Wall, front: Front) -> None:
    bank = bank_in_front(wall)
    assert bank
    _require_repose("front.slope", front.slope, bank.friction_angle)
    _require_wedge("front.slope", front.slope, bank.friction_angle)


def _validate_earth(wall: Wall, earth: Earth, profile: Profile) -> None:
    friction, bank = earth.friction_angle, bank_behind(wall, profile)
    _require_repose("earth.slope", earth.slope, friction)
    if earth.wall_friction is not None and earth.wall_friction > friction:
        raise ProblemError(
            f"earth.wall_friction: exceeds the earth's own friction angle; give at most {shown(friction)}"
        )
    if earth.surcharge > _WIDEST * earth.unit_weight * profile.top:
        raise ProblemError(f"earth.surcharge: weighs more than earth {_WIDEST:g} walls high; give less")
    keys = [f"earth.ground.{index}" for index in range(len(earth.ground))]
    keys = [*keys[len(keys) + 1 - len(bank.points) :], "earth.slope"]
    for key, (near, far) in zip(keys, pairwise(bank.points), strict=False):
        if not 1e-6 * profile.top <= near[0] - far[0] <= _WIDEST * profile.top:
            raise ProblemError(
                f"{key}: must lie to the left of x = {shown(near[0] + profile.origin[0])}, within "
                f"{_WIDEST:g} times the wall's height; list the points going away from the wall"
            )
        # Rounding must not make ground that lies at its repose a shade too steep.
        _require_repose(key, round(_slope(near, far), 9), friction)
    if earth.wall_friction is None:
        for key, slope in zip(keys, bank.slopes, strict=True):
            _require_wedge(key, -slope, friction)
    _require_clear_ground(keys[0], bank, profile)


def _slope(near: Pair, far: Pair) -> float:
    return math.degrees(math.atan2(far[1] - near[1], near[0] - far[0]))


def _require_clear_ground(key: str, bank: Bank, profile: Profile) -> None:
    import shapely

    beyond = min(x for x, _ in (*profile.corners, *bank.points)) - profile.top
    surface = shapely.LineString([*bank.points, (beyond, bank.height_at(beyond))])
    core = shapely.Polygon(profile.corners).buffer(-1e-7 * profile.top, join_style="mitre")
    if surface.intersects(core) or bank.height_at(0.0) < profile.top / _WIDEST / 2:
        raise ProblemError(
            f"{key}: the surface of the ground, prolonged if need be, runs through the wall or below its "
            "heel; give a flatter one"
        )
