"""The combination of states (Eddy III, Fig. 12, Problems 19, 20 and 22)."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.geometry import chain
from graphstat.geometry.arrays import DOWN, RIGHT, UP, norm, xy
from graphstat.methods.parts.circle import ROUNDING, StressCircle
from graphstat.methods.parts.wording import numbered

_MOST_LETTERED = 6


def combine(
    figure: Figure, shears: Panel, panel: Panel, parts: Sequence[StressCircle], size: float
) -> StressCircle:
    """Compound the right shearing stresses on `shears`, and add the fluid stresses on `panel`."""
    figure.step(
        "Separate each state into a fluid stress, half the sum of its principal stresses, and a right "
        "shearing stress, half their difference. Lay off each of the latter as $on$ along its own axis."
    )
    spokes = np.array([part.spoke for part in parts])
    corners = chain((0, 0), spokes).corners
    reach = float(max(norm(spokes).max(), norm(corners).max()))
    reach = reach if reach > ROUNDING * size else 0.3 * size
    shears.lines((0, 0), (1.1 * reach, 0), "thin")
    shears.letter((1.1 * reach, 0), "x", toward=RIGHT)
    shears.dots((0, 0))
    shears.letter((0, 0), "o", toward=(-1, -1))
    lettered = [(n, part) for n, part in enumerate(parts[:_MOST_LETTERED], 1) if part.radius > 1e-3 * reach]
    for number, part in lettered:
        end = (part.radius + 0.15 * reach) * part.axis
        shears.lines((0, 0), end, "thin")
        shears.dots(part.radius * part.axis)
        shears.letter(part.radius * part.axis, numbered("n", number), toward=DOWN)

    figure.step(
        "On the plane that faces $x$, each causes a stress $om$ of the same intensity at twice its "
        "axis's angle. Compound these into $or$; the line $ox'$, which halves its angle, is the resultant's "
        "axis."
    )
    drawn = shears.lines((0, 0), spokes, "trial", arrows=True)
    for number, part in lettered:
        twice = np.degrees(np.arctan2(part.spoke[1], part.spoke[0]))
        shears.circle(StressCircle(0, part.spoke).circle, "guide", start=twice / 2, end=twice)
        shears.letter(part.spoke, numbered("m", number), toward=part.spoke)
    shears.lines(corners[1:-1], corners[2:], "polygon", parallel_to=drawn, partners=np.arange(1, len(parts)))
    if len(parts) == 2:
        shears.lines(spokes[1], corners[-1], "guide", parallel_to=drawn, partners=[0])
    total = StressCircle(0.0, corners[-1])
    way = total.point if total.radius else RIGHT
    shears.measure("greatest_shear", (0, 0), total.point, along=way, arrow=True)
    shears.dots(corners[1:])
    shears.letter(total.point, "r", toward=way)
    shears.lines((0, 0), 1.1 * reach * total.axis, "closing")
    shears.letter(1.1 * reach * total.axis, "x'", toward=total.axis)

    figure.step(
        "The fluid stresses simply add: lay them end to end along a normal from $o$ to $n$. From $n$ set off "
        "the compounded shearing stress, to $r_x$."
    )
    fluids = chain((0, 0), xy([part.centre for part in parts], 0.0)).corners
    circle = StressCircle(float(fluids[-1, 0]), fluids[-1] + total.point)
    in_sight = np.abs(fluids).max() <= 1.2 * (abs(circle.centre) + circle.radius)
    if in_sight and any(abs(part.centre) > ROUNDING * size for part in parts[1:]):
        panel.lines(fluids[:-1], fluids[1:], "thin")
        panel.dots(fluids[1:-1])
        for number, end in enumerate(fluids[1:-1][:_MOST_LETTERED], 1):
            panel.letter(end, numbered("f", number), toward=UP, optional=True)
    panel.lines(fluids[-1], circle.point, "trial", arrows=True)
    panel.dots(circle.point)
    panel.letter(circle.point, "r_x", toward=way)
    return circle
