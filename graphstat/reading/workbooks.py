"""The cells of a sheet in an .xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable
from datetime import date
from typing import Any

from graphstat.errors import ProblemError, likely_meant, shown, suggestion
from graphstat.reading.files import LARGEST_FILE
from graphstat.reading.forms import folded
from graphstat.reading.grids import MOST_LINES, Exact, Grid, Line, trimmed
from graphstat.reading.headings import Columns
from graphstat.reading.numerals import is_numeral
from graphstat.reading.units import is_unit

_LARGEST_UNPACKED, _MOST_CELLS = 8 * LARGEST_FILE, 2_000_000


def read_sheet(raw: bytes, name: str, key: str, columns: Columns, warn: Callable[[str], None]) -> Grid:
    """The sheet of that `name`; or else the one named for `key`, or the only one that is not mere words."""
    values, formulas = (_open(raw, values=values) for values in (True, False))
    titles = [sheet.title for sheet in formulas.worksheets]
    if name and not (titles := [title for title in titles if folded(title) == folded(name)]):
        raise ProblemError(f"has no sheet {shown(name)}; {suggestion(name, formulas.sheetnames)}")
    filled = titles = [title for title in titles if _filled(formulas[title])] or titles[:1]
    if len(titles) > 1:
        titles = [title for title in titles if likely_meant(title, [key])] or [
            title for title in titles if _may_be_table(formulas[title], columns)
        ]
    if len(titles) != 1:
        sheets = ", ".join(map(shown, filled[:12]))
        raise ProblemError(f"has the sheets {sheets}; add # and the name of one to the name of the file")
    return _grid(formulas[titles[0]], values[titles[0]], warn)


def _may_be_table(sheet: Any, columns: Columns) -> bool:
    cells = [str(cell.value) for cell in _filled(sheet)]
    return any(map(is_numeral, cells)) or any(map(columns.is_sure, cells[:200]))


def _grid(sheet: Any, values: Any, warn: Callable[[str], None]) -> Grid:
    rows: dict[int, dict[int, str]] = {}
    for cell in _filled(sheet):
        value = values.cell(cell.row, cell.column)
        if value.value is None and value.data_type == "n":
            raise ProblemError(
                f"row {cell.row}, cell {cell.coordinate}: holds a formula with no saved value; "
                "open the workbook in a spreadsheet and save it"
            )
        rows.setdefault(cell.row, {})[cell.column] = _text(value)
    for merged in sheet.merged_cells.ranges:
        shared = rows.get(merged.min_row, {}).get(merged.min_col, "")
        for row in (row for row in rows if merged.min_row <= row <= merged.max_row):
            if isinstance(shared, Exact):
                rows[row][merged.min_col] = shared
            elif is_unit(shared.strip("()[]")):
                rows[row] |= dict.fromkeys(range(merged.min_col, merged.max_col + 1), shared)
    if hidden := [row for row in rows if sheet.row_dimensions[row].hidden]:
        warn(f"row {hidden[0]} is hidden, and was read like the rest; delete it if it is not wanted")
    lines = (
        Line(row, row, trimmed([cells.get(column + 1, "") for column in range(max(cells))]))
        for row, cells in sorted(rows.items())
    )
    return Grid([line for line in lines if line.cells])


def _open(raw: bytes, *, values: bool) -> Any:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            if sum(part.file_size for part in archive.infolist()) > _LARGEST_UNPACKED:
                raise ProblemError(f"unpacks to more than {_LARGEST_UNPACKED >> 20} MiB; give a smaller file")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions, which are not read.
            return openpyxl.load_workbook(io.BytesIO(raw), data_only=values, keep_links=False)
    except ProblemError:
        raise
    except Exception:  # A damaged file raises whatever the zip or XML reader first meets.
        raise ProblemError("is not an .xlsx workbook, or is damaged; save it again, or as CSV") from None


def _filled(sheet: Any) -> list[Any]:
    # Walking the sheet's rectangle would make every empty cell up to a stray one in a far corner.
    cells = [cell for cell in sheet._cells.values() if cell.value is not None]
    last_row, last_column = (max((getattr(c, side) for c in cells), default=0) for side in ("row", "column"))
    if last_row > MOST_LINES or len({cell.row for cell in cells}) * last_column > _MOST_CELLS:
        raise ProblemError(f"has more than the limit of {MOST_LINES} rows or {_MOST_CELLS} cells; give fewer")
    return cells


def _text(cell: Any) -> str:
    """A cell as text. A number keeps the per cent sign or the unit that its format shows."""
    value, style = cell.value, cell.number_format or ""
    if isinstance(value, date):
        return f"the date {value:%Y-%m-%d}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    if "%" in style:
        return f"{100 * value:g}%"
    # What follows the last digit of a format is shown after the number. A comma there divides by 1000.
    found = re.search(r'[0#?](,*)((?:"[^"]*"|\\.|\[\$[^]]*\]|[^0#?"\\])*)$', style.partition(";")[0])
    unit = re.sub(r'_.|["\\\[\]()$]', "", found[2]).strip() if found else ""
    if found and unit and is_unit(unit):
        return Exact(f"{value / 1000 ** len(found[1])!r} {unit}")
    return Exact(repr(value).removesuffix(".0"))
