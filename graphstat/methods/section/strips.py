"""The first steps of both methods: the section, its strips and their areas."""

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import round_near
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, xy
from graphstat.methods.parts.region import Region, Strips
from graphstat.methods.parts.section import sum_strips
from graphstat.methods.parts.summation import summate
from graphstat.methods.section.board import Board

_MOST_RULED = 40


def choose_base(region: Region, part: float) -> float:
    """A round base on which the whole area is as long as about this part of the section."""
    area = region.cut(region.edges(1)).areas.sum()
    return round_near(float(area) / (part * region.size))


def divide(board: Board, region: Region, strips: Strips) -> None:
    """Rule the strips across the section, and mark the centre of each."""
    import shapely

    edges = strips.edges[1 : -1 : -(-len(strips.edges) // _MOST_RULED)]
    rules = shapely.linestrings(np.stack([xy(edges, region.low[1]), xy(edges, region.high[1])], axis=1))
    pieces = shapely.get_parts(
        shapely.intersection(rules, shapely.Polygon(region.rings[0], region.rings[1:]))
    )
    pieces = pieces[shapely.length(pieces) > 0]
    ends = [shapely.get_coordinates(shapely.get_point(pieces, end)) for end in (0, -1)]
    board.lines(ends[0], ends[1], "thin")
    board.row(strips.centres, "a", (-1, 1))


def sum_areas(figure: Figure, scale: Scale, strips: Strips, base: float, size: float) -> float:
    """Draw the summation polygon of the upright strips, and read the area."""
    figure.step(
        "Set up the strips' mean ordinates at $h$, and cross each strip parallel to its ray from $c$. The "
        "rises of this summation polygon $ss$ are the strips' areas, reduced to lengths on the base $l$."
    )
    panel, true = (
        figure.panel(Scale("summation", scale.unit, "note"), "Summation of the upright strips", size=0.7),
        sum_strips(strips, base),
    )
    # A pencil of the same shape but smaller has the same rays, and keeps a solid section's pole near.
    shrink = min(1.0, 0.6 * size / max(base, float(true.pencil.points[:, 1].max())))
    polygon = summate(strips.edges, shrink * true.pencil.points[:, 1], shrink * base)
    corners, pencil = polygon.corners, polygon.pencil
    top, foot = pencil.points[pencil.points[:, 1].argmax()], xy(corners[-1, 0], 0.0)
    panel.lines([pencil.pole, corners[0]], [foot, top], "thin")
    panel.lines(xy(corners[:, 0], 0.0), corners, "guide")
    panel.lines(corners, xy(foot[0], corners[:, 1]), "guide")
    polygon.draw_sides(panel, polygon.draw_rays(panel))
    panel.dots(corners)
    panel.letter(pencil.pole, "c", toward=DOWN)
    panel.letter(top, "h", toward=UP)
    panel.letter(corners[0], "s_0", toward=DOWN)
    panel.letter(corners[-1], "s", toward=UP)
    panel.letter(foot, "u", toward=RIGHT)
    return panel.measure("area", foot, corners[-1], along=UP, factor=base)


def mark_centroid(panel: Panel, region: Region, centroid: Array) -> None:
    """Letter the centroid, and take its coordinates from the axes of the outline."""
    panel.dots(centroid)
    panel.letter(centroid, "o", toward=(1, 1))
    x, y = -region.origin
    panel.measure("centroid.x", (x, centroid[1]), centroid, along=RIGHT, shown=False)
    panel.measure("centroid.y", (centroid[0], y), centroid, along=UP, shown=False)
