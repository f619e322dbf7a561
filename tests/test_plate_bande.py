"""The plate-bande."""

import math

import pytest
from hypothesis import given, settings
from strategies.masonry_arches import PROBLEMS
from support import assert_fit_to_print, refusal, solved

import graphstat
from graphstat.geometry import Point
from graphstat.methods.plate_bande.half import Half

LINTEL = {"kind": "plate-bande", "span": 4, "thickness": 0.5, "unit_weight": 20}


def results(**keys):
    return solved(LINTEL | keys).results


def test_the_thrusts_by_hand():
    found = results(skewback=45, width=2)
    assert found.weight == pytest.approx(40 * (2 + 0.25))
    assert found.frictionless_thrust == pytest.approx(found.weight / 2)
    assert found.least_thrust == pytest.approx(40 * (3 * 4 - 0.25) / 6)


def test_the_friction_needed_is_just_enough():
    needed = results().friction_needed
    assert results(friction_angle=needed + 0.01).stands
    fallen = results(friction_angle=needed - 0.01, piers={"height": 2, "thickness": 1})
    assert not fallen.stands
    assert fallen.least_thrust is fallen.pier_thickness is fallen.pier_height is None


def test_on_steep_joints_the_key_must_be_kept_from_sliding():
    found = results(skewback=5, friction_angle=5)
    assert found.least_thrust == pytest.approx(found.weight / 2 / math.tan(math.radians(10)))
    assert results(skewback=5, friction_angle=0).least_thrust == pytest.approx(found.frictionless_thrust)


def test_at_the_limiting_joint_the_two_thrusts_are_one():
    found = results(skewback=results().limiting_skewback)
    assert found.least_thrust == pytest.approx(found.frictionless_thrust)
    assert results(thickness=1).limiting_skewback is None


def test_piers():
    least = results(piers={"height": 3, "margin": 1.9}).pier_thickness
    assert least > results(piers={"height": 3}).pier_thickness
    found = results(piers={"height": 3, "margin": 1.9, "thickness": least * 1.000001})
    assert found.piers_stand
    assert [base.at for base in found.bases] == pytest.approx([-least, 4 + least], rel=1e-5)
    assert results(piers={"thickness": 2}).pier_height is None


def test_the_pier_is_the_subject_when_only_its_height_is_sought():
    figure = solved(LINTEL | {"piers": {"thickness": 1}})._construction.figure
    assert figure.ledger.shown["pier_height"].panel is figure.panels[0]


def test_a_deep_arch_on_low_piers_needs_no_thickness():
    assert results(thickness=2.4, piers={"height": 0.1}).pier_thickness == 0


def test_the_number_of_stones_and_the_units_change_nothing():
    found = results(span=4000, thickness=500, width=1000, unit_weight=20e-9, voussoirs=30)
    assert (found.least_thrust, found.limiting_skewback) == pytest.approx(
        (results().least_thrust, results().limiting_skewback)
    )


def test_a_spoiled_construction_fails_its_check(monkeypatch):
    monkeypatch.setattr(Half, "centre", property(lambda half: Point(half.length / 2, half.depth / 2)))
    assert not graphstat.solve(LINTEL).passed


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"thickness": 3}, "thickness: give from"),
        ({"skewback": 60}, "skewback: "),
        ({"piers": {}}, "piers: give their height"),
        ({"piers": {"thickness": 1, "margin": 2}}, "piers.margin: "),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(LINTEL | keys)


@pytest.mark.parametrize(
    "keys",
    [{"friction_angle": 0}, {"skewback": 2, "voussoirs": 200}, {"piers": {"height": 3, "thickness": 0.1}}],
)
def test_awkward_plates(keys):
    assert_fit_to_print(solved(LINTEL | keys))


@settings(max_examples=30, deadline=None, derandomize=True)
@given(PROBLEMS["plate-bande"])
def test_any_plate_bande_passes_its_checks(problem):
    solved(problem)
