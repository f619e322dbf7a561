"""The stiffened cable or arch, by the method of forces.

The girder simply resting on its ends is the released structure. The redundants are the moments of any fixed
ends and the thrust, which Rankine's theory takes from the total load and the elastic theory from least work.
"""

from dataclasses import dataclass

import numpy as np

from graphstat.checks.beam import case_of, girder_on, lengthwise, total_of
from graphstat.checks.expected import Expected, alike
from graphstat.checks.girder import MOMENT, SHEAR, Array, Cases, Girder, solve
from graphstat.checks.travelling import FIT, TRIALS, under_live
from graphstat.problems.beam import joints_of, places_of_beam
from graphstat.problems.loads import At, downward, rightward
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


def compute(problem: Stiffened) -> dict[str, Expected]:
    """The thrust and the greatest force in the curve, the girder's reactions and stations, and the bridge's parts."""
    beam, span = beam_of(problem), problem.span
    places = places_of_beam(beam)
    x = _edges(span, places.x)

    def number(at: At) -> int:
        return int(np.searchsorted(x, places.snap(at)))

    stiffness, case = girder_on(beam, x.tolist(), number).EI, case_of(x, number, beam.loads, downward)
    for load in beam.loads:
        if load.moment:
            case.couples[0, number(load.at)] += load.moment
    resting = Girder(x, stiffness, frozenset({0, len(x) - 1}), frozenset(), frozenset())
    starts, ends = (states[0] for states in solve(resting, case))
    released = _released(problem, x, stiffness)
    free, total = _at_nodes(released, case, starts)
    shapes = released.shapes(released.nodes)[0]
    redundants = released.redundants(
        (shapes * free * released.weights).sum((1, 2))[:, None], np.array([total])
    )[:, 0]
    pull, states, added = float(redundants[2]), np.vstack([starts, ends[-1]]), released.shapes(x)
    moment, shear = states[:, MOMENT] + redundants @ added[0], states[:, SHEAR] + redundants @ added[1]
    down = released.deflection(free + np.tensordot(redundants, shapes, 1))

    along = case_of(x, number, beam.loads, rightward)
    holds = [at for at, end in zip((0, len(x) - 1), problem.ends, strict=True) if end != "roller"]
    pulls = lengthwise(x, along, holds)
    axial, points = np.append(pulls[0], pulls[1][-1]), case.points[0]
    forces = {"reactions.0.up": shear[0] + points[0], "reactions.1.up": points[-1] - shear[-1]}
    moments = {"reactions.0.moment": -redundants[0], "reactions.1.moment": redundants[1]}
    pushes = {
        "reactions.0.right": -axial[0] - along.points[0, 0],
        "reactions.1.right": axial[-1] - along.points[0, -1],
    }
    stations, deflections = [number(at) for at in stations_of(span, problem.stations)], {}
    live = None
    if problem.live and stations:
        live = _live(
            problem, [*map(places.snap, joints_of(beam)), *x[stations]], x[stations], problem.live.down
        )
    for index, at in enumerate(stations):
        path = f"stations.{index}"
        forces[f"{path}.shear"], moments[f"{path}.moment"], pushes[f"{path}.axial"] = (
            shear[at],
            moment[at],
            axial[at],
        )
        if problem.EI is not None:
            deflections[f"{path}.deflection"] = down[at]
        for word, (more, sharper) in zip(("max", "min"), () if live is None else live, strict=False):
            moments[f"{path}.moment_{word}"] = moment[at] + more[index]
            forces[f"{path}.shear_{word}"] = shear[at] + sharper[index]

    force = total_of(beam.loads, downward) + sum(abs(load.moment or 0) for load in beam.loads) / span
    force += abs(problem.live.down) * span if problem.live else 0
    thrust, secant = pull * (1 if problem.rise else -1), float(np.hypot(1, added[1][2, 0]))
    natural = force * span / depth_of(problem)
    return (
        alike({"thrust": thrust, "axial": -thrust * secant}, natural)
        | alike(forces, force)
        | alike(moments, force * span)
        | alike(pushes, total_of(beam.loads, rightward))
        | alike(deflections, force * span**3 / float(stiffness.min()))
        | _bridge(problem, pull, natural)
    )


def _at_nodes(released: _Released, case: Cases, starts: Array) -> tuple[Array, float]:
    """The released girder's moments at the Gauss nodes, and the total load."""
    h, s = np.diff(released.x)[:, None], released.nodes - released.x[:-1, None]
    q, rise = case.start[0, :-1, None], (case.end - case.start)[0, :-1, None]
    moments = starts[:, MOMENT, None] + s * (starts[:, SHEAR, None] - s * (q / 2 + rise * s / h / 6))
    return moments, float(case.points.sum() + (h * (q + rise / 2)).sum())
