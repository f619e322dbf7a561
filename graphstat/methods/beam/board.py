"""What the steps of a girder's construction share: the stack of panels, and the names of the verticals."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale
from graphstat.geometry.arrays import Array, Indices, xy
from graphstat.methods.beam.girder import Girder, Loading, Sinking, Verticals
from graphstat.methods.construction import length_scale
from graphstat.methods.parts.wording import numbered
from graphstat.problems.beam import Beam
from graphstat.problems.span import stations_of

STRIP = 0.24
"""The size of a diagram that has a scale of its own for its ordinates."""
FEW = 10
"""Up to so many verticals, stations or spans are each worth a letter or a line of their own."""


@dataclass(eq=False)
class Board:
    beam: Beam
    figure: Figure
    verticals: Verticals
    girder: Girder
    loading: Loading
    sinking: Sinking
    elastic: tuple[Panel, float] | None = None
    """The panel of the fixed points, if there is one, and how many times it magnifies deflections."""
    stack: list[Panel] = field(default_factory=list)
    _feet: Array = field(init=False)

    @cached_property
    def supports(self) -> Indices:
        """The number of each support's pier, in the order of the problem."""
        return np.searchsorted(self.girder.piers, self.verticals.of(s.at for s in self.beam.supports))

    @cached_property
    def places(self) -> tuple[float, ...]:
        return stations_of(self.beam.length, self.beam.stations)

    @cached_property
    def stations(self) -> Indices:
        return self.verticals.of(self.places)

    @cached_property
    def keys(self) -> Indices:
        """The verticals that are numbered: the ends, piers and hinges, and those of the loads if few."""
        girder = self.girder
        joints = np.unique(np.concatenate([[0, len(girder.x) - 1], girder.piers, girder.hinges]))
        if self.beam.plate == "influence":
            return np.union1d(joints, self.stations[:FEW])
        loads = self.verticals.of(at for load in self.beam.loads for at in load.over or [load.at])
        every = np.union1d(joints, loads)
        return every if len(every) <= FEW + 2 else joints

    def name(self, letter: str, vertical: int, primes: int = 0) -> str:
        """The name of a point on a numbered vertical."""
        return numbered(letter, int(np.searchsorted(self.keys, vertical)) + 1, primes)

    def letter(self, panel: Panel, letter: str, verticals: Indices, points: Array, toward: ArrayLike) -> None:
        panel.letters(points, [self.name(letter, vertical) for vertical in verticals], toward=toward)

    def panel(self, title: str, y_scale: Scale | None = None, base: ArrayLike = 0.0) -> Panel:
        """Add a panel to the foot of the stack, and carry the numbered verticals down to its `base`."""
        above = self.stack[-1] if self.stack else None
        panel = self.figure.panel(length_scale(self.beam), title, y_scale=y_scale, under=above, size=STRIP)
        feet = xy(self.girder.x[self.keys], base)
        if above:
            above.project(self._feet, panel, feet)
        self.stack.append(panel)
        self._feet = feet
        return panel

    def paths(self, quantity: str) -> list[str]:
        return [f"stations.{index}.{quantity}" for index in range(len(self.places))]

    def read(
        self,
        panel: Panel,
        paths: list[str],
        starts: Array,
        ends: Array,
        along: ArrayLike,
        factor: float = 1.0,
    ) -> list[float]:
        """Read a row of results, and show them unless they are many."""
        if len(paths) > FEW:
            return list(panel.measure_all(paths, starts, ends, along=along, factor=factor).tolist())
        return [
            panel.measure(path, start, end, along=along, factor=factor)
            for path, start, end in zip(paths, starts, ends, strict=True)
        ]
