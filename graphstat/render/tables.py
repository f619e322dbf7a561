"""Setting tables in type."""

from collections.abc import Iterator, Sequence

from graphstat.figure.figure import Table
from graphstat.render.ink import Ink, stroke, written
from graphstat.render.type import WORD_SIZE, Box, Text, set_line

_ROW, _COLUMN_GAP, _BANK_GAP = 3.8, 4.0, 7.0
_DEPTHS = (16, 36, 10)
"""The numbers of rows at which a long table may be folded, the likeliest first."""
_UNFOLDED, _MARGIN = 14, 2.2


class SetTable:
    """A table, cut short after `most_rows`, and folded into banks of at most `depth` rows side by side."""

    def __init__(self, table: Table, most_rows: int, depth: int) -> None:
        rows = table.rows
        if len(rows) > most_rows:
            more = f"and {len(rows) - most_rows + 1} more"
            rows = (*rows[: most_rows - 1], (more, *[""] * (len(table.headings) - 1)))
        depth = len(rows) if len(rows) <= _UNFOLDED else -(-len(rows) // -(-len(rows) // depth))
        self.banks = [
            [[set_line(cell) for cell in row] for row in (table.headings, *rows[start : start + depth])]
            for start in range(0, len(rows), depth)
        ]
        foreign = any(cell.foreign for bank in self.banks for row in bank for cell in row)
        self.leading = 1.85 * WORD_SIZE if foreign else _ROW
        width = sum(_width(bank) + _BANK_GAP for bank in self.banks) - _BANK_GAP
        self.size = width + 2 * _MARGIN, self.leading * (depth + 1) + 2

    def ink(self, cell: Box) -> Iterator[Ink]:
        left, under_headings = cell.left + _MARGIN, cell.top - self.leading - 0.5
        for bank in self.banks:
            yield stroke([(left, under_headings), (left + _width(bank), under_headings)], "outline")
            widths = _widths(bank)
            for number, row in enumerate(bank):
                level, x = cell.top + 1 - (number + 1) * self.leading - 1.2 * (number > 0), left
                for column, (text, width) in enumerate(zip(row, widths, strict=True)):
                    if text.words.strip():
                        yield written(text, x + width, level, 1) if column else written(text, x, level)
                    x += width + _COLUMN_GAP
            left += _width(bank) + _BANK_GAP


def _widths(bank: Sequence[Sequence[Text]]) -> list[float]:
    return [max(cell.width for cell in column) for column in zip(*bank, strict=True)]


def _width(bank: Sequence[Sequence[Text]]) -> float:
    return sum(_widths(bank)) + _COLUMN_GAP * (len(bank[0]) - 1)


def settings(tables: Sequence[Table], most_rows: int) -> list[list[SetTable]]:
    """The different ways in which the tables may be set."""
    tables = [table for table in tables if table.rows]
    depths = _DEPTHS if any(len(table.rows) > _UNFOLDED for table in tables) else _DEPTHS[:1]
    ways = ([SetTable(table, most_rows, depth) for table in tables] for depth in depths)
    return list({tuple(table.size for table in way): way for way in ways}.values())
