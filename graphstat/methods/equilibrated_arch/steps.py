"""Choosing among the three constructions."""

from graphstat.methods.construction import Construction, begin
from graphstat.methods.equilibrated_arch.design import design_ring
from graphstat.methods.equilibrated_arch.results import QUANTITIES, tabulate
from graphstat.methods.equilibrated_arch.road import curve_for_road
from graphstat.methods.equilibrated_arch.wall import wall_for_curve
from graphstat.methods.parts.wording import amount
from graphstat.problems.equilibrated_arch import EquilibratedArch

_WAYS = {
    "catenary": ("The arch of a level road", curve_for_road),
    "two-nosed": ("A ring on the two-nosed catenary", design_ring),
}


def construct(arch: EquilibratedArch) -> Construction:
    """Find the wall for a given curve, the curve for a level road, or the ring that holds that curve."""
    title, draw = _WAYS.get(arch.shape, ("Equilibrated arch", wall_for_curve))
    figure = begin(arch, title, QUANTITIES)
    weight, width = (
        amount(arch.unit_weight, arch.units, force=1, length=-3),
        amount(arch.width, arch.units, length=1),
    )
    figure.note(f"The masonry weighs {weight}, and is {width} wide.", convention=True)
    results = draw(figure, arch)
    tabulate(figure, arch, results)
    return Construction(figure, results)
