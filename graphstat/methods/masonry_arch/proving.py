"""The polygon through three hinges, which proves what a search has found."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphstat.figure import Figure
from graphstat.figure.choosing import first_greatest, sample
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import Array, Indices, cross, square_to, unit
from graphstat.methods.masonry_arch.board import MOST_HINGES, Board
from graphstat.methods.masonry_arch.lines import Hinge, Line
from graphstat.methods.masonry_arch.poles import TIE
from graphstat.problems.masonry_arch import TOUCH

_EXACT, _OPEN = 1e-10, 1e-5
"""Radians: a ray this near the angle of friction slides, and two loci must cross at more than this."""

BY_TRIAL = "found by trial, and then plotted"


class Proof(NamedTuple):
    """A line as it was drawn, and the hinges that were `used`. Its pole was constructed, or else plotted."""

    line: Line
    is_constructed: bool
    used: Sequence[Hinge] = ()


def listed(names: Sequence[str]) -> str:
    """Markup for the names of a few points."""
    *others, last = (f"${name}$" for name in names)
    return f"{', '.join(others)} and {last}" if others else last


def best_three(board: Board, hinges: Sequence[Hinge]) -> Sequence[Hinge]:
    """The three hinges that make the largest triangle, and so fix a pole most sharply; or none."""
    threes = [
        (a, b, c)
        for a, b, c in combinations(hinges, 3)
        if board.can_close(a, b)
        and board.can_close(b, c)
        and abs(cross(unit(b.at - a.at), unit(c.at - b.at))) > _OPEN
    ]
    areas = [abs(float(cross(b.at - a.at, c.at - b.at))) for a, b, c in threes]
    return threes[first_greatest(areas, TIE * board.size**2)] if threes else ()


def pole_of_three(
    figure: Figure,
    board: Board,
    three: Sequence[Hinge],
    names: Sequence[str],
    under: Sequence[str] = ("",) * 3,
) -> Array:
    """Construct the pole of the polygon through three points, from the trial polygon."""
    if board.tilt:
        way = (
            f"{listed(names[:2])} parallel to the resultant of the loads between them, and "
            f"{listed(names[1:])} likewise"
        )
        feet, cut = "the points $c$", "those two resultants"
    else:
        way, cut = f"{listed(names)} vertically", "the load line"
        feet = listed([name or board.name("c", it.joint) for name, it in zip(under, three, strict=True)])
    chords = [names[0] + names[1], names[1] + names[2]]
    figure.step(
        f"Carry {way}, each to its own side of the trial polygon, and join {feet}, so found, by two closing "
        f"lines. Parallels to these from $p$ cut {cut} at $q$ and $q'$. Draw the chords {listed(chords)}."
    )
    loci = [board.close(three[k], three[k + 1], under[k : k + 2]) for k in (0, 1)]
    figure.step(
        "All the polygons through two points have their poles on one parallel to the chord. So draw from $q$ "
        f"parallel to ${chords[0]}$, and from $q'$ parallel to ${chords[1]}$: these meet at the pole "
        f"${board.pole}$."
    )
    return board.fix_pole(loci)


def _sliding(board: Board, line: Line, friction: float) -> tuple[Indices, Array]:
    """A few of the joints that are about to slide, and the direction of the limit of friction at each."""
    joints = np.flatnonzero(line.slips(friction) >= -_EXACT)
    joints = joints[sample(len(joints), MOST_HINGES)]
    along, angle = unit(board.ring.outer - board.ring.inner)[joints], np.radians(friction)
    return joints, np.sign(line.shears[joints])[:, None] * np.sin(angle) * along - np.cos(angle) * square_to(
        along
    )


def show_sliding(figure: Figure, board: Board, line: Line, poles: Array) -> None:
    """Show which joints slide at collapse. `poles` has the pole of each joint's ray, or one for all."""
    friction = board.arch.friction_angle
    if not friction or not len((found := _sliding(board, line, friction))[0]):
        return
    figure.step(
        f"At {listed([board.name('f', joint) for joint in found[0]])} draw the limit of friction, "
        f"{figures(friction)}° from the square to the joint. The joint’s ray is parallel to it, so the "
        "stones slide there, and that takes the place of a hinge."
    )
    for joint, direction in zip(*found, strict=True):
        limit, pole = board.lean(int(joint), direction), np.broadcast_to(poles, board.points.shape)[joint]
        board.forces.lines(pole, limit.start, "closing", parallel_to=limit.guide)


