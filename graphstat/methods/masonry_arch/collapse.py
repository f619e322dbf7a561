"""The point load that brings collapse, constructed from the four hinges of its mechanism.

The load is left out of the load line. The polygon then has one pole for the part on each side of the load.
Both have the same thrust, and the distance between them is the load.
"""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure
from graphstat.geometry.arrays import DOWN, UP, Array, cross, meet, norm, unit, xy
from graphstat.methods.masonry_arch.board import Board, Locus
from graphstat.methods.masonry_arch.drawing import Drawing
from graphstat.methods.masonry_arch.elevation import on_extrados
from graphstat.methods.masonry_arch.lines import Failure, Hinge, Line, LoadedRing
from graphstat.methods.masonry_arch.proving import (
    BY_TRIAL,
    best_three,
    listed,
    mark_hinges,
    pole_of_three,
    show_sliding,
    touching,
)
from graphstat.methods.masonry_arch.results import CollapseLoad
from graphstat.methods.parts.wording import amount
from graphstat.problems.base import SAME_PLACE


def find_collapse(drawing: Drawing, whole: LoadedRing, x: float, failure: Failure) -> CollapseLoad:
    """Draw the subject of a problem that asks for the collapse load, which stands at x."""
    figure, arch, ring, line = drawing.figure, drawing.arch, drawing.ring, failure.line
    verb = "Collapse" if arch.limit == "ring" else "The limit"
    board = drawing.open(f"{verb} under a point load", line, loaded=whole)
    figure.step(
        "Add a point load $P$, which bears unspread on the ring and is left out of the load line. Increase "
        "it by trial until the limits hold just one line. "
        + "Try it over both ends of every voussoir’s extrados, and keep the place where it is least. "
        * (arch.collapse is True)
        + f"The last line {touching(board, line, 'h')}."
    )
    if arch.collapse is not True:
        figure.derive("collapse.at", "given in the problem")
    hinges, names = mark_hinges(board, line, "h")
    top = xy(x, ring.summit + arch.fill.depth if arch.fill else on_extrados(ring, x))
    board.panel.arrow(top, DOWN, "$P$")
    board.panel.dimension([xy(ring.inner[0, 0], top[1]), top], UP)

    # The load is taken to act on the side of the polygon for the joint that is nearest to it.
    side = int(np.abs(ring.reaches - x).argmin()) + board.piers
    added = (whole.loading.points - line.loading.points)[:, 1]
    load = failure.times * whole.weight
    n = _on_vertical(line, Hinge(side, top))
    is_under = [it.joint == side and abs(it.at[0] - x) <= SAME_PLACE * 1e-3 * board.size for it in hinges]
    left, right = (
        [
            it
            for it, under in zip(hinges, is_under, strict=True)
            if under or abs(added[it.joint] - borne) <= 1e-9 * load
        ]
        for borne in (0.0, added[-1])
    )
    poles = None
    is_drawn = n is not None and bool(board.is_near(n.at)) and board.can_string(line.pole)
    if n is not None and is_drawn:
        poles = _construct_poles(figure, board, n, (left, right), names)
        figure.step(
            ("" if poles else "The hinges do not fix the poles, so plot $o$ and $o'$ where the trials end. ")
            + "On each side of the load draw the rays from its own pole and, starting from $n$, a side "
            "parallel to each. The line of resistance passes through every hinge and keeps the limits, so "
            "the load that parts the poles, $oo'$, is the collapse load."
        )
        if poles is None:
            board.mark(board.panel, n.at, "n", (1, 1))
        n, *pair = poles or (n, line.pole, line.pole + xy(0.0, load))
        centres = line.centres.copy()
        centres[side] = n.at
        parts = zip(
            pair, ("o", "o'"), (left, right), (range(side + 1), range(side, len(centres))), strict=True
        )
        for pole, name, own, sides in parts:
            if poles is None:
                board.mark(board.forces, pole, name, (-1, 0))
            board.draw_sides(pole, [n, *(it for it in own if it.joint != side)], centres, sides)
        load = board.forces.measure("collapse.load", *pair, along=UP)
        board.forces.words(
            np.mean(pair, axis=0), f"$P$ = {amount(load, arch.units, force=1)}", toward=(-1, 0)
        )
    else:
        figure.step("This line has too little thrust to be drawn from a pole, so plot it by moments.")
    if poles is None:
        figure.derive("collapse.load", BY_TRIAL)
    board.draw_line(line)
    if poles is None and is_drawn:
        show_sliding(figure, board, line, line.pole + xy(0.0, added))
    return CollapseLoad(load=load, at=x, rupture=tuple(joint - board.piers for joint in line.rupture(arch)))


def _on_vertical(line: Line, load: Hinge) -> Hinge | None:
    """Where the side for a joint cuts the vertical of the load; None if it runs along it."""
    ray = line.forces[load.joint]
    if abs(ray[0]) <= 1e-5 * norm(ray):
        return None
    return load._replace(at=meet(line.on_side(load.joint), ray, load.at, UP))


