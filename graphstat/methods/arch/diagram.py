"""The diagram of bending moments: on a straight base for an arch, and on its members for a frame."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry.arrays import Array, cross, square_to, unit, xy
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.reading import STRETCHED_SIDE, extremes, sagging_down, write_peaks
from graphstat.methods.parts.wording import row

_MANY = 200


def _along_rib(drawn: Balance) -> tuple[Array, Array, Array]:
    """Points in their order along the rib, the rib's direction at each, and the moment there.

    Each strip gives both its ends, so that a couple makes a step, and its nodes if strips are few.
    """
    strips = drawn.shaped.rib.strips
    nodes, numbers, runs = strips.nodes, np.arange(strips.last), np.diff(strips.points, axis=0)
    arriving, leaving = (drawn.reduced - c for c in (drawn.arrives, drawn.leaves))
    inner = slice(None if strips.last <= _MANY else 0)
    x, y, within = (part[inner].T.ravel() for part in (nodes.x, nodes.y, drawn.bending.ordinates))
    owners = np.repeat(nodes.strip, len(nodes.x[inner]))
    order = np.concatenate([numbers, owners, numbers]).argsort(kind="stable")
    points = np.vstack([strips.points[:-1], xy(x, y), strips.points[1:]])
    runs = np.vstack([runs, runs[owners], runs])
    ordinates = np.concatenate([leaving[:-1], -within, arriving[1:]])
    return points[order], unit(runs[order]), drawn.pole_distance * ordinates[order]


def draw_diagram(board: Board) -> None:
    figure, strips, panel, drawn = board.figure, board.strips, board.moments, board.drawn
    if any(strips.profile.legs):
        figure.step("Set off each moment square to its member, on the side that it stretches.")
        figure.note(STRETCHED_SIDE, convention=True)
        panel.title = row(panel.title, board.arch.units, force=1, length=1)
        panel.curve(strips.points, "structure")
        set_off_on_rib(panel, drawn, 0.15 * max(strips.span, float(np.ptp(strips.y))))
        return
    figure.step(
        "Plot each moment from a straight base, on the side that it stretches: a sagging one downward."
    )
    view, tips = sagging_down(figure, panel, strips.span), xy(strips.x, drawn.moments)
    line = tips
    if strips.last <= _MANY or drawn.loading.couples.any():
        points, _, moments = _along_rib(drawn)
        line = xy(points[:, 0], moments)
    outline = np.vstack([(0.0, 0.0), line, (strips.span, 0.0)])
    view.curve(outline, "polygon", through=tips[sample(len(tips), FEW)])
    view.hatch(outline, angle=90)
    write_peaks(view, outline)


def set_off_on_rib(panel: Panel, drawn: Balance, reach: float, most: float = 0.0) -> None:
    """Set off the moments square to the rib, the `most` by about this `reach`, and figure the chief."""
    feet, along, moments = _along_rib(drawn)
    size = float(np.abs(moments).max())
    tips = feet - square_to(along) * (moments / round_near((most or size) / reach))[:, None]
    # At a sharp corner the outline returns to the rib, so that each member has a diagram of its own.
    corners = np.flatnonzero(np.abs(cross(along[:-1], along[1:])) > 0.3) + 1
    outline = np.vstack([feet[0], np.insert(tips, corners, feet[corners], axis=0), feet[-1]])
    panel.curve(outline, "polygon")
    panel.hatch(np.vstack([outline, feet[::-1]]))
    chief = {0, *corners[:FEW].tolist(), len(moments) - 1, *extremes(moments)}
    for n in {tuple((feet[n] / reach).round(1)): n for n in sorted(chief)}.values():
        if abs(moments[n]) > 1e-3 * size:
            panel.words(tips[n], figures(moments[n], 3), toward=tips[n] - feet[n], optional=True)
