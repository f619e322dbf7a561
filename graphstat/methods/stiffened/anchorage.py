"""The anchorage of a suspension bridge, by the parallelogram of forces (Eddy I, Fig. 10)."""

import numpy as np

from graphstat.figure import Figure, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, norm, xy
from graphstat.methods.parts.wording import amount
from graphstat.methods.stiffened.elevation import outline_of
from graphstat.methods.stiffened.results import Footing
from graphstat.problems.stiffened import Anchorage, Stiffened


def draw_anchorage(
    figure: Figure, problem: Stiffened, block: Anchorage, face: float, pull: Array, rays: Lines
) -> Footing:
    """Combine the cable's `pull`, the last of two `rays`, with the weight of a block at the x `face`."""
    units, middle, outline = problem.units, face - block.width / 2, outline_of(block, face)
    figure.step(
        "Draw the anchorage again, larger. Prolong the cable's tangent at $a$ to meet the vertical through "
        "the block's centre at $s$. Both the cable's pull and the block's weight act through this point."
    )
    panel = figure.panel(Scale("anchorage", units.length, "note"), "Anchorage")
    panel.curve(outline, "structure")
    panel.fill(outline, "masonry")
    panel.ground(outline[2:4])
    panel.dimension(outline[:2], UP)
    panel.dimension(outline[1:3], (-1, 0))
    panel.point(outline[0], "a", toward=(1, 1))
    s = meet(outline[0], pull, (middle, 0), UP) if pull[0] > 1e-9 * block.weight else np.array([middle, 0.0])
    vertical = panel.lines((middle, 0), (middle, min(-block.height, s[1])), "guide")
    panel.lines(s, outline[0], "guide", parallel_to=rays, partners=1)
    panel.point(s, "s", on=[vertical], toward=(-1, 1))

    # Forces are laid off on the block itself, so many to a unit of its length.
    factor = round_near(max(block.weight, float(norm(pull))) / (0.75 * max(block.height, block.width / 2)))
    scale = f"{amount(factor, units, force=1)} to {amount(1.0, units, length=1)}"
    figure.step(
        f"At {scale} of this drawing, lay off the pull $st$, which is the ray of that tangent, and the "
        "weight $sv$. Complete the parallelogram: its diagonal $sr$ is the force on the base, and $r'$ "
        "parts it into vertical and level components. The block does not overturn if $sr$, prolonged, cuts "
        "the base."
    )
    forces = panel.view(s, stretch=1 / factor)
    t, v, r = pull, xy(0.0, -block.weight), pull - (0, block.weight)
    sides = forces.lines((0, 0), [t, v], "force", arrows=True)
    forces.lines([t, v], r, "thin", parallel_to=sides, partners=[1, 0])
    forces.lines((0, 0), r, "polygon", arrows=True)
    elbow = r * (0, 1)
    forces.lines([np.zeros(2), r], elbow, "thin")
    for point, name, toward in ((t, "t", UP), (v, "v", (-1, -1)), (r, "r", RIGHT), (elbow, "r'", (-1, 0))):
        forces.point(point, name, toward=toward)
    for force, toward in ((t, UP), (v, (-1, 0))):
        forces.words(force / 2, amount(float(norm(force)), units, force=1), toward=toward, optional=True)
    right = forces.measure("anchorage.right", elbow, r, along=RIGHT)
    down = forces.measure("anchorage.down", (0, 0), elbow, along=DOWN)
    figure.note("The anchorage is judged only for lifting and overturning, with no help from the earth.")
    if down <= 1e-6 * block.weight:
        figure.note("The cable lifts the anchorage.")
        return Footing(at=None, right=right, down=down, stands=False)
    cut = meet(s, r, (0, -block.height), RIGHT)
    if abs(cut[0] - middle) < 2 * block.width:
        panel.lines([s, xy(middle, cut[1])], cut, "thin")
        panel.dots(cut)
    figure.note(
        f"For sliding, $sr$ leans {figures(np.degrees(np.arctan2(right, down)), 3)}° from the vertical."
    )
    return Footing(
        at=float(cut[0]), right=right, down=down, stands=bool(face - block.width <= cut[0] <= face)
    )
