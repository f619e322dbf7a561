"""Weale, Theory of Bridges (1843). Weights are areas, and angles are measured from the crown.

Where the book's figure is a slip, the test holds the value recomputed from its own formula, and says so.
"""

import math

import pytest
from support import solved


def ring(radius, ratio, half_angle=90, voussoirs=360, **keys):
    """A circular ring whose outer radius is `ratio` times the inner."""
    angle = math.radians(half_angle)
    problem = {
        "kind": "masonry-arch",
        "shape": "circular",
        "span": 2 * radius * math.sin(angle),
        "rise": radius * (1 - math.cos(angle)),
        "thickness": radius * (ratio - 1),
        "voussoirs": voussoirs,
        "unit_weight": 1,
    }
    return solved(problem | keys).results


def rupture_angle(results, half_angle=90):
    return half_angle * (1 - 2 * results.rupture[0] / (len(results.joints) - 1))


def flat(**keys):
    return solved({"kind": "plate-bande", "unit_weight": 1} | keys).results


@pytest.mark.parametrize(("skewback", "span"), [(45, 5.054), (30, 7.52)])
def test_art_9_greatest_span_of_a_smooth_plate_bande(skewback, span):
    greatest = flat(span=4, thickness=1, skewback=skewback).greatest_span
    assert greatest == pytest.approx(span, abs=0.004)
    assert flat(span=greatest, thickness=1).limiting_skewback == pytest.approx(skewback)
    for times, stands in ((0.999, True), (1.001, False)):
        assert flat(span=greatest * times, thickness=1, skewback=skewback, friction_angle=0).stands is stands


def test_art_12_moseleys_pier_balances_by_moments_about_its_toe():
    half, depth, thickness = 6, 2, 4
    height = solved("moseley-pier").results.pier_height
    assert half**2 / 2 * height == pytest.approx(half * depth * thickness + height * thickness**2 / 2)


def test_art_26_lame_and_clapeyrons_ring():
    assert rupture_angle(ring(8, 9 / 8, voussoirs=900)) == pytest.approx(55 + 23 / 60, abs=0.1)


@pytest.mark.parametrize(
    ("alpha", "angle", "thrust"),
    [
        (0.15, 57.073, 0.09162),
        (0.2, 59.685, 0.1115),
        (0.28, 62.561, 0.13581),
        (0.5, 65.131, 0.16877),
        (1, 57.29, 0.12987),
    ],
)
def test_art_27_garidels_rules(alpha, angle, thrust):
    results = ring(1, 1 + alpha)
    assert rupture_angle(results) == pytest.approx(angle, abs=1.25)
    assert results.least_thrust == pytest.approx(thrust, abs=0.004)


def test_art_29_petits_semicircle():
    """Printed as 62° 30′, 36.31 and 2.92, from c = 0.135 where the same page uses 0.1369."""
    results = ring(16.4, 1.28, piers={"height": 6.56}, friction_angle=30)
    assert rupture_angle(results) == pytest.approx(62.052, abs=0.25)
    assert results.least_thrust == pytest.approx(36.818, abs=0.001)
    assert results.pier_thickness == pytest.approx(2.8822, abs=0.0005)
    assert solved("petit-semicircle").results.least_thrust == pytest.approx(36.82, abs=0.005)


@pytest.mark.parametrize(("margin", "thickness"), [(1, 8.528), (1.9, 11.8)])
def test_art_29_a_pier_of_endless_height(margin, thickness):
    results = ring(16.4, 1.28, voussoirs=90, piers={"height": 3280, "margin": margin})
    assert results.pier_thickness == pytest.approx(thickness, rel=0.01)


def test_art_29_sliding_governs_a_thick_ring():
    sliding = ring(1, 1.46, friction_angle=30)
    assert sliding.least_thrust / (1.46**2 - 1) == pytest.approx(0.15304, abs=5e-5)
    assert rupture_angle(sliding) == pytest.approx(26, abs=0.51)
    assert sliding.least_thrust > ring(1, 1.46).least_thrust
    assert ring(1, 1.44, friction_angle=30).least_thrust == pytest.approx(ring(1, 1.44).least_thrust)


def test_art_29_the_thrust_against_turning_vanishes_at_2_732():
    assert ring(1, 2.72).least_thrust > 0
    assert ring(1, 2.74).least_thrust == 0


def test_art_30_petits_level_extrados():
    level = {"fill": {"depth": 0, "unit_weight": 1}}
    results = ring(6.56, 1.15, **level)
    assert results.least_thrust / 6.56**2 == pytest.approx(0.11895, abs=5e-5)
    assert rupture_angle(results) == pytest.approx(64, abs=0.5)
    for ratio, slides in ((1.34, False), (1.35, True)):
        rough, held = ring(1, ratio, **level), ring(1, ratio, friction_angle=30, **level)
        assert (held.least_thrust > rough.least_thrust * (1 + 1e-6)) is slides


@pytest.mark.parametrize(("margin", "thickness"), [(1, 3.47831), (1.9, 6.30919)])
def test_art_31_petits_segment(margin, thickness):
    """The piers are printed as 3.45 and 6.23."""
    results = ring(11.1445, 1.2, 62, voussoirs=496, piers={"height": 13.12, "margin": margin})
    assert results.least_thrust / 11.1445**2 == pytest.approx(0.1114, abs=0.0005)
    assert rupture_angle(results, 62) == pytest.approx(59.68, abs=0.2)
    assert results.pier_thickness == pytest.approx(thickness, abs=0.0005)


def test_art_31_a_flat_segment_breaks_at_its_springing():
    """Printed as 0.04681, from a table."""
    results = ring(42.8888, 1 + 3.28 / 42.8888, 35, voussoirs=20)
    assert results.rupture == (0, 10, 20)
    assert results.least_thrust / 42.8888**2 == pytest.approx(0.0501508, abs=1e-6)


def test_art_33_audoys_arch_of_three_centres():
    small, large = solved("three-centres").results.arcs
    assert (small.radius, large.radius) == pytest.approx((5.44658, 14.55342), abs=1e-4)
    results = solved("audoy-three-centres").results
    assert results.weight / 2 == pytest.approx(12.01871 + 9.73372, abs=0.002)
    assert results.least_thrust == pytest.approx(12.54, abs=0.02)
    assert results.pier_thickness == pytest.approx(2.8, abs=0.03)


def test_art_35_audoys_plate_bande():
    results = solved("plate-bande").results
    assert results.least_thrust == pytest.approx(6.089, abs=0.002)
    assert results.pier_thickness == pytest.approx(2.445, abs=0.01)


def test_the_polygon_of_centres_at_neuilly():
    """It is 3.25087 times as long as the distance from the first centre to the middle of the span."""
    arcs = solved("neuilly").results.arcs
    assert (arcs[-1].radius - arcs[0].radius) / (60 - arcs[0].radius) == pytest.approx(3.25087, abs=1e-5)


def test_section_xi_boistards_semicircle_falls_bare_and_stands_filled():
    assert not solved("boistard").results.stands
    assert ring(1.137, 1 + 0.108 / 1.137, voussoirs=36, fill={"depth": 0.1, "unit_weight": 1}).stands
