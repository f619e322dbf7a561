"""The single operations of the drawing board."""

import math
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import FINE, Array, GeometryError, as_points, meet, norm, square_to
from graphstat.geometry.shapes import Circle, Line, Lines, Point, Segment, point

_ROUNDING = 4 * float(np.finfo(float).eps)


def _coincide(a: Point, b: Point) -> bool:
    return math.dist(a, b) <= _ROUNDING * max(math.hypot(*a), math.hypot(*b))


Pair = tuple[float, float]
Straight = Line | Segment


def _prolong(line: Straight) -> Line:
    if isinstance(line, Line):
        return line
    if _coincide(line.start, line.end):
        raise GeometryError(f"coincident points at {tuple(line.start)} do not fix a line")
    return Line(line.start, np.subtract(line.end, line.start))


def _unbounded(line: Straight | Lines) -> Line | Lines:
    return line if isinstance(line, Lines) else _prolong(line)


def _line(through: ArrayLike, direction: ArrayLike) -> Line | Lines:
    return (Lines if np.ndim(through) > 1 or np.ndim(direction) > 1 else Line)(through, direction)


def _found(points: Array) -> Point | Array:
    return as_points(points) if points.ndim > 1 else point(points)


@overload
def join(a: Pair, b: Pair) -> Line: ...
@overload
def join(a: ArrayLike, b: ArrayLike) -> Any: ...
def join(a: ArrayLike, b: ArrayLike) -> Line | Lines:
    """The line from a through b. Points that differ only by rounding raise `GeometryError`."""
    if np.ndim(a) < 2 and np.ndim(b) < 2:
        return _prolong(Segment(a, b))
    first, second = as_points(a), as_points(b)
    if (norm(second - first) <= _ROUNDING * np.maximum(norm(first), norm(second))).any():
        raise GeometryError("coincident points do not fix a line")
    return Lines(first, second - first)


@overload
def parallel(line: Straight, through: Pair) -> Line: ...
@overload
def parallel(line: Straight | Lines, through: ArrayLike) -> Any: ...
def parallel(line: Straight | Lines, through: ArrayLike) -> Line | Lines:
    """The parallel to a line through a point."""
    return _line(through, _unbounded(line).direction)


@overload
def perpendicular(line: Straight, through: Pair) -> Line: ...
@overload
def perpendicular(line: Straight | Lines, through: ArrayLike) -> Any: ...
def perpendicular(line: Straight | Lines, through: ArrayLike) -> Line | Lines:
    """The perpendicular to a line through a point, a quarter turn counter-clockwise from it."""
    return _line(through, square_to(_unbounded(line).direction))


@overload
def intersect(a: Straight, b: Straight) -> Point: ...
@overload
def intersect(a: Straight | Lines, b: Straight | Lines) -> Any: ...
def intersect(a: Straight | Lines, b: Straight | Lines) -> Point | Array:
    """Where two lines meet, segments being prolonged. Parallels raise `GeometryError`.

    >>> intersect(join((0, 0), (1, 1)), Segment((3, 0), (3, 1)))
    Point(x=3.0, y=3.0)
    >>> intersect(join((0, 0), (2, 1)), Lines([(2, 0), (4, 0)], (0, 1))).tolist()
    [[2.0, 1.0], [4.0, 2.0]]
    """
    first, second = _unbounded(a), _unbounded(b)
    return _found(meet(first.through, first.direction, second.through, second.direction))


@overload
def foot(of: Pair, on: Straight) -> Point: ...
@overload
def foot(of: ArrayLike, on: Straight | Lines) -> Any: ...
def foot(of: ArrayLike, on: Straight | Lines) -> Any:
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


@overload
def lay_off(start: Pair, along: Straight, length: float) -> Point: ...
@overload
def lay_off(start: ArrayLike, along: Straight | Lines, length: ArrayLike) -> Any: ...
def lay_off(start: ArrayLike, along: Straight | Lines, length: ArrayLike) -> Point | Array:
    """The point at a distance from `start` in a line's direction; backward if the length is negative.

    >>> lay_off((1, 1), Line((0, 0), (3, 4)), 10)
    Point(x=7.0, y=9.0)
    """
    first = as_points(start) if np.ndim(start) > 1 else point(start)
    if not np.isfinite(lengths := np.asarray(length, dtype=float)).all():
        raise GeometryError("a length that is laid off must be finite")
    return _found(first + lengths[..., None] * _unbounded(along).direction)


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


@overload
def fourth_proportional(a: float, b: float, c: float) -> float: ...
@overload
def fourth_proportional(a: ArrayLike, b: ArrayLike, c: ArrayLike) -> Any: ...
def fourth_proportional(a: ArrayLike, b: ArrayLike, c: ArrayLike) -> float | Array:
    """The length x for which a : b = c : x, as similar triangles cut it off. Lengths carry their signs.

    >>> fourth_proportional(2, 3, 10)
    15.0
    """
    with np.errstate(all="ignore"):
        length = np.divide(b, a, dtype=float) * c
    if not np.isfinite(length).all():
        raise GeometryError(f"{a!s} : {b!s} = {c!s} : x has no finite answer")
    return np.asarray(length) if np.ndim(length) else float(length)
