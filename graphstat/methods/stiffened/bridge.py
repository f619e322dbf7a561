"""The side spans and the stays of a suspension bridge (Eddy I, Fig. 10)."""

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.polygon import draw_load_line, load_line
from graphstat.geometry import trace
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, extent, meet, xy
from graphstat.methods.parts.wording import amount
from graphstat.methods.stiffened.elevation import halves
from graphstat.methods.stiffened.results import Stay
from graphstat.problems.stiffened import SideSpan, Stays, Stiffened, towers_of


def draw_side_spans(
    figure: Figure,
    elevation: Panel,
    problem: Stiffened,
    side: SideSpan,
    pole: Array,
    head: float,
) -> tuple[float, Array, Lines]:
    """The load on a tower, the cable's pull on the anchorage, and the rays of the side span's two ends.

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
    middle = "m_0" if weight else "m"
    figure.step(
        "The saddle rolls on its tower, so the side span has the same thrust as the main span. Copy the pole "
        "$o$, the ray $ou$ and the vertical through $u$. Join $a$ to $d$, the side span's chord, and from "
        f"$o$ draw a parallel to it, to cut that vertical at ${middle}$."
        + " With no load, the cable lies along the chord, and $om$ is its tension."
        * (not weight)
    )
    forces = figure.panel(Scale("saddle", problem.units.force, "note"), "Forces at the saddle")
    forces.lines(forces.point(pole, "o", toward=RIGHT), forces.point((0, head), "u", toward=(1, 1)), "trial")
    ends = np.array([(0.0, top), (-side.span, 0.0)])
    chord = elevation.lines(ends[0], ends[1], "guide")
    cut = meet(pole, ends[0] - ends[1], (0, 0), UP)
    rays = forces.lines(pole, [cut, cut], "guide", parallel_to=chord)
    at_ends = cut + xy(0.0, [-weight / 2, weight / 2])
    line = forces.lines((0, head), at_ends, "thin")
    forces.point(cut, middle, on=[rays, line], toward=(-1, 0))
    sag = weight * side.span / (2 * pull) if weight else 0.0
    if weight:
        figure.step(
            f"The side span bears {amount(weight, problem.units, force=1)}. Lay off half of this down from "
            "$m_0$ to $m$, and half up to $m'$. The rays $om$ and $om'$ are its cable's tensions at $d$ "
            "and at $a$: draw parallels to them through those points, and the cable as a parabola that "
            "touches both."
        )
        rays = forces.lines(pole, at_ends, "trial")
        forces.point(at_ends[0], "m", toward=DOWN)
        forces.point(at_ends[1], "m'", toward=(-1, 1))
    fraction = np.linspace(0, 1, 49)
    cable = xy(-side.span * fraction, (top - sag * fraction) * (1 - fraction))
    for view in reversed(halves(elevation, problem)):
        curve = view.curve(cable, "structure", through=ends)
        if weight:
            view.lines(cable[8:-1:8], cable[8:-1:8] * (1, 0), "thin")
    if weight:
        elevation.lines(ends, (-side.span / 2, (top - sag) / 2), "guide", parallel_to=rays, tangent_to=curve)

    figure.step(
        "The cable pulls on the saddle with $ou$ on one side and $om$ on the other. Their level parts "
        "cancel, so the tower bears the vertical from $u$ to $m$. Carry it aside, and measure it as $T$."
    )
    low, high = forces.bounds()
    levels = xy(0.0, [at_ends[0, 1], head])
    aside = levels + xy(low[0] - 0.2 * extent([low, high]), 0.0)
    forces.lines(levels, aside, "thin")
    forces.letter(aside.mean(axis=0), "T", toward=(-1, 0))
    return forces.measure("tower_load", *aside, along=UP), pole - at_ends[1], rays


def draw_stays(
    figure: Figure, problem: Stiffened, stays: Stays, drawn: Lines
) -> tuple[tuple[Stay, ...], float]:
    """Each stay's tension, and the thrust that they all put into the floor at the tower."""
    figure.step(
        f"Lay off as $v_1v_2$ the {amount(stays.down, problem.units, force=1)} that may come on the foot of "
        "a stay. From $v_1$ draw a parallel to each stay, to cut the level line through $v_2$; that of the "
        "longest cuts it at $n$. Then $v_1n$ is that stay's tension, and $v_2n$ its thrust along the floor."
    )
    panel = figure.panel(Scale("stays", problem.units.force, "note"), "Tensions of the stays")
    head, foot, slopes = np.array([0.0, stays.down]), np.zeros(2), drawn.ends - drawn.starts
    meetings, longest = meet(head, slopes, foot, RIGHT), int(np.argmax(stays.at))
    draw_load_line(panel, np.array([head, foot]), RIGHT)
    rays = panel.lines(head, meetings, "ray", parallel_to=drawn)
    panel.letters([head, foot], ["v_1", "v_2"], toward=(-1, 0))
    panel.point(meetings[longest], "n", on=[rays, panel.lines(foot, meetings[longest])], toward=RIGHT)
    paths = [f"stays.{n}.force" for n in range(len(meetings))]
    forces = panel.measure_all(paths, head, meetings, along=slopes).tolist()

    figure.step(
        "Now let every stay be loaded at once. Lay off their weights end to end from $z$ to $z'$, and rule a "
        "level line from each. From $z$ cross from line to line, parallel to the stays in turn, and end at "
        "$f'$. The floor bears the sum of their thrusts, $z'f'$, at the tower."
    )
    panel = figure.panel(Scale("floor", problem.units.force, "note"), "Thrust in the floor", beside=panel)
    points = load_line(np.full(len(slopes), stays.down))
    corners = np.vstack([points[0], trace(points[0], slopes, points[1:], RIGHT).arrives])
    draw_load_line(panel, points)
    levels = panel.lines(points[1:], corners[1:], "guide")
    panel.lines(corners[:-1], corners[1:], "polygon", parallel_to=drawn)
    panel.letters(points[[0, -1]], ["z", "z'"], toward=(-1, 0))
    end = panel.point(corners[-1], "f'", on=[levels], toward=RIGHT)
    found = tuple(Stay(at=at, force=force) for at, force in zip(stays.at, forces, strict=True))
    return found, panel.measure("floor_thrust", points[-1], end, along=RIGHT)
