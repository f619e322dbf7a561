"""The section itself: its edges, its sizes, its handles and the scale of the stresses beside it."""

import numpy as np

from graphstat.figure import Figure, View
from graphstat.figure.choosing import FEW
from graphstat.figure.numbers import PLAIN, figures, round_near
from graphstat.geometry.arrays import UP, Array
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.wording import amount
from graphstat.problems.section import Section

_NARROWEST = 0.07
"""The least part of the section's size that has a dimension of its own."""
_MOST_LISTED = 16
"""The most corners that a note lists."""


def draw_section(view: View, region: Region, *, hatched: bool = False) -> None:
    """Draw the outline and any holes."""
    for ring in region.rings:
        view.curve(np.vstack([ring, ring[:1]]), "structure")
    if hatched:
        view.fill(region.rings[0], "section", holes=region.rings[1:])


def draw_sizes(figure: Figure, view: View, problem: Section, region: Region) -> None:
    """Dimension the section above and on its left: from corner to corner if there is room, or over all.

    Notes give the sizes that the dimensions leave out, and the place of the origin.
    """
    complete = True
    for way, turned in ((region, view), (region.turned(), view.view(turn=90))):
        corners = np.vstack(way.rings)
        corners = corners[np.lexsort((-corners[:, 1], corners[:, 0]))]
        corners = corners[np.unique(corners[:, 0], return_index=True)[1]]
        if len(corners) > 5 or np.diff(corners[:, 0]).min() < _NARROWEST * region.size:
            complete &= len(corners) == 2
            corners = corners[[0, -1]]
        turned.dimension(corners, UP, clear_of=way.farthest(UP))
    rings = [ring + region.origin for ring in region.rings]
    if not complete and problem.shape is None and sum(map(len, rings)) <= _MOST_LISTED:
        for index, ring in enumerate(rings):
            whose = "A hole's" if index else "The"
            figure.note(f"{whose} corners ($x$, $y$) are {', '.join(map(coordinates, ring))}.")
        return
    left, foot = (figures(value, 7) for value in (region.low + region.origin).tolist())
    figure.note(f"The section's left is at $x$ = {left}, and its foot at $y$ = {foot}.")
    if not complete and problem.shape is not None:
        _note_walls(figure, problem)


def _note_walls(figure: Figure, problem: Section) -> None:
    web, flange = problem.web_thickness or problem.thickness, problem.flange_thickness or problem.thickness
    if web and flange:
        upright, level = (amount(size, problem.units, length=1) for size in (web, flange))
        if web == flange:
            figure.note(f"Every wall is {upright} thick.")
        else:
            figure.note(f"An upright wall is {upright} thick, and a level one {level}.")


def coordinates(point: Array) -> str:
    """A point as a note gives it."""
    return f"({figures(float(point[0]), 7)}, {figures(float(point[1]), 7)})"


def offer_handles(view: View, problem: Section, region: Region) -> None:
    """Let the live page drag a few corners, and a thrust that is within the section's box."""
    if region.origin.any():
        return
    if problem.outline is not None and len(problem.outline) <= 4 * FEW:
        for index, corner in enumerate(problem.outline):
            view.handle(f"outline.{index}", corner)
    through = problem.through
    if through is not None and (region.low <= through).all() and (through <= region.high).all():
        view.handle("through", through)


def stress_per_length(figure: Figure, problem: Section, what: str, greatest: float, length: float) -> float:
    """Choose and state a round scale on which the `greatest` stress is drawn about so long."""
    per = round_near(abs(greatest) / length, PLAIN) if greatest else 1.0
    scale = per_length(per, problem, force=1, length=-2)
    figure.note(f"{what} are drawn at {scale} on the scale of lengths.")
    return per


def per_length(value: float, problem: Section, *, force: int = 0, length: int = 0) -> str:
    """The words for a scale on which one unit of length stands for a `value` of this dimension."""
    units = problem.units
    return f"{amount(value, units, force=force, length=length)} to {amount(1, units, length=1)}" + " unit" * (
        not units.length
    )
