"""Solid stress: its principal stresses by repeating the plane construction, and its stress on any plane."""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, square_to, xy
from graphstat.methods.parts.circle import ROUNDING, StressCircle, angle_of, circle_on
from graphstat.methods.stress.results import Components, Plane, StressResults
from graphstat.methods.stress.states import circle_of
from graphstat.methods.stress.views import Views, find_on_plane, resolve_simple
from graphstat.problems.stress import State, Stress, Vector, size_of

_PLACES = {"xx": (0, 0), "yy": (1, 1), "zz": (2, 2), "xy": (0, 1), "yz": (1, 2), "zx": (2, 0)}
_NO_SHEAR, _DISTINCT = 1e-15, 1.3e-6
_MOST_ROUNDS, _FIRST_ROUNDS, _MOST_MARKED = 60, 2, 6


@dataclass(frozen=True, eq=False)
class _Round:
    """One plane construction, by which the axes are turned `about` one of them."""

    about: int
    circle: StressCircle
    turn: float


def find_solid_stress(figure: Figure, problem: Stress, scale: Scale) -> StressResults:
    """Add the states, find the stress on each plane, and turn the axes until no shear is left."""
    normals = [plane for plane in problem.planes if isinstance(plane, tuple)]
    views = Views.on(figure, scale) if normals else None
    simple = next((state for state in problem.states if state.along), None)
    parts = [
        _components(figure, Views.on(figure, scale) if state is simple else None, state)
        for state in problem.states
    ]
    tensor = np.sum(parts, axis=0)
    rounds, principal, axes = _turn_axes(tensor)
    size = max(size_of(*problem.states), float(np.abs(principal).max()))

    planes = []
    for index, at in enumerate(normals):
        sheet = Figure("") if index else figure
        aside = sheet.panel(scale, "The normal revolved")
        seen = Views.on(sheet, scale) if index or views is None else views
        planes.append(find_on_plane(sheet, seen, aside, f"planes.{index}", at, tensor, size))
    alone = not normals and simple is None
    last = figure.panel(
        scale if alone else Scale("principal stresses", scale.unit, "note"), "Principal stresses", size=1.3
    )
    _draw_rounds(figure, Scale("rounds", scale.unit, "note"), rounds)
    read = _draw_principal(figure, last, principal, planes, size, mohr=problem.mohr)
    figure.note("Tension is positive.")
    _tabulate(figure, tensor, size)
    if len(planes) > 1:
        figure.note("The first plane is drawn; the others are found in the same way.")
    return StressResults(
        principal=read,
        directions=tuple(_direction(principal, axes, n, size) for n in range(3)),
        components=Components(**{key: float(tensor[place]) + 0.0 for key, place in _PLACES.items()}),
        greatest_shear=last.measure(
            "greatest_shear", (read[2], 0), (read[0], 0), along=RIGHT, factor=0.5, shown=False
        ),
        planes=tuple(planes),
    )


def _tabulate(figure: Figure, tensor: Array, size: float) -> None:
    """The components, which are the data of the construction."""
    shown = np.where(np.abs(tensor) > ROUNDING * size, tensor, 0.0).tolist()
    rows = [
        (f"On the plane facing ${axis}$", *map(figures, row)) for axis, row in zip("xyz", shown, strict=True)
    ]
    figure.table(("Components along", "$x$", "$y$", "$z$"), rows)


def _components(figure: Figure, views: Views | None, state: State) -> Array:
    """A state's stresses on the three planes that face the axes."""
    if state.along is not None:
        return resolve_simple(figure, views, state.simple or 0.0, state.along)
    (xx, yx), (yy, _) = circle_of(state).on([0, 90])
    yz, zx, zz = state.yz or 0.0, state.zx or 0.0, state.zz or sum((state.principal or ())[2:])
    return np.array([(xx, yx, zx), (yx, yy, yz), (zx, yz, zz)])


def _turn_axes(given: Array) -> tuple[list[_Round], Array, Array]:
    """Rid the planes of their greatest shear by the circle, again and again.

    Gives the rounds, the principal stresses in descending order, and their axes as rows.
    """
    tensor, axes, rounds = given.copy(), np.eye(3), []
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
        rounds.append(_Round(k, circle, angle_of(way)))
    order = np.argsort(-np.diag(tensor), kind="stable")
    return rounds, np.diag(tensor)[order], axes[order]


