"""The arch: values from statics, what must not change a result, and the plates."""

import dataclasses
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import graphstat
from graphstat.figure.marks import Letter
from graphstat.methods.arch import balance, ratio, rib, upright
from tests.laws import broken_relations
from tests.strategies.arches import arches
from tests.support import assert_fit_to_print, assert_same_results, solved, values

RIB = {"kind": "arch", "shape": "parabolic", "span": 40, "rise": 8}
CIRCLE = RIB | {"shape": "circular"}
PINNED = {"ends": ["pin", "pin"]}
EVEN = [{"over": [0, 40], "down": 10}]
HALF = [{"over": [0, 20], "down": 10}]
WARM = {"EI": 1e5, "temperature": {"change": 30, "expansion": 1e-5}}
ASKEW = CIRCLE | {
    "right_height": 5,
    "ends": ["fixed", "pin"],
    "EI": [{"over": [0, 9], "EI": 3e5}, {"over": [9, 40], "EI": 1e5}],
    "EA": 4e5,
    "temperature": {"change": -25, "expansion": 1.2e-5},
    "movements": [{"at": 0, "turn": 0.05}, {"at": 40, "right": 0.01, "down": 0.02}],
    "stations": [0, 7, 23, 40],
    "loads": [
        {"over": [3, 31], "down": [2, 9], "per": "length"},
        {"over": [0, 30], "right": 3, "per": "height"},
        {"at": 12, "down": 50, "left": 20},
        {"at": 33, "moment": 80},
    ],
}


def without(problem, *keys):
    return {key: value for key, value in problem.items() if key not in keys}


def test_three_hinges_follow_from_statics():
    found = values(RIB | PINNED | {"hinges": [20], "loads": [{"at": 10, "down": 16}]})
    slope = math.atan(0.4)
    assert found["thrust"] == pytest.approx(10)
    assert found["reactions.0.up"] == pytest.approx(12)
    assert found["stations.1.moment"] == pytest.approx(12 * 10 - 10 * 6)
    assert found["stations.1.shear"] == pytest.approx(-4 * math.cos(slope) - 10 * math.sin(slope))
    assert found["stations.1.axial"] == pytest.approx(-10 * math.cos(slope) + 4 * math.sin(slope))


def test_a_rib_that_follows_its_load_is_not_bent_and_says_so():
    solution = solved(RIB | {"loads": EVEN, "right_height": 7, "EI": 1e5})
    assert solution.results.thrust == pytest.approx(250)
    assert [station.moment for station in solution.results.stations] == pytest.approx([0] * 5, abs=1e-9)
    assert any("follows its load" in note for note in solution._construction.figure.notes)


def test_a_determinate_arch_is_lifted_by_warming_but_not_stressed():
    three = RIB | PINNED | {"hinges": [20]}
    found = values(three | WARM)
    assert found["thrust"] == found["stations.1.moment"] == 0
    assert found["stations.2.deflection"] == pytest.approx(-3e-4 * (20**2 + 8**2) / 8)
    assert values(three | without(WARM, "EI"))["thrust"] == 0


def test_the_stretch_of_a_tie_lowers_the_thrust():
    tied = RIB | {"ends": ["pin", "roller"], "taper": "secant", "EI": 1e5, "loads": EVEN}
    found = values(tied | {"tie": {"EA": 2e4}})
    assert found["thrust"] == pytest.approx(250 / (1 + 15 * 1e5 / (8 * 8**2 * 2e4)))
    assert found["reactions.0.right"] == pytest.approx(0, abs=1e-9)
    assert values(tied | {"tie": {}})["thrust"] == pytest.approx(250)


def test_a_tie_warms_with_its_rib():
    found = values(CIRCLE | WARM | {"ends": ["pin", "roller"], "tie": {"EA": 1e6}})
    assert found["thrust"] == pytest.approx(0, abs=1e-9)
    assert found["stations.2.deflection"] == pytest.approx(-3e-4 * 8)


def test_a_rib_on_a_roller_is_a_beam():
    found = values(RIB | {"ends": ["pin", "roller"], "taper": "secant", "EI": 1e5, "loads": EVEN})
    assert found["thrust"] == 0
    assert found["stations.2.moment"] == pytest.approx(10 * 40**2 / 8)
    assert found["stations.2.deflection"] == pytest.approx(5 * 10 * 40**4 / (384 * 1e5))


