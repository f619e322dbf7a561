"""What a letter must keep clear of: the ink of the plate, and the boxes that are already filled."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import shapely

from graphstat.geometry.arrays import Array, Indices
from graphstat.render.ink import PENS, Ink, Label, Rings, Rule

_SOLID, _LIGHT = 20.0, 10.0
"""What a letter pays for a dot or an arrowhead; and the cost below which a line is light."""
_ACROSS = np.array([(-0.7, -0.7), (0.7, 0.7)])
_OUTWARD = np.array([-0.5, -0.5, 0.5, 0.5])
_CELL = 8


class Obstacles:
    """All the ink of a plate, as straight lines that can be searched by place."""

    def __init__(self, layers: Sequence[Iterable[Ink]]) -> None:
        lines, costs, steps, widths = [np.empty((0, 2, 2))], [0.0], [0], [0.0]
        for step, layer in enumerate(layers):
            for item in layer:
                if isinstance(item, Label):
                    continue
                if isinstance(item, Rule):
                    lines.append(np.array([[item.start, item.end]]))
                    costs.append(PENS[item.pen].cost)
                elif isinstance(item, Rings):
                    lines.append(item.centres[:, None] + item.radius * _ACROSS)
                    costs.append(_SOLID)
                else:
                    ends = np.concatenate([item.points[:, :-1], item.points[:, 1:]], axis=2)
                    lines.append(ends.reshape(-1, 2, 2))
                    costs.append(_SOLID if item.fill else PENS[item.pen].cost)
                steps.append(step)
                widths.append(0.0 if isinstance(item, Rings) else PENS[item.pen].width)
        counts = [len(group) for group in lines]
        every, kept = np.concatenate(lines), np.arange(sum(counts))
        if len(every) > 4000:
            # Lines that fall on the same millimetres are one obstacle.
            cells = np.clip(every.round(), 0, 1023).reshape(-1, 4) @ 1024.0 ** np.arange(4)
            kept = np.unique(cells, return_index=True)[1]
        self._lines, self._costs = every[kept], np.repeat(costs, counts)[kept]
        self._steps, self._widths = np.repeat(steps, counts)[kept], np.repeat(widths, counts)[kept]
        self._tree = shapely.STRtree(np.asarray(shapely.linestrings(self._lines)))

    def _touching(self, boxes: Array) -> tuple[Indices, Indices]:
        box, line = self._tree.query(shapely.box(*boxes.T), predicate="intersects")
        return box, line

    def price(self, boxes: Array) -> Array:
        """What each box pays for the lines that it crosses. Light lines alone never make it unbearable.

        The boxes come in clusters, as a (clusters, boxes, 4) array, and the lines near each are sought once.
        """
        around = np.hstack([boxes[..., :2].min(axis=1), boxes[..., 2:].max(axis=1)])
        cluster, line = self._touching(around + _OUTWARD * self._widths.max(initial=0))
        left, bottom, right, top = np.moveaxis(
            boxes[cluster] + self._widths[line, None, None] * _OUTWARD, 2, 0
        )
        x0, y0, x1, y1 = self._lines[line].reshape(-1, 4).T[..., None]
        crosses = (left <= np.maximum(x0, x1)) & (right >= np.minimum(x0, x1))
        crosses &= (bottom <= np.maximum(y0, y1)) & (top >= np.minimum(y0, y1))
        aside = (left + right - 2 * x0) * (y1 - y0) - (bottom + top - 2 * y0) * (x1 - x0)
        crosses &= np.abs(aside) <= (right - left) * np.abs(y1 - y0) + (top - bottom) * np.abs(x1 - x0)
        pair, place = np.nonzero(crosses)
        box, costs = cluster[pair] * boxes.shape[1] + place, self._costs[line[pair]]
        light, heavy = (
            np.bincount(box, costs * which, boxes[..., 0].size).reshape(boxes.shape[:2])
            for which in (costs < _LIGHT, costs >= _LIGHT)
        )
        return np.asarray(np.minimum(light, _LIGHT - 1) + np.minimum(heavy, 40 + heavy / 20))

    def last_step_over(self, points: Array, radius: float) -> Indices:
        """The last step that draws anything through each point."""
        box, line = self._touching(np.hstack([points - radius, points + radius]))
        last = np.zeros(len(points), dtype=np.intp)
        np.maximum.at(last, box, self._steps[line])
        return last


class Room:
    """An area of paper, and the boxes in it that are taken. A box is (left, bottom, right, top)."""

    def __init__(self, area: Sequence[float], taken: Iterable[Sequence[float]]) -> None:
        self._area = area
        self._taken: defaultdict[tuple[int, int], list[Sequence[float]]] = defaultdict(list)
        for box in taken:
            self.take(box)

    def take(self, box: Sequence[float]) -> None:
        for cell in _cells(*box):
            self._taken[cell].append(box)

    def is_free(self, box: Sequence[float], apart: float) -> bool:
        left, bottom, right, top = box[0] - apart, box[1] - apart, box[2] + apart, box[3] + apart
        if left < self._area[0] or bottom < self._area[1] or right > self._area[2] or top > self._area[3]:
            return False
        return not any(
            left < other[2] and bottom < other[3] and right > other[0] and top > other[1]
            for cell in _cells(left, bottom, right, top)
            for other in self._taken[cell]
        )


def _cells(left: float, bottom: float, right: float, top: float) -> Iterator[tuple[int, int]]:
    for column in range(int(left // _CELL), int(right // _CELL) + 1):
        for row in range(int(bottom // _CELL), int(top // _CELL) + 1):
            yield column, row
