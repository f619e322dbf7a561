"""Linear programs over all the lines of thrust of a ring.

The unknowns are the left reaction H and V, its moment M about the left springing, and the factor on an
added loading. Forces are in parts of the whole weight, and lengths in parts of the ring's size.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphstat.problems.masonry_arch import UNBOUNDED
from graphstat.shapes.ring import Array, Ring

Bounds = tuple[float | None, float | None]
FREE: Bounds = (None, None)


class Actions(NamedTuple):
    """At each joint: the pressure, the outward shear, and the pressure times its outward eccentricity."""

    pressure: Array
    shear: Array
    moment: Array


def minimise(cost: Sequence[float], rows: Array, limits: Array, bounds: Sequence[Bounds]) -> Array | None:
    """The unknowns of least cost for which rows @ unknowns ≤ limits; None if there are none."""
    from scipy.optimize import linprog

    found = linprog(
        cost,
        A_ub=rows,
        b_ub=limits,
        bounds=bounds,
        method="highs-ds",
        options={
            "primal_feasibility_tolerance": 1e-10,
            "dual_feasibility_tolerance": 1e-10,
            "presolve": False,
        },
    )
    return np.asarray(found.x, dtype=float) if found.status == 0 else None


class Statics:
    """The actions on the joints as columns: one for each of H, V and M, and one for the weights."""

    def __init__(self, ring: Ring, burden: Array) -> None:
        self.weight, self.origin = float(burden[-1, 0]), ring.inner[0]
        self.size = float(np.ptp(np.vstack([ring.inner, ring.outer]), axis=0).max())
        self.middles = ((ring.inner + ring.outer) / 2 - self.origin) / self.size
        joints = (ring.outer - ring.inner) / self.size
        self.depths = np.hypot(*joints.T)
        self.along = joints / self.depths[:, None]
        x, y = self.middles.T
        one, zero = np.ones_like(x), np.zeros_like(x)
        columns = [self._resolve(one, zero, y), self._resolve(zero, one, -x), self._resolve(zero, zero, one)]
        self.reaction = np.stack(columns, axis=-1)
        self.dead = self.downward(burden / self.weight)

    def _resolve(self, right: Array, up: Array, turning: Array) -> Array:
        """From the force left of each joint and its counter-clockwise moment about the joint's middle."""
        x, y = self.along.T
        return np.stack([right * y - up * x, right * x + up * y, -turning])

    def downward(self, burden: Array) -> Array:
        """The actions of weights, given as W and ∫x dW."""
        weight, first = burden[:, 0], (burden[:, 1] - burden[:, 0] * self.origin[0]) / self.size
        return self._resolve(0 * weight, -weight, weight * self.middles[:, 0] - first)

    def rightward(self, burden: Array) -> Array:
        """The actions of weights that pull to the right, given as W, ∫x dW and ∫y dW."""
        weight, first = burden[:, 0], (burden[:, 2] - burden[:, 0] * self.origin[1]) / self.size
        return self._resolve(weight, 0 * weight, weight * self.middles[:, 1] - first)

    def actions(self, reaction: Array, loads: Array) -> Actions:
        return Actions(*(self.reaction @ reaction + loads))

    def conditions(self, actions: Array, fraction: float | Array, friction: float | None) -> Array:
        """What must not be positive, for actions that are numbers or columns."""
        pressure, shear, moment = actions
        lever = (moment.T / self.depths).T
        allowed = (pressure.T * fraction).T / 2
        rows = [lever - allowed, -lever - allowed]
        if friction is not None:
            cos, sin = np.cos(np.radians(friction)), np.sin(np.radians(friction))
            rows += [shear * cos - pressure * sin, -shear * cos - pressure * sin]
        return np.concatenate(rows)


