"""The masonry arch. The benchmarks are Milankovitch's thinnest semicircle and Oppenheim's tilted ring."""

import math
import tomllib

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from laws import broken_relations
from strategies.masonry_arches import PROBLEMS
from support import assert_fit_to_print, refusal, solved, values

import graphstat
from graphstat.methods.masonry_arch import board, poles, weights
from graphstat.reading.files import bundled

BRIDGE = {
    "kind": "masonry-arch",
    "shape": "circular",
    "span": 9,
    "rise": 2.7,
    "thickness": 0.6,
    "voussoirs": 13,
    "unit_weight": 24,
    "fill": {"depth": 0.3, "unit_weight": 18},
    "loads": [{"at": 2.4, "down": 40}, {"over": [1, 6], "down": [2, 7]}],
}
BARE = {key: value for key, value in BRIDGE.items() if key not in ("fill", "loads")}
SURVEY = {"kind": "masonry-arch", "shape": "polygon", "thickness": 0.7, "unit_weight": 20, "voussoirs": 14}
RAMPANT = [[0, 0], [0.4, 1.5], [1.3, 2.8], [2.6, 3.7], [4.2, 4.1], [5.8, 3.9], [7.1, 3.2], [8, 2]]


def results(problem, **keys):
    return solved(problem | keys).results


def ring(thickness, voussoirs, embrace=180, **keys):
    """A ring whose mean radius is 1."""
    radius, half = 1 - thickness / 2, math.radians(embrace / 2)
    shape = {"span": 2 * radius * math.sin(half), "rise": radius * (1 - math.cos(half))}
    return BARE | shape | {"thickness": thickness, "voussoirs": voussoirs, "unit_weight": 1} | keys


def summary(found):
    return (found.least_thrust, found.greatest_thrust, found.geometric_factor, found.tilt_factor)


def test_the_thinnest_semicircle():
    assert not results(ring(0.1074, 360)).stands
    found = results(ring(0.1075, 360))
    assert found.stands
    assert found.geometric_factor == pytest.approx(1, abs=3e-4)
    assert found.least_thrust / found.weight == pytest.approx(0.197633, abs=2e-4)
    assert 90 - found.rupture[0] / 2 == pytest.approx(54.5, abs=0.3)


@pytest.mark.parametrize(
    ("thickness", "expected"),
    [(0.15, (0.0828783, 0.10696, 0.144327)), (0.2, (0.0967875, 0.159941, 0.283722))],
)
def test_the_range_of_thrust_and_the_tilt_of_a_semicircle(thickness, expected):
    found = results(ring(thickness, 900))
    assert (found.least_thrust, found.greatest_thrust, found.tilt_factor) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("problem", "factor", "hinges"),
    [(ring(0.15, 7, 157.5), 0.37001, [0, 3, 5, 7]), (ring(0.2, 12), 0.283916, [1, 5, 9, 12])],
)
def test_collapse_under_tilt_and_its_hinges(problem, factor, hinges):
    solution = solved(problem)
    assert solution.results.tilt_factor == pytest.approx(factor, abs=1e-5)
    letters = [getattr(mark, "text", "") for step in solution.steps for mark in step.marks]
    assert [text for text in letters if text.startswith("$h")][-4:] == [
        f"$h_{{{joint}}}$" for joint in hinges
    ]


def test_the_line_of_resistance_of_a_bare_ring_is_not_its_equilibrium_polygon():
    """Moments about the centre give the radius at which the line cuts each radial joint."""
    found = results(BARE, span=2, rise=1, thickness=0.3, voussoirs=12, unit_weight=1)
    thrust, crown = found.line.thrust, found.joints[6].at[1]
    for joint in range(6):
        angle = math.radians(90 - 15 * joint)
        moment = thrust * crown + (1.3**3 - 1) * (1 - math.cos(angle)) / 3
        pressure = thrust * math.cos(angle) + (1.3**2 - 1) * angle * math.sin(angle) / 2
        assert math.dist(found.joints[joint].at, (1, 0)) == pytest.approx(moment / pressure)
        assert found.joints[joint].axial == pytest.approx(-pressure)


