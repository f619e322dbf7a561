"""The reciprocal figure: a point for each space, and between two points a line parallel to what parts them.

A point is fixed by laying off a known force from a neighbour, or by drawing parallels from two neighbours
until they meet. Where neither can be done it is given a false position on one parallel, and set right
afterwards from the way in which the figure then fails to close.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.truss.plane import cut
from graphstat.methods.truss.spaces import Spaces
from graphstat.problems.errors import ProblemError
from graphstat.problems.truss_frame import Vectors

LAY_OFF, REPEAT, MEET, GLANCE, GUESS = range(5)
"""The ways of fixing a point, best first. To `REPEAT` is to copy a bar's force across a crossing; a `GLANCE`
is a meeting at a small angle."""

_GLANCING, _PARALLEL = 0.05, 1e-4
_MOST_GUESSES, _MOST_WORK = 1500, 10_000_000
_FEW = 8


class Move(NamedTuple):
    """Fix a space from the point `start` along `line`; with the help of a second line from `other`."""

    way: int
    space: int
    line: int
    start: int
    second: int = -1
    other: int = -1


@dataclass(frozen=True, eq=False)
class Reciprocal:
    """The construction for one frame, which serves for any loading. Arrays have a column for each loading.

    Each member has a direction, and its force is either `known` beforehand or found by the figure.
    """

    spaces: Spaces
    directions: Vectors
    known: NDArray[np.bool_]

    @cached_property
    def origin(self) -> int:
        """The space whose point is placed at will: one that a known outer force touches, if there is any."""
        spaces = self.spaces
        given = self.known[spaces.member[spaces.pieces + spaces.order]]
        return 0 if given.all() or not given.any() else int(given.argmax())

    @cached_property
    def moves(self) -> list[Move]:
        return _plan(self)

    @cached_property
    def guesses(self) -> list[Move]:
        guesses = [move for move in self.moves if move.way == GUESS]
        if len(guesses) > min(_MOST_GUESSES, _MOST_WORK // len(self.spaces.member)):
            raise ProblemError(
                f"bars: {len(guesses)} redundant bars or false positions are too many for so large a truss; "
                "remove some of the crossing braces"
            )
        return guesses

    @cached_property
    def line_of(self) -> Indices:
        """A line of each member: the first piece of a bar, or an outer force itself."""
        spaces, lines = self.spaces, np.zeros(len(self.known), dtype=np.intp)
        lines[spaces.member[: spaces.pieces][::-1]] = np.arange(spaces.pieces)[::-1]
        lines[spaces.member[spaces.pieces :]] = np.arange(spaces.pieces, len(spaces.member))
        return lines

    @cached_property
    def shifts(self) -> Vectors:
        """How every point moves when each false position is slid one unit along its parallel."""
        count = len(self.guesses)
        return self._construct(np.zeros((len(self.known), count), dtype=complex), np.eye(count))

    @cached_property
    def _mending(self) -> tuple[Indices, Array]:
        """The gaps that false positions open, and the slides that would close a unit of each."""
        gaps = self.gaps(self.shifts)
        rows = np.flatnonzero((np.abs(gaps) > 1e-13 * np.abs(self.shifts).max(axis=0)).any(axis=1))
        return rows, np.linalg.pinv(gaps[rows], rcond=0)

    def draw(self, given: Vectors) -> Vectors:
        """The points of the figure, from the forces of the known members."""
        points = self._construct(given, np.zeros((len(self.guesses), given.shape[1])))
        if self.guesses:
            rows, slides = self._mending
            for _ in range(2):
                points -= self.shifts @ (slides @ self.gaps(points, given)[rows])
        return points

    def forces(self, points: Vectors) -> Array:
        """The length of each member's line, positive for tension."""
        runs = points[self.spaces.right[self.line_of]] - points[self.spaces.left[self.line_of]]
        return np.asarray((runs * self.directions.conj()[:, None]).real)

    def gaps(self, points: Vectors, given: Vectors | None = None) -> Array:
        """By how much each line fails to be its member's force: all the x parts, then all the y parts."""
        due = self.forces(points) * self.directions[:, None]
        due[self.known] = 0 if given is None else given[self.known]
        gaps = points[self.spaces.right] - points[self.spaces.left] - due[self.spaces.member]
        return np.vstack([gaps.real, gaps.imag])

    def _construct(self, given: Vectors, slides: Array) -> Vectors:
        """Draw a few figures one by one, or many together."""
        if given.shape[1] > _FEW:
            return np.array(self._follow(list(given), list(slides), np.zeros(given.shape[1], dtype=complex)))
        columns = zip(given.T.tolist(), slides.T.tolist(), strict=True)
        figures = [self._follow(forces, guessed, 0j) for forces, guessed in columns]
        return np.array(figures, dtype=complex).reshape(-1, self.spaces.count).T

    @cached_property
    def _lines(self) -> tuple[list[int], list[int], list[int], list[complex]]:
        spaces = self.spaces
        along = self.directions[spaces.member]
        return spaces.member.tolist(), spaces.left.tolist(), spaces.right.tolist(), along.tolist()

    def _follow(self, given: Sequence[Any], slides: Sequence[Any], origin: Any) -> list[Any]:
        member, left, right, along = self._lines
        points, guessed = [origin] * self.spaces.count, iter(slides)
        for way, space, line, start, second, other in self.moves:
            if way in (MEET, GLANCE):
                points[space] = cut(points[start], along[line], points[other], along[second])
            elif way == GUESS:
                points[space] = points[start] + next(guessed) * along[line]
            else:
                force = (
                    given[member[line]] if way == LAY_OFF else points[right[second]] - points[left[second]]
                )
                points[space] = points[start] + force if start == left[line] else points[start] - force
        return points


