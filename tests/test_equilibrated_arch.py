"""The equilibrated arch."""

import numpy as np
import pytest
from hypothesis import given, settings
from strategies.masonry_arches import PROBLEMS
from support import assert_fit_to_print, assert_same_results, refusal, solved

import graphstat
from graphstat.methods.equilibrated_arch import catenary, wall

ARCH = {
    "kind": "equilibrated-arch",
    "shape": "circular",
    "span": 16,
    "rise": 4,
    "crown_depth": 1,
    "unit_weight": 20,
}
DESIGN = {
    "kind": "equilibrated-arch",
    "shape": "two-nosed",
    "span": 20,
    "crown_depth": 1.4,
    "unit_weight": 22,
}
SHAPES = ["circular", "elliptic", "parabolic", "catenary"]


def test_the_wall_on_a_circle_of_radius_10():
    found = solved(ARCH | {"stations": [0, 2, 8], "width": 3}).results
    assert found.thrust == pytest.approx(20 * 3 * 10)
    assert [station.depth for station in found.stations] == pytest.approx([1 / 0.6**3, 1 / 0.8**3, 1])
    assert [station.y for station in found.stations] == pytest.approx([0, 2, 4])


@pytest.mark.parametrize("shape", SHAPES)
def test_the_weight_of_the_wall_bends_the_thrust_along_the_curve(shape):
    found = solved(ARCH | {"shape": shape, "stations": [2.99, 3, 3.01]}).results
    bend = np.diff([station.y for station in found.stations], 2)[0] / 0.01**2
    assert -found.thrust * bend == pytest.approx(20 * found.stations[1].depth, rel=1e-5)


def test_the_road_over_a_catenary_is_level():
    stations = solved(ARCH | {"shape": "catenary"}).results.stations
    assert [station.y + station.depth for station in stations] == pytest.approx([5] * 5)
    assert [stations[0].y, stations[2].y] == pytest.approx([0, 4])


@pytest.mark.parametrize("keys", [{"shape": "elliptic"}, {"rise": 8}])
def test_no_wall_balances_an_upright_springing(keys):
    depths = [station.depth for station in solved(ARCH | keys).results.stations]
    assert depths[0] is depths[-1] is None
    assert depths[1] == pytest.approx(0.75**-1.5)


def test_divisions_change_nothing():
    assert_same_results(ARCH, ARCH | {"divisions": 20_000})


def test_a_design_is_the_same_however_it_is_asked_for():
    ring = solved(DESIGN).results.ring
    asked = {"span": None, "crown_depth": None, "radius": ring.radius, "fill_depth": ring.fill_depth}
    assert_same_results(DESIGN, DESIGN | asked)


def test_a_spoiled_construction_fails_its_check(monkeypatch):
    monkeypatch.setattr(catenary, "mean_depth", lambda depth, crown: (depth + 2 * crown) / 3)
    monkeypatch.setattr(wall.Conic, "radii", lambda _, normals: normals)
    for problem in (ARCH | {"shape": "catenary"}, ARCH | {"shape": "parabolic"}, DESIGN):
        assert not graphstat.solve(problem).passed


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (ARCH | {"rise": 9}, "rise: 9 is more than a semicircle"),
        (ARCH | {"crown_depth": None}, "crown_depth: is missing"),
        (ARCH | {"stations": [17]}, "stations.0: 17 is off the span"),
        (ARCH | {"live": {"down": 1}}, "live: belongs to"),
        (DESIGN | {"rise": 5}, "rise: is found by the design"),
        (DESIGN | {"radius": 12}, "span: give either this or radius"),
        (DESIGN | {"crown_depth": 0.5}, "crown_depth: no two-nosed ring has 0.5"),
        (DESIGN | {"live": {"down": 500}}, "live.down: would blunt"),
        (DESIGN | {"stations": [21]}, "stations.0: 21 is off the span"),
    ],
)
def test_refusals(problem, words):
    assert words in refusal(problem)


@pytest.mark.parametrize(
    "problem",
    [
        ARCH | {"rise": 8},
        ARCH | {"rise": 0.1},
        ARCH | {"shape": "elliptic", "divisions": 5},
        ARCH | {"shape": "parabolic"},
        ARCH | {"shape": "catenary", "rise": 40},
        DESIGN | {"crown_depth": 2.4},
    ],
)
def test_awkward_plates(problem):
    assert_fit_to_print(solved(problem))


@settings(max_examples=25, deadline=None, derandomize=True)
@given(PROBLEMS["equilibrated-arch"])
def test_any_equilibrated_arch_passes_its_checks(problem):
    solved(problem)
