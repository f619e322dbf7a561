"""What the steps of a girder's construction share: the stack of panels, and the names of the verticals."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Rank, Scale, View
from graphstat.figure.choosing import FEW
from graphstat.geometry.arrays import Array, Indices, xy
from graphstat.methods.beam.girder import Girder, Loading, Sinking, Verticals, girder_of, sinking_of
from graphstat.methods.construction import length_scale
from graphstat.methods.parts.wording import numbered
from graphstat.problems.beam import Beam, places_of_beam, stations_of_beam
from graphstat.problems.loads import downward

_DEPTHS = {"polygon": 0.16, "frame": 0.2, "influence": 0.12, "deflection": 0.08}
"""How deep a polygon is hung, as a part of the girder's length. Its pole is chosen to suit."""


@dataclass(eq=False)
class Board:
    beam: Beam
    figure: Figure
    verticals: Verticals
    girder: Girder
    loading: Loading
    sinking: Sinking
    suspended: bool = False
    """Whether a cable or an arch bears the girder too, so that its `loading` is only what that leaves."""
    stack: list[Panel] = field(default_factory=list)
    _feet: Array = field(init=False)

    @cached_property
    def supports(self) -> Indices:
        """The number of each support's pier, in the order of the problem."""
        return np.searchsorted(self.girder.piers, self.verticals.of(s.at for s in self.beam.supports))

    @cached_property
    def places(self) -> tuple[float, ...]:
        return stations_of_beam(self.beam)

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
        return every if len(every) <= FEW else joints

    @cached_property
    def breaks(self) -> Indices:
        """The numbered verticals at which the diagrams end, jump or turn a corner."""
        sharp = (self.loading.points != 0) | (self.loading.couples != 0)
        sharp[[0, *self.girder.piers, -1]] = True
        return np.intersect1d(self.keys, np.flatnonzero(sharp))

    def depth(self, polygon: str) -> float:
        """How deep to hang a polygon. Short spans want shallow ones."""
        return min(_DEPTHS[polygon] * self.girder.length, 0.55 * self.girder.bay)

    @property
    def strained(self) -> bool:
        """Whether anything acts on the girder except straight on its supports."""
        loading, piers = self.loading, self.girder.piers
        between = (
            np.delete(loading.points, piers).any()
            or np.delete(loading.couples, piers[self.girder.fixed]).any()
        )
        return bool(between or loading.spread.terms.any() or self.sinking)

    @cached_property
    def is_idle(self) -> bool:
        """Whether only moving loads act, so that there is no polygon to draw."""
        beam = self.beam
        asked = beam.method != "polygon" or beam.second_pole or self.suspended
        return bool(beam.live or beam.train) and not (beam.loads or self.sinking or asked)

    @property
    def shows_placing(self) -> bool:
        """Whether an influence line shows where the moving loads are worst. A train is always shown."""
        return (bool(self.beam.train) or self.is_idle) and self.beam.plate != "influence"

    @property
    def is_plain(self) -> bool:
        """Whether there is one span, unhinged and unmoved, which needs no fixed points."""
        return self.girder.spans == 1 and not self.sinking and not len(self.girder.hinges)

    def name(self, letter: str, vertical: int, primes: int = 0) -> str:
        """The name of a point on a numbered vertical."""
        return numbered(letter, int(np.searchsorted(self.keys, vertical)) + 1, primes)

    def letter(self, panel: View, letter: str, verticals: Indices, points: Array, toward: ArrayLike) -> None:
        panel.letters(points, [self.name(letter, vertical) for vertical in verticals], toward=toward)

    def panel(
        self,
        title: str,
        y_scale: Scale | None = None,
        base: ArrayLike = 0.0,
        *,
        rank: Rank = "subject",
        beside: Panel | None = None,
    ) -> Panel:
        """Add a panel to the foot of the stack, and carry the numbered verticals down to its `base`."""
        above = self.stack[-1] if self.stack else None
        panel = self.figure.panel(
            length_scale(self.beam), title, y_scale=y_scale, under=above, rank=rank, beside=beside
        )
        feet = xy(self.girder.x[self.keys], base)
        if above:
            above.project(self._feet, panel, feet)
        self.stack.append(panel)
        self._feet = feet
        return panel

    def paths(self, quantity: str) -> list[str]:
        return [f"stations.{index}.{quantity}" for index in range(len(self.places))]


def board_of(beam: Beam, figure: Figure) -> Board:
    """Rule the verticals, and set the girder and its loads on them."""
    verticals = Verticals(places_of_beam(beam), beam.divisions or max(12, 6 * (len(beam.supports) - 1)))
    girder = girder_of(beam, verticals)
    loading = verticals.loading(beam.loads, downward, couples=True)
    return Board(beam, figure, verticals, girder, loading, sinking_of(beam, verticals, girder))
