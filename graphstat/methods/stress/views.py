"""Solid stress in plan and elevation (Eddy III, Fig. 14, Problems 27 to 29)."""

from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from graphstat.figure import Figure, Panel, Scale
from graphstat.geometry.arrays import RIGHT, Array, norm, square_to, unit, xy
from graphstat.methods.parts.circle import ROUNDING
from graphstat.methods.stress.results import Plane, read_plane
from graphstat.problems.stress import Vector

_LAID_OFF = {"a_n": (0, 0), "b_n": (1, 1), "c_n": (2, 2), "a_t": (1, 2), "b_t": (2, 0), "c_t": (0, 1)}
"""Eddy's names for the components."""


@dataclass(frozen=True)
class Views:
    """An elevation on xoz, and under it a plan on xoy."""

    elevation: Panel
    plan: Panel

    @classmethod
    def on(cls, figure: Figure, scale: Scale) -> "Views":
        elevation = figure.panel(scale, "Elevation", size=1.25)
        return cls(elevation, figure.panel(scale, "Plan", under=elevation))

    def each(self) -> tuple[tuple[Panel, list[int], str], ...]:
        """Each panel, with the coordinates that it shows and the axis along which it looks."""
        return (self.elevation, [0, 2], "y"), (self.plan, [0, 1], "z")

    def draw_axes(self, points: Array, reach: float) -> None:
        """Axes long enough for these points."""
        low, high = (
            np.minimum(points.min(axis=0), 0),
            np.maximum(points.max(axis=0), 0.15 * reach) + 0.1 * reach,
        )
        for panel, seen, _ in self.each():
            for way, axis in zip(np.eye(2), seen, strict=True):
                panel.lines(low[axis] * way, high[axis] * way, "thin")
                panel.letter(high[axis] * way, "xyz"[axis], toward=way)
            panel.dots((0, 0))
            panel.letter((0, 0), "o", toward=(-1, -1))

    def mark(self, point: Array, name: str, *, joined: bool = False, optional: bool = False) -> None:
        """Letter a point in both views; a name that ends in _ takes the axis along which each looks."""
        for panel, seen, along in self.each():
            panel.dots(point[seen])
            panel.letter(
                point[seen],
                name + along * name.endswith("_"),
                toward=(-1, 1) if optional else point[seen],
                optional=optional,
            )
        if joined:
            self.elevation.project(point[[0, 2]], self.plan, point[[0, 1]])


def direction_of(vector: Vector) -> Array:
    """A vector reduced to length 1: revolve it about its plan to find its true length."""
    return np.asarray(np.divide(vector, norm(xy(norm(vector[:2]), vector[2]))))


def resolve_simple(figure: Figure, views: Views | None, stress: float, along: Vector) -> Array:
    """A simple stress's components: project it on each axis, lay that off along it, and project again."""
    direction = direction_of(along)
    end = stress * direction
    components = np.array([projection * direction for projection in end])
    if views is not None:
        figure.step(
            "Draw the simple stress $os$ in plan and elevation. Its projections on the axes are the "
            "stresses, in its own direction, on the three planes that face them."
        )
        views.draw_axes(np.vstack([end, components]), abs(stress) or 1.0)
        views.mark(end, "s", joined=True)
        for panel, seen, _ in views.each():
            panel.lines((0, 0), end[seen], "force", arrows=True)
            panel.lines(end[seen], np.diag(end[seen]), "guide")
        figure.step(
            "Lay these off along the stress, to $s_x$, $s_y$ and $s_z$. The coordinates of each point are "
            "the normal and tangential stresses on its plane."
        )
        for point, name in zip(components, "xyz", strict=True):
            views.mark(point, f"s_{name}")
            for panel, seen, _ in views.each():
                panel.lines(point[seen], np.diag(point[seen]), "guide")
                panel.lines((0, 0), point[seen], "thin")
    return components


