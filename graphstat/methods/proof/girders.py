"""Two propositions on the bending of girders (Eddy I, Figs. 1 and 11)."""

import math

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.view import View
from graphstat.geometry import Line, Point, Segment, divide, foot, intersect, join, lay_off, perpendicular
from graphstat.geometry.arrays import DOWN, RIGHT, UP, heading
from graphstat.methods.construction import length_scale
from graphstat.methods.parts.circle import angle_of, draw_angle
from graphstat.methods.parts.wording import amount
from graphstat.methods.proof.results import Deflections, End, Ends, Movement
from graphstat.problems.base import Pair
from graphstat.problems.proof import Proof

_LEFT = (-1.0, 0.0)


def inclined_girder(figure: Figure, problem: Proof) -> Deflections:
    """Prop. V: an inclined girder sinks as a level one of its span, and sways as an upright one."""
    given, board = problem._given(), figure.panel(length_scale(problem))
    side, radius = math.copysign(1, given.rise), 0.3 * min(given.span, abs(given.rise))

    figure.step("Draw the inclined girder $AO$, on which a moment $M$ acts at $A$.")
    a, o = (
        board.point((0, given.rise), "A", toward=(0, side)),
        board.point((given.span, 0), "O", toward=RIGHT),
    )
    girder = board.lines(a, o, "structure")
    board.turn(a, -given.angle, "$M$", side=np.subtract(a, o))

    figure.step(
        f"The moment bends the girder at $A$ through a small angle, here enlarged to "
        f"{figures(abs(given.angle))}°. Lay off that angle, and draw $OC$ square to $AO$, since that is the "
        "way in which a small turn moves the end."
    )
    c = _bend(board, girder, given.angle, radius)
    board.point(c, "C", toward=np.subtract(c, o))

    figure.step("Resolve $OC$ into the horizontal deflection $OE$ and the vertical deflection $EC$.")
    e = board.point(foot(c, Line(o, RIGHT)), "E", toward=(-1, given.angle))
    sinking = board.lines(e, c, square_to=(sway := board.lines(o, e)))
    inclined = Movement(
        right=board.measure("inclined.right", o, e, along=RIGHT),
        down=board.measure("inclined.down", e, c, along=DOWN),
    )

    figure.step(
        "Bend a level girder $FO$, of the same span, through the same angle. The triangles $AFO$ and $OEC$ "
        "are similar, so its end moves to $D$, level with $C$."
    )
    f = board.point(foot(a, Line(o, RIGHT)), "F", toward=_LEFT)
    board.lines(a, f, "guide", parallel_to=sinking)
    d = _bend(board, board.lines(f, o, "polygon", parallel_to=sway), given.angle, radius)
    board.point(d, "D", toward=(1, -given.angle))
    board.lines(c, d, "guide", parallel_to=sway, equal_to=sway)
    level = Movement(down=board.measure("level.down", o, d, along=DOWN))

    figure.step(
        "Bend an upright girder $GO$, of the same height, through the same angle. By the same similar "
        "triangles its end sways to $E$."
    )
    g = board.point(foot(a, Line(o, UP)), "G", toward=(1, side))
    board.lines(a, g, "guide", parallel_to=sway)
    swayed = _bend(board, board.lines(g, o, "polygon", square_to=sway), given.angle, radius)
    board.on(swayed, sway, sinking)
    upright = Movement(right=board.measure("upright.right", o, swayed, along=RIGHT))

    figure.key("polygon", "Girder for comparison")
    figure.note(
        "For the same bending, an inclined girder sinks as much as a level one of its span, and sways as "
        "much as an upright one of its height."
    )
    figure.note("Deflections are positive downward and to the right.", convention=True)
    return Deflections(inclined=inclined, level=level, upright=upright)


def _bend(board: Panel, girder: Lines, clockwise: float, radius: float) -> Point:
    """Turn a girder about its start, and find where its end has gone on the square to it."""
    at, end = Point(*girder.starts[0]), Point(*girder.ends[0])
    run = np.subtract(end, at)
    turned = heading(angle_of(run) - clockwise)
    moved = intersect(Line(at, turned), perpendicular(join(at, end), end))
    board.lines(at, moved)
    board.lines(end, moved, square_to=girder)
    draw_angle(board, at, run, turned, radius)
    return moved


