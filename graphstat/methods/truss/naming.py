"""Bow's letters, and where in each space its letter stands."""

import re
from functools import cached_property

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Panel
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.text import literal, numbered
from graphstat.methods.truss.framework import Framework
from graphstat.methods.truss.plane import across, pair
from graphstat.problems.truss_frame import Vectors

_ALPHABET = "abcdefghijklmnpqrstuvwxy"
"""The letter o is kept for the pole, and z for the point that parts the reactions."""
_WORDS = {"ah", "am", "an", "as", "at", "ax", "be", "by", "eh", "ex", "hi", "if", "in", "is", "it", "my"}
_GIVEN = re.compile(r"([A-Za-z])_?([0-9]{0,3})(['′]{0,3})")
_MOST_JOINTS, _MOST_SHOWN, _MOST_LETTERED, _LONGEST = 40, 72, 170, 16


class Names:
    """Outer spaces are lettered clockwise from the left support, and then the inner ones along the frame.

    When the alphabet would not last, the outer spaces are a₁, a₂, … and the inner ones b₁, b₂, …. The
    space between the two links of a pin has no letter, since its reaction is drawn as one line. Captions and
    tables name the spaces only if they are `all_shown`; in a larger truss the letters give way in a crowd.
    """

    def __init__(self, truss: Framework) -> None:
        self.truss, self.spaces = truss, truss.spaces
        links, spaces = truss.frame.links, self.spaces
        self.real = np.ones(spaces.count, dtype=bool)
        for link in np.flatnonzero(np.diff(links.support) == 0).tolist():
            if spaces.node[link] == spaces.node[link + 1]:
                self.real[spaces.right[spaces.pieces + link]] = False
        self._rank = self.real.cumsum() - 1
        self._outer, count = int(self.real[: spaces.outer].sum()), int(self.real.sum())
        self._letters = _given(truss.problem.letters, count) or [*_ALPHABET[:count]] * (
            count <= len(_ALPHABET)
        )
        self.all_shown = count <= _MOST_SHOWN and len(truss.frame.joints.names) <= _MOST_JOINTS
        self.pole, self.division = self._spare("o"), self._spare("z")
        self.primes = max((letter.count("'") for letter in self._letters), default=0)
        """The most that any space's own letter has."""
        self.lettered = self.real.copy()
        if count > _MOST_LETTERED:
            self.lettered[:] = False
            self.lettered[np.flatnonzero(self.real)[sample(self._outer, FEW)]] = True

    def _spare(self, letter: str) -> str:
        taken = {name.rstrip("'") for name in self._letters}
        return next(it for it in (letter, letter.upper(), numbered(letter, 1000)) if it not in taken)

    def _bare(self, space: int) -> str:
        rank = int(self._rank[space])
        if self._letters:
            return self._letters[rank]
        return numbered("a", rank + 1) if rank < self._outer else numbered("b", rank - self._outer + 1)

    def space(self, space: int, primes: str = "") -> str:
        """Markup for a space, or for its point."""
        return f"${self._bare(space)}{primes}$"

    def line(self, line: int) -> str:
        """Markup for a line, by the spaces on either side, in an order that does not read as a word."""
        first, last = map(self._bare, sorted((int(self.spaces.left[line]), int(self.spaces.right[line]))))
        return f"${last}{first}$" if first + last in _WORDS else f"${first}{last}$"

    def joint(self, joint: int) -> str:
        return _short(self.truss.frame.joints.names[joint])

    def member(self, member: int) -> str:
        """Markup for a bar, or for a part of a reaction."""
        truss, frame = self.truss, self.truss.frame
        if member < truss.bars:
            return "-".join(map(self.joint, frame.ends[member].tolist()))
        if member >= len(truss.directions) - 1:
            return "nothing"
        joint = self.joint(int(truss.joints[member - truss.bars]))
        if member >= truss.first_load:
            return f"the load at {joint}"
        pinned = frame.supports[frame.links.support[member - truss.bars]].type != "roller"
        part = ("level " if truss.directions[member].real else "upright ") * pinned
        return f"the {part}reaction at {joint}"

    def force(self, member: int) -> str:
        """Markup for a known force."""
        return "the known force in " * bool(member < self.truss.bars) + self.member(member)

    def put(
        self,
        panel: Panel,
        space: int,
        at: complex,
        toward: complex = 0,
        *,
        primes: str = "",
        centred: bool = False,
    ) -> None:
        """Letter a space, or its point in a figure."""
        if self.lettered[space]:
            name, optional = self._bare(space) + primes, not self.all_shown
            panel.letter(pair(at), name, toward=pair(toward), optional=optional, centred=centred)

    def put_all(self, panel: Panel) -> None:
        """Letter the spaces of the frame."""
        for space in np.flatnonzero(self.lettered).tolist():
            if space < self.spaces.outer:
                self.put(panel, space, *self._outside(space))
            else:
                self.put(panel, space, _inner_point(self._corners(space)), centred=True)

    @cached_property
    def _sides(self) -> tuple[list[int], list[int], list[complex]]:
        """A first side of each space; and for each side, the next one and the place where it starts."""
        drawing, beside = self.spaces.map, self.spaces.beside
        first = np.full(self.spaces.count, -1)
        first[beside] = np.arange(len(beside))
        opening = drawing.following[beside[drawing.following] != beside]
        first[beside[opening]] = opening
        return first.tolist(), drawing.following.tolist(), drawing.nodes[drawing.start].tolist()

    def _corners(self, space: int) -> list[complex]:
        """The nodes along a space's border, with the space on the left."""
        (first, following, starts), spaces = self._sides, self.spaces
        side, corners = first[space], list[complex]()
        while side >= 0 and (spaces.right if side & 1 else spaces.left)[side >> 1] == space:
            corners.append(starts[side])
            if (side := following[side]) == first[space]:
                break
        return [*corners, starts[side]] if corners else []

    def _outside(self, space: int) -> tuple[complex, complex]:
        """A place a little off the middle of an outer space's border, and the way outward."""
        spaces, frame = self.spaces, self.truss.frame
        gap = 0.016 * frame.joints.size
        if corners := self._corners(space):
            runs = np.diff(corners)
            reached = np.abs(runs).cumsum()
            middle = int(np.searchsorted(reached, 0.499 * reached[-1]))
            outward = complex(1j * np.sign(runs[middle]))
            return corners[middle] + complex(runs[middle]) / 2 + gap * outward, outward
        before, after = spaces.order[space], spaces.order[(space + 1) % spaces.outer]
        opening = np.angle(spaces.aim[before] / spaces.aim[after]) % (2 * np.pi)
        opening = opening if 0.5 < opening < 6 else 2.0
        # Beside a support the letter leans toward the load, and leaves the middle to the joint's name.
        links = len(frame.links.joint)
        lean = 0.24 * (int(after < links) - int(before < links))
        outward = complex(spaces.aim[after] * np.exp((0.5 + lean) * 1j * opening))
        return complex(spaces.map.nodes[spaces.node[before]]) + 2.5 * gap * outward, outward


