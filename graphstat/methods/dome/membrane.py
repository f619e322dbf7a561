"""Drawing the forces in a dome that does not crack (Eddy I, Figs. 18 and 19)."""

import math
from itertools import pairwise

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.geometry.arrays import RIGHT, UP, Array, xy
from graphstat.methods.construction import Results
from graphstat.methods.dome.shell import Shell
from graphstat.methods.parts.wording import numbered, unit_of
from graphstat.problems.dome import stations_on

_ORIGIN = (0.0, 0.0)
_NEAREST = 0.12
"""Under a lantern the forces grow without limit toward the axis, and are drawn only from this place."""
_MOST_SHOWN = 12


class Course(Results, frozen=True, kw_only=True):
    """A level circle of the dome: its radius, and the angle of its joint from the vertical."""

    at: float
    angle: float


class DomeStation(Results, frozen=True, kw_only=True):
    """The forces per unit length of an uncracked shell. Under a lantern on the axis they are unbounded."""

    at: float
    meridian: float | None
    hoop: float | None


def read_course(space: Panel, shell: Shell, path: str, place: float, *, shown: bool) -> Course:
    """Measure the radius of the inner face at a place."""
    x, y = shell.point(place)
    at = space.measure(f"{path}.at", (0.0, y), (x, y), along=RIGHT, shown=shown)
    return Course(at=at, angle=math.degrees(shell.angle(place)))


def _drawn_from(shell: Shell) -> float:
    nearest = min([_NEAREST, *(0.7 * place for place in shell.reversals)])
    return max(shell.top, nearest * bool(shell.lantern))


def _fair(shell: Shell) -> Array:
    return np.linspace(_drawn_from(shell), 1, 161)


def draw_triangles(figure: Figure, space: Panel, forces: Panel, shell: Shell) -> None:
    """Cut the dome into zones of equal height, and draw the triangle of forces for the lune above each."""
    dome, count = shell.dome, shell.dome.divisions
    lantern = ", after its share $au$ of the lantern" * bool(dome.lantern)
    rule = "Zones of equal height weigh alike" if shell.spherical else "Each zone weighs as its mean radius"
    figure.step(
        f"Cut the dome by level planes through $g_1$, $g_2$ and so on. {rule}. Lay off the weights of a lune "
        f"one radian wide from $a$ to $u_1$, $u_2${lantern}."
    )
    fine = np.linspace(shell.top, 1, 2001)
    heights = shell.point(fine)[:, 1]
    places = np.interp(np.linspace(-heights[0], -heights[-1], count + 1)[1:], -heights, fine)
    points, t = shell.point(places), shell.membrane(places).t
    feet = xy(0.0, t[:, 1])
    names = {letter: [numbered(letter, number + 1) for number in range(count)] for letter in "gut"}
    space.lines(xy(0.0, points[:, 1]), points, "guide")
    space.dots(points)
    space.letters(points, names["g"], toward=(1, 0.6))
    forces.lines(_ORIGIN, feet[-1], "force")
    forces.dots(np.vstack([_ORIGIN, feet]))
    forces.letter(_ORIGIN, "a", toward=(-1, 1))
    forces.letters(feet, names["u"], toward=(-1, 0))
    if dome.lantern:
        forces.dots((0.0, -shell.lantern))
        forces.letter((0.0, -shell.lantern), "u", toward=(-1, 0))

    figure.step(
        "A thin dome thrusts along its meridian. Draw $at_1$ parallel to the meridian "
        "at $g_1$, to meet the level through $u_1$: then $at_1$ is that thrust, and $u_1t_1$ its level part."
    )
    reach = min(0.09, places[0] - shell.top) * shell.length * shell.tangent(places)
    tangents = space.lines(points - reach * (1 + shell.spherical), points, "ray")
    forces.lines(_ORIGIN, t, "ray", parallel_to=tangents)
    forces.lines(feet, t, "ray")
    forces.dots(t)
    forces.letters(t, names["t"], toward=RIGHT)


def draw_curve(forces: Panel, shell: Shell) -> None:
    """The curve of the corners, whose abscissa is the level thrust of the lune."""
    corners = shell.membrane(_fair(shell)).t
    forces.curve(corners, "polygon")
    if shell.dome.eye and shell.lantern and shell.top == _drawn_from(shell):
        forces.lines((0.0, corners[0, 1]), corners[0], "ray")


