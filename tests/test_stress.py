import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from laws import broken_relations
from strategies.sections import ANGLES, COMPONENTS, PRINCIPALS, PROBLEMS
from support import assert_fit_to_print, refusal, solved, values

import graphstat
from graphstat.methods.stress import ellipse, solid

SOLID = {"xx": -55, "yy": 42, "zz": 42, "xy": 101, "yz": 21, "zx": -55}
FIRST = {"normal": 5, "shear": 4}


def stress(*states, **keys):
    return {"kind": "stress", "states": states} | keys


def test_components_give_a_three_four_five_circle():
    results = solved(stress({"xx": 5, "yy": -1, "xy": 4}, planes=[0, 90, 45])).results
    assert (*results.principal, results.greatest_shear) == pytest.approx((7, -3, 5))
    assert results.angle == pytest.approx(math.degrees(math.atan(0.5)))
    assert [part for p in results.planes for part in (p.normal, p.shear)] == pytest.approx(
        [5, 4, -1, -4, 6, -3]
    )


def test_solid_stress_has_the_roots_of_its_cubic():
    results = solved(stress(SOLID, planes=[[1, 2, 2]])).results
    assert results.principal == pytest.approx((108.1194, 58.08065, -137.2), abs=1e-4)
    assert results.planes[0].resultant == pytest.approx((37 / 3, 227 / 3, 71 / 3))
    assert (results.planes[0].normal, results.planes[0].shear) == pytest.approx((70.33333, 38.61203))


def test_a_principal_direction_bears_no_shear():
    found = solved(stress(SOLID)).results
    planes = solved(stress(SOLID, planes=found.directions)).results.planes
    assert [p.normal for p in planes] == pytest.approx(found.principal)
    assert [p.shear for p in planes] == pytest.approx([0, 0, 0], abs=1e-10)


def test_equal_principal_stresses_have_no_direction():
    directions = solved(stress({"simple": 9, "along": [-1, 2, 2]})).results.directions
    assert directions == (pytest.approx((1 / 3, -2 / 3, -2 / 3)), None, None)


@pytest.mark.parametrize("angle", [0, 10, 33.3, 45, 77, 90])
def test_a_fluid_pressure_has_the_angle_zero(angle):
    results = solved(stress(*({"simple": -0.7, "angle": angle + turn} for turn in (0, 60, 120)))).results
    assert results.principal == pytest.approx((-1.05, -1.05))
    assert results.angle == 0


@pytest.mark.parametrize("angle", [90, -90, 270, 90 + 1e-13, 90 - 1e-13])
def test_an_upright_axis_is_at_plus_ninety(angle):
    assert values(stress({"principal": [3, 1], "angle": angle}))["angle"] == 90


@settings(max_examples=50)
@given(st.lists(PRINCIPALS, min_size=1, max_size=3), ANGLES, ANGLES)
def test_results_follow_a_turn_and_not_the_order(states, plane, turn):
    turned = [state | {"angle": state.get("angle", 0) + turn} for state in states[::-1]]
    one, other = values(stress(*states, planes=[plane])), values(stress(*turned, planes=[plane + turn]))
    for path in ("principal.0", "principal.1", "planes.0.normal", "planes.0.shear"):
        assert other[path] == pytest.approx(one[path], abs=1e-9)
    slip = math.sin(math.radians(other["angle"] - one["angle"] - turn))
    assert slip * one["greatest_shear"] == pytest.approx(0, abs=1e-6)


@settings(max_examples=30)
@given(COMPONENTS, st.integers(-50, 50))
def test_a_fluid_stress_shifts_the_principal_stresses_alike(state, fluid):
    one, other = (solved(stress(state, {"principal": [p, p]})).results.principal for p in (0, fluid))
    assert other == pytest.approx(np.add(one, fluid), abs=1e-9)


