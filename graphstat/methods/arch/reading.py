"""Reading ordinates off a diagram, and choosing which of them to speak of."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, UP, Array


def read(panel: Panel, paths: list[str], starts: Array, ends: Array, factor: float) -> Array:
    """Read upright lengths, and show them if they are few."""
    if len(paths) > 40:
        shown = panel.measure(paths[0], starts[0], ends[0], along=UP, factor=factor)
        return np.append(shown, panel.measure_all(paths[1:], starts[1:], ends[1:], along=UP, factor=factor))
    lines = zip(paths, starts.tolist(), ends.tolist(), strict=True)
    return np.array([panel.measure(path, start, end, along=UP, factor=factor) for path, start, end in lines])


def greatest(values: Array, count: int = 1) -> Sequence[int]:
    """The numbers of the values that are greatest in size, in order. Rounding does not break a tie."""
    sizes = (np.abs(values) / (np.abs(values).max(initial=0.0) or 1.0)).round(7)
    return sorted(np.argsort(-sizes, kind="stable")[:count].tolist())


def write_peaks(panel: Panel, curve: Array, factor: float) -> None:
    """Figure the highest and the lowest ordinate of a curve, unless they lie on its base."""
    for side in (UP, DOWN):
        x, height = curve[greatest(np.maximum(side[1] * curve[:, 1], 0.0))[0]]
        if side[1] * height > 1e-3 * curve[-1, 0]:
            panel.words((x, height), figures(factor * height, 3), toward=side)


def write_beside(panel: Panel, x: Array, heights: Array, words: str) -> None:
    """Name a curve where it leaves most room, on the other side of its base line."""
    places = np.array([0.5, 0.25, 0.75])[:, None] + np.linspace(-0.12, 0.12, 5)
    near = np.interp(places * x[-1], x, heights)
    clear = np.concatenate([near.max(axis=1), -near.min(axis=1)])
    best = int((clear / (np.abs(heights).max() or 1.0)).round(6).clip(min=0).argmin())
    side = 1 if best < 3 else -1
    panel.words((places[best % 3, 2] * x[-1], side * max(clear[best], 0.0)), words, toward=(0, side))
