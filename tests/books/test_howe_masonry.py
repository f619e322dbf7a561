"""Howe, A Treatise on Arches, chapter XIV: Alexander and Thomson's examples, in feet and pounds.

The book works from tables of three places, so its figures are held to 2 per cent; those recomputed from its
formulas are held closely.
"""

import math

import pytest
from support import solved

SANDSTONE = 576_000
DESIGN = {"kind": "equilibrated-arch", "shape": "two-nosed", "unit_weight": 140}
FIRST = DESIGN | {"span": 74.93458, "crown_depth": 4.432165}


def test_example_1_the_ring():
    ring = solved("two-nosed-catenary").results.ring
    found = (ring.crown_depth, ring.thickness, ring.springing_thickness, ring.radius, ring.rise)
    assert found == pytest.approx((4.46, 3.05, 6.15, 43.5, 21.4), rel=0.01)
    ring = solved(FIRST).results.ring
    found = (ring.thickness, ring.springing_thickness, ring.radius, ring.rise)
    assert found == pytest.approx((3.056853, 6.194973, 43.47372, 21.42453), rel=1e-5)


def test_example_1_the_stresses():
    """The peak at the springing is printed as 16,200."""
    results = solved(FIRST).results
    assert (results.thrust, results.crown.peak_stress) == pytest.approx((42_600, 28_000), rel=0.02)
    assert results.springing.axial == pytest.approx(-84_000, rel=0.02)
    assert results.crown.eccentricity == pytest.approx(-results.ring.thickness / 6)
    assert (results.thrust, results.springing.peak_stress) == pytest.approx((42_358.2, 15_868.79), rel=1e-5)


def test_examples_2_and_3_a_live_load():
    results = solved(FIRST | {"live": {"down": 220}}).results
    live = results.live
    found = (live.thrust, live.crown.peak_stress, -live.springing.axial, live.springing.peak_stress)
    assert found == pytest.approx((52_300, 22_600, 103_200, 25_600), rel=0.02)
    assert found == pytest.approx((52_103.03, 22_497.71, 102_730, 25_170.79), rel=1e-5)
    assert live.springing.eccentricity == pytest.approx(0.539, abs=0.011)
    assert live.thrust - results.thrust == pytest.approx(9_700, rel=0.02)


def test_examples_4_to_6_hollow_spandrels():
    results = solved(FIRST | {"unit_weight": 100, "live": {"down": 157}}).results
    assert (results.thrust, -results.springing.axial) == pytest.approx((30_500, 60_000), rel=0.02)
    assert (results.live.thrust, -results.live.springing.axial) == pytest.approx((37_500, 73_700), rel=0.02)
    assert results.live.thrust - results.thrust == pytest.approx(7_000, rel=0.02)


@pytest.mark.parametrize(
    ("depth", "key", "degrees", "minutes", "safety"),
    [
        (5.888887, 2.0, 54, 14, 10.6),
        (5.592149, 2.4, 55, 53, 12.7),
        (5.324208, 2.9, 57, 38, 15.2),
        (5.097522, 3.5, 59, 31, 18),
    ],
)
def test_example_7_rings_for_a_semicircle_of_100_feet(depth, key, degrees, minutes, safety):
    results = solved(DESIGN | {"radius": 50, "crown_depth": depth}).results
    assert results.ring.thickness == pytest.approx(key, abs=0.05)
    assert math.degrees(math.asin(results.ring.span / 100)) == pytest.approx(degrees + minutes / 60, abs=0.02)
    assert SANDSTONE / results.crown.peak_stress == pytest.approx(safety, rel=0.02)
