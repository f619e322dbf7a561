"""Finding the pole of a funicular from a trial polygon, and hanging the curve from it."""

import math
from dataclasses import dataclass

import numpy as np

from graphstat.errors import ProblemError
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry import Point
from graphstat.geometry.arrays import UP, Array, meet, norm
from graphstat.geometry.shapes import point
from graphstat.methods.funicular.strips import NODES, Strips, Weighing, strips_of, subdivide, verticals_of
from graphstat.methods.parts.trials import false_position
from graphstat.problems.funicular import DEEPEST, Chord, Funicular, condition_of, too_deep

_STRIPS = 128
_SHARPEST = 0.04
"""The most by which the curve may bend within one strip, for its length to be taken truly."""
_SETTLED, _MOST_ROUNDS, _PLAIN_ROUNDS = 1e-12, 600, 20
_SLIGHTEST = 1e-7
"""Loads whose moment is a smaller part than this of their size times the span do not shape the curve."""


@dataclass(frozen=True, eq=False)
class Hanging:
    """The polygon of the strips, whose corners lie on the curve. `first` is the curve of the first round."""

    strips: Strips
    weighing: Weighing
    polygon: EquilibriumPolygon
    first: Array
    rounds: int

    @property
    def pole(self) -> Point:
        return self.polygon.pencil.pole

    def slopes(self, levels: Array) -> Array:
        """The slopes of the rays to points of the load line."""
        return (self.pole.y - levels) / self.pole.x


def hang_truly(problem: Funicular, chord: Chord) -> Hanging:
    """Hang the curve on strips so narrow, where it bends, that their width cannot be seen in the results."""
    corners = np.union1d(chord.places.x, verticals_of(chord, problem.divisions))
    x = subdivide(corners, np.maximum(np.diff(corners) / chord.span, 1 / len(corners)) * _STRIPS)
    for _ in range(6):
        hanging = _settle(problem, chord, strips_of(chord, x))
        weighing = hanging.weighing
        slopes = hanging.slopes(np.column_stack([weighing.starts, weighing.within, weighing.ends]))
        bends = np.ptp(np.arcsinh(slopes), axis=1) / _SHARPEST
        if bends.max() < 2:
            break
        x = subdivide(x, bends)
    if np.abs(_gaps(chord, hanging.polygon)).max() > DEEPEST * chord.span * (1 + 1e-6):
        raise too_deep(problem)
    place, x = farthest(chord, hanging)[0], hanging.strips.x
    if hanging.rounds > 1 and np.abs(x - place).min() > 1e-6 * chord.span:
        # Only a load per span makes the curve between corners a cubic, so the sag gets a vertical of its own.
        return _settle(problem, chord, strips_of(chord, np.union1d(x, [place])))
    return hanging


def _settle(problem: Funicular, chord: Chord, strips: Strips) -> Hanging:
    """Weigh the strips along the chord, hang them, weigh them along that curve, and so on until it rests."""
    secants = np.full((len(strips.widths), len(NODES)), math.hypot(1, chord.height / chord.span))
    first = None
    for rounds in range(1, _MOST_ROUNDS):
        weighing = strips.weigh(secants)
        polygon = hang(strips.x, weighing.weights, _true_pole(problem, chord, strips, weighing))
        first = polygon.arrives if first is None else first
        hanging = Hanging(strips, weighing, polygon, first, rounds)
        change = np.where(strips.per_length, np.hypot(1, hanging.slopes(weighing.within)) - secants, 0.0)
        if np.abs(change).max() <= _SETTLED * secants.max():
            return hanging
        # A deep curve swings from side to side unless each round goes only half way.
        secants = secants + change / (1 if rounds < _PLAIN_ROUNDS else 2)
    raise too_deep(problem)


