"""Two propositions on the bending of girders (Eddy I, Figs. 1 and 11)."""

import math

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.geometry import (
    Circle,
    Line,
    Point,
    Segment,
    divide,
    foot,
    intersect,
    join,
    lay_off,
    perpendicular,
)
from graphstat.geometry.arrays import DOWN, RIGHT, UP, heading
from graphstat.methods.construction import Construction, Results, begin, length_scale
from graphstat.methods.parts.wording import row
from graphstat.methods.proof.marking import name
from graphstat.problems.base import Pair
from graphstat.problems.proof import Proof


class Movement(Results, frozen=True, kw_only=True):
    """How far the free end of a girder moves."""

    right: float | None = None
    down: float | None = None


class Deflections(Results, frozen=True, kw_only=True):
    inclined: Movement
    level: Movement
    upright: Movement


class End(Results, frozen=True, kw_only=True):
    """At one pier: the intercept above the third closing line, and the moment in parts of the free one."""

    intercept: float
    moment: float


class Ends(Results, frozen=True, kw_only=True):
    fixed: tuple[End, End]
    turned: tuple[End, End]


def inclined_girder(problem: Proof) -> Construction:
    """Prop. V: an inclined girder sinks as a level one of its span, and sways as an upright one."""
    given, figure = problem._given(), begin(problem, "Deflection of an inclined girder")
    board = figure.panel(length_scale(problem))
    a, o = Point(0.0, given.rise), Point(given.span, 0.0)
    side, radius = math.copysign(1, given.rise), 0.3 * min(given.span, abs(given.rise))

    figure.step("Draw the inclined girder $AO$, on which a moment $M$ acts at $A$.")
    board.lines(a, o, "structure")
    board.turn(a, -given.angle, "$M$", side=np.subtract(a, o))
    name(board, {"A": (a, (0, side)), "O": (o, (1, 0))})

    figure.step(
        "The moment bends the girder at $A$ through a small angle, here much enlarged, so that $O$ moves "
        "square to $AO$, to $C$."
    )
    c = _bend(board, a, o, given.angle, radius)
    name(board, {"C": (c, np.subtract(c, o))})

    figure.step("Resolve $OC$ into the vertical deflection $EC$ and the horizontal deflection $OE$.")
    e = foot(c, Line(o, RIGHT))
    inclined = Movement(
        right=board.measure("inclined.right", o, e, along=RIGHT),
        down=board.measure("inclined.down", e, c, along=DOWN),
    )
    name(board, {"E": (e, (-1, given.angle))})

    figure.step(
        "Bend a level girder $FO$, of the same span, through the same angle. The triangles $AFO$ and $OEC$ "
        "are similar, so its end sinks to $D$, level with $C$."
    )
    f = foot(a, Line(o, RIGHT))
    board.lines(a, f, "guide")
    board.lines(f, o, "polygon")
    d = _bend(board, f, o, given.angle, radius)
    board.lines(c, d, "guide")
    level = Movement(down=board.measure("level.down", o, d, along=DOWN))
    name(board, {"F": (f, (-1, 0)), "D": (d, (1, -given.angle))})

    figure.step(
        "Bend an upright girder $GO$, of the same height, through the same angle. Its end sways to $E$."
    )
    g = foot(a, Line(o, UP))
    board.lines(a, g, "guide")
    board.lines(g, o, "polygon")
    swayed = _bend(board, g, o, given.angle, radius)
    upright = Movement(right=board.measure("upright.right", o, swayed, along=RIGHT))
    name(board, {"G": (g, (1, side))})

    figure.note(
        "For the same bending, an inclined girder sinks as much as a level one of its span, and sways as "
        "much as an upright one of its height. Deflections are positive downward and to the right."
    )
    labels = {
        "inclined.down": "$AO$ sinks by $EC$",
        "level.down": "$FO$ sinks by $OD$",
        "inclined.right": "$AO$ sways by $OE$",
        "upright.right": "$GO$ sways by $OE$",
    }
    rows = [(row(label, problem.units, length=1), path) for path, label in labels.items()]
    return Construction(figure, Deflections(inclined=inclined, level=level, upright=upright), rows)


