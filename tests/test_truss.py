"""Trusses: values from outside the code, what must not change them, and the figure's own laws."""

import math
import re
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from strategies.trusses import PROBLEMS, listed_trusses
from support import assert_fit_to_print, assert_same_results, solved, values

import graphstat
from graphstat.figure.marks import Arrow, Letter, Lines, Turn
from graphstat.figure.naming import lettered
from graphstat.methods.truss import reciprocal
from graphstat.methods.truss.flexibility import Flexibility
from graphstat.methods.truss.framework import Framework


def truss(joints, bars, supports, loads, **keys):
    """Bars are given in one string, and supports and loads by their joints."""
    return {
        "kind": "truss",
        "joints": joints,
        "bars": bars.split(),
        "supports": [
            {"at": at, "type": how} if isinstance(how, str) else {"at": at, "type": "roller", "angle": how}
            for at, how in supports.items()
        ],
        "loads": [{"at": at, "right": right, "down": down} for at, (right, down) in loads.items()],
    } | keys


def named(shape, panels, **keys):
    loads = [{"over": [0, 3 * panels], "down": 2}]
    return {
        "kind": "truss",
        "shape": shape,
        "span": 3 * panels,
        "depth": 4,
        "panels": panels,
        "loads": loads,
    } | keys


def forces(problem, key="force"):
    return {name: getattr(bar, key) for name, bar in solved(problem).results.bars.items()}


def captions(problem):
    return " ".join(step.caption for step in solved(problem).steps)


SIMPLY = {"A": "pin", "B": "roller"}
SQUARE = {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]}
ROOF = truss(
    {"A": [0, 0], "B": [8, 0], "C": [4, 3], "D": [4, 0]}, "A-C C-B A-D D-B C-D", SIMPLY, {"C": (0, 12)}
)
BRACED = truss(SQUARE, "A-B B-C C-D D-A A-C B-D", SIMPLY, {"D": (8, 0)})
WITHIN = truss(
    {
        "A": [-0.05, 0.05],
        "B": [11.94, 0.03],
        "C": [5.94, 8.91],
        "D": [3.59, 2.59],
        "E": [7.5, 1.13],
        "F": [6.86, 5.45],
    },
    "A-B B-C C-A D-E E-F F-D A-D B-E C-F",
    SIMPLY,
    {"C": (1.18, 15.65), "D": (-1.86, 10.22)},
)
CROSSING = truss(
    {"A": [0.02, 0.02], "B": [9.99, 0.01], "C": [2.52, 2.92], "D": [7.54, 2.95], "E": [5.03, 4.98]},
    "A-C C-E E-D D-B A-D B-C C-D",
    SIMPLY,
    {"C": (-0.35, 12.57), "E": (3.67, 7.95), "D": (-3.85, 6.03)},
)
BRACKET = truss(
    {"A": [-0.03, 0.06], "B": [0.1, 3.06], "C": [3.94, -0.05], "D": [3.99, 2.94], "E": [8.08, 3.05]},
    "A-C B-D B-C C-D C-E D-E",
    {"A": "pin", "B": "pin"},
    {"D": (0.27, 8.81), "E": (-3.24, 18.13)},
)
HINGED = truss(
    {
        "A": [0.07, 0.03],
        "B": [0.48, 3.94],
        "C": [2.57, 3.07],
        "D": [6, 5.95],
        "E": [9.45, 3.09],
        "F": [11.54, 3.94],
        "G": [11.92, -0.1],
    },
    "A-B A-C B-C B-D C-D D-E D-F E-F E-G F-G",
    {"A": "pin", "G": "pin"},
    {"B": (3.85, 18.33), "D": (-0.38, 19.99), "F": (3.9, 19.64)},
)
CONTINUOUS = named(
    "pratt",
    6,
    span=18.3,
    depth=3.92,
    supports=[{"at": "L0", "type": "pin"}, {"at": "L6", "type": "roller"}, {"at": "L3", "type": "roller"}],
    loads=[{"at": f"L{k}", "down": w} for k, w in enumerate([6.76, 9.05, 6.18, 8.28, 8], start=1)],
)
LIVE = named(
    "pratt",
    6,
    span=18.84,
    depth=4.09,
    loads=[{"at": f"L{k}", "down": w} for k, w in enumerate([6.05, 9.76, 9.45, 10.9, 18.59], start=1)],
    live={"down": 32.75},
)
GERBER = truss(
    {"A": [0, 0], "B": [4, 0], "H": [6, 0], "C": [12, 0], "D": [2, 2], "E": [5, 2], "F": [9, 2]},
    "A-B B-H A-D D-B D-E B-E E-H H-F F-C H-C",
    {"A": "pin", "B": "roller", "C": "roller"},
    {"F": (0, 12)},
)
HARD = [WITHIN, CROSSING, BRACKET, HINGED, BRACED, GERBER]