def test_the_stress_at_the_edge_of_the_middle_third_is_twice_the_mean():
    found = results(BRIDGE, thickness=1, limit="middle-third", width=2)
    assert found.line.name == "least"
    assert len(found.rupture) == 3
    for joint in (found.joints[number] for number in found.rupture):
        assert abs(joint.eccentricity) == pytest.approx(1 / 6)
        assert joint.peak_stress == pytest.approx(-joint.axial)


def test_a_line_through_three_chosen_points():
    on_joints = [results(BRIDGE).joints[number].at for number in (1, 5, 12)]
    assert results(BRIDGE, through=on_joints).line.thrust == pytest.approx(results(BRIDGE).line.thrust)
    found = results(BARE, voussoirs=12, through=[[0, 0], [4.5, 3.1], [9, 0]])
    assert found.joints[6].at == pytest.approx((4.5, 3.1))
    assert found.joints[6].peak_stress == pytest.approx(2 * found.line.thrust / (3 * 0.2))
    assert found.joints[0].peak_stress is found.line.peak_stress is None
    assert not results(BARE, through=[[0, 0], [4.5, 4], [9, 0]]).line.holds


def test_the_collapse_load_just_brings_the_arch_down_and_no_place_is_worse():
    worst = results(BRIDGE, collapse=True).collapse
    assert len(worst.rupture) == 4
    for times, stands in ((0.999, True), (1.001, False)):
        loads = [*BRIDGE["loads"], {"at": worst.at, "down": worst.load * times}]
        assert results(BRIDGE, loads=loads).stands is stands
    assert min(results(BRIDGE, collapse={"at": x}).collapse.load for x in (1, 2, 3, 4, 6.5)) > worst.load


def test_a_ring_that_holds_a_straight_line_has_no_upper_bounds():
    report = solved(BARE | {"rise": 0.3, "collapse": True}).to_dict()["results"]
    assert report["stands"]
    assert report["greatest_thrust"] is report["tilt_factor"] is report["collapse"]["load"] is None


def test_an_arch_that_does_not_stand_is_a_result():
    solution = solved(ring(0.05, 20, piers={"height": 1}, collapse=True))
    report = solution.to_dict()["results"]
    assert report["stands"] is report["line"]["holds"] is False
    assert report["least_thrust"] is report["pier_thickness"] is report["collapse"]["load"] is None
    assert max(abs(joint["eccentricity"]) for joint in report["joints"]) == pytest.approx(
        0.025 / report["geometric_factor"]
    )
    assert any("leaves the ring" in step.caption for step in solution.steps)


def test_the_captions_place_every_hinge():
    solution = graphstat.solve("petit-segment")
    captions = " ".join(step.caption for step in solution.steps)
    assert "the inner limit at e₁ and e₆₁, and the outer limit at e₃₁" in captions
    assert f"{1 / solution.results.geometric_factor:.4f} of a joint apart" in captions


def test_the_captions_say_when_the_piers_leave_the_load_line_and_return():
    solution = solved(BRIDGE | {"collapse": True, "piers": {"height": 2, "thickness": 3}})
    captions = " ".join(step.caption for step in solution.steps)
    assert "Leave out the weights of the piers." in captions
    solution = solved(BRIDGE | {"piers": {"height": 2, "thickness": 3}})
    assert any("Add the weight of a pier at each end." in step.caption for step in solution.steps)


def test_sliding():
    """A thick semicircle needs a coefficient of about 0.31, between its haunches and its springings."""
    slipping, held = (results(ring(0.4, 90, friction_angle=angle)) for angle in (17, 17.5))
    assert (slipping.stands, slipping.slides, held.stands, held.slides) == (False, True, True, False)
    assert results(ring(0.05, 20, friction_angle=40)).slides is False


def test_what_is_not_asked_for_is_left_out():
    assert not {"slides", "collapse", "pier_thickness", "bases"} & set(solved(BARE).to_dict()["results"])


def test_the_line_reaches_the_toe_of_the_least_pier():
    piers = {"height": 4, "margin": 1.9}
    least = results(BRIDGE, piers=piers).pier_thickness
    found = results(BRIDGE, piers=piers | {"thickness": least * 1.000001})
    left, right = found.bases
    assert found.piers_stand
    assert max(-left.at, right.at - 9) == pytest.approx(least, rel=1e-5)
    assert left.down + right.down == pytest.approx(found.weight + 2 * 24 * 4 * least, rel=1e-5)
    assert not results(BRIDGE, piers=piers | {"thickness": least * 0.99}).piers_stand


