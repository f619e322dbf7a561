"""The two diagrams that every step of a truss draws on, and the means of drawing members in them."""

from collections.abc import Iterable

import numpy as np

from graphstat.figure import Figure, Panel, Role, Scale
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.construction import force_scale, length_scale
from graphstat.methods.truss.board import Board
from graphstat.methods.truss.naming import Names
from graphstat.methods.truss.plane import pairs
from graphstat.problems.truss_frame import Vectors
from graphstat.problems.truss_loading import size_of_loading


def listed(words: Iterable[str], most: int = 6) -> str:
    """Words as a sentence lists them.

    >>> listed("abc"), listed("abcdefgh", 2)
    ('a, b and c', 'a, b and 6 more')
    """
    every = list(words)
    if len(every) > most + 1:
        every[most:] = [f"{len(every) - most} more"]
    return " and ".join(filter(None, [", ".join(every[:-1]), *every[-1:]]))


class Sheet:
    """The `frame` diagram and the `force` diagram. `bars` are the lines to which others are parallel."""

    def __init__(self, figure: Figure, board: Board, title: str) -> None:
        self.figure, self.board, self.names = figure, board, Names(board)
        self.problem, self.spaces = board.problem, board.spaces
        bays = board.frame.joints.size / float(board.frame.lengths.mean())
        self.room = 2 if self.problem.sheet == "A3" else 1
        self.frame = figure.panel(
            length_scale(self.problem), "Frame", size=min(0.05 + (bays / 13 / self.room) ** 2, 2.0)
        )
        self.force = figure.panel(force_scale(self.problem), title, size=float(np.clip(bays / 10, 1.5, 3.0)))
        self.bars: Lines | None = None
        self.partner = np.full(len(board.directions), -1)
        self.case_loaded = np.zeros(len(board.frame.joints.names), dtype=bool)
        self._lettered: dict[Panel, list[complex]] = {}
        self.noise = 1e-11 * size_of_loading(self.problem)

    def lesser_scale(self, name: str) -> Scale:
        return Scale(name, self.problem.units.force, "note")

    def forces(self, points: Vectors, unit: bool = False) -> Array:
        """The force of each member in one figure, with rounding wiped from those that are idle."""
        forces = self.board.figure.forces(points[:, None])[:, 0]
        slight = max(0.0 if unit else self.noise, 1e-9 * np.abs(forces[: self.board.bars]).max())
        return np.where(np.abs(forces) > slight, forces, 0.0)

    def ends(self, points: Vectors, lines: Indices) -> tuple[Array, Array]:
        return pairs(points[self.spaces.left[lines]]), pairs(points[self.spaces.right[lines]])

    def rule(self, panel: Panel, points: Vectors, lines: Indices, role: Role) -> None:
        """Draw lines of a reciprocal figure, each parallel to its bar."""
        if len(lines):
            partners = self.partner[self.spaces.member[lines]]
            if (lone := partners < 0).any():
                panel.lines(*self.ends(points, lines[lone]), role)
            if not lone.all():
                ends = self.ends(points, lines[~lone])
                panel.lines(*ends, role, parallel_to=self.bars, partners=partners[~lone])

    def rule_by_kind(self, panel: Panel, points: Vectors, lines: Indices, forces: Array) -> None:
        """Draw the lines of bars as struts or ties, and those of imaginary bars and outer forces apart."""
        members = self.spaces.member[lines]
        is_bar, force = members < self.board.bars, forces[members]
        self.rule(panel, points, lines[is_bar & (force < 0)], "polygon" if self.names.crowded else "force")
        self.rule(panel, points, lines[is_bar & (force > 0)], "thin")
        if not is_bar.all():
            outer = lines >= self.spaces.pieces
            self.rule(panel, points, lines[~is_bar & ~outer], "guide")
            self.rule(panel, points, lines[outer & (members >= self.board.first_load)], "force")

    def mark(self, panel: Panel, points: Vectors, spaces: Indices, *, optional: bool = False) -> None:
        """Dot and letter the points of some spaces."""
        lettered = spaces[self.names.lettered[spaces]]
        if not len(lettered):
            return
        away = points[lettered] - points.sum() / len(points)
        away = np.where(lettered < self.spaces.outer, away.real, away)
        if self.names.crowded:
            self._mark_some(panel, points, lettered, away)
            return
        panel.dots(pairs(points[lettered]))
        for space, at, side in zip(lettered.tolist(), points[lettered].tolist(), away.tolist(), strict=True):
            self.names.put(panel, space, at, side, optional=optional)

    def _mark_some(self, panel: Panel, points: Vectors, spaces: Indices, away: Vectors) -> None:
        """Letter the ends of the reactions, and those other points that stand clear of the rest."""
        taken, places = self._lettered.setdefault(panel, []), points[spaces]
        links = len(self.board.frame.links.joint)
        apart = 0.035 / (panel.size or 1.0) / self.room * max(np.ptp(points.real), np.ptp(points.imag))
        for k in [places.imag.argmax(), places.imag.argmin(), *range(len(spaces))]:
            ends_reaction = spaces[k] < self.spaces.outer and self.spaces.order[spaces[k]] < links <= 8
            if all(abs(places[k] - other) > apart * (not ends_reaction) for other in taken):
                taken.append(complex(places[k]))
                together = np.flatnonzero(self.names.lettered & (np.abs(points - places[k]) <= 1e-6 * apart))
                text = ", ".join(map(self.names.space, together[:2].tolist()))
                panel.dots(pairs(places[k]))
                panel.words(pairs(places[k]), text, toward=pairs(away[k]), optional=not ends_reaction)

    def reaction_ends(self, points: Vectors) -> tuple[Vectors, Vectors]:
        """Where each support's reaction starts and ends in a figure."""
        spaces, links = self.spaces, self.board.frame.links
        lines = spaces.pieces + np.arange(len(links.joint))
        reactions = np.zeros(len(self.board.frame.feet), dtype=complex)
        np.add.at(reactions, links.support, points[spaces.right[lines]] - points[spaces.left[lines]])
        starts = points[spaces.left[lines[np.searchsorted(links.support, np.arange(len(reactions)))]]]
        return starts, starts + reactions

    def whole_figure(self, panel: Panel, points: Vectors, *, sparing: bool = False) -> None:
        """Draw a lesser figure at one go. If `sparing`, letter only the ends of lines that have a length."""
        spaces, forces = self.spaces, self.forces(points, sparing)
        self.rule_by_kind(panel, points, np.arange(len(spaces.member)), forces)
        starts, ends = self.reaction_ends(points)
        panel.lines(pairs(starts), pairs(ends), "force")
        working = forces[spaces.member] != 0 if sparing else slice(None)
        self.mark(panel, points, np.union1d(spaces.left[working], spaces.right[working]), optional=True)
