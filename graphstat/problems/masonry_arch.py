"""The arch of voussoirs."""

import math
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
from msgspec import Meta
from msgspec.structs import replace

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Divisions, Pair, Problem
from graphstat.problems.loads import At, Loads, downward, sound_loads
from graphstat.problems.model import Model
from graphstat.problems.piers import Piers, require_in_proportion, validate_piers
from graphstat.problems.quantities import NOT_NEGATIVE, Angle, Centres, Length, Place, Radii, Size, UnitWeight
from graphstat.problems.span import abscissa
from graphstat.shapes import ring as forms
from graphstat.shapes.centres import arcs_of
from graphstat.shapes.ring import Form, Ring

FRACTIONS = {"ring": 1.0, "middle-third": 1 / 3}
"""The central part of each joint to which a `limit` confines the line of resistance."""

UNBOUNDED = 1e4
"""A factor beyond this is reported as unbounded, and so is a force beyond this many times the whole load."""

TOUCH = 1e-7
"""A line that comes within this part of a joint's length of a limit touches it."""

SLIGHT = 1e-3
"""The central line must thrust, and press on every joint, with this part of the weight of ring and fill."""

UNPRESSED = 1e-9
"""A joint that bears less than this part of the greatest force has no centre of pressure."""

_MOST_SEARCHED, _HEAVIEST = 400, 1e4


class Fill(Model, frozen=True, kw_only=True):
    """Fill that is level, `depth` above the crown of the extrados."""

    depth: Annotated[Length, NOT_NEGATIVE] = 0.0
    unit_weight: UnitWeight


class Collapse(Model, frozen=True, kw_only=True):
    """The place of a point load that is to grow until the arch falls."""

    at: Length


class MasonryArch(Problem, frozen=True, kw_only=True, tag="masonry-arch"):
    """A ring of voussoirs that take no tension, whose intrados runs from (0, 0) to (`span`, 0)."""

    shape: Literal["circular", "elliptic", "parabolic", "pointed", "many-centred", "polygon"]
    span: Size | None = None
    rise: Size | None = None
    radius: Size | None = None
    centres: Centres | None = None
    radii: Radii | None = None
    points: Annotated[tuple[Place, ...], Meta(min_length=3, max_length=10_000)] | None = None
    thickness: Size
    springing_thickness: Size | None = None
    voussoirs: Annotated[int, Meta(ge=3, le=20_000)] = 24
    haunching: Size | None = None
    unit_weight: UnitWeight
    width: Size = 1.0
    fill: Fill | None = None
    loads: Loads = ()
    limit: Literal["ring", "middle-third"] = "ring"
    friction_angle: Annotated[Angle, Meta(ge=1, le=89)] | None = None
    through: tuple[Place, Place, Place] | None = None
    collapse: bool | Collapse = False
    piers: Piers | None = None
    divisions: Divisions | None = None

    def _validate(self) -> None:
        _validate_keys(self)
        span, rise = _validate_points(self.points) if self.points else _validate_curve(self)
        _validate_sizes(self, span, rise)
        ring = ring_of(self)
        _validate_joints(ring)
        _validate_loads(self, ring, span)
        if self.through:
            _validate_through(self.through, ring, span)
        if isinstance(self.collapse, Collapse):
            _require_on_ring("collapse.at", self.collapse.at, ring.reaches)
        elif self.collapse and self.voussoirs > _MOST_SEARCHED:
            raise ProblemError(
                f"collapse: the worst place is sought among at most {_MOST_SEARCHED} voussoirs; "
                "give fewer, or name the place with collapse = { at = ... }"
            )


def ring_of(arch: MasonryArch) -> Ring:
    """The arch's ring, cut into its voussoirs."""
    return forms.cut(_form(arch), arch.voussoirs, arch.haunching or 0.0)


def from_springing(arch: MasonryArch) -> tuple[MasonryArch, Pair]:
    """The arch measured from the left springing of a survey; and where that springing lies."""
    x, y = origin = arch.points[0] if arch.points else (0.0, 0.0)
    if not (x or y):
        return arch, origin

    def moved(points: tuple[Pair, ...] | None) -> tuple[Pair, ...] | None:
        return points and tuple((px - x, py - y) for px, py in points)

    loads = tuple(
        replace(load, over=(load.over[0] - x, load.over[1] - x))
        if load.over
        else replace(load, at=abscissa(load.at) - x)
        for load in arch.loads
    )
    collapse = Collapse(at=arch.collapse.at - x) if isinstance(arch.collapse, Collapse) else arch.collapse
    return replace(
        arch, points=moved(arch.points), through=moved(arch.through), loads=loads, collapse=collapse
    ), origin


