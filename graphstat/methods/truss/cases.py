"""The figure of each further loading, drawn at one go beside a copy of the frame."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import FEW
from graphstat.figure.text import literal
from graphstat.geometry.arrays import Indices
from graphstat.methods.truss import reading
from graphstat.methods.truss.diagrams import Diagrams
from graphstat.methods.truss.frame_diagram import copy_frame, draw_loads, parts_of_loads
from graphstat.methods.truss.framework import Drawn
from graphstat.methods.truss.polygon_diagram import how_to_slide
from graphstat.methods.truss.results import Reading
from graphstat.problems.truss_frame import Vectors


def draw_loading(
    diagrams: Diagrams, title: str, loads: Vectors, points: Vectors, lettered: Indices | None = None
) -> Panel:
    """Draw the frame with its loads and reactions, and its whole reciprocal figure."""
    frame, bars = copy_frame(diagrams, title, points)
    draw_loads(diagrams, frame, loads)
    panel = diagrams.figure.panel(
        diagrams.lesser_scale("further loadings"), f"Reciprocal figure: {title}", beside=frame
    )
    diagrams.whole_figure(panel, points, bars, lettered=lettered)
    diagrams.write_loads(panel, points)
    return panel


def draw_case(diagrams: Diagrams, drawn: Drawn, cases: list[Drawn]) -> Reading:
    """Draw and read the figure of a case, unless it is a single point or there are very many."""
    figure, prefix, name = diagrams.figure, reading.prefix_of(drawn), literal(drawn.loading.name)
    if not drawn.points.any() or cases.index(drawn) > FEW:
        how = "nothing, since no load acts"
        if drawn.points.any():
            how = "read from the figure of its case, which is not shown"
            figure.note(f"The figures of the first {FEW} cases are shown; the report has them all.")
        for path in ("bars.*.force", "reactions.*.right", "reactions.*.up"):
            figure.derive(prefix + path, how)
        return reading.unmarked(diagrams, drawn.points)

    adds = bool(np.abs(drawn.loading.forces - cases[0].loading.forces).max() > diagrams.noise)
    loads = "adds loads to those that act always" if adds else "adds no load, so its load line is the same"
    reactions = ""
    if adds:
        reactions = (
            f"{parts_of_loads(diagrams, drawn.loading.forces)} Lay all the loads off, and find the "
            "reactions as before."
        )
    if drawn.loading.supposition:
        reactions = f"{reactions} {how_to_slide(diagrams, drawn, 'the point that parts the reactions')}"
    if diagrams.truss.redundants:
        reactions += " Find the redundant forces from new elastic sums."
    figure.step(
        f"The case “{name}” {loads}. {reactions.strip()} Then fix each inner point again by parallels to "
        "its two bars, taking the joints in the same order.".replace("  ", " ")
    )
    panel = draw_loading(diagrams, name, drawn.loading.forces, drawn.points)
    diagrams.cases[drawn] = panel
    for part in ("right", "up") if diagrams.truss.bearings else ():
        figure.derive(f"{prefix}reactions.*.{part}", "found by an equilibrium polygon that is not shown")
    found = reading.read_reactions(diagrams, panel, drawn.points, prefix)
    return Reading(found, reading.read_bars(diagrams, panel, drawn.points, prefix), prefix)
