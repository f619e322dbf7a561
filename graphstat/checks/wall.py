"""The wall by algebra: Coulomb's wedge at the roots of its derivative, and moments about the heel."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from graphstat.checks.expected import Expected, alike
from graphstat.problems.base import Pair
from graphstat.problems.wall import (
    Wall,
    bank_behind,
    bank_in_front,
    bank_on_face,
)
from graphstat.shapes.wall_profile import Bank, Profile, profile_of

_ENDLESS = 1e13
_DEGREES = 1e-4


class _Thrust(NamedTuple):
    """The force on a vertical, its height above the foot, and the slope of the wedge's plane."""

    right: float
    down: float
    height: float
    angle: float


class _Soil(NamedTuple):
    """What a bank is made of. It is taken from the problem, and only the bank's surface from the methods."""

    unit_weight: float
    friction_angle: float = 0.0
    surcharge: float = 0.0
    wall_friction: float | None = None


def _soils(wall: Wall) -> tuple[_Soil, _Soil]:
    """What lies behind the wall, and what lies in front if anything does."""
    if earth := wall.earth:
        behind = _Soil(earth.unit_weight, earth.friction_angle, earth.surcharge, earth.wall_friction)
    else:
        assert wall.water
        behind = _Soil(wall.water.unit_weight)
    if front := wall.front:
        weight, friction = (
            front.unit_weight or behind.unit_weight,
            front.friction_angle or behind.friction_angle,
        )
        return behind, _Soil(weight, friction, wall_friction=0.0 if front.slope < 0 else None)
    return behind, behind


def _coulomb(bank: Bank, soil: _Soil, *, passive: bool = False) -> _Thrust:
    """The extreme of W / (cot(θ − φ) + tan δ), which on each stretch of ground is a ratio of polynomials.

    Lengths are in heights of the vertical, and x runs away from it.
    """
    height = bank.points[0][1]
    if not soil.friction_angle:
        return _Thrust(soil.unit_weight * height**2 / 2, 0.0, height / 3, 45.0)
    friction = -soil.friction_angle if passive else soil.friction_angle
    cosine, sine = math.cos(math.radians(friction)), math.sin(math.radians(friction))
    points, load = np.array(bank.points) * (-1, 1) / height, soil.surcharge / (soil.unit_weight * height)
    area, found = 0.0, []
    bends = [
        x for x, slope in zip(points[:, 0], bank.slopes, strict=True) if abs(slope - bank.slopes[0]) >= 1e-6
    ]
    floor = 0.0 if (bends and bends[0] < 2) or max(bank.slopes) > 1e-6 else min(bank.slopes[0], 0.0)
    for index, (corner, slope) in enumerate(zip(points, bank.slopes, strict=True)):
        x, y = np.array([corner, (math.cos(math.radians(slope)), math.sin(math.radians(slope)))]).T
        earth = np.array([area, (x[1] * y[0] - x[0] * y[1]) / 2])
        steeper = np.array([y[0] * cosine - x[0] * sine, math.sin(math.radians(slope - friction))])
        end = math.dist(corner, points[index + 1]) if index + 1 < len(points) else _ENDLESS
        chord = math.degrees(math.atan2(y @ (1, min(end / 2, 1)) - 1, x @ (1, min(end / 2, 1))))
        if soil.wall_friction is None and index and chord > floor:
            run, rise = x, y - (1, 0)
        else:
            lean = (
                soil.wall_friction
                if soil.wall_friction is not None
                else floor
                if index
                else max(slope, floor)
            )
            run, rise = np.array([1.0]), np.array([math.tan(math.radians(lean))])
        above = np.convolve(np.convolve(earth + load * x, steeper), run)
        below = np.convolve(x * cosine + y * sine, run) + np.convolve(steeper, rise)
        turning = np.convolve(polynomial.polyder(above), below) - np.convolve(
            above, polynomial.polyder(below)
        )
        for reach in (0.0, end, *np.clip(_roots(turning), 0, end)):
            top, bottom, *parts = (
                polynomial.polyval(reach, p) for p in (above, below, x, y, earth, run, rise)
            )
            if min(top, bottom, polynomial.polyval(reach, steeper)) > 0:
                out, up, weight, level, fall = parts
                centre = (weight / 3 + load * out / 2) / (weight + load * out)
                right = top / bottom * soil.unit_weight * height**2
                found.append(
                    _Thrust(right, right * fall / level, centre * height, math.degrees(math.atan2(up, out)))
                )
        area += earth[1] * end
    return min(found) if passive else max(found)


