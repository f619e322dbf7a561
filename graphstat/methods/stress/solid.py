"""The steps for solid stress: its stress on any plane, and the proof of its principal stresses."""

import math

import numpy as np
from msgspec.structs import replace

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle
from graphstat.geometry.arrays import DOWN, UP, Array, square_to, xy
from graphstat.methods.construction import GIVEN
from graphstat.methods.parts import wording
from graphstat.methods.parts.circle import ROUNDING, circle_on
from graphstat.methods.stress.projections import (
    NAMES,
    PLACES,
    Projections,
    components_of_simple,
    direction_of,
    draw_simple,
    find_on_plane,
    in_brackets,
    prove_principal,
)
from graphstat.methods.stress.reading import NOT_DRAWN, read_plane, undrawn
from graphstat.methods.stress.results import Components, Plane, StressResults
from graphstat.methods.stress.states import circle_of, is_principal
from graphstat.problems.stress import State, Stress, Vector, size_of

_NO_SHEAR, _DISTINCT = 1e-15, 1.3e-6
_MOST_ROUNDS = 60
_DRAWN = 3
"""So many planes, and so many simple stresses, are drawn in plan and elevation."""
_RANKS = ("first", "second", "third")


def find_solid_stress(figure: Figure, problem: Stress, scale: Scale) -> StressResults:
    """Add the states, find the stress on each plane, and turn the axes until no shear is left."""
    normals = [plane for plane in problem.planes if isinstance(plane, tuple)]
    tensor = np.sum([_components(state) for state in problem.states], axis=0)
    principal, axes = _turn_axes(tensor)
    size = max(size_of(*problem.states), float(np.abs(principal).max()))
    state, alone = problem.states[0], len(problem.states) == 1
    is_simple = alone and state.along is not None

    first = _panels(figure, scale) if normals else None
    circles = None if first or is_simple else figure.panel(scale, "Principal stresses")
    if circles:
        figure.step("Draw a level line through $o$, on which to gather the principal stresses.")
        level = _draw_level(circles, principal, size)
    for number, simple in [(n, it) for n, it in enumerate(problem.states, 1) if it.along][:_DRAWN]:
        views = Projections.on(figure, scale, "of the simple stress" if alone else f"of state {number}")
        draw_simple(figure, views, simple.simple or 0.0, simple.along or (1, 0, 0), read=alone)
    if not is_simple:
        given = alone and not is_principal(state)
        figure.derive("components.*", GIVEN if given else "summed from those of the states")
    planes = tuple(
        _on_plane(figure, scale, None if n else first, n, at, tensor, size) for n, at in enumerate(normals)
    )

    if alone and is_principal(state):
        figure.derive("principal.*", GIVEN)
    elif not np.count_nonzero(tensor - np.diag(np.diag(tensor))):
        figure.derive("principal.*", "a normal component, since there is no shear")
    else:
        principal = np.array([_prove(figure, scale, n, axis, tensor, size) for n, axis in enumerate(axes)])
        figure.note(
            "Each principal stress is measured on the true normal of its own plane, and copied to the circle."
        )
    figure.step(
        "Along a level line from $o$ lay off the three principal stresses, to $a$, $b$ and $c$, with "
        "tensions to the right."
    )
    if circles is None:
        circles = figure.panel(Scale("principal stresses", scale.unit, "note"), "Principal stresses")
        level = _draw_level(circles, principal, size)
    shear = _draw_circles(figure, level, principal, planes, size, mohr=problem.mohr)

    figure.key("closing", "Normal to a plane")
    figure.key("trial", "Share of one face")
    figure.key("polygon", "Circle of stress")
    figure.note("Tension is positive.", convention=True)
    if len(planes) > _DRAWN:
        figure.note(f"The first {_DRAWN} planes are drawn; the others are found in the same way.")
    directions = tuple(_direction(principal, axes, n, size) for n in range(3))
    _list_components(figure, problem, tensor, size)
    _list_axes(figure, directions)
    return StressResults(
        principal=tuple(sorted(principal.tolist(), reverse=True)),
        directions=directions,
        components=Components(**{key: float(tensor[place]) + 0.0 for key, place in PLACES.items()}),
        greatest_shear=shear,
        planes=planes,
    )


