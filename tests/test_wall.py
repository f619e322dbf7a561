"""Retaining walls and dams."""

import math

import numpy as np
import pytest
from hypothesis import given
from strategies.walls import walls
from support import assert_fit_to_print, assert_same_results, refusal, solved, values

import graphstat
from graphstat.methods.wall import wedges

EARTH = {"unit_weight": 18, "friction_angle": 30}
BLOCK = {"kind": "wall", "outline": [[0, 0], [3, 0], [3, 6], [0, 6]], "unit_weight": 20}
STEPPED = {
    "kind": "wall",
    "outline": [[0, -0.3], [3.5, 0], [3.1, 5.6], [2.4, 5.6], [2.4, 3.5], [1.6, 3.5], [1.6, 1.8], [0, 1.8]],
    "unit_weight": 23,
    "earth": EARTH | {"depth": 5.6, "surcharge": 12, "ground": [[0.5, 6.3], [-1.5, 6.3]], "slope": -8},
    "front": {"depth": 1.2, "slope": 5},
}


def near(value):
    return pytest.approx(value, rel=1e-8, abs=1e-9)


def cos(degrees):
    return math.cos(math.radians(degrees))


def sin(degrees):
    return math.sin(math.radians(degrees))


def test_a_block_under_level_earth_by_hand():
    """The thrust is 18 × 6²/6 = 108 at a height of 2, and the weight 360 at 1.5."""
    found = values(BLOCK | {"earth": EARTH})
    assert [found["backing.right"], found["base.down"], found["base.at"]] == near([108, 360, 2.1])
    assert found["backing.wedge_angle"] == near(60)
    assert [found["overturning_factor"], found["sliding_factor"]] == near([2.5, 360 / 108 / math.sqrt(3)])
    assert [found["base.heel_pressure"], found["base.toe_pressure"]] == near([0, 720 / 2.7])
    assert found["foundation_depth"] == near(720 / 2.7 / 18 / 9)
    assert [found["joints.3.y"], found["joints.3.right"], found["joints.3.at"]] == near([3, 27, 1.65])
    assert found["stands"] is True


def test_a_triangular_dam_of_the_least_base_has_no_pressure_at_its_heel():
    base = 10 / math.sqrt(2.4)
    outline, water = [[0, 0], [base, 0], [0, 10]], {"unit_weight": 1}
    found = values({"kind": "wall", "outline": outline, "unit_weight": 2.4, "water": water})
    assert [found["base.at"], found["base.heel_pressure"], found["base.toe_pressure"]] == near(
        [2 * base / 3, 0, 24]
    )
    assert found["sliding_factor"] is found["foundation_depth"] is None


def test_pressures_within_the_middle_third():
    found = values(BLOCK | {"water": {"unit_weight": 10, "depth": 3}})
    assert [found["base.heel_pressure"], found["base.toe_pressure"]] == near([90, 150])


@pytest.mark.parametrize("slope", [-29.9, -12, 0, 17, 29.999999, 30])
def test_plane_ground_gives_rankine_s_thrusts(slope):
    root = math.sqrt(sin(30 + slope) * sin(30 - slope))
    ratio = (cos(slope) - root) / (cos(slope) + root)
    found = values(BLOCK | {"earth": EARTH | {"slope": slope}, "front": {"depth": 2, "slope": -slope}})
    thrust = 324 * cos(slope) * ratio
    assert [found["backing.right"], found["backing.down"]] == near([thrust * cos(slope), thrust * sin(slope)])
    assert found["front.right"] == near(-36 * cos(slope) ** 2 / ratio)


@pytest.mark.parametrize(("friction", "slope"), [(0, 10), (20, 0), (20, 15), (30, -30), (12, 30)])
def test_wall_friction_gives_coulomb_s_thrust(friction, slope):
    root = math.sqrt(sin(30 + friction) * sin(30 - slope) / (cos(friction) * cos(slope)))
    found = values(BLOCK | {"earth": EARTH | {"slope": slope, "wall_friction": friction}})
    assert found["backing.right"] == near(324 * (cos(30) / (1 + root)) ** 2)
    assert found["backing.down"] == near(found["backing.right"] * sin(friction) / cos(friction))


