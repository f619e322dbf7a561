import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies.sections import ANGLES, PROBLEMS, moved, named_shapes, outlines, stars
from support import assert_fit_to_print, assert_same_results, refusal, solved, values

import graphstat
from graphstat.checks import shape as computed
from graphstat.figure.naming import lettered
from graphstat.methods.parts import section as drawn
from graphstat.methods.section import by_pencil
from graphstat.problems.section import Section
from graphstat.problems.shape import Shape, validate_shape

SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4]]
ANGLE = [[0, 0], [3.67, 0], [3.67, 0.47], [0.47, 0.47], [0.47, 6.65], [0, 6.65]]
METHODS = pytest.mark.parametrize("method", ["polygon", "pencil"])


def section(**keys):
    return {"kind": "section"} | keys


LOADED = section(outline=ANGLE, thrust=7, through=[1, 4], shear=3, stations=[0.2, 0.47, 3])


@METHODS
def test_an_angle_agrees_with_sectionproperties(method):
    """The values are those of sectionproperties 3.10.2, and the kern's is from its moments."""
    found = values(section(outline=ANGLE, method=method))
    wanted = {"area": 4.6295, "centroid.x": 0.8311421, "centroid.y": 2.321142, "kern.area": 1.851629}
    wanted |= {"inertia.xx": 21.24086, "inertia.yy": 4.759998, "inertia.xy": -5.757419}
    wanted |= {"inertia.major": 23.05292, "inertia.minor": 2.947938}
    assert {path: found[path] for path in wanted} == pytest.approx(wanted, rel=1e-6)


@pytest.mark.parametrize(
    ("keys", "area", "xx"),
    [
        ({"shape": "rectangle"}, 60, 500),
        ({"shape": "tube", "thickness": 1}, 28, 500 - 4 * 8**3 / 12),
        ({"shape": "I", "flange_thickness": 1, "web_thickness": 0.5}, 16, 500 - 5.5 * 8**3 / 12),
        ({"shape": "channel", "thickness": 1, "web_thickness": 2}, 28, 500 - 4 * 8**3 / 12),
        ({"shape": "T", "thickness": 1}, 15, 151.25),
        ({"shape": "angle", "thickness": 1}, 15, 151.25),
        ({"shape": "rectangle", "holes": [[[1, 4], [3, 4], [3, 6], [1, 6]]]}, 56, 500 - 16 / 12),
    ],
)
def test_named_shapes(keys, area, xx):
    results = solved(section(width=6, depth=10, **keys)).results
    assert (results.area, results.inertia.xx) == pytest.approx((area, xx))


@METHODS
def test_round_shapes_are_true_circles(method):
    solid = solved(
        section(shape="circle", diameter=8, shear=math.pi * 16, method=method, divisions=1)
    ).results
    found = solid.area, solid.inertia.yy, solid.kern.radius, solid.shear_stress_max
    assert found == pytest.approx((16 * math.pi, 64 * math.pi, 1, 4 / 3), rel=1e-11)
    tube = solved(section(shape="tube", diameter=8, thickness=1, method=method)).results
    assert (tube.inertia.major, tube.kern.radius) == pytest.approx((math.pi * 175 / 4, 25 / 16), rel=1e-11)


def test_a_rectangle_has_the_middle_third_for_its_kern():
    corners = solved(section(shape="rectangle", width=6, depth=12)).results.kern.corners
    assert np.array([(c.x, c.y) for c in corners]) == pytest.approx(
        np.array([(3, 8), (2, 6), (3, 4), (4, 6)])
    )


@pytest.mark.parametrize(
    ("y", "least", "most", "within"), [(7, -1.5, -0.5, True), (8, -2, 0, True), (10, -3, 1, False)]
)
def test_a_thrust_on_a_rectangle(y, least, most, within):
    stress = solved(section(shape="rectangle", width=6, depth=12, thrust=72, through=[3, y])).results.stress
    assert (stress.mean, stress.min, stress.max) == pytest.approx((-1, least, most))
    assert stress.corners == pytest.approx((most, most, least, least))
    assert stress.within_kern is within
    assert (stress.neutral_axis.y, stress.neutral_axis.angle) == pytest.approx((6 - 12 / (y - 6), 0))


def test_a_central_pull_has_no_neutral_axis():
    solution = solved(section(outline=SQUARE, thrust=-32))
    assert solution.to_dict()["results"]["stress"]["neutral_axis"] is None
    assert solution.results.stress.corners == pytest.approx([2] * 4)


