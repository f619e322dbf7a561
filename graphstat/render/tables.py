"""Setting tables in type."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from graphstat.figure.figure import Table
from graphstat.render.ink import Ink, stroke, written
from graphstat.render.type import Box, Text, set_line, wrap

_SIZE, _ROW, _COLUMN_GAP, _BANK_GAP, _MARGIN = 2.6, 3.5, 2.4, 7.0, 1.0
_NOTE_SIZE = 2.3


class SetTable:
    """A table, folded into banks of at most `depth` rows side by side, with its notes beneath."""

    def __init__(self, table: Table, depth: int = 10**6) -> None:
        self.table, rows = table, table.rows
        self.depth = -(-len(rows) // -(-len(rows) // depth))
        self.banks = [
            [
                [set_line(cell, _SIZE) for cell in row]
                for row in (table.headings, *rows[start : start + self.depth])
            ]
            for start in range(0, len(rows), self.depth)
        ]
        foreign = any(cell.foreign for bank in self.banks for row in bank for cell in row)
        self.leading = 1.85 * _SIZE if foreign else _ROW
        width = sum(_width(bank) + _BANK_GAP for bank in self.banks) - _BANK_GAP
        self.notes = wrap(" ".join(table.notes), width, _NOTE_SIZE) if table.notes else []
        height = self.leading * (self.depth + 1) + 2 + sum(line.leading for line in self.notes)
        self.size = width + 2 * _MARGIN, height + 0.8 * bool(self.notes)

    def ink(self, cell: Box) -> Iterator[Ink]:
        left, under_headings = cell.left + _MARGIN, cell.top - self.leading - 0.3
        facts = iter(self.table.results)
        for bank in self.banks:
            yield stroke([(left, under_headings), (left + _width(bank), under_headings)], "outline")
            widths = _widths(bank)
            for number, row in enumerate(bank):
                level, x = cell.top + 1 - (number + 1) * self.leading - 1.0 * (number > 0), left
                data = dict(zip(("result", "origin"), next(facts, ()) if number else (), strict=False))
                for column, (text, width) in enumerate(zip(row, widths, strict=True)):
                    if text.words.strip():
                        yield (
                            written(text, x + width, level, 1)
                            if column
                            else replace(written(text, x, level), data=data)
                        )
                    x += width + _COLUMN_GAP
            left += _width(bank) + _BANK_GAP
        level = cell.top - self.leading * (self.depth + 1) - 1.2
        for line in self.notes:
            level -= line.leading
            yield written(line, cell.left + _MARGIN, level)


def _widths(bank: Sequence[Sequence[Text]]) -> list[float]:
    return [max(cell.width for cell in column) for column in zip(*bank, strict=True)]


def _width(bank: Sequence[Sequence[Text]]) -> float:
    return sum(_widths(bank)) + _COLUMN_GAP * (len(bank[0]) - 1)


def parted(table: Table, count: int) -> tuple[Table, Table]:
    """The first rows of a table, with its notes; and the rest."""
    first, rest = slice(count), slice(count, None)
    return (
        replace(table, rows=table.rows[first], results=table.results[first]),
        Table(table.headings, table.rows[rest], table.results[rest]),
    )


def with_sheets(table: Table, sheets: Mapping[str, int]) -> Table:
    """Add to each line of a table of results the further sheet on which it is, by its result's path."""
    further = [sheets.get(path, 1) if origin == "measured" else 1 for path, origin in table.results]
    if max(further, default=1) == 1 or table.headings[1] != "Line":
        return table
    rows = (
        (label, f"{line} ({sheet})".strip() if sheet > 1 else line, *values)
        for (label, line, *values), sheet in zip(table.rows, further, strict=True)
    )
    return replace(table, headings=("", "Line (sheet)", *table.headings[2:]), rows=tuple(rows))


def across(tables: Sequence[Table], area: Box) -> list[Ink]:
    """Tables in banks across an area. What a whole sheet cannot hold is counted in a last row."""
    ink: list[Ink] = []
    left = area.left
    for number, table in enumerate(tables):
        sample = SetTable(parted(table, 200)[0])
        depth = int((area.top - area.bottom - 2) / sample.leading) - 2
        room = (area.right - left) / (len(tables) - number)
        for banks in range(max(int(room / (sample.size[0] + _BANK_GAP - 2 * _MARGIN)), 1), 0, -1):
            kept, rest = parted(table, banks * depth - (len(table.rows) > banks * depth))
            more = [(f"and {len(rest.rows)} more", *[""] * (len(table.headings) - 1))] * bool(rest.rows)
            block = SetTable(
                replace(kept, rows=(*kept.rows, *more)), min(depth, max(24, -(-len(table.rows) // banks)))
            )
            if block.size[0] <= room:
                break
        start = left + (room - block.size[0]) / 2
        ink += block.ink(Box(start, area.top - block.size[1], start + block.size[0], area.top))
        left += room
    return ink
