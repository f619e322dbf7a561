"""The equilibrium polygon of any forces in one plane (Eddy II, Fig. 6)."""

import numpy as np

from graphstat.figure import EquilibriumPolygon
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines
from graphstat.figure.polygon import number_lines
from graphstat.geometry.arrays import Array, meet, norm, square_to, unit
from graphstat.methods.forces import reading
from graphstat.methods.forces.board import Board
from graphstat.methods.forces.poles import choose_polygon, choose_second_polygon, on_roller, sides_of
from graphstat.methods.forces.proving import draw_meetings, meetings
from graphstat.methods.forces.results import ForcesResults


def by_polygon(board: Board) -> ForcesResults:
    system = board.system
    polygon = choose_polygon(system)
    polygons = [polygon, choose_second_polygon(system, polygon)] if system.problem.second_pole else [polygon]
    corners = np.array([each.arrives for each in polygons])
    board.begin(("Space diagram", "Force polygon"), np.array([polygon.pencil.pole]), corners)
    size, side = reading.find_resultant(board)
    rays = _draw_rays(board, polygon)
    outer = _string(board, polygon, rays)
    ends = polygon.pencil.rays[[0, -1]]
    two = reading.Reduction(polygon.arrives[[0, -1]], ends, ends * [[-1], [1]])
    line = None if system.closes else _place_resultant(board, polygon, rays, two, side)
    couple = _read_couple(board, two, outer) if system.closes else 0.0
    reactions = _find_reactions(board, polygon, outer) if system.bearings else []
    if system.problem.second_pole:
        _prove(board, *polygons)
    return reading.finish(board, two, line, size, couple, reactions)


def _draw_rays(board: Board, polygon: EquilibriumPolygon) -> Lines:
    a, b = board.first, board.system.name(1)
    example = f": ${a}{b}$ by ${a}p$ and $p{b}$" * (1 in board.system.lettered)
    numbers = " Number the rays from (0)." * (len(polygon.pencil.points) <= FEW)
    board.figure.step(
        f"Take any pole $p$, and draw a ray from it to each corner.{numbers} Each force can now be replaced "
        f"by the two rays that make a triangle with it{example}."
    )
    board.force.handle("pole", polygon.pencil.pole)
    return polygon.draw_rays(board.force, "p", numbered=True)


def _string(board: Board, polygon: EquilibriumPolygon, rays: Lines) -> Lines:
    """Draw the polygon, its first side in a step of its own. Returns the outer sides."""
    system, space, corners = board.system, board.space, polygon.arrives
    ends, count = _outer_ends(board, polygon), len(corners)
    start = f"any point $n$ of the first line of action draw side (0) parallel to the ray ${board.first}p$."
    if system.bearings:
        ends = np.array([system.bearings.pin, on_roller(system.bearings, polygon)])
        start = (
            f"the support $k$ draw side (0) parallel to the ray ${board.first}p$, to cut the first line of "
            "action at $n$. Begin at that support, since it is the one known point of its reaction."
        )
    board.figure.step(f"In the space diagram, through {start}")
    if system.bearings:
        space.point(system.bearings.pin, "k", toward=(-1, 1))
    first = space.lines(ends[0], corners[0], "polygon", parallel_to=rays, partners=0)
    board.show(corners[0])
    space.point(corners[0], "n", on=[first, board.lines_of_action], toward=(-1, -1))
    onward = (
        "From $n$ draw side (1) parallel to ray (1), as far as the next line of action, and go on so to the "
        f"last side, ({count}). This is the equilibrium polygon. The two components along each inner side "
        "cancel, which leaves only"
        if count > 1
        else "From $n$ draw side (1) parallel to ray (1). The force is now replaced by"
    )
    board.figure.step(f"{onward} ${board.first}p$ along side (0) and $p{board.last}$ along side ({count}).")
    polygon.draw_sides(space, rays, numbered=True)
    last = space.lines(corners[-1], ends[1], "polygon", parallel_to=rays, partners=count)
    space.dots(corners[1:])
    space.on(corners[:FEW], board.lines_of_action)
    if count < FEW:
        number_lines(space, corners[[0, -1]], ends, [0, count])
    return last


