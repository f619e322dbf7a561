"""The elastic arch: one construction for any rib, hinges and action (Eddy I), and Howe's plates from it."""

from typing import TypeVar

from msgspec.structs import asdict, replace

from graphstat.methods.arch.construction import carry, lay_out
from graphstat.methods.arch.results import ArchResults, Carried
from graphstat.methods.arch.rib import Rib
from graphstat.methods.construction import Construction, begin
from graphstat.problems.arch import Arch, from_springing

__all__ = ["ArchResults", "construct"]

_Carried = TypeVar("_Carried", bound=Carried)


def construct(arch: Arch) -> Construction:
    """Draw the plate that the problem asks for."""
    made = _construct(from_springing(arch))
    if not (arch.points and arch.points[0][0]):
        return made
    assert isinstance(made.results, ArchResults)
    ends, results = (arch.points[0][0], arch.points[-1][0]), made.results
    results = replace(
        _as_given(results, arch, ends),
        influence=results.influence and tuple(replace(one, at=ends[0] + one.at) for one in results.influence),
        comparison=results.comparison and tuple(_as_given(one, arch, ends) for one in results.comparison),
    )
    return Construction(made.figure, results, made.rows)


def _as_given(carried: _Carried, arch: Arch, ends: tuple[float, float]) -> _Carried:
    """Let each result repeat its `at` in the coordinates of the file."""
    places = arch.stations or [ends[0] + station.at for station in carried.stations]
    return replace(
        carried,
        reactions=tuple(replace(one, at=x) for one, x in zip(carried.reactions, ends, strict=True)),
        stations=tuple(replace(one, at=x) for one, x in zip(carried.stations, places, strict=True)),
    )


def _construct(arch: Arch) -> Construction:
    drawn = lay_out(arch)
    name = _name(drawn.shaped.rib)
    if arch.plate == "construction":
        figure = begin(arch, name.capitalize())
        carried, rows = carry(figure, arch, drawn)
        return Construction(figure, ArchResults(**asdict(carried)), rows)

    from graphstat.methods.arch.howe import draw_howes  # Loaded late, for a quick start on the usual plate.

    return draw_howes(arch, drawn, name)


def _name(rib: Rib) -> str:
    noun = "frame" if any(rib.strips.profile.legs) else "arch"
    if rib.tied:
        return f"a tied {noun}"
    one = "an arch" if noun == "arch" else "a frame"
    if not rib.thrusts:
        return f"{one} on a roller"
    return f"{one} with " + ("fixed ends", "one hinge", "two hinges", "three hinges")[len(rib.hinges)]
