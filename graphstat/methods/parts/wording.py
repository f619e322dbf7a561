"""Quantities and letters as a plate names them."""

from graphstat.figure.numbers import figures
from graphstat.figure.text import literal
from graphstat.problems.base import Units

_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}


def unit_of(units: Units, *, force: int = 0, length: int = 0) -> str:
    """The name of a product of powers of the problem's units, in plain text; empty if one has no name.

    >>> unit_of(Units(length="m", force="kN"), force=1, length=-2)
    'kN/m²'
    """
    factors = [(name, power) for name, power in ((units.force, force), (units.length, length)) if power]
    if not all(name for name, _ in factors):
        return ""
    above = "·".join(name + _POWERS[power] for name, power in factors if power > 0)
    below = "".join(f"/{name}{_POWERS[-power]}" for name, power in factors if power < 0)
    return (above or "1" * bool(below)) + below


def amount(value: float, units: Units, *, force: int = 0, length: int = 0) -> str:
    """Markup for a number with its unit."""
    return f"{figures(value)} {literal(unit_of(units, force=force, length=length))}".strip()


def row(label: str, units: Units, *, force: int = 0, length: int = 0) -> str:
    """Markup for the label of a table's row, with its unit."""
    unit = unit_of(units, force=force, length=length)
    return f"{label}, {literal(unit)}" if unit else label


def numbered(letter: str, number: int, primes: int = 0) -> str:
    """The name of a point, for `Panel.letter`."""
    return f"{letter}_{{{number}}}" + "'" * primes
