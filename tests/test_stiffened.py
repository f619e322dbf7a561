"""The stiffened cable and the flexible arch."""

import math

import pytest
from hypothesis import given

import graphstat
from graphstat.methods.stiffened.curve import Curve
from tests.strategies.girders import stiffened
from tests.support import assert_fit_to_print, assert_same_results, refusal, solved, values

CABLE = {"kind": "stiffened", "span": 100, "sag": 10}
ARCH = {"kind": "stiffened", "span": 100, "rise": 10}
EVEN = [{"over": [0, 100], "down": 2}]
ASKEW = ARCH | {
    "shape": "circular",
    "rise": 38,
    "ends": ["fixed", "roller"],
    "theory": "elastic",
    "EI": [{"over": [0, 30], "EI": 8e5}, {"over": [30, 100], "EI": 3e5}],
    "EA": 5e4,
    "loads": [{"over": [10, 70], "down": [1, 4]}, {"at": 82, "down": 30}, {"at": 40, "moment": 200}],
    "live": {"down": 1},
}
BRIDGE = CABLE | {"loads": EVEN, "tower_height": 12, "side_span": {"span": 30, "down": 1}}


@pytest.mark.parametrize("theory", ["rankine", "elastic"])
@pytest.mark.parametrize("ends", [["pin", "pin"], ["fixed", "fixed"], ["fixed", "pin"]])
def test_an_even_load_goes_wholly_to_a_parabola(theory, ends):
    found = values(CABLE | {"loads": EVEN, "theory": theory, "ends": ends})
    assert found["thrust"] == pytest.approx(-250)
    assert found["axial"] == pytest.approx(math.hypot(250, 100))
    assert [found[f"stations.{n}.moment"] for n in range(5)] == [0] * 5


def test_the_plate_gives_the_stiffness_on_which_its_thrust_depends():
    assert "The arch has $EA$ = 50000." in solved(ASKEW)._construction.figure.notes


@pytest.mark.parametrize("k", [0.1, 0.35, 0.5])
def test_the_elastic_thrust_is_that_of_an_arch_with_the_same_ends(k):
    """Howe's closed forms for the parabola, with two hinges and with none."""
    problem = ARCH | {"theory": "elastic", "loads": [{"at": 100 * k, "down": 1}]}
    assert values(problem)["thrust"] == pytest.approx(5 / 8 * 10 * (k - 2 * k**3 + k**4))
    assert values(problem | {"ends": ["fixed"] * 2})["thrust"] == pytest.approx(
        15 / 4 * 10 * (k - k * k) ** 2
    )


def test_a_cable_that_stretches_leaves_load_to_the_girder():
    slope = 0.4
    stretch = (
        100 * ((2 * slope**2 + 5) * math.hypot(1, slope) / 8 + 3 * math.asinh(slope) / (8 * slope)) / 1e4
    )
    bending = 8 / 15 * 10**2 * 100 / 1e6
    found = values(CABLE | {"loads": EVEN, "theory": "elastic", "EI": 1e6, "EA": 1e4})
    assert found["thrust"] == pytest.approx(-250 * bending / (bending + stretch))


def test_a_circle_bears_its_load_by_its_end_tangents():
    found = values(ARCH | {"shape": "circular", "rise": 25, "loads": EVEN})
    assert (found["thrust"], found["axial"]) == pytest.approx((75, -125))
    assert found["stations.2.moment"] == pytest.approx(2500 - 75 * 25)


def test_side_span_stays_and_anchorage_by_hand():
    anchorage = {"weight": 585, "width": 20, "height": 10}
    found = values(BRIDGE | {"anchorage": anchorage, "stays": {"at": [9, 16], "down": 4}})
    assert found["tower_load"] == pytest.approx(100 + 100 + 15)
    assert (found["anchorage.right"], found["anchorage.down"]) == pytest.approx((250, 500))
    assert found["anchorage.at"] == pytest.approx(-30 - (5850 - 2500) / 500)
    assert found["anchorage.stands"] is True
    assert (found["stays.0.force"], found["floor_thrust"]) == pytest.approx((5, 25 / 3))


