"""Domes of metal and of masonry."""

import math

import numpy as np
import pytest
from hypothesis import given
from laws import broken_relations
from strategies.domes import domes
from support import assert_fit_to_print, assert_same_results, refusal, solved, values

import graphstat
from graphstat.figure import View
from graphstat.methods.dome import lune, shell
from graphstat.methods.dome.shell import Shell

METAL = {"kind": "dome", "material": "metal", "span": 20, "rise": 10, "weight": 2}
MASONRY = {"kind": "dome", "material": "masonry", "span": 20, "rise": 10, "thickness": 0.8, "unit_weight": 20}
CROWNED = {"rise": 8, "eye": 3, "lantern": 150}


def near(value):
    return pytest.approx(value, rel=1e-8, abs=1e-9)


def test_a_hemisphere_at_its_crown_and_its_springing():
    found = values(METAL | {"stations": [0, 10]})
    assert [found[f"stations.{n}.{force}"] for n in (0, 1) for force in ("meridian", "hoop")] == near(
        [-10, -10, -20, 20]
    )
    assert [found["weight"], found["tie"]] == near([400 * math.pi, 0])


def test_a_cone_of_3_4_5():
    found = values(METAL | {"shape": "conical", "span": 6, "rise": 4, "stations": [0, 3]})
    assert [found["weight"], found["thrust"], found["tie"]] == near([30 * math.pi, 3.75, 11.25])
    assert [found["stations.1.meridian"], found["stations.1.hoop"], found["stations.0.hoop"]] == near(
        [-6.25, -4.5, 0]
    )
    assert found["hoop_tension"] == 0


@pytest.mark.parametrize("shape", ["circular", "conical"])
def test_half_a_dome_is_held_by_its_hoops_its_eye_and_its_tie_alone(shape):
    x = np.linspace(1.5, 10, 801)
    results = solved(METAL | CROWNED | {"shape": shape, "stations": x.tolist()}).results
    arcs = 10.25 * np.arcsin(x / 10.25) if shape == "circular" else x * math.hypot(1, 0.8)
    hoops = np.array([station.hoop for station in results.stations])
    assert np.trapezoid(hoops, arcs) + results.eye_ring == pytest.approx(-results.tie, rel=1e-3)
    assert np.trapezoid(hoops.clip(0), arcs) == pytest.approx(results.hoop_tension, rel=1e-3)


def test_a_lantern_on_the_axis_has_unbounded_forces_and_a_second_reversal():
    results = solved(METAL | {"lantern": 40}).results
    assert results.stations[0].meridian is results.stations[0].hoop is results.hoop_tension is None
    at = [course.at for course in results.hoop_reversals]
    assert len(at) == 2
    assert [s.hoop for s in solved(METAL | {"lantern": 40, "stations": at}).results.stations] == near([0, 0])


def test_a_lantern_as_heavy_as_the_cap_it_replaces_changes_nothing_below():
    stations = {"stations": [6, 8, 10]}
    whole, opened = values(METAL | stations), values(METAL | stations | {"eye": 12, "lantern": 80 * math.pi})
    assert {path: opened[path] for path in whole} == near(whole)


def test_a_masonry_hemisphere_weighs_as_its_shell():
    assert values(MASONRY)["weight"] == near(20 * 2 * math.pi * (10.8**3 - 10**3) / 3)


def test_a_closed_masonry_cone_weighs_as_two_cones_and_a_skewback():
    """The outer cone reaches a radius of 3.8 at a height of 0.6; its apex is 1/0.6 above the inner one."""
    outer, skewback = 3.8**2 * (4 + 1 / 0.6 - 0.6) / 3, 0.6 * (9 + 3 * 3.8 + 3.8**2) / 3
    found = values(MASONRY | {"shape": "conical", "span": 6, "rise": 4, "thickness": 1})
    assert found["weight"] == near(20 * math.pi * (outer + skewback - 12))


@pytest.mark.parametrize("shape", ["circular", "conical"])
def test_the_least_thrust_of_a_thin_dome_nears_that_of_a_shell(shape):
    """The lunes part over a length that goes as the root of the thickness, and so does the saving."""
    flat = {"shape": shape, "rise": 3}
    whole = values(METAL | flat)["tie"]
    thin = (MASONRY | flat | {"thickness": t, "unit_weight": 2 / t, "courses": 120} for t in (0.008, 0.002))
    savings = [1 - values(dome)["tie"] / whole for dome in thin]
    assert savings[1] > 0
    assert savings[0] / savings[1] == pytest.approx(2, rel=0.05)


@pytest.mark.parametrize("keys", [{}, CROWNED, CROWNED | {"shape": "conical"}, {"shape": "conical"}])
def test_the_line_of_least_thrust_keeps_within_the_ring_and_touches_both_faces(keys):
    cracked = lune.crack(Shell(solved(MASONRY | keys).problem), 4)
    across = (cracked.outer - cracked.inner)[1:]
    parts = ((cracked.resistance() - cracked.inner[1:]) * across).sum(axis=1) / (across**2).sum(axis=1)
    assert [parts.min(), parts.max()] == near([0, 1])
    assert (np.diff(cracked.thrusts) >= -1e-9).all()


