"""The figure of each further loading, drawn at one go beside a copy of the frame."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import FEW
from graphstat.figure.text import literal
from graphstat.geometry.arrays import Indices
from graphstat.methods.truss import reading
from graphstat.methods.truss.board import Drawn
from graphstat.methods.truss.frame_diagram import copy_frame, draw_loads
from graphstat.methods.truss.polygon_diagram import supposed
from graphstat.methods.truss.results import Reading
from graphstat.methods.truss.sheet import Sheet
from graphstat.problems.truss_frame import Vectors


def draw_loading(
    sheet: Sheet, title: str, loads: Vectors, points: Vectors, lettered: Indices | None = None
) -> Panel:
    """Draw the frame with its loads and reactions, and its whole reciprocal figure."""
    frame, bars = copy_frame(sheet, title, points)
    draw_loads(sheet, frame, loads)
    panel = sheet.figure.panel(sheet.force.x_scale, f"Reciprocal figure: {title}", beside=frame)
    sheet.whole_figure(panel, points, bars, lettered=lettered)
    sheet.write_loads(panel, points)
    return panel


def draw_case(sheet: Sheet, drawn: Drawn, cases: list[Drawn]) -> Reading:
    """Draw and read the figure of a case, unless it is a single point or there are very many."""
    figure, prefix, name = sheet.figure, reading.prefix_of(drawn), literal(drawn.loading.name)
    if not drawn.points.any() or cases.index(drawn) > FEW:
        how = "nothing, since no load acts"
        if drawn.points.any():
            how = "read from the figure of its case, which is not shown"
            figure.note(f"The figures of the first {FEW} cases are shown; the report has them all.")
        for path in ("bars.*.force", "reactions.*.right", "reactions.*.up"):
            figure.derive(prefix + path, how)
        return reading.unmarked(sheet, drawn.points)

    adds = bool(np.abs(drawn.loading.forces - cases[0].loading.forces).max() > sheet.noise)
    loads = "adds loads to those that act always" if adds else "adds no load, so its load line is the same"
    reactions = "Lay them all off, and find the reactions as before." if adds else ""
    if drawn.loading.supposition:
        reactions = f"{reactions} Slide the point that parts the reactions until {supposed(sheet, drawn)}."
    if sheet.board.redundants:
        reactions += " Find the redundant forces from new elastic sums."
    figure.step(
        f"The case “{name}” {loads}. {reactions.strip()} Then fix each inner point again by parallels to "
        "its two bars, taking the joints in the same order.".replace("  ", " ")
    )
    panel = draw_loading(sheet, name, drawn.loading.forces, drawn.points)
    sheet.cases[drawn] = panel
    for part in ("right", "up") if sheet.board.bearings else ():
        figure.derive(f"{prefix}reactions.*.{part}", "found by an equilibrium polygon that is not shown")
    found = reading.read_reactions(sheet, panel, drawn.points, prefix)
    return Reading(found, reading.read_bars(sheet, panel, drawn.points, prefix), prefix)
