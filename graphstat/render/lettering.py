"""Placing letters, so that none touches another or hides a line that matters.

Each letter has a ring of likely places, each with a price: for its distance, for lying on the wrong side or
nearer to another point, and for every line that it would cross. The letters that must appear choose first.
One that finds no free place goes farther off on a leader; an optional one is left out instead.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphstat.geometry.arrays import Array, heading, norm, xy
from graphstat.render.ink import INK, Ink, Label, Strokes, stroke
from graphstat.render.obstacles import Obstacles, Room
from graphstat.render.type import LETTER_SIZE, WORD_SIZE, Box, Text, set_line

_SIDES = heading(np.arange(16) * 22.5)
_NEAR, _FAR = (1.05, 2.1), (4.5, 7.0, 10.0, 14.0)
_FARTHEST = (18.0, 23.0, 29.0, 36.0, 45.0)
_NUDGES = np.array([0.0, *[0.6, 1.2] * 7, 0.6, *[2.0, 3.2] * 8])
"""How far from its point each place of a centred letter is."""
_APART, _APART_IF_OPTIONAL = 0.5, 1.0
_BEARABLE, _MISTAKEN = 14.0, 9.0
_MOST_TOLD_APART = 300
_MOST_JOINED = 4
"""So many letters of one point stand in a row. More begin another."""


class Request(NamedTuple):
    """Markup that is wanted beside a point of the paper."""

    x: float
    y: float
    markup: str
    toward: tuple[float, float] | None
    optional: bool
    small: bool
    colour: str = INK
    centred: bool = False
    reduced: float = 1.0
    strict: bool = False
    """Whether it would seem to belong to a neighbour unless it stood close by, on its own side."""

    @property
    def size(self) -> float:
        return (WORD_SIZE if self.small else LETTER_SIZE) * self.reduced


@dataclass
class _Legend:
    """The letters of one point, side by side, each with the step that brings it."""

    request: Request
    pieces: list[tuple[int, Text, float]]
    optional: bool

    @property
    def box(self) -> Box:
        texts = [text for _, text, _ in self.pieces]
        right = self.pieces[-1][2] + texts[-1].box.right
        return Box(texts[0].box.left, min(t.box.bottom for t in texts), right, max(t.box.top for t in texts))


def _reduced(requests: list[tuple[int, Request]], obstacles: Obstacles) -> list[tuple[int, Request]]:
    """Set the names of spaces in smaller type, all alike, if many of them would touch the lines around."""
    centred = [request for _, request in requests if request.centred and not request.small][:400]
    if not centred:
        return requests
    boxes = np.array([set_line(request.markup, request.size).box for request in centred])
    half, at = (boxes[:, 2:] - boxes[:, :2]) / 2 + 0.15, np.array([(r.x, r.y) for r in centred])
    if np.mean(obstacles.price(np.hstack([at - half, at + half])[:, None]) > _BEARABLE) < 0.3:
        return requests
    return [(step, r._replace(reduced=0.8) if r.centred and not r.small else r) for step, r in requests]


def _joins(request: Request) -> bool:
    return not (request.small or request.centred)


def _legends(requests: Iterable[tuple[int, Request]]) -> list[_Legend]:
    """Join the letters of coincident points, and drop at once the optional ones that have no chance."""
    legends: list[_Legend] = []
    by_cell: dict[tuple[int, int], list[_Legend]] = {}
    for step, request in requests:
        neighbours = by_cell.setdefault((int(request.x / 3 + 0.123), int(request.y / 3 + 0.123)), [])
        near = [n for n in neighbours if abs(n.request.x - request.x) + abs(n.request.y - request.y) < 0.05]
        same = next(
            (n for n in near if _joins(n.request) and _joins(request) and len(n.pieces) < _MOST_JOINED), None
        )
        if request.optional and same is None and len(neighbours) >= 3:
            continue
        size = request.size
        text = set_line(request.markup, size)
        if not text.words.strip() or any(
            text.words == t.words.lstrip(", ") for n in near for _, t, _ in n.pieces
        ):
            continue
        if same is None:
            neighbours.append(_Legend(request, [(step, text, 0.0)], request.optional))
            legends.append(neighbours[-1])
        else:
            _, last, x = same.pieces[-1]
            same.pieces.append((step, set_line(", " + request.markup, size), x + last.width))
            same.optional &= request.optional
    return sorted(legends, key=lambda legend: (legend.optional, legend.request.small))


def _places(
    legends: Sequence[_Legend], distances: Sequence[float], obstacles: Obstacles
) -> tuple[Array, Array]:
    """For each legend, the boxes that it might fill and their prices."""
    inked = np.array([legend.box for legend in legends])
    half = (inked[:, None, 2:] - inked[:, None, :2]) / 2
    at = np.array([(legend.request.x, legend.request.y) for legend in legends])[:, None]
    toward = np.array([legend.request.toward or (0.12, 0.2) for legend in legends])
    sides, away = np.tile(_SIDES, (len(distances), 1)), np.repeat(distances, len(_SIDES))
    centres = at + sides * away[:, None] + half * np.clip(1.5 * sides, -1, 1)
    centred = np.array([legend.request.centred and distances is _NEAR for legend in legends])
    centres[centred] = (at + sides * _NUDGES[: len(away), None] if centred.any() else centres)[centred]
    boxes = np.concatenate([centres - half, centres + half], axis=2)
    crossing = obstacles.price(boxes + np.array([-0.25, -0.25, 0.25, 0.25]))
    astray = 2.5 * (norm(toward)[:, None] - toward @ sides.T) + 1.6 * (away - distances[0])
    strict = np.array([legend.request.strict for legend in legends])
    astray += 2 * _BEARABLE * (strict[:, None] & ((toward @ sides.T < 0.9) | (away > _NEAR[0])))
    if centred.any():
        astray[centred] = _NUDGES
    return boxes, np.round(crossing + astray, 5)


def _mistakable(legends: Sequence[_Legend], boxes: Array) -> Array:
    """For each place of each letter, whether it is nearer to the next lettered point than to its own."""
    named = np.flatnonzero([_joins(legend.request) for legend in legends])[:_MOST_TOLD_APART]
    at = np.array([(legends[n].request.x, legends[n].request.y) for n in named]).reshape(-1, 2)
    found = np.zeros(boxes.shape[:2])
    if len(at) > 1:
        gaps = norm(at[:, None] - at)
        nearest = at[np.where(gaps < 0.3, np.inf, gaps.round(3)).argmin(axis=1)]
        centres = (boxes[named, :, :2] + boxes[named, :, 2:]) / 2
        found[named] = norm(centres - nearest[:, None]) < norm(centres - at[:, None]) - 0.3
    return found


def _cheapest(boxes: Array, prices: Array, room: Room, apart: float) -> tuple[list[float], float]:
    for index in prices.argsort(kind="stable").tolist():
        if room.is_free(box := boxes[index].tolist(), apart):
            return box, float(prices[index])
    return [], np.inf


def place(
    requests: Iterable[tuple[int, Request]], obstacles: Obstacles, reserved: Sequence[Box], area: Box
) -> Iterator[tuple[int, Ink]]:
    """The labels and leaders, each with its step. They keep within `area` and out of the `reserved` boxes."""
    legends = _legends(_reduced(list(requests), obstacles))
    if not legends:
        return
    room = Room(area, reserved)
    near, costs = _places(legends, _NEAR, obstacles)
    for legend, boxes, prices in zip(
        legends, near, costs + _MISTAKEN * _mistakable(legends, near), strict=True
    ):
        apart = _APART_IF_OPTIONAL if legend.optional else _APART
        box, price = _cheapest(boxes, prices, room, apart)
        for distances, bearable in ((_FAR, _BEARABLE), (_FARTHEST, 1e9)):
            if price > bearable and not legend.optional:
                far_boxes, far_prices = _places([legend], distances, obstacles)
                far, far_price = _cheapest(far_boxes[0], far_prices[0], room, apart)
                if far_price + 6 < price:
                    box, price = far, far_price
                    yield legend.pieces[0][0], _leader(legend.request, np.array(box))
        if price == np.inf or (legend.optional and price > _BEARABLE):
            continue
        room.take(box)
        inked = legend.box
        x, y = box[0] - inked.left, box[1] - inked.bottom
        for step, text, offset in legend.pieces:
            yield step, Label(text, x + offset, y, legend.request.colour)


def _leader(request: Request, box: Array) -> Strokes:
    point = xy(request.x, request.y)
    run = np.clip(point, box[:2] - 0.3, box[2:] + 0.3) - point
    return stroke([point + run * 0.7 / norm(run), point + run], "hatch")