@pytest.mark.parametrize(
    "shape", [{"shape": "elliptic"}, {"shape": "pointed"}, {"springing_thickness": 1.5}], ids=str
)
def test_other_shapes_become_the_semicircle(shape):
    semicircle = BRIDGE | {"rise": 4.5, "thickness": 1.5}
    assert summary(results(semicircle | shape)) == pytest.approx(summary(results(semicircle)), rel=1e-6)


def test_a_survey_of_a_circle_gives_the_circle_wherever_its_origin():
    angles = np.linspace(math.pi, 0, 241)
    points = np.column_stack([100 + 4.5 * np.cos(angles), 20 + 4.5 * np.sin(angles)])
    circle = results(BARE, rise=4.5, thickness=0.9, voussoirs=14, unit_weight=20)
    assert summary(results(SURVEY, points=points, thickness=0.9)) == pytest.approx(summary(circle), rel=1e-3)


def test_the_weights_of_a_pointed_ring_and_of_a_growing_one():
    def half_gable(radius):
        return radius**2 / 2 * math.acos(3 / radius) - 1.5 * math.sqrt(radius**2 - 9)

    pointed = results(BARE, shape="pointed", span=6, rise=27**0.5, unit_weight=1, voussoirs=7)
    assert pointed.weight == pytest.approx(2 * (half_gable(6.6) - half_gable(6)), rel=1e-9)
    # The thickness is 2 − cos θ, on a radius of 4.5.
    growing = results(BARE, rise=4.5, thickness=1, springing_thickness=2, unit_weight=1)
    assert growing.weight == pytest.approx(4.5 * (2 * math.pi - 2) + (4.5 * math.pi - 8) / 2, rel=1e-9)


def test_haunching_leaves_the_segment_above_it():
    backed = results(BARE, span=10, rise=5, haunching=3)
    assert summary(backed) == pytest.approx(summary(results(BARE, span=8, rise=2)), rel=1e-5)


def test_a_mirror_the_order_of_loads_and_the_units_change_nothing():
    extras = {"piers": {"height": 3}, "collapse": True, "friction_angle": 35}
    found = results(BRIDGE | extras)
    loads = [{"over": [3, 8], "down": [7, 2]}, {"at": 6.6, "down": 40}]
    mirrored = results(BRIDGE | extras, loads=loads)
    assert summary(mirrored) == pytest.approx(summary(found))
    assert (mirrored.pier_thickness, mirrored.collapse.at) == pytest.approx(
        (found.pier_thickness, 9 - found.collapse.at)
    )
    assert [joint.shear for joint in mirrored.joints] == pytest.approx(
        [-joint.shear for joint in found.joints[::-1]]
    )
    small = results(BARE, span=9000, rise=2700, thickness=600, width=1000, unit_weight=24e-9)
    assert summary(small) == pytest.approx(summary(results(BARE)))


def test_half_planes_that_meet_at_the_pole_of_a_symmetrical_ring_do_not_shut_it_out():
    shape = {"span": 82.99918237671442, "rise": 9.305140730084968, "thickness": 0.8299918237671444}
    fill = {"depth": 1.5392856354109508, "unit_weight": 315.67913156447037}
    keys = {"unit_weight": 1262.7165262578815, "haunching": 0.09305140730084968, "voussoirs": 24}
    assert results(BARE | shape | keys, fill=fill).geometric_factor == pytest.approx(1.9582025, rel=1e-7)


def test_the_pole_is_constructed_from_the_drawn_polygon(monkeypatch):
    string = board.string
    monkeypatch.setattr(board, "string", lambda at, loads, pole, start: string(at, 2 * loads, pole, start))
    solution = graphstat.solve(BRIDGE)
    assert any("through" in fault for fault in broken_relations(solution._construction.figure))
    assert {"least_thrust", "greatest_thrust", "tilt_factor"} <= {
        it.name for it in solution.checks if not it.passed
    }


