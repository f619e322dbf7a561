"""The diagrams that stand under the girder: shear, moment, force along it, and deflection."""

import numpy as np

from graphstat.figure import Panel, Rank, Scale
from graphstat.figure.choosing import FEW, first_greatest
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry.arrays import DOWN, UP, Indices, xy
from graphstat.methods.beam.bending import Bending, bend
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.instruments import Instrument
from graphstat.methods.beam.profile import Profile
from graphstat.methods.parts.wording import row, unit_of

_SHEAR = (
    "Take it from the load line, as the part that holds the loads on the free side of the section.",
    "Take it from the load line, between the span's point $q$ and the end of the last load before the "
    "section.",
)
ROUNDING = 1e-12
"""A diagram smaller than this part of its natural size is rounding, which its own scale would blow up."""

ANGLES = Scale("elastic weights", "rad", "note")


def cleaned(curve: Profile, natural: float) -> Profile:
    return curve if np.abs(curve.terms).max() > ROUNDING * natural else curve.scaled(0.0)


def strip(board: Board, name: str, scale: str, length: int, *, empty: bool, rank: Rank = "subject") -> Panel:
    """A panel with a base line, and a scale of its own for a force or a moment."""
    units = board.beam.units
    ordinates = Scale(scale, unit_of(units, force=1, length=length), "hidden" if empty else "note")
    panel = board.panel(row(name, units, force=1, length=length), ordinates, rank=rank)
    panel.lines((0, 0), (board.girder.length, 0), "trial")
    return panel


def ratios(board: Board, title: str, beside: Panel | None = None) -> Panel:
    """A panel with a base line, whose ordinates are pure numbers."""
    panel = board.panel(
        title, Scale(title, shown="note"), rank="working" if beside else "subject", beside=beside
    )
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
        panel.row(xy(places, 0.0), "i")


def read_ordinates(board: Board, panel: Panel, quantity: str, curve: Profile) -> list[float]:
    x, ordinates = board.girder.x[board.stations], curve.ends[board.girder.beside(board.stations)]
    return list(panel.measure_all(board.paths(quantity), xy(x, 0.0), xy(x, ordinates), along=UP).tolist())


def draw_shear(board: Board, shears: Profile, *, empty: bool) -> Panel:
    board.figure.step(
        "No load stands still, so the shear diagram is only a level base."
        if board.is_idle
        else (
            "The shear at a section is the sum of the forces to its left. "
            f"{_SHEAR[bool(board.girder.spans)]} Set that length up on a level base, to the scale of this "
            "diagram."
            + " Under a spread load it is the mean shear of a strip: set it at the strip's middle, and "
            "prolong the line through those points to the supports and point loads."
            * bool(board.loading.spread.terms.any())
        )
    )
    panel = strip(board, "Shear", "shears", 0, empty=empty)
    plot(panel, shears)
    return panel


def read_extreme_shears(panel: Panel, shears: Profile) -> list[float]:
    tips = zip(("greatest_shear", "least_shear"), shears.extremes(), strict=True)
    return [panel.measure(path, (x, 0), (x, shear), along=UP, shown=False) for path, (x, shear) in tips]


def draw_moments(board: Board, moments: Profile, *, empty: bool) -> Panel:
    board.figure.step(
        "Rule a base for the moments, which are laid off on the side of the beam that is stretched."
        if board.is_idle
        else "Lay off the moments from a level base, on the side of the beam that is stretched. This is the "
        "bending moment diagram; it has a peak wherever the shear changes sign."
    )
    panel = strip(board, "Moment", "moments", 1, empty=empty)
    plot(panel, moments.scaled(-1))
    return panel


def magnify(board: Board, panel: str, height: float, what: str = "") -> float:
    """A round factor that gives ordinates so high a fair depth. A note names `what` it enlarges."""
    factor = round_near(board.depth(panel) / height) if height else 1.0
    if what and factor != 1:
        board.figure.note(f"{what} are drawn {figures(factor)} times their size.", convention=True)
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
    outline = curve.outline()
    magnified = magnify(board, "deflection", float(np.ptp(np.append(outline[:, 1], 0.0))), "Deflections")
    closed = "on the tangent at the fixed end" if not girder.spans else "through the supports"
    if bending.weights.any():
        figure.step(
            "A strip of the moment diagram, over $EI$, is the angle by which the beam bends there. Lay off "
            "these angles as weights from $n$ to $n'$, and take a pole $o$ at the distance "
            f"1/{figures(magnified)}. Their polygon, closed "
            f"{closed}{' and broken at each hinge' * bool(len(girder.hinges))}, is the bent beam. It is "
            "drawn from a pole level with the closing ray, so that it hangs from a level base."
        )
    else:
        figure.step("Nothing bends the beam, so its pieces stay straight, and move with their supports.")
    panel = board.panel(row("Deflection", board.beam.units, length=1), rank="working")
    panel.lines((0, 0), (girder.length, 0), "trial")
    if bending.weights.any():
        bending.draw(panel, figure.panel(ANGLES, "Elastic weights", rank="aside", beside=panel), magnified)
    x, down = girder.x[board.stations], bending.down[board.stations]
    panel.curve(outline * (1, -magnified), through=xy(girder.x, -magnified * bending.down))
    paths, tips = board.paths("deflection"), xy(x, -magnified * down)
    return list(panel.measure_all(paths, xy(x, 0.0), tips, along=DOWN, factor=1 / magnified).tolist())
