"""Choosing the pole, the frame line and the vertex as a draughtsman would: by trying some.

A choice is poor if lines cross at fine angles, or if the figure sprawls. No result depends on it.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from graphstat.errors import ProblemError
from graphstat.figure import EquilibriumPolygon, string
from graphstat.geometry import Pencil, trace
from graphstat.geometry.arrays import Array, cross, extent, heading, meet, norm, square_to, unit
from graphstat.methods.forces.proving import Sides, meetings
from graphstat.methods.forces.system import Bearings, System
from graphstat.problems.base import Pair

_FINEST, _FARTHEST = 1e-5, 1e3
"""The least sine at which lines may cross, and how many sizes of its diagram away a pole may be."""


def sides_of(polygon: EquilibriumPolygon) -> Sides:
    return Sides(np.vstack([polygon.arrives[:1], polygon.arrives]), polygon.pencil.rays)


def on_roller(bearings: Bearings, polygon: EquilibriumPolygon) -> Array:
    """Where the last side cuts the line of the roller's reaction."""
    return meet(polygon.leaves[-1], polygon.pencil.rays[-1], bearings.roller, bearings.along)


@dataclass(frozen=True, eq=False)
class Frame:
    """A frame pencil on a frame line `through` a point, with the `corners` of its equilibrating polygon."""

    through: Array
    along: Array
    pencil: Pencil
    corners: Array

    @property
    def sides(self) -> Sides:
        return Sides(self.corners[1:], self.pencil.rays)


def _guides(system: System) -> tuple[Array, Array]:
    """The lines that a pole must avoid, in the force diagram: forces, resultant and roller's reaction."""
    points, directions = [system.corners[:-1]], [system.directions]
    if not system.closes:
        directions.append(unit(system.corners[-1]))
    if system.bearings is not None:
        directions.append(system.bearings.along)
    return np.vstack(points + [system.corners[-1]] * (len(directions) - 1)), np.vstack(directions)


def _least_sine(system: System, pole: Array) -> float:
    points, directions = _guides(system)
    longest = norm(system.corners - pole).max()
    return float(np.abs(cross(points - pole, directions)).min() / longest)


def _sprawl(points: Array, centre: Array, size: float) -> float:
    """The logarithm of the area that points take up about a centre."""
    return float(np.log(np.maximum(np.ptp(np.vstack([points, centre]), axis=0) / size, 0.7)).sum())


def _ring(centre: Array, size: float, radii: tuple[float, ...], many: bool) -> Iterator[Array]:
    for radius in radii[1:2] if many else radii:
        for direction in heading(np.arange(0, 360, 20) + 7 * radius - 3.85):
            yield centre + radius * size * direction


def _poles(system: System, given: Pair | None, key: str) -> list[Array]:
    size = extent(system.corners)
    centre = (system.corners.min(axis=0) + system.corners.max(axis=0)) / 2
    if given is None:
        poles = list(_ring(centre, size, (0.3, 0.55, 0.9), len(system.at) > 200))
        finest = min(max(_least_sine(system, pole) for pole in poles) / 4, 0.02)
        return [pole for pole in poles if _least_sine(system, pole) >= finest]
    if norm(given - centre) > _FARTHEST * size:
        raise ProblemError(f"{key}: is too far from the force polygon to draw; bring it nearer, or remove it")
    if _least_sine(system, np.array(given)) < _FINEST:
        raise ProblemError(
            f"{key}: lies in line with a force, the resultant or the roller's reaction; move it aside"
        )
    return [np.array(given)]


def _polygons(system: System, poles: list[Array], starts: list[Array]) -> Iterator[EquilibriumPolygon]:
    return (string(system.at, system.forces, pole, start) for pole in poles for start in starts)


def _starts(system: System, distances: tuple[float, ...]) -> list[Array]:
    downstream = system.directions[0] * (1 if system.directions[0] @ system.chief >= 0 else -1)
    return [system.at[0] + distance * system.size * downstream for distance in distances]


