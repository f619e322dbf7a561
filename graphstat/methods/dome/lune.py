"""The cracked lune of a masonry dome (Eddy I, chapter XVI).

Hoops can press but not pull, so the level thrust of a lune may grow toward the springing but never lessen.
Hang a trial polygon from a pole level with the head of the load line. Under each limit of each joint, take
the depth of that joint's side, and lay it off level from the axis at the height of the limit. That gives an
outer curve q and an inner curve q′. Every polygon of one thrust becomes a straight line in that figure, and
the greater the thrust the flatter the line. The dome stands if a string drawn taut along q clears q′.
"""

import math
from dataclasses import dataclass

import numpy as np

from graphstat.figure.numbers import round_near
from graphstat.figure.polygon import EquilibriumPolygon, hang
from graphstat.geometry.arrays import Array, Indices, cross, meet, xy
from graphstat.methods.dome.shell import Shell
from graphstat.methods.parts.quadrature import gauss
from graphstat.problems.dome import COURSES, limits_of

_NODES, _SHARES = gauss(6)


@dataclass(frozen=True, eq=False)
class Lune:
    """The joints at `places`, their limits, and the two curves `q` and `q_inner` as (depth, height).

    The `string` gives a depth for each outer limit, and `slopes` its depth per unit of fall below each.
    If the dome stands, it is that of the least thrust, and `touches` the outer and the inner curve at two
    joints, unless there is no thrust at all.
    """

    places: Array
    inner: Array
    outer: Array
    trial: EquilibriumPolygon
    q: Array
    q_inner: Array
    string: Array
    slopes: Array
    stands: bool
    touches: tuple[int, int] | None

    @property
    def weights(self) -> Array:
        """The weight above each joint."""
        return -self.trial.pencil.points[1:, 1]

    @property
    def thrusts(self) -> Array:
        """The level force at each joint: the trial pole distance, altered in the ratio of the ordinates."""
        return -self.trial.pole_distance * self.slopes

    @property
    def first_cracked(self) -> int:
        """The joint below which the thrust grows no more."""
        same = np.isclose(self.slopes, self.slopes[-1], rtol=1e-9, atol=0)
        return int(same.argmax())

    def grouped(self, joints: Indices) -> tuple[Array, Array]:
        """The verticals and weights of the lantern, and of the courses between some joints from the top."""
        weights, starts = np.diff(self.weights, prepend=0.0), joints[:-1] + 1
        x, groups = self.trial.arrives[:, 0], np.add.reduceat(weights, starts)
        return np.append(x[0], np.add.reduceat(weights * x, starts) / groups), np.append(weights[0], groups)

    def resistance(self) -> Array:
        """Where the resultants cross the joints below the first."""
        short = (self.q[1:, 0] - self.string[1:]) * self.trial.pole_distance / self.weights[1:]
        resultants = xy(self.thrusts[1:], -self.weights[1:])
        return meet(
            self.outer[1:] + xy(short, 0.0), resultants, self.inner[1:], (self.outer - self.inner)[1:]
        )


def _weigh_courses(shell: Shell, places: Array) -> tuple[Array, Array]:
    """The vertical and the weight of each course of the lune, whose breadth is its distance from the axis."""
    thickness = 2 * shell.middle
    along = (places[:-1, None] + np.diff(places)[:, None] * _NODES)[..., None]
    out = thickness * _NODES
    x = shell.point(along, out)[..., 0]
    lengths = np.diff(places)[:, None, None] * shell.length * (1 + shell.spherical * out / shell.radius)
    areas = lengths * thickness * np.outer(_SHARES, _SHARES)
    volumes, moments = (areas * x).sum(axis=(1, 2)), (areas * x * x).sum(axis=(1, 2))
    if not (shell.spherical or shell.top):
        # The tip of a closed cone lies above the normal from its inner apex.
        breadth = thickness * math.sin(shell.pitch)
        area = breadth * thickness / math.cos(shell.pitch) / 2
        volumes[0] += area * breadth / 3
        moments[0] += area * breadth**2 / 6
    return moments / volumes, volumes * (shell.dome.unit_weight or 0.0)


def _taut(points: Array) -> Array:
    """The depths of a string that is drawn from the first point to the last, on the axis's side of all."""
    pegs: list[list[float]] = []
    for point in points.tolist():
        while len(pegs) > 1 and cross(np.subtract(pegs[-1], pegs[-2]), np.subtract(point, pegs[-1])) <= 0:
            pegs.pop()
        pegs.append(point)
    depths, heights = np.array(pegs[::-1]).T
    return np.asarray(np.interp(points[:, 1], heights, depths))


def _flattest_tangent(q: Array, q_inner: Array) -> tuple[float, int, int]:
    """Of the lines from a point of the outer curve to a lower joint's on the inner, the flattest."""
    upper, lower = np.triu_indices(len(q), 1)
    joins = q_inner[lower] - q[upper]
    slopes = joins[:, 0] / -joins[:, 1]
    best = slopes.argmax()
    return float(slopes[best]), int(upper[best]), int(lower[best])


def crack(shell: Shell, depth: float) -> Lune:
    """Find the least thrust of a lune, with a trial polygon about so deep."""
    places = np.linspace(shell.top, 1, (shell.dome.courses or COURSES) + 1)
    inner, outer = (shell.face(places, limit) for limit in limits_of(shell.dome))
    x, weights = _weigh_courses(shell, places)
    x, weights = np.append(shell.face(places, shell.middle)[0, 0], x), np.append(shell.lantern, weights)
    distance = round_near(float(weights @ (outer[-1, 0] - x)) / depth)
    trial = hang(x, weights, (-distance, 0.0))
    sides = np.arange(1, len(x) + 1)
    q, q_inner = (xy(-trial.on_side(sides, limit[:, 0])[:, 1], limit[:, 1]) for limit in (outer, inner))
    # Nothing thrusts on the free edge, so the string starts from the axis.
    q[0, 0] = 0.0

    string = _taut(q)
    slopes = np.diff(string) / -np.diff(q[:, 1])
    reached = string[:-1] + slopes * (q[:-1, 1] - q_inner[:-1, 1])
    stands, touches = bool((q_inner[1:-1, 0] <= reached[1:]).all()), None
    slopes = np.append(slopes, slopes[-1])
    if stands:
        least, upper, lower = _flattest_tangent(q, q_inner)
        least, upper, touches = (least, upper, (upper, lower)) if least > 0 else (0.0, 0, None)
        slopes[upper:] = least
        string[upper:] = q[upper, 0] + least * (q[upper, 1] - q[upper:, 1])
    return Lune(places, inner, outer, trial, q, q_inner, string, slopes, stands, touches)
