"""Drawing one construction for upright strips and, with the board turned, for level ones."""

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Panel, Role
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import Array, heading, square_to
from graphstat.methods.parts.region import Region

_MOST_LETTERED = 12


@dataclass(frozen=True, eq=False)
class Board:
    """A panel seen in coordinates that are moved by `shift` and turned through `angle`.

    Its letters take so many `primes`.
    """

    panel: Panel
    angle: float = 0
    primes: int = 0
    shift: Array = field(default_factory=lambda: np.zeros(2))

    def moved(self, by: ArrayLike) -> "Board":
        return replace(self, shift=self.shift + np.asarray(by))

    def turn(self, vectors: ArrayLike) -> Array:
        along = heading(self.angle)
        return np.asarray(np.asarray(vectors, dtype=float) @ np.stack([along, square_to(along)]))

    def __call__(self, points: ArrayLike) -> Array:
        return self.turn(self.shift + np.asarray(points))

    def lines(
        self,
        starts: ArrayLike,
        ends: ArrayLike,
        role: Role,
        to: Lines | None = None,
        at: ArrayLike | None = None,
    ) -> Lines:
        """Lines that may be parallel `to` others: in order, or to those `at` these numbers."""
        return self.panel.lines(self(starts), self(ends), role, parallel_to=to, partners=at)

    def point(self, at: ArrayLike, name: str, toward: ArrayLike, *, optional: bool = False) -> None:
        self.panel.dots(self(at))
        self.panel.letter(self(at), name + "'" * self.primes, toward=self.turn(toward), optional=optional)

    def row(self, points: Array, letter: str, toward: ArrayLike, *, first: int = 1) -> None:
        """Mark a row of points, and letter the first and the last."""
        if len(points) <= 4 * _MOST_LETTERED:
            self.panel.dots(self(points))
        for index in (0, len(points) - 1):
            self.point(points[index], f"{letter}_{{{first + index}}}", toward, optional=index > 0)

    def measure(self, path: str, start: ArrayLike, end: ArrayLike, along: ArrayLike, factor: float) -> float:
        """Read a length; `factor` may have either sign."""
        run = np.sign(factor) * self.turn(along)
        return self.panel.measure(path, self(start), self(end), along=run, factor=abs(factor))


@dataclass(frozen=True, eq=False)
class Moments:
    """What either method finds. The centroid is in the region's coordinates."""

    area: float
    centroid: Array
    xx: float
    yy: float
    xy: float


def draw_section(panel: Panel, region: Region, *, times: float = 1.0, hatched: bool = False) -> None:
    """Draw the section's edges, enlarged so many `times`."""
    outline, *holes = (times * ring for ring in region.rings)
    for ring in (outline, *holes):
        panel.curve(np.vstack([ring, ring[:1]]), "force")
    if hatched:
        panel.hatch(outline, holes=holes)


def is_askew(product: float, xx: float, yy: float) -> bool:
    """Whether a product of inertia is more than rounding."""
    return bool(abs(product) > 1e-8 * np.sqrt(abs(xx * yy)))