@pytest.mark.parametrize(
    ("problem", "path", "value", "caption"),
    [
        (WITHIN, "bars.B-C.force", -11.33916, "false position"),
        (WITHIN, "bars.A-B.force", 14.53325, "along the line of action"),
        (CROSSING, "bars.A-C.force", -27.94368, "appears twice"),
        (BRACKET, "reactions.1.right", -56.6079, "not needed beforehand"),
        (HINGED, "reactions.1.right", -14.79739, "hinge D"),
        (CONTINUOUS, "reactions.2.up", 24.47716, "Release the reaction at L3"),
        (LIVE, "bars.L4-U5.force_max", 85.39876, "influence line"),
        (LIVE, "bars.L4-U5.force_min", 9.703307, "counter"),
    ],
)
def test_hard_trusses_agree_with_opensees_and_say_how(problem, path, value, caption):
    """The values are from OpenSees 3.7.1."""
    assert values(problem)[path] == pytest.approx(value, rel=1e-6)
    assert caption in captions(problem)


def test_a_roof_by_hand_has_an_idle_post_whose_letters_join():
    assert forces(ROOF) == pytest.approx({"A-C": -10, "C-B": -10, "A-D": 8, "D-B": 8, "C-D": 0})
    plate = solved(ROOF)._plate()
    assert ", e" in [ink.text.words for layer in plate.layers for ink in layer.ink if hasattr(ink, "text")]


def test_struts_are_drawn_heavier_than_the_other_bars():
    figure = solved(ROOF)._construction.figure
    roles = {}
    for mark in (mark for step in figure.steps for mark in step.marks):
        if isinstance(mark, Lines) and mark.panel is figure.panels[0]:
            roles |= dict.fromkeys(map(tuple, ((mark.starts + mark.ends) / 2).tolist()), mark.role)
    assert roles == {(2, 1.5): "strut", (6, 1.5): "strut", (2, 0): "tie", (6, 0): "tie", (4, 1.5): "tie"}


def test_an_idle_bar_is_marked_only_when_it_is_solved():
    steps = solved(ROOF).steps
    assert {mark.role for mark in steps[0].marks if isinstance(mark, Lines)} == {"tie"}
    marked = [step for step in steps for mark in step.marks if isinstance(mark, Letter) and mark.text == "0"]
    assert len(marked) == 1
    assert "C-D is idle" in marked[0].caption


@pytest.mark.parametrize("problem", [ROOF, CROSSING, "fink-truss"])
def test_a_line_that_is_said_to_push_points_at_its_joint(problem):
    solution = solved(problem)
    figure, joints = solution._construction.figure, solution.problem._frame.joints
    points = {name: complex(*at) for _, panel, name, at in lettered(figure) if panel is figure.panels[1]}
    said = [
        (step.caption.split(".")[0].removeprefix("Joint "), *found)
        for step in figure.steps
        for found in re.findall(r"[,;] (\w) to (\w) (push|pull)\w* on it, so (\w+)-(\w+) is", step.caption)
    ]
    assert said
    for joint, start, end, sense, *ends in said:
        first, last = (joints.places[joints.numbers[name]] for name in ends)
        toward = (last - first) * (1 if joint == ends[1] else -1)
        assert np.angle((points[end] - points[start]) / toward * (1 if sense == "push" else -1)) == (
            pytest.approx(0, abs=1e-6)
        )
    turns = [mark for step in figure.steps for mark in step.marks if isinstance(mark, Turn)]
    assert [turn.counter_clockwise for turn in turns] == [False]


def test_no_space_has_a_prime_unless_it_is_given_one():
    figure = solved(named("pratt", 12))._construction.figure
    assert not any("'" in name for _, _, name, _ in lettered(figure))


def test_a_redundant_force_is_derived_and_the_rest_are_measured():
    solution = solved(CONTINUOUS)
    derived = {check.name for check in solution.checks if check.origin == "derived"}
    assert {name for name in derived if name.endswith(("force", "up"))} == {"reactions.2.up"}


@pytest.mark.parametrize("name", ["pratt-truss", "bridge-truss", "roof-in-wind"])
def test_only_the_greatest_extremes_are_measured_each_on_the_figure_of_its_loading(name):
    solution = solved(name)
    extremes = [check for check in solution.checks if check.name.endswith(("_max", "_min"))]
    forces = [check.drawn for check in extremes]
    measured = sorted(check.drawn for check in extremes if check.origin == "measured")
    assert measured == pytest.approx([min(forces), max(forces)])


