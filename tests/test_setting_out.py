"""Setting out many-centred arches."""

import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from strategies.masonry_arches import PROBLEMS
from support import assert_fit_to_print, refusal, solved

import graphstat
from graphstat.methods.setting_out import centres

OVAL = {"kind": "setting-out", "span": 60, "rise": 15}


@settings(max_examples=30, deadline=None, derandomize=True)
@given(PROBLEMS["setting-out"])
def test_the_arcs_are_tangent_and_reach_the_crown(problem):
    arcs = solved(problem).results.arcs
    assert 2 * len(arcs) - 1 == problem.get("centres", 5)
    assert sum(arc.angle for arc in arcs) == pytest.approx(90)
    assert arcs[-1].end == pytest.approx((problem["span"] / 2, problem["rise"]))
    for small, large in pairwise(arcs):
        assert math.dist(small.centre, large.centre) == pytest.approx(large.radius - small.radius)


def test_three_arcs_of_sixty_degrees():
    found = solved(OVAL | {"stations": [0, 1, 30, 59]}).results
    small = 30 - (3**0.5 + 1) * 7.5
    assert [(arc.radius, arc.angle) for arc in found.arcs] == [
        pytest.approx((small, 60)),
        pytest.approx((60 - small, 30)),
    ]
    assert found.length == pytest.approx(math.pi / 3 * (60 + small))
    near_end = math.sqrt(2 * small - 1)
    assert [station.y for station in found.stations] == pytest.approx([0, near_end, 15, near_end])


def test_the_middle_of_five_radii_is_a_mean_proportional():
    assert [arc.radius for arc in solved(OVAL | {"radii": [9, 58]}).results.arcs] == pytest.approx(
        [9, 522**0.5, 58]
    )


def test_a_masonry_arch_has_the_same_intrados():
    keys = {"kind": "masonry-arch", "shape": "many-centred", "centres": 11, "thickness": 2, "unit_weight": 1}
    length = solved(OVAL | {"centres": 11}).results.length
    assert solved(OVAL | keys).results.weight == pytest.approx(2 * (length + math.pi), rel=1e-9)


def test_a_spoiled_construction_fails_its_check(monkeypatch):
    monkeypatch.setattr(centres, "NEUILLY", 3.01)
    assert not graphstat.solve(OVAL | {"centres": 7}).passed


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"centres": 4}, "centres: give an odd number"),
        ({"rise": 30}, "rise: a many-centred arch is flatter"),
        ({"rise": 7}, "rise: 7 is too flat for 3 centres"),
        ({"radii": [9, 58], "centres": 7}, "radii: fix only a curve of five"),
        ({"radii": [58, 9]}, "radii: give the springing's"),
        ({"radii": [9, 35]}, "radii: no arc can join"),
        ({"radii": [9, 500]}, "radii: the middle arc leaves no room"),
        ({"stations": [61]}, "stations.0: "),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(OVAL | keys)


@pytest.mark.parametrize("keys", [{"rise": 8.2}, {"rise": 29.9, "centres": 21}, {"radii": [9, 58]}])
def test_awkward_plates(keys):
    assert_fit_to_print(solved(OVAL | keys))