def _construct_poles(
    figure: Figure, board: Board, n: Hinge, parts: tuple[list[Hinge], list[Hinge]], names: dict[int, str]
) -> tuple[Hinge, Array, Array] | None:
    """The point n, and the poles of the left part and the right; None if there are too few hinges.

    The point `n`, where the polygon crosses the load, serves only to choose the hinges. It is found afresh.
    """
    for is_whole in (True, False):
        for first in (0, 1):
            own, others = parts[first], parts[1 - first]
            far = (others[0] if first else others[-1]) if others else n
            if not board.can_close(far, n):
                continue
            if is_whole and (three := best_three(board, own)):
                pole = pole_of_three(figure, board, three, [names[hinge.joint] for hinge in three])
                n = _cross_load(figure, board, pole, three, n, names)
            elif not is_whole and len(own) > 1 and len(others) > 1:
                pair, across = (own[0], own[-1]), (others[0], others[-1])
                three = [n, *pair] if first else [*pair, n]
                if not best_three(board, three) or not _can_divide(board, n, (pair, across)):
                    continue
                n = _divide(figure, board, n, (pair, across), names)
                three = [n, *pair] if first else [*pair, n]
                lettered = ["n" if it is n else names[it.joint] for it in three]
                pole = pole_of_three(figure, board, three, lettered, ["m" * (it is n) for it in three])
            else:
                continue
            other = _other_pole(figure, board, pole, n, far, names[far.joint])
            return (n, other, pole) if first else (n, pole, other)
    return None


def _cross_load(
    figure: Figure, board: Board, pole: Array, three: Sequence[Hinge], n: Hinge, names: dict[int, str]
) -> Hinge:
    """Follow the polygon from the nearest of three hinges to the vertical of the load."""
    start = min(three, key=lambda hinge: abs(hinge.joint - n.joint))
    corners = np.vstack([start.at, board.string(pole, start, n.joint)])
    at = meet(corners[-1], board.points[n.joint] - pole, n.at, UP)
    is_hinge = norm(at - start.at) <= 1e-6 * board.size
    figure.step(
        "The pole $o$ serves only on one side of the load. Its polygon meets the vertical of $P$ at $n$, "
        + (
            f"which here is the hinge ${names[start.joint]}$ itself."
            if is_hinge
            else f"which is found by drawing sides parallel to its rays from ${names[start.joint]}$."
        )
    )
    if not is_hinge:
        numbers = np.linspace(start.joint, n.joint, len(corners)).round().astype(np.intp)
        rays = board.forces.lines(pole, board.points[numbers], "ray")
        board.panel.lines(corners, np.vstack([corners[1:], at]), "thin", parallel_to=rays)
    board.mark(board.panel, at, "n", (1, -1))
    return Hinge(n.joint, at)


def _lines_of(board: Board, pairs: Sequence[Sequence[Hinge]]) -> tuple[Array, Array]:
    """The ends of the chords of two pairs of hinges, and those of their closing lines."""
    assert board.trial
    chords = np.array([[hinge.at for hinge in pair] for pair in pairs])
    return chords, board.trial.on_side([[hinge.joint for hinge in pair] for pair in pairs], chords[..., 0])


def _can_divide(board: Board, n: Hinge, pairs: Sequence[Sequence[Hinge]]) -> bool:
    """Whether the closing lines meet near the ring, and well away from the vertical of the load."""
    if not all(board.can_close(*pair) for pair in pairs):
        return False
    closing = _lines_of(board, pairs)[1]
    runs = unit(closing[:, 1] - closing[:, 0])
    if abs(cross(*runs)) < 0.01:
        return False
    return bool(
        1e-4 < abs(meet(closing[0, 0], runs[0], closing[1, 0], runs[1])[0] - n.at[0]) / board.size < 2
    )


def _divide(
    figure: Figure, board: Board, n: Hinge, pairs: Sequence[Sequence[Hinge]], names: dict[int, str]
) -> Hinge:
    """With two hinges on each side of the load, find n by similar triangles."""
    assert board.trial
    panel, (chords, closing) = board.panel, _lines_of(board, pairs)
    named = listed([names[first.joint] + names[last.joint] for first, last in pairs])
    figure.step(
        f"Two hinges lie on each side of the load. Close the trial polygon beneath the chords {named}; the "
        "closing lines meet at $j$, and the polygon cuts the vertical of $P$ at $m$. From the points where "
        "the chords cut that vertical, draw parallel to their closing lines, to meet at $j'$. The parallel "
        "to $jm$ from $j'$ gives $n$, the one point at which both parts can meet with the same thrust."
    )
    for hinge in (*pairs[0], *pairs[1]):
        board.carry_down(hinge)
    m, runs = board.carry_down(n, name="m"), closing[:, 1] - closing[:, 0]
    cuts = meet(chords[:, 0], chords[:, 1] - chords[:, 0], m, UP)
    below, above = (meet(starts[0], runs[0], starts[1], runs[1]) for starts in (closing[:, 0], cuts))
    at = meet(above, m - below, m, UP)
    closed = panel.lines(closing.reshape(4, 2), below, "closing")
    panel.lines(chords.reshape(4, 2), np.repeat(cuts, 2, axis=0), "thin")
    panel.lines(cuts, m, "guide")
    panel.lines(cuts, above, "thin", parallel_to=panel.lines(closing[:, 0], closing[:, 1], "closing"))
    panel.lines(above, at, "thin", parallel_to=panel.lines(below, m, "thin"))
    panel.point(below, "j", on=[closed], toward=DOWN)
    panel.point(above, "j'", toward=UP)
    board.mark(panel, at, "n", (1, -1))
    return Hinge(n.joint, at)


def _other_pole(figure: Figure, board: Board, pole: Array, n: Hinge, far: Hinge, name: str) -> Array:
    figure.step(
        f"Beyond the load the polygon must pass through $n$ and ${name}$. Carry these to the trial "
        f"polygon, and draw the closing line $m{board.name('c', far.joint)}$. Its parallel from $p$ cuts the "
        f"load line at $q''$; from there draw parallel to $n{name}$. The thrust is the same on both sides, "
        "so this line meets the vertical of $o$ at the second pole $o'$."
    )
    locus = board.close(n, far, ("m", ""))
    return board.fix_pole([locus, Locus(pole, np.array(UP), None)], "o'")
