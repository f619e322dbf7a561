"""The order in which the points of a reciprocal figure can be fixed."""

from heapq import heappop, heappush

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from graphstat.methods.truss.crossings import parts_of
from graphstat.methods.truss.spaces import Spaces

LAY_OFF, REPEAT, MEET, GLANCE, GUESS = range(5)
"""The ways of fixing a point, best first. To `REPEAT` is to copy a bar's force beyond a crossing; a `GLANCE`
is a meeting at a small angle."""

_GLANCING = 0.05


class Move(Struct, frozen=True, gc=False):
    """Fix a space from the point `start` along `line`, with the help of a `second` line from `other`.

    If known forces stand between the two lines, they are first laid off from `other`: `past` gives the
    line of each, and its sense.
    """

    way: int
    space: int
    line: int
    start: int
    second: int = -1
    other: int = -1
    past: tuple[tuple[int, int], ...] = ()


def plan(
    spaces: Spaces, along: list[complex], known: NDArray[np.bool_], origin: int, least_sine: float
) -> list[Move]:
    """Moves that fix every point from the first, working along the frame. Each line has a direction."""
    planner, moves, space = _Planner(spaces, along, known, least_sine), list[Move](), origin
    for _ in range(spaces.count - 1):
        planner.place(space)
        moves.append(move := planner.best_move())
        space = move.space
    return moves


class _Planner:
    """Spaces that known forces tie together form a group, which any two parallels will fix."""

    def __init__(
        self, spaces: Spaces, along: list[complex], known: NDArray[np.bool_], least_sine: float
    ) -> None:
        self.least_sine = least_sine
        self.along, self.known, self.member = along, known.tolist(), spaces.member.tolist()
        self.left: list[int] = spaces.left.tolist()
        self.right: list[int] = spaces.right.tolist()
        sides = np.concatenate([spaces.left, spaces.right])
        self.borders = (sides.argsort(kind="stable") % len(known)).tolist()
        self.bounds = [0, *np.bincount(sides, minlength=spaces.count).cumsum().tolist()]
        self.group = list(range(spaces.count))
        if known[: spaces.pieces].any() or not known[spaces.pieces :].all():
            self.group = parts_of(spaces.count, np.column_stack([spaces.left, spaces.right])[known]).tolist()
        self.pieces: dict[int, list[int]] = {}
        for line in np.flatnonzero((np.bincount(spaces.member)[spaces.member] > 1) & ~known).tolist():
            self.pieces.setdefault(self.member[line], []).append(line)

        self.placed = [False] * spaces.count
        self.read: dict[int, int] = {}
        self.leads: dict[int, tuple[int, int, int]] = {}
        self.led: list[tuple[int, int, int]] = []
        self.ready: list[tuple[int, int, int, int, int, int]] = []

    def place(self, space: int) -> None:
        """Note what can be drawn from a point that has just been fixed."""
        placed, left, right, ready = self.placed, self.left, self.right, self.ready
        placed[space] = True
        for line in self.borders[self.bounds[space] : self.bounds[space + 1]]:
            beyond = left[line] + right[line] - space
            if placed[beyond]:
                if self.pieces:
                    self._repeat(line)
            elif self.known[line]:
                heappush(ready, (LAY_OFF, beyond, line, space, -1, -1))
            elif line in self.read:
                heappush(ready, (REPEAT, beyond, line, space, self.read[line], -1))
            elif (lead := self.leads.get(self.group[beyond])) is None:
                self.leads[self.group[beyond]] = beyond, line, space
                heappush(self.led, (beyond, line, space))
            elif (sine := abs((self.along[lead[1]] / self.along[line]).imag)) > self.least_sine:
                heappush(ready, (MEET if sine > _GLANCING else GLANCE, *lead, line, space))

    def _repeat(self, line: int) -> None:
        """One piece of a crossed bar has been drawn, so the others are known."""
        for piece in self.pieces.pop(self.member[line], ()):
            self.read[piece] = line
            for near, far in ((self.left[piece], self.right[piece]), (self.right[piece], self.left[piece])):
                if self.placed[near] and not self.placed[far]:
                    heappush(self.ready, (REPEAT, far, piece, near, line, -1))

    def best_move(self) -> Move:
        while self.ready:
            way, space, line, start, second, other = heappop(self.ready)
            if not self.placed[space]:
                beyond = space if other < 0 else self.left[second] + self.right[second] - other
                past = () if beyond == space else self._known_path(beyond, space)
                return Move(way, space, line, start, second, other, past)
        while self.placed[self.led[0][0]]:
            heappop(self.led)
        return Move(GUESS, *self.led[0])

    def _known_path(self, start: int, end: int) -> tuple[tuple[int, int], ...]:
        came, waiting = {end: -1}, [end]
        for space in waiting:
            for line in self.borders[self.bounds[space] : self.bounds[space + 1]]:
                if self.known[line] and (beyond := self.left[line] + self.right[line] - space) not in came:
                    came[beyond] = line
                    waiting.append(beyond)
        path = []
        while (line := came[start]) >= 0:
            path.append((line, 1 if start == self.left[line] else -1))
            start = self.left[line] + self.right[line] - start
        return tuple(path)
