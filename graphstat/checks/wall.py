"""The wall by algebra: Coulomb's wedge at the roots of its derivative, and moments about the heel."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from graphstat.checks.expected import Expected, alike
from graphstat.problems.base import Pair
from graphstat.problems.wall import Wall, bank_behind, bank_in_front, base_friction, soil_beneath
from graphstat.problems.wall_profile import Bank, Profile, profile_of

_ENDLESS = 1e13
_DEGREES = 1e-4


class _Thrust(NamedTuple):
    """The force on a vertical, its height above the foot, and the slope of the wedge's plane."""

    right: float
    down: float
    height: float
    angle: float


def _coulomb(bank: Bank, *, passive: bool = False) -> _Thrust:
    """The extreme of W / (cot(θ − φ) + tan δ), which on each stretch of ground is a ratio of polynomials.

    Lengths are in heights of the vertical, and x runs away from it.
    """
    height = bank.points[0][1]
    if not bank.friction_angle:
        return _Thrust(bank.unit_weight * height**2 / 2, 0.0, height / 3, 45.0)
    friction = -bank.friction_angle if passive else bank.friction_angle
    cosine, sine = math.cos(math.radians(friction)), math.sin(math.radians(friction))
    points, load = np.array(bank.points) * (-1, 1) / height, bank.surcharge / (bank.unit_weight * height)
    area, found = 0.0, []
    for index, (corner, slope) in enumerate(zip(points, bank.slopes, strict=True)):
        x, y = np.array([corner, (math.cos(math.radians(slope)), math.sin(math.radians(slope)))]).T
        earth = np.array([area, (x[1] * y[0] - x[0] * y[1]) / 2])
        steeper = np.array([y[0] * cosine - x[0] * sine, math.sin(math.radians(slope - friction))])
        if bank.wall_friction is None and index:
            run, rise = x, y - (1, 0)
        else:
            lean = slope if bank.wall_friction is None else bank.wall_friction
            run, rise = np.array([1.0]), np.array([math.tan(math.radians(lean))])
        above = np.convolve(np.convolve(earth + load * x, steeper), run)
        below = np.convolve(x * cosine + y * sine, run) + np.convolve(steeper, rise)
        turning = np.convolve(polynomial.polyder(above), below) - np.convolve(
            above, polynomial.polyder(below)
        )
        end = math.dist(corner, points[index + 1]) if index + 1 < len(points) else _ENDLESS
        for reach in (0.0, end, *np.clip(_roots(turning), 0, end)):
            top, bottom, *parts = (
                polynomial.polyval(reach, p) for p in (above, below, x, y, earth, run, rise)
            )
            if min(top, bottom, polynomial.polyval(reach, steeper)) > 0:
                out, up, weight, level, fall = parts
                centre = (weight / 3 + load * out / 2) / (weight + load * out)
                right = top / bottom * bank.unit_weight * height**2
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
    thrust: _Thrust
    down: float
    moment: float

    @property
    def bed(self) -> Pair:
        return self.part.toe[0] - self.part.heel[0], self.part.toe[1] - self.part.heel[1]

    @property
    def fraction(self) -> float:
        """How far along the joint it crosses."""
        return self.moment / (self.down * self.bed[0] + self.thrust.right * self.bed[1])

    @property
    def at(self) -> float:
        return self.part.origin[0] + self.part.heel[0] + self.fraction * self.bed[0]


def _resultant(wall: Wall, part: Profile, bank: Bank) -> _Resultant:
    down, moment = (-wall.unit_weight * value for value in _area_and_moment(part.corners, part.heel))
    if not bank.bears_on(part):
        return _Resultant(part, _Thrust(0.0, 0.0, 0.0, 0.0), down, moment)
    thrust = _coulomb(bank.beyond(part.heel))
    area, first = _area_and_moment(bank.resting_on(part), part.heel)
    covered = bank.points[0][0] - part.heel[0]
    down += bank.unit_weight * area + bank.surcharge * covered + thrust.down
    moment += bank.unit_weight * first + bank.surcharge * covered**2 / 2 + thrust.right * thrust.height
    return _Resultant(part, thrust, down, moment)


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
    base = _resultant(problem, profile, bank)
    joints = [_resultant(problem, part, bank) for part in profile.above_joints(problem.courses)]
    right, (run, rise), length = base.thrust.right, base.bed, math.hypot(*base.bed)

    expected = alike({"backing.right": right, "backing.down": base.thrust.down}, right)
    expected["backing.wedge_angle"] = Expected(base.thrust.angle, _DEGREES)
    for path, joint in [("base", base), *((f"joints.{index}", joint) for index, joint in enumerate(joints))]:
        expected |= alike({f"{path}.right": joint.thrust.right, f"{path}.down": joint.down}, base.down)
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
        passive, down, _, angle = _coulomb(front, passive=True)
        expected |= alike({"front.right": -passive, "front.down": down}, passive)
        expected["front.wedge_angle"] = Expected(angle, _DEGREES)

    normal, drag = (base.down * run + right * rise) / length, (right * run - base.down * rise) / length
    lever, sliding = base.thrust.height - rise, None
    restoring = base.down * run - (base.moment - right * base.thrust.height)
    expected["overturning_factor"] = _ratio(restoring / (right * lever) if lever > 1e-6 * size else None)
    if (friction := base_friction(problem)) and abs(drag) > 1e-6 * math.hypot(right, base.down):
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
        if soil := soil_beneath(problem, profile):
            sine = math.sin(math.radians(soil.friction_angle))
            depth = max(pressures) / soil.unit_weight * ((1 - sine) / (1 + sine)) ** 2
            expected |= alike({"foundation_depth": depth}, size)
    return expected
