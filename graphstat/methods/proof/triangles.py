"""Two lemmas on moving triangles (Eddy I, Fig. 12 and II, Fig. 17)."""

from typing import NamedTuple

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.geometry import Line, Point, foot, intersect, join, lay_off, parallel, perpendicular
from graphstat.geometry.arrays import DOWN, RIGHT, UP
from graphstat.methods.construction import Construction, Results, begin, length_scale
from graphstat.methods.parts.wording import row
from graphstat.methods.proof.marking import name
from graphstat.problems.proof import Proof

_POSITIONS = {"": 1.0, "_1": 0.36, "_2": -0.75}
"""The subscript of each position of the triangle, and how far it stands from gp."""


class Position(Results, frozen=True, kw_only=True):
    """For one position of the triangle: the `distance` gf, and the `offset` fg′."""

    distance: float
    offset: float


class FixedPoints(Results, frozen=True, kw_only=True):
    positions: tuple[Position, ...]


class Distances(Results, frozen=True, kw_only=True):
    """How far c and f stand from the base ae, and n and m from its parallel through h."""

    distances: dict[str, float]


class _Triangle(NamedTuple):
    x: Point
    z: Point
    y: Point


def homologous_triangles(problem: Proof) -> Construction:
    """If corners slide on three verticals and two sides turn on fixed points, the third turns on one too."""
    given, figure = problem._given(), begin(problem, "The fixed point of homologous triangles")
    board = figure.panel(length_scale(problem))
    g, p = Point(0.0, 0.0), Point(*given.point)
    axis, verticals = join(g, p), [Line((x, 0), UP) for x in given.verticals]
    # The first position is taken as far out as keeps all three corners near the line gp.
    trial = _triangle(g, p, verticals, given.verticals[-1])
    height = 0.22 * given.verticals[-1] ** 2 / max(abs(corner.y - corner.x * p.y / p.x) for corner in trial)
    triangles = {mark: _triangle(g, p, verticals, part * height) for mark, part in _POSITIONS.items()}
    raised = {mark: lay_off(z, verticals[1], given.offset) for mark, (_, z, _) in triangles.items()}

    figure.step("Take two fixed points $g$ and $p$, and three verticals.")
    levels = [point.y for point in (*raised.values(), *sum(triangles.values(), ()))]
    low, high = min(levels) - given.verticals[-1] / 25, max(levels) + given.verticals[-1] / 25
    board.lines([(x, low) for x in given.verticals], [(x, high) for x in given.verticals], "guide")
    board.lines(g, lay_off(intersect(axis, verticals[-1]), axis, given.verticals[-1] / 25), "closing")
    name(board, {"g": (g, (-1, 0)), "p": (p, (0, -1))})

    figure.step(
        "Draw a triangle $xyz$ with a corner on each vertical, its side $zx$ through $g$ and its side $xy$ "
        "through $p$. The third side cuts $gp$ at $f$."
    )
    cuts = {"": _draw_triangle(board, g, axis, triangles[""], "")}
    name(board, {"f": (cuts[""], (-0.3, -1))})

    figure.step(
        "Move the triangle to $x_1y_1z_1$ and $x_2y_2z_2$. Its corners lie on three parallels, so all its "
        "positions are homologous and their sides meet on one line: the third side still passes through $f$."
    )
    cuts |= {mark: _draw_triangle(board, g, axis, triangles[mark], mark) for mark in ("_1", "_2")}

    figure.step("Lay off the same length $zz'$ from each $z$, and join $z'$ to $y$.")
    for mark, top in raised.items():
        board.lines(top, triangles[mark].y, "thin")
        board.lines(triangles[mark].z, top, "force")
        name(board, {f"z{mark}'": (top, (1, 1))})

    figure.step(
        "By similar triangles each of these lines cuts off the same length on the vertical through $f$, so "
        "all pass through a second fixed point $g'$."
    )
    positions = []
    for n, (mark, f) in enumerate(cuts.items()):
        fixed = intersect(join(raised[mark], triangles[mark].y), Line(f, UP))
        distance = board.measure(f"positions.{n}.distance", g, f, along=axis.direction, shown=False)
        offset = board.measure(f"positions.{n}.offset", f, fixed, along=UP, shown=not n)
        positions.append(Position(distance=distance, offset=offset))
    name(board, {"g'": (fixed, (1, 1))})

    figure.note(
        "The points $f$ and $g'$ are the same for every position of the triangle. In a continuous girder $p$ "
        "is a pier, and $g$ and $g'$ are fixed points of the third closing lines on either side of it."
    )
    rows = [
        (row(f"${length}$, by $y{mark}z{mark}{prime}$", problem.units, length=1), f"positions.{n}.{key}")
        for length, prime, key in (("gf", "", "distance"), ("fg'", "'", "offset"))
        for n, mark in enumerate(_POSITIONS)
    ]
    return Construction(figure, FixedPoints(positions=tuple(positions)), rows)


def _triangle(g: Point, p: Point, verticals: list[Line], height: float) -> _Triangle:
    x = lay_off(intersect(join(g, p), verticals[0]), verticals[0], height)
    return _Triangle(x, intersect(join(g, x), verticals[1]), intersect(join(x, p), verticals[2]))


