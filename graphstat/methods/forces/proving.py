"""Eddy's test of a drawing: with a second pole or vertex, corresponding sides meet on one line."""

from typing import NamedTuple

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import Array, Indices, cross, meet, norm, unit

_MOST_SHOWN = 9


class Sides(NamedTuple):
    """The sides of a polygon: a point of each, and its direction."""

    through: Array
    along: Array


def meetings(first: Sides, second: Sides, centre: Array, reach: float) -> tuple[Indices, Array]:
    """The numbers of the corresponding sides that meet within reach of a centre, and where they do."""
    opening = np.abs(cross(first.along, second.along))
    numbers = np.flatnonzero(opening > 1e-6 * norm(first.along) * norm(second.along))
    points = meet(*(part[numbers] for part in (*first, *second)))
    near = (np.abs(points - centre) < reach).all(axis=1)
    return numbers[near], points[near]


def draw_meetings(
    panel: Panel, polygons: tuple[Sides, Sides], met: tuple[Indices, Array], join: Lines
) -> None:
    """Prolong the sides to where they meet, and draw the parallel to `join` on which those points lie."""
    every = max(-(-len(met[0]) // _MOST_SHOWN), 1)
    numbers, points = met[0][::every], met[1][::every]
    if not len(points):
        return
    for sides in polygons:
        panel.lines(sides.through[numbers], points, "guide")
    along = unit(join.ends[0] - join.starts[0])
    reach = (points - points[0]) @ along
    overrun = 0.08 * max(np.ptp(reach), norm(points - polygons[0].through[numbers]).max())
    ends = points[0] + np.outer([reach.min() - overrun, reach.max() + overrun], along)
    panel.lines(ends[0], ends[1], "thin", parallel_to=join)
    panel.dots(points)
    panel.letters(points, [str(number + 1) for number in range(len(points))])
