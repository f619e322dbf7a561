"""Two lemmas on moving triangles (Eddy I, Fig. 12 and II, Fig. 17)."""

from typing import NamedTuple

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.geometry import Line, Point, foot, intersect, join, lay_off, parallel
from graphstat.geometry.arrays import DOWN, RIGHT, UP, square_to
from graphstat.methods.construction import length_scale
from graphstat.methods.parts.wording import amount
from graphstat.methods.proof.results import Distances, FixedPoints, Position
from graphstat.problems.proof import Proof

_POSITIONS = {"": 1.0, "_1": 0.36, "_2": -0.75}
"""The subscript of each position of the triangle, and how far it stands from gp."""


class _Triangle(NamedTuple):
    x: Point
    z: Point
    y: Point


def homologous_triangles(figure: Figure, problem: Proof) -> FixedPoints:
    """If corners slide on three verticals and two sides turn on fixed points, the third turns on one too."""
    given, board = problem._given(), figure.panel(length_scale(problem))
    g, p, reach = Point(0.0, 0.0), Point(*given.point), given.verticals[-1]
    axis, verticals = join(g, p), [Line((x, 0), UP) for x in given.verticals]
    # The first position is taken as far out as keeps all three corners near the line gp.
    height = 0.22 * reach**2 / max(abs(it.y - it.x * p.y / p.x) for it in _triangle(g, p, verticals, reach))
    triangles = {mark: _triangle(g, p, verticals, part * height) for mark, part in _POSITIONS.items()}
    raised = {mark: lay_off(z, verticals[1], given.offset) for mark, (_, z, _) in triangles.items()}

    across, up, first, second, third, length = (
        amount(abs(it), problem.units, length=1) for it in (*p, *given.verticals, given.offset)
    )
    figure.step(
        f"Take a fixed point $g$, and three verticals {first}, {second} and {third} to its right. Take a "
        f"second fixed point $p$, {across} to the {'left' if p.x < 0 else 'right'} of $g$ and "
        + (f"{up} {'above' if p.y > 0 else 'below'} it" if p.y else "level with it")
        + ", and draw the line $gp$."
    )
    levels = [point.y for point in (*raised.values(), *sum(triangles.values(), ()))]
    low, high = min(levels) - reach / 25, max(levels) + reach / 25
    guides = [board.lines((x, low), (x, high), "guide") for x in given.verticals]
    drawn_axis = board.lines(
        g, lay_off(intersect(axis, verticals[-1]), axis, reach / 25), "closing", through=p
    )
    board.point(g, "g", toward=(-1, 0))
    board.point(p, "p", toward=DOWN)

    figure.step(
        "Take $x$ anywhere on the first vertical. Draw $gx$ on to the second at $z$, and $xp$ on to the "
        "third at $y$. The third side $zy$ of this triangle cuts $gp$ at $f$."
    )
    cuts = {mark: intersect(join(y, z), axis) for mark, (_, z, y) in triangles.items()}
    side = _draw_triangle(board, (g, p), guides, triangles[""], "")
    f = board.point(cuts[""], "f", on=[drawn_axis, side], toward=(-0.3, -1))

    figure.step(
        "Do the same from any other points $x_1$ and $x_2$ of that vertical. The corners slide on three "
        "parallels, so by Desargues’s theorem like sides meet on one straight line: each third side still "
        "passes through $f$."
    )
    for mark in ("_1", "_2"):
        board.on(f, _draw_triangle(board, (g, p), guides, triangles[mark], mark))

    figure.step(
        f"Lay off one length of {length} {'down' if given.offset < 0 else 'up'} the second vertical, as "
        "$zz'$, $z_1z_1'$ and $z_2z_2'$. Join $z'y$, $z_1'y_1$ and $z_2'y_2$."
    )
    offset = board.lines(triangles[""].z, raised[""], "force")
    board.lines([it.z for it in triangles.values()][1:], [*raised.values()][1:], "force", equal_to=offset)
    joins = [board.lines(top, triangles[mark].y) for mark, top in raised.items()]
    for mark, top in raised.items():
        board.point(top, f"z{mark}'", on=[guides[1]], toward=(1, 1))

    figure.step(
        "Draw the vertical through $f$. By similar triangles each of the three new lines cuts off the same "
        "length on it, so all pass through one more fixed point $g'$."
    )
    fixed = [intersect(join(raised[mark], triangles[mark].y), Line(cut, UP)) for mark, cut in cuts.items()]
    board.point(fixed[0], "g'", on=[*joins, board.lines(f, fixed[0], parallel_to=guides[1])], toward=(1, 1))
    positions = tuple(
        Position(
            distance=board.measure(f"positions.{n}.distance", g, cut, along=axis.direction),
            offset=board.measure(f"positions.{n}.offset", cut, top, along=UP),
        )
        for n, (cut, top) in enumerate(zip(cuts.values(), fixed, strict=True))
    )

    figure.key("polygon", "The triangle")
    figure.key("trial", "Its other positions")
    figure.key("force", "Equal offsets")
    figure.key("closing", "Line through $g$, $p$ and $f$")
    figure.note(
        "The points $f$ and $g'$ are the same for every position of the triangle. In a continuous girder $p$ "
        "is a pier, and $g$ and $g'$ are fixed points of the third closing lines on either side of it."
    )
    return FixedPoints(positions=positions)


def _triangle(g: Point, p: Point, verticals: list[Line], height: float) -> _Triangle:
    x = lay_off(intersect(join(g, p), verticals[0]), verticals[0], height)
    return _Triangle(x, intersect(join(g, x), verticals[1]), intersect(join(x, p), verticals[2]))


