"""The steps for a wall, in order.

Trial wedges give the thrust on the vertical through the heel. Compounded with the weight of all that stands
in front of that vertical, it gives the resultant on the base; and the same for the part above each joint
gives the line of resistance.
"""

from collections.abc import Iterator

import numpy as np

from graphstat.figure import View
from graphstat.figure.choosing import FEW
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, Array, xy
from graphstat.methods.construction import Construction
from graphstat.methods.parts.wording import amount
from graphstat.methods.wall import footing
from graphstat.methods.wall.bearing import Bearing, bear, heads_under, push_on, push_on_face, pushing_bank
from graphstat.methods.wall.caution import cautions
from graphstat.methods.wall.elevation import Elevation
from graphstat.methods.wall.results import Thrust, WallBase, WallJoint, WallResults, tabulate
from graphstat.methods.wall.thrusts import find_resistance, find_thrust
from graphstat.methods.wall.weight import find_weight
from graphstat.problems.base import Pair
from graphstat.problems.wall import Wall, bank_behind, bank_in_front, base_friction, soil_beneath
from graphstat.shapes.wall_profile import Profile, profile_of


def construct(problem: Wall) -> Construction:
    """Find the thrust, carry it down through the courses, and judge the base."""
    profile = profile_of(problem.outline)
    bank = bank_behind(problem, profile)
    ahead = pushing_bank(problem, profile, bank)

    def bearing(part: Profile, heads: Pair = (0, 0)) -> Bearing:
        counter = push_on_face(part, ahead, profile.toe) if ahead else None
        return bear(part, problem.unit_weight, push_on(part, bank), counter, heads)

    base = bearing(
        profile, heads_under(problem, profile, bank, problem.water.uplift if problem.water else None)
    )
    courses = [bearing(part) for part in profile.above_joints(problem.courses)]

    wall = Elevation(problem, profile, bank, ahead)
    forces = wall.figure.panel(wall.scale, "Force polygon", beside=wall.panel)
    backing = find_thrust(wall, base, forces)
    find_weight(wall, base)
    right, down = _compound(wall, forces, base)
    eccentricity = _read_eccentricity(wall, base)
    joints = _follow_courses(wall, courses, base)
    overturning = footing.overturn(wall, forces, base)

    in_front, friction = bank_in_front(problem), base_friction(problem)
    front = find_resistance(wall, in_front) if in_front else None
    passive = -front.right if front else 0.0
    sliding = footing.slide(wall, forces, base, friction, passive) if friction else None
    pressures, soil = footing.press(wall, base), soil_beneath(problem, profile)
    heel, toe = pressures or (None, None)
    at = float(wall.space.placed(base.r)[0])
    wall.figure.derive("base.at", "the abscissa of $r$")
    push = base.counter.thrust.tolist() if base.counter else None
    results = WallResults(
        stands=all(part.within for part in (*courses, base)) and (sliding is None or sliding >= 1),
        backing=backing,
        base=WallBase(
            at=at, right=right, down=down, eccentricity=eccentricity, heel_pressure=heel, toe_pressure=toe
        ),
        overturning_factor=overturning,
        sliding_factor=sliding,
        foundation_depth=footing.depth_of_foundation(soil, max(pressures)) if soil and pressures else None,
        joints=joints,
        front=front,
        counter_thrust=Thrust(right=push[0], down=-push[1]) if push else None,
        uplift=base.uplift or None,
    )
    wall.crop()
    _explain(wall, results, [*courses, base], friction)
    for caution in cautions(problem, bank, base, passive):
        wall.figure.warn(caution)
    tabulate(wall.figure, results)
    return Construction(wall.figure, results)


def _compound(wall: Elevation, forces: View, base: Bearing) -> tuple[float, float]:
    """Draw the resultant on the base, and read its two components."""
    space, step = wall.space, wall.figure.step
    height = (
        "a third of the way"
        if not wall.bank.surcharge
        else f"{figures(base.k[1] / wall.bank.height_at(0), 3)} of the way"
    )
    step(
        f"The thrust acts at $k$, {height} up $ba_0$, at the centre of its pressure. Lay off the thrust "
        f"$tb$ and the weight $b{'w' if base.levels else 'q'}$ end to end. Draw their lines of action, "
        "which meet at $o$."
    )
    t, b, w = (
        forces.point(-base.thrust, "t", toward=(-1, 1)),
        forces.point((0, 0), "b", toward=(1, 1)),
        xy(0.0, -base.weight),
    )
    laid = forces.lines([t, b], np.array([b, w]), "force", arrows=True)
    forces.point(w, "w" if base.levels else "q", toward=(1, -1))
    forces.dimension(np.array([b, w]), RIGHT, texts=[f"$W$ = {figures(base.weight)}"])
    space.arrow(base.k, base.thrust)
    space.point(base.k, "k", toward=(-1, -1))
    top = xy(base.o[0], max(base.o[1], 0.0) + 0.2 * wall.profile.top)
    space.arrow(top, DOWN, "$W$")
    actions = space.lines([base.k, top], base.o, "trial", parallel_to=laid)
    space.point(base.o, "o", on=[actions], toward=(-1, 1))

    start, q = _meet_level_forces(wall, forces, base, w)
    step(
        "Join $tq$, the resultant, and draw its parallel from "
        f"{'the last of these points' if base.levels else '$o$'}. It cuts the base at $r$: the wall stands "
        "only if that is within the base. Complete the right angle $tcq$, whose sides are the resultant's "
        "level and vertical parts."
    )
    resultant = forces.lines(t, q, "polygon", arrows=True)
    line = space.lines(start, base.r, "polygon", parallel_to=resultant, arrows=True)
    if not base.within:
        space.lines(base.part.toe if base.r[0] > base.part.toe[0] else base.part.heel, base.r, "guide")
    space.point(base.r, "r", on=[line, wall.base], toward=(1, -1))
    c = forces.point((q[0], t.y), "c", toward=(1, 1))
    forces.lines([t, c], [c, q if base.levels else b], "guide")
    return forces.measure("base.right", t, c, along=RIGHT, shown=False), forces.measure(
        "base.down", c, q, along=DOWN
    )


