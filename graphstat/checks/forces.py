"""A system of forces, by sums of components and moments."""

import math

import numpy as np

from graphstat.checks.actions import downward, rightward, roller_direction
from graphstat.checks.expected import Expected, alike
from graphstat.problems.base import Pair
from graphstat.problems.forces import CROWDED, Forces, place


def compute(problem: Forces) -> dict[str, Expected]:
    """The resultant, and the reactions from the three equations of equilibrium."""
    at = np.array([place(load.at) for load in problem.loads])
    right = np.array([rightward(load)[0] for load in problem.loads])
    up = -np.array([downward(load)[0] for load in problem.loads])
    couples = np.array([load.moment or 0.0 for load in problem.loads])

    def moment_about(centre: Pair) -> float:
        return math.fsum([*((at[:, 0] - centre[0]) * up - (at[:, 1] - centre[1]) * right), *couples])

    total_right, total_up = math.fsum(right), math.fsum(up)
    forces = {"resultant.right": total_right, "resultant.up": total_up}
    forces["resultant.size"] = math.hypot(total_right, total_up)
    moments = {}
    if len(problem.supports) == 1:
        forces |= {"reactions.0.right": -total_right, "reactions.0.up": -total_up}
        moments["reactions.0.moment"] = -moment_about(place(problem.supports[0].at))
    elif problem.supports:
        rolls = 1 if problem.supports[1].type == "roller" else 0
        centre, roller = place(problem.supports[1 - rolls].at), place(problem.supports[rolls].at)
        direction = roller_direction(problem.supports[rolls])
        run, rise = direction.real, direction.imag
        size = -moment_about(centre) / ((roller[0] - centre[0]) * rise - (roller[1] - centre[1]) * run)
        reactions = {rolls: (size * run, size * rise)}
        reactions[1 - rolls] = (-total_right - size * run, -total_up - size * rise)
        for index in (0, 1):
            forces[f"reactions.{index}.right"], forces[f"reactions.{index}.up"] = reactions[index]
            moments[f"reactions.{index}.moment"] = 0.0

    points = np.vstack([at, *(place(support.at) for support in problem.supports)])
    reach = float(np.abs(points).max()) or 1.0
    spread = float(np.ptp(points, axis=0).max())
    spread = spread if spread > CROWDED * reach else reach
    force = float(np.hypot(right, up).sum() + np.abs(couples).sum() / spread)
    moment, natural_moment = moment_about((0.0, 0.0)), force * max(spread, reach)
    return (
        _reduction(forces["resultant.size"] / force, abs(moment) / natural_moment)
        | alike(forces, force)
        | alike({"resultant.moment": moment}, natural_moment)
        | alike(moments, force * spread)
    )


def _reduction(force: float, moment: float) -> dict[str, Expected]:
    """What the loads reduce to, unless their relative force or moment is too near rounding to tell."""
    for size, name in ((force, "resultant"), (moment, "couple")):
        if size > 1e-14:
            return {"reduces_to": Expected(name)} if size > 1e-9 else {}
    return {"reduces_to": Expected("equilibrium")}
