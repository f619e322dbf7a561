"""Eddy's Prop. IV: the moments in an arch are those of a straight girder, less those its shape can carry.

A trial polygon c of the loads and the rib's own curve d are closed by one law, with the lines h and k. The
true polygon e is c with its ordinates changed in that ratio which keeps the span from spreading.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphstat.errors import ProblemError
from graphstat.figure.numbers import figures, round_near
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry import Point, fourth_proportional
from graphstat.geometry.arrays import Array, xy
from graphstat.methods.arch.actions import Loading, Misfit
from graphstat.methods.arch.rib import Closing, Curve, Rib
from graphstat.methods.arch.upright import Bend, Upright
from graphstat.methods.parts.quadrature import gathered

_POLE_RANGE = 30
"""How many times nearer or farther than a good one a user's pole may be."""


class Shaped:
    """What the rib's shape fixes, whatever the load.

    `d` is the rib on the verticals, with its offsets from the chord stretched; `k` closes it. A rib that
    has a thrust and fewer than three hinges bends the `upright` girders into the curves `f`.
    """

    def __init__(self, rib: Rib, stretch: float) -> None:
        self.rib, self.stretch, strips = rib, stretch, rib.strips
        self.d = strips.y + (stretch - 1) * strips.offset
        curve = Curve(stretch * strips.nodes.offset, -stretch, -stretch * strips.profile.slope)
        self.k = rib.close(curve, self.d[[0, -1]], self.d)
        self.upright = Upright(rib, self.k, self.d, stretch)
        self.f = self.upright.bend(self.k.curve, tie=1.0) if rib.thrusts and len(rib.hinges) < 3 else None

    @cached_property
    def outline(self) -> Array:
        """The true curve of d."""
        nodes = self.rib.strips.nodes
        return self.rib.strips.outline(self.d, nodes.y + (self.stretch - 1) * nodes.offset)


@dataclass(frozen=True, eq=False)
class Balance:
    """The rib under one set of actions.

    `trial` is the polygon of the weights and `level` that of the level loads, in turned coordinates;
    together they make c, which `arrives` on each vertical and `leaves` it. The ratio lines compare
    `lengths` from c and from d, and so find the `ratio` of the pole distance of e to that of c.
    """

    shaped: Shaped
    loading: Loading
    misfit: Misfit
    trial: EquilibriumPolygon
    level: EquilibriumPolygon | None
    arrives: Array
    leaves: Array
    h: Closing
    g: Bend | None
    lengths: tuple[float, float]
    ratio: float

    @property
    def pole_distance(self) -> float:
        return self.trial.pole_distance

    @cached_property
    def v(self) -> Array:
        """Where the ray parallel to h cuts the load line."""
        return self.trial.cut((1.0, self.h.slope))

    @cached_property
    def c(self) -> Array:
        """The heights of c beside each vertical."""
        return self.shaped.rib.strips.beside(self.arrives, self.leaves)

    @cached_property
    def reduced(self) -> Array:
        """The ordinates kd, changed in the ratio and hung from h. Their gap from c is the moment."""
        return np.asarray(self.h.at(self.shaped.rib.strips.x) - self.ratio * self.shaped.upright.levels)

    @property
    def moments(self) -> Array:
        """The bending moment on each vertical."""
        return self.pole_distance * (self.reduced - self.c)

    @property
    def unbent(self) -> bool:
        """Whether the moments are no more than rounding."""
        return bool(np.abs(self.bending.ordinates).max() <= 1e-9 * self.shaped.rib.strips.span)

    @cached_property
    def depth(self) -> float:
        """The height of the room that c, h and the reduced ordinates need."""
        # A line through two hinges may run far off, and is then cut short.
        h = self.h.ends[:, 1] if self.h.second else self.leaves
        return float(np.ptp(np.concatenate([self.arrives, self.leaves, self.reduced, h])))

    @cached_property
    def bending(self) -> Curve:
        """The moments that are left to bend the rib, as ordinates for the trial pole."""
        c, d = self.h.curve, self.shaped.k.curve
        return Curve(
            c.ordinates + self.ratio * d.ordinates,
            c.right + self.ratio * d.right,
            c.up + self.ratio * d.up,
            c.misfit,
        )


