"""Dimension lines: how far each stands off, and its ink."""

from collections.abc import Iterator, Sequence

import numpy as np

from graphstat.figure import marks
from graphstat.geometry.arrays import Array, norm, square_to
from graphstat.render.ink import Ink, Strokes
from graphstat.render.lettering import Request
from graphstat.render.symbols import room_of
from graphstat.render.type import WORD_SIZE, set_line

Standoff = list[tuple[Array, float]]
"""Points of a panel, each with the millimetres by which a dimension line must stand beyond it."""

_CLEAR, _BEYOND_SIGNS, _GAP, _OVERRUN, _TICK = 6.5, 1.5, 1.2, 1.0, 0.7
_CLOSEST = 0.8


def depth_of(mark: marks.Dimension) -> float:
    """The room that the figures take beyond the line."""
    widest = max((set_line(text).width for text in mark.texts), default=0.0)
    return 1.6 + abs(mark.side.x) * widest + abs(mark.side.y) * WORD_SIZE


def standoffs(drawn: Sequence[marks.Mark]) -> dict[marks.Dimension, Standoff]:
    """Each dimension of a panel clears its points, the signs and words near them, and those before it."""
    found: dict[marks.Dimension, Standoff] = {}
    signs = [m for m in drawn if isinstance(m, marks.Symbol) or (isinstance(m, marks.Letter) and m.small)]
    places = np.array([sign.at for sign in signs] if len(signs) < 400 else []).reshape(-1, 2)
    for mark in (mark for mark in drawn if isinstance(mark, marks.Dimension)):
        side = np.array(mark.side)
        along, outermost = square_to(side), mark.clear[(mark.clear @ side).argmax()]
        low, high = np.sort(mark.points @ along)[[0, -1]]
        slack = 1e-6 * (high - low)
        standoff = [(outermost, _CLEAR)]
        if not side.all():
            # What stands well beyond the dimensioned points belongs to something else.
            is_near, reached = (places - outermost) @ side <= 0.02 * (high - low), places @ along
            facing = int(np.argmax([*-side, *side]))
            for n in np.flatnonzero(is_near & (low - slack <= reached) & (reached <= high + slack)).tolist():
                standoff.append((places[n], float(room_of(signs[n])[facing]) + _BEYOND_SIGNS))
        for other, earlier in found.items():
            start, end = np.sort(other.points @ along)[[0, -1]]
            if other.side == mark.side and min(end, high) - max(start, low) > slack:
                standoff += [(at, beyond + depth_of(other) + 1.2) for at, beyond in earlier]
        found[mark] = standoff
    return found


def dimension_ink(mark: marks.Dimension, points: Array, standoff: Standoff) -> Iterator[Ink | Request]:
    """The line, its ticks, extension lines and figures. `points` and `standoff` are already on the paper."""
    side = np.array(mark.side)
    level = max(float(at @ side) + beyond for at, beyond in standoff)
    feet = points + (level - points @ side)[:, None] * side
    if norm(np.ptp(feet, axis=0)) < _CLOSEST:
        return
    ends = feet[np.argsort(feet @ square_to(side))[[0, -1]]]
    tick = _TICK * (side + square_to(side))
    yield Strokes(np.stack([points + _GAP * side, feet + _OVERRUN * side], axis=1), "extension")
    yield Strokes(np.vstack([ends[None], np.stack([feet - tick, feet + tick], axis=1)]), "dimension")
    for start, end, text in zip(feet[:-1], feet[1:], mark.texts, strict=True):
        x, y = ((start + end) / 2).tolist()
        if norm(end - start) >= _CLOSEST:
            yield Request(x, y, text, mark.side, optional=len(mark.texts) > 8, small=True, strict=True)
