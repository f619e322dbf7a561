"""Drawing the cracked lune of a masonry dome, and finding its least thrust (Eddy I, chapter XVI)."""

from dataclasses import replace

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, Indices, unit, xy
from graphstat.methods.dome.lune import Lune
from graphstat.methods.dome.shell import Shell

_ORIGIN = (0.0, 0.0)


def _beside(points: Array) -> Array:
    """Where points of the curves q are drawn: on the other side of the axis from the section."""
    return points * (-1, 1)


def _chosen(shell: Shell, lune: Lune) -> Indices:
    """The few joints for which the work is shown."""
    last = len(lune.places) - 1
    return np.unique(np.linspace(0, last, min(shell.dome.divisions, last) + 1).round().astype(np.intp))[1:]


def draw_courses(space: Panel, shell: Shell, lune: Lune) -> None:
    """The two faces, the joints, and the middle third if that is the limit."""
    thickness, fair = 2 * shell.middle, np.linspace(shell.top, 1, 121)
    inside, outside = shell.face(fair, 0.0), shell.face(fair, thickness)
    space.curve(np.vstack([inside, outside[::-1], inside[:1]]), "polygon")
    space.lines(shell.face(lune.places, 0.0), shell.face(lune.places, thickness), "ray")
    if shell.dome.limit == "middle-third":
        for limit in (lune.inner, lune.outer):
            space.curve(limit, "guide")


def hang_trial(figure: Figure, space: Panel, forces: Panel, shell: Shell, lune: Lune) -> None:
    """Draw the trial polygon beneath the dome, and from its depths the curves q and q′."""
    figure.step(
        f"Lay off from $a$ the weights of a lune one radian wide{', lantern first' * bool(shell.lantern)}. "
        "From a pole $p$ level with $a$, draw the trial polygon $cc'$ on the verticals of the courses."
    )
    chosen, start = _chosen(shell, lune), xy(0.0, -0.08 * max(shell.half, shell.rise))
    trial = replace(lune.trial, arrives=lune.trial.arrives + start, leaves=lune.trial.leaves + start)
    pole, feet = trial.pencil.pole, trial.pencil.points[np.append(0, chosen + 1)]
    forces.lines(feet[0], feet[-1], "force")
    rays = forces.lines(pole, feet, "ray")
    forces.dots(np.vstack([pole, feet]))
    forces.letter(pole, "p", toward=(-1, 0))
    forces.letter(feet[0], "a", toward=UP)
    forces.letter(feet[-1], "u", toward=DOWN)
    ends = trial.on_side(chosen + 1, lune.outer[chosen, 0])
    space.curve(np.vstack([start, trial.arrives, ends[-1]]), "trial")
    space.lines(trial.leaves[chosen], ends, "trial", parallel_to=rays, partners=np.arange(len(chosen)) + 1)
    space.lines(start, (ends[-1, 0], start[1]), "thin", parallel_to=rays)
    space.dots(np.vstack([start, ends]))
    space.letter(start, "c", toward=(-1, -1))
    space.letter(ends[-1], "c'", toward=RIGHT)

    figure.step(
        "Under the outer limit of each joint, take the depth of its side below $c$, and lay it off from "
        "the axis level with that limit: this gives the curve $q$. The inner limits give $q'$."
    )
    levels = xy(ends[:, 0], start[1])
    space.lines(lune.outer[chosen], levels, "guide")
    space.lines(levels, ends, "thin")
    space.lines(lune.outer[chosen], _beside(lune.q[chosen]), "guide")
    space.curve(_beside(lune.q), "trial")
    space.curve(_beside(lune.q_inner), "trial")
    space.dots(_beside(lune.q[chosen]))
    space.letter(_beside(lune.q[-1]), "q", toward=(-1, 1))
    space.letter(_beside(lune.q_inner[-1]), "q'", toward=(1, -1))


def draw_least_thrust(figure: Figure, space: Panel, forces: Panel, shell: Shell, lune: Lune) -> None:
    """Draw the tangent to the curves, the weight line that it gives, and the line of resistance."""
    string = xy(lune.string, lune.q[:, 1])
    opening = "A polygon of any one thrust is a straight line here, and must lie between $q$ and $q'$. "
    if lune.touches:
        figure.step(opening + "The least thrust is that of their common tangent $ij$.")
        upper, lower = lune.touches
        touching = _beside(np.array([lune.q[upper], lune.q_inner[lower]]))
        space.lines(touching[0], min(_beside(string[-1]), touching[1], key=lambda point: point[1]), "result")
        space.dots(touching)
        space.letter(touching[0], "i", toward=(-1, 1))
        space.letter(touching[1], "j", toward=(1, 0.3))
    else:
        outcome = (
            "The axis itself does, so the lune can stand without thrust."
            if lune.stands
            else "Even a string drawn taut along $q$ cuts $q'$, so the dome does not stand without hoops."
        )
        figure.step(opening + outcome)
        space.curve(_beside(string), "result")

    figure.step(
        "The slope of that line gives the ratio of the true pole distance to the trial one. Set the weight "
        "line $vv'$ at that distance from $a$; its rays give the line of resistance $e$ in the cracked lune."
    )
    thrust, chosen = float(lune.thrusts[-1]), _chosen(shell, lune)
    cracked = chosen[lune.slopes[chosen] >= lune.slopes[-1] * (1 - 1e-9)]
    line = xy(thrust, [0.0, -lune.weights[-1]])
    forces.lines(line[0], line[1], "force")
    forces.dots(line)
    forces.letter(line[0], "v", toward=(1, 1))
    forces.letter(line[1], "v'", toward=(1, -1))
    resultants = xy(thrust, -lune.weights[cracked])
    rays = forces.lines(_ORIGIN, resultants, "ray")
    points = lune.resistance()
    reach = 0.3 * shell.length / len(lune.places) * unit(resultants)
    space.lines(points[cracked - 1] - reach, points[cracked - 1] + reach, "result", parallel_to=rays)
    space.curve(points if shell.top else np.vstack([lune.outer[0], points]), "result")
    space.letter(points[-1], "e", toward=(1, -1))
    _mark_joints(figure, space, shell, lune, points)


def _mark_joints(figure: Figure, space: Panel, shell: Shell, lune: Lune, points: Array) -> None:
    limit = "middle third" if shell.dome.limit == "middle-third" else "masonry"
    if lune.touches:
        upper, lower = lune.touches
        space.dots([lune.outer[upper], lune.inner[lower]])
        space.letter(lune.outer[upper], "m", toward=shell.normal(lune.places[upper]))
        space.letter(lune.inner[lower], "r", toward=-shell.normal(lune.places[lower]))
        parted = "Above $m$ the hoops are compressed; below it the" if upper else "From the top, $m$, the"
        figure.note(f"The line of resistance keeps within the {limit}. {parted} lunes stand apart.")
    elif lune.stands:
        figure.note(f"Each lune can stand alone within the {limit}, without thrust.")
    else:
        normals = shell.normal(lune.places[1:])
        worst = int(((lune.inner[1:] - points) * normals).sum(axis=1).argmax())
        space.dots(points[worst])
        space.letter(points[worst], "r", toward=-normals[worst])
        figure.note(f"The dome does not stand without hoops: the best line leaves the {limit} about $r$.")
    figure.note(f"The dome has {len(points)} courses.")
