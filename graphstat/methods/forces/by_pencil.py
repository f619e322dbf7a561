"""The frame pencil of any forces in one plane (Eddy II, Fig. 7)."""

import numpy as np

from graphstat.figure import Role
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import Array, cross, extent, meet
from graphstat.methods.forces import reading
from graphstat.methods.forces.board import Board
from graphstat.methods.forces.poles import Frame, choose_frame, choose_second_frame
from graphstat.methods.forces.proving import draw_meetings, meetings
from graphstat.methods.forces.results import ForcesResults
from graphstat.methods.forces.system import System


def by_pencil(board: Board) -> ForcesResults:
    system, figure = board.system, board.figure
    frame = choose_frame(system)
    frames = [frame, choose_second_frame(system, frame)] if system.problem.second_vertex else [frame]
    board.begin(("Frame pencil", "Equilibrating polygon"), frame.corners, frame.pencil.points)
    size, side = reading.find_resultant(board)

    through = f", through {_held(system)}" if system.bearings else ""
    figure.step(
        f"Draw a straight frame line across the lines of action{through}. Join the points where it cuts them "
        "to any vertex $v'$. Each force can be borne by two bars: its ray to the vertex, and the frame line."
    )
    line = _draw_frame_line(board, frame)
    rays = _draw_rays(board, frame, 1, "vertex")
    named = len(frame.pencil.points) <= FEW // 2
    figure.step(
        "Through each corner of the force polygon after the first, draw a force line parallel to the frame "
        f"line. From ${board.first}$ cross to each force line in turn, parallel to the ray of that force, "
        f"and end at ${system.name(-1, 1)}$. The sides of this equilibrating polygon are the forces in the "
        f"rays{', and each ray takes the two letters of its side' * named}."
    )
    if named:
        _name_rays(board, frame)
    force_lines = _draw_force_lines(board, frames, line)
    _draw_sides(board, frame, rays, force_lines, 1, "polygon")

    end = frame.corners[-1]
    two = reading.Reduction(
        np.array([frame.pencil.pole, frame.through]),
        np.array([end, frame.along]),
        np.array([end, system.corners[-1] - end]),
    )
    action = None if system.closes else _place_resultant(board, frame, line, two, side)
    couple = _read_couple(board, frame, line) if system.closes else 0.0
    reactions = _find_reactions(board, frame, line) if system.bearings else []
    if system.problem.second_vertex:
        _prove(board, force_lines, *frames)
    return reading.finish(board, two, action, size, couple, reactions)


def _held(system: System) -> str:
    """The words for the support through which the frame line passes."""
    is_pinned = any(support.type == "pin" for support in system.problem.supports)
    return "the pinned support" if is_pinned else "one support"


def _abutments(system: System, frame: Frame) -> Array:
    """Where the reactions cross the frame line."""
    if system.bearings is None:
        return np.empty((0, 2))
    rolls = meet(system.bearings.roller, system.bearings.along, frame.through, frame.along)
    return np.array([system.bearings.pin, rolls])


def _draw_frame_line(board: Board, frame: Frame) -> Lines:
    points = np.vstack([frame.pencil.points, _abutments(board.system, frame)])
    reach, overrun = (points - frame.through) @ frame.along, 0.08 * board.system.size
    start, end = frame.through + np.outer([reach.min() - overrun, reach.max() + overrun], frame.along)
    board.space.dots(frame.pencil.points)
    board.space.on(frame.pencil.points[:FEW], board.lines_of_action)
    return board.space.lines(start, end, "polygon", through=points)


def _draw_rays(board: Board, frame: Frame, primes: int, key: str) -> Lines:
    vertex, feet = np.array(frame.pencil.pole), frame.pencil.points
    board.space.point(vertex, "v" + "'" * primes, toward=vertex - feet.mean(axis=0))
    board.space.handle(key, vertex)
    board.show(vertex)
    return board.space.lines(vertex, feet, "thin" if primes == 1 and len(feet) <= FEW else "ray")


def _name_rays(board: Board, frame: Frame) -> None:
    """Both polygons begin at one corner, so its letter has no prime."""
    system, vertex = board.system, np.array(frame.pencil.pole)
    for k, foot in enumerate(frame.pencil.points):
        name = system.name(k, min(k, 1)) + system.name(k + 1, 1)
        board.space.words(0.7 * foot + 0.3 * vertex, f"${name}$", centred=True, optional=True)


def _draw_force_lines(board: Board, frames: list[Frame], line: Lines) -> Lines:
    corners, along = board.system.corners[1:], frames[0].along
    reach = np.array([(frame.corners[1:] - corners) @ along for frame in frames])
    margin = 0.02 * extent(board.system.corners)
    low, high = np.minimum(reach.min(axis=0), -margin), np.maximum(reach.max(axis=0), margin)
    starts, ends = corners + low[:, None] * along, corners + high[:, None] * along
    return board.force.lines(starts, ends, "guide", parallel_to=line)


