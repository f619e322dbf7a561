"""Trusses that must be refused, each with its cause."""

import itertools
import re

import numpy as np
import pytest
from support import refusal, solved

PIN, ROLLER = {"at": "A", "type": "pin"}, {"at": "B", "type": "roller"}
SIDES = ["A-B", "B-C", "C-D", "D-A"]
SQUARE = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
    "bars": [*SIDES, "A-C"],
    "supports": [PIN, ROLLER],
    "loads": [{"at": "C", "right": 1}],
}
PINNED = {"supports": [PIN, {"at": "B", "type": "pin"}]}
PRATT = {"kind": "truss", "shape": "pratt", "span": 12, "depth": 3, "loads": [{"at": "L1", "down": 1}]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"bars": SIDES}, "mechanism: joints C, D can move"),
        ({"supports": [PIN]}, "supports: .* joints B, C, D can move"),
        ({"supports": []}, "supports: .*mechanism"),
        ({"supports": [PIN, ROLLER | {"angle": 0}]}, "joints B, C, D can move"),
        (
            {"supports": [ROLLER | {"at": joint} for joint in "ABC"]},
            "supports: .* A, B, C, D can move, .*parallel",
        ),
        ({"keyed": {"C-A": 2}}, "keyed: .*mechanism"),
        ({"bars": [*SIDES, "A-Z9"]}, "bars.4: there is no joint 'Z9'"),
        ({"bars": [*SIDES, "AC"]}, "bars.4: .* two joints"),
        ({"bars": [*SIDES, "A-A"]}, "bars.4: A-A has no length"),
        ({"bars": [*SIDES, "A-C", "C-A"]}, "bars.5: C-A is repeated"),
        ({"bars": ["A-B", "B-C", "A-C"]}, "no bar reaches 'D'"),
        ({"joints": SQUARE["joints"] | {"E.1": [1, 1]}}, "joints: the name 'E.1'"),
        ({"supports": [PIN, ROLLER, ROLLER]}, "supports.2.at: 'B' has a support already"),
        ({"loads": [{"at": "c", "down": 1}]}, "loads.0.at: .*did you mean 'C'"),
        ({"loads": [{"at": [4, 2.9], "down": 1}]}, "the nearest is 'C'"),
        ({"loads": [{"at": "C", "moment": 1}]}, "loads.0.moment"),
        ({"loads": [{"over": [0, 5], "down": 1}]}, "loads.0.over: 5 is off the deck"),
        ({"cases": {"snow": {"loads": [{"at": "Q", "down": 1}]}}}, "cases.snow.loads.0.at"),
        ({"live": {"down": 1, "joints": ["C", "C"]}}, "live.joints.1: .*repeated"),
        ({"deck": ["B", "C"]}, "deck: .*above another"),
        ({"train": {"axles": [1, 2]}}, "train.gaps"),
        ({"EA": {"A-B": 1}}, "EA: has none for B-C"),
        ({"EA": {"B-D": 1}}, "EA: 'B-D' is not among the bars"),
        (PINNED | {"temperature": {"change": 1, "expansion": 1e-5}}, "EA: is missing"),
        ({"movements": [{"at": "C", "down": 1}]}, "movements.0.at: has no support"),
        ({"supposition": "left"}, "supposition: .*two pins"),
        (PINNED | {"supposition": "parallel"}, "along the line of the pins"),
        (PINNED | {"thrust": 1}, "thrust: .*supposition"),
        ({"pole": [5, 0]}, "pole: lies in line"),
        ({"method": "pencil"}, "method: .*vertical loads"),
        ({"letters": ["a"]}, "letters: the frame has 5 spaces"),
        ({"letters": [*"abcd", "$"]}, "letters.4"),
        ({"span": 3}, "span: belongs to a named truss"),
        ({"shape": "howe"}, "shape: sets out its own"),
    ],
)
def test_bad_trusses_are_refused_with_the_cause(change, message):
    assert re.search(message, refusal(SQUARE | change))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"shape": "fink", "panels": 6}, "panels: .* 4, 8, 16, 32"),
        ({"depth": 1e-9}, "depth: .*proportion"),
        ({"depth": None}, "depth: is missing"),
        ({"method": "pencil", "vertex": [6, 1]}, "vertex: must lie on the level chord"),
        ({"method": "pencil", "live": {"down": 1}}, "method: .*one set of loads"),
    ],
)
def test_bad_named_trusses_are_refused_with_the_cause(change, message):
    assert re.search(message, refusal(PRATT | change))


