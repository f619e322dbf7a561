"""The plate's table of results, set out from the ledger."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from graphstat.figure.figure import Figure, Table
from graphstat.figure.ledger import Origin, Quantity, Row
from graphstat.figure.marks import Dimension
from graphstat.figure.naming import lettered
from graphstat.figure.numbers import alike
from graphstat.figure.panel import Panel
from graphstat.figure.text import literal
from graphstat.geometry import Point
from graphstat.geometry.arrays import cross

Value = float | bool | str | None
DERIVED = "*"


def in_words(value: Value) -> str:
    """A result that is not a number."""
    return ("no", "yes")[value] if isinstance(value, bool) else "none" if value is None else str(value)


def _reading(figure: Figure, row: Row, names: Mapping[Panel, list[tuple[str, Point]]]) -> str:
    """The line that a row was measured on, by the letters at its ends."""
    line = figure.ledger.shown[row.path]
    if row.reading or line.start == line.end:
        return row.reading
    factor = next((name for name, size in _named_lengths(figure) if math.isclose(abs(line.factor), size)), "")
    if not (is_plain := math.isclose(abs(line.factor), 1)) and not factor:
        return ""
    near = 1e-6 * math.dist(line.start, line.end)
    ends = [
        next((name for name, at in names.get(line.panel, ()) if math.dist(at, end) <= near), "")
        for end in (line.start, line.end)
    ]
    name = f"${''.join(ends)}$" if all(ends) else ""
    return (
        name if is_plain else f"{name or ('ordinate' if line.start.x == line.end.x else 'length')} × {factor}"
    )


def _named_lengths(figure: Figure) -> Iterator[tuple[str, float]]:
    """The pole distances H and the heights V of vertices, as they are dimensioned."""
    for mark in (mark for step in figure.steps for mark in step.marks if isinstance(mark, Dimension)):
        if len(mark.texts) == 1 and (named := re.match(r"(\$[HV]'*\$) = ", mark.texts[0])):
            yield named[1], abs(float(cross(mark.points[1] - mark.points[0], mark.side)))


def _listed(labels: Sequence[str]) -> str:
    first, *others = dict.fromkeys(labels)
    return ", ".join([first, *(label[:1].lower() + label[1:] for label in others)])


def table_of_results(figure: Figure, columns: Mapping[str, Sequence[Value]]) -> Table:
    """A table with a column of values, one for each of the ledger's rows, under each heading.

    Numbers of one dimension are written to the same decimals. A number that was not measured is marked.
    """
    ledger, values = figure.ledger, list(zip(*columns.values(), strict=True))
    quantities = [ledger.quantity(row.path) or Quantity("") for row in ledger.rows]
    kinds = [(it.force, it.length, it.unit) for it in quantities]
    names: dict[Panel, list[tuple[str, Point]]] = {}
    for _, panel, name, at in lettered(figure):
        names.setdefault(panel, []).append((name, at))

    rows, origins, derivations = [], [], dict[str, list[str]]()
    for row, quantity, kind, own in zip(ledger.rows, quantities, kinds, values, strict=True):
        # Ratios and counts have no dimension, and yet are not like one another.
        like = [it for other, some in zip(kinds, values, strict=True) if other == kind for it in some]
        like = [it for it in (like if any(kind) else own) if isinstance(it, float)]
        how = ledger.derivation(row.path)
        origin: Origin = "measured" if row.path in ledger.shown and not how else "derived"
        is_marked = origin == "derived" and isinstance(own[0], float)
        if is_marked and how:
            is_odd = any(
                it is quantity and not ledger.derivation(other.path)
                for other, it in zip(ledger.rows, quantities, strict=True)
            )
            derivations.setdefault(how, []).append(row.label if is_odd else quantity.label or row.label)
        unit = literal(quantity.unit_in(*ledger.units))
        reading = _reading(figure, row, names) if origin == "measured" else DERIVED * is_marked
        cells = (alike(it, like) if isinstance(it, float) else literal(in_words(it)) for it in own)
        rows.append((f"{row.label}, {unit}" if unit else row.label, reading, *cells))
        origins.append((row.path, origin))

    notes = [f"{_listed(labels)}: {how}." for how, labels in derivations.items()]
    if any(row[1] == DERIVED for row in rows):
        notes.insert(0, f"{DERIVED} Derived, not measured.")
    kept = [0, *[1] * any(row[1] for row in rows), *range(2, 2 + len(columns))]
    headings, *body = (tuple(np.array(row, dtype=object)[kept]) for row in [("", "Line", *columns), *rows])
    return Table(headings, tuple(body), tuple(origins), tuple(notes))


def own_results(figure: Figure) -> Table:
    """The table of a figure that has no check: each result as it was measured or derived."""
    ledger = figure.ledger
    drawn = {path: line.value for path, line in ledger.shown.items()} | ledger.values
    return table_of_results(figure, {"Drawn": [drawn.get(row.path) for row in ledger.rows]})