def test_a_moved_support_counts_once_in_the_figure_of_a_worst_loading():
    moved = {"EA": 1e4, "movements": [{"at": "L3", "down": 0.01}], "live": {"down": 5}}
    assert solved(CONTINUOUS | moved).passed


def test_a_case_without_loads_is_not_said_to_add_any():
    assert captions("roof-in-wind").count("adds no load") == 2


@pytest.mark.parametrize(
    ("plate", "words"),
    [
        ("roof-in-wind", "H (16.5, 2) and I (31.5, 2)"),
        ("roof-in-wind", "The load at F is 2 ton down and 2 ton to the left."),
        ("bridge-truss", "2 of 20 ton and 13 of 12 ton, and its gaps 14 of 12 ft"),
    ],
)
def test_notes_give_the_data_that_the_drawing_does_not(plate, words):
    assert words in " ".join(solved(plate)._construction.figure.notes)


def test_each_joint_has_one_step_until_the_truss_is_large():
    steps = [step.caption.partition(".")[0] for step in solved(named("fink", 8)).steps]
    assert len({step for step in steps if step.startswith("Joint ")}) == 15
    assert len(solved(named("pratt", 100)).steps) < 20


def test_a_sloping_roller_and_a_load_on_it():
    bar = truss({"A": [0, 0], "B": [1, 0]}, "A-B", {"A": "pin", "B": 135}, {"B": (10, 3)})
    found = values(bar)
    assert (found["bars.A-B.force"], found["reactions.1.right"]) == pytest.approx((7, -3))


def test_a_suspended_span_by_hand():
    assert [reaction.up for reaction in solved(GERBER).results.reactions] == pytest.approx([-3, 9, 6])


def test_a_braced_panel_by_virtual_work():
    """With B-D cut, S is 10, −6 and −8 in A-C, B-C and C-D: so ΣSul = 86.4, and Σu²l = 17.28."""
    assert forces(BRACED)["B-D"] == pytest.approx(-86.4 / 17.28)
    limp = dict.fromkeys(BRACED["bars"], 1.0) | {"D-B": 1e-8}
    del limp["B-D"]
    assert forces(BRACED | {"EA": limp})["A-C"] == pytest.approx(10, rel=1e-6)


def test_warmth_and_a_moved_support_stress_only_a_redundant_truss():
    warm = {"loads": [], "EA": 1000, "temperature": {"change": 20, "expansion": 1e-5}}
    assert set(forces(BRACED | warm).values()) == {0}
    walls = ROOF | warm | {"supports": [{"at": joint, "type": "pin"} for joint in "AB"]}
    assert forces(walls)["A-D"] == pytest.approx(-0.2)
    assert forces(walls | {"movements": [{"at": "B", "right": 0.0024}]})["A-D"] == pytest.approx(0.1)


@pytest.mark.parametrize(
    ("shape", "panels", "bar", "force"),
    [
        ("pratt", 6, "U2-U3", -2 * 18**2 / 8 / 4),
        ("pratt", 6, "U1-L2", 9 * 5 / 4),
        ("howe", 6, "L1-U2", -9 * 5 / 4),
        ("warren", 4, "U2-U3", -2 * 12**2 / 8 / 4),
        ("fink", 8, "L2-L3", 2 * 24**2 / 8 / 4),
        ("fink", 32, "L4-L5", 2 * 96**2 / 8 / 4),
        ("king-post", 4, "L1-U2", 6),
        ("bowstring", 6, "L0-L1", 2 * 18**2 / 8 / 4),
        ("bowstring", 6, "U1-L2", 0),
    ],
)
def test_named_trusses_by_the_method_of_sections(shape, panels, bar, force):
    assert forces(named(shape, panels))[bar] == pytest.approx(force, abs=1e-9)


def test_loads_between_joints_are_shared_by_the_lever():
    loads = [{"at": 4, "down": 9}, {"over": [0, 3], "down": [0, 6]}]
    shared = [{"at": "L0", "down": 3}, {"at": "L1", "down": 12}, {"at": [6, 0], "down": 3}]
    assert_same_results(named("howe", 4, loads=loads), named("howe", 4, loads=shared))


def test_wind_presses_square_on_the_slope_that_faces_it():
    for side, sense, joint in (("left", 1, "A"), ("right", -1, "B")):
        loads = [{"at": at, "right": 9 * sense, "down": 12} for at in (joint, "C")]
        wind = {"pressure": 2, "width": 3, "side": side}
        assert_same_results(ROOF | {"loads": [], "wind": wind}, ROOF | {"loads": loads})


