"""How a wall, or the part of it above a joint, bears on what is beneath it."""

import math
from dataclasses import dataclass

import numpy as np

from graphstat.errors import ProblemError
from graphstat.geometry import fourth_proportional
from graphstat.geometry.arrays import RIGHT, UP, Array, cross, meet, norm, unit, xy
from graphstat.methods.parts.areas import fan
from graphstat.methods.parts.joints import peak_stress
from graphstat.methods.parts.polygon import hang
from graphstat.methods.wall.wedges import Trials, Wedges
from graphstat.problems.wall_profile import Bank, Profile

_LIGHTEST, _AT_EDGE = 1e-5, 1e-6


@dataclass(frozen=True, eq=False)
class Bearing:
    """The `thrust` acts at `k`. It meets the `weight`, of which `prism` is not masonry, at `o`.

    Their resultant cuts the joint at `r`. The weight acts through `g`.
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

    @property
    def resultant(self) -> Array:
        return self.thrust - xy(0.0, self.weight)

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


def bear(part: Profile, unit_weight: float, bank: Bank) -> Bearing:
    """Find the thrust on the vertical through the heel, and compound it with the weight in front of that."""
    heel, toe = np.array(part.heel), np.array(part.toe)
    centres, areas = fan(part.corners)
    weights, wedge, thrust, k = -unit_weight * areas, None, np.zeros(2), heel
    masonry = float(weights.sum())
    if bank.bears_on(part):
        trials = Trials(bank.beyond(part.heel))
        wedge = trials.critical()
        thrust = -wedge.pushes[0]
        # The earth's share presses at a third of the height, and the surcharge's at a half.
        raised = fourth_proportional(wedge.weights[0], wedge.surcharges[0], trials.height / 6)
        k = heel + xy(0.0, trials.height / 3 + raised)
        prism = np.array(bank.resting_on(part))
        more, areas = fan(prism)
        centres = np.vstack([centres, more, np.add(bank.points[0], prism[-1]) / 2])
        surcharge = bank.surcharge * (bank.points[0][0] - heel[0])
        weights = np.concatenate([weights, bank.unit_weight * areas, [surcharge]])

    weight, size = float(weights.sum()), float(np.abs(weights).sum())
    resultant = thrust - xy(0.0, weight)
    if weight <= _LIGHTEST * size or cross(resultant, toe - heel) <= _LIGHTEST * norm(resultant) * norm(
        toe - heel
    ):
        raise ProblemError(
            "unit_weight: the wall is so light that what it holds back would lift it off its bed; "
            "give it more weight, or less overhang at the back"
        )
    g = xy(*(hang(axis, weights, (size, 0.0)).centre()[0] for axis in centres.T))
    o = meet(k, RIGHT if wedge is None else thrust, g, UP)
    return Bearing(
        part, wedge, thrust, weight, weight - masonry, k, g, o, meet(o, resultant, heel, toe - heel)
    )
