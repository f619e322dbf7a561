"""From the travel of a pointer to a changed problem."""

import math
from collections.abc import Iterable, Mapping

from graphstat.errors import ProblemError, shown
from graphstat.figure import marks
from graphstat.figure.numbers import figures, rung, rung_below
from graphstat.live import trusses
from graphstat.live.drawing import Drawing
from graphstat.live.editing import Document, Place
from graphstat.live.grips import name_of
from graphstat.live.holding import Hold
from graphstat.problems.base import Pair, Problem
from graphstat.problems.truss import Truss

_STEPS = (1.0, 2.0, 5.0)
_COARSEST, _PULL = 4.0, 3.0
"""Pixels: the most between one round value and the next, and the reach of a place that is taken already."""


def _snapped(value: float, pixel: float, taken: Iterable[float]) -> float:
    """A coordinate that is near and taken already, so that a load can land on a support; or a round one.

    >>> _snapped(3.14159, 0.03, []), _snapped(3.3, 0.03, [0, 3.333])
    (3.1, 3.333)
    """
    nearest = min(taken, key=lambda other: abs(other - value), default=None)
    if nearest is None or abs(nearest - value) > _PULL * pixel:
        step = rung(rung_below(_COARSEST * pixel, _STEPS), _STEPS)
        nearest = round(value / step) * step
    return float(f"{nearest:.12g}") + 0.0


def _followers(problem: Problem, key: str, place: float | str) -> list[str]:
    """The keys that name the same x or joint as a handle, and must go with it."""
    head, loads = key.partition(".")[0], getattr(problem, "loads", ())
    ends = {
        f"loads.{n}.over.{end}": x for n, load in enumerate(loads) for end, x in enumerate(load.over or ())
    }
    named: dict[str, object] = {}
    if head in ("supports", "between", "points"):
        named |= {f"stations.{n}": at for n, at in enumerate(getattr(problem, "stations", None) or ())}
        named |= {f"movements.{n}.at": moved.at for n, moved in enumerate(getattr(problem, "movements", ()))}
        named |= {} if head == "supports" else ends
    elif key in ends:
        # Where one spread load ends and the next begins.
        named |= {path: x for path, x in ends.items() if path[-1] != key[-1]}
    return [path for path, at in named.items() if at == place]


class Drag:
    """One handle on the move. Every place is reckoned from the start, and drawn on the start's layout."""

    def __init__(self, start: Drawing, key: str, lists: Mapping[str, bytes]) -> None:
        if key not in start.grips:
            raise ProblemError(f"{shown(key)} is not on this plate; drag one of the rings")
        self.key, self.drawing, self.words = key, start, ""
        self._start, self._lists, self._grip = start, lists, start.grips[key]
        self._taken = [grip.place for grip in start.grips.values() if grip.panel is self._grip.panel]
        self._hold = Hold(start)
        problem = start.solution.problem
        self._document = Document(start.text, problem)
        if isinstance(problem, Truss):
            self._document.update(trusses.written_out(problem, key))
        self._followers = _followers(problem, key, self._joint_near(self._grip.place) or self._grip.place[0])

    def move(self, right: float, down: float, grain: float) -> None:
        """Redraw with the handle so many millimetres from its start; a pixel is `grain` millimetres."""
        across, upward = self._start.layout.frames[self._grip.panel].per_mm.tolist()
        x = _snapped(self._grip.place[0] + right * across, grain * across, (x for x, _ in self._taken))
        y = _snapped(self._grip.place[1] - down * upward, grain * upward, (y for _, y in self._taken))
        place: Place = self._joint_near((x, y)) or (x if self._grip.level else [x, y])
        try:
            self._put(place)
        except ProblemError:
            if (meant := self._meant(x)) is None or meant == place:
                raise
            self._put(meant)

    def _joint_near(self, at: Pair) -> str | None:
        joints = self._grip.joints or {}
        return min(joints, key=lambda name: math.dist(joints[name], at), default=None)

    def _meant(self, x: float) -> Place | None:
        """A quick hand overshoots the end of the span, or strays from the line to which a vertex is bound."""
        if self._grip.level:
            return self._within_structure(x)
        return [x, self._grip.place[1]] if self.key == "vertex" else None

    def _put(self, place: Place) -> None:
        self._document.set(self.key, place)
        for key in self._followers:
            self._document.set(key, place[0] if isinstance(place, list) else place)
        if (text := self._document.text) != self.drawing.text:
            self.drawing = self._hold.draw(text, self._lists)
        if not isinstance(place, str):
            numbers = ", ".join(figures(part, 6) for part in (place if isinstance(place, list) else [place]))
            place = f"{numbers} {self._grip.panel.x_scale.unit}".strip()
        self.words = f"{name_of(self.key)} at {place}"

    def _within_structure(self, x: float) -> float:
        xs = [x for x, _ in self._taken]
        for mark in (mark for step in self._start.solution.steps for mark in step.marks):
            if isinstance(mark, marks.Lines | marks.Curve) and mark.role == "structure":
                ends = (mark.starts, mark.ends) if isinstance(mark, marks.Lines) else (mark.points,)
                if mark.panel is self._grip.panel:
                    xs += [float(value) + mark.panel.origin[0] for points in ends for value in points[:, 0]]
        return float(f"{min(max(x, min(xs)), max(xs)):.12g}") + 0.0
