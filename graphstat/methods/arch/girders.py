"""Drawing the upright girders, and the ratio lines that compare their deflections."""

import numpy as np

from graphstat.figure import Figure, Scale
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.arch.fans import draw_fan
from graphstat.methods.arch.upright import Bend, Upright

_FAN = 0.3
"""The depth of a pencil, as a part of the height of the girder."""


class Girders:
    """The panel of the upright girders. The left one bends to the left and the right one to the right."""

    def __init__(self, figure: Figure, upright: Upright) -> None:
        self.panel = figure.panel(Scale("girders", shown="hidden"), "Upright girders", size=0.75)
        self._upright, self._height, self._begun = upright, upright.head - upright.foot, False

    def _begin(self) -> None:
        upright, self._begun = self._upright, True
        self.panel.lines((0.0, upright.foot), (0.0, upright.head), "thin")
        self.panel.letter((0.0, upright.head), "d", toward=UP)
        self.panel.letter((0.0, upright.foot), "b", toward=DOWN)

    def draw(self, bend: Bend, name: str, weights: str, *, sense: int, place: int) -> str:
        """Draw one pair of curves, and beneath them the pencil of their `weights`, left or right by `place`.

        Returns the name of the whole deflection. The curves are mirrored if `sense` is −1.
        """
        if not self._begun:
            self._begin()
        panel, level = self.panel, self._upright.read_at
        sides = np.array([sense, -sense])
        ends, role = xy(sides * bend.reached, level), "polygon" if name == "f" else "trial"
        if any(np.abs(half.pencil.points).max() > 1e-9 * half.pole_distance for half in bend.halves):
            self._curves(bend, weights, ends, sides, place, role)
        panel.lines(ends[0], ends[1], "thin")
        panel.dots(ends)
        outward = -1 if self._upright.fixed_at_head else 1
        panel.letter(ends[0], name, toward=(0, outward))
        apart = abs(ends[1, 0] - ends[0, 0]) > 1e-9 * self._height
        if apart:
            panel.letter(ends[1], name + "'", toward=(0, outward))
        if abs(bend.added) <= 1e-9 * self._height:
            return f"{name}{name}'" if apart else f"{name}{name}"
        beyond, last = ends[1] + (sense * bend.added, 0.0), name + "'" * (1 + apart)
        panel.lines(ends[1], beyond, "force")
        panel.dots(beyond)
        panel.letter(beyond, last, toward=(sense * bend.added, -0.3 * outward * abs(bend.added)))
        return name + last

    def _curves(self, bend: Bend, weights: str, ends: Array, sides: Array, place: int, role: str) -> None:
        panel, depth = self.panel, _FAN * self._height
        slopes = [
            -side * half.pencil.points[:, 1] / half.pole_distance
            for half, side in zip(bend.halves, sides, strict=True)
        ]
        every = np.concatenate(slopes)
        depth /= max(float(np.ptp(every)) / 1.8, 1.0)
        inner = float(every.max() if place < 0 else every.min()) * depth
        pole = xy(place * 0.08 * self._height - inner, self._upright.foot - 0.2 * self._height - depth)
        points = pole + xy(every, 1.0) * depth
        rays, first = draw_fan(panel, pole, points), 0
        panel.letter(points[(place * every).argmax()], weights, toward=(place, 0))
        for half, side, end in zip(bend.halves, sides, ends, strict=True):
            leaves, arrives = (xy(side * at[:, 1], at[:, 0]) for at in (half.leaves, half.arrives))
            numbers = first + np.arange(1, len(leaves) + 1)
            panel.lines(
                leaves[:-1],
                arrives[1:],
                "polygon" if role == "polygon" else "trial",
                parallel_to=rays,
                partners=numbers[:-1],
            )
            panel.lines(leaves[-1], end, "thin", parallel_to=rays, partners=numbers[-1:])
            first += len(leaves) + 1


def draw_ratio_lines(figure: Figure, lengths: tuple[float, float], ratio: float) -> None:
    """On a base that stands for the trial pole distance, set up both lengths and cut off the true distance."""
    panel = figure.panel(Scale("ratio", shown="hidden"), "Ratio lines", size=0.4)
    height = 0.9 * max(abs(ratio), 1.0) * np.sign(lengths[1]) / max(map(abs, lengths))
    i, j, t = xy(1.0, lengths[0] * height), xy(1.0, lengths[1] * height), xy(ratio, 0.0)
    cut = xy(ratio, i[1])
    panel.lines(
        [(min(ratio, 0.0), 0.0), (1.0, min(i[1], 0.0))], [(max(ratio, 1.0), 0.0), (1.0, max(i[1], j[1]))]
    )
    panel.lines([(0.0, 0.0), cut if ratio < 0 else (0.0, 0.0)], [i, cut if ratio > 1 else j], "thin")
    panel.lines(cut, [i, t], "idle")
    panel.lines((0.0, 0.0), t, "force")
    panel.dots([(0.0, 0.0), (1.0, 0.0), i, j, t])
    for at, name, side in (
        ((0.0, 0.0), "z", (0, -1)),
        ((1.0, 0.0), "u", (1, -1)),
        (i, "i", (1, 0)),
        (j, "j", (1, 0)),
        (t, "l", DOWN),
    ):
        panel.letter(at, name, toward=side)
