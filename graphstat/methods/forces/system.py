"""The forces of a problem in the order in which they are drawn, with couples as pairs of forces."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphstat.figure.choosing import FEW, sample
from graphstat.geometry import chain
from graphstat.geometry.arrays import DOWN, Array, Indices, extent, heading, norm, square_to, unit
from graphstat.methods.parts.wording import numbered
from graphstat.problems.forces import CROWDED, Forces, bearing, place
from graphstat.problems.loads import downward, rightward

CLOSED = 1e-11
"""A gap in a polygon that is less than this part of its size is only rounding."""

_LETTERS = "abcdefghij"


@dataclass(frozen=True, eq=False)
class Bearings:
    """The two supports of a body that is not fixed. The reaction of number `rolls` lies `along` a line."""

    pin: Array
    roller: Array
    along: Array
    rolls: int


@dataclass(frozen=True, eq=False)
class System:
    """Force k acts `at` a point, and is side k of the force polygon. `paired` marks those of couples.

    `body` holds the points of loads and supports, and `size` is its reach. Most forces lie nearly along
    the `chief` direction.
    """

    problem: Forces
    at: Array
    forces: Array
    paired: np.typing.NDArray[np.bool_]
    body: Array
    size: float
    chief: Array
    bearings: Bearings | None

    @cached_property
    def corners(self) -> Array:
        """The force polygon, from the origin."""
        return chain((0, 0), self.forces).corners

    @cached_property
    def directions(self) -> Array:
        return unit(self.forces)

    @cached_property
    def noise(self) -> float:
        """A force that is no greater than this is only rounding."""
        return CLOSED * float(norm(self.forces).sum())

    @cached_property
    def closes(self) -> bool:
        return bool(norm(self.corners[-1]) <= self.noise)

    @cached_property
    def centre(self) -> Array:
        return np.asarray((self.body.min(axis=0) + self.body.max(axis=0)) / 2)

    def name(self, corner: int, primes: int = 0) -> str:
        """The letter of a corner of the force polygon; −1 is the last."""
        corner %= len(self.corners)
        if len(self.corners) > len(_LETTERS):
            return numbered("w", corner, primes)
        return _LETTERS[corner] + "'" * primes

    @cached_property
    def lettered(self) -> list[int]:
        """The corners that are worth a letter."""
        return list(sample(len(self.corners), FEW).tolist())


def system_of(problem: Forces) -> System:
    """Order the forces across their chief direction, beginning on the side of the pin."""
    at = np.array([place(load.at) for load in problem.loads])
    forces = np.array([(rightward(load)[0], -downward(load)[0]) for load in problem.loads])
    couples = np.array([load.moment or 0.0 for load in problem.loads])
    body = np.vstack([at, *(place(support.at) for support in problem.supports)])
    reach = float(np.abs(body).max())
    size = extent(body) if extent(body) > CROWDED * reach else reach or 1.0
    acting, turning = norm(forces) > 0, couples != 0
    chief = _chief_direction(forces[acting])

    pair = np.maximum(np.abs(couples[turning]) / (0.3 * size), 0.5 * norm(forces).sum() / len(forces))
    arms = (couples[turning] / pair / 2)[:, None] * square_to(chief)
    points = np.vstack([at[acting], at[turning] - arms, at[turning] + arms])
    vectors = np.vstack([forces[acting], pair[:, None] * chief, -pair[:, None] * chief])

    bearings, across = _bearings(problem), square_to(chief)
    if bearings is not None and (bearings.roller - bearings.pin) @ across < 0:
        across = -across
    order = _order((points - body[0]) / size, unit(vectors), chief, across)
    return System(problem, points[order], vectors[order], order >= acting.sum(), body, size, chief, bearings)


def _order(points: Array, directions: Array, chief: Array, across: Array) -> Indices:
    """The order in which the lines of action cross a line just beyond all their points."""
    depth, slant = points @ chief, directions @ chief
    runs = (depth.max() + 0.12 - depth) * np.where(slant < 0, -1, 1) / np.maximum(np.abs(slant), 0.5)
    return np.argsort(np.round((points + runs[:, None] * directions) @ across, 9), kind="stable")


def _chief_direction(forces: Array) -> Array:
    """The mean of the lines of action, whichever way along them the forces pull; downward by choice."""
    doubled = heading(2 * np.degrees(np.arctan2(forces[:, 1], forces[:, 0]))).sum(axis=0)
    if norm(doubled) < 1e-6:
        return np.array(DOWN)
    mean = heading(np.degrees(np.arctan2(doubled[1], doubled[0])) / 2)
    return mean if mean[1] <= 0 else -mean


def _bearings(problem: Forces) -> Bearings | None:
    if len(problem.supports) != 2:
        return None
    rolls = int(problem.supports[1].type == "roller")
    pin, roller = problem.supports[1 - rolls], problem.supports[rolls]
    return Bearings(np.array(place(pin.at)), np.array(place(roller.at)), np.array(bearing(roller)), rolls)
