"""Ruled hatching."""

from collections.abc import Sequence

import numpy as np
import shapely

from graphstat.geometry.arrays import Array, heading, norm, square_to, xy
from graphstat.render.ink import Strokes

_BAND = 2.0

MATERIALS = {
    "masonry": (45, 1.7, "hatch"),
    "section": (45, 1.1, "hatch"),
    "earth": (28, 1.3, "earth"),
    "water": (0, 1.6, "water"),
}
"""The angle, the pitch and the pen of each material's ruling. Earth is stippled."""


def band(points: Array, toward: Array) -> Array:
    """The outline of the narrow band that shows the ground along a line."""
    return np.vstack([points, (points + _BAND * toward)[::-1]])


def hatching(
    outlines: Sequence[Array], window: Array, angle: float, pitch: float = 0.8, pen: str = "hatch"
) -> Strokes:
    """Even ruling, within a window, over what lies inside an odd number of the outlines.

    Neighbouring areas line up. Each rule is cut by the sides directly: the outlines of moment areas cross
    themselves, and to mend them for shapely takes longer than to draw the rest of a plate's lines.
    """
    axes = np.stack([heading(angle), square_to(heading(angle))]) / pitch
    starts = np.vstack(outlines) @ axes.T
    ends = np.vstack([np.roll(outline, -1, axis=0) for outline in outlines]) @ axes.T
    frame = shapely.box(*window.ravel())
    reach = (shapely.get_coordinates(frame) @ axes.T)[:, 1]
    levels = np.ceil(np.clip([starts[:, 1], ends[:, 1]], reach.min(), reach.max()) - 0.4321).astype(np.intp)
    counts = np.ptp(levels, axis=0)
    side = np.repeat(np.arange(len(starts)), counts)
    level = levels.min(axis=0)[side] + np.arange(len(side)) - (counts.cumsum() - counts)[side] + 0.4321
    run = (ends - starts)[side]
    along = starts[side, 0] + (level - starts[side, 1]) * run[:, 0] / run[:, 1]
    rules = (xy(along, level)[np.lexsort((along, level))] @ axes * pitch**2).reshape(-1, 2, 2)
    rules = rules[norm(rules[:, 1] - rules[:, 0]) > 0.1]
    if ((rules < window[0]) | (rules > window[1])).any():
        cut = shapely.clip_by_rect(shapely.linestrings(rules), *window.ravel())
        rules = shapely.get_coordinates(cut).reshape(-1, 2, 2)
    return Strokes(rules, pen)