@pytest.mark.parametrize("ends", [["pin", "roller"], ["roller", "pin"]])
def test_a_level_load_goes_to_the_end_that_is_held(ends):
    found = values(RIB | {"ends": ends, "tie": {}, "loads": [{"at": 20, "right": 5}]})
    assert found[f"reactions.{ends.index('pin')}.right"] == pytest.approx(-5)
    assert found[f"reactions.{ends.index('roller')}.right"] == pytest.approx(0, abs=1e-12)
    assert found["reactions.1.up"] == pytest.approx(1)


def test_a_load_on_a_support_goes_straight_into_it():
    found = values(CIRCLE | {"loads": [{"at": 0, "down": 7, "right": 2, "moment": 3}]})
    assert [found[f"reactions.0.{part}"] for part in ("right", "up", "moment")] == pytest.approx([-2, 7, -3])
    assert [found[f"stations.0.{part}"] for part in ("shear", "moment")] == pytest.approx([0, 0], abs=1e-9)


def test_a_couple_on_a_pinned_end_bends_the_rib():
    found = values(CIRCLE | PINNED | {"loads": [{"at": 0, "moment": 3}, {"at": 40, "moment": 5}]})
    assert [found["stations.0.moment"], found["stations.4.moment"]] == pytest.approx([-3, 5])


def test_loads_per_length_and_per_height_follow_the_curve():
    loads = [{"over": [0, 40], "down": 1, "per": "length"}, {"over": [0, 40], "right": 1, "per": "height"}]
    found = values(CIRCLE | {"rise": 20, "loads": loads})
    assert found["reactions.0.up"] + found["reactions.1.up"] == pytest.approx(20 * math.pi)
    assert found["reactions.0.right"] + found["reactions.1.right"] == pytest.approx(-40)


def test_a_half_ellipse_as_high_as_it_is_half_wide_is_a_semicircle():
    circle = without(ASKEW, "right_height") | {"rise": 20}
    assert_same_results(circle, circle | {"shape": "elliptic"})


@pytest.mark.parametrize("shape", ["circular", "parabolic", "elliptic"])
def test_an_askew_rib_passes_through_its_rise_at_midspan(shape):
    problem = RIB | PINNED | {"shape": shape, "right_height": -9, "hinges": [20]}
    assert values(problem | {"loads": [{"at": 20, "down": 4}]})["thrust"] == pytest.approx(4 * 40 / (4 * 8))


def test_a_polygon_may_stand_at_any_level_and_hang():
    loaded = {"kind": "arch", "shape": "polygon", "loads": [{"at": 4, "down": 6}], **PINNED}
    assert values(loaded | {"points": [[0, 50], [4, 53], [12, 50]]})["thrust"] == pytest.approx(16 / 3)
    assert values(loaded | {"points": [[0, 0], [4, -3], [12, 0]]})["thrust"] == pytest.approx(-16 / 3)


def test_the_envelope_of_three_hinges_has_its_divide_at_two_fifths():
    found = values(RIB | PINNED | {"hinges": [20], "live": {"down": 2}, "loads": HALF})
    dead, live = 10 * 40**2 / 64, 3 * 2 * 40**2 / 160
    assert found["stations.1.moment_max"] == pytest.approx(dead + live)
    assert found["stations.1.moment_min"] == pytest.approx(dead - live)


def test_stresses_on_the_faces_of_an_unsymmetrical_section():
    # A triangle 3 deep on a base of 2: area 3, I = 1.5, with fibres 2 above the centroid and 1 below.
    section = {"outline": [[0, 0], [2, 0], [1, 3]]}
    station = solved(RIB | {"loads": HALF, "section": section}).results.stations[1]
    assert station.moment > 0
    assert station.stress_top == pytest.approx(station.axial / 3 - station.moment * 2 / 1.5)
    assert station.stress_bottom == pytest.approx(station.axial / 3 + station.moment / 1.5)


