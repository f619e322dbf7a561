import math

import pytest
from hypothesis import given, settings
from strategies.sections import PROBLEMS
from support import assert_fit_to_print, assert_same_results, refusal, solved, values

import graphstat
from graphstat.methods.summation import steps as summation

PROFILE = {"kind": "summation", "points": [[0, 0], [2, 4], [3, 4], [3, 1], [7, -3]]}
FIELD = [[1, 11], [6, 10], [7, 14], [4, 12.5], [2, 16]]


def test_trapezoids_add_and_area_below_the_axis_is_negative():
    results = solved(PROFILE | {"stations": [1, 3, 4, 7]}).results
    assert results.area == pytest.approx(4 + 4 + 0.5 - 4.5)
    assert results.mean_ordinate == pytest.approx(4 / 7)
    assert [(s.at, s.area) for s in results.stations] == [
        (at, pytest.approx(area)) for at, area in [(1, 1), (3, 8), (4, 8.5), (7, 4)]
    ]


def test_an_arch_of_a_sine_has_the_area_two():
    points = [[math.pi * n / 5000, math.sin(math.pi * n / 5000)] for n in range(5001)]
    assert values({"kind": "summation", "points": points})["area"] == pytest.approx(2, abs=1e-7)


@pytest.mark.parametrize("way", [1, -1])
def test_an_outline_has_the_same_area_either_way_round(way):
    assert values({"kind": "summation", "outline": FIELD[::way]})["area"] == pytest.approx(17.25)


def test_a_loop_of_points_counts_clockwise_as_positive():
    loop = [[0, 1], [0, 3], [4, 3], [4, 1], [0, 1]]
    areas = [values({"kind": "summation", "points": loop[::way]})["area"] for way in (1, -1)]
    assert areas == pytest.approx([8, -8])


@pytest.mark.parametrize(
    "change", [{"divisions": 1}, {"divisions": 20_000}, {"points": PROFILE["points"][::-1]}]
)
def test_neither_the_bands_nor_the_order_change_the_answer(change):
    assert_same_results(PROFILE, PROFILE | change)


@pytest.mark.parametrize("times", [1e-20, 1e20])
def test_ordinates_may_be_of_any_size(times):
    tall = {"kind": "summation", "outline": [[x, y * times] for x, y in FIELD]}
    assert values(tall)["area"] / times == pytest.approx(17.25)


def test_a_wrong_polygon_fails_its_check(monkeypatch):
    true = summation.summate
    monkeypatch.setattr(summation, "summate", lambda edges, means, base: true(edges, means, base * 1.0001))
    assert not graphstat.solve(PROFILE).passed


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "points: is missing"),
        ({"points": []}, "points: has no length"),
        ({"points": [[1, 0], [1, 5]]}, "points: has no length"),
        ({"points": FIELD, "outline": FIELD}, "outline: is not used"),
        ({"outline": [[0, 0], [2, 2], [2, 0], [0, 2]]}, "outline: crosses"),
        ({"points": FIELD, "stations": [8]}, "stations.0: 8 is off"),
        ({"points": FIELD, "scales": {"force": 1}}, "scales.force"),
        (
            {"points": [[n % 2, n] for n in range(200)], "divisions": 50_000},
            "divisions: the strips would cross",
        ),
    ],
)
def test_refusals(keys, message):
    assert refusal({"kind": "summation"} | keys).startswith(message)


@pytest.mark.parametrize(
    "keys",
    [PROFILE, {"outline": FIELD, "divisions": 300}, {"points": [[0, 0], [1, 0]], "ordinate_unit": "$"}],
)
def test_plates(keys):
    assert_fit_to_print(solved({"kind": "summation"} | keys))


@settings(max_examples=60)
@given(PROBLEMS["summation"])
def test_any_figure_passes_its_check(problem):
    solved(problem)
