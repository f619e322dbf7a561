"""What falls is not called safe, wherever it is surveyed, and a check does not lean on what it checks."""

import math
import sys
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import refusal, solved, values

import graphstat

ARCH = {"kind": "masonry-arch", "shape": "circular", "unit_weight": 22}
BRIDGE = ARCH | {"span": 8, "rise": 2, "thickness": 0.55, "fill": {"depth": 0.4, "unit_weight": 18}}
EARTH = {"unit_weight": 18, "friction_angle": 30}


def wall(width, height, **keys):
    return {
        "kind": "wall",
        "unit_weight": 23,
        "outline": [[0, 0], [width, 0], [width, height], [0, height]],
    } | keys


def test_piers_take_part_in_collapse():
    """The value is from a separate linear program with the piers' bases as joints."""
    found = solved(BRIDGE | {"collapse": True, "piers": {"height": 4, "thickness": 2.4}}).results.collapse
    assert found.load == pytest.approx(107.65, abs=0.01)
    assert {-1, 25} & set(found.rupture)


def test_piers_take_part_in_tilt():
    ring = ARCH | {"span": 6.408588, "rise": 1.85, "thickness": 0.6, "voussoirs": 16}
    found = values(ring | {"piers": {"height": 9.612882, "thickness": 3.204294}})
    assert found["tilt_factor"] == pytest.approx(0.25563, abs=1e-5)


def test_piers_that_slide_or_overturn_bring_the_arch_down():
    flat = ARCH | {"span": 10, "rise": 1.5, "thickness": 0.6, "piers": {"height": 0.8, "thickness": 1.5}}
    assert values(flat)["piers_stand"]
    sliding = solved(flat | {"friction_angle": 30})
    assert (sliding.results.piers_stand, sliding.results.stands, sliding.results.slides) == (
        False,
        False,
        True,
    )
    assert "piers slide" in sliding.warnings[0]
    thin = values(BRIDGE | {"collapse": True, "piers": {"height": 4, "thickness": 0.5}})
    assert (thin["stands"], thin["tilt_factor"], thin["collapse.load"]) == (False, None, None)
    lintel = {"kind": "plate-bande", "span": 4, "thickness": 0.4, "unit_weight": 22, "friction_angle": 30}
    assert not values(lintel | {"piers": {"height": 0.2, "thickness": 1}})["piers_stand"]


def test_earth_that_is_higher_in_front_pushes():
    found = values(wall(0.4, 3, earth=EARTH | {"depth": 0.3}, front={"depth": 2.9}))
    assert found["counter_thrust.right"] == pytest.approx(-3 * 2.9**2)
    assert found["overturning_factor"] == pytest.approx((27.6 * 0.2 + 0.3**3) / 2.9**3)
    assert not found["stands"]


@given(st.floats(0.05, 2), st.floats(0.05, 0.57))
def test_a_gutter_never_raises_the_thrust(half, slope):
    found = values(wall(2, 5, earth=EARTH | {"ground": [[-half, 5 - half * slope], [-2 * half, 5]]}))
    assert 75 * (1 - half * slope / 5) ** 2 < found["backing.right"] < 75


@pytest.mark.parametrize("left", [0, 1.5, 2.6])
def test_a_shear_key_is_not_the_base(left):
    above = [[3, 0], [3, 0.4], [2.2, 0.4], [2.2, 4], [1.9, 4], [1.9, 0.4], [0, 0.4], [0, 0]]
    key = [[left, 0], [left, -0.5], [left + 0.4, -0.5], [left + 0.4, 0]]
    outline = [corner for n, corner in enumerate(above + key) if corner not in (above + key)[:n]]
    plain = wall(1, 1, earth=EARTH, courses=1, friction_angle=30) | {"outline": above}
    keyed = solved(plain | {"outline": outline})
    assert values(plain | {"outline": outline}) == pytest.approx(values(plain))
    assert keyed.results.stands
    assert "shear key" in keyed.warnings[0]


