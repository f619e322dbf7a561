"""What is read off an equilibrated arch, and which of it the plate's table shows."""

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Quantity
from graphstat.figure.choosing import sample
from graphstat.figure.numbers import figures
from graphstat.methods.construction import GIVEN, Results
from graphstat.methods.parts.joints import Joint
from graphstat.problems.equilibrated_arch import EquilibratedArch

_MOST_ROWS = 7


class WallStation(Results, frozen=True, kw_only=True):
    """The height `y` of the intrados, and the `depth` of the wall upon it."""

    at: float
    y: float
    depth: float | None


class DesignedRing(Results, frozen=True, kw_only=True):
    """A segmental ring. The `radius` is the soffit's, and the `fill_depth` lies between key and road."""

    span: float
    rise: float
    radius: float
    crown_depth: float
    fill_depth: float
    thickness: float
    springing_thickness: float


class Loaded(Results, frozen=True, kw_only=True):
    """A designed ring under one load."""

    thrust: float
    crown: Joint
    springing: Joint


class EquilibratedArchResults(Results, frozen=True, kw_only=True):
    """All but the first two belong to a designed ring."""

    thrust: float
    stations: tuple[WallStation, ...]
    ring: DesignedRing | None = None
    crown: Joint | None = None
    springing: Joint | None = None
    live: Loaded | None = None


def _of_joints(prefix: str, loaded: str) -> dict[str, Quantity]:
    offset = "the depth of the line of stress beneath the described circle, taken from a sixth of the joint"
    return {
        f"{prefix}{joint}.{key}": quantity
        for joint in ("crown", "springing")
        for key, quantity in (
            ("axial", Quantity(f"Force on the {joint}{loaded}", force=1)),
            ("eccentricity", Quantity(f"Eccentricity at the {joint}{loaded}", length=1, derived=offset)),
            ("peak_stress", Quantity(f"Peak stress at the {joint}{loaded}", force=1, length=-2)),
        )
    }


_BY_HOWES_RULE = "the weight of the raised depth at the crown, times the radius there"

QUANTITIES = {
    "thrust": Quantity("Horizontal thrust", force=1),
    "stations.*.at": Quantity("Place of a station", length=1, derived=GIVEN),
    "stations.*.y": Quantity("Height of the intrados", length=1),
    "stations.*.depth": Quantity("Depth", length=1),
    "ring.span": Quantity("Span", length=1),
    "ring.rise": Quantity("Rise", length=1),
    "ring.radius": Quantity("Radius of the soffit", length=1),
    "ring.crown_depth": Quantity("Depth of the soffit at the crown", length=1),
    "ring.fill_depth": Quantity("Depth of fill at the crown", length=1),
    "ring.thickness": Quantity("Key", length=1),
    "ring.springing_thickness": Quantity("Springing joint", length=1),
    **_of_joints("", ""),
    **_of_joints("live.", ", loaded"),
    "live.thrust": Quantity("Thrust, loaded", force=1, derived=_BY_HOWES_RULE),
    "live.crown.axial": Quantity("Force on the crown, loaded", force=1, derived=_BY_HOWES_RULE),
}


def in_table(depths: ArrayLike) -> list[int]:
    """The stations that have rows: a few of those whose depth is not NaN."""
    bounded = np.flatnonzero(~np.isnan(np.asarray(depths, dtype=float)))
    return list(bounded[sample(len(bounded), _MOST_ROWS)].tolist())


def tabulate(figure: Figure, arch: EquilibratedArch, results: EquilibratedArchResults) -> None:
    """The thrust and a few depths of a wall; or the sizes of a ring, and its stresses under each load."""
    if results.ring is None:
        figure.tabulate("thrust")
        figure.note("The stations are at distances $x$ from $A$.", convention=True)
        for index in in_table(np.array([station.depth for station in results.stations], dtype=float)):
            figure.tabulate(f"stations.{index}.depth", f"at $x$ = {figures(results.stations[index].at)}")
        return
    for key in ("radius" if arch.span else "span", "rise", "thickness", "springing_thickness"):
        figure.tabulate(f"ring.{key}")
    for prefix in ("", "live.") if results.live else ("",):
        for path in ("thrust", "crown.peak_stress", "springing.peak_stress"):
            figure.tabulate(prefix + path)
