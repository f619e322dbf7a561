"""The first step: the girder, the curve that bears it, and the rest of the bridge."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphstat.figure import Panel, View
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.marks import Curve, Dimension, Lines
from graphstat.geometry.arrays import DOWN, RIGHT, Array, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.elevation import draw_beam
from graphstat.methods.parts.loading import draw_point_loads, draw_spread_loads
from graphstat.methods.parts.wording import amount
from graphstat.methods.stiffened.thrust import Suspension
from graphstat.problems.stiffened import Anchorage, Stiffened, towers_of


class Elevation(NamedTuple):
    """The structure's panel, and a view `from_chord` whose ordinates run from the chord toward the curve."""

    panel: Panel
    from_chord: View
    curve: Curve
    stays: Lines | None


def draw_structure(board: Board, suspension: Suspension) -> Elevation:
    problem, curve, x = suspension.problem, suspension.curve, board.girder.x
    span, way = problem.span, -1 if problem.sag else 1
    level = -way * towers_of(problem)
    name, member = ("cable", "hanger") if problem.sag else ("arch", "post")
    strips = f"{len(x) - 1}{' equal' * bool(np.ptp(np.diff(x)) <= 1e-9 * span)} strips"
    cut = f"Cut the span into {strips}, with a {member} on each vertical between them. " * (len(x) > 2)
    board.figure.step(
        f"Draw the girder and its loads, and the {problem.shape} {name} from $d$ to $d'$. {cut}The girder "
        f"keeps the {name} in shape, so the {name} bears only loads whose equilibrium polygon it is."
    )
    panel = draw_beam(board)
    if problem.EA:
        board.figure.note(
            f"The {name} has $EA$ = {amount(problem.EA, problem.units, force=1)}.", convention=True
        )
    if problem.rise:
        _lower_dimensions(board, level)
    view = panel.view((0, level), stretch=(1, way))
    fine, corners = np.linspace(0, span, 121), view.placed(xy(x, curve.y(x)))
    drawn = view.curve(xy(fine, curve.y(fine)), "structure")
    hangers = corners[sample(len(x), 5 * FEW)]
    panel.lines(hangers, hangers * (1, 0), "thin")
    panel.on(hangers, drawn)
    if problem.sag:
        panel.lines(corners[[0, -1]], corners[[0, -1]] * (1, 0), "structure")
    for end, letter, side in zip(corners[[0, -1]], ("d", "d'"), (-1, 1), strict=True):
        panel.point(end, letter, toward=(side, 1))
        if problem.rise:
            panel.support(end, "pin", facing=(-side, float(curve.slope(0.0))))
    heights = [(span, level), (span / 2, level + way * curve.depth)]
    board.figure.note(
        f"The {'saddles are' if problem.sag else 'springings are'} "
        f"{amount(abs(level), problem.units, length=1)} {'above' if problem.sag else 'below'} the girder.",
        convention=True,
    )
    panel.dimension(heights, RIGHT)
    draw_point_loads(panel, problem.loads, problem.units, lambda x: 0.0)
    pointed = any(load.over is None for load in problem.loads)
    above = 0.1 if pointed else 0.045 if len(board.keys) > 2 else 0.012
    draw_spread_loads(panel, problem.loads, problem.units, span, max(level + 0.04 * span, above * span))
    return Elevation(panel, view, drawn, _draw_bridge(board, panel, problem))


def _lower_dimensions(board: Board, level: float) -> None:
    """Stand the girder's dimensions below the arch, which would otherwise cross them."""
    marks = board.figure.steps[-1].marks
    marks[:] = [
        replace(mark, clear=xy(mark.points[:, 0], level)) if isinstance(mark, Dimension) else mark
        for mark in marks
    ]


def halves(panel: Panel, problem: Stiffened) -> tuple[View, View]:
    """The left end of the bridge, and the right end as its mirror."""
    return panel, panel.view((problem.span, 0), stretch=(-1, 1))


def outline_of(block: Anchorage, face: float) -> Array:
    """The left anchorage, whose face stands at the x `face`."""
    return xy(face - block.width * np.array([0, 1, 1, 0, 0]), -block.height * np.array([0, 0, 1, 1, 0]))


def _draw_bridge(board: Board, panel: Panel, problem: Stiffened) -> Lines | None:
    """Draw the side spans, the anchorages and the stays. Returns the left tower's stays."""
    stays = None
    for view in reversed(halves(panel, problem)):
        if side := problem.side_span:
            view.lines((0, 0), (-side.span, 0), "trial")
            if problem.anchorage:
                view.curve(outline := outline_of(problem.anchorage, -side.span), "trial")
                view.fill(outline, "masonry")
        if problem.stays:
            stays = view.lines((0, towers_of(problem)), xy(problem.stays.at, 0.0), "thin")
    if side := problem.side_span:
        panel.point((-side.span, 0), "a", toward=(-0.3, 1))
        panel.dimension([(-side.span, 0), (0, 0)], DOWN)
        if side.down:
            load = amount(side.down, problem.units, force=1, length=-1)
            board.figure.note(f"Each side span bears {load}.", convention=True)
    return stays
