"""Cables and linear arches."""

import math

import pytest
from hypothesis import given
from strategies.funiculars import funiculars
from support import assert_fit_to_print, assert_same_results, refusal, solved, values

import graphstat
from graphstat.methods.funicular import hanging, strips

ENDS = {"kind": "funicular", "between": [[0, 0], [20, 3]]}
LOADS = [
    {"at": 4, "down": 12},
    {"over": [6, 17], "down": [0.5, 2]},
    {"over": [0, 20], "down": 0.7, "per": "length"},
]
CABLE = ENDS | {"loads": LOADS, "through": [9, -4], "stations": [0, 4, 11, 20]}


def near(value):
    return pytest.approx(value, rel=1e-8, abs=1e-10)


def test_one_weight_makes_two_triangles_of_3_4_5():
    found = values(
        {
            "kind": "funicular",
            "between": [[0, 0], [25, 0]],
            "through": [9, -12],
            "loads": [{"at": 9, "down": 25}],
        }
    )
    assert [found["sides.0.force"], found["sides.1.force"], found["thrust"]] == near([20, 15, -12])
    assert [found["reactions.0.up"], found["reactions.0.right"], found["reactions.1.up"]] == near(
        [16, -12, 9]
    )
    assert [found["length"], found["sag"]] == near([35, 12])


def test_an_even_load_makes_a_parabola_of_known_length():
    arch = {"kind": "funicular", "between": [[0, 0], [40, 0]], "thrust": 60}
    found = values(arch | {"loads": [{"over": [0, 40], "down": 3}]})
    assert [found["sag"], found["stations.1.y"], found["stations.2.axial"]] == near([10, 7.5, -60])
    assert found["length"] == near(20 * (math.sqrt(2) + math.asinh(1)))
    assert found["sides.0.force"] == near(-60 * math.sqrt(2))


@pytest.mark.parametrize(("left", "right"), [(-1, 1), (-0.5, 2), (1, 3), (-6, 6), (-0.001, 0.002)])
@pytest.mark.parametrize("key", ["pull", "length", "through"])
def test_a_chain_hangs_in_the_curve_of_cosh(left, right, key):
    """With y = cosh x and unit weight, the pull is 1, the tension y, and the length sinh x."""
    x = (2 * left + right) / 3
    condition = {"pull": 1, "length": math.sinh(right) - math.sinh(left), "through": [x, math.cosh(x)]}
    found = values(
        {
            "kind": "funicular",
            "between": [[left, math.cosh(left)], [right, math.cosh(right)]],
            "loads": [{"over": [left, right], "down": 1, "per": "length"}],
            "stations": [x],
            key: condition[key],
        }
    )
    assert [found["thrust"], found["stations.0.y"], found["stations.0.axial"]] == near(
        [-1, *[math.cosh(x)] * 2]
    )
    assert found["reactions.1.up"] == near(math.sinh(right))


def test_each_condition_gives_back_the_same_cable():
    first, loose = solved(CABLE).results, {key: value for key, value in CABLE.items() if key != "through"}
    assert_same_results(CABLE, loose | {"pull": -first.thrust})
    assert_same_results(CABLE, loose | {"length": first.length})


@pytest.mark.parametrize(
    "change", [{"divisions": 1}, {"divisions": 500}, {"pole": [-7, 30]}, {"loads": LOADS[::-1]}]
)
def test_the_draughtsman_s_choices_do_not_change_the_answer(change):
    assert_same_results(CABLE, CABLE | change)


def test_an_arch_is_a_cable_upside_down():
    cable, arch = values(CABLE), values(CABLE | {"between": [[0, 0], [20, -3]], "through": [9, 4]})
    for path in ("thrust", "stations.2.y", "sides.1.force"):
        assert arch[path] == near(-cable[path])
    assert arch["reactions.0.up"] == near(cable["reactions.0.up"])


def test_a_mirrored_shifted_and_rescaled_cable_keeps_its_forces():
    mirrored = {
        "kind": "funicular",
        "between": [[5000, 70], [3000, 370]],
        "through": [4100, -330],
        "loads": [
            {"at": 4600, "down": 12},
            {"over": [3300, 4400], "down": [0.02, 0.005]},
            {"over": [3000, 5000], "down": 0.007, "per": "length"},
        ],
    }
    first, second = solved(CABLE).results, solved(mirrored).results
    assert [side.force for side in second.sides] == near([side.force for side in first.sides][::-1])
    assert [second.reactions[0].up, second.sag] == near([first.reactions[0].up, 100 * first.sag])
    assert second.reactions[0].right == near(-first.reactions[0].right)


def test_a_load_on_a_support_goes_straight_into_it():
    plain, loaded = values(CABLE), values(CABLE | {"loads": [*LOADS, {"at": 20, "down": 50}]})
    assert loaded["reactions.1.up"] == near(plain["reactions.1.up"] + 50)
    assert loaded["stations.3.axial"] == near(plain["stations.3.axial"])


def test_a_station_under_a_load_gives_the_side_to_its_right():
    results = solved(ENDS | {"pull": 9, "loads": LOADS[:1], "stations": [4]}).results
    assert results.stations[0].axial == near(results.sides[1].force)


