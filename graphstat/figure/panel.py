"""One diagram's share of a sheet."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import marks
from graphstat.figure.marks import Scale
from graphstat.figure.view import View
from graphstat.geometry.arrays import Array, as_points
from graphstat.geometry.shapes import point

if TYPE_CHECKING:
    from graphstat.figure.figure import Figure

Rank = Literal["subject", "working", "aside"]
"""The subject is on the first sheet, and largest. Working and then asides follow where there is room."""


class Panel(View):
    """A diagram with coordinates of its own, made by `Figure.panel`. It is drawn on as a `View` is."""

    window: Array | None = None
    origin: tuple[float, float] = (0.0, 0.0)
    """Where the problem's own coordinates put the point (0, 0) of this panel."""

    def __init__(
        self,
        figure: Figure,
        title: str,
        scales: tuple[Scale, Scale],
        *,
        under: Panel | None,
        beside: Panel | None,
        rank: Rank,
        size: float | None,
    ) -> None:
        super().__init__(self, figure)
        self.title, (self.x_scale, self.y_scale) = title, scales
        self.under, self.beside, self.rank, self.size = under, beside, rank, size
        self.handles: list[marks.Handle] = []
        self._bounds: tuple[int, list[Array]] = (0, [])

    @property
    def readings(self) -> list[marks.Measure]:
        """Every length that has been read off this panel, shown or not."""
        return list(self._figure.ledger.readings(self))

    def crop(self, low: ArrayLike, high: ArrayLike) -> None:
        """Show only what lies in the box with these corners, so that a far point cannot dwarf the rest."""
        self.window = as_points([point(low), point(high)])

    def bounds(self) -> list[Array]:
        """The lowest and the highest corner of the box round its lines and curves so far, if it has any."""
        steps = self._figure.steps
        if (count := sum(len(step.marks) for step in steps)) != self._bounds[0]:
            drawn = (mark for step in steps for mark in step.marks if mark.panel is self)
            points = np.vstack(
                [np.empty((0, 2)), *(m.places for m in drawn if not isinstance(m, marks.Letter))]
            )
            points = points if self.window is None else np.clip(points, *self.window)
            self._bounds = count, [points.min(axis=0), points.max(axis=0)] if len(points) else []
        return self._bounds[1]
