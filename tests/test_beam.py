"""Beams of one span and many. Closed forms are the usual ones of the strength of materials."""

import math

import numpy as np
import pytest
from hypothesis import given

import graphstat
from graphstat.figure import marks
from graphstat.methods.beam import closing, fixed_points, instruments
from graphstat.methods.beam.profile import Profile
from tests.strategies.girders import beams
from tests.support import assert_fit_to_print, assert_same_results, refusal, solved, values


def beam(length, supports, *loads, **keys):
    held = [{"at": at, "type": sort} for at, sort in supports.items()]
    return {"kind": "beam", "length": length, "supports": held, "loads": list(loads), **keys}


def even(length, down=1):
    return {"over": [0, length], "down": down}


def assert_values(problem, expected, rel=1e-9):
    found = values(problem)
    assert {path: found[path] for path in expected} == pytest.approx(expected, rel=rel, abs=1e-9)


SIMPLE, BUILT_IN = {0: "pin", 10: "roller"}, {0: "fixed", 10: "fixed"}
TWO_SPANS = {0: "pin", 10: "roller", 20: "roller"}
ASKEW = beam(
    30,
    {2: "pin", 11: "roller", 19: "roller", 30: "fixed"},
    {"over": [1, 17], "down": [3, -1]},
    {"at": 6, "down": 9, "right": 4},
    {"at": 11, "moment": 14},
    {"at": 26, "up": 5},
    hinges=[21],
    EI=[{"over": [0, 13], "EI": 9000}, {"over": [13, 30], "EI": 4000}],
    movements=[{"at": 11, "down": 0.02}, {"at": 30, "turn": 0.1}],
    stations=[0, 4, 12.5, 21, 27],
)
OVERHUNG = beam(10, {1: "pin", 7: "roller"}, even(10, [1, 3]), {"at": 4, "moment": 6}, EI=500)

