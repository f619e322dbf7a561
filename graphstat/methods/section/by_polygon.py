"""Centroid and second moments by equilibrium polygons (Eddy II, Fig. 13)."""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry import Line, intersect
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, extent, xy
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.section import Weighing, weigh
from graphstat.methods.section.board import Board, Moments, is_askew
from graphstat.methods.section.strips import divide, mark_centroid, sum_areas


@dataclass(frozen=True, eq=False)
class _Way:
    """The strips of one direction. `first` and `second` are the boards of the two polygons."""

    region: Region
    weighing: Weighing
    board: Board
    first: Board
    second: Board


def find_moments(figure: Figure, panel: Panel, region: Region, divisions: int, base: float) -> Moments:
    """Weigh the section by upright strips beneath it, and by level strips on its right."""
    ways = (
        _way(Board(panel), region, divisions, base, -1),
        _way(Board(panel, 90, 1), region.turned(), divisions, base, 1),
    )
    upright, level = ways
    figure.step(
        "Cut it into upright strips, whose centres of gravity are $a$, and into level strips, with centres "
        "$a'$. The section is then a beam loaded by the areas of its own strips."
    )
    for way in ways:
        divide(way.board, way.region, way.weighing.strips)
    area = sum_areas(figure, panel.x_scale, upright.weighing.strips, base, region.size)

    figure.step("Lay off the areas as weights $ww$ and $w'w'$, and draw rays to any poles $p_1$ and $p_1'$.")
    rays = [_draw_pencil(way, place) for way, place in zip(ways, _corner(upright, level), strict=True)]
    figure.step(
        "Hang the polygons $cc$ and $c'c'$ on the lines through the strips' centres. The first and last "
        "sides of each meet on a line through the centre of gravity $o$."
    )
    for way, pencil in zip(ways, rays, strict=True):
        _draw_first(way, pencil)
    lines = (Line(way.board((way.weighing.centre, 0)), way.board.turn(UP)) for way in ways)
    centroid = np.array(intersect(*lines))
    mark_centroid(panel, region, centroid)

    figure.step(
        "Prolong the sides to that line. The intercepts $mm$ are the stress solids, each strip's area times "
        "its arm. Take them as new weights, with poles $p_2$ and $p_2'$."
    )
    rays = [_draw_solids(way) for way in ways]
    figure.step(
        "Hang the second polygons $ee$ and $e'e'$ through the centres of the stress solids. Their end sides "
        "are parallel, and the gap $n_1n_2$ between them, times $l$ and both pole distances, is the "
        "second moment."
    )
    figure.note(
        "A second moment is $n_1n_2$ times $l$ and the pole distances, {} and {} (primed, {} and {}).".format(
            *(figures(abs(p.pole_distance)) for w in ways for p in (w.weighing.first, w.weighing.second))
        )
    )
    yy, xx = (
        _draw_second(way, pencil, path)
        for way, pencil, path in zip(ways, rays, ("inertia.yy", "inertia.xx"), strict=True)
    )
    return Moments(area, centroid, xx, yy, _find_product(figure, upright, centroid, xx, yy))


def solids_below(arms: Array, areas: Array) -> Array:
    """The stress solid that lies before each edge of strips with these arms, from a polygon's intercepts."""
    polygon = hang(arms, areas, (areas.sum(), 0.0))
    cuts = polygon.on_side(np.arange(len(arms) + 1), 0.0)[:, 1]
    return np.asarray((cuts - cuts[0]) * polygon.pole_distance)


def _way(board: Board, region: Region, divisions: int, base: float, side: int) -> _Way:
    span, gap = float(region.high[0] - region.low[0]), 0.1 * region.size
    weighing = weigh(
        region, region.edges(divisions), base, max(0.45 * span, min(0.3 * region.size, 1.2 * span)), side
    )
    first = board.moved((0, region.low[1] - gap - weighing.first.arrives[:, 1].max()))
    under = first.shift[1] + weighing.cuts[:, 1].min() - gap
    return _Way(region, weighing, board, first, board.moved((0, under - weighing.second.arrives[:, 1].max())))


def _corner(upright: _Way, level: _Way) -> tuple[Array, Array]:
    """Where the two load lines begin, each on its own board: in the corner between the polygons."""
    region, pencil = upright.region, upright.weighing.first.pencil
    x, y = region.high[0] + 0.2 * region.size, region.low[1] - 0.16 * region.size
    length, distance = -pencil.points[-1, 1], level.weighing.first.pole_distance
    if region.high[0] - region.low[0] >= region.high[1] - region.low[1]:
        return xy(x, y), xy(y - length - 0.1 * region.size - distance, -x)
    return xy(x, y), xy(y - 0.1 * region.size - distance, -(x + pencil.pole.x + 0.2 * region.size))


