"""Eddy, A New General Method in Graphical Statics (1878), Figs. 1 to 5 and 16.

He prints no numbers for these figures, so each test holds a statement or a formula of his text.
"""

import math

import pytest
from support import assert_fit_to_print, solved


@pytest.mark.parametrize(
    "name", ["keyed-roof", "roof-in-wind", "bridge-truss", "wheel", "water-wheel", "chord-by-pencil"]
)
def test_the_plates_are_fit_to_print(name):
    assert_fit_to_print(solved(name))


def test_fig_1_the_keyed_tie_strains_the_roof_with_no_outer_force():
    results = solved("keyed-roof").results
    assert results.bars["A-K"].force == pytest.approx(1)
    assert all(reaction.right == reaction.up == 0 for reaction in results.reactions)
    # By moments about the crown of the lower chord.
    assert results.bars["E-F"].force == pytest.approx(
        8.0385 / ((22.3205080757 - 8.0385) * math.cos(math.pi / 6))
    )


def test_fig_2_the_wind_moves_weight_to_the_left_wall_on_every_supposition():
    """His 45 is to the wind as the height of its joint is to the span."""
    results = solved("roof-in-wind").results
    right, parallel = results.cases["wind on the right wall"], results.cases["reactions parallel"]
    for case in (results, right, parallel):
        assert [reaction.up for reaction in case.reactions] == pytest.approx([5 + 2 * 6 / 48, 5 - 2 * 6 / 48])
    assert [reaction.right for reaction in results.reactions] == pytest.approx([2 + 1, -1])
    assert [reaction.right for reaction in right.reactions] == pytest.approx([1, 2 - 1])
    first, second = parallel.reactions
    assert (first.right - 1) / first.up == pytest.approx((second.right + 1) / second.up)


def test_fig_3_the_greatest_shear_falls_by_his_formula_and_two_counters_are_needed_on_each_side():
    bars, (w, cars, engines) = solved("bridge-truss").results.bars, (10, 12, 8)
    shears = [-bars[brace].force_min * 24 / math.hypot(12, 24) for brace in ("L0-U1", "L1-U2", "L2-U3")]
    assert shears[0] - shears[1] == pytest.approx(w + (15 * cars + 2 * engines) / 16)
    assert shears[1] - shears[2] == pytest.approx(w + (14 * cars + 2 * engines) / 16)
    diagonals = [
        name for name, bar in bars.items() if bar.reverses and len({end[1:] for end in name.split("-")}) == 2
    ]
    assert diagonals == ["L6-U7", "L7-U8", "U8-L9", "U9-L10"]


def test_fig_4_every_spoke_bears_the_whole_load():
    results = solved("wheel").results
    assert [spoke.force for spoke in results.spokes] == pytest.approx([500] * 6 + [0] + [500] * 5, abs=1e-9)
    assert [piece.force for piece in results.rim] == pytest.approx([-250 / math.sin(math.pi / 12)] * 12)


def test_fig_5_the_spokes_follow_the_cycloid_and_the_lowest_pieces_bear_most():
    results = solved("water-wheel").results
    cycloid = [2 * 2 * (1 - math.cos(k * math.pi / 8)) for k in range(16)]
    assert [spoke.force for spoke in results.spokes] == pytest.approx(cycloid, abs=1e-9)
    assert results.rim[7].force == pytest.approx(min(piece.force for piece in results.rim))


def test_fig_16_the_chord_forces_do_not_depend_on_its_joints():
    solution = solved("chord-by-pencil")
    assert solution.results.bars["H-I"].force == pytest.approx(-(22.8 * 24 - 8 * 12) / 11)
    keys = {key: getattr(solution.problem, key) for key in ("kind", "bars", "supports", "loads")}
    moved = solved(keys | {"joints": solution.problem.joints | {"H": (21, 14), "I": (26, 14)}})
    for bar in ("G-H", "H-I", "I-J", "J-K"):
        assert moved.results.bars[bar].force == pytest.approx(solution.results.bars[bar].force)
