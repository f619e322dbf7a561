"""The retaining wall and the dam (Eddy I, chapter XIV, Figs. 15 to 17).

Trial wedges give the thrust on the vertical through the heel. Compounded with the weight of all that stands
in front of that vertical, it gives the resultant on the base; and the same for the part above each joint
gives the line of resistance.
"""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, UP
from graphstat.methods.construction import Construction, Results
from graphstat.methods.parts.joints import Bed
from graphstat.methods.parts.wording import amount, row
from graphstat.methods.wall import footing
from graphstat.methods.wall.bearing import Bearing, bear, heads_under, push_on, push_on_face, pushing_bank
from graphstat.methods.wall.board import Board
from graphstat.methods.wall.caution import cautions
from graphstat.methods.wall.thrusts import Backing, find_resistance, find_thrust
from graphstat.problems.base import Pair
from graphstat.problems.wall import Wall, bank_behind, bank_in_front, base_friction, soil_beneath
from graphstat.problems.wall_profile import Profile, profile_of


class WallJoint(Bed, frozen=True, kw_only=True):
    """The bed at the height `y`. The resultant cuts it `eccentricity` from its middle, toward the face."""

    at: float
    y: float
    eccentricity: float
    peak_stress: float | None


class WallBase(Bed, frozen=True, kw_only=True):
    """The lowest bed, with the pressures under its ends; they are None if the wall overturns."""

    at: float
    eccentricity: float
    heel_pressure: float | None
    toe_pressure: float | None


class Thrust(Results, frozen=True, kw_only=True):
    """The push of tailwater, or of higher earth, on the vertical through the toe."""

    right: float
    down: float


class WallResults(Results, frozen=True, kw_only=True):
    """Forces are per unit length of wall. `joints` run from the top down."""

    stands: bool
    backing: Backing
    base: WallBase
    overturning_factor: float | None
    sliding_factor: float | None
    foundation_depth: float | None
    joints: tuple[WallJoint, ...]
    front: Backing | None = None
    counter_thrust: Thrust | None = None
    uplift: float | None = None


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

    board = Board(problem, profile, bank)
    assert base.wedge
    backing, forces = find_thrust(board, base.wedge, base.weight)
    if problem.earth:
        forces = board.figure.panel(board.scale, "Force polygon")
    at, right, down = _compound(board, forces, base)
    joints = _follow_courses(board, forces, courses, base)
    overturning = footing.overturn(board, forces, base)

    in_front, friction = bank_in_front(problem), base_friction(problem)
    front = find_resistance(board, in_front) if in_front else None
    passive = -front.right if front else 0.0
    sliding = friction and footing.slide(board, forces, base, friction, passive)
    pressures, soil = footing.press(board, base), soil_beneath(problem, profile)
    heel, toe = pressures or (None, None)
    results = WallResults(
        stands=all(part.within for part in (*courses, base)) and (sliding is None or sliding >= 1),
        backing=backing,
        base=WallBase(
            at=at,
            right=right,
            down=down,
            eccentricity=_read_eccentricity(board, "base", base),
            heel_pressure=heel,
            toe_pressure=toe,
        ),
        overturning_factor=overturning,
        sliding_factor=sliding,
        foundation_depth=footing.sink(board, soil, max(pressures)) if soil and pressures else None,
        joints=joints,
        front=front,
        counter_thrust=Thrust(right=float(base.counter.thrust[0]), down=-float(base.counter.thrust[1]))
        if base.counter
        else None,
        uplift=base.uplift or None,
    )
    board.crop()
    _explain(board, results, [*courses, base], friction)
    for caution in cautions(problem, bank, base, passive):
        board.figure.warn(caution)
    return Construction(board.figure, results, _rows(problem, results))


def _compound(board: Board, forces: Panel, base: Bearing) -> tuple[float, float, float]:
    """The resultant on the base: where it cuts it, and its two components."""
    space, held = board.space, "earth" if board.wall.earth else "water"
    prism = ""
    if abs(base.prism) > 1e-6 * base.weight:
        prism = f" {'and' if base.prism > 0 else 'less'} the {held} between its back and $ba_0$"
    others = [", less the uplift"] * bool(base.uplift) + [", with the push on its face"] * bool(base.counter)
    board.figure.step(
        f"Lay off $bq$, the weight of the wall{prism}{''.join(others)}. The weight acts through $g$."
    )
    t, q, head = -base.thrust, base.resultant - base.thrust, (0.0, 0.0)
    if board.wall.earth:
        forces.lines(t, head, "force", arrows=True)
        forces.letter(t, "t", toward=(-1, 1))
        forces.letter(head, "b", toward=(1, 1))
    forces.lines(head, q, "force", arrows=True)
    forces.dots(np.array([t, head, q]))
    forces.letter(q, "q", toward=(1, -1))
    k, g, o, r = board.placed([base.k, base.g, (base.o, *base.turns)[-1], base.r])
    space.dots(g)
    space.letter(g, "g", toward=(1, 1))

    height = "a third" if not board.bank.surcharge else "between a third and a half"
    board.figure.step(
        f"The thrust acts at $k$, {height} of the way up $ba_0$, and meets the weight at $o$. From $o$ "
        "draw the resultant, parallel to $tq$. It cuts the base at $r$."
    )
    space.arrow(k, base.thrust, role="result")
    space.letter(k, "k", toward=(-1, -1))
    turns = board.placed([base.o, *base.turns])
    space.lines([k, g], turns[0], "trial")
    space.curve(turns, "trial")
    resultant = forces.lines(t, q, "polygon", arrows=True)
    space.lines(o, r, "polygon", parallel_to=resultant, arrows=True)
    space.dots([k, o, r])
    space.letter(o, "o", toward=(-1, 1))
    space.letter(r, "r", toward=(1, -1))
    heel, toe = board.placed([base.part.heel, base.part.toe])
    if not base.within:
        space.lines(toe if r[0] > toe[0] else heel, r, "guide")
    corner = (q[0], t[1])
    return (
        space.measure("base.at", (0.0, r[1]), r, along=RIGHT, shown=False),
        forces.measure("base.right", t, corner, along=RIGHT, shown=False),
        forces.measure("base.down", corner, q, along=DOWN, shown=False),
    )


