"""Eddy, Researches in Graphical Statics (1878), paper I, chapter XIV. He prints rules, but no dimensions."""

import math

import pytest
from support import solved

BLOCK = {"kind": "wall", "outline": [[0, 0], [4, 0], [4, 6], [0, 6]], "unit_weight": 2}


def test_fig_15_the_thrust_is_parallel_to_the_ground():
    backing = solved("retaining-wall").results.backing
    assert math.degrees(math.atan2(backing.down, backing.right)) == pytest.approx(12)


@pytest.mark.parametrize("friction", [15, 30])
def test_fig_15_under_level_ground_the_wedge_bisects_the_angle_from_the_vertical_to_the_repose(friction):
    wall = BLOCK | {"earth": {"unit_weight": 1, "friction_angle": friction}}
    assert solved(wall).results.backing.wedge_angle == pytest.approx((90 + friction) / 2)


def test_fig_15_the_earth_in_front_withstands_something_over_a_fourth_of_the_thrust():
    """The bundled dimensions were chosen to suit this remark, and must go on suiting it."""
    results = solved("retaining-wall").results
    assert 1 / 4 < -results.front.right / results.backing.right < 1 / 3


def test_fig_16_the_prism_that_a_leaning_back_displaces_is_taken_from_the_weight():
    results = solved("broken-ground").results
    prism = (16 - 2 * 3.5 / 6) * 2 / 2
    assert results.base.down - results.backing.down == pytest.approx(150 * 16 * (6.5 + 4) / 2 - 100 * prism)


def test_fig_17_the_thrust_is_the_weight_of_the_wedge_and_the_whole_pressure_is_square_to_the_back():
    results = solved("dam").results
    assert (results.backing.wedge_angle, results.backing.right) == pytest.approx((45, 62.5 * 27**2 / 2))
    water = results.base.down - 140 * 30 * (24 + 3) / 2
    assert water / results.backing.right == pytest.approx(8 / 30)
