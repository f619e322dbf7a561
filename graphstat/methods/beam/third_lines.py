"""Drawing the fixed points of a continuous girder, and its third closing lines (Eddy I, Figs. 11 to 13)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphstat.figure import Scale, View
from graphstat.figure.choosing import FEW
from graphstat.figure.numbers import figures
from graphstat.figure.text import numbered
from graphstat.geometry.arrays import DOWN, UP, Array
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.closing import Fixing, Piers
from graphstat.methods.beam.fixed_points import End, Mark, prolonged, try_moment
from graphstat.methods.parts.wording import unit_of

_LEFT = (-1.0, 0.0)


def _placed(end: End, inward: int, mark: Mark) -> tuple[float, float]:
    return end.x + inward * mark.inset, mark.y


def _sides(fixing: Fixing, moments: Array) -> Array:
    """For each end of a span: its support, intercept, point t and fixed point, and the line's middle."""
    span, rows = fixing.span, []
    marks = [end.mark(float(moment)) for end, moment in zip((span.near, span.far), moments, strict=True)]
    for index, seen in enumerate((span, span.reversed())):
        end, mark, point = seen.near, marks[index], fixing.points[index]
        aim = seen.aim(float(moments[index]), fixing.points[1 - index] if seen.hinge else marks[1 - index])
        middle = aim.inset if seen.hinge else seen.length / 2
        on_line = [Mark(inset, prolonged(mark, aim, inset)) for inset in (end.third, middle)]
        five = (Mark(0.0, end.level), mark, on_line[0], point, on_line[1])
        rows.append([_placed(end, 1 - 2 * index, each) for each in five])
    return np.array(rows)


def _is_carried(behind: Fixing, beyond: Fixing, side: int) -> bool:
    """Whether a fixed point is found from that of the span before, and not from its own support."""
    end = beyond.span.far if side else beyond.span.near
    return abs(beyond.number - behind.number) == 1 and end.tangent is None and bool(beyond.points[side].inset)


class _ThirdLines:
    """Three diagrams of the bent girder's tangents: the trials from each end, and the true lines."""

    def __init__(self, board: Board, piers: Piers) -> None:
        self.board, self.fixings = board, piers.fixings
        # Without EI the diagrams are of EI times the deflection.
        known = board.beam.EI is not None
        units = board.beam.units
        unit = units.length if known else unit_of(units, force=1, length=3)
        self.scale = Scale("intercepts", unit, "note")
        points = np.array([_sides(fixing, piers.heights[fixing.number]) for fixing in self.fixings])
        self.supports, self.marks, self.thirds, self.fixed, self.middles = np.moveaxis(points, 2, 0)
        self.ends = [end for fixing in self.fixings for end in (fixing.span.near, fixing.span.far)]
        self.tried = max(abs(end.fixing) for end in self.ends) or float(np.abs(piers.heights).max()) or 1.0
        self.tried = -float(f"{self.tried:.1g}")

    def name(self, letter: str, fixing: Fixing, primes: int = 0) -> str:
        return (
            numbered(letter, fixing.number + 1, primes)
            if self.board.girder.spans > 1
            else letter + "'" * primes
        )

    def begin(self, title: str) -> View:
        """A diagram with the supports at their levels, and the third verticals."""
        board, supports, thirds = self.board, self.supports.reshape(-1, 2), self.thirds.reshape(-1, 2)
        panel = board.panel(
            title,
            self.scale,
            rank="working",
            beside=board.stack[-1] if board.stack[-1].y_scale == self.scale else None,
        )
        panel.lines((0, 0), (board.girder.length, 0), "thin")
        verticals = board.girder.piers[[[fixing.number, fixing.number + 1] for fixing in self.fixings]]
        verticals, first = np.unique(verticals.ravel(), return_index=True)
        panel.dots(supports[first])
        board.letter(panel, "b", verticals, supports[first], (-1, 1))
        board.stack[0].project(thirds * (1, 0), panel, thirds * (1, 0))
        return panel

    def tabulate(self) -> None:
        board = self.board
        rows = [
            (
                f"${board.name('b', board.girder.piers[fixing.number + side])}$, {('right', 'left')[side]} "
                "side",
                figures(end.fixing),
                figures(end.lever),
                figures(end.x + (1 - 2 * side) * end.third),
            )
            for fixing in self.fixings
            for side, end in enumerate((fixing.span.near, fixing.span.far))
        ]
        board.figure.table(("Support", "$M_0$", "$C$", "Third vertical, $x$"), rows)

    def mark_point(self, view: View, fixing: Fixing, side: int, *, optional: bool = False) -> None:
        point = self.fixed[self.fixings.index(fixing), side]
        view.dots(point)
        view.letter(point, self.name("g", fixing, side), toward=DOWN, optional=optional)

    def find_points(self, view: View, side: int) -> None:
        """The fixed point of each span after the first, going from the left (side 0) or from the right."""
        names: Sequence[str] = ("u", "x", "y", "u'")
        for behind, beyond in pairwise(self.fixings[:: 1 - 2 * side]):
            if _is_carried(behind, beyond, side):
                start, u, x, y, other = np.swapaxes(
                    [self._trial(behind, beyond, side, it) for it in (0.0, self.tried)], 0, 1
                )
                point = self.fixed[self.fixings.index(beyond), side]
                view.lines(start, u, "thin", through=x)
                view.lines(x, y, "thin", through=self.supports[self.fixings.index(beyond), side])
                for line in zip(other, y, strict=True):
                    view.lines(
                        line[0],
                        max(line[1], point, key=lambda at: abs(at[0] - other[0, 0])),
                        "thin",
                        through=[point, line[1]],
                    )
                view.dots(np.vstack([u, x, y, other]))
                for at, name in zip((u[0], x[0], y[0], other[0]), names, strict=False):
                    view.letter(at, name)
                names = ()
            self.mark_point(view, beyond, side, optional=len(self.fixings) > FEW)

    def _trial(self, behind: Fixing, beyond: Fixing, side: int, moment: float) -> list[tuple[float, float]]:
        """The line from the last fixed point to u, the tangent from x to y, and the line from u' to y."""
        inward = 1 - 2 * side
        span, end = (behind.span, beyond.span.far) if side else (behind.span.reversed(), beyond.span.near)
        trial = try_moment(span, behind.points[side], end, moment)
        start = _placed(span.near, -inward, span.aim(moment, behind.points[side]))
        x, y = _placed(span.near, -inward, trial.behind), _placed(end, inward, trial.beyond)
        return [
            start,
            _placed(span.near, -inward, span.near.mark(moment)),
            x,
            y,
            _placed(end, inward, trial.mark),
        ]

    def has_trials(self) -> bool:
        return any(_is_carried(behind, beyond, 0) for behind, beyond in pairwise(self.fixings))

    def join(self, view: View) -> None:
        supports, marks, thirds, fixed, middles = (
            it.reshape(-1, 2) for it in (self.supports, self.marks, self.thirds, self.fixed, self.middles)
        )
        closing = view.lines(marks, middles, "closing", through=np.vstack([thirds, fixed]))
        view.lines(middles, thirds, "thin")
        view.lines(supports, thirds, "trial")
        view.lines(supports, marks, "thin")
        for points, letter, toward in ((fixed, "g", DOWN), (marks, "v", _LEFT), (thirds, "t", UP)):
            view.dots(points)
            view.on(points, closing)
            names = [self.name(letter, fixing, side) for fixing in self.fixings for side in (0, 1)]
            view.letters(points, names, toward=toward)


