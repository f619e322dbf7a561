"""Letters that travel with their points during a drag. Placed afresh for each move, they would flicker."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from graphstat.render.ink import Label, Layer
from graphstat.render.layout import Frame
from graphstat.render.lettering import Request
from graphstat.render.type import Box, set_line

_FARTHEST, _CLEAR = 25.0, 1.0
"""Millimetres: how far a label may be from its point, and how far a new one stands off."""


class Wanted(NamedTuple):
    """A request, with the index of its step and the frame of its panel."""

    step: int
    frame: Frame
    request: Request


class _Stand(NamedTuple):
    """The way from a point to the middle of its label, and the label's size."""

    right: float
    up: float
    size: float


def _middle(box: Box) -> tuple[float, float]:
    return (box.left + box.right) / 2, (box.bottom + box.top) / 2


def _keys(wanted: list[Wanted]) -> Iterator[tuple[object, ...]]:
    """A letter is known by its name. Words may be a number that changes, so they are known by their turn."""
    seen: Counter[tuple[object, ...]] = Counter()
    for _, frame, request in wanted:
        name = (id(frame.origin), request.colour, "" if request.small else request.markup)
        seen[name] += 1
        yield (*name, seen[name])


def _stands(wanted: list[Wanted], layers: list[Layer]) -> dict[int, _Stand]:
    """Where each request was granted. Of labels that read alike, each goes to the nearest point."""
    labels: dict[tuple[int, str], list[Label]] = {}
    for step, layer in enumerate(layers):
        for ink in layer.ink:
            if isinstance(ink, Label):
                labels.setdefault((step, ink.text.words.removeprefix(", ")), []).append(ink)
    pairs = [
        (math.dist(_middle(label.box), (request.x, request.y)) - label.text.width / 2, number, label)
        for number, (step, _, request) in enumerate(wanted)
        for label in labels.get((step, set_line(request.markup, request.size).words), ())
    ]
    stands, taken = {}, set()
    for distance, number, label in sorted(pairs, key=lambda pair: pair[0]):
        if distance < _FARTHEST and number not in stands and id(label) not in taken:
            taken.add(id(label))
            (x, y), request = _middle(label.box), wanted[number].request
            stands[number] = _Stand(x - request.x, y - request.y, label.text.size)
    return stands


def _beside(request: Request) -> _Stand:
    box = set_line(request.markup, request.size).box
    right, up = (0.0, 0.0) if request.centred else request.toward or (0.7, 0.7)
    return _Stand(right * (_CLEAR + box.right / 2), up * (_CLEAR + box.top / 2), request.size)


class Letters:
    """Where the letters of a finished plate stand, each from its own point."""

    def __init__(self, wanted: list[Wanted], layers: list[Layer]) -> None:
        stands = _stands(wanted, layers)
        self._stands = {key: stands.get(number) for number, key in enumerate(_keys(wanted))}

    def carried(self, wanted: list[Wanted]) -> Iterable[tuple[int, Label]]:
        """The labels of another figure, each with its step. Those that had no room still have none."""
        for key, (step, _, request) in zip(_keys(wanted), wanted, strict=True):
            if stand := self._stands[key] if key in self._stands else _beside(request):
                text = set_line(request.markup, stand.size)
                x, y = _middle(text.box)
                yield step, Label(text, request.x + stand.right - x, request.y + stand.up - y, request.colour)