@pytest.mark.parametrize(
    "underside",
    [
        [[0, -0.4], [0.4, -0.4], [1, 0], [3, 0]],
        [[0, 0], [2, 0], [2.6, -0.3], [3, -0.3]],
        [[0, 0], [0.7, 0], [1.2, -0.5], [1.8, -0.5], [2.3, 0], [3, 0]],
        [[0, -0.8], [0.4, -0.8], [0.4, 0], [2.6, 0], [2.6, -0.4], [3, -0.4]],
        [[0, -1.7], [0.5, -1.7], [0.5, 0], [3, 0]],
    ],
)
def test_keys_of_other_shapes_are_not_the_base(underside):
    plain = wall(3, 5, earth=EARTH)
    assert values(plain | {"outline": [*underside, [3, 5], [0, 5]]}) == pytest.approx(values(plain), abs=1e-9)


def test_a_narrow_foot_that_is_too_deep_for_a_key_is_told():
    outline = [[0, -3], [0.5, -3], [0.5, 0], [3, 0], [3, 5], [0, 5]]
    assert "lowest side alone" in solved(wall(3, 5, earth=EARTH) | {"outline": outline}).warnings[0]


def test_a_wide_ditch_does_not_raise_the_thrust():
    assert values(wall(0.45, 1, earth=EARTH | {"ground": [[-2, 0], [-4, 1]]}))["backing.right"] < 3


def test_uplift_and_tailwater():
    """A block 4 by 6 under 5 of water and 2 of tailwater, by moments about its heel."""
    water = {"unit_weight": 10, "depth": 5, "tailwater": 2, "uplift": 0.5}
    solution = solved(wall(4, 6, water=water, friction_angle=45))
    found, down = solution.results, 552 - 4 * (35 + 20) / 2
    assert (found.base.down, found.base.right, found.sliding_factor) == pytest.approx((down, 105, down / 105))
    assert found.base.at == pytest.approx((552 * 2 + 125 * 5 / 3 - 20 * 2 / 3 - 80 * 2 - 30 * 4 / 3) / down)
    assert solution.warnings == ()
    assert "must stand lower" in refusal(wall(4, 6, water=water | {"tailwater": 5.5}))


@pytest.mark.parametrize(
    ("problem", "cautious", "words"),
    [
        (wall(2, 5, earth=EARTH), {"friction_angle": 20}, "grip as well"),
        (
            wall(2, 5, water={"unit_weight": 9}, friction_angle=35),
            {"water": {"unit_weight": 9, "uplift": 1}},
            "No uplift",
        ),
        (
            wall(3, 5, earth=(hill := EARTH | {"ground": [[-4, 7]]}), friction_angle=25),
            {"earth": hill | {"wall_friction": 0}},
            "broken ground",
        ),
    ],
)
def test_a_flattering_assumption_is_told_with_the_cautious_value(problem, cautious, words):
    (warning,), careful = solved(problem).warnings, solved(problem | cautious)
    assert words in warning
    assert f"sliding is {careful.results.sliding_factor:.3g}," in warning
    assert careful.warnings == ()


def test_a_surcharge_over_the_heel_is_told():
    outline = [[0, 0], [3, 0], [3, 4], [2, 4], [2, 0.5], [0, 0.5]]
    solution = solved(wall(1, 1, earth=EARTH | {"surcharge": 30}, friction_angle=30) | {"outline": outline})
    base = solution.results.base
    assert f"sliding is {(base.down - 60) * math.tan(math.pi / 6) / base.right:.3g}," in solution.warnings[0]


