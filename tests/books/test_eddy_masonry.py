"""Eddy, Researches in Graphical Statics (1878), paper I, chapter XIII. He prints no thrust."""

import math

import msgspec
import pytest
from support import solved


def test_fig_14_the_chosen_line_keeps_the_middle_third_but_is_not_the_least():
    results = solved("maidenhead").results
    assert results.stands
    assert results.line.holds
    assert results.least_thrust < results.line.thrust < results.greatest_thrust


def test_fig_14_the_ring_lies_between_two_ellipses():
    bare = {"haunching": None, "fill": None, "loads": (), "through": None, "unit_weight": 1.0}
    ring = msgspec.structs.replace(solved("maidenhead").problem, **bare)
    assert solved(ring).results.weight == pytest.approx(math.pi / 2 * (71.1667 * 30 - 64 * 24.5), rel=1e-9)


def test_fig_14_without_its_haunching_the_ring_stands_but_not_within_the_middle_third():
    whole = msgspec.structs.replace(solved("maidenhead").problem, haunching=None, through=None)
    assert 1 < solved(whole).results.geometric_factor < 3