@pytest.mark.parametrize(
    ("module", "name", "spoil"),
    [
        (hanging, "pole_at", lambda true: lambda chord, cut, distance: true(chord, cut, 1.0001 * distance)),
        (strips, "SHARES", lambda true: 1.0001 * true),
    ],
)
def test_a_spoiled_construction_fails_its_check(monkeypatch, module, name, spoil):
    monkeypatch.setattr(module, name, spoil(getattr(module, name)))
    assert "thrust" in [check.name for check in graphstat.solve(CABLE).checks if not check.passed]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "through: is missing"),
        ({"pull": 3, "length": 30}, "length: the curve is already fixed"),
        ({"length": 20}, "length: a cable of 20 is shorter than its chord"),
        ({"length": math.hypot(20, 3)}, "no longer than its chord"),
        ({"through": [10, 1.5]}, "through: lies on the chord"),
        ({"through": [20, -4]}, "through: must lie between"),
        ({"pull": 1e-3}, "pull: the curve would stray"),
        ({"pull": 3, "between": [[0, 0], [0, 9]]}, "between: the ends lie on one vertical"),
        ({"pull": 3, "stations": [21]}, "stations.0: 21 is off the span"),
        ({"pull": 30, "pole": [0, 2]}, "pole: lies on the load line"),
        ({"length": 30, "loads": [{"at": 0, "down": 1}]}, "loads: none bears between the ends"),
        ({"pull": 3, "loads": [{"at": 5, "right": 1}]}, "loads.0.right: a funicular takes vertical loads"),
        ({"pull": 3, "loads": [{"at": 5, "moment": 1}]}, "loads.0.moment"),
        ({"pull": 3, "loads": [{"over": [0, 5], "down": 1, "per": "height"}]}, "loads.0.per"),
        ({"length": 30, "loads": [*LOADS, {"at": 9, "up": 4}]}, "more than one curve may fit"),
        ({"through": [10, -3], "loads": [{"at": 5, "down": 1}, {"at": 15, "up": 1}]}, "have no moment"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(ENDS | {"loads": LOADS} | keys)


@pytest.mark.parametrize(
    "keys",
    [
        {"pull": 5, "loads": []},
        {"length": 70},
        {"pull": 4000, "between": [[0, 0], [20, 0]]},
        {"thrust": 9, "loads": [{"at": 5, "down": 6}, {"at": 14, "up": 7}]},
        {"through": [9, 8], "loads": [{"at": x / 5, "down": 1} for x in range(101)]},
        {"thrust": 0.55, "loads": [{"over": [0, 20], "up": [1, -1], "per": "length"}]},
    ],
)
def test_awkward_plates(keys):
    assert_fit_to_print(solved(ENDS | {"loads": LOADS} | keys))


def test_the_sag_is_true_where_a_varying_weight_bends_a_steep_curve():
    loads = [{"over": [0.75, 0.82], "down": [1.67, 0], "per": "length"}, {"at": 0.0035, "up": 1.57}]
    found = solved({"kind": "funicular", "between": [[0, 0], [1, 44]], "thrust": 0.092, "loads": loads})
    (check,) = (check for check in found.checks if check.name == "sag")
    assert check.drawn == near(check.computed)


def test_a_stretch_of_ordinates_is_stated():
    flat = solved(ENDS | {"between": [[0, 0], [20, 0]], "pull": 500, "loads": LOADS})
    assert any("Ordinates are stretched" in note for note in flat._construction.figure.notes)
    origins = {check.name: check.origin for check in flat.checks}
    assert (origins["thrust"], origins["sides.0.force"]) == ("measured", "derived")
    assert_fit_to_print(flat)


@given(funiculars())
def test_the_reactions_of_any_funicular_lie_along_its_ends(problem):
    ends = sorted(end[0] for end in problem["between"])
    inner = [
        load for load in problem["loads"] if not any(math.isclose(load.get("at", math.nan), x) for x in ends)
    ]
    results = solved(problem | {"loads": inner, "stations": ends}).results
    for station, reaction in zip(
        results.stations, sorted(results.reactions, key=lambda r: r.at), strict=True
    ):
        assert abs(station.axial) == near(math.hypot(reaction.right, reaction.up))
        assert station.y == pytest.approx(reaction.at[1], abs=1e-8 * results.length)


def test_a_heavy_cable_cut_into_short_sides_is_checked_as_when_whole():
    """The check integrates short sides by one rule and long ones by another."""
    loads = [{"over": [0, 20], "down": [0.7, 0.9], "per": "length"}, {"over": [0, 20], "down": 1}]
    whole = ENDS | {"loads": loads, "length": 24, "stations": []}
    thrusts = [
        next(check.computed for check in solved(problem).checks if check.name == "thrust")
        for problem in (whole, whole | {"stations": [n / 20 for n in range(401)]})
    ]
    assert thrusts[0] == pytest.approx(thrusts[1], rel=1e-10)


def test_too_many_sides_with_no_closed_form_are_refused():
    assert "3,000 verticals" in refusal(CABLE | {"stations": [n / 200 for n in range(4000)]})
