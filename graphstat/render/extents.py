"""How much paper each panel needs, at any scale."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale, marks
from graphstat.figure.numbers import figures
from graphstat.figure.text import literal
from graphstat.geometry.arrays import Array
from graphstat.render.dimensions import Standoff, depth_of, standoffs
from graphstat.render.symbols import room_of
from graphstat.render.type import Box, Text, wrap

_MARGIN = (5.0, 3.6)
"""Room for letters beside a panel, and above and below it."""
_GUTTER, _NAME, SCALE_SIZE = 20.0, 46.0, 2.4


@lru_cache(maxsize=1024)
def stated(scale: Scale, per_mm: float) -> str:
    """A scale as a plate states it."""
    return f"1 mm to {figures(per_mm, 6)} {literal(scale.unit)}".strip()


@dataclass(frozen=True, eq=False)
class Extent:
    """A panel's size in its own units. Each of its four `sides` is a list of (reach, millimetres beyond)."""

    panel: Panel
    width: float
    height: float
    sides: tuple[list[tuple[float, float]], ...]
    standoffs: dict[marks.Dimension, Standoff]
    letters: int
    repeated: bool = False
    """Whether it is only the panel's first step, drawn again over working that is on a further sheet."""

    def box(self, per_mm: Mapping[Scale, float]) -> Box:
        left, bottom, right, top = self.sides
        x_per_mm, y_per_mm = per_mm[self.panel.x_scale], per_mm[self.panel.y_scale]
        return Box(
            -max([reach / x_per_mm + beyond for reach, beyond in left]),
            -max([reach / y_per_mm + beyond for reach, beyond in bottom]),
            max([reach / x_per_mm + beyond for reach, beyond in right]),
            max([reach / y_per_mm + beyond for reach, beyond in top]),
        )

    def lengths(self) -> Iterable[tuple[Scale, float]]:
        """How long it is by each of its scales."""
        x, y = self.panel.x_scale, self.panel.y_scale
        return [(x, max(self.width, self.height))] if x == y else [(x, self.width), (y, self.height)]


@dataclass(frozen=True)
class Stack:
    """Panels that share their verticals. One alone is named beneath it; several are named on the left.

    Under each name stand the panel's scales that have no bar.
    """

    extents: tuple[Extent, ...]
    barred: tuple[Scale, ...]
    _sizes: dict[tuple[float, ...], tuple[float, float]] = field(default_factory=dict)

    @cached_property
    def panels(self) -> list[Panel]:
        return [extent.panel for extent in self.extents]

    def names(self, per_mm: Mapping[Scale, float]) -> list[list[Text]]:
        names = []
        for index, panel in enumerate(self.panels):
            scales = dict.fromkeys((panel.x_scale, panel.y_scale))
            own = [it for it in scales if it.shown != "hidden" and it not in self.barred]
            own = [it for it in own if not index or it != panel.x_scale]
            lines = wrap(panel.title, _GUTTER if len(self.panels) > 1 else _NAME) if panel.title else []
            for scale in own:
                named = f"{scale.name[:1].upper()}{scale.name[1:]}: " * (len(own) > 1 or not panel.title)
                lines += wrap(
                    named + stated(scale, per_mm[scale]),
                    1.4 * _GUTTER if len(self.panels) > 1 else 2 * _NAME,
                    SCALE_SIZE,
                )
            names.append(lines)
        return names

    def gutter(self, names: list[list[Text]]) -> float:
        """The room on the left for the names of panels."""
        return max((line.width for name in names for line in name), default=0) * (len(self.panels) > 1)

    def foot(self, names: list[list[Text]]) -> float:
        """The room beneath for the name of a single panel."""
        return sum(line.leading for line in names[0]) + 2.5 if len(self.panels) == 1 and names[0] else 0.0

    def boxes(self, per_mm: Mapping[Scale, float], names: list[list[Text]]) -> list[Box]:
        """The paper that each panel takes, which is never less high than the name beside it."""
        boxes = []
        for extent, name in zip(self.extents, names, strict=True):
            box = extent.box(per_mm)
            if (
                len(names) > 1
                and (short := sum(line.leading for line in name) + 2 - box.top + box.bottom) > 0
            ):
                box = box._replace(bottom=box.bottom - short / 2, top=box.top + short / 2)
            boxes.append(box)
        return boxes

    def margin(self, boxes: list[Box], names: list[list[Text]]) -> float:
        """Where the names of the panels begin."""
        return min([box.left for box, name in zip(boxes, names, strict=True) if name] or [0.0]) - self.gutter(
            names
        )

    def left(self, boxes: list[Box], names: list[list[Text]]) -> float:
        left = min(box.left for box in boxes)
        return min(left, self.margin(boxes, names)) if self.gutter(names) else left

    def size(self, per_mm: Mapping[Scale, float]) -> tuple[float, float]:
        key = tuple([per_mm[scale] for scale in self._scales])
        if key not in self._sizes:
            boxes = self.boxes(per_mm, names := self.names(per_mm))
            width = max(box.right for box in boxes) - self.left(boxes, names)
            width = max([width, *(line.width for line in names[0])])
            height = sum(box.top - box.bottom for box in boxes) + self.foot(names)
            self._sizes[key] = round(width, 4), round(height, 4)
        return self._sizes[key]

    @cached_property
    def _scales(self) -> list[Scale]:
        return list(dict.fromkeys(scale for panel in self.panels for scale in (panel.x_scale, panel.y_scale)))