def _direction(principal: Array, axes: Array, n: int, size: float) -> Vector | None:
    if np.abs(np.delete(principal, n) - principal[n]).min() <= _DISTINCT * size:
        return None
    x, y, z = (axes[n] * np.sign(axes[n][np.abs(axes[n]) > _DISTINCT][0]) + 0.0).tolist()
    return x, y, z


def _draw_rounds(figure: Figure, scale: Scale, rounds: list[_Round]) -> None:
    """The first rounds and the last, in a row."""
    if not rounds:
        return
    numbers = sorted({*range(len(rounds))[:_FIRST_ROUNDS], len(rounds) - 1})
    panel = figure.panel(scale, "Turning the axes", size=0.5 * len(numbers))
    room = max(rounds[n].circle.radius for n in numbers)
    for place, n in enumerate(numbers):
        k, i, j = ("xyzxy"[rounds[n].about + step] for step in range(3))
        if n == 0:
            figure.step(
                f"To find the principal axes, take the planes with the greatest shear, which face ${i}$ and "
                f"${j}$. The circle on ${i.upper()}{j.upper()}$ gives the turn about ${k}$ that frees them "
                "of it."
            )
        elif n < len(rounds) - 1:
            figure.step(
                f"In round {n + 1} do the same about the new ${k}$ axis, with the shear that is left."
            )
        else:
            figure.step(f"The shear dwindles at each round, and round {n + 1}, about ${k}$, leaves none.")
        centre, circle = xy(2.9 * room * place, 0.0), rounds[n].circle
        _draw_round(panel, StressCircle(float(centre[0]), centre + circle.spoke), i.upper(), j.upper())
        turn = f"{figures(round(rounds[n].turn, 1))}° about ${k}$"
        panel.words(centre + xy(0.0, 1.15 * room), f"Round {n + 1}", toward=UP)
        panel.words(centre - xy(0.0, 1.15 * room), turn, toward=DOWN)


def _draw_round(panel: Panel, circle: StressCircle, first: str, second: str) -> None:
    ends = circle.on([0, 90])
    panel.circle(circle.circle, "polygon")
    panel.lines([circle.b, ends[0], *xy(ends[:, 0], 0.0)], [circle.a, ends[1], *ends], "thin")
    panel.lines(circle.b if circle.spoke[0] >= 0 else circle.a, ends[0], "closing")
    panel.dots([circle.a, circle.b, *ends])
    for end, name in zip(ends, (first, second), strict=True):
        panel.letter(end, name, toward=end - (circle.centre, 0))


def _draw_principal(
    figure: Figure, panel: Panel, principal: Array, planes: list[Plane], size: float, *, mohr: bool
) -> tuple[float, ...]:
    ends, reach = xy(principal, 0.0), max(float(np.abs(principal).max()), 0.01 * size)
    figure.step("Draw a normal through $o$, on which to gather the normal stresses.")
    panel.lines((min(principal[2], 0) - 0.1 * reach, 0), (max(principal[0], 0) + 0.1 * reach, 0), "thin")
    panel.dots((0, 0))
    panel.letter((0, 0), "o", toward=DOWN)
    figure.step(
        "On planes that have no shear left, the stresses $oa$, $ob$ and $oc$ are the principal stresses."
    )
    panel.dots(ends)
    for end, name in zip(ends, "abc", strict=True):
        panel.letter(end, name, toward=DOWN)
    read = tuple(panel.measure(f"principal.{n}", (0, 0), end, along=RIGHT) for n, end in enumerate(ends))
    figure.step("Half the difference of the extreme ones, $ng$, is the greatest shear.")
    n, g = (ends[0] + ends[2]) / 2, xy((read[0] + read[2]) / 2, (read[0] - read[2]) / 2)
    panel.lines(n, g, "trial")
    panel.dots([n, g])
    panel.letter(n, "n", toward=DOWN)
    panel.letter(g, "g", toward=UP)
    panel.circle(Circle(n, float(g[1])), "polygon", end=180)
    if mohr:
        figure.step(
            "Add Mohr's other two circles. The normal stress and shear of every plane give a point $R$ "
            "between the three."
        )
        for high, low in (read[:2], read[1:]):
            panel.circle(Circle(((high + low) / 2, 0), (high - low) / 2), "polygon", end=180)
        for number, plane in enumerate(planes[:_MOST_MARKED], 1):
            panel.lines((plane.normal, 0), (plane.normal, plane.shear), "guide")
            panel.dots((plane.normal, plane.shear))
            panel.letter((plane.normal, plane.shear), "R" + f"_{number}" * (len(planes) > 1))
    return read
