"""The thrust, by Rankine's theory (Eddy I, Prop. VI) or by the elastic one (Prop. IV)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphstat.figure.numbers import round_near
from graphstat.geometry import fourth_proportional
from graphstat.geometry.arrays import Array, Indices, meet
from graphstat.methods.beam.bending import bend
from graphstat.methods.beam.closing import close
from graphstat.methods.beam.girder import Girder, Loading, Sinking
from graphstat.methods.beam.influence import influence_lines
from graphstat.methods.beam.instruments import Polygon, polygon_from
from graphstat.methods.beam.profile import Profile
from graphstat.methods.parts.summation import SummationPolygon, summate
from graphstat.methods.stiffened.curve import Curve
from graphstat.problems.stiffened import Stiffened, depth_of, towers_of

_UNMOVED = Sinking(np.zeros(2), np.zeros(2))


def _closed(girder: Girder, loading: Loading) -> Polygon:
    return close(polygon_from(girder, loading, (loading.size or 1.0, 0.0)), _UNMOVED)[0]


@dataclass(frozen=True, eq=False)
class Suspension:
    """A girder and the curve that bears it. A *pull* is positive when that lifts the girder."""

    problem: Stiffened
    girder: Girder

    @cached_property
    def curve(self) -> Curve:
        return Curve(self.problem.span, depth_of(self.problem), self.problem.shape == "circular")

    @cached_property
    def unit(self) -> Polygon:
        """The curve itself as a polygon, closed as the girder's ends require: the moments of a pull of 1."""
        nothing = np.zeros(len(self.girder.x))
        return _closed(self.girder, Loading(nothing, nothing, self.curve.load(self.girder.x)))

    def rankine(self, load: float) -> Array:
        """The pole at which parallels to the curve's end tangents, from the ends of the load line, meet."""
        slope = float(self.curve.slope(0.0))
        return meet((0, 0), (1, -slope), (0, -load), (1, slope))

    def _summed(self, means: Array) -> SummationPolygon:
        """Sum the strips of y times an ordinate, over EI."""
        stiffness = self.girder.stiffness
        ordinates = means * stiffness.min() / stiffness / self.curve.depth
        return summate(self.girder.x, ordinates, round_near(self.curve.span / 4))

    @cached_property
    def own_sum(self) -> SummationPolygon:
        """The sum for the curve's own ordinates from its closing line, and for any stretch of it."""
        x, problem, (_, at, widths) = self.girder.x, self.problem, self.curve.nodes(self.girder.x)
        y, (left, right) = self.curve.y(at), self.unit.heights[0]
        products = y * (y + left + (right - left) * at / x[-1])
        if problem.EA:
            # The side spans stretch too; spread along the main span, they add the same to the sum.
            side = problem.side_span.span if problem.side_span else 0.0
            sides = 2 * float(np.hypot(side, towers_of(problem))) ** 3 / side**2 / x[-1] if side else 0.0
            lengthening = (1 + self.curve.slope(at) ** 2) ** 1.5 + sides
            products = products + lengthening * self.girder.stiffness[:, None] / problem.EA
        return self._summed((products * widths).sum(axis=1) / np.diff(x))

    def elastic(self, loading: Loading) -> tuple[float, Polygon, SummationPolygon]:
        """The pull; a trial polygon; and its sum, which is to the curve's as pull to pole distance."""
        t, at, widths = self.curve.nodes(self.girder.x)
        resting = polygon_from(self.girder, loading, (loading.size or 1.0, 0.0))
        greatest = float(np.abs(resting.ordinates).max()) + loading.size * self.girder.length / 100
        pole = round_near(greatest / self.curve.depth) if greatest else 1.0
        trial = close(polygon_from(self.girder, loading, (pole, float(resting.cuts[1]))), _UNMOVED)[0]
        products = trial.moments.across(t) / pole * self.curve.y(at)
        summed = self._summed((products * widths).sum(axis=1) / np.diff(self.girder.x))
        return fourth_proportional(self.own_sum.corners[-1, 1], summed.corners[-1, 1], pole), trial, summed

    def left_to_girder(self, loading: Loading, pull: float) -> Loading:
        """The loads less the pull of the hangers. What is left only by rounding is nothing."""
        terms = -pull * self.unit.loading.spread.terms
        terms[:, :2] += loading.spread.terms
        idle = np.abs(terms).max() * self.girder.length <= 1e-12 * loading.size
        return Loading(loading.points, loading.couples, Profile(self.girder.x, terms * (not idle)))

    def influence_lines(self, strips: Indices, ends: Indices) -> Profile:
        """The lines of the girder alone, less the pull of a unit weight times what a unit pull does."""
        girder, unit = self.girder, self.unit
        pull = np.zeros((len(girder.stiffness), 4))
        pull[:, 0] = self.rankine(1.0)[0]
        if self.problem.theory == "elastic":
            # By Maxwell's law its line is the girder's deflection under the hangers' load.
            curvature = unit.moments.scaled(girder.stiffness.min() / girder.stiffness)
            whole = self.own_sum.corners[-1, 1] * self.own_sum.base * self.curve.depth
            pull = bend(girder, curvature.shares, _UNMOVED).curve(curvature).cubic().terms / whole
        relief = np.stack([unit.ordinates[strips, ends], unit.shears.ends[strips, ends]])
        return Profile(girder.x, influence_lines(girder, strips, ends).terms - relief[..., None, None] * pull)
