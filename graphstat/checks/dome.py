"""The dome by the closed forms of membrane theory, and its cracked lune by a linear program."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphstat.checks.actions import central_part
from graphstat.checks.expected import Expected, alike
from graphstat.problems.dome import COURSES, Dome, stations_on

_Array = NDArray[np.float64]
_DEGREES = 1e-6


def _weight(dome: Dome) -> float:
    """That of a unit of the middle surface."""
    return dome.unit_weight * dome.thickness if dome.unit_weight and dome.thickness else dome.weight or 0.0


class _Sphere:
    """A joint is named by its angle φ from the crown."""

    def __init__(self, dome: Dome) -> None:
        self.dome, self.half, self.rise = dome, dome.span / 2, min(dome.rise, dome.span / 2)
        self.inner = self.half**2 / (2 * self.rise) + self.rise / 2
        self.middle, self.w = self.inner + (dome.thickness or 0.0) / 2, _weight(dome)
        self.top, self.foot = self.joint(dome.eye / 2), self.joint(self.half)
        # The weight above a joint is wR²(1 − cos φ + excess).
        self.excess = dome.lantern / (2 * math.pi * self.w * self.middle**2) - _versine(self.top)

    def joint(self, x: float) -> float:
        return math.atan2(x, math.sqrt((self.inner - self.rise) ** 2 + (self.half - x) * (self.half + x)))

    def course(self, joint: float) -> tuple[float, float]:
        return self.inner * math.sin(joint), math.degrees(joint)

    def weight(self, joint: float) -> float:
        return self.w * self.middle**2 * (_versine(joint) + self.excess)

    def thrust(self, joint: float) -> float:
        return self.weight(joint) / math.tan(joint) if joint else math.inf if self.excess else 0.0

    def forces(self, joint: float) -> tuple[float, float]:
        if not joint and self.excess:
            return -math.inf, math.inf
        share = 1 / (1 + math.cos(joint)) + (self.excess / math.sin(joint) ** 2 if joint else 0.0)
        return -self.w * self.middle * share, self.w * self.middle * (share - math.cos(joint))

    def reversals(self) -> list[float]:
        """The hoop force has the sign of a cubic in the versine, which is least at cos² φ = 2/3."""

        def cubic(joint: float) -> float:
            return self.excess - _versine(joint) * (1 - _versine(joint) * (3 - _versine(joint)))

        least, found = min(max(math.acos(math.sqrt(2 / 3)), self.top), self.foot), []
        for end in (self.top, self.foot) if cubic(least) < 0 else ():
            if cubic(end) > 1e-9 * math.sin(end) ** 2:
                within, beyond = least, end
                for _ in range(60):
                    middle = (within + beyond) / 2
                    within, beyond = (middle, beyond) if cubic(middle) < 0 else (within, middle)
                found.append(within)
        return found

    def limit(self, joints: _Array, out: float) -> tuple[_Array, _Array]:
        radius = self.inner + out
        return radius * np.sin(joints), out - 2 * radius * np.sin(joints / 2) ** 2

    def solids(self, joints: _Array, thickness: float) -> tuple[_Array, _Array]:
        """The volume of a lune of one radian above each joint, and its moment about the axis."""
        r, outer = self.inner, self.inner + thickness
        volumes = thickness * (outer**2 + outer * r + r**2) / 3 * 2 * np.sin(joints / 2) ** 2
        moments = thickness * (outer + r) * (outer**2 + r**2) / 16 * (2 * joints - np.sin(2 * joints))
        return volumes - volumes[0], moments - moments[0]


class _Cone:
    """A joint is named by the distance of its inner edge from the axis."""

    def __init__(self, dome: Dome) -> None:
        self.dome, self.w, self.top, self.foot = dome, _weight(dome), dome.eye / 2, dome.span / 2
        slant = math.hypot(self.foot, dome.rise)
        self.sine, self.cosine = dome.rise / slant, self.foot / slant
        self.shift = (dome.thickness or 0.0) / 2 * self.sine

    def joint(self, x: float) -> float:
        return x

    def course(self, joint: float) -> tuple[float, float]:
        return joint, math.degrees(math.atan2(self.sine, self.cosine))

    def weight(self, joint: float) -> float:
        edge = self.top and self.top + self.shift
        return self.dome.lantern / (2 * math.pi) + self.w * ((joint + self.shift) ** 2 - edge**2) / (
            2 * self.cosine
        )

    def thrust(self, joint: float) -> float:
        return self.weight(joint) * self.cosine / self.sine

    def forces(self, joint: float) -> tuple[float, float]:
        if not (radius := joint + self.shift):
            return (-math.inf, math.inf) if self.dome.lantern else (0.0, 0.0)
        return -self.weight(joint) / (radius * self.sine), -self.w * radius * self.cosine / self.sine

    def reversals(self) -> list[float]:
        return []

    def limit(self, joints: _Array, out: float) -> tuple[_Array, _Array]:
        x = np.where(joints > 0, joints + out * self.sine, 0.0)
        return x, (out - x * self.sine) / self.cosine

    def solids(self, joints: _Array, thickness: float) -> tuple[_Array, _Array]:
        """As for the sphere: ∮ x²/2 dy and ∮ x³/3 dy round the section above each joint."""
        inside, outside = np.array(self.limit(joints, 0.0)), np.array(self.limit(joints, thickness))
        sides = list(pairwise([inside[:, :1], inside, outside, outside[:, :1], inside[:, :1]]))
        volumes = sum((y1 - y0) * (x0**2 + x0 * x1 + x1**2) / 6 for (x0, y0), (x1, y1) in sides)
        moments = sum((y1 - y0) * (x0 + x1) * (x0**2 + x1**2) / 12 for (x0, y0), (x1, y1) in sides)
        return np.asarray(volumes), np.asarray(moments)


def _versine(angle: float) -> float:
    return 2 * math.sin(angle / 2) ** 2


class _Cracked(NamedTuple):
    """The weight of a lune, its least thrust if it stands, and the two joints that then hinge."""

    weight: float
    tie: float | None
    hinges: tuple[float, float] | None


def _cracked(dome: Dome, shape: _Sphere | _Cone) -> _Cracked:
    """The least sum of hoop pressures, one at each joint's outer limit, that keeps every joint shut."""
    from scipy.optimize import linprog

    assert dome.thickness
    assert dome.unit_weight
    joints = np.linspace(shape.top, shape.foot, (dome.courses or COURSES) + 1)
    volumes, moments = shape.solids(joints, dome.thickness)
    lantern = dome.lantern / (2 * math.pi)
    weights = lantern + dome.unit_weight * volumes
    moments = lantern * shape.limit(joints, dome.thickness / 2)[0][0] + dome.unit_weight * moments
    limits = ((dome.thickness or 0.0) * (1 + side * central_part(dome.limit)) / 2 for side in (-1, 1))
    (inner_x, inner_y), (outer_x, outer_y) = (shape.limit(joints, out) for out in limits)
    about_inner, about_outer = weights * inner_x - moments, weights * outer_x - moments
    inner_arms, outer_arms = (np.tril(outer_y - y[:, None]) for y in (inner_y, outer_y))

    unit = about_outer[-1] / (outer_y[0] - inner_y[-1])
    sizes = np.tile(weights[1:] * dome.thickness, 2)
    program = linprog(
        np.ones(len(joints)),
        A_ub=np.vstack([outer_arms[1:], -inner_arms[1:]]) * unit / sizes[:, None],
        b_ub=np.concatenate([about_outer[1:], -about_inner[1:]]) / sizes,
        options={"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10},
    )
    if program.fun is None or program.status:
        return _Cracked(weights[-1], None if program.status == 2 else math.nan, None)

    # By virtual work, the hinges are the pair of joints whose mechanism needs the most thrust.
    needs = about_inner[:, None] - np.append(0.0, about_outer[1:])
    needs = np.divide(
        needs, inner_arms, out=np.zeros_like(needs), where=np.tri(len(joints), k=-1, dtype=bool)
    )
    lower, upper = np.unravel_index(needs.argmax(), needs.shape)
    hinges = (float(joints[upper]), float(joints[lower])) if needs.max() > 0 else None
    return _Cracked(weights[-1], float(program.fun * unit), hinges)


def _course(path: str, shape: _Sphere | _Cone, joint: float) -> dict[str, Expected]:
    at, angle = shape.course(joint)
    return {f"{path}.at": Expected(at, 1e-7 * shape.dome.span), f"{path}.angle": Expected(angle, _DEGREES)}


def _bounded(values: dict[str, float], natural: float) -> dict[str, Expected]:
    """Each value to a tolerance of its own, since those near a lantern dwarf the rest."""
    return {
        path: Expected(None) if math.isinf(value) else alike({path: value}, 100 * natural)[path]
        for path, value in values.items()
    }


def compute(problem: Dome) -> dict[str, Expected]:
    """The forces of the whole shell; and for masonry, whether it stands when cracked, and on what thrust."""
    shape = _Sphere(problem) if problem.shape == "circular" else _Cone(problem)
    reversals = shape.reversals()
    expected = {"stands": Expected(True)}
    for index, joint in enumerate(reversals):
        expected |= _course(f"hoop_reversals.{index}", shape, joint)
    thrusts = [shape.thrust(joint) for joint in (shape.top, *reversals, shape.foot)]
    weight, tie = shape.weight(shape.foot), thrusts[-1]

    if problem.material == "masonry":
        weight, least, hinges = _cracked(problem, shape)
        tie = math.inf if least is None else least
        expected["stands"] = Expected(least is not None)
        for index, path in enumerate(("cracks_from", "rupture")):
            expected |= _course(path, shape, hinges[index]) if hinges else {path: Expected(None)}

    forces = {
        "weight": 2 * math.pi * weight,
        "tie": tie,
        "hoop_tension": sum(max(upper - lower, 0.0) for upper, lower in pairwise(thrusts)),
    }
    if problem.eye:
        forces["eye_ring"] = -thrusts[0]
    per_length = {"thrust": tie / (problem.span / 2)}
    for index, (_, x) in enumerate(stations_on(problem)):
        meridian, hoop = shape.forces(shape.joint(x))
        per_length |= {f"stations.{index}.meridian": meridian, f"stations.{index}.hoop": hoop}
    natural = math.hypot(weight, thrusts[-1])
    return expected | _bounded(forces, natural) | _bounded(per_length, natural / problem.span)
