"""Polygonal ribs that spring from any x, and frames that stand on upright legs."""

import pytest

from tests.strategies.arches import shifted
from tests.support import assert_fit_to_print, assert_same_results, solved, values

PORTAL = {"kind": "arch", "shape": "polygon", "points": [[0, 0], [0, 4], [10, 4], [10, 0]]}
PINNED = {"ends": ["pin", "pin"]}
EVEN = {"loads": [{"over": [0, 10], "down": 6}]}
SHED = PORTAL | {
    "points": [[0, 0], [0, 5], [7, 8], [18, 6], [18, 1]],
    "ends": ["fixed", "pin"],
    "EI": [{"over": [0, 18], "EI": 4e4}, {"over": [0, 0], "EI": 9e4}],
    "EA": 5e5,
    "temperature": {"change": 20, "expansion": 1e-5},
    "movements": [{"at": 18, "down": 0.01}],
    "stations": [0, 4, 7, 18],
    "loads": [
        {"over": [0, 18], "down": 2, "per": "length"},
        {"over": [0, 7], "right": 3, "per": "height"},
        {"over": [18, 18], "right": [0, 2], "per": "height"},
        {"at": [0, 3], "right": 9, "moment": 4},
        {"at": 18, "down": 12, "left": 5},
    ],
}


@pytest.mark.parametrize("stiffer", [1, 3])
def test_portals_under_an_even_load(stiffer):
    # By slope and deflection, where k is the beam's EI/L over the legs'.
    legs = [{"over": [x, x], "EI": 1} for x in (0, 10)]
    portal, k = PORTAL | EVEN | {"EI": [*legs, {"over": [0, 10], "EI": stiffer}]}, 0.4 * stiffer
    pinned, fixed = values(portal | PINNED), values(portal)
    assert pinned["thrust"] == pytest.approx(600 / (4 * 4 * (2 * k + 3)))
    assert [fixed[f"stations.{n}.moment"] for n in (0, 4)] == pytest.approx([-600 / (6 * (k + 2))] * 2)
    assert fixed["reactions.1.moment"] == pytest.approx(600 / (12 * (k + 2)))


@pytest.mark.parametrize("at", [0, [0, 4]])
def test_the_x_of_a_leg_is_its_knee(at):
    found = values(PORTAL | PINNED | {"loads": [{"at": at, "right": 10}]})
    assert found["thrust"] == pytest.approx(-5)
    assert [found[f"stations.{n}.moment"] for n in (0, 4)] == pytest.approx([20, -20])
    assert [found[f"stations.{n}.axial"] for n in (0, 4)] == pytest.approx([-5, -5])


def test_wind_on_one_leg_of_a_frame_with_a_hinged_knee():
    wind = {"over": [0, 0], "right": [3, 0], "per": "height"}
    found = values(PORTAL | PINNED | {"hinges": [0], "loads": [wind, {"at": [0, 1], "right": 8}]})
    assert found["reactions.0.right"] == pytest.approx(-6 * 2 / 3 - 8 * 3 / 4)


def test_warmed_legs_lift_the_knees():
    warm = {"EI": 1, "temperature": {"change": 10, "expansion": 1e-5}, "ends": ["pin", "roller"]}
    assert [one.deflection for one in solved(PORTAL | warm).results.stations] == pytest.approx([-4e-4] * 5)


def test_upright_legs_are_the_limit_of_leaning_ones():
    loads = {"loads": SHED["loads"][:2], "EI": 4e4, "stations": [4, 7]}
    leaning = SHED | loads | {"points": [[0, 0], [4e-5, 5], [7, 8], [18 - 4e-5, 6], [18, 1]]}
    assert values(SHED | loads) == pytest.approx(values(leaning), rel=1e-3)


@pytest.mark.parametrize("plate", ["construction", "influence", "comparison"])
def test_points_may_start_anywhere(plate):
    problem = SHED | {"plate": plate, "live": {"down": 1}}
    moved = shifted(problem, -6.5)
    assert_same_results(problem, moved)
    found = solved(moved)
    assert [station.at for station in found.results.stations] == moved["stations"]
    assert [reaction.at for reaction in found.results.reactions] == [-6.5, 11.5]
    assert_fit_to_print(found)


def test_the_locus_is_in_the_coordinates_of_the_points():
    gable = PORTAL | PINNED | {"points": [[20, 7], [25, 10], [30, 7]], "hinges": [25]}
    locus = solved(gable | {"plate": "reaction-locus", "loads": [{"at": 22, "down": 1}]}).results.locus
    assert (locus.x, locus.y) == pytest.approx((22, 7 + 3 * 8 / 5))


def test_a_shed_agrees_with_the_stiffness_method():
    # OpenSees, with 140 elastic beam-columns to each side and the spread loads lumped at their nodes.
    found = solved({key: SHED[key] for key in SHED.keys() - {"temperature", "movements"}}).results
    left = found.reactions[0]
    assert (left.right, left.up, left.moment) == pytest.approx((-20.1618, 27.4150, 67.4574), rel=2e-5)
    sinking = [station.deflection for station in found.stations]
    assert sinking == pytest.approx([2.24150e-4, 9.89064e-3, 1.41331e-2, 3.71772e-4], rel=2e-5)


def _labels(points, ends, loads):
    problem = {"kind": "arch", "shape": "polygon", "points": points, "ends": ends, "loads": loads}
    return {row.path: row.label for row in solved(problem)._construction.figure.ledger.rows}


def test_the_table_of_a_portal_gives_its_feet_and_names_its_knees():
    labels = _labels([[0, 0], [0, 4], [6, 4], [6, 0]], ["fixed", "fixed"], [{"at": [0, 4], "right": 10}])
    assert labels["reactions.0.moment"] == "Fixing moment at left"
    assert labels["reactions.1.moment"] == "Fixing moment at right"
    assert labels["stations.0.moment"] == "Moment at the left knee"
    assert labels["stations.4.moment"] == "Moment at the right knee"


def test_a_frame_on_a_roller_has_a_horizontal_reaction_and_no_row_of_thrust():
    labels = _labels([[0, 0], [0, 4], [5, 4]], ["fixed", "roller"], [{"at": [0, 2], "right": 5}])
    assert labels["reactions.0.right"] == "Horizontal reaction at left"
    assert "thrust" not in labels
