"""Solid stress in plan and elevation (Eddy III, Fig. 14, Problems 27 to 29)."""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines, Role
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import RIGHT, UP, Array, norm, square_to, unit, xy
from graphstat.methods.parts.circle import ROUNDING
from graphstat.problems.stress import Vector

PLACES = {"xx": (0, 0), "yy": (1, 1), "zz": (2, 2), "xy": (0, 1), "yz": (1, 2), "zx": (2, 0)}
NAMES = (("n_1", "t_3", "t_2"), ("t_3", "n_2", "t_1"), ("t_2", "t_1", "n_3"))
"""The names of the components on the planes that face x, y and z."""


@dataclass(frozen=True)
class Projections:
    """An elevation on xoz, and under it a plan on xoy. Points are given by their three coordinates."""

    elevation: Panel
    plan: Panel

    @classmethod
    def on(cls, figure: Figure, scale: Scale, title: str = "") -> "Projections":
        elevation = figure.panel(scale, f"Elevation {title}".strip())
        return cls(elevation, figure.panel(scale, "Plan", under=elevation, beside=elevation))

    def each(self) -> tuple[tuple[Panel, list[int]], ...]:
        """Each panel, with the coordinates that it shows."""
        return (self.elevation, [0, 2]), (self.plan, [0, 1])

    def draw_axes(self, points: Array, reach: float) -> None:
        """Axes long enough for these points."""
        low, high = (
            np.minimum(points.min(axis=0), 0),
            np.maximum(points.max(axis=0), 0.15 * reach) + 0.1 * reach,
        )
        for panel, seen in self.each():
            for way, axis in zip(np.eye(2), seen, strict=True):
                panel.lines(low[axis] * way, high[axis] * way)
                panel.letter(high[axis] * way, "xyz"[axis], toward=way)
            panel.point((0, 0), "o", toward=(-1, -1))

    def point(self, at: Array, name: str, *, joined: bool = False) -> None:
        for panel, seen in self.each():
            panel.point(at[seen], name, toward=at[seen])
        if joined:
            self.elevation.project(at[[0, 2]], self.plan, at[[0, 1]])

    def lines(self, starts: Array, ends: Array, role: Role = "thin", *, arrows: bool = False) -> None:
        for panel, seen in self.each():
            panel.lines(starts[..., seen], ends[..., seen], role, arrows=arrows)

    def read(self, path: str, at: Array, axis: int) -> float:
        """One coordinate of a point, from the axis that is square to it."""
        panel, seen = self.each()[axis < 2]
        way = np.array(UP if axis else RIGHT)
        panel.lines(at[seen] * (1 - way), at[seen], "guide")
        return panel.measure(path, at[seen] * (1 - way), at[seen], along=way, shown=False)


def direction_of(vector: Vector | Array) -> Array:
    """A vector reduced to length 1: revolve it about its plan to find its true length."""
    return np.asarray(np.divide(vector, norm(xy(norm(vector[:2]), vector[2]))))


def in_brackets(vector: Vector | Array) -> str:
    return f"({', '.join(figures(float(part)) for part in vector)})"


def components_of_simple(stress: float, along: Vector) -> Array:
    """Project a simple stress on each axis, lay that off along the stress, and project again."""
    direction = direction_of(along)
    return np.array([projection * direction for projection in stress * direction])


def draw_simple(figure: Figure, views: Projections, stress: float, along: Vector, *, read: bool) -> None:
    """Draw how a simple stress is resolved; and if it is the whole state, `read` the components."""
    end, components = stress * direction_of(along), components_of_simple(stress, along)
    figure.step(
        f"Draw in plan and elevation the simple stress $os$, of {figures(stress)} along "
        f"{in_brackets(along)}. Its projections on the axes are the stresses, in its own direction, on the "
        "planes that face them."
    )
    views.draw_axes(np.vstack([end, components]), abs(stress) or 1.0)
    views.point(end, "s", joined=True)
    drawn = []
    for panel, seen in views.each():
        drawn.append(panel.lines((0, 0), end[seen], "force", arrows=True))
        panel.lines(end[seen], np.diag(end[seen]), "guide")
    cosines = in_brackets(np.round(direction_of(along), 3))
    figure.step(
        f"Those projections are the parts {cosines} of the stress. Take the same parts of $os$ in each view, "
        "to $s_x$, $s_y$ and $s_z$. The coordinates of each point are the components on its plane."
    )
    for point, name, part in zip(components, "xyz", direction_of(along), strict=True):
        views.point(point, f"s_{name}")
        for (panel, seen), whole in zip(views.each(), drawn, strict=True):
            panel.lines((0, 0), point[seen], parallel_to=whole, equal_to=whole, times=abs(part))
    for key, (plane, axis) in PLACES.items() if read else ():
        views.read(f"components.{key}", components[plane], axis)


