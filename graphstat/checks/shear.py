"""The shearing stress over a section's depth, as a cubic over a linear function between its corners."""

import math

import numpy as np
from numpy.polynomial import polynomial

from graphstat.checks.expected import Expected, alike
from graphstat.checks.shape import Array, Properties, centroid_of, sides_of
from graphstat.problems.section import NO_WIDTH, Section, bounds_of, levels_of, shape_of
from graphstat.problems.shape import Radii, Shape, radii_of

_SAMPLES = np.linspace(0, 1, 17)[:, None]


def shear_stresses(problem: Section, found: Properties, blur: float) -> dict[str, Expected]:
    """The stress at each station and the greatest, where rounding is a part `blur` of them."""
    shape, levels = shape_of(problem), np.array([level for _, level in levels_of(problem)])
    if radii := radii_of(shape):
        stresses = _round(radii, np.append(levels, radii.outer)) / found.inertia
    else:
        stresses = _polygonal(shape, found, levels)
    shear = problem.shear or 0.0
    values = {f"stations.{n}.shear_stress": shear * stress for n, stress in enumerate(stresses[:-1].tolist())}
    values["shear_stress_max"] = abs(shear * stresses[-1])
    return alike(values, 1e10 * blur * values["shear_stress_max"])


def _round(radii: Radii, levels: Array) -> Array:
    """The first moment beyond each level, over the width there."""
    outer, inner = (np.sqrt(np.maximum(radius**2 - (levels - radii.outer) ** 2, 0)) for radius in radii)
    return np.asarray((outer**2 + outer * inner + inner**2) / 3)


def _polygonal(shape: Shape, found: Properties, levels: Array) -> Array:
    """The stresses under a unit shear at the levels, and then the greatest."""
    corner, starts, ends = sides_of(shape)
    breaks = np.unique(np.concatenate([starts[:, 1], levels - corner[1]]))
    widths, flows = _layers(starts, ends, breaks, found.inertia)
    (left, bottom), (right, top) = bounds_of(shape)
    least = NO_WIDTH * max(right - left, top - bottom)

    def stress(t: Array) -> Array:
        width = polynomial.polyval(t, widths, tensor=False)
        return np.asarray(polynomial.polyval(t, flows, tensor=False) / np.where(width > least, width, np.inf))

    low, reach, greatest = np.zeros(len(breaks) - 1), 1.0, -math.inf
    for _ in range(8):
        tried = np.clip(low + reach * _SAMPLES, 0, 1)
        sizes = np.abs(stress(tried))
        greatest, reach = max(greatest, sizes.max()), reach / 8
        low = tried[sizes.argmax(axis=0), np.arange(len(low))] - reach / 2
    at_breaks = np.append(stress(np.zeros(len(low))), 0.0)
    return np.append(at_breaks[np.searchsorted(breaks, levels - corner[1])], greatest)


def _layers(starts: Array, ends: Array, breaks: Array, inertia: float) -> tuple[Array, Array]:
    """The width and the shear flow in each layer, as polynomials in the part of its height that is below.

    The flow falls at each level by the moment of the width there, over the `inertia` about the level axis.
    """
    centre, heights = centroid_of(starts, ends), np.diff(breaks)
    first, last = np.searchsorted(breaks, np.sort([starts[:, 1], ends[:, 1]], axis=0))
    side = np.repeat(np.arange(len(first)), last - first)
    layer = first[side] + np.arange(len(side)) - np.searchsorted(side, side)
    run, rise = (ends - starts)[side].T
    x = starts[side, 0] - centre[0] + (breaks[layer] - starts[side, 1]) / rise * run
    step = heights[layer] / rise * run

    def summed(*terms: Array) -> Array:
        return np.array([np.bincount(layer, np.sign(rise) * term, len(heights)) for term in terms])

    widths, y = summed(x, step), breaks[:-1] - centre[1]
    about_x = np.array([y * widths[0], y * widths[1] + heights * widths[0], heights * widths[1]])
    flows = polynomial.polyint(-about_x * heights / inertia)
    gains = flows.sum(axis=0)
    flows[0] = np.where(y + heights <= 0, np.cumsum(gains) - gains, -np.cumsum(gains[::-1])[::-1])
    return widths, flows
