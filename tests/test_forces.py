"""Forces in one plane."""

import math

import numpy as np
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st
from strategies.forces import forces
from support import assert_fit_to_print, assert_same_results, refusal, solved, values

import graphstat
from graphstat.figure import polygon
from graphstat.geometry import trace
from graphstat.geometry.arrays import cross
from graphstat.methods.forces import poles
from graphstat.methods.forces.proving import meetings
from graphstat.methods.forces.system import system_of

METHODS = pytest.mark.parametrize("method", ["polygon", "pencil"])
OBLIQUE = {"kind": "forces", "loads": [{"at": [2, 3], "down": 8, "right": 3}, {"at": [7, 1], "down": 4}]}


def system(*loads, **keys):
    return {"kind": "forces", "loads": list(loads), **keys}


@METHODS
def test_resultant_and_reactions_match_moments_taken_by_hand(method):
    # About the pin the loads turn by −(8×2 + 3×3 + 4×7) = −53, and a unit reaction at 135° by 10/√2.
    supports = [{"at": [10, 0], "type": "roller", "angle": 135}, {"at": [0, 0], "type": "pin"}]
    results = solved(OBLIQUE | {"method": method, "supports": supports}).results
    resultant, (roller, pin) = results.resultant, results.reactions
    assert (resultant.right, resultant.up, resultant.moment) == pytest.approx((3, -12, -53))
    assert (roller.right, roller.up, pin.right, pin.up) == pytest.approx((-5.3, 5.3, 2.3, 6.7))
    assert (results.reduces_to, resultant.size) == ("resultant", pytest.approx(math.sqrt(153)))


@METHODS
def test_a_fixed_support_takes_the_moment(method):
    (held,) = solved(
        OBLIQUE | {"method": method, "supports": [{"at": [2, 0], "type": "fixed"}]}
    ).results.reactions
    assert (held.right, held.up, held.moment) == pytest.approx((-3, 12, 29))


@METHODS
@pytest.mark.parametrize(
    ("loads", "outcome", "moment"),
    [
        ([{"at": [1, 0], "down": 2}, {"at": [4, 2], "up": 2}], "couple", 6),
        ([{"at": [3, 3], "moment": -5}], "couple", -5),
        ([{"at": [0, 0], "up": 1}, {"at": [1, 0], "down": 2}, {"at": [2, 0], "up": 1}], "equilibrium", 0),
        (
            [{"at": [1, 1], "right": 0.1}, {"at": [2, 1], "right": 0.2}, {"at": [3, 1], "left": 0.3}],
            "equilibrium",
            0,
        ),
        ([{"at": [0, 0], "down": 1}], "resultant", 0),
        ([{"at": [0, 0], "down": 1}, {"at": [1, 0], "up": 1.000001}], "resultant", 1.000001),
    ],
)
def test_what_the_forces_reduce_to(method, loads, outcome, moment):
    solution = solved(system(*loads, method=method))
    assert solution.results.reduces_to == outcome
    assert solution.results.resultant.moment == pytest.approx(moment, abs=1e-12)
    assert_fit_to_print(solution)


@given(forces())
def test_any_system_is_checked_and_fit_to_print(problem):
    assert_fit_to_print(solved(problem))


@given(forces(), st.tuples(*[st.integers(-400, 400).map(lambda n: n / 7 + 0.013)] * 4))
def test_no_result_depends_on_the_pole_or_the_vertex(problem, place):
    chosen = problem | {"method": "both", "pole": place[:2], "vertex": place[2:]}
    try:
        graphstat.solve(chosen)
    except graphstat.ProblemError:
        reject()
    assert_same_results(problem, chosen)


@given(forces(), st.randoms())
def test_no_result_depends_on_the_order_of_the_loads(problem, random):
    assert_same_results(problem, problem | {"loads": random.sample(problem["loads"], len(problem["loads"]))})


