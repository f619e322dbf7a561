"""Drawing how a girder's elasticity fixes its closing lines (Eddy II, Figs. 11, 12; I, Fig. 13)."""

from dataclasses import replace

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.geometry import Pencil
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.beam.board import FEW, Board
from graphstat.methods.beam.diagrams import bending_of, magnify
from graphstat.methods.beam.fixed_points import End, Mark, prolonged, try_moment
from graphstat.methods.beam.instruments import Instrument, second_pencil
from graphstat.methods.beam.piers import Fixing, Piers
from graphstat.methods.beam.profile import first_greatest
from graphstat.methods.parts.closing import second_polygon
from graphstat.methods.parts.wording import numbered

_FEW_SPANS = 3
_AREAS = Scale("moment areas", shown="hidden")

_WEIGHTS = "Take the strips of the moment area, over $EI$, as weights on a second load line $zz'$"
_THIRDS = "the third verticals $t_1$, $t_2$, on which act the two triangles of the end moments"


def pivot_of(board: Board, piers: Piers) -> tuple[float, Array] | None:
    """For a span with one fixed end: that end's third vertical, and the moments if both were fixed."""
    girder = board.girder
    if not (piers.fixings and board.is_plain) or girder.fixed.sum() != 1:
        return None
    (fixing,) = piers.fixings
    moments = np.array([fixing.span.near.fixing, fixing.span.far.fixing])
    return float(fixing.area.thirds.at[girder.fixed][0]), moments


def draw_second_polygon(board: Board, fixing: Fixing) -> None:
    board.figure.step(
        f"{_WEIGHTS}, and draw their polygon from $p'$. Its outer sides cut {_THIRDS}. The ray $p't'$ "
        "parallel to $t_1t_2$ parts $zz'$ into the triangles' areas, which keep the ends level."
    )
    depth = 0.8 * board.depth("second") / fixing.span.length
    second = second_polygon(fixing.area.thirds, fixing.area.weights, depth=depth)
    polygon, x = second.polygon, board.girder.x[board.keys]
    panel = board.panel("Second polygon", base=polygon.at(np.clip(x, *fixing.area.thirds.x[[0, -1]]))[:, 1])
    pencil = board.figure.panel(_AREAS, "Moment areas", size=0.4)
    second.draw(panel, pencil)
    panel.letters(second.ends, ["t_1", "t_2"], toward=DOWN)
    board.stack[0].project(second.ends * (1, 0), panel, second.ends)
    pencil.letters(polygon.pencil.points[[0, -1]], ["z", "z'"], toward=(-1, 0))
    pencil.letter(second.cut, "t'", toward=(-1, 0))
    pencil.letter(polygon.pencil.pole, "p'", toward=(1, 0))


def draw_second_polygons(board: Board, fixings: list[Fixing]) -> None:
    """The second polygon of each span, with the pencils one beneath another."""
    board.figure.step(
        "In each span, take the strips of the moment area, over $EI$, as weights on a second load line, and "
        "draw their polygon from a pole $p'$. A ray parallel to the line that closes it between the third "
        "verticals parts the weights into those of the two triangles that would fix the span's ends."
    )
    panel, pencil = board.panel("Second polygons"), board.figure.panel(_AREAS, "Moment areas", size=0.55)
    head = 0.0
    for fixing in fixings:
        depth = 0.8 * board.depth("second") / fixing.span.length
        second = second_polygon(fixing.area.thirds, fixing.area.weights, depth=depth)
        own = second.polygon.pencil
        levels = np.append(own.points[:, 1], [own.pole[1], second.cut[1]])
        drop = xy(0.0, head - levels.max())
        lowered = replace(second.polygon, pencil=Pencil(own.pole + drop, own.points + drop))
        replace(second, polygon=lowered, cut=second.cut + drop).draw(panel, pencil)
        pencil.letter(own.pole + drop, numbered("p", fixing.number + 1, 1), toward=(1, 0))
        head -= float(np.ptp(levels)) + 0.15 * abs(own.pole[0])


def draw_second_pencil(board: Board, frame: Panel, fixing: Fixing, vertex: tuple[float, float]) -> None:
    board.figure.step(
        f"{_WEIGHTS}, and draw their equilibrating polygon from $v$. From its ends draw parallels to the "
        f"rays of {_THIRDS}. They meet at $x$, and $xt'$ parts $zz'$ into the triangles' areas, which keep "
        "the ends level."
        + " The end that is not fixed hands a share of its moment to the other."
        * (not board.girder.fixed.all())
    )
    thirds = fixing.area.thirds
    polygon, meeting = second_pencil(thirds, fixing.area.weights, vertex)
    panel, feet = board.figure.panel(_AREAS, "Moment areas", size=0.4), xy(thirds.at, 0.0)
    ends = polygon.leaves[[0, -1]]
    levels = polygon.leaves[:, 1]
    panel.lines((0, levels.min()), (0, levels.max()), "force")
    panel.dots(polygon.leaves * (0, 1))
    polygon.draw_sides(panel, None)
    rays = frame.lines(vertex, feet, "trial")
    frame.dots(feet)
    frame.letters(feet, ["t_1", "t_2"], toward=(0, -vertex[1]))
    panel.lines(ends, meeting, "trial", parallel_to=rays)
    panel.lines(meeting, meeting * (0, 1), "closing")
    panel.dots([meeting, meeting * (0, 1)])
    panel.letter(meeting, "x", toward=meeting * (1, 0))
    panel.letter(meeting * (0, 1), "t'", toward=meeting * (-1, 0))
    panel.letters(ends * (0, 1), ["z", "z'"], toward=meeting * (-1, 0))