def test_a_dome_that_does_not_stand_is_a_result():
    results = solved(MASONRY | {"thickness": 0.3}).results
    assert (results.stands, results.tie, results.thrust, results.rupture) == (False, None, None, None)
    assert results.hoop_tension > 0


@pytest.mark.parametrize("problem", [METAL | CROWNED, MASONRY | CROWNED])
def test_divisions_do_not_change_the_answer(problem):
    assert_same_results(problem | {"divisions": 1}, problem | {"divisions": 200})


def test_other_units_change_only_the_numbers():
    inches = {"span": 240, "rise": 96, "eye": 36, "thickness": 9.6, "unit_weight": 20 / 1728}
    first, second = values(MASONRY | CROWNED), values(MASONRY | CROWNED | inches)
    assert [second["tie"], second["rupture.at"]] == near([first["tie"], 12 * first["rupture.at"]])


@pytest.mark.parametrize(("module", "name", "problem"), [(shell, "meet", METAL), (lune, "hang", MASONRY)])
def test_a_spoiled_construction_fails_its_check(monkeypatch, module, name, problem):
    true = getattr(module, name)
    if name == "meet":
        monkeypatch.setattr(module, name, lambda start, run, *rest: true(start, run * (1.0001, 1), *rest))
    else:
        monkeypatch.setattr(module, name, lambda x, *rest: true(x * 1.0001, *rest))
    assert "tie" in [check.name for check in graphstat.solve(problem | CROWNED).checks if not check.passed]


@pytest.mark.parametrize(
    ("problem", "role"), [(METAL, "polygon"), (METAL, "trial"), (MASONRY, "polygon"), (MASONRY, "thrust")]
)
def test_a_curve_that_misses_its_points_breaks_a_relation(monkeypatch, problem, role):
    true = View.curve

    def narrowed(view, points, drawn="polygon", **keys):
        return true(view, np.multiply(points, (0.6 if drawn == role else 1, 1)), drawn, **keys)

    monkeypatch.setattr(View, "curve", narrowed)
    assert any(broken_relations(graphstat.solve(problem)._construction.figure))


@pytest.mark.parametrize("shape", ["circular", "conical"])
def test_hoop_forces_are_measured_except_on_the_axis(shape):
    ledger = solved(METAL | {"shape": shape, "stations": [0, 4, 10]})._construction.figure.ledger
    assert {"stations.1.hoop", "stations.2.hoop", "stations.1.meridian"} <= ledger.measured()
    assert ledger.derivation("stations.0.hoop")


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (METAL | {"rise": 11}, "rise: 11 is more than a hemisphere"),
        (METAL | {"rise": 0.01}, "rise: give from"),
        (METAL | {"eye": 20}, "eye: give a diameter"),
        (METAL | {"eye": 4, "stations": [1]}, "stations.0: 1 is off the dome"),
        (METAL | {"lantern": 1e12}, "lantern:"),
        (METAL | {"limit": "ring"}, "limit: is not used by a metal dome"),
        (METAL | {"weight": None}, "weight: is missing"),
        (MASONRY | {"weight": 3}, "weight: is not used by a masonry dome"),
        (MASONRY | {"thickness": 0}, "thickness:"),
        (MASONRY | {"thickness": 11}, "thickness: give from"),
    ],
)
def test_refusals(problem, words):
    assert words in refusal(problem)


@pytest.mark.parametrize(
    "problem",
    [
        METAL | {"lantern": 40, "divisions": 100},
        METAL | {"rise": 0.2, "stations": []},
        METAL | {"eye": 4, "divisions": 1},
        METAL | {"shape": "conical", "rise": 100, "lantern": 500},
        MASONRY | {"thickness": 0.1, "courses": 7},
        MASONRY | CROWNED | {"courses": 180, "limit": "middle-third"},
        MASONRY | {"shape": "conical", "rise": 40, "thickness": 9},
    ],
)
def test_awkward_plates(problem):
    assert_fit_to_print(solved(problem))


@given(domes())
def test_the_middle_third_never_asks_less_than_the_whole_ring(problem):
    if problem["material"] == "metal":
        assert solved(problem).results.tie >= 0
        return
    ring, third = (solved(problem | {"limit": limit}).results for limit in ("ring", "middle-third"))
    assert not third.stands or ring.tie <= third.tie * (1 + 1e-9)


def test_metal_stands_though_its_hoops_are_stretched():
    results = solved({"kind": "dome", "material": "metal", "span": 20, "rise": 10, "weight": 1}).results
    assert results.hoop_tension > 0
    assert results.stands is True
