"""The deflection of a girder, as the second equilibrium polygon: that of its elastic weights."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from graphstat.figure import View
from graphstat.figure.polygon import draw_load_line, hang, load_line
from graphstat.geometry.arrays import Array, xy
from graphstat.methods.beam.girder import Girder, Sinking
from graphstat.methods.beam.profile import Profile, paired
from graphstat.methods.parts.quadrature import gathered


@dataclass(frozen=True, eq=False)
class Bending:
    """How far the girder is `down` at each vertical, under elastic weights that are angles.

    Each piece between hinges has a closing line of its own, whose ray cuts the load line at one of `cuts`.
    """

    girder: Girder
    weights: Array
    down: Array
    cuts: Array

    def curve(self, curvature: Profile) -> Profile:
        return curvature.hung(paired(self.down))

    def draw(self, board: View, pencil: View, magnified: float) -> None:
        """Draw the polygon again, from poles level with the cuts, so that it hangs from the girder's line."""
        girder, points, poles = self.girder, load_line(self.weights), xy(1 / magnified, self.cuts)
        pieces = np.searchsorted(girder.hinges, np.arange(len(girder.stiffness)), "right")
        draw_load_line(pencil, points)
        pencil.letters(points[[0, -1]], ["n", "n'"], toward=(-1, 0))
        if len(poles) > 1:
            pencil.row(poles, "o", toward=(1, 0))
        else:
            pencil.point(poles[0], "o", toward=(1, 0))
        rays = pencil.lines(poles[pieces], points[1:-1], "ray")
        corners = xy(girder.x, -magnified * self.down)
        board.lines(corners[:-1], corners[1:], "thin", parallel_to=rays)


def bend(girder: Girder, shares: Array, sinking: Sinking) -> Bending:
    """Hang the elastic weights, and close the polygon through the piers, breaking the line at each hinge."""
    x, weights = girder.x, gathered(shares)
    distance = float(np.abs(shares).sum()) or float(np.abs(sinking.down).max()) / girder.length or 1.0
    polygon = hang(x, weights, (distance, 0.0))
    corners, closing = polygon.arrives[:, 1], np.full(len(x), np.nan)
    closing[girder.piers] = corners[girder.piers] + sinking.down / distance
    # At a fixed support the line is the tangent, whose ray parts the weights of the strips on its two sides.
    clamped = girder.piers[girder.fixed]
    parting = polygon.pencil.points[clamped, 1] - np.append(0.0, shares[:, 1])[clamped]
    tangents = dict(zip(clamped.tolist(), (sinking.slope[girder.fixed] - parting) / distance, strict=True))

    pieces = list(pairwise([0, *girder.hinges.tolist(), len(x) - 1]))
    slopes = np.full(len(pieces), np.nan)
    for number in [*range(len(pieces)), *reversed(range(len(pieces)))]:
        first, last = pieces[number]
        known = first + np.flatnonzero(~np.isnan(closing[first : last + 1]))
        held = [vertical for vertical in known.tolist() if vertical in tangents]
        if held:
            slopes[number] = tangents[held[0]]
        elif len(known) > 1:
            slopes[number] = (closing[known[-1]] - closing[known[0]]) / (x[known[-1]] - x[known[0]])
        else:
            continue
        for end, nearest in ((first, known[0]), (last, known[-1])):
            closing[end] = closing[nearest] + slopes[number] * (x[end] - x[nearest])
    known = np.flatnonzero(~np.isnan(closing))
    down = distance * (np.interp(x, x[known], closing[known]) - corners)
    down[girder.piers] = sinking.down
    return Bending(girder, weights, down, -distance * slopes)
