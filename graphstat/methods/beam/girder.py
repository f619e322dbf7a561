"""The girder as it lies on the drawing board: its verticals, and what stands on them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.beam.profile import Profile, paired
from graphstat.methods.parts.quadrature import gathered
from graphstat.problems.base import Pair
from graphstat.problems.beam import Beam, steps_of
from graphstat.problems.loads import At, Load
from graphstat.problems.span import Places


@dataclass(frozen=True, eq=False)
class Girder:
    """Verticals at `x`, with the `stiffness` of each strip. `piers` and `hinges` are numbers of verticals.

    The piers part the girder into *fields*: the left overhang, each span, and the right overhang. Each
    field has a closing line of its own, even an overhang of no length.
    """

    x: Array
    stiffness: Array
    piers: Indices
    fixed: np.typing.NDArray[np.bool_]
    hinges: Indices

    @property
    def length(self) -> float:
        return float(self.x[-1])

    @property
    def spans(self) -> int:
        return len(self.piers) - 1

    @cached_property
    def fields(self) -> Indices:
        """The field in which each strip lies."""
        return np.searchsorted(self.piers, np.arange(len(self.stiffness)), "right")

    @cached_property
    def bay(self) -> float:
        """The length of the longest field."""
        return float(np.diff([0.0, *self.x[self.piers], self.length]).max())

    def beside(self, verticals: Indices) -> tuple[Indices, Indices]:
        """The strip just right of each vertical, or just left of the last; and which end of it that is."""
        strips = np.minimum(verticals, len(self.x) - 2)
        return strips, verticals - strips


@dataclass(frozen=True, eq=False)
class Loading:
    """Downward `points` and counter-clockwise `couples` on the verticals, and what is `spread` between."""

    points: Array
    couples: Array
    spread: Profile

    @cached_property
    def weights(self) -> Array:
        """The whole weight on each vertical."""
        return self.points + gathered(self.spread.shares)

    @cached_property
    def size(self) -> float:
        """A force that stands for all the loads, whatever their signs."""
        forces = np.abs(self.points).sum() + np.abs(self.spread.shares).sum()
        return float(forces + np.abs(self.couples).sum() / self.spread.x[-1])


@dataclass(frozen=True, eq=False)
class Sinking:
    """How far each pier has gone `down`, and the `slope` that a fixed one has given to the deflection."""

    down: Array
    slope: Array

    def __bool__(self) -> bool:
        return bool(self.down.any() or self.slope.any())


class Verticals:
    """A vertical at every place that the problem names, and more between, about `divisions` in all."""

    def __init__(self, places: Places, divisions: int) -> None:
        self._places, named = places, np.array(places.x)
        parts = np.maximum(np.round(np.diff(named) / named[-1] * divisions + 1e-6), 1)
        reached = np.append(0, np.cumsum(parts)).astype(np.intp)
        self.x: Array = np.interp(np.arange(reached[-1] + 1), reached, named)
        self._numbers = dict(zip(places.x, reached.tolist(), strict=True))

    def of(self, places: Iterable[At]) -> Indices:
        """The numbers of the verticals at some named places."""
        return np.array([self._numbers[self._places.snap(at)] for at in places], dtype=np.intp)

    def loading(self, loads: Sequence[Load], size: Callable[[Load], Pair], *, couples: bool) -> Loading:
        """One component of the loads."""
        x = self.x
        points, turns, ends = np.zeros(len(x)), np.zeros(len(x)), np.zeros((len(x) - 1, 2))
        for load in loads:
            if load.over is None:
                (vertical,) = self.of([load.at])
                points[vertical] += size(load)[0]
                turns[vertical] += couples * (load.moment or 0.0)
            elif any(size(load)):
                first, last = self.of(load.over)
                ends[first:last] += paired(np.interp(x[first : last + 1], x[[first, last]], size(load)))
        return Loading(points, turns, Profile.straight(x, ends))


def girder_of(beam: Beam, verticals: Verticals) -> Girder:
    supports = verticals.of(support.at for support in beam.supports)
    steps = steps_of(beam.length, beam.EI)
    changes = np.append(verticals.of(step.over[0] for step in steps), len(verticals.x) - 1)
    return Girder(
        x=verticals.x,
        stiffness=np.repeat([step.EI for step in steps], np.diff(changes)),
        piers=np.sort(supports),
        fixed=np.array([support.type == "fixed" for support in beam.supports])[np.argsort(supports)],
        hinges=np.sort(verticals.of(beam.hinges)),
    )


def sinking_of(beam: Beam, verticals: Verticals, girder: Girder) -> Sinking:
    piers = np.searchsorted(girder.piers, verticals.of(movement.at for movement in beam.movements))
    down, slope = np.zeros((2, len(girder.piers)))
    down[piers] = [movement.down for movement in beam.movements]
    slope[piers] = -np.radians([movement.turn for movement in beam.movements])
    return Sinking(down, slope)
