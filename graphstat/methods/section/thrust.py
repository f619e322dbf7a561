"""The neutral axis and the uniformly varying stress under a thrust (Eddy II, after Fig. 14)."""

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle, Line, foot
from graphstat.geometry.arrays import RIGHT, UP, Array, meet, norm, square_to, unit, xy
from graphstat.methods.parts.circle import angle_of, folded
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.wording import amount, unit_of
from graphstat.methods.section.board import Board, draw_section
from graphstat.methods.section.ellipse import Ellipse
from graphstat.methods.section.results import NeutralAxis, NormalStress
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.section import Section, shape_of
from graphstat.problems.shape import rings_of

_IN_SIGHT = 1.3
"""What lies farther from the centroid than so many times the section's size is off the plate."""


def find_stress(
    figure: Figure, problem: Section, region: Region, ellipse: Ellipse, kern: Array, area: float
) -> NormalStress:
    """Draw the section once more, to such a size that its stresses stand well beside it."""
    centre, mean = ellipse.centre, -(problem.thrust or 0.0) / area
    point = centre if problem.through is None else np.array(problem.through) - region.origin
    central = norm(point - centre) <= SAME_PLACE * norm(region.high - region.low)
    axis = None if central else ellipse.antipolar(point)
    # `across` runs from the neutral axis toward the thrust, and the axis is `distance` behind the centroid.
    across = np.array(RIGHT) if axis is None else square_to(axis.direction) * np.sign(axis.offset(centre))
    distance = np.inf if axis is None else float((centre - axis.through) @ across)
    fibres = np.array([region.farthest(-across), region.farthest(across)])
    reaches = (fibres - centre) @ across
    times = (abs(mean) * float(1 + reaches[1] / distance) or 1.0) / (0.45 * region.size)

    scale = Scale("normal stress", unit_of(problem.units, force=1, length=-2))
    panel = figure.panel(scale, "Stress under the thrust", size=1.6)
    _draw_axis(figure, panel, region, ellipse, kern, point, axis, times)
    figure.step(
        "On a base square to the neutral axis set off the mean stress opposite $o$. The line from there to "
        "the neutral axis gives the stress at every fibre."
        if axis
        else "The stress is the same at every fibre: the thrust over the area."
    )
    figure.note(
        f"The thrust is {amount(problem.thrust or 0.0, problem.units, force=1)}. Tension is positive."
    )
    arms = [0.0, *reaches]
    if not region.radii:
        arms += ((np.array(rings_of(shape_of(problem))[0]) - region.origin - centre) @ across).tolist()
    tips = meet((0.0, mean), (times, mean / distance), xy(times * np.array(arms), 0.0), UP)
    board = _base(panel, region, centre, across, times, tips[:, 1])
    _draw_diagram(board, times * np.array([centre, *fibres]), tips[:3])
    least, most = (1, 2) if mean >= 0 else (2, 1)
    return NormalStress(
        mean=_read(board, "stress.mean", tips[0]),
        max=_read(board, "stress.max", tips[most]),
        min=_read(board, "stress.min", tips[least]),
        within_kern=bool(-reaches[0] / distance <= 1 + SAME_PLACE),
        neutral_axis=None if axis is None else _placed(axis, centre, region),
        corners=_read_corners(board, tips[3:]),
    )


