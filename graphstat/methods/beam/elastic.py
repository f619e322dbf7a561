"""Drawing how the moment area of a span gives the moments that would fix its ends (Eddy II, Figs. 11, 12)."""

from collections.abc import Callable

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.text import numbered
from graphstat.geometry.arrays import Array, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.closing import Fixing, Piers
from graphstat.methods.beam.instruments import second_pencil
from graphstat.methods.parts.closing import second_polygon
from graphstat.methods.parts.wording import amount, unit_of

_DEPTH = 0.16
"""That of a second polygon, as a part of its span."""
_LEFT = (-1.0, 0.0)


def pivot_of(board: Board, piers: Piers) -> tuple[float, Array] | None:
    """For a span with one fixed end: that end's third vertical, and the moments if both were fixed."""
    girder = board.girder
    if not (piers.fixings and board.is_plain) or girder.fixed.sum() != 1:
        return None
    (fixing,) = piers.fixings
    moments = np.array([fixing.span.near.fixing, fixing.span.far.fixing])
    return float(fixing.area.thirds.at[girder.fixed][0]), moments


def _areas(board: Board) -> Scale:
    return Scale("moment areas", unit_of(board.beam.units, force=1, length=1), "note")


def _reduced(fixing: Fixing) -> Array:
    """A span's elastic weights as moments: each over the weight of a triangle of height 1 on the left end."""
    return np.asarray(fixing.area.weights * fixing.area.size / fixing.area.thirds.weights[0])


def _weighing(board: Board, fixings: list[Fixing]) -> str:
    """How the strips of the moment area are weighed, and where the third verticals stand."""
    strips = (
        "Treat the moment area as a load: cut it into strips at the verticals, and share each strip between "
        "its two verticals by the lever rule."
    )
    if np.ptp(board.girder.stiffness):
        return (
            f"{strips} A strip weighs its area over $EI$, divided by the like weight of a triangle of "
            "height 1 on the span's left end. The third verticals pass through the centres of such "
            "triangles, weighted by 1/$EI$, on the two ends."
        )
    half = f", {amount(fixings[0].span.length / 2, board.beam.units, length=1)}" * (len(fixings) == 1)
    return (
        f"{strips} A strip weighs its area, in units of moment times length, over half the span{half}. The "
        "third verticals "
        "trisect the span: on them act the triangles of the two end moments."
    )


def _right_end(fixings: list[Fixing]) -> str:
    """Where EI varies, the right triangle's weight is not its height."""
    ratios = [float(np.divide(*fixing.area.thirds.weights)) for fixing in fixings]
    if np.allclose(ratios, 1):
        return ""
    by = figures(ratios[0]) if len(ratios) == 1 else "the left triangle's weight over the right's"
    return f" As $EI$ varies, multiply $sz'$ by {by}."


def draw_second_polygons(board: Board, fixings: list[Fixing]) -> Lines:
    """The second polygon of each span, with the pencils side by side. Returns the first one's two parts."""
    figure, is_one = board.figure, len(fixings) == 1
    each = "" if is_one else "In each span, find the moments that would fix its ends. "
    figure.step(
        f"{each}{_weighing(board, fixings)} Lay off the weights on a second load line $zz'$, and draw their "
        "polygon from any pole $p'$."
    )
    panel = board.panel("Second polygon" + "s" * (not is_one), rank="working")
    pencil = figure.panel(_areas(board), "Moment areas", beside=panel)
    seconds, views, left = [], [], 0.0
    for fixing in fixings:
        seconds.append(second_polygon(fixing.area.thirds, _reduced(fixing), depth=_DEPTH))
        views.append(pencil.view((left, 0.0)))
        left += 1.5 * seconds[-1].polygon.pole_distance
    rays = []
    for fixing, second, view in zip(fixings, seconds, views, strict=True):
        polygon, name = second.polygon, _namer(fixing, fixings)
        polygon.draw_load_line(view, values=is_one)
        view.letters(polygon.pencil.points[[0, -1]], [name("z"), name("z", 1)], toward=(1, 0))
        rays.append(polygon.draw_rays(view, name("p", 1)))
        polygon.draw_sides(panel, rays[-1], "trial")
        panel.lines(polygon.arrives[1:-1] * (1, 0), polygon.arrives[1:-1], "guide")
        panel.dots(polygon.arrives)
    figure.step(
        "Prolong the outer sides to the third verticals, at $t$ and $t'$. The ray $p's$, parallel to "
        "$tt'$, parts the load line into $zs$ and $sz'$. These are the moments that would keep the left "
        "end and the right end level, since their triangles then balance the moment "
        f"area.{_right_end(fixings)}"
    )
    parts = []
    for fixing, second, view, own in zip(fixings, seconds, views, rays, strict=True):
        name, (head, foot) = _namer(fixing, fixings), second.polygon.pencil.points[[0, -1]]
        board.stack[0].project(second.ends * (1, 0), panel, second.ends)
        second.close(panel, view, own, (name("t"), name("t", 1)), name("s"))
        parts.append(view.lines([head, second.cut], [second.cut, foot], "force"))
        if is_one:
            view.dimension([head, second.cut, foot], _LEFT)
            continue
        for start, end in ((head, second.cut), (second.cut, foot)):
            view.words((start + end) / 2, figures(abs(start[1] - end[1])), toward=_LEFT, optional=True)
    return parts[0]


def _namer(fixing: Fixing, fixings: list[Fixing]) -> Callable[..., str]:
    """Names with the span's number, unless there is only one span."""

    def name(letter: str, primes: int = 0) -> str:
        return numbered(letter, fixing.number + 1, primes) if len(fixings) > 1 else letter + "'" * primes

    return name


def draw_second_pencil(board: Board, frame: Panel, fixing: Fixing, vertex: tuple[float, float]) -> None:
    figure, thirds = board.figure, fixing.area.thirds
    figure.step(
        "Find the moments that would fix the ends, from those of the span as if it simply rested on them. "
        f"{_weighing(board, [fixing])} Lay off the weights on a second load line $zz'$, and draw their "
        "equilibrating polygon with the same rays."
    )
    polygon, meeting = second_pencil(thirds, _reduced(fixing), vertex)
    panel, feet = figure.panel(_areas(board), "Moment areas"), xy(thirds.at, 0.0)
    ends, levels = polygon.leaves[[0, -1]], polygon.leaves[:, 1]
    panel.lines((0, levels.min()), (0, levels.max()), "force")
    panel.dots(polygon.leaves * (0, 1))
    panel.letters(ends * (0, 1), ["z", "z'"], toward=meeting * (-1, 0))
    polygon.draw_sides(panel, None)
    figure.step(
        "From the ends of that polygon draw parallels to $vt$ and $vt'$, the rays of the third verticals. "
        "They meet at $j$, and the level line $js$ parts the load line into $zs$ and $sz'$: the moments "
        f"that keep the left end and the right end level.{_right_end([fixing])}"
        + " The end that is not fixed hands half of its moment to the other, if $EI$ is even."
        * (not board.girder.fixed.all())
    )
    rays = frame.lines(vertex, feet, "trial")
    for foot, name in zip(feet, ("t", "t'"), strict=True):
        frame.point(foot, name, toward=(0, -vertex[1]))
    panel.point(
        meeting, "j", on=[panel.lines(ends, meeting, "trial", parallel_to=rays)], toward=meeting * (1, 0)
    )
    panel.point(
        meeting * (0, 1),
        "s",
        on=[panel.lines(meeting, meeting * (0, 1), "closing")],
        toward=meeting * (-1, 0),
    )
