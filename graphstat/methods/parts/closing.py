"""The law of the closing line, for any ends and hinges (Eddy I, Prop. IV; II, Figs. 11, 12).

The ordinates between a curve and its closing line, taken as elastic weights y ds/EI, must leave the
member's ends as its supports hold them. With both ends fixed they are in equilibrium; with one hinge they
have no moment about it; with two, the line passes through both.

The area under the line is two triangles, one standing on each end. Their weights act on two *third
verticals*, which for a straight, even girder trisect the span. A *second polygon* resolves the curve's
weights on those verticals, and so gives the height of each triangle.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import View
from graphstat.figure.marks import Lines
from graphstat.figure.polygon import EquilibriumPolygon, choose_pole, hang
from graphstat.geometry import fourth_proportional
from graphstat.geometry.arrays import DOWN, UP, Array, meet, xy


@dataclass(frozen=True, eq=False)
class Thirds:
    """The verticals `x` of a span, its two third verticals `at`, and the `weights` of its unit triangles."""

    x: Array
    at: Array
    weights: Array


def third_verticals(x: Array, left: Array, right: Array) -> Thirds:
    """Find the centres of the triangles of height 1 at each end, from their weights on the verticals."""
    polygons = [hang(x, weights, (weights.sum(), 0.0)) for weights in (left, right)]
    at = np.array([polygon.centre()[0] for polygon in polygons])
    return Thirds(x, at, np.array([-polygon.pencil.points[-1, 1] for polygon in polygons]))


@dataclass(frozen=True, eq=False)
class SecondPolygon:
    """The polygon of a curve's elastic weights.

    Its first and last sides cut the third verticals at `ends`. The ray parallel to the line that joins
    them meets the load line at `cut`, and parts it into the weights of the two triangles.
    """

    thirds: Thirds
    polygon: EquilibriumPolygon
    ends: Array
    cut: Array

    @property
    def heights(self) -> Array:
        """The heights, on the end verticals, of the closing line for fixed ends."""
        head, foot = self.polygon.pencil.points[[0, -1], 1]
        parts = (head - self.cut[1], self.cut[1] - foot)
        return np.array(
            [
                fourth_proportional(whole, 1, part)
                for whole, part in zip(self.thirds.weights, parts, strict=True)
            ]
        )

    def close(self, board: View, pencil: View, rays: Lines, ends: Sequence[str] = (), cut: str = "") -> None:
        """Draw the outer sides, the closing line and its ray; and name the line's `ends` and the `cut`."""
        outer = self.polygon.draw_outer_sides(board, rays, self.ends)
        closing = board.lines(self.ends[0], self.ends[1], "closing")
        board.dots(self.ends)
        board.on(self.ends, outer)
        pencil.lines(self.polygon.pencil.pole, self.cut, "closing", parallel_to=closing)
        pencil.dots(self.cut)
        if ends:
            board.letters(self.ends, ends, toward=DOWN)
            pencil.letter(self.cut, cut, toward=(-1, 0))


def second_polygon(
    thirds: Thirds, weights: Array, *, depth: float = 0.1, pole: ArrayLike | None = None, start: float = 0.0
) -> SecondPolygon:
    """Resolve a curve's elastic weights on the third verticals, by a polygon `depth` of the span deep."""
    x = thirds.x
    chosen = choose_pole(x, weights, depth * (x[-1] - x[0])) if pole is None else pole
    polygon = hang(x, weights, chosen, start=start)
    ends = polygon.on_side([0, -1], thirds.at)
    return SecondPolygon(thirds, polygon, ends, polygon.cut(ends[1] - ends[0]))


def closing_line(second: SecondPolygon, hinges: Sequence[ArrayLike] = ()) -> Array:
    """The closing line's points on the end verticals.

    `hinges` are the curve's points at the hinges, pinned ends among them. Of more than two, the line
    joins the first and the last; the others are left to fix the thrust.
    """
    thirds = second.thirds
    ends = xy(thirds.x[[0, -1]], second.heights)
    if not len(hinges):
        return ends
    through = np.asarray(hinges[0], dtype=float)
    if len(hinges) > 1:
        direction = np.asarray(hinges[-1], dtype=float) - through
    else:
        # The triangles between this line and that for fixed ends must balance about the hinge.
        on_thirds = meet(ends[0], ends[1] - ends[0], xy(thirds.at, 0.0), UP)
        direction = (thirds.weights * (ends[:, 0] - through[0])) @ (on_thirds - through)
    return meet(through, direction, ends, UP)