@pytest.mark.parametrize(("scale", "shift"), [(1, 0), (1e-9, 0), (0.1, 1e6)])
def test_a_flat_triangle_is_a_mechanism_but_a_shallow_one_is_not(scale, shift):
    def triangle(rise):
        points = {"A": (0, 0), "B": (6, 2), "C": (3, 1 + rise)}
        joints = {name: [scale * x + shift, scale * y + shift] for name, (x, y) in points.items()}
        return SQUARE | {"joints": joints, "bars": ["A-B", "A-C", "C-B"]}

    assert "joint C can move" in refusal(triangle(0))
    assert solved(triangle(1e-4)).results.bars["A-B"].force == pytest.approx(
        0.5 / (1e-4 * 3 / 10**0.5), rel=1e-3
    )


def test_a_long_truss_with_one_brace_misplaced_is_a_mechanism():
    frame = solved(PRATT | {"panels": 300, "span": 900}).problem._frame
    joints = {name: [z.real, z.imag] for name, z in zip(frame.joints.names, frame.joints.places, strict=True)}
    bars = [bar.replace("U7-L8", "L20-U21") for bar in frame.bars]
    supports = [PIN | {"at": "L0"}, ROLLER | {"at": "L300"}]
    message = refusal({"kind": "truss", "joints": joints, "bars": bars, "supports": supports})
    assert re.search("joints L1, L2, .* and 586 more can move", message)


def test_just_the_mechanisms_are_refused_and_just_their_moving_joints_named():
    """Random bars on a coarse grid, against the null space of the matrix of their stretches."""
    rng, seen = np.random.default_rng(1), set()
    for _ in range(200):
        count = int(rng.integers(3, 8))
        points = np.column_stack(np.divmod(rng.permutation(16)[:count], 4)).astype(float)
        bars = rng.permutation(list(itertools.combinations(range(count), 2)))[
            : 2 * count - rng.integers(2, 4)
        ]
        if len(np.unique(bars)) < count:
            continue
        stretches = np.zeros((len(bars) + 3, count, 2))
        stretches[[-3, -2, -1], [0, 0, 1], [0, 1, 1]] = 1
        for row, (a, b) in zip(stretches, bars, strict=False):
            row[b], row[a] = points[b] - points[a], points[a] - points[b]
        _, sizes, motions = np.linalg.svd(stretches.reshape(len(stretches), -1))
        moving = {f"J{k // 2}" for k in np.nonzero(np.abs(motions[sizes < 1e-9]) > 1e-9)[1]}
        problem = {
            "kind": "truss",
            "joints": {f"J{k}": point for k, point in enumerate(points.tolist())},
            "bars": [f"J{a}-J{b}" for a, b in bars],
            "supports": [PIN | {"at": "J0"}, ROLLER | {"at": "J1"}],
            "loads": [{"at": "J2", "down": 3, "left": 1}],
        }
        seen.add(bool(moving))
        assert set(re.findall(r"J\d", refusal(problem))) == moving if moving else solved(problem)
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"cases": {f"gale{n}": {} for n in range(40)}}, "cases: a truss of so many bars may have 16"),
        ({"loads": [{"over": [0, 12], "down": 1}] * 8000}, "loads: a truss of so many joints may have 7,142"),
        ({"live": {"down": 1}}, "live: its joints times the bars"),
    ],
)
def test_work_that_would_take_minutes_is_refused(change, words):
    assert words in refusal(PRATT | {"span": 21_000, "panels": 7000} | change)