def _bend(board: Panel, at: Point, end: Point, clockwise: float, radius: float) -> Point:
    """Turn a girder about one point, and find where its end has gone on the square to it."""
    lay = math.degrees(math.atan2(end.y - at.y, end.x - at.x))
    moved = intersect(Line(at, heading(lay - clockwise)), perpendicular(join(at, end), end))
    board.lines([at, end], moved, "thin")
    board.circle(Circle(at, radius), start=lay, end=lay - clockwise)
    return moved


def third_closing_line(problem: Proof) -> Construction:
    """However the ends of a span turn, its deflection polygon keeps its intercepts on the piers."""
    given, figure = problem._given(), begin(problem, "The third closing line")
    areas = figure.panel(length_scale(problem), "Moment areas")
    board = figure.panel(length_scale(problem), "Deflection polygons", under=areas)
    span = Segment((0, 0), (given.span, 0))
    load = given.span / 4

    figure.step("Draw the span $bb'$, and over it the positive area $cc_1c'$ of the moments due to a weight.")
    apex = Point(given.at, load)
    areas.curve([span.start, apex, span.end, span.start])
    areas.arrow(apex, DOWN)
    for panel, letter in ((areas, "c"), (board, "b")):
        name(panel, {letter: (span.start, (-1, 0)), f"{letter}'": (span.end, (1, 0))})
    name(areas, {"c_1": (apex, (1, 1))})
    board.lines(span.start, span.end, "structure")

    b, t, t_, b_ = divide(span, 3)
    centre = _centre_verticals(figure, areas, board, span, apex)
    q, m, m_ = _fixed_polygon(figure, board, (b, t, t_, b_), centre, load)
    fixed = _read(board, "fixed", (b, b_), (b, b_), (m, m_), load)
    _negative_areas(figure, areas, span, m, m_)
    closing, cuts = _turned_polygon(figure, board, (b, t, t_, b_), q, given.turns)
    turned = _read(board, "turned", (b, b_), closing, cuts, load)

    figure.note(
        "However the tangents at the piers turn, the sides through $q$ cut off the same intercepts from the "
        "third closing line. The pole distance is a third of the span. Moments are in parts of that at "
        "$c_1$, and sagging is positive."
    )
    lengths = {"fixed.0": "$bm$", "turned.0": "$dn$", "fixed.1": "$b'm'$", "turned.1": "$d'n'$"}
    moments = {
        "fixed.0": "$b$, fixed",
        "turned.0": "$b$, turned",
        "fixed.1": "$b'$, fixed",
        "turned.1": "$b'$, turned",
    }
    rows = [(row(text, problem.units, length=1), f"{end}.intercept") for end, text in lengths.items()]
    rows += [(f"Moment at {text}", f"{end}.moment") for end, text in moments.items()]
    return Construction(figure, Ends(fixed=fixed, turned=turned), rows)


def _centre_verticals(figure: Figure, areas: Panel, board: Panel, span: Segment, apex: Point) -> Line:
    figure.step(
        "Its medians meet on the positive centre vertical. The negative areas are triangles too, whose "
        "centres lie in the verticals through the third points $t$ and $t'$, whatever their heights."
    )
    middles = span.at(0.5), Segment(apex, span.end).at(0.5)
    centre = intersect(join(apex, middles[0]), join(span.start, middles[1]))
    areas.lines([apex, span.start], middles, "ray")
    areas.dots(centre)
    b, t, t_, b_ = divide(span, 3)
    areas.project([b, t, centre, t_, b_], board, [b, t, foot(centre, span), t_, b_])
    name(board, {"t": (t, (-1, -1)), "t'": (t_, (1, -1))})
    return Line(centre, UP)