def test_a_surcharge_presses_evenly_and_weighs_on_the_heel():
    outline = [[0, 0], [4, 0], [4, 6], [3, 6], [3, 1], [0, 1]]
    bare, loaded = (values(BLOCK | {"outline": outline, "earth": EARTH | {"surcharge": q}}) for q in (0, 9))
    assert [bare["base.down"], loaded["base.down"], loaded["base.right"]] == near([450, 477, 126])
    assert 477 * loaded["base.at"] - 450 * bare["base.at"] == near(27 * 1.5 + 18 * 3)


def test_broken_ground_against_a_search_over_planes():
    earth = EARTH | {"ground": [[-2, 7]], "wall_friction": 0}
    angles = np.radians(np.linspace(35, 70, 200_001))
    thrusts = 18 * (49 / np.tan(angles) / 2 - 1) * np.tan(angles - math.radians(30))
    assert values(BLOCK | {"earth": earth})["backing.right"] == near(thrusts.max())


def test_ground_beyond_the_wedge_does_not_matter_even_at_its_repose():
    assert_same_results(
        BLOCK | {"earth": EARTH}, BLOCK | {"earth": EARTH | {"ground": [[-90, 6]], "slope": 30}}
    )


def test_a_break_in_a_straight_slope_changes_nothing():
    plane = EARTH | {"slope": 20}
    points = [[-run, 6 + run * sin(20) / cos(20)] for run in (0, 1, 2.5)]
    assert_same_results(BLOCK | {"earth": plane}, BLOCK | {"earth": plane | {"ground": points}})


def test_the_outline_may_start_anywhere_run_either_way_and_repeat_points():
    corners = STEPPED["outline"]
    turned = [*corners[3:], corners[0], [1.75, -0.15], *corners[1:4]]
    assert_same_results(STEPPED, STEPPED | {"outline": turned[::-1], "divisions": 17})


def test_a_shift_and_other_units_change_only_the_numbers():
    def moved(points):
        return [[1000 * x + 5e4, 1000 * y - 2e4] for x, y in points]

    earth = {
        "unit_weight": 18e-6,
        "depth": 5600,
        "surcharge": 0.012,
        "ground": moved(STEPPED["earth"]["ground"]),
    }
    other = STEPPED | {
        "outline": moved(STEPPED["outline"]),
        "unit_weight": 23e-6,
        "earth": STEPPED["earth"] | earth,
    }
    first, second = values(STEPPED), values(other | {"front": {"depth": 1200, "slope": 5}})
    for path in ("backing.down", "front.right", "overturning_factor", "sliding_factor"):
        assert second[path] == near(first[path])
    assert second["base.at"] == near(1000 * first["base.at"] + 5e4)


def test_the_earth_in_front_helps_against_sliding_alone():
    slippery = BLOCK | {"earth": EARTH, "friction_angle": 15}
    bare, held = values(slippery), values(slippery | {"front": {"depth": 1}})
    assert (bare["stands"], held["stands"]) == (False, True)
    assert [held["sliding_factor"], held["base.at"]] == near(
        [bare["sliding_factor"] + 27 / 108, bare["base.at"]]
    )


def test_a_wall_that_overturns_is_a_result():
    found = values(
        BLOCK | {"outline": [[0, 0], [1, 0], [1, 6], [0, 6]], "earth": EARTH, "friction_angle": 60}
    )
    assert (found["stands"], found["base.toe_pressure"], found["foundation_depth"]) == (False, None, None)
    assert found["base.at"] == near(2.3)


def test_a_thin_stem_needs_tension_unless_it_is_one_course():
    outline = [[0, 0], [4, 0], [4, 0.5], [3, 0.5], [3, 5], [2.7, 5], [2.7, 0.5], [0, 0.5]]
    stem = BLOCK | {"outline": outline, "earth": EARTH}
    assert (values(stem)["stands"], values(stem | {"courses": 1})["stands"]) == (False, True)


