"""The weight of a wall and of what rests on it, and the vertical on which that acts (Eddy I, Fig. 15)."""

import numpy as np

from graphstat.figure import Scale, View
from graphstat.figure.choosing import FEW
from graphstat.figure.polygon import choose_pole, hang
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.parts.areas import Trapezoids, trapezoids
from graphstat.methods.wall.bearing import Bearing
from graphstat.methods.wall.elevation import Elevation

_DEPTH, _CLEAR = 0.3, 0.12
"""Parts of the wall's size: the depth of the polygon, and the gap between it and the base."""


def _bodies(wall: Elevation) -> list[tuple[Array, float]]:
    """The outline of the wall and of each prism that rests on it, counter-clockwise, with its unit weight."""
    profile = wall.profile
    bodies = [(np.array(profile.corners)[::-1], wall.problem.unit_weight)]
    bodies.append((np.array(wall.bank.resting_on(profile)), wall.bank.unit_weight))
    if wall.ahead:
        prism = np.array(wall.ahead.resting_on(profile.mirrored(profile.toe)))
        bodies.append(((profile.toe + prism * (-1, 1))[::-1], wall.ahead.unit_weight))
    return bodies


def _others(wall: Elevation, base: Bearing) -> dict[str, tuple[Array, float]]:
    """The vertical forces that are not the weights of bodies, each with a point of its line."""
    (x, y), others = wall.bank.points[0], {}
    if wall.bank.surcharge * x:
        others["the surcharge"] = xy(x / 2, y), wall.bank.surcharge * x
    if base.counter and base.counter.thrust[1]:
        others["the push on the face"] = base.counter.k, -float(base.counter.thrust[1])
    if base.uplift:
        heel, toe = base.heads
        others["the uplift"] = base.bed * (heel + 2 * toe) / (heel + toe) / 3, -base.uplift
    return others


def find_weight(wall: Elevation, base: Bearing) -> None:
    """Weigh the section in pieces, and find the vertical of their resultant by an equilibrium polygon."""
    figure, others = wall.figure, _others(wall, base)
    panel = figure.panel(Scale("section", wall.problem.units.length, "note"), "Centre of gravity")
    pencil = figure.panel(Scale("weights", wall.scale.unit, "note"), "Weights of the pieces", beside=panel)
    bodies = [(outline, weight, trapezoids(outline)) for outline, weight in _bodies(wall)]
    bodies = [body for body in bodies if np.abs(body[2].areas).sum() > 1e-9 * wall.size**2]
    rests = (
        f", and the {wall.held} between it and the "
        f"{'verticals through its heel and toe' if wall.ahead else 'vertical through its heel'},"
        * (len(bodies) > 1)
    )
    figure.step(
        f"Cut the wall{rests} into trapezoids by level lines. To find the centre $g$ of each, prolong each "
        "level side by the length of the other, in opposite directions. Join those two ends, and join the "
        "middles of the level sides: the two lines cross at the centre."
    )
    for index, (outline, _, _) in enumerate(bodies):
        panel.curve([*outline, outline[0]], "trial" if index else "structure")
    centres = np.vstack([*(pieces.centres for _, _, pieces in bodies), *(at for at, _ in others.values())])
    weights = np.concatenate(
        [*(weight * pieces.areas for _, weight, pieces in bodies), [it for _, it in others.values()]]
    )
    if len(weights) <= FEW:
        for _, _, pieces in bodies:
            _draw_centres(panel, pieces)
    order = np.argsort(centres[:, 0], kind="stable")
    centres, weights = centres[order], weights[order]
    panel.row(centres, "g", toward=(1, 1))

    figure.step(
        "Each piece weighs its area times its unit weight"
        + "; what the back overhangs is taken away" * any((pieces.areas < 0).any() for _, _, pieces in bodies)
        + f". Lay off these weights{', with ' + ' and '.join(others) + ',' if others else ''} in order from "
        "the left, and draw their rays from any pole $p$."
    )
    pole = choose_pole(centres[:, 0], weights, _DEPTH * wall.size)
    pole = pole._replace(x=max(pole.x, 0.4 * float(np.abs(weights).sum())))
    trial = hang(centres[:, 0], weights, pole)
    top = max(float(trial.arrives[:, 1].max()), float(trial.centre()[1]))
    polygon = hang(centres[:, 0], weights, pole, start=min(base.part.toe[1], 0.0) - _CLEAR * wall.size - top)
    polygon.draw_load_line(pencil, values=True)
    rays = polygon.draw_rays(pencil, "p", numbered=True)

    figure.step(
        "Between the verticals of the centres, draw a side parallel to each ray. The first side and the last "
        "meet at $e$, on the vertical of the whole weight $W$. Carry its distance from the heel to the wall."
    )
    panel.lines(centres, polygon.arrives, "guide")
    polygon.draw_sides(panel, rays, numbered=True)
    e = polygon.centre()
    outer = polygon.draw_outer_sides(panel, rays, e)
    vertical = panel.lines(xy(base.g[0], e[1]), xy(base.g[0], wall.profile.top), "trial")
    panel.point(e, "e", on=[outer, vertical], toward=DOWN)
    panel.dimension([(0, 0), (e[0], wall.profile.top)], UP, clear_of=np.vstack([it for it, _, _ in bodies]))


def _draw_centres(view: View, pieces: Trapezoids) -> None:
    lower, upper = pieces.lower, pieces.upper
    view.lines(lower[:, 0], lower[:, 1], "thin")
    ends = lower[:, 0] - (upper[:, 1] - upper[:, 0]), upper[:, 1] + (lower[:, 1] - lower[:, 0])
    view.lines(np.vstack([lower[:, 0], upper[:, 1]]), np.vstack(ends), "guide")
    for starts, stops in (ends, (lower.mean(axis=1), upper.mean(axis=1))):
        view.lines(starts, stops, "ray", through=pieces.centres)
