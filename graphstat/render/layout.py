"""Choosing the scales so that the panels of one sheet fill it, and giving each panel its place."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Panel, Scale, marks
from graphstat.figure.numbers import rung, rung_below
from graphstat.geometry.arrays import Array
from graphstat.render.dimensions import Standoff
from graphstat.render.extents import Extent, Stack
from graphstat.render.ink import Label, written
from graphstat.render.packing import Packing, Size, pack
from graphstat.render.type import Box

_COMMON = tuple(0.2 * 1.115**step for step in range(15))
"""The sizes tried for a force diagram, as parts of the height of the sheet."""
_SHARES = {"subject": 1.0, "working": 0.75, "aside": 0.6}
_ORDINATES = 0.36
"""The depth of a diagram whose ordinates have their own scale, beside the size of a force diagram."""
_READABLE, _MEASURABLE, _SHALLOWEST = 36.0, 50.0, 13.0
"""Millimetres: the least size of working, of a diagram that is read with the chief one, and of ordinates."""
_BY_LETTERS = 14.0
"""Working may not crowd a diagram below so many millimetres, times the root of its number of letters."""
_CHIEF_WEIGHT, _DWINDLING = 2.0, 0.4
"""How much more the chief diagram's size counts than the others', and more again as it shrinks."""
_MOST_GROWTH, _APART = 2.6, 4.0
_CLOSE_RUN = 0.2
"""Trials whose scores are this near the best are all filled out before one is chosen."""


@dataclass(frozen=True, eq=False)
class Frame:
    """Where a panel's coordinates fall on the paper, and the `box` that it has there."""

    origin: Array
    per_mm: Array
    name: list[Label]
    box: Box
    standoffs: dict[marks.Dimension, Standoff] = field(default_factory=dict)
    repeated: bool = False

    def __call__(self, points: ArrayLike) -> Array:
        return np.asarray(self.origin + np.divide(points, self.per_mm))


@dataclass(frozen=True)
class Layout:
    per_mm: dict[Scale, float]
    frames: dict[Panel, Frame]
    blocks: list[Box]


@lru_cache(maxsize=1024)
def _on_a_rule(exact: float, ladder: tuple[float, ...], finer: bool) -> float:
    return rung(rung_below(exact * (1 if finer else 1 - 1e-6), ladder) + (not finer), ladder)