class Program:
    """The lines that keep within a central fraction of the joints, and within a friction angle."""

    def __init__(self, statics: Statics, fraction: float | Array, friction: float | None) -> None:
        self.statics, self.fraction, self.friction = statics, fraction, friction
        self.rows = self._conditions(statics.reaction)
        self.limits = -self._conditions(statics.dead)

    def _conditions(self, actions: Array) -> Array:
        return self.statics.conditions(actions, self.fraction, self.friction)

    def extreme(self, sense: int) -> Array | None:
        """A reaction of least thrust, or of greatest if `sense` is −1."""
        return minimise([sense, 0, 0], self.rows, self.limits, [(0, UNBOUNDED), FREE, FREE])

    def midway(self, reaction: Array, added: Array | None = None) -> Array:
        """Of the reactions with the same thrust, the one midway in V and then in M."""
        limits = self.limits if added is None else self.limits - self._conditions(added)
        thrust, up = reaction[:2]
        if thrust <= 0:
            ends = [minimise([0, sense, 0], self.rows, limits, [(0, 0), FREE, FREE]) for sense in (1, -1)]
            up = np.mean([up if end is None else end[1] for end in ends])
        count = len(self.statics.depths)
        room = (limits - self.rows[:, :2] @ (thrust, up))[: 2 * count] / self.rows[: 2 * count, 2]
        return np.array([thrust, up, (room[:count].max() + room[count:].min()) / 2])

    def overload(self, added: Array, thrust: Bounds) -> Array | None:
        """The reaction and the factor at collapse under an added loading; None if there is no collapse."""
        rows = np.column_stack([self.rows, self._conditions(added)])
        found = minimise([0, 0, 0, -1], rows, self.limits, [thrust, FREE, FREE, (0, UNBOUNDED)])
        return None if found is None or found[3] >= UNBOUNDED * (1 - 1e-9) else found


def most_central(statics: Statics, floor: float) -> Array:
    """The reaction whose line needs the least central fraction of the joints, by Dinkelbach's iteration.

    Its thrust and its pressures are at least `floor`. All is multiplied by k = 1/(1 + H), so that the
    unknowns kV, kM and k are bounded.
    """
    columns = np.concatenate(
        [statics.reaction, (statics.dead - statics.reaction[..., 0])[..., None]], axis=-1
    )
    pressing = np.array([0, 0, 0, floor]) - columns[0]
    bounds = [FREE, FREE, (1 / (1 + UNBOUNDED), 1 / (1 + floor)), FREE]
    best, fraction, pressures = np.full(3, np.nan), 1e8, np.ones(len(statics.depths))
    for _ in range(100):
        rows = np.vstack([statics.conditions(columns, fraction, None) / max(fraction, 1.0), pressing])
        slack = -np.concatenate([pressures, pressures, 0 * pressures])
        found = minimise([0, 0, 0, 1], np.column_stack([rows[:, 1:], slack]), -rows[:, 0], bounds)
        if found is None:
            break
        pressure, _, moment = columns @ (1, *found[:3])
        needed = float((2 * np.abs(moment) / statics.depths / pressure).max())
        if needed < fraction:
            best = np.array([1 - found[2], *found[:2]]) / found[2]
        if needed > fraction - 1e-12 * max(fraction, 1e-3):
            break
        fraction, pressures = needed, pressure / pressure.max()
    return best if np.isnan(best).any() else _polished(statics, best, floor)


def _polished(statics: Statics, reaction: Array, floor: float) -> Array:
    """Go on from a reaction by small changes, in parts of the least pressure.

    Beside a load on one springing, the other joints may bear too little for the solver's tolerances.
    """
    for _ in range(3):
        actions = statics.reaction @ reaction + statics.dead
        pressure, step = actions[0], float(actions[0].min())
        if step > 0.01 * pressure.max():
            break
        fraction = float((2 * np.abs(actions[2]) / statics.depths / pressure).max())
        columns = np.concatenate([step * statics.reaction, actions[..., None]], axis=-1)
        opening = statics.conditions(columns, fraction, None) / np.tile(pressure, 2)[:, None]
        rows = np.vstack([opening / max(fraction, 1.0), ((0, 0, 0, floor) - columns[0]) / step])
        slack = np.repeat([-1.0, 0.0], [len(opening), len(pressure)])
        thrust = (max((floor - reaction[0]) / step, -1), min((UNBOUNDED - reaction[0]) / step, 1))
        found = minimise(
            [0, 0, 0, 1], np.column_stack([rows[:, :3], slack]), -rows[:, 3], [thrust, (-1, 1), (-1, 1), FREE]
        )
        if found is None:
            break
        reaction = reaction + step * found[:3]
    return reaction