def _pole_of_sliding(
    figure: Figure, board: Board, line: Line, hinges: Sequence[Hinge], friction: float
) -> Array | None:
    """Construct the pole from the rays that are about to slide: two of them, or one with two hinges."""
    joints, rays = _sliding(board, line, friction)
    pairs = [(a, b) for a, b in combinations(hinges, 2) if board.can_close(a, b)][-1:]
    directions = [*rays, *(unit(b.at - a.at) for a, b in pairs)]
    choices = list(combinations(range(len(directions)), 2))
    sines = [abs(float(cross(directions[a], directions[b]))) for a, b in choices]
    if max(sines, default=0.0) <= _OPEN:
        return None
    chosen = choices[first_greatest(sines, TIE)]
    sliding = [index for index in chosen if index < len(joints)]
    feet, heads = (listed([board.name(letter, joints[index]) for index in sliding]) for letter in "fw")
    second = f"The two parallels meet at the pole ${board.pole}$."
    if len(sliding) < 2:
        second = (
            "Close the trial polygon beneath the two hinges, cut the load line at $q$ by a parallel ray, "
            f"and from $q$ draw parallel to their chord: the two lines meet at the pole ${board.pole}$."
        )
    figure.step(
        f"The stones are about to slide at {feet}, so the pressure there leans {figures(friction)}° from "
        f"the square to the joint. Draw that direction, and its parallel from {heads}. {second}"
    )
    loci = [board.lean(int(joints[index]), rays[index]) for index in sliding]
    return board.fix_pole([*loci, board.close(*pairs[0])] if len(loci) < 2 else loci)


def prove(
    figure: Figure,
    board: Board,
    line: Line,
    names: dict[int, str],
    conclusion: str,
    *,
    hinges: Sequence[Hinge],
    friction: float | None = None,
) -> Proof:
    """Construct the pole of a line from its hinges, whose `names` are by joint; then draw its polygon.

    The last step is left open, with the `conclusion` in its caption.
    """
    pole: Array | None = None
    if three := best_three(board, hinges):
        pole = pole_of_three(figure, board, three, [names[hinge.joint] for hinge in three])
    elif friction:
        pole = _pole_of_sliding(figure, board, line, hinges, friction)
    found = (
        ""
        if pole is not None
        else f"No three hinges fix this pole, so plot ${board.pole}$ where the trials end. "
    )
    pressed = np.flatnonzero(board.is_near(line.centres))[:1].tolist()
    anchors = [*three, *hinges] or [Hinge(joint, line.centres[joint]) for joint in pressed]
    if pole is not None and anchors:
        line = line.through(anchors[0], pole)
    is_strung = bool(anchors) and board.can_string(line.pole)
    start = f"${names[anchors[0].joint]}$" if hinges else "a point of the first joint"
    figure.step(
        found
        + (
            f"Draw the rays from ${board.pole}$ and, starting from {start}, a side parallel to each. Each "
            "side cuts its own joint on the line of resistance. "
            if is_strung
            else "A ray runs along its load, so find the line of resistance by moments. "
        )
        + conclusion
    )
    board.mark(board.forces, line.pole, board.pole, (-1, 0))
    if is_strung:
        board.draw_sides(line.pole, anchors, line.centres, range(len(board.points)))
    board.draw_line(line)
    return Proof(line, pole is not None and is_strung, three)


def mark_hinges(board: Board, line: Line, letter: str) -> tuple[list[Hinge], dict[int, str]]:
    """Letter the hinges of a line with the numbers of their joints."""
    hinges = board.hinges_of(line)
    names = {hinge.joint: board.name(letter, hinge.joint) for hinge in hinges}
    board.mark_hinges(hinges, list(names.values()))
    return hinges, names


def touching(board: Board, line: Line, letter: str) -> str:
    """Words for where a line touches its limits, and which of the two it touches there."""
    shares = {board.name(letter, it.joint): line.shares[it.joint] for it in board.hinges_of(line)}
    if not shares:
        return "has no hinge near the ring"
    inner = [name for name, share in shares.items() if share < 0.5 - TOUCH]
    outer = [name for name, share in shares.items() if share > 0.5 + TOUCH]
    if len(inner) + len(outer) < len(shares):
        return f"touches its limits at {listed(list(shares))}"
    sides = (("inner", inner), ("outer", outer))
    return "touches " + ", and ".join(f"the {side} limit at {listed(at)}" for side, at in sides if at)
