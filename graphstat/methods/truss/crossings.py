"""A drawing of straight lines as a map: lines are cut where they cross, and the faces between are found."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from graphstat.errors import ProblemError
from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.truss.plane import across
from graphstat.problems.truss_frame import Vectors

_MOST_CROSSINGS = 30_000
_PAIRS_AT_ONCE = 500_000
_SHAKES = (1e-6, 1e-4, 1e-3)


@dataclass(frozen=True, eq=False)
class Map:
    """Nodes, and the pieces of line between them. Piece k is part of line `line[k]`.

    Each piece has two sides: side 2k runs with it and side 2k + 1 against it. A side starts at a node, at
    an angle, and has a face on its left; `following` leads round that face.
    """

    nodes: Vectors
    line: Indices
    start: Indices
    angle: Array
    following: Indices
    face: Indices
    outside: int

    @property
    def is_whole(self) -> bool:
        """Euler's test, that the map is flat and all in one part."""
        return bool(len(self.nodes) - len(self.line) + self.face.max() + 1 == 2)

    def outline(self) -> Indices:
        """The sides that face outward, clockwise round the drawing."""

        sides, following = [int((self.face == self.outside).argmax())], self.following.tolist()
        while (side := following[sides[-1]]) != sides[0]:
            sides.append(side)
        return np.array(sides)


def map_of(points: Vectors, ends: Indices) -> Map:
    """The map of lines between points.

    Lines that overlap, or three that cross in one point, make no proper map. So it is found for points
    that are shaken by far less than a plate can show. The forces still follow the true directions.
    """
    shortest, offsets = float(np.abs(np.diff(points[ends])).min()), points - points[0]
    count = np.arange(1.0, len(points) + 1)
    for part in _SHAKES:
        shake = np.sin(1.7 * count * count + 1 / part) + 1j * np.sin(2.3 * count * count + 1)
        drawing = _shaken_map(
            points, offsets + part * shake * max(shortest, 1e-6 * np.abs(offsets).max()), ends
        )
        if drawing.is_whole:
            break
    return drawing


def _shaken_map(points: Vectors, shaken: Vectors, ends: Indices) -> Map:
    runs = np.diff(shaken[ends])[:, 0]
    crossed, part = _crossings(shaken, ends)
    lines, fresh = np.arange(len(ends)), len(points) + np.arange(len(crossed))
    nodes = np.concatenate([shaken, shaken[ends[crossed[:, 0], 0]] + part[:, 0] * runs[crossed[:, 0]]])
    if len(crossed):
        line = np.concatenate([lines, crossed.ravel(), lines])
        order = np.lexsort((np.concatenate([-np.ones(len(ends)), part.ravel(), lines + 2.0]), line))
        line, node = line[order], np.concatenate([ends[:, 0], fresh.repeat(2), ends[:, 1]])[order]
        within = line[:-1] == line[1:]
        lines, ends = line[:-1][within], np.column_stack([node[:-1], node[1:]])[within]
    angle = np.angle(runs[lines, None] * np.array([1, -1])).ravel()
    following = _following(ends.ravel(), angle)
    face, corners = _cycles(following), nodes[ends.ravel()]
    outside = int(np.bincount(face, across(corners, corners[following])).argmin())
    nodes = np.concatenate([points, nodes[len(points) :] + points[0]])
    return Map(nodes, lines, ends.ravel(), angle, following, face, outside)


def _neighbours(points: Vectors, ends: Indices) -> Iterator[tuple[Indices, Indices]]:
    """Pairs of lines whose boxes overlap, found by a sweep along the drawing's greater extent."""
    x, y = points.real[ends], points.imag[ends]
    if np.ptp(x) < np.ptp(y):
        x, y = y, x
    left, bottom, top = np.minimum(*x.T), np.minimum(*y.T), np.maximum(*y.T)
    order = left.argsort()
    counts = np.searchsorted(left[order], np.maximum(*x.T)[order], "right") - np.arange(1, len(ends) + 1)
    batch = max(_PAIRS_AT_ONCE // (int(counts.max()) + 1), 1)
    for begin in range(0, len(ends), batch):
        some = counts[begin : begin + batch]
        first = np.repeat(np.arange(begin, begin + len(some)), some)
        second = first + 1 + np.arange(len(first)) - np.repeat(some.cumsum() - some, some)
        first, second = order[first], order[second]
        close = (bottom[first] <= top[second]) & (bottom[second] <= top[first])
        yield first[close], second[close]


def _crossings(points: Vectors, ends: Indices) -> tuple[Indices, Array]:
    """The pairs of lines that cross, and at what part of its length each is crossed."""
    tails, heads = ends.T
    crossed, parts, total = [], [], 0
    for one, other in _neighbours(points, ends):
        apart = (tails[one] != tails[other]) & (tails[one] != heads[other])
        apart &= (heads[one] != tails[other]) & (heads[one] != heads[other])
        one, other = one[apart], other[apart]
        a, b, c, d = points[tails[one]], points[heads[one]], points[tails[other]], points[heads[other]]
        before = np.column_stack([across(d - c, a - c), across(b - a, c - a)])
        after = np.column_stack([across(d - c, b - c), across(b - a, d - a)])
        cross = ((before > 0) != (after > 0)).all(axis=1)
        crossed.append(np.column_stack([one[cross], other[cross]]))
        parts.append(before[cross] / (before[cross] - after[cross]))
        if (total := total + len(parts[-1])) > _MOST_CROSSINGS:
            raise ProblemError(
                f"bars: they cross in over {_MOST_CROSSINGS:,} places; check the joints' names"
            )
    return np.concatenate(crossed), np.concatenate(parts)


def _following(start: Indices, angle: Array) -> Indices:
    """For each side, the next round its face: at its end, the first clockwise from the way back."""
    order = np.lexsort((angle, start))
    before = np.arange(len(order)) - 1
    counts = np.bincount(start)
    before[counts.cumsum() - counts] = counts.cumsum() - 1
    following = np.empty_like(order)
    following[order ^ 1] = order[before]
    return following


def _cycles(following: Indices) -> Indices:
    """Number the cycles of a permutation, by leaps that double."""
    least, leap = np.arange(len(following)), following
    while not np.array_equal(lower := np.minimum(least, least[leap]), least):
        least, leap = lower, leap[leap]
    return np.asarray(np.cumsum(least == np.arange(len(least)))[least] - 1)


def parts_of(count: int, ends: Indices) -> Indices:
    """For each point, the least point to which lines join it."""
    root = list(range(count))

    def find(point: int) -> int:
        while root[point] != point:
            root[point] = root[root[point]]
            point = root[point]
        return point

    for a, b in ends.tolist():
        first, second = sorted((find(a), find(b)))
        root[second] = first
    return np.array([find(point) for point in range(count)])
