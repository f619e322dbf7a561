"""Equilibrated arches in closed form (Weale, part A; Howe, chapter XIII)."""

import math
from collections.abc import Callable
from typing import NamedTuple

from graphstat.checks.expected import Expected, alike
from graphstat.problems.equilibrated_arch import DESIGNS, UPRIGHT, EquilibratedArch, sizes_of
from graphstat.problems.span import stations_of


def compute(arch: EquilibratedArch) -> dict[str, Expected]:
    """The thrust, and the height of the curve and the depth of the wall at each station."""
    if arch.shape == "two-nosed":
        return _design(arch)
    span, rise, crown = sizes_of(arch)
    half, found = span / 2, {}
    parameter = half / math.acosh(1 + rise / crown)
    # A circle is the ellipse whose axes are both its radius.
    across, up = (half, rise) if arch.shape == "elliptic" else ((half**2 + rise**2) / (2 * rise),) * 2
    radius = {"parabolic": half**2 / (2 * rise), "catenary": parameter**2 / crown}.get(
        arch.shape, across**2 / up
    )
    for index, station in enumerate(stations_of(span, arch.stations)):
        x, depth = min(abs(station - half), half), None
        if arch.shape == "parabolic":
            drop, depth, cosine = rise * (x / half) ** 2, crown, 1.0
        elif arch.shape == "catenary":
            drop, depth, cosine = (
                crown * (math.cosh(x / parameter) - 1),
                crown * math.cosh(x / parameter),
                1.0,
            )
        else:
            cosine = math.sqrt(max((across - x) * (across + x), 0.0)) / across
            drop = up * (x / across) ** 2 / (1 + cosine)
            depth = crown / cosine**3 if across - x > UPRIGHT * span else None
        found[f"stations.{index}.y"] = Expected(rise - drop, (1e-8 if depth else 1e-6) * max(span, rise))
        found[f"stations.{index}.depth"] = Expected(depth, 1e-7 * (depth or 0.0))
    return found | alike({"thrust": arch.unit_weight * arch.width * crown * radius}, 0.0)


class _Catenary(NamedTuple):
    """A two-nosed catenary of parameter 1, with depths below its directrix."""

    crown: float
    described: float
    centre: float
    rupture: float
    three_point: float
    gap_at_rupture: float


def _catenary(s: float) -> _Catenary:
    crown, nose, slope = math.sqrt(s), math.sqrt((1 - s) / 2), math.atan(math.sqrt((1 - 3 * s) / 2))
    described = math.acosh(nose / crown) / math.sin(slope)
    centre = nose + described * math.cos(slope)
    secant = math.sqrt(math.sqrt(1 / s - 0.75) - 0.5)
    x, y = math.acosh(secant**3), crown * secant**3
    three_point = (x**2 + (y - crown) ** 2) / (2 * (y - crown))
    gap = described - math.hypot(x, centre - y)
    return _Catenary(crown, described, centre, math.acos(1 / secant), three_point, gap)


def _ring(s: float) -> dict[str, float]:
    line = _catenary(s)
    gap = line.crown - (line.centre - line.described)
    depth, sin, cos = line.crown + gap, math.sin(line.rupture), math.cos(line.rupture)
    radius = _catenary(depth**2).three_point
    apart = line.centre - depth - radius
    return {
        "span": 2 * radius * sin,
        "rise": radius * (1 - cos),
        "radius": radius,
        "crown_depth": depth,
        "fill_depth": depth - 3 * gap,
        "thickness": 3 * gap,
        "springing_thickness": 1.5
        * (math.sqrt(line.described**2 - (apart * sin) ** 2) - apart * cos - radius),
    }


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    if function(low) * function(high) >= 0:
        return min(low, high, key=lambda end: abs(function(end)))
    return float(brentq(function, low, high, xtol=1e-15))


def _design(arch: EquilibratedArch) -> dict[str, Expected]:
    across, down = "span" if arch.span else "radius", "crown_depth" if arch.crown_depth else "fill_depth"
    ratio = getattr(arch, down) / getattr(arch, across)
    s = _root(lambda s: _ring(s)[down] / _ring(s)[across] - ratio, *DESIGNS)
    scale, line = getattr(arch, across) / _ring(s)[across], _catenary(s)
    ring = {key: scale * value for key, value in _ring(s).items()}
    lengths = {f"ring.{key}": value for key, value in ring.items()}
    for index, station in enumerate(stations_of(ring["span"], arch.stations)):
        drop = ring["radius"] - math.sqrt(ring["radius"] ** 2 - (station - ring["span"] / 2) ** 2)
        lengths |= {
            f"stations.{index}.y": ring["rise"] - drop,
            f"stations.{index}.depth": ring["crown_depth"] + drop,
        }
    found = alike(lengths, 0.0) | _bearing("", arch, ring, line, scale, 0.0)
    if arch.live:
        added = arch.live.down / (arch.unit_weight * arch.width)
        wanted = (line.centre + added / scale) / line.described
        loaded = _catenary(_root(lambda s: _catenary(s).centre / _catenary(s).described - wanted, s, 0.333))
        found |= _bearing("live.", arch, ring, loaded, scale * line.described / loaded.described, added)
    return found


def _bearing(
    prefix: str, arch: EquilibratedArch, ring: dict[str, float], line: _Catenary, scale: float, added: float
) -> dict[str, Expected]:
    thrust = arch.unit_weight * arch.width * scale / line.crown * (ring["crown_depth"] + added)
    found = alike({f"{prefix}thrust": thrust}, 0.0)
    joints = {
        "crown": (thrust, ring["thickness"], line.crown - line.centre + line.described),
        "springing": (
            thrust / (1 - ring["rise"] / ring["radius"]),
            ring["springing_thickness"],
            line.gap_at_rupture,
        ),
    }
    for name, (pressure, depth, gap) in joints.items():
        offset = depth / 6 - scale * gap
        peak = pressure / (depth * arch.width) * (1 + 6 * abs(offset) / depth)
        found[f"{prefix}{name}.axial"] = Expected(-pressure, 1e-7 * pressure)
        found[f"{prefix}{name}.eccentricity"] = Expected(offset, 1e-7 * depth)
        found[f"{prefix}{name}.peak_stress"] = Expected(peak, 1e-6 * peak)
    return found