def _meet_level_forces(wall: Elevation, forces: View, base: Bearing, w: Array) -> tuple[Array, Array]:
    """Take in the level forces one at a time. Returns the last turn, and the end of the force polygon."""
    if not base.levels:
        return base.o, w
    wall.figure.step(
        "Add the horizontal forces on the face and the base, from $w$ to $q$. From $o$ draw parallel to $tw$ "
        "until the line of the first is met, and so on for any other: the resultant passes through that "
        "point."
    )
    ends = w + xy(np.cumsum([0.0, *(level.right for level in base.levels)]), 0.0)
    forces.lines(ends[:-1], ends[1:], "force", arrows=True)
    forces.point(ends[-1], "q", toward=(-1, -1))
    turns = np.array([base.o, *base.turns])
    wall.space.lines(turns[:-1], turns[1:], "trial", parallel_to=forces.lines(-base.thrust, ends[:-1], "ray"))
    wall.space.dots(turns[1:])
    for level, turn in zip(base.levels, base.turns, strict=True):
        wall.space.lines(turn, edge := xy(base.part.toe[0], level.y), "trial")
        wall.space.arrow(edge, (level.right, 0), figures(abs(level.right)), pulls=level.right > 0)
    return turns[-1], ends[-1]


def _read_eccentricity(wall: Elevation, base: Bearing) -> float:
    wall.figure.step("Measure the eccentricity $mr$ from the middle of the base.")
    m = wall.space.point(base.middle, "m", on=[wall.base], toward=(-1, -1))
    return wall.space.measure("base.eccentricity", m, base.r, along=base.bed)


def _follow_courses(wall: Elevation, courses: list[Bearing], base: Bearing) -> tuple[WallJoint, ...]:
    if courses:
        wall.figure.step(
            "Do the same for the part above each joint, as a wall by itself; that working is not drawn. The "
            "points where the resultants cross their joints lie on the line of resistance, which must keep "
            "within the masonry."
        )
        wall.space.lines([it.part.heel for it in courses], [it.part.toe for it in courses], "thin")
        wall.space.curve(points := [part.r for part in (*courses, base)], "thrust")
        wall.space.dots(points)
        wall.figure.key("thrust", "Line of resistance")
    places = wall.space.placed(np.reshape([course.r for course in courses], (-1, 2))).tolist()
    return tuple(
        WallJoint(
            at=x,
            y=y,
            right=float(course.resultant[0]),
            down=-float(course.resultant[1]),
            eccentricity=float((course.r - course.middle)[0]),
            peak_stress=course.peak_stress,
        )
        for course, (x, y) in zip(courses, places, strict=True)
    )


def _surfaces(wall: Elevation) -> Iterator[str]:
    """The data of the earth or the water, which the drawing has only to scale."""
    problem = wall.problem

    def deep(depth: float) -> str:
        return amount(depth, problem.units, length=1)

    def sloping(degrees: float) -> str:
        return f", and {'rises' if degrees > 0 else 'falls'} away at {figures(abs(degrees))}°" * bool(degrees)

    behind = f"The {wall.held} stands {deep(wall.bank.points[0][1])} above the heel at $a$"
    if (earth := problem.earth) and 0 < len(earth.ground) <= FEW:
        behind += (
            ", runs to "
            + ", ".join(f"({figures(x)}, {figures(y)})" for x, y in wall.bank.points[1:][: len(earth.ground)])
            + " from the heel"
        )
    yield f"{behind}{sloping(earth.slope if earth else 0)}."
    if front := problem.front:
        yield f"The earth in front stands {deep(front.depth)} above the toe{sloping(front.slope)}."


def _explain(wall: Elevation, results: WallResults, bearings: list[Bearing], friction: float | None) -> None:
    note, problem = wall.figure.note, wall.problem
    weight = amount(problem.unit_weight, problem.units, force=1, length=-3)
    note(f"The wall weighs {weight}, and the {wall.held} {figures(wall.bank.unit_weight)}.")
    for words in _surfaces(wall):
        note(words)
    note("Forces are for a unit length of wall.", convention=True)
    if not bearings[-1].within:
        note("The wall overturns: the resultant falls outside its base.")
    elif not all(bearing.within for bearing in bearings):
        note("The line of resistance leaves the wall, which cannot stand unless its joints take tension.")
    if results.sliding_factor is not None and results.sliding_factor < 1:
        note("The wall slides on its base.")
    left_out = ["cohesion", "water in the earth"] if problem.earth else ["waves", "ice", "silt"]
    left_out += ["sliding"] * (not friction) + ["uplift"] * bool(problem.water and not results.uplift)
    note(f"The verdict leaves out {', '.join(left_out)}, crushing and failure of the ground.")
