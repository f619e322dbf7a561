"""The types of a problem's numbers. Each knows its dimension, so that a file may give it with a unit."""

from typing import Annotated

from msgspec import Meta


def dimension(name: str) -> Meta:
    """Mark a number as a product of powers of "force" and "length", or as one of these words.

    "angle" is in degrees. "load" is a force, or a force per length in a table that has `over`. "warming"
    is a change of temperature and "expansion" its inverse. An unmarked number takes no unit.
    """
    return Meta(extra={"dimension": name}, extra_json_schema={"x-dimension": name})


POSITIVE, NOT_NEGATIVE = Meta(gt=0), Meta(ge=0)

Length = Annotated[float, dimension("length")]
Size = Annotated[Length, POSITIVE]
Place = tuple[Length, Length]
"""A point, or the two ends of a stretch."""

Force = Annotated[float, dimension("force")]
PositiveForce = Annotated[Force, POSITIVE]
Pole = tuple[Force, Force]
"""A point of the force polygon, measured from the head of the load line."""

LoadSize = Annotated[float, dimension("load")]
Intensity = Annotated[float, dimension("force / length")]
Moment = Annotated[float, dimension("force * length")]
Pressure = Annotated[float, dimension("force / length**2")]
UnitWeight = Annotated[float, dimension("force / length**3"), POSITIVE]
Rigidity = Annotated[float, dimension("force * length**2"), POSITIVE]
Angle = Annotated[float, dimension("angle")]

Centres = Annotated[int, Meta(ge=3, le=21)]
Radii = tuple[Size, Size]
"""Of a many-centred arch: the radius at the springing, and that at the crown."""
