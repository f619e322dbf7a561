"""The arch, as a curved elastic member."""

import math
from collections.abc import Callable

import numpy as np

from graphstat.checks.expected import Expected
from graphstat.checks.member import Array, Axis, Hold, Member, compute_member
from graphstat.problems.arch import Arch, places_of_arch
from graphstat.problems.span import stations_of

_Curve = tuple[Callable[[Array], Axis], Callable[[Array], Array]]


def _parabola(span: float, rise: float) -> _Curve:
    def axis(x: Array) -> Axis:
        return Axis(
            x, 4 * rise * x * (span - x) / span**2, np.ones_like(x), 4 * rise * (span - 2 * x) / span**2
        )

    return axis, lambda x: x


def _circle(span: float, rise: float) -> _Curve:
    """The rational form of the arc, whose parameter is the tangent of half the angle from the crown."""
    reach = min(2 * rise / span, 1.0)
    radius = span * (1 + reach**2) / (4 * reach)
    depth = span * (1 - reach) * (1 + reach) / (4 * reach)

    def axis(t: Array) -> Axis:
        k = 2 * radius / (1 + t**2)
        y = k * (reach - t) * (reach + t) / (1 + reach**2)
        return Axis(span / 2 + k * t, y, k * (1 - t**2) / (1 + t**2), -2 * k * t / (1 + t**2))

    def parameter(x: Array) -> Array:
        return (x - span / 2) / (radius + np.sqrt(depth**2 + x * (span - x)))

    return axis, parameter


def compute(arch: Arch) -> dict[str, Expected]:
    """Thrust, reactions and stations, counting bending strain only."""
    axis, parameter = (_circle if arch.shape == "circular" else _parabola)(arch.span, arch.rise)
    expected = compute_member(
        Member(
            axis=axis,
            parameter=parameter,
            pieces=16 * math.ceil(1 + arch.rise / arch.span) + 1,
            places=places_of_arch(arch),
            loads=arch.loads,
            holds=[Hold(x, ("right", "up", "moment")) for x in (0.0, arch.span)],
            stations=stations_of(arch.span, arch.stations),
            EI=arch.EI,
            secant=arch.taper == "secant",
        )
    )
    return {"thrust": expected["reactions.0.right"], **expected}
