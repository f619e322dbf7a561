"""How a wall, or the part of it above a joint, bears on what is beneath it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphstat.errors import ProblemError
from graphstat.figure.polygon import hang
from graphstat.geometry import fourth_proportional
from graphstat.geometry.arrays import RIGHT, UP, Array, cross, extent, meet, norm, square_to, unit, xy
from graphstat.methods.parts.areas import fan
from graphstat.methods.parts.joints import peak_stress
from graphstat.methods.wall.wedges import Trials, Wedges
from graphstat.problems.base import Pair
from graphstat.problems.wall import Wall, bank_on_face
from graphstat.shapes.wall_profile import Bank, Profile

_LIGHTEST, _AT_EDGE = 1e-5, 1e-6


class Push(NamedTuple):
    """The thrust of a bank on a vertical, which acts at `k`; and the weights between that and the wall."""

    wedge: Wedges
    thrust: Array
    k: Array
    weights: Array
    centres: Array


class Level(NamedTuple):
    """A level force toward the right, which acts at the height `y`."""

    right: float
    y: float


@dataclass(frozen=True, eq=False)
class Bearing:
    """The `thrust` acts at `k`. It meets the `weight`, of which `prism` is not masonry, at `o`.

    The weight acts through `g`, and takes in the upright parts of the `uplift` and of the `counter` push on
    the face. Their level parts, the `levels`, are met one after another at the `turns`. The resultant of all
    cuts the joint at `r`.
    """

    part: Profile
    wedge: Wedges | None
    thrust: Array
    weight: float
    prism: float
    k: Array
    g: Array
    o: Array
    r: Array
    counter: Push | None
    heads: Pair
    uplift: float
    levels: tuple[Level, ...]
    turns: tuple[Array, ...]

    @property
    def resultant(self) -> Array:
        return self.thrust + xy(sum(level.right for level in self.levels), -self.weight)

    @property
    def within(self) -> bool:
        return bool(self.part.heel[0] <= self.r[0] <= self.part.toe[0])

    @property
    def bed(self) -> Array:
        return np.subtract(self.part.toe, self.part.heel)

    @property
    def middle(self) -> Array:
        return np.asarray(self.part.heel + self.bed / 2)

    @property
    def peak_stress(self) -> float | None:
        """The greatest pressure on a bed that takes no tension; None at or beyond its edge."""
        pressure, offset = cross(self.resultant, unit(self.bed)), norm(self.r - self.middle)
        peak = float(peak_stress(pressure, norm(self.bed), offset, _AT_EDGE))
        return None if math.isnan(peak) else peak

    @property
    def tipping(self) -> tuple[Level, Array]:
        """The level force that tends to overturn the wall, and the edge about which it would turn."""
        behind = Level(float(self.thrust[0]), float(self.k[1]))
        if self.counter is not None:
            ahead = Level(float(self.counter.thrust[0]), float(self.counter.k[1]))
            if sum(level.right * (level.y - self.middle[1]) for level in (behind, ahead)) < 0:
                return ahead, np.array(self.part.heel)
        return behind, np.array(self.part.toe)

    def overturning(self) -> tuple[float, Array] | None:
        """How many times that force must grow for the resultant to pass through the edge.

        The point given with it is where the resultant crosses the line of that force.
        """
        force, edge = self.tipping
        if force.y - edge[1] <= 1e-6 * extent(self.part.corners):
            return None
        turning = meet(self.r, self.resultant, (0.0, force.y), RIGHT)
        found = meet(self.resultant, edge - turning, (0.0, 0.0), RIGHT)
        return 1 - float(found[0]) / force.right, turning

    def sliding(self, friction: float, passive: float) -> float | None:
        """What friction and the earth in front can resist along the base, over what they must."""
        along = unit(self.bed)
        drag, pressure = float(self.resultant @ along), float(cross(self.resultant, along))
        if abs(drag) <= 1e-6 * norm(self.resultant):
            return None
        spare = passive + float(self.counter.thrust[0]) if self.counter and passive else passive
        held = pressure * math.tan(math.radians(friction)) + spare * float(along[0]) * (drag > 0)
        return fourth_proportional(abs(drag), held, 1.0)


def push_on(part: Profile, bank: Bank, *, over_heel: bool = True) -> Push | None:
    """The thrust on the vertical through the heel. The surcharge `over_heel` counts among the weights."""
    if not bank.bears_on(part):
        return None
    trials = Trials(bank.beyond(part.heel))
    wedge = trials.critical()
    # The earth's share presses at a third of the height, and the surcharge's at a half.
    raised = fourth_proportional(wedge.weights[0], wedge.surcharges[0], trials.height / 6)
    prism = np.array(bank.resting_on(part))
    centres, areas = fan(prism)
    surcharge = bank.surcharge * (bank.points[0][0] - part.heel[0])
    return Push(
        wedge,
        -wedge.pushes[0],
        part.heel + xy(0.0, trials.height / 3 + raised),
        np.append(bank.unit_weight * areas, surcharge if over_heel else min(surcharge, 0.0)),
        np.vstack([centres, np.add(bank.points[0], prism[-1]) / 2]),
    )


def push_on_face(part: Profile, bank: Bank, toe: Pair) -> Push | None:
    """The same on the right, for a bank that is given as a mirror shows it from the `toe` of the wall."""
    if (push := push_on(part.mirrored(toe), bank)) is None:
        return None
    flip = np.array([-1.0, 1.0])
    return push._replace(thrust=push.thrust * flip, k=toe + push.k * flip, centres=toe + push.centres * flip)


def bear(
    part: Profile, unit_weight: float, behind: Push | None, counter: Push | None = None, heads: Pair = (0, 0)
) -> Bearing:
    """Compound the pushes with the weights, and with the water's pressures, `heads`, under heel and toe."""
    heel, toe = np.array(part.heel), np.array(part.toe)
    centres, areas = fan(part.corners)
    weights, levels = -unit_weight * areas, []
    masonry = float(weights.sum())
    for push in filter(None, (behind, counter)):
        weights, centres = np.append(weights, push.weights), np.vstack([centres, push.centres])
    prism = float(weights.sum()) - masonry
    if counter:
        weights, centres = np.append(weights, -counter.thrust[1]), np.vstack([centres, counter.k])
        levels.append(Level(float(counter.thrust[0]), float(counter.k[1])))
    # The trapezoid of pressure under the base is two triangles, whose centres are at its third points.
    lifts = np.multiply.outer(heads, square_to(toe - heel)) / 2
    for lift, third in zip(lifts, heel + np.multiply.outer((1 / 3, 2 / 3), toe - heel), strict=True):
        if lift[1]:
            weights, centres = np.append(weights, -lift[1]), np.vstack([centres, third])
        if lift[0]:
            levels.append(Level(float(lift[0]), float(third[1])))

    thrust, k = (behind.thrust, behind.k) if behind else (np.zeros(2), heel)
    weight, size = float(weights.sum()), float(np.abs(weights).sum())
    resultant = thrust - xy(0.0, weight)
    whole = resultant + xy(sum(level.right for level in levels), 0.0)
    if min(weight, -resultant[1]) <= _LIGHTEST * size or cross(whole, unit(toe - heel)) <= _LIGHTEST * norm(
        whole
    ):
        raise ProblemError(
            "unit_weight: the wall is so light that what it holds back would lift it off its bed; "
            f"give it more weight, or less {'uplift' if any(heads) else 'overhang at the back'}"
        )
    g = xy(*(hang(axis, weights, (size, 0.0)).centre()[0] for axis in centres.T))
    turns = [meet(k, thrust if behind else RIGHT, g, UP)]
    for level in levels:
        turns.append(meet(turns[-1], resultant, (0.0, level.y), RIGHT))
        resultant = resultant + xy(level.right, 0.0)
    r = meet(turns[-1], resultant, heel, toe - heel)
    uplift = float(lifts[:, 1].sum())
    wedge = behind.wedge if behind else None
    return Bearing(
        part,
        wedge,
        thrust,
        weight,
        prism,
        k,
        g,
        turns[0],
        r,
        counter,
        heads,
        uplift,
        tuple(levels),
        tuple(turns[1:]),
    )


def heads_under(wall: Wall, profile: Profile, bank: Bank, uplift: float | None) -> Pair:
    """The water's pressure under the heel and under the toe."""
    if not wall.water:
        return 0.0, 0.0
    tail = wall.water.tailwater or 0.0
    from_below = max(tail + profile.toe[1], 0.0) if tail else 0.0
    at_heel = from_below + (uplift or 0.0) * (bank.points[0][1] - from_below)
    return bank.unit_weight * at_heel, bank.unit_weight * tail


def pushing_bank(wall: Wall, profile: Profile, bank: Bank) -> Bank | None:
    """What pushes on the face: tailwater, or earth that is higher or pushes harder than what is behind."""
    if (ahead := bank_on_face(wall, profile)) is None or not wall.front:
        return ahead
    behind, counter = push_on(profile, bank), push_on_face(profile, ahead, profile.toe)
    assert behind
    is_higher = ahead.points[0][1] + profile.toe[1] > bank.points[0][1] + 1e-6 * profile.top
    return ahead if counter and (is_higher or -counter.thrust[0] > behind.thrust[0] * (1 + 1e-6)) else None
