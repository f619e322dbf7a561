"""Numbers from elsewhere, to be held against the drawing."""

from typing import Annotated

from msgspec import Meta

from graphstat.problems.model import Model


class Claim(Model, frozen=True, kw_only=True):
    """That the result at the path `quantity` has this value, give or take `tolerance` in its own units."""

    quantity: Annotated[str, Meta(max_length=200)]
    value: float | bool | str | None
    tolerance: Annotated[float, Meta(ge=0)] | None = None


Claims = Annotated[tuple[Claim, ...], Meta(max_length=200_000)]