@given(forces(), st.sampled_from([1, -1]), st.sampled_from([1e-3, 12]), st.sampled_from([1e-4, 2240]))
def test_results_follow_a_mirror_and_a_change_of_units(problem, side, length, force):
    factors = {"right": side * force, "left": side * force, "moment": side * force * length}
    factors |= dict.fromkeys(["up", "down", "size"], force)

    def changed(item):
        scaled = {key: value * factors[key] for key, value in item.items() if key in factors}
        turned = {"angle": 90 + side * (item["angle"] - 90)} if "angle" in item else {}
        return item | scaled | turned | {"at": [side * length * item["at"][0], length * item["at"][1]]}

    found = values(problem | {key: list(map(changed, problem[key])) for key in ("loads", "supports")})
    solution = solved(problem)
    for check in solution.checks:
        if factor := factors.get(check.name.rpartition(".")[2]):
            tolerance = 2 * solution._expected[check.name].tolerance
            assert found[check.name] / factor == pytest.approx(check.drawn, abs=tolerance)


@METHODS
def test_a_spoiled_polygon_fails_its_check(monkeypatch, method):
    module = {"polygon": polygon, "pencil": poles}[method]
    monkeypatch.setattr(
        module, "trace", lambda start, rays, *guides: trace(start, rays * (1.001, 1), *guides)
    )
    checks = graphstat.solve(OBLIQUE | {"method": method}).checks
    assert [check.name for check in checks if not check.passed] == ["resultant.moment"]


def test_eddy_ii_fig_6_corresponding_sides_meet_on_a_parallel_to_the_line_of_the_poles():
    drawn = system_of(solved("equilibrium-polygon").problem)
    first = poles.choose_polygon(drawn)
    second = poles.choose_second_polygon(drawn, first)
    points = meetings(poles.sides_of(first), poles.sides_of(second), drawn.centre, 2 * drawn.size)[1]
    assert len(points) >= 4
    assert cross(points - points[0], np.subtract(first.pencil.pole, second.pencil.pole)) == pytest.approx(
        0, abs=1e-9
    )


def test_eddy_ii_fig_7_corresponding_sides_meet_on_a_parallel_to_the_line_of_the_vertices():
    drawn = system_of(solved("frame-pencil").problem)
    first = poles.choose_frame(drawn)
    second = poles.choose_second_frame(drawn, first)
    points = meetings(first.sides, second.sides, drawn.corners[0], 100)[1]
    assert len(points) == 4
    assert cross(points, np.subtract(first.pencil.pole, second.pencil.pole)) == pytest.approx(0, abs=1e-9)


@METHODS
@pytest.mark.parametrize("count", [40, 2000])
def test_many_forces_in_every_direction_far_from_the_origin(method, count):
    numbers = np.random.default_rng(1).normal(size=(count, 4)).tolist()
    loads = [{"at": [5e5 + x, y - 4e6], "down": down, "right": right} for x, y, down, right in numbers]
    assert_fit_to_print(solved(system(*loads, method=method)))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"supports": [{"at": [0, 0], "type": "pin"}]}, "mechanism"),
        ({"supports": [{"at": [0, 0], "type": "pin"}, {"at": [0, 4], "type": "roller"}]}, "mechanism"),
        ({"supports": [{"at": [0, 0], "type": "roller"}, {"at": [9, 0], "type": "roller"}]}, "mechanism"),
        ({"supports": [{"at": [0, 0], "type": "pin"}, {"at": [9, 0], "type": "pin"}]}, "a pin and a roller"),
        ({"loads": [{"at": 3, "down": 1}]}, "loads.0.at: give a point"),
        ({"loads": [{"over": [0, 1], "down": 1}]}, "loads.0.over"),
        ({"loads": []}, "loads: there is nothing to combine"),
        ({"loads": [{"at": [0, 0], "down": 1}], "pole": [0, 5]}, "pole: lies in line with a force"),
        ({"pole": [1e9, 0]}, "pole: is too far"),
        ({"vertex": [1, 1]}, "vertex: is not used by the polygon"),
        ({"pole": [9, -5], "second_pole": [9, -5]}, "second_pole: coincides"),
    ],
)
def test_refusals(change, message):
    assert message in refusal(OBLIQUE | change)


@METHODS
@pytest.mark.parametrize(("shift", "origin"), [(0, "measured"), (500, "derived")])
def test_the_moment_is_measured_only_if_its_arm_is_on_the_sheet(method, shift, origin):
    loads = [load | {"at": [load["at"][0] + shift, load["at"][1]]} for load in OBLIQUE["loads"]]
    solution = solved(system(*loads, method=method))
    assert {check.name: check.origin for check in solution.checks}["resultant.moment"] == origin
    assert_fit_to_print(solution)
