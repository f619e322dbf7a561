"""Eddy, Researches in Graphical Statics (1878), paper III.

Each problem is posed by its row of the manual's table, and held to the formula that he gives for it.
"""

import math
import re
import tomllib
from pathlib import Path

import pytest
from pytest import approx  # noqa: PT013
from support import assert_fit_to_print, solved

PAGE = (Path(__file__).parents[2] / "docs" / "kinds" / "stress.md").read_text(encoding="utf-8")
POSED = {
    int(number): tomllib.loads("\n".join(re.findall("`(.*?)`", keys))) | {"kind": "stress"}
    for number, keys in re.findall(r"^\| (\d+) \|[^|]*\|([^|]*)\|", PAGE, re.MULTILINE)
}


def posed(number):
    return solved(POSED[number]).results


def sin(degrees):
    return math.sin(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def test_the_manual_poses_every_problem_that_survives():
    assert list(POSED) == [*range(1, 23), 27, 28, 29]


@pytest.mark.parametrize(("number", "a", "b"), [(1, 8, 3), (2, 8, -4)])
def test_figs_7_and_8_the_stress_on_a_plane(number, a, b):
    plane = posed(number).planes[0]
    assert plane.intensity**2 == approx((a * cos(30)) ** 2 + (b * sin(30)) ** 2)
    assert (plane.normal, -plane.shear) == approx(
        (a * cos(30) ** 2 + b * sin(30) ** 2, (a - b) / 2 * sin(60))
    )


def test_problem_3_the_planes_of_a_given_intensity():
    assert [plane.at for plane in posed(3).found[0].planes] == approx(
        [-math.degrees(math.acos(math.sqrt(27 / 55))) * k for k in (1, -1)]
    )


@pytest.mark.parametrize(
    ("number", "r1", "o1", "r2", "o2"),
    [(4, 9, 9, 4.5, 35), (6, 8 / cos(10), 10, 3 / cos(30), 30), (12, 9, 20, 4, -20), (17, 8, 35, -4, -35)],
)
def test_fig_9_principal_stresses_from_two_planes(number, r1, o1, r2, o2):
    a, b = posed(number).principal
    assert (a + b) * (r1 * cos(o1) - r2 * cos(o2)) == approx(r1**2 - r2**2)
    assert (a - b) ** 2 / 4 == approx((a + b) ** 2 / 4 + r1**2 - r1 * (a + b) * cos(o1))


def test_problem_5_the_obliquity_on_a_second_plane():
    results = posed(5)
    (a, b), second = results.principal, results.given[1]
    for at, r in [(0, 9), (-50, 6)]:
        assert (a * cos(at - results.angle)) ** 2 + (b * sin(at - results.angle)) ** 2 == approx(r**2)
    assert 6 * sin(second.obliquity) == approx((a - b) / 2 * sin(2 * (results.angle + 50)))


def test_problem_7_planes_at_right_angles_with_a_given_shear():
    first, second = posed(7).found[0].planes
    assert (first.normal, first.shear, second.normal, second.shear) == approx((7, 2, 4, -2))
    assert abs(first.at - second.at) == approx(90)


def test_problem_8_the_greatest_shear_is_half_what_he_prints():
    results = posed(8)
    assert (results.greatest_shear, results.found[0].planes[0].shear) == approx((2.5, 2.5))
    assert [plane.at for plane in results.found[0].planes] == approx([-45, 45])


def test_fig_10_the_greatest_obliquity():
    results = posed(9)
    plane = results.found[0].planes[0]
    assert (sin(plane.obliquity), -cos(2 * plane.at), plane.intensity**2) == approx((0.5, 0.5, 27))
    assert results.greatest_obliquity == approx(30)
    assert posed(10).principal == approx((6 * math.sqrt(3), 6 / math.sqrt(3)))


@pytest.mark.parametrize(("number", "a", "b", "slope"), [(11, 9, 3, 20), (16, 9, -4, 35)])
def test_conjugate_stresses_each_lie_along_the_others_plane(number, a, b, slope):
    first, second = posed(number).found[0].planes
    root = math.sqrt(((a + b) * cos(slope)) ** 2 - 4 * a * b)
    assert [2 * first.intensity, 2 * second.intensity] == approx(
        [(a + b) * cos(slope) + k * root for k in (1, -1)]
    )
    assert (
        cos(first.at + first.obliquity - second.at),
        cos(second.at + second.obliquity - first.at),
    ) == approx((0, 0))


def test_problem_12_the_greatest_obliquity_from_conjugate_stresses():
    assert cos(posed(12).greatest_obliquity) == approx(2 * 6 * cos(20) / 13)


def test_problem_13_is_rankines_ratio():
    root = math.sqrt(cos(20) ** 2 - cos(30) ** 2)
    assert posed(13).found[0].ratio == approx((cos(20) - root) / (cos(20) + root))


def test_fig_11_planes_of_shear_alone():
    plane = posed(14).found[0].planes[0]
    assert (plane.normal, plane.shear, -cos(2 * plane.at)) == approx((0, 6, 5 / 13))
    assert posed(15).principal == approx((6 * math.sqrt(3), -6 / math.sqrt(3)))
    assert posed(17).found[0].planes[0].shear ** 2 == approx(8 * 4)


def test_problem_18_the_ratio_of_unlike_conjugate_stresses():
    root = math.sqrt(cos(35) ** 2 + 3)
    assert posed(18).found[0].ratio == approx((cos(35) - root) / (cos(35) + root))


def test_fig_12_states_combine():
    assert posed(19).principal == approx((7, -7))
    a, b = posed(20).principal
    assert (a + b, (a - b) ** 2) == approx((18, 7**2 + 5**2 + 2 * 7 * 5 * cos(50)))
    assert (*posed(21).principal, math.tan(math.radians(2 * posed(21).angle))) == approx((7, -3, 8 / 6))
    a, b = posed(22).principal
    assert (a + b, a * b) == approx((8, 15 * sin(40) ** 2))


def test_fig_14_solid_stress():
    assert posed(27).planes[0].resultant == approx((17 / 3, 10 / 3, 2 / 3))
    assert posed(28).planes[0].resultant == approx((9 / 3, 2 * 4 / 3, 2 * -4 / 3))
    parts = posed(29).components
    assert (parts.xx, parts.yy, parts.zz, parts.xy, parts.yz, parts.zx) == approx((1, 4, 4, 2, 4, 2))


@pytest.mark.parametrize(
    "name",
    [
        "ellipse-of-stress",
        "unlike-stresses",
        "principal-stresses",
        "conjugate-stresses",
        "planes-of-shear",
        "combined-stresses",
        "solid-stress",
    ],
)
def test_plates(name):
    assert_fit_to_print(solved(name))
