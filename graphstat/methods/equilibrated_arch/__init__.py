"""Equilibrated arches (Weale, part A), and Alexander and Thomson's ring (Howe, chapters XIII and XIV)."""

from graphstat.methods.construction import Construction
from graphstat.methods.equilibrated_arch.design import design_ring
from graphstat.methods.equilibrated_arch.road import curve_for_road
from graphstat.methods.equilibrated_arch.wall import wall_for_curve
from graphstat.problems.equilibrated_arch import EquilibratedArch


def construct(arch: EquilibratedArch) -> Construction:
    """Find the wall for a given curve, the curve for a level road, or the ring that holds that curve."""
    return {"catenary": curve_for_road, "two-nosed": design_ring}.get(arch.shape, wall_for_curve)(arch)
