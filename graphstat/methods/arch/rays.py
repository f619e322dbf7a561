"""The true force polygon, whose rays are the forces in the unstretched rib."""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import RIGHT, UP, Array, Indices, meet, norm, square_to, unit, xy
from graphstat.methods.arch.actions import Loading
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.rib import Rib
from graphstat.methods.arch.strips import Strips

HEAD = xy(0.0, 0.0)
"""The head of the load line."""


@dataclass(frozen=True, eq=False)
class TrueRays:
    """A ray from the `pole` to a point of the load line is the force on the rib from all that is left of it.

    The pull of a tie runs from the pole to the point `tied`, at which the two reactions meet.
    """

    strips: Strips
    loading: Loading
    pole: Array
    tied: Array

    @property
    def load_line(self) -> Array:
        """The loads end to end: the spread load of each strip, then the point load on the next vertical."""
        right, down = self.loading.right, self.loading.down
        beyond = xy(right.beyond - self.loading.anchor, -down.beyond)
        before = beyond - xy(right.points, -down.points)
        before[0] = 0.0
        corners = np.stack([before, beyond], axis=1).reshape(-1, 2)
        return np.asarray(corners[np.append(True, np.diff(corners, axis=0).any(axis=1))])

    @property
    def foot(self) -> Array:
        return xy(self.loading.right.beyond[-1] - self.loading.anchor, -self.loading.down.beyond[-1])

    @property
    def reactions(self) -> tuple[Array, Array]:
        return -self.tied, self.tied - self.foot

    @property
    def corners(self) -> Array:
        """Where the level of the reactions' meeting cuts the verticals of the load line's head and foot."""
        return xy([0.0, self.foot[0]], self.tied[1])

    def points(self, verticals: list[int] | Indices) -> Array:
        """The points of the load line for these stations."""
        right, down = (part.at_stations(self.strips) for part in (self.loading.right, self.loading.down))
        return xy(right[verticals] - self.loading.anchor, -down[verticals])


def true_rays(drawn: Balance) -> TrueRays:
    """From v draw a parallel to the closing line of the unstretched rib, as far as the true pole distance."""
    shaped, chord = drawn.shaped, drawn.shaped.rib.strips.profile.slope
    thrust = shaped.stretch * drawn.ratio * drawn.pole_distance
    pole = meet(drawn.v, (1.0, chord + (shaped.k.slope - chord) / shaped.stretch), (-thrust, 0.0), UP)
    return rays_from(shaped.rib, drawn.loading, pole - (drawn.loading.anchor, 0.0))


def rays_from(rib: Rib, loading: Loading, pole: Array) -> TrueRays:
    """A tie runs along the chord, and takes all the thrust that would fall on the roller."""
    tied = meet(pole, (1.0, rib.strips.profile.slope), (-loading.anchor, 0.0), UP) if rib.tied else pole
    return TrueRays(rib.strips, loading, pole, tied)


def read_thrust(panel: Panel, rays: TrueRays, rib: Rib, *, shown: bool = False) -> float:
    if rib.tied:
        return panel.measure(
            "thrust", rays.pole, rays.tied, along=(1.0, rib.strips.profile.slope), shown=shown
        )
    return panel.measure("thrust", rays.pole, rays.corners[0], along=RIGHT, shown=shown)


def read_reactions(panel: Panel, rays: TrueRays, *, shown: bool = False) -> list[tuple[float, float]]:
    """The parts to the right and upward of each reaction."""
    left, right = rays.corners
    legs = (((rays.tied, left), (left, HEAD)), ((right, rays.tied), (rays.foot, right)))
    return [
        (
            panel.measure(f"reactions.{side}.right", *level, along=RIGHT, shown=shown and bool(rays.foot[0])),
            panel.measure(f"reactions.{side}.up", *upright, along=UP, shown=shown),
        )
        for side, (level, upright) in enumerate(legs)
    ]


def draw_reactions(panel: Panel, elevation: Panel, rays: TrueRays, lines: Lines | None = None) -> Lines:
    """Close the force polygon with the reactions, parallel to any `lines`, and show each at its support."""
    strips, size = rays.strips, max(float(norm(rays.reactions).max()), float(norm(rays.pole)))
    starts, ends = np.array([rays.tied, rays.foot]), np.array([HEAD, rays.tied])
    panel.lines([rays.tied, rays.tied, HEAD, rays.foot], [*rays.corners, *rays.corners], "thin")
    if rays.tied is not rays.pole:
        panel.lines(rays.pole, [rays.tied, HEAD, rays.foot], "thin")
    has_loads = bool(norm(rays.foot) > 1e-7 * size)
    for start, end, vertical, name in zip(starts, ends, (0, -1), ("$R$", "$R'$"), strict=True):
        if norm(end - start) > 1e-7 * size:
            if has_loads:
                middle = start + (0.7 if vertical else 0.3) * (end - start)
                panel.words(middle, name, toward=square_to(end - start))
            at, inward = strips.points[vertical], strips.tangents[vertical] * (1 if vertical == 0 else -1)
            pulls = bool((end - start) @ (unit(inward) + UP) < 0)
            elevation.arrow(at, end - start, name, role="reaction", pulls=pulls, clear_of_support=True)
    return panel.lines(starts, ends, "reaction", arrows=has_loads, parallel_to=lines)