def _follow_courses(
    board: Board, forces: Panel, courses: list[Bearing], base: Bearing
) -> tuple[WallJoint, ...]:
    if not courses:
        return ()
    board.figure.step(
        "Treat the part above each joint as a wall by itself. The points where the resultants cross their "
        "joints lie on the line of resistance."
    )
    space, placed = board.space, board.placed
    space.lines(placed([c.part.heel for c in courses]), placed([c.part.toe for c in courses]), "ray")
    forces.lines(
        [-course.thrust for course in courses],
        [course.resultant - course.thrust for course in courses],
        "ray",
    )
    points = placed([part.r for part in (*courses, base)])
    space.curve(points, "result")
    space.dots(points)
    joints = []
    for index, (course, (x, y)) in enumerate(zip(courses, points, strict=False)):
        path, t, q = f"joints.{index}", -course.thrust, course.resultant - course.thrust
        joints.append(
            WallJoint(
                y=space.measure(f"{path}.y", (x, 0.0), (x, y), along=UP, shown=False),
                at=space.measure(f"{path}.at", (0.0, y), (x, y), along=RIGHT, shown=False),
                right=forces.measure(f"{path}.right", t, (q[0], t[1]), along=RIGHT, shown=False),
                down=forces.measure(f"{path}.down", (q[0], t[1]), q, along=DOWN, shown=False),
                eccentricity=_read_eccentricity(board, path, course),
                peak_stress=course.peak_stress,
            )
        )
    return tuple(joints)


def _read_eccentricity(board: Board, path: str, part: Bearing) -> float:
    middle, r = board.placed([part.middle, part.r])
    return board.space.measure(f"{path}.eccentricity", middle, r, along=part.bed, shown=False)


def _explain(board: Board, results: WallResults, bearings: list[Bearing], friction: float | None) -> None:
    note = board.figure.note
    held, weight = (
        board.bank.unit_weight,
        amount(board.wall.unit_weight, board.wall.units, force=1, length=-3),
    )
    note(f"The wall weighs {weight}, and the {'earth' if board.wall.earth else 'water'} {figures(held)}.")
    note("Forces are for a unit length of wall.")
    if results.joints:
        note("The coloured line through the joints is the line of resistance.")
    if not bearings[-1].within:
        note("The wall overturns: the resultant falls outside its base.")
    elif not all(bearing.within for bearing in bearings):
        note("The line of resistance leaves the wall, which cannot stand unless its joints take tension.")
    if friction:
        slides = results.sliding_factor is not None and results.sliding_factor < 1
        note(f"The base{' slides: it' * slides} has an angle of friction of {figures(friction)}°.")
    else:
        note("Sliding is not tested.")
    if board.wall.water and not results.uplift:
        note("No uplift acts under the base.")


def _rows(wall: Wall, results: WallResults) -> list[tuple[str, str]]:
    units = wall.units
    rows = [
        (row("Thrust, level part", units, force=1, length=-1), "backing.right", True),
        (
            "Thrust, downward part",
            "backing.down",
            not np.isclose(results.backing.down / results.backing.right, 0),
        ),
        ("Resistance in front", "front.right", bool(results.front)),
        ("Push on the face", "counter_thrust.right", bool(results.counter_thrust)),
        ("Uplift", "uplift", bool(results.uplift)),
        ("Load on the base", "base.down", True),
        (row("Abscissa of $r$", units, length=1), "base.at", True),
        ("Its eccentricity", "base.eccentricity", True),
        (row("Pressure at the toe", units, force=1, length=-2), "base.toe_pressure", True),
        ("Pressure at the heel", "base.heel_pressure", True),
        ("Factor against overturning", "overturning_factor", True),
        ("Factor against sliding", "sliding_factor", True),
        (row("Depth of foundation $d$", units, length=1), "foundation_depth", True),
    ]
    unknown = {
        "base.toe_pressure": results.base.toe_pressure,
        "base.heel_pressure": results.base.heel_pressure,
        "sliding_factor": results.sliding_factor,
        "foundation_depth": results.foundation_depth,
    }
    kept = [(label, path) for label, path, wanted in rows if wanted and unknown.get(path, 0.0) is not None]
    return [*kept, ("Stands", "stands")]
