"""What the steps of a funicular share: its panels, its verticals and its true polygon."""

import math

import numpy as np

from graphstat.figure import Figure, hang
from graphstat.figure.numbers import round_near
from graphstat.methods.construction import force_scale, length_scale
from graphstat.methods.funicular.hanging import Hanging, farthest
from graphstat.methods.funicular.strips import breaks_of, gather, verticals_of
from graphstat.problems.funicular import Chord, Funicular

_FLATTEST, _STRETCHED, _MOST_STRETCH = 0.05, 0.14, 1000
"""A curve that is flatter than the first part of its span is stretched to the second."""
_TALLEST = 0.6


class Board:
    """The views `space` and `forces` take true lengths from the left end, and true forces.

    A taut curve is drawn with its ordinates so many times their size: the `stretch`. The pole distance is
    shortened as much, so that each side stays parallel to its ray. `side` is 1 for a cable, −1 for an arch.
    """

    def __init__(self, figure: Figure, problem: Funicular, chord: Chord, hanging: Hanging) -> None:
        self.figure, self.problem, self.chord, self.hanging = figure, problem, chord, hanging
        self.pole, self.side = hanging.pole, math.copysign(1, hanging.pole.x)
        self.noun = "cable" if self.side > 0 else "arch"
        self.curved = bool(hanging.strips.per_span.any() or hanging.strips.per_length.any())
        self.x, self.breaks = verticals_of(chord, problem.divisions), breaks_of(chord)
        self.weights = gather(hanging.strips.x, hanging.weighing.weights, self.x)
        self.polygon = hang(self.x, self.weights, self.pole)
        self.sag_at, self.rise = farthest(chord, hanging)
        self.stretch = self._stretch()

        panel = figure.panel(length_scale(problem))
        self.space = panel.view(chord.origin, stretch=(1, self.stretch))
        beside = figure.panel(
            force_scale(problem), "Forces" if problem.length else "Force polygon", beside=panel
        )
        self.forces = beside.view(stretch=(1 / self.stretch, 1))
        heights = self.space.placed(hanging.polygon.arrives)[:, 1]
        self.top = float(heights.max()) + 0.05 * max(chord.span, float(np.ptp(heights)))
        """The level of the panel at which the loads are shown."""

    def _stretch(self) -> float:
        sag = abs(self.rise) / self.chord.span
        if not _STRETCHED / _MOST_STRETCH < sag < _FLATTEST:
            return 1.0
        height = float(np.ptp(self.hanging.polygon.arrives[:, 1])) / self.chord.span
        return round_near(max(min(_STRETCHED / sag, _TALLEST / height), 1.0), (1, 2, 3, 5))
