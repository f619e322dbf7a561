"""The equilibrium polygon of any forces in one plane (Eddy II, Fig. 6)."""

import numpy as np

from graphstat.figure import Figure, Role
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import Array, cross, meet, norm, square_to, unit
from graphstat.methods.construction import Reaction
from graphstat.methods.forces.board import Board, ForcesResults
from graphstat.methods.forces.poles import Polygon, choose_polygon, choose_second_polygon
from graphstat.methods.forces.proving import draw_meetings, meetings
from graphstat.methods.forces.system import System
from graphstat.methods.parts.wording import amount
from graphstat.problems.forces import place


def by_polygon(figure: Figure, system: System) -> ForcesResults:
    polygon = choose_polygon(system)
    polygons = [polygon, choose_second_polygon(system, polygon)] if system.problem.second_pole else [polygon]
    poles = np.array([each.pencil.pole for each in polygons])
    board = Board(figure, system, ("Equilibrium polygon", "Force polygon and pencil"), poles)
    board.state_forces()
    board.lay_off_forces(np.array([each.corners for each in polygons]))

    figure.step("Take any pole $p$ and draw a ray to each corner. Each force is the sum of its two rays.")
    rays = _draw_rays(board, polygon, "p", "pole")
    through = ", beginning through the support" if system.bearings else ""
    figure.step(
        f"Between the lines of action draw a side parallel to each ray{through}. Along each inner side two "
        "rays cancel, so the forces come down to the first ray and the last, acting along the outer sides."
    )
    _draw_sides(board, polygon, rays, "p", "polygon")
    total = _find_resultant(board, polygon, rays)
    moment = _moment_about(board, polygon, np.zeros(2), "resultant.moment", 1)
    reactions = _find_reactions(board, polygon)
    if system.problem.second_pole:
        _prove(board, *polygons)
    return board.results(total, moment, reactions)


def _draw_rays(board: Board, polygon: Polygon, name: str, key: str) -> Lines:
    pole = polygon.pencil.pole
    rays = board.force.lines(pole, polygon.pencil.points, "ray")
    board.force.dots(pole)
    board.force.letter(pole, name, toward=pole - polygon.pencil.points.mean(axis=0))
    board.force.handle(key, pole)
    return rays


def _draw_sides(board: Board, polygon: Polygon, rays: Lines, pole: str, role: Role) -> None:
    """Draw the polygon. Its outer sides run a little way out, and the first as far as any pin."""
    system, corners = board.system, polygon.corners
    outer = unit(polygon.pencil.rays[[0, -1]]) * 0.14 * system.size
    outward = corners[[0, -1]] - corners[[min(1, len(corners) - 1), max(-2, -len(corners))]]
    outer *= np.where((outer * outward).sum(axis=1) < 0, -1, 1)[:, None]
    points = np.vstack([corners[0] + outer[0], corners, corners[-1] + outer[1]])
    if system.bearings is not None and role == "polygon":
        points[0], points[-1] = system.bearings.pin, _on_roller(system, polygon)
    board.space.lines(points[:-1], points[1:], role, parallel_to=rays)
    board.space.dots(corners)
    for k in system.lettered:
        middle = (points[k] + points[k + 1]) / 2
        if norm(points[k + 1] - points[k]) > 0.05 * system.size:
            board.space.letter(middle, system.name(k) + pole, optional=True)


def _on_roller(system: System, polygon: Polygon) -> Array:
    assert system.bearings is not None
    return meet(polygon.corners[-1], polygon.pencil.rays[-1], system.bearings.roller, system.bearings.along)


def _find_resultant(board: Board, polygon: Polygon, rays: Lines) -> tuple[float, float, float]:
    if board.system.closes:
        board.figure.step(
            "The force polygon closes, so there is no resultant, and the outer sides are parallel."
        )
        return board.read_sum()
    board.figure.step(
        f"The side {board.closing_side} that closes the force polygon is the resultant. It acts through $r$, "
        "where the outer sides meet, since it is the sum of the two rays that act along them."
    )
    outer = polygon.corners[[0, -1]]
    r = meet(outer[0], polygon.pencil.rays[0], outer[1], polygon.pencil.rays[-1])
    if board.near(r):
        board.space.lines(outer, r, "thin", parallel_to=rays, partners=[0, len(polygon.corners)])
        board.space.dots(r)
        board.space.letter(r, "r")
    board.draw_resultant(r, polygon.corners)
    return board.read_sum()


