"""Half a plate-bande, and the trials that find its limits. The springing A is at the origin."""

import math
from dataclasses import dataclass, replace

from graphstat.geometry import Line, Point, Segment, intersect, join, perpendicular
from graphstat.geometry.arrays import RIGHT, heading
from graphstat.methods.parts.trials import bisect

A = Point(0.0, 0.0)


@dataclass(frozen=True)
class Half:
    """The trapezoid between the end joint AB, which leans `skewback` degrees, and the centre line MN."""

    length: float
    depth: float
    skewback: float

    @property
    def end_joint(self) -> Line:
        return Line(A, heading(90 + self.skewback))

    @property
    def extrados(self) -> Line:
        return Line((0, self.depth), RIGHT)

    @property
    def b(self) -> Point:
        return intersect(self.end_joint, self.extrados)

    @property
    def area(self) -> float:
        return (self.length - self.b.x / 2) * self.depth

    @property
    def centre(self) -> Point:
        """The centre of gravity divides the line between those of the rectangle and the triangle."""
        rectangle, triangle = (self.length / 2, self.depth / 2), (self.b.x / 3, 2 * self.depth / 3)
        return Segment(triangle, rectangle).at(self.length * self.depth / self.area)

    @property
    def p(self) -> Point:
        """Where the weight meets a thrust at the top of the key."""
        return Point(self.centre.x, self.depth)

    def square_joint(self) -> float:
        """The lean of the joint at A that is square to pA."""
        run, rise = perpendicular(join(A, self.p), A).direction
        return math.degrees(math.atan2(-run, rise))


def limiting_skewback(half: Half) -> float | None:
    """The end joint that is square to pA. As p moves with the joint, it is found by trial.

    Each new trial is where the line through the last two errors runs out. If they cease to shrink, no
    joint is too flat.
    """

    def error(skewback: float) -> float:
        return replace(half, skewback=skewback).square_joint() - skewback

    before, last = 0.0, error(0.0)
    while last < 89:
        missed = error(last)
        if missed <= 0:
            return bisect(lambda trial: error(trial) > 0, before, last)
        if missed < 1e-12:
            return last
        if (gained := error(before) - missed) <= 0:
            return None
        before, last = last, last + min(missed * (last - before) / gained, 2.0)
    return None
