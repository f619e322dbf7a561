"""What a plate is made of, in millimetres from the lower left corner of the sheet."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array
from graphstat.render.type import Box, Text

if TYPE_CHECKING:
    from graphstat.figure.figure import Table
    from graphstat.render.layout import Layout

INK, PAPER, ACCENT = "#1b1712", "#fffdf7", "#9c2116"

NUDGE = 1.2345e-7
"""Added before rounding, so that a round value which lies on a half prints alike on every machine."""


class Pen(NamedTuple):
    """How a role is drawn. A letter pays `cost` for crossing the line; a `light` one breaks for it."""

    width: float
    cost: float
    dashes: tuple[float, ...] = ()
    colour: str = INK
    light: bool = False


PENS = {
    "structure": Pen(0.7, 30),
    "strut": Pen(0.75, 30),
    "tie": Pen(0.25, 20),
    "idle": Pen(0.2, 15, (1.4, 0.8)),
    "force": Pen(0.42, 25),
    "polygon": Pen(0.33, 20),
    "trial": Pen(0.25, 15),
    "thin": Pen(0.15, 4, light=True),
    "ray": Pen(0.11, 1.5, light=True),
    "guide": Pen(0.1, 0.8, (0.9, 0.9), light=True),
    "hatch": Pen(0.09, 0.25, light=True),
    "closing": Pen(0.25, 15, (3.5, 0.9, 0.4, 0.9)),
    "result": Pen(0.42, 25, colour=ACCENT),
    "claim": Pen(0.42, 25, (1.5, 0.7), "#17508f"),
    "outline": Pen(0.16, 12),
    "thrust": Pen(0.52, 25),
    "reaction": Pen(0.33, 25),
    "tick": Pen(0.25, 8, colour=ACCENT),
    "dimension": Pen(0.14, 16),
    "extension": Pen(0.09, 1.0, light=True),
    "earth": Pen(0.16, 0.05, (0.16, 1.3), light=True),
    "water": Pen(0.11, 0.1, (3.5, 1.2), light=True),
}


@dataclass(frozen=True)
class Rule:
    """One straight line that something else may refer to. `data` holds its marks of measurement."""

    start: tuple[float, float]
    end: tuple[float, float]
    pen: str
    id: str = ""
    data: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Strokes:
    """Separate strokes of equally many points, as an (n, points, 2) array. With a `fill` they are closed."""

    points: Array
    pen: str
    fill: str = ""


@dataclass(frozen=True, eq=False)
class Rings:
    """Open circles that hide what lies beneath."""

    centres: Array
    radius: float


@dataclass(frozen=True)
class Label:
    text: Text
    x: float
    y: float
    colour: str = INK
    data: Mapping[str, str] | None = None

    @property
    def box(self) -> Box:
        left, bottom, right, top = self.text.box
        return Box(self.x + left, self.y + bottom, self.x + right, self.y + top)


Ink = Rule | Strokes | Rings | Label


class Layer(NamedTuple):
    """The ink of one step, the tables that it sets in type, and its caption plain and in `markup`."""

    number: int
    caption: str
    ink: list[Ink]
    tables: tuple[Table, ...] = ()
    markup: str = ""


@dataclass(frozen=True)
class Plate:
    """A finished sheet. `furniture` is there at every step, and light lines break at the `gaps`."""

    width: float
    height: float
    title: str
    number: str
    furniture: list[Ink]
    layers: list[Layer]
    gaps: list[Box]
    subtitle: str = ""
    notes: tuple[str, ...] = ()
    layout: Layout | None = None
    key: tuple[Ink, ...] = ()
    """The part of the furniture that says what the lines mean."""


def stroke(points: ArrayLike, pen: str, fill: str = "") -> Strokes:
    """One stroke through points."""
    return Strokes(np.asarray(points, dtype=float)[None], pen, fill)


def rectangle(box: Box, pen: str, fill: str = "none") -> Strokes:
    left, bottom, right, top = box
    return stroke([(left, bottom), (right, bottom), (right, top), (left, top)], pen, fill)


def written(text: Text, x: float, y: float, align: float = 0.0) -> Label:
    """Text on the baseline y, which starts at x (`align` 0), is centred there (0.5) or ends there (1)."""
    return Label(text, x - align * text.width, y)
