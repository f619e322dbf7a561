"""Howe, A Treatise on Arches (1897; second edition, 1911 printing): the worked examples and Appendix C.

Each printed value is held to the half per cent that his four-place tables allow. Where he errs, the true
value was recomputed by virtual work, and the printed one stands beside it.
"""

import math

import pytest
from msgspec.structs import replace

from graphstat.problems.loads import Load
from tests.support import solved, values

PARABOLA = {"kind": "arch", "shape": "parabolic", "span": 100, "rise": 25, "taper": "secant", "EI": 1.12e8}
CIRCLE = PARABOLA | {"shape": "circular", "taper": "none"}
PINNED = {"ends": ["pin", "pin"]}
P, Q = {"loads": [{"at": 25, "down": 1}]}, {"loads": [{"at": 25, "left": 1}]}
WARM = {"temperature": {"change": 50, "expansion": 5.5e-6}}


def shortened(problem):
    """With his r² = 4. The area of his parabolas grows as their I does, so these are given its mean."""
    slope = 4 * problem["rise"] / problem["span"]
    secant = (math.hypot(1, slope) + math.asinh(slope) / slope) / 2 if problem["taper"] == "secant" else 1
    return problem | {"EA": problem["EI"] / 4 * secant}


def printed(value, within=0.005):
    return pytest.approx(value, rel=within)


def his(problem):
    """Results under Howe's names. y and x are the intercepts of the reaction lines at the two ends."""
    results = solved(problem).results
    (left, right), m1, m2 = results.reactions, results.stations[0].moment, results.stations[-1].moment
    found = {"H1": left.right, "H2": -right.right, "V1": left.up, "M1": m1, "M2": m2}
    found |= {"y1": m1 / left.right, "y2": -m2 / right.right}
    if left.up:
        found |= {"x1": m1 / left.up, "x2": m2 / right.up}
    if results.locus:
        found |= {"x0": results.locus.x, "y0": results.locus.y}
    return found


LOCUS = {"plate": "reaction-locus"}
EXAMPLES = {
    "1": ("reaction-locus", {"H1": 0.5568, "V1": 0.75, "y0": 33.68}),
    "1, shortened": (shortened(PARABOLA | PINNED | P), {"H1": 0.550}),
    "2": (PARABOLA | PINNED | Q | LOCUS, {"H1": 0.5742, "V1": 0.1875, "x0": 57.42}),
    "2, shortened": (shortened(PARABOLA | PINNED | Q), {"H1": 0.5757, "V1": 0.1875}),
    "3": (PARABOLA | PINNED | WARM, {"H1": 92.4}),
    "4": (
        "reaction-locus-fixed",
        {
            "H1": 0.5265,
            "M1": -5.27,
            "M2": 4.1,
            "V1": 0.8437,
            "y1": -10,
            "y2": 7.777,
            "x1": -6.25,
            "x2": 26.25,
        },
    ),
    "5": (
        "reaction-locus-level-load",
        {"H1": -0.6329, "M1": -5.272, "M2": 2.927, "V1": -0.1053, "y1": 8.33, "y2": 7.97}
        | {"x1": 50, "x2": 27.78, "x0": 62.5},
    ),
    "4, shortened": (shortened(PARABOLA | P), {"H1": 0.491, "V1": 0.8467}),
    "5, shortened": (
        shortened(PARABOLA | {"loads": [{"at": 25, "right": 1}]}),
        {"H1": -0.6411, "H2": 0.3589},
    ),
    "6, shortened": ("parabolic-arch-heated", {"H1": 525, "M1": 8744}),
    "6": (PARABOLA | WARM, {"H1": 554.4, "M1": 9240}),
    "7": (PARABOLA | {"loads": [{"over": [0, 50], "down": 1}]}, {"H1": 25, "y1": -6.25, "y2": 6.25}),
    "9": ("reaction-locus-circle", {"V1": 0.75}),
    "10": (CIRCLE | PINNED | Q | LOCUS, {"x0": 55.6}),
    "10, shortened": (shortened(CIRCLE | PINNED | Q), {"H1": 0.558}),
}


@pytest.mark.parametrize("number", EXAMPLES)
def test_ch_7_examples(number):
    problem, wanted = EXAMPLES[number]
    found = his(problem)
    assert {name: found[name] for name in wanted} == printed(wanted)


@pytest.mark.parametrize(
    ("problem", "path", "misprint", "true"),
    [
        ("arch-deflection", "stations.2.deflection", -0.084, -0.07629395),
        ("reaction-locus-circle", "thrust", 0.570, 0.5393522),
        (shortened(CIRCLE | PINNED | P), "thrust", 0.5634, 0.5328108),
        (CIRCLE | P, "thrust", 0.546, 0.5596663),
    ],
)
def test_ch_7_examples_8_9_and_11_are_misprinted(problem, path, misprint, true):
    found = values(problem)[path]
    assert found == pytest.approx(true, rel=1e-6)
    assert found != printed(misprint)


@pytest.mark.parametrize(
    ("arch", "rise", "at", "bending", "lessened"),
    [
        (PARABOLA | PINNED, 10, 50, 1.9531, 1.8171),
        (PARABOLA | PINNED, 25, 50, 0.7813, 0.7724),
        (PARABOLA | PINNED, 25, 25, 0.5568, 0.5503),
        (PARABOLA | PINNED, 50, 50, 0.3904, 0.3894),
        (PARABOLA, 10, 50, 2.3437, 1.615),
        (PARABOLA, 10, 25, 1.3162, 0.9007),
        (PARABOLA, 25, 50, 0.9375, 0.8784),
        (PARABOLA, 25, 25, 0.5265, 0.491),
        (PARABOLA, 50, 50, 0.4687, 0.461),
        (CIRCLE | PINNED, 25, 50, 0.742, 0.733),
        (CIRCLE | PINNED, 50, 50, 0.318, 0.317),
    ],
)
def test_appendix_c_rib_shortening(arch, rise, at, bending, lessened):
    problem = arch | {"rise": rise, "loads": [{"at": at, "down": 1}]}
    assert values(problem)["thrust"] == printed(bending)
    assert values(shortened(problem))["thrust"] == printed(lessened)


def test_appendix_d_a_warmed_semicircle_thrusts_at_2_over_pi_not_0_632():
    assert his(CIRCLE | WARM | {"span": 2, "rise": 1})["y1"] == pytest.approx(0.6366198)


def test_ch_9_by_the_closed_forms():
    arch = PARABOLA | {"span": 190}
    assert his(arch | {"loads": [{"at": 65, "left": 1}]})["H1"] == printed(0.537)
    assert his(arch | {"loads": [{"at": 95, "left": 1}]})["M1"] == printed(3.125)
    assert his(arch | {"loads": [{"at": 45, "left": 1}]})["M1"] == printed(5.45)
    assert his(arch | LOCUS | {"loads": [{"at": 55, "down": 1}]})["y0"] == printed(30)


def test_ch_10_st_louis():
    arch = solved("st-louis-as-built").problem
    found = his(arch)
    assert (found["H1"], found["M1"], found["y1"]) == printed((204.9, 6747, 32.88), within=0.002)
    loaded = replace(arch, temperature=None, loads=(Load(over=(0, arch.span), down=0.8),))
    assert values(loaded)["thrust"] == printed(573.3, within=0.001)
