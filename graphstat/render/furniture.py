"""What surrounds the diagrams: border, heading, notes and scale bars."""

from collections.abc import Mapping, Sequence

from graphstat.figure import Figure, Scale
from graphstat.figure.numbers import figures, rung, rung_below
from graphstat.figure.text import literal
from graphstat.render.ink import INK, PAPER, Ink, rectangle, stroke, written
from graphstat.render.packing import Size
from graphstat.render.type import Box, Text, set_line, wrap

_BAR, _BAR_ROW, _TICKS = 52.0, 10.5, (1.0, 2.0, 5.0)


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
    width = area.right - area.left - 2 * max((line.width + 6 for line in number), default=4)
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


def notes(sentences: Sequence[str], area: Box) -> tuple[list[Ink], float]:
    """Sentences at the foot of an area, and the level of their top."""
    lines = wrap(" ".join(sentences), area.right - area.left - 3) if sentences else []
    ink: list[Ink] = []
    level = area.bottom + 0.6
    for line in reversed(lines):
        ink.append(written(line, area.left + 1.5, level + 0.3 * line.size * line.foreign))
        level += line.leading + 0.2
    return ink, level + 0.6 * bool(lines)


def _stated(scale: Scale, per_mm: float) -> str:
    return f"1 mm to {figures(per_mm, 6)} {literal(scale.unit)}".strip()


def scale_note(scale: Scale, per_mm: float) -> str:
    return f"{scale.name[:1].upper()}{scale.name[1:]}: {_stated(scale, per_mm)}."


def _bar_name(scale: Scale) -> Text:
    return set_line(scale.name[:1].upper() + scale.name[1:])


def _bar_width(scales: Sequence[Scale]) -> float:
    stated = max(set_line(_stated(scale, 1.25e-12)).width for scale in scales)
    return max(_bar_name(scale).width for scale in scales) + max(_BAR + 8, stated + 4)


def bars_sizes(scales: Sequence[Scale]) -> list[Size]:
    """The room that the bars need, one above another or two abreast."""
    return [(_bar_width(scales) * n, _BAR_ROW * -(-len(scales) // n)) for n in (1, 2)[: len(scales)]]


def bars(scales: Sequence[Scale], per_mm: Mapping[Scale, float], cell: Box) -> list[Ink]:
    """A chequered bar for each scale, numbered above and stated beneath."""
    ink: list[Ink] = []
    abreast = max(round((cell.right - cell.left) / _bar_width(scales)), 1)
    for index, scale in enumerate(scales):
        row, column = divmod(index, abreast)
        margin = cell.left + column * _bar_width(scales)
        left = margin + max(_bar_name(above).width for above in scales[column::abreast]) + 3
        level = cell.top - row * _BAR_ROW - 4.5
        tick = rung(rung_below(_BAR * per_mm[scale] / 3, _TICKS), _TICKS)
        length = tick / per_mm[scale]
        count = int(_BAR / length + 1e-6)
        numbers = [set_line(figures(tick * n, 6), 2.6) for n in range(count + 1)]
        crowded = max(number.width for number in numbers) + 1.5 > length
        ink.append(written(_bar_name(scale), margin, level - 0.3))
        for n, number in enumerate(numbers):
            if not crowded or n in (0, count):
                ink.append(written(number, left + n * length, level + 1.8, 0.5))
            if n < count:
                box = Box(left + n * length, level, left + (n + 1) * length, level + 0.9)
                ink.append(rectangle(box, "outline", INK if n % 2 else PAPER))
        stated = set_line(_stated(scale, per_mm[scale]), 2.4)
        ink.append(written(stated, left, level - (3.0 if stated.foreign else 2.7) + 0.8 * stated.foreign))
    return ink
