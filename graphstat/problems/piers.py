"""The piers on which masonry arches stand."""

from typing import Annotated

from msgspec import Meta

from graphstat.errors import ProblemError, shown
from graphstat.problems.model import Model
from graphstat.problems.quantities import Size


class Piers(Model, frozen=True, kw_only=True):
    """Two like piers, `height` from base to springing. They must bear `margin` times the thrust."""

    height: Size | None = None
    thickness: Size | None = None
    margin: Annotated[float, Meta(ge=1, le=100)] = 1.0


def require_in_proportion(key: str, size: float | None, span: float, least: float, most: float) -> None:
    """Refuse a length that is out of all proportion to the span."""
    if size is not None and not least * (1 - 1e-9) <= size / span <= most * (1 + 1e-9):
        raise ProblemError(
            f"{key}: give from {least:g} to {most:g} times the span of {shown(span)}, not {shown(size)}"
        )


def validate_piers(piers: Piers, span: float) -> None:
    """Refuse piers that are out of proportion to their arch."""
    require_in_proportion("piers.height", piers.height, span, 1e-3, 100)
    require_in_proportion("piers.thickness", piers.thickness, span, 1e-3, 10)
