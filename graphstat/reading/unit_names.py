"""The names of units. pint defines them; this says which of its readings an engineer can have meant."""

import re
from functools import cache, lru_cache
from typing import Any

from graphstat.errors import ProblemError, shown

_FORCES = {
    "force_pound": "lb lbs lbf pound pounds",
    "force_short_ton": "ton tons short_ton",
    "force_long_ton": "long_ton long_tons",
    "force_metric_ton": "t tf tonne tonnes",
    "force_kilogram": "kgf kp",
    "kip": "k kip kips",
    "newton": "n",
    "decanewton": "dan",
    "kilonewton": "kn",
    "meganewton": "mn",
}
_LENGTHS = {
    "millimeter": "mm",
    "centimeter": "cm",
    "meter": "m",
    "kilometer": "km",
    "inch": "in ins",
    "foot": "ft",
}
_OTHERS = {
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "force_pound / foot": "plf",
    "kip / foot": "klf",
    "force_pound / foot**2": "psf",
    "kip / foot**2": "ksf",
    "force_pound / foot**3": "pcf",
    "degree": "°",
    "kelvin": "°c degc c kelvin centigrade ℃",
    "degree_Rankine": "°f degf f ℉",
}


def _by_alias(units: dict[str, str]) -> dict[str, str]:
    return {alias: name for name, aliases in units.items() for alias in aliases.split()}


_NAMES = _by_alias(_FORCES | _LENGTHS | _OTHERS)
_SMALL = {"mN": "millinewton", "mPa": "millipascal", "nm": "nanometer"}
"""Spellings whose case decides what they are."""

_JOINED = {
    first + second: (first, second)
    for force in _by_alias(_FORCES)
    for length in ("mm", "cm", "m", "in", "ft")
    for first, second in [(force, length), *[(length, force)] * (length in ("in", "ft") and len(force) > 1)]
}
"""A force and a length with nothing between them. The power in kNm² belongs to the length alone."""

_PREFIXES = {
    "meter": "nano micro milli centi deci deca hecto kilo",
    "newton": "micro milli centi deci deca hecto kilo mega giga",
    "pascal": "milli deca hecto kilo mega giga tera",
    "radian": "nano micro milli",
    "inch": "micro",
    **dict.fromkeys(("degree", "kelvin", "arcsecond", "bar", "torr"), "milli"),
    **dict.fromkeys(("force_pound", "force_gram", "force_metric_ton", "dyne", "joule"), "kilo mega"),
    "pound_force_per_square_inch": "kilo mega",
}
_PREFIXES["bar"] += " kilo"
"""The abbreviated prefixes in use. pint allows any on any unit: to it, Grad is a gigaradian."""

_TICKS = {"length": ("foot", "inch"), "angle": ("arcminute", "arcsecond")}
_POWERS = {"sq": 2, "square": 2, "cu": 3, "cubic": 3}
_FACTOR = re.compile(
    r"""\s*+(?P<joiner>/|per\b|[-*·⋅×.]|)\s*+(?:(?P<before>sq(?:uare)?|cu(?:bic)?)\b\.?\s*+)?"""
    r"""(?P<name>°?[^\W\d]++|['"°℃℉])(?:\.(?![\w.]))?(?:(?:\^|\*\*)?(?P<power>-?[1-9])(?!\d))?"""
)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def one() -> Any:
    """The pure number from which a product of units begins."""
    return _registry().Quantity(1.0)


def _size(definition: str) -> Any:
    """A unit as a difference of two readings, since the zero of a thermometer's scale is not nothing."""
    unit = _registry().parse_units(definition)
    first, zero = (_registry().Quantity(size, unit).to_base_units() for size in (1.0, 0.0))
    return first - zero


def _as_pint_reads(spelling: str) -> Any:
    """The unit of that spelling, or None if there is none that a structure could be measured in."""
    try:
        prefix, unit, _ = _registry().parse_unit_name(spelling)[0]
        size = _size(prefix + unit)
    except Exception:  # pint has no one family of errors for a name that it cannot use.
        return None
    is_spelt_out = spelling.startswith(prefix) or unit == "gram"  # A mass is refused later, with a hint.
    if not is_spelt_out and prefix not in _PREFIXES.get(unit, "").split():
        return None
    is_astronomical = size.check("[length]") and not prefix and not 1e-11 < size.magnitude < 1e5
    return None if size.unitless or is_astronomical else size


def _named(name: str, dimension: str) -> Any:
    lower = name.lower()
    if name in ("'", '"'):
        return _size(_TICKS.get(dimension, _TICKS["length"])[name == '"'])
    if lower == "k" and dimension in ("warming", "expansion"):
        return _size("kelvin")
    if lower in ("ppm", "microstrain", "µε", "με") and dimension == "expansion":
        return one() * 1e-6
    if definition := _SMALL.get(name) or _NAMES.get(lower):
        return _size(definition)
    if lower == "grad" and name != lower:
        raise ProblemError(f"{shown(name)} may mean degrees or gons; write deg or gon")
    for spelling in (name, lower):
        if (size := _as_pint_reads(spelling)) is not None:
            return size
    raise ProblemError(f"{shown(name)} is not a known unit; use one such as m, ft, kN, lb, kip, MPa or rad")


@lru_cache(maxsize=256)
def unit_of(text: str, dimension: str) -> Any:
    """A product of powers of units. All that follows a stroke or "per" divides."""
    bare = re.sub(r"(?i)\b(long|short) (?=ton)", r"\1_", re.sub(r"^1 ?/", "/", text))
    bare = re.sub(r"(?i)(?:\bdeg(?:rees?)?\.? |° ?)(?=(?:[cfk]|celsius|centigrade|fahrenheit)\b)", "", bare)
    # Brackets may only enclose the whole, or what divides, where they change nothing.
    bare = re.sub(r"^\(([^()]*)\)(?=$| ?/)", r"\1", re.sub(r"/ ?\(([^()/]*)\)(?=\)?$)", r"/\1", bare)).strip()
    product, position, sign = one(), 0, 1
    while position < len(bare):
        factor = _FACTOR.match(bare, position)
        if not factor or (not position and factor["joiner"] not in ("", "/", "per")):
            raise ProblemError(f"{shown(text)} is not a unit; write it as in kN/m, kN*m or N/mm^2")
        name, position = factor["name"], factor.end()
        sign = -1 if factor["joiner"] in ("/", "per") else sign
        if name not in _SMALL and name.lower() not in _NAMES and name.lower() in _JOINED:
            first, name = _JOINED[name.lower()]
            product = product * _named(first, dimension) ** sign
        power = int(factor["power"] or 1) * _POWERS.get(factor["before"], 1)
        product = product * _named(name, dimension) ** (sign * power)
    return product


def ratio(unit: Any, target: Any) -> float | None:
    """How many of the target make the unit, if they are of one kind. An angle is not a pure number here."""
    return (
        float(unit.magnitude / target.magnitude) if unit.units == target.units and target.magnitude else None
    )
