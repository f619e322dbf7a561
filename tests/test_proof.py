"""The proof diagrams: each relation holds for any data, and a spoiled construction fails its check."""

import math
import re
from typing import get_args

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies.proofs import BY_PROPOSITION
from support import assert_fit_to_print, assert_same_results, refusal, solved, values

import graphstat
from graphstat.figure import marks
from graphstat.figure.text import plain, runs
from graphstat.methods.proof import girders, prisms, triangles
from graphstat.problems.proof import Proposition

PROPOSITIONS = get_args(Proposition)


def proof(proposition, **keys):
    return {"kind": "proof", "proposition": proposition, **keys}


def close(value, size):
    return pytest.approx(value, rel=1e-9, abs=1e-9 * size)


def size_of(problem):
    return max(map(abs, problem["stress"].values()))


def one_line(first, second):
    return math.sin(math.radians(first - second)) == pytest.approx(0, abs=1e-8)


@given(BY_PROPOSITION["inclined-girder"])
def test_an_inclined_girder_sinks_as_a_level_one_and_sways_as_an_upright_one(problem):
    found = solved(problem).results
    assert found.inclined.down == close(found.level.down, problem["span"])
    assert found.inclined.right == close(found.upright.right, problem["span"])
    assert found.level.down * problem["angle"] > 0


@given(BY_PROPOSITION["third-closing-line"])
def test_the_intercepts_on_the_piers_do_not_change_as_the_tangents_turn(problem):
    found = solved(problem).results
    for fixed, turned in zip(found.fixed, found.turned, strict=True):
        assert turned.intercept == close(fixed.intercept, problem["span"])


@given(BY_PROPOSITION["homologous-triangles"])
def test_the_third_side_turns_on_a_fixed_point(problem):
    first, *others = solved(problem).results.positions
    assert len(others) == 2
    for other in others:
        assert (other.distance, other.offset) == close((first.distance, first.offset), first.distance)


@given(BY_PROPOSITION["moved-joint"])
def test_a_moved_joint_keeps_to_its_force_line(problem):
    distances = solved(problem).results.distances
    assert distances["c"] == close(distances["f"], problem["span"])
    assert distances["n"] == close(distances["m"], problem["span"])


@given(BY_PROPOSITION["conjugate-stresses"])
def test_each_conjugate_stress_lies_along_the_other_plane(problem):
    found = solved(problem).results
    first, second = found.planes
    assert found.across == close(0, size_of(problem))
    assert one_line(first.direction, second.angle + 90)
    assert second.direction is None or one_line(second.direction, first.angle + 90)


@given(BY_PROPOSITION["tangential-stresses"])
def test_a_second_plane_bears_the_opposite_shear_alone(problem):
    first, second = solved(problem).results.planes
    assert not one_line(first.angle, second.angle)
    assert (second.normal, second.shear) == close((0, -first.shear), size_of(problem))


@given(BY_PROPOSITION["tangential-components"])
def test_tangential_components_are_equal_and_opposite(problem):
    first, second = solved(problem).results.planes
    assert one_line(first.angle + 90, second.angle)
    assert second.shear == close(-first.shear, size_of(problem))


@pytest.mark.parametrize("angle", [20, 60, 90, 160])
def test_any_two_planes_give_the_same_state(angle):
    assert_same_results(proof("state-of-stress"), proof("state-of-stress", angle=angle))


@given(BY_PROPOSITION["fluid-stress"])
def test_a_fluid_stress_is_the_same_on_every_plane(problem):
    (plane,) = solved(problem).results.planes
    assert (plane.normal, plane.shear) == close((problem["stress"]["xx"], 0), size_of(problem))


@given(BY_PROPOSITION["right-shearing-stress"])
def test_a_right_shearing_stress_mirrors_the_normal(problem):
    (plane,) = solved(problem).results.planes
    assert plane.intensity == close(size_of(problem), 0)
    assert one_line(plane.direction, -plane.angle)


def test_a_plane_with_no_stress_has_no_direction():
    found = values(proof("tangential-components", stress={"xx": 3}, plane=0))
    assert (found["planes.0.normal"], found["planes.1.intensity"]) == (3, 0)
    assert found["planes.1.direction"] is None


def test_a_mirrored_span_swaps_its_ends():
    one = solved(proof("third-closing-line", at=3, turns=[-10, 25])).results
    other = solved(proof("third-closing-line", at=9, turns=[-25, 10])).results
    assert [end.moment for end in one.turned] == pytest.approx([end.moment for end in other.turned[::-1]])


def test_quantities_may_carry_units():
    metres = proof("inclined-girder", units={"length": "m"}, span=4, rise=3)
    assert_same_results(metres, metres | {"span": "400 cm", "rise": "3000 mm"})


