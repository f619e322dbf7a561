"""Moving loads: each bar's extremes, from the figures for a unit weight on each joint (Eddy II, Fig. 3)."""

from typing import NamedTuple

import numpy as np

from graphstat.figure.choosing import first_greatest
from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.truss.framework import Drawn, Framework
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.loads import Train
from graphstat.problems.truss_loading import live_joints, size_of_loading

_STOPS_AT_ONCE = 1000


class Worst(NamedTuple):
    """The loading that gives a bar one of its extremes: a case, and the moving loads where they do most.

    `joints` bear the live load, and `axles` are the places of those on the deck.
    """

    bar: int
    key: str
    case: Drawn
    moving: Drawn | None
    joints: Indices
    axles: Array


class Envelope:
    """Each bar's `greatest` and `least` force, of which the moving loads give `adds` and `takes`.

    The live load stands on every joint where it helps; the train, where it helps most.
    """

    def __init__(self, truss: Framework, cases: list[Drawn]) -> None:
        self.truss, self.cases, problem, frame = truss, cases, truss.problem, truss.frame
        self.standing = truss.figure.forces(np.column_stack([it.points for it in cases]))[: truss.bars].T
        self.adds, self.takes = np.zeros((2, truss.bars))
        if problem.train:
            self._ordinates = np.hstack([truss.influence(joints) for joints in truss.batches(frame.deck)])
            x = frame.joints.places.real[frame.deck]
            axles = stops(problem.train, x)
            for some in np.array_split(axles, 1 + len(axles) // _STOPS_AT_ONCE):
                forces = self._ordinates @ lever(problem.train, some, x)
                self.adds = np.maximum(self.adds, forces.max(axis=1))
                self.takes = np.minimum(self.takes, forces.min(axis=1))
        self._signs = []
        if problem.live:
            for joints in truss.batches(live_joints(problem)):
                forces = problem.live.down * truss.influence(joints)
                self.adds += forces.clip(min=0).sum(axis=1)
                self.takes += forces.clip(max=0).sum(axis=1)
                felt = np.abs(forces) > 1e-12 * abs(problem.live.down)
                self._signs.append((np.sign(forces) * felt).astype(np.int8))
        self.greatest = self.standing.max(axis=0) + self.adds
        self.least = self.standing.min(axis=0) + self.takes
        self.slight = 1e-6 * max(self.greatest.max(), -self.least.min(), size_of_loading(problem))
        self.worst = [
            self._worst(first_greatest(forces, 1e-3 * self.slight), sign)
            for sign, forces in ((1, self.greatest), (-1, -self.least))
            if forces.max() > self.slight
        ]

    def worst_stop(self, bar: int, sign: float) -> Array:
        """Where the train adds most tension to a bar, or for a negative sign most compression."""
        train, frame = self.truss.problem.train, self.truss.frame
        assert train
        x = frame.joints.places.real[frame.deck] - frame.joints.places.real[frame.deck[0]]
        tried = stops(train, x)
        effects = sign * np.where(tried < 0, 0.0, np.interp(tried, x, self._ordinates[bar])) @ train.axles
        return np.asarray(tried[first_greatest(effects)] if effects.max() > 0 else np.full_like(tried[0], -1))

    def _worst(self, bar: int, sign: int) -> Worst:
        problem, frame = self.truss.problem, self.truss.frame
        forces = np.zeros(len(frame.joints.names), dtype=complex)
        joints, axles = np.zeros(0, dtype=np.intp), np.zeros(0)
        if problem.live:
            joints = live_joints(problem)[np.concatenate([signs[bar] for signs in self._signs]) == sign]
            forces[joints] -= 1j * problem.live.down
        if problem.train:
            x, stop = frame.joints.places.real[frame.deck], self.worst_stop(bar, sign)
            forces[frame.deck] -= 1j * lever(problem.train, stop[None], x)[:, 0]
            axles = x[0] + stop[stop >= 0]
        forces[frame.links.joint[frame.links.direction.real == 0]] = 0
        return Worst(
            bar,
            "force_max" if sign > 0 else "force_min",
            self.cases[first_greatest(sign * self.standing[:, bar])],
            self.truss.draw_moving(forces) if forces.any() else None,
            joints[forces[joints] != 0],
            axles,
        )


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