@pytest.mark.parametrize(("loads", "words"), [(EVEN, "is within"), (HALF, "in tension")])
def test_the_plate_says_whether_the_thrust_keeps_to_the_kern(loads, words):
    section = {"shape": "rectangle", "width": 1, "depth": 1}
    notes = solved(RIB | {"loads": loads, "section": section})._construction.figure.notes
    assert any(words in note for note in notes)


@pytest.mark.parametrize("hinges", [[], [17], [11, 29]])
def test_influence_ordinates_are_the_results_of_a_unit_weight(hinges):
    bare = without(ASKEW, "loads", "temperature", "movements") | {"hinges": hinges, "stations": [12]}
    for ordinate in solved(bare | {"plate": "influence"}).results.influence[1::2]:
        # A weight on the station counts as just to its right.
        at = ordinate.at + 1e-6 * (ordinate.at == 12)
        found = solved(bare | {"loads": [{"at": at, "down": 1}]}).results
        direct = found.thrust, found.stations[0].moment, found.stations[0].shear
        assert (ordinate.thrust, ordinate.moment, ordinate.shear) == pytest.approx(
            direct, abs=1e-6 if at != ordinate.at else 1e-9
        )


def test_the_influence_plate_draws_the_first_three_stations():
    # With three hinges, the peak of the line at the part k of the span is k (1 − k) (1 − 2k) of that span.
    problem = RIB | PINNED | {"hinges": [20], "plate": "influence", "stations": [10, 4, 36, 8]}
    marks = [mark for step in solved(problem).steps for mark in step.marks]
    named = [mark.text for mark in marks if isinstance(mark, Letter) and ": " in mark.text]
    assert named[:2] == ["$s'$: 2.88", "$s''$: 2.88"]
    assert len(named) == 4


@pytest.mark.parametrize(
    "change",
    [
        {"live": {"down": 1}},
        {"plate": "influence"},
        {"plate": "comparison"},
        {"plate": "reaction-locus"},
    ],
)
def test_a_plate_with_a_diagram_of_moments_says_on_which_side_they_are(change):
    notes = solved(RIB | {"loads": [{"at": 9, "down": 1}]} | change)._construction.figure.notes
    assert any("stretched side" in note for note in notes)


def test_the_hinges_of_the_comparison_cannot_be_dragged():
    panels = solved(RIB | {"loads": HALF, "plate": "comparison"})._construction.figure.panels
    assert {handle.key.partition(".")[0] for panel in panels for handle in panel.handles} == {"loads"}


def test_the_comparison_is_of_the_four_types():
    compared = solved(ASKEW | {"plate": "comparison"}).results.comparison
    for one, (end, hinges) in zip(
        compared, [("fixed", []), ("fixed", [20]), ("pin", []), ("pin", [20])], strict=True
    ):
        assert one.thrust == pytest.approx(values(ASKEW | {"ends": [end, end], "hinges": hinges})["thrust"])


@settings(max_examples=120)
@given(arches())
def test_random_arches_agree_with_least_work(problem):
    assert solved(problem).passed


@given(arches(plates=["construction"]), st.sampled_from([1, 5, 24, 300]))
def test_divisions_and_the_order_of_loads_change_nothing(problem, divisions):
    assert_same_results(problem, problem | {"divisions": divisions, "loads": problem["loads"][::-1]})


@given(st.floats(30, 2000), st.sampled_from([1, -1]), st.floats(-600, 300))
def test_the_pole_changes_nothing(distance, side, level):
    for problem in (ASKEW, CIRCLE | {"loads": HALF}):
        assert_same_results(problem, problem | {"pole": [side * distance, level]})


