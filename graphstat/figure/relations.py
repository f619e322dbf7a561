"""What a step asserts of its lines and points, so that a test can put a rule and a set square to them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from graphstat.figure.marks import Curve, Lines
from graphstat.geometry.arrays import Array, cross, extent, norm

Kind = Literal["parallel", "square", "equal", "through", "tangent"]

_EXACT, _FAIRED, _ROUNDING = 1e-6, 2e-3, 1e-13
"""The error that is allowed to straight lines, and to a curve that is drawn as short chords."""
_MOST_TRIED = 300


@dataclass(frozen=True, eq=False)
class Relation:
    """That `subject` is parallel, square, equal or tangent to `other`; or that `other` runs through it.

    The subject is lines, or for "through" points. An "equal" line is `factor` times as long as its partner.
    """

    kind: Kind
    subject: Lines | Array
    other: Lines | Curve
    factor: float = 1.0

    @property
    def error(self) -> float:
        """By how much it is missed, as a part of the size of what is drawn."""
        if not isinstance(self.subject, Lines):
            return _missed(self.subject, self.other)
        if isinstance(self.other, Curve):
            return _cut(self.subject, self.other)
        own = self.subject.ends - self.subject.starts
        others = (self.other.ends - self.other.starts)[self.subject.partners]
        own_size, other_size = _size(self.subject), _size(self.other)
        if self.kind == "equal":
            return float(np.abs(norm(own) - self.factor * norm(others)).max(initial=0) / own_size)
        turn = cross(own, others) if self.kind == "parallel" else (own * others).sum(axis=1)
        # The shorter line of a pair is turned about its end, and its other end is found to be so far out.
        longer = np.maximum(np.maximum(norm(own) / own_size, norm(others) / other_size), _ROUNDING)
        return float((np.abs(turn) / (own_size * other_size * longer)).max(initial=0))

    @property
    def holds(self) -> bool:
        return self.error <= (_FAIRED if isinstance(self.other, Curve) else _EXACT)


def _size(lines: Lines) -> float:
    """The size of the diagram that some lines belong to."""
    points = np.vstack([lines.starts, lines.ends, *lines.panel.bounds()])
    return max(extent(points), 1e-7 * float(np.abs(points).max())) or 1.0


def _evenly(mark: Lines | Curve, *more: Array) -> list[Array]:
    """A mark's starts and ends, and more points, in parts of the size of their diagram."""
    starts, ends = (
        (mark.starts, mark.ends) if isinstance(mark, Lines) else (mark.points[:-1], mark.points[1:])
    )
    around = mark.panel.bounds() if isinstance(mark, Lines) else []
    every = np.vstack([starts, ends, *more, *around])
    sides = np.ptp(every, axis=0) if mark.panel.x_scale != mark.panel.y_scale else np.full(2, extent(every))
    sides = np.where(sides > 0, sides, 1.0)
    return [(points - every[0]) / sides for points in (starts, ends, *more)]


def _missed(points: Array, mark: Lines | Curve) -> float:
    """The farthest that any point lies from a curve, or from the nearest of some lines prolonged."""
    if not len(points):
        return 0.0
    starts, ends, points = _evenly(mark, points[:: len(points) // _MOST_TRIED + 1])
    runs, spokes = ends - starts, points[:, None] - starts
    along = (spokes * runs).sum(axis=-1) / np.maximum(norm(runs) ** 2, _ROUNDING**2)
    along = along if isinstance(mark, Lines) else np.clip(along, 0, 1)
    return float(norm(spokes - along[..., None] * runs).min(axis=1, initial=np.inf).max())


def _cut(lines: Lines, curve: Curve) -> float:
    """The least that any line is from touching the curve at one of its ends, or where it turns back."""
    first, last, starts, ends = _evenly(curve, lines.starts, lines.ends)
    points, runs = np.vstack([first, last[-1:]]), ends - starts
    offsets = cross(runs[:, None], points - starts[:, None]) / np.maximum(norm(runs), _ROUNDING)[:, None]
    rises = np.diff(offsets, axis=1)
    turns = np.pad(rises[:, :-1] * rises[:, 1:] <= 0, ((0, 0), (1, 1)))
    # At an end of the curve, the last chord must run nearly along the line.
    chords = norm(last - first)
    turns[:, [0, -1]] = np.abs(rises[:, [0, -1]]) <= 0.05 * chords[[0, -1]]
    return float(np.where(turns, np.abs(offsets), np.inf).min(axis=1).max(initial=0))
