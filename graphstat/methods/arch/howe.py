"""Howe's plates. They start from the one construction, which is then made on a sheet that is not shown."""

from msgspec.structs import asdict

from graphstat.figure import Figure
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.comparison import draw_comparison
from graphstat.methods.arch.construction import carry
from graphstat.methods.arch.influence import draw_influence
from graphstat.methods.arch.locus import draw_locus
from graphstat.methods.arch.results import ArchResults
from graphstat.methods.construction import Construction, begin
from graphstat.problems.arch import Arch


def draw_howes(arch: Arch, drawn: Balance, name: str) -> Construction:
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