def _placed(end: End, inward: int, mark: Mark) -> tuple[float, float]:
    return end.x + inward * mark.inset, mark.y


def _sides(fixing: Fixing, moments: Array) -> Array:
    """For each end of a span: its pier, intercept, point t and fixed point, and the line's middle."""
    span, rows = fixing.span, []
    marks = [end.mark(float(moment)) for end, moment in zip((span.near, span.far), moments, strict=True)]
    for index, view in enumerate((span, span.reversed())):
        end, mark, point = view.near, marks[index], fixing.points[index]
        aim = view.aim(float(moments[index]), fixing.points[1 - index] if view.hinge else marks[1 - index])
        middle = aim.inset if view.hinge else view.length / 2
        on_line = [Mark(inset, prolonged(mark, aim, inset)) for inset in (end.third, middle)]
        five = (Mark(0.0, end.level), mark, on_line[0], point, on_line[1])
        rows.append([_placed(end, 1 - 2 * index, each) for each in five])
    return np.array(rows)


def draw_fixed_points(board: Board, piers: Piers, instrument: Instrument) -> None:
    """The figure of the deflection, on which the deflection itself is afterwards drawn."""
    points = np.array([_sides(fixing, piers.heights[fixing.number]) for fixing in piers.fixings])
    height = float(np.ptp(np.append(points[..., 1], [0.0, *-bending_of(board, instrument)[0].down])))
    magnified = magnify(board, "fixed points", height, "Deflections" * (board.beam.EI is not None))
    pier, mark, third, fixed, middle = np.moveaxis(points * (1, magnified), 2, 0).reshape(5, -1, 2)
    panel = _draw_thirds(board, piers.fixings, pier, third)
    board.elastic = panel, magnified
    _draw_points(board, panel, piers, fixed, magnified)
    board.figure.step(
        "Join $g$ to $g'$ in each span: this is its third closing line $tt$"
        + ", which breaks on the vertical of a hinge" * any(fixing.span.hinge for fixing in piers.fixings)
        + ". The tangents $bt$ on the two sides of a pier come out in one line, which tests the work, and "
        "the intercepts on the supports' verticals give the moments there."
    )
    panel.lines(mark, middle, "closing")
    panel.lines(middle, third, "thin")
    panel.lines(pier, third, "trial")
    panel.lines(pier, mark, "thin")
    panel.dots(third)
    # Of many spans, the longest alone is lettered in full.
    longest = first_greatest(np.array([fixing.span.length for fixing in piers.fixings]))
    for point in third if len(piers.fixings) <= _FEW_SPANS else third[2 * longest : 2 * longest + 2]:
        panel.letter(point, "t", toward=UP, optional=True)


def _draw_thirds(board: Board, fixings: list[Fixing], pier: Array, third: Array) -> Panel:
    board.figure.step(
        "Gather each span's moment area, over $EI$, on its third verticals, where the triangles of its end "
        "moments act. Hung there from the supports $b$, these weights give the tangents to the bent beam."
    )
    panel = board.panel("Fixed points" + " and deflection" * (board.beam.EI is not None))
    panel.lines((0, 0), (board.girder.length, 0), "thin")
    panel.dots(pier)
    verticals = board.girder.piers[[[fixing.number, fixing.number + 1] for fixing in fixings]]
    verticals, first = np.unique(verticals.ravel(), return_index=True)
    board.letter(panel, "b", verticals, pier[first], (-1, 1))
    if len(fixings) > _FEW_SPANS:
        panel.lines(third * (1, 0), third, "ray")
    else:
        heights, beyond = np.append(third[:, 1], 0.0), 0.1 * board.depth("fixed points")
        low, high = heights.min() - beyond, heights.max() + beyond
        panel.lines(xy(third[:, 0], low), xy(third[:, 0], high), "ray")
    return panel


def _draw_points(board: Board, panel: Panel, piers: Piers, fixed: Array, magnified: float) -> None:
    fixings = piers.fixings
    captions = (
        "The line $tt$ that closes a span between its third verticals must cut each support's vertical by "
        "an intercept that answers to the moment there. However it is tried in one span, the tangent at the "
        "support makes the next span's line turn about a fixed point $g$. Find these from the left.",
        "Find the fixed points $g'$ in the same way from the right.",
    )
    for side, caption in enumerate(captions):
        board.figure.step(caption)
        if not side and len(fixings) == 2:
            _draw_trial(panel, fixings[0], fixings[1], piers, magnified)
        panel.dots(fixed[side::2])
        for point, fixing in zip(fixed[side::2], fixings, strict=True):
            name = numbered("g", fixing.number + 1, side) if board.girder.spans > 1 else "g" + "'" * side
            write = panel.letter if len(fixings) <= _FEW_SPANS else panel.words
            text = name if len(fixings) <= _FEW_SPANS else f"${name}$"
            write(point, text, toward=DOWN, optional=len(fixed) > FEW)


def _draw_trial(panel: Panel, behind: Fixing, beyond: Fixing, piers: Piers, magnified: float) -> None:
    """Eddy's tentative lines: from one fixed point to x, through the pier to y, and on through the next."""
    span, end = behind.span.reversed(), beyond.span.near
    if span.hinge or end.tangent is not None or not beyond.points[0].inset:
        return
    true = float(piers.heights[beyond.number, 0])
    trial = try_moment(span, behind.points[0], end, 0.45 * true)
    x, y = _placed(span.near, -1, trial.behind), _placed(end, 1, trial.beyond)
    first, last = _placed(span.far, 1, behind.points[0]), _placed(end, 1, trial.mark)
    corners = np.array([first, x, y, last]) * (1, magnified)
    panel.curve(corners, "ray")
    panel.letters(corners[1:3], ["x", "y"], toward=DOWN)