def _form(arch: MasonryArch) -> Form:
    thickness = (arch.thickness, arch.springing_thickness or arch.thickness)
    if arch.points:
        return forms.surveyed(arch.points, thickness)
    assert arch.span
    assert arch.rise
    span, rise = arch.span, arch.rise
    if arch.shape == "pointed":
        return forms.pointed(span, rise, thickness, arch.radius or span / 4 + rise**2 / span)
    if arch.shape == "many-centred":
        arcs = arcs_of(span, rise, arch.centres, arch.radii)
        return forms.many_centred(span, rise, thickness, arcs)
    curve = {"circular": forms.circular, "elliptic": forms.elliptic, "parabolic": forms.parabolic}
    return curve[arch.shape](span, rise, thickness)


def _validate_keys(arch: MasonryArch) -> None:
    owners = {"radius": "pointed", "centres": "many-centred", "radii": "many-centred", "points": "polygon"}
    for key, shape in owners.items():
        if getattr(arch, key) is not None and arch.shape != shape:
            raise ProblemError(f'{key}: belongs to shape = "{shape}"; remove it, or change the shape')
    if arch.shape == "polygon" and not arch.points:
        raise ProblemError("points: is missing; give the intrados from left to right, as [[x, y], ...]")
    for key in ("span", "rise"):
        if arch.points and getattr(arch, key) is not None:
            raise ProblemError(f"{key}: is fixed by the points; remove it")
        if not arch.points and getattr(arch, key) is None:
            raise ProblemError(f"{key}: is missing; give that of the intrados")
    if arch.piers and arch.piers.height is None:
        raise ProblemError("piers.height: is missing; give it from the base to the springing")
    if arch.piers and arch.haunching:
        raise ProblemError("piers: a ring with haunching springs from that; remove piers, or haunching")


def _validate_curve(arch: MasonryArch) -> Pair:
    span, rise = arch.span or 0.0, arch.rise or 0.0
    require_in_proportion("rise", rise, span, 0.02 if arch.shape == "elliptic" else 0.005, 5)
    if arch.shape == "circular" and rise > span * (0.5 + SAME_PLACE):
        raise ProblemError(
            f"rise: {shown(rise)} is more than a semicircle; give at most {shown(span / 2)}, "
            'or set shape = "pointed"'
        )
    if arch.shape == "pointed":
        # With a smaller radius the arcs would overhang the springings, or dip to the apex.
        least = (span**2 / 4 + rise**2) / min(span, 2 * rise)
        if arch.radius is None and rise < span * (0.5 - SAME_PLACE):
            raise ProblemError(f"radius: is needed for so low a pointed arch; give more than {least:.6g}")
        if arch.radius is not None and not least * (1 - 1e-5) <= arch.radius <= 1000 * span:
            raise ProblemError(f"radius: give from {least:.6g} to {1000 * span:g}, not {shown(arch.radius)}")
    return span, rise


def _validate_points(points: tuple[Pair, ...]) -> Pair:
    span = points[-1][0] - points[0][0]
    for index, (before, after) in enumerate(pairwise(points), start=1):
        if after[0] < before[0]:
            raise ProblemError(
                f"points.{index}: the intrados turns back or crosses itself; list it from left to right"
            )
        if math.dist(before, after) <= 1e-6 * span or before == after:
            raise ProblemError(f"points.{index}: repeats the point before it; remove it")
    heights, ends = [y for _, y in points], (points[0][1], points[-1][1])
    rise = max(heights) - max(ends)
    if not span or rise < 0.005 * span or max(heights) - min(heights) > 5 * span:
        raise ProblemError("points: the crown must stand from 0.005 to 5 times the span above both ends")
    crown = heights.index(max(heights))
    if min(heights[:crown]) < ends[0] or min(heights[crown:]) < ends[1]:
        raise ProblemError("points: the intrados dips below its springing; begin and end at the springings")
    if max(map(abs, points[0])) > 1e7 * span:
        raise ProblemError("points: lie too far from the origin; measure them from the left springing")
    return span, rise


