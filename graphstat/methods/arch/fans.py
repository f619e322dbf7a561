"""Pencils of elastic weights, of which only the directions of the rays matter."""

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.polygon import EquilibriumPolygon
from graphstat.geometry.arrays import Array, xy

_MOST_RAYS = 24


def draw_fan(panel: Panel, pole: ArrayLike, points: Array) -> Lines:
    """A load line through the points, and the rays to them."""
    along = points[:, int(np.ptp(points[:, 1]) > np.ptp(points[:, 0]))]
    panel.lines(points[along.argmin()], points[along.argmax()], "polygon")
    panel.dots(pole)
    # Rays that are left out shrink to the pole, so that the rest keep their numbers.
    kept = np.arange(len(points)) % -(-len(points) // _MOST_RAYS) == 0
    kept[-1] = True
    return panel.lines(pole, np.where(kept[:, None], points, pole), "ray")


class Fans:
    """A panel that holds such pencils one below another, each reduced to one size."""

    def __init__(self, figure: Figure, size: float = 0.5) -> None:
        self.panel = figure.panel(Scale("pencils", shown="hidden"), "Elastic weights", size=size)
        self._top = 0.0

    def add(self, polygon: EquilibriumPolygon, name: str, others: ArrayLike = ()) -> tuple[Lines, Array]:
        """Draw a pencil and letter its pole. Returns the rays, and where the pole and `others` fall."""
        pencil = polygon.pencil
        every = np.vstack([pencil.points, pencil.pole, np.reshape(others, (-1, 2))])
        low, high = every.min(axis=0), every.max(axis=0)
        size = max(high[0] - low[0], (high[1] - low[1]) / 0.6)
        every = (every - xy(low[0], high[1])) / size + xy(0.0, self._top)
        self._top -= (high[1] - low[1]) / size + 0.08
        points, rest = np.split(every, [len(pencil.points)])
        self.panel.letter(rest[0], name, toward=(pencil.pole.x, 0))
        return draw_fan(self.panel, rest[0], points), rest
