"""Quantities that carry their units. The factors are those of NIST SP 811."""

import contextlib
import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import refusal, solved

from graphstat import ProblemError
from graphstat.reading.units import UnitNames, convert

METRIC, POUND = UnitNames(length="m", force="kN"), 4.4482216152605e-3


@pytest.mark.parametrize(
    ("text", "dimension", "size"),
    [
        ("250 cm", "length", 2.5),
        ("250CM", "length", 2.5),
        ("2,5 m", "length", 2.5),
        ("1 250 mm", "length", 1.25),
        ("1.5e3 mm", "length", 1.5),
        ("3 Metres", "length", 3),
        ("7 ft 2 in", "length", 86 * 0.0254),
        ("−7 ft 2 in", "length", -86 * 0.0254),
        ("7ft 2 1/2in", "length", 86.5 * 0.0254),
        ("7ft2in", "length", 86 * 0.0254),
        ("7'-2\"", "length", 86 * 0.0254),
        ("7′2″", "length", 86 * 0.0254),
        ("3/4 in", "length", 0.75 * 0.0254),
        ("8000 N", "force", 8),
        ("8 KN", "force", 8),
        ("2 MN", "force", 2000),
        ("2 mN", "force", 2e-6),
        ("10 lb", "force", 10 * POUND),
        ("1 ton", "force", 2000 * POUND),
        ("2 long tons", "force", 4480 * POUND),
        ("1 tonne", "force", 9.80665),
        ("2 kip/ft", "force / length", 2000 * POUND / 0.3048),
        ("2 tons per foot", "force / length", 4000 * POUND / 0.3048),
        ("5 kNm", "force * length", 5),
        ("5 kip-ft", "force * length", 5000 * POUND * 0.3048),
        ("5000 N·m", "force * length", 5),
        ("2e12 N*mm^2", "force * length**2", 2000),
        ("3 kN m2", "force * length**2", 3),
        ("3 kN·m²", "force * length**2", 3),
        ("30 MPa", "force / length**2", 30_000),
        ("30 N/mm**2", "force / length**2", 30_000),
        ("1 psi", "force / length**2", POUND / 0.0254**2),
        ("150 lb/ft3", "force / length**3", 150 * POUND / 0.3048**3),
        ("0.002 rad", "angle", math.degrees(0.002)),
        ("30° 15'", "angle", 30.25),
        ("30 deg", "angle", 30),
        ("18 °F", "warming", 10),
        ("10 degC", "warming", 10),
        ("1e-5 /K", "expansion", 1e-5),
        ("1e-5 1/degF", "expansion", 1.8e-5),
        ("12 ppm/K", "expansion", 1.2e-5),
        ("30 celsius", "warming", 30),
        ("30 degrees Celsius", "warming", 30),
        ("18 fahrenheit", "warming", 10),
        ("18 deg F", "warming", 10),
        ("1.2×10⁻⁵ per degree celsius", "expansion", 1.2e-5),
        ("9000 kNm²", "force * length**2", 9000),
        ("2e12 Nmm2", "force * length**2", 2000),
        ("3 kN/(m^2)", "force / length**2", 3),
        ("12'-6", "length", 150 * 0.0254),
        ("12' - 6½\"", "length", 150.5 * 0.0254),
        ('6½"', "length", 6.5 * 0.0254),
        ("6-1/2 in.", "length", 6.5 * 0.0254),
        ("7 ft. 2 in.", "length", 86 * 0.0254),
        ("12'250 mm", "length", 12.25),
        ("4 m + 250 mm", "length", 4.25),
        ("10 lbs.", "force", 10 * POUND),
        ("10 lb./sq. ft.", "force / length**2", 10 * POUND / 0.3048**2),
        ("5 ft.-lb.", "force * length", 5 * POUND * 0.3048),
        ("3 daN", "force", 0.03),
        ("2 yd", "length", 1.8288),
        ("1 mile", "length", 1609.344),
        ("3 µm", "length", 3e-6),
        ("2 bar", "force / length**2", 200),
        ("100 gon", "angle", 90),
        ("2 mrad", "angle", math.degrees(0.002)),
    ],
)
def test_a_quantity_is_converted(text, dimension, size):
    assert convert(text, dimension, METRIC) == pytest.approx(size, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "dimension", "message"),
    [
        ("5 kN", "length", "wrong dimension; give a length"),
        ("5 kg", "force", "kgf"),
        ("5 m", "angle", "give an angle"),
        ("5 percent", "angle", "not a known unit"),
        ("7 ft 2 kN", "length", "wrong dimension"),
        ("7 ft 2", "length", "wrong dimension|no unit"),
        ("5", "length", "has no unit"),
        ("5 smoots", "length", "not a known unit"),
        ("1,250 m", "length", "a fraction or thousands"),
        ("9**9**9 m", "length", "is not a unit"),
        ("1/0 in", "length", "not a finite"),
        ("tall", "length", "give a number"),
        ("4 m - 250 mm", "length", "a sum or a difference"),
        ("4 m-5 m", "length", "two quantities"),
        ("30 Grad", "angle", "degrees or gons"),
        ("10² m", "length", "is not a unit"),
        ("5 TN", "force", "not a known unit"),
        ("5 kip/rft", "force / length", "not a known unit"),
        ("5 kN percent", "force", "not a known unit"),
        ("5 pc", "length", "not a known unit"),
        ("5 (kN", "force", "is not a unit"),
    ],
)
def test_what_is_not_such_a_quantity_is_refused(text, dimension, message):
    with pytest.raises(ProblemError, match=message):
        convert(text, dimension, METRIC)


@settings(max_examples=500)
@given(
    st.sampled_from([("12.5 mm", "length"), ("7 ft 2 in", "length"), ("31 kN/m", "force / length")]),
    st.integers(0, 9),
    st.sampled_from("123456789-+*/^²½%()[]=<~?!;:xkMe"),
)
def test_no_character_of_a_quantity_is_dropped(quantity, place, character):
    """One more character changes the size or is refused, unless it is a sign that only joins or repeats."""
    text, dimension = quantity
    changed = text[:place] + character + text[place:]
    with contextlib.suppress(ProblemError):
        if convert(changed, dimension, METRIC) == convert(text, dimension, METRIC):
            assert re.search(r"^\+|ft ?[-+] ?2|m1$|N1/", changed)


BEAM = {
    "kind": "beam",
    "length": "400 cm",
    "supports": [{"at": "0 m", "type": "pin"}, {"at": "4000 mm", "type": "roller"}],
    "loads": [{"at": "100 cm", "down": "8000 N"}, {"over": [0, "400 cm"], "down": ["2 N/mm", 2]}],
}


def test_a_load_is_a_force_at_a_point_and_an_intensity_when_spread():
    units = {"units": {"length": "m", "force": "kN"}}
    assert solved(BEAM | units).results.reactions[0].up == pytest.approx(10)
    wrong = {"loads": [{"over": [0, 4], "down": "2 kN"}]}
    assert "loads.0.down: '2 kN' has the wrong dimension" in refusal(BEAM | units | wrong)


def test_quantities_need_the_problems_units():
    assert "set units.length" in refusal(BEAM)
    assert "units.force is 'm'" in refusal(BEAM | {"units": {"length": "m", "force": "m"}})
