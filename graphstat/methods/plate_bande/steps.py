"""The joints of a plate-bande, its thrust, and its limiting joint. The letters are Weale's."""

import numpy as np
from msgspec import UNSET

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import draw_load_line
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, heading, meet, square_to, unit, xy
from graphstat.methods.construction import Construction, begin, force_scale, length_scale
from graphstat.methods.parts.wording import amount
from graphstat.methods.plate_bande.elevation import draw_arch, draw_supports, joints_of
from graphstat.methods.plate_bande.half import A, Half
from graphstat.methods.plate_bande.limits import find_greatest_span, find_limiting_joint
from graphstat.methods.plate_bande.piers import find_least_pier, find_tallest_pier, has_tallest_pier
from graphstat.methods.plate_bande.results import QUANTITIES, PlateBandeResults, tabulate
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.plate_bande import PlateBande


def construct(problem: PlateBande) -> Construction:
    """Find the thrust of a flat arch, with friction and without, and the piers that it needs."""
    figure, piers = begin(problem, "The plate-bande", QUANTITIES), problem.piers
    half = Half(problem.span / 2, problem.thickness, problem.skewback)
    # Each joint of the left half has its point on the load line, at the weight between it and the key.
    left = joints_of(problem, half)[: (problem.voussoirs + 1) // 2]
    areas = (2 * half.length - left[:, 0, 0] - left[:, 1, 0]) * half.depth / 2
    points = xy(0.0, -problem.unit_weight * problem.width * areas)
    turning = meet(points[0], half.p, (0, 0), RIGHT)
    inward, outward = _sliding_poles(problem, left, points)
    stands = bool(max(turning[0], inward.max()) <= outward.min() * (1 + SAME_PLACE))
    has_tallest = stands and has_tallest_pier(figure, problem)
    is_of_pier = has_tallest and piers is not None and not piers.height
    height = find_tallest_pier(figure, problem, half) if is_of_pier else None

    elevation = figure.panel(length_scale(problem), "Thrust of the arch" * is_of_pier)
    forces = figure.panel(force_scale(problem), "Forces on the half arch", beside=elevation)
    joints = _cut_joints(figure, elevation, problem, half, stands=stands)
    weight = _weigh(figure, elevation, forces, half, points, has_keystone=problem.voussoirs % 2 == 1)
    smooth = _without_friction(figure, forces, joints, points)
    reaction = _against_turning(figure, elevation, forces, half, points[0], turning)
    pole, name = turning, "o"
    if not stands or (problem.friction_angle and inward.max() > turning[0]):
        joint = int(inward.argmax() if stands else outward.argmin())
        pole, name = xy((inward if stands else outward)[joint], 0.0), "f"
        _against_sliding(
            figure, elevation, forces, problem, left[joint, 0], points[joint], pole, stands=stands
        )
    elif inward.max() > turning[0]:
        pole, name = xy(smooth, 0.0), "s"
    least = forces.measure("least_thrust", (0, 0), pole, along=RIGHT) if stands else None
    if least is not None:
        _draw_line(figure, elevation, problem, half, least, name)
    limit = find_limiting_joint(figure, elevation, half, reaction)
    footing = (
        find_least_pier(figure, elevation, problem, piers, least)._asdict() if piers and piers.height else {}
    )
    if has_tallest and not is_of_pier:
        height = find_tallest_pier(figure, problem, half)
    results = PlateBandeResults(
        stands=stands,
        weight=weight,
        least_thrust=least,
        frictionless_thrust=smooth,
        friction_needed=max(half.skewback - half.square_joint(), 0.0),
        limiting_skewback=limit,
        greatest_span=find_greatest_span(figure, problem, half, elevation),
        pier_height=height if piers and piers.thickness else UNSET,
        **footing,
    )
    _explain(figure, problem)
    tabulate(figure, results)
    return Construction(figure, results)


def _cut_joints(figure: Figure, panel: Panel, problem: PlateBande, half: Half, *, stands: bool) -> Lines:
    figure.step(
        "Draw the arch, and produce its end joint $AB$ to meet the centre line $MN$ at $O$. Divide the "
        f"soffit into {problem.voussoirs} equal parts, and draw every joint toward $O$, as smooth joints "
        "must be drawn if they are to stand."
    )
    joints = draw_arch(panel, problem, half)
    draw_supports(panel, problem, half, stands=stands)
    middle, top, feet = (half.length, 0.0), (half.length, half.depth), joints.starts
    o = meet(A, half.b, middle, UP)
    is_near = o[1] >= -problem.span * (1 + SAME_PLACE)
    level = o if is_near else xy(half.length, -0.3 * problem.span)
    panel.lines(feet, meet(feet, feet - o, level, RIGHT), "guide", parallel_to=joints)
    panel.lines(level, top, "guide")
    if is_near:
        panel.point(o, "O", on=[joints], toward=DOWN)
    else:
        panel.words(level, "toward $O$", toward=DOWN)
    for at, name, toward in ((A, "A", (1, -1)), (half.b, "B", UP), (middle, "M", (1, -1)), (top, "N", UP)):
        panel.point(at, name, toward=toward)
    return joints


def _weigh(
    figure: Figure, panel: Panel, forces: Panel, half: Half, points: Array, *, has_keystone: bool
) -> float:
    figure.step(
        "The vertical of $A$ parts the half arch into a rectangle and a triangle. Join their centres, and "
        "join the middles of $AM$ and $BN$: the two lines cross at the centre of gravity $g$. Its vertical "
        "meets a level thrust through $N$, the top of the key, in $p$."
    )
    length, depth, b = half.length, half.depth, half.b.x
    centres = [(b / 3, 2 * depth / 3), (length / 2, depth / 2)]
    panel.lines(A, (0, depth), "guide")
    panel.dots(centres)
    crossed = [
        panel.lines(centres[0], centres[1], "ray"),
        panel.lines((length / 2, 0), ((length + b) / 2, depth), "ray"),
    ]
    panel.point(half.centre, "g", on=crossed, toward=(1, -0.7))
    panel.point(half.p, "p", on=[panel.lines(half.centre, half.p, "thin")], toward=UP)

    figure.step(
        "Lay off the weights of the stones from the centre line to the springing, from $v$ down to $w$."
        + " The first is that of half the keystone." * has_keystone
    )
    draw_load_line(forces, np.vstack([(0, 0), points[::-1]]), RIGHT)
    v, w = forces.point((0, 0), "v", toward=(-1, 1)), forces.point(points[0], "w", toward=(-1, -1))
    return forces.measure("weight", v, w, along=DOWN, factor=2)


def _without_friction(figure: Figure, forces: Panel, joints: Lines, points: Array) -> float:
    figure.step(
        "Without friction every pressure is square to its joint. Rays so drawn from the load line all meet "
        "the level of $v$ at one pole $s$, and $vs$ is the thrust of smooth stones."
    )
    pole = meet(points[0], square_to(joints.ends[0] - joints.starts[0]), (0, 0), RIGHT)
    forces.lines(points, pole, "ray", square_to=joints)
    s = forces.point(pole, "s", on=[forces.lines((0, 0), pole, "thin")], toward=UP)
    return forces.measure("frictionless_thrust", (0, 0), s, along=RIGHT)


def _against_turning(figure: Figure, panel: Panel, forces: Panel, half: Half, w: Array, pole: Array) -> Lines:
    figure.step(
        "The half arch will turn about $A$ unless its reaction lies as flat as $pA$. A ray from $w$ parallel "
        "to $pA$ cuts the level of $v$ at the pole $o$, and $vo$ is the least thrust that prevents it."
    )
    reaction = panel.lines(A, half.p, "trial")
    crossed = [forces.lines(w, pole, "trial", parallel_to=reaction), forces.lines((0, 0), pole, "thin")]
    forces.point(pole, "o", on=crossed, toward=UP)
    return reaction


def _sliding_poles(problem: PlateBande, joints: Array, points: Array) -> tuple[Array, Array]:
    """The least thrust and the greatest at which each joint's ray keeps within the angle of friction."""
    inward, outward = np.zeros(len(points)), np.full(len(points), np.inf)
    if problem.friction_angle is not None:
        runs = joints[:, 1] - joints[:, 0]
        leans = np.degrees(np.arctan2(-runs[:, 0], runs[:, 1]))
        steep, flat = leans + problem.friction_angle, leans - problem.friction_angle
        inward = meet(points, heading(steep), (0, 0), RIGHT)[:, 0]
        outward[flat > 1e-9] = meet(points[flat > 1e-9], heading(flat[flat > 1e-9]), (0, 0), RIGHT)[:, 0]
    return inward, outward


def _against_sliding(
    figure: Figure,
    panel: Panel,
    forces: Panel,
    problem: PlateBande,
    foot: Array,
    w: Array,
    pole: Array,
    *,
    stands: bool,
) -> None:
    """The ray of the joint that slides first, at whose `foot` its direction is drawn."""
    outcome = (
        "The nearest cuts the level of $v$ at $f$. More thrust than $vf$ drives a joint outward, and $o$ "
        "lies beyond $f$: the arch does not stand.",
        "The farthest cuts the level of $v$ at $f$. With less thrust than $vf$ the key would slide down, so "
        "that is the least thrust.",
    )[stands]
    angle = figures(problem.friction_angle or 0)
    figure.step(f"Turn each ray from the square by the angle of friction, {angle}°. {outcome}")
    lean = panel.lines(foot, foot + unit(pole - w) * problem.thickness, "closing")
    crossed = [forces.lines(w, pole, "closing", parallel_to=lean), forces.lines((0, 0), pole, "thin")]
    forces.point(pole, "f", on=crossed, toward=UP)
    figure.key("closing", "Limit of friction")
    if not stands:
        figure.note("The arch does not stand: the thrust $vo$ that it needs would make its end joints slide.")


def _draw_line(
    figure: Figure, panel: Panel, problem: PlateBande, half: Half, thrust: float, pole: str
) -> None:
    """The line of resistance, through as many joints toward O as make it smooth."""
    figure.step(
        f"The least thrust $v{pole}$ acts level through $N$. Find the centre of gravity of the part between "
        "$MN$ and any joint, as $g$ was found. From where its vertical meets the thrust, draw parallel to "
        f"the ray from ${pole}$ to that joint’s point of the load line. These parallels, which are not "
        "drawn, cut their joints on the line of resistance."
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
        "thrust",
    )
    figure.key("thrust", "Line of resistance")


def _explain(figure: Figure, problem: PlateBande) -> None:
    friction, units = problem.friction_angle, problem.units
    wide = f" is {amount(problem.width, units, length=1)} wide and"
    figure.note(f"The arch{wide} weighs {amount(problem.unit_weight, units, force=1, length=-3)}.")
    figure.note(f"The end joints lean {figures(problem.skewback)}° from the vertical.", convention=True)
    if friction is not None:
        figure.note(f"The angle of friction is {figures(friction)}°.")
    figure.note(
        f"The verdict leaves out {'sliding, ' * (friction is None)}crushing and spreading of the abutments."
    )
    figure.key("polygon", "")
    figure.key("trial", "")
