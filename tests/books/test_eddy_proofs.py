"""The proof diagrams of Eddy's Researches in Graphical Statics (1878).

He prints relations for them but no numbers, so the values here are worked from those relations.
"""

import math

import pytest
from support import assert_fit_to_print, solved, values

FIGURES = {
    "inclined-girder": "Eddy I, Fig. 1",
    "third-closing-line": "Eddy I, Fig. 11",
    "homologous-triangles": "Eddy I, Fig. 12",
    "moved-joint": "Eddy II, Fig. 17",
    "conjugate-prism": "Eddy III, Fig. 1",
    "tangential-stresses": "Eddy III, Fig. 2",
    "tangential-components": "Eddy III, Fig. 3",
    "state-of-stress": "Eddy III, Fig. 4",
    "fluid-stress": "Eddy III, Fig. 5",
    "right-shearing-stress": "Eddy III, Fig. 6",
}


def proved(proposition, **keys):
    return values({"kind": "proof", "proposition": proposition, **keys})


@pytest.mark.parametrize(("name", "figure"), FIGURES.items())
def test_each_figure_is_bundled(name, figure):
    solution = solved(name)
    assert (solution.problem.kind, solution._plate().number) == ("proof", figure)
    assert_fit_to_print(solution)


def test_i_fig_1_deflections_are_as_the_span_and_the_height():
    """AO : OF :: OC : CE, and AO : AF :: OC : OE."""
    found = proved("inclined-girder", span=4, rise=3, angle=math.degrees(math.atan(0.1)))
    assert (found["inclined.down"], found["inclined.right"]) == pytest.approx((0.4, -0.3))


def test_i_fig_11_a_central_weight_on_a_fixed_girder():
    """The moment over each pier is Wl/8, half of Wl/4."""
    found = proved("third-closing-line", span=12, at=6, turns=[0, 0])
    assert [found[f"{case}.{end}.moment"] for case in ("fixed", "turned") for end in (0, 1)] == pytest.approx(
        [-0.5] * 4
    )


def test_i_fig_11_free_ends_have_no_negative_load():
    """A free girder turns at each end by half its area of moments over EI, which is 3/8 as drawn."""
    turn = math.degrees(math.atan(3 / 8))
    found = proved("third-closing-line", span=12, at=6, turns=[-turn, turn])
    assert (found["turned.0.moment"], found["turned.1.moment"]) == pytest.approx((0, 0), abs=1e-12)


def test_i_fig_12_the_fixed_point_of_equal_spans_is_a_fifth_from_the_pier():
    """With g at a free end, it is the point of contraflexure of an unloaded second span."""
    found = proved("homologous-triangles", verticals=[10, 15, 20], point=[15, 0])
    assert found["positions.2.distance"] == pytest.approx(15 + 15 / 5)


def test_ii_fig_17_both_cases():
    """There are two cases, and his proof covers both."""
    for offset, distance in ((-2, 6), (2, 2)):
        found = proved("moved-joint", span=4, rise=0, point=[1, 4], offset=offset)
        assert (found["distances.c"], found["distances.f"]) == pytest.approx((distance, distance))


def test_iii_fig_1_conjugate_stresses_have_opposite_obliquities():
    first, second = solved("conjugate-prism").results.planes
    assert first.shear / first.normal == pytest.approx(-second.shear / second.normal)


def test_iii_fig_2_a_right_shearing_stress_has_its_planes_of_shear_at_right_angles():
    found = proved("tangential-stresses", stress={"xy": 3})
    assert (found["planes.0.angle"], found["planes.1.angle"]) == pytest.approx((90, 0), abs=1e-9)


def test_iii_fig_3_the_shear_at_half_a_right_angle_is_half_the_difference():
    found = proved("tangential-components", stress={"xx": 9, "yy": 3}, plane=45)
    assert (found["planes.0.shear"], found["planes.1.shear"]) == pytest.approx((-3, 3))


def test_iii_fig_4_a_prism_of_sides_3_4_5():
    found = proved("state-of-stress", stress={"xx": 10, "yy": 10 / 3}, plane=math.degrees(math.atan2(3, 4)))
    assert found["planes.0.intensity"] == pytest.approx(math.hypot(4 * 10, 3 * 10 / 3) / 5)


def test_iii_fig_5_fluid_stress():
    found = values("fluid-stress")
    assert (found["planes.0.normal"], found["planes.0.shear"]) == pytest.approx((-5, 0), abs=1e-12)


def test_iii_fig_6_the_planes_of_shear_alone_bisect_the_principal_planes():
    found = proved("right-shearing-stress", plane=45)
    assert (found["planes.0.normal"], found["planes.0.shear"]) == pytest.approx((0, -5), abs=1e-12)
