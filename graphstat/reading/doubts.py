"""What a whole table may mean otherwise than as it is read."""

import math
import re
from collections.abc import Iterator

from graphstat.errors import ProblemError, shown
from graphstat.reading.headings import LABEL
from graphstat.reading.numerals import is_numeral, number
from graphstat.reading.tables import COMMENT, TITLE, Table
from graphstat.reading.units import UnitNames, factor

_UNIT_IN_TITLE = re.compile(
    r"(?i:\b(?:[km]n|kips?|lbs?|kgf?|pounds?|(?:kilo|mega)?newtons?|ton(?:ne)?s?|[cm]m|ft|feet|inch(?:es)?"
    r"|(?:milli|centi)?met(?:re|er)s?)\b)|(?:(?<=(?i:in) )|(?<=[:,] )|(?<=[(\[]))[Nmt]\b"
)
_TOTAL = re.compile(r"(?i)total|sum|somme|gesamt|[Σ∑]")
_SIZES = ("down", "up", "right", "left", "moment")


def doubts(table: Table, units: UnitNames) -> Iterator[str]:
    """A warning for each; but a row that is plainly the sum of the others is refused."""
    if not table.rows:
        yield "has a header and no rows, so the list is empty"
    yield from _of_signs(table)
    yield from _of_titles(table, units)
    yield from _of_totals(table)


def _of_signs(table: Table) -> Iterator[str]:
    for column, heading in zip(table.columns, table.headings, strict=True):
        rows = [row for row in table.rows if column in _SIZES and row.cells.get(column, "").strip("0.,")]
        signs = {row.cells[column][0] in "-−–(" for row in rows}
        if column in ("up", "down") and column not in heading.lower() and signs == {column == "down"}:
            yield f"every load under {shown(heading)} acts upward, since {column} is positive there"
        if heading.lower().startswith("udl") and any(
            row.cells.keys().isdisjoint(("from", "over")) for row in rows
        ):
            yield f"a load under {shown(heading)} was read as a point load; give `from` and `to` to spread it"


def _is_own(unit: str, units: UnitNames) -> bool:
    try:
        sizes = [
            factor(unit.lower() if len(unit) > 2 else unit, base, units)
            for base in ("length", "force")
            if getattr(units, base)
        ]
    except ProblemError:
        return False
    return any(size and math.isclose(size, 1) for size in sizes)


def _of_titles(table: Table, units: UnitNames) -> Iterator[str]:
    for line in table.grid.lines[:50] if any(units) else ():
        if table.passed_over.get((line.number, len(line.cells) - 1)) in (TITLE, COMMENT):
            for unit in _UNIT_IN_TITLE.findall(", ".join(line.cells)):
                if not _is_own(unit, units) and unit.lower() not in " ".join(table.units.values()).lower():
                    yield (
                        f"{table.place(line)} mentions {unit}, but a title gives no unit to the numbers; "
                        'a column takes one from its heading, as in "x (mm)"'
                    )
                    return


def _of_totals(table: Table) -> Iterator[str]:
    if len(table.rows) < 3:
        return
    *rows, last = table.rows
    for column in (columns := [column for column in last.cells if column in _SIZES]):
        cells = [row.cells.get(column, "0") for row in table.rows]
        sizes = [
            number(cell, "," if table.grid.separator == ";" else ".") or 0.0
            for cell in cells
            if is_numeral(cell)
        ]
        if len(sizes) < len(cells) or not math.isclose(math.fsum(sizes[:-1]), sizes[-1]):
            return
    labels = [index for index, column in enumerate(table.columns) if column == LABEL]
    is_unlabelled = any(
        not "".join(last.line.cells[n : n + 1]) and "".join(rows[0].line.cells[n : n + 1]) for n in labels
    )
    if columns and _TOTAL.search(" ".join(last.line.cells)):
        raise ProblemError(f"{table.place(last.line)}: is a row of totals, not an entry; remove it")
    if columns and is_unlabelled:
        yield f"{table.place(last.line)} has the sum of the loads above it, and was read as one more load"
