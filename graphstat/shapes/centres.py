"""The radii and angles of a many-centred intrados, in closed form (Weale, Papers on Bridges)."""

import math
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphstat.errors import ProblemError, shown

Radii = tuple[float, float]
"""The radius at the springing, and that at the crown."""

NEUILLY = 3.0
"""At Neuilly the centres reach three times as far below the middle of the span as they do along it."""

_LEAST = 1e-3
"""The least radius as a part of the span, and the least angle of an arc in radians."""


class Arc(NamedTuple):
    """One arc of an intrados, and the angle in radians through which it turns."""

    radius: float
    turn: float


def arcs_of(span: float, rise: float, centres: int | None, radii: Radii | None) -> list[Arc]:
    """The arcs from the left springing to the crown. What cannot be struck is refused."""
    centres = centres or (5 if radii else 3)
    if centres % 2 == 0:
        raise ProblemError(f"centres: give an odd number, since one serves the crown; not {centres}")
    if rise > span * (0.5 - _LEAST):
        raise ProblemError(
            f"rise: a many-centred arch is flatter than a semicircle; give less than "
            f"{shown(span * (0.5 - _LEAST))}, not {shown(rise)}"
        )
    if radii is not None:
        if centres != 5:
            raise ProblemError("radii: fix only a curve of five centres; set centres = 5, or remove them")
        return _by_mean_proportional(span / 2, rise, *radii)
    turns, steps = ([math.pi / 3, math.pi / 6], [1.0]) if centres == 3 else _neuilly(centres // 2)
    # Each step from one centre to the next adds its length to the radius, and moves the centre in and down.
    slopes = list(accumulate(turns))
    inward = sum(step * math.cos(slope) for step, slope in zip(steps, slopes, strict=False))
    down = sum(step * math.sin(slope) for step, slope in zip(steps, slopes, strict=False))
    gain = inward + down - sum(steps)
    size = (span / 2 - rise) / gain
    first = span / 2 - size * inward
    if first < _LEAST * span:
        flattest = span / 2 - span * (0.5 - _LEAST) * gain / inward
        raise ProblemError(
            f"rise: {shown(rise)} is too flat for {centres} centres; give more than {flattest:.4g}"
        )
    grown = accumulate(steps, initial=0.0)
    return [Arc(first + size * length, turn) for length, turn in zip(grown, turns, strict=True)]


def _neuilly(parts: int) -> tuple[list[float], list[float]]:
    """The angles of the arcs, and the steps between their centres, when these reach 1 along the span."""
    reaches = [1 - k * (k + 1) / (parts * (parts + 1)) for k in range(parts)]
    depths = [NEUILLY * (k + 1) / parts for k in range(parts)]
    lines = [(depth / reach, depth) for reach, depth in zip(reaches, depths, strict=True)]
    from_axis = [1.0, *((d2 - d1) / (m2 - m1) for (m1, d1), (m2, d2) in pairwise(lines)), 0.0]
    steps = [(a - b) * math.hypot(1, m) for (a, b), (m, _) in zip(pairwise(from_axis), lines, strict=True)]
    slopes = [0.0, *(math.atan(m) for m, _ in lines), math.pi / 2]
    return [b - a for a, b in pairwise(slopes)], steps


def _by_mean_proportional(half: float, rise: float, least: float, greatest: float) -> list[Arc]:
    if not 2 * _LEAST * half <= least < rise or not half < greatest <= half / _LEAST:
        raise ProblemError(
            f"radii: give the springing's, from {shown(2 * _LEAST * half)} to less than the rise, and then "
            f"the crown's, more than half the span and at most {shown(half / _LEAST)}"
        )
    mean = math.sqrt(least * greatest)
    near, far = mean - least, greatest - mean
    apart = math.hypot(half - least, greatest - rise)
    if apart >= near + far:
        raise ProblemError("radii: no arc can join these two; give two that differ more")
    if apart > far - near:
        slope = math.atan2(greatest - rise, half - least)
        first = slope - _angle_between(near, apart, opposite=far)
        second = slope + _angle_between(far, apart, opposite=near)
        turns = [first, second - first, math.pi / 2 - second]
        if min(turns) >= _LEAST:
            return [Arc(*arc) for arc in zip((least, mean, greatest), turns, strict=True)]
    raise ProblemError("radii: the middle arc leaves no room for the others; give two that differ less")


def _angle_between(one: float, other: float, opposite: float) -> float:
    return math.acos(max(-1.0, min(1.0, (one**2 + other**2 - opposite**2) / (2 * one * other))))
