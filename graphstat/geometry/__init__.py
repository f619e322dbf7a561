"""The geometric kernel: what a draughtsman does with straight-edge, set square and dividers.

Values are immutable and functions are pure. Wherever a point or a direction is asked for, any pair of
numbers will do. Given an array of points, or `Lines`, an operation is done for each at once.
A construction with no single answer raises `GeometryError`; none returns a NaN.

>>> base = join((0, 0), (4, 0))
>>> intersect(perpendicular(base, (3, 5)), base)
Point(x=3.0, y=0.0)
"""

from graphstat.geometry.arrays import GeometryError
from graphstat.geometry.operations import (
    divide,
    foot,
    fourth_proportional,
    intersect,
    intersections,
    join,
    lay_off,
    parallel,
    perpendicular,
)
from graphstat.geometry.polygons import Pencil, Polygon, Trace, chain, trace
from graphstat.geometry.shapes import Circle, Line, Lines, Point, Segment

__all__ = [
    "Circle",
    "GeometryError",
    "Line",
    "Lines",
    "Pencil",
    "Point",
    "Polygon",
    "Segment",
    "Trace",
    "chain",
    "divide",
    "foot",
    "fourth_proportional",
    "intersect",
    "intersections",
    "join",
    "lay_off",
    "parallel",
    "perpendicular",
    "trace",
]
