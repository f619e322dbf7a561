"""Howe, A Treatise on Arches (1897): the closed forms of Chs. III to V, for loads all across the span.

P is downward and Q to the left, at k of the span from the left end, with j = 1 − k. The forms for one hinge,
moved supports and a couple on fixed ends are unreadable or absent in the book, and were derived afresh.
"""

from math import asin, atan, cos, degrees, pi, sin

import pytest

from tests.support import solved

L, F, A, STRAIN = 80, 14, 3e5, 4e-4
PARABOLA = {"kind": "arch", "shape": "parabolic", "span": L, "rise": F, "taper": "secant", "EI": A}
CIRCLE = PARABOLA | {"shape": "circular", "taper": "none"}
PINNED, CROWN = {"ends": ["pin", "pin"]}, {"hinges": [L / 2]}
WARM = {"temperature": {"change": 1, "expansion": STRAIN}}

everywhere = pytest.mark.parametrize("k", [0.002, *(n / 10 + 0.03 for n in range(10)), 0.5, 0.998])
left_half = pytest.mark.parametrize("k", [0.002, 0.1, 0.25, 0.4, 0.5])


def ends(problem, **load):
    """H₁, V₁, M₁ and M₂."""
    results = solved(problem | {"loads": [load] if load else []}).results
    left, first, last = results.reactions[0], results.stations[0], results.stations[-1]
    return left.right, left.up, first.moment, last.moment


def exactly(wanted):
    return pytest.approx(wanted, rel=1e-8, abs=1e-9)


@everywhere
def test_ch_3_two_hinged_parabola(k):
    j, arch = 1 - k, PARABOLA | PINNED
    assert ends(arch, at=k * L, down=1) == exactly((5 * L / (8 * F) * k * (1 - 2 * k**2 + k**3), j, 0, 0))
    thrust = 1 - k / 2 * (5 * (1 - k - 2 * k**2 + 4 * k**3) - 8 * k**4)
    assert ends(arch, at=k * L, left=1) == exactly((thrust, 4 * F / L * k * j, 0, 0))
    thrust = L**2 / (16 * F) * k**2 * (5 - 5 * k**2 + 2 * k**3)
    assert ends(arch, over=[0, k * L], down=1) == exactly((thrust, L / 2 * k * (2 - k), 0, 0))


@everywhere
def test_ch_3_fixed_parabola(k):
    def g(k):
        return 2 * k * (1 - k) ** 2 * (2 - 7 * k + 8 * k**2)

    j = 1 - k
    moments = L / 2 * k * j**2 * (5 * k - 2), L / 2 * k**2 * j * (3 - 5 * k)
    forces = 15 * L / (4 * F) * k**2 * j**2, j**2 * (1 + 2 * k)
    assert ends(PARABOLA, at=k * L, down=1) == exactly((*forces, *moments))
    forces = 1 + k**2 * (-15 + 50 * k - 60 * k**2 + 24 * k**3), 12 * F / L * k**2 * j**2
    assert ends(PARABOLA, at=k * L, left=1) == exactly((*forces, F * g(k), -F * g(j)))
    forces = L**2 / (8 * F) * k**3 * (10 - 15 * k + 6 * k**2), L / 2 * k * (2 - 2 * k**2 + k**3)
    moments = -(L**2) / 2 * k**2 * j**3, L**2 / 2 * k**3 * j**2
    assert ends(PARABOLA, over=[0, k * L], down=1) == exactly((*forces, *moments))


@pytest.mark.parametrize("k", [0.05, 0.3, 0.5, 0.85])
def test_ch_3_reaction_loci(k):
    def height(arch):
        return solved(arch | {"plate": "reaction-locus", "loads": [{"at": k * L, "down": 1}]}).results.locus.y

    assert height(PARABOLA) == exactly(6 * F / 5)
    assert height(PARABOLA | PINNED) == exactly(8 * F / (5 * (1 + k - k**2)))
    assert height(PARABOLA | PINNED | CROWN) == exactly(2 * F * max(k, 1 - k))
    assert height(CIRCLE | PINNED | {"rise": L / 2}) == exactly(pi * L / 4)


def test_ch_3_moved_supports():
    sunk, turn = 0.02, 0.001
    found = ends(PARABOLA | {"movements": [{"at": L, "down": sunk}]})
    assert found == exactly((0, 12 * A * sunk / L**3, -6 * A * sunk / L**2, 6 * A * sunk / L**2))
    thrust, _, *moments = ends(PARABOLA | {"movements": [{"at": 0, "turn": -degrees(turn)}]})
    assert (thrust, *moments) == exactly((15 * A * turn / (2 * F * L), 9 * A * turn / L, 3 * A * turn / L))
    assert ends(PARABOLA | {"movements": [{"at": L, "right": -STRAIN * L}]}) == exactly(ends(PARABOLA | WARM))


