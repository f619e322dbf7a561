"""The forces per unit length of an uncracked shell, at its stations.

On a length equal to the radius x of its circle, the meridian force is the thrust of a lune one radian wide.
Square to the shell, the hoop and the meridian bear the weight together; on the same length their sum is the
weight of a square on x, times the cotangent of the slope. A straight meridian takes no share.
"""

from typing import Any

import numpy as np

from graphstat.figure import Figure, Panel, Scale, View
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import draw_load_line
from graphstat.geometry.arrays import RIGHT, Array, Indices, xy
from graphstat.methods.dome.membrane import TOO_NEAR, draw_tangents
from graphstat.methods.dome.results import DomeStation, in_table
from graphstat.methods.dome.shell import Shell
from graphstat.methods.parts.wording import unit_of
from graphstat.problems.dome import stations_on

_ORIGIN = (0.0, 0.0)


def read_stations(figure: Figure, section: Panel, shell: Shell) -> tuple[DomeStation, ...]:
    """Construct the two forces at each station, and plot them against the radius."""
    stations, units = stations_on(shell.dome), shell.dome.units
    named, radii = np.reshape(stations, (-1, 2)).T
    places = shell.place_of(radii)
    _, _, _, meridian, hoop = shell.membrane(places)
    can_draw = (radii > 0) & (places >= shell.drawn_from * (1 - 1e-9))
    for index in np.flatnonzero(~can_draw).tolist():
        how = TOO_NEAR if shell.lantern else "the limit of the construction as the radius vanishes"
        for name in ("meridian", "hoop"):
            figure.derive(f"stations.{index}.{name}", how)

    scale = Scale("forces per length", unit_of(units, force=1, length=-1), "note")
    graph = figure.panel(
        section.x_scale, "Forces per unit length", y_scale=scale, under=section, beside=section
    )
    read = np.flatnonzero(can_draw)
    shown = np.union1d(read[sample(len(read), FEW // 2)], np.intersect1d(read, in_table(named.tolist())))
    shown = shown.astype(np.intp)
    if len(read):
        scale = Scale("forces at the stations", units.force, "note")
        forces = figure.panel(
            scale, "Forces at the stations, on a length equal to the radius", beside=section
        )
        _construct(figure, section, forces, shell, places[shown], shown + 1)
        meridian[read], hoop[read] = _measure(forces, shell, places[read], read)
    _plot(figure, section, graph, shell, places[shown], (meridian[shown], hoop[shown]))

    unbounded = (radii == 0) & bool(shell.lantern and (shell.spherical or not shell.middle))
    return tuple(
        DomeStation(at=at, meridian=None if endless else along, hoop=None if endless else around)
        for at, along, around, endless in zip(
            named.tolist(), meridian.tolist(), hoop.tolist(), unbounded.tolist(), strict=True
        )
    )


def _construct(
    figure: Figure, section: View, forces: View, shell: Shell, places: Array, which: Indices
) -> None:
    numbers = which.tolist()
    n = f"_{{{numbers[len(numbers) // 2]}}}"
    radius = figures(float(shell.point(places[len(numbers) // 2], shell.middle)[0]))
    figure.step(
        f"Take a station such as $f{n}$, whose radius, or distance from the axis, is {radius}. Lay off "
        f"$oc{n}$, the weight of the lune above it, and close the triangle as before, with $od{n}$ parallel "
        "to the meridian. That thrust is spread over an arc as long as the radius, so divided by the radius "
        "it is the meridian force per unit length."
    )
    d, k, z, _, _ = shell.membrane(places)
    section.row(shell.point(places, shell.middle), "f", numbers, toward=(-1, -1))
    tangents = draw_tangents(section, shell, places)
    feet, squares = xy(0.0, d[:, 1]), xy(0.0, k[:, 1])
    draw_load_line(forces, np.vstack([_ORIGIN, feet]))
    forces.point(_ORIGIN, "o", toward=(-1, 1))
    forces.row(feet, "c", numbers, toward=(-1, 0))
    thrusts = forces.lines(_ORIGIN, d, "ray", parallel_to=tangents)
    forces.row(d, "d", numbers, on=[thrusts, forces.lines(feet, d, "thin")], toward=(1, 1))

    if shell.spherical:
        meaning = "is the compression that hoop and meridian share, to bear the weight square to the shell"
    else:
        meaning = "divided by the radius is the hoop’s compression per unit length, for it alone curves"
    figure.step(
        f"Lay off $ol{n}$, the weight of a square of the shell whose side is that radius, and draw the "
        f"horizontal from $l{n}$ to meet the same ray at $k{n}$. Then $l{n}k{n}$ {meaning}."
    )
    forces.lines(_ORIGIN, squares[squares[:, 1].argmin()], "thin")
    forces.row(squares, "l", numbers, toward=(-1, 1))
    prolonged = forces.lines(d, k, "guide", parallel_to=tangents)
    forces.row(k, "k", numbers, on=[prolonged, forces.lines(squares, k, "thin")], toward=RIGHT)
    if shell.spherical:
        figure.step(
            f"Take away the meridian’s share, by laying off $k{n}z{n}$ to the left, equal to $od{n}$. What "
            f"remains, $l{n}z{n}$, divided by the radius is the hoop force per unit length. It is a "
            "compression on the right of the load line, and a tension on the left."
        )
        forces.row(z, "z", numbers, on=[forces.lines(k, z, "thin", equal_to=thrusts)], toward=(0, -1))


def _measure(forces: View, shell: Shell, places: Array, which: Indices) -> tuple[Array, Array]:
    d, _, z, _, _ = shell.membrane(places)
    per_length: Any = 1 / shell.point(places, shell.middle)[:, 0]
    meridian, hoop = ([f"stations.{index}.{name}" for index in which] for name in ("meridian", "hoop"))
    return (
        forces.measure_all(meridian, d, _ORIGIN, along=shell.tangent(places), factor=per_length),
        forces.measure_all(hoop, z, xy(0.0, z[:, 1]), along=RIGHT, factor=per_length),
    )


def _plot(
    figure: Figure, section: View, graph: View, shell: Shell, places: Array, found: tuple[Array, Array]
) -> None:
    crown = " At the crown each is half the weight of a unit of area times the radius of the sphere."
    figure.step(
        "Plot the forces per unit length under the points of the meridian at which they act, with tension "
        "upward. Draw a curve through each set, to show how it varies from the crown to the springing."
        + (crown if shell.spherical and not (shell.top or shell.lantern) else "")
    )
    fair = np.union1d(np.linspace(shell.drawn_from, 1, 161), places)
    x, points = shell.point(fair, shell.middle)[:, 0], shell.point(places, shell.middle)
    curves = shell.membrane(fair)[3:]
    graph.lines(_ORIGIN, (x[-1], 0.0), "thin")
    widest = int(np.abs(curves[0] - curves[1])[30:-30].argmax()) + 30
    for name, curve, other, values in zip(("meridian", "hoop"), curves, curves[::-1], found, strict=True):
        plotted = xy(points[:, 0], values)
        graph.curve(xy(x, curve), "trial", through=plotted)
        graph.lines(xy(points[:, 0], 0.0), plotted, "guide")
        graph.dots(plotted)
        way = 1 if curve[widest] > other[widest] else -1
        graph.words((x[widest], curve[widest]), name, toward=(-way * 0.5, way))
    if len(points):
        section.project(points, graph, xy(points[:, 0], 0.0))
