"""Showing the loads of a span: arrows, couples, and hatched bands for what is spread."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.parts.wording import amount
from graphstat.problems.base import Pair, Units
from graphstat.problems.loads import Load, Train, downward, rightward
from graphstat.problems.span import abscissa

_BAND, _BETWEEN = 0.04, 0.032
"""The depth of a band, and the room above it for its words, as parts of the span."""
_MOST_NAMED, _MOST_NUMBERED, _MOST_ARROWS = 12, 48, 120
"""So many loads may each have a unit, a number, and an arrow; of more, an even choice is drawn."""
_MOST_AXLES = 8
_BASES = {"span": "", "length": " of length", "height": " of height"}


def draw_point_loads(
    panel: Panel, loads: Sequence[Load], units: Units, level: Callable[[float], float]
) -> None:
    """An arrow for each point load and a curved one for each couple, at the height `level(x)`."""
    points = [(abscissa(load.at), index, load) for index, load in enumerate(loads) if load.over is None]
    shown = sorted(points, key=lambda point: point[:2])[:: 1 + len(points) // _MOST_ARROWS]
    for rank, (x, index, load) in enumerate(shown):
        at, force = (x, level(x)), (rightward(load)[0], -downward(load)[0])
        # In a crowd only the last load names its unit, so that each has room for its own number.
        named = units if len(points) <= _MOST_NAMED or rank == len(shown) - 1 else Units()
        if any(force):
            text = amount(float(np.hypot(*force)), named, force=1) * (len(points) <= _MOST_NUMBERED)
            panel.arrow(at, force, text, pulls=force[1] > 0)
        if load.moment:
            panel.turn(at, load.moment, amount(abs(load.moment), units, force=1, length=1))
        panel.handle(f"loads.{index}.at", at, level=True)


def draw_train(panel: Panel, tips: Array, axles: Array, units: Units) -> None:
    """A train on an influence line: the ordinate to each of its `tips`, and over it an arrow for the axle."""
    if not len(tips):
        return
    level = max(float(tips[:, 1].max()), 0.0)
    panel.lines(tips * (1, 0), tips, "trial")
    panel.dots(xy(tips[:, 0], level))
    last = int(tips[:, 0].argmax())
    for number in range(0, len(tips), 1 + len(tips) // _MOST_NUMBERED):
        text = amount(float(axles[number]), units if number == last else Units(), force=1)
        panel.arrow((tips[number, 0], level), DOWN, text * (len(tips) <= _MOST_AXLES))


def note_train(figure: Figure, train: Train, units: Units) -> None:
    """State the axles and the gaps of a train; or, of a long one, its whole weight."""
    axles, gaps = train.axles, train.gaps
    words = f"{len(axles)} axles, {amount(sum(axles), units, force=1)} in all,"
    if len(axles) <= _MOST_AXLES:
        words = ", ".join([*map(figures, axles[:-1]), amount(axles[-1], units, force=1)])
        if gaps:
            words += (
                f", at gaps of {', '.join([*map(figures, gaps[:-1]), amount(gaps[-1], units, length=1)])},"
            )
    figure.note(f"A train of {words} may run either way.")


def draw_spread_loads(panel: Panel, loads: Sequence[Load], units: Units, span: float, level: float) -> float:
    """Bands of the whole intensity from `level` up, one for each direction and basis. Returns their top."""
    top = level
    for index, load in enumerate(loads):
        for end, x in enumerate(load.over or ()):
            panel.handle(f"loads.{index}.over.{end}", (x, level), level=True)
    for size, words in ((downward, ("", " upward")), (rightward, (" to the right", " to the left"))):
        for per, basis in _BASES.items():
            spread = [(load.over, size(load)) for load in loads if load.over and load.per == per]
            edges, sizes = _summed([(over, sizes) for over, sizes in spread if any(sizes)])
            if not sizes.any():
                continue
            heights = sizes * _BAND * span / np.ptp(np.append(sizes, 0.0))
            base = level - min(float(heights.min()), 0.0)
            _draw_band(panel, edges, heights, base, ruling=45 if size is downward else 0)
            widest = np.diff(edges)[sizes.any(axis=1)].max()
            for (start, end), pair, height in zip(pairwise(edges), sizes, heights, strict=True):
                if pair.any() and len(sizes) <= _MOST_NAMED:
                    text = _intensity(pair, units, basis, words, whole=end - start == widest)
                    at = ((start + end) / 2, base + max(float(height.mean()), 0.0))
                    panel.words(at, text, toward=UP, optional=len(sizes) > 4)
            top = level + _BAND * span
            level = top + _BETWEEN * span
    return top


def _summed(spread: Sequence[tuple[Pair, Pair]]) -> tuple[Array, Array]:
    """The edges of the stretches, and the whole intensity at the start and the end of each."""
    edges = np.unique([end for over, _ in spread for end in over])
    sizes = np.zeros((max(len(edges) - 1, 0), 2))
    for over, ends in spread:
        first, last = np.searchsorted(edges, over)
        along = np.interp(edges[first : last + 1], over, ends)
        sizes[first:last] += xy(along[:-1], along[1:])
    return edges, sizes


def _draw_band(panel: Panel, edges: Array, heights: Array, base: float, ruling: float) -> None:
    crest = xy(np.repeat(edges, 2)[1:-1], base + heights.ravel())
    outline = np.vstack([(edges[0], base), crest, (edges[-1], base), (edges[0], base)])
    panel.hatch(outline, angle=ruling)
    panel.curve(outline, "thin")


def _intensity(pair: Array, units: Units, basis: str, words: tuple[str, str], *, whole: bool) -> str:
    """An intensity in words. Only one on a band need say in `whole` that it is per unit of length."""
    backward = bool((pair <= 0).all())
    start, end = (-pair if backward else pair).tolist()
    size = amount(end, units, force=1, length=-1)
    if whole and not (units.force and units.length):
        size += " per unit" if basis else " per unit length"
    return (
        (size if figures(start) == figures(end) else f"{figures(start)} to {size}") + basis + words[backward]
    )
