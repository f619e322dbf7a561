"""Fitting rectangles on a sheet: the first at the upper left, the rest in rows beside it or columns below.

The lower right corner is kept for the table of results, so that it has the same place on every plate.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from graphstat.render.type import Box

Size = tuple[float, float]
_GAP = 3.0


@dataclass
class _Shelf:
    depth: float
    length: float
    members: list[int]


@dataclass
class _Region:
    """Shelves that run along one axis (0 for rows, 1 for columns) and follow each other on the other."""

    axis: int
    room: Size
    shelves: list[_Shelf] = field(default_factory=list)
    depth: float = 0.0

    def take(self, index: int, size: Size) -> bool:
        length, depth = size[self.axis] + _GAP, size[1 - self.axis] + _GAP
        longest, deepest = self.room[self.axis], self.room[1 - self.axis]
        for shelf in self.shelves:
            more = max(depth - shelf.depth, 0)
            if shelf.length + length <= longest and self.depth + more <= deepest:
                shelf.members.append(index)
                shelf.length += length
                shelf.depth += more
                self.depth += more
                return True
        if length > longest or self.depth + depth > deepest:
            return False
        self.shelves.append(_Shelf(depth, length, [index]))
        self.depth += depth
        return True

    @property
    def used(self) -> Size:
        length = max((shelf.length for shelf in self.shelves), default=0.0)
        return (length, self.depth) if self.axis == 0 else (self.depth, length)

    def spread(self, sizes: Sequence[Size], corner: Size, room: Size) -> Iterator[tuple[int, Size]]:
        """The centre of each member, measured right and down, with the slack shared evenly."""
        axis, across = self.axis, corner[1 - self.axis]
        for shelf in self.shelves:
            depth = shelf.depth + (room[1 - axis] - self.depth) / len(self.shelves)
            along = corner[axis]
            for index in sorted(shelf.members):
                length = sizes[index][axis] + _GAP + (room[axis] - shelf.length) / len(shelf.members)
                centre = (along + length / 2, across + depth / 2)
                yield index, (centre[axis], centre[1 - axis])
                along += length
            across += depth


@dataclass(frozen=True)
class Packing:
    """An arrangement. If `tall`, the region beside the first rectangle runs down to the `corner`.

    Otherwise the region below it runs across to the corner.
    """

    sizes: Sequence[Size]
    corner: Size
    beside: _Region
    below: _Region
    tall: bool

    def cells(self, area: Box) -> list[Box]:
        """Where each rectangle goes. The first gets all the room that is left to it."""
        width, height = area.right - area.left + _GAP, area.top - area.bottom + _GAP
        first = [self.sizes[0][0] + _GAP, self.sizes[0][1] + _GAP]
        if self.tall:
            first[0] = max(first[0], self.below.used[0])
        else:
            first[1] = max(first[1], self.beside.used[1])
        others = [self.beside.used[0], self.below.used[1]]
        others[not self.tall] = max(others[not self.tall], self.corner[not self.tall])
        for axis, (whole, other) in enumerate(zip((width, height), others, strict=True)):
            first[axis] = whole * first[axis] / (first[axis] + other)
        x, y = first
        centres = {0: (x / 2, y / 2)}
        centres.update(
            self.beside.spread(self.sizes, (x, 0), (width - x, height - self.corner[1] if self.tall else y))
        )
        centres.update(
            self.below.spread(self.sizes, (0, y), (x if self.tall else width - self.corner[0], height - y))
        )
        cells = []
        for index, (w, h) in enumerate([(x - _GAP, y - _GAP), *self.sizes[1:]]):
            across, down = area.left - _GAP / 2 + centres[index][0], area.top + _GAP / 2 - centres[index][1]
            cells.append(Box(across - w / 2, down - h / 2, across + w / 2, down + h / 2))
        return cells


def pack(sizes: Sequence[Size], corner: Size, area: Box) -> Packing | None:
    """Arrange rectangles clear of a corner. They go by choice beside the first, and otherwise below it."""
    width, height = area.right - area.left + _GAP, area.top - area.bottom + _GAP
    x, y = sizes[0][0] + _GAP, sizes[0][1] + _GAP
    corner = (corner[0] + _GAP, corner[1] + _GAP) if corner[0] else corner
    if sum((w + _GAP) * (h + _GAP) for w, h in sizes) + corner[0] * corner[1] > width * height:
        return None
    rest = range(1, len(sizes))
    widest = max([corner[0], *(sizes[index][0] + _GAP for index in rest)])
    by_area = sorted(rest, key=lambda index: -round(2 * math.log(sizes[index][0] * sizes[index][1])))
    deeper = max([y, *(sizes[index][1] + _GAP for index in rest[:1])])
    for order in (list(rest), by_area):
        for tall, across, down in (
            (True, x, y),
            (False, x, y),
            (True, width - widest, y),
            (False, x, deeper),
        ):
            room = (width - corner[0], height) if tall else (width, height - corner[1])
            if not x <= across <= room[0] or down > room[1]:
                continue
            beside = _Region(0, (width - across, height - corner[1] if tall else down))
            below = _Region(1, (across if tall else width - corner[0], height - down))
            if all(beside.take(index, sizes[index]) or below.take(index, sizes[index]) for index in order):
                return Packing(sizes, corner, beside, below, tall)
    return None
