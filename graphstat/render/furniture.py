"""What surrounds the diagrams: the border and the heading; and the sheets of captions."""

from collections.abc import Mapping

from graphstat.figure import Figure, Panel
from graphstat.figure.text import literal
from graphstat.render.ink import Ink, rectangle, stroke, written
from graphstat.render.type import Box, Text, set_line, wrap

_COLUMN, _CAPTION, _SHEET_NUMBER = 120.0, 3.1, 22.0


def border(width: float, height: float, foot: float) -> tuple[list[Ink], Box]:
    """The double rule, above a clear `foot`, and the area that may be drawn on within it."""

    def inset(by: float) -> Box:
        return Box(by, by + foot, width - by, height - by)

    return [rectangle(inset(8), "polygon"), rectangle(inset(9.2), "outline")], inset(12)


def heading(figure: Figure, area: Box) -> tuple[list[Ink], float]:
    """The figure's number, title and subtitle at the head of an area; and the level at which they end."""
    ink: list[Ink] = []
    centre, level = (area.left + area.right) / 2, area.top
    number = _fitted(figure.number, 44, 3.4, 2, capitals=False)
    for line in number:
        level -= line.leading
        ink.append(written(line, area.left + 1.5, level))
    lowest, level = level - 2, area.top + 0.5
    width = area.right - area.left - 2 * max([_SHEET_NUMBER, *(line.width + 6 for line in number)])
    for text, size in ((figure.title, 5.6), (figure.subtitle, 3.3)):
        for line in _fitted(text, width, size, 1, capitals=True):
            level -= line.leading
            ink.append(written(line, centre, level + 0.35 * line.size * line.foreign, 0.5))
        level -= 0.9 * bool(text)
    level -= 1.6
    ink.append(stroke([(centre - 12, level), (centre + 12, level)], "outline"))
    return ink, min(level - 3, lowest)


def _fitted(text: str, width: float, size: float, rows: int, *, capitals: bool) -> list[Text]:
    """Plain text in as large a type as keeps it to few rows, and those of even length."""
    if not text.strip():
        return []
    for shrink, more in ((1, 0), (0.87, 0), (0.75, 0), (0.75, 1), (0.62, 1), (0.55, 99)):
        small = max(size * shrink, 2.5)
        lines = wrap(literal(text), width, small, capitals=capitals)
        if len(lines) <= rows + more:
            break
    even = sum(line.width for line in lines) / len(lines) + 8 * small
    balanced = wrap(literal(text), min(even, width), small, capitals=capitals)
    return balanced if len(balanced) == len(lines) else lines


def numbering(number: int, pages: int, area: Box) -> list[Ink]:
    """Which sheet this is, if there are several."""
    text = set_line(f"Sheet {number} of {pages}")
    return [written(text, area.right - 1.5, area.top - text.leading, 1)] if pages > 1 else []


def captions(figure: Figure, area: Box, sheets_of: Mapping[Panel, int]) -> list[list[Ink]]:
    """The numbered captions in columns, on as many sheets as they need. Each says where it is drawn."""
    columns = max(int((area.right - area.left) / _COLUMN), 1)
    width = (area.right - area.left) / columns
    sheets: list[list[Ink]] = [[]]
    column, level = 0, area.top
    for step in figure.steps:
        drawn = sorted({sheets_of[mark.panel] for mark in step.marks if mark.panel in sheets_of})
        where = f" (Sheet{'s' * (len(drawn) > 1)} {' and '.join(map(str, drawn))})"
        lines = wrap(
            step.markup + where * (bool(drawn) and max(sheets_of.values()) > 1), width - 14, _CAPTION
        )
        if level - sum(1.1 * line.leading for line in lines) < area.bottom and level < area.top:
            column, level = (column + 1) % columns, area.top
            sheets += [[]] * (not column)
        left = area.left + column * width + 8
        sheets[-1].append(
            written(set_line(f"{step.number}.", _CAPTION), left - 2, level - 1.1 * lines[0].leading, 1)
        )
        for line in lines:
            level -= 1.1 * line.leading
            sheets[-1].append(written(line, left, level))
        level -= 2.0
    return sheets
