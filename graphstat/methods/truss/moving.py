"""Moving loads: each bar's extremes, from the figures for a unit weight on each joint (Eddy II, Fig. 3)."""

from typing import NamedTuple

import numpy as np

from graphstat.geometry.arrays import Array
from graphstat.methods.truss.board import Board
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.loads import Train
from graphstat.problems.truss import Truss
from graphstat.problems.truss_loading import Loading, live_joints

_STOPS_AT_ONCE = 1000


class Swing(NamedTuple):
    """The most that moving loads add to each bar's force, and the most that they take from it."""

    adds: Array
    takes: Array


def swing(board: Board) -> Swing:
    """The live load stands on every joint where it helps; the train, where it helps most."""
    problem, frame = board.problem, board.frame
    adds, takes = np.zeros((2, board.bars))
    if problem.train:
        ordinates = np.hstack([board.influence(joints) for joints in board.batches(frame.deck)])
        x = frame.joints.places.real[frame.deck]
        axles = stops(problem.train, x)
        for some in np.array_split(axles, 1 + len(axles) // _STOPS_AT_ONCE):
            forces = ordinates @ lever(problem.train, some, x)
            adds, takes = np.maximum(adds, forces.max(axis=1)), np.minimum(takes, forces.min(axis=1))
    if problem.live:
        for joints in board.batches(live_joints(problem)):
            forces = problem.live.down * board.influence(joints)
            adds = adds + np.where(forces > 0, forces, 0).sum(axis=1)
            takes = takes + np.where(forces < 0, forces, 0).sum(axis=1)
    return Swing(adds, takes)


def full_load(problem: Truss) -> Loading:
    """What to draw when no load stands: the live load on all its joints, and the train at mid-span."""
    frame, forces = problem._frame, np.zeros(len(problem._frame.joints.names), dtype=complex)
    if problem.live:
        forces[live_joints(problem)] -= 1j * problem.live.down
    if problem.train:
        x, behind = frame.joints.places.real[frame.deck], np.append(0.0, np.cumsum(problem.train.gaps))
        axles = (x[-1] - x[0]) / 2 + behind[(len(behind) - 1) // 2] - behind
        axles[axles > x[-1] - x[0]] = -1
        forces[frame.deck] -= 1j * lever(problem.train, axles[None], x)[:, 0]
    forces[frame.links.joint[frame.links.direction.real == 0]] = 0
    return Loading("the moving load", forces, supposition=problem.supposition and "left")


def stops(train: Train, x: Array) -> Array:
    """Where the axles stand, from the deck's left end, in each place worth trying; off the deck, at −1.

    An influence line is straight from joint to joint, so a force is greatest with an axle on a joint. At
    an end of the deck the line may drop to nothing, so an axle there is tried both on and off.
    """
    behind, length = np.append(0.0, np.cumsum(train.gaps)), x[-1] - x[0]
    apart = behind - behind[:, None]
    axles = ((x - x[0])[:, None, None] + np.vstack([apart, -apart])).reshape(-1, len(behind))
    for end in (0.0, length):
        axles[np.abs(axles - end) <= SAME_PLACE * length] = end
    axles[(axles < 0) | (axles > length)] = -1
    leaving = [np.where(axles == end, -1, axles)[(axles == end).any(axis=1)] for end in (0.0, length)]
    return np.vstack([axles, *leaving])


def lever(train: Train, axles: Array, x: Array) -> Array:
    """The load on each joint of the deck at each stop: an axle bears on the ends of its panel."""
    x = x - x[0]
    panel = np.clip(np.searchsorted(x, axles) - 1, 0, len(x) - 2)
    weights = np.where(axles < 0, 0.0, train.axles)
    onward = weights * (axles - x[panel]) / np.diff(x)[panel]
    cells, count = (panel * len(axles) + np.arange(len(axles))[:, None]).ravel(), len(x) * len(axles)
    loads = np.bincount(cells, (weights - onward).ravel(), count)
    loads += np.bincount(cells + len(axles), onward.ravel(), count)
    return np.asarray(loads, dtype=float).reshape(len(x), -1)
