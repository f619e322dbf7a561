"""The direction of the greater principal value of a symmetric tensor in the plane."""

import math

from graphstat.checks.expected import Expected

ROUNDING = 3.7e-10
"""The part of the data's size that the results take for rounding."""


def line_angle(degrees: float) -> float:
    """The angle of a line in (−90, 90], as results give it."""
    turned = math.remainder(degrees, 180)
    return turned if turned >= -90 + 1.3e-5 else 90.0


def principal_angle(xx: float, yy: float, xy: float, natural: float) -> Expected:
    """The angle in (−90, 90]; it is 0 if the values are equal, to within rounding on their `natural` size."""
    half = (xx - yy) / 2
    if abs(xy) <= ROUNDING * natural:
        return Expected(0.0 if half >= -ROUNDING * natural else 90.0)
    blur = math.degrees(1e-11 * natural / math.hypot(half, xy))
    return Expected(math.degrees(math.atan2(xy, half)) / 2, max(blur, 1e-6))
