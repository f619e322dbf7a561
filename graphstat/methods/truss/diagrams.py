"""The two diagrams that every step of a truss draws on, and the means of drawing members in them."""

from collections.abc import Iterable

import numpy as np

from graphstat.figure import Figure, Panel, Role, Scale
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.construction import force_scale, length_scale
from graphstat.methods.truss.framework import Drawn, Framework
from graphstat.methods.truss.naming import Names
from graphstat.methods.truss.plane import both_ends, pair, pairs
from graphstat.problems.truss_frame import Vectors
from graphstat.problems.truss_loading import size_of_loading

_MOST_HEAVY = 80
"""With more bars than this, the usual pens would leave no room for the letters."""


def listed(words: Iterable[str], most: int = 6) -> str:
    """Words as a sentence lists them.

    >>> listed("abc"), listed("abcdefgh", 2)
    ('a, b and c', 'a, b and 6 more')
    """
    every = list(words)
    if len(every) > most + 1:
        every[most:] = [f"{len(every) - most} more"]
    return " and ".join(filter(None, [", ".join(every[:-1]), *every[-1:]]))


class Diagrams:
    """The `frame` diagram and the `force` diagram, in which the spaces have their `points`.

    `bars` are the frame's lines, to which others are parallel. `cases` has the panel of each further case
    that is shown, and `chord` the name of each line that the frame pencil gives for a bar.
    """

    def __init__(self, figure: Figure, truss: Framework, case: str) -> None:
        self.figure, self.truss, self.names = figure, truss, Names(truss)
        self.problem, self.spaces = truss.problem, truss.spaces
        self.frame = figure.panel(length_scale(self.problem), "Frame")
        self.force = figure.panel(
            force_scale(self.problem),
            "Reciprocal figure" + f": {case}" * bool(case),
            beside=self.frame if self.problem.method == "polygon" else None,
        )
        self.bars: Lines | None = None
        self.points: Vectors = np.zeros(self.spaces.count, dtype=complex)
        self.cases: dict[Drawn, Panel] = {}
        self.chord: dict[int, str] = {}
        self.noise = 1e-11 * size_of_loading(self.problem)
        self.strut: Role = "strut" if truss.bars <= _MOST_HEAVY else "polygon"
        self.tie: Role = "tie" if truss.bars <= _MOST_HEAVY else "thin"
        figure.key("force", "Load")
        figure.key("polygon", "Polygon, or force of a strut")

    def lesser_scale(self, name: str) -> Scale:
        return Scale(name, self.problem.units.force, "note")

    def line_of(self, bar: int) -> str:
        """Markup for a bar's line in the reciprocal figure, if its ends are sure to be lettered."""
        return self.names.line(int(self.truss.figure.line_of[bar])) if self.names.all_shown else ""

    def forces(self, points: Vectors, *, unit: bool = False) -> Array:
        """The force of each member in one figure, with rounding wiped from those that are idle."""
        forces = self.truss.figure.forces(points[:, None])[:, 0]
        slight = max(0.0 if unit else self.noise, 1e-9 * np.abs(forces[: self.truss.bars]).max())
        return np.where(np.abs(forces) > slight, forces, 0.0)

    def ends(self, points: Vectors, lines: Indices) -> tuple[Array, Array]:
        return pairs(points[self.spaces.left[lines]]), pairs(points[self.spaces.right[lines]])

    def rule(self, panel: Panel, points: Vectors, lines: Indices, role: Role, bars: Lines | None) -> None:
        """Draw lines of a reciprocal figure, each parallel to its own among the `bars` of a frame."""
        members = self.spaces.member[lines]
        if (is_bar := members < self.truss.bars).any():
            panel.lines(*self.ends(points, lines[is_bar]), role, parallel_to=bars, partners=members[is_bar])
        if not is_bar.all():
            panel.lines(*self.ends(points, lines[~is_bar]), role, arrows=role == "force")

    def rule_by_kind(
        self, panel: Panel, points: Vectors, lines: Indices, forces: Array, bars: Lines | None
    ) -> None:
        """Draw the lines of bars as struts or ties, those of loads as arrows, and imaginary bars apart."""
        members = self.spaces.member[lines]
        is_bar, force, outer = members < self.truss.bars, forces[members], lines >= self.spaces.pieces
        kinds: dict[Role, Indices] = {
            "polygon": lines[is_bar & (force < 0)],
            "thin": lines[is_bar & (force > 0)],
            "guide": lines[~is_bar & ~outer],
        }
        for role, some in kinds.items():
            if len(some):
                self.rule(panel, points, some, role, bars)
        if len(loads := lines[outer & (members >= self.truss.first_load)]):
            panel.lines(*self.ends(points, loads), "force", arrows=len(loads) <= 4 * FEW)

    def write_loads(self, panel: Panel, points: Vectors) -> None:
        """Write the sizes of a few loads beside their lines, on the side away from the figure."""
        lines = np.arange(self.spaces.pieces + len(self.truss.frame.links.joint), len(self.spaces.member))
        starts, ends = points[self.spaces.left[lines]], points[self.spaces.right[lines]]
        for start, end in zip(starts.tolist(), ends.tolist(), strict=True) if len(lines) <= 2 * FEW else ():
            if (size := abs(end - start)) > 100 * self.noise:
                side = 1j * (end - start)
                side *= -1 if ((points.mean() - start) / side).real > 1e-9 else 1
                panel.words(pair((start + end) / 2), figures(size, 3), toward=pair(side), optional=True)

    def mark(self, panel: Panel, points: Vectors, spaces: Indices) -> None:
        """Dot and letter the points of some spaces."""
        if not len(lettered := spaces[self.names.lettered[spaces]]):
            return
        away = points[lettered] - points.sum() / len(points)
        away = np.where(lettered < self.spaces.outer, away.real, away)
        panel.dots(pairs(points[lettered]))
        for space, at, side in zip(lettered.tolist(), points[lettered].tolist(), away.tolist(), strict=True):
            self.names.put(panel, space, at, side)

    def reaction_ends(self, points: Vectors) -> tuple[Vectors, Vectors]:
        """Where each support's reaction starts and ends in a figure."""
        spaces, links = self.spaces, self.truss.frame.links
        lines = spaces.pieces + np.arange(len(links.joint))
        reactions = np.zeros(len(self.truss.frame.feet), dtype=complex)
        np.add.at(reactions, links.support, points[spaces.right[lines]] - points[spaces.left[lines]])
        starts = points[spaces.left[lines[np.searchsorted(links.support, np.arange(len(reactions)))]]]
        return starts, starts + reactions

    def reaction_parts(self, points: Vectors) -> Vectors:
        """The starts and the ends of the reactions' horizontal parts; and those of their vertical parts."""
        spaces, support = self.spaces, self.truss.frame.links.support
        starts, ends = self.reaction_ends(points)
        corners = ends.real + 1j * starts.imag
        parts = np.array([[starts, corners], [corners, ends]])
        # The two parts of an inner pin's reaction reach the outside separately.
        for link in np.flatnonzero((np.diff(support) == 0) & (np.diff(spaces.node[: len(support)]) != 0)):
            lines = spaces.pieces + link + np.arange(2)
            parts[:, :, support[link]] = points[np.column_stack([spaces.left[lines], spaces.right[lines]])]
        return parts

    def whole_figure(
        self,
        panel: Panel,
        points: Vectors,
        bars: Lines | None,
        *,
        unit: bool = False,
        lettered: Indices | None = None,
    ) -> None:
        """Draw a lesser figure at one go. Letter the ends of the `lettered` lines, or every point."""
        spaces, every = self.spaces, np.arange(len(self.spaces.member))
        self.rule_by_kind(panel, points, every, self.forces(points, unit=unit), bars)
        panel.lines(*both_ends(self.reaction_ends(points)), "reaction", arrows=True)
        lines = every if lettered is None else lettered
        self.mark(panel, points, np.union1d(spaces.left[lines], spaces.right[lines]))