def _roots(coefficients: np.typing.NDArray[np.float64]) -> list[float]:
    """Real roots, polished by Newton's rule, since a leading term that all but cancels spoils them."""
    trimmed = polynomial.polytrim(coefficients)
    slope, roots = polynomial.polyder(trimmed), np.real(polynomial.polyroots(trimmed))
    for _ in range(3):
        rates = polynomial.polyval(roots, slope)
        roots = roots - np.divide(polynomial.polyval(roots, trimmed), rates, out=0 * roots, where=rates != 0)
    return [float(root) for root in roots]


def _area_and_moment(corners: Sequence[Pair], about: Pair) -> Pair:
    """By Green's theorem; counter-clockwise is positive."""
    x, y = (np.array([*corners, corners[0]]) - about).T
    rise, start, end = np.diff(y), x[:-1], x[1:]
    return float(rise @ (start + end) / 2), float(rise @ (start**2 + start * end + end**2) / 6)


class _Resultant(NamedTuple):
    """What bears on a joint, and its clockwise moment about the joint's heel."""

    part: Profile
    right: float
    down: float
    moment: float

    @property
    def bed(self) -> Pair:
        return self.part.toe[0] - self.part.heel[0], self.part.toe[1] - self.part.heel[1]

    @property
    def fraction(self) -> float:
        """How far along the joint it crosses."""
        return self.moment / (self.down * self.bed[0] + self.right * self.bed[1])

    @property
    def at(self) -> float:
        return self.part.origin[0] + self.part.heel[0] + self.fraction * self.bed[0]


class _Side(NamedTuple):
    """A bank's thrust; and with what rests on the wall, its load and its moment about the near edge."""

    thrust: _Thrust
    down: float
    moment: float


def _side(part: Profile, bank: Bank | None, soil: _Soil) -> _Side:
    if bank is None or not bank.bears_on(part):
        return _Side(_Thrust(0.0, 0.0, 0.0, 0.0), 0.0, 0.0)
    thrust = _coulomb(bank.beyond(part.heel), soil)
    area, first = _area_and_moment(bank.resting_on(part), part.heel)
    covered = bank.points[0][0] - part.heel[0]
    down = soil.unit_weight * area + soil.surcharge * covered + thrust.down
    moment = soil.unit_weight * first + soil.surcharge * covered**2 / 2 + thrust.right * thrust.height
    return _Side(thrust, down, moment)


def _resultant(wall: Wall, part: Profile, behind: _Side, ahead: _Side) -> _Resultant:
    down, moment = (-wall.unit_weight * value for value in _area_and_moment(part.corners, part.heel))
    run, rise = np.subtract(part.toe, part.heel).tolist()
    moment += behind.moment - ahead.moment + ahead.down * run - ahead.thrust.right * rise
    return _Resultant(part, behind.thrust.right - ahead.thrust.right, down + behind.down + ahead.down, moment)


def _with_uplift(wall: Wall, base: _Resultant, surface: float) -> _Resultant:
    """Less the water's pressure, which acts square to the base."""
    if not wall.water:
        return base
    (run, rise), part = base.bed, wall.water.uplift or 0.0
    toe = wall.water.tailwater or 0.0
    heel = part * surface + (1 - part) * max(toe + rise, 0.0) * (toe > 0)
    mean, turning = wall.water.unit_weight * (heel + toe) / 2, wall.water.unit_weight * (heel + 2 * toe) / 6
    moment = base.moment - turning * (run**2 + rise**2)
    return _Resultant(base.part, base.right - mean * rise, base.down - mean * run, moment)


def _pressures(normal: float, length: float, fraction: float) -> Pair | None:
    if not 1e-6 < fraction < 1 - 1e-6:
        return None
    if fraction < 1 / 3:
        return 2 * normal / (3 * fraction * length), 0.0
    if fraction > 2 / 3:
        return 0.0, 2 * normal / (3 * (1 - fraction) * length)
    return normal / length * (4 - 6 * fraction), normal / length * (6 * fraction - 2)


def _ratio(value: float | None, least: float = 1e-3) -> Expected:
    return Expected(None) if value is None else Expected(float(value), 1e-7 * max(abs(value), least))


