"""A rectangular pier, by moments about its toe."""

import math


def least_pier(weight: float, down: float, overturning: float) -> float:
    """The thickness e for which weight·e²/2 + down·e balances the moment about the foot of the inner face.

    `weight` is that of a pier of unit thickness, and `down` what the arch adds to it.

    >>> least_pier(2, 3, 10)
    2.0
    """
    discriminant = down**2 + 2 * weight * overturning
    if discriminant <= 0:
        return 0.0
    root = math.sqrt(discriminant)
    return max(2 * overturning / (root + down) if down > 0 else (root - down) / weight, 0.0)


def holds_by_friction(thrust: float, down: float, friction: float | None) -> bool:
    return friction is None or abs(thrust) <= down * math.tan(math.radians(friction))


def reach_on_base(weight: float, down: float, overturning: float, thickness: float) -> float | None:
    """How far from the inner face the resultant cuts the base; None if it does not press on it."""
    pressing = down + weight * thickness
    return (overturning + weight * thickness**2 / 2) / pressing if pressing > 0 else None
