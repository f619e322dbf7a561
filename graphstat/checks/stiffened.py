"""The stiffened cable or arch, by the method of forces.

The girder simply resting on its ends is the released structure. The redundants are the moments of any fixed
ends and the thrust, which Rankine's theory takes from the total load and the elastic theory from least work.
"""

from dataclasses import dataclass

import numpy as np

from graphstat.checks.actions import downward
from graphstat.checks.beam import along_of, at_stations, case_of, girder_on, in_order, load_of
from graphstat.checks.expected import Expected, alike
from graphstat.checks.girder import MOMENT, SHEAR, Array, Cases, Girder, solve
from graphstat.checks.travelling import FIT, TRIALS, under_live
from graphstat.problems.beam import joints_of, places_of_beam
from graphstat.problems.loads import At
from graphstat.problems.span import abscissa, stations_of
from graphstat.problems.stiffened import Stiffened, beam_of, depth_of, towers_of

_PIECES = 160


def _curve(problem: Stiffened, x: Array) -> tuple[Array, Array]:
    """The distance of the cable or the arch from its chord, and the rate at which that grows."""
    span, depth = problem.span, depth_of(problem)
    if problem.shape == "parabolic":
        return 4 * depth * x * (span - x) / span**2, 4 * depth * (span - 2 * x) / span**2
    apothem = span**2 / (8 * depth) - depth / 2
    height = np.sqrt(apothem**2 + x * (span - x))
    return x * (span - x) / (height + apothem), (span / 2 - x) / height


@dataclass(frozen=True)
class _Released:
    """The span in pieces, with Gauss `nodes` in each, whose `weights` are of dx/EI."""

    problem: Stiffened
    x: Array
    nodes: Array
    weights: Array

    def shapes(self, x: Array) -> tuple[Array, Array]:
        """The moment and the shear under a unit of each redundant: the two end moments, and the thrust."""
        span, (y, slope) = self.problem.span, _curve(self.problem, x)
        return np.stack([1 - x / span, x / span, -y]), np.stack([0 * x - 1 / span, 0 * x + 1 / span, -slope])

    def deflection(self, moments: Array) -> Array:
        """At the edges of the pieces, under moments given at the nodes."""
        span, edge = self.problem.span, np.zeros((*moments.shape[:-2], 1))
        left = np.concatenate([edge, np.cumsum((moments * self.nodes * self.weights).sum(-1), -1)], -1)
        right = (moments * (span - self.nodes) * self.weights).sum(-1)[..., ::-1]
        right = np.concatenate([edge, np.cumsum(right, -1)], -1)[..., ::-1]
        return np.asarray((left * (span - self.x) + right * self.x) / span)

    def stretch(self) -> float:
        """How far a unit of thrust parts the ends, by stretching the cable or shortening the rib."""
        problem, side = self.problem, self.problem.side_span
        if not problem.EA:
            return 0.0
        shares = self.weights / self.weights.sum(axis=1, keepdims=True) * np.diff(self.x)[:, None]
        main = float(((1 + _curve(problem, self.nodes)[1] ** 2) ** 1.5 * shares).sum())
        sides = 2 * (side.span**2 + towers_of(problem) ** 2) ** 1.5 / side.span**2 if side else 0.0
        return (main + sides) / problem.EA

    def redundants(self, gaps: Array, totals: Array) -> Array:
        """For each case, from the gaps that it opens at the three releases, and its total load."""
        shapes = self.shapes(self.nodes)[0]
        matrix, given = np.einsum("aij,bij,ij->ab", shapes, shapes, self.weights), -gaps
        matrix[2, 2] += self.stretch()
        known = [end != "fixed" for end in self.problem.ends] + [self.problem.theory == "rankine"]
        thrust = totals / (2 * _curve(self.problem, np.zeros(1))[1])
        found, free = np.outer([0, 0, known[2]], thrust), np.flatnonzero(np.logical_not(known))
        size = np.sqrt(np.diag(matrix))[free, None]
        within = matrix[np.ix_(free, free)] / size / size.T
        found[free] = np.linalg.solve(within, (given - matrix @ found)[free] / size) / size
        return found


def _released(problem: Stiffened, x: Array, stiffness: Array) -> _Released:
    nodes, weights = np.polynomial.legendre.leggauss(6)
    h = np.diff(x)[:, None]
    return _Released(problem, x, x[:-1, None] + h * (1 + nodes) / 2, h * weights / 2 / stiffness[:, None])


def _live(problem: Stiffened, places: list[float], stations: Array, intensity: float) -> Array:
    """What the live load can add, as an array of (most or least, moment or shear, station)."""
    beam, span = beam_of(problem), problem.span
    edges = _edges(span, places)
    x = np.append(edges[:-1, None] + np.diff(edges)[:, None] * np.append(0.0, TRIALS), span)
    girder = girder_on(beam, x.tolist(), lambda at: int(np.abs(x - abscissa(at)).argmin()))
    released, trials = _released(problem, x, girder.EI), np.arange(len(x)) % 5 > 0
    # By Maxwell's law, the gap that a unit weight opens is the deflection there under the redundant.
    redundants = released.redundants(released.deflection(released.shapes(released.nodes)[0]), np.ones(len(x)))
    z, at = x[trials], stations[:, None]
    before = np.repeat(edges[:-1], 4) < at
    simple = (
        np.stack([np.where(before, z * (span - at), at * (span - z)), np.where(before, -z, span - z)]) / span
    )
    effects = simple + np.stack(released.shapes(stations)).transpose(0, 2, 1) @ redundants[:, trials]
    return np.array(under_live(edges, effects.reshape(2, len(stations), -1, 4) @ FIT, intensity))