def _moment_about(board: Board, polygon: Polygon, point: Array, path: str, sign: int) -> float:
    """The outer sides cut from a parallel to the resultant a length which, times H, is the moment."""
    system, (first, last), pole = board.system, polygon.pencil.rays[[0, -1]], polygon.pencil.pole
    along = unit(square_to(first) if system.closes else system.corners[-1])
    distance = float(cross(along, pole))
    outer = polygon.corners[[0, -1]]
    if system.closes:
        point = outer[0]
    cuts = meet(outer, np.array([first, last]), point, along)
    shown = bool(board.near(np.vstack([cuts, point])).all())
    own = sign < 0 or system.closes or not (system.problem.supports or system.problem.second_pole)
    if shown and own:
        board.figure.step(_moment_caption(system, sign))
        if not system.closes:
            _draw_intercept(board, polygon, point, cuts, "o" if sign > 0 else "")
        elif norm(cuts[1] - cuts[0]) > 0.01 * system.size:
            board.space.lines(outer, cuts, "thin")
            board.space.letters(cuts, ["m", "m'"])
        board.figure.note(f"$H$ = {amount(abs(distance), board.units, force=1)}.")
    factor = sign * distance
    return sign * board.space.measure(path, cuts[1], cuts[0], along=along, factor=factor, shown=shown and own)


def _moment_caption(system: System, sign: int) -> str:
    if system.closes:
        return (
            "Measure the distance $mm'$ between the outer sides. Times the first ray $H$, it is the moment "
            "of the couple; if the sides coincide, the forces are in equilibrium."
        )
    return (
        f"Through the {'origin $o$' if sign > 0 else 'support'} draw a parallel to the resultant. The outer "
        "sides cut from it $mm'$, which times the pole distance $H$ is the moment about that point."
    )


def _draw_intercept(board: Board, polygon: Polygon, point: Array, cuts: Array, name: str) -> None:
    board.space.lines(polygon.corners[[0, -1]], cuts, "thin")
    board.space.lines(point, cuts, "guide")
    board.space.dots(np.vstack([cuts, point]))
    board.space.letters(cuts, ["m", "m'"])
    if name:
        board.space.letter(point, name)
    along, pole = unit(board.system.corners[-1]), np.array(polygon.pencil.pole)
    foot = (pole @ along) * along
    board.force.lines(np.array([pole, (0, 0)]), foot, "guide")
    board.force.letter((pole + foot) / 2, "H")


def _find_reactions(board: Board, polygon: Polygon) -> tuple[Reaction, ...]:
    system, bearings = board.system, board.system.bearings
    if not system.problem.supports:
        return ()
    if bearings is None:
        at = np.array(place(system.problem.supports[0].at))
        moment = _moment_about(board, polygon, at, "reactions.0.moment", -1)
        return board.read_fixed_reaction(moment)
    board.figure.step(
        "The last side cuts the line of the roller's reaction at $k'$. Join this to the other support $k$: "
        "that is the closing line."
    )
    end = _on_roller(system, polygon)
    board.space.lines(bearings.roller, end, "guide")
    closing = board.space.lines(bearings.pin, end, "closing")
    board.space.dots(end)
    board.space.letters([bearings.pin, end], ["k", "k'"])
    board.figure.step(
        f"Draw the ray $pq$ parallel to the closing line, and ${system.name(-1)}q$ parallel to the roller's "
        f"reaction. Then ${system.name(-1)}q$ and $q{system.name(0)}$ close the force polygon, and are the "
        "reactions."
    )
    q = meet(polygon.pencil.pole, end - bearings.pin, system.corners[-1], bearings.along)
    board.force.lines(polygon.pencil.pole, q, "closing", parallel_to=closing)
    return board.read_reactions(q)


def _prove(board: Board, first: Polygon, second: Polygon) -> None:
    board.figure.step("To test the drawing, take a second pole $p'$, and draw its pencil and polygon.")
    _draw_sides(board, second, _draw_rays(board, second, "p'", "second_pole"), "p'", "trial")
    board.figure.step("Corresponding sides of the two polygons meet on one line, which is parallel to $pp'$.")
    join = board.force.lines(first.pencil.pole, second.pencil.pole, "thin")
    met = meetings(first.sides, second.sides, board.system.centre, 1.1 * board.system.size)
    draw_meetings(board.space, (first.sides, second.sides), met, join)