@settings(max_examples=25)
@given(outlines(), st.integers(0, 50), st.sampled_from([0, 0.3, 0.5]))
def test_a_thrust_on_the_kerns_edge_puts_the_neutral_axis_on_the_hull(keys, number, part):
    corners = solved(section(**keys)).results.kern.corners
    start, end = (np.array([c.x, c.y]) for c in (corners[(number + n) % len(corners)] for n in (0, 1)))
    axis = solved(section(**keys, thrust=1, through=start + part * (end - start))).results.stress.neutral_axis
    along = math.radians(axis.angle)
    offsets = (np.array(keys["outline"]) - (axis.x, axis.y)) @ (-math.sin(along), math.cos(along))
    assert min(abs(offsets.min()), abs(offsets.max())) < 1e-6 * np.ptp(offsets)


@settings(max_examples=25)
@given(stars(), ANGLES, st.sampled_from([(0, 0), (3, -8), (1e5, 2e5)]))
def test_results_follow_a_turn_and_a_shift(outline, angle, by):
    def results(*move):
        return solved(
            section(outline=moved(outline, *move), thrust=5, through=moved([(2, 1)], *move)[0])
        ).results

    one, other = results(), results(angle, by)
    centroid = moved([(one.centroid.x, one.centroid.y)], angle, by)[0]
    assert [other.centroid.x, other.centroid.y] == pytest.approx(centroid, abs=1e-8)
    for found in (
        lambda r: (r.area, r.inertia.major, r.inertia.minor, r.kern.area),
        lambda r: r.stress.corners,
    ):
        assert found(other) == pytest.approx(found(one), abs=1e-7)
    slip = math.sin(math.radians(other.inertia.angle - one.inertia.angle - angle))
    assert slip * (one.inertia.major - one.inertia.minor) == pytest.approx(0, abs=1e-6)


def test_a_mirror_changes_the_sign_of_the_product():
    one, other = (
        values(LOADED | {"outline": [[k * x, y] for x, y in ANGLE], "through": [k, 4]}) for k in (1, -1)
    )
    assert (other["inertia.xy"], other["inertia.angle"]) == pytest.approx(
        (-one["inertia.xy"], -one["inertia.angle"])
    )
    for path in ("stress.min", "stations.2.shear_stress"):
        assert other[path] == pytest.approx(one[path])


@pytest.mark.parametrize("times", [1e-9, 1e9])
def test_the_unit_of_length_does_not_matter(times):
    scaled = LOADED | {"outline": moved(ANGLE, times=times), "through": [times, 4 * times], "stations": None}
    one, other = values(LOADED), values(scaled)
    for path, power in [("inertia.minor", 4), ("kern.area", 2), ("stress.max", -2), ("shear_stress_max", -2)]:
        assert other[path] / times**power == pytest.approx(one[path])


@pytest.mark.parametrize(
    "change", [{"divisions": 1}, {"divisions": 20_000}, {"method": "pencil"}, {"method": "both"}]
)
def test_neither_strips_nor_method_change_the_answer(change):
    assert_same_results(LOADED, LOADED | change)


@pytest.mark.parametrize("angle", [0, 17, 45, 90, 133.3])
def test_equal_principal_moments_have_the_angle_zero(angle):
    assert values(section(outline=moved(SQUARE, angle, (0.1, 0.7))))["inertia.angle"] == 0


@pytest.mark.parametrize("angle", [0, 180, 360, -180])
def test_an_upright_axis_is_at_plus_ninety(angle):
    assert values(section(outline=moved([[0, 0], [7, 0], [7, 1], [0, 1]], angle)))["inertia.angle"] == 90


@METHODS
def test_shear_in_a_triangle_is_greatest_at_half_its_height(method):
    results = solved(
        section(outline=[[-2, 0], [2, 0], [0, 3]], shear=-6, method=method, stations=[0, 1, 3])
    ).results
    assert [station.shear_stress for station in results.stations] == pytest.approx([0, -4 / 3, 0])
    assert results.shear_stress_max == pytest.approx(1.5)


def test_shear_at_a_step_is_that_just_above_it():
    beam = section(shape="I", width=6, depth=10, thickness=1, shear=1, stations=[1, 9 - 1e-12])
    flow = 6 * 4.5 / (500 - 5 * 8**3 / 12)
    assert [s.shear_stress for s in solved(beam).results.stations] == pytest.approx([flow, flow / 6])


