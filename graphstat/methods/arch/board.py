"""The drawing board of Prop. IV: its panels, and which parts of the construction a problem needs."""

import numpy as np

from graphstat.figure import Figure, Scale
from graphstat.geometry import Point
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.closing_lines import ClosingLines
from graphstat.methods.arch.elevation import Letters
from graphstat.methods.arch.fans import Fans
from graphstat.methods.arch.girders import Girders
from graphstat.methods.arch.rays import true_rays
from graphstat.methods.arch.thrust_line import thrust_line
from graphstat.methods.construction import force_scale, length_scale
from graphstat.problems.arch import Arch


class Board:
    """Where the true polygon `e` stays near the rib, the moments are read between it and d.

    Otherwise `e` is None, and they are read on c. A rib that is `idle` has no force in it. One that is only
    warmed has no polygon c. `reactions` is the panel of the true pole, which is `forces` unless the rib
    is much stretched, when that pole would dwarf the rest, or level loads bend the load line.
    """

    def __init__(self, figure: Figure, arch: Arch, drawn: Balance) -> None:
        self.figure, self.arch, self.drawn = figure, arch, drawn
        self.shaped, self.rib, self.strips = drawn.shaped, drawn.shaped.rib, drawn.shaped.rib.strips
        self.letters, self.e, self.rays = Letters(arch, self.strips), thrust_line(drawn), true_rays(drawn)
        noise = 1e-9 * self.strips.span
        self.idle = not drawn.loading.acts and drawn.depth < noise
        bare = self.e is not None and np.abs(drawn.h.ends[:, 1]).max() < noise
        self.has_c = drawn.loading.acts or not (self.idle or bare)

        scale = length_scale(arch)
        # With more to show beside it, the rib must claim less of the sheet.
        busy = arch.EI or arch.live or arch.section or drawn.level
        self.elevation = figure.panel(scale, size=1.2 if busy else 1.5)
        self.hanging = figure.panel(scale, under=self.elevation)
        second = figure.panel(scale, under=self.elevation)
        apart = drawn.level is not None or (self.shaped.stretch > 2 and self.has_c)
        width = abs(drawn.pole_distance) + (0.0 if apart else abs(self.rays.pole[0]))
        # A wide polygon needs more room if its load line is to be legible.
        size = min(max(width / (abs(self.rays.foot[1]) or width), 1.3 if apart and self.e else 1.0), 1.45)
        self.forces = self.reactions = figure.panel(force_scale(arch), "Force polygon", size=size)
        if apart:
            self.reactions = figure.panel(
                Scale("reactions", arch.units.force, "note"), "Reactions", size=0.8 if drawn.level else 0.55
            )
        self._crop_forces()
        self.level_loads = figure.panel(Scale("level loads", shown="hidden"), "Level loads", size=0.5)
        self.girders = Girders(figure, self.shaped.upright)
        self.ratio_lines = figure.panel(Scale("ratio", shown="hidden"), "Ratio lines", size=0.43)
        self.fans = Fans(figure)
        self.closing = ClosingLines(figure, self.rib, second, self.fans)

    def _crop_forces(self) -> None:
        """Leave v off the sheet if hinges that stand close together have sent it far along the load line."""
        pencil = self.drawn.trial.pencil
        poles = [pencil.pole, *([self.e.polygon.pencil.pole] if self.e else [])]
        poles += [Point(*self.rays.pole)] * (self.reactions is self.forces)
        every = np.vstack(
            [pencil.points[[pencil.points[:, 1].argmin(), pencil.points[:, 1].argmax()]], poles]
        )
        low, high = every.min(axis=0), every.max(axis=0)
        room = 0.5 * float((high - low).max())
        if not low[1] - room <= self.drawn.v[1] <= high[1] + room:
            self.forces.crop(low - room, high + room)
            self.figure.note("The point $v$ lies off the sheet.")
