"""The spaces of Bow's notation: those within the frame, and those between the forces that act on it.

Bars that cross are taken as pinned where they cross, which changes no force. A force on an inner joint is
carried along its line to the outside by an imaginary bar.
"""

from dataclasses import dataclass
from math import pi, tau

import numpy as np
from numpy.typing import NDArray

from graphstat.errors import ProblemError
from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.truss.crossings import Map, map_of, parts_of
from graphstat.problems.truss_frame import Frame, Vectors

_MOST_TRIES = 12
_CLEAR = 0.3
"""An arrow needs this angle, in radians, between itself and a bar."""


@dataclass(frozen=True, eq=False)
class Spaces:
    """A frame and its outer forces as lines, each of which parts two spaces.

    The members are the bars, then the outer forces, then one that bears nothing and joins separate frames.
    Line k belongs to `member[k]`. Going clockwise round the node at its tail, one crosses it from space
    `left[k]` to space `right[k]`; so the force on that node runs from the one point to the other in the
    reciprocal figure. The first lines are the pieces of the `map`, and the rest are the outer forces.

    The `outer` spaces come first, clockwise: space k follows the force `order[k]`. Each force acts at a
    `node` of the map, and its arrow stands on the side `aim` of that node.
    """

    map: Map
    member: Indices
    left: Indices
    right: Indices
    count: int
    order: Indices
    node: Indices
    aim: Vectors

    @property
    def outer(self) -> int:
        return len(self.order)

    @property
    def pieces(self) -> int:
        return len(self.map.line)

    @property
    def beside(self) -> Indices:
        """The space on the left of each side of the map."""
        return np.column_stack([self.left, self.right])[: self.pieces].ravel()


def find_spaces(frame: Frame, joints: Indices, directions: Vectors, aims: Vectors) -> Spaces:
    """The spaces about a frame with outer forces at some joints, the links of its supports first.

    Each force has a line of action, and would have its arrow or its support on the side `aims`.
    """
    bars, points = len(frame.bars), frame.joints.places
    drawing, outline, members, nodes = _map_with_forces_outside(frame, joints, directions)
    aims = np.where(nodes == joints, aims, drawing.nodes[nodes] - points[joints])
    corner, turn, aims = _corners(drawing, outline, nodes, aims / np.abs(aims))
    order = np.lexsort((-turn, corner))
    links = frame.links.joint
    first = int(np.lexsort((-np.arange(len(links)), points[links].imag, points[links].real))[0])
    rank, shift = np.argsort(order), int(np.flatnonzero(order == first)[0])
    space = _inner_numbers(drawing)[drawing.face] + len(order)
    count = max(int(space.max()) + 1, len(order))
    space[outline] = (np.searchsorted(corner[order], np.arange(len(outline)), "right") - 1 - shift) % len(
        order
    )
    return Spaces(
        drawing,
        np.append(members[drawing.line], bars + np.arange(len(order))),
        np.append(space[::2], (rank - 1 - shift) % len(order)),
        np.append(space[1::2], (rank - shift) % len(order)),
        count,
        np.roll(order, -shift),
        nodes,
        aims,
    )


def _map_with_forces_outside(
    frame: Frame, joints: Indices, directions: Vectors
) -> tuple[Map, Indices, Indices, Indices]:
    """The map and its outline; the member of each of its lines; and the node at which each force acts."""
    bars, points, ends = len(frame.bars), frame.joints.places, frame.ends
    members, nodes, drawing = np.arange(bars), joints.copy(), map_of(points, ends)
    if not drawing.is_whole:
        heads = np.unique(parts_of(len(points), ends))
        ends = np.vstack([ends, np.column_stack([heads[:-1], heads[1:]])])
        members = np.append(members, np.full(len(heads) - 1, bars + len(joints)))
        drawing = map_of(points, ends)
    # Imaginary bars may shut in a joint that was outside, or each other's ends; so look again.
    for _ in range(_MOST_TRIES):
        outline = drawing.outline()
        within = np.bincount(drawing.start[outline], minlength=len(points))[nodes] == 0
        if drawing.is_whole and not within.any():
            return drawing, outline, members, nodes
        fresh, short = np.flatnonzero(within & (nodes == joints)), within & (nodes != joints)
        points = np.append(points, _carried_out(frame.joints.places, joints[fresh], directions[fresh]))
        points[nodes[short]] += 0.01 * (points[nodes[short]] - points[joints[short]])
        nodes[fresh] = np.arange(len(points) - len(fresh), len(points))
        ends = np.vstack([ends, np.column_stack([joints[fresh], nodes[fresh]])])
        members, drawing = np.append(members, bars + fresh), map_of(points, ends)
    raise ProblemError("joints: some lie too nearly on other bars to tell the spaces apart; move them")


def _carried_out(points: Vectors, joints: Indices, directions: Vectors) -> Vectors:
    """Where lines of action leave a box about the frame, by the shorter way."""
    margin = 0.02 * max(np.ptp(points.real), np.ptp(points.imag)) * (1 + 1j)
    low = complex(points.real.min(), points.imag.min()) - margin - points[joints]
    high = complex(points.real.max(), points.imag.max()) + margin - points[joints]
    ways = directions / np.abs(directions) * np.array([[1], [-1]])
    reach = np.minimum(
        np.abs(np.where(ways.real > 0, high.real, low.real)) / (np.abs(ways.real) + 1e-200),
        np.abs(np.where(ways.imag > 0, high.imag, low.imag)) / (np.abs(ways.imag) + 1e-200),
    )
    return np.asarray(points[joints] + np.where(reach[0] <= 1.001 * reach[1], *(reach * ways)))


def _corners(drawing: Map, outline: Indices, nodes: Indices, aims: Vectors) -> tuple[Indices, Array, Vectors]:
    """Set each force in a corner of the outline, on the side it aims for or else on the other.

    Corner k opens counter-clockwise from side `outline[k]`. Gives the corner, the turn from that side to
    the force, and the side of the node on which the force stands.
    """
    opens = drawing.angle[outline]
    width = tau - (opens - drawing.angle[np.roll(outline, 1) ^ 1]) % tau
    by_node = np.argsort(drawing.start[outline], kind="stable")
    first, last = (np.searchsorted(drawing.start[outline][by_node], nodes, end) for end in ("left", "right"))
    choices = by_node[np.minimum(first[:, None] + np.arange((last - first).max()), last[:, None] - 1)]
    corners = np.tile(choices, 2)
    flipped: NDArray[np.bool_] = np.arange(corners.shape[1]) >= choices.shape[1]
    turns = (np.angle(aims)[:, None] + pi * flipped - opens[corners]) % tau
    clear = np.minimum(turns, width[corners] - turns)
    best = np.round(np.clip(clear, -0.01, _CLEAR), 3).argmax(axis=1)
    chosen = np.arange(len(nodes)), best
    turn = np.minimum(turns[chosen], width[corners[chosen]])
    return corners[chosen], turn, np.where(flipped[best], -aims, aims)


def _inner_numbers(drawing: Map) -> Indices:
    """Number the inner faces along the frame's length."""
    corners, sides = drawing.nodes[drawing.start] - drawing.nodes[0], np.bincount(drawing.face)
    x, y = (np.bincount(drawing.face, part) / sides for part in (corners.real, corners.imag))
    along = x - 1e-3 * y if 1.5 * np.ptp(corners.real) >= np.ptp(corners.imag) else y + 1e-3 * x
    along[drawing.outside] = -np.inf
    return np.argsort(np.argsort(along, kind="stable")) - 1
