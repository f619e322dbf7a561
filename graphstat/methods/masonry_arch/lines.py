"""Lines of resistance: the least and the greatest, the most central, and those at collapse."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphstat.errors import ProblemError
from graphstat.figure.choosing import first_greatest
from graphstat.geometry import GeometryError
from graphstat.geometry.arrays import Array, cross, norm, square_to, unit
from graphstat.methods.masonry_arch.poles import (
    TIE,
    Cause,
    Limits,
    fit,
    limits_of,
    pole_through,
    settle,
)
from graphstat.methods.masonry_arch.weights import Loading, Weights, gravity, point_load, sway, with_piers
from graphstat.methods.parts.trials import bisect
from graphstat.problems.masonry_arch import (
    FRACTIONS,
    SLIGHT,
    TOUCH,
    UNBOUNDED,
    UNPRESSED,
    Collapse,
    MasonryArch,
)
from graphstat.shapes.ring import Ring

_EXACT = 1e-11
"""A hinge is missed by no more than this part of the ring's size, which is the rounding of the search."""


class Hinge(NamedTuple):
    """A point through which the polygon's side for a joint passes."""

    joint: int
    at: Array


@dataclass(frozen=True, eq=False)
class Line:
    """The line of resistance of one pole, whose polygon is raised by `lift` over the thrust.

    It touches its limits at the `hinges`, or was made to pass through them.
    """

    ring: Ring
    loading: Loading
    pole: Array
    lift: float
    hinges: tuple[Hinge, ...] = ()

    @property
    def thrust(self) -> float:
        return -float(self.pole[0]) + 0.0

    @cached_property
    def forces(self) -> Array:
        """The rays: what the part to the left of each joint exerts on the part to its right."""
        return np.asarray(self.loading.points - self.pole)

    @cached_property
    def pressures(self) -> Array:
        """Each ray resolved square to its joint."""
        return cross(self.forces, unit(self.ring.outer - self.ring.inner))

    @cached_property
    def shears(self) -> Array:
        """Each ray resolved along its joint, outward."""
        return np.asarray((self.forces * unit(self.ring.outer - self.ring.inner)).sum(axis=1))

    @cached_property
    def shares(self) -> Array:
        """Where each side cuts its joint, from 0 at the intrados to 1 at the extrados.

        The joint is divided in the ratio of its ends' distances from the side. NaN where it is not pressed.
        """
        inner, outer = limits_of(self.ring, self.loading, 1.0).clearances(self.pole) - self.lift
        pressed = self.pressures > UNPRESSED * norm(self.forces).max()
        return np.asarray(inner / np.where(pressed, inner - outer, np.nan))

    @cached_property
    def centres(self) -> Array:
        """The centres of pressure."""
        return np.asarray(self.ring.inner + self.shares[:, None] * (self.ring.outer - self.ring.inner))

    def on_side(self, joint: int) -> Array:
        """A point of the side for a joint: the foot of the perpendicular from the joint's inner end."""
        ray, inner = self.forces[joint], self.ring.inner[joint]
        moment = cross(inner, self.pole) + self.loading.moments[0, joint] - self.lift
        return np.asarray(inner - square_to(ray) * moment / (float(ray @ ray) or 1.0))

    def through(self, hinge: Hinge, pole: Array) -> "Line":
        """The line from another pole, through a point."""
        lift = cross(hinge.at, pole) + _moment(self.ring, self.loading, hinge)
        return replace(self, pole=pole, lift=float(lift))

    def beyond(self, fraction: float | Array) -> Array:
        """How far the line lies outside the central fraction of each joint, in parts of the joint."""
        return np.asarray(np.abs(self.shares - 0.5) - fraction / 2)

    def slips(self, friction: float | None) -> Array:
        """How far each ray leans beyond the friction angle, in radians."""
        leans = np.arctan2(np.abs(self.shears), self.pressures) - np.radians(friction or np.inf)
        return np.where(np.isnan(self.shares), -np.inf, leans)

    def rupture(self, arch: MasonryArch) -> tuple[int, ...]:
        """The joints that are on the point of opening, or of sliding."""
        opening = self.beyond(_fractions(arch, self.ring)) >= -TOUCH
        return tuple(np.flatnonzero(opening | (self.slips(arch.friction_angle) >= -TOUCH)).tolist())