def _fault(system: System, polygon: EquilibriumPolygon) -> float:
    shown = [system.body, polygon.arrives]
    if not system.closes:
        shown.append(polygon.centre()[None])
    if (bearings := system.bearings) is not None:
        shown.append(on_roller(bearings, polygon)[None])
    # The arrows end at the points of application, so corners just behind those would run through them.
    behind = ((system.at - polygon.arrives) * system.directions).sum(axis=1) / system.size
    crowding = float(np.mean((behind > -0.06) & (behind < 0.2)))
    crowding += 0.6 * float(np.mean((polygon.arrives - system.at) @ system.chief < 0))
    sides = norm(np.diff(polygon.arrives, axis=0)) / system.size
    cramped = float(np.mean(sides < 0.4 / len(system.at))) if len(sides) else 0.0
    sine = _least_sine(system, np.array(polygon.pencil.pole))
    sprawl = _sprawl(np.vstack(shown), system.centre, system.size)
    return round(sprawl + 0.7 * crowding + cramped - 0.7 * float(np.log(min(sine, 0.6))), 6)


def choose_polygon(system: System) -> EquilibriumPolygon:
    """The equilibrium polygon to draw. If there is a pin, its first side passes through that."""
    starts = _starts(system, (0.12, 0.4)) if system.bearings is None else [system.bearings.pin]
    polygons = _polygons(system, _poles(system, system.problem.pole, "pole"), starts)
    return min(polygons, key=lambda polygon: _fault(system, polygon))


def _apart(candidates: list[Array], first: Array, size: float, given: Pair | None, key: str) -> list[Array]:
    if given is not None and norm(given - first) < _FINEST * size:
        raise ProblemError(f"{key}: coincides with the first; move it, or set it to true")
    return [point for point in candidates if norm(point - first) > 0.3 * size] or candidates


def choose_second_polygon(system: System, first: EquilibriumPolygon) -> EquilibriumPolygon:
    """Another polygon, which stands clear of the first and whose sides meet its sides close by."""
    wanted = system.problem.second_pole
    given = None if isinstance(wanted, bool) else wanted
    poles = _poles(system, given, "second_pole")
    poles = _apart(poles, np.array(first.pencil.pole), extent(system.corners), given, "second_pole")

    def fault(polygon: EquilibriumPolygon) -> float:
        numbers, points = meetings(sides_of(first), sides_of(polygon), system.centre, 1.1 * system.size)
        ahead = (polygon.arrives - first.arrives) @ system.chief
        close = float(np.mean(norm(polygon.arrives - first.arrives) < 0.08 * system.size))
        close += 0.6 * float(ahead.min() < 0 < ahead.max())
        every = np.vstack([system.body, first.arrives, polygon.arrives, points])
        lost = 1 - len(numbers) / len(system.corners) + _bunched(points, system.size)
        sprawl = _sprawl(every, system.centre, system.size)
        return round(_fault(system, polygon) / 2 + sprawl + 2 * close + 3 * lost, 6)

    return min(_polygons(system, poles, _starts(system, (-0.3, 0.3, 0.5))), key=fault)


def _bunched(points: Array, size: float) -> float:
    """The share of a row of points that lie too near the one before to be told from it."""
    return float(np.mean(norm(np.diff(points, axis=0)) < 0.05 * size)) if len(points) > 1 else 0.0


