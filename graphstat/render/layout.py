"""Choosing the scales so that the panels fill the sheet, and giving each panel its place."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Panel, Scale
from graphstat.figure.numbers import ROUND, SCALES, rung, rung_below
from graphstat.geometry.arrays import Array
from graphstat.render.extents import Stack
from graphstat.render.ink import Label, written
from graphstat.render.packing import Packing, Size, pack
from graphstat.render.type import Box

_COMMON = tuple(0.12 * 1.115**step for step in range(18))
"""The sizes tried for an ordinary side panel, as parts of the height of the sheet."""
_CHIEF_WEIGHT, _DWINDLING = 1.4, 0.4
"""How much more the chief diagram's size counts than the others', and more again as it shrinks."""
_MOST_GROWTH = 2.1
_CLOSE_RUN = 0.2
"""Trials whose scores are this near the best are all filled out before one is chosen."""


@dataclass(frozen=True, eq=False)
class Frame:
    """Where a panel's coordinates fall on the paper."""

    origin: Array
    per_mm: Array
    name: list[Label]

    def __call__(self, points: ArrayLike) -> Array:
        return np.asarray(self.origin + np.divide(points, self.per_mm))


@dataclass(frozen=True)
class Layout:
    per_mm: dict[Scale, float]
    frames: dict[Panel, Frame]
    blocks: list[Box]
    merit: float = 0.0
    """Greater for a layout of the same figure whose diagrams are larger."""

    def holds(self, blocks: Sequence[Size]) -> bool:
        """Whether it has just one cell for each of these blocks, and none too small."""
        return len(blocks) == len(self.blocks) and all(
            height <= cell.top - cell.bottom + 1 and width <= 1.3 * (cell.right - cell.left)
            for (width, height), cell in zip(blocks, self.blocks, strict=True)
        )


class _Fitting:
    """Stacks, whose sizes depend on the scales, and blocks, whose sizes do not, on one area of paper."""

    def __init__(self, stacks: Sequence[Stack], blocks: Sequence[Size], area: Box) -> None:
        self.stacks, self.blocks, self.area = stacks, blocks, area
        self.chief = stacks[0].panels[0].x_scale
        self.weight = _CHIEF_WEIGHT * stacks[0].panels[0].size
        self.needs: dict[Scale, float] = {}
        self.claims: dict[Scale, float] = {}
        for stack in stacks:
            head = stack.panels[0]
            for panel, extent in zip(stack.panels, stack.extents, strict=True):
                for scale, length in ((panel.x_scale, extent.width), (panel.y_scale, extent.height)):
                    size = 1 if scale == self.chief else head.size if scale == head.x_scale else panel.size
                    self.needs[scale] = max(self.needs.get(scale, 0.0), length / size)
                    if scale != self.chief:
                        self.claims[scale] = max(self.claims.get(scale, 0.0), size**2)
        chief = [
            (p, e)
            for p, e in zip(stacks[0].panels, stacks[0].extents, strict=True)
            if p.y_scale == self.chief
        ]
        tall = sum(extent.height for _, extent in chief) / (area.top - area.bottom)
        self.alone = max(self.needs[self.chief] / (area.right - area.left), tall) or 1.0
        """The scale at which the chief diagram would fill the sheet by itself."""
        self._tried: dict[tuple[float, ...], Packing | None] = {}

    def packing(self, per_mm: dict[Scale, float]) -> Packing | None:
        key = tuple(per_mm.values())
        if key not in self._tried:
            sizes = [stack.size(per_mm) for stack in self.stacks]
            self._tried[key] = pack([*sizes, *self.blocks], len(self.stacks), self.area)
        return self._tried[key]

    def scale_for(self, scale: Scale, millimetres: float) -> float:
        """The scale at which the largest panel that uses it is at most this big."""
        if scale.per_mm or not self.needs[scale]:
            return scale.per_mm or 1.0
        exact, ladder = self.needs[scale] / millimetres, SCALES if scale == self.chief else ROUND
        return exact if scale.shown == "hidden" else rung(rung_below(exact * (1 - 1e-6), ladder) + 1, ladder)

    def scales(self, chief: float, common: float) -> dict[Scale, float]:
        size = common * (self.area.top - self.area.bottom)
        return {scale: chief if scale == self.chief else self.scale_for(scale, size) for scale in self.needs}

    def worth(self, chief: float) -> float:
        shrunk = max(math.log(chief / self.alone), 0.0)
        return -(self.weight + _DWINDLING * shrunk) * shrunk

    def best(self) -> dict[Scale, float] | None:
        """For each likely scale of the chief diagram, make the rest as large as will fit; take the best."""
        reach = self.area.right - self.area.left
        chiefs = sorted({self.scale_for(self.chief, reach * 0.93**step) for step in range(45)})
        tried: list[tuple[float, float, float]] = []
        for chief in chiefs:
            worth = self.worth(chief)
            if worth + math.log(_COMMON[-1]) <= max(tried, default=[-math.inf])[0] - _CLOSE_RUN:
                break
            if not self.packing(self.scales(chief, _COMMON[0])):
                continue
            low, high = 0, len(_COMMON)
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (
                    (middle, high) if self.packing(self.scales(chief, _COMMON[middle])) else (low, middle)
                )
            tried.append((round(worth + math.log(_COMMON[low]), 6), chief, _COMMON[low]))
        close = [trial for trial in sorted(tried, reverse=True)[:3] if trial[0] > max(tried)[0] - _CLOSE_RUN]
        return max((self._grown(self.scales(*trial[1:])) for trial in close), key=self.merit, default=None)

    def merit(self, per_mm: dict[Scale, float]) -> float:
        """The worth of the chief diagram, plus the mean logarithm of the others' sizes by their claims."""
        rest = sum(claim * math.log(per_mm[scale]) for scale, claim in self.claims.items())
        return round(self.worth(per_mm[self.chief]) - rest / (sum(self.claims.values()) or 1.0), 6)

    def _grown(self, start: dict[Scale, float]) -> dict[Scale, float]:
        """Enlarge the lesser diagrams in turn, while there is room."""
        per_mm = start
        free = [
            scale for scale, need in self.needs.items() if need and not scale.per_mm and scale != self.chief
        ]
        while free:
            scale = free.pop(0)
            finer = per_mm[scale] / 1.12 if scale.shown == "hidden" else rung(rung_below(per_mm[scale]) - 1)
            modest = self.needs[scale] / finer <= _COMMON[-1] * (self.area.top - self.area.bottom)
            if modest and start[scale] / finer <= _MOST_GROWTH and self.packing(per_mm | {scale: finer}):
                per_mm = per_mm | {scale: finer}
                free.append(scale)
        return per_mm