def find_on_plane(
    figure: Figure, views: Views, aside: Panel, path: str, at: Vector, tensor: Array, size: float
) -> Plane:
    """The stress on a plane. `aside` is the upright plane through its normal, revolved into the paper."""
    normal = direction_of(at)
    level = unit(normal[:2]) if norm(normal[:2]) else np.array(RIGHT)
    revolved = xy(normal[:2] @ level, normal[2])
    laid = tensor[..., None] * normal
    # The plane that faces axis j gives r the projections on that axis of its three components.
    corners = np.cumsum([np.zeros(3), *(laid[:, j, j] for j in range(3))], axis=0)
    r, reach = corners[-1], max(float(np.abs(tensor).max()), 0.01 * size)

    figure.step(
        "Draw the plane's normal $oN$ in plan and elevation, square to its traces at $o$; revolve it about "
        "its plan to see its true length."
    )
    views.draw_axes(np.vstack([laid.reshape(-1, 3), corners, 1.15 * reach * normal]), reach)
    _draw_normal(views, aside, normal, revolved, min(float(tensor.min()), 0.0), 1.15 * reach)
    figure.step(
        "Along the revolved normal lay off the normal components $a_n$, $b_n$, $c_n$ and the tangential "
        "$a_t$, $b_t$, $c_t$, and carry them back to both views."
    )
    for name, place in _LAID_OFF.items():
        if abs(tensor[place]) > ROUNDING * size:
            aside.dots(tensor[place] * revolved)
            aside.letter(tensor[place] * revolved, name, toward=square_to(revolved))
            views.mark(laid[place], name, optional=True)
    figure.step(
        "Their projections on an axis are the share of the plane that faces it. Compound the three shares, "
        "$o1$, $12$ and $2r$: then $or$ is the stress on the given plane."
    )
    for panel, seen, _ in views.each():
        panel.lines(corners[:-1, seen], corners[1:, seen], "trial", arrows=True)
        panel.lines((0, 0), r[seen], "force", arrows=True)
    views.mark(corners[1], "1")
    views.mark(corners[2], "2")
    views.mark(r, "r_", joined=True)
    x = views.plan.measure(f"{path}.resultant.0", (0, r[1]), r[:2], along=RIGHT)
    y = views.plan.measure(f"{path}.resultant.1", (r[0], 0), r[:2], along=(0, 1))
    z = views.elevation.measure(f"{path}.resultant.2", (r[0], 0), r[[0, 2]], along=(0, 1))
    true = _revolve(figure, aside, xy(r[:2] @ level, r[2]), float(r[:2] @ square_to(level)), revolved)
    return replace(
        read_plane(aside, path, at, true, size, normal=revolved, shown="normal shear"), resultant=(x, y, z)
    )


def _draw_normal(
    views: Views, aside: Panel, normal: Array, revolved: Array, start: float, end: float
) -> None:
    for panel, way in (*((panel, normal[seen]) for panel, seen, _ in views.each()), (aside, revolved)):
        panel.lines(start * way, end * way, "polygon", arrows=True)
        panel.letter(end * way, "N", toward=way)
        if norm(way) > 1e-6:
            trace = 0.25 * end * square_to(unit(way))
            panel.lines(-trace, trace, "closing")
    views.elevation.project(end * normal[[0, 2]], views.plan, end * normal[:2])
    aside.dots((0, 0))
    aside.letter((0, 0), "o", toward=-square_to(revolved))
    aside.curve(end * np.array([(0, 0), (revolved[0], 0), revolved]), "guide")


def _revolve(figure: Figure, aside: Panel, seen: Array, depth: float, normal: Array) -> Array:
    """Turn the stress's end about the normal into the paper, from `depth` behind where it is `seen`."""
    figure.step(
        "Project $r$ beside the revolved normal, at $q$, and drop the perpendicular $qt$: $ot$ is the normal "
        "stress. Make $qd$ the distance of $r$ from this view; then $td$, or $tr$, is the shear."
    )
    t, across = (seen @ normal) * normal, square_to(normal)
    d = seen + depth * normal
    true = t + norm(d - t) * across
    aside.lines([t, seen, t], [seen, d, d], "thin")
    aside.lines((0, 0), true, "force", arrows=True)
    for point, name in ((t, "t"), (seen, "q"), (d, "d"), (true, "r")):
        aside.dots(point)
        aside.letter(point, name, toward=point - t if name != "t" else -across)
    return np.asarray(true)
