"""Eddy, Researches in Graphical Statics (1878), paper II, Figs. 10 and 13 to 15."""

import pytest
from support import assert_fit_to_print, solved, values


def test_fig_10_the_card_is_drawn_to_the_printed_mean_pressure():
    assert values("indicator-card")["mean_ordinate"] == pytest.approx(21.25, abs=0.005)


def test_fig_13_the_t_rail_is_two_rectangles_and_its_kern_has_six_corners():
    results = solved("tee-section").results
    x = (1.25 * 0.25 + 2 * 2.5) / 3.25
    inertia = 2.5 * 0.5**3 / 3 + 0.5 * (4.5**3 - 0.5**3) / 3 - 3.25 * x**2
    assert (results.area, results.centroid.x, results.inertia.yy) == pytest.approx((3.25, x, inertia))
    assert len(results.kern.corners) == 6
    # Both of his semicircles must give the same radius of gyration: k² = r·y on either side.
    left, *_, right = sorted(corner.x for corner in results.kern.corners)
    assert [(right - x) * x, (x - left) * (4.5 - x)] == pytest.approx([results.gyration.major**2] * 2)


def test_fig_14_the_rail_weighs_56_pounds_a_yard():
    assert values("rail-section")["area"] * 36 * 490 / 1728 == pytest.approx(56, abs=0.5)


def test_fig_15_the_shear_at_the_neutral_axis_is_the_force_over_width_and_arm():
    """His q₀·x₀·d = T; the arm of a rectangle's couple is two-thirds of its depth."""
    found = values({"kind": "section", "shape": "rectangle", "width": 2, "depth": 9, "shear": 5})
    assert found["stations.2.shear_stress"] * 2 * 6 == pytest.approx(5)


@pytest.mark.parametrize(
    "name", ["indicator-card", "tee-section", "rail-section", "rail-shear", "eccentric-thrust"]
)
def test_plates(name):
    assert_fit_to_print(solved(name))