def lay_out(stacks: Sequence[Stack], blocks: Sequence[Size], area: Box) -> Layout | None:
    """Scales and places for the stacks, and places for the blocks; or None if they cannot all fit."""
    fitting = _Fitting(stacks, blocks, area)
    per_mm = fitting.best()
    packing = per_mm and fitting.packing(per_mm)
    if not per_mm or not packing:
        return None
    cells = packing.cells(area)
    frames: dict[Panel, Frame] = {}
    for stack, cell in zip(stacks, cells, strict=False):
        frames |= _frames(stack, cell, per_mm)
    return Layout(per_mm, frames, cells[len(stacks) :], fitting.merit(per_mm))


def _frames(stack: Stack, cell: Box, per_mm: dict[Scale, float]) -> dict[Panel, Frame]:
    """Centre a stack in its cell, and part its panels by what room there is to spare."""
    boxes, centre = stack.boxes(per_mm), (cell.left + cell.right) / 2
    x = centre - (stack.left(boxes) + max(box.right for box in boxes)) / 2
    spare = cell.top - cell.bottom - stack.size(per_mm)[1]
    gap = min(spare / len(boxes), 12.0)
    top = cell.top - (spare - gap * (len(boxes) - 1)) / 2
    frames = {}
    for panel, box, lines in zip(stack.panels, boxes, stack.names, strict=True):
        bottom, leading = top - (box.top - box.bottom), max((line.leading for line in lines), default=0.0)
        if stack.foot:
            name = [
                written(line, centre, bottom - 0.6 - (n + 1) * leading, 0.5) for n, line in enumerate(lines)
            ]
        else:
            first = (top + bottom + (len(lines) - 1.5) * leading) / 2
            name = [
                written(line, x + stack.margin(boxes), first - n * leading) for n, line in enumerate(lines)
            ]
        scales = np.array([per_mm[panel.x_scale], per_mm[panel.y_scale]])
        frames[panel] = Frame(np.array([x, top - box.top]), scales, name)
        top = bottom - gap
    return frames
