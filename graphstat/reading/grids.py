"""A file's cells, before anything is known of their meaning."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from graphstat.errors import ProblemError

SEPARATORS = "\t;,|"
MOST_LINES = 250_000
_QUOTED = re.compile(r' *+"((?:[^"]|"")*+)"')


class Quoted(str):
    """A cell that stood in quotes, so that it is no comment and no piece of a number."""


class Exact(str):
    """A cell that a workbook holds as a number, so that its point is a decimal point."""


class Line(NamedTuple):
    """The cells of a row, less the empty ones at its end. `row` is what a spreadsheet would number it."""

    number: int
    row: int
    cells: list[str]


@dataclass(frozen=True)
class Grid:
    """The rows that hold anything. A workbook's grid has no `separator`."""

    lines: list[Line]
    separator: str = ""

    def place(self, line: Line, column: int | None = None) -> str:
        """Where a row or a cell is, for a message: "line 3, cell B3"."""
        where = f"{'line' if self.separator else 'row'} {line.number}"
        letters, left = "", 0 if column is None else column + 1
        while left:
            left, letter = divmod(left - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{where}, cell {letters}{line.row}" if letters else where


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _bare(cell: str) -> str:
    return cell.strip().strip("\ufeff\u200b")


def split(text: str, separator: str) -> Iterator[Line]:
    """The rows of a CSV.

    The csv module cannot serve here: it reads "2"5 as 25, lets one stray quote swallow the rest of a file,
    and does not say which cells were quoted.
    """
    if text.count("\n") > MOST_LINES:
        raise ProblemError(f"has more than the limit of {MOST_LINES} lines; give fewer")
    text, start, number, row = text + "\n", 0, 1, 1
    while start < len(text):
        end = text.index("\n", start)
        if '"' in text[start:end]:
            cells, end = _with_quotes(text, start, separator)
        else:
            cells = [_bare(cell) for cell in text[start:end].split(separator)]
        if trimmed(cells):
            yield Line(number, row, cells)
        start, number, row = end + 1, number + text.count("\n", start, end + 1), row + 1


def _with_quotes(text: str, start: int, separator: str) -> tuple[list[str], int]:
    """The cells of one row, and where it ends. A quote mark that does not enclose a cell is plain text."""
    rest = re.compile(rf"[^\n{re.escape(separator)}]*+")
    cells: list[str] = []
    while True:
        quoted = _QUOTED.match(text, start)
        after = rest.match(text, quoted.end() if quoted else start)
        assert after
        if quoted and "\n" in quoted[1]:
            is_ditto = not quoted[1].partition("\n")[0].strip(separator + " ") and separator in quoted[1]
            if is_ditto or after[0].strip():
                quoted, after = None, rest.match(text, start)
                assert after
        if quoted and not after[0].strip():
            cells.append(Quoted(_bare(quoted[1].replace('""', '"'))))
        else:
            cells.append(_bare(text[start : after.end()]))
        if text[after.end()] == "\n":
            return cells, after.end()
        start = after.end() + 1
