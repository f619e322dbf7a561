"""Centroid and second moments by the frame pencil (Eddy II, Fig. 14)."""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry import Line, intersect
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, xy
from graphstat.methods.parts.frame_pencil import EquilibratingPolygon, equilibrate
from graphstat.methods.parts.region import Region, Strips
from graphstat.methods.parts.section import divided_at, weights_of
from graphstat.methods.section.board import Board, Moments, is_askew
from graphstat.methods.section.strips import divide, mark_centroid, sum_areas


@dataclass(frozen=True, eq=False)
class _Way:
    """The strips of one direction, with the boards of their `frame` line and of their `forces`.

    The `first` polygon's distances from its `closing` side differ by the stress `solids`.
    """

    region: Region
    strips: Strips
    board: Board
    frame: Board
    forces: Board
    first: EquilibratingPolygon
    centre: float
    closing: Array
    solids: Array


def find_moments(
    figure: Figure, panel: Panel, region: Region, divisions: int, base: float, *, again: bool = False
) -> Moments:
    """Weigh the section by a pencil beneath it and another on its right; `again`, after the polygons."""
    upright = _way(Board(panel), region, divisions, base, figure.panel(panel.x_scale, "Upright strips"))
    level = _way(
        Board(panel, 90, 1), region.turned(), divisions, base, figure.panel(panel.x_scale, "Level strips")
    )
    ways = upright, level
    figure.step(
        "Cut it into upright strips, whose centres of gravity are $a$, and into level strips, with centres "
        "$a'$. Carry the centres to frame lines, and join them to any vertices $v$ and $v'$."
    )
    for way in ways:
        divide(way.board, way.region, way.strips)
    rays = [_draw_frame(way.frame, way.strips.centres, way.first) for way in ways]
    if again:
        area = -base * float(upright.first.leaves[-1, 1])
    else:
        area = sum_areas(figure, panel.x_scale, upright.strips, base, region.size)

    figure.step(
        "Lay off the areas as weights $ww$, and draw the equilibrating polygons $dd$ parallel to the rays. "
        "The ray parallel to each closing side finds a line through the centre of gravity $o$."
    )
    for way, pencil in zip(ways, rays, strict=True):
        _draw_first(way, pencil)
    centroid = np.array(intersect(*(Line(way.board((way.centre, 0)), way.board.turn(UP)) for way in ways)))
    mark_centroid(panel, region, centroid)

    figure.step(
        "The distances of $dd$ from its closing side sum the stress solids, each strip's area times its arm. "
        "Lay these off as weights $zz$, and draw broken rays to the centres of the solids."
    )
    seconds = [_lay_off_solids(way) for way in ways]
    figure.step(
        "Draw the second polygons $ff$ parallel to the broken rays. Each ends on its first force line, and "
        "$z_0f$, times $l$ and the square of the vertex's distance, is the second moment."
    )
    distances = " and ".join(figures(-way.first.height) for way in ways)
    figure.note(f"A second moment is $z_0f$ times $l$ and the square of its vertex's distance ({distances}).")
    yy, xx = (
        _draw_second(*second, path, base * way.first.height**2)
        for way, second, path in zip(ways, seconds, ("inertia.yy", "inertia.xx"), strict=True)
    )
    return Moments(area, centroid, xx, yy, _find_product(figure, upright, level, base, xx, yy))


def solids_below(arms: Array, areas: Array) -> Array:
    """The stress solid that lies before each edge of strips with these arms, from a polygon's abscissas."""
    height = float(np.abs(arms).max())
    return np.asarray(equilibrate(arms, areas, (0.0, -height)).arrives[:, 0] * height)


def _way(board: Board, region: Region, divisions: int, base: float, forces: Panel) -> _Way:
    strips = region.cut(region.edges(divisions))
    # A vertex a little farther off than the strips lie from their middle gives polygons of good shape.
    abscissa = 0.25 * region.middle[0] + 0.75 * np.average(strips.centres[:, 0], weights=strips.areas)
    spread = np.sqrt(np.cov(strips.centres[:, 0], aweights=np.abs(strips.areas), ddof=0))
    vertex = abscissa, -round_near(max(1.15 * float(spread), 0.2 * float(np.ptp(strips.edges))))
    centre = float(equilibrate(strips.centres[:, 0], weights_of(strips, base), vertex).centre()[0])
    strips = region.cut(divided_at(strips.edges, centre))
    first = equilibrate(strips.centres[:, 0], weights_of(strips, base), vertex)
    closing = meet(first.arrives[0], first.arrives[-1] - first.arrives[0], first.arrives, RIGHT)
    solids = -np.diff(first.arrives[:, 0] - closing[:, 0])
    frame = board.moved((0, region.low[1] - 0.1 * region.size))
    return _Way(
        region, strips, board, frame, Board(forces, board.angle, board.primes), first, centre, closing, solids
    )


