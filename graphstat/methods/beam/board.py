"""What the steps of a girder's construction share: the stack of panels, and the names of the verticals."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale
from graphstat.geometry.arrays import Array, Indices, xy
from graphstat.methods.beam.girder import Girder, Loading, Sinking, Verticals, girder_of, sinking_of
from graphstat.methods.construction import length_scale
from graphstat.methods.parts.wording import numbered
from graphstat.problems.beam import Beam, places_of_beam, redundants_of, stations_of_beam
from graphstat.problems.loads import downward, rightward

_SHARES = {
    "polygon": 1.6,
    "frame": 1.3,
    "second": 0.8,
    "fixed points": 1.7,
    "influence": 1.3,
    "deflection": 0.6,
}
"""The depth of each kind of panel, beside that of a shear diagram."""
_ROOM, _MARGIN, _DEEPEST = 0.68, 0.045, 0.13
"""Parts of the length: the depth of the whole stack, of a panel's margins, and of a shear diagram."""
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
    suspended: bool = False
    """Whether a cable or an arch bears the girder too, so that its `loading` is only what that leaves."""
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
        return every if len(every) <= FEW + 2 else joints

    @cached_property
    def breaks(self) -> Indices:
        """The numbered verticals at which the diagrams end, jump or turn a corner."""
        sharp = (self.loading.points != 0) | (self.loading.couples != 0)
        sharp[[0, *self.girder.piers, -1]] = True
        return np.intersect1d(self.keys, np.flatnonzero(sharp))

    @cached_property
    def _unit(self) -> float:
        """The depth of a shear diagram over the length, such that all the panels will fit a sheet."""
        beam, girder = self.beam, self.girder
        panels = {"polygon": ["polygon"], "pencil": ["frame"], "both": ["polygon", "frame"]}[beam.method]
        panels = [] if self.is_idle else panels
        panels += ["envelope"] * bool(beam.live or beam.train) + ["influence"] * self.shows_placing
        panels += ["shear", "moment", *["tension"] * any(any(rightward(load)) for load in beam.loads)]
        if redundants_of(beam) and girder.spans and not (self.is_plain or self.is_idle):
            panels += ["fixed points", *["second"] * self.shows_second_polygons]
        else:
            panels += ["second"] * (
                bool(redundants_of(beam)) and beam.method != "pencil" and not self.is_idle
            )
            panels += ["deflection"] * (beam.EI is not None and not self.is_idle)
        if beam.plate == "influence":
            panels = ["reactions", "shear", "influence", "moment"]
        room = _ROOM - _MARGIN * len(panels) - 0.25 * beam.second_pole - 0.15 * self.suspended
        return min(max(room / sum(_SHARES.get(panel, 1.0) for panel in panels), 0.055), _DEEPEST)

    def depth(self, panel: str) -> float:
        """How deep to draw a panel whose ordinates are lengths. Short spans want shallow figures."""
        return min(_SHARES[panel] * self._unit * self.girder.length, 0.65 * self.girder.bay)

    @property
    def pencil_size(self) -> float:
        """The load line of many spans is tall and narrow; and the frame pencil's has the moments on it."""
        return 1.3 if self.beam.method == "pencil" else 0.85 if self.girder.spans > 1 else 0.62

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
    def shows_second_polygons(self) -> bool:
        """Whether there is room, above the fixed points, for the second polygon of each span."""
        beam = self.beam
        return beam.method == "polygon" and self.girder.spans <= 3 and not (beam.live or beam.train)

    @property
    def is_plain(self) -> bool:
        """Whether there is one span, unhinged and unmoved, which needs no fixed points."""
        return self.girder.spans == 1 and not self.sinking and not len(self.girder.hinges)

    def name(self, letter: str, vertical: int, primes: int = 0) -> str:
        """The name of a point on a numbered vertical."""
        return numbered(letter, int(np.searchsorted(self.keys, vertical)) + 1, primes)

    def letter(self, panel: Panel, letter: str, verticals: Indices, points: Array, toward: ArrayLike) -> None:
        panel.letters(points, [self.name(letter, vertical) for vertical in verticals], toward=toward)

    def panel(self, title: str, y_scale: Scale | None = None, base: ArrayLike = 0.0) -> Panel:
        """Add a panel to the foot of the stack, and carry the numbered verticals down to its `base`."""
        above = self.stack[-1] if self.stack else None
        size = self._unit * (2.4 if self.beam.live or self.beam.train else 1.7) if y_scale else 1.0
        if not above and self.beam.method == "pencil":
            size = 0.25  # The moments are read in the force diagram, which needs the room more.
        panel = self.figure.panel(length_scale(self.beam), title, y_scale=y_scale, under=above, size=size)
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


def board_of(beam: Beam, figure: Figure) -> Board:
    """Rule the verticals, and set the girder and its loads on them."""
    verticals = Verticals(places_of_beam(beam), beam.divisions or max(12, 6 * (len(beam.supports) - 1)))
    girder = girder_of(beam, verticals)
    loading = verticals.loading(beam.loads, downward, couples=True)
    return Board(beam, figure, verticals, girder, loading, sinking_of(beam, verticals, girder))
