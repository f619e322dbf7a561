"""The stress across the crown and the springing of a designed ring."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphstat.figure import Figure, Scale, View
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, UP, meet, xy
from graphstat.methods.parts.joints import Joint, peak_stress
from graphstat.methods.parts.wording import unit_of
from graphstat.problems.equilibrated_arch import EquilibratedArch


class Pressure(NamedTuple):
    """The `axial` force on a joint so long, which acts `beneath` the upper limit of its middle third."""

    path: str
    axial: float
    length: float
    beneath: float

    @property
    def eccentricity(self) -> float:
        return self.length / 6 - self.beneath


def find_stresses(figure: Figure, arch: EquilibratedArch, pressures: Sequence[Pressure]) -> list[Joint]:
    """Draw the figure of stress of each joint, in a row."""
    gaps = [figures(it.beneath, 3) for it in pressures]
    loaded = f", or {gaps[2]} and {gaps[3]} at the like points when loaded" if gaps[2:] else ""
    figure.step(
        "Lay each joint flat, with its soffit on the left. Mark the force as far to the left of the upper "
        f"third point as the line of stress is within the described circle: {gaps[0]} at $A$ for the crown "
        f"and {gaps[1]} at $B_2$ for the springing{loaded}. At the middle set up the mean stress, which is "
        "the force over the area. A line through its top from either third point cuts off, on the vertical "
        "of the force, the stress at the farther edge."
    )
    stresses = Scale("stresses", unit_of(arch.units, force=1, length=-2), "note")
    panel = figure.panel(Scale("joints", arch.units.length, "note"), "Stress on the joints", y_scale=stresses)
    gap = 0.4 * pressures[0].length
    starts = np.cumsum([0.0, *(it.length + gap for it in pressures[:-1])])
    return [
        Joint(
            axial=it.axial,
            eccentricity=it.eccentricity,
            peak_stress=_draw_stress(figure, panel.view((start, 0.0)), it, -it.axial / arch.width),
        )
        for start, it in zip(starts, pressures, strict=True)
    ]


def _draw_stress(figure: Figure, view: View, joint: Pressure, force: float) -> float:
    length, offset, path = joint.length, joint.eccentricity, f"{joint.path}.peak_stress"
    feet, thirds = xy([0.0, length], 0.0), xy([2 * length / 3, length / 3], 0.0)
    at, peak = xy(length / 2 + offset, 0.0), int(offset > 0)
    view.lines(feet[0], feet[1], "polygon")
    view.dots(thirds)
    view.words((length / 2, 0), joint.path.replace("live.", "loaded "), toward=DOWN)
    if abs(offset) > length / 6 * (1 + 1e-9):
        figure.derive(path, "twice the force, over the area of the joint that bears")
        return float(peak_stress(force, length, offset))
    top = xy(length / 2, force / length)
    cuts = meet(thirds, top - thirds, at, UP)
    edges = xy([0.0, length], cuts[:, 1])
    view.lines(thirds, np.where(cuts[:, 1:] > top[1], cuts, top), "thin", through=[*cuts, top])
    view.lines([at, *cuts, xy(top[0], 0.0)], [cuts[peak], *edges, top], "guide")
    view.curve([feet[0], *edges, feet[1]], "trial", through=top)
    view.dots([top, *cuts])
    return view.measure(path, feet[peak], edges[peak], along=UP)
