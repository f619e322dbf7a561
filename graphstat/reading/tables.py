"""From a file's cells to one table: its header, its units and its rows, with an account of all the rest."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from graphstat.errors import ProblemError, likely_meant, shown
from graphstat.reading.forms import folded
from graphstat.reading.grids import SEPARATORS, Grid, Line, Quoted, split
from graphstat.reading.headings import OUT_OF_PLANE, PASSED_OVER, REMARK, UNHEADED, Columns
from graphstat.reading.numerals import is_numeral, number
from graphstat.reading.units import is_quantity, is_unit

TITLE, COMMENT = "a title", "a comment"
_HEAD = 50
"""The header must be among this many rows at the top."""

_TOTALS = ("total", "totals", "grand_total", "subtotal", "sum")
_ABOUT_THE_FILE = re.compile(r"(?i)(project|job|rev(ision)?|date|page|sheet|run|version|year|case)\b.*|.*:")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|[A-ZÄÖÜ/0_¡¿]+[!?])|Err:\d+")
_NO_UNIT = ("", "-", "–", "text", "unitless", "unit", "units")


class Row(NamedTuple):
    """The cells of one entry that are not empty, by column."""

    line: Line
    cells: dict[str, str]


@dataclass
class Table:
    """The `rows` of a grid, and for each other cell, by its line and column, why it was `passed_over`."""

    grid: Grid
    columns: list[str]
    headings: list[str]
    rows: list[Row] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    passed_over: dict[tuple[int, int], str] = field(default_factory=dict)

    def place(self, line: Line, column: str = "") -> str:
        """Where a row or one of its cells is, for a message."""
        if column not in self.columns:
            return self.grid.place(line)
        index = self.columns.index(column)
        return f"{self.grid.place(line, index)} ({self.headings[index]})"


def _score(line: Line, columns: Columns) -> tuple[int, bool]:
    """How much like a header a row is. One that is commented out serves only for want of another."""
    if len(line.cells) > 200 or any(map(is_numeral, line.cells)):
        return 0, False
    count = sum(map(columns.is_sure, line.cells))
    return count, bool(count) and not line.cells[0].startswith("#")


def _header(lines: Iterable[Line], columns: Columns) -> tuple[tuple[bool, int, int], Line | None]:
    """The best header among the first rows, and its rank."""
    scores = ((_score(line, columns), line) for line in islice(lines, _HEAD))
    ranked = [((live and count > 1, count, -line.number), line) for (count, live), line in scores if count]
    return max(ranked, key=lambda pair: pair[0], default=((False, 0, 0), None))


def grid_of(text: str, columns: Columns) -> Grid:
    """The cells of a CSV, under the separator that shows its header, or else gives it a known width."""
    ranks = {separator: _header(split(text, separator), columns)[0] for separator in SEPARATORS}
    separator = max(SEPARATORS, key=ranks.__getitem__)
    if not ranks[separator][1]:
        heads = {it: list(islice(split(text, it), _HEAD)) for it in SEPARATORS}
        separator = next((it for it, head in heads.items() if len(_bare_columns(head, columns)) > 1), "|")
    return Grid(list(split(text, separator)), separator)


def _bare_columns(lines: list[Line], columns: Columns) -> tuple[str, ...]:
    widths = {len(line.cells) for line in lines[:_HEAD] if not line.cells[0].startswith("#")}
    return next((names for names in columns.bare if widths == {len(names)}), ())


def read_table(grid: Grid, columns: Columns, most: int, warn: Callable[[str], None]) -> Table:
    """Read up to `most` rows."""
    _, header = _header(grid.lines, columns)
    if header is None:
        if not (names := _bare_columns(grid.lines, columns)):
            known = ", ".join(columns.names)
            raise ProblemError(f"has no header; add a row that names its columns, from among {known}")
        table = Table(grid, list(names), list(names))
    else:
        table = _headed(grid, header, columns)
    sorter = _Sorter(table, header, columns, warn)
    for line in grid.lines:
        sorter.sort(line)
        if len(table.rows) > most:
            raise ProblemError(f"has more than the limit of {most} rows; give fewer")
    return table


def _headed(grid: Grid, header: Line, columns: Columns) -> Table:
    table = Table(grid, [], [" ".join(cell.lstrip("#").split()) for cell in header.cells])
    for index, cell in enumerate(header.cells):
        column, unit = columns.heading(cell)
        if column is None:
            meant = likely_meant(re.split(r"[(\[]", cell)[0].strip(), [*columns.names, "note"])
            mend = f"use one of {', '.join(columns.names)}, or head it note if it is not to be read"
            mend = f"did you mean {meant!r}?" if meant else mend
            raise ProblemError(f"{grid.place(header, index)}: unknown column {shown(cell)}; {mend}")
        if column not in PASSED_OVER and column in table.columns:
            raise ProblemError(f"{grid.place(header, index)}: two columns give {column!r}; remove one")
        table.columns.append(column)
        if {"up", "down"} <= set(table.columns) and "load" in (it.lower() for it in table.headings):
            raise ProblemError(f"{grid.place(header)}: Load may be a size or a number; head it down, or id")
        if unit and column not in PASSED_OVER:
            table.units[column] = unit
    return table


class _Sorter:
    """Takes each row of a grid as an entry, or passes it over for a reason, or refuses it."""

    def __init__(
        self, table: Table, header: Line | None, columns: Columns, warn: Callable[[str], None]
    ) -> None:
        self.table, self.header, self.columns, self.warn = table, header, columns, warn
        self.place = table.grid.place
        self.top = header.number if header else 0
        self.numeric = [index for index, column in enumerate(table.columns) if column in columns.numeric]
        body = [line.cells[0] for line in table.grid.lines if line.number > self.top]
        unmarked = [cell for cell in body if not cell.startswith("#")]
        self.all_marked, self.numbered = not unmarked, all(map(str.isdigit, unmarked))

    def sort(self, line: Line) -> None:
        self._require_closed_quotes(line)
        if reason := self._reason_to_pass(line):
            self.table.passed_over |= {(line.number, n): reason for n, cell in enumerate(line.cells) if cell}
        else:
            self._enter(line)

    def _reason_to_pass(self, line: Line) -> str:
        if line is self.header:
            return "the header"
        if self._is_comment(line):
            return COMMENT
        if not self.table.rows and self._take_units(line):
            return "the units"
        if line.number < self.top:
            self._require_title(line)
            return TITLE
        if self.header and [*map(folded, line.cells)] == [*map(folded, self.header.cells)]:
            self.warn(f"{self.place(line)} repeats the header; the rows after it were read with those before")
            return "the header again"
        if self.numeric and not self._is_entry(line.cells) and self._is_header(line):
            raise ProblemError(self._second_table(line))
        return ""

    def _is_header(self, line: Line) -> bool:
        return _score(line, self.columns)[0] > 1

    def _second_table(self, line: Line) -> str:
        return f"{self.place(line)}: begins a second table; put all the rows under one header"

    def _is_entry(self, cells: list[str]) -> bool:
        """Whether cells have the look of one of this table's rows."""
        if not self.numeric:
            return len(cells) >= sum(column not in PASSED_OVER for column in self.table.columns) > 1
        sizes = [
            cells[index].strip() for index in self.numeric if index < len(cells) and cells[index].strip()
        ]
        return len(cells) >= min(2, len(self.table.columns)) and bool(sizes) and all(map(is_quantity, sizes))

    def _require_closed_quotes(self, line: Line) -> None:
        """A cell may run over several lines, but not if they look like rows that a stray quote took in."""
        for index, cell in enumerate(line.cells if (separator := self.table.grid.separator) else ()):
            if "\n" in cell and any(self._is_entry(row.split(separator)) for row in cell.split("\n")[1:]):
                raise ProblemError(
                    f"{self.place(line, index)}: opens a quote that takes in the next rows; "
                    "close it on this line, or remove it"
                )

    def _is_comment(self, line: Line) -> bool:
        """Whether a row is commented out. A spreadsheet's errors begin with # too, and so may a name."""
        first = line.cells[0]
        if first.startswith("```") and len(line.cells) == 1:
            return True
        if not first.startswith("#") or _SPREADSHEET_ERROR.fullmatch(first):
            return False
        if self.table.columns[0] == REMARK and line.number > self.top and self._is_entry(line.cells):
            self.warn(f"{self.place(line)} was taken for a comment; if it is an entry, remove its #")
            return True
        could_be_name = re.match(r"#\w", first) and 0 not in self.numeric and len(line.cells) > 1
        if not could_be_name or line.number < self.top or not self._is_entry(line.cells):
            return True
        if self.all_marked or isinstance(first, Quoted):
            return False
        if first[1].isdigit() and not self.numbered:
            self.warn(f"{self.place(line)}: {shown(first)} was read as a name; a comment has a space after #")
            return False
        self.warn(f"{self.place(line)} was taken for a comment; if {shown(first)} is a name, remove its #")
        return True

    def _take_units(self, line: Line) -> bool:
        """Take a row of units, from above the header or below it."""
        cells = [re.sub(r"^[(\[](.*)[)\]]$", r"\1", cell).strip() for cell in line.cells]
        units = {index: cell for index, cell in enumerate(cells) if cell.casefold() not in _NO_UNIT}
        if not units:
            return bool(self.header) and set(cells) <= set(_NO_UNIT[:3])
        if not self.header or len(cells) < min(2, len(self.table.columns)):
            return False
        if len(cells) > len(self.table.columns) or not units.keys() & self.numeric:
            return False
        if any(map(is_quantity, units.values())) or not all(map(is_unit, units.values())):
            return False
        for index, unit in units.items():
            if self.table.units.setdefault(self.table.columns[index], unit) != unit:
                raise ProblemError(f"{self.place(line, index)}: gives its column a second unit; keep one")
        return True

    def _require_title(self, line: Line) -> None:
        assert self.header
        if self._is_header(line):
            raise ProblemError(self._second_table(self.header))
        numbers = sum(map(is_numeral, line.cells))
        is_entry = self._is_entry(line.cells) and (self.numeric or not re.search(r"\s", "".join(line.cells)))
        if (is_entry or numbers == len(line.cells) > 1) and not _ABOUT_THE_FILE.fullmatch(line.cells[0]):
            raise ProblemError(
                f"{self.place(line)}: is a row of the table, but stands above its header; "
                "move it down, or begin it with # if it is a title"
            )
        if numbers:
            self.warn(f"{self.place(line)} holds a number, but stands above the header and was not read")

    def _enter(self, line: Line) -> None:
        columns, cells = self.table.columns, line.cells
        if folded(cells[0].rstrip(":")) in _TOTALS and len(cells) > 1:
            raise ProblemError(f"{self.place(line)}: is a row of totals, not an entry; remove it")
        if len(cells) > len(columns):
            raise ProblemError(
                f"{self.place(line)}: has {len(cells)} cells, but the header has {len(columns)}"
                + "; put quotes round a cell that holds a comma" * (self.table.grid.separator == ",")
            )
        filled = {}
        for index, (column, cell) in enumerate(zip(columns, cells, strict=False)):
            if not cell:
                continue
            if index and cell[0].isdigit() and self.table.grid.separator == ",":
                self._require_whole_number(line, index)
            if column in PASSED_OVER:
                self._require_idle(line, index)
                self.table.passed_over[line.number, index] = column
            elif cell[0] in "#E" and _SPREADSHEET_ERROR.fullmatch(cell):
                where = self.table.place(line, column)
                raise ProblemError(f"{where}: holds the spreadsheet's error {cell}; mend its formula")
            else:
                filled[column] = cell
        if filled:
            self.table.rows.append(Row(line, filled))
        elif any(cell and column != REMARK for column, cell in zip(columns, cells, strict=False)):
            self.warn(f"{self.place(line)} has a label and no values, and was not read")

    def _require_whole_number(self, line: Line, index: int) -> None:
        """Catch a number that its own comma has cut in two, as in 12,000."""
        before, cell = line.cells[index - 1 : index + 1]
        column = self.table.columns[index]
        if (column != REMARK and cell[0] != "0") or index - 1 not in self.numeric:
            return
        if Quoted in (type(before), type(cell)) or not re.fullmatch(
            r"[-+]?\d{1,3},[\d.]+", f"{before},{cell}"
        ):
            return
        doubt = f"{self.place(line, index)}: {shown(cell)} may be the end of the number {before},{cell}"
        is_group = re.fullmatch(r"\d{3}(\.\d*)?", cell)
        is_round = cell.endswith("0") if column == REMARK else cell == "000"
        if is_group and (is_round or column not in PASSED_OVER):
            raise ProblemError(f"{doubt}; write that without its comma, or put the cell in quotes")
        if column == REMARK:
            self.warn(f"{doubt}, but was taken for a remark")

    def _require_idle(self, line: Line, index: int) -> None:
        """Refuse a cell that would change the answer if its column were read."""
        column, cell = self.table.columns[index], line.cells[index]
        # A first column with no heading that numbers the rows is an index, as pandas writes.
        if column == UNHEADED and (index or not cell.isdigit()):
            raise ProblemError(f"{self.place(line, index)}: is in a column with no heading; name the column")
        if column == OUT_OF_PLANE and number(cell, ".") != 0:
            raise ProblemError(
                f"{self.place(line, index)} ({self.table.headings[index]}): is {shown(cell)}, but a problem "
                "lies in the plane of x and y; if this axis is the vertical one, rename its columns"
            )