def test_a_spoiled_tangent_fails_its_check(monkeypatch):
    summit = wedges.maximise
    monkeypatch.setattr(wedges, "maximise", lambda *given: 1.01 * summit(*given))
    failed = {check.name for check in graphstat.solve(STEPPED).checks if not check.passed}
    assert {"backing.right", "front.right", "base.at"} <= failed


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"earth": None}, "earth: is missing"),
        ({"water": {"unit_weight": 10}}, "not both"),
        ({"outline": [[0, 0], [3, 6], [3, 0], [0, 6]]}, "outline: crosses"),
        ({"outline": [[0, 0], [3, 3], [0, 6], [-3, 3]]}, "outline: has no base"),
        ({"outline": [[0, 0], [1, 0], [1.5, 1], [2, 0], [3, 0], [0, 6]]}, "more than one foot"),
        ({"earth": EARTH | {"slope": 31}}, "earth.slope: ground at a slope of 31° is steeper"),
        ({"earth": EARTH | {"slope": -31}}, "steeper than its friction angle"),
        ({"earth": EARTH | {"slope": -30}}, "leaves no wedge"),
        ({"earth": EARTH | {"ground": [[-1, 6], [-2, 7]]}}, "earth.ground.1: ground at a slope of 45°"),
        ({"earth": EARTH | {"ground": [[1, 6]]}}, "earth.ground.0: must lie to the left"),
        ({"earth": EARTH | {"wall_friction": 35}}, "earth.wall_friction"),
        ({"earth": EARTH | {"depth": 7}}, "earth.depth: 7 is above the top"),
        (
            {"earth": EARTH | {"slope": -25}, "outline": [[0, 0], [13, 0], [12, 3], [11, 1], [0, 1]]},
            "through the wall",
        ),
        ({"front": {"depth": 1, "slope": -40}}, "front.slope"),
        (
            {"earth": None, "water": {"unit_weight": 10}, "front": {"depth": 1}},
            "front.unit_weight: is missing",
        ),
        ({"outline": [[0, 0], [1, 0], [-4, 6], [-5, 6]]}, "would lift it"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(BLOCK | {"earth": EARTH} | keys)


@pytest.mark.parametrize(
    "problem",
    [
        STEPPED,
        BLOCK | {"earth": EARTH | {"slope": 30}, "front": {"depth": 6, "slope": -30}, "courses": 100},
        BLOCK | {"earth": EARTH | {"depth": 0.1}, "divisions": 100},
        BLOCK | {"earth": EARTH, "unit_weight": 0.1},
        BLOCK | {"outline": [[0, 0], [20, 0], [12, 3], [8, 3]], "water": {"unit_weight": 10, "depth": 1.5}},
    ],
)
def test_awkward_plates(problem):
    assert_fit_to_print(solved(problem))


@given(walls())
def test_the_overturning_factor_passes_one_as_the_resultant_passes_the_toe(problem):
    results = solved(problem).results
    toe = max(x for x, _ in problem["outline"])
    if results.overturning_factor is not None and not results.counter_thrust:
        assert (results.overturning_factor > 1) == (results.base.at < toe)
    if not (results.counter_thrust or results.uplift):
        assert results.base.right == results.backing.right > 0


def test_each_bed_has_its_eccentricity_and_peak_stress():
    # A rectangle 2 wide under water: at a depth h the moment is 10 h³/6, on a weight of 40 h.
    outline = [[0, 0], [2, 0], [2, 6], [0, 6]]
    dam = {"kind": "wall", "outline": outline, "unit_weight": 20, "water": {"unit_weight": 10}, "courses": 6}
    results = solved(dam).results
    assert [bed.eccentricity for bed in (*results.joints, results.base)] == pytest.approx(
        [depth**2 / 24 for depth in range(1, 7)]
    )
    peaks = [joint.peak_stress for joint in results.joints]
    assert peaks == pytest.approx([22.5, 60, 128, 320, None])