@pytest.mark.parametrize(("weight", "lifted"), [(200, False), (50, True)])
def test_a_light_anchorage_does_not_stand(weight, lifted):
    solution = solved(BRIDGE | {"anchorage": {"weight": weight, "width": 20, "height": 10}})
    assert not solution.results.anchorage.stands
    assert (solution.results.anchorage.at is None) == lifted
    assert_fit_to_print(solution)


@given(stiffened())
def test_any_problem_passes_its_check(problem):
    solved(problem)


@pytest.mark.parametrize("divisions", [1, 500])
def test_divisions_change_nothing(divisions):
    assert_same_results(ASKEW, ASKEW | {"divisions": divisions})


def test_a_cable_is_an_arch_turned_over():
    arch = solved(ASKEW).results
    cable = solved({key.replace("rise", "sag"): value for key, value in ASKEW.items()}).results
    assert cable.thrust == pytest.approx(-arch.thrust)
    assert [s.moment for s in cable.stations] == pytest.approx([s.moment for s in arch.stations], abs=1e-9)


def test_a_tangent_drawn_askew_fails_the_check(monkeypatch):
    slope = Curve.slope
    monkeypatch.setattr(Curve, "slope", lambda self, x: 1.001 * slope(self, x))
    failed = {check.name for check in graphstat.solve(CABLE | {"loads": EVEN}).checks if not check.passed}
    assert {"thrust", "stations.2.moment"} <= failed


@pytest.mark.parametrize(
    ("theory", "words"), [("rankine", "Rankine's theory"), ("elastic", "Elastic theory")]
)
def test_the_plate_says_which_theory(theory, words):
    notes = solved(CABLE | {"loads": EVEN, "theory": theory})._construction.figure.notes
    assert any(note.startswith(words) for note in notes)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (CABLE | {"rise": 10}, "give either `sag`"),
        ({"kind": "stiffened", "span": 100}, "give either `sag`"),
        (ARCH | {"shape": "circular", "rise": 50}, "rise: give from"),
        (CABLE | {"EA": 5, "EI": 1e12, "theory": "elastic"}, "EA: is so small"),
        (CABLE | {"EA": 5}, "EA: Rankine's theory"),
        (CABLE | {"EA": 5, "theory": "elastic"}, "EI: is needed"),
        (CABLE | {"loads": [{"at": 101, "down": 1}]}, "off the span"),
        (CABLE | {"ends": ["roller"] * 2, "loads": [{"at": 1, "left": 1}]}, "ends: on rollers"),
        (ARCH | {"stays": {"at": [5], "down": 1}}, "stays: belongs to a cable"),
        (CABLE | {"stays": {"at": [60], "down": 1}}, "stays.at.0"),
        (CABLE | {"tower_height": 5}, "tower_height"),
        (CABLE | {"anchorage": {"weight": 1, "width": 1, "height": 1}}, "side_span: is missing"),
        (BRIDGE | {"side_span": {"span": 30, "down": 50}}, "side_span.down"),
        (CABLE | {"side_span": {"span": 30}, "loads": [{"at": 9, "up": 1}]}, "slack"),
    ],
)
def test_refusals(problem, words):
    assert words in refusal(problem)


@pytest.mark.parametrize(
    "problem",
    [
        CABLE,
        ARCH | {"loads": EVEN, "theory": "elastic"},
        ASKEW,
        CABLE | {"side_span": {"span": 30}, "anchorage": {"weight": 50, "width": 5, "height": 5}},
        BRIDGE | {"sag": 200, "tower_height": 200, "side_span": {"span": 30}},
        BRIDGE | {"theory": "elastic", "EI": 1e6, "EA": 1e5, "stays": {"at": [0.001, 50], "down": 4}},
    ],
)
def test_awkward_plates(problem):
    assert_fit_to_print(solved(problem))


def test_the_table_has_the_girder_s_moments_though_no_station_is_asked_for():
    rows = solved("stiffened-arch")._construction.figure.ledger.rows
    assert [row.path for row in rows[-2:]] == ["stations.1.moment", "stations.3.moment"]
