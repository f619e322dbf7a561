"""One diagram of a figure, and the means of drawing on it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import marks
from graphstat.figure.marks import Role, Scale, SupportType
from graphstat.geometry import Circle, GeometryError, Point
from graphstat.geometry.arrays import UP, Array, as_points, heading, unit
from graphstat.geometry.shapes import point

_ROLES = get_args(Role)


def _direction(vector: ArrayLike) -> Point:
    x, y = point(vector)
    if not (length := math.hypot(x, y)):
        raise GeometryError("a direction is needed, and (0, 0) has none")
    return Point(x / length, y / length)


def _known(role: Role) -> Role:
    if role not in _ROLES:
        raise ValueError(f"unknown role {role!r}; use one of {', '.join(_ROLES)}")
    return role


@dataclass(eq=False)
class Panel:
    """A diagram with coordinates of its own, made by `Figure.panel`. Its marks join the latest step."""

    title: str
    x_scale: Scale
    y_scale: Scale
    under: Panel | None
    size: float
    _add: Callable[[marks.Mark], None]
    window: Array | None = None
    handles: list[marks.Handle] = field(default_factory=list)
    _readings: list[marks.Measure] = field(default_factory=list)
    _in_bulk: list[tuple[Sequence[str], Array, Array, Array, float]] = field(default_factory=list)
    origin: tuple[float, float] = (0.0, 0.0)
    """Where the problem's own coordinates put the point (0, 0) of this panel."""

    @property
    def readings(self) -> list[marks.Measure]:
        """Every length that has been read off this panel, shown or not."""
        while self._in_bulk:
            paths, *arrays, factor = self._in_bulk.pop(0)
            for path, *pairs in zip(paths, *(np.asarray(array).tolist() for array in arrays), strict=True):
                start, end, along = (Point(*pair) for pair in pairs)
                self._readings.append(marks.Measure(self, path, start, end, along, factor, False))
        return self._readings

    def crop(self, low: ArrayLike, high: ArrayLike) -> None:
        """Show only what lies in the box with these corners, so that a far point cannot dwarf the rest."""
        self.window = as_points([point(low), point(high)])

    def lines(
        self,
        starts: ArrayLike,
        ends: ArrayLike,
        role: Role = "thin",
        *,
        parallel_to: marks.Lines | None = None,
        partners: ArrayLike | None = None,
        arrows: bool = False,
    ) -> marks.Lines:
        """Draw one line or many; one start or end may serve for all.

        `parallel_to` takes what an earlier call returned, and records that these lines were drawn
        parallel to those: in order, or to the ones whose numbers are in `partners`.
        """
        first, last = as_points(starts), as_points(ends)
        if len(first) != len(last):
            first, last = np.broadcast_arrays(first, last)
        numbers = np.arange(len(first)) if partners is None else np.asarray(partners, dtype=np.intp)
        if numbers.shape != (len(first),):
            numbers = np.broadcast_to(numbers, len(first))
        if parallel_to is not None and not ((numbers >= 0) & (numbers < len(parallel_to.starts))).all():
            raise ValueError("a line has no partner among those it is parallel to; give `partners`")
        mark = marks.Lines(self, first, last, _known(role), arrows, parallel_to, numbers)
        self._add(mark)
        return mark

    def measure(
        self,
        path: str,
        start: ArrayLike,
        end: ArrayLike,
        *,
        along: ArrayLike,
        factor: float = 1.0,
        arrow: bool = False,
        shown: bool = True,
    ) -> float:
        """Read a result off a line that runs `along` a direction, and draw that line in the accent colour.

        The value is the line's length times `factor`, and is negative if it runs against the direction.
        A reading that is not `shown` is recorded all the same.
        """
        mark = marks.Measure(self, path, point(start), point(end), _direction(along), float(factor), arrow)
        self._readings.append(mark)
        if shown:
            self._add(mark)
        return mark.value

    def measure_all(
        self,
        paths: Sequence[str],
        starts: ArrayLike,
        ends: ArrayLike,
        *,
        along: ArrayLike,
        factor: float = 1.0,
    ) -> Array:
        """Read many results at once, as `measure` does, without showing them."""
        given = (as_points(starts), as_points(ends), unit(as_points(along)))
        first, last, directions = (np.broadcast_to(points, (len(paths), 2)) for points in given)
        self._in_bulk.append((paths, first, last, directions, float(factor)))
        return np.asarray(((last - first) * directions).sum(axis=1) * factor + 0.0)

    def handle(self, key: str, at: ArrayLike, *, level: bool = False) -> None:
        """Let the live page drag a point: the problem's value at `key`, or whose x is that if `level`."""
        self.handles.append(marks.Handle(key, point(at), level))

    def curve(self, points: ArrayLike, role: Role = "polygon") -> None:
        """Draw one stroke through points."""
        self._add(marks.Curve(self, as_points(points), _known(role)))

    def circle(self, circle: Circle, role: Role = "thin", *, start: float = 0, end: float = 360) -> None:
        """Draw a circle, or its arc between two angles in degrees."""
        self.curve(circle.centre + circle.radius * heading(np.linspace(start, end, 241)), role)

    def hatch(self, outline: ArrayLike, *, holes: Iterable[ArrayLike] = (), angle: float = 45) -> None:
        """Rule the area within an outline, which may cross itself."""
        self._add(marks.Hatch(self, tuple(map(as_points, (outline, *holes))), angle))

    def dots(self, points: ArrayLike) -> None:
        """Mark points with open circles."""
        self._add(marks.Dots(self, as_points(points)))

    def letter(
        self,
        at: ArrayLike,
        name: str,
        *,
        toward: ArrayLike | None = None,
        optional: bool = False,
        centred: bool = False,
    ) -> None:
        """Letter a point, as in ``letter(p, "b_8'")``; or, if `centred`, the space about it."""
        self._label(at, f"${name}$", toward, optional, False, centred)

    def letters(self, points: ArrayLike, names: Sequence[str], *, toward: ArrayLike | None = None) -> None:
        """Letter a row of points. Where they crowd, only the first and last are sure to keep theirs."""
        for index, (at, name) in enumerate(zip(as_points(points), names, strict=True)):
            self.letter(at, name, toward=toward, optional=0 < index < len(names) - 1)

    def words(
        self,
        at: ArrayLike,
        text: str,
        *,
        toward: ArrayLike | None = None,
        optional: bool = False,
        centred: bool = False,
    ) -> None:
        """Write a few words or a number beside a point."""
        self._label(at, text, toward, optional, True, centred)

    def _label(
        self, at: ArrayLike, text: str, toward: ArrayLike | None, optional: bool, small: bool, centred: bool
    ) -> None:
        side = None if toward is None or not any(way := point(toward)) else _direction(way)
        self._add(marks.Letter(self, point(at), text, side, optional, small, centred))

    def project(self, starts: ArrayLike, onto: Panel, ends: ArrayLike) -> None:
        """Carry guide lines from this panel to another of its stack."""
        self._add(marks.Projection(self, as_points(starts), onto, as_points(ends)))

    def support(self, at: ArrayLike, type: SupportType, *, facing: ArrayLike = UP) -> None:
        """Draw a pin, a roller or a fixed end that bears in the direction `facing`."""
        self._add(marks.Support(self, point(at), type, _direction(facing)))

    def arrow(
        self,
        at: ArrayLike,
        direction: ArrayLike,
        text: str = "",
        *,
        role: Role = "force",
        pulls: bool = False,
        clear_of_support: bool = False,
    ) -> None:
        """Show a direction by an arrow of fixed size, which ends at the point unless it `pulls`."""
        self._add(
            marks.Arrow(self, point(at), _direction(direction), text, _known(role), pulls, clear_of_support)
        )

    def turn(
        self, at: ArrayLike, sense: float, text: str = "", *, side: ArrayLike = UP, role: Role = "force"
    ) -> None:
        """Show a couple by a curved arrow, counter-clockwise if `sense` is positive."""
        self._add(marks.Turn(self, point(at), sense > 0, _direction(side), text, _known(role)))