def _draw_triangle(
    board: Panel, fixed: tuple[Point, Point], verticals: list[Lines], triangle: _Triangle, mark: str
) -> Lines:
    """Gives its third side."""
    (g, p), (x, z, y) = fixed, triangle
    side = np.sign(join(g, p).offset(x))
    for corner, name, vertical in zip(triangle, "xzy", verticals, strict=True):
        board.point(corner, name + mark, on=[vertical], toward=RIGHT if name == "y" else (-1, side))
    board.lines(g, x, through=z)
    board.lines(x, [z, y], "trial" if mark else "polygon", through=[g, p])
    return board.lines(z, y, "trial" if mark else "polygon")


def moved_joint(figure: Figure, problem: Proof) -> Distances:
    """A joint moved along one chord moves its point of the force diagram parallel to the other."""
    given, frame = problem._given(), figure.panel(length_scale(problem), "Frame")
    forces = figure.panel(length_scale(problem), "Force diagram", beside=frame)

    figure.step("Take a triangle $abe$ on the base $ae$, and a second base $hk$ in another direction.")
    a, e = frame.point((0, 0), "a", toward=(-1, 0)), frame.point((given.span, given.rise), "e", toward=RIGHT)
    b = frame.point(given.point, "b", toward=(-given.offset, 0))
    h, k = forces.point((0, 0), "h", toward=(-1, 0)), forces.point((given.span / 2, 0), "k", toward=RIGHT)
    base, sides = frame.lines(a, e, "structure"), frame.lines([a, e], b, "polygon")
    chord = forces.lines(h, k, "structure")

    figure.step(
        "Draw $hn$ parallel to $ab$ and $kn$ parallel to $eb$. This is the triangle of forces at $b$."
    )
    n = _apex(forces, (h, k), sides, "n")

    figure.step(
        "Move $b$ parallel to $hk$, to $d$. Draw $hm$ parallel to $da$ and $km$ parallel to $de$. It is to "
        "be shown that $mn$ is parallel to $ae$."
    )
    d = frame.point(lay_off(b, join(h, k), given.offset), "d", toward=(given.offset, 0))
    frame.lines(b, d, "closing", parallel_to=chord)
    moved = frame.lines([a, e], d, "trial")
    m = _apex(forces, (h, k), moved, "m")

    c, f = _hexagon(figure, frame, base, sides, moved)

    figure.step(
        "The figure $dbcf$ is similar to $hknm$, side for side, so $mn$ is parallel to $cf$, and hence to "
        "$ae$. To test this, draw $hl$ parallel to $ae$, and drop perpendiculars on it from $n$ and $m$, and "
        "on $ae$ from $c$ and $f$."
    )
    forces.lines(n, m, "force", parallel_to=base)
    end = forces.point(lay_off(h, join(a, e), given.span / 2), "l", toward=RIGHT)
    distances = _distances(frame, base, {"c": c, "f": f})
    distances |= _distances(forces, forces.lines(h, end, parallel_to=base), {"n": n, "m": m})

    figure.key("polygon", "First position")
    figure.key("trial", "Second position")
    figure.key("closing", "Path of the joint")
    figure.key("force", "Proved parallel to $ae$")
    figure.note(
        "Since $n$ keeps to one force line while $b$ moves along its chord, the stress $hk$ in that chord "
        "does not depend on where its joints are: they may all be gathered at the vertex of a frame pencil."
    )
    return Distances(distances=distances)


def _apex(panel: Panel, base: tuple[Point, Point], sides: Lines, letter: str) -> Point:
    """Where the parallels to two sides, through the ends of a base, meet."""
    first, second = (Line(end, run) for end, run in zip(base, sides.ends - sides.starts, strict=True))
    apex = intersect(first, second)
    panel.lines(base, apex, sides.role, parallel_to=sides)
    return panel.point(apex, letter, toward=UP)


def _hexagon(figure: Figure, frame: Panel, base: Lines, sides: Lines, moved: Lines) -> tuple[Point, Point]:
    (a, e), b, d = sides.starts, sides.ends[0], moved.ends[0]
    figure.step(
        "Draw $dc$ parallel to $ab$, to meet $eb$; and $bf$ parallel to $de$, to meet $da$. The hexagon "
        "$abfcde$ has its corners on two lines, and two pairs of opposite sides parallel. By Pascal’s "
        "theorem the third pair is parallel too, so $cf$ is parallel to $ae$."
    )
    c = intersect(parallel(join(a, b), d), join(e, b))
    f = intersect(parallel(join(e, d), b), join(a, d))
    frame.lines(d, c, parallel_to=sides, partners=0)
    frame.lines(b, c, parallel_to=sides, partners=1)
    frame.lines(b, f, parallel_to=moved, partners=1)
    frame.lines(d, f, parallel_to=moved, partners=0)
    frame.lines(c, f, "force", parallel_to=base)
    side = UP if c.y > b[1] else DOWN
    return frame.point(c, "c", toward=side), frame.point(f, "f", toward=side)


def _distances(panel: Panel, base: Lines, points: dict[str, Point]) -> dict[str, float]:
    line = join(base.starts[0], base.ends[0])
    feet = [foot(point, line) for point in points.values()]
    panel.lines(line.through, feet, "guide", parallel_to=base)
    one, other = points.values()
    panel.lines(feet[1], other, square_to=base, equal_to=panel.lines(feet[0], one, square_to=base))
    return {
        letter: panel.measure(f"distances.{letter}", start, point, along=square_to(line.direction))
        for (letter, point), start in zip(points.items(), feet, strict=True)
    }