def _short(name: str) -> str:
    if len(name) > _LONGEST:
        name = f"{name[: _LONGEST - 7]}…{name[-6:]}"
    return name if name.isalnum() else literal(name)


def _given(letters: tuple[str, ...] | None, count: int) -> list[str]:
    if letters is None:
        return []
    if len(letters) != count:
        raise ProblemError(f"letters: the frame has {count} spaces, not {len(letters)}; give one for each")
    names: list[str] = []
    for index, letter in enumerate(letters):
        if not (found := _GIVEN.fullmatch(letter)):
            raise ProblemError(f"letters.{index}: {shown(letter)} is no letter; write it as a, b2 or c'")
        names.append(found[1] + (f"_{{{found[2]}}}" if found[2] else "") + "'" * len(found[3]))
        if names[-1] in names[:-1]:
            raise ProblemError(f"letters.{index}: {shown(letter)} is repeated; give each space its own")
    return names


def _inner_point(corners: list[complex]) -> complex:
    """A place within a closed border, as far from it as may be: for a triangle, its incentre."""
    if len(corners) == 4:
        a, b, c = corners[:3]
        weights = abs(b - c), abs(c - a), abs(a - b)
        return a + ((b - a) * weights[1] + (c - a) * weights[2]) / (sum(weights) or 1.0)
    border: Vectors = np.array(corners) - corners[0]
    runs, some = np.diff(border), border[sample(len(border) - 1, 12)]
    middles = (some + np.roll(some, 1)) / 2
    tried = np.concatenate(
        [[some.mean()], ((some[:, None] + middles) / 2).ravel(), (middles[:, None] + middles).ravel() / 2]
    )
    offsets = tried[:, None] - border[:-1]
    part = np.clip((offsets * runs.conj()).real / (np.abs(runs) ** 2 + 1e-300), 0, 1)
    clear = np.abs(offsets - part * runs).min(axis=1)
    turned = np.arctan2(across(offsets, offsets - runs), (offsets * (offsets - runs).conj()).real).sum(axis=1)
    return corners[0] + complex(tried[(clear * (turned > np.pi)).argmax()])
