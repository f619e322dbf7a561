"""The force polygon of the cable or the arch: its pole, by either theory, and its rays."""

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.polygon import draw_load_line, load_line
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.instruments import Polygon
from graphstat.methods.parts.summation import SummationPolygon
from graphstat.methods.parts.wording import amount
from graphstat.methods.stiffened.elevation import Elevation
from graphstat.methods.stiffened.thrust import Suspension


def find_pole(board: Board, suspension: Suspension, elevation: Elevation, forces: Panel) -> Array:
    """Lay off the loads and find the pole, which is on their right for a cable and their left for an arch."""
    problem, figure = suspension.problem, board.figure
    points, side = load_line(board.loading.weights), 1 if problem.sag else -1
    figure.step(
        "Lay off the loads that rest on the girder, in order from the left, on the load line from $w$ to "
        "$w'$."
        + " Cut a spread load into strips, and share each between its two verticals by the lever rule."
        * bool(board.loading.spread.terms.any())
    )
    draw_load_line(forces, points, (side, 0.0))
    forces.letters(points[[0, -1]], ["w", "w'"], toward=(-side, 0))
    if problem.theory == "rankine":
        figure.note(
            "Rankine's theory (Eddy's Prop. VI): the curve bears a load equal in total to the girder's."
        )
        return suspension.rankine(-float(points[-1, 1])) * (side, 1)
    figure.note("Elastic theory: the curve and the girder deflect together, and the deflections are small.")
    pull, trial, summed = suspension.elastic(board.loading)
    _draw_trial(board, suspension, elevation, forces, trial)
    _draw_proportion(board, _draw_sums(board, suspension, summed), suspension, summed, trial.distance, pull)
    return np.array([side * pull, points[-1, 1] / 2])


def _draw_trial(
    board: Board, suspension: Suspension, elevation: Elevation, forces: Panel, trial: Polygon
) -> None:
    problem, x, view = suspension.problem, board.girder.x, elevation.from_chord
    is_fixed = bool(board.girder.fixed.any())
    board.figure.step(
        f"Take a trial pole $t$ at a distance of {amount(trial.distance, problem.units, force=1)}, level "
        "with the point that parts the load line into the reactions of a simple beam. From $d$ draw its "
        "equilibrium polygon $c$, which ends at $d'$."
        + " Draw the closing lines of $c$ and of the curve, each as for a girder with these ends."
        * is_fixed
    )
    pole = (trial.distance if problem.sag else -trial.distance, float(trial.levels[0]))
    forces.point(pole, "t", toward=(pole[0], 0))
    strips = sample(len(x) - 1, 5 * FEW)
    rays = forces.lines(pole, trial.load_line[strips + 1], "ray")
    ordinates = trial.gaps[0] * (1, -1)
    view.lines(ordinates[strips, 0], ordinates[strips, 1], "thin", parallel_to=rays)
    outline = trial.loading.spread.scaled(1 / trial.distance).hung(ordinates[..., 1]).outline()
    view.curve(outline, "trial", through=ordinates[strips, 0])
    view.letter(outline[np.searchsorted(outline[:, 0], 0.8 * x[-1])], "c", toward=DOWN)
    if is_fixed:
        for start, end in (trial.on_closing(1, x[[0, -1]]), xy(x[[0, -1]], suspension.unit.heights[0])):
            view.lines(start * (1, -1), end * (1, -1), "closing")


def _draw_sums(board: Board, suspension: Suspension, summed: SummationPolygon) -> Scale:
    """Draw the two summation polygons. Returns the scale of their ordinates."""
    problem, figure, span = suspension.problem, board.figure, suspension.problem.span
    unit, depth = problem.units.length, "sag" if problem.sag else "rise"
    scale = Scale("heights", unit, "note")
    panel = figure.panel(Scale("widths", unit, "note"), "Sums of products", y_scale=scale)
    base = "its closing line" if board.girder.fixed.any() else "the chord"
    varies = bool(np.ptp(board.girder.stiffness))
    weighed = " Multiply it also by the least $EI$ over the strip's own." * varies
    figure.step(
        f"Multiply the ordinate of $c$ from {base} by that of the curve, divide by the {depth}, and work out "
        f"the mean of this product in each strip.{weighed} Copy the strips on a base $bb'$. Set up each mean "
        f"from $b$, and join it to a pole $j$, {amount(summed.base, problem.units, length=1)} to the left. "
        "From $b$ cross each strip parallel to its ray: the last height $b'f$ stands for the sum of the "
        "products."
    )
    panel.lines(summed.pencil.pole, (span, 0), "thin")
    panel.letter(summed.pencil.pole, "j", toward=(-1, 0))
    panel.point((0, 0), "b", toward=DOWN)
    panel.point((span, 0), "b'", toward=(1, -1))
    edges = sample(len(summed.corners), 5 * FEW)
    heights = np.column_stack([summed.corners[edges, 1], suspension.own_sum.corners[edges, 1], 0.0 * edges])
    x = board.girder.x[edges]
    panel.lines(xy(x, heights.min(axis=1)), xy(x, heights.max(axis=1)), "guide")
    _draw_sum(panel, summed, "f")
    stretch = (
        f" To allow for the curve's change of length, add to each product {'the least ' * varies}$EI$/$EA$, "
        f"divided by the {depth} and multiplied by the cube of the secant of the curve's slope."
    )
    if problem.side_span:
        stretch += (
            " Increase that cube by the like cube for a side span's chord, times the two side spans over the "
            "main span."
        )
    figure.step(
        "Do the same with the curve's own ordinates in place of those of $c$, to find the sum $b'g$."
        + stretch * bool(problem.EA)
    )
    _draw_sum(panel, suspension.own_sum, "g")
    return scale


