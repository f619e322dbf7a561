"""Quantities that carry a unit, such as "250 cm" or "7 ft 2 in", in the units of their problem.

pint knows the units. The text is taken apart here, since pint would read "7 ft 2 in" as a product and
would evaluate any arithmetic that a file held.
"""

import math
import re
from functools import cache, lru_cache
from typing import Any

from graphstat.problems.base import Units
from graphstat.problems.errors import ProblemError, shown
from graphstat.problems.numerals import NUMERAL, number, plain

_ALIASES = {
    "force_pound": "lb lbs lbf pound pounds",
    "force_short_ton": "ton tons short_ton",
    "force_long_ton": "long_ton long_tons",
    "force_metric_ton": "t tf tonne tonnes",
    "force_kilogram": "kgf",
    "kip": "k kip kips",
    "newton": "n",
    "kilonewton": "kn",
    "meganewton": "mn",
    "millimeter": "mm",
    "centimeter": "cm",
    "meter": "m",
    "kilometer": "km",
    "inch": "in ins",
    "foot": "ft",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "kilonewton * meter": "knm",
    "newton * meter": "nm",
    "newton * millimeter": "nmm",
    "force_pound / foot": "plf",
    "kip / foot": "klf",
    "force_pound / foot**2": "psf",
    "kip / foot**2": "ksf",
    "force_pound / foot**3": "pcf",
    "degree": "°",
    "kelvin": "°c degc c kelvin",
    "degree_Rankine": "°f degf f",
}
_NAMES = {alias: name for name, aliases in _ALIASES.items() for alias in aliases.split()}
_SMALL = {"mN": "millinewton", "mPa": "millipascal", "nm": "nanometer"}
"""Spellings whose case decides what they are."""

_TICKS = {"length": ("foot", "inch"), "angle": ("arcminute", "arcsecond")}
_PART = re.compile(rf"(?:(\d+) )?(\d+)/(\d+)|({NUMERAL})", re.ASCII)
_NEXT_PART = re.compile(r"""(?<=[^\W\d_]|['"°])(?<![\d.][eE])[ ,-]*+(?=\d)""")
_FACTOR = re.compile(r"""\s*+(/|per\b|[-*·⋅.]|)\s*+(°?[^\W\d]++|['"°])(?:(?:\^|\*\*)?(-?\d)(?!\d))?""")
_TYPED = str.maketrans(
    {"′": "'", "’": "'", "″": '"', "”": '"', "º": "°", "⁻": "-", "¹": "1", "²": "2", "³": "3", "⁴": "4"}
)
_WANTED = {"angle": "an angle", "warming": "a change of temperature", "expansion": "a strain per degree"}


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _named(name: str, dimension: str) -> Any:
    if name in "'\"":
        name = _TICKS.get(dimension, _TICKS["length"])[name == '"']
    elif name.lower() == "k" and dimension in ("warming", "expansion"):
        name = "kelvin"
    for spelling in (_SMALL.get(name) or _NAMES.get(name.lower()) or name, name.lower()):
        try:
            return _registry().Quantity(1.0, _registry().parse_units(spelling)).to_base_units()
        except Exception:  # pint has no one family of errors for a name that it cannot use.
            continue
    raise ProblemError(f"{shown(name)} is not a known unit; use one such as m, ft, kN, lb, kip, MPa or rad")


@lru_cache(maxsize=256)
def _unit(text: str, dimension: str) -> Any:
    """A product of powers of units. All that follows a stroke or "per" divides."""
    text = re.sub(r"[()]", " ", re.sub(r"(?i)\b(long|short) (?=ton)", r"\1_", text)).strip()
    product, position, sign = _registry().Quantity(1.0), 0, 1
    while position < len(text):
        if not (factor := _FACTOR.match(text, position)):
            raise ProblemError(f"{shown(text)} is not a unit; write it as in kN/m, kN*m or N/mm^2")
        sign = -1 if factor[1] in ("/", "per") else sign
        product, position = (
            product * _named(factor[2], dimension) ** (sign * int(factor[3] or 1)),
            factor.end(),
        )
    return product


def _ratio(unit: Any, target: Any) -> float | None:
    """How many of the target make the unit, if they are of one kind. An angle is not a pure number here."""
    return (
        float(unit.magnitude / target.magnitude) if unit.units == target.units and target.magnitude else None
    )


@lru_cache(maxsize=64)
def _target(dimension: str, units: Units) -> Any:
    """The unit in which the problem holds numbers of a dimension."""
    if fixed := {"angle": "degree", "warming": "kelvin", "expansion": "/kelvin"}.get(dimension):
        return _unit(fixed, dimension)
    product = _registry().Quantity(1.0)
    for stroke, base, power in re.findall(r"(/?) ?(force|length)(?:\*\*(\d))?", dimension):
        example = {"force": "kN", "length": "m"}[base]
        name = getattr(units, base)
        if not name.strip():
            raise ProblemError(
                f'has a unit, but the problem has no unit of {base}; set units.{base} = "{example}"'
            )
        if _ratio(own := _unit(name.translate(_TYPED), base), _unit(example, base)) is None:
            raise ProblemError(
                f"units.{base} is {shown(name)}, which is no {base}; give one such as {example}"
            )
        product = product * own ** (int(power or 1) * (-1 if stroke else 1))
    return product


def is_quantity(text: str) -> bool:
    """Whether the text begins as a number does."""
    return bool(re.match(r"[-+]? ?[.,]?[0-9]", plain(text)))


def convert(text: str, dimension: str, units: Units, mark: str = "") -> float:
    """The size of a quantity in the problem's units. The parts of a length or an angle are added.

    `mark` is the decimal mark of the file, if it is known to have one.

    >>> convert("-7 ft 6 in", "length", Units(length="ft"))
    -7.5
    """
    typed = " ".join(plain(text).translate(_TYPED).replace("''", '"').split())
    if len(typed) > 100 or not is_quantity(typed):
        raise ProblemError(f'give a number, or one with its unit such as "250 cm", not {shown(text)}')
    parts = (
        _NEXT_PART.split(typed[typed[0] in "+-" :].strip()) if dimension in _TICKS else [typed.lstrip("+- ")]
    )
    try:
        total = math.fsum(_part(part, dimension, units, mark) for part in parts)
    except (OverflowError, ZeroDivisionError):
        raise ProblemError(f"{shown(text)} is not a finite quantity; give one that is") from None
    # Fifteen figures make 250 cm exactly 2.5 m, and so the same place as a plain 2.5.
    return float(f"{total:.15g}") * (-1 if typed[0] == "-" else 1)


def _part(text: str, dimension: str, units: Units, mark: str) -> float:
    found = _PART.match(text)
    size = None
    if found:
        whole, above, below, numeral = found.groups()
        mark = mark or ("" if "," in text else ".")
        size = number(numeral, mark) if numeral else int(whole or 0) + int(above) / int(below)
    if not found or size is None:
        raise ProblemError(f"{shown(text)} does not begin with a number; write it as in 2.5 m")
    if not (name := text[found.end() :].strip()):
        raise ProblemError(f"{shown(text)} has no unit; add one, or give the number without quotes")
    ratio = _ratio(_unit(re.sub("^1 ?/", "/", name), dimension), _target(dimension, units))
    if ratio is None:
        wanted = _WANTED.get(dimension, f"a {dimension}")
        hint = ", or kgf for a weight" if "force" in dimension and "kg" in name.lower() else ""
        raise ProblemError(f"{shown(text)} has the wrong dimension; give {wanted}{hint}")
    return size * ratio
