"""Quantities that carry a unit, such as "250 cm" or "7 ft 2 in", in the units of their problem.

The text is taken apart here, since pint would read "7 ft 2 in" as a product and would evaluate any
arithmetic that a file held.
"""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple

from graphstat.errors import ProblemError, shown
from graphstat.reading.numerals import NUMERAL, number, plain
from graphstat.reading.unit_names import one, ratio, unit_of


class UnitNames(NamedTuple):
    """The units that a problem's numbers are in. Either may be unnamed."""

    length: str = ""
    force: str = ""


_SIZE = re.compile(
    rf"(?:(?P<whole>\d+)[ -])?(?P<above>\d+)/(?P<below>\d+)"
    rf"|(?P<numeral>{NUMERAL})(?: ?[x×*·] ?10(?:\^|\*\*)(?P<power>[-+]?\d{{1,2}})(?!\d))?",
    re.ASCII,
)
_NEXT_PART = re.compile(r""" ?(?P<unit>[^\W\d]++\.?+|['"°])(?P<joiner> ?[-+,]? ?)(?=\d)""")
_TYPED = str.maketrans({"′": "'", "’": "'", "″": '"', "”": '"', "º": "°", "\u2044": "/"})
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_VULGAR = "¼½¾⅓⅔⅛⅜⅝⅞"
_WANTED = {"angle": "an angle", "warming": "a change of temperature", "expansion": "a strain per degree"}
_HYPHENATED = {"length": [("ft", "in")], "angle": [("deg", "'"), ("'", '"')]}
"""The units between which a hyphen is customary, and is not a minus."""


def _typed(text: str) -> str:
    """Text in plain characters, with a power as ^2 and a fraction as 1/2."""
    text = re.sub("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_RAISED), plain(text))
    text = re.sub(f"[{_VULGAR}]", lambda part: " " + unicodedata.normalize("NFKD", part[0]), text)
    return " ".join(text.translate(_TYPED).replace("''", '"').split())


@lru_cache(maxsize=64)
def _target(dimension: str, units: UnitNames) -> Any:
    """The unit in which the problem holds numbers of a dimension."""
    if fixed := {"angle": "degree", "warming": "kelvin", "expansion": "/kelvin"}.get(dimension):
        return unit_of(fixed, dimension)
    product = one()
    for stroke, base, power in re.findall(r"(/?) ?(force|length)(?:\*\*(\d))?", dimension):
        example = {"force": "kN", "length": "m"}[base]
        name = getattr(units, base)
        if not name.strip():
            raise ProblemError(
                f'has a unit, but the problem has no unit of {base}; set units.{base} = "{example}"'
            )
        if ratio(own := unit_of(_typed(name), base), unit_of(example, base)) is None:
            raise ProblemError(
                f"units.{base} is {shown(name)}, which is no {base}; give one such as {example}"
            )
        product = product * own ** (int(power or 1) * (-1 if stroke else 1))
    return product


def is_quantity(text: str) -> bool:
    """Whether the text begins as a number does."""
    return bool(re.match(rf"[-+]? ?(?:[.,]?[0-9]|[{_VULGAR}])", plain(text)))


def is_unit(text: str) -> bool:
    """Whether the text is a unit of length, force or angle, or a product of such."""
    try:
        unit = unit_of(_typed(text), "") if len(text) < 40 else one()
    except ProblemError:
        return False
    powers = unit.dimensionality
    return not unit.unitless and set(powers) <= {"[length]", "[mass]", "[time]"}


@lru_cache(maxsize=256)
def factor(unit: str, dimension: str, units: UnitNames) -> float | None:
    """How many of the problem's units make this one, or None if it has another dimension."""
    return ratio(unit_of(_typed(unit), dimension), _target(dimension, units))


def convert(text: str, dimension: str, units: UnitNames, mark: str = "") -> float:
    """The size of a quantity in the problem's units. The parts of a length or an angle are added.

    `mark` is the decimal mark of the file, if it is known to have one.

    >>> convert("-7 ft 6 in", "length", UnitNames(length="ft"))
    -7.5
    """
    typed = _typed(text)
    if len(typed) > 100 or not is_quantity(typed):
        raise ProblemError(f'give a number, or one with its unit such as "250 cm", not {shown(text)}')
    try:
        sizes = []
        for size, unit in _parts(typed[typed[0] in "+-" :].strip(), dimension, mark):
            if (each := factor(unit, dimension, units)) is None:
                wanted = _WANTED.get(dimension, f"a {dimension}")
                hint = ", or kgf for a weight" if "force" in dimension and "kg" in unit.lower() else ""
                raise ProblemError(f"{shown(text)} has the wrong dimension; give {wanted}{hint}")
            sizes.append(size * each)
        total = math.fsum(sizes)
    except (OverflowError, ZeroDivisionError):
        raise ProblemError(f"{shown(text)} is not a finite quantity; give one that is") from None
    # Fifteen figures make 250 cm exactly 2.5 m, and so the same place as a plain 2.5.
    return float(f"{total:.15g}") * (-1 if typed[0] == "-" else 1)


def _size(text: str, mark: str) -> tuple[float, str]:
    """The number with which a text begins, and the rest."""
    if found := _SIZE.match(text):
        rest = text[found.end() :]
        if not found["numeral"]:
            return int(found["whole"] or 0) + int(found["above"]) / int(found["below"]), rest
        size = number(found["numeral"], mark or ("" if "," in found["numeral"] else "."))
        if size is not None and not ("'" in found["numeral"] and rest.strip() in ('"', "in")):
            return size * 10.0 ** int(found["power"] or 0), rest
    raise ProblemError(f"{shown(text)} does not begin with a number; write it as in 2.5 m")


def _parts(text: str, dimension: str, mark: str) -> list[tuple[float, str]]:
    """Each number of a quantity with its unit. Only a length or an angle can have several."""
    size, rest = _size(text, mark)
    parts: list[tuple[float, str]] = []
    joiners = []
    while dimension in _HYPHENATED and (found := _NEXT_PART.match(rest)):
        parts.append((size, found["unit"]))
        joiners.append(found["joiner"].strip())
        size, rest = _size(rest[found.end() :], mark)
    # The inch mark is often left off, as in 12'-6.
    if not rest and dimension == "length" and size < 12 and [unit for _, unit in parts] == ["'"]:
        rest = "in"
    if not rest and parts:
        raise ProblemError(f"the last part of {shown(text)} has no unit; add one")
    if not rest:
        raise ProblemError(f"{shown(text)} has no unit; add one, or give the number without quotes")
    parts.append((size, rest.strip()))

    def same(first: str, second: str) -> bool:
        return math.isclose(ratio(unit_of(first, dimension), unit_of(second, dimension)) or 0, 1)

    for joiner, (_, before), (_, after) in zip(joiners, parts, parts[1:], strict=False):
        if joiner != "+" and same(before, after):
            raise ProblemError(f"{shown(text)} is two quantities; give one")
        if joiner == "-" and not any(same(before, a) and same(after, b) for a, b in _HYPHENATED[dimension]):
            raise ProblemError(
                f"{shown(text)} may be a sum or a difference; work it out, and give one number"
            )
    return parts
