"""The diagrams that stand under the girder: shear, moment, force along it, and deflection."""

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry.arrays import DOWN, UP, Array, Indices, xy
from graphstat.methods.beam.bending import Bending, bend
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.instruments import Instrument
from graphstat.methods.beam.profile import Profile
from graphstat.methods.parts.wording import row, unit_of

ROUNDING = 1e-12
"""A diagram smaller than this part of its natural size is rounding, which its own scale would blow up."""
_DEPTH = 0.07
_ANGLES = Scale("elastic weights", shown="hidden")


def cleaned(curve: Profile, natural: float) -> Profile:
    return curve if np.abs(curve.terms).max() > ROUNDING * natural else curve.scaled(0.0)


def strip(board: Board, name: str, scale: str, length: int, *, empty: bool) -> Panel:
    """A panel with a base line, and a scale of its own for a force or a moment."""
    units = board.beam.units
    ordinates = Scale(scale, unit_of(units, force=1, length=length), "hidden" if empty else "note")
    panel = board.panel(row(name, units, force=1, length=length), ordinates)
    panel.lines((0, 0), (board.girder.length, 0), "trial")
    return panel


def plot(panel: Panel, curve: Profile) -> None:
    outline = np.vstack([(curve.x[0], 0.0), curve.outline(), (curve.x[-1], 0.0)])
    panel.curve(outline)
    panel.hatch(outline, angle=90)


def write_values(
    panel: Panel, curve: Profile, verticals: Indices, sign: int = 1, peaks: Array | None = None
) -> None:
    """Write the ordinates on both sides of some verticals, and at the `peaks`, each value once."""
    ends, x = curve.ends, curve.x
    size = float(np.abs(ends).max() if peaks is None else np.abs(peaks[:, 1]).max())
    if not size:
        panel.words((x[-1] / 2, 0), "none", toward=UP)
        return
    spots = [(*point, 0) for point in (() if peaks is None else peaks.tolist())]
    for vertical in verticals.tolist():
        left, right = (
            ends[vertical - 1, 1] * (vertical > 0),
            ends[vertical % len(ends), 0] * (vertical < len(ends)),
        )
        jump = abs(left - right) > 1e-3 * size
        spots += [(x[vertical], left, -1), (x[vertical], right, 1)] if jump else [(x[vertical], right, 0)]
    written: list[tuple[float, str]] = []
    for number, (at, value, side) in enumerate(spots):
        text = figures(sign * value)
        repeated = any(text == other and abs(at - place) < 0.02 * x[-1] for place, other in written)
        level = side == -1 and bool(written) and written[-1][1] == text
        if abs(value) > 1e-3 * size and not repeated and not level:
            optional = (
                abs(value) < size * (1 - 1e-9) or number >= 2 and any(text == other for _, other in written)
            )
            panel.words((at, value), text, toward=(0.7 * side, np.sign(value)), optional=optional)
            written.append((at, text))


def read_ordinates(board: Board, panel: Panel, quantity: str, curve: Profile) -> list[float]:
    x, ordinates = board.girder.x[board.stations], curve.ends[board.girder.beside(board.stations)]
    return board.read(panel, board.paths(quantity), xy(x, 0.0), xy(x, ordinates), UP)


def draw_shear(board: Board, shears: Profile, *, empty: bool) -> Panel:
    board.figure.step(
        "The shear at a section is the part of the load line between the loads that lie before it and the "
        "reactions that do. Set it up on a level base, for the shear diagram."
    )
    panel = strip(board, "Shear", "shears", 0, empty=empty)
    plot(panel, shears)
    return panel


def draw_moments(board: Board, moments: Profile, *, empty: bool) -> tuple[Panel, list[float]]:
    """The moment diagram, and the greatest and least moments."""
    board.figure.step(
        "Lay off the moments from a level base, on the side of the beam that is stretched. They are greatest "
        "where the shear changes sign."
    )
    panel = strip(board, "Moment", "moments", 1, empty=empty)
    plot(panel, moments.scaled(-1))
    return panel, [
        panel.measure(path, (x, 0), (x, -moment), along=DOWN)
        for path, (x, moment) in zip(("greatest_moment", "least_moment"), moments.extremes(), strict=True)
    ]


def bending_of(board: Board, instrument: Instrument) -> tuple[Bending, Profile]:
    """The second polygon, and the curve on which its corners lie."""
    girder = board.girder
    curvature = cleaned(instrument.moments, board.loading.size * girder.bay).scaled(1 / girder.stiffness)
    bending = bend(girder, curvature.shares, board.sinking)
    return bending, bending.curve(curvature)


def draw_deflection(board: Board, instrument: Instrument) -> list[float]:
    girder, figure = board.girder, board.figure
    bending, curve = bending_of(board, instrument)
    figure.step(
        "Take the strips of the moment diagram, over $EI$, as weights. Their equilibrium polygon, closed "
        + ("on the tangent at the fixed end" if not girder.spans else "through the supports")
        + " and broken at each hinge" * bool(len(girder.hinges))
        + ", is the bent beam."
    )
    outline = curve.outline()
    if board.elastic:
        panel, magnified = board.elastic
    else:
        height = float(np.ptp(np.append(outline[:, 1], 0.0)))
        magnified = round_near(_DEPTH * girder.length / height) if height else 1.0
        panel = board.panel(row("Deflection", board.beam.units, length=1))
        panel.lines((0, 0), (girder.length, 0), "trial")
        figure.note(f"Deflections are drawn {figures(magnified)} times their size.")
        if bending.weights.any() and len(board.figure.panels) - len(board.stack) == 1:
            pencil = figure.panel(_ANGLES, "Elastic weights", size=0.45)
            bending.draw(panel, pencil, 1.0, magnified)
    panel.curve(outline * (1, -magnified), "structure")
    x, down = girder.x[board.stations], bending.down[board.stations]
    if len(down) and np.abs(down).max() > 1e-3 * np.abs(outline[:, 1]).max() and not board.elastic:
        most = int(np.abs(down).argmax())
        panel.words((x[most], -magnified * down[most]), figures(down[most]), toward=(0, -down[most]))
    return board.read(
        panel, board.paths("deflection"), xy(x, 0.0), xy(x, -magnified * down), DOWN, 1 / magnified
    )