def _surveyed(kind, x, y):
    def moved(points):
        return [[x + px, y + py] for px, py in points]

    curve = moved([[6 - 6 * math.cos(n * math.pi / 12), 4 * math.sin(n * math.pi / 12)] for n in range(13)])
    loads, corners = [{"at": x + 3, "down": 20}], moved([[0, 0], [3, 0], [1.5, 5], [0.5, 5]])
    return {"kind": kind} | {
        "masonry-arch": {
            "shape": "polygon",
            "points": curve,
            "thickness": 1,
            "unit_weight": 22,
            "loads": loads,
        }
        | {"collapse": True, "piers": {"height": 2, "thickness": 3}},
        "arch": {"shape": "polygon", "points": curve, "loads": loads},
        "funicular": {"between": moved([[0, 0], [9, 1]]), "loads": loads, "thrust": 10},
        "wall": {"outline": corners, "unit_weight": 23, "earth": EARTH | {"ground": moved([[-2, 6]])}},
        "section": {"outline": corners},
        "truss": {
            "joints": dict(zip("ABCD", corners, strict=True)),
            "bars": ["A-B", "B-C", "C-D", "D-A", "A-C"],
        }
        | {"supports": [{"at": "A", "type": "pin"}, {"at": "B", "type": "roller"}]}
        | {"loads": [{"over": [x + 1, x + 2], "down": 3}], "wind": {"pressure": 1, "side": "left"}},
    }[kind]


@pytest.mark.parametrize("origin", [(512.3, 5412.7), (-512_345.3, 5_412_345.7)])
@pytest.mark.parametrize("kind", ["masonry-arch", "arch", "funicular", "wall", "section", "truss"])
def test_a_structure_far_from_the_origin_solves_as_it_does_there(kind, origin):
    near, far = values(_surveyed(kind, 0, 0)), values(_surveyed(kind, *origin))
    assert near.keys() == far.keys()
    for path, value in near.items():
        if isinstance(value, float):
            assert min(abs(far[path] - shift - value) for shift in (0, *origin)) < 1e-6 * max(
                1, abs(value)
            ), path
        else:
            assert far[path] == value, path


def _doubled(function):
    return lambda *given: 2 * function(*given)


def _twice(function):
    return lambda *given: (function(*given), function(*given))


def _heavier(function):
    return lambda *given: replace(bank := function(*given), surcharge=2 * bank.surcharge)


_DECK = {"kind": "truss", "shape": "pratt", "span": 8, "depth": 2, "panels": 4}


@pytest.mark.parametrize(
    ("problem", "module", "name", "spoil"),
    [
        (_DECK | {"wind": {"pressure": 1, "side": "left"}}, "problems.truss_loading", "_blow", _twice),
        (_DECK | {"loads": [{"over": [1, 6], "down": [1, 2]}]}, "problems.truss_loading", "_spread", _twice),
        (_DECK | {"loads": [{"at": 3, "down": 1}]}, "problems.truss_loading", "_bring_to_joints", _twice),
        ("simple-beam", "problems.loads", "_net", lambda net: lambda ahead, back: net(back, ahead)),
        ("cantilever-wall", "problems.wall", "bank_behind", _heavier),
        ("metal-dome", "problems.dome", "weight_per_area", _doubled),
        ("masonry-dome", "problems.dome", "limits_of", lambda limits: lambda dome: (0.0, limits(dome)[1])),
        (
            {"kind": "arch", "shape": "parabolic", "span": 9, "rise": 2, "EI": 900}
            | {"temperature": {"change": 30, "expansion": 1e-5}},
            "problems.arch",
            "strain_of",
            _doubled,
        ),
    ],
)
def test_a_fault_in_the_statics_of_a_problem_fails_its_check(monkeypatch, problem, module, name, spoil):
    assert graphstat.solve(problem).passed
    true = getattr(sys.modules[f"graphstat.{module}"], name)
    for user in [it for key, it in sys.modules.items() if key.startswith("graphstat.")]:
        if vars(user).get(name) is true:
            monkeypatch.setattr(user, name, spoil(true))
    assert not graphstat.solve(problem).passed
