"""Quantities and letters as a plate names them."""

from graphstat.figure.ledger import Quantity
from graphstat.figure.numbers import figures
from graphstat.figure.text import literal
from graphstat.figure.text import numbered as numbered
from graphstat.problems.base import Units


def unit_of(units: Units, *, force: int = 0, length: int = 0) -> str:
    """The name of a product of powers of the problem's units, in plain text; empty if one has no name.

    >>> unit_of(Units(length="m", force="kN"), force=1, length=-2)
    'kN/m²'
    """
    return Quantity("", force, length).unit_in(units.length, units.force)


def amount(value: float, units: Units, *, force: int = 0, length: int = 0) -> str:
    """Markup for a number with its unit."""
    return f"{figures(value)} {literal(unit_of(units, force=force, length=length))}".strip()


def row(label: str, units: Units, *, force: int = 0, length: int = 0) -> str:
    """Markup for the label of a table's row, with its unit."""
    unit = unit_of(units, force=force, length=length)
    return f"{label}, {literal(unit)}" if unit else label