@pytest.mark.parametrize(
    ("collapse", "words"), [(True, "itself"), ({"at": 2}, "sides"), ({"at": 3.3}, "Two hinges")]
)
def test_the_collapse_is_the_subject_and_is_measured_between_two_poles(collapse, words):
    solution = solved(BRIDGE | {"collapse": collapse})
    figure = solution._construction.figure
    assert figure.ledger.shown["collapse.load"].panel.beside is figure.panels[0]
    assert {
        "collapse.load",
        "tilt_factor",
        "geometric_factor",
        "line.peak_stress",
    } <= figure.ledger.measured()
    assert any("$n$" in step.markup and words in step.markup for step in solution.steps)
    assert not list(broken_relations(figure))


def test_a_pole_is_constructed_from_rays_that_slide():
    figure = solved(ring(0.4, 12, friction_angle=20))._construction.figure
    assert any("about to slide" in step.caption for step in figure.steps)
    assert {"least_thrust", "greatest_thrust"} <= figure.ledger.measured()
    assert not list(broken_relations(figure))


def test_piers_that_fail_only_under_their_margin_say_so():
    least = results(BRIDGE, piers={"height": 4}).pier_thickness
    for times, words in ((1.05, "overturn with the margin of 1.9:"), (0.9, "overturn:")):
        piers = {"height": 4, "margin": 1.9, "thickness": times * least}
        assert words in solved(BRIDGE | {"piers": piers}).warnings[0]


def test_a_spoiled_construction_fails_its_check(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(
            weights, "_between_curves", lambda a, b: weights._quadrilaterals(a[::2], 1.001 * b[::2])
        )
        assert not graphstat.solve(BRIDGE).passed
    monkeypatch.setattr(poles.Limits, "faults", lambda *_: [])
    failed = {check.name for check in graphstat.solve(ring(0.3, 12)).checks if not check.passed}
    assert "least_thrust" in failed


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"thickness": 0}, "thickness: "),
        ({"thickness": 1e-9}, "thickness: give from"),
        ({"springing_thickness": 0.5}, "springing_thickness: give from 1 to 10"),
        ({"rise": 5}, "rise: 5 is more than a semicircle"),
        ({"rise": None}, "rise: is missing"),
        ({"shape": "pointed"}, "radius: is needed"),
        ({"shape": "pointed", "radius": 3}, "radius: give from"),
        ({"centres": 5}, "centres: belongs to"),
        ({"shape": "polygon"}, "points: is missing"),
        ({"shape": "polygon", "points": RAMPANT}, "span: is fixed by the points"),
        ({"loads": [{"at": 12, "down": 1}]}, "loads.0.at: 12 is over no voussoir"),
        ({"loads": [{"over": [-3, 2], "down": 1}]}, "loads.0.over: -3 is over no voussoir"),
        ({"loads": [{"over": [0, 0.2], "down": 1}], "haunching": 2}, "loads.0.over: is over no voussoir"),
        ({"loads": [{"at": 2, "right": 1}]}, "loads.0.right: a masonry arch bears weights only"),
        ({"loads": [{"at": 2, "up": 1}]}, "loads.0: lifts the ring"),
        ({"loads": [{"at": 2, "down": 1e12}]}, "loads.0.down: is over"),
        ({"collapse": {"at": -4}}, "collapse.at: -4 is over no voussoir"),
        ({"collapse": True, "voussoirs": 500}, "collapse: the worst place"),
        ({"through": [[0, 0], [4.5, -1], [9, 0]]}, "through"),
        ({"through": [[0, 2], [4.5, 2], [9, 2]]}, "through: no line of thrust"),
        ({"through": [[9, 0], [4.5, 3], [0, 0]]}, "through.1: is not on a joint to the right"),
        ({"piers": {"thickness": 2}}, "piers.height: is missing"),
        ({"piers": {"height": 2}, "haunching": 1}, "piers: a ring with haunching"),
        ({"haunching": 2.6}, "haunching: leaves no arch"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(BARE | keys)


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ([[0, 0], [5, 3], [2, 3], [8, 0]], "points.2: the intrados turns back or crosses itself"),
        ([[0, 0], [4, 3], [4, 3], [8, 0]], "points.2: repeats"),
        ([[0, 0], [4, -3], [8, 0]], "points: the crown must stand"),
        ([[0, 0], [3.8, 5], [4, 1], [4.2, 5], [8, 0]], "points: the ring crosses itself"),
    ],
)
def test_refusals_of_a_survey(points, words):
    assert words in refusal(SURVEY | {"points": points})


