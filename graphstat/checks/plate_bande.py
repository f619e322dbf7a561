"""The plate-bande in closed form (Weale, arts. 8 to 12 and 35)."""

import math

from graphstat.checks.expected import Expected
from graphstat.checks.piers import holds_by_friction, least_pier, reach_on_base
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.piers import Piers
from graphstat.problems.plate_bande import PlateBande


def compute(problem: PlateBande) -> dict[str, Expected]:
    """Work in areas, as the book does, and turn them into forces last."""
    half, depth, weight = problem.span / 2, problem.thickness, problem.unit_weight * problem.width
    slope = math.tan(math.radians(problem.skewback))
    area = half * depth + depth**2 * slope / 2
    turning = (3 * half**2 - (depth * slope) ** 2) / 6
    least, greatest = turning, math.inf
    if problem.friction_angle is not None:
        friction = math.radians(problem.friction_angle)
        for joint in range((problem.voussoirs + 1) // 2):
            share = 1 - 2 * joint / problem.voussoirs
            lean = math.atan(share * slope)
            least = max(least, share * area / math.tan(lean + friction))
            if lean > friction:
                greatest = min(greatest, share * area / math.tan(lean - friction))
    stands = least <= greatest * (1 + SAME_PLACE)
    limit, needed = _limiting_slope(half / depth), problem.skewback - math.degrees(math.atan2(area, turning))
    found = {
        "stands": Expected(stands),
        "weight": _near(2 * area * weight),
        "least_thrust": _near(least * weight if stands else None),
        "frictionless_thrust": _near(area / slope * weight),
        "friction_needed": Expected(max(needed, 0.0), 1e-7),
        "limiting_skewback": Expected(None if limit is None else math.degrees(math.atan(limit)), 1e-5),
        "greatest_span": _near(2 * depth * (1 + math.sqrt(1 + slope**2 + slope**4 / 3)) / slope),
    }
    return found | (_piers(problem, problem.piers, least if stands else None) if problem.piers else {})


def _near(value: float | None) -> Expected:
    return Expected(value, 1e-7 * abs(value or 0.0))


def _limiting_slope(ratio: float) -> float | None:
    """The least positive root of τ³ − 3(r² − 1)τ + 6r, by Viète's sines."""
    size = math.sqrt(max(ratio**2 - 1, 0.0))
    return 2 * size * math.sin(math.asin(3 * ratio / size**3) / 3) if size**3 >= 3 * ratio else None


def _piers(problem: PlateBande, piers: Piers, thrust: float | None) -> dict[str, Expected]:
    half, depth, found = problem.span / 2, problem.thickness, {}
    if piers.thickness:
        upright = thrust is not None and piers.thickness < half * (1 - SAME_PLACE)
        tallest = 2 * half * depth * piers.thickness / (half**2 - piers.thickness**2) if upright else None
        found["pier_height"] = _near(tallest)
    if piers.height is None:
        return found
    if thrust is None:
        return found | {"pier_thickness": Expected(None)}
    whole, down = piers.height + depth, half * depth
    overturning = piers.margin * thrust * whole - half**2 * depth / 2
    found["pier_thickness"] = Expected(least_pier(whole, down, overturning), 1e-7 * problem.span)
    if piers.thickness:
        reach = reach_on_base(whole, down, overturning, piers.thickness) or 0.0
        grips = holds_by_friction(
            piers.margin * thrust, down + whole * piers.thickness, problem.friction_angle
        )
        found["piers_stand"] = Expected(0 <= reach <= piers.thickness and grips)
        weight = problem.unit_weight * problem.width
        for side, (face, outward) in enumerate(((0.0, -1), (problem.span, 1))):
            found[f"bases.{side}.at"] = Expected(face + outward * reach, 1e-7 * (problem.span + abs(reach)))
            found[f"bases.{side}.right"] = _near(outward * piers.margin * thrust * weight)
            found[f"bases.{side}.down"] = _near((down + whole * piers.thickness) * weight)
    return found