def _components(state: State) -> Array:
    """A state's stresses on the three planes that face the axes."""
    if state.along is not None:
        return components_of_simple(state.simple or 0.0, state.along)
    (xx, yx), (yy, _) = circle_of(state).on([0, 90])
    yz, zx, zz = state.yz or 0.0, state.zx or 0.0, state.zz or sum((state.principal or ())[2:])
    return np.array([(xx, yx, zx), (yx, yy, yz), (zx, yz, zz)])


def _list_components(figure: Figure, problem: Stress, tensor: Array, size: float) -> None:
    """The components, which are the data of the construction, under the names that it gives them."""
    shown = np.where(np.abs(tensor) > ROUNDING * size, tensor, 0.0).tolist()
    rows = [
        (
            f"Plane facing ${axis}$",
            *(f"${name}$ = {figures(part)}" for name, part in zip(names, row, strict=True)),
        )
        for axis, names, row in zip("xyz", NAMES, shown, strict=True)
    ]
    stress = wording.row("Stress", problem.units, force=1, length=-2)
    figure.table((f"{stress}, along", "$x$", "$y$", "$z$"), rows)


def _list_axes(figure: Figure, directions: tuple[Vector | None, ...]) -> None:
    """The direction cosines of those principal axes that are definite."""
    rows = [
        (rank.title(), *(f"{round(part, 3) + 0.0:.3f}".replace("-", "\N{MINUS SIGN}") for part in direction))
        for rank, direction in zip(_RANKS, directions, strict=True)
        if direction
    ]
    if rows:
        figure.table(("Principal axis, derived", "$x$", "$y$", "$z$"), rows)


def _panels(figure: Figure, scale: Scale, title: str = "") -> tuple[Projections, Panel]:
    views = Projections.on(figure, scale, title)
    return views, figure.panel(scale, "The true normal", beside=views.elevation)


def _on_plane(
    figure: Figure,
    scale: Scale,
    panels: tuple[Projections, Panel] | None,
    index: int,
    at: Vector,
    tensor: Array,
    size: float,
) -> Plane:
    path = f"planes.{index}"
    if index >= _DRAWN:
        return _worked_out(figure, path, at, tensor, size)
    views, aside = panels or _panels(figure, scale, f"for plane {index + 1}")
    opening = f"The stress is wanted on the plane whose normal is along {in_brackets(at)}."
    found = find_on_plane(figure, views, aside, at, tensor, size, opening)
    x, y, z = (views.read(f"{path}.resultant.{axis}", found.end, axis) for axis in range(3))
    return replace(read_plane(aside, path, at, found.true, size, normal=found.normal), resultant=(x, y, z))


def _worked_out(figure: Figure, path: str, at: Vector, tensor: Array, size: float) -> Plane:
    """The stress on a plane that is not drawn."""
    _, panel = undrawn(figure, path)
    for axis in range(3):
        figure.derive(f"{path}.resultant.{axis}", NOT_DRAWN)
    normal = direction_of(at)
    r = (tensor * normal).sum(axis=1)
    true = xy(r @ normal, math.hypot(*(r - (r @ normal) * normal)))
    x, y, z = r.tolist()
    return replace(read_plane(panel, path, at, true, size), resultant=(x, y, z))


