"""What a step can put on a panel. Places are in the panel's own units."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry import Point
from graphstat.geometry.arrays import Array, Indices
from graphstat.geometry.shapes import point

if TYPE_CHECKING:
    from graphstat.figure.panel import Panel

Role = Literal[
    "structure",
    "strut",
    "tie",
    "idle",
    "force",
    "polygon",
    "trial",
    "thin",
    "ray",
    "guide",
    "closing",
    "result",
    "claim",
    "thrust",
    "reaction",
]
"""What a line is for. The renderer chooses its weight, dashes and colour from this.

"result" is the accent colour, which on graphstat's own plates belongs to measured lengths alone. "thrust" is
a line of thrust or an envelope, and a "reaction" has an open arrowhead.
"""

Material = Literal["masonry", "earth", "water", "section"]

SupportType = Literal["pin", "roller", "fixed"]


class NamedPoint(Point):
    """A point that has its dot and its letter. It serves as any point does, and is written as its name."""

    name: str

    def __new__(cls, at: ArrayLike, name: str) -> Self:
        made = tuple.__new__(cls, point(at))
        made.name = name
        return made

    def __format__(self, specification: str) -> str:
        return f"${self.name}$"


@dataclass(frozen=True)
class Scale:
    """A kind of quantity that is drawn to one scale wherever it appears; the renderer picks the number.

    A scale that is `shown` as a "bar" at the foot, or in a "note" by its diagram, is one that a rule has, and
    is stated in `unit`. One that is "hidden" belongs to a diagram of which only the shape matters.
    `per_mm` fixes the scale.
    """

    name: str
    unit: str = ""
    shown: Literal["bar", "note", "hidden"] = "bar"
    per_mm: float | None = None

    def __hash__(self) -> int:
        return hash(self.name)


@dataclass(frozen=True, eq=False)
class Mark:
    panel: Panel

    @property
    def places(self) -> Array:
        """The points of its panel that it covers."""
        match self:
            case Lines():
                return np.vstack([self.starts, self.ends])
            case Measure():
                return np.array([self.start, self.end])
            case Curve() | Dots() | Ground() | Dimension():
                return self.points
            case Hatch():
                return self.outlines[0]
            case Projection():
                return self.starts
        assert isinstance(self, Letter | Symbol)
        return np.array([self.at])


@dataclass(frozen=True, eq=False)
class Lines(Mark):
    """Straight lines. Line k answers to line `partners[k]` of `parallel_to`, or of those in its relations."""

    starts: Array
    ends: Array
    role: Role
    arrows: bool
    parallel_to: Lines | None
    partners: Indices


@dataclass(frozen=True, eq=False)
class Measure(Mark):
    """A length read off: the result at `path` is its run in the direction `along`, times `factor`."""

    path: str
    start: Point
    end: Point
    along: Point
    factor: float
    arrow: bool

    @property
    def value(self) -> float:
        run = (self.end.x - self.start.x) * self.along.x + (self.end.y - self.start.y) * self.along.y
        return run * self.factor + 0.0


@dataclass(frozen=True)
class Handle:
    """A point that may be dragged. The problem's value at `key` is the point itself, or its x if `level`."""

    key: str
    at: Point
    level: bool


@dataclass(frozen=True, eq=False)
class Curve(Mark):
    points: Array
    role: Role


@dataclass(frozen=True, eq=False)
class Hatch(Mark):
    """Ruling at an angle in degrees, over what lies within an odd number of the outlines."""

    outlines: tuple[Array, ...]
    angle: float
    material: Material | None = None


@dataclass(frozen=True, eq=False)
class Ground(Mark):
    """A narrow hatched band along points, on the side `toward` which the ground lies."""

    points: Array
    toward: Point


@dataclass(frozen=True, eq=False)
class Dimension(Mark):
    """The gaps between points, written on a line that stands beyond those of `clear` toward one `side`."""

    points: Array
    side: Point
    texts: tuple[str, ...]
    clear: Array


@dataclass(frozen=True, eq=False)
class Dots(Mark):
    points: Array


@dataclass(frozen=True, eq=False)
class Letter(Mark):
    """Markup beside a point, by choice `toward` one side. An `optional` one gives way in a crowd.

    One that is `centred` names a space, and stands by choice on the point itself.
    """

    at: Point
    text: str
    toward: Point | None
    optional: bool
    small: bool
    centred: bool = False


@dataclass(frozen=True, eq=False)
class Projection(Mark):
    """Guide lines from points of this panel to points of another that is stacked with it."""

    starts: Array
    onto: Panel
    ends: Array


@dataclass(frozen=True, eq=False)
class Symbol(Mark):
    """A sign of fixed size at a point."""

    at: Point


@dataclass(frozen=True, eq=False)
class Support(Symbol):
    """A support, whose ground lies behind it as one looks along `facing`."""

    type: SupportType
    facing: Point


@dataclass(frozen=True, eq=False)
class Arrow(Symbol):
    """An arrow not to scale. It ends at the point or, if it `pulls`, starts there."""

    direction: Point
    text: str
    role: Role
    pulls: bool
    clear_of_support: bool


@dataclass(frozen=True, eq=False)
class Turn(Symbol):
    """The curved arrow of a couple, bulging toward `side`."""

    counter_clockwise: bool
    side: Point
    text: str
    role: Role
