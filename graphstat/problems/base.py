"""What every kind of problem has."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Literal

from msgspec import Meta

from graphstat.errors import ProblemError
from graphstat.problems.claims import Claims
from graphstat.problems.model import Model
from graphstat.problems.quantities import PositiveForce, Size
from graphstat.shapes.places import SAME_PLACE as SAME_PLACE
from graphstat.shapes.places import Pair as Pair

FORMAT = 1
"""The latest format of problem files and reports."""

Divisions = Annotated[int, Meta(ge=1, le=100_000)]
Method = Literal["polygon", "pencil", "both"]
Sheet = Literal[
    "A4", "A3", "A2", "Letter", "Tabloid",
    "A4 portrait", "A3 portrait", "A2 portrait", "Letter portrait", "Tabloid portrait",
]  # fmt: skip


class Units(Model, frozen=True, kw_only=True):
    """The names of the units in which every number of the problem is given."""

    length: Annotated[str, Meta(max_length=20)] = ""
    force: Annotated[str, Meta(max_length=20)] = ""


class Scales(Model, frozen=True, kw_only=True):
    """Scales that the plate must use, in the problem's units to one millimetre of paper."""

    length: Size | None = None
    force: PositiveForce | None = None


class Problem(Model, frozen=True, kw_only=True, tag_field="kind"):
    """The keys that all kinds share. A problem is checked when it is solved, however it was made."""

    format: Annotated[int, Meta(ge=1, le=FORMAT)] = FORMAT
    title: Annotated[str, Meta(max_length=400)] = ""
    subtitle: Annotated[str, Meta(max_length=400)] = ""
    figure: Annotated[str, Meta(max_length=60)] = ""
    units: Units = Units()
    sheet: Sheet = "A4"
    scales: Scales = Scales()
    claims: Claims = ()
    rename: Annotated[dict[str, str], Meta(max_length=500)] | None = None

    @property
    def kind(self) -> str:
        return str(self.__struct_config__.tag)

    def _validate(self) -> None:
        """Refuse what has the right types but no meaning."""
        raise NotImplementedError

    def _doubts(self, numbered: Mapping[str, float]) -> Iterable[str]:
        """Sentences on what is legal but may not be meant.

        `numbered` gives, by path, the numbers that could be either an x or the name of a joint.
        """
        return ()


def require_method(method: Method, needed: Method, **keys: object) -> None:
    """Refuse keys that belong to a method which is not drawn."""
    for key, value in keys.items():
        if value and method not in (needed, "both"):
            raise ProblemError(f'{key}: is not used by the {method}; remove it, or set method = "{needed}"')