def test_a_mirror_exchanges_the_ends():
    mirrored = ASKEW | {
        "right_height": -5,
        "ends": ["pin", "fixed"],
        "EI": [{"over": [31, 40], "EI": 3e5}, {"over": [0, 31], "EI": 1e5}],
        "movements": [{"at": 40, "turn": -0.05}, {"at": 0, "right": -0.01, "down": 0.02}],
        "stations": [40, 33, 17, 0],
        "loads": [
            {"over": [9, 37], "down": [9, 2], "per": "length"},
            {"over": [10, 40], "left": 3, "per": "height"},
            {"at": 28, "down": 50, "right": 20},
            {"at": 7, "moment": -80},
        ],
    }
    one, other = solved(ASKEW).results, solved(mirrored).results
    for a, b in zip(one.reactions, other.reactions[::-1], strict=True):
        assert (a.right, a.up, a.moment) == pytest.approx((-b.right, b.up, -b.moment))
    for a, b in zip(one.stations, other.stations, strict=True):
        seen = a.moment, a.shear, a.axial, a.deflection
        assert seen == pytest.approx((b.moment, -b.shear, b.axial, b.deflection), abs=1e-9)


@pytest.mark.parametrize(("length", "force"), [(1e3, 1e3), (1e-9, 1e12), (1e9, 1e-12)])
def test_units_only_scale_the_results(length, force):
    def found(m, n):
        loads = [{"over": [0, 25 * m], "down": 3 * n / m}, {"at": 9 * m, "right": 20 * n}]
        sizes = {"span": 40 * m, "rise": 8 * m, "hinges": [14 * m], "EI": 1e5 * n * m**2, "EA": 1e6 * n}
        results = solved(CIRCLE | WARM | sizes | {"loads": loads}).results
        return results.thrust / n, results.stations[1].moment / (n * m), results.stations[1].deflection / m

    assert found(length, force) == pytest.approx(found(1, 1))


@pytest.mark.parametrize(
    "problem",
    [
        pytest.param(
            CIRCLE
            | {"rise": 0.03, "right_height": 38, "ends": ["fixed", "roller"], "hinges": [0.35, 0.54]}
            | {"EI": 3e6, "tie": {"EA": 3e-4}, "loads": [{"over": [38, 40], "right": [0, 300]}]},
            id="a slack tie beside close hinges",
        ),
        pytest.param(
            CIRCLE
            | {"hinges": [20, 22.4], "EI": 5e9, "movements": [{"at": 40, "turn": 0.01}]}
            | {"loads": [{"at": 10, "down": 1e-12}]},
            id="a movement that dwarfs the load",
        ),
        pytest.param(
            CIRCLE
            | {"rise": 19.9998, "ends": ["roller", "fixed"], "tie": {}, "hinges": [28], "divisions": 1000}
            | {"EI": 19, "EA": 470, "loads": [{"over": [39.996, 40], "down": [0, 1]}]},
            id="a load within one of many strips",
        ),
    ],
)
def test_extreme_proportions_still_pass_their_check(problem):
    assert solved(problem).passed


def test_twenty_thousand_divisions_give_the_same_answer_and_a_plate():
    fine = ASKEW | {"divisions": 20_000}
    assert_same_results(ASKEW, fine)
    assert_fit_to_print(solved(fine))


@pytest.mark.parametrize(
    ("module", "name", "spoil"),
    [
        (rib, "closing_line", lambda ends: ends + np.array([(0, 1e-3), (0, 0)])),
        (upright, "gathered", lambda weights: weights + 1e-3),
        (balance, "fourth_proportional", lambda ratio: ratio * (1 + 1e-5)),
    ],
)
def test_a_spoiled_construction_fails_its_check(monkeypatch, module, name, spoil):
    sound = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: spoil(sound(*given)))
    assert not graphstat.solve(CIRCLE | {"loads": HALF}).passed