@pytest.mark.parametrize("proposition", PROPOSITIONS)
def test_the_default_diagram_has_every_letter_that_its_captions_name(proposition):
    solution = solved(proof(proposition))
    assert_fit_to_print(solution)
    lettered = {"M", "x", "y"}
    for step in solution.steps:
        lettered |= {plain(mark.text) for mark in step.marks if isinstance(mark, marks.Letter)}
        named = {
            plain(f"${run.text}_{{{run.subscript}}}$") + "′" * run.primes
            for run in runs(step.markup)
            if run.letter
        }
        assert named <= lettered, step.caption


@pytest.mark.parametrize("proposition", PROPOSITIONS)
@settings(max_examples=4)
@given(data=st.data())
def test_any_diagram_is_fit_to_print(proposition, data):
    assert_fit_to_print(solved(data.draw(BY_PROPOSITION[proposition])))


@pytest.mark.parametrize("proposition", PROPOSITIONS)
def test_a_spoiled_construction_fails_its_check(proposition, monkeypatch):
    true = prisms.intersect

    def careless(one, other):
        x, y = true(one, other)
        return graphstat.geometry.Point(x * 1.001, y * 0.999 + 0.001)

    for module in (girders, prisms, triangles):
        monkeypatch.setattr(module, "intersect", careless)
    assert not graphstat.solve(proof(proposition)).passed


@pytest.mark.parametrize("plane", [35, 125, 215, 305])
def test_the_forces_on_a_prism_are_shown_outside_it(plane):
    solution = solved(proof("fluid-stress", plane=plane))
    drawn = [mark for step in solution.steps for mark in step.marks]
    centre = next(mark for mark in drawn if isinstance(mark, marks.Hatch)).outlines[0].mean(axis=0)
    prism = solution._construction.figure.panels[0]
    pushes = [mark for mark in drawn if isinstance(mark, marks.Lines) and mark.arrows and mark.panel is prism]
    assert len(pushes) == 3
    for push in pushes:
        assert (np.sum((push.ends - push.starts) * (centre - push.ends), axis=1) > 0).all()


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        ({"kind": "proof"}, "proposition: is missing"),
        (proof("fluid-stres"), "did you mean 'fluid-stress'"),
        (proof("fluid-stress", span=3), "span: is not used by fluid-stress.*stress, plane"),
        (proof("fluid-stress", scales={"length": 1}), "scales.length: this diagram has no scale"),
        (proof("moved-joint", scales={"force": 1}), "scales.force"),
        (proof("fluid-stress", stress={"xx": 1, "yy": 2}), "stress: is not a fluid stress"),
        (proof("fluid-stress", plane=90), "plane: it lies along a given plane"),
        (proof("right-shearing-stress", stress={"xx": 1, "yy": 1}), "equal and opposite"),
        (proof("state-of-stress", stress={}), "stress: there is no stress"),
        (proof("state-of-stress", angle=0), "angle: .* from 20 to 160"),
        (proof("conjugate-stresses", stress={"xy": 1}, plane=0), "plane: it bears shear alone"),
        (proof("tangential-stresses", stress={"xy": 1, "yy": 1}), "must bear shear alone"),
        (proof("tangential-stresses", stress={"xy": 1, "xx": 99}), "stress.xx"),
        (proof("inclined-girder", rise=0), "rise: at 0"),
        (proof("inclined-girder", angle=90), "angle: at 90"),
        (proof("third-closing-line", at=12), "at: at 12"),
        (proof("third-closing-line", turns=[0, 90]), "turns.1"),
        (proof("homologous-triangles", verticals=[3, 2, 1]), "verticals: .* increase"),
        (proof("homologous-triangles", point=[4, 0]), "point.0"),
        (proof("moved-joint", offset=0), "offset"),
        (proof("moved-joint", point=[6, -1]), "point.1"),
    ],
)
def test_refusals(problem, message):
    assert re.search(message, refusal(problem))


@pytest.mark.parametrize(
    ("problem", "phrases"),
    [
        (
            proof("third-closing-line", span=20, at=7, turns=[10, 0]),
            ["bb′ of 20", "weight 7 from c", "here 5", "turned 10° counter-clockwise", "b′ level"],
        ),
        (
            proof("homologous-triangles", point=[6, -0.5], offset=-1),
            ["4, 7 and 12 to its right", "6 to the right of g and 0.5 below", "1 down the second"],
        ),
    ],
)
def test_the_captions_give_the_data(problem, phrases):
    captions = " ".join(step.caption for step in solved(problem).steps)
    assert [phrase for phrase in phrases if phrase not in captions] == []
