"""A plate-bande as it is built: its stones, and what they rest on."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import RIGHT, UP, Array, meet, xy
from graphstat.methods.parts.pier import draw_pier
from graphstat.methods.plate_bande.half import A, Half
from graphstat.problems.plate_bande import PlateBande


def joints_of(problem: PlateBande, half: Half) -> Array:
    """The foot and the head of every joint. All run to where the end joint meets the centre line."""
    feet = xy(np.linspace(0, problem.span, problem.voussoirs + 1), 0.0)
    heads = meet(feet, feet - meet(A, half.b, (half.length, 0), UP), (0, half.depth), RIGHT)
    return np.stack([feet, heads], axis=1)


def draw_arch(panel: Panel, problem: PlateBande, half: Half) -> Lines:
    """The outline with its dimensions. Returns the joints."""
    feet, heads = joints_of(problem, half).swapaxes(0, 1)
    panel.curve([feet[0], feet[-1], heads[-1], heads[0], feet[0]], "polygon")
    panel.dimension(xy([0, problem.span], half.depth), UP)
    if not (problem.piers and problem.piers.height):
        panel.dimension(xy(heads[-1, 0] + 0.08 * half.length, [0, half.depth]), RIGHT)
    if panel.rank == "subject":
        panel.handle("span", feet[-1], level=True)
    return panel.lines(feet, heads, "thin")


def draw_supports(panel: Panel, problem: PlateBande, half: Half, *, stands: bool) -> None:
    """Piers that are given, or else a wall behind each end joint; but nothing where piers are to be found."""
    piers = problem.piers
    if piers and piers.height and piers.thickness:
        for x, out in ((0, -1), (problem.span, 1)):
            height, thickness = piers.height + half.depth, out * piers.thickness
            draw_pier(
                panel,
                xy(x, half.depth),
                height,
                thickness,
                within=half.depth,
                lean=-out * half.b.x,
                sized=out > 0,
            )
    elif not (piers and piers.height and stands):
        depth, back = 0.08 * half.length, half.b.x - 0.08 * half.length
        outline = xy([0, 0, half.b.x, back, back], [-depth, 0, half.depth, half.depth, -depth])
        for side in (outline, xy(problem.span - outline[:, 0], outline[:, 1])):
            panel.fill(side, "masonry")
            panel.curve(side[:4], "polygon")
