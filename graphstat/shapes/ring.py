"""The form of an arch ring: its two faces, and where its joints fall.

A ring is given by `edges(u)`, the two ends of the joint that would be cut at u. This runs from 0 at the
left springing to 2 at the right, and is 1 at the crown of a symmetrical ring.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from graphstat.shapes.centres import Arc
from graphstat.shapes.places import SAME_PLACE, Pair

Array = NDArray[np.float64]
Edges = Callable[[Array], tuple[Array, Array]]

_MITRE = 0.875
"""Beyond this u the intrados of a pointed ring stays at the apex, while the extrados goes on to its own."""


_EVENLY = np.linspace(0, 1, 257)[1:-1]
"""A conic is broken at equal turns of its tangent, so that its sharpest part is followed closely."""


@dataclass(frozen=True, eq=False)
class Form:
    """The faces of a ring, which are smooth between the `breaks`."""

    edges: Edges
    breaks: Array
    symmetrical: bool = True


@dataclass(frozen=True, eq=False)
class Ring:
    """A form cut into voussoirs. Joint k is cut at `cuts[k]`, and runs from `inner[k]` to `outer[k]`."""

    form: Form
    cuts: Array
    inner: Array
    outer: Array
    summit: float
    """The height of the highest point of the extrados."""

    @property
    def reaches(self) -> Array:
        """The x of each joint on the extrados. A voussoir bears what stands between two of them."""
        return np.maximum.accumulate(self.outer[:, 0])

    def on_piers(self, height: float, thickness: float) -> "Ring":
        """With a pier for one more stone at each end, whose base is the first joint or the last."""
        heels, toes = self.inner[[0, -1]] - (0, height), np.array([(-thickness, 0), (thickness, 0)])
        inner, outer = (
            np.vstack([ends[0], face, ends[1]])
            for ends, face in ((heels, self.inner), (heels + toes, self.outer))
        )
        return Ring(self.form, np.pad(self.cuts, 1, "edge"), inner, outer, self.summit)

    def bearers(self, x: float) -> list[int]:
        """The voussoir beneath a point load; or the two that share it, if it stands on a joint."""
        reaches = self.reaches
        slack = SAME_PLACE * (reaches[-1] - reaches[0])
        left, right = np.searchsorted(reaches[1:-1], [x - slack, x + slack]).tolist()
        return sorted({left, right})

    def nearest_joint(self, at: Pair) -> int:
        """The joint that passes nearest to a point; of two as near, the first."""
        joints, spokes = self.outer - self.inner, np.subtract(at, self.inner)
        along = np.clip((spokes * joints).sum(axis=1) / (joints**2).sum(axis=1), 0, 1)
        return int(np.hypot(*(spokes - along[:, None] * joints).T).argmin())


def cut(form: Form, voussoirs: int, haunching: float = 0.0) -> Ring:
    """Cut voussoirs of equal length on the intrados, from as much of it as is `haunching` above its ends."""
    u = np.union1d(np.linspace(0, 2, 4097), form.breaks)
    inner, outer = form.edges(u)
    length = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(inner, axis=0).T))])
    start = _climb(length, inner[:, 1], haunching)
    end = _climb(length[::-1], inner[::-1, 1], haunching)
    cuts = np.interp(np.linspace(start, end, voussoirs + 1), length, u)
    if form.symmetrical:
        cuts = 1 + (cuts - cuts[::-1]) / 2
    return Ring(form, cuts, *form.edges(cuts), float(outer[:, 1].max()))


def _climb(length: Array, y: Array, height: float) -> float:
    """How far along the intrados it first stands at a height above its beginning."""
    k = int(np.argmax(y >= y[0] + height))
    return float(np.interp(y[0] + height, y[k - 1 : k + 1], length[k - 1 : k + 1]) if k else length[0])


def _pairs(x: Array, y: Array) -> Array:
    return np.stack([x, y], axis=-1)


def _outward(slope: Array) -> Array:
    return _pairs(-np.sin(slope), np.cos(slope))


def _grown(inner: Array, slope: Array, drop: Array, thickness: Pair) -> tuple[Array, Array]:
    """Joints square to the intrados, which lengthen as it drops from the crown (0) to the springing (1)."""
    crown, springing = thickness
    return inner, inner + (crown + (springing - crown) * drop)[:, None] * _outward(slope)


def _mirrored(left_half: Edges, span: float, breaks: Sequence[float] = ()) -> Form:
    def edges(u: Array) -> tuple[Array, Array]:
        inner, outer = left_half(1 - np.abs(1 - u))
        for face in (inner, outer):
            face[:, 0] = np.where(u > 1, span - face[:, 0], face[:, 0])
        return inner, outer

    return Form(edges, np.array([*breaks, 1.0, *(2 - u for u in breaks)]))


def _along_arcs(arcs: Sequence[Arc], slope: float, rise: float, thickness: Pair) -> tuple[Edges, Array]:
    """Arcs that leave the origin at a slope, and the part of their whole length at which each begins."""
    radii, turns = np.array(arcs).T
    slopes = slope - (np.cumsum(turns) - turns)
    chords = radii[:, None] * (_outward(slopes - turns) - _outward(slopes))
    starts, lengths = np.cumsum(chords, axis=0) - chords, radii * turns
    begins = (np.cumsum(lengths) - lengths) / lengths.sum()

    def edges(u: Array) -> tuple[Array, Array]:
        k = np.searchsorted(begins[1:], u)
        turned = slopes[k] - (u - begins[k]) * lengths.sum() / radii[k]
        inner = starts[k] + radii[k, None] * (_outward(turned) - _outward(slopes[k]))
        return _grown(inner, turned, 1 - inner[:, 1] / rise, thickness)

    return edges, begins


def circular(span: float, rise: float, thickness: Pair) -> Form:
    """A segment of a circle."""
    turn = 2 * math.atan(2 * rise / span)
    return _mirrored(_along_arcs([Arc(span / 2 / math.sin(turn), turn)], turn, rise, thickness)[0], span)


def many_centred(span: float, rise: float, thickness: Pair, arcs: Sequence[Arc]) -> Form:
    """Tangent arcs that spring upright."""
    edges, begins = _along_arcs(arcs, math.pi / 2, rise, thickness)
    return _mirrored(edges, span, begins[1:].tolist())


def pointed(span: float, rise: float, thickness: Pair, radius: float) -> Form:
    """Two arcs that meet at an apex, where their rings are mitred."""
    turn = 2 * math.asin(math.hypot(span / 2, rise) / 2 / radius)
    at_apex = math.atan2(rise, span / 2) - turn / 2
    flank, _ = _along_arcs([Arc(radius, turn)], at_apex + turn, rise, thickness)
    greater = radius + thickness[0]
    at_mitre = math.asin(math.sin(at_apex) * radius / greater)

    def edges(u: Array) -> tuple[Array, Array]:
        inner, outer = flank(np.minimum(u / _MITRE, 1))
        slope = np.interp(u, [_MITRE, 1], [at_apex, at_mitre])
        return inner, outer + greater * (_outward(slope) - _outward(np.full_like(u, at_apex)))

    return _mirrored(edges, span, [_MITRE])


def parabolic(span: float, rise: float, thickness: Pair) -> Form:
    """A parabola."""

    def edges(u: Array) -> tuple[Array, Array]:
        drop = (1 - u) ** 2
        inner = _pairs(span / 2 * u, rise * (1 - drop))
        return _grown(inner, np.arctan(4 * rise / span * (1 - u)), drop, thickness)

    steepest = 4 * rise / span
    return _mirrored(edges, span, (1 - np.tan(_EVENLY * math.atan(steepest)) / steepest).tolist())


def elliptic(span: float, rise: float, thickness: Pair) -> Form:
    """Half an ellipse. If the ring grows, its extrados is a second ellipse, as Eddy draws it."""
    axes = np.array([span / 2, rise])
    outer_axes = axes + thickness[::-1]

    def edges(u: Array) -> tuple[Array, Array]:
        angle = math.pi / 2 * (1 - u)
        spokes = axes * _outward(angle)
        normals = _outward(np.arctan2(rise * np.sin(angle), span / 2 * np.cos(angle)))
        depth = np.full_like(u, thickness[0])
        if thickness[0] != thickness[1]:
            p, n = spokes / outer_axes, normals / outer_axes
            room, lean = 1 - (p * p).sum(axis=1), (p * n).sum(axis=1)
            depth = room / (lean + np.sqrt(lean**2 + room * (n * n).sum(axis=1)))
        inner = spokes + np.array([span / 2, 0])
        return inner, inner + depth[:, None] * normals

    angles = np.arctan(np.tan(_EVENLY * math.pi / 2) * span / 2 / rise)
    return _mirrored(edges, span, (1 - angles / (math.pi / 2)).tolist())


def surveyed(points: Sequence[Pair], thickness: Pair) -> Form:
    """Straight lines between points. Joints are square to a chord long enough to bridge their roughness."""
    corners = np.array(points)
    length = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(corners, axis=0).T))])
    marks = 2 * length / length[-1]
    reach = min(max(2 * thickness[0] / length[-1], 2 / (len(corners) - 1)), 0.5)
    crown = int(corners[:, 1].argmax())
    summit = corners[crown, 1]

    def at(u: Array) -> Array:
        return _pairs(np.interp(u, marks, corners[:, 0]), np.interp(u, marks, corners[:, 1]))

    def slope(start: Array, end: Array) -> Array:
        chords = at(end) - at(start)
        return np.arctan2(chords[:, 1], chords[:, 0])

    def edges(u: Array) -> tuple[Array, Array]:
        middle = np.clip(u, reach, 2 - reach)
        # Near an end the chord can go no further, and the joints turn as those of a circle would.
        bend = slope(middle, middle + reach) - slope(middle - reach, middle)
        turned = slope(middle - reach, middle + reach) + bend * (u - middle) / reach
        inner, foot = at(u), np.where(u < marks[crown], corners[0, 1], corners[-1, 1])
        drop = (summit - inner[:, 1]) / (summit - foot)
        return _grown(inner, turned, drop, thickness)

    breaks = np.clip(np.concatenate([marks - reach, marks, marks + reach]), 0, 2)
    return Form(edges, np.unique(breaks), symmetrical=False)
