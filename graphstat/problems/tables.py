"""CSV files as people save them: the separator, the header and the rows."""

import csv
import io
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from graphstat.problems.errors import ProblemError, shown, suggestion
from graphstat.problems.forms import folded

_SEPARATORS = "\t;,|"
MOST_LINES = 250_000
_HEAD = 50
"""The header must be among this many rows at the top."""
_HEADING = re.compile(r"([^(\[]*+)(?:[(\[](.*)[)\]])?", re.DOTALL)
_TOTALS = ("total", "totals", "grand_total", "subtotal", "sum")
_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks", "description")


class Row(NamedTuple):
    line: int
    cells: dict[str, str]


@dataclass(frozen=True)
class Table:
    """The cells that are not empty, by column; and the `units` that headings give in brackets."""

    columns: tuple[str, ...]
    rows: list[Row]
    units: dict[str, str]
    separator: str


def _lines(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """The rows that hold anything, without their empty cells at the end."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            cells = [cell.strip().strip("\ufeff\u200b") for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield reader.line_num, cells
    except csv.Error as error:
        raise ProblemError(f"line {reader.line_num}: {error}; check its quotes") from None


def _heading(cell: str) -> tuple[str, str]:
    """A heading's name and unit."""
    found = _HEADING.fullmatch(cell.lstrip("#"))
    return (folded(found[1]), (found[2] or "").strip()) if found else (cell, "")


def read_table(
    text: str,
    known: Mapping[str, str],
    most: int,
    *,
    bare: Sequence[Sequence[str]] = (),
    spare: Collection[str] = (),
) -> Table:
    """Read up to `most` rows.

    `known` gives the column that each folded heading stands for, and `spare` headings are passed over.
    A file with no header is taken to have whichever set of `bare` columns suits its width.
    """
    if text.count("\n") > MOST_LINES:
        raise ProblemError(f"has more than the limit of {MOST_LINES} lines; give fewer")
    spare = {*spare, *_REMARKS} - known.keys()
    heads = {separator: list(islice(_lines(text, separator), _HEAD)) for separator in _SEPARATORS}
    found = [
        (sum(_heading(cell)[0] in known for cell in cells), -line, -rank, separator, cells)
        for rank, (separator, head) in enumerate(heads.items())
        for line, cells in head
    ]
    count, line, _, separator, cells = max(found, default=(0, 0, 0, ",", []))
    if count and (count > 1 or not bare or len(cells) == 1 or not any(map(str.isdigit, "".join(cells)))):
        columns, units = _columns(-line, cells, known, spare)
        return _rows(text, separator, -line, columns, units, most, header=cells)
    for separator, head in heads.items():
        widths = {len(cells) for _, cells in head if not cells[0].startswith("#")}
        for names in bare:
            if widths == {len(names)} and (len(names) > 1 or separator == _SEPARATORS[-1]):
                return _rows(text, separator, 0, list(names), {}, most, header=[])
    names = ", ".join(dict.fromkeys(known.values()))
    raise ProblemError(f"has no header; add a row that names its columns, from among {names}")


def _columns(
    line: int, cells: list[str], known: Mapping[str, str], spare: Collection[str]
) -> tuple[list[str | None], dict[str, str]]:
    """The column under each heading: None if it is passed over, and "" if it has no heading."""
    columns: list[str | None] = []
    units = {}
    for cell in cells:
        name, unit = _heading(cell)
        if name and name not in known and name not in spare:
            mend = suggestion(name, [*known.values(), "note"])
            raise ProblemError(f"line {line}: unknown column {shown(cell)}; {mend}")
        if name in known and known[name] in columns:
            raise ProblemError(f"line {line}: two columns give {known[name]!r}; remove one")
        columns.append(known.get(name) if name else "")
        if name in known and unit.strip("-"):
            units[known[name]] = unit
    return columns, units


def _rows(
    text: str,
    separator: str,
    after: int,
    columns: list[str | None],
    units: dict[str, str],
    most: int,
    header: list[str],
) -> Table:
    rows = []
    for line, cells in _lines(text, separator):
        if line <= after or cells == header or (cells[0].startswith("#") and len(cells) == 1):
            continue
        if folded(cells[0].rstrip(":")) in _TOTALS and len(cells) > 1:
            raise ProblemError(f"line {line}: is a row of totals, not an entry; remove it")
        if len(cells) > len(columns):
            raise ProblemError(
                f"line {line}: has {len(cells)} cells, but the header has {len(columns)}; "
                "put quotes round a cell that holds a comma, or save with semicolons"
            )
        filled = {
            column: cell for column, cell in zip(columns, cells, strict=False) if cell and column is not None
        }
        # A first column with no heading that counts the rows is an index, as pandas writes.
        if "" in filled and (columns.index("") or columns.count("") > 1 or not filled.pop("").isdigit()):
            raise ProblemError(f"line {line}: has a cell in a column with no heading; name the column")
        if filled:
            rows.append(Row(line, filled))
        if len(rows) > most:
            raise ProblemError(f"has more than the limit of {most} rows; give fewer")
    return Table(tuple(filter(None, columns)), rows, units, separator)
