"""The rest of a suspension bridge: its stays, side spans and anchorage (Eddy I, Fig. 10)."""

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, xy
from graphstat.methods.construction import Results
from graphstat.methods.parts.wording import amount
from graphstat.problems.stiffened import Anchorage, SideSpan, Stays, Stiffened, towers_of


class Stay(Results, frozen=True, kw_only=True):
    """The tension of the stay that meets the girder `at` a distance from its tower."""

    at: float
    force: float


class Footing(Results, frozen=True, kw_only=True):
    """The resultant on the base of the left anchorage, which it cuts `at` an x unless that is lifted."""

    at: float | None
    right: float
    down: float
    stands: bool


def _mirrored(points: Array, span: float) -> Array:
    return np.asarray(points * (-1, 1) + (span, 0))


def draw_stays(
    figure: Figure, elevation: Panel, problem: Stiffened, stays: Stays
) -> tuple[tuple[Stay, ...], float]:
    """Each stay's tension, and the thrust that they all put into the floor at the tower."""
    figure.step(
        "Let each stay bear the whole weight $v_1v_2$ that may come on its foot. Parallels to the stay and "
        "to the floor meet at $n$: $v_1n$ is the stay's tension, and $nv_2$ the thrust that it gives the "
        "floor."
    )
    top, feet = np.array([0.0, towers_of(problem)]), xy(stays.at, 0.0)
    drawn = elevation.lines(top, feet, "thin")
    elevation.lines(_mirrored(top, problem.span), _mirrored(feet, problem.span), "thin")
    panel = figure.panel(Scale("stays", problem.units.force, "note"), "Stays", size=0.35)
    head, foot = np.array([0.0, stays.down]), np.zeros(2)
    meetings = meet(head, feet - top, foot, RIGHT)
    longest = int(np.argmax(stays.at))
    panel.lines(head, foot, "force")
    panel.lines(head, meetings, "ray", parallel_to=drawn)
    panel.lines(foot, meetings[longest], "trial")
    panel.dots([head, foot, meetings[longest]])
    panel.letters([head, foot], ["v_1", "v_2"], toward=(-1, 0))
    panel.letter(meetings[longest], "n", toward=RIGHT)
    forces = [
        Stay(at=at, force=panel.measure(f"stays.{n}.force", head, end, along=end - head, shown=n == longest))
        for n, (at, end) in enumerate(zip(stays.at, meetings, strict=True))
    ]
    return tuple(forces), panel.measure("floor_thrust", foot, meetings.sum(axis=0), along=RIGHT, shown=False)


def draw_side_spans(
    figure: Figure,
    elevation: Panel,
    forces: Panel,
    problem: Stiffened,
    side: SideSpan,
    pole: Array,
    head: float,
) -> tuple[float, Array]:
    """The load on a tower, and the cable's pull on the anchorage.

    `head` is the level at which the ray of the cable's first tangent cuts the load line.
    """
    top, pull, weight = towers_of(problem), float(pole[0]), side.down * side.span
    if (weight * side.span > 2 * pull * top * (1 + 1e-9) and weight) or pull < 0:
        raise ProblemError(
            f"side_span.down: the cable's pull of {shown(pull)} cannot hold the side span above the girder; "
            "give less, or load the main span more"
            if weight
            else "loads: lift the girder, so the cable of the side span is slack; give the dead load too"
        )
    figure.step(
        "The saddle rolls, so the side span has the same pole. The ray parallel to its chord, and half its "
        "load beyond, give the cable at the tower, $om$. The tower bears $um$."
    )
    fraction = np.linspace(0, 1, 25)
    sag = weight * side.span / (2 * pull) if weight else 0.0
    cable = xy(-side.span * fraction, (top - sag * fraction) * (1 - fraction))
    for points in (cable, _mirrored(cable, problem.span)):
        elevation.curve(points)
        elevation.lines(points[0] * (1, 0), points[-1], "trial")
        if weight:
            elevation.lines(points[4:-1:4], points[4:-1:4] * (1, 0), "ray")
    chord = elevation.lines(cable[0], cable[-1], "guide")
    middle = meet(pole, cable[0] - cable[-1], (0, 0), UP)
    forces.lines(pole, middle, "guide", parallel_to=chord)
    at_tower, at_anchorage = middle + xy(0.0, [-weight / 2, weight / 2])
    forces.lines(pole, at_tower, "trial")
    forces.lines((0, head), at_tower, "thin")
    forces.dots(at_tower)
    forces.letter(at_tower, "m", toward=(1, -1))
    return forces.measure("tower_load", at_tower, (0, head), along=UP, shown=False), pole - at_anchorage


def draw_anchorage(
    figure: Figure, elevation: Panel, problem: Stiffened, block: Anchorage, face: float, pull: Array
) -> Footing:
    """Combine the cable's `pull` with the weight of a block whose face stands at the x `face`."""
    figure.step(
        "Prolong the cable to $s$, on the vertical of the anchorage's weight. Lay off its pull $st$ and the "
        "weight $sv$. The block stands if their resultant $sr$ cuts its base."
    )
    outline = xy(face - block.width * np.array([0, 1, 1, 0, 0]), -block.height * np.array([0, 0, 1, 1, 0]))
    for points in (outline, _mirrored(outline, problem.span)):
        elevation.curve(points, "trial")
        elevation.hatch(points)
    panel = figure.panel(Scale("anchorage", problem.units.length, "note"), "Anchorage", size=0.42)
    panel.curve(outline)
    resultant, middle = pull - (0, block.weight), face - block.width / 2
    centre = (
        meet((face, 0), pull, (middle, 0), UP) if pull[0] > 1e-9 * block.weight else np.array([middle, 0.0])
    )
    # Forces are laid off on the block itself, so many to a unit of its length.
    factor = round_near(
        max(block.weight, float(np.hypot(*pull))) / (0.75 * max(block.height, block.width / 2))
    )
    tips = centre + np.array([pull, (0, -block.weight), resultant]) / factor
    panel.lines(centre, (face, 0), "guide")
    for point, force, toward in (
        (tips[0], float(np.hypot(*pull)), (1, -1)),
        ((centre + tips[1]) / 2, block.weight, (-1, 0)),
    ):
        panel.words(point, amount(force, problem.units, force=1), toward=toward, optional=True)
    panel.lines(centre, tips[:2], "polygon", arrows=True)
    panel.lines(tips[:2], tips[2], "ray")
    panel.lines(centre, tips[2], "result", arrows=True)
    panel.dots(centre)
    for point, name, side in zip((centre, *tips), "stvr", ((-1, 1), UP, (-1, 0), RIGHT), strict=True):
        panel.letter(point, name, toward=side)
    right = panel.measure("anchorage.right", centre, tips[2], along=RIGHT, factor=factor, shown=False)
    down = panel.measure("anchorage.down", centre, tips[2], along=DOWN, factor=factor, shown=False)
    if down <= 1e-6 * block.weight:
        figure.note("The cable lifts the anchorage.")
        return Footing(at=None, right=right, down=down, stands=False)
    cut = meet(centre, resultant, (0, -block.height), RIGHT)
    if abs(cut[0] - middle) < 2 * block.width:
        panel.lines(centre, cut, "closing")
        panel.lines((middle, cut[1]), cut, "thin")
        panel.dots(cut)
    figure.note(
        f"On the anchorage, $sr$ leans {figures(np.degrees(np.arctan2(right, down)), 3)}° from the vertical."
    )
    at = panel.measure("anchorage.at", (0, cut[1]), cut, along=RIGHT, shown=False)
    return Footing(at=at, right=right, down=down, stands=bool(face - block.width <= at <= face))