def _draw_axis(
    figure: Figure,
    panel: Panel,
    region: Region,
    ellipse: Ellipse,
    kern: Array,
    point: Array,
    axis: Line | None,
    times: float,
) -> None:
    centre, sight = ellipse.centre, _IN_SIGHT * region.size
    figure.step(
        "The thrust acts at $t$, and $to$ cuts the ellipse at $r$. Swing $or$ square to $ot$, to $s$: a "
        "right angle there cuts off the third proportional $on$. The neutral axis passes through $n$, "
        "parallel to the tangent at $r$."
        if axis
        else "The thrust acts at $t$, on the centre of gravity, so there is no neutral axis."
    )
    draw_section(panel, region, times=times)
    panel.curve(times * ellipse.points(), "thin")
    panel.curve(times * np.vstack([kern, kern[:1]]), "trial")
    named = {"o": centre, "t": point}
    if axis:
        named |= {"r": ellipse.points(-unit(ellipse.shrunk(point))), "n": np.array(axis.through)}
        along, way = np.array(axis.direction) * region.size, unit(point - centre)
        ends = [centre + np.clip((named[name] - centre) @ way, -sight, sight) * way for name in "trn"]
        panel.lines(times * ends[0], times * np.array(ends[1:]), "thin")
        tangent = panel.lines(times * (named["r"] - 0.2 * along), times * (named["r"] + 0.2 * along), "thin")
        named["s"] = _draw_right_angle(panel, named, sight, times)
        if norm(named["n"] - centre) <= sight:
            span = np.array([region.farthest(along), region.farthest(-along), named["n"]]) - named["n"]
            reach = span @ along / region.size**2
            start, end = (
                times * (named["n"] + part * along) for part in (reach.min() - 0.1, reach.max() + 0.1)
            )
            panel.lines(start, end, "closing", parallel_to=tangent)
    for name, at in named.items():
        if norm(at - centre) <= sight:
            panel.dots(times * at)
            panel.letter(times * at, name, toward=at - centre)
        else:
            what = "The thrust at $t$" if name == "t" else "The point $n$ of the neutral axis"
            figure.note(f"{what} lies beyond the plate.")


def _draw_right_angle(panel: Panel, named: dict[str, Array], sight: float, times: float) -> Array:
    """The triangle tsn, in which os is the mean proportional; so far as it keeps in sight. Gives s."""
    o, arm = named["o"], named["r"] - named["o"]
    s, start = o + square_to(arm), angle_of(arm)
    panel.circle(Circle(times * o, times * float(norm(arm))), "guide", start=start, end=start + 90)
    runs = np.array([o, named["t"], named["n"]]) - s
    panel.lines(times * s, times * (s + runs * np.minimum(1, sight / norm(runs))[:, None]), "thin")
    return np.asarray(s)


def _base(panel: Panel, region: Region, centre: Array, across: Array, times: float, stresses: Array) -> Board:
    """A board whose x axis is the base of the stresses, clear of the section, with its origin opposite o."""
    board = Board(panel, angle_of(across))
    up = square_to(across)
    side = -1 if up @ (0.3, 1.0) > 0 else 1
    edge = float(region.farthest(side * up) @ up) + side * 0.15 * region.size
    clear = side * max(float((-side * stresses).max()), 0.0)
    return board.moved((times * float(centre @ across), times * edge + clear))


def _draw_diagram(board: Board, fibres: Array, tips: Array) -> None:
    feet = xy(tips[:, 0], 0.0)
    board.panel.lines(fibres, board(feet), "guide")
    board.lines(feet[1], feet[2], "trial")
    board.lines(tips[1], tips[2], "polygon")
    board.panel.hatch(board([feet[1], tips[1], tips[2], feet[2]]), angle=board.angle + 90)
    for tip, side in ((tips[1], -1), (tips[2], 1)):
        stress = tip[1] if abs(tip[1]) > SAME_PLACE * abs(tips[2, 1]) else 0.0
        board.panel.words(board((tip[0], tip[1] / 2)), figures(stress), toward=board.turn((side, 0)))


def _read(board: Board, path: str, tip: Array) -> float:
    return board.panel.measure(path, board((tip[0], 0.0)), board(tip), along=board.turn(UP))


def _read_corners(board: Board, tips: Array) -> tuple[float, ...]:
    paths = [f"stress.corners.{n}" for n in range(len(tips))]
    if not paths:
        return ()
    feet = board(xy(tips[:, 0], 0.0))
    return tuple(board.panel.measure_all(paths, feet, board(tips), along=board.turn(UP)).tolist())


def _placed(axis: Line, centre: Array, region: Region) -> NeutralAxis:
    x, y = (np.array(foot(centre, axis)) + region.origin).tolist()
    return NeutralAxis(x=x, y=y, angle=folded(angle_of(axis.direction)))
