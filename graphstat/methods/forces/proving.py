"""Eddy's test of a drawing: with a second pole or vertex, corresponding sides meet on one line."""

from typing import NamedTuple

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import sample
from graphstat.geometry import Point
from graphstat.geometry.arrays import Array, Indices, cross, meet, norm, unit
from graphstat.methods.forces.board import Board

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
    board: Board,
    panel: Panel,
    polygons: tuple[Sides, Sides],
    met: tuple[Indices, Array],
    poles: tuple[Point, Point],
    name: str,
) -> None:
    """Prolong the sides to meet on `panel`. The `poles`, whose join has a `name`, are on the other one."""
    chosen = sample(len(met[0]), _MOST_SHOWN)
    numbers, points = met[0][chosen], met[1][chosen]
    where = ", at the points $s$" if len(points) else ", which here is off the sheet"
    counted = " These take the numbers of their sides, counted from 0." * (len(points) > 1)
    board.figure.step(
        f"Prolong each side until it meets the corresponding side of the other polygon{where}.{counted} If "
        f"the drawing is true, the points lie on one straight line, which is parallel to ${name}$."
    )
    join = (board.force if panel is board.space else board.space).lines(*poles, "thin")
    if not len(points):
        return
    for sides in polygons:
        panel.lines(sides.through[numbers], points, "guide")
    along = unit(join.ends[0] - join.starts[0])
    reach = (points - points[0]) @ along
    overrun = 0.08 * max(np.ptp(reach), norm(points - polygons[0].through[numbers]).max())
    start, end = points[0] + np.outer([reach.min() - overrun, reach.max() + overrun], along)
    panel.row(points, "s", numbers.tolist(), on=[panel.lines(start, end, "thin", parallel_to=join)])