def _validate_sizes(arch: MasonryArch, span: float, rise: float) -> None:
    require_in_proportion("thickness", arch.thickness, span, 1e-3, 2)
    require_in_proportion("springing_thickness", arch.springing_thickness, span, 1e-3, 2)
    if arch.springing_thickness and not 1 <= arch.springing_thickness / arch.thickness <= 10:
        raise ProblemError(
            f"springing_thickness: give from 1 to 10 times the crown's thickness of {shown(arch.thickness)}"
        )
    if arch.haunching and arch.haunching > 0.9 * rise:
        raise ProblemError(f"haunching: leaves no arch; give at most {shown(0.9 * rise)}, 0.9 of the rise")
    if arch.fill:
        require_in_proportion("fill.depth", arch.fill.depth, span, 0, 20)
        if arch.fill.unit_weight > 100 * arch.unit_weight:
            raise ProblemError("fill.unit_weight: is over 100 times the ring's; give both in the same units")
    if arch.piers:
        validate_piers(arch.piers, span)


def _validate_joints(ring: Ring) -> None:
    joints = ring.outer - ring.inner
    for face in (ring.inner, ring.outer):
        runs = np.diff(face, axis=0)
        for ends in (joints[:-1], joints[1:]):
            if (crossed := runs[:, 0] * ends[:, 1] <= runs[:, 1] * ends[:, 0]).any():
                raise ProblemError(
                    f"points: the ring crosses itself near x = {ring.inner[crossed.argmax(), 0]:.4g}; "
                    "smooth the intrados there, or give a thinner ring"
                )


def _require_on_ring(key: str, at: At, reaches: forms.Array) -> None:
    if not isinstance(at, float):
        raise ProblemError(f"{key}: give one number, the distance from the left springing")
    left, right = reaches[[0, -1]].tolist()
    if not left - SAME_PLACE * (right - left) <= at <= right + SAME_PLACE * (right - left):
        raise ProblemError(
            f"{key}: {shown(at)} is over no voussoir; give a place from {left:.6g} to {right:.6g}"
        )


def _validate_loads(arch: MasonryArch, ring: Ring, span: float) -> None:
    reaches, whole = ring.reaches, ring.form.edges(np.array([0.0, 2.0]))[1][:, 0]
    heaviest = _HEAVIEST * arch.unit_weight * arch.width * arch.thickness * span
    for key, load in sound_loads(arch.loads):
        for other in ("right", "left", "moment"):
            if getattr(load, other) is not None:
                raise ProblemError(f"{key}.{other}: a masonry arch bears weights only; give `down`")
        if min(downward(load)) < 0:
            raise ProblemError(f"{key}: lifts the ring, which bears weights only; give a load `down`")
        if load.per != "span":
            raise ProblemError(f"{key}.per: a masonry arch takes its loads per unit of span; remove it")
        if load.over is None:
            _require_on_ring(f"{key}.at", load.at, reaches)
        else:
            for end in load.over:
                _require_on_ring(f"{key}.over", end, whole)
            if load.over[1] - load.over[0] <= 3 * SAME_PLACE * span:
                raise ProblemError(f"{key}.over: must run from left to right; put the smaller x first")
            if load.over[1] <= reaches[0] or load.over[0] >= reaches[-1]:
                raise ProblemError(f"{key}.over: is over no voussoir, but on the haunching; remove it")
        if max(downward(load)) * (span if load.over else 1) > heaviest:
            raise ProblemError(
                f"{key}.down: is over {_HEAVIEST:,.0f} times the ring's weight; see that it and "
                "unit_weight are in the same units"
            )


def _validate_through(points: tuple[Pair, Pair, Pair], ring: Ring, span: float) -> None:
    middles = (ring.inner + ring.outer) / 2
    joints = [ring.nearest_joint(point) for point in points]
    for index, (point, joint) in enumerate(zip(points, joints, strict=True)):
        if math.dist(point, middles[joint]) > np.ptp(ring.outer, axis=0).max():
            raise ProblemError(f"through.{index}: is far from the ring; give a point [x, y] on a joint")
        if index and (joint <= joints[index - 1] or point[0] - points[index - 1][0] < 1e-4 * span):
            raise ProblemError(
                f"through.{index}: is not on a joint to the right of the point before it; "
                "give three points on different joints, from left to right"
            )