def compute(problem: Wall) -> dict[str, Expected]:
    """The thrusts, the resultant on each joint, and the safety of the base."""
    profile = profile_of(problem.outline)
    bank, size = bank_behind(problem, profile), float(np.ptp(profile.corners, axis=0).max())
    (backing, facing), face = _soils(problem), bank_on_face(problem, profile)
    behind, ahead = _side(profile, bank, backing), _side(profile.mirrored(profile.toe), face, facing)
    if face and problem.front:
        higher = face.points[0][1] + profile.toe[1] - bank.points[0][1] > 1e-6 * profile.top
        if not (higher or ahead.thrust.right > behind.thrust.right * (1 + 1e-6)):
            face, ahead = None, _side(profile, None, facing)
    dry = _resultant(problem, profile, behind, ahead)
    base = _with_uplift(problem, dry, bank.points[0][1])
    joints = [
        _resultant(problem, part, _side(part, bank, backing), _side(part.mirrored(profile.toe), face, facing))
        for part in profile.above_joints(problem.courses)
    ]
    right, (run, rise), length = base.right, base.bed, math.hypot(*base.bed)

    thrust, counter = behind.thrust, ahead.thrust
    expected = alike({"backing.right": thrust.right, "backing.down": thrust.down}, thrust.right)
    expected["backing.wedge_angle"] = Expected(thrust.angle, _DEGREES)
    if counter.right:
        expected |= alike({"counter_thrust.right": -counter.right, "counter_thrust.down": counter.down}, 0.0)
    if base.down != dry.down:
        expected |= alike({"uplift": dry.down - base.down}, dry.down)
    for path, joint in [("base", base), *((f"joints.{index}", joint) for index, joint in enumerate(joints))]:
        expected |= alike({f"{path}.right": joint.right, f"{path}.down": joint.down}, base.down)
        within = 1e-7 * (size + abs(joint.fraction * joint.bed[0]))
        expected[f"{path}.at"] = Expected(float(joint.at), float(within))
        offset = (joint.fraction - 0.5) * math.hypot(*joint.bed)
        expected[f"{path}.eccentricity"] = Expected(float(offset), float(within))
        if joint is not base:
            ends = _pressures(joint.down, joint.bed[0], joint.fraction)
            expected[f"{path}.peak_stress"] = _ratio(max(ends), least=0.0) if ends else Expected(None)
            expected[f"{path}.y"] = Expected(profile.origin[1] + joint.part.heel[1], 1e-7 * size)

    passive = 0.0
    if front := bank_in_front(problem):
        passive, down, _, angle = _coulomb(front, facing._replace(wall_friction=None), passive=True)
        expected |= alike({"front.right": -passive, "front.down": down}, passive)
        expected["front.wedge_angle"] = Expected(angle, _DEGREES)

    normal, drag = (base.down * run + right * rise) / length, (right * run - base.down * rise) / length
    if thrust.right * (thrust.height - rise / 2) < counter.right * (counter.height + rise / 2):
        force, lever, spare = counter.right, counter.height + rise, base.moment
    else:
        force, lever, spare = thrust.right, thrust.height - rise, base.down * run + right * rise - base.moment
    expected["overturning_factor"] = _ratio(1 + spare / (force * lever) if lever > 1e-6 * size else None)
    sliding, passive = None, passive and passive - counter.right
    if (friction := problem.friction_angle or facing.friction_angle) and abs(drag) > 1e-6 * math.hypot(
        right, base.down
    ):
        sliding = (normal * math.tan(math.radians(friction)) + passive * run / length * (drag > 0)) / abs(
            drag
        )
    expected["sliding_factor"] = _ratio(sliding)
    holds = all(0 <= joint.fraction <= 1 for joint in (*joints, base))
    expected["stands"] = Expected(bool(holds and (sliding is None or sliding >= 1)))

    paths = ("base.heel_pressure", "base.toe_pressure")
    expected |= dict.fromkeys((*paths, "foundation_depth"), Expected(None))
    if pressures := _pressures(normal, length, base.fraction):
        expected |= alike(dict(zip(paths, pressures, strict=True)), normal / length)
        if facing.friction_angle:
            sine = math.sin(math.radians(facing.friction_angle))
            depth = max(pressures) / facing.unit_weight * ((1 - sine) / (1 + sine)) ** 2
            expected |= alike({"foundation_depth": depth}, size)
    return expected