def _draw_frame(frame: Board, centres: Array, polygon: EquilibratingPolygon) -> Lines:
    feet = polygon.pencil.points
    frame.lines(centres - frame.shift, feet, "guide")
    frame.lines(feet[feet[:, 0].argmin()], feet[feet[:, 0].argmax()], "trial")
    frame.point(polygon.pencil.pole, "v", DOWN)
    return frame.lines(polygon.pencil.pole, feet, "ray")


def _draw_polygon(board: Board, polygon: EquilibratingPolygon, rays: Lines) -> None:
    corners = polygon.arrives
    levels = xy(0.0, corners[:, 1])
    board.lines(levels[levels[:, 1].argmin()], levels[levels[:, 1].argmax()], "force")
    board.lines(levels, corners, "guide")
    board.lines(corners[:-1], corners[1:], "polygon", rays)
    board.panel.dots(board(corners))


def _draw_first(way: _Way, rays: Lines) -> None:
    corners, foot = way.first.arrives, (way.centre, 0.0)
    _draw_polygon(way.forces, way.first, rays)
    way.forces.row(xy(0.0, corners[:, 1]), "w", (-1, 0), first=0)
    way.forces.point(corners[np.argmax(corners[:, 0] - way.closing[:, 0])], "d", (1, 1))
    closing = way.forces.lines(corners[0], corners[-1], "closing")
    way.frame.lines(way.first.pencil.pole, foot, "closing", closing)
    way.board.lines(
        foot + way.frame.shift, (way.centre, way.region.high[1] + 0.04 * way.region.size), "closing"
    )


def _lay_off_solids(way: _Way) -> tuple[Board, EquilibratingPolygon, Lines]:
    centres = np.clip(way.strips.solid_centres(way.centre), way.region.low, way.region.high)
    second = equilibrate(centres[:, 0], way.solids, way.first.pencil.pole)
    start = way.first.arrives[:, 0].max() + 0.2 * way.region.size - second.arrives[:, 0].min()
    board = way.forces.moved((start, (way.first.arrives[-1, 1] - second.arrives[:, 1].max()) / 2))
    levels = xy(0.0, second.arrives[:, 1])
    board.lines(levels[0], levels[levels[:, 1].argmax()], "force")
    board.point(levels[0], "z_0", (1, -1))
    board.point(levels[levels[:, 1].argmax()], "z", (1, 1))
    return board, second, way.frame.lines(second.pencil.pole, second.pencil.points, "guide")


def _draw_second(board: Board, polygon: EquilibratingPolygon, rays: Lines, path: str, factor: float) -> float:
    _draw_polygon(board, polygon, rays)
    board.point(polygon.arrives[-1], "f", DOWN)
    return board.measure(path, polygon.arrives[0], polygon.arrives[-1], RIGHT, -factor)


def _find_product(figure: Figure, upright: _Way, level: _Way, base: float, xx: float, yy: float) -> float:
    """Turn the stress solids of the upright strips about their centres, so that they act level."""
    region, panel = upright.region, upright.board.panel
    centres = np.clip(upright.strips.solid_centres(upright.centre), region.low, region.high)
    polygon = equilibrate(-centres[:, 1], upright.solids, (-region.middle[1], level.first.height))
    factor, end = base * upright.first.height * level.first.height, polygon.arrives[-1]
    if not is_askew(factor * float(end[0]), xx, yy):
        return upright.forces.panel.measure(
            "inertia.xy", (0, 0), end, along=RIGHT, factor=factor, shown=False
        )
    figure.step(
        "Let the stress solids $zz$ act level through their centres $g$, with a third vertex $v''$. Then "
        "$z_0''f''$, times $l$ and the distances of $v$ and $v''$, is the product of inertia."
    )
    upright.board.row(centres, "g", (1, -1))
    frame = Board(panel, -90, 2).moved((0, region.low[0] - 0.1 * region.size))
    rays = _draw_frame(frame, xy(-centres[:, 1], centres[:, 0]), polygon)
    forces = Board(figure.panel(panel.x_scale, "Product"), -90, 2)
    forces.point((0, 0), "z_0", DOWN)
    return _draw_second(forces, polygon, rays, "inertia.xy", -factor)