def draw_fixed_points(board: Board, piers: Piers) -> None:
    """Carry the fixed points from span to span, and read the moments over the supports from their lines."""
    figure, lines = board.figure, _ThirdLines(board, piers)
    is_hinged = any(fixing.span.hinge for fixing in piers.fixings)
    intercepts = (
        "The line that joins a span's end tangents between its third verticals cuts each support's vertical "
        "$C$ × ($M$ − $M_0$) below $b$. Here $M$ is the moment there, $M_0$ that for a fixed end, and $C$ "
        "the moment about the support of the unit triangle's area over $EI$. The table gives both; hogging "
        "is negative."
    )
    first = (
        "At an end whose moment is known, that intercept is the fixed point $g$, through which the line must "
        "pass; at a fixed end, $g$ is where the tangent cuts the third vertical."
    )
    lines.tabulate()
    if lines.has_trials():
        figure.step(f"Set out the supports $b$ at their levels. {intercepts} {first}")
        left = lines.begin("Fixed points from the left")
        lines.mark_point(left, lines.fixings[0], 0)
        figure.step(
            "Carry the fixed point across each support, from the left. Try $M$ = 0, and mark its "
            "intercepts $u$ and $u'$ for the two spans. Join the last fixed point to $u$, cutting the "
            "third vertical at $x$. Draw the tangent $xb$ on to $y$, on the next third vertical, and join "
            f"$u'y$. Do the same for $M$ = {figures(lines.tried)}. The two lines $u'y$ cross at the next "
            "fixed point $g$, as they would for any $M$."
        )
        lines.find_points(left, 0)
        figure.step("Find the fixed points $g'$ in the same way, from the right.")
        right = lines.begin("Fixed points from the right")
        lines.mark_point(right, lines.fixings[-1], 1)
        lines.find_points(right, 1)
        opening = "Join $g$ to $g'$ in each span"
    else:
        opening = (
            f"Set out the supports $b$ at their levels. {intercepts} {first} Join it to the other end's, $g'$"
        )
    figure.step(
        f"{opening}: this is the third closing "
        f"line{', which breaks on the vertical of a hinge' * is_hinged}. It cuts the supports' verticals at "
        "$v$ and $v'$, and the moment there is $M_0$ + $bv$/$C$, with $bv$ positive downward. It cuts the "
        "third verticals at $t$ and $t'$: as a test, the tangents $bt$ on the two sides of a support lie "
        "in one line."
    )
    lines.join(lines.begin("Third closing lines"))
