"""The small square element that shows a state as arrows."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import figures
from graphstat.figure.view import View
from graphstat.methods.parts.circle import ROUNDING

_SIGN = Scale("elements", shown="hidden", per_mm=0.16)
"""An element is a sign, like a support, and has one size on every plate."""
_CORNERS = [(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)]


def draw_element(
    figure: Figure,
    title: str,
    angle: float,
    stresses: Sequence[float],
    size: float,
    *,
    beside: Panel | None = None,
) -> None:
    """A square whose first face is at an angle. `stresses` are its two normal stresses and its shear."""
    panel = figure.panel(_SIGN, title, rank="aside", beside=beside)
    *normals, shear = (stress * (abs(stress) > ROUNDING * size) for stress in stresses)
    panel.view(turn=angle).curve(_CORNERS, "structure")
    panel.view(turn=angle).fill(_CORNERS, "section")
    for quarter in range(4):
        _draw_face(
            panel.view(turn=angle + 90 * quarter), normals[quarter % 2], shear * (-1) ** quarter, quarter
        )


def _draw_face(face: View, normal: float, shear: float, quarter: int) -> None:
    if normal:
        near, far = (1.6 if shear else 1.05, 0), (2.5, 0)
        face.lines(*((near, far) if normal > 0 else (far, near)), "force", arrows=True)
        if quarter < 2:
            face.words(far, figures(normal), toward=(1, 0))
    if shear:
        run = 0.85 * np.sign(shear)
        face.lines((1.35, -run), (1.35, run), "force", arrows=True)
        if quarter == 0:
            face.words((1.35, run), figures(shear), toward=(1, run))