def test_solid_stress_follows_an_exchange_of_axes():
    turned = {key.translate(str.maketrans("xyz", "yzx")): value for key, value in SOLID.items()}
    one, other = values(stress(SOLID, planes=[[1, 2, 3]])), values(stress(turned, planes=[[3, 1, 2]]))
    for path in ("principal.0", "principal.1", "principal.2", "planes.0.normal", "planes.0.shear"):
        assert other[path] == pytest.approx(one[path])


@pytest.mark.parametrize(
    "known",
    [{"normal": 6}, {"shear": -3}, {"obliquity": -math.degrees(math.atan(0.5))}, {"normal": 6, "shear": -3}],
)
def test_one_thing_about_a_second_plane_fixes_the_state(known):
    state = {"on": [FIRST | {"at": 10}, known | {"at": 55}]}
    assert solved(stress(state)).results.principal == pytest.approx((7, -3))


@pytest.mark.parametrize("times", [1e-25, 1e25])
def test_the_unit_does_not_matter(times):
    found = values(stress({key: value * times for key, value in SOLID.items()}))["principal.1"]
    assert found / times == pytest.approx(58.08065)


def test_a_wrong_ellipse_fails_its_check(monkeypatch):
    true = ellipse.meet
    monkeypatch.setattr(ellipse, "meet", lambda *lines: true(*lines) * 1.00001)
    assert not graphstat.solve(stress({"xy": 3}, planes=[20])).passed


def origins(problem):
    return {check.name: check.origin for check in solved(problem).checks}


def test_principal_stresses_are_measured_unless_they_are_given():
    assert origins(stress({"xx": 5, "yy": -1, "xy": 4}))["principal.0"] == "measured"
    assert origins(stress({"principal": [7, -3]}))["principal.0"] == "derived"


def test_a_solid_has_its_principal_stresses_measured_and_their_axes_derived():
    found = origins(stress(SOLID))
    assert [found[f"principal.{n}"] for n in range(3)] == ["measured"] * 3
    assert found["directions.0.0"] == "derived"


def test_a_plane_that_is_not_drawn_is_derived():
    found = origins(stress({"principal": [9, 4, -4]}, planes=[[1, n, 2] for n in range(4)]))
    assert (found["planes.2.shear"], found["planes.3.shear"]) == ("measured", "derived")


def test_a_wrong_principal_axis_is_not_proved(monkeypatch):
    monkeypatch.setattr(solid, "_MOST_ROUNDS", 2)
    assert any(
        "parallel" in fault for fault in broken_relations(graphstat.solve(stress(SOLID))._construction.figure)
    )