def third_closing_line(figure: Figure, problem: Proof) -> Ends:
    """However the ends of a span turn, its deflection polygon keeps its intercepts on the piers."""
    given, top = problem._given(), figure.panel(length_scale(problem), "Moment areas")
    board = figure.panel(length_scale(problem), "Deflection polygons", under=top)
    # Moments hang on the stretched side.
    areas, span, load = top.view(stretch=(1, -1)), Segment((0, 0), (given.span, 0)), given.span / 4

    length, at, depth = (amount(it, problem.units, length=1) for it in (given.span, given.at, load))
    figure.step(
        f"Draw the span $bb'$ of {length}, and again above it as $cc'$, with one weight {at} from $c$. Hang "
        f"$c_1$ under the weight at any depth, here {depth}. The triangle $cc_1c'$ is the positive moment "
        "area, which the weight would cause if the ends were free to turn."
    )
    c, c_ = areas.point(span.start, "c", toward=_LEFT), areas.point(span.end, "c'", toward=RIGHT)
    apex = areas.point((given.at, load), "c_1", toward=UP)
    areas.curve([c, apex, c_, c])
    top.arrow((given.at, 0), DOWN)
    piers = board.point(span.start, "b", toward=_LEFT), board.point(span.end, "b'", toward=RIGHT)
    board.lines(*piers, "structure")

    thirds = divide(span, 3)
    centre = _centre_verticals(figure, areas, board, span, apex)
    drop, intercepts = _fixed_polygon(figure, board, thirds, centre, load)
    fixed = _read(board, "fixed", intercepts, load)
    _negative_areas(figure, areas, intercepts)
    turned = _read(
        board, "turned", _turned_polygon(figure, board, thirds, given.turns, drop, intercepts), load
    )

    figure.key("ray", "Median")
    figure.note(
        "However the tangents at the piers turn, the sides through $q$ cut off the same intercepts from the "
        "third closing line. The pole distance is a third of the span."
    )
    figure.note(
        "Moments are in parts of that at $c_1$. Sagging is positive, and hangs down.", convention=True
    )
    return Ends(fixed=fixed, turned=turned)


def _centre_verticals(figure: Figure, areas: View, board: Panel, span: Segment, apex: Point) -> Line:
    figure.step(
        "Draw two medians, which meet at the centroid $g$, and drop the centre vertical through it. The two "
        "negative areas are triangles too, so whatever their heights they act at the third points $t$ and "
        "$t'$."
    )
    middles = span.at(0.5), Segment(apex, span.end).at(0.5)
    medians = [areas.lines(start, end, "ray") for start, end in zip((apex, span.start), middles, strict=True)]
    g = areas.point(intersect(join(apex, middles[0]), join(span.start, middles[1])), "g", on=medians)
    b, t, t_, b_ = divide(span, 3)
    areas.project([b, t, g, t_, b_], board, [b, t, foot(g, span), t_, b_])
    board.point(t, "t", toward=(-1, -1))
    board.point(t_, "t'", toward=(1, -1))
    return Line(g, UP)


def _fixed_polygon(
    figure: Figure, board: Panel, thirds: tuple[Point, ...], centre: Line, load: float
) -> tuple[Lines, Lines]:
    """Gives the depth of q below the third closing line, and the intercepts on the piers."""
    b, t, t_, b_ = thirds
    figure.step(
        "Set up $tr$, equal to the depth of $c_1$, to stand for the positive area. Join $rt'$, which cuts "
        "the centre vertical at $s$, and carry $s$ level to $m$. By the lever rule, $bm$ is the left "
        "negative area when the ends are fixed."
    )
    r = board.point(lay_off(t, Line(t, UP), load), "r", toward=(-1, 1))
    upright = board.lines(t, r)
    s = board.point(intersect(join(r, t_), centre), "s", on=[board.lines(r, t_)], toward=(1, 1))
    m = board.point(foot(s, Line(b, UP)), "m", toward=_LEFT)
    board.lines(s, m, "guide", square_to=upright)

    figure.step(
        "With $t$ as pole, draw $mt$ on to the centre vertical at $q$, and then $qt'$ on to the pier at "
        "$m'$, so that $b'm'$ is the right negative area. The deflection polygon is $btqt'b'$, and $tt'$ "
        "is its third closing line."
    )
    q = board.point(intersect(join(m, t), centre), "q", toward=DOWN)
    m_ = board.point(intersect(join(q, t_), Line(b_, UP)), "m'", toward=RIGHT)
    board.curve([t, q, t_])
    board.lines([t, t_], [m, m_], through=q)
    drop = board.lines(foot(q, join(b, b_)), q, "guide", parallel_to=upright, through=s)
    return drop, board.lines([b, b_], [m, m_], parallel_to=upright)


