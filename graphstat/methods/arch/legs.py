"""Showing the loads that act on the upright legs of a frame."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import xy
from graphstat.methods.arch.strips import Strips
from graphstat.methods.parts.wording import amount
from graphstat.problems.base import Units
from graphstat.problems.loads import Load, downward, rightward
from graphstat.problems.rib_places import leg_at

_BAND = 0.035
"""The width of a band, and its distance from its leg, as parts of the span."""


def draw_leg_loads(panel: Panel, loads: Sequence[Load], units: Units, strips: Strips) -> None:
    """An arrow for each load below a knee, and beside each leg a band for what is spread on it."""
    points = [load for load in loads if isinstance(load.at, tuple)]
    for load in (points[n] for n in sample(len(points), FEW)):
        at, force = strips.points[strips.vertical(load.at)], (rightward(load)[0], -downward(load)[0])
        if any(force):
            panel.arrow(at, force, amount(float(np.hypot(*force)), units, force=1))
        if load.moment:
            panel.turn(at, load.moment, amount(abs(load.moment), units, force=1, length=1))
    for side in (0, 1):
        _draw_bands(panel, loads, units, strips, side)


def _draw_bands(panel: Panel, loads: Sequence[Load], units: Units, strips: Strips, side: int) -> None:
    sizes = np.zeros((2, 2))
    for load in loads:
        if load.over and load.per != "span" and leg_at(strips.profile, load.over[side]) == side:
            ends = [0, 1] if load.over[0] == load.over[1] else [side, side]
            sizes += np.array([rightward(load), downward(load)])[:, ends]
    (x, foot), outward = strips.points[-side], 2 * side - 1
    levels, base = foot + np.array([0.0, strips.profile.legs[side]]), x + outward * _BAND * strips.span
    senses = ((" to the right", " to the left"), (" downward", " upward"))
    for way, (pair, words) in enumerate(zip(sizes, senses, strict=True)):
        if not pair.any():
            continue
        backward = bool((pair <= 0).all())
        first, last = (-pair if backward else pair).tolist()
        widths = outward * _BAND * strips.span * np.array([first, last]) / np.abs(pair).max()
        outline = np.vstack([xy(base, levels), xy(base + widths, levels)[::-1], (base, foot)])
        panel.hatch(outline, angle=45 * way)
        panel.curve(outline, "thin")
        text = f"{figures(first)} to " * (first != last) + amount(last, units, force=1, length=-1)
        at = x, foot + (0.6 - 0.25 * way) * strips.profile.legs[side]
        panel.words(at, text + words[backward], toward=(-outward, 0))
        base += outward * 1.3 * _BAND * strips.span