def _moment(ring: Ring, loading: Loading, hinge: Hinge) -> float:
    """The moment, about a hinge, of the loads to the left of its joint."""
    joint, at = hinge
    return float(loading.moments[0, joint] + cross(loading.points[joint], at - ring.inner[joint]))


def piers_in(arch: MasonryArch, ring: Ring) -> int:
    """How many stones at each end of a ring are piers: 1 or 0."""
    return (len(ring.cuts) - 1 - arch.voussoirs) // 2


def _fractions(arch: MasonryArch, ring: Ring) -> Array:
    """The part of each joint that the line may use. It may use the whole base of a pier."""
    return np.pad(
        np.full(arch.voussoirs + 1, FRACTIONS[arch.limit]), piers_in(arch, ring), constant_values=1.0
    )


class Failure(NamedTuple):
    """A line at collapse, and how many times its added loading was taken."""

    times: float
    line: Line


class LoadedRing:
    """An arch with its weights laid off, on which lines are tried."""

    def __init__(self, arch: MasonryArch, ring: Ring, weights: Weights) -> None:
        self.arch, self.ring, self.weights = arch, ring, weights
        self.loading = gravity(ring, weights)
        self.weight = -float(self.loading.points[-1, 1])
        self.fraction, self.slight = _fractions(arch, ring), SLIGHT * float(weights.masses.sum())
        crown = first_greatest(ring.outer[1:-1, 1], TIE * float(np.ptp(ring.outer[:, 1]))) + 1
        self._opening: list[Cause] = [(0, crown), (len(ring.cuts) - 1, crown)]
        self._recent: list[Cause] = []

    def on_piers(self) -> "LoadedRing":
        """The whole structure: the ring, with its piers if their thickness is given."""
        if not (piers := self.arch.piers) or not (piers.height and piers.thickness):
            return self
        whole = self.ring.on_piers(piers.height, piers.thickness)
        return LoadedRing(self.arch, whole, with_piers(self.arch, whole, self.weights))

    def _limits(self, loading: Loading) -> Limits:
        return limits_of(self.ring, loading, self.fraction, self.arch.friction_angle)

    def _line(self, loading: Loading, limits: Limits, pole: Array) -> Line:
        line = Line(self.ring, loading, pole, limits.lift(pole))
        gaps = np.abs(limits.clearances(pole) - line.lift)
        touches = gaps.min(axis=0) <= _EXACT * limits.size * norm(line.forces).max()
        joints = np.flatnonzero(touches & ~np.isnan(line.shares))
        points = limits.points[gaps.argmin(axis=0)[joints], joints]
        return replace(line, hinges=tuple(map(Hinge, joints.tolist(), points)))

    def _fits(self, limits: Limits, floor: float | None) -> Array | None:
        """Try again, beginning with the half-planes that mattered last time."""
        known = [cause for cause in self._recent if cause[1] >= 0 or limits.wedges.size]
        found, last = fit(limits, floor=floor, first=known)
        self._recent = list(dict.fromkeys(last + known))[:6]
        return found

    def least(self) -> Line | None:
        """The line of least thrust, if there is one. The first trial is through crown and springings."""
        limits = self._limits(self.loading)
        pole = settle(limits, first=self._opening)
        return None if pole is None else self._line(self.loading, limits, pole)

    def greatest(self) -> Line | None:
        """The line of greatest thrust; None if there is no end to it."""
        limits = self._limits(self.loading)
        found, _ = fit(limits, aim=-1)
        if found is None or -found[0] >= UNBOUNDED * self.weight * (1 - 1e-9):
            return None
        return self._line(self.loading, limits, found)

    def fits_unless_it_slides(self) -> bool:
        return fit(limits_of(self.ring, self.loading, self.fraction))[0] is not None

    def central(self) -> tuple[Line, float]:
        """Narrow the limits about the middles of the joints until one line alone is left between them.

        Gives that line, and the part of each joint that then lies between the limits.
        """
        floor, fitted = self.slight, []

        def holds(fraction: float) -> bool:
            # With a friction of 90° a ray need only press on its joint.
            limits = replace(limits_of(self.ring, self.loading, fraction, 90.0), margin=floor)
            if (found := self._fits(limits, floor)) is not None:
                fitted.append((limits, found))
            return found is not None

        wide = next((4.0**power for power in range(12) if holds(4.0**power)), None)
        if wide is None:
            raise ProblemError("points: no line of thrust can press on all of these joints; give an arch")
        narrowest = bisect(holds, wide, 0.0, size=1.0)
        return self._line(self.loading, *fitted[-1]), narrowest

    def through(self, points: Array) -> Line:
        """The line whose sides pass through three points, each on the joint that is nearest to it."""
        hinges = tuple(Hinge(self.ring.nearest_joint((at[0], at[1])), at) for at in points)
        moments = np.array([_moment(self.ring, self.loading, hinge) for hinge in hinges])
        try:
            pole = pole_through(points, moments)
        except GeometryError:
            pole = np.zeros(2)
        if not 1e-6 * self.weight < -pole[0] < UNBOUNDED * self.weight:
            raise ProblemError(
                "through: no line of thrust passes through these; put the middle point well above "
                "the chord between the others, or move those outward along their joints"
            )
        return Line(self.ring, self.loading, pole, float(cross(points[0], pole) + moments[0]), hinges)

    def _overload(self, added: Loading, most: float, floor: float | None) -> Failure | None:
        """Take more and more of a loading until one line alone is left; None if `most` of it is borne."""
        fitted = []

        def holds(times: float) -> bool:
            loading = self.loading.plus(times, added)
            limits = self._limits(loading)
            if (found := self._fits(limits, floor)) is not None:
                fitted.append((loading, limits, found))
            return found is not None

        if holds(most):
            return None
        times = bisect(holds, 0.0, most, size=1e-3)
        if not fitted:
            limits = self._limits(self.loading)
            found = settle(limits, first=self._opening)
            assert found is not None
            fitted.append((self.loading, limits, found))
        return Failure(times, self._line(*fitted[-1]))

    def tilt(self) -> Failure | None:
        """Collapse under a sideways pull on ring and fill, to the right unless the left is worse."""
        pull = sway(self.ring, self.weights)
        right = self._overload(pull, UNBOUNDED, None)
        left = self._overload(pull.plus(-2, pull), right.times * (1 - 1e-9) if right else UNBOUNDED, None)
        return left._replace(times=-left.times) if left else right

    def collapse(self, ring: Ring) -> tuple[float, Failure] | None:
        """The place of the point load that brings collapse, and that load as a multiple of the weight.

        It stands on the `ring`, which is this one without its piers.
        """

        def failure(x: float, bearers: list[int], most: float) -> Failure | None:
            stones = [stone + piers_in(self.arch, self.ring) for stone in bearers]
            return self._overload(point_load(self.ring, self.weight, x, stones), most, 0.0)

        if isinstance(self.arch.collapse, Collapse):
            x = self.arch.collapse.at
            return (x, found) if (found := failure(x, ring.bearers(x), UNBOUNDED)) else None
        return _worst_place(ring.reaches.tolist(), failure)


def _worst_place(
    reaches: list[float], failure: Callable[[float, list[int], float], Failure | None]
) -> tuple[float, Failure] | None:
    """Try both edges of every voussoir, for a load does least harm between them. The leftmost wins a tie."""
    places = [(reaches[stone + edge], [stone]) for stone in range(len(reaches) - 1) for edge in (0, 1)]
    least, worst, before = UNBOUNDED, None, 0
    # In a scattered order few places are worse than all before them, and the rest need one trial each.
    for index in sorted(range(len(places)), key=lambda index: index * 0.381966 % 1):
        if found := failure(*places[index], least * (1 - 1e-9)):
            least, worst, before = found.times, (places[index][0], found), index
    if worst is None:
        return None
    ties = ((x, failure(x, bearers, least * (1 + 1e-8))) for x, bearers in places[:before])
    return next(((x, found) for x, found in ties if found), worst)
