"""The deflection of the rib, by the second polygon of the moments that bend it."""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import figures, round_near
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry import fourth_proportional
from graphstat.geometry.arrays import Array, xy
from graphstat.methods.arch.balance import Balance, forced_moment
from graphstat.methods.arch.rib import Curve, Rib, level_pole
from graphstat.methods.arch.strips import Strips
from graphstat.methods.arch.upright import Bend
from graphstat.methods.parts.quadrature import gathered


@dataclass(frozen=True, eq=False)
class Deflection:
    """The `polygon` of the elastic weights, with those of the hinges, which ends on a level closing line.

    The rib sinks by the depth of the polygon below that line, times the pole distance. The turn of a third
    hinge is found from the `bend` of the upright girders.
    """

    strips: Strips
    polygon: EquilibriumPolygon
    bend: Bend | None

    @property
    def factor(self) -> float:
        return self.polygon.pole_distance

    @property
    def heights(self) -> Array:
        """The polygon beside each vertical."""
        return self.strips.beside(self.polygon.arrives[:, 1], self.polygon.leaves[:, 1])

    @property
    def corners(self) -> Array:
        return corners_of(self.strips.x, self.polygon.arrives[:, 1], self.polygon.leaves[:, 1])

    @property
    def sinking(self) -> Array:
        return -self.factor * self.heights

    @property
    def magnified(self) -> str:
        """Words for the scale of its ordinates."""
        times = figures(1 / self.factor)
        return "true to scale" if times == "1" else f"drawn × {times}"

    def draw(self, figure: Figure, panel: Panel, pole: str, title: str) -> None:
        """Draw the polygon on a panel, and beside it the pencil, which has this `title`."""
        pencil = figure.panel(Scale(title, shown="note"), title, beside=panel)
        self.polygon.draw_load_line(pencil)
        self.polygon.draw_sides(panel, self.polygon.draw_rays(pencil, pole))
        panel.lines((0.0, 0.0), (self.polygon.leaves[-1, 0], 0.0), "closing")


def deflect(drawn: Balance, depth: float) -> Deflection:
    """Hang the weights from a pole that magnifies the deflections by a round number, to about `depth`."""
    shaped, rib, curve = drawn.shaped, drawn.shaped.rib, drawn.bending
    x, (weights, lifts), bend = rib.strips.x, _weights(rib, curve), None
    if len(rib.hinges) == 3:
        bend, middle = shaped.upright.bend(curve, tie=drawn.ratio), rib.hinges[1]
        turn = fourth_proportional(shaped.upright.levels[middle], bend.spread, bend.halves[0].pole_distance)
        weights[middle] -= turn
    true_size = -drawn.pole_distance / rib.rigidity
    weights, slips = true_size * weights, true_size * lifts + drawn.misfit.slips[1]
    if rib.hinges:
        _turn_outer_hinges(x, weights, slips, rib.hinges[0], rib.hinges[-1])
    # Weights on the end verticals bend nothing between them, and would only lengthen the load line.
    weights[(x == 0) | (x == x[-1])] = 0.0

    distance, level = level_pole(x, weights, depth, slips)
    distance = max(distance if weights.any() else 0.0, float(np.abs(slips).max()) / depth)
    moment = max(abs(drawn.pole_distance) * x[-1], forced_moment(rib, drawn.misfit))
    if distance * depth <= 1e-14 * moment * rib.give.sum() / rib.rigidity * x[-1]:
        # Rounding must not be magnified into a curve.
        return Deflection(rib.strips, hang(x, 0 * weights, (1.0, 0.0)), bend)
    pole = 1 / round_near(1 / distance), level
    return Deflection(rib.strips, hang(x, weights, pole, couples=slips), bend)


def _turn_outer_hinges(x: Array, weights: Array, slips: Array, first: int, last: int) -> None:
    """Add the weights that these hinges must supply to close the polygon.

    A trial polygon is closed along its outer sides as far as the hinges, and straight between them. The
    ray parallel to that middle line cuts both weights off the load line.
    """
    if (first, last) == (0, len(x) - 1):
        return
    trial = hang(x, weights, (np.abs(weights).sum() + np.abs(slips).sum() / x[-1] or 1.0, 0.0), couples=slips)
    left, right = trial.on_side([0, -1], x[[first, last]])
    cut = trial.cut(right - left)[1] if first < last else 0.0
    weights[first] += cut
    weights[last] += trial.pencil.points[-1, 1] - cut


def _weights(rib: Rib, curve: Curve) -> tuple[Array, Array]:
    """The weights of bending, with a couple of weights on each strip that strain lifts; and steps.

    A leg has no width for such a couple, so what it is lifted by is a step at its foot.
    """
    strips, weights, steps = rib.strips, rib.weights(curve), np.zeros_like(rib.strips.x)
    if rib.shortening or (curve.misfit and curve.misfit.strain):
        lifts, widths = strips.total(rib.strain(curve) * strips.nodes.dy), np.diff(strips.x)
        slopes = np.divide(lifts, widths, out=np.zeros_like(lifts), where=widths > 0)
        weights += gathered(xy(slopes, -slopes))
        steps[[0, -1]] = lifts[: strips.knees[0]].sum(), lifts[strips.knees[1] :].sum()
    return weights, steps


def strip_areas(drawn: Balance) -> Array:
    """How much more area of sinking each strip has than the trapezium under the polygon's side."""
    rib, curve = drawn.shaped.rib, drawn.bending
    strips, nodes = rib.strips, rib.strips.nodes
    width = np.diff(strips.x)[nodes.strip]
    bent = curve.ordinates * rib.give * nodes.part * (1 - nodes.part) * width**2 / 2
    strained = rib.strain(curve) * nodes.dy * (nodes.part - 0.5) * width
    return -drawn.pole_distance / rib.rigidity * strips.total(bent + strained)


def corners_of(x: Array, arrives: Array, leaves: Array) -> Array:
    """The corners of a polygon with these heights on either side of each vertical, without its end steps."""
    return xy(np.repeat(x, 2), xy(arrives, leaves).ravel())[1:-1]