def _frame_line(system: System) -> tuple[Array, Array]:
    """A line that cuts every line of action well, and passes through the pin if there is one."""
    directions, bearings = _guides(system)[1], system.bearings
    square = float(np.degrees(np.arctan2(system.chief[0], -system.chief[1])))
    tried = heading(np.concatenate([[0.0, 90.0], square + np.arange(0, 180, 7.3)]))
    throughs = [system.centre + shift * system.size * system.chief for shift in (0.15, 0.3, 0.5)]
    if bearings is not None:
        tried, throughs = np.vstack([tried, unit(bearings.roller - bearings.pin)]), [bearings.pin]
    sines = np.abs(cross(tried[:, None], directions)).min(axis=1)
    vertices = [v for v in (system.problem.vertex, system.problem.second_vertex) if isinstance(v, tuple)]

    def fault(line: tuple[Array, Array, float]) -> float:
        through, along, sine = line
        feet = meet(system.at, system.directions, through, along)
        behind = ((system.at - feet) * system.directions).sum(axis=1) / system.size
        crowding = float(np.mean((behind > -0.05) & (behind < 0.2)))
        heights = [abs(float(cross(along, vertex - through))) / system.size for vertex in vertices]
        low = -np.log(max(min([0.2, *heights]), 1e-12))
        sprawl = _sprawl(np.vstack([system.body, feet]), system.centre, system.size)
        aslant = 0.4 * bool(along.all()) + _bunched(feet, system.size)
        return round(float(sprawl + 0.7 * crowding + aslant + low - np.log(min(sine, 0.6))), 6)

    lines = [
        (through, along, float(sine))
        for along, sine in zip(tried, sines, strict=True)
        for through in throughs
        if sine >= sines.max() / 4
    ]
    return min(lines, key=fault)[:2]


def _frames(system: System, through: Array, along: Array, given: Pair | None, key: str) -> Iterator[Frame]:
    feet = meet(system.at, system.directions, through, along)
    middle = through + ((system.centre - through) @ along) * along
    vertices = [
        middle + system.size * (aside * along + height * square_to(along))
        for height in (-0.45, 0.45, -0.7, 0.7, -0.3, 0.3)
        for aside in (0.06, -0.27, 0.31, -0.52, 0.55)
    ]
    if given is not None:
        if norm(given - system.centre) > _FARTHEST * system.size:
            raise ProblemError(f"{key}: is too far from the forces to draw; bring it nearer, or remove it")
        if abs(cross(along, given - through)) < 100 * _FINEST * system.size:
            raise ProblemError(f"{key}: lies on the frame line, or on the pin; move it aside")
        vertices = [np.array(given)]
    for vertex in vertices:
        pencil = Pencil(vertex, feet)
        corners = trace((0, 0), pencil.rays, system.corners[1:], along).arrives
        yield Frame(through, along, pencil, np.vstack([(0, 0), corners]))


def _frame_fault(system: System, frame: Frame) -> float:
    vertex, size = np.array(frame.pencil.pole), extent(system.corners)
    in_space = _sprawl(np.vstack([system.body, frame.pencil.points, vertex]), system.centre, system.size)
    in_force = _sprawl(np.vstack([system.corners, frame.corners]), system.corners[0], size)
    crowding = float(np.mean(norm(frame.corners - system.corners)[1:] < 0.1 * size))
    among = float(norm(system.body - vertex).min() < 0.25 * system.size)
    beyond = float(cross(frame.along, vertex - frame.through) * cross(frame.along, system.chief) < 0)
    return round(in_space + in_force + 1.5 * crowding + among + 0.5 * beyond, 6)


def choose_frame(system: System) -> Frame:
    """The frame pencil to draw."""
    frames = _frames(system, *_frame_line(system), system.problem.vertex, "vertex")
    return min(frames, key=lambda frame: _frame_fault(system, frame))


def choose_second_frame(system: System, first: Frame) -> Frame:
    """Another pencil on the same frame line, whose polygon's sides meet the first's close by."""
    wanted, size = system.problem.second_vertex, extent(system.corners)
    given = None if isinstance(wanted, bool) else wanted
    frames = list(_frames(system, first.through, first.along, given, "second_vertex"))
    vertices = [np.array(frame.pencil.pole) for frame in frames]
    apart = _apart(vertices, np.array(first.pencil.pole), system.size, given, "second_vertex")

    def fault(frame: Frame) -> float:
        numbers, points = meetings(first.sides, frame.sides, system.corners.mean(axis=0), 1.2 * size)
        close = float(np.mean(norm(frame.corners - first.corners)[1:] < 0.08 * size))
        lost = 1 - len(numbers) / len(system.at) + _bunched(points, size)
        return round(_frame_fault(system, frame) + 2 * close + 3 * lost, 6)

    return min(
        (f for f, v in zip(frames, vertices, strict=True) if any(v is far for far in apart)), key=fault
    )