def _draw_sum(panel: Panel, polygon: SummationPolygon, name: str) -> None:
    heights, end = np.append(polygon.pencil.points[:, 1], 0.0), polygon.corners[-1]
    panel.lines([(0, heights.min()), end * (1, 0)], [(0, heights.max()), end], "thin")
    polygon.draw_sides(panel, polygon.draw_rays(panel), "trial" if name == "f" else "polygon")
    panel.point(end, name, toward=RIGHT)


def _draw_proportion(
    board: Board, scale: Scale, suspension: Suspension, summed: SummationPolygon, distance: float, pull: float
) -> None:
    board.figure.step(
        "The curve and the girder deflect together if the thrust is to the trial distance as $b'f$ is to "
        "$b'g$. So set up those two heights again, and square to them lay off the trial distance $b't$. The "
        "parallel to $gt$ through $f$ cuts off the thrust, $b'o$."
    )
    forces = Scale("thrusts", suspension.problem.units.force, "note")
    panel = board.figure.panel(forces, "Proportion", y_scale=scale, beside=board.figure.panels[-1])
    f, g = (polygon.corners[-1] * (0, 1) for polygon in (summed, suspension.own_sum))
    t, o = (distance, 0.0), (pull, 0.0)
    axes = panel.lines((0, 0), [f, g, t, o], "thin")
    parallel = panel.lines(f, o, "polygon", parallel_to=panel.lines(g, t, "trial"))
    for point, name, toward in (
        ((0, 0), "b'", (-1, -1)),
        (f, "f", (-1, 0)),
        (g, "g", (-1, 0)),
        (t, "t", DOWN),
    ):
        panel.point(point, name, toward=toward)
    panel.point(o, "o", on=[axes, parallel], toward=DOWN)


def draw_pencil(
    board: Board, suspension: Suspension, elevation: Elevation, forces: Panel, pole: Array
) -> tuple[float, float, float]:
    """Draw the curve's rays. Returns the thrust, the force at its ends, and the level of the point u."""
    problem, curve, x, figure = suspension.problem, suspension.curve, board.girder.x, board.figure
    name, members, side = ("cable", "hangers", 1) if problem.sag else ("arch", "posts", -1)
    if problem.theory == "rankine":
        figure.step(
            f"Draw the tangents at $d$ and $d'$. By Rankine's theory the {name} bears as much as the whole "
            "load. So draw parallels to these tangents from $w$ and $w'$: they meet at the pole $o$."
        )
    else:
        figure.step(
            "Take the pole $o$ at that distance from the load line, level with its middle. Draw the tangents "
            "at $d$ and $d'$, and a ray from $o$ parallel to each, as far as the load line."
        )
    ends, slope = xy(x[[0, -1]], 0.0), float(curve.slope(0.0))
    tips = ends + xy([1 / slope, -1 / slope], 1.0) * curve.depth
    is_gentle = curve.depth <= 0.5 * curve.span
    tangents = elevation.from_chord.lines(
        ends, tips, "guide", tangent_to=elevation.curve if is_gentle else None
    )
    outer = meet(pole, tangents.ends - tangents.starts, (0, 0), UP)
    forces.point(pole, "o", on=[forces.lines(pole, outer, "trial", parallel_to=tangents)], toward=(side, 0))

    figure.step(
        f"Join the {name}'s points on the verticals, and from $o$ draw a ray parallel to each of these "
        "sides. The rays of the two tangents end at $u$ and $u'$, and the others part $uu'$ into the loads "
        f"that the {members} take from the girder. Measure the thrust $ol$, square to the load line, and the "
        "force $ou$ at the end."
    )
    corners, wide = xy(x, curve.y(x)), np.diff(x) > 1e-6 * x[-1]
    sides = elevation.from_chord.lines(corners[:-1][wide], corners[1:][wide], "guide")
    cuts = meet(pole, sides.ends - sides.starts, (0, 0), UP)
    forces.lines(pole, cuts, "ray", parallel_to=sides)
    line = forces.lines(outer[0], outer[1], "thin", through=cuts)
    forces.point(outer[0], "u", toward=(side, 1))
    forces.point(outer[1], "u'", toward=(side, -1))
    foot = forces.point(pole * (0, 1), "l", on=[line], toward=(side, -1))
    thrust = forces.measure("thrust", pole, foot, along=RIGHT)
    text = f"Thrust {amount(abs(thrust), problem.units, force=1)}"
    forces.dimension([forces.bounds()[0] * (0, 1), pole], texts=[text])
    axial = forces.measure("axial", outer[0], pole, along=tangents.ends[0] - tangents.starts[0])
    return thrust, axial, float(outer[0, 1])
