"""The combination of states (Eddy III, Fig. 12, Problems 19, 20 and 22)."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry import chain
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, norm, xy
from graphstat.methods.parts.circle import ROUNDING, StressCircle, draw_angle
from graphstat.methods.stress.circle import draw_normal, mark_centre
from graphstat.methods.stress.states import Defined


def combine(
    figure: Figure, shears: Panel, panel: Panel, parts: Sequence[StressCircle], size: float
) -> Defined:
    """Compound the right shearing stresses on `shears`, and add the fluid stresses on `panel`."""
    resultant = _compound(figure, shears, parts, size)
    fluids = chain((0, 0), xy([part.centre for part in parts], 0.0)).corners
    circle = StressCircle(float(fluids[-1, 0]), fluids[-1] + resultant.ends[0])
    lettered = len(parts) <= FEW and np.abs(fluids).max() <= 1.2 * (abs(circle.centre) + circle.radius)
    by = f", by way of {_points('f', len(parts) - 1)}," if lettered else ""
    figure.step(
        f"The fluid stresses{_listed([part.centre for part in parts], size)} simply add, so in a new "
        f"diagram lay them end to end along a level normal from $o${by} to $n$. Draw $nr_x$ parallel to the "
        "resultant $or$, and equal to it by this diagram's scale. Then $or_x$ is the whole stress on the "
        "plane that faces $x$."
    )
    normal = draw_normal(panel, circle, size)
    if lettered:
        panel.lines(fluids[:-1], fluids[1:])
        panel.row(fluids[1:-1], "f", toward=UP)
    mark_centre(panel, circle, normal)
    panel.lines(fluids[-1], circle.point, "force", arrows=True, parallel_to=resultant)
    panel.point(circle.point, "r_x", toward=circle.spoke)
    return Defined(circle, normal, points={"r_x": circle.point})


def _points(letter: str, count: int) -> str:
    """The names of a row of points. Of a long row only some are lettered."""
    if count > FEW:
        return f"the points ${letter}$"
    names = [f"${letter}_{{{n + 1}}}$" for n in range(count)]
    return " and ".join(names) if count <= 2 else f"{names[0]}, {names[1]} and so on"


def _listed(stresses: Sequence[float], size: float) -> str:
    """A few stresses in brackets; nothing if there are many."""
    numbers = (figures(stress * (abs(stress) > ROUNDING * size)) for stress in stresses)
    return f" ({', '.join(numbers)})" if len(stresses) <= FEW else ""


def _compound(figure: Figure, panel: Panel, parts: Sequence[StressCircle], size: float) -> Lines:
    """Gives the line of the resultant right shearing stress, on the plane that faces x."""
    figure.step(
        "Separate each state into a fluid stress, half the sum of its principal stresses, and a right "
        "shearing stress, half their difference. From $o$ lay off each shearing stress"
        f"{_listed([part.radius for part in parts], size)} along its own first axis, to "
        f"{_points('n', len(parts))}."
    )
    spokes: Array = np.array([part.spoke for part in parts])
    corners = chain((0, 0), spokes).corners
    reach = float(max(norm(spokes).max(), norm(corners).max()))
    reach = reach if reach > ROUNDING * size else 0.3 * size
    panel.lines((0, 0), (1.1 * reach, 0))
    panel.letter((1.1 * reach, 0), "x", toward=RIGHT)
    panel.point((0, 0), "o", toward=(-1, -1))
    named, on_axes = sample(len(parts), FEW), np.array([part.radius * part.axis for part in parts])
    laid = panel.lines((0, 0), on_axes)
    panel.row(on_axes[named], "n", (named + 1).tolist(), toward=DOWN)

    figure.step(
        "On the plane that faces $x$, each of these causes a stress of the same intensity at twice the angle "
        "of its axis. So swing each point about $o$ until its angle from $ox$ is doubled, to "
        f"{_points('m', len(parts))}."
    )
    drawn = panel.lines((0, 0), spokes, "force", arrows=True, equal_to=laid)
    for n in named.tolist():
        if parts[n].radius > 1e-3 * reach:
            draw_angle(panel, (0, 0), on_axes[n], spokes[n], parts[n].radius)
    panel.row(spokes[named], "m", (named + 1).tolist())

    figure.step(
        "Compound these stresses as forces are compounded, head to tail from $o$ to $r$. The line $ox'$, "
        "which halves the angle of their resultant, is the first axis of the combined state."
    )
    rest = np.arange(1, len(parts))
    panel.lines(
        corners[1:-1], corners[2:], "trial", arrows=True, parallel_to=drawn, equal_to=drawn, partners=rest
    )
    total = StressCircle(0.0, corners[-1])
    resultant = panel.lines((0, 0), total.point)
    panel.point(total.point, "r", toward=total.point)
    panel.lines((0, 0), 1.1 * reach * total.axis, "closing")
    panel.letter(1.1 * reach * total.axis, "x'", toward=total.axis)
    panel.measure(
        "greatest_shear", (0, 0), total.point, along=total.point if total.radius else RIGHT, arrow=True
    )
    return resultant
