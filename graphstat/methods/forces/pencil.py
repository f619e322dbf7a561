"""The frame pencil of any forces in one plane (Eddy II, Fig. 7)."""

import numpy as np

from graphstat.figure import Figure, Role
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import Array, cross, extent, meet, norm
from graphstat.methods.construction import Reaction
from graphstat.methods.forces.board import Board, ForcesResults
from graphstat.methods.forces.poles import Frame, choose_frame, choose_second_frame
from graphstat.methods.forces.proving import draw_meetings, meetings
from graphstat.methods.forces.system import System
from graphstat.methods.parts.wording import amount
from graphstat.problems.forces import place


def by_pencil(figure: Figure, system: System) -> ForcesResults:
    frame = choose_frame(system)
    frames = [frame, choose_second_frame(system, frame)] if system.problem.second_vertex else [frame]
    reach = 3 * extent(system.corners)
    spread = np.clip(np.vstack([each.corners for each in frames]), -reach, reach)
    board = Board(figure, system, ("Frame pencil", "Equilibrating polygon"), spread)
    _show_vertices(board, frames)
    board.state_forces()
    board.lay_off_forces(frame.pencil.points)

    figure.step(
        "Draw a frame line across the lines of action, and join the points where it cuts them to any vertex "
        "$v'$. Each force can be borne by its ray and the frame line."
    )
    line = _draw_frame_line(board, frame)
    rays = _draw_rays(board, frame, 1, "vertex")
    figure.step(
        "From each corner of the force polygon draw a force line parallel to the frame line, and cross from "
        "one to the next parallel to the rays. This equilibrating polygon gives the stresses in the rays."
    )
    _draw_force_lines(board, frames, line)
    _draw_sides(board, frame, rays, 1, "polygon")
    total = _find_resultant(board, frame)
    moment = _moment_about(board, frame, np.zeros(2), "resultant.moment", 1)
    reactions = _find_reactions(board, frame, line)
    if system.problem.second_vertex:
        _prove(board, *frames)
    return board.results(total, moment, reactions)


def _show_vertices(board: Board, frames: list[Frame]) -> None:
    assert board.space.window is not None
    shown = np.vstack([board.space.window, *(frame.pencil.pole for frame in frames)])
    board.space.crop(shown.min(axis=0), shown.max(axis=0))


def _span(points: Array, through: Array, along: Array) -> tuple[Array, Array]:
    """The ends of the stretch of a line that holds these points of it."""
    reach = (points - through) @ along
    return through + reach.min() * along, through + reach.max() * along


def _abutments(system: System, frame: Frame) -> Array:
    """Where the reactions cross the frame line."""
    if system.bearings is None:
        return np.empty((0, 2))
    rolls = meet(system.bearings.roller, system.bearings.along, frame.through, frame.along)
    return np.array([system.bearings.pin, rolls])


def _draw_frame_line(board: Board, frame: Frame) -> Lines:
    points = np.vstack([frame.pencil.points, _abutments(board.system, frame)])
    start, end = _span(points, frame.through, frame.along)
    overrun = 0.08 * board.system.size * frame.along
    board.space.dots(frame.pencil.points)
    return board.space.lines(start - overrun, end + overrun, "polygon")


def _draw_rays(board: Board, frame: Frame, primes: int, key: str) -> Lines:
    system, vertex, feet = board.system, frame.pencil.pole, frame.pencil.points
    rays = board.space.lines(vertex, feet, "thin" if primes == 1 and len(feet) < 20 else "ray")
    board.space.dots(vertex)
    board.space.letter(vertex, "v" + "'" * primes, toward=vertex - feet.mean(axis=0))
    board.space.handle(key, vertex)
    if primes == 1 and len(feet) < 7:
        for k, foot in enumerate(feet):
            name = system.name(k, 1) + system.name(k + 1, 1)
            board.space.letter(0.6 * foot + 0.4 * np.array(vertex), name, optional=True)
    return rays


def _draw_force_lines(board: Board, frames: list[Frame], line: Lines) -> None:
    corners, along = board.system.corners[1:], frames[0].along
    reach = np.array([(frame.corners[1:] - corners) @ along for frame in frames])
    low, high = np.minimum(reach.min(axis=0), 0)[:, None], np.maximum(reach.max(axis=0), 0)[:, None]
    board.force.lines(corners + low * along, corners + high * along, "guide", parallel_to=line, partners=0)


def _draw_sides(board: Board, frame: Frame, rays: Lines, primes: int, role: Role) -> None:
    system, corners = board.system, frame.corners
    board.force.lines(corners[:-1], corners[1:], role, parallel_to=rays)
    board.force.dots(corners[1:])
    for k in sorted({*system.lettered[1:], len(system.at)}):
        away = corners[k] - system.corners[k]
        board.force.letter(corners[k], system.name(k, primes), toward=away, optional=k < len(system.at))


def _find_resultant(board: Board, frame: Frame) -> tuple[float, float, float]:
    system, vertex = board.system, frame.pencil.pole
    if system.closes:
        board.figure.step("The force polygon closes, so there is no resultant.")
        return board.read_sum()
    board.figure.step(
        f"The resultant is {board.closing_side}. The ray from $v'$ parallel to the resultant side "
        f"${system.name(0)}{system.name(-1, 1)}$ cuts the frame line at $r$, a point of its line of action."
    )
    side = board.force.lines((0, 0), frame.corners[-1], "closing")
    if abs(cross(frame.along, frame.corners[-1])) <= 1e-9 * norm(frame.corners[-1]):
        board.figure.note("The resultant acts too far from the forces to be shown.")
        return board.read_sum()
    r = meet(vertex, frame.corners[-1], frame.through, frame.along)
    if board.near(r):
        board.space.lines(vertex, r, "closing", parallel_to=side)
        board.space.lines(frame.pencil.points[0], r, "guide")
        board.space.dots(r)
        board.space.letter(r, "r")
    board.draw_resultant(r, np.array([vertex]))
    return board.read_sum()