def test_ch_6_thrusts_of_warming_in_the_four_types():
    compared = solved(PARABOLA | WARM | {"plate": "comparison"}).results.comparison
    assert [one.thrust * F**2 / (A * STRAIN) for one in compared] == exactly([45 / 4, 5, 15 / 8, 0])


def test_ch_6_influence_line_of_the_thrust():
    for ordinate in solved(PARABOLA | {"plate": "influence"}).results.influence:
        k = ordinate.at / L
        assert ordinate.thrust == exactly(15 * L / (4 * F) * k**2 * (1 - k) ** 2)


@left_half
def test_ch_5_one_hinge_and_three(k):
    j, z = 1 - k, 1 - 2 * k
    forces = 5 * L / (6 * F) * k**2 * (3 - 4 * k + 2 * k**2), j**2 * (1 + 2 * k)
    assert ends(PARABOLA | CROWN, at=k * L, down=1)[:2] == exactly(forces)
    assert ends(PARABOLA | CROWN, at=k * L, left=1)[0] == exactly(1 / 2 + 5 * z**2 / 6 - z**5 / 3)
    three, height = PARABOLA | PINNED | CROWN, 4 * F * k * j
    assert ends(three, at=k * L, down=1)[0] == exactly(k * L / (2 * F))
    assert ends(three, at=k * L, left=1)[:2] == exactly((1 - height / (2 * F), height / L))


@everywhere
def test_appendix_f_a_clockwise_couple(k):
    j = 1 - k
    forces = 5 / (8 * F) * (1 - 6 * k**2 + 4 * k**3), -1 / L
    assert ends(PARABOLA | PINNED, at=k * L, moment=-1)[:2] == exactly(forces)
    wanted = 15 / (2 * F) * k * j * (1 - 2 * k), -6 * k * j / L, -j * (1 - 8 * k + 10 * k**2)
    assert ends(PARABOLA, at=k * L, moment=-1)[:3] == exactly(wanted)


class Arc:
    """His abbreviations for a circle of half-angle φ."""

    def __init__(self, rise):
        self.phi = phi = 2 * atan(2 * rise / L)
        self.S, self.K = S, K = sin(phi), cos(phi)
        self.R = L / (2 * S)
        self.B, self.D, self.U = (
            phi - 3 * S * K + 2 * phi * K**2,
            phi**2 + phi * S * K - 2 * S**2,
            S * K - phi,
        )
        self.centre = self.R * (S / phi - K)


@everywhere
@pytest.mark.parametrize("rise", [F, L / 2])
def test_ch_4_circles(rise, k):
    arc, arch, r2 = Arc(rise), CIRCLE | {"rise": rise}, 3
    phi, S, K, R, U = arc.phi, arc.S, arc.K, arc.R, arc.U
    a = asin(S * (1 - 2 * k))
    s, c, mu = sin(a), cos(a), r2 / R**2

    G = (S**2 - s**2) / 2 + K * (c + a * s - K - phi * S)
    thrust = (G - mu * (S**2 - s**2) / 2) / (arc.B + mu * (phi + S * K))
    assert ends(arch | PINNED | {"EA": A / r2}, at=k * L, down=1)[0] == exactly(thrust)
    thrust = (1 + (a - s * c - 2 * K * (s - a * c)) / arc.B) / 2
    assert ends(arch | PINNED, at=k * L, left=1)[0] == exactly(thrust)

    thrust = (2 * S * (c + a * s) - S * (2 * K + phi * S) - phi * s**2) / (2 * arc.D)
    braces = phi * s * (c * S - S * K - phi) + a * phi * S + U * (c + a * s - K - phi * S)
    assert ends(arch, at=k * L, down=1)[::2] == exactly(
        (thrust, thrust * arc.centre + R / (2 * phi * U) * braces)
    )
    thrust = (1 + (phi * (a - s * c) - 2 * S * (s - a * c)) / arc.D) / 2
    moment = thrust * arc.centre + R / (2 * U) * ((c - K) * (U + 2 * c * S) - S * (S**2 - s**2))
    moment -= R / (2 * phi) * (S - phi * K + s - a * c)
    assert ends(arch, at=k * L, left=1)[::2] == exactly((thrust, moment))


@pytest.mark.parametrize("rise", [F, L / 2])
def test_ch_4_warmed_circles(rise):
    arc, arch = Arc(rise), CIRCLE | WARM | {"rise": rise}
    stiffness = arc.R**2 * arc.B + 3 * (arc.phi + arc.S * arc.K)
    assert ends(arch | PINNED | {"EA": A / 3})[0] == exactly(2 * A * STRAIN * arc.S / stiffness)
    thrust = 2 * A * STRAIN * arc.phi * arc.S / (arc.R**2 * arc.D)
    assert ends(arch)[::2] == exactly((thrust, thrust * arc.centre))