def _outer_ends(board: Board, polygon: EquilibriumPolygon) -> Array:
    """Points a little way out along the first side and the last."""
    corners = polygon.arrives
    outer = unit(polygon.pencil.rays[[0, -1]]) * 0.16 * board.system.size
    outward = corners[[0, -1]] - corners[[min(1, len(corners) - 1), max(-2, -len(corners))]]
    return np.asarray(corners[[0, -1]] + outer * np.where((outer * outward).sum(axis=1) < 0, -1, 1)[:, None])


def _place_resultant(
    board: Board, polygon: EquilibriumPolygon, rays: Lines, two: reading.Reduction, side: Lines
) -> Lines | None:
    if (r := reading.meeting_of(board, two)) is None:
        board.figure.note("The first and last sides meet on the resultant, too far off to be shown.")
        return None
    board.figure.step(
        f"Prolong the first and last sides to meet at $r$. The two forces along them add up to "
        f"${board.first}{board.last}$, so the resultant acts there: draw its line through $r$, parallel to "
        f"${board.first}{board.last}$."
    )
    board.space.point(r, "r", on=[polygon.draw_outer_sides(board.space, rays, r)])
    return reading.draw_line_of_action(board, r, side, polygon.arrives[:FEW])


def _read_couple(board: Board, two: reading.Reduction, last: Lines) -> float:
    board.figure.step(
        "The first and last sides are parallel, and bear equal and opposite forces. From $n$ drop the "
        f"perpendicular $nm$ on the last side. This arm, times the ray ${board.first}p$, is the moment of "
        "the couple; if it is nothing, the forces are in equilibrium."
    )
    n, across = two.through[0], square_to(two.along[0])
    m = meet(two.through[1], two.along[1], n, across)
    board.space.lines(two.through[1], m, "thin")
    board.space.lines(n, m, "thin", square_to=last)
    board.space.point(m, "m", on=[last])
    board.show(m)
    board.readings["resultant.moment"] = f"$nm$ × ${board.first}p$"
    return board.space.measure("resultant.moment", m, n, along=across, factor=float(norm(across)))


def _find_reactions(board: Board, polygon: EquilibriumPolygon, last: Lines) -> list[Array]:
    system, bearings, space = board.system, board.system.bearings, board.space
    assert bearings is not None
    board.figure.step(
        "The roller's reaction is square to its bed: draw its line of action, to cut the last side at $k'$. "
        "Join $kk'$. This is the closing line, since the loads and the reactions together are in "
        "equilibrium, and their polygon must close."
    )
    end = on_roller(bearings, polygon)
    bearing = reading.draw_bearing(board, end)
    space.point(end, "k'", on=[bearing, last], toward=end - bearings.pin)
    board.show(end)
    closing = space.lines(bearings.pin, end, "closing")
    board.figure.step(
        f"From $p$ draw a ray parallel to $kk'$, and from ${board.last}$ a parallel to the roller's "
        f"reaction. They meet at $q$. Then ${board.last}q$ is the roller's reaction and $q{board.first}$ "
        "the other support's, for these two close the force polygon."
    )
    q = meet(polygon.pencil.pole, end - bearings.pin, system.corners[-1], bearings.along)
    ray = board.force.lines(polygon.pencil.pole, q, "closing", parallel_to=closing)
    return reading.close_with_reactions(board, q, bearing, ray)


def _prove(board: Board, first: EquilibriumPolygon, second: EquilibriumPolygon) -> None:
    board.figure.step(
        "To test the drawing, take a second pole $p'$. Draw its rays, and parallel to them a second polygon "
        "between the same lines of action. Begin at any point $n'$ of the first line of action."
    )
    board.figure.key("trial", "Second polygon")
    board.force.handle("second_pole", second.pencil.pole)
    rays = second.draw_rays(board.force, "p'")
    second.draw_sides(board.space, rays, "trial")
    second.draw_outer_sides(board.space, rays, _outer_ends(board, second), "trial")
    board.space.dots(second.arrives[1:])
    board.space.point(second.arrives[0], "n'", on=[board.lines_of_action])
    board.show(second.arrives[0])
    sides = sides_of(first), sides_of(second)
    met = meetings(*sides, board.system.centre, 1.1 * board.system.size)
    draw_meetings(board, board.space, sides, met, (first.pencil.pole, second.pencil.pole), "pp'")