def _draw_triangle(board: Panel, g: Point, axis: Line, triangle: _Triangle, mark: str) -> Point:
    x, z, y = triangle
    board.lines(g, x, "thin")
    board.curve([x, z, y, x], "trial" if mark else "force")
    side = np.sign(axis.offset(x))
    name(board, {f"x{mark}": (x, (-1, side)), f"z{mark}": (z, (-1, side)), f"y{mark}": (y, RIGHT)})
    return intersect(join(y, z), axis)


def moved_joint(problem: Proof) -> Construction:
    """A joint moved along one chord moves its point of the force diagram parallel to the other."""
    given, figure = problem._given(), begin(problem, "A joint moved along its chord")
    frame = figure.panel(length_scale(problem), "Frame")
    forces = figure.panel(length_scale(problem), "Force diagram")
    a, e, b = Point(0.0, 0.0), Point(given.span, given.rise), Point(*given.point)
    h, k = Point(0.0, 0.0), Point(given.span / 2, 0.0)

    figure.step("Take a triangle $abe$ on the base $ae$, and a second base $hk$ in another direction.")
    base = frame.lines(a, e, "structure")
    sides = frame.lines([a, e], b, "polygon")
    chord = forces.lines(h, k, "structure")
    name(frame, {"a": (a, (-1, 0)), "e": (e, RIGHT), "b": (b, (-given.offset, 0))})
    name(forces, {"h": (h, (-1, 0)), "k": (k, RIGHT)})

    figure.step("On $hk$ draw the triangle $hnk$, with $hn$ parallel to $ab$ and $kn$ parallel to $eb$.")
    n = _apex(forces, (h, k), sides, "n")

    figure.step(
        "Move $b$ parallel to $hk$, to $d$. The sides parallel to $ad$ and $ed$ now meet at $m$, and it is "
        "to be shown that $mn$ is parallel to $ae$."
    )
    d = lay_off(b, join(h, k), given.offset)
    frame.lines(b, d, "closing", parallel_to=chord)
    name(frame, {"d": (d, (given.offset, 0))})
    moved = frame.lines([a, e], d, "trial")
    m = _apex(forces, (h, k), moved, "m")

    c, f = _hexagon(figure, frame, base, sides, moved)

    figure.step(
        "The figure $dbcf$ is similar to $hknm$, side for side, so $mn$ is parallel to $cf$, and hence to "
        "$ae$. Measure how far each end of both stands from a line in that direction."
    )
    forces.lines(n, m, "force", parallel_to=base)
    distances = _distances(frame, join(a, e), {"c": c, "f": f})
    distances |= _distances(forces, parallel(join(a, e), h), {"n": n, "m": m})

    figure.note(
        "Since $n$ keeps to one force line while $b$ moves along its chord, the stress $hk$ in that chord "
        "does not depend on where its joints are: they may all be gathered at the vertex of a frame pencil."
    )
    bases = {"c": "$ae$", "f": "$ae$", "n": "the parallel through $h$", "m": "the parallel through $h$"}
    rows = [
        (row(f"${p}$ from {line}", problem.units, length=1), f"distances.{p}") for p, line in bases.items()
    ]
    return Construction(figure, Distances(distances=distances), rows)


def _apex(panel: Panel, base: tuple[Point, Point], sides: Lines, letter: str) -> Point:
    """Where the parallels to two sides, through the ends of a base, meet."""
    first, second = (Line(end, run) for end, run in zip(base, sides.ends - sides.starts, strict=True))
    apex = intersect(first, second)
    panel.lines(base, apex, sides.role, parallel_to=sides)
    name(panel, {letter: (apex, UP)})
    return apex


def _hexagon(figure: Figure, frame: Panel, base: Lines, sides: Lines, moved: Lines) -> tuple[Point, Point]:
    (a, e), b, d = sides.starts, sides.ends[0], moved.ends[0]
    figure.step(
        "Draw $dc$ parallel to $ab$, to meet $eb$; and $bf$ parallel to $ed$, to meet $ad$. The hexagon "
        "$abfcde$ has its corners on two lines, and two pairs of opposite sides parallel; by Pascal’s "
        "theorem the third pair is parallel too, so $cf$ is parallel to $ae$."
    )
    c = intersect(parallel(join(a, b), d), join(e, b))
    f = intersect(parallel(join(e, d), b), join(a, d))
    frame.lines([b, d], [c, f], "thin")
    frame.lines(d, c, "thin", parallel_to=sides, partners=0)
    frame.lines(b, f, "thin", parallel_to=moved, partners=1)
    frame.lines(c, f, "force", parallel_to=base)
    side = UP if c.y > b[1] else DOWN
    name(frame, {"c": (c, side), "f": (f, side)})
    return c, f


def _distances(panel: Panel, line: Line, points: dict[str, Point]) -> dict[str, float]:
    feet = [foot(point, line) for point in points.values()]
    panel.lines(line.through, feet, "guide")
    across = perpendicular(line, line.through).direction
    return {
        letter: panel.measure(f"distances.{letter}", start, point, along=across)
        for (letter, point), start in zip(points.items(), feet, strict=True)
    }