def test_shear_on_an_unsymmetrical_section_adds_up_to_the_force():
    levels = (np.arange(665) + 0.5) / 100
    stresses = [s.shear_stress for s in solved(LOADED | {"stations": levels}).results.stations]
    assert np.where(levels < 0.47, 3.67, 0.47) @ stresses / 100 == pytest.approx(3, rel=1e-5)


@METHODS
def test_a_thin_plate_aslant_keeps_its_least_moment(method):
    plate = moved([[0, 0], [1, 0], [1, 2e-4], [0, 2e-4]], 7, (60, -70))
    found = values(section(outline=plate, shear=1, method=method))
    assert found["inertia.minor"] / (2e-4**3 / 12) == pytest.approx(1, rel=1e-4)
    assert found["shear_stress_max"] == pytest.approx(1.5 / 2e-4, rel=1e-4)


@METHODS
def test_an_unsymmetrical_section_is_sheared_by_eddys_rule(method):
    zed = [[0, 0], [60, 0], [60, 190], [110, 190], [110, 200], [50, 200], [50, 10], [0, 10]]
    inertia, beyond = 10 * 200**3 / 12 + 2 * (50 * 10**3 / 12 + 500 * 95**2), 1000 * 50 + 500 * 95
    solution = solved(section(outline=zed, shear=20_000, stations=[100], method=method))
    assert solution.results.stations[0].shear_stress == pytest.approx(20_000 * beyond / (inertia * 10))
    assert "held from bending sideways" in " ".join(solution._construction.figure.notes)


def _named(solution, title):
    figure = solution._construction.figure
    return {name: at for _, panel, name, at in lettered(figure) if panel.title == title}


@pytest.mark.parametrize("name", ["tee-section", "rail-section", "eccentric-thrust"])
def test_each_corner_of_the_kern_is_constructed_in_a_step_of_its_own(name):
    solution = solved(name)
    named = _named(solution, "Ellipse of inertia and kern")
    steps = [step for step in solution.steps if step.caption.startswith("Tangent")]
    for number, (corner, step) in enumerate(zip(solution.results.kern.corners, steps, strict=True), start=1):
        assert named[f"k_{{{number}}}"] == pytest.approx((corner.x, corner.y), abs=1e-9)
        assert any(relation.kind == "square" for relation in step.relations)
        assert "beyond the plate" not in step.caption


@METHODS
def test_the_shear_is_the_subject_and_its_pole_stands_where_the_caption_says(method):
    solution = solved(section(shape="rectangle", width=2, depth=6, shear=9, method=method))
    figure = solution._construction.figure
    assert [panel.title for panel in figure.panels if panel.rank == "subject"] == ["Shearing stress"]
    caption = next(step.caption for step in solution.steps if "z₀p" in step.caption)
    factor, distance = map(float, re.search(r"V × ([\d.]+) / I = ([\d.]+)", caption).groups())
    assert distance == pytest.approx(9 * factor / 36, rel=1e-3)
    pole = _named(solution, "First moment over width")["p"]
    assert pole.x * figure.ledger.shown["shear_stress_max"].factor == pytest.approx(distance, rel=1e-3)


def test_what_is_not_drawn_is_derived():
    ring = [[50 + math.cos(n / 5), math.sin(n / 5)] for n in range(31)]
    ledger = solved(
        section(outline=ring, shear=1, stations=np.linspace(-0.9, 0.9, 9))
    )._construction.figure.ledger
    assert {"centroid.y", "gyration.minor", "stations.7.shear_stress"} <= ledger.measured()
    for path in ("centroid.x", "kern.area", "kern.corners.1.x", "stations.8.shear_stress"):
        assert ledger.derivation(path)


def test_a_wrong_polygon_fails_its_check(monkeypatch):
    true = drawn.hang
    monkeypatch.setattr(drawn, "hang", lambda x, weights, pole: true(np.multiply(x, 1.0001), weights, pole))
    assert not graphstat.solve(LOADED).passed


def test_a_wrong_pencil_fails_beside_a_right_polygon(monkeypatch):
    true = by_pencil.weights_of
    monkeypatch.setattr(by_pencil, "weights_of", lambda strips: true(strips) * 1.0001)
    failed = [check.name for check in graphstat.solve(LOADED | {"method": "both"}).checks if not check.passed]
    assert failed
    assert all(name.endswith("(pencil)") for name in failed)


@settings(max_examples=40)
@given(named_shapes() | outlines())
def test_the_properties_of_a_rib_agree_with_their_check(keys):
    one, other = (room.properties_of(Shape(**keys)) for room in (drawn, computed))
    for name in ("area", "inertia", "top", "bottom", "kern_top", "kern_bottom"):
        assert getattr(one, name) == pytest.approx(getattr(other, name), rel=1e-8, abs=0), name


