"""Diagrams on a straight base, and choosing which of their ordinates to speak of."""

import numpy as np

from graphstat.figure import Figure, Panel, Scale, View
from graphstat.figure.choosing import first_greatest
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, UP, Array
from graphstat.methods.parts.wording import unit_of
from graphstat.problems.arch import Arch

STRETCHED_SIDE = "Diagrams of moments are drawn on the stretched side."


def greatest(values: Array) -> int:
    """The number of the first value that is greatest in size. Rounding does not break a tie."""
    return first_greatest(np.abs(values), 1e-7 * float(np.abs(values).max()))


def extremes(values: Array, noise: float = 0.0) -> list[int]:
    """The numbers of the greatest positive value and the greatest negative one, unless they are slight."""
    least = max(1e-3 * float(np.abs(values).max(initial=0.0)), noise)
    return sorted(greatest(side.clip(min=0)) for side in (values, -values) if (side > least).any())


def moment_panel(figure: Figure, under: Panel, arch: Arch, title: str, *, kept: bool = False) -> Panel:
    """A diagram beneath the rib, whose ordinates are moments. It may be `kept` on the rib's sheet."""
    scale = Scale(title.lower(), unit_of(arch.units, force=1, length=1), "note")
    return figure.panel(
        under.x_scale, title, y_scale=scale, under=under, beside=under if kept else None, rank="working"
    )


def sagging_down(figure: Figure, panel: Panel, span: float) -> View:
    """Draw the base of a diagram of moments. In the view that is returned, a height is a sagging moment."""
    figure.note(STRETCHED_SIDE, convention=True)
    panel.lines((0.0, 0.0), (span, 0.0), "thin")
    return panel.view(stretch=(1, -1))


def write_peaks(view: View, curve: Array, factor: float = 1.0) -> None:
    """Figure the highest and the lowest ordinate of a curve, unless they lie on its base."""
    for x, height in curve[extremes(curve[:, 1])].tolist():
        view.words((x, height), figures(factor * height, 3), toward=UP if height > 0 else DOWN)
