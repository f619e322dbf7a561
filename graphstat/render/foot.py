"""The foot of a sheet: the scale bars on the left, the key beside them, and the notes beneath."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from graphstat.figure import Figure, Panel, Role, Scale, marks
from graphstat.figure.numbers import figures, rung, rung_below
from graphstat.render.extents import SCALE_SIZE, stated
from graphstat.render.ink import INK, PAPER, Ink, rectangle, stroke, written
from graphstat.render.symbols import heads, ticks
from graphstat.render.type import Box, set_line, wrap

_BAR, _BAR_ROOM, _BAR_ROW, _TICKS = 44.0, 54.0, 10.0, (1.0, 2.0, 5.0)
_SAMPLE, _KEY_ROW, _NOTE_SIZE = 7.0, 3.3, 2.6

_MEANINGS: dict[Role, str] = {
    "strut": "Strut",
    "tie": "Tie",
    "idle": "Bar with no force",
    "force": "Force",
    "reaction": "Reaction",
    "thrust": "Line of thrust",
    "polygon": "Polygon",
    "closing": "Closing line",
    "ray": "Ray",
    "guide": "Guide line",
    "result": "Length that is measured",
    "claim": "Claim",
}


class Key:
    """What each kind of line of a figure means."""

    def __init__(self, figure: Figure) -> None:
        self._meanings, self._roles = _MEANINGS | figure.meanings, defaultdict[Panel, set[str]](set)
        for mark in (mark for step in figure.steps for mark in step.marks):
            role = getattr(mark, "role", "")
            if role == "reaction" or (role and not isinstance(mark, marks.Symbol)):
                self._roles[mark.panel].add(role)
            elif isinstance(mark, marks.Measure) and not figure.ledger.derivation(mark.path):
                self._roles[mark.panel].add("result")

    def of(self, panels: Sequence[Panel]) -> dict[Role, str]:
        roles = set[str]().union(*(self._roles[panel] for panel in panels))
        return {role: words for role, words in self._meanings.items() if role in roles and words}


class Foot:
    """The foot of an area. Its `top` does not depend on the scales, which are chosen to fit above it."""

    def __init__(self, area: Box, key: Mapping[Role, str], notes: Sequence[str], bars: int = 2) -> None:
        self.area, width = area, area.right - area.left - 3
        self.notes = wrap(" ".join(notes), width, _NOTE_SIZE) if notes else []
        self.level = area.bottom + 0.6 + sum(line.leading + 0.1 for line in self.notes)
        self.key = [(role, set_line(words, _NOTE_SIZE)) for role, words in key.items()]
        room = width - bars * _BAR_ROOM
        self.rows = next(
            rows for rows in range(2, len(key) + 3) if sum(self._columns(rows)) <= room or rows >= len(key)
        )
        self.top = self.level + max(_BAR_ROW * bool(bars), self.rows * _KEY_ROW * bool(key)) + 1.5

    def _columns(self, rows: int) -> list[float]:
        starts = range(0, len(self.key), rows)
        return [max(text.width for _, text in self.key[n : n + rows]) + _SAMPLE + 6 for n in starts]

    def ink(self, scales: Sequence[Scale], per_mm: Mapping[Scale, float]) -> list[Ink]:
        ink: list[Ink] = []
        level, left = self.level, self.area.left + 1.5
        for line in self.notes:
            level -= line.leading + 0.1
            ink.append(written(line, left, level + 0.3 * line.size * line.foreign))
        for index, scale in enumerate(scales):
            ink += _bar(scale, per_mm[scale], left + index * _BAR_ROOM, self.level + 3.9)
        return ink

    def key_ink(self) -> list[Ink]:
        ink: list[Ink] = []
        columns = self._columns(self.rows)
        lefts = self.area.right + 2.5 - sum(columns) + np.cumsum([0, *columns])
        for index, (role, text) in enumerate(self.key):
            column, row = divmod(index, self.rows)
            x, y = float(lefts[column]), self.level + 0.9 + (self.rows - 1 - row) * _KEY_ROW
            ends = np.array([(x, y + 0.8), (x + _SAMPLE, y + 0.8)])
            ink += [stroke(ends, role), written(text, x + _SAMPLE + 1.5, y)]
            if role in ("reaction", "result"):
                ink.append(
                    ticks(ends[0], ends[1])
                    if role == "result"
                    else heads(ends[1:], np.diff(ends, axis=0), role)
                )
        return ink


def _bar(scale: Scale, per_mm: float, left: float, level: float) -> list[Ink]:
    """A chequered bar, numbered above and stated beneath."""
    tick = rung(rung_below(_BAR * per_mm / 3, _TICKS), _TICKS)
    length = tick / per_mm
    count = int(_BAR / length + 1e-6)
    numbers = [set_line(figures(tick * n, 6), SCALE_SIZE) for n in range(count + 1)]
    is_crowded = max(number.width for number in numbers) + 1.5 > length
    words = f"{scale.name[:1].upper()}{scale.name[1:]}: {stated(scale, per_mm)}"
    size = min(SCALE_SIZE, SCALE_SIZE * (_BAR_ROOM - 2) / set_line(words, SCALE_SIZE).width)
    name = set_line(words, round(size, 2))
    ink: list[Ink] = [written(name, left, level - 2.7 + 0.3 * name.foreign)]
    for n, number in enumerate(numbers):
        if not is_crowded or n in (0, count):
            ink.append(written(number, left + n * length, level + 1.8, 1.0 if is_crowded and n else 0.5))
        if n < count:
            box = Box(left + n * length, level, left + (n + 1) * length, level + 0.9)
            ink.append(rectangle(box, "outline", INK if n % 2 else PAPER))
    return ink