class Fitting:
    """Stacks, whose sizes depend on the scales, and blocks, whose sizes do not, on one area of paper.

    The first stack is the chief one. The lower right `corner` of the area is kept for the table of results.
    Scales are taken from the `ladder`.
    """

    def __init__(
        self,
        stacks: Sequence[Stack],
        blocks: Sequence[Size],
        corner: Size,
        area: Box,
        ladder: tuple[float, ...],
    ) -> None:
        self.stacks, self.blocks, self.corner, self.area, self.ladder = stacks, blocks, corner, area, ladder
        self.height, self.width = area.top - area.bottom, area.right - area.left
        self.chief = stacks[0].panels[0].x_scale
        self.longest: dict[Scale, float] = {}
        self.shares: dict[Scale, float] = {}
        self.coarsest: dict[Scale, float] = {}
        """The coarsest scale at which each diagram can still be read."""
        for stack in stacks:
            for extent in stack.extents:
                self._weigh(extent)
        even = [it for it in stacks[0].extents if it.panel.y_scale == self.chief]
        self.reach = max(max(it.width for it in stacks[0].extents), tall := sum(it.height for it in even))
        self.alone = max(max(it.width for it in stacks[0].extents) / self.width, tall / self.height) or 1.0
        """The scale at which the chief diagram would fill the sheet by itself; an aside is kept smaller."""
        if all(it.rank == "aside" for it in stacks[0].panels):
            self.alone = max(self.alone, self.reach / (_SHARES["aside"] * self.height))
        self._tried: dict[tuple[float, ...], Packing | None] = {}

    @cached_property
    def _rows(self) -> list[list[int]]:
        """The stacks that are packed as one: a lesser diagram, with the one that is read beside it."""
        rows: list[list[int]] = []
        for index, stack in enumerate(self.stacks):
            leaders = (
                row
                for row in rows[1:]
                if len(row) == 1 and stack.panels[0].beside in self.stacks[row[0]].panels
            )
            if row := next(leaders, None):
                row.append(index)
            else:
                rows.append([index])
        return [
            rows[0],
            *sorted(
                rows[1:], key=lambda row: self.stacks[row[0]].panels[0].beside not in self.stacks[0].panels
            ),
        ]

    def _is_companion(self, panel: Panel) -> bool:
        return panel.rank == "subject" or panel.beside in self.stacks[0].panels

    @cached_property
    def _has_working(self) -> bool:
        return not all(self._is_companion(stack.panels[0]) for stack in self.stacks[1:])

    def _weigh(self, extent: Extent) -> None:
        panel = extent.panel
        is_companion = self._is_companion(panel)
        for scale, length in extent.lengths():
            is_ordinate = scale != panel.x_scale and panel.under is not None
            share = _ORDINATES if is_ordinate else 1.0 if is_companion else _SHARES[panel.rank]
            share = panel.size or share if scale != self.chief else 1.0
            least = _SHALLOWEST if is_ordinate else _MEASURABLE if is_companion else _READABLE
            if is_companion and not is_ordinate and scale != self.chief and self._has_working:
                least = max(least, _BY_LETTERS * math.sqrt(extent.letters))
            self.longest[scale] = max(self.longest.get(scale, 0.0), length)
            self.shares[scale] = max(self.shares.get(scale, 0.0), share)
            if length and not (panel.under and scale == panel.x_scale):
                self.coarsest[scale] = min(self.coarsest.get(scale, math.inf), length / least)

    def _rounded(self, scale: Scale, exact: float, *, finer: bool) -> float:
        return exact if scale.shown == "hidden" else _on_a_rule(exact, self.ladder, finer)

    def _scale_for(self, scale: Scale, millimetres: float, *, readable: bool) -> float:
        """The scale that keeps its largest panel to this size, unless it must be more to be `readable`."""
        if scale.per_mm or not self.longest[scale]:
            return scale.per_mm or 1.0
        found = self._rounded(scale, self.longest[scale] / millimetres, finer=False)
        if readable and scale in self.coarsest:
            # A small diagram must not blow up a large one that shares its scale.
            least = max(self.coarsest[scale], self.longest[scale] / (0.6 * self.height))
            return min(found, self._rounded(scale, least, finer=True))
        return found

    def scales(self, chief: float, common: float, *, readable: bool) -> dict[Scale, float]:
        size = min(common * self.height, self._limit(chief))
        return {
            scale: chief if scale == self.chief else self._scale_for(scale, size * share, readable=readable)
            for scale, share in self.shares.items()
        }

    def _limit(self, chief: float) -> float:
        """Every other diagram is to be smaller than the chief one."""
        return max(0.85 * self.reach / chief, _MEASURABLE)

    def packing(self, per_mm: dict[Scale, float]) -> Packing | None:
        key = tuple(per_mm.values())
        if key not in self._tried:
            rows = ([self.stacks[index].size(per_mm) for index in row] for row in self._rows)
            sizes = [(sum(w + _APART for w, _ in row) - _APART, max(h for _, h in row)) for row in rows]
            self._tried[key] = pack([*sizes, *self.blocks], self.corner, self.area)
        return self._tried[key]

    @cached_property
    def _chiefs(self) -> list[float]:
        if self.chief.per_mm or not self.reach:
            return [self.chief.per_mm or 1.0]
        return sorted(
            {self._rounded(self.chief, self.alone * 1.075**step, finer=False) for step in range(45)}
        )

    @cached_property
    def finest(self) -> float:
        """The finest scale of the chief diagram that leaves room to read the rest, or infinity."""
        fits = (chief for chief in self._chiefs[:12] if self.packing(self.scales(chief, 0.01, readable=True)))
        return next(fits, math.inf)

    def is_readable(self, panel: Panel, chief: float) -> bool:
        """Whether a lesser panel is large enough to measure, though it shares its scale with larger ones."""
        extent = next(it for stack in self.stacks for it in stack.extents if it.panel is panel)
        if panel.under or panel.x_scale.per_mm or not (size := max(extent.width, extent.height)):
            return True
        finest = chief if panel.x_scale == self.chief else self.longest[panel.x_scale] / (0.6 * self.height)
        return panel.x_scale != panel.y_scale or size / finest >= 0.7 * _READABLE

    def _worth(self, chief: float) -> float:
        shrunk = max(math.log(chief / self.alone), 0.0)
        return -(_CHIEF_WEIGHT * (self.stacks[0].panels[0].size or 1.0) + _DWINDLING * shrunk) * shrunk

    def _best(self, *, readable: bool) -> dict[Scale, float] | None:
        """For each likely scale of the chief diagram, make the rest as large as will fit; take the best."""
        commons = _COMMON if readable else (0.06, 0.1, 0.15, *_COMMON)
        tried: list[tuple[float, float, float]] = []
        for chief in self._chiefs:
            worth = self._worth(chief)
            if worth + math.log(commons[-1]) <= max(tried, default=[-math.inf])[0] - _CLOSE_RUN:
                break
            if readable and chief > 3 * self.alone and not self.chief.per_mm:
                break
            if not self.packing(self.scales(chief, commons[0], readable=readable)):
                continue
            low, high = 0, len(commons)
            while high - low > 1:
                middle = (low + high) // 2
                fits = self.packing(self.scales(chief, commons[middle], readable=readable))
                low, high = (middle, high) if fits else (low, middle)
            tried.append((round(worth + math.log(commons[low]), 6), chief, commons[low]))
        close = [trial for trial in sorted(tried, reverse=True)[:3] if trial[0] > max(tried)[0] - _CLOSE_RUN]
        grown = (self._grown(self.scales(*trial[1:], readable=readable)) for trial in close)
        return max(grown, key=self._merit, default=None)

    def _merit(self, per_mm: dict[Scale, float]) -> float:
        """The worth of the chief diagram, plus the mean logarithm of the others' sizes by their shares."""
        claims = {scale: share**2 for scale, share in self.shares.items() if scale != self.chief}
        rest = sum(claim * math.log(per_mm[scale]) for scale, claim in claims.items())
        return round(self._worth(per_mm[self.chief]) - rest / (sum(claims.values()) or 1.0), 6)

    def _grown(self, start: dict[Scale, float]) -> dict[Scale, float]:
        """Enlarge the lesser diagrams in turn, while there is room."""
        per_mm, most = start, self._limit(start[self.chief])
        free = [it for it, length in self.longest.items() if length and not it.per_mm and it != self.chief]
        while free:
            scale = free.pop(0)
            finer = self._rounded(
                scale, per_mm[scale] / (1.12 if scale.shown == "hidden" else 1.01), finer=True
            )
            is_modest = self.longest[scale] / finer <= most * min(
                1.0, self.shares[scale] * (1.25 if self.shares[scale] > _ORDINATES else 0.7)
            )
            if is_modest and start[scale] / finer <= _MOST_GROWTH and self.packing(per_mm | {scale: finer}):
                per_mm = per_mm | {scale: finer}
                free.append(scale)
        return per_mm

    def lay_out(self) -> Layout | None:
        """Scales and places for the stacks, and places for the blocks; or None if they cannot all fit."""
        per_mm = self._best(readable=True) or self._best(readable=False)
        if not per_mm or not (packing := self.packing(per_mm)):
            return None
        cells = packing.cells(self.area)
        frames: dict[Panel, Frame] = {}
        for row, cell in zip(self._rows, cells, strict=False):
            for stack in (self.stacks[index] for index in row):
                right = cell.left + stack.size(per_mm)[0] if len(row) > 1 else cell.right
                frames |= _frames(stack, cell._replace(right=right), per_mm)
                cell = cell._replace(left=right + _APART)
        return Layout(per_mm, frames, cells[len(self._rows) :])


