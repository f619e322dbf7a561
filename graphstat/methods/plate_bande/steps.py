"""The joints of a plate-bande, its thrust, and its limiting joint. The letters are Weale's."""

import numpy as np
from msgspec import UNSET

from graphstat.figure import Figure, Panel
from graphstat.figure.numbers import figures
from graphstat.geometry import Line, intersect
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, heading, meet, square_to, xy
from graphstat.methods.construction import Construction, begin, force_scale, length_scale
from graphstat.methods.parts.wording import amount, row
from graphstat.methods.plate_bande.half import A, Half, greatest_span, limiting_skewback
from graphstat.methods.plate_bande.piers import add_piers, draw_abutments
from graphstat.methods.plate_bande.results import PlateBandeResults
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.plate_bande import PlateBande

_LEFT = (-1.0, 0.0)


def construct(problem: PlateBande) -> Construction:
    """Find the thrust of a flat arch, with friction and without, and the piers that it needs."""
    figure, half = (
        begin(problem, "The plate-bande"),
        Half(problem.span / 2, problem.thickness, problem.skewback),
    )
    elevation = figure.panel(length_scale(problem))
    forces = figure.panel(force_scale(problem), "Force polygon of the half arch", size=0.8)
    joints = _cut_joints(figure, elevation, problem, half)
    # Each joint of the left half has its point on the load line, at the weight between it and the key.
    left = joints[: (problem.voussoirs + 1) // 2]
    areas = (2 * half.length - left[:, 0, 0] - left[:, 1, 0]) * half.depth / 2
    points = xy(0.0, -problem.unit_weight * problem.width * areas)
    weight = _weigh(figure, elevation, forces, half, points)
    pole = _without_friction(figure, forces, left, points)
    turning = _against_turning(figure, elevation, forces, half, points[0])
    least = _against_sliding(figure, forces, problem, left, points, turning)
    smooth = forces.measure("frictionless_thrust", (0, 0), pole, along=RIGHT, shown=least is None)
    if least is not None:
        least = forces.measure("least_thrust", (0, 0), (least, 0), along=RIGHT)
        _draw_line(figure, elevation, problem, half, least)
    results = PlateBandeResults(
        stands=least is not None,
        weight=weight,
        least_thrust=least,
        frictionless_thrust=smooth,
        friction_needed=max(half.skewback - half.square_joint(), 0.0),
        limiting_skewback=_limiting_joint(figure, elevation, half),
        greatest_span=greatest_span(half),
    )
    if problem.piers:
        results = add_piers(figure, elevation, problem, problem.piers, results)
    return Construction(figure, results, _rows(problem, results))


def _cut_joints(figure: Figure, panel: Panel, problem: PlateBande, half: Half) -> Array:
    """Both ends of every joint."""
    figure.step(
        "Produce the end joint $AB$ to meet the centre line $MN$ at $O$. Divide the soffit equally, and draw "
        "every joint toward $O$, as smooth joints must be drawn if they are to stand."
    )
    middle, top = (half.length, 0.0), (half.length, half.depth)
    o = intersect(half.end_joint, Line(middle, UP))
    feet = xy(np.linspace(0, problem.span, problem.voussoirs + 1), 0.0)
    heads = meet(feet, feet - o, top, RIGHT)
    panel.curve([feet[0], feet[-1], heads[-1], heads[0], feet[0]], "polygon")
    panel.lines(feet, heads, "trial" if problem.voussoirs < 40 else "thin")
    panel.handle("span", feet[-1], level=True)
    figure.note(f"The stone weighs {amount(problem.unit_weight, problem.units, force=1, length=-3)}.")
    if not problem.piers:
        draw_abutments(panel, half)
    room = min(problem.span, (problem.piers and problem.piers.height) or problem.span)
    if o.y >= -room * (1 + SAME_PLACE):
        panel.lines(feet, o, "guide")
        panel.lines(o, top, "closing")
        panel.dots(o)
        panel.letter(o, "O", toward=DOWN)
    else:
        level = (0.0, -0.3 * problem.span)
        panel.lines(feet, meet(feet, feet - o, level, RIGHT), "guide")
        panel.lines((half.length, level[1]), top, "closing")
        panel.words((half.length, level[1]), "toward $O$", toward=DOWN)
    for at, name, toward in ((A, "A", (1, -1)), (half.b, "B", UP), (middle, "M", (1, -1)), (top, "N", UP)):
        panel.letter(at, name, toward=toward)
    return np.stack([feet, heads], axis=1)


def _weigh(figure: Figure, elevation: Panel, forces: Panel, half: Half, points: Array) -> float:
    figure.step(
        "Lay off the weights of the stones from the key to the springing, from $v$ to $w$. The vertical "
        "through the centre of gravity $g$ of the half arch meets a thrust at the top of the key in $p$."
    )
    forces.lines((0, 0), points[0], "force")
    forces.dots([*points, (0, 0)])
    forces.letter((0, 0), "v", toward=_LEFT)
    forces.letter(points[0], "w", toward=_LEFT)
    elevation.lines(half.p, (half.p.x, 0.0), "thin")
    elevation.dots([half.centre, half.p])
    elevation.letter(half.centre, "g", toward=(1, -0.5))
    elevation.letter(half.p, "p", toward=UP)
    return forces.measure("weight", (0, 0), points[0], along=DOWN, factor=2, shown=False)


def _without_friction(figure: Figure, forces: Panel, joints: Array, points: Array) -> Array:
    figure.step(
        "Without friction every pressure is square to its joint. Rays so drawn all meet the level of $v$ at "
        "one pole $s$, and $vs$ is the thrust of smooth stones."
    )
    pole = meet(points[0], square_to(joints[0, 1] - joints[0, 0]), (0, 0), RIGHT)
    forces.lines(pole, points, "ray")
    forces.lines((0, 0), pole, "thin")
    forces.dots(pole)
    forces.letter(pole, "s", toward=UP)
    return pole


def _against_turning(figure: Figure, elevation: Panel, forces: Panel, half: Half, w: Array) -> float:
    figure.step(
        "The half arch will turn about $A$ unless its reaction lies as flat as $pA$. A ray from $w$ parallel "
        "to $pA$ gives the pole $o$, and the least thrust $vo$ that prevents it."
    )
    pole = meet(w, half.p, (0, 0), RIGHT)
    forces.lines(w, pole, "trial", parallel_to=elevation.lines(A, half.p, "trial"))
    forces.lines((0, 0), pole, "thin")
    forces.dots(pole)
    forces.letter(pole, "o", toward=UP)
    return float(pole[0])


def _against_sliding(
    figure: Figure, forces: Panel, problem: PlateBande, joints: Array, points: Array, turning: float
) -> float | None:
    """The least thrust, now that no ray may lean from the square to its joint by more than the friction."""
    if problem.friction_angle is None:
        figure.note("The stones are taken not to slide.")
        return turning
    figure.note(f"The angle of friction is {figures(problem.friction_angle)}°.")
    runs = joints[:, 1] - joints[:, 0]
    leans = np.degrees(np.arctan2(-runs[:, 0], runs[:, 1]))
    steep, flat = leans + problem.friction_angle, leans - problem.friction_angle
    inward = meet(points, heading(steep), (0, 0), RIGHT)[:, 0]
    outward = meet(points[flat > 1e-9], heading(flat[flat > 1e-9]), (0, 0), RIGHT)[:, 0]
    least = max(turning, float(inward.max()))
    if least > outward.min(initial=np.inf) * (1 + SAME_PLACE):
        figure.step(
            "Turn each ray from the square by the angle of friction. Beyond the pole $f$ the thrust drives a "
            "joint outward, and $o$ lies beyond it: the arch does not stand."
        )
        figure.note("The arch does not stand: the thrust $vo$ that it needs would make its end joints slide.")
        _friction_ray(forces, points[outward.argmin()], float(outward.min()))
        return None
    if least > turning and problem.friction_angle:
        figure.step(
            "Turn each ray from the square by the angle of friction. With a thrust less than $vf$ the key "
            "would slide down, so that is the least thrust."
        )
        _friction_ray(forces, points[inward.argmax()], least)
    return least


def _friction_ray(forces: Panel, point: Array, thrust: float) -> None:
    forces.lines(point, (thrust, 0), "closing")
    forces.dots((thrust, 0))
    forces.letter((thrust, 0), "f", toward=UP)


def _draw_line(figure: Figure, panel: Panel, problem: PlateBande, half: Half, thrust: float) -> None:
    """The line of resistance, through as many joints toward O as make it smooth."""
    figure.step(
        "Compound the least thrust at $N$ with the weight as far as each joint. The resultants cut the "
        "joints on the line of resistance."
    )
    shares = np.linspace(1, 0, 41)[:-1]
    # Every part from the key to a joint is the half arch, compressed toward the centre line.
    feet, turns = (
        xy(half.length * (1 - shares), 0.0),
        xy(half.length - shares * (half.length - half.p.x), half.depth),
    )
    weights = problem.unit_weight * problem.width * half.area * shares
    centres = meet(turns, xy(thrust, weights), feet, xy(half.b.x * shares, half.depth))
    panel.curve(
        [*centres, (half.length, half.depth), *xy(problem.span - centres[::-1, 0], centres[::-1, 1])],
        "result",
    )


def _limiting_joint(figure: Figure, panel: Panel, half: Half) -> float | None:
    limit = limiting_skewback(half)
    if limit is None:
        figure.note("So deep an arch would stand without friction on any skewback.")
        return None
    figure.step(
        "Draw $AL$ square to $pA$, and correct it as $p$ moves with the joint. It is the limiting joint: on "
        "a flatter skewback, smooth stones would turn about $A$."
    )
    end = heading(90 + limit) * (half.depth + 0.06 * half.length) / heading(90 + limit)[1]
    panel.lines(A, end, "closing")
    panel.letter(end, "L", toward=end)
    return limit


def _rows(problem: PlateBande, results: PlateBandeResults) -> list[tuple[str, str]]:
    force, length = {"force": 1}, {"length": 1}
    labels: list[tuple[str, str, dict[str, int]]] = [
        ("Stands", "stands", {}),
        ("Whole weight", "weight", force),
        ("Least thrust", "least_thrust", force),
        ("Thrust if smooth, $vs$", "frictionless_thrust", force),
        ("Friction needed, degrees", "friction_needed", {}),
        ("Limiting joint, degrees", "limiting_skewback", {}),
        ("Greatest span if smooth", "greatest_span", length),
        ("Least pier", "pier_thickness", length),
        ("Moseley’s tallest pier", "pier_height", length),
        ("The piers stand", "piers_stand", {}),
    ]
    told = [entry for entry in labels if getattr(results, entry[1]) not in (None, UNSET)]
    return [(row(label, problem.units, **powers), path) for label, path, powers in told]