def _true_pole(problem: Funicular, chord: Chord, strips: Strips, weighing: Weighing) -> Point:
    size = float(np.abs(weighing.weights).sum())
    trial = hang(strips.x, weighing.weights, (size or 1.0, 0.0))
    closing = trial.leaves[-1] - trial.arrives[0]
    cut = trial.cut(closing)
    if given := problem.pull or -(problem.thrust or 0.0):
        distance = given
    else:
        gaps = trial.arrives[:, 1] - strips.x * closing[1] / closing[0]
        if np.abs(gaps).max() <= _SLIGHTEST * chord.span:
            raise ProblemError(
                f"loads: none bears between the ends, so `{condition_of(problem)}` cannot shape the curve; "
                "give a load there"
            )
        if chord.through:
            distance = _through_three_points(chord, trial)
        else:
            distance = _of_given_length(chord, strips, cut[1] - weighing.within, size)
    if abs(distance) * 1e6 < size:
        raise too_deep(problem)
    return pole_at(chord, cut, distance)


def pole_at(chord: Chord, cut: Array, distance: float) -> Point:
    """Every pole whose polygon joins the ends lies on the parallel to the chord through the closing cut."""
    return point(meet(cut, (chord.span, chord.height), (distance, 0.0), UP))


def three_points(chord: Chord) -> Array:
    """The left end, the given point and the right end."""
    assert chord.through
    x, y = chord.through
    return np.array([(0.0, 0.0), (chord.places.snap(x), y), (chord.span, chord.height)])


def _through_three_points(chord: Chord, trial: EquilibriumPolygon) -> float:
    """Close each part of the trial polygon; parallels to the two chords through the cuts meet at the pole."""
    points = three_points(chord)
    chords = np.diff(points, axis=0)
    cuts = trial.cut(np.diff(trial.at(points[:, 0]), axis=0))
    if norm(cuts[1] - cuts[0]) <= _SLIGHTEST * trial.pole_distance:
        raise ProblemError(
            "through: the loads have no moment on this vertical, so every curve crosses the chord there; "
            "give a point at another x"
        )
    return float(meet(cuts[0], chords[0], cuts[1], chords[1])[0])


def slack_of(chord: Chord, strips: Strips, leans: Array) -> float:
    """How much longer than the chord is a curve whose slopes are the chord's plus `leans`.

    Each piece is held against its own projection on the chord, which loses no figures when it is taut.
    """
    slope = chord.height / chord.span
    turned = np.arctan2(leans, 1 + slope * (slope + leans))
    return strips.total(np.hypot(1, slope + leans) * 2 * np.sin(turned / 2) ** 2)


def _of_given_length(chord: Chord, strips: Strips, shears: Array, size: float) -> float:
    """Try poles until the curve of their polygons' lengths crosses the given length."""

    def error(reach: float) -> float:
        assert chord.slack
        return math.log(slack_of(chord, strips, shears / (size * math.exp(reach))) / chord.slack)

    near, far = -1.0, 1.0
    while error(near) < 0:
        near, far = near - 2, near
    while error(far) > 0:
        near, far = far, far + 2
    return size * math.exp(false_position(error, near, far))


def _gaps(chord: Chord, polygon: EquilibriumPolygon) -> Array:
    x, y = polygon.arrives.T
    return np.asarray(y - x * chord.height / chord.span)


def farthest(chord: Chord, hanging: Hanging) -> tuple[float, float]:
    """The x at which the curve is farthest from its chord, and its height above the chord there.

    That is at a corner, or within a strip where the tangent is parallel to the chord. There the curve is
    faired in from the strip's two corners and the tangents at them.
    """
    x, widths, gaps = hanging.strips.x, hanging.strips.widths, _gaps(chord, hanging.polygon)
    start, end = (
        (hanging.slopes(levels) - chord.height / chord.span) * widths
        for levels in (hanging.weighing.starts, hanging.weighing.ends)
    )
    rise = np.diff(gaps)
    square, cube = 3 * rise - 2 * start - end, start + end - 2 * rise
    root = -(square + np.copysign(np.sqrt(np.maximum(square**2 - 3 * cube * start, 0)), square))
    parts = np.clip(
        [
            np.divide(above, below, out=np.zeros_like(rise), where=np.abs(below) > np.abs(above))
            for above, below in ((start, root), (root, 3 * cube))
        ],
        0,
        1,
    )
    places = np.append(x, x[:-1] + parts * widths)
    heights = np.append(gaps, gaps[:-1] + parts * (start + parts * (square + parts * cube)))
    best = np.abs(heights).argmax()
    return float(places[best]), float(heights[best])