def _frames(stack: Stack, cell: Box, per_mm: dict[Scale, float]) -> dict[Panel, Frame]:
    """Centre a stack in its cell, and part its panels by what room there is to spare."""
    names = stack.names(per_mm)
    boxes, centre = stack.boxes(per_mm, names), (cell.left + cell.right) / 2
    x = centre - (stack.left(boxes, names) + max(box.right for box in boxes)) / 2
    spare = cell.top - cell.bottom - stack.size(per_mm)[1]
    gap = min(spare / len(boxes), 12.0)
    top = cell.top - (spare - gap * (len(boxes) - 1)) / 2
    frames = {}
    for extent, box, lines in zip(stack.extents, boxes, names, strict=True):
        bottom, drops = top - (box.top - box.bottom), np.cumsum([line.leading for line in lines]).tolist()
        if stack.foot(names):
            name = [
                written(line, centre, bottom - 0.3 - drop, 0.5)
                for line, drop in zip(lines, drops, strict=True)
            ]
        else:
            left, first = x + stack.margin(boxes, names), (top + bottom + max(drops, default=0) + 1.5) / 2
            name = [written(line, left, first - drop) for line, drop in zip(lines, drops, strict=True)]
        panel, own = extent.panel, Box(x + box.left, bottom, x + box.right, top)
        scales = np.array([per_mm[panel.x_scale], per_mm[panel.y_scale]])
        frames[panel] = Frame(
            np.array([x, top - box.top]), scales, name, own, extent.standoffs, extent.repeated
        )
        top = bottom - gap
    return frames
