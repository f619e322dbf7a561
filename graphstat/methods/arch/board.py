"""The drawing board of Prop. IV: its panels, and which parts of the construction a problem needs."""

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.elevation import Letters
from graphstat.methods.arch.rays import true_rays
from graphstat.methods.arch.reading import moment_panel
from graphstat.methods.arch.thrust_line import thrust_line
from graphstat.methods.construction import force_scale, length_scale
from graphstat.problems.arch import Arch


class Board:
    """Where the true polygon `e` stays near the rib, the moments are read between it and d.

    Otherwise `e` is None, and they are read on c. A rib that is `idle` has no force in it. One that is only
    warmed has no polygon c. `reactions` is the panel of the true pole, which is `forces` unless the rib
    is much stretched, when that pole would dwarf the rest, or level loads bend the load line.

    On a plate with another `subject` the construction is working, and is kept by its `home` panel.
    """

    chord: Lines
    """The line that joins the springings, once it is drawn."""
    k: Lines
    """The closing line of d."""
    zl: Lines
    """The pole distance that the ratio lines find."""
    trial_distance: Lines | None = None

    def __init__(self, figure: Figure, arch: Arch, drawn: Balance, subject: Panel | None = None) -> None:
        self.figure, self.arch, self.drawn = figure, arch, drawn
        self.shaped, self.rib, self.strips = drawn.shaped, drawn.shaped.rib, drawn.shaped.rib.strips
        self.letters, self.e, self.rays = Letters(arch, self.strips), thrust_line(drawn), true_rays(drawn)
        noise = 1e-9 * self.strips.span
        self.idle = not drawn.loading.acts and drawn.depth < noise
        bare = self.e is not None and np.abs(drawn.h.ends[:, 1]).max() < noise
        self.has_c = drawn.loading.acts or not (self.idle or bare)

        rib = self.elevation = figure.panel(length_scale(arch), "For one load" if subject else "")
        self.home = rib if subject else None
        self.hanging = figure.panel(rib.x_scale, under=rib, beside=rib)
        self.forces = self.reactions = figure.panel(force_scale(arch), "Force polygon", beside=rib)
        if drawn.level is not None or (self.shaped.stretch > 3 and self.has_c):
            self.reactions = figure.panel(
                Scale("reactions", arch.units.force, "note"), "Reactions", beside=rib
            )
        if any(self.strips.profile.legs):
            self.moments = figure.panel(
                Scale("the frame", arch.units.length, "note"), "Bending moments", beside=rib
            )
        else:
            self.moments = moment_panel(
                figure, subject or rib, arch, "Bending moments", kept=not arch.section
            )

    @property
    def gap(self) -> str:
        """Markup for the length that measures a moment, with the pole whose distance multiplies it."""
        return (
            "" if self.idle else "$de$ × $zl$" if self.e else f"$c{'e' if self.rib.thrusts else 'h'}$ × $H$"
        )

    @property
    def weighing(self) -> str:
        """Words for the elastic weight of a strip."""
        length = "its width" if self.arch.taper == "secant" else "its length of rib"
        return f"its ordinate times {length}" + ", times the least $EI$ over its own" * self.rib.stepped