def _draw_sides(board: Board, frame: Frame, rays: Lines, force_lines: Lines, primes: int, role: Role) -> None:
    system, corners = board.system, frame.corners
    board.force.lines(corners[:-1], corners[1:], role, parallel_to=rays)
    board.force.dots(corners[1:])
    board.force.on(corners[1:FEW], force_lines)
    for k in system.lettered[1:]:
        away = corners[k] - system.corners[k]
        board.force.letter(corners[k], system.name(k, primes), toward=away, optional=k < len(system.at))


def _place_resultant(
    board: Board, frame: Frame, line: Lines, two: reading.Reduction, side: Lines
) -> Lines | None:
    if (r := reading.meeting_of(board, two)) is None:
        board.figure.note("The resultant cuts the frame line too far off to be shown.")
        return None
    a, e, end = board.first, board.last, board.system.name(-1, 1)
    board.figure.step(
        f"Join ${a}{end}$, the whole force at the vertex, and draw a parallel to it from $v'$ to cut the "
        f"frame line at $r$. The rest of the load, ${end}{e}$, acts along the frame line. So the resultant "
        f"acts at $r$: draw its line there, parallel to ${a}{e}$."
    )
    at_vertex = board.force.lines((0, 0), frame.corners[-1], "closing")
    ray = board.space.lines(frame.pencil.pole, r, "closing", parallel_to=at_vertex)
    board.space.lines(frame.pencil.points[0], r, "guide")
    board.space.point(r, "r", on=[ray, line])
    return reading.draw_line_of_action(board, r, side, np.array([frame.pencil.pole]))


def _read_couple(board: Board, frame: Frame, line: Lines) -> float:
    gap, vertex = f"${board.first}{board.system.name(-1, 1)}$", np.array(frame.pencil.pole)
    board.figure.step(
        f"The force {gap} acts at the vertex, and an equal and opposite one along the frame line. Drop the "
        f"perpendicular $v'm$ on that line. This arm times {gap} is the moment of the couple; if {gap} is "
        "nothing, the forces are in equilibrium."
    )
    m = frame.through + ((vertex - frame.through) @ frame.along) * frame.along
    board.space.lines(frame.pencil.points[0], m, "guide")
    board.space.lines(vertex, m, "thin", square_to=line)
    board.space.point(m, "m", on=[line])
    board.show(m)
    board.readings["resultant.moment"] = f"{gap} × $v'm$"
    arm = float(cross(vertex - frame.through, frame.along))
    ends = board.system.corners[-1], frame.corners[-1]
    return board.force.measure("resultant.moment", *ends, along=frame.along, factor=arm)


def _find_reactions(board: Board, frame: Frame, line: Lines) -> list[Array]:
    system, bearings, vertex = board.system, board.system.bearings, frame.pencil.pole
    assert bearings is not None
    a, e, end = board.first, board.last, system.name(-1, 1)
    board.figure.step(
        f"The frame line meets {_held(system)} at the point $8$, and the line of the roller's reaction at "
        f"the point $9$. Join both to $v'$. From ${a}$ draw a parallel to $v'8$, and from ${end}$ a parallel "
        "to $v'9$: they meet at the point $6$, and share the force at the vertex between those two rays."
    )
    abutments, ends = _abutments(system, frame), frame.corners[[0, -1]]
    bearing = reading.draw_bearing(board, abutments[1])
    rays = board.space.lines(vertex, abutments, "thin")
    board.space.on(abutments[1], line, bearing)
    board.show(abutments[1])
    six = meet(ends[0], abutments[0] - vertex, ends[1], abutments[1] - vertex)
    board.force.lines(ends, six, "thin", parallel_to=rays)
    for panel, point, number in zip(
        (board.space, board.space, board.force), (*abutments, six), "896", strict=True
    ):
        panel.dots(point)
        panel.words(point, f"${number}$")
    board.figure.step(
        f"Through $6$ draw the resolving line parallel to the frame line, and from ${e}$ a parallel to the "
        f"roller's reaction. They meet at $q$. Then ${e}q$ is the roller's reaction and $q{a}$ the other "
        "support's, for these two close the force polygon."
    )
    q = meet(six, frame.along, system.corners[-1], bearings.along)
    resolving = board.force.lines(six, q, "closing", parallel_to=line)
    return reading.close_with_reactions(board, q, bearing, resolving)


def _prove(board: Board, force_lines: Lines, first: Frame, second: Frame) -> None:
    corners = board.system.corners
    board.figure.step(
        "To test the drawing, take a second vertex $v''$. Draw its rays, and parallel to them a second "
        f"equilibrating polygon from ${board.first}$, across the same force lines."
    )
    board.figure.key("trial", "Second polygon")
    _draw_sides(board, second, _draw_rays(board, second, 2, "second_vertex"), force_lines, 2, "trial")
    sides = first.sides, second.sides
    met = meetings(*sides, corners.mean(axis=0), 1.2 * extent(corners))
    draw_meetings(board, board.force, sides, met, (first.pencil.pole, second.pencil.pole), "v'v''")
