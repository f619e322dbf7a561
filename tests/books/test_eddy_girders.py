"""Eddy's girders and his stiffening truss, Researches in Graphical Statics (1878)."""

import pytest

from graphstat.problems.beam import Beam
from tests.support import assert_same_results, solved, values


def test_ii_figs_8_and_9_give_the_moments_of_statics():
    found = values("parallel-forces")
    left = (3 * 25 + 5 * 18 + 2 * 12 + 4 * 5) / 30
    assert found["reactions.0.up"] == pytest.approx(left)
    assert found["stations.1.moment"] == pytest.approx(12 * left - 3 * 7)
    assert_same_results("parallel-forces", "parallel-forces-pencil")


def test_ii_figs_11_and_12_give_the_fixing_moments():
    """The sum of W a b² / l² over the loads."""
    loads = {5: 3, 12: 6, 18: 2, 25: 2}
    fixing = sum(weight * a * (30 - a) ** 2 / 900 for a, weight in loads.items())
    assert values("fixed-girder")["reactions.0.moment"] == pytest.approx(fixing)
    assert_same_results("fixed-girder", "fixed-girder-pencil")


def test_i_fig_13_with_an_even_section_obeys_the_theorem_of_three_moments():
    """Chapter XI, for spans of 60 and 90 under 2 and 1, with the middle pier sunk by 0.05."""
    girder = solved("continuous-girder").problem
    even = Beam(length=150, supports=girder.supports, loads=girder.loads, movements=girder.movements, EI=3e6)
    moment = (-(2 * 60**3 + 90**3) / 4 + 6 * 3e6 * 0.05 * (1 / 60 + 1 / 90)) / (2 * 150)
    assert solved(even).results.least_moment == pytest.approx(moment)


def test_i_fig_10_the_greatest_moment_is_4_27_of_a_simple_span():
    found = values("cincinnati-bridge")
    assert found["stations.0.moment"] == pytest.approx(4 / 27 * 0.18 * 1057**2 / 8)


def test_i_fig_10_a_load_on_the_middle_half_exceeds_4_27():
    """Eddy's greatest moment is the greatest only for a load that advances from one end."""
    cable, simple = {"kind": "stiffened", "span": 1057, "sag": 89}, 1057**2 / 8
    for twelfths in range(1, 12):
        advancing = values(cable | {"loads": [{"over": [0, 1057 * twelfths / 12], "down": 1}]})
        assert advancing["stations.1.moment"] < 4 / 27 * simple
    middle = values(cable | {"loads": [{"over": [1057 / 4, 3 * 1057 / 4], "down": 1}]})
    assert middle["stations.2.moment"] == pytest.approx(simple / 4)
    assert values(cable | {"live": {"down": 1}})["stations.2.moment_max"] == pytest.approx(simple / 4)


def test_i_fig_10_the_anchorage_stands_but_would_tip_before_the_cable_broke():
    """The cable's strength is 4212 tons, and its greatest tension a sixth of that."""
    solution = solved("cincinnati-bridge")
    assert solution.results.axial == pytest.approx(4212 / 6, rel=0.01)
    assert solution.results.anchorage.stands
    bridge = solution.problem
    breaking = {
        "kind": "stiffened",
        "span": 1057,
        "sag": 89,
        "loads": [{"over": [0, 1057], "down": 6 * 0.42}],
    }
    breaking |= {key: getattr(bridge, key) for key in ("tower_height", "side_span", "anchorage")}
    assert not solved(breaking).results.anchorage.stands


def test_prop_vi_the_thrust_depends_only_on_the_total_load():
    arch = {"kind": "stiffened", "shape": "circular", "span": 149.5, "rise": 20.8333}
    gathered = values(arch | {"loads": [{"at": 20, "down": 149.5}]})
    assert gathered["thrust"] == pytest.approx(values("stiffened-arch")["thrust"])
    assert gathered["reactions.0.up"] == pytest.approx(-gathered["reactions.1.up"])


@pytest.mark.parametrize(("load", "ratio"), [({"over": [0, 528.5]}, 1), ({"at": 528.5}, 25 / 16)])
def test_prop_vi_agrees_with_prop_iv_for_half_the_span_but_not_for_every_load(load, ratio):
    cable = {"kind": "stiffened", "span": 1057, "sag": 89, "loads": [load | {"down": 1}]}
    assert values(cable | {"theory": "elastic"})["thrust"] == pytest.approx(ratio * values(cable)["thrust"])