def _plan(figure: Reciprocal) -> list[Move]:
    """Find an order in which every point can be fixed, working along the frame."""
    spaces, (member, left, right, along) = figure.spaces, figure._lines
    known = figure.known[spaces.member].tolist()
    sides = np.concatenate([spaces.left, spaces.right])
    borders = (sides.argsort(kind="stable") % len(member)).tolist()
    bounds = [0, *np.bincount(sides, minlength=spaces.count).cumsum().tolist()]
    pieces: dict[int, list[int]] = {}
    for line in np.flatnonzero(np.bincount(spaces.member)[spaces.member] > 1).tolist():
        if not known[line]:
            pieces.setdefault(member[line], []).append(line)

    placed, read = [False] * spaces.count, dict[int, int]()
    leads: dict[int, tuple[int, int]] = {}
    open_spaces: list[int] = []
    ready: list[tuple[int, int, int, int, int, int]] = []
    moves: list[Move] = []
    space = figure.origin
    while True:
        placed[space] = True
        for line in borders[bounds[space] : bounds[space + 1]]:
            beyond = left[line] + right[line] - space
            if placed[beyond]:
                for piece in pieces.pop(member[line], ()):
                    read[piece] = line
                    for near, far in ((left[piece], right[piece]), (right[piece], left[piece])):
                        if placed[near] and not placed[far]:
                            heappush(ready, (REPEAT, far, piece, near, line, -1))
            elif known[line]:
                heappush(ready, (LAY_OFF, beyond, line, space, -1, -1))
            elif line in read:
                heappush(ready, (REPEAT, beyond, line, space, read[line], -1))
            elif beyond not in leads:
                leads[beyond] = line, space
                heappush(open_spaces, beyond)
            else:
                first, start = leads[beyond]
                if (sine := abs((along[first] * along[line].conjugate()).imag)) > _PARALLEL:
                    heappush(ready, (MEET if sine > _GLANCING else GLANCE, beyond, first, start, line, space))
        if len(moves) == spaces.count - 1:
            return moves
        while ready and placed[ready[0][1]]:
            heappop(ready)
        if ready:
            moves.append(Move._make(heappop(ready)))
        else:
            while placed[open_spaces[0]]:
                heappop(open_spaces)
            moves.append(Move(GUESS, open_spaces[0], *leads[open_spaces[0]]))
        space = moves[-1].space
