"""The kernel, and what it does with degenerate figures."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from graphstat.geometry import (
    Circle,
    GeometryError,
    Line,
    Pencil,
    Polygon,
    Segment,
    chain,
    divide,
    foot,
    fourth_proportional,
    intersect,
    intersections,
    join,
    lay_off,
    parallel,
    perpendicular,
    trace,
)
from graphstat.geometry.arrays import cross

POINTS = st.tuples(*[st.integers(-1000, 1000).map(lambda n: n / 7)] * 2)
LEVEL = join((0, 1), (5, 1))


@given(POINTS, POINTS, POINTS)
def test_parallels_perpendiculars_and_feet(a, b, c):
    assume(a != b)
    line = join(a, b)
    assert parallel(line, c).direction == pytest.approx(line.direction)
    assert np.dot(perpendicular(line, c).direction, line.direction) == pytest.approx(0, abs=1e-12)
    assert line.offset(foot(c, line)) == pytest.approx(0, abs=1e-9)
    assert math.dist(c, foot(c, line)) == pytest.approx(abs(line.offset(c)), abs=1e-9)
    assert lay_off(a, line, math.dist(a, b)) == pytest.approx(b, abs=1e-9)


@pytest.mark.parametrize("scale", [1e-12, 1, 1e12])
def test_lines_meet_at_any_scale(scale):
    met = intersect(join((0, 0), (scale, 2 * scale)), Segment((3 * scale, 0), (0, 3 * scale)))
    assert met == pytest.approx((scale, 2 * scale), rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("a", "b", "points"),
    [
        (Circle((0, 0), 5), Circle((8, 0), 5), [(4, 3), (4, -3)]),
        (Circle((0, 0), 1), Circle((3, 0), 2), [(1, 0)]),
        (Circle((0, 0), 1), Circle((9, 0), 2), []),
        (Circle((0, 0), 9), Circle((1, 0), 2), []),
        (Circle((1, 1), 2), Circle((1, 1), 2), []),
        (Circle((2, 0), 1), LEVEL, [(2, 1)]),
        (LEVEL, Circle((0, 9), 1), []),
        (LEVEL, LEVEL, []),
    ],
)
def test_intersections(a, b, points):
    assert np.reshape(intersections(a, b), (-1, 2)) == pytest.approx(np.reshape(points, (-1, 2)))


def test_divide_and_the_fourth_proportional():
    assert divide(Segment((0, 0), (6, 3)), 3) == ((0, 0), (2, 1), (4, 2), (6, 3))
    assert fourth_proportional(4, -2, 6) == -3


@pytest.mark.parametrize(
    "construction",
    [
        lambda: join((1, 2), (1, 2)),
        lambda: join((0.3, 0), (0.1 + 0.2, 0)),
        lambda: intersect(LEVEL, parallel(LEVEL, (0, 3))),
        lambda: parallel(Segment((1, 1), (1, 1)), (0, 0)),
        lambda: Line((0, 0), (0, 0)),
        lambda: Line((math.nan, 0), (1, 0)),
        lambda: lay_off((0, 0), LEVEL, math.inf),
        lambda: Circle((0, 0), -1),
        lambda: Polygon([]),
        lambda: divide(Segment((0, 0), (1, 0)), 0),
        lambda: divide(Segment((0, 0), (1, 0)), [1, -1]),
        lambda: fourth_proportional(0, 1, 1),
        lambda: Pencil((0, 0), [(0, 0)]).ray(0),
        lambda: trace((0, 0), Pencil((0, -1), chain((0, 0), [(0, -3)]).corners).rays, [(1, 0)], (0, 1)),
    ],
)
def test_a_construction_with_no_single_answer_is_refused(construction):
    with pytest.raises(GeometryError):
        construction()


def test_a_traced_polygon_is_the_one_drawn_side_by_side():
    directions, through, along = np.random.default_rng(3).normal(size=(3, 30, 2))
    corner, drawn = (1, 2), []
    for direction, point, guide in zip(directions, through, along, strict=True):
        drawn.append(corner := intersect(Line(corner, direction), Line(point, guide)))
    corners = trace((1, 2), directions, through, along).arrives
    assert corners == pytest.approx(np.array(drawn), rel=1e-8)
    assert cross(corners - through, along) == pytest.approx(0, abs=1e-6)


def test_values_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        chain((0, 0), [(1, 1)]).corners[0, 0] = 5
