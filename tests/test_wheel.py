"""Wheels with tension spokes."""

import math

import pytest
from hypothesis import given, settings
from strategies.trusses import PROBLEMS
from support import assert_fit_to_print, assert_same_results, refusal, solved

import graphstat
from graphstat.methods.wheel import steps

WHEEL = {"kind": "wheel", "spokes": 8, "diameter": 2}


def spokes(**keys):
    return [spoke.force for spoke in solved(WHEEL | keys).results.spokes]


def test_keying_alone_strains_all_alike():
    results = solved(WHEEL | {"spokes": 6, "least_tension": 5}).results
    assert [piece.force for piece in results.spokes + results.rim] == pytest.approx([5] * 6 + [-5] * 6)


@pytest.mark.parametrize(("hub_load", "top", "bottom"), [(3, 1, 2), (10, 7, 1)])
def test_both_loads_leave_the_least_tension_in_the_top_or_the_bottom_spoke(hub_load, top, bottom):
    found = spokes(rim_load=8, hub_load=hub_load, least_tension=1)
    assert (found[0], found[4], found[1]) == pytest.approx((top, bottom, top + 2 - math.sqrt(2)))


def test_the_diameter_changes_nothing():
    assert_same_results(WHEEL | {"rim_load": 3}, WHEEL | {"rim_load": 3, "diameter": 1e9})


@settings(max_examples=12)
@given(PROBLEMS["wheel"])
def test_any_wheel_gives_a_checked_plate(problem):
    assert_fit_to_print(solved(problem))


def test_bad_wheels_are_refused():
    assert "even number" in refusal(WHEEL | {"spokes": 7, "hub_load": 1})
    assert "nothing strains" in refusal(WHEEL)
    assert "hub_load" in refusal(WHEEL | {"hub_load": -1})


def test_a_wrong_keying_fails_its_check(monkeypatch):
    monkeypatch.setattr(steps, "_first_tension", lambda problem: 0.999 * problem.hub_load)
    assert not graphstat.solve(WHEEL | {"hub_load": 1}).passed
