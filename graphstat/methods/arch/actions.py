"""What acts on the rib: loads, and the misfits of temperature and moved supports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.geometry.arrays import Array
from graphstat.methods.arch.strips import Strips
from graphstat.problems.arch import Arch, strain_of
from graphstat.problems.loads import Load, downward, rightward
from graphstat.problems.span import abscissa


class Sum(NamedTuple):
    """The loads of one direction: at `points` on the verticals, and `spread` in small parts at the nodes.

    Their sum from the left is given just `beyond` each vertical and `within` each strip.
    """

    points: Array
    spread: Array
    beyond: Array
    within: Array

    @property
    def acts(self) -> bool:
        return bool(self.points.any() or self.spread.any())

    def at_stations(self, strips: Strips) -> Array:
        """The sum beside each vertical."""
        return strips.beside(self.beyond - self.points, self.beyond)


@dataclass(frozen=True, eq=False)
class Loading:
    """The loads on the strips.

    `moments` is their sagging moment on each vertical, couples aside, and `bulge` what it adds within a
    strip to a straight line across it. A roller on the right leaves the left end to `anchor` the level loads.
    """

    down: Sum
    right: Sum
    couples: Array
    anchor: float
    moments: Array
    bulge: Array

    @property
    def acts(self) -> bool:
        return self.down.acts or self.right.acts or bool(self.couples.any())


def loading_of(strips: Strips, loads: Sequence[Load], *, anchored: bool) -> Loading:
    """Lay the loads on the strips."""
    nodes, points = strips.nodes, np.zeros((3, len(strips.x)))
    intensities: dict[tuple[int, str], Array] = {}
    for load in loads:
        if load.over is None:
            points[:, strips.vertical(load.at)] += downward(load)[0], rightward(load)[0], load.moment or 0.0
            continue
        start, end = strips.between(load.over)
        x, heights = strips.x[start : end + 1], np.abs(strips.offset[start : end + 1])
        parts = (x - x[0]) / (x[-1] - x[0]) if x[-1] > x[0] else heights / heights.max()
        for direction, (first, last) in enumerate((downward(load), rightward(load))):
            if first or last:
                if (key := (direction, load.per)) not in intensities:
                    intensities[key] = np.zeros((2, len(strips.x)))
                sizes = first + (last - first) * parts
                intensities[key][0, start:end] += sizes[:-1]
                intensities[key][1, start + 1 : end + 1] += sizes[1:]

    spread = np.zeros((2, *nodes.x.shape))
    for (direction, per), (leaves, arrives) in sorted(intensities.items()):
        basis = nodes.dx if per == "span" else nodes.ds if per == "length" else np.abs(nodes.dy)
        spread[direction] += strips.across(leaves, arrives) * basis
    return _loading(strips, points, spread, anchored)


def one_load(strips: Strips, vertical: int, down: float, right: float, *, anchored: bool) -> Loading:
    """A single point load on any vertical."""
    points = np.zeros((3, len(strips.x)))
    points[:2, vertical] = down, right
    return _loading(strips, points, np.zeros((2, *strips.nodes.x.shape)), anchored)


def _loading(strips: Strips, points: Array, spread: Array, anchored: bool) -> Loading:
    nodes = strips.nodes
    anchor = -float(points[1].sum() + spread[1].sum()) if anchored else 0.0
    points[1, 0] += anchor
    down, right = (_summed(strips, points[k], spread[k]) for k in (0, 1))
    moments, within = strips.running(-down.within * nodes.dx - right.within * nodes.dy)
    return Loading(down, right, points[2], anchor, moments, within - strips.across(moments, moments))


def _summed(strips: Strips, points: Array, spread: Array) -> Sum:
    passed = np.cumsum(points)
    beyond, within = strips.running(spread) if spread.any() else (0.0, spread)
    return Sum(points, spread, beyond + passed, within + passed[strips.nodes.strip])


class Misfit(NamedTuple):
    """How the rib would fail to fit if it were free of stress.

    On each vertical, what lies to the right has made `turns` (counter-clockwise, in radians) and `slips`
    (to the right and upward) against what lies to the left; beyond the ends lies the ground. The whole
    rib has grown by the `strain`.
    """

    turns: Array
    slips: Array
    strain: float = 0.0

    @property
    def acts(self) -> bool:
        return bool(self.strain or self.turns.any() or self.slips.any())

    def times(self, factor: float) -> "Misfit":
        return Misfit(self.turns * factor, self.slips * factor, self.strain * factor)


def break_at(strips: Strips, vertical: int = 0, turn: float = 0.0, slip: ArrayLike = (0.0, 0.0)) -> Misfit:
    """The misfit of a rib that is cut on one vertical, and joined again with a turn or a slip."""
    turns, slips = np.zeros(len(strips.x)), np.zeros((2, len(strips.x)))
    turns[vertical], slips[:, vertical] = turn, slip
    return Misfit(turns, slips)


def misfit_of(strips: Strips, arch: Arch) -> Misfit:
    """The misfit of the problem's temperature and movements."""
    turns, slips, _ = break_at(strips)
    for movement in arch.movements:
        vertical, sense = (0, 1) if abscissa(movement.at) < strips.span / 2 else (-1, -1)
        turns[vertical] += sense * math.radians(movement.turn)
        slips[:, vertical] += sense * movement.right, -sense * movement.down
    if arch.tie:
        # The roller goes wherever the tie lets it, and the tie warms with the rib.
        slope = strips.profile.slope
        slips[0, -1] -= (
            slips[0].sum() + slope * slips[1].sum() + strain_of(arch) * strips.span * (1 + slope**2)
        )
    return Misfit(turns, slips, strain_of(arch))
