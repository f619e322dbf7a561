"""The reciprocal figure: a point for each space, and between two points a line parallel to what parts them.

A point is fixed by laying off a known force from a neighbour, or by drawing parallels from two neighbours
until they meet. Where neither can be done it is given a false position on one parallel, and set right
afterwards from the way in which the figure then fails to close.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from msgspec.structs import astuple
from numpy.typing import NDArray

from graphstat.errors import ProblemError
from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.truss.plan import GLANCE, GUESS, LAY_OFF, MEET, Move, plan
from graphstat.methods.truss.plane import cut
from graphstat.methods.truss.spaces import Spaces
from graphstat.problems.truss_frame import Vectors

_MOST_GUESSES, _MOST_WORK = 1500, 10_000_000
_FEW = 8
_STEADY, _WILD = 1e6, 1e11


@dataclass(frozen=True, eq=False)
class Reciprocal:
    """The construction for one frame, which serves for any loading. Arrays have a column for each loading.

    Each member has a direction, and its force is either `known` beforehand or found by the figure. Lines
    that meet at less than the `least_sine` are not trusted to fix a point.
    """

    spaces: Spaces
    directions: Vectors
    known: NDArray[np.bool_]
    least_sine: float = 1e-4

    @cached_property
    def origin(self) -> int:
        """The space whose point is placed at will: one that a known outer force touches, if there is any."""
        spaces = self.spaces
        given = self.known[spaces.member[spaces.pieces + spaces.order]]
        return 0 if given.all() or not given.any() else int(given.argmax())

    @cached_property
    def moves(self) -> list[Move]:
        return plan(self.spaces, self._lines[3], self.known[self.spaces.member], self.origin, self.least_sine)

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
        return rows, np.asarray(np.linalg.pinv(gaps[rows], rcond=0), dtype=float)

    def steadied(self) -> "Reciprocal":
        """In a mesh, a false position may swell from point to point. Then trust only good intersections."""
        if not self.guesses or np.abs(self.shifts).max() < _STEADY:
            return self
        best = min(self, replace(self, least_sine=0.4), key=lambda figure: np.abs(figure.shifts).max())
        if np.abs(best.shifts).max() > _WILD:
            raise ProblemError(
                "bars: they form too wide a mesh for its reciprocal figure to be "
                "drawn truly; use fewer joints"
            )
        return best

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
        meetings = MEET, GLANCE
        for way, space, line, start, second, other, past in map(astuple, self.moves):
            if way in meetings:
                through = points[other]
                for known, sense in past:
                    through = through + sense * given[member[known]]
                points[space] = cut(points[start], along[line], through, along[second])
            elif way == GUESS:
                # Slides count from the place nearest the origin, or errors would swell from guess to guess.
                nearest = (points[start] / along[line]).real
                points[space] = points[start] + (next(guessed) - nearest) * along[line]
            else:
                force = (
                    given[member[line]] if way == LAY_OFF else points[right[second]] - points[left[second]]
                )
                points[space] = points[start] + force if start == left[line] else points[start] - force
        return points
