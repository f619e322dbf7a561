"""The elastic arch: one construction for any rib, hinges and action (Eddy I), and Howe's plates from it."""

from msgspec.structs import asdict

from graphstat.figure import Figure
from graphstat.methods.arch.comparison import draw_comparison
from graphstat.methods.arch.construction import carry, lay_out
from graphstat.methods.arch.influence import draw_influence
from graphstat.methods.arch.locus import draw_locus
from graphstat.methods.arch.results import ArchResults
from graphstat.methods.arch.rib import Rib
from graphstat.methods.construction import Construction, begin
from graphstat.problems.arch import Arch

__all__ = ["ArchResults", "construct"]


def construct(arch: Arch) -> Construction:
    """Draw the plate that the problem asks for."""
    drawn = lay_out(arch)
    name = _name(drawn.shaped.rib)
    if arch.plate == "construction":
        figure = begin(arch, name.capitalize())
        carried, rows = carry(figure, arch, drawn)
        return Construction(figure, ArchResults(**asdict(carried)), rows)

    # Howe's plates start from the same construction, which is then made on a sheet that is not shown.
    carried, _ = carry(Figure(""), arch, drawn)
    if arch.plate == "influence":
        figure = begin(arch, f"Influence lines of {name}")
        influence, rows = draw_influence(figure, arch, drawn)
        return Construction(figure, ArchResults(**asdict(carried), influence=influence), rows)
    if arch.plate == "reaction-locus":
        figure = begin(arch, f"The reaction locus of {name}")
        carried, meeting, rows = draw_locus(figure, arch, drawn, carried)
        return Construction(figure, ArchResults(**asdict(carried), locus=meeting), rows)
    figure = begin(arch, "Four types of arch compared")
    comparison, rows = draw_comparison(figure, arch)
    return Construction(figure, ArchResults(**asdict(carried), comparison=comparison), rows)


def _name(rib: Rib) -> str:
    if rib.tied:
        return "a tied arch"
    if not rib.thrusts:
        return "an arch on a roller"
    return "an arch with " + ("fixed ends", "one hinge", "two hinges", "three hinges")[len(rib.hinges)]
