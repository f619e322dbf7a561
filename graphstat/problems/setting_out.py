"""The setting out of a many-centred arch."""

from graphstat.problems.base import Problem
from graphstat.problems.quantities import Centres, Radii, Size
from graphstat.problems.span import Stations, validate_span
from graphstat.shapes.centres import arcs_of


class SettingOut(Problem, frozen=True, kw_only=True, tag="setting-out"):
    """An intrados of tangent arcs that springs upright from (0, 0) and (`span`, 0)."""

    span: Size
    rise: Size
    centres: Centres | None = None
    radii: Radii | None = None
    stations: Stations | None = None

    def _validate(self) -> None:
        arcs_of(self.span, self.rise, self.centres, self.radii)
        validate_span(self.span, (), self.stations)