def test_a_section_has_every_key_of_a_shape():
    assert Shape.__annotations__.items() <= Section.__annotations__.items()


def test_a_shape_within_a_table_is_refused_under_its_name():
    with pytest.raises(graphstat.ProblemError, match=r"^section\.depth: is missing"):
        validate_shape("section", Shape(shape="rectangle", width=1))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "outline: is missing"),
        ({"outline": [[0, 0], [2, 2], [2, 0], [0, 2]]}, "outline: crosses or touches itself at (1, 1)"),
        ({"outline": [[0, 0], [1, 1], [3, 3]]}, "outline: has no area"),
        ({"outline": [[0, 0], [1, 1], [0, 0]]}, "outline: has no area"),
        ({"outline": moved(SQUARE, by=(1e12, 0))}, "outline: is too small for its distance"),
        ({"outline": SQUARE, "holes": [moved(SQUARE, by=(3, 3), times=0.5)]}, "holes.0: lies outside"),
        (
            {"outline": SQUARE, "holes": [moved(SQUARE, by=(n, n), times=0.4) for n in (1, 2)]},
            "holes: overlap",
        ),
        ({"outline": SQUARE, "holes": [SQUARE]}, "holes: overlap"),
        (
            {"outline": moved([[0, 0], [1, 0], [1, 1e-5], [0, 1e-5]], 30)},
            "outline: is too thin to be weighed",
        ),
        ({"outline": SQUARE, "width": 2}, "width: is a size of a named"),
        ({"outline": SQUARE, "shape": "circle"}, "outline: is not used"),
        ({"shape": "circle", "diameter": 2, "depth": 2}, "depth: is not used"),
        ({"shape": "circle", "diameter": 20, "holes": [SQUARE]}, "holes: a round shape"),
        ({"shape": "tube", "diameter": 2, "thickness": 1}, "thickness: 1 fills the whole diameter"),
        ({"shape": "I", "width": 2, "depth": 4, "web_thickness": 1}, "thickness: is missing"),
        ({"shape": "rectangle", "width": 1e-9, "depth": 1}, "width: 1e-09 is less than"),
        ({"outline": SQUARE, "through": [1, 1]}, "thrust: is missing"),
        ({"outline": SQUARE, "thrust": 1, "through": [1e9, 1]}, "through: is more than"),
        ({"outline": SQUARE, "stations": [1]}, "stations: are levels"),
        ({"outline": SQUARE, "shear": 1, "stations": [5]}, "stations.0: 5 is off"),
        (
            {"outline": [[0, 0], [2, 0], [1, 1], [2, 2], [0, 2], [1 - 1e-12, 1]], "shear": 1},
            "shear: the section has",
        ),
    ],
)
def test_refusals(keys, message):
    assert refusal(section(**keys)).startswith(message)


@pytest.mark.parametrize(
    "keys",
    [
        LOADED | {"method": "both"},
        {"outline": SQUARE, "thrust": 5, "through": [2.01, 2.02], "shear": -2, "stations": []},
        {"shape": "angle", "width": 100, "depth": 150, "thickness": 0.5},
        {"shape": "tube", "diameter": 200, "thickness": 6, "thrust": 0, "shear": 0, "method": "pencil"},
        {"shape": "rectangle", "width": 500, "depth": 1, "thrust": 1, "through": [9000, 3]},
        {"outline": moved(ANGLE, 30, (1e7, 1e7)), "divisions": 500, "shear": -1},
    ],
)
def test_awkward_plates(keys):
    assert_fit_to_print(solved(section(**keys)))


@settings(max_examples=60)
@given(PROBLEMS["section"])
def test_any_section_passes_its_check(problem):
    solved(problem)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ("eccentric-thrust", "at (6, 100)"),
        ("tee-section", "left is at $x$ = 0, and its foot at $y$ = −1.25"),
        ("rail-shear", "(0.22, 2.85), (1.125, 3.1)"),
        ({"kind": "section", "shape": "tube", "diameter": 100, "thickness": 4}, "Every wall is 4 thick"),
        (
            {"kind": "section", "shape": "I", "width": 9, "depth": 20, "thickness": 1, "web_thickness": 0.5},
            "An upright wall is 0.5 thick, and a level one 1.",
        ),
    ],
)
def test_notes_give_the_data_that_the_dimensions_leave_out(problem, words):
    assert words in " ".join(graphstat.solve(problem)._construction.figure.notes)