def _moment_about(board: Board, frame: Frame, point: Array, path: str, sign: int) -> float:
    """A pseudo resultant ray cuts from the last force line a length which, times V, is the moment."""
    system, vertex, last = board.system, np.array(frame.pencil.pole), frame.corners[-1]
    height = float(cross(vertex - frame.through, frame.along))
    if system.closes:
        foot, m = point, system.corners[-1]
    else:
        foot = meet(point, system.corners[-1], frame.through, frame.along)
        m = _on_last_force_line(system, frame, foot - vertex)
    own = sign < 0 or system.closes or not (system.problem.supports or system.problem.second_vertex)
    close = norm([m, last]).max() < 1.5 * extent(system.corners)
    shown = bool(own and close and (system.closes or board.near(np.array([point, foot])).all()))
    if shown:
        board.figure.step(_moment_caption(system, sign))
        if not system.closes:
            _draw_intercept(board, vertex, np.array([point, foot]), m, "o" if sign > 0 else "")
        below = frame.through + ((vertex - frame.through) @ frame.along) * frame.along
        board.space.lines(vertex, below, "guide")
        board.space.letter((vertex + below) / 2, "V")
        board.figure.note(f"$V$ = {amount(abs(height), board.units, length=1)}.")
    return sign * board.force.measure(path, m, last, along=frame.along, factor=sign * height, shown=shown)


def _on_last_force_line(system: System, frame: Frame, ray: Array) -> Array:
    """Where a parallel to a ray, from the first corner, cuts the last force line. It may be very far."""
    return np.asarray(ray * cross(system.corners[-1], frame.along) / cross(ray, frame.along))


def _moment_caption(system: System, sign: int) -> str:
    first, last = system.name(0), system.name(-1, 1)
    if system.closes:
        return (
            f"Measure the gap ${first}{last}$ in the equilibrating polygon. Times the height $V$ of the "
            "vertex, it is the moment of the couple; if there is no gap, the forces are in equilibrium."
        )
    return (
        f"Carry the {'origin $o$' if sign > 0 else 'support'} parallel to the resultant onto the frame line "
        f"at $n$, and draw ${first}m$ parallel to $v'n$. Then $m{last}$ times the height $V$ of the vertex "
        "is the moment about that point."
    )


def _draw_intercept(board: Board, vertex: Array, points: Array, m: Array, name: str) -> None:
    board.space.lines(points[0], points[1], "guide")
    ray = board.space.lines(vertex, points[1], "ray")
    board.space.dots(points)
    board.space.letter(points[1], "n")
    if name:
        board.space.letter(points[0], name)
    board.force.lines((0, 0), m, "thin", parallel_to=ray)
    board.force.dots(m)
    board.force.letter(m, "m")


def _find_reactions(board: Board, frame: Frame, line: Lines) -> tuple[Reaction, ...]:
    system, bearings, vertex = board.system, board.system.bearings, frame.pencil.pole
    if not system.problem.supports:
        return ()
    if bearings is None:
        at = np.array(place(system.problem.supports[0].at))
        moment = _moment_about(board, frame, at, "reactions.0.moment", -1)
        return board.read_fixed_reaction(moment)
    first, last = system.name(0), system.name(-1)
    board.figure.step(
        f"The reactions cross the frame line at $8$ and $9$. Draw ${first}6$ parallel to $v'8$ and "
        f"${system.name(-1, 1)}6$ parallel to $v'9$, to share the force at the vertex between those points."
    )
    abutments, ends = _abutments(system, frame), frame.corners[[0, -1]]
    board.space.lines(bearings.roller, abutments[1], "guide")
    rays = board.space.lines(vertex, abutments, "thin")
    board.space.dots(abutments)
    board.space.letters(abutments, ["8", "9"])
    six = meet(ends[0], abutments[0] - vertex, ends[1], abutments[1] - vertex)
    board.force.lines(ends, six, "thin", parallel_to=rays)
    board.force.dots(six)
    board.force.letter(six, "6")
    board.figure.step(
        f"Through $6$ draw the resolving line parallel to the frame line, and ${last}q$ parallel to the "
        f"roller's reaction. Then ${last}q$ and $q{first}$ close the force polygon, and are the reactions."
    )
    q = meet(six, frame.along, system.corners[-1], bearings.along)
    board.force.lines(six, q, "closing", parallel_to=line)
    return board.read_reactions(q)


def _prove(board: Board, first: Frame, second: Frame) -> None:
    system = board.system
    board.figure.step("To test the drawing, take a second vertex $v''$, and draw its pencil and polygon.")
    _draw_sides(board, second, _draw_rays(board, second, 2, "second_vertex"), 2, "trial")
    board.figure.step(
        "Corresponding sides of the two polygons meet on one line, which is parallel to $v'v''$."
    )
    join = board.space.lines(first.pencil.pole, second.pencil.pole, "thin")
    met = meetings(first.sides, second.sides, system.corners.mean(axis=0), 1.2 * extent(system.corners))
    draw_meetings(board.force, (first.sides, second.sides), met, join)
