"""The steps for a dome, in order.

A dome of metal is a membrane. One of masonry is first taken as cracked into lunes, and then as the membrane
that it would be if hoops kept it whole.
"""

import math

import numpy as np

from graphstat.figure import Figure, Panel, Scale, View
from graphstat.figure.marks import Curve
from graphstat.geometry.arrays import DOWN, RIGHT, Array, xy
from graphstat.methods.construction import Construction, begin, force_scale, length_scale
from graphstat.methods.dome import masonry
from graphstat.methods.dome.lune import crack
from graphstat.methods.dome.membrane import Membrane, read_course
from graphstat.methods.dome.results import QUANTITIES, DomeResults, MasonryDomeResults, tabulate
from graphstat.methods.dome.shell import Shell
from graphstat.methods.dome.stations import read_stations
from graphstat.methods.parts.wording import amount
from graphstat.problems.dome import Dome

_ORIGIN = (0.0, 0.0)


def construct(problem: Dome) -> Construction:
    """Draw a lune of the dome, and read off what holds it."""
    shape = "spherical" if problem.shape == "circular" else "conical"
    figure, shell = begin(problem, f"A {shape} dome of {problem.material}", QUANTITIES), Shell(problem)
    section = figure.panel(length_scale(problem))
    forces = figure.panel(force_scale(problem), "Forces on a lune of one radian", beside=section)
    weight = problem.weight or problem.unit_weight or 0.0
    per = amount(weight, problem.units, force=1, length=-2 if problem.weight else -3)
    figure.note(f"The {problem.material} weighs {per}.")
    figure.note("Tension is positive.", convention=True)
    figure.key("closing", "Axis")
    figure.key("polygon", "Curve of horizontal thrusts")
    results = (_of_metal if problem.material == "metal" else _of_masonry)(figure, section, forces, shell)
    tabulate(figure, problem, results)
    return Construction(figure, results)


def _draw_data(section: Panel, shell: Shell) -> None:
    """The axis, the lantern and the stations' handles."""
    dome = shell.dome
    apex = (0.0, float(shell.face(np.array([0.0]), 2 * shell.middle)[0, 1]))
    axis = section.lines(_ORIGIN, apex, "closing")
    section.point(apex, "a", on=[axis], toward=(-1, 1))
    section.point(_ORIGIN, "b", on=[axis], toward=(1, 1))
    for index, station in enumerate(dome.stations or ()):
        section.handle(f"stations.{index}", (station, 0.0), level=True)
    if dome.lantern:
        x, y = (shell.face(np.array([shell.top]), out)[0] for out in (shell.middle, 2 * shell.middle))
        section.arrow((x[0], y[1]), DOWN, f"lantern {amount(dome.lantern, dome.units, force=1)}")


def _draw_meridian(view: View, shell: Shell) -> Curve:
    """Half the middle surface, over the inner face."""
    meridian = shell.meridian(shell.middle)
    view.lines(_ORIGIN, (0.0, max(meridian[0, 1], shell.rise)), "closing")
    view.curve(np.vstack([shell.meridian(), _ORIGIN]), "thin")
    return view.curve(meridian, "structure")


def _read_tie(forces: View, shell: Shell, start: Array, end: Array) -> tuple[float, float]:
    """The thrust on a unit length of the springing, and the tension of the tie."""
    thrust = forces.measure("thrust", start, end, along=RIGHT, factor=1 / shell.half, shown=False)
    return thrust, forces.measure("tie", start, end, along=RIGHT)


def _read_weight(forces: View, lune: float) -> float:
    return forces.measure("weight", _ORIGIN, (0.0, -lune), along=DOWN, factor=2 * math.pi, shown=False)


def _of_metal(figure: Figure, section: Panel, forces: Panel, shell: Shell) -> DomeResults:
    figure.step("Draw the section of the dome, about its axis $ab$.")
    meridian = shell.meridian()
    other = meridian * (-1, 1)
    section.curve(other, "structure")
    drawn = section.curve(meridian, "structure")
    section.lines(other[[0, -1]], meridian[[0, -1]], "thin")
    section.dimension([other[-1], *([other[0], meridian[0]] if shell.top else []), meridian[-1]])
    section.dimension([other[-1], (0.0, shell.rise)], (-1, 0))
    _draw_data(section, shell)

    membrane = Membrane(figure, section, forces, shell, drawn)
    foot, corner = xy(0.0, membrane.t[-1, 1]), membrane.t[-1]
    weight, eye_ring = _read_weight(forces, -foot[1]), membrane.read_eye_ring()
    membrane.take_differences()
    reversals, hoop_tension = membrane.trace_curve()
    last = f"_{{{len(membrane.t)}}}"
    figure.step(
        f"The horizontal thrust at the springing, $u{last}t{last}$, is "
        + (
            "the tension of the tie that takes it. Divided by the radius, it is the thrust per unit length."
            if corner[0] > 1e-9 * weight
            else "zero, for the meridian is vertical there. The dome needs no tie."
        )
    )
    thrust, tie = _read_tie(forces, shell, foot, corner)
    figure.note("Bending and buckling of the shell are left out.")
    figure.step("For the forces on a unit length at each station, draw the meridian again.")
    again = figure.panel(Scale("shell", shell.dome.units.length, "note"), "The stations")
    _draw_meridian(again, shell)
    return DomeResults(
        stands=True,
        weight=weight,
        thrust=thrust,
        tie=tie,
        hoop_tension=hoop_tension,
        hoop_reversals=reversals,
        stations=read_stations(figure, again, shell),
        eye_ring=eye_ring,
    )


def _of_masonry(figure: Figure, section: Panel, forces: Panel, shell: Shell) -> DomeResults:
    lune = crack(shell, min(0.42 * max(shell.half, shell.rise / 2), 1.2 * shell.rise))
    figure.step("Draw half the section of the dome about its axis $ab$.")
    masonry.draw_section(section, shell, lune)
    _draw_data(section, shell)
    v = masonry.find_least_thrust(figure, section, forces, shell, lune)
    weight = _read_weight(forces, float(lune.weights[-1]))
    thrust, tie = _read_tie(forces, shell, xy(0.0, 0.0), v) if lune.stands else (None, None)
    upper = lower = None
    if lune.touches:
        upper, lower = (
            read_course(section, shell, path, float(lune.places[joint]))
            for path, joint in zip(("cracks_from", "rupture"), lune.touches, strict=True)
        )

    figure.step(
        "If hoops kept the dome whole, it would act as a thin shell. To find what they would carry, draw its "
        "inner face again, and the meridian midway through its thickness."
    )
    whole = figure.panel(Scale("shell", shell.dome.units.length, "note"), "The dome, if uncracked")
    scale = Scale("forces on the shell", shell.dome.units.force, "note")
    triangles = figure.panel(scale, "Forces on an uncracked lune", beside=whole)
    membrane = Membrane(figure, whole, triangles, shell, _draw_meridian(whole, shell))
    eye_ring = membrane.read_eye_ring()
    membrane.take_differences()
    reversals, hoop_tension = membrane.trace_curve()
    return MasonryDomeResults(
        stands=lune.stands,
        weight=weight,
        thrust=thrust,
        tie=tie,
        cracks_from=upper,
        rupture=lower,
        hoop_tension=hoop_tension,
        hoop_reversals=reversals,
        stations=read_stations(figure, whole, shell),
        eye_ring=eye_ring,
    )
