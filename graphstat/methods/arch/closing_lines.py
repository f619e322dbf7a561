"""Drawing the closing lines h and k: the third verticals, the second polygons, and the balance on a hinge."""

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.choosing import sample
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures, round_near
from graphstat.figure.polygon import hang
from graphstat.geometry.arrays import DOWN, UP, Array, meet, xy
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.rib import Closing, level_pole
from graphstat.methods.parts.closing import SecondPolygon, Thirds
from graphstat.methods.parts.quadrature import gathered
from graphstat.methods.parts.wording import amount

_LEFT, _RIGHT = (-1.0, 0.0), (1.0, 0.0)
_MOST_VERTICALS = 65
_LETTERS = {"c": ("h", 1), "d": ("k", 2)}
"""For each curve: its closing line, and the number on the letters of its second polygon."""


def _on_fewer_verticals(x: Array, weights: Array) -> tuple[Array, Array]:
    """Share a crowd of weights among a few verticals by the lever rule, which keeps their centre."""
    if len(x) <= _MOST_VERTICALS:
        return x, weights
    fewer = np.linspace(x[0], x[-1], _MOST_VERTICALS)
    place = x / fewer[1]
    near = place.astype(np.intp).clip(max=len(fewer) - 2)
    far = weights * (place - near)
    return fewer, gathered(xy(*(np.bincount(near, part, len(fewer) - 1) for part in (weights - far, far))))


