"""What is read off a truss's figures."""

from graphstat.methods.construction import Reaction, Results


class Bar(Results, frozen=True, kw_only=True):
    """The force in a bar, positive for tension. Moving loads or cases give it extremes."""

    force: float
    force_max: float | None = None
    force_min: float | None = None
    reverses: bool | None = None


class CaseResults(Results, frozen=True, kw_only=True):
    """The forces under one load case, together with all that acts always."""

    reactions: tuple[Reaction, ...]
    bars: dict[str, Bar]


class TrussResults(Results, frozen=True, kw_only=True):
    """The forces under what acts always, and under each case."""

    reactions: tuple[Reaction, ...]
    bars: dict[str, Bar]
    cases: dict[str, CaseResults] | None = None
