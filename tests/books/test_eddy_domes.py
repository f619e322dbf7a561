"""Eddy, Researches in Graphical Statics (1878), paper I, chapters XV to XVII."""

import math

import pytest
from support import solved

HEMISPHERE = {"kind": "dome", "material": "masonry", "span": 1, "rise": 0.5, "unit_weight": 1}


def test_fig_18_the_hoop_force_vanishes_at_51_degrees_49_minutes():
    (course,) = solved("metal-dome").results.hoop_reversals
    assert course.angle == pytest.approx(51 + 49 / 60, abs=1 / 60)
    assert math.cos(math.radians(course.angle)) == pytest.approx((math.sqrt(5) - 1) / 2)


def test_fig_18_the_curve_of_thrusts_is_his_cubic():
    """y²/x² = (r − x)/(r + x), with x the height, and r standing for the weight of the lune."""
    results = solved({"kind": "dome", "material": "metal", "span": 1.6, "rise": 0.4, "weight": 1}).results
    assert (results.tie / 0.6) ** 2 == pytest.approx((1 - 0.6) / (1 + 0.6))


@pytest.mark.parametrize(("diameters", "stands"), [(16, False), (15, False), (14.6, False), (14.4, True)])
def test_fig_18_a_fifteenth_of_the_diameter_is_almost_thick_enough(diameters, stands):
    """His own figure, at a sixteenth, fails. He calls a fifteenth almost exactly stable; it needs 1/14.5."""
    dome = HEMISPHERE | {"thickness": 1 / diameters, "limit": "middle-third"}
    assert solved(dome).results.stands is stands


def test_the_gol_gumbaz_keeps_to_its_middle_third_and_cracks_well_above_51_degrees():
    results = solved("masonry-dome").results
    assert results.stands
    assert results.cracks_from.angle < 35


def test_fig_19_every_hoop_of_a_cone_is_compressed_in_proportion_to_its_radius():
    stations = solved("conical-dome").results.stations
    assert [station.hoop / station.at for station in stations] == pytest.approx([-12 * 30 / 36] * 5)
