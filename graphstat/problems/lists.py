"""From the rows of a CSV to the list that a key asks for."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from graphstat.problems.errors import ProblemError, shown
from graphstat.problems.forms import Form, folded
from graphstat.problems.numerals import decimal_mark, number
from graphstat.problems.tables import Row, Table, read_table
from graphstat.problems.units import is_quantity

_MOST_ROWS = 200_000
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
_NOTHING = ("none", "null", "n/a", "na", "-", "–", "—")
_POINT = {"x": "x", "y": "y"}
_ENDS = dict.fromkeys(("from", "start", "over_from", "over_start", "x0"), "from")
_ENDS |= dict.fromkeys(("to", "end", "over_to", "over_end", "x1"), "to")
_LABELS = ("name", "id", "label", "no", "number", "point")


@dataclass(frozen=True)
class Measured:
    """A cell that holds a number with a unit, and the decimal mark of its file."""

    text: str
    mark: str


def read_list(text: str, key: str, form: Form, *, joints: bool, spare: Collection[str] = ()) -> object:
    """The entries of the list or table at `key`. With `joints`, a place is a joint's name and stays text."""
    entry = form.each or form.named
    assert entry is not None
    own = dict.fromkeys((key, key.removesuffix("s")), "name")
    names = dict.fromkeys(("name", "id", "label", "joint", "node", "bar", "member"), "name") | own
    bare: list[tuple[str, ...]] = []
    if entry.keys is not None:
        known = _keys_as_columns(entry)
    elif entry.fixed:
        known, bare = dict(_POINT), [("name", "x", "y") if form.named else ("x", "y")]
    elif entry.number:
        known = dict.fromkeys(("value", "x", "at", key, key.removesuffix("s")), "value")
        bare = [("name", "value") if form.named else ("value",)]
    elif entry.text:
        known, bare = names | _ENDS, [("from", "to"), ("name",)]
    else:
        raise ProblemError("this list cannot come from one CSV; name a file for each of its entries")
    if form.named:
        known = names | ({} if entry.fixed else _ENDS) | known
    table = read_table(text, known, form.longest or _MOST_ROWS, bare=bare, spare=(*spare, *_LABELS))
    if table.rows and (entry.fixed or "over" in known) and not re.search(r"\d", str(table.rows[0].cells)):
        raise ProblemError(
            f'line {table.rows[0].line}: holds no number; put a unit in its heading, as in "x (m)"'
        )
    reader = _Reader(table, joints)
    if form.named is None:
        return [reader.entry(row, entry) for row in table.rows]
    named: dict[str, object] = {}
    for row in table.rows:
        if (name := _name(row)) in named:
            raise ProblemError(f"line {row.line}: {shown(name)} is given twice; remove one")
        named[name] = reader.entry(row, entry)
    return named


def _keys_as_columns(form: Form) -> dict[str, str]:
    """A column for each key, and two for each that may be a pair."""
    known = dict(form.spellings)
    for key, part in (form.keys or {}).items():
        if key == "at":
            known |= ({"joint": key, "node": key} if part.text else {}) | (
                _POINT if part.fixed else {"x": key}
            )
        elif key == "over":
            known |= _ENDS
        elif part.fixed:
            known |= {f"{folded(key)}_start": key, f"{folded(key)}_end": f"{key}_end"}
    return known


def _name(row: Row) -> str:
    """A row's name, or that of the bar between its two joints."""
    if "from" in row.cells or "to" in row.cells:
        return f"{_required(row, 'from')}-{_required(row, 'to')}"
    return _required(row, "name")


def _required(row: Row, column: str) -> str:
    if column not in row.cells:
        raise ProblemError(f"line {row.line}: has no {column}; fill that column")
    return row.cells[column]


class _Reader:
    """Turns the cells of one table into values."""

    def __init__(self, table: Table, joints: bool) -> None:
        self.table, self.joints = table, joints
        words = {"name", "quantity", *(["at"] if joints else []), *(["from", "to"] if joints else [])}
        cells = (cell for row in table.rows for column, cell in row.cells.items() if column not in words)
        self.mark = decimal_mark(cells, presumed="")

    def entry(self, row: Row, form: Form) -> object:
        if form.keys is not None:
            return self._record(row, form)
        if form.fixed:
            return self._pair(row, ("x", "y"), form)
        return self._value(row, "value", form) if form.number else _name(row)

    def _record(self, row: Row, form: Form) -> dict[str, object]:
        record: dict[str, object] = {}
        for key, part in (form.keys or {}).items():
            columns = {"at": ("x", "y"), "over": ("from", "to")}.get(key, (key, f"{key}_end"))
            given = [column in row.cells for column in columns]
            if key in row.cells and key not in columns and any(given):
                raise ProblemError(f"line {row.line}: gives both {key} and {' and '.join(columns)}; keep one")
            if given[1] or (given[0] and not part.number and part.fixed and key not in columns):
                record[key] = self._pair(row, columns, part)
            elif given[0] or key in row.cells:
                record[key] = self._value(row, columns[0] if given[0] else key, part)
            elif key in form.required:
                _required(row, key)
        return record

    def _pair(self, row: Row, columns: tuple[str, str], form: Form) -> list[object]:
        return [self._value(row, column, form.part(index)) for index, column in enumerate(columns)]

    def _value(self, row: Row, column: str, form: Form) -> object:
        cell = _required(row, column)
        if form.text and (not form.number or (self.joints and column == "at")):
            return cell
        if form.fixed and cell[0] + cell[-1] == "[]":
            parts = [
                Row(row.line, {column: part.strip()}) for part in cell[1:-1].replace(";", ", ").split(", ")
            ]
            return [
                self._value(part, column, form.part(n)) for n, part in enumerate(parts) if part.cells[column]
            ]
        if form.truth and folded(cell) in _TRUTHS:
            return _TRUTHS[folded(cell)]
        if form.nothing and cell.casefold() in _NOTHING and folded(cell) not in form.words:
            return None
        if not form.number:
            return cell
        try:
            return self._number(cell.removeprefix("'"), self.table.units.get(column, ""), form)
        except ProblemError as error:
            raise ProblemError(f"line {row.line}, {column}: {error}") from None

    def _number(self, cell: str, unit: str, form: Form) -> object:
        # With no other sign of its habits, only a file with semicolons is likely to write 1.250 for 1250.
        mark = self.mark or ("." if "," not in cell and self.table.separator != ";" else "")
        size = number(cell, mark)
        if size is not None and not unit:
            return size
        if size is None and (form.text or form.words) and not (form.dimension and is_quantity(cell)):
            return cell
        if form.dimension and (size is not None or is_quantity(cell)):
            return Measured(cell, mark) if size is None else Measured(f"{size!r} {unit}", ".")
        takes = ", in the problem's units and with no unit of its own" if not form.dimension else ""
        raise ProblemError(f"give a number{takes}, not {shown(f'{cell} {unit}'.strip())}")


def is_list_file(value: object) -> bool:
    """Whether a value is the name of a CSV."""
    return isinstance(value, str) and value.strip().lower().endswith((".csv", ".tsv", ".txt"))


def sharing(table: Mapping[str, object], name: str) -> list[str]:
    """The keys of a table that name the same file, each of which may have a column there."""
    return [folded(key) for key, value in table.items() if isinstance(value, str) and value == name]
