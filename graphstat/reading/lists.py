"""From a table in a file to the list that a key asks for."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass

from graphstat.errors import ProblemError, shown
from graphstat.reading.doubts import doubts
from graphstat.reading.files import decode
from graphstat.reading.forms import Form, folded
from graphstat.reading.grids import Exact, Grid
from graphstat.reading.headings import columns_of
from graphstat.reading.numerals import decimal_mark, may_be_thousands, number
from graphstat.reading.tables import Row, Table, grid_of, read_table
from graphstat.reading.units import UnitNames, convert, factor, is_quantity

_MOST_ROWS = 200_000
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
_NOTHING = ("none", "null", "n/a", "na", "-", "–", "—")
_PAIRS = {"at": ("x", "y"), "over": ("from", "to")}
_LIST_FILE = re.compile(r"(?is)(.*\.(?:csv|tsv|txt))|(.*\.xls[xm]?)(?:#(.+))?")


def list_file(value: object) -> tuple[str, str] | None:
    """If a value names a CSV or a workbook: the file, and the sheet that follows a #."""
    found = _LIST_FILE.fullmatch(value.strip()) if isinstance(value, str) else None
    return (found[1] or found[2], found[3] or "") if found else None


@dataclass(frozen=True)
class Listing:
    """The `entries` of a list or of a table by name, and the table that they came from."""

    entries: list[object] | dict[str, object]
    table: Table

    def place(self, entry: str, key: str) -> str | None:
        """Where a key of an entry stands in the file. The entry is given by its index or its name."""
        names = list(self.entries if isinstance(self.entries, dict) else map(str, range(len(self.entries))))
        if entry not in names:
            return None
        row = self.table.rows[names.index(entry)]
        column = next((column for column in (key, *_PAIRS.get(key, ())) if column in row.cells), "")
        return self.table.place(row.line, column)


@dataclass(frozen=True)
class ListReader:
    """Reads the lists of one problem. With `joints`, a place is a joint's name and stays text."""

    units: UnitNames
    joints: bool
    warn: Callable[[str], None]

    def read(self, raw: bytes, name: str, key: str, form: Form, shared: Collection[str] = ()) -> Listing:
        """The list at `key`, from the file that `name` names. `shared` keys may have columns there too."""
        columns = columns_of(key, form, joints=self.joints, shared=shared)
        file, sheet = list_file(name) or (name, "")
        if file.lower().endswith((".xlsx", ".xlsm")):
            from graphstat.reading.workbooks import read_sheet

            grid: Grid = read_sheet(raw, sheet, key, columns, self.warn)
        else:
            grid = grid_of(decode(raw), columns)
        table = read_table(grid, columns, form.longest or _MOST_ROWS, self.warn)
        cells = _Cells(self, table, columns.numeric)
        for doubt in doubts(table, self.units):
            self.warn(doubt)
        if cells.unsettled and cells.presumed:
            self.warn(
                f"the point in {cells.unsettled[0]} was read as a decimal point, not as marking thousands"
            )
        if form.each:
            return Listing([cells.entry(row, form.each) for row in table.rows], table)
        named: dict[str, object] = {}
        for row in table.rows:
            if (label := cells.name(row)) in named:
                raise ProblemError(
                    f"{table.place(row.line, 'name')}: {shown(label)} is given twice; remove one"
                )
            named[label] = cells.entry(row, form.part(label))
        return Listing(named, table)