CLOSED_FORMS = {
    "even load": (
        beam(10, SIMPLE, even(10, 3), EI=7),
        {"greatest_moment": 300 / 8, "stations.2.deflection": 5 * 3e4 / 384 / 7, "stations.1.shear": 7.5},
    ),
    "triangle": (
        beam(10, SIMPLE, even(10, [0, 6])),
        {"reactions.0.up": 10, "reactions.1.up": 20, "greatest_moment": 600 / (9 * math.sqrt(3))},
    ),
    "couple": (
        beam(10, SIMPLE, {"at": 4, "moment": 20}, stations=[4]),
        {"reactions.0.up": 2, "stations.0.moment": -12, "greatest_moment": 8, "least_moment": -12},
    ),
    "cantilever to the right": (
        beam(10, {0: "fixed"}, {"at": 10, "down": 3}, EI=5),
        {"reactions.0.moment": 30, "stations.4.deflection": 200, "stations.4.shear": 3},
    ),
    "cantilever to the left": (
        beam(10, {10: "fixed"}, even(10, 2), EI=5),
        {"reactions.0.moment": -100, "stations.0.deflection": 500, "stations.4.shear": -20},
    ),
    "clamped in the middle": (
        beam(10, {4: "fixed"}, even(10)),
        {"reactions.0.up": 10, "reactions.0.moment": 10, "least_moment": -18},
    ),
    "fixed ends": (
        beam(10, BUILT_IN, {"at": 3, "down": 10}),
        {"reactions.0.moment": 14.7, "reactions.1.moment": -6.3, "reactions.0.up": 7.84},
    ),
    "propped": (
        beam(10, {0: "fixed", 10: "roller"}, even(10)),
        {"reactions.1.up": 3.75, "least_moment": -12.5, "greatest_moment": 900 / 128},
    ),
    "a fixed end sinks": (
        beam(10, BUILT_IN, EI=1000, movements=[{"at": 10, "down": 0.1}]),
        {"reactions.0.moment": 6, "reactions.1.moment": 6, "stations.2.deflection": 0.05},
    ),
    "a fixed end turns": (
        beam(10, BUILT_IN, EI=1000, movements=[{"at": 0, "turn": math.degrees(0.01)}]),
        {"reactions.0.moment": 4, "reactions.1.moment": 2},
    ),
    "a determinate beam sinks unstrained": (
        beam(10, SIMPLE, EI=1e12, movements=[{"at": 10, "down": 0.4}]),
        {"reactions.0.up": 0, "greatest_moment": 0, "stations.1.deflection": 0.1},
    ),
    "five spans": (
        beam(50, dict.fromkeys(range(0, 51, 10), "roller"), even(50), stations=[10, 20]),
        {"stations.0.moment": -400 / 38, "stations.1.moment": -300 / 38, "reactions.0.up": 150 / 38},
    ),
    "a hinge on a pier parts the spans": (
        beam(20, TWO_SPANS, even(20), hinges=[10]),
        {"reactions.1.up": 10, "least_moment": 0, "greatest_moment": 12.5},
    ),
    "two cantilevers hinged together": (
        beam(10, BUILT_IN, {"at": 4, "down": 35}, hinges=[4]),
        {"reactions.0.up": 35 * 216 / 280, "reactions.1.up": 35 * 64 / 280},
    ),
    "a sloping load between pins": (
        beam(10, {0: "pin", 10: "pin"}, {"at": 2, "down": 5, "right": 10}, stations=[1, 2]),
        {"reactions.0.right": -8, "reactions.1.right": -2, "stations.0.axial": 8, "stations.1.axial": -2},
    ),
    "a load on a support": (
        beam(10, SIMPLE, {"at": 10 - 1e-12, "down": 5}),
        {"reactions.0.up": 0, "reactions.1.up": 5, "stations.4.shear": 0, "greatest_moment": 0},
    ),
    "live load on two spans": (
        beam(20, TWO_SPANS, live={"down": 1}, stations=[0, 4.375, 10]),
        {
            "stations.0.shear_max": 70 / 16,
            "stations.0.shear_min": -10 / 16,
            "stations.1.moment_max": 4900 / 512,
            "stations.2.moment_min": -12.5,
        },
    ),
    "two axles": (
        beam(10, SIMPLE, train={"axles": [3, 6], "gaps": [3]}, stations=[0, 4.5, 5.5]),
        {"stations.0.shear_max": 8.1, "stations.1.moment_max": 18.225, "stations.2.moment_max": 18.225},
    ),
    "one axle on two spans": (
        beam(20, TWO_SPANS, train={"axles": [1]}, stations=[10]),
        {"stations.0.moment_min": -10 / (6 * math.sqrt(3)), "stations.0.moment_max": 0},
    ),
    "an axle on the tip": (
        beam(10, {0: "fixed"}, train={"axles": [2, 5], "gaps": [1]}, stations=[0, 10]),
        {"stations.0.moment_min": -68, "stations.1.shear_max": 5},
    ),
    "influence lines": (
        beam(20, TWO_SPANS, plate="influence", stations=[10]),
        {"influence.2.moment": -0.84, "influence.8.moment": -0.84, "influence.8.shear": 0.484},
    ),
}


@pytest.mark.parametrize("method", ["polygon", "pencil"])
@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_closed_forms(name, method):
    problem, expected = CLOSED_FORMS[name]
    assert_values(problem | {"method": method}, expected)


def test_a_settled_girder_of_stepped_section_agrees_with_opensees():
    """OpenSees 3.7.1, on two meshes, extrapolated."""
    problem = beam(
        25,
        {0: "pin", 7.5: "roller", 17.5: "roller", 25: "roller"},
        even(25, 0.86),
        {"at": 3.25, "down": 22.25},
        {"at": 15.75, "down": 4.75},
        {"over": [2, 13.5], "down": [0.73, 2.69]},
        {"at": 20.75, "moment": 43.75},
        EI=[
            {"over": [0, 5], "EI": 892500},
            {"over": [5, 12.25], "EI": 2614500},
            {"over": [12.25, 25], "EI": 2289000},
        ],
        movements=[{"at": 7.5, "down": 0.024}],
    )
    expected = {
        "reactions.1.up": -675.5459,
        "stations.1.moment": 1970.726,
        "stations.2.deflection": 0.0138202,
    }
    assert_values(problem, expected, rel=1e-5)


