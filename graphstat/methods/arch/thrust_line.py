"""The true equilibrium polygon e, which is the line of thrust."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.marks import Lines
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry.arrays import UP, Array, meet, xy
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.deflection import corners_of
from graphstat.methods.arch.rays import TrueRays

_FARTHEST = 0.3
"""How far the line of thrust may stray from the rib and still be drawn, as a part of the span."""
_COARSE = 0.008
"""A polygon whose true curve bulges more than this part of the span is drawn with that curve."""


@dataclass(frozen=True, eq=False)
class ThrustLine:
    """The polygon e of a construction, with its ordinates stretched like those of d."""

    drawn: Balance
    polygon: EquilibriumPolygon

    @cached_property
    def heights(self) -> Array:
        """Beside each vertical."""
        return self.drawn.shaped.rib.strips.beside(self.polygon.arrives[:, 1], self.polygon.leaves[:, 1])

    @property
    def ends(self) -> Array:
        """Where the reactions cut the end verticals."""
        return np.array([self.polygon.arrives[0, 1], self.polygon.leaves[-1, 1]])

    @cached_property
    def _coarse(self) -> bool:
        most = _COARSE * self.drawn.shaped.rib.strips.span * abs(self.polygon.pole_distance)
        return bool(np.abs(self.drawn.loading.bulge).max() > most)

    def _curve(self) -> Array:
        strips, arrives, leaves = self.drawn.shaped.rib.strips, self.polygon.arrives, self.polygon.leaves
        corners = corners_of(strips.x, arrives[:, 1], leaves[:, 1])
        if not self._coarse:
            return corners
        within = (
            strips.across(leaves[:, 1], arrives[:, 1]) - self.drawn.loading.bulge / self.polygon.pole_distance
        )
        points = np.vstack([corners, xy(strips.nodes.x, within).reshape(-1, 2)])
        return np.asarray(points[points[:, 0].argsort(kind="stable")])

    def draw(self, panel: Panel, rays: Lines | None) -> None:
        sides = self.polygon.draw_sides(panel, rays, "thin" if self._coarse else "thrust")
        shaped = self.drawn.shaped
        hinges = [n for n in shaped.rib.hinges if not self.drawn.loading.couples[n]]
        panel.on(xy(shaped.rib.strips.x[hinges], shaped.d[hinges]), sides)
        if self._coarse:
            panel.curve(self._curve(), "thrust", through=self.polygon.arrives[1:])
        if self.drawn.loading.acts:
            panel.dots(xy(self.polygon.arrives[:, 0], self.heights))

    def hatch(self, panel: Panel) -> None:
        """Rule the gap between e and d, if there is one."""
        if not self.drawn.unbent:
            panel.hatch(np.vstack([self._curve(), self.drawn.shaped.outline[::-1]]), angle=90)


def stays_near(drawn: Balance) -> bool:
    """Whether the thrust is great enough, and steady enough, for e to keep by the rib."""
    shaped, ratio = drawn.shaped, abs(drawn.ratio)
    gap = max(float(np.abs(drawn.reduced - c).max()) for c in (drawn.arrives, drawn.leaves))
    room = max(_FARTHEST * shaped.rib.strips.span, float(np.ptp(shaped.d)))
    loads = float(np.abs(drawn.trial.pencil.points).max() / abs(drawn.pole_distance))
    return drawn.level is None and ratio > 1e-3 * max(loads, 1.0) and gap <= room * ratio


def thrust_line(drawn: Balance) -> ThrustLine | None:
    """Draw e from the pole o, if it stays near the rib."""
    if not stays_near(drawn):
        return None
    shaped, trial = drawn.shaped, drawn.trial
    strips, distance = shaped.rib.strips, drawn.ratio * drawn.pole_distance
    pole = meet(drawn.v, (1.0, shaped.k.slope), (-distance, 0.0), UP)
    start = shaped.k.ends[0, 1] + (drawn.h.ends[0, 1] - drawn.arrives[0]) / drawn.ratio
    weights = -np.diff(trial.pencil.points[:, 1])
    return ThrustLine(drawn, hang(strips.x, weights, pole, couples=drawn.loading.couples, start=start))


def traced_thrust(drawn: Balance, rays: TrueRays) -> Array | None:
    """Under level loads, the line of thrust by the unstretched rib, if it stays near."""
    strips = drawn.shaped.rib.strips
    thrusts = rays.points(np.arange(len(strips.x)))[:, 0] - rays.pole[0]
    if not (np.abs(drawn.moments) < 0.5 * _FARTHEST * strips.span * thrusts).all():
        return None
    return xy(strips.x, strips.y + drawn.moments / thrusts)
