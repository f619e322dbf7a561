"""The fixed points of a continuous girder (Eddy I, Figs. 11 to 13).

The figure is that of the deflection, with each span's moment area gathered on its two third verticals. It
then has three sides in each span: the tangents at the piers, and between them the *third closing line*.
Prolonged to a pier's vertical, that line makes an intercept which measures how far the moment there falls
short of that for a fixed end. Whatever lies to the left of a span lets its third closing line only turn
about a *fixed point*, and so does whatever lies to the right. A hinge breaks the line on its own vertical.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Mark(NamedTuple):
    """A point of a span, by its distance in from one of the piers. So it stays exact however near that is."""

    inset: float
    y: float


def prolonged(first: Mark, second: Mark, inset: float) -> float:
    """The height at which the line through two points cuts a vertical."""
    return first.y + (second.y - first.y) * ((inset - first.inset) / (second.inset - first.inset))


@dataclass(frozen=True)
class End:
    """One end of a span, whose pier stands at `x` and at the height `level`.

    `third` is the inset of its third vertical, and `fixing` its moment if the span had fixed ends. `lever`
    is the intercept that a unit of moment makes. `tangent` is the inward slope at which a support clamps it.
    """

    x: float
    level: float
    third: float
    fixing: float
    lever: float
    tangent: float | None

    def mark(self, moment: float) -> Mark:
        """Where the third closing line cuts the pier's vertical, if this is the moment there."""
        return Mark(0.0, self.level - (moment - self.fixing) * self.lever)

    def moment(self, y: float) -> float:
        return self.fixing + (self.level - y) / self.lever


@dataclass(frozen=True)
class Span:
    """A span as it is seen from its `near` end.

    `hinge` has a hinge's inset, and the height at which the closing line must pass there.
    """

    near: End
    far: End
    hinge: Mark | None

    @property
    def length(self) -> float:
        return abs(self.far.x - self.near.x)

    def reversed(self) -> "Span":
        return Span(self.far, self.near, self.hinge and Mark(self.length - self.hinge.inset, self.hinge.y))

    def far_moment(self, moment: float) -> float:
        """The moment at the far end, when the closing line runs from this one through the hinge."""
        assert self.hinge
        return prolonged(Mark(0.0, moment), self.hinge, self.length)

    def aim(self, moment: float, far_point: Mark) -> Mark:
        """With this moment at the near end, the point to which the third closing line must run from it."""
        if not self.hinge:
            return Mark(self.length - far_point.inset, far_point.y)
        far_mark = self.far.mark(self.far_moment(moment))
        return Mark(self.hinge.inset, prolonged(far_mark, far_point, self.length - self.hinge.inset))


class Trial(NamedTuple):
    """A tentative tangent at a pier, from the third vertical `behind` it to that `beyond`."""

    behind: Mark
    beyond: Mark
    mark: Mark


def try_moment(span: Span, point: Mark, beyond: End, moment: float) -> Trial:
    """Draw a tentative third closing line in `span`, then the tangent, then the line of the span beyond."""
    near = span.near
    behind = Mark(near.third, prolonged(near.mark(moment), span.aim(moment, point), near.third))
    across = Mark(beyond.third, prolonged(Mark(0.0, near.level), behind, -beyond.third))
    return Trial(behind, across, beyond.mark(moment))


def _carried(span: Span, point: Mark, beyond: End, step: float) -> Mark:
    """The fixed point of the span beyond, where two tentative positions of its line cross."""
    start = span.hinge.y if span.hinge else span.near.fixing
    first, second = (try_moment(span, point, beyond, moment) for moment in (start, start + step))
    at_pier, at_third = second.mark.y - first.mark.y, second.beyond.y - first.beyond.y
    inset = beyond.third * at_pier / (at_pier - at_third)
    return Mark(inset, prolonged(first.mark, first.beyond, inset))


def fixed_points(spans: Sequence[Span], known: float | None, step: float) -> list[Mark]:
    """The fixed point by the near end of each span, found from the first span onward.

    `known` is the moment at the first pier, unless that is clamped. `step` parts the two trials.
    """
    points: list[Mark] = []
    for number, span in enumerate(spans):
        end = span.near
        if end.tangent is not None:
            points.append(Mark(end.third, end.level + end.tangent * end.third))
        elif number:
            points.append(_carried(spans[number - 1].reversed(), points[-1], end, step))
        else:
            assert known is not None
            points.append(end.mark(known))
    return points


def joined(span: Span, near_point: Mark, far_point: Mark, step: float) -> tuple[float, float]:
    """The moments at a span's ends, from the third closing line through both its fixed points."""
    if not span.hinge:
        one, other = (
            view.near.moment(prolonged(own, view.aim(0.0, opposite), 0.0))
            for view, own, opposite in (
                (span, near_point, far_point),
                (span.reversed(), far_point, near_point),
            )
        )
        return one, other

    def gap(moment: float) -> Mark:
        aim = span.aim(moment, far_point)
        return Mark(prolonged(span.near.mark(moment), near_point, aim.inset) - aim.y, moment)

    # The two branches must meet on the hinge's vertical, and their gap there is in proportion to the error.
    moment = prolonged(gap(span.hinge.y), gap(span.hinge.y + step), 0.0)
    return moment, span.far_moment(moment)