def _edges(span: float, places: list[float]) -> Array:
    """Pieces that break at the places, and shorten toward the ends, where a circle is steep."""
    named = np.union1d(places, [0.0, span])
    graded = span * np.sin(np.linspace(0, np.pi / 2, _PIECES + 1)) ** 2
    return np.union1d(named, graded[np.abs(graded[:, None] - named).min(axis=1) > 1e-6 * span])


def _bridge(problem: Stiffened, pull: float, natural: float) -> dict[str, Expected]:
    """The stays, the towers and the anchorage."""
    height, forces, found = towers_of(problem), {}, {}
    if stays := problem.stays:
        for index, at in enumerate(stays.at):
            forces[f"stays.{index}.force"] = stays.down * float(np.hypot(at, height)) / height
        found = alike(forces | {"floor_thrust": stays.down * sum(stays.at) / height}, 0.0)
    if not (side := problem.side_span):
        return found
    lift, half = pull * height / side.span, side.down * side.span / 2
    forces = {"tower_load": pull * float(_curve(problem, np.zeros(1))[1][0]) + lift + half}
    if block := problem.anchorage:
        down = block.weight - lift + half
        forces |= {"anchorage.right": pull, "anchorage.down": down}
        inset = (
            (block.weight * block.width / 2 - pull * block.height) / down
            if down > 1e-6 * block.weight
            else None
        )
        found["anchorage.stands"] = Expected(inset is not None and bool(0 <= inset <= block.width))
        found |= (
            {"anchorage.at": Expected(None)}
            if inset is None
            else alike({"anchorage.at": -side.span - inset}, 0)
        )
    return found | alike(forces, natural)


def _solve(released: _Released, stiffness: Array, case: Cases) -> tuple[Array, Array, Array, Array]:
    """The three redundants; and the girder's moment, shear and deflection at the edges of the pieces."""
    x = released.x
    resting = Girder(x, stiffness, frozenset({0, len(x) - 1}), frozenset(), frozenset())
    starts, ends = (states[0] for states in solve(resting, case))
    free, total = _at_nodes(released, case, starts)
    shapes = released.shapes(released.nodes)[0]
    gaps = (shapes * free * released.weights).sum((1, 2))
    redundants = released.redundants(gaps[:, None], np.array([total]))[:, 0]
    states, (moments, shears) = np.vstack([starts, ends[-1]]), released.shapes(x)
    down = released.deflection(free + np.tensordot(redundants, shapes, 1))
    return redundants, states[:, MOMENT] + redundants @ moments, states[:, SHEAR] + redundants @ shears, down


def compute(problem: Stiffened) -> dict[str, Expected]:
    """The forces in the curve, the girder's reactions and stations, and the other parts of a bridge."""
    beam, span = beam_of(problem), problem.span
    places = places_of_beam(beam)
    x = _edges(span, places.x)

    def number(at: At) -> int:
        return int(np.searchsorted(x, places.snap(at)))

    stiffness, case = girder_on(beam, x.tolist(), number).EI, case_of(x, number, beam.loads, downward)
    (left, right, pull), moment, shear, down = _solve(_released(problem, x, stiffness), stiffness, case)
    stations = [number(at) for at in stations_of(span, problem.stations)]
    added: Array | tuple[None, None] = (None, None)
    if problem.live and stations:
        breaks = [*map(places.snap, joints_of(beam)), *x[stations]]
        added = _live(problem, breaks, x[stations], problem.live.down).swapaxes(0, 1)
    moments = {"reactions.0.moment": -left, "reactions.1.moment": right}
    forces = {
        "reactions.0.up": shear[0] + case.points[0, 0],
        "reactions.1.up": case.points[0, -1] - shear[-1],
    }
    deflections = at_stations("deflection", down[stations]) if problem.EI is not None else {}

    force, thrust = load_of(beam, span), pull * (1 if problem.rise else -1)
    natural, secant = force * span / depth_of(problem), float(np.hypot(1, _curve(problem, x[:1])[1][0]))
    girder = (
        alike(forces | at_stations("shear", shear[stations], added[1]), force)
        | alike(moments | at_stations("moment", moment[stations], added[0]), force * span)
        | alike(deflections, force * span**3 / float(stiffness.min()))
        | along_of(beam, x, number, stations)
    )
    return (
        alike({"thrust": thrust, "axial": -thrust * secant}, natural)
        | dict(sorted(girder.items(), key=lambda check: in_order(check[0])))
        | _bridge(problem, float(pull), natural)
    )


def _at_nodes(released: _Released, case: Cases, starts: Array) -> tuple[Array, float]:
    """The released girder's moments at the Gauss nodes, and the total load."""
    h, s = np.diff(released.x)[:, None], released.nodes - released.x[:-1, None]
    q, rise = case.start[0, :-1, None], (case.end - case.start)[0, :-1, None]
    moments = starts[:, MOMENT, None] + s * (starts[:, SHEAR, None] - s * (q / 2 + rise * s / h / 6))
    return moments, float(case.points.sum() + (h * (q + rise / 2)).sum())
