"""The last steps of both methods: the resultant, its moment, the reactions and their components."""

from typing import NamedTuple

import numpy as np

from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import RIGHT, UP, Array, cross, extent, meet, norm, square_to, unit
from graphstat.methods.construction import Reaction
from graphstat.methods.forces.board import ORIGIN, Board
from graphstat.methods.forces.results import ForcesResults, Resultant
from graphstat.methods.parts.wording import amount
from graphstat.problems.forces import place


class Reduction(NamedTuple):
    """The two `forces` to which a method reduces the loads. Each acts `through` a point, `along` a line."""

    through: Array
    along: Array
    forces: Array

    def moment_about(self, point: Array) -> float:
        return float(cross(self.through - point, self.forces).sum())


def meeting_of(board: Board, two: Reduction) -> Array | None:
    """Where the lines of the two forces meet, which is on the resultant; unless that is off the sheet."""
    if abs(cross(*two.along)) <= 1e-6 * norm(two.along).prod():
        return None
    r = meet(two.through[0], two.along[0], two.through[1], two.along[1])
    return r if board.near(r) else None


def find_resultant(board: Board) -> tuple[float, Lines]:
    """Close the force polygon. Returns the resultant's size, and its side."""
    first, last = board.system.corners[[0, -1]]
    a, e = board.first, board.last
    board.figure.step(
        f"The force polygon closes, since ${e}$ falls on ${a}$. So there is no resultant, though there may "
        "be a couple."
        if board.system.closes
        else f"Join the first corner ${a}$ to the last, ${e}$. This side is the resultant, in size and "
        "direction, so measure it. It remains to find where the resultant acts."
    )
    side = board.force.lines(first, last, "thin")
    size = board.force.measure("resultant.size", first, last, along=last if last.any() else RIGHT, arrow=True)
    return size, side


def draw_line_of_action(board: Board, r: Array, side: Lines, past: Array) -> Lines:
    """Draw the resultant through r, from the body to beyond some other points."""
    system, along = board.system, unit(board.system.corners[-1])
    points = [r, *(at for at in (*past, ORIGIN) if board.near(at))]
    reach = (np.vstack([points, system.body]) - r) @ along
    start, end = r + reach.min() * along, r + (reach.max() + 0.06 * system.size) * along
    size = amount(float(norm(system.corners[-1])), board.units, force=1)
    board.space.arrow(end, along, f"${board.first}{board.last}$ = {size}", pulls=True)
    return board.space.lines(start, end, "closing", parallel_to=side, through=r)


def read_moment(board: Board, two: Reduction, line: Lines | None, *, at_support: bool = False) -> float:
    """The loads' moment about the origin, or about the fixed support: the resultant times its arm."""
    system, figure = board.system, board.figure
    path, name, foot = ("reactions.0.moment", "k", "t") if at_support else ("resultant.moment", "o", "m")
    point = np.array(place(system.problem.supports[0].at)) if at_support else ORIGIN
    along = system.corners[-1]
    end = None if line is None else meet(line.starts[0], along, point, square_to(along))
    if end is None or not board.near(np.array([point, end])):
        if path not in figure.ledger.shown:
            figure.derive(path, "the moment of the two forces to which the construction reduces the loads")
        return two.moment_about(point)
    figure.step(
        f"From the {'support' if at_support else 'origin'} ${name}$ drop the perpendicular ${name}{foot}$ on "
        f"the resultant's line. This arm, times ${board.first}{board.last}$, is the moment of all the forces "
        f"about ${name}${', which the support must balance' * at_support}."
    )
    assert line is not None
    if at_support:
        board.space.point(point, name)
    board.space.point(end, foot, on=[line])
    board.space.lines(point, end, "thin", square_to=line)
    sign = -1 if at_support else 1
    size = sign * float(norm(along))
    board.readings[path] = f"${name}{foot}$ × ${board.first}{board.last}$"
    return sign * board.space.measure(path, point, end, along=-square_to(along), factor=size)


def close_with_reactions(board: Board, q: Array, bearing: Lines, ray: Lines) -> list[Array]:
    """The roller's reaction runs from the force polygon's end to q, and the pin's on to its start."""
    system, (first, last) = board.system, board.system.corners[[0, -1]]
    assert system.bearings is not None
    rolls = board.force.lines(last, q, "reaction", parallel_to=bearing, arrows=True)
    board.force.lines(q, first, "reaction", arrows=True)
    board.force.point(q, "q", on=[ray, rolls], toward=q - board.busy)
    sides = [np.array([q, first]), np.array([last, q])]
    return sides if system.bearings.rolls else sides[::-1]


def draw_bearing(board: Board, to: Array) -> Lines:
    """Draw the line of the roller's reaction, as far as a point of it."""
    bearings = board.system.bearings
    assert bearings is not None
    reach, margin = float((to - bearings.roller) @ bearings.along), 0.05 * board.system.size
    start, end = bearings.roller + np.outer([min(reach, 0) - margin, max(reach, 0) + margin], bearings.along)
    return board.space.lines(start, end, "guide")