def balance(
    shaped: Shaped, loading: Loading, misfit: Misfit, depth: float, pole: Point | None = None
) -> Balance:
    """Draw the construction from the user's pole, or from one that makes c about `depth` deep."""
    strips = shaped.rib.strips
    if misfit.turns[shaped.rib.hinges].any():
        # A hinge takes up any turn that is forced on it.
        misfit = misfit._replace(turns=misfit.turns * ~np.isin(np.arange(len(strips.x)), shaped.rib.hinges))
    moments = loading.moments - np.cumsum(loading.couples)
    level = float(moments[-1]) / strips.span
    levels = np.append(loading.down.beyond, 0.0)
    nearest = 0.2 * float(np.ptp(levels) + np.ptp(np.append(loading.right.beyond, 0.0)))
    forced = forced_moment(shaped.rib, misfit) / depth
    distance = max(float(np.ptp(moments - level * strips.x)) / depth, nearest)
    distance = max(distance, 1e-6 * forced) if distance else forced or 1.0
    drawn = _from_pole(shaped, loading, misfit, Point(round_near(distance), level))
    better = max(drawn.pole_distance * drawn.depth / depth, nearest)
    # Under a pull the trial pole goes on the left, so that the true one never shares its side.
    side = -1 if drawn.ratio < -1e-9 else 1
    if better > 1e-11 * forced and not 0.6 < side * better / drawn.pole_distance < 1.35:
        drawn = _from_pole(shaped, loading, misfit, Point(side * round_near(better), level))
    if pole is None:
        return drawn
    if not (loading.acts or misfit.acts):
        raise ProblemError("pole: nothing acts on the arch, so it has no polygon; remove it, or give `loads`")
    good = drawn.trial.pencil.pole
    near_enough = abs(pole.y - good.y) <= _POLE_RANGE * min(abs(good.x), abs(pole.x))
    if not (1 / _POLE_RANGE <= abs(pole.x / good.x) <= _POLE_RANGE and near_enough):
        suggested = ", ".join(figures(part, 2).replace("−", "-") for part in good)
        raise ProblemError(
            f"pole: is so near the load line, or so far, that its polygon cannot be drawn; try [{suggested}]"
        )
    return _from_pole(shaped, loading, misfit, pole)


def forced_moment(rib: Rib, misfit: Misfit) -> float:
    """Roughly the moment that a misfit could force into the rib."""
    angle = abs(misfit.strain) + np.abs(misfit.turns).sum() + np.abs(misfit.slips).sum() / rib.strips.span
    return float(angle * rib.rigidity / rib.give.sum())


def _from_pole(shaped: Shaped, loading: Loading, misfit: Misfit, pole: Point) -> Balance:
    rib, strips = shaped.rib, shaped.rib.strips
    weights = strips.on_verticals(loading.down.spread) + loading.down.points
    trial = hang(strips.x, weights, pole, couples=loading.couples)
    level = _level_polygon(rib, loading, pole.x) if loading.right.acts else None
    added = level.leaves[:, 1] if level else 0.0
    arrives, leaves = trial.arrives[:, 1] + added, trial.leaves[:, 1] + added

    chord = np.array([arrives[0], leaves[-1]])
    slope = (chord[1] - chord[0]) / strips.span
    curve = Curve(
        strips.across(leaves, arrives) - loading.bulge / pole.x - (chord[0] + slope * strips.nodes.x),
        -loading.right.within / pole.x,
        (pole.y + loading.down.within) / pole.x - slope,
        misfit.times(-rib.rigidity / pole.x) if misfit.acts else None,
    )
    # A couple on a pinned end acts on the rib, so the closing line passes outside its step.
    heights = np.append(arrives[:-1], leaves[-1])
    h = rib.close(curve, chord, heights)

    g, lengths = None, (0.0, 1.0)
    if shaped.f:
        g = shaped.upright.bend(h.curve, pole_distance=shaped.f.halves[0].pole_distance)
        lengths = -g.spread, shaped.f.spread
    elif rib.thrusts:
        middle = rib.hinges[1]
        lengths = float(h.at(strips.x[middle]) - heights[middle]), float(shaped.upright.levels[middle])
    ratio = fourth_proportional(lengths[1], lengths[0], 1.0)
    return Balance(shaped, loading, misfit, trial, level, arrives, leaves, h, g, lengths, ratio)


def _level_polygon(rib: Rib, loading: Loading, pole_distance: float) -> EquilibriumPolygon:
    """The polygon of the level loads on the horizontals through the rib, with its first side upright."""
    strips = rib.strips
    near, far, over = strips.on_levels(loading.right.spread, strips.nodes.y, strips.y)
    weights = gathered(xy(near, far)) + loading.right.points
    return hang(strips.y, weights, (pole_distance, 0.0), couples=np.append(0.0, -over))