def _fixed_polygon(
    figure: Figure, board: Panel, thirds: tuple[Point, ...], centre: Line, load: float
) -> tuple[Point, Point, Point]:
    b, t, t_, b_ = thirds
    figure.step(
        "Lay off the positive area as a load $tr$, and join $rt'$. It cuts off on the centre vertical the "
        "share that the left negative area takes when the ends are fixed; carry that to $bm$."
    )
    r = lay_off(t, Line(t, UP), load)
    share = intersect(join(r, t_), centre)
    m = foot(share, Line(b, UP))
    board.lines([t, t_], r, "thin")
    board.lines(share, m, "guide")
    board.dots(share)
    name(board, {"r": (r, (-1, 1)), "m": (m, (-1, 0))})

    figure.step(
        "With $t$ as pole, draw $mt$ to the centre vertical at $q$, then $qt'$ to $m'$. The deflection "
        "polygon is $btqt'b'$, and $tt'$ is its third closing line."
    )
    q = intersect(join(m, t), centre)
    m_ = intersect(join(q, t_), Line(b_, UP))
    board.curve([t, q, t_])
    board.lines([t, t_], [m, m_], "thin")
    board.lines(foot(q, join(b, b_)), q, "guide")
    name(board, {"q": (q, DOWN), "m'": (m_, RIGHT)})
    return q, m, m_


def _negative_areas(figure: Figure, areas: Panel, span: Segment, m: Point, m_: Point) -> None:
    figure.step(
        "The intercepts $bm$ and $b'm'$ are the negative loads. Set up as $ch$ and $c'h'$, they are the "
        "heights of the two negative triangles, and $hh'$ closes the moment polygon."
    )
    areas.lines([span.start, span.end, m], [m, m_, span.end], "thin")
    areas.lines(m, m_, "closing")
    name(areas, {"h": (m, (-1, 0)), "h'": (m_, RIGHT)})


def _turned_polygon(
    figure: Figure, board: Panel, thirds: tuple[Point, ...], q: Point, turns: Pair
) -> tuple[tuple[Point, Point], tuple[Point, Point]]:
    b, t, t_, b_ = thirds
    piers = Line(b, UP), Line(b_, UP)
    figure.step(
        "Now turn the tangents at the piers to $bt_1$ and $b't_1'$. Draw the new third closing line "
        "$t_1t_1'$, and prolong it to $d$ and $d'$."
    )
    t1 = intersect(Line(b, heading(turns[0])), Line(t, UP))
    t1_ = intersect(Line(b_, heading(turns[1])), Line(t_, UP))
    d, d_ = (intersect(join(t1, t1_), pier) for pier in piers)
    board.lines([b, b_], [t1, t1_], "polygon")
    board.lines([t, t_, b, b_], [t1, t1_, d, d_], "guide")
    board.lines(d, d_, "closing")
    name(board, {"t_1": (t1, (-1, -1)), "d": (d, (-1, 0)), "t_1'": (t1_, (1, -1)), "d'": (d_, RIGHT)})

    figure.step(
        "The load and the pole distance are unchanged, so $q_1$ hangs as far below $t_1t_1'$ as $q$ below "
        "$tt'$. Prolong its sides to $n$ and $n'$: $dn$ equals $bm$, $d'n'$ equals $b'm'$, and the negative "
        "loads are now $bn$ and $b'n'$."
    )
    centre = Line(q, DOWN)
    q1 = lay_off(intersect(join(t1, t1_), centre), centre, math.dist(q, foot(q, join(t, t_))))
    n, n_ = intersect(join(q1, t1), piers[0]), intersect(join(q1, t1_), piers[1])
    board.curve([t1, q1, t1_])
    board.lines([t1, t1_], [n, n_], "thin")
    board.lines(q, q1, "guide")
    name(board, {"q_1": (q1, DOWN), "n": (n, (-1, 0)), "n'": (n_, RIGHT)})
    return (d, d_), (n, n_)


def _read(
    board: Panel,
    case: str,
    piers: tuple[Point, Point],
    closing: tuple[Point, Point],
    cuts: tuple[Point, Point],
    load: float,
) -> tuple[End, End]:
    left, right = (
        End(
            intercept=board.measure(f"{case}.{n}.intercept", closing[n], cuts[n], along=UP),
            moment=board.measure(
                f"{case}.{n}.moment", piers[n], cuts[n], along=DOWN, factor=1 / load, shown=False
            ),
        )
        for n in (0, 1)
    )
    return left, right