@given(beams())
def test_any_beam_passes_its_check(problem):
    solved(problem)


@pytest.mark.parametrize(
    "change",
    [
        {"divisions": 1},
        {"divisions": 3000},
        {"pole": [-40, 13]},
        {"method": "pencil", "vertex": [-7, -3]},
        {"loads": ASKEW["loads"][::-1], "EI": ASKEW["EI"][::-1]},
    ],
    ids=str,
)
def test_the_way_of_drawing_changes_nothing(change):
    moving = {"live": {"down": 2}, "train": {"axles": [4, 9], "gaps": [3]}}
    assert_same_results(ASKEW | moving, ASKEW | moving | change)


def test_a_mirror_changes_only_signs():
    mirrored = beam(
        30,
        {28: "pin", 19: "roller", 11: "roller", 0: "fixed"},
        {"over": [13, 29], "down": [-1, 3]},
        {"at": 24, "down": 9, "left": 4},
        {"at": 19, "moment": -14},
        {"at": 4, "up": 5},
        hinges=[9],
        EI=[{"over": [17, 30], "EI": 9000}, {"over": [0, 17], "EI": 4000}],
        movements=[{"at": 19, "down": 0.02}, {"at": 0, "turn": -0.1}],
        stations=[30, 26, 17.5, 9, 3],
    )
    one, other = solved(ASKEW).results, solved(mirrored).results
    for a, b in zip(one.reactions, other.reactions, strict=True):
        assert (a.right, a.up, a.moment) == pytest.approx((-b.right, b.up, -b.moment))
    for a, b in zip(one.stations, other.stations, strict=True):
        assert (a.shear, a.moment, a.deflection) == pytest.approx(
            (-b.shear, b.moment, b.deflection), abs=1e-9
        )


@pytest.mark.parametrize(("size", "force"), [(1e3, 1e3), (1e-9, 1e12), (1e11, 1e-15)])
def test_units_change_only_the_scale(size, force):
    def girder(length, weight):
        supports = {0: "fixed", 4 * length: "roller", 9 * length: "roller"}
        return beam(10 * length, supports, even(10 * length, weight / length), EI=weight * length**2)

    one, other = solved(girder(1, 1)).results, solved(girder(size, force)).results
    assert other.least_moment == pytest.approx(one.least_moment * size * force, rel=1e-9, abs=0)
    assert other.stations[3].deflection == pytest.approx(one.stations[3].deflection * size, rel=1e-9, abs=0)


def test_two_hundred_supports_keep_their_precision():
    found = values(beam(199, dict.fromkeys(range(200), "roller"), even(199), stations=[1, 100], EI=1))
    assert found["stations.0.moment"] == pytest.approx(-(3 - math.sqrt(3)) / 12, rel=1e-9)
    assert found["stations.1.moment"] == pytest.approx(-1 / 12, rel=1e-9)


def test_both_methods_are_checked():
    names = [check.name for check in solved(OVERHUNG | {"method": "both"}).checks]
    assert {"stations.1.deflection", "stations.1.deflection (pencil)"} <= set(names)


def _failed(problem):
    return {check.name for check in graphstat.solve(problem).checks if not check.passed}


def test_a_polygon_drawn_askew_fails_its_check(monkeypatch):
    trace = instruments.trace
    monkeypatch.setattr(
        instruments,
        "trace",
        lambda start, rays, *rest, **keys: trace(start, rays * (1.001, 1), *rest, **keys),
    )
    assert {"reactions.0.up", "stations.2.moment"} <= _failed(OVERHUNG)