def test_cases_add_to_the_standing_loads_one_at_a_time():
    cases = {"snow": {"loads": [{"at": "C", "down": 6}]}, "gale": {"loads": [{"at": "C", "up": 18}]}}
    results = solved(ROOF | {"cases": cases}).results
    tie = results.bars["A-D"]
    assert (tie.force, tie.force_max, tie.force_min, tie.reverses) == pytest.approx((8, 12, -4, True))
    assert results.cases["gale"].reactions[1].up == pytest.approx(-3)


def test_a_train_runs_both_ways_and_off_the_end_of_a_cantilever():
    train = {"axles": [10, 4], "gaps": [2]}
    greatest = forces(named("warren", 4, loads=[], train=train), "force_max")
    assert greatest["U1-L1"] == pytest.approx((10 * 9 + 4 * 7) / 12 * math.hypot(1.5, 4) / 4)
    assert greatest["L3-U4"] == pytest.approx(greatest["U1-L1"])
    overhang = named("warren", 4, loads=[], train={"axles": [10, 10], "gaps": [6]})
    overhang["supports"] = [{"at": "L0", "type": "pin"}, {"at": "L3", "type": "roller"}]
    assert forces(overhang, "force_max")["U2-U3"] == pytest.approx(10 * 3 * 2 / 3 / 4 - 10 * 2 / 4 + 5)


@pytest.mark.parametrize("shape", ["pratt", "howe", "warren", "bowstring"])
def test_the_pencil_finds_the_chord_wherever_its_vertex_is(shape):
    problem = named(
        shape, 5, loads=[{"at": "L1", "down": 7}, {"at": "L3", "down": 2}, {"at": "L5", "down": 1}]
    )
    level = 0 if shape == "bowstring" else 4
    assert_same_results(problem, problem | {"method": "pencil", "vertex": [5.5, level]})
    assert any(check.name.endswith("(pencil)") for check in solved(problem | {"method": "both"}).checks)


@pytest.mark.parametrize("problem", HARD)
@pytest.mark.parametrize(("scale", "shift"), [(1e-12, 0), (1e15, 0), (1, 1e7)])
def test_size_and_place_change_nothing(problem, scale, shift):
    moved = {name: [scale * x + shift, scale * y - shift] for name, (x, y) in problem["joints"].items()}
    assert forces(problem | {"joints": moved}) == pytest.approx(forces(problem), abs=1e-5)


@pytest.mark.parametrize("problem", HARD)
def test_a_mirror_and_the_order_of_the_lists_change_nothing(problem):
    mirrored = problem | {
        "joints": {name: [-x, y] for name, (x, y) in reversed(problem["joints"].items())},
        "bars": problem["bars"][::-1],
        "supports": problem["supports"][::-1],
        "loads": [load | {"right": -load["right"]} for load in problem["loads"][::-1]],
    }
    assert forces(mirrored) == pytest.approx(forces(problem), abs=1e-9)


def test_the_pole_changes_nothing():
    assert_same_results(CROSSING, CROSSING | {"pole": [-31, 4]})


@settings(max_examples=60)
@given(listed_trusses())
def test_each_line_is_parallel_to_its_bar_and_each_joint_closes(problem):
    solution = solved(problem)
    drawing = Framework(solution.problem)
    spaces, frame, loading = drawing.spaces, drawing.frame, solution.problem._loadings[0]
    points = drawing.draw(loading).points
    lines, slight = points[spaces.right] - points[spaces.left], 1e-9 * np.abs(points).max()
    bars = spaces.member < drawing.bars
    assert np.abs((lines[bars] / np.sign(frame.runs[spaces.member[bars]])).imag).max() <= slight

    unbalanced = loading.forces.copy()
    for reaction, foot in zip(solution.results.reactions, frame.feet, strict=True):
        unbalanced[foot] += complex(reaction.right, reaction.up)
    for line in np.flatnonzero(bars):
        for node, sense in zip(spaces.map.start[2 * line : 2 * line + 2], (1, -1), strict=True):
            if node < len(unbalanced):
                unbalanced[node] += sense * lines[line]
    assert np.abs(unbalanced).max() <= slight


@given(PROBLEMS["truss"])
def test_any_sound_truss_gives_a_checked_plate(problem):
    assert_fit_to_print(solved(problem))


