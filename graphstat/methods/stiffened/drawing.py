"""Drawing the stiffened cable or arch, and the force polygon that gives its thrust."""

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.polygon import load_line
from graphstat.geometry.arrays import RIGHT, UP, Array, meet, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.elevation import draw_beam
from graphstat.methods.parts.loading import draw_point_loads, draw_spread_loads
from graphstat.methods.parts.wording import amount
from graphstat.methods.stiffened.thrust import Suspension
from graphstat.problems.stiffened import Stiffened, towers_of

_MOST_HANGERS = 60


def _chord(problem: Stiffened) -> tuple[float, int]:
    """The level of the curve's ends, and the way, up or down, in which it leaves them."""
    return (towers_of(problem), -1) if problem.sag else (-towers_of(problem), 1)


def draw_structure(board: Board, suspension: Suspension) -> Lines:
    """Draw the girder, the curve and the loads. Returns the curve's sides, with a tangent at each end."""
    problem, curve, x = suspension.problem, suspension.curve, board.girder.x
    (level, way), span = _chord(problem), problem.span
    name, members = ("cable", "hanger") if problem.sag else ("flexible arch", "post")
    board.figure.step(
        f"Draw the girder $hh$ and its loads, and the {name} $dd$, with a {members} on each vertical. The "
        f"girder keeps the {name} in shape, so the {name} bears only loads whose equilibrium polygon it is."
    )
    panel = draw_beam(board)
    fine = np.linspace(0, span, 121)
    panel.curve(xy(fine, level + way * curve.y(fine)), "polygon" if problem.sag else "structure")
    corners = xy(x, level + way * curve.y(x))
    hangers = corners[1 : -1 : 1 + len(x) // _MOST_HANGERS]
    panel.lines(hangers, hangers * (1, 0), "thin")
    if problem.sag:
        panel.lines(corners[[0, -1]], corners[[0, -1]] * (1, 0), "structure")
    for end, side in zip(corners[[0, -1]], (-1, 1), strict=True):
        panel.dots(end)
        panel.letter(end, "d", toward=(side, 1))
        if problem.rise:
            panel.support(end, "pin", facing=(-side, float(curve.slope(0.0))))
    draw_point_loads(panel, problem.loads, problem.units, lambda x: 0.0)
    above = (
        0.1 if any(load.over is None for load in problem.loads) else 0.045 if len(board.keys) > 2 else 0.012
    )
    draw_spread_loads(panel, problem.loads, problem.units, span, max(level + 0.04 * span, above * span))
    reach = xy([1, -1], way * curve.slope(0.0)) * curve.depth / curve.slope(0.0)
    starts = np.vstack([corners[0], corners[:-1], corners[-1]])
    return panel.lines(
        starts, np.vstack([corners[0] + reach[0], corners[1:], corners[-1] + reach[1]]), "guide"
    )


def find_pole(board: Board, suspension: Suspension, forces: Panel) -> Array:
    """Lay off the loads, and find the pole as for a cable: on their right, if the curve lifts the girder."""
    points = load_line(board.loading.weights)
    board.figure.step("Lay off the loads that rest on the girder, in order, on the load line $ww'$.")
    forces.lines(points[points[:, 1].argmax()], points[points[:, 1].argmin()], "force")
    forces.dots(points[[0, -1]])
    forces.letters(points[[0, -1]], ["w", "w'"], toward=(_chord(suspension.problem)[1], 0))
    if suspension.problem.theory == "rankine":
        board.figure.step(
            "By Rankine's theory the curve bears as much as the whole load. So draw from $w$ and $w'$ "
            "parallels to its end tangents: they meet at the pole $o$, whose distance is the thrust."
        )
        board.figure.note(
            "Rankine's theory (Eddy's Prop. VI): the curve bears a load equal in total to the girder's."
        )
        return suspension.rankine(-float(points[-1, 1]))
    board.figure.note(
        "Elastic theory: the curve and the girder deflect together, and the deflections are small."
    )
    return np.array([_draw_sums(board, suspension), points[-1, 1] / 2])


def _draw_sums(board: Board, suspension: Suspension) -> float:
    problem, x = suspension.problem, board.girder.x
    pull, trial, summed = suspension.elastic(board.loading)
    level, way = _chord(problem)
    board.figure.step(
        f"Draw a trial polygon $cc$ of the loads between the curve's ends, with a pole distance of "
        f"{amount(trial.distance, problem.units, force=1)}."
        + " Close it, and the curve too, as for a girder with these ends."
        * bool(board.girder.fixed.any())
    )
    ordinates = -trial.gaps[0][..., 1]
    outline = trial.loading.spread.scaled(1 / trial.distance).hung(ordinates).outline() * (1, way) + (
        0,
        level,
    )
    board.stack[0].curve(outline, "trial")
    for fraction in (0.2, 0.8):
        board.stack[0].letter(outline[np.searchsorted(outline[:, 0], fraction * x[-1])], "c", toward=(0, way))
    board.figure.step(
        "Sum, over $EI$, the products of each ordinate of $c$ by that of the curve: this is $bf$. The like "
        f"sum for the curve itself{', with its stretch,' * bool(problem.EA)} is $bg$. The thrust is to the "
        "trial distance as $bf$ to $bg$, and so fixes the pole $o$."
    )
    panel = board.figure.panel(
        Scale("spans of sums", shown="hidden"),
        "Sums of products",
        y_scale=Scale("sums", shown="hidden"),
        size=0.35,
    )
    panel.lines((0, 0), (x[-1], 0), "thin")
    panel.letter((x[-1], 0), "b", toward=RIGHT)
    for polygon, name in ((summed, "f"), (suspension.own_sum, "g")):
        panel.curve(polygon.corners, "trial" if name == "f" else "polygon")
        panel.lines((x[-1], 0), polygon.corners[-1], "thin")
        panel.dots(polygon.corners[-1])
        panel.letter(polygon.corners[-1], name, toward=RIGHT)
    return pull


def draw_pencil(
    board: Board, suspension: Suspension, forces: Panel, sides: Lines, pole: Array
) -> tuple[float, float, float]:
    """Draw the curve's rays. Returns the thrust, the force at its ends, and the level of the point u."""
    curve, x, way = suspension.curve, board.girder.x, _chord(suspension.problem)[1]
    pole = pole * (-way, 1)
    directions = sides.ends - sides.starts
    directions[[0, -1]] = xy(1.0, way * curve.slope(x[[0, -1]]))
    wide = np.append(True, np.append(np.diff(x) > 1e-6 * x[-1], True))
    cuts = meet(pole, directions[wide], (0, 0), UP)
    forces.dots(pole)
    forces.letter(pole, "o", toward=(-way, 0))
    forces.lines(pole, cuts[[0, -1]], "trial", parallel_to=sides, partners=[0, len(x)])
    thrust = forces.measure("thrust", pole, pole * (0, 1), along=RIGHT)
    board.figure.step(
        "From $o$ draw a ray parallel to each side of the curve. The rays cut off, on $uu'$, the loads that "
        f"the {'hangers' if way < 0 else 'posts'} take from the girder; and each is the force in its side."
    )
    forces.lines(pole, cuts[1:-1], "ray", parallel_to=sides, partners=np.flatnonzero(wide)[1:-1])
    forces.lines(cuts[0], cuts[-1], "thin")
    forces.dots(cuts)
    forces.letters(cuts[[0, -1]], ["u", "u'"], toward=(way, 0))
    axial = forces.measure("axial", cuts[0], pole, along=directions[0], shown=False)
    return thrust, axial, float(cuts[0, 1])
