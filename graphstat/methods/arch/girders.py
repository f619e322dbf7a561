"""Drawing the upright girders."""

from typing import Literal

import numpy as np

from graphstat.figure import Figure, Role, Scale
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.arch.fans import draw_fan
from graphstat.methods.arch.upright import Bend, Upright

_FAN, _BELOW = 0.28, 0.2
"""The depth of a pencil, and its distance beneath the girders, as parts of their height."""


class Girders:
    """The panel of the upright girders. The left one bends to the left and the right one to the right.

    Weights that close the span bend them into f, from the load line m. Those that open it bend them the
    other way, and are drawn mirrored, as g from the load line n.
    """

    def __init__(self, figure: Figure, upright: Upright) -> None:
        self.panel = figure.panel(Scale("girders", shown="hidden"), "Upright girders", size=0.66)
        self._upright, self._height, self._begun = upright, upright.head - upright.foot, False

    def draw(self, bend: Bend, name: Literal["f", "g"]) -> str:
        """Draw one pair of curves, with their pencil beneath. Returns the name of the whole spread."""
        panel, upright, noise = self.panel, self._upright, 1e-9 * self._height
        if not self._begun:
            self._begun = True
            panel.lines((0.0, upright.foot), (0.0, upright.head), "thin")
            panel.letter((0.0, upright.head), "d", toward=UP)
            panel.letter((0.0, upright.foot), "b", toward=DOWN)
        sense, outward = 1 if name == "f" else -1, -1 if upright.fixed_at_head else 1
        sides = np.array([sense, -sense])
        bent = any(np.abs(half.pencil.points).max() > 1e-9 * half.pole_distance for half in bend.halves)
        if bent:
            ends = xy(sides * bend.reached, upright.read_at)
            self._curves(bend, ends, sides, "polygon" if name == "f" else "trial")
        else:
            clear = outward * 0.16 * self._height * (abs(bend.spread) > noise)
            ends = xy(-sides * bend.spread / 2, upright.read_at + clear)
        panel.lines(ends[0], ends[1], "thin" if bent else "force")
        panel.dots(ends)
        panel.letter(ends[0], name, toward=(0, outward))
        panel.letter(ends[1], name + "'", toward=(0, outward))
        if not bent or abs(bend.added) <= noise:
            return f"{name}{name}'"
        beyond = ends[1] + xy(sense * bend.added, 0.0)
        panel.lines(ends[1], beyond, "force")
        panel.dots(beyond)
        panel.letter(beyond, name + "''", toward=(np.sign(sense * bend.added), -0.5 * outward))
        return f"{name}{name}''"

    def _curves(self, bend: Bend, ends: Array, sides: Array, role: Role) -> None:
        panel, place = self.panel, -int(sides[0])
        halves = list(zip(bend.halves, sides, ends, strict=True))
        slopes = np.concatenate(
            [-side * half.pencil.points[:, 1] / half.pole_distance for half, side, _ in halves]
        )
        depth = _FAN * self._height / max(float(np.ptp(slopes)) / 1.8, 1.0)
        inner = float(slopes.max() if place < 0 else slopes.min()) * depth
        pole = xy(place * 0.08 * self._height - inner, self._upright.foot - _BELOW * self._height - depth)
        points = pole + xy(slopes, 1.0) * depth
        rays, first = draw_fan(panel, pole, points), 0
        panel.letter(points[(place * slopes).argmax()], "m" if place < 0 else "n", toward=(place, 0))
        for half, side, end in halves:
            leaves, arrives = (xy(side * at[:, 1], at[:, 0]) for at in (half.leaves, half.arrives))
            numbers = first + np.arange(1, len(leaves) + 1)
            panel.lines(leaves[:-1], arrives[1:], role, parallel_to=rays, partners=numbers[:-1])
            if leaves[-1, 1] != end[1]:
                panel.lines(leaves[-1], end, "thin", parallel_to=rays, partners=numbers[-1:])
            first += len(leaves) + 1