def _turn_axes(given: Array) -> tuple[Array, Array]:
    """Jacobi's rotations: rid the planes of their greatest shear by the circle, again and again.

    Gives the principal stresses in descending order, and their axes as rows.
    """
    tensor, axes = given.copy(), np.eye(3)
    for _ in range(_MOST_ROUNDS):
        shears = np.abs(tensor[[1, 2, 0], [2, 0, 1]])
        if shears.max() <= _NO_SHEAR * np.abs(given).max():
            break
        k = int(np.argmax(shears >= shears.max() * (1 - 1e-9)))
        pair = i, j = [(k + 1) % 3, (k + 2) % 3]
        circle = circle_on(tensor[i, i], tensor[j, j], tensor[i, j])
        # Of the two principal axes, the nearer takes the place of the first.
        way, ends = circle.axis, (circle.a[0], circle.b[0])
        if circle.spoke[0] < 0:
            way, ends = square_to(way) * -np.sign(way[1]), ends[::-1]
        turned = np.stack([way, square_to(way)])
        tensor[pair, k] = tensor[k, pair] = turned @ tensor[pair, k]
        tensor[np.ix_(pair, pair)], axes[pair] = np.diag(ends), turned @ axes[pair]
    order = np.argsort(-np.diag(tensor), kind="stable")
    return np.diag(tensor)[order], axes[order]


def _direction(principal: Array, axes: Array, n: int, size: float) -> Vector | None:
    if np.abs(np.delete(principal, n) - principal[n]).min() <= _DISTINCT * size:
        return None
    x, y, z = (axes[n] * np.sign(axes[n][np.abs(axes[n]) > _DISTINCT][0]) + 0.0).tolist()
    return x, y, z


def _prove(figure: Figure, scale: Scale, n: int, axis: Array, tensor: Array, size: float) -> float:
    """Find the stress on a principal plane as on any other, and see that it lies along the normal."""
    axis = axis * np.sign(axis[np.abs(axis) > _DISTINCT][0])
    views, aside = _panels(figure, scale, f"for the {_RANKS[n]} principal plane")
    opening = (
        f"Jacobi's rotations, which are not drawn, give {in_brackets(np.round(axis, 3))} for the "
        f"{_RANKS[n]} principal axis; prove it in fresh views."
    )
    return prove_principal(figure, views, aside, n, axis, tensor, size, opening)


def _draw_level(panel: Panel, principal: Array, size: float) -> Lines:
    beyond = 0.1 * max(float(np.abs(principal).max()), 0.01 * size)
    panel.point((0, 0), "o", toward=DOWN)
    return panel.lines((min(principal[2], 0) - beyond, 0), (max(principal[0], 0) + beyond, 0))


def _draw_circles(
    figure: Figure, normal: Lines, principal: Array, planes: tuple[Plane, ...], size: float, *, mohr: bool
) -> float:
    """Gives the greatest shear."""
    panel, ends = normal.panel, xy(principal, 0.0)
    for end, name in zip(ends, "abc", strict=True):
        panel.point(end, name, toward=DOWN)

    def strike(high: float, low: float) -> None:
        met = xy([high, low], 0.0) if high - low > _DISTINCT * size else None
        panel.circle(Circle(((high + low) / 2, 0), abs(high - low) / 2), "polygon", end=180, through=met)

    figure.step("Bisect $ac$ at $n$, and strike the circle of stress through these two extremes.")
    n = panel.point((ends[0] + ends[2]) / 2, "n", toward=DOWN)
    strike(principal[0], principal[2])
    figure.step("Erect the radius $ng$, which is the greatest shear on any plane.")
    g = panel.point((n.x, abs(principal[0] - principal[2]) / 2), "g", toward=UP)
    panel.lines(n, g, square_to=normal)
    shear = panel.measure("greatest_shear", n, g, along=UP)
    if mohr:
        figure.step(
            "Add Mohr's other two circles, on $ab$ and $bc$. The normal stress and shear of any plane, "
            "plotted along the line and up from it, give a "
            "point" + " $R$" * bool(planes) + " between the three."
        )
        strike(*principal[:2])
        strike(*principal[1:])
        for number, plane in enumerate(planes[:_DRAWN], 1):
            panel.lines((plane.normal, 0), (plane.normal, plane.shear), "guide")
            panel.point((plane.normal, plane.shear), "R" + f"_{number}" * (len(planes) > 1))
    return shear
