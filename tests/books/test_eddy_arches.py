"""Eddy, Researches in Graphical Statics (1878), paper I, Figs. 2 to 9."""

import math

import numpy as np
import pytest

from tests.support import solved, values


def test_fig_2_st_louis():
    """Eddy prints no numbers for this figure. These are from virtual work on 20,000 pieces."""
    results = solved("st-louis").results
    assert results.thrust == pytest.approx(976.750, abs=5e-4)
    moments = [station.moment for station in results.stations]
    assert moments == pytest.approx([-3667.185, 2002.498, 173.351, -2257.179, 4583.711], abs=5e-3)


def test_fig_2_has_his_letters_and_his_stretch():
    solution = solved("st-louis")
    letters = {getattr(mark, "text", "") for step in solution.steps for mark in step.marks}
    for name in (
        "a",
        "b_{8}",
        "b_{8}'",
        "c",
        "d",
        "e",
        "f",
        "g",
        "h",
        "i",
        "j",
        "k",
        "m",
        "n",
        "o",
        "t",
        "v",
    ):
        assert f"${name}$" in letters
    assert "Ordinates of $d$ and $e$ are trebled." in solution._construction.figure.notes


def test_fig_2_fills_nearly_half_the_width_within_its_border():
    solution = solved("st-louis")
    lengths = solution._construction.figure.panels[0].x_scale
    assert 518 / solution._plate().layout.per_mm[lengths] > 125


def test_fig_4_the_thrust_of_warming_is_not_the_printed_106_tons():
    results = solved("st-louis-heated").results
    assert results.thrust == pytest.approx(90.9, abs=0.05)
    # He measures the closing line 34.8 ft above the springings and 17 ft below the crown.
    arms = [results.stations[k].moment / results.thrust for k in (0, 2)]
    assert arms == pytest.approx([34.8, -17], abs=0.4)


def test_fig_5_the_thrust_of_warming_passes_level_through_the_hinge():
    found = values("crown-hinge-heated")
    half = 2 * math.atan(0.4)
    radius = 60 / math.sin(half)
    second_moment = radius**3 * (3 * half - 4 * math.sin(half) + math.sin(half) * math.cos(half))
    assert found["thrust"] == pytest.approx(400_000 * 80 * 7e-6 * 120 / second_moment)
    assert found["stations.0.moment"] == pytest.approx(24 * found["thrust"])


def test_fig_7_three_hinges():
    assert values("three-hinged-arch")["thrust"] == pytest.approx((340 / 3 * 60 - 120 * 30) / 20)


@pytest.mark.parametrize(
    ("name", "rise", "heavy", "hinges"),
    [
        ("crown-hinge", 24, 60, [60]),
        ("two-hinged-arch", 20, 80, [0, 120]),
        ("one-end-hinge", 20, 80, [0]),
        ("end-and-crown-hinges", 20, 80, [0, 60]),
    ],
)
def test_figs_3_6_8_and_9_meet_his_conditions(name, rise, heavy, hinges):
    """ΣM, ΣMx and ΣMy vanish, but for the turning of the hinges, at which there is no moment."""
    left, half = solved(name).results.reactions[0], 2 * math.atan(rise / 60)
    radius = 60 / math.sin(half)

    def moment(x):
        y = np.sqrt(radius**2 - (x - 60) ** 2) - radius + rise
        return y, left.up * x - left.right * y - left.moment - x**2 + np.maximum(x - heavy, 0) ** 2 / 2

    x = 60 + radius * np.sin(half * (np.arange(20_000) + 0.5 - 10_000) / 10_000)
    (y, bending), (heights, at_hinges) = moment(x), moment(np.array(hinges, dtype=float))
    assert at_hinges == pytest.approx(0, abs=1e-8)
    sums = np.array([np.ones_like(x), x, y]) @ bending / np.abs(bending).sum()
    turns = np.array([np.ones(len(hinges)), hinges, heights])
    assert turns @ np.linalg.lstsq(turns, sums, rcond=None)[0] == pytest.approx(sums, abs=1e-5)
