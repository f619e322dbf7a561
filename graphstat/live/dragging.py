"""From the travel of a pointer to a changed problem."""

from collections.abc import Iterable, Mapping

from graphstat.figure import marks
from graphstat.figure.numbers import figures, rung, rung_below
from graphstat.live.drawing import Drawing, draw, name_of
from graphstat.live.editing import Document, Place
from graphstat.problems.base import Problem
from graphstat.problems.errors import ProblemError, shown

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


def _followers(problem: Problem, key: str, x: float) -> list[str]:
    """The keys that name a support or an end of the span by its x, and so must go with it."""
    head = key.partition(".")[0]
    if head not in ("supports", "between", "points"):
        return []
    named = {f"stations.{n}": at for n, at in enumerate(getattr(problem, "stations", None) or ())}
    named |= {f"movements.{n}.at": moved.at for n, moved in enumerate(getattr(problem, "movements", ()))}
    if head != "supports":
        for n, load in enumerate(getattr(problem, "loads", ())):
            named |= {f"loads.{n}.over.{end}": at for end, at in enumerate(load.over or ())}
    return [path for path, at in named.items() if at == x]


class Drag:
    """One handle on the move. Every place is reckoned from the start, and drawn on the start's layout."""

    def __init__(self, start: Drawing, key: str, lists: Mapping[str, bytes]) -> None:
        if key not in start.handles:
            raise ProblemError(f"{shown(key)} is not on this plate; drag one of the rings")
        self.key, self.drawing, self.words = key, start, ""
        self._start, self._lists = start, lists
        self._panel, self._handle = start.handles[key]
        self._document = Document(start.text, start.solution.problem)
        self._followers = _followers(start.solution.problem, key, self._handle.at.x)

    def move(self, right: float, down: float, grain: float) -> None:
        """Redraw with the handle so many millimetres from its start; a pixel is `grain` millimetres."""
        across, upward = self._start.layout.frames[self._panel].per_mm.tolist()
        taken = [handle.at for handle in self._panel.handles]
        x = _snapped(self._handle.at.x + right * across, grain * across, (at.x for at in taken))
        y = _snapped(self._handle.at.y - down * upward, grain * upward, (at.y for at in taken))
        if not self._handle.level:
            self._put([x, y])
            return
        try:
            self._put(x)
        except ProblemError:
            # A quick hand overshoots the end of the span, and means the end.
            if (end := self._within_structure(x)) == x:
                raise
            self._put(end)

    def _put(self, place: Place) -> None:
        parts = place if isinstance(place, list) else [place]
        self._document.set(self.key, place)
        for key in self._followers:
            self._document.set(key, parts[0])
        if (text := self._document.text) != self.drawing.text:
            self.drawing = draw(text, self._lists, like=self._start)
        numbers = ", ".join(figures(part, 6) for part in parts)
        self.words = f"{name_of(self.key)} at {numbers} {self._panel.x_scale.unit}".strip()

    def _within_structure(self, x: float) -> float:
        xs = [handle.at.x for handle in self._panel.handles]
        for mark in (mark for step in self._start.solution.steps for mark in step.marks):
            if isinstance(mark, marks.Lines | marks.Curve) and mark.role == "structure":
                ends = (mark.starts, mark.ends) if isinstance(mark, marks.Lines) else (mark.points,)
                if mark.panel.x_scale == self._panel.x_scale:
                    xs += [float(value) for points in ends for value in points[:, 0]]
        return float(f"{min(max(x, min(xs)), max(xs)):.12g}") + 0.0