@dataclass(frozen=True, eq=False)
class Revolved:
    """The stress on a plane: its `end` in space; and on a panel, in true size, with the plane's `normal`."""

    end: Array
    true: Array
    normal: Array


def find_on_plane(
    figure: Figure,
    views: Projections,
    aside: Panel,
    at: Vector | Array,
    tensor: Array,
    size: float,
    opening: str,
) -> Revolved:
    """The stress on a plane. `aside` is the upright plane through its normal, revolved into the paper."""
    normal = direction_of(at)
    r, drawn = _compound(figure, views, aside, normal, tensor, size, opening)
    return Revolved(r, _revolve(figure, views.plan, aside, drawn, r, _level(normal)), unit(drawn[2].ends[0]))


def prove_principal(
    figure: Figure,
    views: Projections,
    aside: Panel,
    n: int,
    axis: Array,
    tensor: Array,
    size: float,
    opening: str,
) -> float:
    """Find the stress on a principal plane as on any other, and read it along the normal."""
    r, drawn = _compound(figure, views, aside, axis, tensor, size, opening)
    name = "abc"[n]
    figure.step(
        "In both views $r$ falls on the normal, so this plane bears no shear. Carry $r$ to the true normal "
        f"by its base and its height, to ${name}$: then $o{name}$ is the principal stress"
        + (", a compression since it points away from $N$." if r @ axis < -ROUNDING * size else ".")
    )
    for (panel, seen), normal in zip(views.each(), drawn, strict=False):
        panel.lines((0, 0), r[seen], parallel_to=normal)
    true = aside.point((r[:2] @ _level(axis), r[2]), name, on=drawn[2:], toward=-square_to(drawn[2].ends[0]))
    aside.lines([(0, 0), (true.x, 0)], [(true.x, 0), true], "guide")
    return aside.measure(f"principal.{n}", (0, 0), true, along=drawn[2].ends[0], arrow=True)


def _level(normal: Array) -> Array:
    """The direction of a normal's plan."""
    return unit(normal[:2]) if norm(normal[:2]) else np.array(RIGHT)


def _compound(
    figure: Figure, views: Projections, aside: Panel, normal: Array, tensor: Array, size: float, opening: str
) -> tuple[Array, list[Lines]]:
    """Gives the end of the stress on a plane, and its normal as drawn in elevation, in plan and true."""
    revolved = xy(normal[:2] @ _level(normal), normal[2])
    laid = tensor[..., None] * normal
    # The plane that faces axis j gives r the projections on that axis of its three components.
    legs = np.concatenate([np.diag(laid[:, j, j]) for j in range(3)])
    stairs = np.cumsum([np.zeros(3), *legs], axis=0)
    r, reach = stairs[-1], max(float(np.abs(tensor).max()), 0.01 * size)

    figure.step(
        f"{opening} Draw the normal $oN$, of any length, in plan and elevation. To see its true length, "
        "draw it again with its plan for base and the height of $N$ above that."
    )
    views.draw_axes(np.vstack([laid.reshape(-1, 3), stairs, 1.15 * reach * normal]), reach)
    start, end = min(float(tensor.min()), 0.0), 1.15 * reach
    drawn = []
    for panel, way in (*((panel, normal[seen]) for panel, seen in views.each()), (aside, revolved)):
        drawn.append(panel.lines(start * way, end * way, "closing"))
        panel.point(end * way, "N", toward=way)
    views.elevation.project(end * normal[[0, 2]], views.plan, end * normal[:2])
    aside.point((0, 0), "o", toward=-square_to(revolved))
    base = aside.lines(
        (0, 0), end * revolved * RIGHT, equal_to=views.plan.lines((0, 0), end * normal[:2], "guide")
    )
    aside.lines(base.ends, end * revolved, square_to=base)

    figure.step(
        "Along the true normal lay off the normal components $n_1$, $n_2$, $n_3$ and the shears $t_1$, "
        "$t_2$, $t_3$ from $o$, backward if negative. Carry them back to the normal in plan by their "
        "bases, and in elevation by their heights."
    )
    for i, j in PLACES.values():
        aside.point(tensor[i, j] * revolved, NAMES[i][j], on=drawn[2:], toward=square_to(revolved))
        aside.lines(tensor[i, j] * revolved * RIGHT, tensor[i, j] * revolved, "guide")
        if abs(tensor[i, j]) > ROUNDING * size:
            for panel, seen in views.each():
                panel.point(laid[i, j, seen], NAMES[i][j], toward=square_to(normal[seen]))
    aside.lines(start * revolved * RIGHT, (0, 0), "guide")

    for j in range(3):
        _draw_share(figure, views, j, stairs[3 * j : 3 * j + 4], laid[j])
    views.lines(np.zeros(3), r, "force", arrows=True)
    return r, drawn