@pytest.mark.parametrize(
    "problem",
    [
        ring(0.15, 7, 157.5),
        ring(0.15, 180),
        ring(1.2, 3),
        ring(0.4, 12, friction_angle=10),
        ring(0.02, 15, loads=[{"at": 0.5, "down": 0.2}], through=[[0, 0], [1, 1], [1.98, 0]]),
        BRIDGE | {"collapse": True, "piers": {"height": 20, "thickness": 1}},
        SURVEY | {"points": RAMPANT, "piers": {"height": 3}},
    ],
    ids=["7", "180", "thick", "sliding", "fallen", "tall piers", "rampant"],
)
def test_awkward_plates(problem):
    assert_fit_to_print(solved(problem))


@settings(max_examples=15, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(PROBLEMS["masonry-arch"])
def test_any_arch_passes_its_checks(problem):
    found = solved(problem).results
    falls_with_its_piers = found.least_thrust is not None and found.piers_stand is not None
    assert (
        found.stands
        or found.slides
        or falls_with_its_piers
        or found.geometric_factor < (3 if "limit" in problem else 1)
    )


def inked(problem):
    """Every point of the figure, in the order drawn."""
    marks = [mark for step in solved(problem).steps for mark in step.marks]
    keys = ("starts", "ends", "points", "at")
    return np.concatenate([np.ravel(getattr(mark, key, ())) for mark in marks for key in keys])


@pytest.mark.parametrize("name", ["audoy-three-centres", "petit-segment", "petit-semicircle", "pointed-arch"])
def test_rounding_does_not_choose_between_the_halves_of_a_symmetrical_ring(name):
    problem = tomllib.loads(bundled()[name].read_text("utf-8"))
    drawn = inked(problem)
    for nudge in (1 + 3e-16, 1 + 6e-16, 1 + 12e-16):
        nudged = problem | {key: problem[key] * nudge for key in ("thickness", "unit_weight")}
        np.testing.assert_allclose(inked(nudged), drawn, atol=1e-6)


def test_divisions_thin_the_drawing_and_leave_the_answer():
    problem = tomllib.loads(bundled()["pointed-arch"].read_text("utf-8"))
    assert values(problem | {"divisions": 5}) == values(problem)
    assert len(inked(problem | {"divisions": 5})) < len(inked(problem))


@pytest.mark.parametrize(
    ("shape", "rise", "thickness", "voussoirs", "down"),
    [("circular", 5, 0.0323, 36, 61_400), ("elliptic", 9.997, 0.01055, 32, 20_000)],
)
def test_the_central_line_is_found_on_thin_joints_that_are_barely_pressed(
    shape, rise, thickness, voussoirs, down
):
    ring = {"shape": shape, "span": 10, "rise": rise, "thickness": thickness, "voussoirs": voussoirs}
    results = solved(
        {"kind": "masonry-arch", "unit_weight": 20, "loads": [{"at": 0, "down": down}]} | ring
    ).results
    pressures = [-joint.axial for joint in results.joints]
    assert min(pressures) < 1e-4 * max(pressures)
    assert max(abs(joint.eccentricity) for joint in results.joints) == pytest.approx(
        thickness / 2 / results.geometric_factor, rel=1e-6
    )


def test_of_two_stones_that_meet_at_the_worst_place_the_left_one_takes_the_load():
    arch = {"kind": "masonry-arch", "shape": "elliptic", "span": 1, "rise": 1, "thickness": 0.1885}
    collapse = solved(
        arch
        | {
            "unit_weight": 1,
            "friction_angle": 14.08,
            "collapse": True,
            "fill": {"depth": 0, "unit_weight": 1},
        }
    ).results.collapse
    assert (collapse.at, collapse.rupture) == (pytest.approx(0.5), (10, 11, 12, 24))
