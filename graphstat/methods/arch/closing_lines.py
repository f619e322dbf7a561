"""Drawing the closing lines h and k, and the second polygons that fix them."""

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.arch.fans import Fans
from graphstat.methods.arch.rib import Closing, Rib

_APART = 0.045
"""The room between two second polygons, as a part of the span."""
_LETTERS = {"c": ("h", "q", "r"), "d": ("k", "q'", "s")}
"""For each curve: its closing line, the pole of its second polygon, and that polygon's ends."""


class ClosingLines:
    """Closes one curve after another. Their second polygons hang one below the other on the `board`."""

    def __init__(self, figure: Figure, rib: Rib, board: Panel, fans: Fans) -> None:
        self._figure, self._rib, self._board, self._fans = figure, rib, board, fans
        self._ceiling: Array | None = None

    def draw(self, name: str, closing: Closing, panel: Panel, *, misfit: bool = False) -> Lines:
        """Draw the closing line of the curve with this name on the curve's own panel."""
        line, span = _LETTERS[name][0], self._rib.strips.span
        resolved = closing.fixed is not None and np.abs(closing.fixed[:, 1]).max() > 1e-9 * span
        if resolved:
            self._second_polygon(name, closing, misfit)
        self._figure.step(self._law(name, resolved=bool(resolved)))
        if resolved and self._rib.hinges and closing.fixed is not None:
            panel.lines(closing.fixed[0], closing.fixed[1], "idle")
        panel.letter(closing.ends[0], line, toward=(-1, 0))
        panel.letter(closing.ends[1], line + "'", toward=(1, 0))
        return panel.lines(closing.ends[0], closing.ends[1], "closing")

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
        heights = polygon.arrives[:, 1]
        first = self._ceiling is None
        outer = np.interp(
            polygon.arrives[:, 0], *np.vstack([polygon.arrives[:1], second.ends, polygon.arrives[-1:]]).T
        )
        drop = 0.0
        if self._ceiling is not None:
            drop = float((self._ceiling - np.maximum(heights, outer)).min()) - _APART * span
        corners, ends = polygon.arrives + xy(0.0, drop), second.ends + xy(0.0, drop)
        self._ceiling = np.minimum(heights, outer) + drop

        rays, (apex, cut) = self._fans.add(polygon, pole, second.cut)
        board.lines(corners[:-1], corners[1:], "trial", parallel_to=rays, partners=np.arange(1, len(corners)))
        board.lines(corners[[0, -1]], ends, "thin", parallel_to=rays, partners=[0, len(corners)])
        joining = board.lines(ends[0], ends[1], "closing")
        self._fans.panel.lines(apex, cut, "closing", parallel_to=joining)
        tops = xy(
            second.thirds.at, max(float(heights.max()), float(second.ends[:, 1].max()) + 0.03 * span) * first
        )
        board.lines(tops, ends, "thin")
        board.dots(ends)
        for at, top, prime, side in zip(ends, tops, ("", "'"), (-1, 1), strict=True):
            board.letter(at, end + prime, toward=(side, -1))
            if first:
                board.letter(top, "t" + prime, toward=(side, 0))
        middle = polygon.at(span / 2) + xy(0.0, drop)
        if first:
            board.words(middle + xy(0.0, 0.012 * span), f"Second polygon of ${name}$", toward=UP)
        else:
            board.words(
                (span / 2, min(middle[1], ends[:, 1].mean())), f"Second polygon of ${name}$", toward=DOWN
            )
