"""A straight elastic girder, solved by transfer matrices.

The unknowns are the deflection, slope, moment and shear just to the right of each node. Nodes stand only at
the ends, supports and hinges, and the beam's equation is integrated exactly from one to the next, so loads
and stations may lie as close together as they like.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
DEFLECTION, SLOPE, MOMENT, SHEAR = range(4)


@dataclass(frozen=True)
class Girder:
    """Places `x`, and the `EI` between each and the next. The rest are the numbers of places."""

    x: Array
    EI: Array
    held: frozenset[int]
    fixed: frozenset[int]
    hinges: frozenset[int]


@dataclass(frozen=True)
class Cases:
    """Actions, with a row for each case. `start` and `end` are the intensities on each interval."""

    points: Array
    couples: Array
    start: Array
    end: Array
    sinking: Array
    slopes: Array


def _before(steps: Array, first: Array) -> Array:
    return first[:, None] + np.cumsum(steps, axis=1) - steps


def _march(girder: Girder, cases: Cases, low: int, high: int, first: Array) -> tuple[Array, Array]:
    """The states at the start and the end of each interval between two nodes, from that at the first."""
    h, stiffness = np.diff(girder.x[low : high + 1]), girder.EI[low:high]
    q, rise = cases.start[:, low:high], (cases.end - cases.start)[:, low:high]
    points, couples = (
        np.cumsum(a[:, low:high], axis=1) - a[:, low, None] for a in (cases.points, cases.couples)
    )
    shed = h * (q + rise / 2)
    shear = _before(-shed, first[:, SHEAR]) - points
    gained = h * (shear - h * (q / 2 + rise / 6))
    moment = _before(gained, first[:, MOMENT]) - couples
    turned = -h * (moment + h * (shear / 2 - h * (q / 6 + rise / 24))) / stiffness
    slope = _before(turned, first[:, SLOPE])
    sunk = h * (slope - h * (moment / 2 + h * (shear / 6 - h * (q / 24 + rise / 120))) / stiffness)
    starts = np.stack([_before(sunk, first[:, DEFLECTION]), slope, moment, shear], axis=-1)
    return starts, starts + np.stack([sunk, turned, gained, -shed], axis=-1)


def _node_states(girder: Girder, cases: Cases, nodes: list[int]) -> Array:
    count, size = len(cases.points), 4 * len(nodes)
    idle = Cases(*(np.zeros((4, len(girder.x))) for _ in range(6)))
    matrix, given = np.eye(size), np.zeros((size, count))
    for number, node in enumerate(nodes):
        row = 4 * number
        if number:
            ends = nodes[number - 1], node
            matrix[row : row + 4, row - 4 : row] = -_march(girder, idle, *ends, np.eye(4))[1][:, -1].T
            given[row : row + 4] = _march(girder, cases, *ends, np.zeros((count, 4)))[1][:, -1].T
        given[row + MOMENT] -= cases.couples[:, node]
        given[row + SHEAR] -= cases.points[:, node]
        # Where one quantity is prescribed, its partner is free to jump.
        for where, known, free, value in (
            (girder.held, DEFLECTION, SHEAR, cases.sinking[:, node]),
            (girder.fixed, SLOPE, MOMENT, cases.slopes[:, node]),
            (girder.hinges, MOMENT, SLOPE, 0.0),
        ):
            if node in where:
                matrix[row + free], given[row + free] = np.eye(1, size, row + known), value
    # Nothing lies before the first node to be continued, and nothing beyond the last to be loaded.
    matrix[:2] = np.eye(2, size, size - 2)
    states = np.linalg.solve(matrix, given)
    for _ in range(2):
        states += np.linalg.solve(matrix, given - matrix @ states)
    return np.asarray(states.reshape(len(nodes), 4, count).transpose(0, 2, 1))


def solve(girder: Girder, cases: Cases) -> tuple[Array, Array]:
    """The states at the start and the end of each interval, as arrays of (case, interval, quantity)."""
    length, stiffness = girder.x[-1], float(np.sqrt(girder.EI.min() * girder.EI.max()))
    units = np.array([length**3 / stiffness, length**2 / stiffness, length, 1.0])
    plain = Girder(girder.x / length, girder.EI / stiffness, girder.held, girder.fixed, girder.hinges)
    scaled = Cases(
        cases.points,
        cases.couples / length,
        cases.start * length,
        cases.end * length,
        cases.sinking / units[DEFLECTION],
        cases.slopes / units[SLOPE],
    )
    nodes = sorted({0, len(girder.x) - 1, *girder.held, *girder.hinges})
    states = _node_states(plain, scaled, nodes)
    marched = [_march(plain, scaled, *ends, states[n]) for n, ends in enumerate(pairwise(nodes))]
    starts, ends = (np.concatenate(parts, axis=1) * units for parts in zip(*marched, strict=True))
    return starts, ends
