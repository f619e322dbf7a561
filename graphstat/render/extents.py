"""How much paper each panel needs, at any scale."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from graphstat.figure import Figure, Panel, Scale, marks
from graphstat.geometry.arrays import Array
from graphstat.render.ink import Strokes
from graphstat.render.symbols import sign
from graphstat.render.type import WORD_SIZE, Box, Text, set_line, wrap

_MARGIN = (5.0, 3.6)
"""Room for letters beside a panel, and above and below it."""
_GUTTER = 19.0


@dataclass(frozen=True)
class Extent:
    """A panel's size in its own units. Each of its four `sides` is a list of (reach, millimetres beyond)."""

    width: float
    height: float
    sides: tuple[list[tuple[float, float]], ...]

    def box(self, x_per_mm: float, y_per_mm: float) -> Box:
        left, bottom, right, top = self.sides
        return Box(
            -max([reach / x_per_mm + beyond for reach, beyond in left]),
            -max([reach / y_per_mm + beyond for reach, beyond in bottom]),
            max([reach / x_per_mm + beyond for reach, beyond in right]),
            max([reach / y_per_mm + beyond for reach, beyond in top]),
        )


@dataclass(frozen=True)
class Stack:
    """Panels that share their verticals. The first is named beneath it, unless others stand there."""

    panels: list[Panel]
    extents: list[Extent]
    names: list[list[Text]]
    _sizes: dict[tuple[float, ...], tuple[float, float]] = field(default_factory=dict)

    @cached_property
    def gutter(self) -> float:
        """The room on the left for the names of panels."""
        return max((line.width for name in self.names for line in name), default=0) * (len(self.panels) > 1)

    @cached_property
    def foot(self) -> float:
        """The room beneath for the name of a single panel."""
        name = self.names[0]
        return sum(line.leading for line in name) + 3.5 if len(self.panels) == 1 and name else 0.0

    def boxes(self, per_mm: Mapping[Scale, float]) -> list[Box]:
        """The paper that each panel takes, which is never less high than the name beside it."""
        boxes = []
        for panel, extent, name in zip(self.panels, self.extents, self.names, strict=True):
            box = extent.box(per_mm[panel.x_scale], per_mm[panel.y_scale])
            if self.gutter and (short := sum(line.leading for line in name) + 2 - box.top + box.bottom) > 0:
                box = box._replace(bottom=box.bottom - short / 2, top=box.top + short / 2)
            boxes.append(box)
        return boxes

    def margin(self, boxes: list[Box]) -> float:
        """Where the names of the panels begin."""
        return (
            min([box.left for box, name in zip(boxes, self.names, strict=True) if name] or [0.0])
            - self.gutter
        )

    def left(self, boxes: list[Box]) -> float:
        left = min(box.left for box in boxes)
        return min(left, self.margin(boxes)) if self.gutter else left

    def size(self, per_mm: Mapping[Scale, float]) -> tuple[float, float]:
        key = tuple([per_mm[scale] for scale in self._scales])
        if key not in self._sizes:
            self._sizes[key] = self._measured(per_mm)
        return self._sizes[key]

    @cached_property
    def _scales(self) -> list[Scale]:
        return list(dict.fromkeys(scale for panel in self.panels for scale in (panel.x_scale, panel.y_scale)))

    def _measured(self, per_mm: Mapping[Scale, float]) -> tuple[float, float]:
        boxes = self.boxes(per_mm)
        width = max(box.right for box in boxes) - self.left(boxes)
        named = max((line.width for line in self.names[0]), default=0)
        return round(max(width, named), 4), round(sum(box.top - box.bottom for box in boxes) + self.foot, 4)


def stacks_of(figure: Figure) -> list[Stack]:
    """The panels that have anything drawn on them, gathered into stacks with the chief one first."""
    drawn: dict[Panel, list[marks.Mark]] = defaultdict(list)
    for step in figure.steps:
        for mark in step.marks:
            drawn[mark.panel].append(mark)
            if isinstance(mark, marks.Projection):
                drawn[mark.onto].append(marks.Dots(mark.onto, mark.ends))
    gathered: dict[Panel, list[Panel]] = defaultdict(list)
    for panel in figure.panels:
        head = panel
        while head.under is not None:
            head = head.under
        if panel in drawn:
            gathered[head].append(panel)
    stacks = []
    for panels in gathered.values():
        width = _GUTTER if len(panels) > 1 else 42
        names = [wrap(panel.title, width) if panel.title else [] for panel in panels]
        stacks.append(Stack(panels, [_extent(panel, drawn[panel]) for panel in panels], names))
    return stacks


def _points(mark: marks.Mark) -> Array:
    match mark:
        case marks.Lines():
            return np.vstack([mark.starts, mark.ends])
        case marks.Measure():
            return np.array([mark.start, mark.end])
        case marks.Curve() | marks.Dots():
            return mark.points
        case marks.Hatch():
            return mark.outlines[0]
        case marks.Projection():
            return mark.starts
    assert isinstance(mark, marks.Letter | marks.Symbol)
    return np.array([mark.at])


def _extent(panel: Panel, drawn: list[marks.Mark]) -> Extent:
    points = np.vstack([_points(mark) for mark in drawn])
    if panel.window is not None:
        measured = [_points(mark) for mark in drawn if isinstance(mark, marks.Measure)]
        points = np.vstack([np.clip(points, *panel.window), *measured])
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else (np.zeros(2), np.zeros(2))
    reaches, beyond = [np.concatenate([-low, high])], [np.array(_MARGIN * 2)]
    for mark in drawn:
        if isinstance(mark, marks.Symbol) or (isinstance(mark, marks.Letter) and mark.small):
            at = np.clip(mark.at, low, high)
            reaches.append(np.concatenate([-at, at]))
            beyond.append(_room(mark))
    sides = tuple(map(_outermost, np.transpose(reaches), np.transpose(beyond)))
    return Extent(float(high[0] - low[0]), float(high[1] - low[1]), sides)


def _room(mark: marks.Symbol | marks.Letter) -> Array:
    """How far a symbol or some words reach to the left, down, to the right and up."""
    if isinstance(mark, marks.Letter):
        points, anchor, side = [np.zeros((1, 2))], np.zeros(2), np.array(mark.toward or (0.0, 0.0))
    else:
        ink, anchor, side = sign(mark)
        points = [item.points.reshape(-1, 2) for item in ink if isinstance(item, Strokes)]
    if text := getattr(mark, "text", ""):
        half = np.array([set_line(text).width, WORD_SIZE]) / 2 + 0.7
        centre = anchor + np.clip(2 * side, -1, 1) * half
        points.append(np.array([centre - half, centre + half]))
    every = np.vstack(points)
    return np.concatenate([0.5 - every.min(axis=0), 0.5 + every.max(axis=0)])


def _outermost(reaches: Array, beyond: Array) -> list[tuple[float, float]]:
    """The pairs that are farthest out at some scale."""
    kept: list[tuple[float, float]] = []
    for reach, more in sorted(zip(reaches.tolist(), beyond.tolist(), strict=True), reverse=True):
        if not kept or more > kept[-1][1]:
            kept.append((reach, more))
    return kept
