"""The spherical and the conical dome, of metal and of masonry (Eddy I, chapters XV to XVII)."""

import math

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT
from graphstat.methods.construction import Construction, Results, begin, force_scale, length_scale
from graphstat.methods.dome import masonry, membrane
from graphstat.methods.dome.lune import crack
from graphstat.methods.dome.membrane import Course, DomeStation, read_course
from graphstat.methods.dome.shell import Shell
from graphstat.methods.parts.wording import amount, row
from graphstat.problems.dome import Dome

_ORIGIN = (0.0, 0.0)
_MOST_ROWS = 3


class DomeResults(Results, frozen=True, kw_only=True):
    """`tie` is the tension of a ring that takes the `thrust` per unit length of the springing.

    `hoop_tension` is the sum of all the tension in the hoops of an uncracked shell. Metal takes that
    tension, and so always `stands`.
    """

    stands: bool
    weight: float
    thrust: float | None
    tie: float | None
    hoop_tension: float | None
    hoop_reversals: tuple[Course, ...]
    stations: tuple[DomeStation, ...]
    eye_ring: float | None = None


class MasonryDomeResults(DomeResults, frozen=True, kw_only=True):
    """`thrust` and `tie` are the least with which the cracked dome stands, and None if it does not."""

    cracks_from: Course | None
    rupture: Course | None


def construct(problem: Dome) -> Construction:
    """Draw a lune of the dome, and read off what holds it."""
    shape = "spherical" if problem.shape == "circular" else "conical"
    figure, shell = begin(problem, f"A {shape} dome of {problem.material}"), Shell(problem)
    space = figure.panel(length_scale(problem))
    forces = figure.panel(force_scale(problem), "Forces on a lune of one radian", size=1.3)
    weight = amount(
        problem.weight or problem.unit_weight or 0.0,
        problem.units,
        force=1,
        length=-2 if problem.weight else -3,
    )
    figure.note(f"The {problem.material} weighs {weight}. Tension is positive.")
    results = (_of_metal if problem.material == "metal" else _of_masonry)(figure, space, forces, shell)
    return Construction(figure, results, _rows(figure, problem, results))


def _set_out(figure: Figure, space: Panel, shell: Shell) -> None:
    dome = shell.dome
    figure.step(f"Draw {'half ' * bool(shell.middle)}the section of the dome, about its axis $ab$.")
    apex = (0.0, float(shell.face(np.array([0.0]), 2 * shell.middle)[0, 1]))
    space.lines(_ORIGIN, apex, "closing")
    space.dots([_ORIGIN, apex])
    space.letter(apex, "a", toward=(-1, 1))
    space.letter(_ORIGIN, "b", toward=(1, 1) if shell.middle else (-1, -1))
    for index, station in enumerate(dome.stations or ()):
        space.handle(f"stations.{index}", (station, 0.0), level=True)
    if dome.lantern:
        bears = shell.face(np.array([shell.top]), 2 * shell.middle)[0]
        x = shell.face(np.array([shell.top]), shell.middle)[0, 0]
        space.arrow((x, bears[1]), DOWN, f"lantern {amount(dome.lantern, dome.units, force=1)}")


def _read_tie(forces: Panel, shell: Shell, level: float, tie: float) -> tuple[float, float]:
    start, end = (0.0, level), (tie, level)
    thrust = forces.measure("thrust", start, end, along=RIGHT, factor=1 / shell.half, shown=False)
    return thrust, forces.measure("tie", start, end, along=RIGHT)


def _read_weight(forces: Panel, lune: float, *, shown: bool = False) -> float:
    return forces.measure("weight", _ORIGIN, (0.0, -lune), along=DOWN, factor=2 * math.pi, shown=shown)


def _read_eye_ring(forces: Panel, shell: Shell) -> float | None:
    if not shell.top:
        return None
    corner = shell.membrane(shell.top).t
    return forces.measure("eye_ring", corner, (0.0, corner[1]), along=RIGHT, shown=False)


def _of_metal(figure: Figure, space: Panel, forces: Panel, shell: Shell) -> DomeResults:
    _set_out(figure, space, shell)
    meridian = shell.point(np.linspace(shell.top, 1, 121))
    for side in (1, -1):
        space.curve(meridian * (side, 1), "structure")
    space.lines(meridian[[0, -1]] * (-1, 1), meridian[[0, -1]], "thin")
    membrane.draw_triangles(figure, space, forces, shell)

    places = shell.reversals
    turns = " Its vertical tangent at $s$ gives the circle $n$, where the hoop force changes sign."
    figure.step(
        "Join the points $t$. Where this line runs outward the hoops are compressed, and where it runs "
        f"inward they are stretched.{turns * bool(places)} The last level is the tension of the tie."
    )
    membrane.draw_curve(forces, shell)
    reversals = membrane.find_reversals(space, forces, shell)
    membrane.name_zones(space, shell)
    tie, level = shell.membrane(1.0).t.tolist()
    thrust, tie = _read_tie(forces, shell, level, tie)
    return DomeResults(
        stands=True,
        weight=_read_weight(forces, -level),
        thrust=thrust,
        tie=tie,
        hoop_tension=membrane.hoop_tension(shell),
        hoop_reversals=reversals,
        stations=membrane.read_stations(figure, space, shell),
        eye_ring=_read_eye_ring(forces, shell),
    )


