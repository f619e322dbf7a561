"""Drawing the upright girders."""

from typing import Literal

import numpy as np

from graphstat.figure import Role, Scale
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.upright import Bend
from graphstat.methods.parts.wording import unit_of


class Girders:
    """The panel of the upright girders. The left one bends to the left and the right one to the right.

    Weights that close the span bend them into f, from the load line m. Those that open it bend them the
    other way, and are drawn mirrored, as g from the load line n.
    """

    def __init__(self, board: Board) -> None:
        figure, units, upright = board.figure, board.arch.units, board.shaped.upright
        self.panel = figure.panel(Scale("girders", units.length, "note"), "Upright girders")
        self._figure = figure
        # The plate of the reaction locus has another point m.
        self.origins = ("n", "n'") if board.home else ("m", "n")
        self._weights = Scale("weights on the girders", unit_of(units, length=2), "note")
        self._upright, self._height, self._begun = upright, upright.head - upright.foot, False

    def draw(self, bend: Bend, name: Literal["f", "g"]) -> tuple[str, Lines]:
        """Draw one pair of curves, and their pencil. Returns the name of the whole spread, and its line."""
        panel, upright, noise = self.panel, self._upright, 1e-9 * self._height
        if not self._begun:
            panel.lines((0.0, upright.foot), (0.0, upright.head), "structure")
            panel.letter((0.0, upright.head), "d", toward=UP)
            panel.letter((0.0, upright.foot), "b", toward=DOWN)
        sense, outward = 1 if name == "f" else -1, -1 if upright.fixed_at_head else 1
        sides = np.array([sense, -sense])
        bent = bend.has_weights
        if bent:
            ends = xy(sides * bend.reached, upright.read_at)
            self._curves(bend, ends, sides, "polygon" if name == "f" else "trial")
        else:
            clear = outward * 0.16 * self._height * (abs(bend.spread) > noise)
            ends = xy(-sides * bend.spread / 2, upright.read_at + clear)
        self._begun = True
        panel.point(ends[0], name, toward=(0, outward))
        panel.point(ends[1], name + "'", toward=(0, outward))
        if not bent or abs(bend.added) <= noise:
            return f"{name}{name}'", panel.lines(ends[0], ends[1], "trial")
        beyond = ends[1] + xy(sense * bend.added, 0.0)
        panel.lines(ends[1], beyond, "trial")
        panel.point(beyond, name + "''", toward=(np.sign(sense * bend.added), -0.5 * outward))
        return f"{name}{name}''", panel.lines(ends[0], beyond, "trial")

    def _curves(self, bend: Bend, ends: Array, sides: Array, role: Role) -> None:
        pencil = self._figure.panel(
            self._weights, f"Weights for ${'f' if sides[0] > 0 else 'g'}$", beside=self.panel
        )
        pencil.letter((0.0, 0.0), self.origins[0 if sides[0] > 0 else 1], toward=DOWN)
        for half, side, end in zip(bend.halves, sides.tolist(), ends, strict=True):
            girder, fan = (view.view(turn=90, stretch=(1, -side)) for view in (self.panel, pencil))
            points = half.pencil.points
            fan.lines(points[points[:, 1].argmin()], points[points[:, 1].argmax()], "force")
            rays = half.draw_rays(fan)
            half.draw_sides(girder, rays, role)
            self.panel.lines(
                girder.placed(half.leaves[-1]), end, "thin", parallel_to=rays, partners=len(half.leaves)
            )