def test_too_few_rounds_fail_their_check(monkeypatch):
    monkeypatch.setattr(solid, "_MOST_ROUNDS", 3)
    assert not graphstat.solve(stress(SOLID)).passed


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (stress(), "states: is empty"),
        (stress({}), "states.0: is empty"),
        (stress({"xx": 1, "angle": 3}), "states.0.angle: goes with"),
        (stress({"xx": 1, "principal": [1, 2]}), "states.0.xx: is not used"),
        (stress({"principal": [1]}), "states.0.principal: give two"),
        (stress({"simple": 1, "along": [0, 0, 0]}), "states.0.along"),
        (stress({"greatest_obliquity": 90, "intensity": 1}), "states.0.greatest_obliquity"),
        (stress({"greatest_obliquity": 20}), "states.0.intensity: is missing"),
        (
            stress({"on": [FIRST, {"normal": 5, "shear": 1}]}),
            "states.0.on: the two planes have the same normal",
        ),
        (
            stress({"on": [FIRST, {"at": 90, "normal": 1, "shear": 4}]}),
            "states.0.on.1: with the first plane's",
        ),
        (stress({"on": [FIRST, {"at": 90, "shear": -4}]}), "states.0.on.1.shear: on a plane at this angle"),
        (stress({"on": [FIRST, {"at": 90, "intensity": 3}]}), "states.0.on.1.intensity: with the first"),
        (stress({"on": [FIRST, {"at": 180, "normal": 3}]}), "states.0.on.1.at: is the same plane"),
        (stress({"on": [FIRST, {"normal": 3}]}), "states.0.on.1: give `normal` and `shear`"),
        (stress({"on": [FIRST, {"shear": 3, "obliquity": 0}]}), "states.0.on.1.obliquity: at 0 degrees"),
        (stress({"zz": 1}, planes=[30]), "planes.0: in solid stress"),
        (stress({"zz": 1}, planes=[[0, 0, 0]]), "planes.0: in solid stress"),
        (stress({"zz": 1}, find=[{"normal": 0}]), "find: is for plane stress"),
        (stress({"xx": 1}, find=[{"normal": 0, "shear": 0}]), "find.0: give just one"),
        (stress({"xx": 2, "yy": 2}, find=[{"shear": 0}]), "find.0.shear: this is a fluid"),
        (stress({"xy": 2}, find=[{"intensity": 2}]), "find.0.intensity: this is a right shearing"),
        (
            stress({"xx": 3, "yy": 1}, find=[{"normal": 0}]),
            "find.0.normal: no plane has it; give from 1 to 3",
        ),
        (stress({"xx": 3, "yy": 1}, find=[{"intensity": 4}]), "find.0.intensity: no plane has it"),
        (
            stress({"xx": 3, "yy": 1}, find=[{"shear": 2}]),
            "find.0.shear: no plane has so much; give at most 1",
        ),
        (
            stress({"xx": 3, "yy": 1}, find=[{"obliquity": 31}]),
            "find.0.obliquity: no plane has so much; give at most 30",
        ),
    ],
)
def test_refusals(problem, message):
    assert refusal(problem).startswith(message)


@pytest.mark.parametrize(
    "problem",
    [
        stress({"xy": 42}, planes=[0, 30, 142]),
        stress({"xx": -5, "yy": -5}, planes=[30]),
        stress({"xx": 0}),
        stress({"xx": 1}, {"xx": -1}, planes=range(0, 180, 5)),
        stress({"on": [FIRST, {"at": 45, "normal": 6}]}, {"greatest_obliquity": 30, "intensity": -2}),
        stress({"principal": [100, 99]}, find=[{"greatest": "obliquity"}] * 6),
        stress({"principal": [9, -4]}, find=[{"normal": n / 2} for n in range(14)], mohr=False),
        stress({"xx": -1, "yy": 5}, find=[{"intensity": 3}, {"shear": -1}, {"greatest": "obliquity"}]),
        stress({"simple": 9, "along": [-1, 2, 2]}),
        stress({"principal": [9, 4, -4]}, planes=[[1, n, 2] for n in range(5)]),
        stress({"zz": 0}, planes=[[0, 0, 1]]),
        stress(SOLID, {"simple": 30, "along": [1, 1, 1]}, planes=[[1, 0, 0]], mohr=False),
    ],
)
def test_awkward_plates(problem):
    assert_fit_to_print(solved(problem))


@settings(max_examples=150)
@given(PROBLEMS["stress"])
def test_any_state_passes_its_check(problem):
    solved(problem)


@settings(max_examples=60)
@given(PROBLEMS["stress"])
def test_any_figure_keeps_its_relations(problem):
    assert not list(broken_relations(graphstat.solve(problem)._construction.figure))


@pytest.mark.parametrize(
    ("at", "words"), [(0, "along x, so b′r₁ is parallel"), (20, "at 20° to x, so add the angle a′b′r₁")]
)
def test_the_captions_say_how_the_first_plane_lies(at, words):
    solution = solved(stress({"on": [FIRST | {"at": at}, {"normal": -1, "shear": -4}]}))
    assert solution.results.angle == pytest.approx(at + math.degrees(math.atan(0.5)))
    assert any(words in step.caption for step in solution.steps)