def test_a_misplaced_fixed_point_fails_its_check(monkeypatch):
    def misplaced(*given):
        return [point._replace(inset=1.01 * point.inset) for point in fixed_points.fixed_points(*given)]

    monkeypatch.setattr(closing, "fixed_points", misplaced)
    assert "reactions.1.up" in _failed(ASKEW)


def test_strips_halved_between_their_verticals_fail_the_check(monkeypatch):
    shares = Profile.shares.fget
    monkeypatch.setattr(Profile, "shares", property(lambda self: shares(self) @ np.full((2, 2), 0.5)))
    assert "stations.2.deflection" in _failed(OVERHUNG)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (beam(10, {}), "supports: the beam is a mechanism"),
        (beam(10, {3: "pin"}), "supports: the beam is a mechanism"),
        (beam(10, {3: "pin", 3 + 1e-12: "roller"}), "mechanism"),
        (beam(10, {0: "pin", 1e-6: "roller"}), "too close"),
        (beam(10, {0: "roller", 10: "roller"}, {"at": 1, "left": 1}), "mechanism under loads along it"),
        (beam(10, SIMPLE, hinges=[4]), "hinges: the beam is a mechanism"),
        (beam(30, {0: "fixed", 10: "pin", 20: "pin"}, hinges=[25]), "free to move from 25 to 30"),
        (beam(10, BUILT_IN, hinges=[2, 4, 6]), "hinges: the beam is a mechanism"),
        (beam(10, BUILT_IN, hinges=[4, 4]), "hinges: two stand at 4"),
        (beam(10, BUILT_IN, hinges=[10]), "hinges.0: is at an end"),
        (beam(10, BUILT_IN, {"at": 4, "moment": 1}, hinges=[4]), "loads.0.moment: a hinge"),
        (beam(10, {0: "fixed", 2.01: "pin", 6.01: "pin", 10: "pin"}, hinges=[2, 6, 9]), "all but"),
        (beam(10, SIMPLE, {"at": 11, "down": 1}), "loads.0.at: 11 is off the span"),
        (beam(10, SIMPLE, even(10) | {"per": "height"}), "loads.0.per"),
        (beam(10, SIMPLE, movements=[{"at": 9, "down": 1}]), "the nearest is at 10"),
        (beam(10, SIMPLE, movements=[{"at": 0, "turn": 1}]), "movements.0.turn"),
        (beam(10, BUILT_IN, movements=[{"at": 0, "down": 1}]), "EI: is needed"),
        (beam(10, BUILT_IN, EI=1, movements=[{"at": 0, "right": 1}]), "would stretch"),
        (beam(10, SIMPLE, EI=[{"over": [0, 9], "EI": 1}]), "EI: stops at 9"),
        (beam(10, SIMPLE, EI=[{"over": [0, 9], "EI": 1}, {"over": [9, 10], "EI": 1e7}]), "EI: the greatest"),
        (beam(10, SIMPLE, pole=[3, 1]), "pole: no load"),
        (beam(10, BUILT_IN, even(10), EI=1e20, movements=[{"at": 0, "down": 1}], pole=[9, 0]), "pole: is"),
        (beam(10, SIMPLE, even(10), pole=[0, 1]), "pole: is too near"),
        (beam(10, SIMPLE, even(10), pole=[5, 1e9]), "pole: is too near the load line or too far"),
        (beam(10, SIMPLE, method="pencil", vertex=[5, 0]), "vertex: is too near"),
        (beam(10, SIMPLE, vertex=[5, 3]), "vertex: is not used"),
        (beam(20, TWO_SPANS, second_pole=True), "second_pole"),
        (beam(10, SIMPLE, plate="influence", stations=[]), "stations: an influence line"),
        (beam(10, SIMPLE, train={"axles": [1, 1]}), "train.gaps"),
        (beam(10, SIMPLE, train={"axles": [1] * 99, "gaps": [1] * 98}, stations=[1] * 97), "at most 40"),
        (beam(90, dict.fromkeys(range(91), "pin"), live={"down": 1}), "supports: with moving loads"),
        (beam(10, SIMPLE, live={"down": 1}, stations=[1] * 201), "stations: give at most 200"),
    ],
)
def test_refusals(problem, words):
    assert words in refusal(problem)