def _draw_pencil(way: _Way, place: Array) -> Lines:
    board, pencil = way.board.moved(place), way.weighing.first.pencil
    board.lines(pencil.points[0], pencil.points[-1], "force")
    board.row(pencil.points, "w", (-1, 0), first=0)
    board.point(pencil.pole, "p_1", RIGHT)
    return board.lines(pencil.pole, pencil.points, "ray")


def _draw_polygon(board: Board, polygon: EquilibriumPolygon, rays: Lines | None, letter: str) -> None:
    corners = polygon.arrives
    board.lines(corners[:-1], corners[1:], "polygon", rays, np.arange(1, len(corners)))
    board.row(corners, letter, UP)


def _draw_first(way: _Way, rays: Lines) -> None:
    polygon, apex = way.weighing.first, way.weighing.cuts[0]
    way.board.lines(way.weighing.strips.centres, polygon.arrives + way.first.shift, "guide")
    _draw_polygon(way.first, polygon, rays, "c")
    way.first.lines(polygon.arrives[[0, -1]], apex, "trial", rays, [0, len(polygon.arrives)])
    way.board.lines(apex + way.first.shift, (apex[0], way.region.high[1] + 0.04 * way.region.size), "closing")
    way.first.point(apex, "m_0", (1, -1))


def _draw_solids(way: _Way) -> Lines:
    cuts, corners = way.weighing.cuts, way.weighing.first.arrives
    nearer = np.where(corners[1:, :1] <= way.weighing.centre, corners[1:], corners[:-1])
    way.first.lines(nearer, cuts[1:-1], "ray")
    top, pole = cuts[cuts[:, 1].argmax()], cuts[0] + way.weighing.second.pencil.pole
    way.first.lines(cuts[0], top, "force")
    way.first.point(top, "m", (1, 1))
    way.first.point(pole, "p_2", pole - cuts[0])
    return way.first.lines(pole, cuts, "ray")


def _draw_second(way: _Way, rays: Lines, path: str) -> float:
    weighing, polygon = way.weighing, way.weighing.second
    centres = weighing.strips.solid_centres(weighing.centre)
    centres[:, 1] = np.clip(centres[:, 1], way.region.low[1], way.region.high[1])
    way.board.lines(centres, polygon.arrives + way.second.shift, "guide")
    _draw_polygon(way.second, polygon, rays, "e")
    return _read_gap(way.second, polygon, rays, weighing.centre, path, weighing.factor)


def _read_gap(
    board: Board, polygon: EquilibriumPolygon, rays: Lines | None, at: float, path: str, factor: float
) -> float:
    gap = polygon.on_side([0, -1], at)
    board.lines(polygon.arrives[[0, -1]], gap, "trial", rays, [0, len(polygon.arrives)])
    board.point(gap[0], "n_1", gap[0] - polygon.arrives[0])
    board.point(gap[1], "n_2", gap[1] - polygon.arrives[-1])
    return board.measure(path, gap[0], gap[1], DOWN, factor)


def _find_product(figure: Figure, upright: _Way, centroid: Array, xx: float, yy: float) -> float:
    """Turn the stress solids of the upright strips about their centres, so that they act level."""
    weighing, region, board = upright.weighing, upright.region, Board(upright.board.panel, -90, 2)
    centres = np.clip(weighing.strips.solid_centres(weighing.centre), region.low, region.high)
    polygon = hang(-centres[:, 1], -np.diff(weighing.cuts[:, 1]), weighing.second.pencil.pole)
    gap = polygon.on_side([0, -1], -centroid[1])
    beside = board.moved((0, region.low[0] - 0.15 * region.size - polygon.arrives[:, 1].max()))
    if not is_askew(weighing.factor * float(gap[1, 1] - gap[0, 1]), xx, yy):
        ends, along = beside(gap), beside.turn(UP) * np.sign(weighing.factor)
        return board.panel.measure("inertia.xy", *ends, along=along, factor=abs(weighing.factor), shown=False)
    figure.step(
        "Let the stress solids $mm$ act level through their centres $g$, and draw $e''e''$ with its sides "
        "square to the rays from $p_2$. Its gap $n_1''n_2''$ gives the product of inertia in the same way."
    )
    upright.board.row(centres, "g", (1, -1))
    board.panel.lines(centres, beside(polygon.arrives), "guide")
    if extent(polygon.arrives) > 0.25 * region.size:
        _draw_polygon(beside, polygon, None, "e")
    else:
        beside.lines(polygon.arrives[:-1], polygon.arrives[1:], "polygon")
        beside.point(polygon.arrives[polygon.arrives[:, 0].argmin()], "e", (-1, 0), optional=True)
    return _read_gap(beside, polygon, None, -centroid[1], "inertia.xy", -weighing.factor)
