"""What is read off the plates of an arch."""

from graphstat.methods.construction import Reaction, Results, Station


class RibStation(Station, frozen=True, kw_only=True):
    """A station of a rib. With a section, it has the stress at each face; tension is positive."""

    stress_top: float | None = None
    stress_bottom: float | None = None


class Carried(Results, frozen=True, kw_only=True):
    """How an arch carries what acts on it."""

    thrust: float
    reactions: tuple[Reaction, ...]
    stations: tuple[RibStation, ...]


class Influence(Results, frozen=True, kw_only=True):
    """The thrust, and the moment and shear at one station, under a unit weight `at` a place."""

    at: float
    thrust: float
    moment: float
    shear: float


class Meeting(Results, frozen=True, kw_only=True):
    """Where the two reaction lines meet on the line of the load."""

    x: float
    y: float


class ArchResults(Carried, frozen=True, kw_only=True):
    """The arch as it was given, and what its plate adds. A `comparison` runs from no hinge to three."""

    influence: tuple[Influence, ...] | None = None
    locus: Meeting | None = None
    comparison: tuple[Carried, ...] | None = None