LORRY = {"axles": [35, 145, 145], "gaps": [4.3, 4.3]}


def drawn(problem, sort, title):
    """The marks of one sort on the panel whose title begins so."""
    every = (mark for step in solved(problem).steps for mark in step.marks)
    return [mark for mark in every if isinstance(mark, sort) and mark.panel.title.startswith(title)]


@pytest.mark.parametrize("size", [1, 0.3, 7, 1100])
def test_the_train_is_drawn_where_it_gives_the_greatest_moment(size):
    """The mirror image would give as much, and rounding must not choose between them."""
    train = LORRY | {"gaps": [4.3 * size] * 2}
    problem = beam(20 * size, {0: "pin", 20 * size: "roller"}, train=train)
    arrows = drawn(problem, marks.Arrow, "Influence")
    assert [arrow.text for arrow in arrows] == ["35", "145", "145"]
    assert [arrow.at.x / size for arrow in arrows] == pytest.approx([14.3, 10, 5.7])
    assert values(problem)["stations.2.moment_max"] == pytest.approx(size * (145 * 5 + 180 * 2.85))


def test_each_piece_of_a_hinged_girder_has_a_pole_of_its_own_name():
    problem = beam(30, TWO_SPANS | {30: "roller"}, even(30), hinges=[12, 18], EI=1e4)
    names = [letter.text for letter in drawn(problem, marks.Letter, "Elastic weights")]
    assert len(names) == len(set(names)) == 5


def test_a_continuous_girder_shows_the_second_polygon_of_each_span():
    """For an even section the line that closes it runs between the third points."""
    lines = drawn(beam(20, TWO_SPANS, even(20)), marks.Lines, "Second polygons")
    thirds = [x for line in lines if line.role == "closing" for x in (line.starts[0, 0], line.ends[0, 0])]
    assert thirds == pytest.approx([10 / 3, 20 / 3, 40 / 3, 50 / 3])


def test_the_couple_at_a_fixed_end_has_its_number():
    assert [turn.text for turn in drawn(beam(10, BUILT_IN, even(10, 3)), marks.Turn, "")] == ["25", "25"]


AWKWARD = {
    "no load": beam(10, SIMPLE, EI=5),
    "no load, by the pencil": beam(10, BUILT_IN, method="pencil"),
    "forty loads": beam(10, SIMPLE, *({"at": (n + 0.5) / 4, "down": 1 + n % 3} for n in range(40))),
    "a load on a support": beam(10, SIMPLE, {"at": 0, "down": 5}),
    "pure bending": beam(10, SIMPLE, {"at": 0, "moment": -3}, {"at": 10, "moment": 3}, EI=100),
    "everything": ASKEW | {"method": "both", "live": {"down": 1}},
    "influence of a train": ASKEW | {"plate": "influence", "train": {"axles": [4, 9], "gaps": [3]}},
    "influence on a hinge": beam(10, BUILT_IN, hinges=[4], plate="influence", stations=[4]),
    "second pole": OVERHUNG | {"second_pole": True},
    "a train alone": beam(20, TWO_SPANS, train=LORRY, EI=5),
    "a train, and no station": beam(10, SIMPLE, train=LORRY, stations=[]),
    "a train, and stations on the supports": beam(10, SIMPLE, even(10), train=LORRY, stations=[0, 10]),
    "a live load alone on a cantilever": beam(10, {0: "fixed"}, live={"down": 1}),
    "a span with no load": beam(30, TWO_SPANS | {30: "fixed"}, even(10)),
    "seven spans": beam(70, dict.fromkeys(range(0, 71, 10), "pin"), even(70), EI=1e4),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_plates(name):
    assert_fit_to_print(solved(AWKWARD[name]))
