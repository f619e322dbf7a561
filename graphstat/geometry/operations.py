"""The single operations of the drawing board."""

import math

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import FINE, GeometryError, meet, square_to
from graphstat.geometry.shapes import Circle, Line, Point, Segment, point

_ROUNDING = 4 * float(np.finfo(float).eps)


def _coincide(a: Point, b: Point) -> bool:
    return math.dist(a, b) <= _ROUNDING * max(math.hypot(*a), math.hypot(*b))


def _prolong(line: Line | Segment) -> Line:
    return line if isinstance(line, Line) else join(line.start, line.end)


def join(a: ArrayLike, b: ArrayLike) -> Line:
    """The line from a through b. Points that differ only by rounding raise `GeometryError`."""
    first, second = point(a), point(b)
    if _coincide(first, second):
        raise GeometryError(f"coincident points at {tuple(first)} do not fix a line")
    return Line(first, np.subtract(second, first))


def parallel(line: Line | Segment, through: ArrayLike) -> Line:
    """The parallel to a line through a point."""
    return Line(through, _prolong(line).direction)


def perpendicular(line: Line | Segment, through: ArrayLike) -> Line:
    """The perpendicular to a line through a point, a quarter turn counter-clockwise from it."""
    return Line(through, square_to(_prolong(line).direction))


def intersect(a: Line | Segment, b: Line | Segment) -> Point:
    """Where two lines meet, segments being prolonged. Parallels raise `GeometryError`.

    >>> intersect(join((0, 0), (1, 1)), Segment((3, 0), (3, 1)))
    Point(x=3.0, y=3.0)
    """
    first, second = _prolong(a), _prolong(b)
    return point(meet(first.through, first.direction, second.through, second.direction))


def foot(of: ArrayLike, on: Line | Segment) -> Point:
    """The foot of the perpendicular from a point to a line."""
    return intersect(on, perpendicular(on, of))


def intersections(a: Line | Segment | Circle, b: Line | Segment | Circle) -> tuple[Point, ...]:
    """The separate points that two lines or circles share: none, one or two.

    Parallel lines and concentric circles give none, even where they coincide; a tangent gives one. Two
    points come in order along the line, or first the one on the left as one looks from a's centre to b's.

    >>> intersections(Line((0, 3), (1, 0)), Circle((0, 0), 5))
    (Point(x=-4.0, y=3.0), Point(x=4.0, y=3.0))
    """
    if isinstance(a, Circle):
        return _cut_circles(a, b) if isinstance(b, Circle) else _cut_circle(_prolong(b), a)
    if isinstance(b, Circle):
        return _cut_circle(_prolong(a), b)
    first, second = _prolong(a), _prolong(b)
    try:
        return (intersect(first, second),)
    except GeometryError:
        return ()


def _cut_circle(line: Line, circle: Circle) -> tuple[Point, ...]:
    nearest = foot(circle.centre, line)
    distance = abs(line.offset(circle.centre))
    slack = FINE * circle.radius + _ROUNDING * max(math.hypot(*circle.centre), math.hypot(*line.through))
    if abs(distance - circle.radius) <= slack:
        return (nearest,)
    if distance > circle.radius:
        return ()
    half_chord = math.sqrt((circle.radius - distance) * (circle.radius + distance))
    return lay_off(nearest, line, -half_chord), lay_off(nearest, line, half_chord)


def _cut_circles(a: Circle, b: Circle) -> tuple[Point, ...]:
    if _coincide(a.centre, b.centre):
        return ()
    centres, apart = join(a.centre, b.centre), math.dist(a.centre, b.centre)
    to_chord = (apart + (a.radius - b.radius) * (a.radius + b.radius) / apart) / 2
    return _cut_circle(perpendicular(centres, lay_off(a.centre, centres, to_chord)), a)[::-1]


def lay_off(start: ArrayLike, along: Line | Segment, length: float) -> Point:
    """The point at a distance from `start` in a line's direction; backward if the length is negative.

    >>> lay_off((1, 1), Line((0, 0), (3, 4)), 10)
    Point(x=7.0, y=9.0)
    """
    (x, y), (run, rise) = point(start), _prolong(along).direction
    return point((x + length * run, y + length * rise))


def divide(segment: Segment, parts: int | ArrayLike) -> tuple[Point, ...]:
    """The points, ends included, that cut a segment into equal parts or into parts in given proportions.

    >>> [p.x for p in divide(Segment((0, 0), (12, 0)), [1, 2, 3])]
    [0.0, 2.0, 6.0, 12.0]
    """
    counted = isinstance(parts, int | np.integer)
    shares = np.ones(max(int(np.sum(parts)), 0)) if counted else np.asarray(parts, dtype=float)
    if shares.ndim != 1 or not np.isfinite(shares).all() or abs(shares.sum()) <= FINE * np.abs(shares).sum():
        raise GeometryError("divide into one or more parts, whose sizes are finite and do not cancel")
    reached = np.cumsum(shares)
    return (segment.start, *(segment.at(part / reached[-1]) for part in reached[:-1]), segment.end)


def fourth_proportional(a: float, b: float, c: float) -> float:
    """The length x for which a : b = c : x, as similar triangles cut it off. Lengths carry their signs.

    >>> fourth_proportional(2, 3, 10)
    15.0
    """
    length = float(b) / float(a) * float(c) if a else math.inf
    if not math.isfinite(length):
        raise GeometryError(f"{a} : {b} = {c} : x has no finite answer")
    return length