def _of_masonry(figure: Figure, space: Panel, forces: Panel, shell: Shell) -> DomeResults:
    lune = crack(shell, min(0.42 * max(shell.half, shell.rise / 2), 1.2 * shell.rise))
    _set_out(figure, space, shell)
    space.lines(_ORIGIN, (shell.half, 0.0), "thin")
    masonry.draw_courses(space, shell, lune)
    masonry.hang_trial(figure, space, forces, shell, lune)
    masonry.draw_least_thrust(figure, space, forces, shell, lune)
    thrust = tie = upper = lower = None
    if lune.stands:
        thrust, tie = _read_tie(forces, shell, 0.0, float(lune.thrusts[-1]))
    if lune.touches:
        upper, lower = (
            read_course(space, shell, path, float(lune.places[joint]), shown=False)
            for path, joint in zip(("cracks_from", "rupture"), lune.touches, strict=True)
        )

    places = shell.reversals
    figure.step(
        "If hoops kept the dome whole, it would thrust along its meridian. Rays from $a$ parallel to the "
        "meridian, cut off at the level of each weight, give the line $t$"
        + (". At its vertical tangent $s$ the hoop force changes sign." if places else ".")
    )
    membrane.draw_curve(forces, shell)
    forces.letter(shell.membrane(0.92 + 0.08 * shell.top).t, "t", toward=(-1, 0))
    return MasonryDomeResults(
        stands=lune.stands,
        weight=_read_weight(forces, float(lune.weights[-1]), shown=not lune.touches),
        thrust=thrust,
        tie=tie,
        cracks_from=upper,
        rupture=lower,
        hoop_tension=membrane.hoop_tension(shell),
        hoop_reversals=membrane.find_reversals(space, forces, shell),
        stations=membrane.read_stations(figure, space, shell),
        eye_ring=_read_eye_ring(forces, shell),
    )


def _rows(figure: Figure, dome: Dome, results: DomeResults) -> list[tuple[str, str]]:
    units, cracked = dome.units, isinstance(results, MasonryDomeResults)
    rows = [(row("Whole weight", units, force=1), "weight")]
    if results.tie is not None:
        rows.append(("Least tie at the springing, $av$" if cracked else "Tie at the springing", "tie"))
        rows.append((row("Thrust", units, force=1, length=-1), "thrust"))
    if results.hoop_tension:
        rows.append((row(f"All hoop tension{', if uncracked' * cracked}", units, force=1), "hoop_tension"))
    if results.eye_ring and not cracked:
        rows.append(("Ring round the eye", "eye_ring"))
    for index in range(len(results.hoop_reversals)):
        name = ("s" if cracked else "n") + "'" * (len(results.hoop_reversals) - 1 - index)
        rows.append((f"No hoop force at ${name}$, degrees", f"hoop_reversals.{index}.angle"))
    if isinstance(results, MasonryDomeResults):
        for label, path in (("Cracks from $m$", "cracks_from"), ("Rupture at $r$", "rupture")):
            if results.rupture and dome.shape == "conical":
                rows.append((row(f"{label}, radius", units, length=1), f"{path}.at"))
            elif results.rupture:
                rows.append((f"{label}, degrees", f"{path}.angle"))
        return [*rows, ("Stands", "stands")]
    return rows + _station_rows(figure, dome, results.stations)


def _station_rows(figure: Figure, dome: Dome, stations: tuple[DomeStation, ...]) -> list[tuple[str, str]]:
    """Rows for the stations; of many, for the outermost alone, with a table of their own for all."""
    chosen = list(range(len(stations)))
    if len(stations) > _MOST_ROWS:
        chosen = [max(chosen, key=lambda index: stations[index].at)]
        greatest = max(abs(station.meridian or 0.0) for station in stations)

        def printed(value: float | None) -> str:
            return "none" if value is None else figures(value * (abs(value) > 1e-9 * greatest), zeros=True)

        listed = [(figures(s.at), printed(s.meridian), printed(s.hoop)) for s in stations]
        figure.table((row("Radius", dome.units, length=1), "Meridian", "Hoop"), listed)
    return [
        (
            row(
                f"{name.capitalize()} at radius {figures(stations[index].at)}", dome.units, force=1, length=-1
            ),
            f"stations.{index}.{name}",
        )
        for index in chosen
        for name in ("meridian", "hoop")
    ]