class ClosingLines:
    """Closes one curve after another, on third verticals that are found once."""

    def __init__(self, board: Board) -> None:
        self._board, self._figure, self._rib, self._has_thirds = board, board.figure, board.rib, False
        self._head: Panel | None = None

    def draw(self, name: str, closing: Closing, panel: Panel, heights: Array, near: Array) -> Lines:
        """Close the curve that has this name and these heights. The line is shown as far as it is `near`."""
        line, hinges, span = _LETTERS[name][0], self._rib.hinges, self._rib.strips.span
        second, fixed, guide = closing.second, closing.fixed, None
        at_hinges = xy(self._rib.strips.x[hinges], heights[hinges])
        if second is None or fixed is None:
            self._figure.step(
                f"No moment passes a hinge, so draw the closing line ${line}{line}'$ through the points of "
                f"${name}$ on the verticals of the {'outer' if len(hinges) > 2 else 'two'} hinges."
            )
            at_hinges = at_hinges[[0, -1]]
        elif np.abs(second.polygon.pencil.points).max() <= 1e-9 * span:
            self._figure.step(
                f"There is no area to balance, so draw the closing line ${line}{line}'$ along ${name}$."
            )
        else:
            self._lay_off_heights(name, fixed, panel, second, self._second_polygon(name, second))
            if hinges:
                guide = self._balance(name, closing, panel, at_hinges[0], second.thirds)
        left, right = closing.shown(near)
        panel.letter(left, line, toward=_LEFT)
        panel.letter(right, line + "'", toward=_RIGHT)
        return panel.lines(left, right, "closing", through=at_hinges, parallel_to=guide)

    def _stacked(self, title: str) -> Panel:
        """The next of the second polygons, which stand one beneath another on the rib's verticals."""
        head, board = self._head, self._board
        panel = self._figure.panel(board.elevation.x_scale, title, under=head, beside=head, rank="working")
        self._head = head or panel
        panel.lines((0.0, 0.0), (board.strips.span, 0.0), "thin")
        return panel

    def _pencil(self, panel: Panel, title: str) -> Panel:
        return self._figure.panel(Scale(title, self._board.arch.units.length, "note"), title, beside=panel)

    def _draw_verticals(self, panel: Panel, corners: Array) -> None:
        few = corners[sample(len(corners), _MOST_VERTICALS)]
        panel.lines(few * (1, 0), few, "guide")
        self._board.letters.row(panel, "b", 0 * corners[:, 1], xy(0.0, 1.0))

    def _third_verticals(self, thirds: Thirds) -> str:
        """Find the third verticals, unless they are known or trisect the span. Returns words for them."""
        rib, span = self._rib, self._rib.strips.span
        if np.allclose(thirds.at / span, (1 / 3, 2 / 3)):
            return "the third verticals, which trisect the span"
        if not self._has_thirds and rib.triangles is not None:
            self._has_thirds = True
            self._figure.step(
                "The area under a closing line is two triangles, one standing on each end. Give each a "
                "height of 1, and weigh each strip by "
                f"{self._board.weighing}. Hang these weights from the poles $q$ and $q'$, and prolong the "
                "outer sides to meet at $t$ and $t'$, on the third verticals through the triangles' "
                "centres of gravity."
            )
            panel = self._stacked("Third verticals")
            pencil, left = self._pencil(panel, "Weights of the triangles"), 0.0
            for primes, (weights, third) in enumerate(zip(rib.triangles, thirds.at, strict=True)):
                x, shares = _on_fewer_verticals(thirds.x, weights)
                distance, level = level_pole(x, shares, 0.08 * span)
                polygon = hang(x, shares, (round_near(distance), level))
                view, centre = pencil.view((left, 0.0), primes=primes), polygon.centre()
                polygon.draw_load_line(view)
                rays = polygon.draw_rays(view, "q")
                polygon.draw_sides(panel, rays, "trial")
                upright = panel.lines((third, 0.0), centre, "thin")
                outer = polygon.draw_outer_sides(panel, rays, centre)
                panel.point(centre, "t" + "'" * primes, on=[outer, upright], toward=DOWN)
                left += 1.3 * polygon.pole_distance
            panel.dimension(xy([0.0, *thirds.at, span], 0.0), UP)
        return "the verticals of $t$ and $t'$"

    def _second_polygon(self, name: str, second: SecondPolygon) -> Lines:
        """Resolve the curve's elastic weights on the third verticals. Returns the load line's two parts."""
        board, polygon, n = self._board, second.polygon, _LETTERS[name][1]
        thirds, divisor = (
            self._third_verticals(second.thirds),
            amount(self._rib.divisor, board.arch.units, length=1),
        )
        besides = ["the rib's shortening"] * bool(self._rib.shortening)
        besides += ["the turn and the rise that are forced on the ends"] * (
            name == "c" and board.drawn.misfit.acts
        )
        self._figure.step(
            f"Weigh each strip between ${name}$ and its chord by "
            f"{board.weighing}. Divide by {divisor}, the like weight of a triangle of height 1 on the left "
            f"end. Lay off these elastic weights from $r_{n}$ to $r_{n}'$, downward where ${name}$ is above "
            f"its chord and upward where it is below. Hang them from any pole $q_{n}$."
            + f" The end weights also allow for {' and '.join(besides)}."
            * bool(besides)
        )
        panel = self._stacked(f"Second polygon of ${name}$")
        pencil = self._pencil(panel, f"Elastic weights of ${name}$")
        head, foot = polygon.pencil.points[[0, -1]]
        polygon.draw_load_line(pencil)
        pencil.letters([head, foot], [f"r_{n}", f"r_{n}'"], toward=(-polygon.pole_distance, 0))
        rays = polygon.draw_rays(pencil, f"q_{n}")
        self._draw_verticals(panel, polygon.arrives)
        polygon.draw_sides(panel, rays, "trial")
        self._figure.step(
            f"Prolong the outer sides to $t_{n}$ and $t_{n}'$, on {thirds}. Draw the ray $q_{n}s_{n}$ "
            f"parallel to $t_{n}t_{n}'$. It parts the load line into the heights of two triangles that "
            "balance the area."
        )
        panel.lines(second.ends * (1, 0), second.ends, "thin")
        second.close(panel, pencil, rays, (f"t_{n}", f"t_{n}'"), f"s_{n}")
        parts = pencil.lines([head, second.cut], [second.cut, foot], "force")
        for start, end in zip(parts.starts, parts.ends, strict=True):
            size = figures(abs(end[1] - start[1]), 3)
            pencil.words((start + end) / 2, size, toward=(-polygon.pole_distance, 0), optional=True)
        return parts

    def _lay_off_heights(
        self, name: str, fixed: Array, panel: Panel, second: SecondPolygon, parts: Lines
    ) -> None:
        (line, n), times = _LETTERS[name], float(np.divide(*second.thirds.weights))
        tail = "_0" * bool(self._rib.hinges)
        by = f", times {figures(times)} as the ends are unlike," * (abs(times - 1) > 1e-6)
        what = "which would be the closing line if there were no hinge" if tail else "the closing line"
        self._figure.step(
            f"From the left end of ${name}$ lay off $r_{n}s_{n}$, and from its right end $s_{n}r_{n}'${by} "
            "upright: upward if the part runs down the load line. Join the two points by "
            f"${line}{tail}{line}{tail}'$, {what}. The areas above and below it balance, so neither fixed "
            "end turns."
        )
        for side, (end, height) in enumerate(zip(fixed, second.heights, strict=True)):
            start = end - xy(0.0, height)
            panel.lines(start, end, "trial", equal_to=parts, partners=side, times=times if side else 1.0)
        panel.dots(fixed)
        if tail:
            panel.letter(fixed[0], line + tail, toward=_LEFT)
            panel.letter(fixed[1], line + tail + "'", toward=_RIGHT)

    def _balance(
        self, name: str, closing: Closing, panel: Panel, hinge: Array, thirds: Thirds
    ) -> Lines | None:
        """Move the line for fixed ends to the hinge. Returns that line, if the true one is parallel to it."""
        assert closing.fixed is not None
        line, fixed, span = _LETTERS[name][0], closing.fixed, self._rib.strips.span
        base, run = panel.lines(fixed[0], fixed[1], "thin"), fixed[1] - fixed[0]
        old, new = f"${line}_0{line}_0'$", f"${line}{line}'$"
        self._figure.step(
            f"The hinge bears no moment, so the true closing line must meet ${name}$ on its vertical. The "
            f"area that this adds to {old} is two triangles, whose weights act on the third verticals. Mark "
            "these as $t$ and $t'$: the weights must balance about the hinge, for the rib can turn only "
            "there."
        )
        panel.dots(hinge)
        on_thirds = meet(fixed[0], run, xy(thirds.at, 0.0), UP)
        panel.dots(on_thirds)
        panel.letters(on_thirds, ["t", "t'"], toward=(0.5, 1 if name == "c" else -1))
        # Each triangle's height must be as the other's weight times its lever.
        heights = (thirds.weights * (thirds.at - hinge[0]) * (-1, 1))[::-1] / thirds.weights[0]
        gap = float(hinge[1] - np.interp(hinge[0], *fixed.T))
        if abs(gap) <= 1e-9 * span:
            self._figure.step(f"Here {old} meets that point already, so it is the closing line {new}.")
            return None
        if hinge[0] in (0.0, span) and not self._rib.shortening:
            far = int(hinge[0] == 0)
            pivot = "t" + "'" * far
            self._figure.step(
                f"With the hinge at one end, they balance if the line turns about ${pivot}$, on the far "
                f"third vertical. Draw the closing line {new} from the hinge's point of ${name}$ through "
                f"${pivot}$."
            )
            panel.lines(closing.ends[far], on_thirds[far], "ray", through=hinge)
            return None
        if np.isclose(heights[0], heights[1], rtol=1e-9, atol=0):
            self._figure.step(
                "Here $t$ and $t'$ are equally far from the hinge, so the triangles balance if their "
                f"heights are equal. Draw the closing line {new} parallel to {old}, through the hinge's "
                f"point of ${name}$."
            )
            panel.lines(fixed, closing.ends, "trial")
            return base
        self._by_proportion(name, closing, panel, hinge, heights, base)
        return None

    def _by_proportion(
        self, name: str, closing: Closing, panel: Panel, hinge: Array, heights: Array, base: Lines
    ) -> None:
        """Draw any line whose triangles balance, and reduce its ordinates until it meets the hinge."""
        line, fixed = _LETTERS[name][0], np.vstack([base.starts, base.ends])
        foot = xy(hinge[0], np.interp(hinge[0], *fixed.T))
        times = 1.6 * float(hinge[1] - foot[1]) / float(np.interp(hinge[0], fixed[:, 0], heights))
        trial = fixed + xy(0.0, times * heights)
        top, far = xy(hinge[0], np.interp(hinge[0], *trial.T)), int(hinge[0] < fixed[1, 0] / 2)
        prime, (left, right) = "'" * far, map(figures, heights)
        self._figure.step(
            f"They balance if each height is as the other triangle's weight times its lever: as {left} at "
            f"the left to {right} at the right. Set off any two such heights from ${line}_0$ and "
            f"${line}_0'$, and join them by ${line}_1{line}_1'$, which cuts the hinge's vertical at "
            f"${line}_2$."
        )
        panel.lines(fixed, trial, "thin")
        tried = panel.lines(trial[0], trial[1], "thin")
        panel.point(trial[0], f"{line}_1", toward=_LEFT)
        panel.point(trial[1], f"{line}_1'", toward=_RIGHT)
        panel.point(top, f"{line}_2", on=[tried])
        self._figure.step(
            f"Reduce those heights in proportion. A parallel to ${line}_0{line}_0'$ from the hinge's point "
            f"of ${name}$ cuts ${line}_0{prime}{line}_2$ at ${line}_3$, and from there a parallel to "
            f"${line}_1{line}_1'$ cuts the end vertical at ${line}{prime}$. Draw the closing line "
            f"${line}{line}'$ through that point and the hinge's."
        )
        diagonal = panel.lines(fixed[far], top, "ray")
        cut = fixed[far] + (top - fixed[far]) / 1.6
        panel.lines(hinge, cut, "ray", parallel_to=base)
        panel.lines(cut, closing.ends[far], "ray", parallel_to=tried)
        panel.point(cut, f"{line}_3", on=[diagonal])