def test_a_ratio_line_of_the_wrong_length_breaks_a_relation(monkeypatch):
    sound = ratio._draw_ratio_lines

    def with_ui_halved(board, *given):
        true = board.drawn
        board.drawn = dataclasses.replace(true, lengths=(true.lengths[0] / 2, true.lengths[1]))
        sound(board, *given)
        board.drawn = true

    monkeypatch.setattr(ratio, "_draw_ratio_lines", with_ui_halved)
    solution = graphstat.solve(CIRCLE | {"loads": HALF})
    assert solution.passed
    assert any("equal is missed" in fault for fault in broken_relations(solution._construction.figure))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"hinges": [20]}, "heights are equal"),
        ({"ends": ["pin", "fixed"]}, "turns about t′"),
        ({"ends": ["fixed", "pin"]}, "turns about t,"),
        ({"hinges": [9]}, "Reduce those heights"),
        ({"hinges": [33], "right_height": 4}, "Reduce those heights"),
    ],
)
def test_the_balance_about_one_hinge_is_drawn(change, words):
    solution = solved(CIRCLE | {"loads": HALF} | change)
    assert sum(words in step.caption for step in solution.steps) == 2
    assert_fit_to_print(solution)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (CIRCLE | {"loads": HALF}, ["a circular arc", "the same throughout", "changes at $x$ = 20."]),
        (RIB | WARM | {"taper": "secant"}, ["a parabola", "times the secant", "positive downward"]),
        (ASKEW, ["from $x$ = 9 to 40", "$EA$ is"]),
        ("reaction-locus", ["A load acts at $x$ = 25."]),
        ("gabled-frame", ["The axis joins ("]),
    ],
)
def test_the_notes_give_what_the_drawing_cannot(problem, words):
    notes = " ".join(solved(problem)._construction.figure.notes)
    assert [phrase for phrase in words if phrase not in notes] == []


def test_the_diagram_has_sagging_moments_beneath_its_base():
    figure = solved(RIB | {"ends": ["pin", "roller"], "loads": EVEN})._construction.figure
    low, high = next(panel for panel in figure.panels if panel.title == "Bending moments").bounds()
    assert (low[1], high[1]) == pytest.approx((-10 * 40**2 / 8, 0), abs=1e-6)


@pytest.mark.parametrize(
    ("change", "derived"),
    [
        ({"EI": 1e5, "section": {"shape": "rectangle", "width": 1, "depth": 2}}, set()),
        ({"plate": "reaction-locus"}, set()),
        ({"live": {"down": 1}}, {"moment_max", "moment_min"}),
        ({"plate": "comparison"}, {"thrust", "moment"}),
    ],
)
def test_only_what_is_found_out_of_sight_is_derived(change, derived):
    ledger = solved(RIB | {"loads": [{"at": 9, "down": 1}]} | change)._construction.figure.ledger
    assert {row.path.split(".")[-1] for row in ledger.rows if ledger.derivation(row.path)} == derived


AWKWARD = {
    "semicircle": CIRCLE | {"rise": 20, "loads": HALF},
    "nearly flat": CIRCLE | {"rise": 0.004, "loads": HALF, "EI": 1e5, "EA": 1e7},
    "tall": RIB | {"rise": 200, "loads": [{"over": [0, 20], "right": 2, "per": "height"}]},
    "forty loads": CIRCLE | {"loads": [{"at": k + 0.5, "down": 5 + k % 7} for k in range(40)]},
    "load on a support": CIRCLE | {"loads": [{"at": 40, "down": 1}]},
    "unloaded": CIRCLE,
    "unloaded on a roller": CIRCLE | {"ends": ["pin", "roller"], "stations": []},
    "warmed and determinate": RIB | PINNED | WARM | {"hinges": [20]},
    "settled": CIRCLE | {"EI": 1e5, "movements": [{"at": 40, "down": 0.02}]},
    "hinges close together": CIRCLE | {"ends": ["pin", "fixed"], "hinges": [0.5], "loads": HALF},
    "one division": CIRCLE | {"divisions": 1, "loads": HALF},
    "everything": ASKEW | {"live": {"down": 4}, "hinges": [18]},
    "influence at a hinge": CIRCLE | {"plate": "influence", "hinges": [20], "stations": [20]},
    "influence at three stations": CIRCLE | {"plate": "influence", "stations": [10, 0, 40]},
    "comparison under wind": ASKEW | {"plate": "comparison", "live": {"down": 4}},
    "locus of a sloping load": CIRCLE
    | {"plate": "reaction-locus", "loads": [{"at": 9, "down": 3, "left": 2}]},
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_plates_are_fit_to_print(name):
    solution = solved(AWKWARD[name])
    assert_fit_to_print(solution)
    # The chief diagram keeps a fair share of the sheet, however far a construction line would run.
    chief = solution._construction.figure.panels[0].x_scale
    size = max(AWKWARD[name]["span"], AWKWARD[name]["rise"])
    assert size / solution._plate().layout.per_mm[chief] > 65
