"""What is read off an equilibrated arch."""

from graphstat.methods.construction import Results
from graphstat.methods.parts.joints import Joint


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