@pytest.mark.parametrize(
    "problem",
    [
        ROOF | {"loads": []},
        ROOF | {"loads": [{"at": "A", "down": 3}]},
        ROOF | {"loads": [], "live": {"down": 4}},
        truss(SQUARE | {"E": [2, 0]}, "A-B A-E E-B B-C C-D D-A A-C E-D", SIMPLY, {"E": (0, 3)}),
        truss(SQUARE | {"E": [2, 1.5]}, "A-B B-C C-D D-A A-C B-D E-A E-B", SIMPLY, {"E": (1, 3)}),
        truss(
            SQUARE, "A-B C-D", {"A": "pin", "B": "roller", "C": "pin", "D": 45}, {"B": (1, 1), "D": (0, 2)}
        ),
        truss(SQUARE, "A-B B-C C-D D-A A-C", {"A": 90, "B": 60, "D": 0}, {"C": (1, 2)}),
        truss(WITHIN["joints"], " ".join(WITHIN["bars"]), {"D": "pin", "E": "roller"}, {"C": (1, 2)}),
        named("pratt", 40),
    ],
    ids=[
        "unloaded",
        "on-support",
        "live-only",
        "overlap",
        "three-in-a-point",
        "two-frames",
        "rollers",
        "inner-supports",
        "long",
    ],
)
def test_awkward_trusses_are_fit_to_print(problem):
    assert_fit_to_print(solved(problem))


def test_names_stay_text():
    name = "$x_1$ <b>&"
    problem = ROOF | {"joints": {name if k == "D" else k: at for k, at in ROOF["joints"].items()}}
    problem["bars"] = [bar.replace("D", name) for bar in ROOF["bars"]]
    assert f"Joint {name}." in captions(problem)
    assert_fit_to_print(solved(problem))


def test_twenty_thousand_bars_keep_their_accuracy():
    panels = 5001
    bars = solved(named("pratt", panels)).results.bars
    assert len(bars) == 20_001
    assert bars["U1-L2"].force == pytest.approx((3 * panels - 9) * 5 / 4, rel=1e-9)


def test_a_mesh_with_hundreds_of_redundants():
    rng, side = np.random.default_rng(4), 16
    joints = {f"{i}_{j}": ((i, j) + 0.3 * rng.random(2)).tolist() for i in range(side) for j in range(side)}
    bars = [
        f"{i}_{j}-{i + a}_{j + b}"
        for i in range(side)
        for j in range(side)
        for a, b in ((1, 0), (0, 1), (1, 1))
        if max(i + a, j + b) < side
    ]
    found = values(truss(joints, " ".join(bars), {"0_0": "pin", "15_0": "roller"}, {"7_15": (2, 9)}))
    assert found["reactions.0.right"] == pytest.approx(-2)


def test_a_small_truss_loads_neither_scipy_nor_matplotlib():
    script = "import sys, graphstat; graphstat.solve('pratt-truss')"
    script += "; print({'scipy', 'matplotlib'} & {*sys.modules})"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"


def test_a_parallel_drawn_askew_fails_its_check(monkeypatch):
    cut = reciprocal.cut
    monkeypatch.setattr(reciprocal, "cut", lambda a, u, b, v: cut(a, u * (1 + 1e-4j), b, v))
    assert not graphstat.solve(ROOF).passed


def test_wrong_elastic_sums_fail_their_check(monkeypatch):
    true = Flexibility.redundant_forces
    monkeypatch.setattr(Flexibility, "redundant_forces", lambda *given: 1.001 * true(*given))
    assert not graphstat.solve(BRACED).passed


def test_the_train_is_drawn_where_it_gives_its_bar_an_extreme():
    """Standing loads in the places of the arrows give the bar the force that was reported for the train."""
    problem = named("warren", 5, loads=[], train={"axles": [60, 90, 75], "gaps": [3, 1.5]})
    solution = solved(problem)
    every = (mark for step in solution.steps for mark in step.marks if isinstance(mark, Arrow))
    arrows = [arrow for arrow in every if arrow.panel.title.startswith("Influence")]
    name = arrows[0].panel.title.split()[-1]
    standing = named("warren", 5, loads=[{"at": arrow.at.x, "down": float(arrow.text)} for arrow in arrows])
    bar = solution.results.bars[name]
    assert abs(forces(standing)[name]) == pytest.approx(max(bar.force_max, -bar.force_min))


@pytest.mark.parametrize("moving", [{}, {"live": {"down": 2}}])
@pytest.mark.parametrize("loads", [[], [{"at": "L1", "down": 3}]])
def test_a_truss_loaded_only_in_its_cases_or_by_moving_loads_has_a_measured_line(moving, loads):
    truss = {"kind": "truss", "shape": "pratt", "span": 12, "depth": 2, "cases": {"snow": {"loads": loads}}}
    assert_fit_to_print(solved(truss | moving))
