"""The two-nosed catenary, its circles, and the ring that they give (Howe, chapter XIII).

The origin is on the directrix above the crown, and y is up. Points are those of the right half.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from graphstat.geometry import Circle, Line, Point, Segment, intersect, intersections, lay_off, perpendicular
from graphstat.geometry.arrays import UP
from graphstat.methods.equilibrated_arch.catenary import Catenary
from graphstat.methods.parts.trials import bisect

AXIS = Line((0, 0), UP)


def circle_through(crown: Point, other: Point) -> Circle:
    """The circle through the crown and a point on either side of it."""
    chord = Segment(crown, other)
    centre = intersect(perpendicular(chord, chord.at(0.5)), AXIS)
    return Circle(centre, math.dist(centre, crown))


@dataclass(frozen=True)
class TwoNosed(Catenary):
    """A transformed catenary so shallow at the crown that it is sharpest at a nose on either side."""

    @classmethod
    def of(cls, s: float, parameter: float = 1.0) -> Self:
        """The curve for Alexander and Thomson's s: the depth at the crown over the radius there."""
        return cls(parameter * math.sqrt(s), parameter)

    def at(self, depth: float) -> Point:
        return Point(self.reach(depth), -depth)

    def normal(self, depth: float) -> Line:
        run, fall = self.tangent(depth)
        return Line(self.at(depth), (fall, run))

    @cached_property
    def nose(self) -> Point:
        """It is as deep as a square whose diagonal is the leg of the parameter on the crown's depth."""
        return self.at(math.sqrt((self.parameter**2 - self.crown**2) / 2))

    @cached_property
    def described(self) -> Circle:
        """The circle that touches the curve at both noses."""
        centre = intersect(self.normal(-self.nose.y), AXIS)
        return Circle(centre, math.dist(centre, self.nose))

    @property
    def top(self) -> Point:
        """The crown of the described circle."""
        return lay_off(self.described.centre, AXIS, self.described.radius)

    @cached_property
    def rupture(self) -> Point:
        """The point beyond the nose at which the curve is again as flat as at the crown."""
        flat = self.radius(self.crown)
        return self.at(bisect(lambda depth: self.radius(depth) <= flat, -self.nose.y, 5 * self.parameter))

    def beneath_circle(self, at: Point) -> float:
        """How far a point lies within the described circle."""
        return self.described.radius - math.dist(self.described.centre, at)


@dataclass(frozen=True)
class Design:
    """The ring whose middle third has the described circle of a `line` of stress for its upper limit."""

    line: TwoNosed

    @cached_property
    def key(self) -> Segment:
        """The line of stress crosses the key at the lower limit of its middle third."""
        third = self.line.top.y + self.line.crown
        return Segment((0, -self.line.crown - third), (0, self.line.top.y + third))

    @cached_property
    def soffit(self) -> Circle:
        """The three-point circle of the catenary of the same family that passes under the key."""
        return circle_through(self.key.start, TwoNosed(-self.key.start.y, self.line.parameter).rupture)

    @cached_property
    def springing(self) -> Segment:
        """The joint that is square to the line of stress at its point of rupture."""
        radial = Line(self.soffit.centre, self.line.normal(-self.line.rupture.y).direction)
        foot = lay_off(self.soffit.centre, radial, self.soffit.radius)
        return Segment(foot, Segment(foot, intersections(radial, self.line.described)[-1]).at(1.5))

    def size(self, key: str) -> float:
        """One of the lengths by which a design may be asked for."""
        return {
            "span": 2 * self.springing.start.x,
            "radius": self.soffit.radius,
            "crown_depth": -self.key.start.y,
            "fill_depth": -self.key.end.y,
        }[key]
