"""The signs of fixed size: supports, arrows and couples."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

import numpy as np

from graphstat.figure import marks
from graphstat.geometry import Point
from graphstat.geometry.arrays import Array, heading, square_to, unit, xy
from graphstat.render.ink import PAPER, PENS, Rings, Strokes, stroke
from graphstat.render.type import WORD_SIZE, set_line

DOT = 0.5
_SHAFT, _HEAD, _BARB, _TURN = 7.0, 2.0, 0.5, 3.8
_BEHIND_SUPPORT, _TICK = 5.6, 0.8

Sign = list[Strokes | Rings]

_MOST_FORMS = 2048
_Mark = TypeVar("_Mark", bound=marks.Mark)
_Made = TypeVar("_Made")


def heads(tips: Array, directions: Array, pen: str) -> Strokes:
    """Arrowheads, which are open for reactions and otherwise solid."""
    along = unit(directions)
    base, barb = tips - _HEAD * along, _BARB * square_to(along)
    corners = np.stack([tips, base + barb, base + 0.2 * _HEAD * along, base - barb], axis=1)
    if pen == "reaction":
        return Strokes(np.stack([tips, base + 1.3 * barb, base - 1.3 * barb], axis=1), "trial", PAPER)
    return Strokes(corners, "hatch", PENS[pen].colour)


def ticks(start: Array, end: Array) -> Strokes:
    """A short stroke across each end of a measured line, by which it is known without its colour."""
    across = _TICK * square_to(unit(end - start))
    return Strokes(np.array([[start - across, start + across], [end - across, end + across]]), "tick")


def _by_form(work: Callable[[_Mark], _Made]) -> Callable[[_Mark], _Made]:
    """Do some work once for all the marks that differ only in where they stand."""
    made: dict[tuple[object, ...], _Made] = {}

    @wraps(work)
    def once(mark: _Mark) -> _Made:
        form = (type(mark), *[value for name, value in vars(mark).items() if name not in ("panel", "at")])
        if (found := made.get(form)) is None:
            if len(made) > _MOST_FORMS:
                made.clear()
            found = made[form] = work(mark)
        return found

    return once


@_by_form
def room_of(mark: marks.Symbol | marks.Letter) -> Array:
    """How far a symbol or some words reach to the left, down, to the right and up."""
    if isinstance(mark, marks.Letter):
        points, anchor, side = [np.zeros((1, 2))], np.zeros(2), np.array(mark.toward or (0.0, 0.0))
    else:
        ink, anchor, side = sign(mark)
        points = [item.points.reshape(-1, 2) for item in ink if isinstance(item, Strokes)]
    if text := getattr(mark, "text", ""):
        half = np.array([set_line(text).width, WORD_SIZE]) / 2 + 0.7
        centre = anchor + np.clip(2 * side, -1, 1) * half
        points.append(np.array([centre - half, centre + half]))
    every = np.vstack(points)
    return np.concatenate([0.5 - every.min(axis=0), 0.5 + every.max(axis=0)])


@_by_form
def sign(symbol: marks.Symbol) -> tuple[Sign, Array, Array]:
    """A symbol's ink about the origin, with the place for its text and the side on which that stands."""
    if isinstance(symbol, marks.Arrow):
        return _arrow(symbol)
    if isinstance(symbol, marks.Turn):
        return _turn(symbol)
    assert isinstance(symbol, marks.Support)
    return _support(symbol.type, symbol.facing), np.zeros(2), -np.array(symbol.facing)


def _arrow(arrow: marks.Arrow) -> tuple[Sign, Array, Array]:
    along = np.array(arrow.direction)
    outward = along if arrow.pulls else -along
    near = outward * (_BEHIND_SUPPORT if arrow.clear_of_support else 0.55)
    far = near + outward * _SHAFT
    tail, tip = (near, far) if arrow.pulls else (far, near)
    shaft = stroke([tail, tip - 0.7 * _HEAD * along], "result" if arrow.role == "result" else "polygon")
    return [shaft, heads(tip[None], along[None], arrow.role)], far, outward


def _turn(turn: marks.Turn) -> tuple[Sign, Array, Array]:
    side = np.array(turn.side)
    sweep = np.linspace(-75, 75, 16) * (1 if turn.counter_clockwise else -1)
    arc = _TURN * heading(np.degrees(np.arctan2(side[1], side[0])) + sweep)
    shaft = stroke(arc[:-2], "result" if turn.role == "result" else "polygon")
    return [shaft, heads(arc[-1:], arc[-1:] - arc[-4:-3], turn.role)], _TURN * side, side


def _support(type: str, facing: Point) -> Sign:
    """Drawn as if it faced up, then turned."""
    turned = np.array([(facing.y, -facing.x), facing])
    ground = {"fixed": 0.0, "pin": -3.2, "roller": -3.6}[type]
    x = np.arange(-2.6, 3.3, 0.7)
    earth = np.stack([xy(x, ground), xy(x - 0.9, ground - 1.5)], axis=1)
    ink: Sign = [Strokes(earth @ turned, "outline")]
    ink.append(stroke(xy([-3.3, 3.3], ground) @ turned, "structure" if type == "fixed" else "trial"))
    if type != "fixed":
        base = ground + (1.1 if type == "roller" else 0)
        ink.append(stroke(np.array([(0, 0), (-1.9, base), (1.9, base)]) @ turned, "trial", PAPER))
        wheels = [(-1.2, ground + 0.55), (0, ground + 0.55), (1.2, ground + 0.55)] if type == "roller" else []
        ink.append(Rings(np.array([(0, 0), *wheels]) @ turned, 0.55))
    return ink


def moved(ink: Sign, to: Array) -> Sign:
    return [
        Strokes(item.points + to, item.pen, item.fill)
        if isinstance(item, Strokes)
        else Rings(item.centres + to, item.radius)
        for item in ink
    ]