def finish(
    board: Board, two: Reduction, line: Lines | None, size: float, couple: float, sides: list[Array]
) -> ForcesResults:
    """Read the moments and the components. `sides` are the reactions of a pin and a roller, if any."""
    system, supports = board.system, board.system.problem.supports
    moment, turn = couple if system.closes else read_moment(board, two, line), 0.0
    if len(supports) == 1:
        sides = [system.corners[[-1, 0]]]
        turn = 0.0 - (couple if system.closes else read_moment(board, two, line, at_support=True))
        if system.closes:
            board.figure.derive("reactions.0.moment", "the moment of the couple, reversed")
    (right, up), *parts = _read_components(board, sides)
    reactions = tuple(
        Reaction(at=place(support.at), right=part[0], up=part[1], moment=turn)
        for support, part in zip(supports, parts, strict=True)
    )
    for reaction in reactions:
        _show_reaction(board, reaction)
    resultant = Resultant(size=size, right=right, up=up, moment=moment)
    if not system.closes:
        return ForcesResults(reduces_to="resultant", resultant=resultant, reactions=reactions)
    if abs(moment) <= system.noise * max(system.size, float(np.abs(system.body).max())):
        board.figure.note("Both polygons close: the forces are in equilibrium.")
        return ForcesResults(reduces_to="equilibrium", resultant=resultant, reactions=reactions)
    couple_of = amount(moment, board.units, force=1, length=1)
    board.figure.note(f"Only the force polygon closes: the forces reduce to a couple of {couple_of}.")
    return ForcesResults(reduces_to="couple", resultant=resultant, reactions=reactions)


def _read_components(board: Board, reactions: list[Array]) -> list[tuple[float, float]]:
    """Project the resultant and each reaction on a level line and a vertical, clear of the force diagram."""
    system, force = board.system, board.force
    sides = {"resultant": system.corners[[0, -1]]}
    sides |= {f"reactions.{index}": side for index, side in enumerate(reactions)}
    if reactions or not system.closes:
        whose = ["", ", and so of the reaction, which is the resultant reversed", ", and so of each reaction"]
        whole = np.abs(np.diff(sides["resultant"], axis=0)[0]) > system.noise
        lacks = (
            ""
            if whole[0] == whole[1]
            else f" The resultant has no {'vertical' if whole[0] else 'level'} part."
        )
        board.figure.step(
            f"Project ${board.first}{board.last}$ on a level line and on a vertical, to measure the "
            f"components $X$ and $Y$ of the resultant{whose[len(reactions)]}.{lacks}"
            + " Draw each reaction as an arrow at its support."
            * bool(reactions)
        )
    low, high = force.bounds()
    gap, found = 0.07 * extent([low, high]), []
    outward = np.array([-1.0 if board.busy[0] >= system.corners[:, 0].mean() else 1.0, -1.0])
    edge = np.where(outward < 0, low, high)
    for number, (path, side) in enumerate(sides.items()):
        parts, bend = [], np.array([side[0], (side[1, 0], side[0, 1]), side[1]])
        for axis, (part, letter, along) in enumerate((("right", "X", RIGHT), ("up", "Y", UP))):
            # The resultant stands outermost. The reactions share a line, unless one runs back on the other.
            apart = len(reactions) == 2 and np.prod([np.diff(it[:, axis]) for it in reactions]) < 0
            tier = 1 + (number - 1) * apart if number else 1 + bool(reactions) + apart
            ends, across = side.copy(), 1 - axis
            if number:
                # A claim is laid off on the first reading, so that claimed reactions close the polygon.
                force.measure(f"{path}.{part}", bend[axis], bend[axis + 1], along=along, shown=False)
            if is_seen := abs(side[1, axis] - side[0, axis]) > system.noise:
                ends[:, across] = edge[across] + outward[across] * tier * gap
                force.lines(side, ends, "guide")
                name = letter + f"_{number}" * bool(number)
                force.letter(ends.mean(axis=0), name, toward=outward * (axis, across))
                board.readings[f"{path}.{part}"] = f"${name}$"
            else:
                ends[1, across] = ends[0, across]
            parts.append(force.measure(f"{path}.{part}", *ends, along=along, arrow=True, shown=is_seen))
        found.append((parts[0], parts[1]))
    return found


def _show_reaction(board: Board, reaction: Reaction) -> None:
    at, force, noise = place(reaction.at), (reaction.right, reaction.up), board.system.noise
    if (size := float(norm(force))) > noise:
        text = amount(size, board.units, force=1)
        board.space.arrow(at, force, text, role="reaction", clear_of_support=True)
    if abs(reaction.moment) > noise * board.system.size:
        text = amount(abs(reaction.moment), board.units, force=1, length=1)
        board.space.turn(at, reaction.moment, text, role="reaction")