def _draw_share(figure: Figure, views: Projections, j: int, stairs: Array, laid: Array) -> None:
    """Step off the force on the face of a small tetrahedron that faces axis j."""
    axis, (start, end) = "xyz"[j], ("o", "s_1", "s_2", "r")[j : j + 2]
    a, b, c = (f"${name}$" for name in NAMES[j])
    figure.step(
        f"The plane that faces ${axis}$ bears {a}, {b} and {c}. Its area is less than the given plane's in "
        f"the ratio of the normal's foreshortening, so take the ${axis}$ coordinates of those three points, "
        f"with their signs. Step them off from ${start}$ along $x$, $y$ "
        f"and $z$ in turn, to ${end}$." + " This is the end of the stress on the plane." * (end == "r")
    )
    source, shown = views.each()[j < 2]
    way = np.array(UP if j else RIGHT)
    coordinates = source.lines(laid[:, shown] * (1 - way), laid[:, shown], "guide")
    for panel, seen in views.each():
        starts, ends = stairs[:-1][seen][:, seen], stairs[1:][seen][:, seen]
        panel.lines(starts, ends, "trial", equal_to=coordinates, partners=seen)
    views.point(stairs[-1], end, joined=end == "r")


def _revolve(
    figure: Figure, plan: Panel, aside: Panel, normals: list[Lines], r: Array, level: Array
) -> Array:
    """Turn the stress's end about the normal into the paper."""
    figure.step(
        "In plan drop the perpendicular $rf$ on the normal. Beside the true normal plot $q$, as far along "
        "the base as $f$ is from $o$, and as high as $r$. Drop the perpendicular $qt$: then $ot$ is the "
        "normal stress."
    )
    q, normal = xy(r[:2] @ level, r[2]), normals[2]
    f = plan.point(q[0] * level, "f", toward=-square_to(level))
    plan.lines((0, 0), f, "guide")
    depth = plan.lines(f, r[:2], square_to=normals[1])
    way = unit(normal.ends[0])
    t, across = (q @ way) * way, square_to(way)
    aside.lines(q * RIGHT, [0 * q, q], "guide")
    aside.lines(t, q, square_to=normal)
    aside.point(q, "q", toward=q - t)
    aside.point(t, "t", on=[normal], toward=-across)

    figure.step(
        "The rest of the stress lies out of this view, and equals $rf$. Set that off parallel to the "
        "normal as $qd$, so that $td$ is the whole shear. Swing $d$ about $t$ to $r$, square to the "
        "normal, to see the stress in its true size."
    )
    d = q + float(r[:2] @ square_to(level)) * way
    true: Array = t + norm(d - t) * across
    aside.lines(q, d, parallel_to=normal, equal_to=depth)
    aside.lines(t, true, square_to=normal, equal_to=aside.lines(t, d))
    aside.lines((0, 0), true, "force", arrows=True)
    aside.point(d, "d", toward=d - t)
    aside.point(true, "r", toward=across)
    return true