def head_of(panel: Panel) -> Panel:
    """The panel at the top of a stack."""
    return head_of(panel.under) if panel.under else panel


def extents_of(figure: Figure) -> dict[Panel, Extent]:
    """The extent of each panel that has anything drawn on it."""
    drawn: dict[Panel, list[marks.Mark]] = defaultdict(list)
    for step in figure.steps:
        for mark in step.marks:
            drawn[mark.panel].append(mark)
            if isinstance(mark, marks.Projection):
                drawn[mark.onto].append(marks.Dots(mark.onto, mark.ends))
    return {panel: _extent(panel, drawn[panel]) for panel in figure.panels if panel in drawn}


def repeated_marks(figure: Figure, panel: Panel) -> list[marks.Mark]:
    """What a further sheet repeats of a structure: the lines, supports and letters of its first step."""
    kept = marks.Lines | marks.Curve | marks.Dots | marks.Support
    for step in figure.steps:
        if own := [mark for mark in step.marks if mark.panel is panel]:
            letters = [mark for mark in own if isinstance(mark, marks.Letter) and not mark.small]
            lines = [
                mark
                for mark in own
                if isinstance(mark, kept) and getattr(mark, "role", "") not in ("thin", "guide")
            ]
            return [*lines, *letters] or own
    return []


def repeated(figure: Figure, panel: Panel) -> Extent:
    return _extent(panel, repeated_marks(figure, panel), repeated=True)


def _extent(panel: Panel, drawn: list[marks.Mark], *, repeated: bool = False) -> Extent:
    points = np.concatenate([mark.places for mark in drawn])
    if panel.window is not None:
        measured = [mark.places for mark in drawn if isinstance(mark, marks.Measure)]
        points = np.vstack([np.clip(points, *panel.window), *measured])
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else (np.zeros(2), np.zeros(2))
    signs = [
        it for it in drawn if isinstance(it, marks.Symbol) or (isinstance(it, marks.Letter) and it.small)
    ]
    places: list[ArrayLike] = [sign.at for sign in signs]
    beyond = [np.array(_MARGIN * 2), *map(room_of, signs)]
    apart = standoffs(drawn)
    for mark, standoff in apart.items():
        outward, depth = np.maximum([*np.negative(mark.side), *mark.side], 0), depth_of(mark) + 0.6
        corners = [(at, standoff[0][1]) for at in mark.points] if all(mark.side) else []
        places += [at for at, _ in standoff + corners]
        beyond += [outward * (more + depth) for _, more in standoff + corners]
    at = np.clip(np.array(places).reshape(-1, 2), low, high)
    reaches = np.vstack([np.concatenate([-low, high]), np.hstack([-at, at])])
    sides = tuple(map(_outermost, reaches.T, np.array(beyond).T))
    letters = sum(isinstance(mark, marks.Letter) and not mark.small for mark in drawn)
    return Extent(panel, float(high[0] - low[0]), float(high[1] - low[1]), sides, apart, letters, repeated)


def _outermost(reaches: Array, beyond: Array) -> list[tuple[float, float]]:
    """The pairs that are farthest out at some scale."""
    kept: list[tuple[float, float]] = []
    for reach, more in sorted(zip(reaches.tolist(), beyond.tolist(), strict=True), reverse=True):
        if not kept or more > kept[-1][1]:
            kept.append((reach, more))
    return kept
