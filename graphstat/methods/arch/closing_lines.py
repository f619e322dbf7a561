"""Drawing the closing lines h and k, and the second polygons that fix them."""

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.arch.fans import Fans
from graphstat.methods.arch.rib import Closing, Rib
from graphstat.methods.parts.closing import SecondPolygon

_APART = 0.04
"""The room between two second polygons, as a part of the span."""
_LETTERS = {"c": ("h", "q", "r"), "d": ("k", "q'", "s")}
"""For each curve: its closing line, the pole of its second polygon, and that polygon's ends."""


class ClosingLines:
    """Closes one curve after another. Their second polygons hang one below the other on the `board`."""

    def __init__(self, figure: Figure, rib: Rib, board: Panel, fans: Fans) -> None:
        self._figure, self._rib, self._board, self._fans = figure, rib, board, fans
        self._ceiling: Array | None = None
        self._thirds: Array | None = None

    def draw(
        self, name: str, closing: Closing, panel: Panel, heights: Array, *, misfit: bool = False
    ) -> Lines:
        """Draw the closing line of the curve that has this name and these heights, on its own panel."""
        line, span = _LETTERS[name][0], self._rib.strips.span
        resolved = closing.fixed is not None and np.abs(closing.fixed[:, 1]).max() > 1e-9 * span
        if resolved:
            self._second_polygon(name, closing, misfit)
        self._figure.step(self._law(name, resolved=bool(resolved)))
        if resolved and self._rib.hinges and closing.fixed is not None:
            panel.lines(closing.fixed[0], closing.fixed[1], "idle")
        left, right = closing.shown(heights)
        panel.letter(left, line, toward=(-1, 0))
        panel.letter(right, line + "'", toward=(1, 0))
        return panel.lines(left, right, "closing")

    def _law(self, name: str, *, resolved: bool) -> str:
        line, count = f"${_LETTERS[name][0] * 2}'$", len(self._rib.hinges)
        if count > 1:
            return (
                f"No moment passes a hinge, so draw the closing line {line} through ${name}$ on the "
                f"verticals of the {'outer' if count > 2 else 'two'} hinges."
            )
        if not resolved:
            return f"Draw the closing line {line}. Here the elastic weights balance without a second polygon."
        heights = f"Reduce the two parts to heights, and lay them off from the ends of ${name}$. They give"
        if not count:
            return f"{heights} the closing line {line}, about which the areas balance as fixed ends require."
        return (
            f"{heights} the dashed line that fixed ends would need. Move it to {line}, through ${name}$ "
            "on the vertical of the hinge, so that the areas between the two lines balance about it."
        )

    def _second_polygon(self, name: str, closing: Closing, misfit: bool) -> None:
        assert closing.second is not None
        second, board, (_, pole, end) = closing.second, self._board, _LETTERS[name]
        polygon, span = second.polygon, self._rib.strips.span
        besides = ", with the turn and the rise that are forced on the ends" * misfit
        self._figure.step(
            f"Take the strips between ${name}$ and its chord, over EI, as elastic weights{besides}, and hang "
            f"them from the pole ${pole}$. The outer sides cut the third verticals $t$, $t'$ at ${end}$ and "
            f"${end}'$, and a ray parallel to ${end}{end}'$ parts the weights between the two ends."
        )
        corners, ends = self._hung(second)
        rays, (apex, cut) = self._fans.add(polygon, pole, second.cut)
        board.lines(corners[:-1], corners[1:], "trial", parallel_to=rays, partners=np.arange(1, len(corners)))
        board.lines(corners[[0, -1]], ends, "thin", parallel_to=rays, partners=[0, len(corners)])
        joining = board.lines(ends[0], ends[1], "closing")
        self._fans.panel.lines(apex, cut, "closing", parallel_to=joining)
        board.dots(ends)
        board.letter(ends[0], end, toward=(-1, -1))
        board.letter(ends[1], end + "'", toward=(1, -1))

        words, middle = f"Second polygon of ${name}$", float(np.interp(span / 2, *corners.T))
        if self._thirds is None:
            self._thirds = xy(ends[:, 0], max(corners[:, 1].max(), ends[:, 1].max() + 0.03 * span))
            board.letter(self._thirds[0], "t", toward=(-1, 0))
            board.letter(self._thirds[1], "t'", toward=(1, 0))
            board.words((span / 2, max(middle, ends[:, 1].mean()) + 0.012 * span), words, toward=UP)
        else:
            board.words((span / 2, min(middle, ends[:, 1].mean())), words, toward=DOWN)
        board.lines(self._thirds, ends, "thin")
        self._thirds = ends

    def _hung(self, second: SecondPolygon) -> tuple[Array, Array]:
        """The polygon's corners and its points on the thirds, lowered clear of any polygon before it."""
        corners, drop = second.polygon.arrives, 0.0
        x, heights = corners.T
        outer = np.interp(x, *np.vstack([corners[:1], second.ends, corners[-1:]]).T)
        if self._ceiling is not None:
            drop = float((self._ceiling - np.maximum(heights, outer)).min()) - _APART * x[-1]
        self._ceiling = np.minimum(heights, outer) + drop
        return corners + xy(0.0, drop), second.ends + xy(0.0, drop)