class _Cells:
    """Turns the cells of one table into values."""

    def __init__(self, reader: ListReader, table: Table, numeric: Collection[str]) -> None:
        self.reader, self.table = reader, table
        cells = (cell for row in table.rows for column, cell in row.cells.items() if column in numeric)
        typed = [cell for cell in cells if type(cell) is not Exact]
        self.mark = decimal_mark(typed)
        self.unsettled: list[str] = []
        self.presumed = "" if table.grid.separator == ";" else "."
        # Those who part cells with commas write decimal points. Under any other separator 12.000 may be
        # thousands, and is likely to be if whole numbers elsewhere are written without such zeros.
        if not self.mark and self.presumed and table.grid.separator != ",":
            self.unsettled = list(filter(None, map(may_be_thousands, typed)))
            if any(it.endswith("0") for it in self.unsettled) and not all(
                "." in cell or cell == "0" for cell in typed
            ):
                self.presumed = ""

    def name(self, row: Row) -> str:
        """A row's name, or that of the bar between its two joints."""
        if "from" in row.cells or "to" in row.cells:
            return f"{self._required(row, 'from')}-{self._required(row, 'to')}"
        return str(self._required(row, "name"))

    def entry(self, row: Row, form: Form) -> object:
        if form.keys is not None:
            return self._record(row, form)
        if form.fixed:
            return self._pair(row, ("x", "y"), form)
        return self._value(row, "value", form) if form.number else self.name(row)

    def _required(self, row: Row, column: str) -> str:
        if column not in row.cells:
            raise ProblemError(f"{self.table.place(row.line, column)}: has no {column}; fill that column")
        return row.cells[column]

    def _record(self, row: Row, form: Form) -> dict[str, object]:
        record: dict[str, object] = {}
        for key, part in (form.keys or {}).items():
            columns = _PAIRS.get(key, (key, f"{key}_end"))
            given = [column in row.cells for column in columns]
            if key in row.cells and key not in columns and any(given):
                where = self.table.place(row.line, key)
                raise ProblemError(f"{where}: gives both {key} and {' and '.join(columns)}; keep one")
            if given[1] or (given[0] and not part.number and part.fixed and key not in columns):
                record[key] = self._pair(row, columns, part)
            elif given[0] or key in row.cells:
                record[key] = self._value(row, columns[0] if given[0] else key, part)
            elif key in form.required:
                self._required(row, key)
        return record

    def _pair(self, row: Row, columns: tuple[str, str], form: Form) -> list[object]:
        pair = [self._value(row, column, form.part(index)) for index, column in enumerate(columns)]
        units = [self.table.units.get(column, "") for column in columns]
        if any(units) and not all(units):
            bare, unit = units.index(""), "".join(units)
            each = factor(unit, self._dimension(row, form.part(bare)), self.reader.units) or 0.0
            if pair[bare] and number(row.cells[columns[bare]], ".") is not None and abs(each - 1) > 1e-12:
                raise ProblemError(
                    f"{self.table.place(row.line, columns[bare])}: has no unit, though {columns[1 - bare]} "
                    f"is in {unit}; give a unit in both headings"
                )
        return pair

    def _dimension(self, row: Row, form: Form) -> str:
        return form.measure(spread=not row.cells.keys().isdisjoint(("over", "from")))

    def _value(self, row: Row, column: str, form: Form) -> object:
        cell, unit = self._required(row, column), self.table.units.get(column, "")
        if form.text and (
            not form.number or (self.reader.joints and column == "at" and not self._is_length(unit))
        ):
            return str(cell)
        if form.fixed and cell[0] + cell[-1] == "[]":
            parts = [part.strip() for part in cell[1:-1].replace(";", ", ").split(", ")]
            rows = [Row(row.line, row.cells | {column: part}) for part in parts if part]
            return [self._value(part, column, form.part(n)) for n, part in enumerate(rows)]
        if form.truth and folded(cell) in _TRUTHS:
            return _TRUTHS[folded(cell)]
        if form.nothing and cell.casefold() in _NOTHING and folded(cell) not in form.words:
            return None
        if not form.number:
            return str(cell)
        try:
            return self._number(cell, unit, form, self._dimension(row, form))
        except ProblemError as error:
            raise ProblemError(f"{self.table.place(row.line, column)}: {error}") from None

    def _is_length(self, unit: str) -> bool:
        try:
            return bool(unit and factor(unit, "length", UnitNames(length="m")))
        except ProblemError:
            return False

    def _number(self, cell: str, unit: str, form: Form, dimension: str) -> object:
        mark = "." if type(cell) is Exact else self.mark or ("" if "," in cell else self.presumed)
        cell = cell.removeprefix("'")
        size = number(cell, mark)
        if size is not None and not unit:
            return size
        if dimension and size is not None:
            return convert(f"{size!r} {unit}", dimension, self.reader.units, ".")
        if dimension and is_quantity(cell):
            number(may_be_thousands(cell), mark)
            return convert(cell, dimension, self.reader.units, mark)
        if size is None and (form.words or (form.text and (self.reader.joints or not dimension))):
            return str(cell)
        takes = ", in the problem's units and with no unit of its own" if not dimension else ""
        raise ProblemError(f"give a number{takes}, not {shown(f'{cell} {unit}'.strip())}")
