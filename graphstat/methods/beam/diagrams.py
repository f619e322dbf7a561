"""The diagrams that stand under the girder: shear, moment, force along it, and deflection."""

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry.arrays import DOWN, UP, Indices, xy
from graphstat.methods.beam.bending import Bending, bend
from graphstat.methods.beam.board import FEW, Board
from graphstat.methods.beam.instruments import Instrument
from graphstat.methods.beam.profile import Profile, first_greatest
from graphstat.methods.parts.wording import numbered, row, unit_of

ROUNDING = 1e-12
"""A diagram smaller than this part of its natural size is rounding, which its own scale would blow up."""

ANGLES = Scale("elastic weights", shown="hidden")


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


def write_values(panel: Panel, curve: Profile, verticals: Indices, size: float, sign: int = 1) -> None:
    """Write the ordinates on both sides of some verticals, but that of a level stretch only once."""
    ends = np.pad(curve.ends, ((1, 1), (0, 0)))
    if not size:
        panel.words((curve.x[-1] / 2, 0), "none", toward=UP)
    before = -1
    for vertical in verticals.tolist():
        left, right = ends[vertical, 1], ends[vertical + 1, 0]
        told = before >= 0 and np.ptp(ends[before + 1 : vertical + 1]) <= 1e-4 * size
        spots = [(left, -0.7), (right, 0.7)] if abs(left - right) > 1e-3 * size else [(right, 0.0)]
        for value, side in spots[int(told) :]:
            if abs(value) > 1e-3 * size:
                greatest = abs(value) > 0.999 * size and len(verticals) <= FEW
                at, toward = (curve.x[vertical], value), (side, np.sign(value))
                panel.words(at, figures(sign * value), toward=toward, optional=not greatest)
        before = vertical


def write_shears(board: Board, panel: Panel, shears: Profile) -> None:
    """Write the shears where they jump, and where they are greatest either way."""
    ends = shears.ends
    extreme = [sum(divmod(place, 2)) for place in (first_greatest(ends), first_greatest(-ends))]
    verticals = np.union1d(board.breaks, np.intersect1d(extreme, board.keys))
    write_values(panel, shears, verticals, float(np.abs(ends).max()))


def write_moments(board: Board, panel: Panel, moments: Profile) -> None:
    """Write the moment at each crest, with its place, and where the diagram turns a corner."""
    girder, points = board.girder, moments.crests().reshape(-1, 2)
    size, covered = float(np.abs(points[:, 1]).max()), np.zeros(len(girder.x), dtype=bool)
    for sign in (1, -1):
        stretches = moments.stretches(sign)
        for start, end in stretches if len(stretches) <= FEW else ():
            within = points[(points[:, 0] >= start) & (points[:, 0] <= end)]
            for x, moment in within[np.argsort(-np.round(sign * within[:, 1] / size, 9), kind="stable")[:1]]:
                apart = np.abs(girder.x[board.breaks] - x).min() > 1e-6 * girder.length
                if apart and sign * moment > 0.02 * size:
                    text = figures(moment) + f" at $x$ = {figures(x)}" * (girder.spans < 4)
                    panel.words((x, -moment), text, toward=(0, -sign), optional=girder.spans > 3)
                    covered |= np.abs(girder.x - x) < 0.07 * girder.bay
    covered[girder.piers] = False
    write_values(panel, moments.scaled(-1), board.breaks[~covered[board.breaks]], size, -1)


def mark_inflexions(board: Board, panel: Panel, moments: Profile) -> None:
    """Letter the places where the moment passes through nothing, other than at a hinge or a couple."""
    girder = board.girder
    sagging, hogging = (moments.stretches(sign).ravel() for sign in (1, -1))
    near = 1e-3 * girder.length
    others = girder.x[np.append(girder.hinges, np.flatnonzero(board.loading.couples))]
    places = [
        x for x in sagging[: 2 * FEW] if (abs(hogging - x) < near).any() and (abs(others - x) > near).all()
    ]
    if 0 < len(places) <= FEW:
        board.figure.step("Where the moment changes sign, at $i$, the bent beam has a point of inflexion.")
        panel.dots(xy(places, 0.0))
        panel.letters(
            xy(places, 0.0), [numbered("i", n + 1) if len(places) > 1 else "i" for n in range(len(places))]
        )


def read_ordinates(board: Board, panel: Panel, quantity: str, curve: Profile) -> list[float]:
    x, ordinates = board.girder.x[board.stations], curve.ends[board.girder.beside(board.stations)]
    return board.read(panel, board.paths(quantity), xy(x, 0.0), xy(x, ordinates), UP)


def draw_shear(board: Board, shears: Profile, *, empty: bool) -> Panel:
    board.figure.step(
        "No load stands still, so the shear diagram is only a level base."
        if board.is_idle
        else "The shear at a section is the part of the load line between the loads that lie before it and "
        "the reactions that do. Set it up on a level base, for the shear diagram."
    )
    panel = strip(board, "Shear", "shears", 0, empty=empty)
    plot(panel, shears)
    return panel


def draw_moments(board: Board, moments: Profile, *, empty: bool) -> tuple[Panel, list[float]]:
    """The moment diagram, and the greatest and least moments."""
    board.figure.step(
        "Rule a base for the moments, which are laid off on the side of the beam that is stretched."
        if board.is_idle
        else "Lay off the moments from a level base, on the side of the beam that is stretched. They are "
        "greatest where the shear changes sign."
    )
    panel = strip(board, "Moment", "moments", 1, empty=empty)
    plot(panel, moments.scaled(-1))
    return panel, [
        panel.measure(path, (x, 0), (x, -moment), along=DOWN, shown=not board.suspended)
        for path, (x, moment) in zip(("greatest_moment", "least_moment"), moments.extremes(), strict=True)
    ]


def magnify(board: Board, panel: str, height: float, what: str = "") -> float:
    """A round factor that gives ordinates so high a fair depth. A note names `what` it enlarges."""
    factor = round_near(board.depth(panel) / height) if height else 1.0
    if what and factor != 1:
        board.figure.note(f"{what} are drawn {figures(factor)} times their size.")
    return factor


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
        magnified = magnify(board, "deflection", height, "Deflections")
        panel = board.panel(row("Deflection", board.beam.units, length=1))
        panel.lines((0, 0), (girder.length, 0), "trial")
        if bending.weights.any() and len(board.figure.panels) - len(board.stack) == 1:
            pencil = figure.panel(ANGLES, "Elastic weights", size=0.3)
            bending.draw(panel, pencil, magnified, "p'")
    panel.curve(outline * (1, -magnified))
    x, down = girder.x[board.stations], bending.down[board.stations]
    if len(down) and np.abs(down).max() > 1e-3 * np.abs(outline[:, 1]).max() and not board.elastic:
        most = first_greatest(np.abs(down))
        panel.words((x[most], -magnified * down[most]), figures(down[most]), toward=(0, -down[most]))
    return board.read(
        panel, board.paths("deflection"), xy(x, 0.0), xy(x, -magnified * down), DOWN, 1 / magnified
    )