def find_reversals(space: Panel, forces: Panel, shell: Shell) -> tuple[Course, ...]:
    """Mark the vertical tangents of the curve, and for a metal dome the circles without hoop force."""
    found, metal, places = [], not shell.middle, shell.reversals
    reach = xy(0.0, 0.22 * float(shell.weight_above(np.array(1.0))))
    for index, place in enumerate(places):
        mark = "'" * (len(places) - 1 - index)
        found.append(read_course(space, shell, f"hoop_reversals.{index}", place, shown=metal))
        if metal:
            space.dots(shell.point(place))
            space.letter(shell.point(place), f"n{mark}", toward=shell.normal(place))
        corner = shell.membrane(place).t
        forces.lines(corner - reach, np.minimum(corner + reach, (np.inf, 0.0)), "closing")
        forces.dots(corner)
        forces.letter(corner, f"s{mark}", toward=RIGHT)
    return tuple(found)


def name_zones(space: Panel, shell: Shell) -> None:
    """Say, beside the other half of the section, where the hoops are compressed and where stretched."""
    for start, end in pairwise([shell.top, *shell.reversals, 1.0]):
        middle = (start + end) / 2
        words = "hoops stretched" if shell.membrane(middle).hoop > 0 else "hoops compressed"
        space.words(
            shell.point(middle) * (-1, 1), words, toward=shell.normal(middle) * (-1, 1), optional=True
        )
    if shell.reversals:
        points = shell.point(shell.reversals) * (-1, 1)
        space.lines(points, points * (0, 1), "closing")
        space.dots(points)


def hoop_tension(shell: Shell) -> float | None:
    """The whole tension of the hoops, which is the sum of the lengths by which the curve falls back."""
    if shell.spherical and shell.lantern and not shell.top:
        return None
    thrusts = shell.membrane([shell.top, *shell.reversals, 1.0]).t[:, 0]
    return float(np.maximum(-np.diff(thrusts), 0.0).sum())


def read_stations(figure: Figure, space: Panel, shell: Shell) -> tuple[DomeStation, ...]:
    """Plot the forces per unit length against the distance from the axis, and measure them."""
    dome, metal = shell.dome, not shell.middle
    less = " less the compression of the meridian," * shell.spherical
    figure.step(
        "Divide each thrust along the meridian by the radius of its circle, for the force per unit length. "
        "The weight per unit area, times the height through which the normal falls to the axis"
        f",{less} is the compression of the hoop."
    )
    scale = Scale("forces per length", unit_of(dome.units, force=1, length=-1), "note")
    if metal:
        panel = figure.panel(space.x_scale, y_scale=scale, under=space, size=0.55)
        panel.words(_ORIGIN, "Forces per unit length ", toward=(-1, 0))
    else:
        radii = Scale("radii", shown="hidden")
        panel = figure.panel(radii, "Uncracked, per unit length", y_scale=scale, size=0.5)
    fair = _fair(shell)
    x, (_, *curves) = shell.point(fair)[:, 0], shell.membrane(fair)
    panel.lines(_ORIGIN, (shell.half, 0.0), "thin")
    widest = int(np.abs(curves[0] - curves[1])[30:-30].argmax()) + 30
    for name, curve, other in zip(("meridian", "hoop"), curves, curves[::-1], strict=True):
        panel.curve(xy(x, curve), "polygon" if name == "meridian" else "trial")
        way = 1 if curve[widest] > other[widest] else -1
        panel.words((x[widest], curve[widest]), name, toward=(-way * 0.5, way))
    if not metal:
        panel.words(_ORIGIN, "axis", toward=UP)

    stations, found = stations_on(dome), []
    places = shell.place_of([x for _, x in stations])
    membrane, shown = shell.membrane(places), (places >= _drawn_from(shell)) & (len(places) <= _MOST_SHOWN)
    for index, (named, at) in enumerate(stations):
        if shell.lantern and not at and (shell.spherical or metal):
            found.append(DomeStation(at=named, meridian=None, hoop=None))
            continue
        meridian, hoop_force = (
            panel.measure(
                f"stations.{index}.{name}", (at, 0.0), (at, force[index]), along=UP, shown=shown[index]
            )
            for name, force in (("meridian", membrane.meridian), ("hoop", membrane.hoop))
        )
        found.append(DomeStation(at=named, meridian=meridian, hoop=hoop_force))
    points = shell.point(places[shown])
    panel.dots(np.vstack([xy(points[:, 0], force[shown]) for force in (membrane.meridian, membrane.hoop)]))
    if metal and len(points):
        space.project(points, panel, xy(points[:, 0], 0.0))
    return tuple(found)