def _negative_areas(figure: Figure, areas: View, intercepts: Lines) -> None:
    figure.step(
        "Make $ch$ and $c'h'$ equal to $bm$ and $b'm'$. They are the heights of the two negative triangles, "
        "so $hh'$ is the closing line of the moments for fixed ends."
    )
    areas.lines(intercepts.starts, intercepts.ends, equal_to=intercepts)
    h, h_ = (
        areas.point(intercepts.ends[0], "h", toward=_LEFT),
        areas.point(intercepts.ends[1], "h'", toward=RIGHT),
    )
    areas.lines(h, intercepts.starts[1])
    areas.lines(h, h_, "closing")


def _turned_polygon(
    figure: Figure, board: Panel, thirds: tuple[Point, ...], turns: Pair, drop: Lines, intercepts: Lines
) -> Lines:
    """Gives the intercepts on the piers, from the new third closing line."""
    b, t, t_, b_ = thirds
    piers = Line(b, UP), Line(b_, UP)
    left, right = (
        f"turned {figures(abs(turn))}° {'counter-' * (turn > 0)}clockwise" if turn else "level"
        for turn in turns
    )
    figure.step(
        f"Now draw the tangent at $b$ {left}, and that at $b'$ {right}, to cut the "
        "verticals of the third points at $t_1$ and $t_1'$. Draw the new third closing line through these, "
        "to meet the piers at $d$ and $d'$."
    )
    t1 = board.point(intersect(Line(b, heading(turns[0])), Line(t, UP)), "t_1", toward=(-1, -1))
    t1_ = board.point(intersect(Line(b_, heading(turns[1])), Line(t_, UP)), "t_1'", toward=(1, -1))
    d = board.point(intersect(join(t1, t1_), piers[0]), "d", toward=_LEFT)
    d_ = board.point(intersect(join(t1, t1_), piers[1]), "d'", toward=RIGHT)
    board.lines([b, b_], [t1, t1_], "polygon")
    board.lines([t, t_, b, b_], [t1, t1_, d, d_], "guide", parallel_to=drop)
    board.lines(d, d_, "closing", through=[t1, t1_])

    figure.step(
        "The load and the pole distance are unchanged, so set $q_1$ as far below $dd'$ as $q$ is below "
        "$tt'$. Draw $q_1t_1$ and $q_1t_1'$ on to $n$ and $n'$. Then $dn$ equals $bm$, $d'n'$ equals $b'm'$, "
        "and the end moments are now $bn$ and $b'n'$: hogging if above the span, and sagging if below."
    )
    centre = Line(drop.ends[0], DOWN)
    above = intersect(join(t1, t1_), centre)
    q1 = board.point(
        lay_off(above, centre, math.dist(drop.starts[0], drop.ends[0])), "q_1", on=[drop], toward=DOWN
    )
    n = board.point(intersect(join(q1, t1), piers[0]), "n", toward=_LEFT)
    n_ = board.point(intersect(join(q1, t1_), piers[1]), "n'", toward=RIGHT)
    board.lines(above, q1, "guide", equal_to=drop)
    board.curve([t1, q1, t1_])
    board.lines([t1, t1_], [n, n_], through=q1)
    return board.lines([d, d_], [n, n_], parallel_to=intercepts, equal_to=intercepts)


def _read(board: Panel, case: str, intercepts: Lines, load: float) -> tuple[End, End]:
    left, right = (
        End(
            intercept=board.measure(f"{case}.{n}.intercept", start, cut, along=UP),
            moment=board.measure(f"{case}.{n}.moment", (cut[0], 0), cut, along=DOWN, factor=1 / load),
        )
        for n, (start, cut) in enumerate(zip(intercepts.starts, intercepts.ends, strict=True))
    )
    return left, right
